//! Two curves in the plane. `docs/algorithms.md` describes the method.

mod answer;
mod attempt;
mod certify;
mod curves;
mod error_bounds;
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

use answer::Answer;

use super::{Certainty, Solution, SolveOptions};
use crate::arith::{Fp, IntegersMod, PrimeSource, Random};
use crate::mpoly::Polynomial;
use crate::multimodular::exchange::ImageExchange;
use crate::runtime::{Job, Result};

pub fn solve(
    curves: [&Polynomial; 2],
    options: &SolveOptions,
    (mut source, exchange): (PrimeSource, &mut ImageExchange),
    mut random: Random,
    job: &Job,
) -> Result<Solution> {
    let ring = curves[0].ring();
    let (mut f, mut g) = (curves[0].to_rows(job)?, curves[1].to_rows(job)?);
    if f.is_empty() && g.is_empty() {
        let certainty = Certainty::Proved;
        return Ok(Solution {
            ring: ring.clone(),
            dimension: 2,
            common_factor: None,
            certainty,
            rur: None,
            triangular: None,
            sigma: None,
            parameters: None,
        });
    } else if f.is_empty() {
        f.clone_from(&g);
    } else if g.is_empty() {
        g.clone_from(&f);
    }
    let answer: Answer = match ring.characteristic().to_u64() {
        Some(p @ 1..) => prime_field::solve(&Fp::new(p, job), [f, g], options, &mut random)?,
        None => {
            prime_field::solve(&IntegersMod::new(ring.characteristic().clone(), job), [f, g], options, &mut random)?
        }
        Some(0) => rational::solve([f, g], options, (&mut source, exchange), &mut random, job)?,
    };
    Ok(answer.into_solution(ring, options))
}
