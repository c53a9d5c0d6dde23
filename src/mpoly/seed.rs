//! Seeds the random choices of a call with a SHA-256 hash of the context's seed and the input.

use rand::SeedableRng;
use sha2::{Digest, Sha256};

use super::Polynomial;
use crate::arith::{PrimeSource, Random};
use crate::runtime::{Context, interrupt};

/// Hashing is fastest in long pieces.
const HASHED_AT_ONCE: usize = 1 << 12;

/// A source of random primes, and a generator for all other random choices.
pub fn random_choices(context: &Context, polynomials: &[Polynomial]) -> (PrimeSource, Random) {
    // The seed depends on every bit of the input, so an input cannot be designed to make its own primes unlucky.
    let mut random = Random::from_seed(digest(context.seed, polynomials));
    #[cfg_attr(not(test), expect(unused_mut))]
    let mut source = PrimeSource::new(Random::from_rng(&mut random));
    #[cfg(test)]
    source.force(&context.forced_primes);
    (source, random)
}

/// The SHA-256 hash of a seed and of all the terms. Stored images contain it, so the hashed bytes must never change.
pub fn digest(seed: u64, polynomials: &[Polynomial]) -> [u8; 32] {
    let (mut hash, mut bytes) = (Sha256::new_with_prefix(seed.to_le_bytes()), Vec::new());
    for polynomial in polynomials {
        bytes.extend((polynomial.terms().len() as u64).to_le_bytes());
        for (monomial, c) in polynomial.terms() {
            interrupt::poll(50 * (monomial.len() + c.numer().as_limbs().len()));
            bytes.extend(monomial.iter().flat_map(|exponent| exponent.to_le_bytes()));
            for n in [c.numer(), c.denom()] {
                bytes.extend((2 * n.as_limbs().len() as u32 + u32::from(n.is_negative())).to_le_bytes());
                bytes.extend(n.as_limbs().iter().flat_map(|limb| limb.to_le_bytes()));
            }
            if bytes.len() >= HASHED_AT_ONCE {
                hash.update(bytes.drain(..).as_slice());
            }
        }
    }
    hash.chain_update(bytes).finalize().into()
}
