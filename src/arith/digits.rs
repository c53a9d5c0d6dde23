//! Splits integers into digits for convolutions modulo the auxiliary primes, and reassembles the results.

use std::ops::Range;

use rug::integer::Order;
use rug::{Assign, Integer};

use super::auxiliary::AUXILIARY_PRIMES;
use crate::runtime::interrupt;

/// Writes the digits in base `2^digit_bits` of the number with these limbs, lowest first, until the limbs or `digits`
/// run out.
pub fn split_into_digits(limbs: &[u64], digit_bits: u32, digits: &mut [u64]) {
    interrupt::poll(4 * digits.len());
    for (digit, bit) in digits.iter_mut().zip((0..64 * limbs.len()).step_by(digit_bits as usize)) {
        let window = u128::from(limbs[bit / 64]) | u128::from(limbs.get(bit / 64 + 1).copied().unwrap_or(0)) << 64;
        *digit = (window >> (bit % 64)) as u64 & u64::MAX >> (64 - digit_bits);
    }
}

/// Reassembles integers from the results of convolutions, and reuses its buffers between calls.
#[derive(Default)]
pub struct DigitJoiner {
    limbs: Vec<u64>,
    part: Integer,
    sum: Integer,
}

impl DigitJoiner {
    /// The sum of `c[k] * 2^(k * digit_bits)`, where `c` are the coefficients in `range` of a convolution. They may
    /// exceed the base, and come as mixed-radix digits from [`convolve`](super::auxiliary::AuxiliaryPrimes::convolve).
    pub fn join(&mut self, mixed_radix: &[Vec<u64>], range: Range<usize>, digit_bits: u32) -> &Integer {
        self.sum.assign(0);
        for (digits, q) in mixed_radix.iter().zip(AUXILIARY_PRIMES).rev() {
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
