//! The field of integers modulo a prime below 2^64.

use std::ops::Range;

use rand::Rng;
use rug::Integer;

use super::auxiliary::Spectrum;
use super::convolution::Convolver;
use super::ring::{euclid_classical, mul_by_rows};
use super::simd::{Backend, SumBackend, with_lanes};
use super::{EuclidRow, Field, PrimeField, Random, Residues, Ring, TransformSize, WordModulus, euclid, slices};
use crate::runtime::cutoffs::{GMP_REMAINDER_LIMBS, HALF_GCD_DEGREE, TRANSFORM_LENGTH, VECTOR_LENGTH};
use crate::runtime::{Error, Job, Result, interrupt};

/// Elements are `u64` below the prime.
pub struct Fp {
    pub word: WordModulus,
    pub backend: Backend,
    pub sum_backend: SumBackend,
    convolver: Convolver,
    /// The residues of the powers of 2^64.
    radix_powers: [u64; GMP_REMAINDER_LIMBS],
    job: Job,
}

impl Fp {
    /// `p` must be prime.
    pub fn new(p: u64, job: &Job) -> Self {
        let word = WordModulus::new(p);
        let backend = Backend::new(word, job.level());
        let mut radix_powers = [1; GMP_REMAINDER_LIMBS];
        (1..radix_powers.len()).for_each(|i| radix_powers[i] = word.reduce(u128::from(radix_powers[i - 1]) << 64));
        Self {
            word,
            backend,
            sum_backend: SumBackend::new(p, backend),
            convolver: Convolver::new(word, backend, job.level()),
            radix_powers,
            job: job.clone(),
        }
    }

    /// The entries in the encoding of the vector kernels.
    pub fn encoded(&self, a: &[u64]) -> Vec<u64> {
        let mut words = vec![0; a.len()];
        let out = &mut words[..];
        with_lanes!(self.backend, |l| slices::encode(l, a, out));
        words
    }

    /// `1, base, base^2, ...`: `count` powers.
    pub fn powers(&self, base: u64, count: usize) -> Vec<u64> {
        let (mut powers, mut step) = (vec![1], base);
        while powers.len() < count {
            let done = powers.len();
            powers.extend_from_within(..done.min(count - done));
            self.scale(&mut powers[done..], &step);
            step = self.word.mul(step, step);
        }
        powers.truncate(count);
        powers
    }

    /// Inverts every entry with one inversion (Montgomery's trick). Fails if an entry is zero.
    pub fn invert_all(&self, a: &mut [u64]) -> Result<()> {
        if a.len() < 2 * VECTOR_LENGTH {
            let prefixes: Vec<u64> =
                a.iter().scan(1, |product, &x| Some(std::mem::replace(product, self.word.mul(*product, x)))).collect();
            let mut inverse = self.inv(&a.last().zip(prefixes.last()).map_or(1, |(x, prefix)| self.mul(x, prefix)))?;
            for (x, prefix) in a.iter_mut().zip(prefixes).rev() {
                (*x, inverse) = (self.word.mul(inverse, prefix), self.word.mul(inverse, *x));
            }
            return Ok(());
        }
        let (low, high) = a.split_at_mut(a.len().div_ceil(2));
        let paired = high.len();
        let mut products = low.to_vec();
        self.mul_entries(&mut products[..paired], high);
        self.invert_all(&mut products)?;
        low[..paired].swap_with_slice(high);
        low[paired..].fill(1);
        self.mul_entries(low, &products);
        self.mul_entries(high, &products);
        Ok(())
    }
}

impl Ring for Fp {
    type Elem = u64;
    type Spectrum = Spectrum;

