//! Solving over number fields and GF(p^k), without parameters. `docs/number-fields.md` describes the method.
//!
//! The *absolute* system has the generators of the field as further unknowns, and their tower as further equations. Its
//! solutions are those of all the conjugate systems together. The *relative* answer is that over the field itself.

mod relative;
mod split_primes;
#[cfg(test)]
mod tests;
mod tower;

pub use tower::{adjoin, complex_roots, extended, with_generators};

use super::inequations;
use super::options::SolveOptions;
use super::solution::Solution;
use crate::factor::gcd_with_cofactors;
use crate::mpoly::{Polynomial, all_to_ring};
use crate::runtime::{Context, Error, Job, Result};

pub fn solve(
    context: &Context,
    equations: &[Polynomial],
    inequations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Solution> {
    let ring = equations[0].ring();
    let unknown_count = ring.variable_count() - ring.generators().len();
    let are_two_curves = equations.len() == 2 && unknown_count == 2;
    if unknown_count == 0 {
        return Err(Error::bad_input("the system has no unknown"));
    } else if are_two_curves
        && inequations.is_empty()
        && let Some(answer) = split_primes::solve(context, equations, options, job)?
    {
        return relative::export(answer, ring, options);
    } else if options.sigma {
        return Err(Error::Unsupported(
            "over an extension, signatures need two coprime curves, no inequation, and a small number field".into(),
        ));
    }
    let solution = from_absolute(context, equations, inequations, options, job)?;
    if !are_two_curves || solution.dimension != 1 {
        return Ok(solution);
    }
    // The isolated points are those of the cofactors that lie off the common curve.
    let (mut curve, cofactors) = gcd_with_cofactors(context, equations, &ring.tower(), job)?;
    let isolated = from_absolute(context, &cofactors, &[inequations, &[curve.clone()]].concat(), options, job)?;
    for g in inequations {
        while let (shared, quotients) = gcd_with_cofactors(context, &[curve.clone(), g.clone()], &ring.tower(), job)?
            && !shared.is_in_field()
        {
            curve = quotients[0].clone();
        }
    }
    Ok(Solution { dimension: 1, common_factor: Some(curve), ..isolated })
}

fn from_absolute(
    context: &Context,
    equations: &[Polynomial],
    inequations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Solution> {
    let ring = equations[0].ring();
    let plain = ring.with_variables(ring.variables())?;
    let system = all_to_ring(&[&ring.tower(), equations].concat(), &plain)?;
    // With a zero polynomial added, one unknown and one generator do not pass for two curves.
    let system = [system, vec![Polynomial::zero(&plain)]].concat();
    let inner = options.with_more_error_bits(1);
    let absolute =
        inequations::solve(context, &system, &all_to_ring(inequations, &plain)?, &inner, &job.subtask(0.0..0.7))?;
    relative::convert(context, absolute, equations, options, &job.subtask(0.7..1.0))
}
