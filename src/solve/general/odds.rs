//! How many fresh primes must confirm a result. `docs/certainty.md` explains the estimates.

use crate::arith::{PRIME_BITS, PrimeSource};

/// Where the estimate leaves less than this for each prime, it is taken to be this.
const LEAST_BITS_PER_PRIME: f64 = 2.0;

/// A wrong result passes only the primes that divide an integer of `bad_bits` bits, and `attempt` results came before it.
pub fn witnesses(error_bits: u32, bad_bits: f64, attempt: usize, source: &PrimeSource) -> usize {
    (bits_needed(error_bits, attempt) / bits_per_prime(bad_bits, source)).ceil() as usize
}

/// Minus the logarithm of the chance that a random prime divides an integer of `bad_bits` bits.
pub fn bits_per_prime(bad_bits: f64, source: &PrimeSource) -> f64 {
    (source.pool_bits() - (bad_bits / f64::from(PRIME_BITS) + 1.0).log2()).max(LEAST_BITS_PER_PRIME)
}

/// Minus the logarithm of one attempt's share of the error. The shares of all attempts add up to less than half of it.
pub fn bits_needed(error_bits: u32, attempt: usize) -> f64 {
    f64::from(error_bits) + 2.0 + 2.0 * (attempt as f64 + 1.0).log2()
}
