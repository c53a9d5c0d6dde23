//! Newton-Hensel lifting of monic triangular sets, modulo powers of a prime and in power series alike (Schost, section
//! 3; Mehrabi's thesis, 2.5; Mehrabi and Schost, sections 5 to 8).
//!
//! Let the set `T` be correct to precision `k`. The residue classes of the variables modulo `T` are then an approximate
//! solution, whose error `delta` is zero to precision `k`. The set `T + Jacobian(T) delta` is correct to precision
//! `2k`. A [`Corrector`] computes `delta`: [`Newton`] at simple points, and [`Deflated`] at multiple ones.

mod adic;
mod branch;
mod curve_family;
mod deflation;
mod derivatives;
mod expansion;
mod factors;
mod linear_solver;
mod newton;
mod nonzero_index;
mod signature;
#[cfg(test)]
mod signature_tests;
mod step;
#[cfg(test)]
mod tests;

pub use adic::{AdicRings, PowerSeries, PrimePowers, next_precision};
pub use curve_family::CurveFamily;
pub use deflation::Deflated;
pub use factors::{FactorLifting, logarithmic_derivative};
pub use newton::{Newton, SquareSystem};
pub use signature::{Signature, split_by_signature};
pub use step::LiftingStep;
use step::{Element, StepRings};

use crate::runtime::Result;

/// Computes the error of the approximate solution in a Newton step.
pub trait Corrector<A: AdicRings> {
    /// For each variable, its residue class minus the true solution, after [`LiftingStep::shift_down`].
    fn error(&mut self, step: &LiftingStep<A>) -> Result<Vec<Element<A>>>;
}

/// A triangular set, in the flat form of [`Tower`], that is being lifted.
pub struct Lifting<'a, A: AdicRings> {
    pub set: Vec<Element<A>>,
    precision: usize,
    corrector: Box<dyn Corrector<A> + 'a>,
}

impl<'a, A: AdicRings> Lifting<'a, A> {
    /// From a set over the residue field.
    pub fn new(set: Vec<Element<A>>, corrector: impl Corrector<A> + 'a) -> Self {
        Self { set, precision: 1, corrector: Box::new(corrector) }
    }

    /// Takes as many Newton steps as are needed to reach `precision`.
    pub fn lift_to(&mut self, adic: &A, precision: usize) -> Result<()> {
        if precision > self.precision {
            self.lift_to(adic, precision.div_ceil(2))?;
            self.advance(adic, precision)?;
        }
        Ok(())
    }

    /// One Newton step, to a precision above the current one and at most twice it.
    pub fn advance(&mut self, adic: &A, precision: usize) -> Result<()> {
        let rings = StepRings::new(adic, self.precision, precision);
        let step = LiftingStep::new(adic, &rings, &self.set);
        let error = self.corrector.error(&step)?;
        step.correct(&mut self.set, error)?;
        self.precision = precision;
        Ok(())
    }
}
