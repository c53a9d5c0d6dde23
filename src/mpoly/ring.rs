//! The public polynomial ring: names of variables, and a coefficient field.

use std::collections::HashSet;
use std::sync::Arc;

use rug::{Integer, Rational};

use super::constraints::Constraints;
use super::extension::Extension;
use super::names::is_name;
use super::order::DeclaredOrder;
use super::sparse::MPoly;
use crate::arith::{CoefficientField, Rationals};
use crate::runtime::limits::VARIABLES;
use crate::runtime::{Error, Result};

/// A message lists at most this many variables.
const MAX_LISTED_VARIABLES: usize = 20;

/// Polynomials in named variables over the rationals or a prime field. Cloning is cheap. A ring that a text or a
/// solution gives may lie over an extension, whose [generators](Self::generators) are its first variables.
///
/// **The first variable is the least**: a triangular set starts with a polynomial in it alone.
/// Two rings are equal when their names, fields, parameters and constraints are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PolynomialRing(Arc<RingData>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct RingData {
    variables: Vec<String>,
    field: CoefficientField,
    parameters: Vec<String>,
    /// Polynomials in the parameters that the text divided by.
    denominators: Vec<MPoly<Rationals>>,
    /// Only from a text that was read for a Gröbner basis.
    order: Option<DeclaredOrder>,
    extension: Arc<Extension>,
    constraints: Constraints,
}

impl PolynomialRing {
    /// The ring in these variables over the rationals, if `characteristic` is 0, or else modulo that prime.
    /// Above 2^64, a number that passes the Baillie-PSW test is taken to be prime.
    ///
    /// A name is a letter or `_`, then letters, digits and `_`, then perhaps an index such as `[1]`.
    pub fn new<S: AsRef<str>>(variables: &[S], characteristic: impl Into<Integer>) -> Result<Self> {
        Self::over(variables, CoefficientField::new(characteristic.into())?)
    }

    /// The ring over the same prime field in other variables.
    pub(crate) fn with_variables<S: AsRef<str>>(&self, variables: &[S]) -> Result<Self> {
        Self::over(variables, self.field().clone())
    }

    /// The ring with the same generators, and then these variables.
    pub(crate) fn over_same_field<S: AsRef<str>>(&self, variables: &[S]) -> Result<Self> {
        let names: Vec<&str> =
            self.generators().iter().map(String::as_str).chain(variables.iter().map(S::as_ref)).collect();
        Ok(self.with_variables(&names)?.with_extension(self.0.extension.clone()))
    }

    fn over<S: AsRef<str>>(variables: &[S], field: CoefficientField) -> Result<Self> {
        Self::check_variable_count(variables.len())?;
        let mut seen = HashSet::new();
        for name in variables.iter().map(S::as_ref) {
            if !is_name(name) {
                return Err(Error::bad_input(format!("`{name}` is no name for a variable")));
            } else if !seen.insert(name) {
                return Err(Error::bad_input(format!("the variable `{name}` is listed twice")));
            }
        }
        let variables = variables.iter().map(|name| name.as_ref().to_owned()).collect();
        Ok(Self::without_parameters(variables, field))
    }

    fn without_parameters(variables: Vec<String>, field: CoefficientField) -> Self {
        Self(Arc::new(RingData {
            variables,
            field,
            parameters: Vec::new(),
            denominators: Vec::new(),
            order: None,
            extension: Arc::default(),
            constraints: Constraints::default(),
        }))
    }

    pub(crate) fn check_variable_count(count: usize) -> Result<()> {
        if count > VARIABLES {
            return Err(Error::bad_input(format!("{count} variables pass the limit of {VARIABLES}")));
        }
        Ok(())
    }

    /// [`Self::with_parameters`], with the denominators as [`MPoly`].
    pub(super) fn with_sparse_parameters(&self, parameters: Vec<String>, denominators: Vec<MPoly<Rationals>>) -> Self {
        Self(Arc::new(RingData { parameters, denominators, ..RingData::clone(&self.0) }))
    }

