//! The inequations, inequalities and assumptions that a text puts on the variables of its ring.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::sparse::MPoly;
use crate::arith::Rationals;

/// How a polynomial compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `=`, an equation.
    Equal,
    /// `!=`, an inequation.
    NotEqual,
    /// `>`.
    Greater,
    /// `>=`.
    GreaterEqual,
    /// `<`.
    Less,
    /// `<=`.
    LessEqual,
}

impl Relation {
    pub(crate) const ALL: [Self; 6] =
        [Self::Equal, Self::NotEqual, Self::Greater, Self::GreaterEqual, Self::Less, Self::LessEqual];

    pub(crate) fn symbol(self) -> &'static str {
        ["=", "!=", ">", ">=", "<", "<="][self as usize]
    }

    /// Whether a value with this sign satisfies it.
    pub(crate) fn holds(self, sign: Ordering) -> bool {
        [sign.is_eq(), sign.is_ne(), sign.is_gt(), sign.is_ge(), sign.is_lt(), sign.is_le()][self as usize]
    }

    pub(crate) fn is_inequality(self) -> bool {
        !matches!(self, Self::Equal | Self::NotEqual)
    }
}

/// Declarations that change no polynomial, and so never make two rings differ.
#[derive(Clone, Debug, Default, Eq)]
pub struct Assumptions {
    /// Whether all unknowns are declared real.
    pub is_real: bool,
    /// The others, in words.
    pub not_applied: Vec<String>,
}

impl PartialEq for Assumptions {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl Hash for Assumptions {
    fn hash<H: Hasher>(&self, _state: &mut H) {}
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Constraints {
    /// Polynomials in all the ring's variables. None is an equation.
    pub relations: Vec<(MPoly<Rationals>, Relation)>,
    pub assumptions: Assumptions,
}
