//! An isolated complex root, and its refinement by Newton's iteration.
//!
//! A polynomial of degree `n` has a root within `n |p(z) / p'(z)|` of any `z`.

use super::{Dyadic, Evaluator};
use crate::runtime::{Error, Job, Result};

/// A root that is within `2^radius` of `centre`, and the only one within `2^home_radius` of `home`.
#[derive(Clone, Debug)]
pub struct ComplexRoot {
    pub(super) step: NewtonStep,
    pub(super) home: Dyadic,
    pub(super) home_radius: f64,
}

/// What one evaluation shows.
#[derive(Clone, Debug)]
pub struct NewtonStep {
    pub centre: Dyadic,
    /// The logarithm of a radius around the centre that holds a root.
    pub radius: f64,
    /// About `p / p'`.
    pub ratio: Dyadic,
    /// The bits that cancel in the derivative.
    pub lost: f64,
}

impl NewtonStep {
    /// The ratio's error is below `2^-accuracy` of the centre's size, or `2^-relative` of its own.
    pub fn at(
        [polynomial, derivative]: [&Evaluator; 2],
        centre: Dyadic,
        [accuracy, relative]: [f64; 2],
        mut lost: f64,
        job: &Job,
    ) -> Result<Self> {
        let slope = derivative.accurate_value(&centre, relative, &mut lost, job)?;
        if slope.accuracy() < 2.0 {
            return Ok(Self { centre, radius: f64::INFINITY, ratio: Dyadic::default(), lost: 0.0 });
        }
        let (size, slope_size) = (centre.log2(), slope.centre.log2());
        let value = polynomial.value(&centre, polynomial.largest_term(size) - slope_size - size + accuracy, job)?;
        let radius = value.centre.log2().max(value.error) - slope_size + polynomial.log_len() + 2.0;
        Ok(Self { ratio: value.centre.div(&slope.centre, (size - accuracy) as i64 - 2), centre, radius, lost })
    }

    pub fn accuracy(&self) -> f64 {
        self.centre.log2() - self.radius
    }
}

impl ComplexRoot {
    pub fn centre(&self) -> Dyadic {
        self.step.centre.clone()
    }

    /// The root is within `2^-accuracy` times the centre's size of the centre.
    pub fn accuracy(&self) -> f64 {
        self.step.accuracy()
    }

    /// `polynomials` are the root's polynomial and its derivative.
    pub fn refine(&mut self, polynomials: [&Evaluator; 2], accuracy: f64, job: &Job) -> Result<()> {
        let spare = 2.0 * polynomials[0].log_len() + 16.0;
        while self.accuracy() < accuracy {
            // The last ratio roughly doubles the right bits, and the next is to double them again.
            let next = (4.0 * (self.accuracy() + spare)).min(accuracy.max(self.accuracy()) + 2.0 * spare);
            let centre = self.step.centre.sub(&self.step.ratio).with_exponent(self.step.ratio.exponent);
            let step = NewtonStep::at(polynomials, centre, [next, next / 2.0 + spare], self.step.lost, job)?;
            if step.radius.max(step.centre.sub(&self.home).log2()) + 1.0 > self.home_radius {
                return Err(Error::internal("Newton's iteration left a root's disc"));
            }
            self.step = step;
        }
        Ok(())
    }
}
