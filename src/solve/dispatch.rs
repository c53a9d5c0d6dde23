//! Chooses the solver from the shape of a system, and its arithmetic from the coefficient field.

use super::answer::Answer;
use super::assignment::{check_names, substituted};
use super::certainty::Certainty;
use super::options::SolveOptions;
use super::solution::Solution;
use super::{common_ring, general, plane, univariate};
use crate::arith::match_field;
use crate::mpoly::{Polynomial, random_choices};
use crate::multimodular::exchange::ImageExchange;
use crate::runtime::{Context, Error, Job, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Solver {
    /// Two equations in two unknowns.
    Plane,
    General,
}

/// Solves equations over a prime field, without parameters, and exchanges the images modulo primes.
pub fn solve(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    exchange: &mut ImageExchange,
    job: &Job,
) -> Result<Solution> {
    options.validate()?;
    let ring = common_ring(polynomials)?;
    let options = &options.with_implied_parameters(ring)?;
    if !options.values.is_empty() {
        check_names(ring, &options.values)?;
        let system = substituted(polynomials, &options.values, job)?;
        return ring
            .check_plain("sharing images")
            .and_then(|()| solve(context, &system, &options.after_substitution(), exchange, job));
    } else if !options.parameters.is_empty() {
        return Err(Error::Unsupported("images are shared only for systems without parameters".into()));
    }
    options.check_plain(ring, "sharing images")?;
    answer(context, polynomials, options, exchange, job)?.into_solution(ring, options)
}

/// Runs the solver that suits the equations, which have no parameters and lie over a prime field.
pub fn answer(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    exchange: &mut ImageExchange,
    job: &Job,
) -> Result<Answer> {
    let solver = match (polynomials, polynomials[0].ring().variable_count()) {
        _ if options.first.is_some() => {
            return Err(Error::bad_input("only a system with parameters can stop at its first polynomials"));
        }
        ([f, g], 2) if f.is_zero() && g.is_zero() => {
            return Ok(Answer::new(2, Certainty::Proved));
        }
        ([_, _], 2) => Solver::Plane,
        (_, 0) => return Err(Error::bad_input("the system has no unknown")),
        _ if options.sigma => {
            return Err(Error::Unsupported("signatures are defined for two equations in two unknowns".into()));
        }
        (_, 1) => return univariate::solve(context, polynomials, options, job),
        _ => Solver::General,
    };
    solver.run(context, polynomials, options, exchange, job)
}

impl Solver {
    /// Runs this solver over the coefficient field of the polynomials.
    pub fn run(
        self,
        context: &Context,
        polynomials: &[Polynomial],
        options: &SolveOptions,
        exchange: &mut ImageExchange,
        job: &Job,
    ) -> Result<Answer> {
        let ring = polynomials[0].ring();
        let (mut primes, mut random) = random_choices(context, polynomials);
        Ok(match_field!(ring.field(), job, {
            Rationals => match self {
                Self::Plane => {
                    let curves = plane::dense_curves(polynomials, job)?;
                    plane::over_rationals(curves, options, &mut primes, exchange, &mut random, job)?
                }
                Self::General => {
                    general::over_rationals(polynomials, options, &mut primes, exchange, &mut random, job)?
                }
            },
            Finite(field) => match self {
                Self::Plane => {
                    let curves = plane::dense_curves(polynomials, job)?;
                    plane::over_prime_field(&field, curves, options, &mut random)?
                }
                Self::General => general::over_prime_field(&field, polynomials, options, &mut random)?,
            },
        }))
    }
}
