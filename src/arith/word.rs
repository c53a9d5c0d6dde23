//! Arithmetic on single residues modulo a 64-bit number, by Möller and Granlund's division with a precomputed
//! reciprocal.

use rug::Integer;

use crate::runtime::cutoffs::GMP_REMAINDER_LIMBS;
use crate::runtime::interrupt;

/// A modulus from 2 to 2^64 - 1, with its reciprocal. Residues are below the modulus.
#[derive(Clone, Copy, Debug)]
pub struct WordModulus {
    pub p: u64,
    /// The leading zeros of `p`. The reciprocal is that of `p << shift`.
    shift: u32,
    reciprocal: u64,
}

impl WordModulus {
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self { p, shift, reciprocal: (u128::MAX / u128::from(p << shift)) as u64 }
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    #[inline(always)]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_shifted(u128::from(a) * u128::from(b << self.shift))
    }

    /// The residue of `x`, which is below `p * 2^64`.
    #[inline(always)]
    pub fn reduce(self, x: u128) -> u64 {
        self.reduce_shifted(x << (self.shift & 63))
    }

    /// The residue of `x >> shift`, by Möller and Granlund's division of `x` by `p << shift`.
    #[inline(always)]
    fn reduce_shifted(self, x: u128) -> u64 {
        let divisor = self.p << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let remainder =
            std::hint::select_unpredictable(remainder > estimate as u64, remainder.wrapping_add(divisor), remainder);
        remainder.min(remainder.wrapping_sub(divisor)) >> self.shift
    }

    /// The sum of the products of `pairs`, with one reduction.
    #[inline(always)]
    pub fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut low, mut carries) = (0u128, 0u64);
        for (a, b) in pairs {
            let carry;
            (low, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
            carries += u64::from(carry);
        }
        self.reduce_sum(low, carries)
    }

    /// The residue of `carries * 2^128 + low`, a sum of products.
    #[inline(always)]
    pub fn reduce_sum(self, mut low: u128, carries: u64) -> u64 {
        if carries != 0 || (low >> 64) as u64 >= self.p {
            let high = self.reduce(u128::from(carries) << 64 | low >> 64);
            low = u128::from(high) << 64 | u128::from(low as u64);
        }
        self.reduce(low)
    }

    pub fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The inverse of `a`, if it is coprime to the modulus.
    pub fn inv(self, a: u64) -> Option<u64> {
        let (mut r0, mut r1) = (self.p, a);
        // The cofactors of `a` alternate in sign. These are their absolute values, and the sign of the first.
        let (mut t0, mut t1, mut negative) = (0u64, 1u64, true);
        while r1 != 0 {
            (r0, r1, t0, t1, negative) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, !negative);
        }
        (r0 == 1).then(|| if negative { self.p - t0 } else { t0 })
    }

    pub fn reduce_integer(self, n: &Integer) -> u64 {
        let residue = if n.as_limbs().len() >= GMP_REMAINDER_LIMBS {
            interrupt::poll(4 * n.as_limbs().len());
            Integer::from(&*n.as_abs() % self.p).to_u64_wrapping()
        } else {
            n.as_limbs()
                .iter()
                .rev()
                .fold(0, |remainder, &limb| self.reduce(u128::from(remainder) << 64 | u128::from(limb)))
        };
        if n.is_negative() { self.neg(residue) } else { residue }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{PRIMES, seeded};

    proptest! {
        #![proptest_config(seeded(300))]
        #[test]
        fn agrees_with_wide_division(index in 0..PRIMES.len(), a: u64, b: u64, extreme: bool) {
            let p = PRIMES[index];
            let (w, wide) = (WordModulus::new(p), u128::from(p));
            let (a, b) = if extreme { (p - 1, p - 1 - b % 2) } else { (a % p, b % p) };
            let product = u128::from(a) * u128::from(b) % wide;
            prop_assert_eq!(u128::from(w.add(a, b)), (u128::from(a) + u128::from(b)) % wide);
            prop_assert_eq!(w.add(w.sub(a, b), b), a);
            prop_assert_eq!(u128::from(w.mul(a, b)), product);
            prop_assert_eq!(u128::from(w.dot([(a, b); 9].into_iter())), 9 * product % wide);
            prop_assert_eq!(w.inv(a).map(|inverse| w.mul(a, inverse)), (a != 0).then_some(1));
            let big = -(Integer::from(a) << (b % 2000) as u32) - b;
            prop_assert_eq!(w.reduce_integer(&big), big.modulo(&p.into()));
        }
    }
}
