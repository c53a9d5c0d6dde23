//! Solving polynomial systems: the dispatcher, its options and results, and a solver for each shape of system.

mod answer;
mod assignment;
mod certainty;
mod chain;
mod components;
mod conjugates;
mod dispatch;
mod general;
mod groebner_call;
mod ideal;
mod images;
mod inequations;
mod irreducible_component;
mod listing;
mod merged;
mod options;
pub(crate) mod over_field;
mod parametric;
mod plane;
mod points;
mod problem;
mod saturation;
mod solution;
mod univariate;
mod vanishing;

pub use certainty::Certainty;
pub use chain::Chain;
pub(crate) use general::sets_from_rur;
pub use groebner_call::groebner;
pub use ideal::{GroebnerBasis, GroebnerOptions};
pub use images::{Combined, Images, combine_images, compute_images};
pub use irreducible_component::IrreducibleComponent;
pub use listing::Listing;
pub(crate) use listing::surd::split_square;
pub use merged::MergedRur;
pub use options::{SolveOptions, Strategy, TriangularForm};
pub use parametric::{ReorderOptions, minimal_polynomial, reorder};
pub(crate) use points::values::{Evaluation, ball_value};
pub use points::{Interval, Point, Points, roots};
pub(crate) use points::{decimal, power_of_ten, rounded};
pub use solution::{Component, Rur, SigmaClass, Solution, TriangularSet};

use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Context, Error, Job, Result};

/// Finds the common zeros of `polynomials` over the algebraic closure of their field.
///
/// There may be any number of equations and unknowns. Two plane curves have a dedicated solver, which is the fastest.
/// The [field](PolynomialRing::generators) and the [constraints](PolynomialRing::constraints) of their ring apply.
pub fn solve(context: &Context, polynomials: &[Polynomial], options: &SolveOptions) -> Result<Solution> {
    Job::run(context, |job| solve_in(context, polynomials, options, job))
}

/// [`solve`], as one step of a longer call.
pub(crate) fn solve_in(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Solution> {
    problem::solve(context, polynomials, options, job)
}

/// The ring of the polynomials. Fails if there are none, or if their rings differ.
fn common_ring(polynomials: &[Polynomial]) -> Result<&PolynomialRing> {
    let ring = polynomials.first().ok_or_else(|| Error::bad_input("the system has no polynomial"))?.ring();
    ring.check_members(polynomials)?;
    Ok(ring)
}
