//! The integers modulo a large number: a big prime, or a prime power for lifting.
//!
//! A polynomial product runs on the word-size transforms. Up to a long modulus it goes through a residue number system.
//! Beyond that, and for short polynomials, it cuts each coefficient into digits (Kronecker substitution), which is
//! quasi-linear in the degree and in the modulus's length together.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rand::Rng;
use rug::integer::Order;
use rug::{Assign, Integer};

use super::auxiliary::{AuxiliaryPrimes, Spectrum, prime_count_for};
use super::digits::{DigitJoiner, split_into_digits};
use super::rns::{Rns, RnsPrimes};
use super::{Field, PrimeField, Random, Residues, Ring, TransformSize, poll_integer};
use crate::runtime::cutoffs::{BIG_TRANSFORM_LENGTH, IFMA_RNS_BITS, RNS_BITS, RNS_LENGTH};
use crate::runtime::{Error, Job, Result, interrupt, memory};

/// The products between two polls for interruption.
const LAZY_BATCH: usize = 4;

/// Z/N, whose elements are the least non-negative residues. It implements [`Field`] even modulo a prime power, where an
/// algorithm fails if it inverts a non-unit.
#[derive(Clone)]
pub struct IntegersMod {
    pub modulus: Integer,
    auxiliary: Arc<AuxiliaryPrimes>,
    rns_primes: Arc<RnsPrimes>,
    /// Computed on first use.
    rns: Arc<OnceLock<Rns>>,
    job: Job,
}

/// How coefficients are split into digits, for one size of transform.
struct DigitLayout {
    digit_bits: u32,
    /// The words set aside for each coefficient: a power of two that holds a product's digits.
    slot: usize,
    prime_count: usize,
}

impl IntegersMod {
    pub fn new(modulus: Integer, job: &Job) -> Self {
        let auxiliary = Arc::new(AuxiliaryPrimes::new(job.level()));
        Self { modulus, auxiliary, rns_primes: Arc::default(), rns: Arc::default(), job: job.clone() }
    }

    /// A ring with another modulus, which shares this one's tables.
    pub fn with_modulus(&self, modulus: Integer) -> Self {
        let (auxiliary, rns_primes) = (self.auxiliary.clone(), self.rns_primes.clone());
        Self { modulus, auxiliary, rns_primes, rns: Arc::default(), job: self.job.clone() }
    }

    /// The residue number system, if transforms of this size use it.
    fn rns(&self, size: TransformSize) -> Option<&Rns> {
        let max_bits = if self.job.level().has_ifma() { IFMA_RNS_BITS } else { RNS_BITS };
        let is_chosen = size.len >= RNS_LENGTH && self.modulus.significant_bits() <= max_bits;
        (is_chosen && Rns::supports(&self.modulus, size))
            .then(|| self.rns.get_or_init(|| Rns::new(&self.modulus, &self.rns_primes, self.job.level())))
    }

    /// The cheaper of two layouts: digits of up to 64 bits, or twice as many of half the length.
    fn layout(&self, size: TransformSize) -> DigitLayout {
        let bits = self.modulus.significant_bits();
        let [wide_digits, narrow_digits] = [1, 2].map(|factor| {
            let digits = factor * bits.div_ceil(64).next_power_of_two();
            let digit_bits = bits.div_ceil(digits);
            let summands = size.len as f64 * size.terms as f64 * f64::from(digits);
            let slot = (2 * digits as usize - 1).next_power_of_two();
            DigitLayout {
                digit_bits,
                slot,
                prime_count: prime_count_for(2.0 * f64::from(digit_bits) + summands.log2()),
            }
        });
        if narrow_digits.slot * narrow_digits.prime_count < wide_digits.slot * wide_digits.prime_count {
            narrow_digits
        } else {
            wide_digits
        }
    }

    /// `n` modulo the modulus, in a new integer without the spare capacity of `n`.
    fn residue(&self, n: &Integer) -> Integer {
        poll_integer(n);
        n.modulo_ref(&self.modulus).into()
    }
}

impl Ring for IntegersMod {
    type Elem = Integer;
    type Spectrum = Spectrum;

    fn job(&self) -> &Job {
        &self.job
    }

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn number(&self, n: u64) -> Integer {
        Integer::from(n) % &self.modulus
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        poll_integer(a);
        let sum = Integer::from(a + b);
        if sum >= self.modulus { sum - &self.modulus } else { sum }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        poll_integer(a);
        let difference = Integer::from(a - b);
        if difference.is_negative() { difference + &self.modulus } else { difference }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        poll_integer(&self.modulus);
        Integer::from(a * b) % &self.modulus
    }

