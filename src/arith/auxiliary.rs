//! Convolutions of words over the integers, modulo up to four fixed primes.

use std::ops::Range;

use super::buffer::Aligned;
use super::ntt::Transformer;
use super::simd::{Backend, VECTOR_PRIME_LIMIT, with_lanes};
use super::{WordModulus, slices};
use crate::runtime::cpu::Level;

/// Primes just below 2^49 that are 1 modulo 2^32.
pub const AUXILIARY_PRIMES: [u64; 4] = [0x1fffe00000001, 0x1fffc00000001, 0x1ffe700000001, 0x1ffe100000001];

/// A polynomial's transforms, one for each prime in use.
pub struct Spectrum(pub Vec<Aligned>);

/// Each prime's transforms, and the inverses of the primes before it.
pub struct Auxiliary([(Transformer, Vec<u64>); 4]);

/// How many of the primes hold numbers of this many bits.
pub fn primes_for(bits: f64) -> usize {
    (bits / 48.99).ceil() as usize
}

/// The `prime`-th transforms of each pair.
pub fn pairs_at<'a>(pairs: &[(&'a Spectrum, &'a Spectrum)], prime: usize) -> Vec<(&'a [u64], &'a [u64])> {
    pairs.iter().map(|(a, b)| (&a.0[prime][..], &b.0[prime][..])).collect()
}

impl Auxiliary {
    pub fn new(level: Level) -> Self {
        Self(std::array::from_fn(|i| {
            let word = WordModulus::new(AUXILIARY_PRIMES[i]);
            let inverses = AUXILIARY_PRIMES[..i].iter().filter_map(|&q| word.inv(q % word.p)).collect();
            (Transformer::new(word, Backend::new(word, level)), inverses)
        }))
    }

    /// The transforms modulo the first `primes` primes, of words that are at most `largest`.
    pub fn transform(&self, a: &[u64], largest: u64, len: usize, primes: usize) -> Spectrum {
        let forward = |(transformer, _): &(Transformer, _)| {
            if largest < VECTOR_PRIME_LIMIT {
                return transformer.forward(a, len);
            }
            // The primes are so near 2^49 that two steps leave less than 2^50.
            let p = transformer.word.p;
            transformer
                .forward(&a.iter().map(|&c| c - (c >> 49) * p).map(|c| c - (c >> 49) * p).collect::<Vec<u64>>(), len)
        };
        Spectrum(self.0[..primes].iter().map(forward).collect())
    }

    /// The coefficients in `range` of a sum of products, as Garner's digits: each coefficient is
    /// `d[0] + q[0] * (d[1] + q[1] * ...)`, where `q` are the primes.
    pub fn convolve(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        len: usize,
        primes: usize,
        range: Range<usize>,
    ) -> Vec<Vec<u64>> {
        let mut digits: Vec<Vec<u64>> = Vec::new();
        for (i, (transformer, inverses)) in self.0[..primes].iter().enumerate() {
            let mut digit = transformer.convolve(&pairs_at(pairs, i), len, range.clone());
            for (lower, &inverse) in digits.iter().zip(inverses) {
                let digit = &mut digit[..];
                with_lanes!(transformer.backend, |l| slices::scale_difference(l, digit, lower, inverse));
            }
            digits.push(digit);
        }
        digits
    }
}
