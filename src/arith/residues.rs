//! The integers modulo a large number: a big prime, or a prime power for lifting.
//!
//! A polynomial product cuts each coefficient into digits and runs on the word-size transforms, so
//! it is quasi-linear in the degree and in the modulus's length together.

use std::ops::Range;
use std::sync::Arc;

use rand::Rng;
use rug::integer::Order;
use rug::{Assign, Integer};

use super::auxiliary::{AUXILIARY_PRIMES, Auxiliary, Spectrum, primes_for};
use super::{Field, PrimeField, Random, Ring, Shape};
use crate::cutoffs::BIG_TRANSFORM_LENGTH;
use crate::error::{Error, Result};
use crate::job::Job;

/// Elements are integers from 0 to below the modulus. Modulo a prime power this is no field, and
/// what divides fails unless it meets only units.
pub struct Residues {
    pub modulus: Integer,
    auxiliary: Arc<Auxiliary>,
    job: Job,
}

/// How coefficients are cut for one shape.
struct Layout {
    digit_bits: u32,
    /// The words set aside for each coefficient: a power of two that holds a product's digits.
    slot: usize,
    primes: usize,
}

impl Residues {
    pub fn new(modulus: Integer, job: &Job) -> Self {
        Self { modulus, auxiliary: Arc::new(Auxiliary::new(job.level())), job: job.clone() }
    }

    /// A ring with another modulus, which shares this one's tables.
    pub fn with_modulus(&self, modulus: Integer) -> Self {
        Self { modulus, auxiliary: self.auxiliary.clone(), job: self.job.clone() }
    }

    fn layout(&self, shape: Shape) -> Layout {
        let bits = self.modulus.significant_bits();
        let [fewer, more] = [1, 2].map(|factor| {
            let digits = factor * bits.div_ceil(64).next_power_of_two();
            let (digit_bits, sums) = (bits.div_ceil(digits), shape.len as f64 * shape.terms as f64 * f64::from(digits));
            let slot = (2 * digits as usize - 1).next_power_of_two();
            Layout { digit_bits, slot, primes: primes_for(2.0 * f64::from(digit_bits) + sums.log2()) }
        });
        if more.slot * more.primes < fewer.slot * fewer.primes { more } else { fewer }
    }

    /// Reduces a number that has been built in place, and gives back its spare room.
    fn settled(&self, n: &Integer) -> Integer {
        n.modulo_ref(&self.modulus).into()
    }
}

/// Writes the digits of `n`, lowest first.
fn cut(n: &Integer, digit_bits: u32, digits: &mut [u64]) {
    let (limbs, count) = (n.as_limbs(), n.significant_bits().div_ceil(digit_bits) as usize);
    for (i, digit) in digits[..count].iter_mut().enumerate() {
        let (limb, shift) = (i * digit_bits as usize / 64, i * digit_bits as usize % 64);
        let window = u128::from(limbs[limb]) | u128::from(limbs.get(limb + 1).copied().unwrap_or(0)) << 64;
        *digit = (window >> shift) as u64 & u64::MAX >> (64 - digit_bits);
    }
}

/// The limbs of the number with these digits, which are below 2^49 and may overlap.
fn join(digits: &[u64], digit_bits: u32, limbs: &mut Vec<u64>) {
    let (mut pending, mut position) = (0u128, 0);
    limbs.clear();
    for &digit in digits {
        pending += u128::from(digit) << position;
        position += digit_bits;
        if position >= 64 {
            limbs.push(pending as u64);
            (pending, position) = (pending >> 64, position - 64);
        }
    }
    limbs.extend([pending as u64, (pending >> 64) as u64]);
}

impl Ring for Residues {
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
        let sum = Integer::from(a + b);
        if sum >= self.modulus { sum - &self.modulus } else { sum }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = Integer::from(a - b);
        if difference.is_negative() { difference + &self.modulus } else { difference }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        Integer::from(a * b) % &self.modulus
    }

    fn inv(&self, a: &Integer) -> Result<Integer> {
        a.invert_ref(&self.modulus).map(Integer::from).ok_or_else(|| Error::internal("a residue is no unit"))
    }

    fn transform_cutoff(&self) -> usize {
        BIG_TRANSFORM_LENGTH
    }

    fn transform(&self, a: &[Integer], shape: Shape) -> Spectrum {
        let Layout { digit_bits, slot, primes } = self.layout(shape);
        let mut digits = vec![0; a.len() * slot];
        a.iter().zip(digits.chunks_mut(slot)).for_each(|(c, place)| cut(c, digit_bits, place));
        self.auxiliary.transform(&digits, u64::MAX >> (64 - digit_bits), shape.len * slot, primes)
    }

    fn convolve(&self, pairs: &[(&Spectrum, &Spectrum)], shape: Shape, range: Range<usize>) -> Vec<Integer> {
        let Layout { digit_bits, slot, primes } = self.layout(shape);
        let parts = self.auxiliary.convolve(pairs, shape.len * slot, primes, range.start * slot..range.end * slot);
        let (mut limbs, mut part, mut sum) = (Vec::new(), Integer::new(), Integer::new());
        let coefficient = |k: usize| {
            sum.assign(0);
            for (digits, q) in parts.iter().zip(AUXILIARY_PRIMES).rev() {
                join(&digits[k * slot..][..slot], digit_bits, &mut limbs);
                part.assign_digits(&limbs, Order::Lsf);
                sum *= q;
                sum += &part;
            }
            self.settled(&sum)
        };
        (0..range.len()).map(coefficient).collect()
    }

    fn add_scaled(&self, a: &mut [Integer], c: &Integer, b: &[Integer]) {
        for (x, y) in a.iter_mut().zip(b).filter(|(_, y)| !y.is_zero()) {
            *x += c * y;
            *x %= &self.modulus;
        }
    }

    fn mul_classical(&self, short: &[Integer], long: &[Integer]) -> Vec<Integer> {
        let mut sum = Integer::new();
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(long.len());
            sum.assign(0);
            short[first..].iter().zip(long[..=k - first].iter().rev()).for_each(|(x, y)| sum += x * y);
            self.settled(&sum)
        };
        (0..short.len() + long.len() - 1).map(coefficient).collect()
    }
}

impl Field for Residues {
    fn characteristic(&self) -> Integer {
        self.modulus.clone()
    }

    fn order(&self) -> Integer {
        self.modulus.clone()
    }

    fn random(&self, random: &mut Random) -> Integer {
        let limbs: Vec<u64> = (0..=self.modulus.as_limbs().len()).map(|_| random.random()).collect();
        self.settled(&Integer::from_digits(&limbs, Order::Lsf))
    }
}

impl PrimeField for Residues {
    fn reduce(&self, n: &Integer) -> Integer {
        self.settled(n)
    }

    fn lift(&self, a: &Integer) -> Integer {
        a.clone()
    }
}
