//! How many witnesses a Monte Carlo result needs. A *witness* is a fresh random prime, or a fresh value of the
//! parameters, at which a candidate is compared with a solution computed from scratch. `docs/certainty.md` has the
//! proofs.

use crate::arith::PRIME_BITS;
use crate::runtime::Result;

/// A sequential test rejects a candidate once its evidence has fallen by this many bits.
const MAX_LOST_BITS: f64 = 4.0;

/// The `b` such that an attempt may err with probability `2^-b`, after `attempt` earlier ones. These probabilities add
/// up to less than half of `2^-error_bits`.
pub fn bits_needed(error_bits: u32, attempt: usize) -> f64 {
    f64::from(error_bits) + 2.0 + 2.0 * (attempt as f64 + 1.0).log2()
}

/// The `b` such that a random prime from a pool of `2^pool_bits` divides a given integer of `bad_bits` bits with
/// probability at most `2^-b`.
pub fn bits_per_prime(bad_bits: f64, pool_bits: f64) -> f64 {
    pool_bits - (bad_bits / f64::from(PRIME_BITS) + 1.0).log2()
}

/// How many independent witnesses bring the error to `2^-needed_bits`, if each errs with probability `2^-bits_each`.
pub fn count(needed_bits: f64, bits_each: f64) -> usize {
    (needed_bits / bits_each.max(0.01)).ceil() as usize
}

/// How one witness compares with a candidate.
pub enum Comparison {
    Agrees,
    Disagrees,
    /// The solutions at the witness have another shape, or the candidate has a pole there. Either the witness or the
    /// candidate may be unlucky.
    Inconclusive,
}

/// A sequential test, which a wrong candidate passes with probability at most `2^-needed_bits` if each witness agrees
/// with it with probability at most `2^-bits_each`.
///
/// An agreement multiplies the evidence by `2^(bits_each - 1)`, and an inconclusive witness halves it. For a wrong
/// candidate the evidence is then a supermartingale, and Ville's inequality bounds the chance that it ever reaches
/// `2^needed_bits`.
pub fn sequential_test(
    needed_bits: f64,
    bits_each: f64,
    mut witness: impl FnMut() -> Result<Comparison>,
) -> Result<bool> {
    let mut evidence_bits = 0.0;
    while (-MAX_LOST_BITS..needed_bits).contains(&evidence_bits) {
        evidence_bits += match witness()? {
            Comparison::Agrees => bits_each - 1.0,
            Comparison::Inconclusive => -1.0,
            Comparison::Disagrees => return Ok(false),
        };
    }
    Ok(evidence_bits >= needed_bits)
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::random;

    #[test]
    fn a_wrong_shape_passes_as_rarely_as_promised_and_a_right_one_nearly_always() {
        let mut random = random(1);
        let mut passes = |agreement: f64| {
            let mut witness =
                || Ok(if random.random_bool(agreement) { Comparison::Agrees } else { Comparison::Inconclusive });
            (0..20_000).filter(|_| sequential_test(6.0, 3.0, &mut witness).unwrap()).count()
        };
        assert!(passes(1.0 / 8.0) <= 20_000 / 64);
        assert!(passes(7.0 / 8.0) >= 19_900);
    }
}
