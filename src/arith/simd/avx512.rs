//! The real AVX-512 instructions, one intrinsic for each method.
//!
//! SAFETY, for every block here: an `Avx512` exists only where the processor has AVX-512 F and IFMA,
//! and each pointer comes from a slice whose length was just checked.

use std::arch::x86_64::*;

use super::ifma::Avx512Ops;

#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    /// # Safety
    /// The processor must have AVX2, FMA, and AVX-512 F and IFMA.
    pub unsafe fn new() -> Self {
        Self(())
    }
}

impl Avx512Ops for Avx512 {
    type Words = __m512i;

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m512i {
        unsafe { _mm512_loadu_si512(words[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, v: __m512i, words: &mut [u64]) {
        unsafe { _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), v) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn min(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_min_epu64(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn shift_right_52(self, a: __m512i) -> __m512i {
        unsafe { _mm512_srli_epi64::<52>(a) }
    }

    #[inline(always)]
    fn madd_low(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_madd52lo_epu64(sum, a, b) }
    }

    #[inline(always)]
    fn madd_high(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_madd52hi_epu64(sum, a, b) }
    }

    #[inline(always)]
    fn zero_mask(self, a: __m512i) -> u32 {
        unsafe { _mm512_cmpeq_epi64_mask(a, _mm512_setzero_si512()).into() }
    }

    #[inline(always)]
    fn permute(self, a: __m512i, indices: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_permutex2var_epi64(a, indices, b) }
    }

    #[inline(always)]
    fn with_target_features<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma,avx512f,avx512ifma")]
        fn call<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        unsafe { call(kernel) }
    }
}
