//! Dense RURs and triangular sets in two variables, and their conversion to the types of an `Answer`.

use rug::{Integer, Rational};

use crate::mpoly::MPoly;
use crate::solve::answer::{ExactSet, IntegerRur};
use crate::triangular::SmallSet;

/// A rational univariate representation: the points `numerators[i](t) / polynomial'(t)` at the roots of `polynomial`,
/// where `t` is the value of `form`.
#[derive(Clone, Debug, PartialEq)]
pub struct DenseRur<E> {
    pub form: Vec<Vec<E>>,
    pub polynomial: Vec<E>,
    pub numerators: [Vec<E>; 2],
}

impl From<DenseRur<Integer>> for IntegerRur {
    fn from(DenseRur { form, polynomial, numerators }: DenseRur<Integer>) -> Self {
        Self { form: MPoly::from_rows(form), set: SmallSet { tail: numerators.into(), base: polynomial } }
    }
}

/// A triangular set `base(x)`, `fibre(x, y)`. The derived order compares the bases first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct DenseSet {
    pub base: Vec<Rational>,
    /// One row for each power of `y`.
    pub fibre: Vec<Vec<Rational>>,
}

impl DenseSet {
    pub fn from_integers(base: Vec<Integer>, fibre: Vec<Vec<Integer>>) -> Self {
        let to_rationals = |row: Vec<Integer>| row.into_iter().map(Rational::from).collect();
        Self { base: to_rationals(base), fibre: fibre.into_iter().map(to_rationals).collect() }
    }
}

impl From<DenseSet> for ExactSet {
    fn from(DenseSet { base, fibre }: DenseSet) -> Self {
        let degrees = vec![base.len() - 1, fibre.len() - 1];
        let padded = |row: Vec<Rational>| row.into_iter().chain(std::iter::repeat_with(Rational::new)).take(degrees[0]);
        Self { polynomials: vec![base, fibre.into_iter().flat_map(padded).collect()], degrees }
    }
}
