//! The portable implementation of [`Lanes`]: one lane, for any modulus. Every value is fully reduced.

use super::Lanes;
use crate::arith::WordModulus;

#[derive(Clone, Copy)]
pub struct Scalar(pub WordModulus);

impl Lanes for Scalar {
    const WIDTH: usize = 1;
    type Vector = u64;
    type Sum = (u128, u64);

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn load_cycle(self, words: &[u64], _period: usize) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn store(self, v: u64, words: &mut [u64]) {
        words[0] = v;
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn encode(self, v: u64) -> u64 {
        if v < self.0.p { v } else { self.0.reduce(v.into()) }
    }

    #[inline(always)]
    fn decode(self, v: u64) -> u64 {
        v
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.0.mul(a, b)
    }

    #[inline(always)]
    fn reduce(self, a: u64) -> u64 {
        a
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [u64; N], b: [u64; N]) -> u64 {
        self.0.dot((0..N).map(|i| (a[i], b[i])))
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        (0, 0)
    }

    #[inline(always)]
    fn accumulate(self, (low, carries): Self::Sum, a: u64, b: u64) -> Self::Sum {
        let (low, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
        (low, carries + u64::from(carry))
    }

    #[inline(always)]
    fn reduce_sum(self, (low, carries): Self::Sum) -> u64 {
        self.0.reduce_sum(low, carries)
    }

    #[inline(always)]
    fn accumulate_exact(self, [high, low]: [u64; 2], a: u64, b: u64) -> [u64; 2] {
        let product = u128::from(a) * u128::from(b);
        [high + (product >> 52) as u64, low + (product as u64 & ((1 << 52) - 1))]
    }

    #[inline(always)]
    fn zero_mask(self, a: u64) -> u32 {
        u32::from(a == 0)
    }

    #[inline(always)]
    fn zip(self, a: u64, b: u64) -> (u64, u64) {
        (a, b)
    }

    #[inline(always)]
    fn unzip(self, a: u64, b: u64) -> (u64, u64) {
        (a, b)
    }

    #[inline(always)]
    fn with_target_features<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
}
