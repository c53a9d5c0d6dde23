//! What the reader needs to know about algebraic numbers. That takes factoring and roots, so `reading/` supplies it.

use rug::{Integer, Rational};

use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::Result;

/// A root that a text takes.
#[derive(PartialEq)]
pub struct Radical {
    /// An element of a field, whose ring has no variable but the generators.
    pub radicand: Polynomial,
    pub degree: u32,
    /// Whether hosts differ on its meaning, unless the radicand is positive.
    pub needs_positive: bool,
}

/// A field is given as the ring whose variables are its generators.
pub trait FieldBuilder {
    /// The principal value. Its ring is the radicand's, or has one more generator, with a name that is not `taken`.
    fn root(&self, radical: &Radical, taken: &dyn Fn(&str) -> bool) -> Result<Polynomial>;
    /// The field with a root of a polynomial in its ring's only variable: the one nearest to `near`, if that is given.
    fn extension(&self, defining: &Polynomial, near: Option<&[Rational; 2]>) -> Result<PolynomialRing>;
    /// The coefficients of the Conway polynomial, lowest first.
    fn conway(&self, p: &Integer, degree: u32) -> Result<Vec<u64>>;
}
