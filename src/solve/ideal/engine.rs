//! Computes reduced bases over the coefficient field of a ring, with the random choices of one call.

use rug::Integer;

use super::modular::{Basis, Target};
use super::rational;
use crate::arith::{PrimeField, PrimeSource, Random, match_field};
use crate::mpoly::{Polynomial, random_choices};
use crate::runtime::{Context, Job, Result};
use crate::solve::SolveOptions;
use crate::solve::general::system::IntegerSystem;

pub struct Engine<'a> {
    pub context: &'a Context,
    pub primes: PrimeSource,
    pub random: Random,
    pub error_bits: u32,
    pub certify: bool,
    /// The number of bases so far.
    pub count: u32,
    /// Whether all of them are proved.
    pub is_proved: bool,
    pub job: &'a Job,
}

impl<'a> Engine<'a> {
    /// The random choices are seeded by the context and by `input`.
    pub fn new(context: &'a Context, input: &[Polynomial], options: &SolveOptions, job: &'a Job) -> Self {
        let ((primes, random), SolveOptions { error_bits, certify, .. }) = (random_choices(context, input), options);
        Self { context, primes, random, error_bits: *error_bits, certify: *certify, count: 0, is_proved: true, job }
    }

    /// The error bits of one more step. The probabilities of error of all steps add up to less than the allowed one.
    pub fn next_error_bits(&mut self) -> u32 {
        self.count += 1;
        self.error_bits + 1 + 2 * self.count.next_power_of_two().ilog2()
    }

    /// The basis of polynomials whose ring lists the greatest variable first. Over Q its coefficients are coprime
    /// integers, and modulo a prime it is monic.
    pub fn basis(&mut self, generators: &[Polynomial], target: &Target) -> Result<Basis<Integer>> {
        let equations = IntegerSystem::new(generators)?;
        let error_bits = self.next_error_bits();
        let basis = match_field!(generators[0].ring().field(), self.job, {
            Rationals => rational::basis(&equations, target, error_bits, &mut self.primes, self.job)?,
            Finite(field) => {
                let error_bits = Some(error_bits).filter(|_| !self.certify);
                let (Basis { table, grevlex_leads, is_proved }, _) =
                    target.basis(&field, equations.image(&field), (error_bits, false), &mut self.random)?;
                Basis { table: table.map(|c| field.lift(&c)), grevlex_leads, is_proved }
            },
        });
        self.is_proved &= basis.is_proved;
        Ok(basis)
    }
}
