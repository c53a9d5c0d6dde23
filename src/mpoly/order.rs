//! Monomial orders. A monomial is a slice with one exponent for each variable.

use std::cmp::Ordering;

/// The lexicographic order with the last variable the greatest, as in a triangular set.
#[inline]
pub fn compare_lex(a: &[u32], b: &[u32]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

/// The sum of the exponents, which the caller knows to be below 2^32.
pub fn total_degree(monomial: &[u32]) -> u32 {
    monomial.iter().sum()
}

/// The term order of a Gröbner basis. As everywhere, a ring's first variable is the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TermOrder {
    /// By total degree, and then the monomial with less of the least variable is the greater. It is the fastest.
    Grevlex,
    /// By the exponent of the greatest variable, then that of the next, and so on.
    Lex,
    /// By total degree, and then lexicographic.
    Deglex,
}

impl TermOrder {
    /// `"grevlex"`, `"lex"` or `"deglex"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grevlex => "grevlex",
            Self::Lex => "lex",
            Self::Deglex => "deglex",
        }
    }
}

/// The term order that a pasted text gives its ring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum DeclaredOrder {
    Known(TermOrder),
    /// The words of an order that is not supported, or of several.
    Other(String),
}
