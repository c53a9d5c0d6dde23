//! A system with integer coefficients, its Bézout bounds on degree and height, and the linear forms that are tried to
//! separate its solutions.

use crate::arith::{FiniteField, Integers, max_bits};
use crate::groebner::Generators;
use crate::mpoly::{MPoly, Polynomial, PolynomialRing, WrittenForm, total_degree};
use crate::runtime::{Error, Result};

/// Total degrees stay below this, so that no sum of exponents overflows.
const DEGREE_LIMIT: u64 = 1 << 28;
/// The range of the weights doubles after every this many candidate forms.
const FORMS_PER_RANGE: u64 = 2;
/// The candidate of this index has weights of about 30 bits.
const GENERIC_FORM_INDEX: usize = 60;

/// Primitive integer polynomials, none of them zero.
#[derive(Clone)]
pub struct IntegerSystem {
    pub variable_count: usize,
    pub polynomials: Vec<MPoly<Integers>>,
    /// For each polynomial, the written form of a constant multiple.
    pub written: Vec<WrittenForm>,
    /// The ring that names the variables of the written forms.
    pub ring: PolynomialRing,
}

/// Fails if the exponents in a Gröbner basis could soon overflow.
pub fn check_degrees(polynomials: &[Polynomial]) -> Result<()> {
    if polynomials.iter().any(|f| f.degrees().into_iter().map(u64::from).sum::<u64>() >= DEGREE_LIMIT) {
        return Err(Error::Unsupported("a polynomial's degrees add up to 2^28 or more".into()));
    }
    Ok(())
}

impl IntegerSystem {
    pub fn new(polynomials: &[Polynomial]) -> Result<Self> {
        check_degrees(polynomials)?;
        let ring = polynomials[0].ring().clone();
        let nonzero = polynomials.iter().filter(|f| !f.is_zero());
        let (polynomials, written) = nonzero.map(|f| (f.to_primitive(), f.written().clone())).unzip();
        Ok(Self { variable_count: ring.variable_count(), polynomials, written, ring })
    }

    /// The images of all coefficients, polynomial after polynomial.
    pub fn reduce<F: FiniteField>(&self, field: &F) -> Vec<F::Elem> {
        self.polynomials.iter().flat_map(MPoly::coefficients).map(|c| field.integer(c)).collect()
    }

    /// The image as input to F4.
    pub fn image<F: FiniteField>(&self, field: &F) -> Generators<'_, Integers, F::Elem> {
        Generators {
            variable_count: self.variable_count,
            supports: &self.polynomials,
            coefficients: self.reduce(field),
        }
    }

    /// The total degree of each polynomial.
    pub fn degrees(&self) -> Vec<u32> {
        self.polynomials.iter().map(MPoly::total_degree).collect()
    }

    pub fn max_degree(&self) -> u32 {
        self.degrees().into_iter().max().unwrap_or(1)
    }

    /// Bézout's bound on the isolated solutions: the product of the largest degrees, one for each variable.
    pub fn bezout_bound(&self) -> f64 {
        let mut degrees = self.degrees();
        degrees.sort_unstable();
        degrees.iter().rev().take(self.variable_count).map(|&degree| f64::from(degree.max(1))).product()
    }

    /// The arithmetic Bézout bound on the bits of a result, after Dahan's thesis, 4.1.
    pub fn height_bound(&self) -> f64 {
        let n = self.variable_count as f64;
        let degree = f64::from(self.max_degree());
        n * self.bezout_bound()
            * (f64::from(max_bits(self.polynomials.iter().flat_map(MPoly::coefficients)))
                + (degree + 2.0) * (n + 1.0).log2()
                + 11.0)
    }

    /// An estimate of the bits of an integer that is divisible by each prime at which the grevlex basis has other
    /// leading monomials, if F4 went up to this degree. It is the lesser of two: one from the arithmetic Bézout bound,
    /// and Hadamard's bound on a minor of Macaulay's matrix of that degree.
    pub fn basis_bad_bits(&self, degree: u64) -> f64 {
        let (n, terms) = (self.variable_count as f64, self.polynomials.iter().map(MPoly::len).max().unwrap_or(1));
        let monomials: f64 = (1..=self.variable_count).map(|k| 1.0 + degree as f64 / k as f64).product();
        let row_bits =
            f64::from(max_bits(self.polynomials.iter().flat_map(MPoly::coefficients))) + (terms as f64).log2();
        (n * f64::from(self.max_degree()) * self.bezout_bound() * self.height_bound()).min(monomials * row_bits)
    }

    /// Roughly the bits of an RUR whose components have these multiplicities and numbers of points.
    pub fn expected_bits(&self, pattern: &[(usize, usize)]) -> f64 {
        let points: usize = pattern.iter().map(|&(_, points)| points).sum();
        self.height_bound() / self.bezout_bound() * points as f64 / 3.0
    }

    /// The homogeneous parts of highest degree, whose zeros are the solutions at infinity.
    pub fn at_infinity<F: FiniteField>(&self, field: &F) -> Vec<MPoly<F>> {
        let leading_form = |f: &MPoly<Integers>| {
            let mut image = f.map(field, |c| field.integer(c));
            let degree = f.total_degree();
            image.retain(|monomial, _| total_degree(monomial) == degree);
            image
        };
        self.polynomials.iter().map(leading_form).filter(|leading_form| !leading_form.is_zero()).collect()
    }
}

/// The weights of the linear forms to try, in a fixed order: the last unknown, whose matrix costs least, and then
/// pseudorandom combinations with ever larger weights.
pub fn candidate_forms(variable_count: usize) -> impl Iterator<Item = Vec<i64>> {
    let weights = move |k: u64| {
        let range = 1i64 << (1 + k / FORMS_PER_RANGE).min(48);
        let weight = |i: usize| {
            let hash = (k << 32 | i as u64).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let hash = (hash ^ hash >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            (1 + (hash >> 9) as i64 % range) * if hash >> 63 == 0 { 1 } else { -1 }
        };
        (0..variable_count).map(|i| if i + 1 == variable_count { 1 } else { weight(i) }).collect()
    };
    std::iter::once((0..variable_count).map(|i| i64::from(i + 1 == variable_count)).collect()).chain((0..).map(weights))
}

/// A form whose weights are so large that it is hardly ever special.
pub fn generic_form(variable_count: usize) -> Vec<i64> {
    candidate_forms(variable_count).nth(GENERIC_FORM_INDEX).unwrap_or_default()
}
