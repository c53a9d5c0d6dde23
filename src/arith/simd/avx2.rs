//! Eight residues as signed integers held exactly in doubles, for primes below 2^49.
//!
//! A fused multiply-add recovers the part of a product that rounding drops. A quotient by `p` that
//! is estimated from a sum of size `c * p^2` errs by at most `1/2 + c/8`. So `reduce` gives at most
//! `p/2` and a rounding error, and three products of tight values (at most `0.7 p`) give a tight one.
//! Each product is a long chain of dependent instructions, so a vector is two registers, and
//! every step is issued for both before the next.
//!
//! SAFETY, for every block here: an `Avx2` exists only where the processor has AVX2 and FMA, and
//! each pointer comes from a slice whose length was just checked.

use std::arch::x86_64::*;

use super::Lanes;

/// Adding this rounds a number below 2^51 to an integer.
const ROUND_TO_INTEGER: f64 = (3u64 << 51) as f64;
/// Adding this rounds a number below 2^101 to a multiple of 2^50.
const ROUND_TO_HIGH_PART: f64 = (3u128 << 101) as f64;
/// A double from 2^52 to 2^53 holds an integer in its low bits.
const INTEGER_BIAS: f64 = (1u64 << 52) as f64;

/// Adding this to a product below 2^101 leaves its nearest multiple of 2^51 in the low bits.
const EXACT_HIGH_BIAS: f64 = (1u128 << 103) as f64;
/// Adding this to an integer of size at most 2^51 leaves it in the low bits.
const EXACT_LOW_BIAS: f64 = (3u64 << 51) as f64;

pub type Pair = [__m256d; 2];

/// Applies an intrinsic to both registers of its arguments.
macro_rules! both {
    ($intrinsic:expr $(, $argument:expr)*) => {
        unsafe { [$intrinsic($($argument[0]),*), $intrinsic($($argument[1]),*)] }
    };
}
pub(super) use both;

#[derive(Clone, Copy)]
pub struct Avx2 {
    p: f64,
    reciprocal: f64,
}

impl Avx2 {
    /// # Safety
    /// The processor must have AVX2 and FMA.
    pub unsafe fn new(p: u64) -> Self {
        Self { p: p as f64, reciprocal: 1.0 / p as f64 }
    }

    #[inline(always)]
    fn splat_f64(self, x: f64) -> Pair {
        [unsafe { _mm256_set1_pd(x) }; 2]
    }

    /// `a * b + c`, rounded once.
    #[inline(always)]
    fn fma(self, a: Pair, b: Pair, c: Pair) -> Pair {
        both!(_mm256_fmadd_pd, a, b, c)
    }

    /// The sum of the bit patterns, as integers modulo 2^64.
    #[inline(always)]
    fn add_bits(self, a: Pair, b: Pair) -> Pair {
        let (a, b) = (both!(_mm256_castpd_si256, a), both!(_mm256_castpd_si256, b));
        let sum = both!(_mm256_add_epi64, a, b);
        both!(_mm256_castsi256_pd, sum)
    }

    /// A value congruent to a sum of products, and at most a few times `p`.
    #[inline(always)]
    fn loose_sum(self, [high, low]: [Pair; 2]) -> Pair {
        let high = self.sub(high, self.splat_f64(ROUND_TO_HIGH_PART));
        self.add(self.subtract_multiple(high, self.add(high, low)), low)
    }

