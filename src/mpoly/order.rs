//! Monomial orders. A monomial is a slice with one exponent for each variable.

use std::cmp::Ordering;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum MonomialOrder {
    /// Lexicographic, with the last variable the greatest, as in a triangular set.
    Lex,
    /// By the degree under these positive weights, and then reverse lexicographic with the last variable the least.
    /// With all weights 1 this is the textbook's grevlex.
    WeightedRevLex(Arc<[u32]>),
}

impl MonomialOrder {
    #[inline]
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        match self {
            Self::Lex => a.iter().rev().cmp(b.iter().rev()),
            Self::WeightedRevLex(weights) => {
                let degree = |monomial: &[u32]| -> u64 {
                    monomial.iter().zip(&**weights).map(|(&e, &weight)| u64::from(e) * u64::from(weight)).sum()
                };
                degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
            }
        }
    }
}

/// The sum of the exponents, which the caller knows to be below 2^32.
pub fn total_degree(monomial: &[u32]) -> u32 {
    monomial.iter().sum()
}
