//! The ring of integers. Long polynomial products become one product of integers by Kronecker substitution (von zur
//! Gathen and Gerhard, *Modern Computer Algebra*, 8.4).

use std::ops::Range;

use rug::Integer;
use rug::integer::Order;

use super::long_product::{long_product, product_of_limbs};
use super::{Ring, TransformSize};
use crate::runtime::cutoffs::LONG_PRODUCT_LIMBS;
use crate::runtime::{Error, Job, Result, interrupt, memory};

pub struct Integers(pub Job);

/// Polls for interruption and checks memory for one product, quotient or gcd with an operand as long as `n`.
#[inline(never)]
pub fn poll_integer(n: &Integer) {
    let limbs = n.as_limbs().len() + 8;
    interrupt::poll(4 * limbs * limbs.min(256));
    memory::reserve::<u64>(4 * limbs);
}

/// The base-2 logarithm of `|n|`; minus infinity for zero.
pub fn log2(n: &Integer) -> f64 {
    let (mantissa, exponent) = n.to_f64_exp();
    mantissa.abs().log2() + f64::from(exponent)
}

/// The largest bit length among the entries.
pub fn max_bits<'a>(entries: impl IntoIterator<Item = &'a Integer>) -> u32 {
    entries.into_iter().map(Integer::significant_bits).max().unwrap_or(0)
}

/// Divides all of `rows` by their gcd, with the sign that makes the last entry of the last row positive.
pub fn make_primitive(rows: &mut [Vec<Integer>]) {
    let negative = rows.last().and_then(|row| row.last()).is_some_and(Integer::is_negative);
    let mut content = Integer::ZERO;
    for entry in rows.iter().flatten().rev() {
        poll_integer(entry);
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
            poll_integer(entry);
            entry.div_exact_mut(&content);
        }
    }
}

/// Kronecker substitution: the limbs of `|a(2^(64 * slot))|`, and whether the value is negative.
fn pack(a: &[Integer], slot: usize) -> (Vec<u64>, bool) {
    memory::reserve::<u64>(a.len() * slot);
    let negative = a.iter().rfind(|c| !c.is_zero()).is_some_and(Integer::is_negative);
    let mut limbs = vec![0u64; a.len() * slot];
    let mut borrow = false;
    for (c, slot_limbs) in a.iter().zip(limbs.chunks_mut(slot)) {
        interrupt::poll(20 + 8 * slot);
        slot_limbs[..c.as_limbs().len()].copy_from_slice(c.as_limbs());
        let subtracts = c.is_negative() != negative;
        if subtracts || borrow {
            for limb in slot_limbs {
                let (difference, first) = if subtracts { 0u64.overflowing_sub(*limb) } else { (*limb, false) };
                (*limb, borrow) = (difference.wrapping_sub(borrow.into()), first || (borrow && difference == 0));
            }
        }
    }
    (limbs, negative)
}

/// The inverse of [`pack`]: the balanced digits of a number in base `2^(64 * slot)`, lowest first.
fn unpack(limbs: &[u64], negative: bool, slot: usize) -> impl Iterator<Item = Integer> {
    let base = Integer::from(1) << (64 * slot);
    limbs.chunks(slot).chain([&[][..]]).scan(false, move |carry, limbs| {
        interrupt::poll(100 + 8 * slot);
        let used = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        let mut digit = Integer::from_digits(&limbs[..used], Order::Lsf);
        if *carry {
            digit += 1u32;
        }
        *carry = digit.significant_bits() as usize >= 64 * slot;
        if *carry {
            digit -= &base;
        }
        Some(if negative { -digit } else { digit })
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
        poll_integer(a);
        (a + b).into()
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        poll_integer(a);
        (a - b).into()
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        poll_integer(a);
        long_product(a, b, self.0.level())
    }

    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        if a.as_limbs().len().min(b.as_limbs().len()) < LONG_PRODUCT_LIMBS {
            *sum += a * b;
        } else {
            *sum += self.mul(a, b);
        }
        poll_integer(sum);
    }

    fn inv(&self, a: &Integer) -> Result<Integer> {
        if *a.as_abs() == 1 { Ok(a.clone()) } else { Err(Error::internal("an integer is no unit")) }
    }

    fn transform_cutoff(&self) -> usize {
        12
    }

    fn transform(&self, a: &[Integer], _shape: TransformSize) -> Vec<Integer> {
        a.iter().inspect(|c| poll_integer(c)).cloned().collect()
    }

    fn convolve(
        &self,
        pairs: &[(&Vec<Integer>, &Vec<Integer>)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<Integer> {
        let bits = pairs.iter().map(|&(a, b)| max_bits(a) + max_bits(b)).max().unwrap_or(0);
        let slot = (bits + (size.len * size.terms).ilog2() + 2).div_ceil(64) as usize;
        let mut coefficients = memory::collect(range.len(), range.clone().map(|_| Integer::ZERO));
        for &(a, b) in pairs {
            let first = pack(a, slot);
            let second = (!std::ptr::eq(a, b)).then(|| pack(b, slot));
            let second = second.as_ref().unwrap_or(&first);
            let product = product_of_limbs(&first.0, &second.0, self.0.level());
            for (i, digit) in unpack(&product, first.1 != second.1, slot).enumerate() {
                match (i % size.len).checked_sub(range.start).and_then(|at| coefficients.get_mut(at)) {
                    Some(sum) if sum.is_zero() => *sum = digit,
                    Some(sum) => *sum += digit,
                    None => {}
                }
            }
        }
        coefficients
    }

    fn scale(&self, a: &mut [Integer], c: &Integer) {
        a.iter_mut().for_each(|x| {
            *x *= c;
            poll_integer(x);
        });
    }

    fn add_scaled(&self, a: &mut [Integer], c: &Integer, b: &[Integer]) {
        a.iter_mut().zip(b).for_each(|(x, y)| {
            *x += c * y;
            poll_integer(x);
        });
    }
}
