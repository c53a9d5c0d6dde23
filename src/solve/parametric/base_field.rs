//! Dispatch on the coefficient field. Problems over Q use the multimodular method, and those over a prime field are
//! solved directly.

use super::fibre::ParametricProblem;
use super::free_variables::JacobianMatroid;
use super::generic::GenericSolution;
use crate::arith::{PrimeField, PrimeSource, Random, match_field};
use crate::linalg::MatrixKernels;
use crate::mpoly::{Polynomial, random_choices};
use crate::runtime::{Context, Job, Result};

/// The steps that depend on the coefficient field, with the random choices of one call.
pub trait BaseField {
    fn job(&self) -> &Job;
    fn random(&mut self) -> &mut Random;
    fn solve(&mut self, problem: &ParametricProblem) -> Result<GenericSolution>;
    /// The indices in the new order, descending, of its main variables: those that are not free.
    fn main_variables(&mut self, matroid: &JacobianMatroid, error_bits: u32) -> Result<Vec<usize>>;
}

pub struct OverRationals<'a> {
    pub primes: PrimeSource,
    pub random: Random,
    pub job: &'a Job,
}

pub struct OverPrimeField<F> {
    pub field: F,
    pub random: Random,
}

/// The field of these polynomials, which also seed its random choices.
pub fn base_field<'a>(context: &Context, polynomials: &[Polynomial], job: &'a Job) -> Box<dyn BaseField + 'a> {
    let (primes, random) = random_choices(context, polynomials);
    match_field!(polynomials[0].ring().field(), job, {
        Rationals => Box::new(OverRationals { primes, random, job }),
        Finite(field) => Box::new(OverPrimeField { field, random }),
    })
}

impl BaseField for OverRationals<'_> {
    fn job(&self) -> &Job {
        self.job
    }

    fn random(&mut self) -> &mut Random {
        &mut self.random
    }

    fn solve(&mut self, problem: &ParametricProblem) -> Result<GenericSolution> {
        let Self { primes, random, job } = self;
        problem.by_components(primes, random, job)?.map_or_else(|| problem.over_rationals(primes, random, job), Ok)
    }

    fn main_variables(&mut self, matroid: &JacobianMatroid, error_bits: u32) -> Result<Vec<usize>> {
        matroid.basis_over_rationals(&mut self.primes, error_bits.into(), &mut self.random, self.job)
    }
}

impl<F: MatrixKernels + PrimeField> BaseField for OverPrimeField<F> {
    fn job(&self) -> &Job {
        self.field.job()
    }

    fn random(&mut self) -> &mut Random {
        &mut self.random
    }

    fn solve(&mut self, problem: &ParametricProblem) -> Result<GenericSolution> {
        problem.over_prime_field(&self.field, &mut self.random)
    }

    fn main_variables(&mut self, matroid: &JacobianMatroid, error_bits: u32) -> Result<Vec<usize>> {
        matroid.basis_modulo(&self.field, error_bits.into(), &mut self.random)
    }
}
