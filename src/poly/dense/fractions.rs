//! Sums of rational functions in one variable, added in a balanced tree.

use std::collections::VecDeque;

use super::matrix_product;
use crate::arith::Ring;
use crate::runtime::{Error, Result};

/// Several fractions with one denominator.
pub struct Fractions<E> {
    pub numerators: Vec<Vec<E>>,
    pub denominator: Vec<E>,
}

impl<E> Fractions<E> {
    /// The sums, entry by entry, over the product of the denominators. There is at least one summand, and no
    /// numerator is longer than its denominator.
    pub fn sum<R: Ring<Elem = E>>(ring: &R, summands: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut summands: Vec<Self> = summands.into_iter().collect();
        summands.sort_by_key(|summand| summand.denominator.len());
        let mut queue = VecDeque::from(summands);
        while queue.len() > 1 {
            queue.push_back(queue[0].add(ring, &queue[1])?);
            queue.drain(..2);
        }
        queue.pop_front().ok_or_else(|| Error::internal("a sum of no fractions"))
    }

    /// One matrix product, which transforms each denominator once.
    fn add<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Result<Self> {
        let pairs = self.numerators.iter().zip(&other.numerators).flat_map(|(a, b)| [&a[..], b]);
        let left: Vec<&[E]> = pairs.chain([&self.denominator[..], &[]]).collect();
        let len = self.denominator.len() + other.denominator.len() - 1;
        let mut numerators = matrix_product(ring, &left, &[&other.denominator, &self.denominator], 2, len)?;
        Ok(Self { denominator: numerators.pop().unwrap_or_default(), numerators })
    }
}
