//! What to compute when solving.

use rug::Rational;

use crate::mpoly::{PolynomialRing, Relation};
use crate::runtime::{Error, Result};

const DEFAULT_ERROR_BITS: u32 = 64;
const MAX_ERROR_BITS: u32 = 4096;

/// How the polynomials of a triangular set are scaled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TriangularForm {
    /// Each is multiplied by the derivatives of those before it, and has its denominators cleared.
    /// The coefficients are about as large as an RUR's.
    Small,
    /// Each is monic. Over the rationals the coefficients can be larger by a factor of the number of solutions.
    Monic,
}

/// How a result over the rationals is computed. All give the same result. Over a prime field it has no effect.
///
/// With parameters, it says instead whether to interpolate in them, as `Multimodular` does, or to lift in power series.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Whichever is predicted to be faster.
    #[default]
    Auto,
    /// Solve modulo many primes, and combine the results.
    Multimodular,
    /// Solve modulo one prime, and lift every point by Newton's iteration, deflated at multiple points.
    Lifting,
}

/// Options of [`solve`](crate::solve). By default it gives the counts and the RUR of all solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct SolveOptions {
    pub(crate) triangular: Option<TriangularForm>,
    pub(crate) simple: bool,
    pub(crate) irreducible: bool,
    pub(crate) components: bool,
    pub(crate) sigma: bool,
    pub(crate) strategy: Strategy,
    pub(crate) certify: bool,
    pub(crate) error_bits: u32,
    pub(crate) parameters: Vec<String>,
    pub(crate) unknowns: Vec<String>,
    pub(crate) first: Option<usize>,
    pub(crate) conditions: bool,
    pub(crate) values: Vec<(String, Rational)>,
    pub(crate) over: Vec<String>,
    pub(crate) embedding: Vec<(String, [Rational; 2])>,
    pub(crate) relations: Vec<Relation>,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            triangular: None,
            simple: false,
            irreducible: false,
            components: false,
            sigma: false,
            strategy: Strategy::Auto,
            certify: false,
            error_bits: DEFAULT_ERROR_BITS,
            parameters: Vec::new(),
            unknowns: Vec::new(),
            first: None,
            conditions: false,
            values: Vec::new(),
            over: Vec::new(),
            embedding: Vec::new(),
            relations: Vec::new(),
        }
    }
}

