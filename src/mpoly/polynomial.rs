//! The polynomial type that callers see.

use std::cmp::Ordering;
use std::sync::Arc;

use rug::Rational;

use super::PolynomialRing;
use crate::arith::poll_rational;
use crate::runtime::limits::exponent_overflow;
use crate::runtime::{Error, Result, interrupt, memory};

/// A polynomial with exact coefficients, as a list of terms. Cloning is cheap.
///
/// Terms are distinct, not zero, and in descending lexicographic order with the last variable the
/// greatest. Modulo a prime `p`, coefficients are integers from 1 to `p - 1`. `Display` gives
/// expanded text such as `3*x^2*y-1/2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    ring: PolynomialRing,
    terms: Arc<Terms>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Terms {
    /// One exponent for each variable, term after term.
    exponents: Vec<u32>,
    coefficients: Vec<Rational>,
}

fn compare_monomials(a: &[u32], b: &[u32]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

impl Polynomial {
    /// The sum of terms, each given as one exponent for each variable, and a coefficient.
    /// They may come in any order and repeat a monomial.
    ///
    /// ```
    /// use bivsolve::{Polynomial, PolynomialRing};
    ///
    /// let ring = PolynomialRing::new(&["x", "y"], 0)?;
    /// let circle = Polynomial::from_terms(&ring, [([2, 0], 1), ([0, 2], 1), ([0, 0], -1)])?;
    /// assert_eq!(circle.to_string(), "y^2+x^2-1");
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn from_terms<M: AsRef<[u32]>, C: Into<Rational>>(
        ring: &PolynomialRing,
        terms: impl IntoIterator<Item = (M, C)>,
    ) -> Result<Self> {
        let mut sum = Self::zero(ring);
        for (monomial, coefficient) in terms {
            let (monomial, wanted) = (monomial.as_ref(), ring.variable_count());
            if monomial.len() != wanted {
                return Err(Error::bad_input(format!(
                    "a term has {} exponents for {wanted} variables",
                    monomial.len()
                )));
            }
            sum.push(monomial, ring.normalize(coefficient.into())?);
        }
        sum.collected()
    }

    /// The ring that it belongs to.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The exponents and the coefficient of each term, greatest first. Zero has no terms.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &Rational)> + DoubleEndedIterator {
        (0..self.terms.coefficients.len()).map(|i| self.term(i))
    }

    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.ring.variable_count()];
        interrupt::poll(self.terms.exponents.len());
        for (monomial, _) in self.terms() {
            degrees.iter_mut().zip(monomial).for_each(|(degree, &e)| *degree = e.max(*degree));
        }
        degrees
    }

    pub(crate) fn zero(ring: &PolynomialRing) -> Self {
        Self { ring: ring.clone(), terms: Arc::default() }
    }

    pub(crate) fn constant(ring: &PolynomialRing, value: impl Into<Rational>) -> Result<Self> {
        Self::from_terms(ring, [(vec![0; ring.variable_count()], value)])
    }

    /// The variable with this place in the ring.
    pub(crate) fn variable(ring: &PolynomialRing, place: usize) -> Self {
        let mut variable = Self::zero(ring);
        variable.push(&(0..ring.variable_count()).map(|own| u32::from(own == place)).collect::<Vec<_>>(), 1.into());
        variable
    }

    /// The same terms in a ring with as many variables over the same field.
    pub(crate) fn in_ring(self, ring: &PolynomialRing) -> Self {
        Self { ring: ring.clone(), ..self }
    }

    /// The greatest monomial that divides every term.
    pub(crate) fn monomial_content(&self) -> Vec<u32> {
        let mut content = self.degrees();
        for (monomial, _) in self.terms() {
            content.iter_mut().zip(monomial).for_each(|(least, &e)| *least = e.min(*least));
        }
        content
    }

    /// The quotient by a monomial that divides every term.
    pub(crate) fn divided_by_monomial(&self, monomial: &[u32]) -> Self {
        let mut quotient = self.clone();
        interrupt::poll(self.terms.exponents.len());
        Arc::make_mut(&mut quotient.terms)
            .exponents
            .iter_mut()
            .zip(monomial.iter().cycle())
            .for_each(|(e, by)| *e -= by);
        quotient
    }

    pub(crate) fn term(&self, index: usize) -> (&[u32], &Rational) {
        (
            &self.terms.exponents[index * self.ring.variable_count()..][..self.ring.variable_count()],
            &self.terms.coefficients[index],
        )
    }

    /// The value, if it has no term with a variable.
    pub fn as_constant(&self) -> Option<Rational> {
        self.terms
            .exponents
            .iter()
            .all(|&e| e == 0)
            .then(|| self.terms.coefficients.first().cloned().unwrap_or_default())
    }

    /// Appends a term. Unless terms come normalized and in order, [`Polynomial::collected`] must follow.
    pub(crate) fn push(&mut self, monomial: &[u32], coefficient: Rational) {
        if !coefficient.is_zero() {
            let terms = Arc::make_mut(&mut self.terms);
            interrupt::poll(200 + monomial.len() + 8 * coefficient.numer().as_limbs().len());
            memory::grow(&mut terms.exponents, monomial.len());
            memory::grow(&mut terms.coefficients, 1);
            terms.exponents.extend_from_slice(monomial);
            terms.coefficients.push(coefficient);
        }
    }

    /// Appends the terms of the shorter to the longer. [`Polynomial::collected`] must follow.
    pub(crate) fn append(&mut self, mut other: Self) {
        if other.terms().len() > self.terms().len() {
            std::mem::swap(self, &mut other);
        }
        let (width, Terms { exponents, coefficients }) =
            (self.ring.variable_count(), Arc::unwrap_or_clone(other.terms));
        coefficients.into_iter().enumerate().for_each(|(i, c)| self.push(&exponents[i * width..][..width], c));
    }

    /// The product with a monomial.
    pub(crate) fn shifted(mut self, monomial: &[u32]) -> Result<Self> {
        interrupt::poll(self.terms.exponents.len());
        for (e, &by) in Arc::make_mut(&mut self.terms).exponents.iter_mut().zip(monomial.iter().cycle()) {
            *e = e.checked_add(by).ok_or_else(exponent_overflow)?;
        }
        Ok(self)
    }

    /// Sorts the terms, adds like ones and normalizes the coefficients.
    pub(crate) fn collected(self) -> Result<Self> {
        interrupt::poll(10 * self.terms.exponents.len());
        let monomials = self.terms().map(|(monomial, _)| monomial);
        if monomials.is_sorted_by(|a, b| compare_monomials(a, b).is_gt())
            && self.terms().all(|(_, c)| self.ring.field().is_normal(c))
        {
            return Ok(self);
        }
        let (width, Terms { exponents, coefficients }) = (self.ring.variable_count(), Arc::unwrap_or_clone(self.terms));
        memory::reserve::<(Rational, [usize; 3])>(coefficients.len());
        let mut coefficients: Vec<Option<Rational>> = coefficients.into_iter().map(Some).collect();
        let monomial = |i: usize| &exponents[i * width..][..width];

        let mut order: Vec<usize> = (0..coefficients.len()).collect();
        order.sort_by(|&i, &j| {
            interrupt::poll(30 + width);
            compare_monomials(monomial(j), monomial(i))
        });
        let mut sum = Self::zero(&self.ring);
        for like in order.chunk_by(|&i, &j| monomial(i) == monomial(j)) {
            let summands = like.iter().filter_map(|&i| coefficients[i].take());
            let coefficient = summands
                .reduce(|total, c| {
                    poll_rational(&total);
                    total + c
                })
                .unwrap_or_default();
            sum.push(monomial(like[0]), self.ring.normalize(coefficient)?);
        }
        Ok(sum)
    }
}
