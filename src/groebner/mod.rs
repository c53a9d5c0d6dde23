//! Gröbner bases over a finite field, by Faugère's F4 with Traverso's trace, and normal forms modulo them.
//!
//! A traced run records its matrices without the rows that reduced to zero. For another prime, or other values of the
//! parameters, replaying that [`Trace`] gives the basis with no symbolic work.

mod basis;
mod dimension;
mod f4;
mod fglm;
mod grading;
mod hilbert;
mod hilbert_driven;
mod matrix;
mod monomials;
mod multiplication;
mod order;
mod pairs;
mod polynomials;
mod saturation;
mod staircase;
mod table;
#[cfg(test)]
mod tests;
mod trace;

pub use basis::{Generators, ModularBasis, ReducedTrace};
pub use dimension::{dimension_of, free_variables, has_dimension_at_most};
pub use f4::F4Options;
pub use fglm::fglm;
pub use hilbert::HilbertSeries;
pub use hilbert_driven::hilbert_driven;
pub use multiplication::ProductTrace;
pub use order::BlockOrder;
pub use saturation::{is_zero_divisor, saturating_polynomials};
pub use staircase::Staircase;
pub use table::Table;
pub use trace::Trace;
