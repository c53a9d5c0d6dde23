//! Quotients of polynomials, with the denominator kept as the factors that the text divided by.
//!
//! No gcd is taken. A sum's denominator has each such factor to the highest power that a summand has.

use rug::Rational;

use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::limits::exponent_overflow;
use crate::runtime::{Error, Job, Result};

/// Distinct monic polynomials that are not constant, with their exponents.
type Factors = Vec<(Polynomial, u32)>;

#[derive(Clone)]
pub struct Fraction {
    /// After [`Fraction::append`] or [`Fraction::push`], its terms are unsorted until [`Fraction::collected`] is
    /// called.
    pub numerator: Polynomial,
    pub denominator: Factors,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: Vec::new() }
    }
}

/// The inverse of a number in the ring's field.
pub fn inverse(ring: &PolynomialRing, value: Rational) -> Result<Rational> {
    match ring.normalize(value)? {
        value if !value.is_zero() => ring.normalize(value.recip()),
        _ if ring.characteristic().is_zero() => Err(Error::bad_input("division by zero")),
        _ => Err(Error::bad_input(format!("division by zero modulo {}", ring.characteristic()))),
    }
}

/// The exponent of `factor` among `factors`, or 0 if it is absent.
fn exponent_in(factors: &Factors, factor: &Polynomial) -> u32 {
    factors.iter().find(|(f, _)| f == factor).map_or(0, |&(_, exponent)| exponent)
}

/// The union of two lists of factors. `combine` gives each exponent from those in `a` and `b`, or `None` on overflow.
fn merge_factors(a: &Factors, b: &Factors, combine: impl Fn(u32, u32) -> Option<u32>) -> Result<Factors> {
    let all = a.iter().chain(b.iter().filter(|(factor, _)| exponent_in(a, factor) == 0));
    let entry = |(factor, _): &(Polynomial, u32)| {
        Some((factor.clone(), combine(exponent_in(a, factor), exponent_in(b, factor))?))
    };
    all.map(entry).collect::<Option<_>>().ok_or_else(exponent_overflow)
}

impl Fraction {
    pub fn zero(ring: &PolynomialRing) -> Self {
        Polynomial::zero(ring).into()
    }

    /// The fraction with its numerator in canonical form.
    pub fn collected(self) -> Result<Self> {
        Ok(Self { numerator: self.numerator.collected()?, ..self })
    }

    /// The numerator when the fraction is written over `common`, a multiple of its denominator.
    fn numerator_over(self, common: &Factors, job: &Job) -> Result<Polynomial> {
        let mut numerator = self.numerator;
        for (factor, exponent) in common {
            if let missing @ 1.. = exponent - exponent_in(&self.denominator, factor) {
                numerator = numerator.collected()?.times_as_written(&factor.power_as_written(missing, job)?, job)?;
            }
        }
        Ok(numerator)
    }

    /// Adds another fraction.
    pub fn append(&mut self, other: Self, job: &Job) -> Result<()> {
        if self.denominator == other.denominator {
            self.numerator.append(other.numerator);
            return Ok(());
        }
        let common = merge_factors(&self.denominator, &other.denominator, |a, b| Some(a.max(b)))?;
        let mut numerator = std::mem::replace(self, Self::zero(other.numerator.ring())).numerator_over(&common, job)?;
        numerator.append(other.numerator_over(&common, job)?);
        *self = Self { numerator, denominator: common };
        Ok(())
    }

    /// Adds one term.
    pub fn push(&mut self, monomial: &[u32], coefficient: Rational, job: &Job) -> Result<()> {
        if self.denominator.is_empty() {
            self.numerator.push(monomial, coefficient);
            return Ok(());
        }
        self.append(Polynomial::from_terms(self.numerator.ring(), [(monomial, coefficient)])?.into(), job)
    }

    pub fn times_term(self, monomial: &[u32], coefficient: Rational) -> Result<Self> {
        Ok(Self { numerator: self.numerator.times_term(monomial, coefficient)?, ..self })
    }

    pub fn mul(&self, other: &Self, job: &Job) -> Result<Self> {
        let denominator = merge_factors(&self.denominator, &other.denominator, u32::checked_add)?;
        Ok(Self { numerator: self.numerator.times_as_written(&other.numerator, job)?, denominator })
    }

    pub fn pow(&self, exponent: u32, job: &Job) -> Result<Self> {
        let mut denominator = merge_factors(&self.denominator, &Vec::new(), |e, _| e.checked_mul(exponent))?;
        denominator.retain(|&(_, exponent)| exponent > 0);
        Ok(Self { numerator: self.numerator.power_as_written(exponent, job)?, denominator })
    }

    /// The reciprocal. Each variable that divides the numerator becomes a separate factor of the new denominator.
    pub fn reciprocal(self, job: &Job) -> Result<Self> {
        let ring = self.numerator.ring();
        let scale = inverse(ring, self.numerator.terms().next().map(|(_, c)| c.clone()).unwrap_or_default())?;
        let content = self.numerator.monomial_content();
        let monic = self.numerator.divided_by_monomial(&content).scaled(scale.clone())?;
        let mut denominator: Factors = Vec::new();
        for (variable, &exponent) in content.iter().enumerate().filter(|&(_, &exponent)| exponent > 0) {
            denominator.push((Polynomial::variable(ring, variable), exponent));
        }
        denominator.extend(monic.as_constant().is_none().then_some((monic, 1)));
        let numerator = Self::from(Polynomial::constant(ring, scale)?).numerator_over(&self.denominator, job)?;
        Ok(Self { numerator, denominator })
    }
}
