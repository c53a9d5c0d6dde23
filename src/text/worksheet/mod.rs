//! The general reader: a partial evaluator of worksheets. It substitutes definitions, but runs no loop or condition,
//! and does not compute calls such as `solve` or `factor`.
//!
//! [`run`] goes through the statements, and [`parser`] evaluates each expression to an expression tree, a list or a
//! ring. [`selection`] then chooses the polynomials of the problem, [`problem`] their variables and [`numbers`] their
//! field, and [`constraints`] expands them.

mod ambiguous_names;
mod assignments;
mod calls;
mod constraints;
mod declarations;
mod extensions;
mod functions;
mod keywords;
mod notes;
mod numbers;
mod operands;
mod operators;
mod orders;
mod parser;
mod precedence;
mod problem;
mod products;
mod rings;
mod run;
mod selection;
mod state;
mod substitutions;
mod symbols;
mod targets;
mod value;

use constraints::Expanded;
use numbers::Numbers;
use products::Products;
use rug::Integer;
use selection::{Reading, Selection};
use state::{Condition, EqualsSign, Field, Ring, Worksheet};
use value::Value;

use super::dialect::{Assignment, Command, PLAIN, Vocabulary, detect};
use super::field_builder::FieldBuilder;
use super::header::Header;
use super::options::ReadOptions;
use super::source::Source;
use super::tree::NodeId;
use crate::mpoly::{Constraints, Polynomial, PolynomialRing};
use crate::runtime::{Job, Result};

/// The polynomials of a text, at least one, and the notes on how it was read.
///
/// The text is read again if a reading finds products written as one word, or shows that `=` has the other meaning.
pub fn read(
    source: Source,
    header: Option<&Header>,
    options: &ReadOptions,
    builder: &dyn FieldBuilder,
    job: &Job,
) -> Result<(Vec<Polynomial>, Vec<String>)> {
    let start = header.map_or(0, |header| header.end);
    let mut dialect = detect(&source.0[start..], header.map_or(&[], |header| header.ring.variables()));
    let mut equals_sign =
        if dialect.assignment == Assignment::Equals { EqualsSign::Assigns } else { EqualsSign::Equates };
    let mut products = Products::new();
    let mut reading = Reading::First;
    loop {
        let vocabulary = Vocabulary::new(dialect);
        let mut sheet = Worksheet::new(source, dialect, &vocabulary, equals_sign, job);
        header.into_iter().for_each(|header| sheet.start_in(&header.ring));
        sheet.run(start, &products)?;
        if let Some(found) = Some(sheet.products(options)).filter(|found| products.is_empty() && !found.is_empty()) {
            products = found;
            continue;
        }
        match sheet.selection(std::mem::replace(&mut reading, Reading::Second))? {
            Selection::Polynomials(chosen) => {
                let (polynomials, notes) = sheet.system(&chosen, options, builder)?;
                return Ok((polynomials, notes.into_iter().chain(products::note(&products)).collect()));
            }
            Selection::ReadAgain(other, sign) => (dialect, equals_sign) = (other, sign),
        }
    }
}

/// One polynomial or equation in a known ring.
pub fn read_polynomial(
    source: Source,
    ring: &PolynomialRing,
    builder: &dyn FieldBuilder,
    job: &Job,
) -> Result<Polynomial> {
    let vocabulary = Vocabulary::new(&PLAIN);
    let mut sheet = Worksheet::new(source, &PLAIN, &vocabulary, EqualsSign::Equates, job);
    sheet.start_in(ring);
    let value = sheet.parse_strings(&Value::String(source.0, 0))?;
    if value.collection().is_some_and(|list| list.kind != value::ListKind::Chain) {
        return Err(source.error(0, "expected one polynomial, but this is a list"));
    }
    let (mut conditions, declared) = (sheet.conditions(&value)?, sheet.rings[0].clone());
    let roots = sheet.roots(&mut conditions, &[], &ReadOptions::new());
    sheet.variables(
        &roots,
        Some(&declared).filter(|_| ring.variable_count() > 0),
        Command::Solve,
        &ReadOptions::new(),
    )?;
    if let Some(&symbol) = sheet.tree.symbols(&roots).first().filter(|_| ring.variable_count() == 0) {
        return Err(source.error(sheet.tree[sheet.symbols[symbol].node].at, "expected a number"));
    } else if let Some(modulus) = sheet.modulus {
        return Err(source.error(sheet.rings[modulus].at, "the ring gives the characteristic: leave `mod` out"));
    }
    let numbers = sheet.with_radicals(ring.over_same_field::<&str>(&[])?, &roots, builder)?;
    if let Some(value) = numbers.field.generator_values().get(ring.generators().len()) {
        return Err(source.unsupported(0, format!("{value} is not in the field {}", ring.field_name())));
    }
    Ok(sheet.expanded(&conditions, (ring, &numbers), &[], false)?.equations.swap_remove(0))
}

