//! Fields and rings as the hosts build them.

use std::rc::Rc;

use rug::Integer;
use rug::integer::IsPrime;

use super::extensions::EXTENSION_ADVICE;
use super::state::{Binding, Field, Ring, Worksheet};
use super::value::{List, ListKind, RingId, Scalar, Value};
use crate::mpoly::PolynomialRing;
use crate::runtime::Result;
use crate::runtime::limits::{CHARACTERISTIC_BITS, VARIABLES};
use crate::text::dialect::Word;
use crate::text::lexer::PRINTED_RINGS;
use crate::text::token::Token;
use crate::text::tree::SymbolId;

/// The prime `p` and the exponent `k > 1`, if the number is `p^k`.
fn prime_power(n: &Integer) -> Option<(Integer, u32)> {
    let is_candidate = n.significant_bits() <= CHARACTERISTIC_BITS && *n > 1 && n.is_perfect_power();
    let mut roots = (2..n.significant_bits())
        .take_while(|_| is_candidate)
        .map(|k| (<(Integer, Integer)>::from(n.root_rem_ref(k)), k));
    roots
        .find(|((root, remainder), _)| *remainder == 0 && root.is_probably_prime(25) != IsPrime::No)
        .map(|((p, _), k)| (p, k))
}

impl<'a> Worksheet<'a> {
    pub fn add_ring(&mut self, ring: Ring) -> RingId {
        self.statement.declares = true;
        self.rings.push(ring);
        self.rings.len() - 1
    }

    pub fn add_field(&mut self, field: Field, at: usize) -> RingId {
        self.add_ring(Ring { field, parameters: Vec::new(), variables: Vec::new(), at })
    }

