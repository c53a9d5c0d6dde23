//! Between the sparse public polynomials and dense rows.

use rug::{Integer, Rational};

use super::{Polynomial, PolynomialRing};
use crate::error::Result;
use crate::job::Job;

impl Polynomial {
    /// The least common multiple of the denominators.
    pub(crate) fn denominator(&self) -> Integer {
        let denominators = self.terms().map(|(_, c)| c.denom()).filter(|&d| *d != 1);
        denominators.fold(Integer::from(1), |common, d| common.lcm(d))
    }

    /// The terms of the polynomial times `denominator`, which clears its denominators.
    pub(crate) fn integer_terms<'a>(&'a self, denominator: &'a Integer) -> impl Iterator<Item = (&'a [u32], Integer)> {
        let cleared = move |c: &Rational| match *denominator == 1 {
            true => c.numer().clone(),
            false => Integer::from(denominator.div_exact_ref(c.denom())) * c.numer(),
        };
        self.terms().map(move |(monomial, c)| (monomial, cleared(c)))
    }

    /// An integer multiple of a polynomial in two variables, as rows by the power of the second.
    pub(crate) fn to_rows(&self, job: &Job) -> Result<Vec<Vec<Integer>>> {
        self.to_rows_in([Some(0), Some(1)], job)
    }

    /// The same for any two variables, which are all that occur.
    pub(crate) fn to_rows_in(&self, variables: [Option<usize>; 2], job: &Job) -> Result<Vec<Vec<Integer>>> {
        let pick = |exponents: &[u32]| variables.map(|variable| variable.map_or(0, |v| exponents[v]));
        let (degrees, denominator) = (pick(&self.degrees()), self.denominator());
        let cells = (f64::from(degrees[0]) + 2.0) * (f64::from(degrees[1]) + 2.0);
        job.reserve(64.0 * cells + self.terms().len() as f64 * f64::from(denominator.significant_bits()) / 4.0)?;
        let mut rows: Vec<Vec<Integer>> = Vec::new();
        for (monomial, c) in self.integer_terms(&denominator) {
            let [i, j] = pick(monomial).map(|exponent| exponent as usize);
            rows.resize(rows.len().max(j + 1), Vec::new());
            if rows[j].len() <= i {
                rows[j].resize(i + 1, Integer::ZERO);
            }
            rows[j][i] = c;
        }
        Ok(rows)
    }

    /// The coefficients, lowest first, of an integer polynomial in one variable.
    pub(crate) fn to_coefficients(&self) -> Vec<Integer> {
        let mut coefficients =
            vec![Integer::ZERO; self.terms().next().map_or(0, |(monomial, _)| monomial[0] as usize + 1)];
        self.terms().for_each(|(monomial, c)| coefficients[monomial[0] as usize].clone_from(c.numer()));
        coefficients
    }

    /// From normalized coefficients: row `j` goes with the `j`-th power of the second variable.
    /// A ring with one variable takes one row.
    pub(crate) fn from_rows<C: Into<Rational>>(ring: &PolynomialRing, rows: Vec<Vec<C>>) -> Self {
        let mut polynomial = Self::zero(ring);
        for (j, row) in rows.into_iter().enumerate().rev() {
            for (i, c) in row.into_iter().enumerate().rev() {
                polynomial.push(&[i as u32, j as u32][..ring.len()], c.into());
            }
        }
        polynomial
    }
}
