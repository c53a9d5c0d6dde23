//! The value of what has been read within one pair of parentheses.

use rug::Rational;

use crate::arith::spend_on_fraction;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::limits::{check_number, exponent_overflow};
use crate::poly::{Polynomial, PolynomialRing};

pub enum Factor {
    Number(Rational),
    Variable(usize, u32),
    Group(Polynomial),
}

impl Factor {
    pub fn reciprocal(self, ring: &PolynomialRing, if_variable: &str) -> Result<Rational> {
        let value = match self {
            Self::Number(value) => Some(ring.normalize(value)?),
            Self::Variable(..) => None,
            Self::Group(group) => group.as_constant(),
        };
        match value.ok_or_else(|| Error::bad_input(if_variable))? {
            value if !value.is_zero() => Ok(value.recip()),
            _ if ring.characteristic().is_zero() => Err(Error::bad_input("division by zero")),
            _ => Err(Error::bad_input(format!("division by zero modulo {}", ring.characteristic()))),
        }
    }
}

/// The finished terms, and the product that is being read.
pub struct Sum {
    terms: Polynomial,
    negative: bool,
    /// Absent for 1.
    coefficient: Option<Rational>,
    monomial: Vec<u32>,
    /// Factors, which are multiplied as soon as the last two are of like size.
    groups: Vec<Polynomial>,
    /// Whether the next factor divides.
    pub divides: bool,
}

impl Sum {
    pub fn new(ring: &PolynomialRing) -> Self {
        let (terms, monomial) = (Polynomial::zero(ring), vec![0; ring.len()]);
        Self { terms, negative: false, coefficient: None, monomial, groups: Vec::new(), divides: false }
    }

    pub fn negate(&mut self) {
        self.negative ^= true;
    }

    pub fn multiply(&mut self, factor: Factor, job: &Job) -> Result<()> {
        match factor {
            _ if std::mem::take(&mut self.divides) => {
                self.scale(factor.reciprocal(self.terms.ring(), "only a number can be a divisor")?)?
            }
            Factor::Number(value) => self.scale(value)?,
            Factor::Variable(i, e) => {
                self.monomial[i] = self.monomial[i].checked_add(e).ok_or_else(exponent_overflow)?
            }
            Factor::Group(mut group) => {
                // In more variables products are sparse, and cheapest one small factor at a time.
                let is_due =
                    |earlier: &mut Polynomial, len: usize| earlier.terms().len() <= 2 * len || earlier.ring().len() > 2;
                while let Some(earlier) = self.groups.pop_if(|earlier| is_due(earlier, group.terms().len())) {
                    group = earlier.mul(&group, job)?;
                }
                self.groups.push(group);
            }
        }
        Ok(())
    }

    fn scale(&mut self, value: Rational) -> Result<()> {
        let product = if let Some(known) = self.coefficient.take() { known * value } else { value };
        spend_on_fraction(&product);
        check_number(product.numer().significant_bits().max(product.denom().significant_bits()).into())?;
        self.coefficient = Some(self.terms.ring().normalize(product)?);
        Ok(())
    }

    pub fn end_term(&mut self, job: &Job) -> Result<()> {
        let size = self.coefficient.take().unwrap_or_else(|| 1.into());
        let coefficient = if std::mem::take(&mut self.negative) { -size } else { size };
        match self.groups.pop() {
            Some(last) => {
                let product = self.groups.drain(..).rev().try_fold(last, |product, group| group.mul(&product, job))?;
                self.terms.append(product.times_term(&self.monomial, coefficient)?);
            }
            None => self.terms.push(&self.monomial, coefficient),
        }
        self.monomial.fill(0);
        Ok(())
    }

    pub fn finish(self) -> Result<Polynomial> {
        self.terms.collected()
    }
}
