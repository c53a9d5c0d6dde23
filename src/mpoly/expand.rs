//! Products and powers of sparse polynomials, for expanding what a user has typed.

use rug::{Integer, Rational};

use super::Polynomial;
use crate::arith::{Integers, Ring, log2, poll_integer, poll_rational};
use crate::poly::dense;
use crate::runtime::limits::{NUMBER_BITS, check_number, exponent_overflow};
use crate::runtime::{Job, Result};

/// Bytes that a term takes beside the digits of its coefficient.
const TERM_BYTES: f64 = 128.0;
/// A power with this many times fewer terms than its degrees allow is built one factor at a time.
const SPARSE_RATIO: f64 = 50.0;

impl Polynomial {
    /// A bound on the bits of a product's coefficients, for each time that this is a factor.
    fn growth_bits(&self) -> f64 {
        let numerators = self.terms().map(|(_, c)| log2(c.numer())).fold(0.0, f64::max);
        (self.terms().len().max(1) as f64).log2() + numerators + 2.0 * log2(&self.denominator())
    }

    /// The product with one term, which moves the others where it can.
    pub(crate) fn times_term(self, monomial: &[u32], coefficient: Rational) -> Result<Self> {
        if coefficient == 1 {
            return self.shifted(monomial);
        }
        let bits = |c: &Rational| log2(c.numer()).max(log2(c.denom()));
        check_number(bits(&coefficient) + self.terms().map(|(_, c)| bits(c)).fold(0.0, f64::max))?;
        let terms =
            self.terms().map(|(own, c)| (own, Rational::from(c * &coefficient))).inspect(|(_, c)| poll_rational(c));
        Self::from_terms(self.ring(), terms)?.shifted(monomial)
    }

    pub(crate) fn scaled(&self, factor: impl Into<Rational>) -> Result<Self> {
        self.clone().times_term(&vec![0; self.ring().variable_count()], factor.into())
    }

    /// The quotient by a polynomial that is not zero, if it leaves no remainder. Its time is quadratic.
    pub(crate) fn divided_exactly(&self, divisor: &Self, job: &Job) -> Result<Option<Self>> {
        let (mut quotient, mut rest) = (Self::zero(self.ring()), self.clone());
        let ((lead, c), most, least) = (divisor.term(0), self.degrees(), divisor.degrees());
        while rest.terms().len() > 0 {
            job.check()?;
            let (top, d) = rest.term(0);
            let exponent =
                |place: usize| top[place].checked_sub(lead[place]).filter(|e| e + least[place] <= most[place]);
            let Some(monomial) = (0..top.len()).map(exponent).collect::<Option<Vec<u32>>>() else { return Ok(None) };
            let coefficient = self.ring().normalize(Rational::from(d / c))?;
            rest.append(divisor.clone().times_term(&monomial, -coefficient.clone())?);
            rest = rest.collected()?;
            quotient.push(&monomial, coefficient);
        }
        Ok(Some(quotient))
    }

    pub(crate) fn mul(&self, other: &Self, job: &Job) -> Result<Self> {
        job.check()?;
        let sums = self.degrees().into_iter().zip(other.degrees()).map(|(a, b)| a.checked_add(b));
        let degrees = sums.collect::<Option<Vec<u32>>>().ok_or_else(exponent_overflow)?;
        let cells: f64 = degrees.iter().map(|&degree| f64::from(degree) + 1.0).product();
        let pairs = self.terms().len() as f64 * other.terms().len() as f64;
        let bits = self.growth_bits() + other.growth_bits();
        check_number(bits)?;
        let term_bytes = TERM_BYTES + 4.0 * degrees.len() as f64 + bits / 2.0;
        job.reserve(cells.min(pairs) * term_bytes)?;
        if cells < pairs { self.mul_packed(other, &degrees, job) } else { self.mul_by_terms(other, job) }
    }

