//! Arithmetic on [`Polynomial`] within a [`Job`]. Each operation checks the limits on memory and on the size of
//! numbers, and then computes with [`MPoly`] over the integers or the finite field.

use rug::{Integer, Rational};

use super::multiplication::dense_size;
use super::polynomial::Polynomial;
use super::ring::PolynomialRing;
use super::sparse::MPoly;
use super::written::Operator;
use crate::arith::{Integers, PrimeField, Rationals, Ring, log2, match_field, poll_integer, poll_rational};
use crate::runtime::limits::{NUMBER_BITS, check_number, exponent_overflow};
use crate::runtime::{Job, Result};

/// Bytes that a term takes beside the digits of its coefficient.
const TERM_BYTES: f64 = 128.0;
/// A power with this many times fewer terms than a dense polynomial of its degrees is computed by repeated
/// multiplication, rather than by squaring.
const SPARSE_RATIO: f64 = 50.0;

impl Polynomial {
    /// A bound on the bits that this polynomial, as a factor, adds to the coefficients of a product.
    fn growth_bits(&self) -> f64 {
        let numerators = self.terms().map(|(_, c)| log2(c.numer())).fold(0.0, f64::max);
        (self.terms().len().max(1) as f64).log2() + numerators + 2.0 * log2(&self.denominator())
    }

    /// The product with one term.
    pub(crate) fn times_term(self, monomial: &[u32], coefficient: Rational) -> Result<Self> {
        if coefficient == 1 {
            return self.times_monomial(monomial);
        }
        let bits = |c: &Rational| log2(c.numer()).max(log2(c.denom()));
        check_number(bits(&coefficient) + self.terms().map(|(_, c)| bits(c)).fold(0.0, f64::max))?;
        let terms = self
            .terms()
            .map(|(exponents, c)| (exponents, Rational::from(c * &coefficient)))
            .inspect(|(_, c)| poll_rational(c));
        let product = Self::from_terms(self.ring(), terms)?.times_monomial(monomial)?;
        Ok(product.with_written(self.written_with_term(Operator::Product, monomial, &coefficient)))
    }

    pub(crate) fn scaled(&self, factor: impl Into<Rational>) -> Result<Self> {
        self.clone().times_term(&vec![0; self.ring().variable_count()], factor.into())
    }

    pub(crate) fn plus(mut self, other: Self) -> Result<Self> {
        self.append(other);
        self.collected()
    }

    pub(crate) fn minus(self, other: &Self) -> Result<Self> {
        self.plus(other.scaled(-1)?)
    }

    pub(crate) fn differentiated(&self, variable: usize, job: &Job) -> Result<Self> {
        Self::new(self.ring(), self.sparse().derivative(&Rationals::new(job), variable)).collected()
    }

    pub(crate) fn times(&self, other: &Self, job: &Job) -> Result<Self> {
        job.check()?;
        let degrees = self.sparse().product_degrees(other.sparse())?;
        let term_pairs = self.terms().len() as f64 * other.terms().len() as f64;
        let bits = self.growth_bits() + other.growth_bits();
        check_number(bits)?;
        job.reserve(dense_size(&degrees).min(term_pairs) * (TERM_BYTES + 4.0 * degrees.len() as f64 + bits / 2.0))?;
        match_field!(self.ring().field(), job, {
            Rationals => {
                let product = self.product_of_images(other, &Integers(job.clone()), Self::to_integers)?;
                Ok(Self::from_numerator(self.ring(), product, &(self.denominator() * other.denominator())))
            },
            Finite(field) => {
                let product = self.product_of_images(other, &field, |f| f.to_field(&field))?;
                Ok(Self::from_field(self.ring(), &field, product))
            },
        })
    }

    /// [`Self::times`] for a reader of text: the product keeps its written form, unless it only multiplies an expanded
    /// polynomial by a term.
    pub(crate) fn times_as_written(&self, other: &Self, job: &Job) -> Result<Self> {
        let (product, factors) = (self.times(other, job)?, [self, other]);
        if factors.iter().any(|f| f.written().exists()) || factors.iter().all(|f| f.terms().len() > 1) {
            return Ok(product.with_written(Self::written_from(Operator::Product, &factors)));
        }
        Ok(product)
    }

    /// [`Self::power`] for a reader of text: a power of a sum keeps its written form.
    pub(crate) fn power_as_written(&self, exponent: u32, job: &Job) -> Result<Self> {
        if exponent == 1 {
            return Ok(self.clone());
        }
        let power = self.power(exponent, job)?;
        if power.terms().len() > 1 {
            return Ok(power.with_written(Self::written_from(Operator::Power(exponent), &[self])));
        }
        Ok(power)
    }

