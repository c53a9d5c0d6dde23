//! Gröbner bases over a finite field, by Faugère's F4 with Traverso's trace, and normal forms modulo them.
//!
//! A first run records its matrices without the rows that reduced to zero. For another prime, or other values of the
//! parameters, replaying that [`Trace`] gives the basis with no symbolic work.

mod basis;
mod dimension;
mod f4;
mod grading;
mod matrix;
mod monomials;
mod multiplication;
mod pairs;
mod staircase;
#[cfg(test)]
mod tests;
mod trace;

pub use basis::GroebnerBasis;
pub use multiplication::{ProductTrace, Vector};
pub use staircase::Staircase;
pub use trace::Trace;