impl SolveOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Also computes the equiprojectable decomposition, in this form.
    pub fn triangular(self, form: impl Into<Option<TriangularForm>>) -> Self {
        Self { triangular: form.into(), ..self }
    }

    /// Keeps only the solutions at which the Jacobian determinant is not zero.
    pub fn simple(self, simple: bool) -> Self {
        Self { simple, ..self }
    }

    /// Also sorts the points by [`Signature`](crate::Signature). Over the rationals, signatures are never proved.
    pub fn sigma(self, sigma: bool) -> Self {
        Self { sigma, ..self }
    }

    /// Splits the RUR's components and the triangular sets into irreducible ones.
    pub fn irreducible(self, irreducible: bool) -> Self {
        Self { irreducible, ..self }
    }

    /// Also gives the [irreducible components](crate::Solution::components), in any dimension. The counts, the RUR and
    /// the triangular sets then describe the isolated points.
    pub fn components(self, components: bool) -> Self {
        Self { components, ..self }
    }

    /// Chooses the method.
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Proves the result even where that takes time.
    pub fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }

    /// Makes a result that is not proved wrong with probability at most `2^-bits`: from 1 to 4096, and 64 by default.
    pub fn error_bits(self, bits: u32) -> Self {
        Self { error_bits: bits, ..self }
    }

    /// Makes these variables parameters: the solution is then the generic one, over the field of their fractions.
    ///
    /// Its polynomials are in the parameters, in this order, and then in the unknowns or the RUR's variable.
    /// Their denominators are cleared, in the monic form too.
    pub fn parameters<S: AsRef<str>>(self, names: &[S]) -> Self {
        Self { parameters: names.iter().map(|name| name.as_ref().to_owned()).collect(), ..self }
    }

    /// Names the unknowns, and so makes every other variable a parameter. They keep the ring's order.
    pub fn unknowns<S: AsRef<str>>(self, names: &[S]) -> Self {
        Self { unknowns: names.iter().map(|name| name.as_ref().to_owned()).collect(), ..self }
    }

    /// With parameters, computes only the first `count` polynomials of each triangular set, and no RUR.
    pub fn first(self, count: impl Into<Option<usize>>) -> Self {
        Self { first: count.into(), ..self }
    }

    /// With parameters, also finds the [conditions](crate::Solution::conditions) under which the answer holds. They can
    /// cost far more than the answer.
    pub fn conditions(self, conditions: bool) -> Self {
        Self { conditions, ..self }
    }

    /// Gives these variables values before solving. It is an error if a denominator of the input vanishes there.
    pub fn at<S: AsRef<str>>(self, values: &[(S, Rational)]) -> Self {
        Self { values: values.iter().map(|(name, value)| (name.as_ref().to_owned(), value.clone())).collect(), ..self }
    }

    /// Solves over the field in which the last polynomials define these variables, in this order. Each must be
    /// irreducible over the field before it.
    pub fn over<S: AsRef<str>>(self, generators: &[S]) -> Self {
        Self { over: generators.iter().map(|name| name.as_ref().to_owned()).collect(), ..self }
    }

    /// Makes each of these generators stand for the root that is nearest to a real and an imaginary part. Real and
    /// complex solutions over a number field need that, unless its generators are radicals.
    pub fn embedding<S: AsRef<str>>(self, near: &[(S, [Rational; 2])]) -> Self {
        Self { embedding: near.iter().map(|(name, value)| (name.as_ref().to_owned(), value.clone())).collect(), ..self }
    }

    /// Says how each of the first polynomials compares with zero. The others are equations. An inequation removes
    /// points from the whole answer, and an inequality from the [real](crate::Solution::real) ones.
    pub fn relations(self, relations: &[Relation]) -> Self {
        Self { relations: relations.to_vec(), ..self }
    }

    /// The options of one of `2^bits` steps that share the allowed probability of error.
    pub(crate) fn with_more_error_bits(&self, bits: u32) -> Self {
        Self { error_bits: (self.error_bits + bits).min(MAX_ERROR_BITS), ..self.clone() }
    }

    /// The options for the system in which the values have been substituted.
    pub(crate) fn after_substitution(&self) -> Self {
        let mut rest = Self { values: Vec::new(), ..self.clone() };
        let is_left = |name: &String| self.values.iter().all(|(assigned, _)| assigned != name);
        rest.parameters.retain(is_left);
        rest.unknowns.retain(is_left);
        if rest.parameters.is_empty() && rest.first.take().is_some() {
            rest.triangular.get_or_insert(TriangularForm::Small);
        }
        rest
    }

    /// Fails if the ring or the options give an extension field or constraints. `operation` names what cannot take
    /// them.
    pub(crate) fn check_plain(&self, ring: &PolynomialRing, operation: &str) -> Result<()> {
        if !self.over.is_empty() || self.relations.iter().any(|&relation| relation != Relation::Equal) {
            return Err(Error::Unsupported(format!("{operation} takes only equations over a prime field")));
        } else if self.components {
            return Err(Error::Unsupported(format!("{operation} gives no components")));
        }
        ring.check_plain(operation)
    }

    /// The same options, with `parameters` extended by the ring's parameters and, if unknowns are named, by every other
    /// variable.
    pub(crate) fn with_implied_parameters(&self, ring: &PolynomialRing) -> Result<Self> {
        if let Some(name) = self.unknowns.iter().find(|name| !ring.variables().contains(name)) {
            return Err(Error::bad_input(ring.not_a_variable_message(&format!("`{name}`"))));
        } else if let Some(name) =
            self.parameters.iter().chain(ring.parameters()).find(|name| self.unknowns.contains(name))
        {
            return Err(Error::bad_input(format!("`{name}` is named both as an unknown and as a parameter")));
        }
        let is_generator = |name: &String| ring.generators().contains(name) || self.over.contains(name);
        let mut named = self.parameters.iter().chain(&self.unknowns).chain(self.values.iter().map(|(name, _)| name));
        if let Some(name) = named.find(|name| is_generator(name)) {
            return Err(Error::bad_input(format!("`{name}` is a number of the field, and no variable")));
        }
        let is_parameter = |name: &String| {
            !is_generator(name)
                && (ring.parameters().contains(name) || !self.unknowns.is_empty() && !self.unknowns.contains(name))
        };
        let implied = ring.variables().iter().filter(|name| is_parameter(name) && !self.parameters.contains(name));
        Ok(Self { parameters: self.parameters.iter().chain(implied).cloned().collect(), ..self.clone() })
    }

    /// The groups of components that each get a triangular decomposition, with the requested form: all components
    /// together, or each alone if the sets are to be irreducible. Empty if no sets are requested.
    pub(crate) fn triangular_groups<'a, T>(
        &self,
        components: &'a [T],
    ) -> impl Iterator<Item = (TriangularForm, &'a [T])> {
        let size = if self.irreducible { 1 } else { components.len().max(1) };
        self.triangular.into_iter().flat_map(move |form| components.chunks(size).map(move |group| (form, group)))
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if self.first == Some(0) {
            return Err(Error::bad_input("at least the first polynomial must be asked for"));
        } else if (1..=MAX_ERROR_BITS).contains(&self.error_bits) {
            return Ok(());
        }
        Err(Error::bad_input(format!("the error bits must be from 1 to {MAX_ERROR_BITS}, not {}", self.error_bits)))
    }
}
