//! A result in dense form, and its conversion to the public types.

use rug::{Integer, Rational};

use crate::poly::{Polynomial, PolynomialRing};
use crate::solve::{Certainty, Component, Rur, Solution, TriangularSet};

/// One component of an RUR.
#[derive(Clone, Debug, PartialEq)]
pub struct Part<E> {
    pub multiplicity: usize,
    pub form: Vec<Vec<E>>,
    pub polynomial: Vec<E>,
    pub numerators: [Vec<E>; 2],
}

pub struct Answer {
    pub common_factor: Option<Vec<Vec<Integer>>>,
    pub certainty: Certainty,
    pub parts: Vec<Part<Integer>>,
    /// Each set's first polynomial, and the rows of its second.
    pub triangular: Option<Vec<DenseSet>>,
}

pub type DenseSet = (Vec<Rational>, Vec<Vec<Rational>>);

pub fn dense_set(base: Vec<Integer>, fibre: Vec<Vec<Integer>>) -> DenseSet {
    let widen = |row: Vec<Integer>| row.into_iter().map(Rational::from).collect();
    (widen(base), fibre.into_iter().map(widen).collect())
}

impl Answer {
    pub fn into_solution(self, ring: &PolynomialRing) -> Solution {
        let line = ring.with_fresh_variable();
        let in_t = |row| Polynomial::from_rows(&line, vec![row]);
        let component = |part: Part<Integer>| Component {
            multiplicity: part.multiplicity,
            form: Polynomial::from_rows(ring, part.form),
            polynomial: in_t(part.polynomial),
            numerators: part.numerators.map(in_t).into(),
        };
        let set = |(base, fibre)| TriangularSet {
            polynomials: [vec![base], fibre].map(|rows| Polynomial::from_rows(ring, rows)).into(),
        };
        Solution {
            ring: ring.clone(),
            dimension: if self.common_factor.is_some() { 1 } else { i32::from(!self.parts.is_empty()) - 1 },
            common_factor: self.common_factor.map(|rows| Polynomial::from_rows(ring, rows)),
            certainty: self.certainty,
            triangular: self.triangular.map(|sets| sets.into_iter().map(set).collect()),
            rur: Some(Rur { components: self.parts.into_iter().map(component).collect(), ring: line }),
        }
    }
}
