//! Exact integer convolutions by number-theoretic transforms modulo up to four fixed primes, which Garner's algorithm
//! recombines.

use std::ops::Range;

use super::buffer::AlignedBuffer;
use super::ntt::Ntt;
use super::simd::{Backend, VECTOR_PRIME_LIMIT, with_lanes};
use super::{WordModulus, slices};
use crate::runtime::cpu::Level;

/// Primes just below 2^49 that are 1 modulo 2^32.
pub const AUXILIARY_PRIMES: [u64; 4] = [0x1fffe00000001, 0x1fffc00000001, 0x1ffe700000001, 0x1ffe100000001];

/// A polynomial's transforms, one for each prime in use.
pub struct Spectrum(pub Vec<AlignedBuffer>);

/// For each auxiliary prime, its transform and the inverses modulo it of the earlier primes.
pub struct AuxiliaryPrimes([(Ntt, Vec<u64>); 4]);

/// The number of auxiliary primes whose product exceeds `2^bits`.
pub fn prime_count_for(bits: f64) -> usize {
    (bits / 48.99).ceil() as usize
}

/// Each pair's transforms modulo the auxiliary prime of index `prime`.
pub fn pairs_at_prime<'a>(pairs: &[(&'a Spectrum, &'a Spectrum)], prime: usize) -> Vec<(&'a [u64], &'a [u64])> {
    pairs.iter().map(|(a, b)| (&a.0[prime][..], &b.0[prime][..])).collect()
}

impl AuxiliaryPrimes {
    pub fn new(level: Level) -> Self {
        Self(std::array::from_fn(|i| {
            let word = WordModulus::new(AUXILIARY_PRIMES[i]);
            let inverses = AUXILIARY_PRIMES[..i].iter().filter_map(|&q| word.inv(q % word.p)).collect();
            (Ntt::new(word, Backend::new(word, level)), inverses)
        }))
    }

    /// The transforms of length `len` modulo the first `prime_count` primes. No entry of `a` exceeds `max_entry`.
    pub fn transform(&self, a: &[u64], max_entry: u64, len: usize, prime_count: usize) -> Spectrum {
        let forward = |(ntt, _): &(Ntt, _)| {
            if max_entry < VECTOR_PRIME_LIMIT {
                return ntt.forward(a, len);
            }
            // A partial reduction. The primes are so close to 2^49 that two steps leave less than 2^50.
            let p = ntt.word.p;
            ntt.forward(&a.iter().map(|&c| c - (c >> 49) * p).map(|c| c - (c >> 49) * p).collect::<Vec<u64>>(), len)
        };
        Spectrum(self.0[..prime_count].iter().map(forward).collect())
    }

    /// The coefficients in `range` of a sum of products, as mixed-radix digits, one vector for each prime: a
    /// coefficient is `d[0] + q[0] * (d[1] + q[1] * ...)`, where `q` are the primes.
    pub fn convolve(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        len: usize,
        prime_count: usize,
        range: Range<usize>,
    ) -> Vec<Vec<u64>> {
        let mut digits: Vec<Vec<u64>> = Vec::new();
        for (i, (ntt, inverses)) in self.0[..prime_count].iter().enumerate() {
            let mut digit = ntt.convolve(&pairs_at_prime(pairs, i), len, range.clone());
            for (lower, &inverse) in digits.iter().zip(inverses) {
                let digit = &mut digit[..];
                with_lanes!(ntt.backend, |l| slices::scale_difference(l, digit, lower, inverse));
            }
            digits.push(digit);
        }
        digits
    }
}
