//! The equations with integer coefficients, and linear forms in their unknowns.

use rug::Integer;

use crate::arith::{FiniteField, make_primitive, max_bits};
use crate::lift::Terms;
use crate::mpoly::Polynomial;
use crate::runtime::{Error, Result};

/// Total degrees stay below this, so that no sum of exponents overflows.
const DEGREE_LIMIT: u64 = 1 << 28;
/// The weights of a form get twice the range after this many forms.
const FORMS_PER_RANGE: u64 = 2;

/// None of them is zero.
pub struct Equations {
    pub width: usize,
    pub supports: Vec<Vec<Vec<u32>>>,
    coefficients: Vec<Vec<Integer>>,
}

pub fn total_degree(monomial: &[u32]) -> u32 {
    monomial.iter().sum()
}

impl Equations {
    pub fn new(polynomials: &[Polynomial]) -> Result<Self> {
        let mut equations =
            Self { width: polynomials[0].ring().variable_count(), supports: Vec::new(), coefficients: Vec::new() };
        for f in polynomials.iter().filter(|f| f.terms().len() > 0) {
            if f.degrees().into_iter().map(u64::from).sum::<u64>() >= DEGREE_LIMIT {
                return Err(Error::Unsupported("a polynomial's degrees add up to 2^28 or more".into()));
            }
            let (support, mut row) =
                f.integer_terms(&f.denominator()).map(|(monomial, c)| (monomial.to_vec(), c)).unzip();
            make_primitive(std::slice::from_mut(&mut row));
            equations.supports.push(support);
            equations.coefficients.push(row);
        }
        Ok(equations)
    }

    pub fn reduce<F: FiniteField>(&self, field: &F) -> Vec<F::Elem> {
        self.coefficients.iter().flatten().map(|c| field.integer(c)).collect()
    }

    pub fn terms(&self) -> Vec<Terms> {
        self.supports
            .iter()
            .zip(&self.coefficients)
            .map(|(support, row)| support.iter().cloned().zip(row.iter().cloned()).collect())
            .collect()
    }

    pub fn degrees(&self) -> Vec<u32> {
        self.supports
            .iter()
            .map(|support| support.iter().map(|monomial| total_degree(monomial)).max().unwrap_or(0))
            .collect()
    }

    /// The product of the largest degrees, one for each unknown.
    pub fn bezout(&self) -> f64 {
        let mut degrees = self.degrees();
        degrees.sort_unstable();
        degrees.iter().rev().take(self.width).map(|&degree| f64::from(degree.max(1))).product()
    }

    /// The arithmetic Bézout bound on the bits of a result, after Dahan's thesis, 4.1.
    pub fn height(&self) -> f64 {
        let (n, degree) = (self.width as f64, f64::from(self.degrees().into_iter().max().unwrap_or(1)));
        n * self.bezout()
            * (f64::from(max_bits(self.coefficients.iter().flatten())) + (degree + 2.0) * (n + 1.0).log2() + 11.0)
    }

    /// Roughly the bits of an RUR whose parts have these multiplicities and numbers of points.
    pub fn expected_bits(&self, pattern: &[(usize, usize)]) -> f64 {
        let points: usize = pattern.iter().map(|&(_, points)| points).sum();
        self.height() / self.bezout() * points as f64 / 3.0
    }

    /// The terms of highest degree.
    pub fn at_infinity(&self) -> Self {
        let top =
            |(f, degree): (Terms, u32)| f.into_iter().filter(|(monomial, _)| total_degree(monomial) == degree).unzip();
        let (supports, coefficients) = self.terms().into_iter().zip(self.degrees()).map(top).unzip();
        Self { width: self.width, supports, coefficients }
    }
}

/// The weights of the forms to try, in a fixed order: the last unknown, which costs least, then ever larger combinations.
pub fn forms(width: usize) -> impl Iterator<Item = Vec<i64>> {
    let weights = move |k: u64| {
        let range = 1i64 << (1 + k / FORMS_PER_RANGE).min(48);
        let weight = |i: usize| {
            let mixed = (k << 32 | i as u64).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let mixed = (mixed ^ mixed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            (1 + (mixed >> 9) as i64 % range) * if mixed >> 63 == 0 { 1 } else { -1 }
        };
        (0..width).map(|i| if i + 1 == width { 1 } else { weight(i) }).collect()
    };
    std::iter::once((0..width).map(|i| i64::from(i + 1 == width)).collect()).chain((0..).map(weights))
}

/// The terms of a form times a monomial.
pub fn times_form(monomial: &[u32], weights: &[i64]) -> Vec<(Vec<u32>, i64)> {
    let term = |(v, &weight): (usize, &i64)| {
        (monomial.iter().enumerate().map(|(i, &e)| e + u32::from(i == v)).collect(), weight)
    };
    weights.iter().enumerate().filter(|&(_, &weight)| weight != 0).map(term).collect()
}
