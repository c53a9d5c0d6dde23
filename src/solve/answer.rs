//! What a solver without parameters returns, with integer coefficients, and its conversion to the public [`Solution`].
//! Over a prime field the integers are the least residues.

use rug::{Integer, Rational};

use super::certainty::Certainty;
use super::options::SolveOptions;
use super::solution::{Component, Rur, RurPolynomials, Setting, SigmaClass, Solution, TriangularSet};
use crate::arith::Integers;
use crate::lift::Signature;
use crate::mpoly::{MPoly, Polynomial, PolynomialRing};
use crate::runtime::Result;
use crate::triangular::{FlatSet, SmallSet, flat_terms};

/// A rational univariate representation. The set's base is its polynomial, and the set's tail has a numerator for each
/// unknown.
#[derive(Clone)]
pub struct IntegerRur {
    pub form: MPoly<Integers>,
    pub set: SmallSet<Integer>,
}

/// Points of one multiplicity.
#[derive(Clone)]
pub struct ExactComponent {
    pub multiplicity: usize,
    pub rur: IntegerRur,
}

/// A flat triangular set in the small or the monic form, with the degree of each polynomial in its main variable.
pub struct ExactSet {
    pub degrees: Vec<usize>,
    pub polynomials: FlatSet<Rational>,
}

/// The result of a solver without parameters.
pub struct Answer {
    /// An empty set of solutions may have 0 here. [`Answer::into_solution`] changes that to -1.
    pub dimension: i32,
    pub certainty: Certainty,
    /// The gcd of two curves, unless it is constant. With one, the fields below describe the isolated points.
    pub common_factor: Option<MPoly<Integers>>,
    pub components: Vec<ExactComponent>,
    pub sigma: Vec<(Signature, IntegerRur)>,
    pub triangular: Vec<ExactSet>,
}

impl ExactSet {
    /// The set's polynomials, in a ring whose last variables are the set's.
    pub fn export(self, ring: &PolynomialRing) -> Result<Vec<Polynomial>> {
        let earlier_exponents = vec![0; ring.variable_count() - self.degrees.len()];
        let polynomial = |(level, flat)| {
            let terms = flat_terms(flat, &self.degrees[..level], self.degrees.len());
            Polynomial::from_terms(ring, terms.map(|(monomial, c)| ([&earlier_exponents[..], &monomial].concat(), c)))
        };
        self.polynomials.into_iter().enumerate().map(polynomial).collect()
    }
}

impl Answer {
    /// An answer with no points so far.
    pub fn new(dimension: i32, certainty: Certainty) -> Self {
        Self {
            dimension,
            certainty,
            common_factor: None,
            components: Vec::new(),
            sigma: Vec::new(),
            triangular: Vec::new(),
        }
    }

    pub fn into_solution(self, ring: &PolynomialRing, options: &SolveOptions) -> Result<Solution> {
        let rur_ring = ring.with_fresh_variable();
        let in_rur_ring = |row| Polynomial::from_rows(&rur_ring, vec![row]);
        let root_map = |IntegerRur { form, set }| RurPolynomials {
            form: Polynomial::from_integers(ring, form),
            polynomial: in_rur_ring(set.base),
            numerators: set.tail.into_iter().map(in_rur_ring).collect(),
        };
        let component = |ExactComponent { multiplicity, rur }| Component { multiplicity, points: root_map(rur) };
        let components: Vec<Component> = self.components.into_iter().map(component).collect();
        let sigma =
            self.sigma.into_iter().map(|(signature, rur)| SigmaClass { signature, points: root_map(rur) }).collect();
        let set = |set: ExactSet| Ok(TriangularSet { polynomials: set.export(ring)? });
        let sets = self.triangular.into_iter().map(set).collect::<Result<_>>()?;
        let is_finite = self.dimension <= 0;
        let has_points = is_finite || self.common_factor.is_some();
        Ok(Solution {
            ring: ring.clone(),
            dimension: if is_finite && components.is_empty() { -1 } else { self.dimension },
            common_factor: self.common_factor.map(|factor| Polynomial::from_integers(ring, factor)),
            certainty: self.certainty,
            triangular: (has_points && options.triangular.is_some()).then_some(sets),
            sigma: (has_points && options.sigma).then_some(sigma),
            rur: has_points.then_some(Rur { components, ring: rur_ring }),
            parameters: None,
            decomposition: None,
            setting: Setting::new(ring)?,
        })
    }
}
