//! Sums of products modulo a prime below 2^31, in AVX2's 64-bit integers. A product takes two instructions, where it
//! takes four in doubles.
//!
//! A packed value is a signed residue of size at most about `p/2`. A partial value is any congruent signed word within
//! the bound of [`Narrow::new`].
//!
//! SAFETY, for every block here: an `Avx2` exists only where the processor has AVX2 and FMA.

use std::arch::asm;
use std::arch::x86_64::*;

use super::avx2::{Avx2, Pair, both};
use super::sums::SumLanes;

pub const NARROW_PRIME_LIMIT: u64 = 1 << 31;
/// A longer sum would save no time.
const MAX_CAPACITY: u64 = 64;

type Words = [__m256i; 2];

#[derive(Clone, Copy)]
pub struct Narrow {
    lanes: Avx2,
    p: i64,
    reciprocal: f64,
    /// The residue of 2^32 of least absolute value.
    radix: i64,
    capacity: usize,
}

#[inline(always)]
fn words(a: Pair) -> Words {
    both!(_mm256_castpd_si256, a)
}

#[inline(always)]
fn doubles(a: Words) -> Pair {
    both!(_mm256_castsi256_pd, a)
}

#[inline(always)]
fn splat(word: i64) -> Words {
    [unsafe { _mm256_set1_epi64x(word) }; 2]
}

/// `sum` plus the products of the signed low halves. From the intrinsic, the compiler makes a sign extension that
/// doubles the time.
#[inline]
#[target_feature(enable = "avx2")]
fn multiply_add(mut sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
    unsafe {
        asm!(
            "vpmuldq {product}, {a}, {b}",
            "vpaddq {sum}, {sum}, {product}",
            sum = inout(ymm_reg) sum,
            a = in(ymm_reg) a,
            b = in(ymm_reg) b,
            product = out(ymm_reg) _,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    sum
}

impl Narrow {
    pub fn new(lanes: Avx2, p: u64) -> Self {
        let radix = (((1 << 32) + p / 2) % p) as i64 - (p / 2) as i64;
        // The quotient in `normalize` is estimated in doubles, which adds less than `p / 2^16` to the remainder.
        let (max_packed, max_partial) = (p / 2 + p / (1 << 16) + 1, (radix.unsigned_abs() << 31) + (1 << 32));
        let capacity = ((i64::MAX as u64 - max_partial) / (max_packed * max_packed)).min(MAX_CAPACITY) as usize;
        Self { lanes, p: p as i64, reciprocal: 1.0 / p as f64, radix, capacity }
    }
}

impl SumLanes for Narrow {
    const TILE: usize = 4;
    type Lanes = Avx2;
    type Sum = Words;

    #[inline(always)]
    fn lanes(self) -> Avx2 {
        self.lanes
    }

    #[inline(always)]
    fn capacity(self) -> usize {
        self.capacity
    }

    #[inline(always)]
    fn empty_sum(self) -> Words {
        splat(0)
    }

    #[inline(always)]
    fn accumulate(self, sum: Words, a: Pair, b: Pair) -> Words {
        let (a, b) = (words(a), words(b));
        both!(multiply_add, sum, a, b)
    }

    /// The signed high half times the residue of 2^32, plus the unsigned low half.
    #[inline(always)]
    fn fold(self, partial: Pair, sum: Words) -> Pair {
        let (partial, radix, zero) = (words(partial), splat(self.radix), splat(0));
        let total = both!(_mm256_add_epi64, partial, sum);
        let (high, low) = (both!(_mm256_srli_epi64::<32>, total), both!(_mm256_blend_epi32::<0xaa>, total, zero));
        doubles(both!(multiply_add, low, high, radix))
    }

    #[inline(always)]
    fn pack(self, a: Pair) -> Pair {
        self.normalize(a)
    }

    /// The remainder fits in 32 bits, so it needs only the low half of the quotient.
    #[inline(always)]
    fn normalize(self, a: Pair) -> Pair {
        let [low_bias, high_bias] = [(1u64 << 52) as f64, (1u128 << 84) as f64 + (1u64 << 63) as f64];
        let constant = |x: f64| x.to_bits() as i64;
        let (a, low_exponent, high_exponent) = (words(a), splat(constant(low_bias)), splat(constant(high_bias)));
        // Each half becomes the mantissa of a double, and the biases are subtracted.
        let (low, high) = (both!(_mm256_blend_epi32::<0xaa>, a, low_exponent), both!(_mm256_srli_epi64::<32>, a));
        let (low, high) = (doubles(low), doubles(both!(_mm256_xor_si256, high, high_exponent)));
        let biases = doubles(splat(constant(high_bias + low_bias)));
        let high = both!(_mm256_sub_pd, high, biases);
        let estimate = both!(_mm256_add_pd, high, low);
        let (reciprocal, round) = (doubles(splat(constant(self.reciprocal))), doubles(splat(constant(1.5 * low_bias))));
        let (quotient, minus_p, one) =
            (words(both!(_mm256_fmadd_pd, estimate, reciprocal, round)), splat(-self.p), splat(1));
        let (remainder, zero) = (both!(multiply_add, a, quotient, minus_p), splat(0));
        doubles(both!(multiply_add, zero, remainder, one))
    }

    #[inline(always)]
    fn unpack(self, a: Pair) -> Pair {
        let (a, zero, p) = (words(a), splat(0), splat(self.p));
        let is_negative = both!(_mm256_cmpgt_epi64, zero, a);
        let correction = both!(_mm256_and_si256, is_negative, p);
        doubles(both!(_mm256_add_epi64, a, correction))
    }
}
