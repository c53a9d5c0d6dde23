//! Real and complex roots of integer polynomials, isolated and refined with rigorous error bounds.
//!
//! Numbers are integers times powers of two. Sizes and error bounds are base-2 logarithms in doubles,
//! so no exponent overflows, and each bound has at least a spare bit that covers their rounding.

mod aberth;
mod complex;
mod dyadic;
mod evaluate;
mod float;
mod isolate;
mod real;
#[cfg(test)]
mod tests;

pub use aberth::upper_roots;
pub use complex::ComplexRoot;
pub use dyadic::{Dyadic, power_of_two};
pub use evaluate::Evaluator;
pub use isolate::real_roots;
pub use real::RealRoot;