    fn job(&self) -> &Job {
        &self.job
    }

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn number(&self, n: u64) -> u64 {
        if n < self.word.p { n } else { n % self.word.p }
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.word.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.word.sub(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.word.mul(*a, *b)
    }

    fn inv(&self, a: &u64) -> Result<u64> {
        self.word.inv(*a).ok_or_else(|| Error::internal("division by zero in a prime field"))
    }

    fn transform_cutoff(&self) -> usize {
        TRANSFORM_LENGTH * self.convolver.auxiliary_count(TransformSize::new(128, 1)).max(1)
    }

    fn transform(&self, a: &[u64], size: TransformSize) -> Spectrum {
        self.convolver.transform(a, size)
    }

    fn convolve(&self, pairs: &[(&Spectrum, &Spectrum)], size: TransformSize, range: Range<usize>) -> Vec<u64> {
        self.convolver.convolve(pairs, size, range)
    }

    fn scale(&self, a: &mut [u64], &c: &u64) {
        if a.len() < VECTOR_LENGTH {
            return a.iter_mut().for_each(|x| *x = self.word.mul(*x, c));
        }
        interrupt::poll(2 * a.len());
        with_lanes!(self.backend, |l| slices::scale(l, a, c));
    }

    fn mul_entries(&self, a: &mut [u64], b: &[u64]) {
        let b = &b[..a.len()];
        interrupt::poll(2 * a.len());
        with_lanes!(self.backend, |l| slices::mul_entries(l, a, b));
    }

    fn add_scaled(&self, a: &mut [u64], &c: &u64, b: &[u64]) {
        let len = a.len().min(b.len());
        let (a, b) = (&mut a[..len], &b[..len]);
        if len < VECTOR_LENGTH {
            return a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.word.add(*x, self.word.mul(y, c)));
        }
        interrupt::poll(2 * len);
        with_lanes!(self.backend, |l| slices::add_scaled(l, a, c, b));
    }

    fn combination(&self, rows: &[u64], offsets: &[usize], factors: &[u64], len: usize) -> Vec<u64> {
        interrupt::poll(offsets.len() * len);
        let factors = &self.encoded(factors)[..];
        with_lanes!(self.backend, |l| slices::combination(l, rows, offsets, factors, len))
    }

    fn mul_classical(&self, short: &[u64], long: &[u64]) -> Vec<u64> {
        if long.len() >= 3 * short.len() + VECTOR_LENGTH && !matches!(self.backend, Backend::Scalar(_)) {
            return mul_by_rows(self, short, long);
        }
        interrupt::poll(100 + short.len() * long.len());
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(long.len());
            self.word.dot(short[first..].iter().copied().zip(long[..=k - first].iter().rev().copied()))
        };
        (0..short.len() + long.len() - 1).map(coefficient).collect()
    }
}

impl Field for Fp {
    const HALF_GCD_DEGREE: usize = HALF_GCD_DEGREE;

    fn characteristic(&self) -> Integer {
        self.word.p.into()
    }

    fn as_residues(&self) -> Option<&dyn Residues<u64>> {
        Some(self)
    }

    fn order(&self) -> Integer {
        self.word.p.into()
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.random_range(0..self.word.p)
    }

    fn euclid(&self, rows: &mut [EuclidRow<u64>; 2], stop: usize) -> Result<()> {
        if rows[1][0].len() <= stop + 1 {
            return euclid_classical(self, rows, stop);
        }
        with_lanes!(self.backend, |l| euclid::run(l, rows, stop));
        self.job.check()
    }
}

impl PrimeField for Fp {
    fn reduce(&self, n: &Integer) -> u64 {
        if n.as_limbs().len() > self.radix_powers.len() {
            return self.word.reduce_integer(n);
        }
        let residue = self.word.dot(n.as_limbs().iter().copied().zip(self.radix_powers.iter().copied()));
        if n.is_negative() { self.word.neg(residue) } else { residue }
    }

    fn lift(&self, a: &u64) -> Integer {
        (*a).into()
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;
    use crate::testing::{fields, random};

    #[test]
    fn integers_are_reduced_on_both_sides_of_the_cutoff() {
        for field in fields() {
            for n in (0..GMP_REMAINDER_LIMBS as u32 + 3)
                .flat_map(|limbs| [(Integer::from(1) << (64 * limbs)) - 1, -Integer::from(3).pow(40 * limbs)])
            {
                assert_eq!(field.reduce(&n), n.modulo(&field.characteristic()));
            }
        }
    }

    #[test]
    fn batched_inverses_and_powers_match_single_ones() {
        for field in fields() {
            for len in [0, 1, 2, 15, 16, 17, 101] {
                let mut random = random(len as u64);
                let units: Vec<u64> = (0..len).map(|_| field.random(&mut random).max(1)).collect();
                let mut inverses = units.clone();
                field.invert_all(&mut inverses).unwrap();
                assert!(units.iter().zip(&inverses).all(|(a, b)| field.mul(a, b) == 1));
                let base = field.random(&mut random);
                let expected: Vec<u64> = (0..len).map(|e| field.word.pow(base, e as u64)).collect();
                assert_eq!(field.powers(base, len), expected);
            }
        }
    }
}
