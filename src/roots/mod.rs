//! Real and complex roots of integer polynomials, isolated and refined with rigorous error bounds.
//!
//! Numbers are integers times powers of two. Absolute values and error bounds are kept as base-2 logarithms in doubles,
//! so no exponent overflows, and each bound has at least one spare bit that covers their rounding.

mod aberth;
mod ball;
mod complex;
mod dyadic;
mod evaluate;
mod isolate;
mod real;
mod signed_log;
#[cfg(test)]
mod tests;
mod wide_complex;

pub use aberth::upper_roots;
pub use ball::Ball;
pub use complex::ComplexRoot;
pub use dyadic::{Dyadic, power_of_two};
pub use evaluate::Evaluator;
pub use isolate::real_roots;
pub use real::RealRoot;
pub use signed_log::SignedLog;
