//! Witness counts for systems in many unknowns. `docs/certainty.md` explains the estimates.

use crate::arith::PrimeSource;
use crate::multimodular::witnesses;

/// The height bounds are far from sharp. Where they leave less than this for each prime, it is assumed to give this.
const LEAST_BITS_PER_PRIME: f64 = 2.0;

/// A wrong result passes only the primes that divide an integer of `bad_bits` bits, and `attempt` results came before it.
pub fn witness_count(error_bits: u32, bad_bits: f64, attempt: usize, source: &PrimeSource) -> usize {
    witnesses::count(witnesses::bits_needed(error_bits, attempt), bits_per_prime(bad_bits, source))
}

pub fn bits_per_prime(bad_bits: f64, source: &PrimeSource) -> f64 {
    witnesses::bits_per_prime(bad_bits, source.pool_bits()).max(LEAST_BITS_PER_PRIME)
}
