//! Subproduct trees, and simultaneous modular reduction by the transposed algorithm (Bostan, Lecerf, Salvy, Schost and
//! Wiebelt, *Complexity issues in bivariate polynomial factorization*, 3.1).

use super::{Poly, degree, div, high, mul, rem, trimmed};
use crate::arith::{Ring, TransformSize};
use crate::runtime::Result;

/// Products of neighbouring monic polynomials, level by level, from the leaves up to one root.
pub struct ProductTree<E>(pub Vec<Vec<Vec<E>>>);

impl<E: Clone> ProductTree<E> {
    /// There is at least one leaf.
    pub fn new<R: Ring<Elem = E>>(ring: &R, leaves: Vec<Vec<E>>) -> Result<Self> {
        let mut levels = vec![leaves];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            let join = |pair: &[Vec<E>]| {
                ring.job().check().map(|()| if let [a, b] = pair { mul(ring, a, b) } else { pair[0].clone() })
            };
            levels.push(level.chunks(2).map(join).collect::<Result<_>>()?);
        }
        Ok(Self(levels))
    }

    pub fn root(&self) -> &[E] {
        &self.0[self.0.len() - 1][0]
    }

    /// The values of `a` at the roots of the leaves, which are linear.
    pub fn values<R: Ring<Elem = E>>(&self, ring: &R, a: &[E]) -> Result<Vec<E>> {
        let constant = |mut remainder: Vec<E>| remainder.pop().unwrap_or_else(|| ring.zero());
        Ok(self.remainders(ring, a)?.into_iter().map(constant).collect())
    }

    /// `a` modulo each leaf. Each node gets the first terms of the expansion of `a / node` at infinity. Their middle
    /// product with one child gives the expansion for the other child.
    pub fn remainders<R: Ring<Elem = E>>(&self, ring: &R, a: &[E]) -> Result<Vec<Vec<E>>> {
        let shifted = [vec![ring.zero(); degree(self.root())], rem(ring, a, self.root())?].concat();
        let mut fractions = vec![div(ring, &trimmed(ring, shifted), self.root())?];
        for level in self.0.iter().rev().skip(1) {
            let mut lower = Vec::new();
            for (pair, fraction) in level.chunks(2).zip(fractions) {
                ring.job().check()?;
                match pair {
                    [left, right] => lower.extend(middle_products(ring, &fraction, [right, left])),
                    _ => lower.push(fraction),
                }
            }
            fractions = lower;
        }
        let remainder = |(leaf, fraction): (&Vec<E>, Vec<E>)| {
            ring.job().check().map(|()| high(&mul(ring, leaf, &fraction), degree(leaf)).to_vec())
        };
        self.0[0].iter().zip(fractions).map(remainder).collect()
    }
}

/// For each factor, the terms of its product with `a` from its own degree up to the sum of both degrees.
fn middle_products<R: Ring>(ring: &R, a: &[R::Elem], factors: [&Poly<R>; 2]) -> [Poly<R>; 2] {
    let len = degree(factors[0]) + degree(factors[1]);
    if len < ring.transform_cutoff() {
        return factors
            .map(|factor| trimmed(ring, mul(ring, a, factor).into_iter().take(len).skip(degree(factor)).collect()));
    }
    let size = TransformSize::new(len, 1);
    let spectrum = ring.transform(a, size);
    factors.map(|factor| {
        trimmed(ring, ring.convolve(&[(&spectrum, &ring.transform(factor, size))], size, degree(factor)..len))
    })
}

/// The product of all the polynomials, in a balanced tree.
pub fn product<R: Ring>(ring: &R, factors: impl IntoIterator<Item = Poly<R>>) -> Result<Poly<R>> {
    let mut pending: std::collections::VecDeque<Poly<R>> = factors.into_iter().collect();
    while pending.len() > 1 {
        ring.job().check()?;
        pending.push_back(mul(ring, &pending[0], &pending[1]));
        pending.drain(..2);
    }
    Ok(pending.pop_front().unwrap_or_else(|| vec![ring.one()]))
}