    fn inv(&self, a: &Integer) -> Result<Integer> {
        poll_integer(&self.modulus);
        a.invert_ref(&self.modulus).map(Integer::from).ok_or_else(|| Error::internal("a residue is no unit"))
    }

    fn transform_cutoff(&self) -> usize {
        BIG_TRANSFORM_LENGTH
    }

    fn transform(&self, a: &[Integer], size: TransformSize) -> Spectrum {
        if let Some(rns) = self.rns(size) {
            return rns.transform(a, size.len, &self.job);
        }
        let DigitLayout { digit_bits, slot, prime_count } = self.layout(size);
        memory::reserve::<u64>(2 * a.len() * slot);
        let mut digits = vec![0; a.len() * slot];
        a.iter()
            .zip(digits.chunks_mut(slot))
            .for_each(|(c, slot_digits)| split_into_digits(c.as_limbs(), digit_bits, slot_digits));
        self.auxiliary.transform(&digits, u64::MAX >> (64 - digit_bits), size.len * slot, prime_count)
    }

    fn convolve(&self, pairs: &[(&Spectrum, &Spectrum)], size: TransformSize, range: Range<usize>) -> Vec<Integer> {
        if let Some(rns) = self.rns(size) {
            return rns.convolve(pairs, size.len, range, &self.job);
        }
        let DigitLayout { digit_bits, slot, prime_count } = self.layout(size);
        let mixed_radix =
            self.auxiliary.convolve(pairs, size.len * slot, prime_count, range.start * slot..range.end * slot);
        let mut joiner = DigitJoiner::default();
        (0..range.len())
            .map(|k| self.residue(joiner.join(&mixed_radix, k * slot..(k + 1) * slot, digit_bits)))
            .collect()
    }

    fn shares_transforms(&self, wide: TransformSize, narrow: TransformSize) -> bool {
        let wrapped = TransformSize { terms: narrow.terms * wide.len / narrow.len, ..narrow };
        wide.len >= narrow.len && self.rns(wide).is_some() && self.rns(wrapped).is_some()
    }

    fn add_scaled(&self, a: &mut [Integer], c: &Integer, b: &[Integer]) {
        for (x, y) in a.iter_mut().zip(b).filter(|(_, y)| !y.is_zero()) {
            *x += c * y;
            poll_integer(x);
            *x %= &self.modulus;
        }
    }

    fn add_scaled_lazily(&self, a: &mut [Integer], c: &Integer, b: &[Integer]) {
        for (a, b) in a.chunks_mut(LAZY_BATCH).zip(b.chunks(LAZY_BATCH)) {
            interrupt::poll(LAZY_BATCH * (20 + 2 * self.modulus.as_limbs().len().pow(2).min(1 << 20)));
            a.iter_mut().zip(b).for_each(|(x, y)| *x += c * y);
        }
    }

    fn settle(&self, entry: &mut Integer) {
        poll_integer(entry);
        if *entry >= self.modulus {
            *entry %= &self.modulus;
        }
    }

    fn mul_classical(&self, short: &[Integer], long: &[Integer]) -> Vec<Integer> {
        let mut sum = Integer::new();
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(long.len());
            sum.assign(0);
            short[first..].iter().zip(long[..=k - first].iter().rev()).for_each(|(x, y)| sum += x * y);
            self.residue(&sum)
        };
        (0..short.len() + long.len() - 1).map(coefficient).collect()
    }
}

impl Field for IntegersMod {
    fn characteristic(&self) -> Integer {
        self.modulus.clone()
    }

    fn as_residues(&self) -> Option<&dyn Residues<Integer>> {
        Some(self)
    }

    fn order(&self) -> Integer {
        self.modulus.clone()
    }

    fn random(&self, random: &mut Random) -> Integer {
        let limbs: Vec<u64> = (0..=self.modulus.as_limbs().len()).map(|_| random.random()).collect();
        self.residue(&Integer::from_digits(&limbs, Order::Lsf))
    }
}

impl PrimeField for IntegersMod {
    fn reduce(&self, n: &Integer) -> Integer {
        self.residue(n)
    }

    fn lift(&self, a: &Integer) -> Integer {
        a.clone()
    }
}
