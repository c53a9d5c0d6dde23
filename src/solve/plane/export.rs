//! The dense forms in which the plane solver holds its results, and their conversion to the parts of an answer.

use rug::{Integer, Rational};

use crate::mpoly::MPoly;
use crate::solve::answer::{ExactSet, IntegerRur};
use crate::triangular::SmallSet;

/// Points in the form of an RUR.
#[derive(Clone, Debug, PartialEq)]
pub struct Part<E> {
    pub form: Vec<Vec<E>>,
    pub polynomial: Vec<E>,
    pub numerators: [Vec<E>; 2],
}

impl From<Part<Integer>> for IntegerRur {
    fn from(Part { form, polynomial, numerators }: Part<Integer>) -> Self {
        Self { form: MPoly::from_rows(form), set: SmallSet { tail: numerators.into(), base: polynomial } }
    }
}

/// A triangular set's first polynomial, and the rows of its second.
pub type DenseSet = (Vec<Rational>, Vec<Vec<Rational>>);

pub fn dense_set(base: Vec<Integer>, fibre: Vec<Vec<Integer>>) -> DenseSet {
    let widen = |row: Vec<Integer>| row.into_iter().map(Rational::from).collect();
    (widen(base), fibre.into_iter().map(widen).collect())
}

pub fn exact_set((base, fibre): DenseSet) -> ExactSet {
    let degrees = vec![base.len() - 1, fibre.len() - 1];
    let padded = |row: Vec<Rational>| row.into_iter().chain(std::iter::repeat_with(Rational::new)).take(degrees[0]);
    ExactSet { polynomials: vec![base, fibre.into_iter().flat_map(padded).collect()], degrees }
}
