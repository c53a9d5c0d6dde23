//! Sparse polynomials in any number of variables: [`MPoly`] over any ring, straight-line programs, interpolation
//! with the gcds and resultants that it gives, and the public [`Polynomial`], which is an `MPoly` with named variables.

mod algebraic;
mod arithmetic;
mod builder;
mod coefficients;
mod constraints;
mod convert;
mod division;
mod evaluation;
mod extension;
mod gcd;
mod grading;
mod heap;
pub mod interpolation;
mod main_variable;
mod multiplication;
pub mod names;
mod operations;
mod order;
mod packing;
mod polynomial;
mod program;
mod reconstruction;
mod renaming;
mod resultant;
mod ring;
mod seed;
mod sparse;
#[cfg(test)]
mod tests;
mod written;

pub use builder::{LeadingTerms, ProgramBuilder};
pub use constraints::{Assumptions, Constraints, Relation};
pub use evaluation::values_at;
pub use extension::{Extension, Rectangle};
pub use gcd::GcdImage;
pub use grading::Gradings;
pub use main_variable::MainVariable;
pub use order::{DeclaredOrder, TermOrder, total_degree};
pub use polynomial::Polynomial;
pub use program::StraightLineProgram;
pub use reconstruction::{SparseImage, SparseProblem, with_own_coefficients};
pub use renaming::{all_to_ring, ring_with_variables, to_ring};
pub use resultant::eliminate;
pub use ring::PolynomialRing;
pub use seed::{digest, random_choices};
pub use sparse::MPoly;
pub use written::WrittenForm;
