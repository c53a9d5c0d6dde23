//! Determines the ring, the unknowns and the parameters of the expressions selected from a worksheet.

use rug::Integer;

use super::state::{Field, Ring, Worksheet};
use super::value::{RingId, Value};
use crate::mpoly::PolynomialRing;
use crate::mpoly::names::alphabetical;
use crate::runtime::{Error, Result};
use crate::text::dialect::Command;
use crate::text::options::ReadOptions;
use crate::text::source::quoted;
use crate::text::tree::{NodeId, SymbolId};

/// The variables of a problem, in the order of its ring.
pub struct Variables {
    pub all: Vec<SymbolId>,
    pub parameters: Vec<SymbolId>,
}

impl<'a> Worksheet<'a> {
    /// What is to be done with the polynomials. It fails if the call and the options disagree on that.
    pub fn command(&self, options: &ReadOptions) -> Result<Command> {
        match (&self.call, &options.command) {
            (Some(call), Some(wanted)) if !call.command.subcommands().contains(&&**wanted) => {
                let name = quoted(call.name);
                let expected = call.command.subcommands()[0];
                Err(self.error(
                    call.at,
                    format!(
                        "the call of {name} contradicts the command `{wanted}`: use `{expected}`, or leave the call out"
                    ),
                ))
            }
            (Some(call), _) => Ok(call.command),
            (None, _) => Ok(options.known_command()?.unwrap_or(Command::Solve)),
        }
    }

    /// The ring that the text gives the polynomials: the one that they belong to, or else the last one declared. A
    /// field that the call or `mod` names replaces the ring's field.
    pub fn declared_ring(&mut self, polynomials: &Value<'a>) -> Result<Option<Ring>> {
        let at = self.call.as_ref().map_or(0, |call| call.at);
        let polynomial_ring = self.ring_of(polynomials, at)?;
        let has_variables = |ring: &RingId| !self.rings[*ring].variables.is_empty();
        // The last ring does not apply if the polynomials have a symbol that was declared outside it.
        let symbols = self.tree.symbols(&Self::nodes(polynomials));
        let has_outside_symbol = |ring: &RingId| {
            let ring @ Ring { variables, parameters, .. } = &self.rings[*ring];
            let is_outside = |symbol: &SymbolId| {
                !variables.contains(symbol) && !parameters.contains(symbol) && !ring.is_generator(*symbol)
            };
            let is_plain_symbol = |symbol: &SymbolId| self.symbols[*symbol].is_plain_symbol && !self.seen.has_header;
            symbols.iter().any(|symbol| {
                is_plain_symbol(symbol) || self.symbols[*symbol].declaration.is_some() && is_outside(symbol)
            })
        };
        let last_declared = (0..self.rings.len())
            .rfind(has_variables)
            .filter(|ring| !polynomial_ring.as_ref().is_some_and(has_variables) && !has_outside_symbol(ring));
        let mut ring = self.common_ring(polynomial_ring, last_declared, at)?.map(|ring| self.rings[ring].clone());
        if let Some(named) = self.call.as_ref().and_then(|call| call.field).or(self.modulus) {
            let named = self.rings[named].clone();
            if ring.as_ref().is_some_and(|ring| matches!(ring.field, Field::Extension(_)) && ring.field != named.field)
            {
                return Err(self.error(named.at, "the text has another field before this: give only one"));
            } else if let Some(Field::Prime(p)) = ring
                .as_ref()
                .map(|ring| &ring.field)
                .filter(|field| **field != named.field && matches!(named.field, Field::Prime(_)))
                && (!p.is_zero() || self.seen.has_header)
            {
                return Err(
                    self.error(named.at, format!("the text has the characteristic {p} before this: give only one"))
                );
            }
            ring = Some(Ring { field: named.field.clone(), ..ring.unwrap_or(named) });
        }
        Ok(ring)
    }

    /// The characteristic of the declared ring, or else that of the options. Fails if they disagree, or if the command
    /// does not support the ring's field.
    pub fn characteristic_of(&self, ring: Option<&Ring>, command: Command, options: &ReadOptions) -> Result<Integer> {
        let Some(ring) = ring else { return Ok(options.characteristic.clone().unwrap_or_default()) };
        let declared = match &ring.field {
            Field::Prime(p) => p.clone(),
            Field::Extension(field) => field.characteristic.clone(),
            Field::ExtensionOfQ(_) if !matches!(command, Command::Factor | Command::Split) => Integer::ZERO,
            Field::ExtensionOfQ(name) => {
                let cause = format!(
                    "factors are found over Q, not over {name}: write QQ, or use `solve --complex` for the roots"
                );
                return Err(self.source.unsupported(ring.at, cause));
            }
            Field::Unsupported(at, cause) => return Err(self.source.unsupported(*at, cause)),
        };
        self.source.locate(ring.at, options.check_characteristic(&declared)).map(|()| declared)
    }

