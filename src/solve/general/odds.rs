//! How many fresh primes must confirm a result. `docs/certainty.md` explains the estimates.

use crate::arith::{PRIME_BITS, PrimeSource};

/// Where the estimate leaves less than this for each prime, it is taken to be this.
const LEAST_BITS_PER_PRIME: f64 = 2.0;

/// A wrong result passes only the primes that divide an integer of `bad_bits` bits, and `attempt` results came before it.
pub fn witnesses(error_bits: u32, bad_bits: f64, attempt: usize, source: &PrimeSource) -> usize {
    let each = source.pool_bits() - (bad_bits / f64::from(PRIME_BITS) + 1.0).log2();
    count(error_bits, each.max(LEAST_BITS_PER_PRIME), attempt)
}

/// How many witnesses it takes if a wrong result passes each with probability `2^-each`.
pub fn count(error_bits: u32, each: f64, attempt: usize) -> usize {
    let share = 2.0 + 2.0 * (attempt as f64 + 1.0).log2();
    ((f64::from(error_bits) + share) / each).ceil() as usize
}
