//! Four residues as signed integers held exactly in doubles, for primes below 2^49.
//!
//! A fused multiply-add recovers the part of a product that rounding drops. A quotient by `p` that
//! is estimated from a sum of size `c * p^2` errs by at most `1/2 + c/8`. So `reduce` gives at most
//! `p/2` and a rounding error, and three products of tight values (at most `0.7 p`) give a tight one.
//!
//! SAFETY, for every block here: an `Avx2` exists only where the processor has AVX2 and FMA, and
//! each pointer comes from a slice whose length was just checked.

use std::arch::x86_64::*;

use super::Lanes;

/// Adding this rounds a number below 2^51 to an integer.
const ROUND: f64 = (3u64 << 51) as f64;
/// Adding this rounds a number below 2^101 to a multiple of 2^50.
const SPLIT: f64 = (3u128 << 101) as f64;
/// A double from 2^52 to 2^53 holds an integer in its low bits.
const INTEGER: f64 = (1u64 << 52) as f64;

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

    /// `high` minus the multiple of `p` that is nearest to `whole`.
    #[inline(always)]
    fn cancel(self, high: __m256d, whole: __m256d) -> __m256d {
        unsafe {
            let round = _mm256_set1_pd(ROUND);
            let quotient = _mm256_sub_pd(_mm256_fmadd_pd(whole, _mm256_set1_pd(self.reciprocal), round), round);
            _mm256_fnmadd_pd(quotient, _mm256_set1_pd(self.p), high)
        }
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;
    type Vector = __m256d;

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m256d {
        unsafe { _mm256_loadu_pd(words[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn load_cycle(self, words: &[u64], period: usize) -> __m256d {
        match period {
            1 => self.splat(words[0]),
            2 => unsafe {
                let pair = _mm_loadu_pd(words[..2].as_ptr().cast());
                _mm256_set_m128d(pair, pair)
            },
            _ => self.load(words),
        }
    }

    #[inline(always)]
    fn store(self, v: __m256d, words: &mut [u64]) {
        unsafe { _mm256_storeu_pd(words[..4].as_mut_ptr().cast(), v) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256d {
        unsafe { _mm256_set1_pd(f64::from_bits(word)) }
    }

    #[inline(always)]
    fn encode(self, v: __m256d) -> __m256d {
        unsafe {
            let integer = _mm256_set1_pd(INTEGER);
            self.reduce(_mm256_sub_pd(_mm256_or_pd(v, integer), integer))
        }
    }

    #[inline(always)]
    fn decode(self, v: __m256d) -> __m256d {
        unsafe {
            let integer = _mm256_set1_pd(INTEGER);
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(v, _mm256_setzero_pd());
            let least = _mm256_add_pd(v, _mm256_and_pd(negative, _mm256_set1_pd(self.p)));
            _mm256_xor_pd(_mm256_add_pd(least, integer), integer)
        }
    }

    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        unsafe { _mm256_add_pd(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        unsafe { _mm256_sub_pd(a, b) }
    }

    #[inline(always)]
    fn mul(self, a: __m256d, b: __m256d) -> __m256d {
        unsafe {
            let high = _mm256_mul_pd(a, b);
            _mm256_add_pd(self.cancel(high, high), _mm256_fmsub_pd(a, b, high))
        }
    }

    #[inline(always)]
    fn reduce(self, a: __m256d) -> __m256d {
        self.cancel(a, a)
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [__m256d; N], b: [__m256d; N]) -> __m256d {
        unsafe {
            let split = _mm256_set1_pd(SPLIT);
            let mut high = _mm256_fmadd_pd(a[0], b[0], split);
            let mut low = _mm256_fmadd_pd(a[0], b[0], _mm256_sub_pd(split, high));
            for i in 1..N {
                let next = _mm256_fmadd_pd(a[i], b[i], high);
                low = _mm256_add_pd(low, _mm256_fmadd_pd(a[i], b[i], _mm256_sub_pd(high, next)));
                high = next;
            }
            let high = _mm256_sub_pd(high, split);
            let sum = _mm256_add_pd(self.cancel(high, _mm256_add_pd(high, low)), low);
            if N > 3 { self.reduce(sum) } else { sum }
        }
    }

    #[inline(always)]
    fn zero_mask(self, a: __m256d) -> u32 {
        unsafe { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_EQ_OQ>(a, _mm256_setzero_pd())) as u32 }
    }

    #[inline(always)]
    fn zip(self, a: __m256d, b: __m256d) -> (__m256d, __m256d) {
        unsafe {
            let (even, odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            (_mm256_permute2f128_pd::<0x20>(even, odd), _mm256_permute2f128_pd::<0x31>(even, odd))
        }
    }

    #[inline(always)]
    fn unzip(self, a: __m256d, b: __m256d) -> (__m256d, __m256d) {
        unsafe {
            let (even, odd) = (_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b));
            (_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd))
        }
    }

    #[inline(always)]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma")]
        fn call<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        unsafe { call(kernel) }
    }
}
