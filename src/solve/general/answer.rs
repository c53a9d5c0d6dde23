//! A result with integer coefficients, and its conversion to the public types.

use rug::{Integer, Rational};

use crate::lift::Terms;
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::Result;
use crate::solve::solution::RootMap;
use crate::solve::{Certainty, Component, Rur, Solution, SolveOptions, TriangularSet};
use crate::triangular::{FlatSet, SmallSet, flat_terms};

/// Points of one multiplicity. The set's tail holds a numerator for each unknown.
#[derive(Clone)]
pub struct ExactPart {
    pub multiplicity: usize,
    pub form: Terms,
    pub set: SmallSet<Integer>,
}

/// A flat triangular set in either form, with its degrees.
pub struct ExactSet {
    pub degrees: Vec<usize>,
    pub polynomials: FlatSet<Rational>,
}

pub struct Answer {
    pub dimension: i32,
    pub proved: bool,
    pub parts: Vec<ExactPart>,
}

impl ExactSet {
    /// In a ring whose last variables are the set's.
    pub fn export(self, ring: &PolynomialRing) -> Result<Vec<Polynomial>> {
        let (width, before) = (self.degrees.len(), vec![0; ring.variable_count() - self.degrees.len()]);
        let polynomial = |(i, flat)| {
            let terms =
                flat_terms(flat, &self.degrees[..i], width).map(|(monomial, c)| ([&before[..], &monomial].concat(), c));
            Polynomial::from_terms(ring, terms)
        };
        self.polynomials.into_iter().enumerate().map(polynomial).collect()
    }
}

impl Answer {
    pub fn into_solution(self, ring: &PolynomialRing, sets: Vec<ExactSet>, options: &SolveOptions) -> Result<Solution> {
        let (line, is_finite) = (ring.with_fresh_variable(), self.dimension <= 0);
        let in_t = |row| Polynomial::from_rows(&line, vec![row]);
        let component = |ExactPart { multiplicity, form, set }| {
            let numerators = set.tail.into_iter().map(in_t).collect();
            Ok(Component {
                multiplicity,
                points: RootMap { form: Polynomial::from_terms(ring, form)?, polynomial: in_t(set.base), numerators },
            })
        };
        let sets =
            sets.into_iter().map(|set| Ok(TriangularSet { polynomials: set.export(ring)? })).collect::<Result<_>>()?;
        Ok(Solution {
            ring: ring.clone(),
            dimension: if is_finite && self.parts.is_empty() { -1 } else { self.dimension },
            common_factor: None,
            certainty: if self.proved {
                Certainty::Proved
            } else {
                Certainty::Probable { error_bits: options.error_bits }
            },
            triangular: Some(sets).filter(|_| is_finite && options.triangular.is_some()),
            sigma: None,
            parameters: None,
            rur: Some(Rur { components: self.parts.into_iter().map(component).collect::<Result<_>>()?, ring: line })
                .filter(|_| is_finite),
        })
    }
}
