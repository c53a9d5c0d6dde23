//! Sparse polynomials in any number of variables.

mod convert;
mod expand;
pub mod names;
mod polynomial;
mod ring;
mod seed;

pub use polynomial::Polynomial;
pub use ring::PolynomialRing;
pub use seed::{digest, random_choices};
