//! Vectors of residues. A kernel is written once over [`Lanes`], and [`with_lanes!`] runs it on the
//! instructions chosen at run time. Kernels and all they call must be `#[inline(always)]`, and pass
//! no vector to a closure: code that is not inlined is compiled without the vector instructions.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(any(test, target_arch = "x86_64"))]
mod ifma;
#[cfg(test)]
mod model;
#[cfg(target_arch = "x86_64")]
mod narrow;
mod scalar;
mod sum_backend;
mod sums;
mod terms;
#[cfg(test)]
mod tests;

use super::WordModulus;
use crate::runtime::cpu::{Instructions, Level};

pub use scalar::Scalar;
pub use sum_backend::SumBackend;
pub(crate) use sum_backend::with_sums;
pub use sums::{SumLanes, Wide};
pub use terms::Terms;

/// The vector levels serve primes below this bound.
pub const VECTOR_PRIME_LIMIT: u64 = 1 << 49;
/// The largest number of products in a [`Lanes::Sum`].
pub const SUM_TERMS: usize = 14;
/// The largest number of products in a sum of [`Lanes::accumulate_exact`].
pub const EXACT_TERMS: usize = 2047;
/// No vector has more lanes than this.
pub const MAX_WIDTH: usize = 8;

/// A multiplier with its precomputation, from [`Lanes::prepare_factor`].
pub type PreparedFactor<L> = [<L as Lanes>::Vector; 2];

/// Arithmetic modulo one prime on `WIDTH` residues at once, in an encoding private to the implementation.
///
/// Reduction may be delayed, so each operation states the range of its values. A *tight* value comes from `encode`,
/// `reduce`, `dot`, or `mul` of two tight values. A sum of up to eight tight values is *loose*. It may go to `reduce`,
/// or to `mul` with a value from `encode` or `reduce`, which gives a loose value as large as two tight ones.
///
/// Transforms work on *lazy* values, which only `mul_prepared`, `butterfly` and `normalize_lazy` accept. The *weight*
/// of a lazy value bounds its size: a tight value is lazy of weight 1, and no weight may exceed 4. In the default
/// methods, lazy values are just tight and loose ones.
pub trait Lanes: Copy {
    const WIDTH: usize;
    /// Whether there are enough registers for an inner loop to keep one more vector rather than reload it.
    const MANY_REGISTERS: bool = false;
    type Vector: Copy;
    /// A sum of products that has not been reduced.
    type Sum: Copy;

    /// The first `WIDTH` words, bit for bit.
    fn load(self, words: &[u64]) -> Self::Vector;
    /// The first `period` words, repeated. `period` divides `WIDTH`, and `words` has `WIDTH` entries.
    fn load_cycle(self, words: &[u64], period: usize) -> Self::Vector;
    fn store(self, v: Self::Vector, words: &mut [u64]);
    /// `word` in every lane, bit for bit. The zero word is the residue zero in every form.
    fn splat(self, word: u64) -> Self::Vector;
    /// Encodes integers that are below the prime or below [`VECTOR_PRIME_LIMIT`], or below twice that limit for a prime
    /// close to it.
    fn encode(self, v: Self::Vector) -> Self::Vector;
    /// Decodes a tight value to integers below the prime.
    fn decode(self, v: Self::Vector) -> Self::Vector;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn reduce(self, a: Self::Vector) -> Self::Vector;
    /// The sum of `N` products of tight values, for `N` from 1 to 8.
    fn dot<const N: usize>(self, a: [Self::Vector; N], b: [Self::Vector; N]) -> Self::Vector;
    fn empty_sum(self) -> Self::Sum;
    /// Adds a product of values from `encode` or `reduce`. A sum holds [`SUM_TERMS`] of them.
    fn accumulate(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// Reduces a sum of products to a tight value.
    fn reduce_sum(self, sum: Self::Sum) -> Self::Vector;
    /// A tight value plus a sum of products, as [`Self::reduce`] would give it.
    #[inline(always)]
    fn add_sum(self, a: Self::Vector, sum: Self::Sum) -> Self::Vector {
        self.reduce(self.add(a, self.reduce_sum(sum)))
    }
    /// Bit `i` is set if lane `i` of a tight value is zero.
    fn zero_mask(self, a: Self::Vector) -> u32;

    /// Converts integers below 2^52 to operands of `accumulate_exact`. The three exact methods ignore the prime.
    #[inline(always)]
    fn exact_operand(self, v: Self::Vector) -> Self::Vector {
        v
    }
    /// Adds a product below 2^101 to an exact sum, which starts as two zero vectors and holds [`EXACT_TERMS`] products.
    fn accumulate_exact(self, sum: [Self::Vector; 2], a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// An exact sum of `count` products as words `[high, low]`. It is `high * 2^52 + low`, where `low` is signed.
    #[inline(always)]
    fn finish_exact(self, sum: [Self::Vector; 2], _count: usize) -> [Self::Vector; 2] {
        sum
    }

    /// Interleaves: `a0 b0 a1 b1 ...`, over two vectors.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    /// The inverse of `zip`.
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);

    /// Calls `kernel` inside a function that is compiled with these lanes' target features.
    fn with_target_features<T>(self, kernel: impl FnOnce() -> T) -> T;

    /// Prepares a tight value to multiply many lazy ones.
    #[inline(always)]
    fn prepare_factor(self, c: Self::Vector) -> PreparedFactor<Self> {
        [c; 2]
    }

    /// The product of a lazy `a` and a prepared factor. It has weight 1.
    #[inline(always)]
    fn mul_prepared(self, a: Self::Vector, c: PreparedFactor<Self>) -> Self::Vector {
        self.mul(a, c[0])
    }

    /// `a + b` and `a - b`, where `b` has weight `K`. Weights add up.
    #[inline(always)]
    fn butterfly<const K: u64>(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector) {
        (self.add(a, b), self.sub(a, b))
    }

    /// Converts a lazy value to the tight or loose one that `mul`, `add` and `sub` would have given. The result has
    /// weight 1.
    #[inline(always)]
    fn normalize_lazy(self, a: Self::Vector) -> Self::Vector {
        a
    }

    /// The residue of `n` in every lane.
    #[inline(always)]
    fn constant(self, n: u64) -> Self::Vector {
        self.encode(self.splat(n))
    }

    /// The negative of a tight value, which is tight.
    #[inline(always)]
    fn neg(self, a: Self::Vector) -> Self::Vector {
        self.sub(self.splat(0), a)
    }

    #[inline(always)]
    fn all_zero(self, a: Self::Vector) -> bool {
        self.zero_mask(a) == (1 << Self::WIDTH) - 1
    }

    #[inline(always)]
    fn pow(self, base: Self::Vector, exponent: usize) -> Self::Vector {
        if exponent == 0 {
            return self.constant(1);
        }
        let mut power = base;
        for bit in (0..exponent.ilog2()).rev() {
            power = self.mul(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, base);
            }
        }
        power
    }

