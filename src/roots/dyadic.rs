//! Complex numbers with dyadic parts.

use rug::{Integer, Rational};

use crate::arith::log2;

/// `(re + i im) * 2^exponent`.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    pub re: Integer,
    pub im: Integer,
    pub exponent: i64,
}

pub fn power_of_two(exponent: i64) -> Rational {
    Rational::from(1) << exponent as isize
}

/// Multiplies by `2^shift`, rounding toward zero.
pub fn shift(n: &mut Integer, shift: i64) {
    if shift >= 0 || !n.is_negative() {
        *n <<= shift as isize;
    } else {
        *n *= -1;
        *n <<= shift as isize;
        *n *= -1;
    }
}

impl Dyadic {
    pub fn real(re: Integer, exponent: i64) -> Self {
        Self { re, im: Integer::ZERO, exponent }
    }

    /// The logarithm of the modulus.
    pub fn log2(&self) -> f64 {
        let (a, b) = (log2(&self.re), log2(&self.im));
        let excess = if a.min(b).is_finite() {
            0.5 * (-2.0 * (a - b).abs()).exp2().ln_1p() / std::f64::consts::LN_2
        } else {
            0.0
        };
        a.max(b) + excess + self.exponent as f64
    }

    /// Rounded to multiples of `2^exponent`, with an error below that in each part.
    pub fn with_exponent(mut self, exponent: i64) -> Self {
        shift(&mut self.re, self.exponent - exponent);
        shift(&mut self.im, self.exponent - exponent);
        Self { exponent, ..self }
    }

    pub fn sub(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.clone().with_exponent(exponent), other.clone().with_exponent(exponent));
        Self { re: a.re - b.re, im: a.im - b.im, exponent }
    }

    pub fn conjugate(&self) -> Self {
        Self { im: (-&self.im).into(), ..self.clone() }
    }

    /// The quotient by a number that is not zero, with an error below `2^exponent` in each part.
    pub fn div(&self, other: &Self, exponent: i64) -> Self {
        let (re, im, mut denominator) = if other.im.is_zero() {
            (self.re.clone(), self.im.clone(), other.re.clone())
        } else {
            let re = Integer::from(&self.re * &other.re) + &self.im * &other.im;
            let im = Integer::from(&self.im * &other.re) - &self.re * &other.im;
            (re, im, Integer::from(other.re.square_ref()) + other.im.square_ref())
        };
        let scale = self.exponent - other.exponent - exponent;
        denominator <<= (-scale).max(0) as usize;
        let [re, im] = [re, im].map(|part| (part << scale.max(0) as usize) / &denominator);
        Self { re, im, exponent }
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> [Rational; 2] {
        [&self.re, &self.im].map(|part| Rational::from(part) << self.exponent as isize)
    }
}
