//! An isolated complex root, and its refinement by Newton's iteration.
//!
//! A polynomial of degree `n` has a root within `n |p(z) / p'(z)|` of any `z`.

use super::{Dyadic, Evaluator};
use crate::runtime::{Error, Job, Result};

/// A root that lies in the disc of `step`, and is the only one within `2^isolating_log_radius` of `isolating_centre`.
#[derive(Clone, Debug)]
pub struct ComplexRoot {
    pub(super) step: NewtonStep,
    pub(super) isolating_centre: Dyadic,
    pub(super) isolating_log_radius: f64,
}

/// Newton's correction at a point, with a disc around the point that holds a root.
#[derive(Clone, Debug)]
pub struct NewtonStep {
    pub centre: Dyadic,
    /// The logarithm of a radius around the centre that holds a root.
    pub log_radius: f64,
    /// Approximately `p / p'` at the centre.
    pub correction: Dyadic,
    /// The bits that cancel in the derivative.
    pub cancelled_bits: f64,
}

impl NewtonStep {
    /// Evaluates at `centre`. The correction's error is below `2^-accuracy` times the centre's modulus, or
    /// `2^-relative_accuracy` times its own. `cancelled_bits` is a first guess at the bits that cancel in the
    /// derivative.
    pub fn at(
        [polynomial, derivative]: [&Evaluator; 2],
        centre: Dyadic,
        accuracy: f64,
        relative_accuracy: f64,
        mut cancelled_bits: f64,
        job: &Job,
    ) -> Result<Self> {
        let derivative_value = derivative.accurate_value(&centre, relative_accuracy, &mut cancelled_bits, job)?;
        if derivative_value.accuracy() < 2.0 {
            return Ok(Self { centre, log_radius: f64::INFINITY, correction: Dyadic::default(), cancelled_bits: 0.0 });
        }
        let (log_size, derivative_size) = (centre.log2(), derivative_value.centre.log2());
        let bits = polynomial.log_largest_term(log_size) - derivative_size - log_size + accuracy;
        let value = polynomial.value(&centre, bits, job)?;
        let log_radius = value.centre.log2().max(value.error) - derivative_size + polynomial.log_len() + 2.0;
        Ok(Self {
            correction: value.centre.div(&derivative_value.centre, (log_size - accuracy) as i64 - 2),
            centre,
            log_radius,
            cancelled_bits,
        })
    }

    pub fn accuracy(&self) -> f64 {
        self.centre.log2() - self.log_radius
    }
}

impl ComplexRoot {
    pub fn centre(&self) -> Dyadic {
        self.step.centre.clone()
    }

    /// The root is within `2^-accuracy` times the centre's modulus of the centre.
    pub fn accuracy(&self) -> f64 {
        self.step.accuracy()
    }

    /// Runs Newton's iteration until the root has this accuracy. `polynomials` are its polynomial and the derivative.
    pub fn refine(&mut self, polynomials: [&Evaluator; 2], accuracy: f64, job: &Job) -> Result<()> {
        let guard_bits = 2.0 * polynomials[0].log_len() + 16.0;
        while self.accuracy() < accuracy {
            // The stored correction roughly doubles the correct bits, and the next must be accurate enough to double
            // them again.
            let next = (4.0 * (self.accuracy() + guard_bits)).min(accuracy.max(self.accuracy()) + 2.0 * guard_bits);
            let centre = self.step.centre.sub(&self.step.correction).with_exponent(self.step.correction.exponent);
            let step =
                NewtonStep::at(polynomials, centre, next, next / 2.0 + guard_bits, self.step.cancelled_bits, job)?;
            if step.log_radius.max(step.centre.sub(&self.isolating_centre).log2()) + 1.0 > self.isolating_log_radius {
                return Err(Error::internal("Newton's iteration left a root's disc"));
            }
            self.step = step;
        }
        Ok(())
    }
}
