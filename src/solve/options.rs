//! What to compute when solving.

use rug::Rational;

use crate::mpoly::PolynomialRing;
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
    pub(crate) sigma: bool,
    pub(crate) strategy: Strategy,
    pub(crate) certify: bool,
    pub(crate) error_bits: u32,
    pub(crate) parameters: Vec<String>,
    pub(crate) unknowns: Vec<String>,
    pub(crate) first: Option<usize>,
    pub(crate) conditions: bool,
    pub(crate) values: Vec<(String, Rational)>,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            triangular: None,
            simple: false,
            irreducible: false,
            sigma: false,
            strategy: Strategy::Auto,
            certify: false,
            error_bits: DEFAULT_ERROR_BITS,
            parameters: Vec::new(),
            unknowns: Vec::new(),
            first: None,
            conditions: false,
            values: Vec::new(),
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
        let is_parameter = |name: &String| {
            ring.parameters().contains(name) || !self.unknowns.is_empty() && !self.unknowns.contains(name)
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
