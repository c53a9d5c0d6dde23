//! Solving systems: the dispatcher, its options and its results.

mod options;
mod plane;
mod points;
mod solution;

use rand::SeedableRng;
use sha2::{Digest, Sha256};

pub use options::{SolveOptions, Strategy, TriangularForm};
pub use points::{Interval, Point, Points};
pub(crate) use points::{decimal, power_of_ten, rounded};
pub use solution::{Certainty, Component, Rur, SigmaClass, Solution, TriangularSet};

use crate::arith::{PrimeSource, Random};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::poly::Polynomial;

/// Finds the common zeros of `polynomials` over the algebraic closure of their field.
///
/// Two polynomials in two variables are solved; any other shape gives [`Error::Unsupported`].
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
    options.validate()?;
    let ring = polynomials.first().ok_or_else(|| Error::bad_input("the system has no polynomial"))?.ring();
    if polynomials.iter().any(|f| f.ring() != ring) {
        return Err(Error::bad_input("the polynomials belong to different rings"));
    }
    let mut random = seeded_by_input(context.seed, polynomials);
    #[cfg_attr(not(test), expect(unused_mut))]
    let mut source = PrimeSource::new(Random::from_rng(&mut random));
    #[cfg(test)]
    source.force(&context.forced_primes);
    match polynomials {
        [f, g] if ring.len() == 2 => plane::solve([f, g], options, source, random, job),
        _ => Err(Error::Unsupported(format!(
            "only two equations in two unknowns are supported, and this system has {} in {} ({})",
            polynomials.len(),
            ring.len(),
            ring.variables().join(", ")
        ))),
    }
}

/// A generator that depends on the seed and on every bit of the input, so that no input can be
/// built to be unlucky for the primes that it will get.
fn seeded_by_input(seed: u64, polynomials: &[Polynomial]) -> Random {
    let mut hash = Sha256::new_with_prefix(seed.to_le_bytes());
    for polynomial in polynomials {
        hash.update((polynomial.terms().len() as u64).to_le_bytes());
        for (monomial, c) in polynomial.terms() {
            monomial.iter().for_each(|exponent| hash.update(exponent.to_le_bytes()));
            for n in [c.numer(), c.denom()] {
                hash.update((2 * n.as_limbs().len() as u32 + u32::from(n.is_negative())).to_le_bytes());
                n.as_limbs().iter().for_each(|limb| hash.update(limb.to_le_bytes()));
            }
        }
    }
    Random::from_seed(hash.finalize().into())
}