impl<'a> Worksheet<'a> {
    /// Declares a ring that is known before the first statement.
    fn start_in(&mut self, ring: &PolynomialRing) {
        let variables = ring.variables().iter().map(|name| self.declare(name.clone(), 0)).collect();
        self.add_ring(Ring {
            field: Field::Prime(ring.characteristic().clone()),
            parameters: Vec::new(),
            variables,
            at: 0,
        });
        self.seen.has_header = true;
    }

    /// The trees of the conditions, and then the `further` ones, with the imaginary unit in place of its names.
    fn roots(&mut self, conditions: &mut [Condition], further: &[NodeId], options: &ReadOptions) -> Vec<NodeId> {
        let mut roots: Vec<_> =
            conditions.iter().map(|condition| condition.node).chain(further.iter().copied()).collect();
        self.substitute_imaginary_units(&mut roots, options);
        conditions.iter_mut().zip(&roots).for_each(|(condition, root)| condition.node = *root);
        roots
    }

    /// The field of the declared ring, with the radicals of the conditions, and those that the call adjoins.
    fn numbers(
        &self,
        (declared, characteristic): (Option<&Ring>, Integer),
        conditions: &[Condition],
        adjoined: &[NodeId],
        builder: &dyn FieldBuilder,
    ) -> Result<Numbers> {
        let field = match declared {
            Some(ring @ Ring { field: Field::Extension(field), .. }) => {
                self.source.locate(ring.at, self.declared_extension(field, ring, builder))?
            }
            _ => PolynomialRing::new::<&str>(&[], characteristic)?,
        };
        let roots: Vec<_> = conditions.iter().map(|condition| condition.node).chain(adjoined.iter().copied()).collect();
        let numbers = self.with_radicals(field, &roots, builder)?;
        match adjoined.iter().find(|node| !numbers.radicals.contains_key(node)) {
            Some(&node) => Err(self
                .source
                .unsupported(self.tree[node].at, "an extension is read as a list of radicals, such as sqrt(2) or I")),
            None => Ok(numbers),
        }
    }

    /// Expands the chosen value into polynomials in their final ring, and gives the notes on how it was read.
    fn system(
        &mut self,
        chosen: &Value<'a>,
        options: &ReadOptions,
        builder: &dyn FieldBuilder,
    ) -> Result<(Vec<Polynomial>, Vec<String>)> {
        let (command, declared) = (self.command(options)?, self.declared_ring(chosen)?);
        let characteristic = self.characteristic_of(declared.as_ref(), command, options)?;
        let (at, adjoined) = self.call.as_ref().map_or((0, Vec::new()), |call| (call.at, call.adjoined.clone()));
        let mut conditions = self.conditions(chosen)?;
        let mut roots = self.roots(&mut conditions, &adjoined, options);
        let adjoined = roots.split_off(conditions.len());
        let mut variables = self.variables(&roots, declared.as_ref(), command, options)?;
        let has_ring = declared.as_ref().is_some_and(|ring| !ring.variables.is_empty());
        let is_for_basis = options.known_command()? == Some(Command::Groebner);
        let order = if is_for_basis { self.host_order(&mut variables, has_ring)? } else { None };
        if command != Command::Solve {
            self.assumptions.clear();
        }
        let is_ordered = characteristic.is_zero() && variables.parameters.is_empty();
        let assumptions = self.apply_assumptions(&mut conditions, &variables, is_ordered);
        let numbers = self.numbers((declared.as_ref(), characteristic), &conditions, &adjoined, builder)?;
        let ring = self.source.locate(at, numbers.field.over_same_field(&self.names(&variables.all)))?;
        let parameters = self.names(&variables.parameters);
        let invertible =
            if options.is_generic(command) { [&parameters[..], &options.parameters].concat() } else { Vec::new() };
        let Expanded { mut equations, constraints, denominators } =
            self.expanded(&conditions, (&ring, &numbers), &invertible, options.takes_constraints(command))?;
        equations.extend(equations.is_empty().then(|| Polynomial::zero(&ring)));
        let is_parameter =
            |name: &&String| parameters.contains(name) || !denominators.is_empty() && invertible.contains(name);
        let ring = ring.with_parameters(ring.variables().iter().filter(is_parameter).cloned().collect(), denominators);
        let relations = constraints.iter().map(|(f, relation)| (f.sparse().clone(), *relation)).collect();
        let ring = ring.with_declared_order(order).with_constraints(Constraints { relations, assumptions });
        let polynomials: Vec<_> = equations.into_iter().map(|f| f.in_ring(&ring)).collect();
        let notes = self.notes(&polynomials, &variables, command, &ring.stored_constraints().assumptions.not_applied);
        Ok((polynomials, notes))
    }
}
