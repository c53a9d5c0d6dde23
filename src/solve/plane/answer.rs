//! A result in dense form, and its conversion to the public types.

use rug::{Integer, Rational};

use crate::lift::Signature;
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::solve::solution::RootMap;
use crate::solve::{Certainty, Component, Rur, SigmaClass, Solution, SolveOptions, TriangularSet};

/// Points in the form of an RUR.
#[derive(Clone, Debug, PartialEq)]
pub struct Part<E> {
    pub form: Vec<Vec<E>>,
    pub polynomial: Vec<E>,
    pub numerators: [Vec<E>; 2],
}

pub struct Answer {
    pub common_factor: Option<Vec<Vec<Integer>>>,
    pub certainty: Certainty,
    /// Each with its multiplicity.
    pub parts: Vec<(usize, Part<Integer>)>,
    pub sigma: Vec<(Signature, Part<Integer>)>,
    /// Each set's first polynomial, and the rows of its second.
    pub triangular: Vec<DenseSet>,
}

pub type DenseSet = (Vec<Rational>, Vec<Vec<Rational>>);

pub fn dense_set(base: Vec<Integer>, fibre: Vec<Vec<Integer>>) -> DenseSet {
    let widen = |row: Vec<Integer>| row.into_iter().map(Rational::from).collect();
    (widen(base), fibre.into_iter().map(widen).collect())
}

impl Answer {
    pub fn into_solution(self, ring: &PolynomialRing, options: &SolveOptions) -> Solution {
        let line = ring.with_fresh_variable();
        let in_t = |row| Polynomial::from_rows(&line, vec![row]);
        let points = |part: Part<Integer>| RootMap {
            form: Polynomial::from_rows(ring, part.form),
            polynomial: in_t(part.polynomial),
            numerators: part.numerators.map(in_t).into(),
        };
        let component = |(multiplicity, part)| Component { multiplicity, points: points(part) };
        let class = |(signature, part)| SigmaClass { signature, points: points(part) };
        let set = |(base, fibre)| TriangularSet {
            polynomials: [vec![base], fibre].map(|rows| Polynomial::from_rows(ring, rows)).into(),
        };
        Solution {
            parameters: None,
            ring: ring.clone(),
            dimension: if self.common_factor.is_some() { 1 } else { i32::from(!self.parts.is_empty()) - 1 },
            common_factor: self.common_factor.map(|rows| Polynomial::from_rows(ring, rows)),
            certainty: self.certainty,
            triangular: options.triangular.map(|_| self.triangular.into_iter().map(set).collect()),
            sigma: options.sigma.then(|| self.sigma.into_iter().map(class).collect()),
            rur: Some(Rur { components: self.parts.into_iter().map(component).collect(), ring: line }),
        }
    }
}
