//! Convolutions modulo any word-size prime: directly where it has the roots of unity, and
//! otherwise over the integers, modulo up to four fixed primes.

use std::ops::Range;
use std::sync::OnceLock;

use super::ntt::Transformer;
use super::simd::{Aligned, Backend, VECTOR_PRIME_LIMIT, with_lanes};
use super::{Shape, Word, slices};
use crate::cpu::Level;

/// Primes just below 2^49 that are 1 modulo 2^32.
const AUXILIARY_PRIMES: [u64; 4] = [0x1fffe00000001, 0x1fffc00000001, 0x1ffe700000001, 0x1ffe100000001];
const AUXILIARY_BITS: f64 = 48.99;

pub struct Convolver {
    own: Transformer,
    level: Level,
    auxiliary: OnceLock<Box<[Auxiliary; 4]>>,
}

struct Auxiliary {
    transformer: Transformer,
    /// The inverse of each earlier auxiliary prime.
    inverses: Vec<u64>,
}

/// A polynomial's transforms, one for each prime in use.
pub struct Spectrum(Vec<Aligned>);

impl Convolver {
    pub fn new(word: Word, backend: Backend, level: Level) -> Self {
        Self { own: Transformer::new(word, backend), level, auxiliary: OnceLock::new() }
    }

    /// How many auxiliary primes hold the convolution over the integers; none if the prime itself serves.
    pub fn auxiliary_count(&self, shape: Shape) -> usize {
        let p = self.own.word.p;
        if p < VECTOR_PRIME_LIMIT && self.own.supports(shape.len) {
            return 0;
        }
        ((p as f64 * p as f64 * shape.len as f64 * shape.terms as f64).log2() / AUXILIARY_BITS).ceil() as usize
    }

    fn auxiliary(&self, count: usize) -> &[Auxiliary] {
        let build = |i: usize| {
            let word = Word::new(AUXILIARY_PRIMES[i]);
            let inverses = AUXILIARY_PRIMES[..i].iter().filter_map(|&q| word.inv(q % word.p)).collect();
            Auxiliary { transformer: Transformer::new(word, Backend::new(word, self.level)), inverses }
        };
        &self.auxiliary.get_or_init(|| Box::new(std::array::from_fn(build)))[..count]
    }

    pub fn transform(&self, a: &[u64], shape: Shape) -> Spectrum {
        let count = self.auxiliary_count(shape);
        if count == 0 {
            return Spectrum(vec![self.own.forward(a, shape.len)]);
        }
        let forward = |Auxiliary { transformer, .. }: &Auxiliary| {
            if self.own.word.p < VECTOR_PRIME_LIMIT {
                return transformer.forward(a, shape.len);
            }
            let reduced: Vec<u64> = a.iter().map(|&c| transformer.word.reduce(c.into())).collect();
            transformer.forward(&reduced, shape.len)
        };
        Spectrum(self.auxiliary(count).iter().map(forward).collect())
    }

    pub fn convolve(&self, pairs: &[(&Spectrum, &Spectrum)], shape: Shape, range: Range<usize>) -> Vec<u64> {
        debug_assert!(pairs.len() <= shape.terms);
        let image = |transformer: &Transformer, i: usize| {
            let pairs: Vec<_> = pairs.iter().map(|(a, b)| (&a.0[i][..], &b.0[i][..])).collect();
            transformer.convolve(&pairs, shape.len, range.clone())
        };
        let count = self.auxiliary_count(shape);
        if count == 0 {
            return image(&self.own, 0);
        }
        // Garner's mixed-radix digits, each added to the sum as soon as it is known.
        let (own, mut digits) = (self.own.word, Vec::<Vec<u64>>::new());
        let (mut sum, mut radix) = (vec![0; range.len()], 1);
        for (i, Auxiliary { transformer, inverses }) in self.auxiliary(count).iter().enumerate() {
            let mut digit = image(transformer, i);
            for (lower, &inverse) in digits.iter().zip(inverses) {
                let digit = &mut digit[..];
                with_lanes!(transformer.backend, |l| slices::scale_difference(l, digit, lower, inverse));
            }
            let (sum, addend) = (&mut sum[..], &digit[..]);
            with_lanes!(self.own.backend, |l| slices::add_scaled(l, sum, radix, addend));
            radix = own.mul(radix, transformer.word.p % own.p);
            digits.push(digit);
        }
        sum
    }
}
