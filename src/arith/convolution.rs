//! Cyclic convolutions modulo any word-size prime: by a number-theoretic transform modulo that prime if it has the
//! roots of unity, and otherwise over the integers, through the auxiliary primes.

use std::ops::Range;
use std::sync::OnceLock;

use super::auxiliary::{AUXILIARY_PRIMES, AuxiliaryPrimes, Spectrum, pairs_at_prime, prime_count_for};
use super::ntt::Ntt;
use super::simd::{Backend, VECTOR_PRIME_LIMIT, with_lanes};
use super::{TransformSize, WordModulus, slices};
use crate::runtime::cpu::Level;

pub struct Convolver {
    direct: Ntt,
    level: Level,
    auxiliary: OnceLock<Box<AuxiliaryPrimes>>,
}

impl Convolver {
    pub fn new(word: WordModulus, backend: Backend, level: Level) -> Self {
        Self { direct: Ntt::new(word, backend), level, auxiliary: OnceLock::new() }
    }

    /// The number of auxiliary primes that the convolution over the integers needs, or 0 if the prime itself supports
    /// the transform.
    pub fn auxiliary_count(&self, size: TransformSize) -> usize {
        let p = self.direct.word.p;
        if p < VECTOR_PRIME_LIMIT && self.direct.supports(size.len) {
            return 0;
        }
        prime_count_for((p as f64 * p as f64 * size.len as f64 * size.terms as f64).log2())
    }

    fn auxiliary(&self) -> &AuxiliaryPrimes {
        self.auxiliary.get_or_init(|| Box::new(AuxiliaryPrimes::new(self.level)))
    }

    pub fn transform(&self, a: &[u64], size: TransformSize) -> Spectrum {
        match self.auxiliary_count(size) {
            0 => Spectrum(vec![self.direct.forward(a, size.len)]),
            prime_count => self.auxiliary().transform(a, self.direct.word.p - 1, size.len, prime_count),
        }
    }

    pub fn convolve(&self, pairs: &[(&Spectrum, &Spectrum)], size: TransformSize, range: Range<usize>) -> Vec<u64> {
        debug_assert!(pairs.len() <= size.terms);
        let prime_count = self.auxiliary_count(size);
        if prime_count == 0 {
            return self.direct.convolve(&pairs_at_prime(pairs, 0), size.len, range);
        }
        let word = self.direct.word;
        let (mut sum, mut radix) = (vec![0; range.len()], 1);
        for (digit, q) in self.auxiliary().convolve(pairs, size.len, prime_count, range).iter().zip(AUXILIARY_PRIMES) {
            let sum = &mut sum[..];
            with_lanes!(self.direct.backend, |l| slices::add_scaled(l, sum, radix, digit));
            radix = word.mul(radix, q % word.p);
        }
        sum
    }
}
