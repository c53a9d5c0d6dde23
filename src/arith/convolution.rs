//! Convolutions modulo any word-size prime: directly where it has the roots of unity, and
//! otherwise over the integers.

use std::ops::Range;
use std::sync::OnceLock;

use super::auxiliary::{AUXILIARY_PRIMES, Auxiliary, Spectrum, pairs_at, primes_for};
use super::ntt::Transformer;
use super::simd::{Backend, VECTOR_PRIME_LIMIT, with_lanes};
use super::{TransformSize, WordModulus, slices};
use crate::runtime::cpu::Level;

pub struct Convolver {
    own: Transformer,
    level: Level,
    auxiliary: OnceLock<Box<Auxiliary>>,
}

impl Convolver {
    pub fn new(word: WordModulus, backend: Backend, level: Level) -> Self {
        Self { own: Transformer::new(word, backend), level, auxiliary: OnceLock::new() }
    }

    /// How many auxiliary primes hold the convolution over the integers; none if the prime itself serves.
    pub fn auxiliary_count(&self, shape: TransformSize) -> usize {
        let p = self.own.word.p;
        if p < VECTOR_PRIME_LIMIT && self.own.supports(shape.len) {
            return 0;
        }
        primes_for((p as f64 * p as f64 * shape.len as f64 * shape.terms as f64).log2())
    }

    fn auxiliary(&self) -> &Auxiliary {
        self.auxiliary.get_or_init(|| Box::new(Auxiliary::new(self.level)))
    }

    pub fn transform(&self, a: &[u64], shape: TransformSize) -> Spectrum {
        match self.auxiliary_count(shape) {
            0 => Spectrum(vec![self.own.forward(a, shape.len)]),
            primes => self.auxiliary().transform(a, self.own.word.p - 1, shape.len, primes),
        }
    }

    pub fn convolve(&self, pairs: &[(&Spectrum, &Spectrum)], shape: TransformSize, range: Range<usize>) -> Vec<u64> {
        debug_assert!(pairs.len() <= shape.terms);
        let primes = self.auxiliary_count(shape);
        if primes == 0 {
            return self.own.convolve(&pairs_at(pairs, 0), shape.len, range);
        }
        let (word, mut sum, mut radix) = (self.own.word, vec![0; range.len()], 1);
        for (digit, q) in self.auxiliary().convolve(pairs, shape.len, primes, range).iter().zip(AUXILIARY_PRIMES) {
            let sum = &mut sum[..];
            with_lanes!(self.own.backend, |l| slices::add_scaled(l, sum, radix, digit));
            radix = word.mul(radix, q % word.p);
        }
        sum
    }
}
