//! The coefficient field as a value, and the one place where that value picks a type for generic code.

use rug::integer::IsPrime;
use rug::{Integer, Rational};

use super::integers::poll_integer;
use super::primes::is_prime;
use crate::runtime::limits::CHARACTERISTIC_BITS;
use crate::runtime::{Error, Result};

/// GMP runs the Baillie-PSW test, then `PRIME_TEST_ROUNDS - 24` rounds of Miller-Rabin.
const PRIME_TEST_ROUNDS: u32 = 25;

/// The field that a caller's coefficients lie in. Each is stored as a rational, whatever the field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum CoefficientField {
    Rationals,
    /// Modulo a prime below 2^64.
    WordPrime(Integer),
    LargePrime(Integer),
}

/// Matches a [`CoefficientField`], at the entry of a public call. Below this, code is generic over the field.
///
/// `match_field!(field, job, { Rationals => a, Finite(f) => b })` is `a` over the rationals. Otherwise it is `b`, with
/// `f` bound to the arithmetic of the finite field, so `b` is compiled once for each kind of finite field.
macro_rules! match_field {
    ($field:expr, $job:expr, { Rationals => $rationals:expr, Finite($name:ident) => $finite:expr $(,)? }) => {
        match $field {
            $crate::arith::CoefficientField::Rationals => $rationals,
            $crate::arith::CoefficientField::WordPrime(p) => {
                let $name = $crate::arith::Fp::new(p.to_u64_wrapping(), $job);
                $finite
            }
            $crate::arith::CoefficientField::LargePrime(p) => {
                let $name = $crate::arith::IntegersMod::new(p.clone(), $job);
                $finite
            }
        }
    };
}
pub(crate) use match_field;

impl CoefficientField {
    /// The prime field of this characteristic. Above 2^64, a number that passes the Baillie-PSW test counts as prime.
    pub fn new(characteristic: Integer) -> Result<Self> {
        if characteristic.significant_bits() > CHARACTERISTIC_BITS {
            return Err(Error::bad_input(format!("the characteristic passes the limit of {CHARACTERISTIC_BITS} bits")));
        }
        match characteristic.to_u64() {
            Some(0) => Ok(Self::Rationals),
            Some(p) if is_prime(p) => Ok(Self::WordPrime(characteristic)),
            None if characteristic.is_positive()
                && characteristic.is_probably_prime(PRIME_TEST_ROUNDS) != IsPrime::No =>
            {
                Ok(Self::LargePrime(characteristic))
            }
            _ => Err(Error::bad_input(format!("the characteristic {characteristic} is neither 0 nor a prime"))),
        }
    }

    pub fn characteristic(&self) -> &Integer {
        static ZERO: Integer = Integer::ZERO;
        match self {
            Self::Rationals => &ZERO,
            Self::WordPrime(p) | Self::LargePrime(p) => p,
        }
    }

    pub fn is_rationals(&self) -> bool {
        matches!(self, Self::Rationals)
    }

    /// Whether [`Self::normalize`] would leave the coefficient as it is.
    pub fn is_normal(&self, c: &Rational) -> bool {
        self.is_rationals() || (c.is_integer() && !c.is_negative() && c.numer() < self.characteristic())
    }

    /// Brings a coefficient to its canonical form: modulo a prime, the least non-negative residue.
    pub fn normalize(&self, c: Rational) -> Result<Rational> {
        if self.is_normal(&c) {
            return Ok(c);
        }
        let p = self.characteristic();
        poll_integer(p);
        let (numerator, denominator) = c.into_numer_denom();
        if denominator == 1 {
            return Ok(numerator.modulo(p).into());
        }
        let inverse =
            denominator.invert(p).map_err(|_| Error::bad_input(format!("a denominator is zero modulo {p}")))?;
        Ok((numerator * inverse).modulo(p).into())
    }
}
