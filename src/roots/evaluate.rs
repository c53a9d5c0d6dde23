//! Evaluation of an integer polynomial at a dyadic point, in fixed point with a rigorous error bound.

use num_complex::Complex64;
use rug::{Assign, Integer};

use super::wide_complex::{WideComplex, exp2i};
use super::{Ball, Dyadic};
use crate::arith::log2;
use crate::runtime::{Job, Result};

/// Limb products between two checks for cancellation.
const WORK_BETWEEN_CHECKS: usize = 1 << 20;

/// An integer polynomial, prepared for evaluation.
#[derive(Clone, Debug)]
pub struct Evaluator {
    pub coefficients: Vec<Integer>,
    /// The logarithms of the coefficients' absolute values.
    pub log_sizes: Vec<f64>,
    approximations: Vec<WideComplex>,
}

impl Evaluator {
    /// The polynomial is not zero.
    pub fn new(coefficients: Vec<Integer>) -> Self {
        let approximations =
            coefficients.iter().map(|c| WideComplex::from_dyadic(&Dyadic::real(c.clone(), 0))).collect();
        Self { log_sizes: coefficients.iter().map(log2).collect(), approximations, coefficients }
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
    pub fn log_largest_term(&self, log_radius: f64) -> f64 {
        self.log_sizes
            .iter()
            .enumerate()
            .map(|(i, size)| size + i as f64 * log_radius)
            .fold(f64::NEG_INFINITY, f64::max)
    }

    /// The value at a nonzero `z`, with an error of about `2^-bits` times the largest term.
    ///
    /// A real point uses Horner's rule. A complex one uses Goertzel's recurrence, which divides by the real quadratic
    /// with root `z`. Each partial sum has its own exponent, chosen so that rounding it changes the result by at most
    /// one unit.
    pub fn value(&self, z: &Dyadic, bits: f64, job: &Job) -> Result<Ball> {
        let log_radius = z.log2();
        let log_unit = self.log_largest_term(log_radius) - bits - self.log_len() - 4.0;
        let exponent_at = |i: usize| (log_unit - i as f64 * log_radius).floor() as i64;
        let is_real = z.im.is_zero();
        let trace = if is_real { z.re.clone() } else { Integer::from(&z.re << 1) };
        let norm = if is_real { Integer::ZERO } else { Integer::from(z.re.square_ref()) + z.im.square_ref() };
        let (mut last, mut older, mut term) = (Integer::new(), Integer::new(), Integer::new());
        let check_period = WORK_BETWEEN_CHECKS / ((bits as usize / 64 + 1) * (trace.as_limbs().len() + 1)) + 1;
        job.reserve(2.0 * bits)?;
        for (i, c) in self.coefficients.iter().enumerate().rev() {
            if i % check_period == 0 {
                job.check()?;
            }
            let exponent_here = exponent_at(i);
            term.assign(&older * &norm);
            term <<= (exponent_at(i + 2) + 2 * z.exponent - exponent_here) as isize;
            older.assign(&last * &trace);
            older <<= (exponent_at(i + 1) + z.exponent - exponent_here) as isize;
            older -= &term;
            term.assign(c << -exponent_here as isize);
            older += &term;
            std::mem::swap(&mut last, &mut older);
        }
        let mut centre = Dyadic::real(last, exponent_at(0));
        if !is_real {
            let product =
                Dyadic { re: (&older * &z.re).into(), im: -(older * &z.im), exponent: exponent_at(1) + z.exponent };
            centre = centre.sub(&product.with_exponent(exponent_at(0)));
        }
        Ok(Ball { centre, error: log_unit + self.log_len() + 4.0 })
    }

    /// The value with `accuracy` correct bits, by raising the precision until it has them. `cancelled_bits` holds a
    /// guess at the bits that cancel, and on return the number found. The result is less accurate only if the value is
    /// exactly zero.
    pub fn accurate_value(&self, z: &Dyadic, accuracy: f64, cancelled_bits: &mut f64, job: &Job) -> Result<Ball> {
        let least_nonzero = self.degree() as f64 * z.exponent.min(0) as f64;
        loop {
            let bits = *cancelled_bits + accuracy + 16.0;
            let ball = self.value(z, bits, job)?;
            let found = ball.accuracy();
            *cancelled_bits = if found > 2.0 { (bits - found).max(0.0) } else { 2.0 * bits };
            if found >= accuracy || ball.error < least_nonzero - accuracy - 2.0 {
                return Ok(ball);
            }
        }
    }

    /// The value by Horner's rule in doubles, and the logarithm of a heuristic bound on its error.
    pub fn approximate_value(&self, z: WideComplex) -> (WideComplex, f64) {
        let modulus = z.mantissa.norm();
        // The partial sum, and the sum of its terms' moduli, in units of 2^exponent.
        let (mut sum, mut majorant) = (Complex64::ZERO, 0.0);
        let mut exponent = self.approximations[self.degree()].exponent - z.exponent;
        for c in self.approximations.iter().rev() {
            (sum, majorant) = (sum * z.mantissa, majorant * modulus);
            exponent += z.exponent;
            let excess = (c.exponent - exponent).max(if majorant > exp2i(200) { 200 } else { 0 });
            if excess > 100 {
                (sum, majorant, exponent) = (sum * exp2i(-excess), majorant * exp2i(-excess), exponent + excess);
            }
            let term = c.mantissa.re * exp2i(c.exponent - exponent);
            (sum.re, majorant) = (sum.re + term, majorant + term.abs());
        }
        (WideComplex::new(sum, exponent), majorant.log2() + exponent as f64 - 50.0)
    }
}