    /// The product of both factors' images over `ring`. A square converts its factor once, which also lets
    /// [`MPoly::mul`] recognize it as a square.
    fn product_of_images<R: Ring>(
        &self,
        other: &Self,
        ring: &R,
        image: impl Fn(&Self) -> MPoly<R>,
    ) -> Result<MPoly<R>> {
        let first = image(self);
        let second = (!std::ptr::eq(self, other)).then(|| image(other));
        first.mul(ring, second.as_ref().unwrap_or(&first))
    }

    /// The polynomial `numerator / denominator`.
    pub(crate) fn from_numerator(ring: &PolynomialRing, numerator: MPoly<Integers>, denominator: &Integer) -> Self {
        let coefficient = |c: Integer| {
            poll_integer(&c);
            if *denominator == 1 { c.into() } else { (c, denominator).into() }
        };
        Self::new(ring, numerator.into_nonzero(coefficient))
    }

    /// The quotient by a polynomial that is not zero, if it leaves no remainder.
    pub(crate) fn divided_exactly(&self, divisor: &Self, job: &Job) -> Result<Option<Self>> {
        job.check()?;
        match_field!(self.ring().field(), job, {
            Rationals => self.divided_over_rationals(divisor, job),
            Finite(field) => self.divided_over_finite_field(divisor, &field),
        })
    }

    /// By Gauss's lemma, a primitive divisor leaves a quotient with integer coefficients.
    fn divided_over_rationals(&self, divisor: &Self, job: &Job) -> Result<Option<Self>> {
        let primitive = divisor.to_primitive();
        let lead = &primitive.coefficients()[0];
        let quotient = self.to_integers().div_integers(&Integers(job.clone()), &primitive)?;
        let scale = Rational::from(lead) / divisor.term(0).1 / self.denominator();
        quotient.map(|quotient| Self::from_integers(self.ring(), quotient).scaled(scale)).transpose()
    }

    fn divided_over_finite_field<F: PrimeField>(&self, divisor: &Self, field: &F) -> Result<Option<Self>> {
        let quotient = self.to_field(field).div_in_field(field, &divisor.to_field(field))?;
        Ok(quotient.map(|quotient| Self::from_field(self.ring(), field, quotient)))
    }

    /// The polynomial with each variable replaced by its value, a polynomial of the ring `target` over the same field.
    pub(crate) fn composed(&self, target: &PolynomialRing, values: &[Self], job: &Job) -> Result<Self> {
        let constant = |c: &Rational| Self::constant(target, c);
        let values: Vec<_> = values.iter().map(Self::expanded).collect();
        let value = self.sparse().evaluate_in(&values, constant, Self::plus, |a, b| a.times(b, job))?;
        Ok(value.unwrap_or_else(|| Self::zero(target)))
    }

    /// The power by repeated squaring, by repeated multiplication if it is sparse, or modulo a small prime by the
    /// Frobenius map.
    pub(crate) fn power(&self, exponent: u32, job: &Job) -> Result<Self> {
        let degrees = self.degrees().into_iter().map(|degree| degree.checked_mul(exponent));
        let degrees = degrees.collect::<Option<Vec<u32>>>().ok_or_else(exponent_overflow)?;
        // Predict the result's size, so that a power whose last product would pass a limit fails at once. It has at
        // most as many terms as there are multisets of `exponent` terms. Modulo p, that bound applies to each digit of
        // the exponent in base p.
        let p = self.ring().characteristic();
        let dense_terms = dense_size(&degrees);
        let radix = p.to_u32().filter(|&p| p > 0).unwrap_or(u32::MAX);
        let multisets =
            |count: u32| (1..self.terms().len()).map(|k| 1.0 + f64::from(count) / k as f64).product::<f64>();
        let digits = std::iter::successors(Some(exponent), |&rest| (rest >= radix).then(|| rest / radix));
        let terms = digits.map(|rest| multisets(rest % radix)).product::<f64>();
        let bits = if p.is_zero() { f64::from(exponent) * self.growth_bits() } else { 2.0 * log2(p) };
        job.reserve(
            dense_terms.min(terms) * (TERM_BYTES + 4.0 * degrees.len() as f64 + bits.min(NUMBER_BITS.into()) / 2.0),
        )?;
        check_number(bits)?;
        let mut power = Self::constant(self.ring(), 1)?;
        if !p.is_zero() && *p <= exponent {
            // The p-th power of a sum is the sum of the p-th powers.
            let high = self.power(exponent / radix, job)?;
            let raised = high.terms().map(|(monomial, c)| (monomial.iter().map(|e| e * radix).collect::<Vec<_>>(), c));
            return Self::from_terms(self.ring(), raised)?.times(&self.power(exponent % radix, job)?, job);
        } else if self.terms().len() > 3 && dense_terms > SPARSE_RATIO * terms {
            return (0..exponent).try_fold(power, |power, _| self.times(&power, job));
        }
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power, job)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, job)?;
            }
        }
        Ok(power)
    }
}
