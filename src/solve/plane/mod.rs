//! Solves two polynomials in two unknowns: the rational univariate representation (RUR) with multiplicities, the
//! equiprojectable decomposition (Mehrabi's thesis, ch. 2) and the sigma-decomposition (Mehrabi and Schost, section 6).
//!
//! Over a prime field the points come from subresultants. Over the rationals, the solution modulo a first prime is
//! extended by Chinese remaindering or by Newton-Hensel lifting. `docs/algorithms.md` describes the methods, and
//! defines the terms form, set, base, fibre, small form, image and witness.

mod attempt;
mod certify;
mod curves;
mod dense_results;
mod error_bounds;
mod form;
mod images;
mod irreducible;
mod lifting;
mod monic;
mod multiplicity;
mod partition;
mod prime_field;
mod projection;
mod rational;
mod separating_form;
mod small_field;
mod strategy;
#[cfg(test)]
mod tests;

pub use prime_field::{solve as over_prime_field, solve_reduced};
pub use rational::solve as over_rationals;
use rug::Integer;

use crate::mpoly::Polynomial;
use crate::runtime::{Job, Result};

/// Two polynomials, not both zero, as dense rows. A zero polynomial is replaced by a copy of the other.
pub fn dense_curves(polynomials: &[Polynomial], job: &Job) -> Result<[Vec<Vec<Integer>>; 2]> {
    let rows = |index: usize| polynomials[if polynomials[index].is_zero() { 1 - index } else { index }].to_rows(job);
    Ok([rows(0)?, rows(1)?])
}