    fn mul_by_terms(&self, other: &Self, job: &Job) -> Result<Self> {
        let (ring, mut product, mut monomial) = (Integers(job.clone()), Self::zero(self.ring()), Vec::new());
        for (a, c) in self.terms() {
            job.check()?;
            for (b, d) in other.terms() {
                monomial.clear();
                monomial.extend(a.iter().zip(b).map(|(i, j)| i + j));
                poll_rational(d);
                product.push(
                    &monomial,
                    if c.is_integer() && d.is_integer() {
                        ring.mul(c.numer(), d.numer()).into()
                    } else {
                        (c * d).into()
                    },
                );
            }
        }
        product.collected()
    }

    /// By Kronecker's substitution. `degrees` are those of the product.
    fn mul_packed(&self, other: &Self, degrees: &[u32], job: &Job) -> Result<Self> {
        let position = |monomial: &[u32]| {
            monomial.iter().zip(degrees).rev().fold(0, |at, (&e, &degree)| at * (degree as usize + 1) + e as usize)
        };
        let pack = |factor: &Self| {
            let (denominator, mut packed) = (factor.denominator(), vec![Integer::ZERO; position(factor.term(0).0) + 1]);
            factor.integer_terms(&denominator).for_each(|(monomial, c)| packed[position(monomial)] = c);
            (packed, denominator)
        };
        let (a, b) = (pack(self), (!std::ptr::eq(self, other)).then(|| pack(other)));
        let b = b.as_ref().unwrap_or(&a);
        let denominator = Integer::from(&a.1 * &b.1);
        let (mut product, mut monomial) = (Self::zero(self.ring()), vec![0; degrees.len()]);
        for (mut at, c) in
            dense::mul(&Integers(job.clone()), &a.0, &b.0).into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero())
        {
            poll_integer(&c);
            for (e, &degree) in monomial.iter_mut().zip(degrees) {
                (at, *e) = (at / (degree as usize + 1), (at % (degree as usize + 1)) as u32);
            }
            product.push(
                &monomial,
                self.ring().normalize(if denominator == 1 { c.into() } else { (c, &denominator).into() })?,
            );
        }
        Ok(product)
    }

    pub(crate) fn pow(&self, exponent: u32, job: &Job) -> Result<Self> {
        let degrees = self.degrees().into_iter().map(|degree| degree.checked_mul(exponent));
        let degrees = degrees.collect::<Option<Vec<u32>>>().ok_or_else(exponent_overflow)?;
        // Refuse at once what the last product would be refused.
        let (p, cells) =
            (self.ring().characteristic(), degrees.iter().map(|&degree| f64::from(degree) + 1.0).product::<f64>());
        let radix = p.to_u32().filter(|&p| p > 0).unwrap_or(u32::MAX);
        let choices = |count: u32| (1..self.terms().len()).map(|k| 1.0 + f64::from(count) / k as f64).product::<f64>();
        let digits = std::iter::successors(Some(exponent), |&rest| (rest >= radix).then(|| rest / radix));
        let terms = digits.map(|rest| choices(rest % radix)).product::<f64>();
        let bits = if p.is_zero() { f64::from(exponent) * self.growth_bits() } else { 2.0 * log2(p) };
        job.reserve(cells.min(terms) * (TERM_BYTES + 4.0 * degrees.len() as f64 + bits.min(NUMBER_BITS.into()) / 2.0))?;
        check_number(bits)?;
        let mut power = Self::constant(self.ring(), 1)?;
        if !p.is_zero() && *p <= exponent {
            // The p-th power of a sum is the sum of the p-th powers.
            let high = self.pow(exponent / radix, job)?;
            let raised = high.terms().map(|(monomial, c)| (monomial.iter().map(|e| e * radix).collect::<Vec<_>>(), c));
            return Self::from_terms(self.ring(), raised)?.mul(&self.pow(exponent % radix, job)?, job);
        } else if self.terms().len() > 3 && cells > SPARSE_RATIO * terms {
            return (0..exponent).try_fold(power, |power, _| self.mul(&power, job));
        }
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(&power, job)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, job)?;
            }
        }
        Ok(power)
    }
}
