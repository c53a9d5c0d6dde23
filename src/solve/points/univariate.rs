//! The roots in the coefficient field of a polynomial in one variable, from its squarefree decomposition.

use super::exact::{Parametrization, concatenated};
use super::{Points, separate};
use crate::arith::{Integers, Ring, match_field};
use crate::factor::{Decomposition, Factorization, OverIntegers, OverPrimeField, decompose_in};
use crate::mpoly::{Polynomial, random_choices};
use crate::poly::dense;
use crate::runtime::{Context, Error, Job, Result};

/// The roots that lie in the rationals, or in the prime field, exactly and with their multiplicities.
/// The polynomial's ring has one variable. This is much faster than factoring.
pub fn roots(context: &Context, polynomial: &Polynomial) -> Result<Points> {
    Job::run(context, |job| {
        polynomial.ring().check_plain("`roots`, unlike `roots_over`,")?;
        if polynomial.ring().variable_count() != 1 || polynomial.terms().len() == 0 {
            return Err(Error::bad_input("roots need a polynomial that is not zero, in a ring with one variable"));
        }
        let ring = Integers(job.without_progress());
        let input = std::slice::from_ref(polynomial);
        let kind = Decomposition::Squarefree;
        let points = match_field!(polynomial.ring().field(), ring.job(), {
            Rationals => {
                let parts = decompose_in(&mut OverIntegers::new(context, input, job), polynomial, kind)?;
                let mut primes = random_choices(context, input).0;
                concatenated(parametrizations(&ring, &parts).map(|part| part.rational_points(&ring, &mut primes)))
            },
            Finite(field) => {
                let parts = decompose_in(&mut OverPrimeField::new(context, input, &field), polynomial, kind)?;
                concatenated(parametrizations(&ring, &parts).map(|part| part.points_modulo(&field)))
            },
        })?;
        Ok(Points { ring: polynomial.ring().clone(), bits: u32::MAX, points: separate::sorted(points, job)? })
    })
}

/// Each squarefree part as an RUR whose one coordinate is the root itself.
fn parametrizations(ring: &Integers, parts: &Factorization) -> impl Iterator<Item = Parametrization> {
    parts.factors().iter().map(|(part, multiplicity)| {
        let polynomial = part.to_coefficients();
        Parametrization {
            multiplicity: *multiplicity,
            denominator: dense::derivative(ring, &polynomial),
            numerators: vec![dense::variable_numerator(ring, &polynomial)],
            polynomial,
        }
    })
}
