//! Eight residues in Montgomery's form with radix 2^52, for odd primes below 2^49. Tight and loose values are
//! fully reduced. A lazy one of weight `w` is below `2wp` in its low 52 bits, and its other bits mean nothing.
//! The instructions sit behind a trait, so that tests run this code on any processor.

use super::{Lanes, PreparedFactor};
use crate::arith::WordModulus;

const RADIX: u64 = 1 << 52;

/// The AVX-512 instructions that the kernels use, on eight 64-bit words.
pub trait Avx512Ops: Copy {
    type Words: Copy;

    fn load(self, words: &[u64]) -> Self::Words;
    fn store(self, v: Self::Words, words: &mut [u64]);
    fn splat(self, word: u64) -> Self::Words;
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn sub(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn min(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn and(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn shift_right_52(self, a: Self::Words) -> Self::Words;
    /// `sum` plus the low 52 bits of the product of the low 52 bits of `a` and `b`.
    fn madd_low(self, sum: Self::Words, a: Self::Words, b: Self::Words) -> Self::Words;
    /// `sum` plus the high 52 bits of that product.
    fn madd_high(self, sum: Self::Words, a: Self::Words, b: Self::Words) -> Self::Words;
    fn zero_mask(self, a: Self::Words) -> u32;
    /// Picks from the sixteen words of `a` and then `b`.
    fn permute(self, a: Self::Words, indices: Self::Words, b: Self::Words) -> Self::Words;
    fn with_target_features<T>(self, kernel: impl FnOnce() -> T) -> T;
}

#[derive(Clone, Copy)]
pub struct Ifma<U> {
    ops: U,
    p: u64,
    /// The inverse of `p` modulo 2^52.
    inverse: u64,
    radix_squared: u64,
    /// The quotient of 2^52 by `p`.
    reciprocal: u64,
}

impl<U: Avx512Ops> Ifma<U> {
    pub fn new(ops: U, word: WordModulus) -> Self {
        let p = word.p;
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        let radix = RADIX % p;
        Self { ops, p, inverse: inverse % RADIX, radix_squared: word.mul(radix, radix), reciprocal: RADIX / p }
    }

    #[inline(always)]
    fn permute(self, a: U::Words, indices: [u64; 8], b: U::Words) -> U::Words {
        self.ops.permute(a, self.ops.load(&indices), b)
    }
}

impl<U: Avx512Ops> Lanes for Ifma<U> {
    const WIDTH: usize = 8;
    const MANY_REGISTERS: bool = true;
    type Vector = U::Words;
    type Sum = [U::Words; 2];

    #[inline(always)]
    fn load(self, words: &[u64]) -> U::Words {
        self.ops.load(words)
    }

    #[inline(always)]
    fn load_cycle(self, words: &[u64], period: usize) -> U::Words {
        let v = self.load(words);
        match period {
            1 => self.splat(words[0]),
            2 => self.permute(v, [0, 1, 0, 1, 0, 1, 0, 1], v),
            4 => self.permute(v, [0, 1, 2, 3, 0, 1, 2, 3], v),
            _ => v,
        }
    }

    #[inline(always)]
    fn store(self, v: U::Words, words: &mut [u64]) {
        self.ops.store(v, words);
    }

    #[inline(always)]
    fn splat(self, word: u64) -> U::Words {
        self.ops.splat(word)
    }

    #[inline(always)]
    fn encode(self, v: U::Words) -> U::Words {
        self.mul(v, self.splat(self.radix_squared))
    }

    #[inline(always)]
    fn decode(self, v: U::Words) -> U::Words {
        self.mul(v, self.splat(1))
    }

    #[inline(always)]
    fn add(self, a: U::Words, b: U::Words) -> U::Words {
        let sum = self.ops.add(a, b);
        self.ops.min(sum, self.ops.sub(sum, self.splat(self.p)))
    }

    #[inline(always)]
    fn sub(self, a: U::Words, b: U::Words) -> U::Words {
        let difference = self.ops.sub(a, b);
        self.ops.min(difference, self.ops.add(difference, self.splat(self.p)))
    }

    #[inline(always)]
    fn mul(self, a: U::Words, b: U::Words) -> U::Words {
        self.dot([a], [b])
    }

    #[inline(always)]
    fn reduce(self, a: U::Words) -> U::Words {
        a
    }

    /// The sum is below `8 p^2 <= 2^52 p`, so its high part is below `p`.
    #[inline(always)]
    fn dot<const N: usize>(self, a: [U::Words; N], b: [U::Words; N]) -> U::Words {
        let (ops, zero) = (self.ops, self.splat(0));
        let (mut low, mut high) = (zero, zero);
        for i in 0..N {
            low = ops.madd_low(low, a[i], b[i]);
            high = ops.madd_high(high, a[i], b[i]);
        }
        if N > 1 {
            high = ops.add(high, ops.shift_right_52(low));
        }
        let multiple = ops.madd_low(zero, low, self.splat(self.inverse));
        self.sub(high, ops.madd_high(zero, multiple, self.splat(self.p)))
    }

    /// Shoup's precomputation: the decoded `c`, and the quotient `q` of `2^52 c` by `p`. The remainder of that division
    /// is `encoded`, so `q` is its product with `-1/p` modulo 2^52.
    #[inline(always)]
    fn prepare_factor(self, encoded: U::Words) -> PreparedFactor<Self> {
        let quotient = self.ops.madd_low(self.splat(0), encoded, self.splat(RADIX - self.inverse));
        let carry = self.ops.min(encoded, self.splat(1));
        [self.ops.madd_high(carry, quotient, self.splat(self.p)), quotient]
    }

    /// Shoup's product: the estimate of its quotient by `p` is too small by less than 2.
    #[inline(always)]
    fn mul_prepared(self, a: U::Words, [c, quotient]: PreparedFactor<Self>) -> U::Words {
        let (ops, zero) = (self.ops, self.splat(0));
        ops.madd_low(ops.madd_low(zero, a, c), ops.madd_high(zero, a, quotient), self.splat(RADIX - self.p))
    }

    #[inline(always)]
    fn butterfly<const K: u64>(self, a: U::Words, b: U::Words) -> (U::Words, U::Words) {
        (self.ops.add(a, b), self.ops.sub(self.ops.add(a, self.splat(2 * K * self.p)), b))
    }

    #[inline(always)]
    fn normalize_lazy(self, a: U::Words) -> U::Words {
        let ops = self.ops;
        let quotient = ops.madd_high(self.splat(0), a, self.splat(self.reciprocal));
        let rest = ops.and(ops.madd_low(a, quotient, self.splat(RADIX - self.p)), self.splat(RADIX - 1));
        ops.min(rest, ops.sub(rest, self.splat(self.p)))
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.splat(0); 2]
    }

    #[inline(always)]
    fn accumulate(self, [high, low]: Self::Sum, a: U::Words, b: U::Words) -> Self::Sum {
        [self.ops.madd_high(high, a, b), self.ops.madd_low(low, a, b)]
    }

    /// The high part is below `2p`.
    #[inline(always)]
    fn reduce_sum(self, [high, low]: Self::Sum) -> U::Words {
        let (ops, zero) = (self.ops, self.splat(0));
        let multiple = ops.madd_low(zero, low, self.splat(self.inverse));
        self.sub(self.add(high, ops.shift_right_52(low)), ops.madd_high(zero, multiple, self.splat(self.p)))
    }

    #[inline(always)]
    fn accumulate_exact(self, sum: [U::Words; 2], a: U::Words, b: U::Words) -> [U::Words; 2] {
        self.accumulate(sum, a, b)
    }

    #[inline(always)]
    fn zero_mask(self, a: U::Words) -> u32 {
        self.ops.zero_mask(a)
    }

    #[inline(always)]
    fn zip(self, a: U::Words, b: U::Words) -> (U::Words, U::Words) {
        (self.permute(a, [0, 8, 1, 9, 2, 10, 3, 11], b), self.permute(a, [4, 12, 5, 13, 6, 14, 7, 15], b))
    }

    #[inline(always)]
    fn unzip(self, a: U::Words, b: U::Words) -> (U::Words, U::Words) {
        (self.permute(a, [0, 2, 4, 6, 8, 10, 12, 14], b), self.permute(a, [1, 3, 5, 7, 9, 11, 13, 15], b))
    }

    #[inline(always)]
    fn with_target_features<T>(self, kernel: impl FnOnce() -> T) -> T {
        self.ops.with_target_features(kernel)
    }
}
