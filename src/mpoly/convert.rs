//! Conversions of [`Polynomial`] to and from the types that algorithms compute with: [`MPoly`] over the integers or a
//! finite field, and dense coefficient rows.

use std::iter::repeat_n;

use rug::{Integer, Rational};

use super::{MPoly, Polynomial, PolynomialRing};
use crate::arith::{Integers, PrimeField, common_denominator, make_primitive, numerator_over, poll_integer};
use crate::runtime::{Job, Result, memory};

impl Polynomial {
    /// The least common multiple of the denominators.
    pub(crate) fn denominator(&self) -> Integer {
        common_denominator(self.terms().map(|(_, c)| c))
    }

    /// The terms of the polynomial times `denominator`, which clears its denominators.
    pub(crate) fn integer_terms<'a>(&'a self, denominator: &'a Integer) -> impl Iterator<Item = (&'a [u32], Integer)> {
        self.terms().map(move |(monomial, c)| (monomial, numerator_over(c, denominator)))
    }

    /// The polynomial times [its denominator](Self::denominator).
    pub(crate) fn to_integers(&self) -> MPoly<Integers> {
        self.to_fraction().0
    }

    /// [`Self::to_integers`], and the denominator.
    pub(crate) fn to_fraction(&self) -> (MPoly<Integers>, Integer) {
        let denominator = self.denominator();
        let is_integral = denominator == 1;
        let numerator = |c: &Rational| {
            poll_integer(c.numer());
            if is_integral { c.numer().clone() } else { numerator_over(c, &denominator) }
        };
        (self.sparse().map_nonzero(numerator), denominator)
    }

    /// The multiple with coprime integer coefficients whose last term is positive.
    pub(crate) fn to_primitive(&self) -> MPoly<Integers> {
        let integers = self.to_integers();
        let mut coefficients = [integers.coefficients().to_vec()];
        make_primitive(&mut coefficients);
        let mut coefficients = coefficients.into_iter().flatten();
        integers.into_nonzero(|_| coefficients.next().unwrap_or_default())
    }

    /// In characteristic `p`, the coefficients must already be reduced.
    pub(crate) fn from_integers(ring: &PolynomialRing, integers: MPoly<Integers>) -> Self {
        Self::new(ring, integers.into_nonzero(Rational::from))
    }

    /// The polynomial over `field`, which must be the coefficient field of its ring.
    pub(crate) fn to_field<F: PrimeField>(&self, field: &F) -> MPoly<F> {
        self.sparse().map_nonzero(|c| field.reduce(c.numer()))
    }

    pub(crate) fn from_field<F: PrimeField>(ring: &PolynomialRing, field: &F, f: MPoly<F>) -> Self {
        Self::new(ring, f.into_nonzero(|c| field.lift(&c).into()))
    }

    /// A polynomial in two variables times its denominator, as dense rows: row `j` is the coefficient of the `j`-th
    /// power of the second variable.
    pub(crate) fn to_rows(&self, job: &Job) -> Result<Vec<Vec<Integer>>> {
        self.to_rows_in([Some(0), Some(1)], job)
    }

    /// [`Self::to_rows`] for the two variables with these indices. No others may occur, and `None` stands for a
    /// variable that does not.
    pub(crate) fn to_rows_in(&self, variables: [Option<usize>; 2], job: &Job) -> Result<Vec<Vec<Integer>>> {
        let exponent_pair = |exponents: &[u32]| variables.map(|variable| variable.map_or(0, |v| exponents[v]));
        let degrees = exponent_pair(&self.degrees());
        let denominator = self.denominator();
        let dense_terms = (f64::from(degrees[0]) + 2.0) * (f64::from(degrees[1]) + 2.0);
        job.reserve(64.0 * dense_terms + self.terms().len() as f64 * f64::from(denominator.significant_bits()) / 4.0)?;
        let mut rows: Vec<Vec<Integer>> = Vec::new();
        for (monomial, c) in self.integer_terms(&denominator) {
            let [i, j] = exponent_pair(monomial).map(|exponent| exponent as usize);
            rows.resize(rows.len().max(j + 1), Vec::new());
            if rows[j].is_empty() {
                rows[j] = memory::collect(i + 1, repeat_n(Integer::ZERO, i + 1));
            } else if rows[j].len() <= i {
                rows[j].resize(i + 1, Integer::ZERO);
            }
            rows[j][i] = c;
        }
        Ok(rows)
    }

    /// The coefficients, lowest first, of an integer polynomial that involves one variable.
    pub(crate) fn to_coefficients(&self) -> Vec<Integer> {
        let exponent = |monomial: &[u32]| monomial.iter().sum::<u32>() as usize;
        let mut coefficients =
            vec![Integer::ZERO; self.terms().next().map_or(0, |(monomial, _)| exponent(monomial) + 1)];
        self.terms().for_each(|(monomial, c)| coefficients[exponent(monomial)].clone_from(c.numer()));
        coefficients
    }

    /// From normalized coefficients: row `j` goes with the `j`-th power of the second variable.
    /// A ring with one variable takes one row.
    pub(crate) fn from_rows<C: Into<Rational>>(ring: &PolynomialRing, rows: Vec<Vec<C>>) -> Self {
        let mut polynomial = Self::zero(ring);
        for (j, row) in rows.into_iter().enumerate().rev() {
            for (i, c) in row.into_iter().enumerate().rev() {
                polynomial.push(&[i as u32, j as u32][..ring.variable_count()], c.into());
            }
        }
        polynomial
    }
}

impl MPoly<Integers> {
    /// The multiple with coprime coefficients, of which the leading one is positive.
    pub fn primitive(mut self) -> Self {
        let mut coefficients = [self.coefficients_mut().iter_mut().rev().map(std::mem::take).collect()];
        make_primitive(&mut coefficients);
        self.into_nonzero(|_| coefficients[0].pop().unwrap_or_default())
    }

    /// The polynomial in two variables whose row `j` goes with the `j`-th power of the second.
    pub fn from_rows(rows: Vec<Vec<Integer>>) -> Self {
        let mut polynomial = Self::zero(2);
        for (j, row) in rows.into_iter().enumerate().rev() {
            for (i, c) in row.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
                polynomial.push(&[i as u32, j as u32], c);
            }
        }
        polynomial
    }
}