    /// The field with this many elements, or the rationals for 0. `arguments` may give a name and a modulus.
    pub fn finite_field(&mut self, size: Integer, arguments: &[Value<'a>], at: usize) -> Result<RingId> {
        if let Some((p, degree)) = prime_power(&size) {
            return self.galois_field(p, degree, arguments, at);
        }
        self.source.locate(at, PolynomialRing::new::<&str>(&[], size.clone()))?;
        Ok(self.add_field(Field::Prime(size), at))
    }

    /// The integers modulo a number, which must be a prime.
    pub fn integers_mod(&mut self, modulus: &Value, at: usize) -> Result<RingId> {
        let modulus = self.whole_number(modulus, at, "a modulus")?;
        self.source.locate(at, PolynomialRing::new::<&str>(&[], modulus.clone()))?;
        Ok(self.add_field(Field::Prime(modulus), at))
    }

    /// The field that a word names by itself, or with these arguments.
    pub fn field(&mut self, word: Word, name: &Token, arguments: &[Value<'a>]) -> Result<RingId> {
        let at = name.at;
        let numbers: Vec<&Value> =
            arguments.iter().filter(|value| matches!(value, Value::Scalar(_) | Value::Opaque(_))).collect();
        Ok(match (word, &numbers[..]) {
            (Word::Rationals, _) => self.add_field(Field::Prime(Integer::ZERO), at),
            (Word::LargeField, _) => self.add_field(Field::ExtensionOfQ(name.text.to_owned()), at),
            (Word::FiniteField, [size, rest @ ..]) => {
                let size = self.whole_number(size, at, "the size of a field")?;
                let is_degree = |value: &&&Value| Self::nodes(value).iter().all(|&node| !self.tree[node].has_symbols);
                match rest
                    .first()
                    .filter(is_degree)
                    .map(|degree| self.whole_number(degree, at, "the degree of a field"))
                    .transpose()?
                {
                    Some(degree) if degree == 1 => self.finite_field(size, &arguments[2..], at)?,
                    Some(degree) => {
                        let degree = degree.to_u32().filter(|&degree| degree > 0);
                        let degree =
                            degree.ok_or_else(|| self.error(at, "the degree of a field must be from 1 to 2^32"))?;
                        self.galois_field(size, degree, &arguments[2..], at)?
                    }
                    None => self.finite_field(size, &arguments[1..], at)?,
                }
            }
            (Word::IntegersMod, [.., modulus]) => self.integers_mod(modulus, at)?,
            (Word::NumberField, _) => self.number_field(name, arguments)?,
            _ => return Err(self.error(at, format!("{} needs its number of elements, as in GF(7)", name.quoted()))),
        })
    }

    /// The ring in these variables over another, whose own variables become parameters.
    pub fn polynomial_ring(&mut self, base: RingId, mut variables: Vec<SymbolId>, at: usize) -> Result<RingId> {
        if variables.is_empty() {
            variables.clone_from(&self.statement.generators);
        }
        let Ring { field, parameters, variables: inner, .. } = self.rings[base].clone();
        let parameters = [parameters, inner].concat();
        let names: Vec<&str> = parameters.iter().chain(&variables).map(|&symbol| &*self.symbols[symbol].name).collect();
        if variables.is_empty() {
            return Err(self.error(at, "this ring names no variables: list them, as in QQ['x,y']"));
        }
        self.source.locate(at, PolynomialRing::new(&names, 0))?;
        parameters.iter().chain(&variables).for_each(|&symbol| self.symbols[symbol].is_plain_symbol = false);
        let ring = self.add_ring(Ring { field, parameters, variables, at });
        if self.dialect.rings_bind_variables {
            self.use_ring(ring);
        }
        Ok(ring)
    }

    /// A constructor such as `PolynomialRing(QQ, 'x,y')`, or for [`Word::FractionField`] the field of fractions of such
    /// a ring.
    pub fn construct_ring(&mut self, name: &Token, arguments: &[Value<'a>], word: Word) -> Result<RingId> {
        let as_field = word == Word::FractionField;
        let ring = |value: &Value| if let Value::Ring(ring) = value { Some(*ring) } else { None };
        let Some(base) = arguments.iter().find_map(ring) else {
            return Err(self.error(name.at, format!("{} needs a field such as QQ or GF(7)", name.quoted())));
        };
        let is_option =
            |value: &&Value| matches!(value, Value::Keyword(key, _) if !matches!(*key, "names" | "name" | "n"));
        let listed: Vec<Value> =
            arguments.iter().filter(|value| ring(value).is_none() && !is_option(value)).cloned().collect();
        let variables = self.ring_variables(&listed, name.at)?;
        let is_whole = as_field && variables.is_empty() && !self.rings[base].variables.is_empty();
        let made = if is_whole { base } else { self.polynomial_ring(base, variables, name.at)? };
        if !as_field {
            return Ok(made);
        }
        let Ring { field, parameters, variables, .. } = self.rings[made].clone();
        Ok(self.add_ring(Ring {
            field,
            parameters: [parameters, variables].concat(),
            variables: Vec::new(),
            at: name.at,
        }))
    }

    /// Declares the variables that a ring's arguments give, as names or as a name and a count.
    pub fn ring_variables(&mut self, arguments: &[Value<'a>], at: usize) -> Result<Vec<SymbolId>> {
        let (mut names, mut count) = (Vec::new(), None);
        for argument in arguments {
            let argument = if let Value::Keyword(_, value) = argument { value } else { argument };
            match argument {
                Value::Scalar(_) if self.lone_symbol(argument).is_none() => {
                    count = self
                        .whole_number(argument, at, "the number of variables")?
                        .to_usize()
                        .map(|n| n.min(VARIABLES + 1));
                }
                // SymPy's `ring("x,y", QQ, lex)`.
                Value::Scalar(_) if matches!(arguments[0], Value::String(..)) => {}
                // Macaulay2's `MonomialOrder => Lex`.
                Value::List(rule) if rule.kind == ListKind::Rule && self.lone_symbol(&rule.entries[0]).is_some() => {}
                _ => names.extend(self.names_in(argument, at)?),
            }
        }
        let first = self.dialect.first_index.max(0) as usize;
        let names = match (count, &names[..]) {
            (Some(count @ 2..), [letters]) if letters.chars().count() == count => {
                letters.chars().map(String::from).collect()
            }
            (Some(count @ 2..), [stem]) => (first..first + count).map(|index| format!("{stem}{index}")).collect(),
            (Some(count), []) if self.statement.generators.is_empty() => {
                (first..first + count).map(|index| format!("x{index}")).collect()
            }
            _ => names,
        };
        Ok(names.into_iter().map(|name| self.declare(name, at)).collect())
    }

    /// The variables of a ring, or the parameters of a field of fractions.
    pub fn generators(&self, ring: RingId) -> &[SymbolId] {
        let Ring { parameters, variables, .. } = &self.rings[ring];
        if variables.is_empty() { parameters } else { variables }
    }

    pub fn generator_values(&self, ring: RingId) -> Vec<Value<'a>> {
        let symbols = match (self.generators(ring), &self.rings[ring].field) {
            ([], Field::Extension(field)) => std::slice::from_ref(&field.generator),
            (symbols, _) => symbols,
        };
        symbols.iter().map(|&symbol| self.symbol_value(symbol, Some(ring))).collect()
    }

    /// Binds the names of the ring's variables and parameters to them.
    pub fn use_ring(&mut self, ring: RingId) {
        for symbol in [&self.rings[ring].parameters[..], &self.rings[ring].variables].concat() {
            let value = self.symbol_value(symbol, Some(ring));
            self.bindings.insert(self.symbols[symbol].name.clone(), Binding { value, candidate: None });
        }
    }

    /// The ring that Sage prints after an ideal.
    pub fn printed_ring(&mut self, token: &Token<'a>) -> Result<RingId> {
        let described = PRINTED_RINGS.iter().find_map(|start| token.text.strip_prefix(start)?.split_once(" over "));
        let (names, field) = described.unwrap_or_default();
        let size = field.strip_prefix("Finite Field of size ").and_then(|size| size.split(" (using").next());
        let field = match size.or((field == "Rational Field").then_some("0")).and_then(|size| size.parse().ok()) {
            Some(size) => self.finite_field(size, &[], token.at)?,
            None => self.add_field(
                Field::Unsupported(token.at, format!("fields beyond Q and F_p {EXTENSION_ADVICE}")),
                token.at,
            ),
        };
        let variables = names.split(',').map(|name| self.declare(name.trim(), token.at)).collect();
        self.polynomial_ring(field, variables, token.at)
    }

    /// The characteristic, unless the field is unsupported.
    fn characteristic(&self, ring: RingId) -> Option<Integer> {
        match &self.rings[ring].field {
            Field::Prime(p) => Some(p.clone()),
            Field::Extension(field) => Some(field.characteristic.clone()),
            Field::ExtensionOfQ(_) => Some(Integer::ZERO),
            Field::Unsupported(..) => None,
        }
    }

    /// The ring of a result that combines elements of these two rings. It prefers an unsupported ring, so that it is
    /// reported, then one with variables, then the later one. Two different characteristics are an error.
    pub fn common_ring(&self, a: Option<RingId>, b: Option<RingId>, at: usize) -> Result<Option<RingId>> {
        let Some((a, b)) = a.zip(b).filter(|(a, b)| a != b) else { return Ok(a.or(b)) };
        let rank = |ring: RingId| (self.characteristic(ring).is_none(), !self.rings[ring].variables.is_empty(), ring);
        // A rational number has an image in every prime field.
        let is_rational =
            |ring: RingId| self.generators(ring).is_empty() && self.rings[ring].field == Field::Prime(Integer::ZERO);
        match self.characteristic(a).zip(self.characteristic(b)) {
            _ if is_rational(a) => Ok(Some(b)),
            _ if is_rational(b) => Ok(Some(a)),
            _ if [a, b].iter().all(|&ring| matches!(self.rings[ring].field, Field::Extension(_)))
                && self.rings[a].field != self.rings[b].field =>
            {
                Err(self.error(at, "this mixes two extension fields: use one"))
            }
            Some((p, q)) if p != q => {
                Err(self.error(at, format!("this mixes the characteristics {p} and {q}: use one ring")))
            }
            _ => Ok(Some(if rank(a) >= rank(b) { a } else { b })),
        }
    }

    /// The value as an element, or a list of elements, of this ring.
    pub fn convert_to_ring(&mut self, value: &Value<'a>, ring: RingId, at: usize) -> Result<Value<'a>> {
        let mut result = self.map_scalars(value, &mut |sheet, scalar| {
            let from = scalar.ring.and_then(|current| sheet.characteristic(current));
            let to = sheet.characteristic(ring);
            if let Some(p) = from.filter(|p| !p.is_zero() && Some(p) != to.as_ref() && to.is_some()) {
                return Err(sheet
                    .error(at, format!("this leaves the characteristic {p}: define the polynomial in the new ring")));
            }
            Ok(Scalar { ring: Some(ring), ..scalar })
        })?;
        if let Value::List(list) = &mut result {
            let list: &mut List = Rc::make_mut(list);
            list.ring = Some(ring);
        }
        Ok(result)
    }

    /// The ring of all the elements in a value.
    pub fn ring_of(&self, value: &Value, at: usize) -> Result<Option<RingId>> {
        value.leaves().into_iter().try_fold(value.collection().and_then(|list| list.ring), |ring, leaf| match leaf {
            Value::Scalar(scalar) => self.common_ring(ring, scalar.ring, at),
            Value::Relation(relation) => {
                self.common_ring(self.common_ring(ring, relation.left.ring, at)?, relation.right.ring, at)
            }
            _ => Ok(ring),
        })
    }

    /// The same value over another field, or in another ring if that has variables.
    pub fn over_field(&mut self, value: &Value<'a>, field: RingId, at: usize) -> Result<Value<'a>> {
        let current = if let Value::Ring(ring) = value { Some(*ring) } else { self.ring_of(value, at)? };
        let target = match current.filter(|_| self.rings[field].variables.is_empty()) {
            Some(current) => {
                let Ring { field, parameters, at, .. } = self.rings[field].clone();
                let parameters =
                    if parameters.is_empty() { self.rings[current].parameters.clone() } else { parameters };
                self.add_ring(Ring { field, parameters, variables: self.rings[current].variables.clone(), at })
            }
            None => field,
        };
        if matches!(value, Value::Ring(_)) { Ok(Value::Ring(target)) } else { self.convert_to_ring(value, target, at) }
    }
}
