//! A polynomial as one in a single variable, with polynomial coefficients.

use super::sparse::MPoly;
use crate::arith::Ring;
use crate::runtime::memory;

impl<R: Ring> MPoly<R> {
    /// The coefficients of the powers of a variable, lowest first. Zero has one.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let len = self.degrees()[variable] as usize + 1;
        let mut coefficients = memory::collect(len, std::iter::repeat_n(self.zero_like(), len));
        let mut lowered = vec![0; self.variable_count()];
        for (monomial, c) in self.terms() {
            lowered.copy_from_slice(monomial);
            let power = std::mem::take(&mut lowered[variable]);
            coefficients[power as usize].push(&lowered, c.clone());
        }
        coefficients
    }

    /// The inverse of [`Self::coefficients_in`].
    pub fn from_coefficients_in<'a>(ring: &R, variable: usize, coefficients: impl IntoIterator<Item = &'a Self>) -> Self
    where
        R: 'a,
    {
        let coefficients: Vec<&Self> = coefficients.into_iter().collect();
        let (mut sum, mut raised): (Self, _) = (coefficients[0].zero_like(), vec![0; coefficients[0].variable_count()]);
        for (power, coefficient) in coefficients.into_iter().enumerate().rev() {
            for (monomial, c) in coefficient.terms() {
                raised.copy_from_slice(monomial);
                raised[variable] = power as u32;
                sum.push(&raised, c.clone());
            }
        }
        sum.normalize(ring);
        sum
    }

    /// The polynomial in one of so many variables that has these coefficients, lowest first.
    pub fn from_dense(ring: &R, variable_count: usize, variable: usize, coefficients: Vec<R::Elem>) -> Self {
        let mut degrees = vec![0; variable_count];
        degrees[variable] = coefficients.len().saturating_sub(1) as u32;
        Self::from_univariate(ring, coefficients, &degrees)
    }

    /// The inverse of [`Self::from_dense`].
    pub fn to_dense(&self, ring: &R) -> Vec<R::Elem> {
        self.to_univariate(ring, &self.degrees())
    }
}