    /// `high` minus the multiple of `p` that is nearest to `estimate`.
    #[inline(always)]
    fn subtract_multiple(self, high: Pair, estimate: Pair) -> Pair {
        let (round, p) = (self.splat_f64(ROUND_TO_INTEGER), self.splat_f64(self.p));
        let quotient = self.sub(self.fma(estimate, self.splat_f64(self.reciprocal), round), round);
        both!(_mm256_fnmadd_pd, quotient, p, high)
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 8;
    type Vector = Pair;
    type Sum = [Pair; 2];

    #[inline(always)]
    fn load(self, words: &[u64]) -> Pair {
        let halves = [words[..8].as_ptr().cast(), words[4..8].as_ptr().cast()];
        both!(_mm256_loadu_pd, halves)
    }

    #[inline(always)]
    fn load_cycle(self, words: &[u64], period: usize) -> Pair {
        match period {
            1 => self.splat(words[0]),
            2 => unsafe {
                let pair = _mm_loadu_pd(words[..2].as_ptr().cast());
                [_mm256_set_m128d(pair, pair); 2]
            },
            4 => [self.load(words)[0]; 2],
            _ => self.load(words),
        }
    }

    #[inline(always)]
    fn store(self, v: Pair, words: &mut [u64]) {
        let start: *mut f64 = words[..8].as_mut_ptr().cast();
        let halves = [start, start.wrapping_add(4)];
        both!(_mm256_storeu_pd, halves, v);
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Pair {
        self.splat_f64(f64::from_bits(word))
    }

    #[inline(always)]
    fn encode(self, v: Pair) -> Pair {
        let bias = self.splat_f64(INTEGER_BIAS);
        self.reduce(self.sub(both!(_mm256_or_pd, v, bias), bias))
    }

    #[inline(always)]
    fn decode(self, v: Pair) -> Pair {
        let (bias, zero, p) = (self.splat_f64(INTEGER_BIAS), self.splat_f64(0.0), self.splat_f64(self.p));
        let negative = both!(_mm256_cmp_pd::<_CMP_LT_OQ>, v, zero);
        let shifted = self.add(self.add(v, both!(_mm256_and_pd, negative, p)), bias);
        both!(_mm256_xor_pd, shifted, bias)
    }

    #[inline(always)]
    fn add(self, a: Pair, b: Pair) -> Pair {
        both!(_mm256_add_pd, a, b)
    }

    #[inline(always)]
    fn sub(self, a: Pair, b: Pair) -> Pair {
        both!(_mm256_sub_pd, a, b)
    }

    #[inline(always)]
    fn mul(self, a: Pair, b: Pair) -> Pair {
        let high = both!(_mm256_mul_pd, a, b);
        self.add(self.subtract_multiple(high, high), both!(_mm256_fmsub_pd, a, b, high))
    }

    #[inline(always)]
    fn reduce(self, a: Pair) -> Pair {
        self.subtract_multiple(a, a)
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [Pair; N], b: [Pair; N]) -> Pair {
        let split = self.splat_f64(ROUND_TO_HIGH_PART);
        let mut high = self.fma(a[0], b[0], split);
        let mut low = self.fma(a[0], b[0], self.sub(split, high));
        for i in 1..N {
            let next = self.fma(a[i], b[i], high);
            low = self.add(low, self.fma(a[i], b[i], self.sub(high, next)));
            high = next;
        }
        let high = self.sub(high, split);
        let sum = self.add(self.subtract_multiple(high, self.add(high, low)), low);
        if N > 3 { self.reduce(sum) } else { sum }
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.splat_f64(ROUND_TO_HIGH_PART), self.splat_f64(0.0)]
    }

    /// A product is below 2^96 and leaves at most 2^49 to the low part, so both parts and the quotient stay exact.
    #[inline(always)]
    fn accumulate(self, [high, low]: Self::Sum, a: Pair, b: Pair) -> Self::Sum {
        let next = self.fma(a, b, high);
        [next, self.add(low, self.fma(a, b, self.sub(high, next)))]
    }

    #[inline(always)]
    fn reduce_sum(self, sum: Self::Sum) -> Pair {
        self.reduce(self.loose_sum(sum))
    }

    #[inline(always)]
    fn add_sum(self, a: Pair, sum: Self::Sum) -> Pair {
        self.reduce(self.add(self.loose_sum(sum), a))
    }

    #[inline(always)]
    fn exact_operand(self, v: Pair) -> Pair {
        let bias = self.splat_f64(INTEGER_BIAS);
        self.sub(both!(_mm256_or_pd, v, bias), bias)
    }

    /// Both parts of the product are biased so that their bit patterns can be added as integers.
    #[inline(always)]
    fn accumulate_exact(self, sum: [Pair; 2], a: Pair, b: Pair) -> [Pair; 2] {
        let high = self.fma(a, b, self.splat_f64(EXACT_HIGH_BIAS));
        let low = self.fma(a, b, self.sub(self.splat_f64(EXACT_HIGH_BIAS + EXACT_LOW_BIAS), high));
        [self.add_bits(sum[0], high), self.add_bits(sum[1], low)]
    }

    #[inline(always)]
    fn finish_exact(self, [high, low]: [Pair; 2], count: usize) -> [Pair; 2] {
        let undo = |bias: f64| bias.to_bits().wrapping_mul(count as u64).wrapping_neg();
        let high = self.add_bits(high, self.splat(undo(EXACT_HIGH_BIAS)));
        let high = both!(_mm256_castpd_si256, high);
        // `high` counts multiples of 2^51, so its last bit moves to the low part.
        let (halved, last_bit) = (both!(_mm256_srli_epi64::<1>, high), both!(_mm256_slli_epi64::<63>, high));
        let last_bit = both!(_mm256_srli_epi64::<12>, last_bit);
        let low =
            self.add_bits(self.add_bits(low, self.splat(undo(EXACT_LOW_BIAS))), both!(_mm256_castsi256_pd, last_bit));
        [both!(_mm256_castsi256_pd, halved), low]
    }

    #[inline(always)]
    fn zero_mask(self, a: Pair) -> u32 {
        let zero = self.splat_f64(0.0);
        let equal = both!(_mm256_cmp_pd::<_CMP_EQ_OQ>, a, zero);
        let [low, high] = both!(_mm256_movemask_pd, equal);
        (low | high << 4) as u32
    }

    #[inline(always)]
    fn zip(self, a: Pair, b: Pair) -> (Pair, Pair) {
        let (even, odd) = (both!(_mm256_unpacklo_pd, a, b), both!(_mm256_unpackhi_pd, a, b));
        let (low, high) =
            (both!(_mm256_permute2f128_pd::<0x20>, even, odd), both!(_mm256_permute2f128_pd::<0x31>, even, odd));
        ([low[0], high[0]], [low[1], high[1]])
    }

    #[inline(always)]
    fn unzip(self, a: Pair, b: Pair) -> (Pair, Pair) {
        let (low, high) = ([a[0], b[0]], [a[1], b[1]]);
        let (even, odd) =
            (both!(_mm256_permute2f128_pd::<0x20>, low, high), both!(_mm256_permute2f128_pd::<0x31>, low, high));
        (both!(_mm256_unpacklo_pd, even, odd), both!(_mm256_unpackhi_pd, even, odd))
    }

    #[inline(always)]
    fn with_target_features<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma")]
        fn call<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        unsafe { call(kernel) }
    }
}
