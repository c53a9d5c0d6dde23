//! Witness counts for systems in many unknowns. `docs/certainty.md` explains the estimates.

use crate::arith::PrimeSource;
use crate::multimodular::witnesses;

/// Bad luck almost never makes even a second attempt necessary, so this many failures mean a bug.
pub const MAX_ATTEMPTS: usize = 32;
/// The shortcuts modulo a prime err far more rarely than the prime is unlucky, which the witnesses allow for.
pub const SHORTCUT_ERROR_BITS: u32 = 60;
/// A prime is assumed to be unlucky with probability at most `2^-MIN_BITS_PER_PRIME`, even where the height bounds,
/// which are far from sharp, do not show it.
const MIN_BITS_PER_PRIME: f64 = 2.0;

/// How many witness primes must confirm a candidate, after `attempt` earlier candidates, if a wrong one passes only at
/// primes that divide an integer of `bad_bits` bits.
pub fn witness_count(error_bits: u32, bad_bits: f64, attempt: usize, primes: &PrimeSource) -> usize {
    witnesses::count(witnesses::bits_needed(error_bits, attempt), bits_per_prime(bad_bits, primes))
}

/// The `b` such that a random prime divides a given integer of `bad_bits` bits with probability at most `2^-b`.
pub fn bits_per_prime(bad_bits: f64, primes: &PrimeSource) -> f64 {
    witnesses::bits_per_prime(bad_bits, primes.pool_bits()).max(MIN_BITS_PER_PRIME)
}