    /// Like `load`, but a short slice is padded with zeros.
    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> Self::Vector {
        if words.len() >= Self::WIDTH {
            return self.load(words);
        }
        let mut padded = [0; MAX_WIDTH];
        for (i, word) in padded[..Self::WIDTH].iter_mut().enumerate() {
            *word = words.get(i).copied().unwrap_or(0);
        }
        self.load(&padded)
    }

    /// Like `store`, but a short slice gets the lanes that fit.
    #[inline(always)]
    fn store_partial(self, v: Self::Vector, words: &mut [u64]) {
        if words.len() >= Self::WIDTH {
            return self.store(v, words);
        }
        let mut padded = [0; MAX_WIDTH];
        self.store(v, &mut padded);
        for (i, &lane) in padded[..Self::WIDTH].iter().enumerate() {
            if let Some(word) = words.get_mut(i) {
                *word = lane;
            }
        }
    }
}

/// The implementation of [`Lanes`] that is chosen for one prime.
#[derive(Clone, Copy)]
pub enum Backend {
    Scalar(Scalar),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(ifma::Ifma<avx512::Avx512>),
    #[cfg(test)]
    Model(ifma::Ifma<model::Model>),
}

impl Backend {
    pub fn new(word: WordModulus, level: Level) -> Self {
        match level.instructions() {
            _ if word.p >= VECTOR_PRIME_LIMIT => Self::Scalar(Scalar(word)),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: a `Level` names only instructions that the processor has.
            Instructions::Avx512 if word.p != 2 => {
                Self::Avx512(ifma::Ifma::new(unsafe { avx512::Avx512::new() }, word))
            }
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above, and the AVX-512 level includes AVX2 and FMA.
            Instructions::Avx2 | Instructions::Avx512 => Self::Avx2(unsafe { avx2::Avx2::new(word.p) }),
            #[cfg(test)]
            Instructions::Avx512Model if word.p != 2 => Self::Model(ifma::Ifma::new(model::Model, word)),
            _ => Self::Scalar(Scalar(word)),
        }
    }
}

/// `with_lanes!(backend, |l| kernel(l, ...))` compiles the kernel for every level and runs one.
macro_rules! with_lanes {
    ($backend:expr, |$l:ident| $body:expr) => {
        match $backend {
            $crate::arith::simd::Backend::Scalar($l) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::arith::simd::Backend::Avx2($l) => $crate::arith::simd::Lanes::with_target_features(
                $l,
                #[inline(always)]
                move || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::arith::simd::Backend::Avx512($l) => $crate::arith::simd::Lanes::with_target_features(
                $l,
                #[inline(always)]
                move || $body,
            ),
            #[cfg(test)]
            $crate::arith::simd::Backend::Model($l) => $body,
        }
    };
}
pub(crate) use with_lanes;