    /// The unknowns that the call or the options list, if either does.
    fn listed_unknowns(
        &mut self,
        occurring: &[SymbolId],
        command: Command,
        options: &ReadOptions,
    ) -> Result<Option<Vec<SymbolId>>> {
        let listed_in_call = self.call.as_ref().and_then(|call| Some((call.unknowns.clone()?, call.at)));
        let eliminates = matches!(command, Command::Resultant | Command::Discriminant);
        if options.unknowns.is_empty() || eliminates && self.call.is_none() {
            return Ok(listed_in_call.map(|(unknowns, _)| unknowns));
        }
        PolynomialRing::new(&options.unknowns, 0)?;
        let find = |name: &String| {
            let symbol = self
                .symbols
                .find(name)
                .filter(|symbol| occurring.contains(symbol) || self.symbols[*symbol].declaration.is_some());
            symbol.ok_or_else(|| Error::bad_input(format!("the unknown `{name}` does not occur in the input")))
        };
        let named = options.unknowns.iter().map(find).collect::<Result<Vec<_>>>()?;
        match listed_in_call {
            Some((call_unknowns, at))
                if call_unknowns.len() != named.len() || call_unknowns.iter().any(|symbol| !named.contains(symbol)) =>
            {
                Err(self.error(
                    at,
                    format!(
                        "the call lists other unknowns than {}: name them in one place",
                        options.unknowns.join(", ")
                    ),
                ))
            }
            _ => Ok(Some(named)),
        }
    }

    /// The symbols nearest to `x` in the alphabet, which MATLAB takes for the unknowns, in alphabetical order.
    fn nearest_to_x(&self, symbols: &[SymbolId], count: usize) -> Vec<SymbolId> {
        let distance = |symbol: &SymbolId| {
            let name = &self.symbols[*symbol].name;
            let first = name.chars().next().unwrap_or('x');
            let offset = i64::from(u32::from(first.to_ascii_lowercase())) - i64::from(b'x');
            (first.is_uppercase(), offset.abs(), offset < 0, name.clone())
        };
        let mut nearest = symbols.to_vec();
        nearest.sort_by_key(distance);
        nearest.truncate(count);
        nearest.sort_by_key(|&symbol| alphabetical(&self.symbols[symbol].name));
        nearest
    }

    /// Orders the symbols in the trees at `roots` as variables, and decides which of them are parameters.
    pub fn variables(
        &mut self,
        roots: &[NodeId],
        ring: Option<&Ring>,
        command: Command,
        options: &ReadOptions,
    ) -> Result<Variables> {
        let mut occurring = self.tree.symbols(roots);
        occurring.retain(|&symbol| ring.is_none_or(|ring| !ring.is_generator(symbol)));
        let mut listed = self.listed_unknowns(&occurring, command, options)?;
        let declared = ring.filter(|ring| !ring.variables.is_empty());
        let mut all = match declared {
            Some(ring) => self.variables_of_ring(ring, &occurring, listed.as_deref().unwrap_or_default())?,
            None => {
                PolynomialRing::check_variable_count(occurring.len())
                    .map_err(|error| self.error(0, error.to_string()))?;
                self.check_names(&occurring, listed.as_deref().unwrap_or_default())?;
                let mut sorted = occurring.clone();
                sorted.sort_by_key(|&symbol| {
                    (self.symbols[symbol].declaration.unwrap_or(usize::MAX), alphabetical(&self.symbols[symbol].name))
                });
                sorted
            }
        };
        let mut parameters: Vec<SymbolId> = ring
            .iter()
            .flat_map(|ring| &ring.parameters)
            .chain(self.call.iter().flat_map(|call| &call.parameters))
            .copied()
            .collect();
        match command {
            _ if listed.is_some() || self.call.is_none() => {}
            Command::Solve if self.dialect.chooses_unknowns => listed = Some(self.nearest_to_x(&all, roots.len())),
            Command::Resultant | Command::Discriminant => {
                listed = Some(declared.map_or_else(|| self.nearest_to_x(&all, 1), |ring| ring.variables[..1].to_vec()));
            }
            _ => {}
        }
        if let Some(unknowns) = listed {
            parameters = all.iter().copied().filter(|symbol| !unknowns.contains(symbol)).collect();
            // A declared ring keeps its order of variables, unless a call gives another.
            if declared.is_none() || self.call.is_some() {
                all = [parameters.clone(), unknowns].concat();
            }
        }
        let parameters = all.iter().copied().filter(|symbol| parameters.contains(symbol)).collect();
        Ok(Variables { all, parameters })
    }

    /// The parameters and variables of a ring, which must have all the symbols that are used.
    fn variables_of_ring(&self, ring: &Ring, occurring: &[SymbolId], listed: &[SymbolId]) -> Result<Vec<SymbolId>> {
        let all = [&ring.parameters[..], &ring.variables].concat();
        let Some(&outside_symbol) = occurring.iter().chain(listed).find(|symbol| !all.contains(symbol)) else {
            return Ok(all);
        };
        let symbol = &self.symbols[outside_symbol];
        let cause = PolynomialRing::new(&self.names(&all), 0)?.not_a_variable_message(&quoted(&symbol.name));
        Err(self.error(self.tree[symbol.node].at, format!("{cause}: add it to them, or define it first")))
    }

    pub fn names(&self, symbols: &[SymbolId]) -> Vec<String> {
        symbols.iter().map(|&symbol| self.symbols[symbol].name.to_string()).collect()
    }
}
