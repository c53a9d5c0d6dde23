//! Two curves in the plane. `docs/algorithms.md` describes the method.

mod attempt;
mod certify;
mod curves;
mod error_bounds;
mod export;
mod form;
mod groups;
mod images;
mod irreducible;
mod lifting;
mod monic;
mod multiplicity;
mod prime_field;
mod projection;
mod rational;
mod search;
mod small_field;
mod strategy;
#[cfg(test)]
mod tests;

pub use prime_field::solve as over_prime_field;
pub use rational::solve as over_rationals;
use rug::Integer;

use crate::mpoly::Polynomial;
use crate::runtime::{Job, Result};

/// Two curves that are not both zero, as dense rows. A zero one gives way to a copy of the other.
pub fn dense_curves(polynomials: &[Polynomial], job: &Job) -> Result<[Vec<Vec<Integer>>; 2]> {
    let rows = |index: usize| polynomials[if polynomials[index].is_zero() { 1 - index } else { index }].to_rows(job);
    Ok([rows(0)?, rows(1)?])
}
