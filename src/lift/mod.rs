//! Newton-Hensel lifting of monic triangular sets, modulo powers of a prime and in power series alike (Schost, section
//! 3; Mehrabi's thesis, 2.5; Mehrabi and Schost, sections 5 to 8).
//!
//! Let the set `T` be correct to precision `k`. The residue classes of the variables modulo `T` are then an approximate
//! solution, whose error `delta` is zero to precision `k`. The set `T + Jacobian(T) delta` is correct to precision
//! `2k`. A [`Corrector`] computes `delta`: [`Newton`] at simple points, and [`Deflated`] at multiple ones.

mod adic;
mod branch;
mod deflation;
mod factors;
mod newton;
mod signature;
#[cfg(test)]
mod tests;

pub use adic::{AdicRings, PowerSeries, PrimePowers};
pub use deflation::Deflated;
pub use factors::{FactorLifting, logarithmic_derivative};
pub use newton::{Newton, PlaneCurves, SquareSystem};
pub use signature::{Signature, split_by_signature, taylor_expansion};

use crate::arith::Ring;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::triangular::Tower;

/// An element of a tower over one of the rings of `A`.
type Element<A> = Poly<<A as AdicRings>::Ring>;

/// The quotients by the set in one Newton step: at its current precision, and at the target, which is at most twice
/// that.
pub struct LiftingStep<'a, A: AdicRings> {
    adic: &'a A,
    pub current: Tower<'a, A::Ring>,
    pub target: Tower<'a, A::Ring>,
    /// Whether `current` is over the residue field, so that there are no inverses from an earlier step to refine.
    pub is_first: bool,
}

impl<A: AdicRings> LiftingStep<'_, A> {
    /// An element of `target` that is zero in `current`, divided by the modulus of `current`'s base ring.
    pub fn shift_down(&self, a: &Element<A>) -> Element<A> {
        dense::trimmed(self.current.base(), a.iter().map(|c| self.adic.shift_down(c, self.current.base())).collect())
    }

    /// The image in `current` of an element of `target`.
    pub fn truncate(&self, a: &Element<A>) -> Element<A> {
        dense::trimmed(self.current.base(), a.iter().map(|c| self.adic.truncate(c, self.current.base())).collect())
    }
}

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
        debug_assert!(self.precision < precision && precision <= 2 * self.precision);
        let (current_ring, target_ring) = (adic.ring(self.precision), adic.ring(precision));
        let step = LiftingStep {
            adic,
            current: Tower::new(&current_ring, &self.set),
            target: Tower::new(&target_ring, &self.set),
            is_first: self.precision == 1,
        };
        current_ring.job().count("Newton step", 1);
        let error = self.corrector.error(&step)?;
        let corrections = step.current.matrix_product(&jacobian(&current_ring, &self.set), &error, error.len())?;
        for (polynomial, correction) in self.set.iter_mut().zip(corrections) {
            let lead_index = polynomial.len() - 1;
            for (c, d) in polynomial[..lead_index].iter_mut().zip(&correction) {
                *c = target_ring.add(c, &adic.truncate(&adic.shift_up(d, &current_ring), &target_ring));
            }
        }
        self.precision = precision;
        Ok(())
    }
}

/// The Jacobian matrix of a flat triangular set, by rows.
fn jacobian<R: Ring>(ring: &R, set: &[Poly<R>]) -> Vec<Poly<R>> {
    let stride = |j: usize| if j == 0 { 1 } else { set[j - 1].len() - 1 };
    let entry = |i: usize, j: usize| {
        let exponent = |index: usize| if j == i { index / stride(j) } else { index % stride(j + 1) / stride(j) };
        let terms = set[i]
            .iter()
            .enumerate()
            .skip(stride(j))
            .map(|(index, c)| ring.mul(c, &ring.number(exponent(index) as u64)));
        if j > i { Vec::new() } else { dense::trimmed(ring, terms.collect()) }
    };
    (0..set.len()).flat_map(|i| (0..set.len()).map(move |j| entry(i, j))).collect()
}