    pub(crate) fn with_declared_order(&self, order: Option<DeclaredOrder>) -> Self {
        Self(Arc::new(RingData { order, ..RingData::clone(&self.0) }))
    }

    /// The first variables must be the extension's generators.
    pub(crate) fn with_extension(&self, extension: impl Into<Arc<Extension>>) -> Self {
        Self(Arc::new(RingData { extension: extension.into(), ..RingData::clone(&self.0) }))
    }

    pub(crate) fn with_constraints(&self, constraints: Constraints) -> Self {
        Self(Arc::new(RingData { constraints, ..RingData::clone(&self.0) }))
    }

    pub(crate) fn extension(&self) -> &Extension {
        &self.0.extension
    }

    pub(crate) fn stored_constraints(&self) -> &Constraints {
        &self.0.constraints
    }

    /// The first variables, which stand for algebraic numbers or for elements of GF(p^k). A ring from
    /// [`PolynomialRing::new`] has none.
    pub fn generators(&self) -> &[String] {
        &self.extension().names
    }

    /// What each generator stands for: a radical such as `sqrt(2)`, `I` for the imaginary unit, or else its own name.
    pub fn generator_values(&self) -> Vec<&str> {
        let Extension { names, radicals, .. } = self.extension();
        radicals.iter().zip(names).map(|(radical, name)| radical.as_deref().unwrap_or(name)).collect()
    }

    /// The coefficient field for a person, such as `Q`, `F_7`, `GF(2^4)` or `Q(sqrt(2))`.
    pub fn field_name(&self) -> String {
        match (self.characteristic(), self.generators()) {
            (p, []) if p.is_zero() => "Q".to_owned(),
            (p, []) => format!("F_{p}"),
            (p, _) if p.is_zero() => format!("Q({})", self.generator_values().join(", ")),
            (p, _) => format!("GF({p}^{})", self.extension().degree()),
        }
    }

    pub(crate) fn declared_order(&self) -> Option<&DeclaredOrder> {
        self.0.order.as_ref()
    }

    /// The variables that a text made parameters, by naming the others as its unknowns. Solving treats them as if
    /// [the options](crate::SolveOptions::parameters) named them. A ring from [`PolynomialRing::new`] has none.
    pub fn parameters(&self) -> &[String] {
        &self.0.parameters
    }

    pub(crate) fn denominators(&self) -> &[MPoly<Rationals>] {
        &self.0.denominators
    }

    /// The names, least variable first.
    pub fn variables(&self) -> &[String] {
        &self.0.variables
    }

    /// 0 for the rationals, or else the prime.
    pub fn characteristic(&self) -> &Integer {
        self.field().characteristic()
    }

    pub(crate) fn field(&self) -> &CoefficientField {
        &self.0.field
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.0.variables.len()
    }

    /// The ring over the same field in one variable, `t` or else `t0`, `t1`, ..., whose name this ring does not use.
    pub(crate) fn with_fresh_variable(&self) -> Self {
        let mut names = std::iter::once("t".to_owned()).chain((0..).map(|i| format!("t{i}")));
        let is_taken = |name: &String| self.variables().iter().any(|used| used.split('[').next() == Some(name));
        let variables = names.find(|name| !is_taken(name)).into_iter().collect();
        Self::without_parameters(variables, self.field().clone())
    }

    /// The error message for a name, already quoted, that is not a variable of the ring.
    pub(crate) fn not_a_variable_message(&self, quoted: &str) -> String {
        let more = if self.variable_count() > MAX_LISTED_VARIABLES { ", ..." } else { "" };
        format!(
            "{quoted} is not among the variables ({}{more})",
            self.variables()[..self.variable_count().min(MAX_LISTED_VARIABLES)].join(", ")
        )
    }

    /// Brings a coefficient to its canonical form in the ring's field.
    pub(crate) fn normalize(&self, c: Rational) -> Result<Rational> {
        self.field().normalize(c)
    }
}
