//! Integers as vectors of digits, for convolutions modulo the auxiliary primes.

use std::ops::Range;

use rug::integer::Order;
use rug::{Assign, Integer};

use super::auxiliary::AUXILIARY_PRIMES;
use crate::runtime::interrupt;

/// Writes the digits of the number with these limbs, lowest first, as far as either goes.
pub fn cut(limbs: &[u64], digit_bits: u32, digits: &mut [u64]) {
    interrupt::poll(4 * digits.len());
    for (digit, bit) in digits.iter_mut().zip((0..64 * limbs.len()).step_by(digit_bits as usize)) {
        let window = u128::from(limbs[bit / 64]) | u128::from(limbs.get(bit / 64 + 1).copied().unwrap_or(0)) << 64;
        *digit = (window >> (bit % 64)) as u64 & u64::MAX >> (64 - digit_bits);
    }
}

/// Builds numbers from the results of convolutions, and keeps its room from one to the next.
#[derive(Default)]
pub struct Joiner {
    limbs: Vec<u64>,
    part: Integer,
    sum: Integer,
}

impl Joiner {
    /// The number whose digits, which overlap, stand in `range` of each of Garner's `parts`.
    pub fn join(&mut self, parts: &[Vec<u64>], range: Range<usize>, digit_bits: u32) -> &Integer {
        self.sum.assign(0);
        for (digits, q) in parts.iter().zip(AUXILIARY_PRIMES).rev() {
            interrupt::poll(8 * range.len());
            let (mut pending, mut position) = (0u128, 0);
            self.limbs.clear();
            for &digit in &digits[range.clone()] {
                pending += u128::from(digit) << position;
                position += digit_bits;
                if position >= 64 {
                    self.limbs.push(pending as u64);
                    (pending, position) = (pending >> 64, position - 64);
                }
            }
            self.limbs.extend([pending as u64, (pending >> 64) as u64]);
            self.part.assign_digits(&self.limbs, Order::Lsf);
            self.sum *= q;
            self.sum += &self.part;
        }
        &self.sum
    }
}
