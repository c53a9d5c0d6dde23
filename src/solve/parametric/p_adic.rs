//! The answer over Q where there is no parameter, by p-adic lifting of the solutions modulo one prime. For a minimal
//! polynomial this is Schost's 3.5, with the prime in place of the parameters.

use rug::Integer;

use super::fibre::{ParametricProblem, ReferenceFibre};
use super::fibre_lifting::StartingSets;
use crate::arith::{Fp, PrimeField, Random, Ring};
use crate::lift::{AdicRings, PrimePowers};
use crate::multimodular::{primes_to_reach, rational_reconstruction};
use crate::runtime::Result;

/// The blocks with their denominators cleared, which the caller must confirm. The precision doubles until rational
/// reconstruction succeeds. `None` if a random choice is unlucky.
pub fn lift(
    field: &Fp,
    problem: &ParametricProblem,
    reference: &ReferenceFibre,
    random: &mut Random,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let job = field.job();
    let Some(fibre) = problem.replay(field, reference, &[], random)? else { return Ok(None) };
    let Some(start) = StartingSets::new(field, problem, &reference.shape, &fibre, random)? else { return Ok(None) };
    let adic = PrimePowers::new(field.word.p, job);
    let mut lifting = start.lifting(|c| field.lift(c), |system| system);
    // An unlucky prime can merge two values of the first unknown, and then no precision gives rational numbers.
    let max_precision = primes_to_reach(0.0, 2.0 * problem.family.unlucky_bits() + 128.0);
    let mut precision = 1;
    while precision < max_precision {
        precision *= 2;
        job.reserve(start.bytes_per_word() * (precision + 2) as f64)?;
        let Some(blocks) = lifting.blocks(&adic, precision)? else { return Ok(None) };
        let ring = adic.ring(precision);
        let reconstructed = |block: &Vec<Integer>| rational_reconstruction(block, &ring.modulus, &Integer::ZERO, job);
        if let Some(blocks) = blocks.iter().map(reconstructed).collect::<Result<_>>()? {
            return Ok(Some(blocks));
        }
    }
    Ok(None)
}
