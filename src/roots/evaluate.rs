//! Values of an integer polynomial, to a chosen number of bits below its largest term.

use rug::{Assign, Integer};

use super::Dyadic;
use super::float::{Float, scale};
use crate::arith::log2;
use crate::runtime::{Job, Result};

/// Limb products between two checks for cancellation.
const WORK_BETWEEN_CHECKS: usize = 1 << 20;

/// A polynomial, with the sizes of its coefficients.
#[derive(Clone, Debug)]
pub struct Evaluator {
    pub coefficients: Vec<Integer>,
    pub sizes: Vec<f64>,
    floats: Vec<Float>,
}

/// A value, and the logarithm of a bound on its error.
#[derive(Clone, Debug)]
pub struct Ball {
    pub centre: Dyadic,
    pub error: f64,
}

impl Ball {
    /// How many leading bits are right. The value is not zero if this is positive.
    pub fn accuracy(&self) -> f64 {
        self.centre.log2() - self.error
    }
}

impl Evaluator {
    /// The polynomial is not zero.
    pub fn new(coefficients: Vec<Integer>) -> Self {
        let floats = coefficients.iter().map(|c| Float::from_dyadic(&Dyadic::real(c.clone(), 0))).collect();
        Self { sizes: coefficients.iter().map(log2).collect(), floats, coefficients }
    }

    pub fn derivative(&self) -> Self {
        Self::new(self.coefficients.iter().zip(0u64..).skip(1).map(|(c, i)| (c * i).into()).collect())
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The logarithm of the number of terms.
    pub fn log_len(&self) -> f64 {
        (self.coefficients.len() as f64).log2()
    }

    /// The logarithm of the largest term on the circle whose radius has this logarithm.
    pub fn largest_term(&self, radius: f64) -> f64 {
        self.sizes.iter().enumerate().map(|(i, size)| size + i as f64 * radius).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The value at `z`, which is not zero, with an error of about `2^-bits` of the largest term.
    ///
    /// Each partial sum has its own unit, such that rounding it changes that term by one unit of the
    /// result. At a complex point, the recurrence divides by the real quadratic that has it as a root.
    pub fn value(&self, z: &Dyadic, bits: f64, job: &Job) -> Result<Ball> {
        let radius = z.log2();
        let unit = self.largest_term(radius) - bits - self.log_len() - 4.0;
        let unit_at = |i: usize| (unit - i as f64 * radius).floor() as i64;
        let is_real = z.im.is_zero();
        let trace = if is_real { z.re.clone() } else { Integer::from(&z.re << 1) };
        let norm = if is_real { Integer::ZERO } else { Integer::from(z.re.square_ref()) + z.im.square_ref() };
        let (mut last, mut older, mut term) = (Integer::new(), Integer::new(), Integer::new());
        let period = WORK_BETWEEN_CHECKS / ((bits as usize / 64 + 1) * (trace.as_limbs().len() + 1)) + 1;
        job.reserve(2.0 * bits)?;
        for (i, c) in self.coefficients.iter().enumerate().rev() {
            if i % period == 0 {
                job.check()?;
            }
            let here = unit_at(i);
            term.assign(&older * &norm);
            term <<= (unit_at(i + 2) + 2 * z.exponent - here) as isize;
            older.assign(&last * &trace);
            older <<= (unit_at(i + 1) + z.exponent - here) as isize;
            older -= &term;
            term.assign(c << -here as isize);
            older += &term;
            std::mem::swap(&mut last, &mut older);
        }
        let mut centre = Dyadic::real(last, unit_at(0));
        if !is_real {
            let product =
                Dyadic { re: (&older * &z.re).into(), im: -(older * &z.im), exponent: unit_at(1) + z.exponent };
            centre = centre.sub(&product.with_exponent(unit_at(0)));
        }
        Ok(Ball { centre, error: unit + self.log_len() + 4.0 })
    }

    /// The value with `accuracy` right bits. `lost` holds the bits that cancelled last time, and this
    /// time on return. It gives up, with less accuracy, only where the value is exactly zero.
    pub fn accurate_value(&self, z: &Dyadic, accuracy: f64, lost: &mut f64, job: &Job) -> Result<Ball> {
        let least_nonzero = self.degree() as f64 * z.exponent.min(0) as f64;
        loop {
            let bits = *lost + accuracy + 16.0;
            let ball = self.value(z, bits, job)?;
            let found = ball.accuracy();
            *lost = if found > 2.0 { (bits - found).max(0.0) } else { 2.0 * bits };
            if found >= accuracy || ball.error < least_nonzero - accuracy - 2.0 {
                return Ok(ball);
            }
        }
    }

    /// The value in doubles, and the logarithm of a likely bound on its error.
    pub fn rough_value(&self, z: Float) -> (Float, f64) {
        let (modulus, mut sum, mut exponent) =
            (z.re.hypot(z.im), [0.0; 3], self.floats[self.degree()].exponent - z.exponent);
        for c in self.floats.iter().rev() {
            sum = [sum[0] * z.re - sum[1] * z.im, sum[0] * z.im + sum[1] * z.re, sum[2] * modulus];
            exponent += z.exponent;
            let excess = (c.exponent - exponent).max(if sum[2] > scale(200) { 200 } else { 0 });
            if excess > 100 {
                (sum, exponent) = (sum.map(|part| part * scale(-excess)), exponent + excess);
            }
            let term = c.re * scale(c.exponent - exponent);
            (sum[0], sum[2]) = (sum[0] + term, sum[2] + term.abs());
        }
        (Float::new(sum[0], sum[1], exponent), sum[2].log2() + exponent as f64 - 50.0)
    }
}
