//! Sparse polynomials in any number of variables: [`MPoly`] over any ring, straight-line programs, and the public
//! [`Polynomial`], which is an `MPoly` with named variables.

mod arithmetic;
mod builder;
mod convert;
mod division;
mod evaluation;
mod heap;
mod multiplication;
pub mod names;
mod operations;
mod order;
mod packing;
mod polynomial;
mod program;
mod ring;
mod seed;
mod sparse;
#[cfg(test)]
mod tests;
mod written;

pub use builder::{LeadingTerms, ProgramBuilder};
pub use evaluation::values_at;
pub use order::{DeclaredOrder, TermOrder, total_degree};
pub use polynomial::Polynomial;
pub use program::StraightLineProgram;
pub use ring::PolynomialRing;
pub use seed::{digest, random_choices};
pub use sparse::MPoly;
pub use written::WrittenForm;
