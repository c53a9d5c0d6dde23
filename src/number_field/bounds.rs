//! Bounds on absolute values that hold in every complex embedding (Mehrabi's thesis, 4.3.3 and 4.3.4). Every bound here
//! is given and returned as its base-2 logarithm.

use rug::Rational;

use super::{Element, NumberField};
use crate::arith::{Ring, log2};

/// Covers the rounding errors of one sum.
const ROUNDING_MARGIN: f64 = 1e-6;
/// The bisection steps that sharpen a bound on roots.
const BISECTIONS: usize = 8;

/// A bound on the sum of numbers with these bounds.
pub fn log_sum(log_bounds: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = log_bounds.clone().fold(f64::NEG_INFINITY, f64::max);
    if largest.is_finite() {
        largest + log_bounds.map(|log_bound| (log_bound - largest).exp2()).sum::<f64>().log2() + ROUNDING_MARGIN
    } else {
        largest
    }
}

/// Cauchy's bound on the roots of a polynomial, or 1 if that is larger. It takes bounds on the coefficients, of which
/// that on the leading one must be exact.
pub fn log_root_bound(log_bounds: &[f64]) -> f64 {
    let relative = || {
        log_bounds
            .iter()
            .rev()
            .zip(0..)
            .skip(1)
            .map(|(log_bound, codegree)| (log_bound - log_bounds[log_bounds.len() - 1], f64::from(codegree)))
    };
    let mut low = relative().map(|(log_bound, codegree)| log_bound / codegree).fold(0.0, f64::max);
    let mut high = low + 1.001;
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        let is_bound =
            log_sum(relative().map(|(log_bound, codegree)| log_bound - codegree * middle)) < -4.0 * ROUNDING_MARGIN;
        (low, high) = if is_bound { (low, middle) } else { (middle, high) };
    }
    high
}

impl NumberField<'_> {
    /// A bound on all conjugates of an element.
    pub fn log_bound(&self, a: &[Rational]) -> f64 {
        let monomial = |index: usize| -> f64 {
            self.level_degrees()
                .zip(&self.generator_log_bounds)
                .map(|((lower_degree, upper_degree), log_bound)| {
                    (index % upper_degree / lower_degree) as f64 * log_bound
                })
                .sum()
        };
        let terms = a.iter().enumerate().filter(|(_, c)| !c.is_zero());
        log_sum(
            terms.map(|(index, c)| log2(c.numer()) - log2(c.denom()) + monomial(index)).collect::<Vec<_>>().into_iter(),
        )
    }

    pub fn log_bounds(&self, f: &[Element]) -> Vec<f64> {
        f.iter().map(|c| self.log_bound(c)).collect()
    }

    /// A bound on the primitive element of [`FieldImage`](super::FieldImage). An image must have been made before.
    pub fn log_primitive_element_bound(&self) -> f64 {
        let shifts = self.shifts.get().map_or(&[][..], Vec::as_slice);
        let step = |previous: f64, (log_bound, &shift): (&f64, &i64)| {
            log_sum([*log_bound, previous + (shift.abs() as f64).log2()].into_iter())
        };
        self.generator_log_bounds.iter().zip(shifts).fold(f64::NEG_INFINITY, step)
    }

    /// The product of the derivatives of the defining polynomials `H_i`.
    ///
    /// Its product with an algebraic integer `y` has integer coordinates: that is the sum, over all embeddings, of the
    /// conjugate of `y` times the product of all `H_i(t_i) / (t_i - root_i)`.
    pub fn different(&self) -> Element {
        let derivative = |(h, (lower_degree, _)): (&Vec<Rational>, (usize, usize))| -> Element {
            h.iter()
                .enumerate()
                .skip(lower_degree)
                .map(|(index, c)| Rational::from(c * (index / lower_degree)))
                .collect()
        };
        self.triangular_set
            .iter()
            .zip(self.level_degrees())
            .map(derivative)
            .fold(self.ring.one(), |product, c| self.ring.mul(&product, &c))
    }

    /// The bits by which the coordinates of `y` times [`Self::different`] can exceed the bound on `y`.
    pub fn coordinate_excess(&self) -> f64 {
        (self.degree() as f64).log2()
            + self.defining_polynomials().map(|h| log_sum(self.log_bounds(&h).into_iter())).sum::<f64>()
    }
}
