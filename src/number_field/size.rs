//! Base-2 logarithms of bounds that hold in every complex embedding (Mehrabi's thesis, 4.3.3 and 4.3.4).

use rug::Rational;

use super::{Element, NumberField};
use crate::arith::Ring;
use crate::arith::log2;

/// Covers the rounding errors of one sum.
const SLACK: f64 = 1e-6;
const BISECTIONS: usize = 8;

/// A bound on the sum of numbers with these bounds.
pub fn log_sum(sizes: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = sizes.clone().fold(f64::NEG_INFINITY, f64::max);
    if largest.is_finite() {
        largest + sizes.map(|size| (size - largest).exp2()).sum::<f64>().log2() + SLACK
    } else {
        largest
    }
}

/// Cauchy's bound, but at least 1, on the roots of a polynomial. The last size is exact, and the others are bounds.
pub fn root_bound(sizes: &[f64]) -> f64 {
    let relative =
        || sizes.iter().rev().zip(0..).skip(1).map(|(size, depth)| (size - sizes[sizes.len() - 1], f64::from(depth)));
    let mut low = relative().map(|(size, depth)| size / depth).fold(0.0, f64::max);
    let mut high = low + 1.001;
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        let is_bound = log_sum(relative().map(|(size, depth)| size - depth * middle)) < -4.0 * SLACK;
        (low, high) = if is_bound { (low, middle) } else { (middle, high) };
    }
    high
}

impl NumberField<'_> {
    pub fn size(&self, a: &[Rational]) -> f64 {
        let monomial = |at: usize| -> f64 {
            self.levels().zip(&self.generator_sizes).map(|((below, all), size)| (at % all / below) as f64 * size).sum()
        };
        let terms = a.iter().enumerate().filter(|(_, c)| !c.is_zero());
        log_sum(terms.map(|(at, c)| log2(c.numer()) - log2(c.denom()) + monomial(at)).collect::<Vec<_>>().into_iter())
    }

    pub fn sizes(&self, f: &[Element]) -> Vec<f64> {
        f.iter().map(|c| self.size(c)).collect()
    }

    /// A bound on the primitive element of [`FieldImage`](super::FieldImage), once there has been one.
    pub fn primitive_size(&self) -> f64 {
        let shifts = self.shifts.get().map_or(&[][..], Vec::as_slice);
        let step = |below: f64, (size, &shift): (&f64, &i64)| {
            log_sum([*size, below + (shift.abs() as f64).log2()].into_iter())
        };
        self.generator_sizes.iter().zip(shifts).fold(f64::NEG_INFINITY, step)
    }

    /// The product of the defining polynomials' derivatives. Times it, an algebraic integer `y` has integer
    /// coordinates: it is the sum of the conjugates of `y` times the products of all `H_i(t_i) / (t_i - root)`.
    pub fn different(&self) -> Element {
        let slope = |(h, (below, _)): (&Vec<Rational>, (usize, usize))| -> Element {
            h.iter().enumerate().skip(below).map(|(at, c)| Rational::from(c * (at / below))).collect()
        };
        self.set.iter().zip(self.levels()).map(slope).fold(self.ring.one(), |product, c| self.ring.mul(&product, &c))
    }

    /// By how much those coordinates can exceed the bound on `y`.
    pub fn coordinate_excess(&self) -> f64 {
        (self.degree() as f64).log2() + self.defining().map(|h| log_sum(self.sizes(&h).into_iter())).sum::<f64>()
    }
}
