//! The integers as a ring. Long polynomial products go through one product of integers (Kronecker's substitution).

use std::ops::Range;

use rug::Integer;
use rug::integer::Order;

use super::long_product::long_product;
use super::{Ring, Shape};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::watch::{claim, spend};

pub struct Integers(pub Job);

/// Reports a product, quotient or gcd with an operand of this size, and its result's memory.
#[inline(never)]
pub fn spend_on(n: &Integer) {
    let limbs = n.as_limbs().len() + 8;
    spend(4 * limbs * limbs.min(256));
    claim::<u64>(4 * limbs);
}

/// The logarithm of the size of `n`; minus infinity for zero.
pub fn log2(n: &Integer) -> f64 {
    let (mantissa, exponent) = n.to_f64_exp();
    mantissa.abs().log2() + f64::from(exponent)
}

/// The most bits in an entry.
pub fn max_bits<'a>(entries: impl IntoIterator<Item = &'a Integer>) -> u32 {
    entries.into_iter().map(Integer::significant_bits).max().unwrap_or(0)
}

/// Divides all of `rows` by their gcd, with the sign that makes the last entry of the last row positive.
pub fn make_primitive(rows: &mut [Vec<Integer>]) {
    let negative = rows.last().and_then(|row| row.last()).is_some_and(Integer::is_negative);
    let mut content = Integer::ZERO;
    for entry in rows.iter().flatten().rev() {
        spend_on(entry);
        if content == 1 {
            break;
        } else if !entry.is_divisible(&content) {
            content.gcd_mut(entry);
        }
    }
    if negative {
        content = -content;
    }
    if content != 1 && content != 0 {
        for entry in rows.iter_mut().flatten() {
            spend_on(entry);
            entry.div_exact_mut(&content);
        }
    }
}

/// The value of `a` at `2^(64 * slot)`.
fn pack(a: &[Integer], slot: usize) -> Integer {
    let part = |negative: bool| {
        claim::<u64>(2 * a.len() * slot);
        let mut limbs = vec![0u64; a.len() * slot];
        for (c, place) in a.iter().zip(limbs.chunks_mut(slot)).filter(|(c, _)| c.is_negative() == negative) {
            spend(4 * slot);
            place[..c.as_limbs().len()].copy_from_slice(c.as_limbs());
        }
        Integer::from_digits(&limbs, Order::Lsf)
    };
    if a.iter().any(Integer::is_negative) { part(false) - part(true) } else { part(false) }
}

/// The signed digits of `n` to the base `2^(64 * slot)`.
fn unpack(n: &Integer, slot: usize) -> impl Iterator<Item = Integer> {
    let base = Integer::from(1) << (64 * slot);
    n.as_limbs().chunks(slot).chain([&[][..]]).scan(false, move |carry, limbs| {
        spend(100 + 8 * slot);
        let mut digit = Integer::from_digits(limbs, Order::Lsf) + u32::from(*carry);
        *carry = digit.significant_bits() as usize >= 64 * slot;
        if *carry {
            digit -= &base;
        }
        Some(if n.is_negative() { -digit } else { digit })
    })
}

impl Ring for Integers {
    type Elem = Integer;
    type Spectrum = Vec<Integer>;

    fn job(&self) -> &Job {
        &self.0
    }

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn number(&self, n: u64) -> Integer {
        n.into()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        spend_on(a);
        (a + b).into()
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        spend_on(a);
        (a - b).into()
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        spend_on(a);
        long_product(a, b, self.0.level())
    }

    fn inv(&self, a: &Integer) -> Result<Integer> {
        if *a.as_abs() == 1 { Ok(a.clone()) } else { Err(Error::internal("an integer is no unit")) }
    }

    fn transform_cutoff(&self) -> usize {
        12
    }

    fn transform(&self, a: &[Integer], _shape: Shape) -> Vec<Integer> {
        a.iter().inspect(|c| spend_on(c)).cloned().collect()
    }

    fn convolve(&self, pairs: &[(&Vec<Integer>, &Vec<Integer>)], shape: Shape, range: Range<usize>) -> Vec<Integer> {
        let bits = pairs.iter().map(|&(a, b)| max_bits(a) + max_bits(b)).max().unwrap_or(0);
        let slot = (bits + (shape.len * shape.terms).ilog2() + 2).div_ceil(64) as usize;
        let product = |&(a, b): &(&Vec<Integer>, &Vec<Integer>)| {
            let (first, second) = (pack(a, slot), (!std::ptr::eq(a, b)).then(|| pack(b, slot)));
            self.mul(&first, second.as_ref().unwrap_or(&first))
        };
        let sum = pairs.iter().map(product).reduce(|sum, term| sum + term).unwrap_or_default();
        let mut coefficients = vec![Integer::ZERO; range.len()];
        for (i, digit) in unpack(&sum, slot).enumerate().filter(|(i, _)| range.contains(&(i % shape.len))) {
            coefficients[i % shape.len - range.start] += digit;
        }
        coefficients
    }

    fn scale(&self, a: &mut [Integer], c: &Integer) {
        a.iter_mut().for_each(|x| {
            *x *= c;
            spend_on(x);
        });
    }

    fn add_scaled(&self, a: &mut [Integer], c: &Integer, b: &[Integer]) {
        a.iter_mut().zip(b).for_each(|(x, y)| {
            *x += c * y;
            spend_on(x);
        });
    }
}
