//! Closed intervals with exact ends, and the decimal digits that they make certain.

use std::fmt;

use rug::{Integer, Rational};

use crate::arith::log2;

/// The decimal exponents of the numbers that are written without an `e`.
const PLAIN_EXPONENTS: std::ops::Range<i64> = -5..21;

/// The numbers from `lower` to `upper`.
///
/// `Display` writes an exact value as a fraction, and otherwise only certain digits: every number
/// in the interval rounds to what is shown. A precision, as in `{:.9}`, limits the significant
/// digits. An interval around zero shows as `0±` and a bound.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interval {
    pub(crate) lower: Rational,
    pub(crate) upper: Rational,
}

impl Interval {
    /// The lower end.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// The upper end.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }

    /// The nearest doubles that enclose the interval. Past their range, an end is infinite.
    pub fn to_f64(&self) -> [f64; 2] {
        [round_down(&self.lower), 0.0 - round_down(&self.upper.as_neg())]
    }

    pub(crate) fn exact(value: Rational) -> Self {
        Self { lower: value.clone(), upper: value }
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.lower <= other.upper && other.lower <= self.upper
    }

    pub(crate) fn negated(&self) -> Self {
        Self { lower: (-&self.upper).into(), upper: (-&self.lower).into() }
    }

    /// The result of [`rounded`] for the most digits, up to `max_digits`, at which both ends round to the same number.
    fn certain_digits(&self, max_digits: usize) -> Option<(Integer, i64)> {
        let (small, large) = (self.lower.as_abs(), self.upper.as_abs());
        let width = Rational::from(&self.upper - &self.lower);
        let digit_bound = (log2_abs(&small) - log2_abs(&width)) * std::f64::consts::LOG10_2 + 1.0;
        let agreed = |digits| Some(rounded(&small, digits)).filter(|found| *found == rounded(&large, digits));
        (1..=max_digits.min(digit_bound as usize)).rev().find_map(agreed)
    }
}

fn log2_abs(x: &Rational) -> f64 {
    log2(x.numer()) - log2(x.denom())
}

fn round_down(x: &Rational) -> f64 {
    let near = x.to_f64().clamp(f64::MIN, f64::MAX);
    if near > *x { near.next_down() } else { near }
}

pub(crate) fn power_of_ten(exponent: i64) -> Rational {
    let power = Rational::from(Integer::from(Integer::u_pow_u(10, exponent.unsigned_abs() as u32)));
    if exponent < 0 { power.recip() } else { power }
}

/// A positive number rounded to `digits` digits: those digits, and the decimal exponent of the first.
pub(crate) fn rounded(x: &Rational, digits: usize) -> (Integer, i64) {
    let mut exponent = (log2_abs(x) * std::f64::consts::LOG10_2 - 0.001).floor() as i64;
    loop {
        let mantissa = (x * power_of_ten(digits as i64 - 1 - exponent)).round().into_numer_denom().0;
        if mantissa < power_of_ten(digits as i64) {
            return (mantissa, exponent);
        }
        exponent += 1;
    }
}

/// Writes a number from its digits and the decimal exponent of the first. It appends no zero that could pass for a
/// significant digit.
pub(crate) fn decimal(digits: &str, exponent: i64) -> String {
    let with_point = |position: usize| {
        if position < digits.len() {
            format!("{}.{}", &digits[..position], &digits[position..])
        } else {
            digits.to_owned()
        }
    };
    match exponent {
        _ if !PLAIN_EXPONENTS.contains(&exponent) || exponent >= digits.len() as i64 => {
            format!("{}e{exponent}", with_point(1))
        }
        0.. => with_point(exponent as usize + 1),
        _ => format!("0.{}{digits}", "0".repeat((-exponent - 1) as usize)),
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let max_digits = f.precision().unwrap_or(usize::MAX).max(1);
        let exact_digits =
            (f64::from(self.lower.numer().significant_bits() + self.lower.denom().significant_bits()) / 3.4) as usize;
        if self.lower == self.upper && exact_digits <= max_digits {
            return write!(f, "{}", self.lower);
        } else if !self.lower.is_positive() && !self.upper.is_negative() {
            let (_, exponent) = rounded(&self.lower.clone().abs().max(self.upper.clone()), 1);
            return write!(f, "0±{}", decimal("1", exponent + 1));
        }
        let sign = if self.lower.is_negative() { "-" } else { "" };
        match self.certain_digits(max_digits) {
            Some((digits, exponent)) => write!(f, "{sign}{}", decimal(&digits.to_string(), exponent)),
            None => write!(f, "[{}, {}]", self.lower, self.upper),
        }
    }
}
