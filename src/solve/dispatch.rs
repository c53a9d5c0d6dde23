//! Chooses the solver from the shape of a system, and its arithmetic from the coefficient field.

use super::answer::Answer;
use super::assignment::{check_names, has_value, substituted};
use super::options::{SolveOptions, TriangularForm};
use super::solution::{Certainty, Solution};
use super::{common_ring, general, parametric, plane, univariate};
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

/// Checks the options, and runs the solver that suits the system.
pub fn solve(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    exchange: &mut ImageExchange,
    job: &Job,
) -> Result<Solution> {
    options.validate()?;
    let ring = common_ring(polynomials)?;
    if !options.values.is_empty() {
        check_names(ring, &options.values)?;
        let mut rest = SolveOptions { values: Vec::new(), ..options.with_implied_parameters(ring)? };
        rest.parameters.retain(|name| !has_value(&options.values, name));
        rest.unknowns.retain(|name| !has_value(&options.values, name));
        if rest.parameters.is_empty() && rest.first.take().is_some() {
            rest.triangular.get_or_insert(TriangularForm::Small);
        }
        return solve(context, &substituted(polynomials, &options.values, job)?, &rest, exchange, job);
    }
    let options = &options.with_implied_parameters(ring)?;
    let solver = match (polynomials, ring.variable_count()) {
        _ if !options.parameters.is_empty() => match exchange {
            ImageExchange::Local => return parametric::solve(context, polynomials, options, job),
            _ => return Err(Error::Unsupported("images are shared only for systems without parameters".into())),
        },
        _ if options.first.is_some() => {
            return Err(Error::bad_input("only a system with parameters can stop at its first polynomials"));
        }
        ([f, g], 2) if f.is_zero() && g.is_zero() => {
            return Answer::new(2, Certainty::Proved).into_solution(ring, options);
        }
        ([_, _], 2) => Solver::Plane,
        (_, 0) => return Err(Error::bad_input("the system has no unknown")),
        _ if options.sigma => {
            return Err(Error::Unsupported("signatures are defined for two equations in two unknowns".into()));
        }
        (_, 1) => return univariate::solve(context, polynomials, options, job)?.into_solution(ring, options),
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
    ) -> Result<Solution> {
        let ring = polynomials[0].ring();
        let (mut primes, mut random) = random_choices(context, polynomials);
        let answer = match_field!(ring.field(), job, {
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
        });
        answer.into_solution(ring, options)
    }
}
