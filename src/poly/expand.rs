//! Products and powers of sparse polynomials, for expanding what a user has typed.

use rug::{Integer, Rational};

use super::{Polynomial, dense};
use crate::arith::{Integers, max_bits};
use crate::error::{Error, Result};
use crate::job::Job;

/// Bytes that a term takes beside the digits of its coefficient.
const TERM_BYTES: f64 = 128.0;

pub fn exponent_overflow() -> Error {
    Error::bad_input("an exponent is not below 2^32")
}

impl Polynomial {
    /// A bound on the bits of a product's coefficients, for each time that this is a factor.
    fn growth_bits(&self) -> f64 {
        let numerators = f64::from(max_bits(self.terms().map(|(_, c)| c.numer())));
        let bits = numerators + 2.0 * f64::from(self.denominator().significant_bits() - 1);
        (self.terms().len().max(1) as f64).log2() + if bits <= 1.0 { 0.0 } else { bits }
    }

    pub(crate) fn mul(&self, other: &Self, job: &Job) -> Result<Self> {
        job.check()?;
        let sums = self.degrees().into_iter().zip(other.degrees()).map(|(a, b)| a.checked_add(b));
        let degrees = sums.collect::<Option<Vec<u32>>>().ok_or_else(exponent_overflow)?;
        let cells: f64 = degrees.iter().map(|&degree| f64::from(degree) + 1.0).product();
        let pairs = self.terms().len() as f64 * other.terms().len() as f64;
        let term_bytes = TERM_BYTES + 4.0 * degrees.len() as f64 + (self.growth_bits() + other.growth_bits()) / 2.0;
        job.reserve(cells.min(pairs) * term_bytes)?;
        if cells < pairs { self.mul_packed(other, &degrees, job) } else { self.mul_by_terms(other, job) }
    }

    fn mul_by_terms(&self, other: &Self, job: &Job) -> Result<Self> {
        let (mut product, mut monomial) = (Self::zero(self.ring()), Vec::new());
        for (a, c) in self.terms() {
            job.check()?;
            for (b, d) in other.terms() {
                monomial.clear();
                monomial.extend(a.iter().zip(b).map(|(i, j)| i + j));
                product.push(&monomial, (c * d).into());
            }
        }
        product.collected()
    }

    /// By Kronecker's substitution. `degrees` are those of the product.
    fn mul_packed(&self, other: &Self, degrees: &[u32], job: &Job) -> Result<Self> {
        let position = |monomial: &[u32]| {
            monomial.iter().zip(degrees).rev().fold(0, |at, (&e, &degree)| at * (degree as usize + 1) + e as usize)
        };
        let [(a, a_denominator), (b, b_denominator)] = [self, other].map(|factor| {
            let (denominator, mut packed) = (factor.denominator(), vec![Integer::ZERO; position(factor.term(0).0) + 1]);
            factor.integer_terms(&denominator).for_each(|(monomial, c)| packed[position(monomial)] = c);
            (packed, denominator)
        });
        let denominator = a_denominator * b_denominator;
        let (mut product, mut monomial) = (Self::zero(self.ring()), vec![0; degrees.len()]);
        for (mut at, c) in dense::mul(&Integers(job.clone()), &a, &b).into_iter().enumerate().rev() {
            job.check()?;
            for (e, &degree) in monomial.iter_mut().zip(degrees) {
                (at, *e) = (at / (degree as usize + 1), (at % (degree as usize + 1)) as u32);
            }
            product.push(&monomial, self.ring().normalize(Rational::from((c, &denominator)))?);
        }
        Ok(product)
    }

    pub(crate) fn pow(&self, exponent: u32, job: &Job) -> Result<Self> {
        let degrees = self.degrees().into_iter().map(|degree| degree.checked_mul(exponent));
        let degrees = degrees.collect::<Option<Vec<u32>>>().ok_or_else(exponent_overflow)?;
        if self.ring().characteristic().is_zero() {
            // Refuse at once what the last squaring would be refused.
            let cells: f64 = degrees.iter().map(|&degree| f64::from(degree) + 1.0).product();
            let choices: f64 = (1..self.terms().len()).map(|k| 1.0 + f64::from(exponent) / k as f64).product();
            job.reserve(cells.min(choices) * (TERM_BYTES + f64::from(exponent) * self.growth_bits() / 2.0))?;
        }
        let mut power = Self::zero(self.ring());
        power.push(&vec![0; degrees.len()], 1.into());
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(&power, job)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(self, job)?;
            }
        }
        Ok(power)
    }
}
