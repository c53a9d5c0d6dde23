//! Newton-Hensel lifting of monic triangular sets, modulo powers of a prime and in power series alike
//! (Schost; Mehrabi's thesis, 2.5; Mehrabi and Schost, 5 to 8).
//!
//! Modulo a set `T` that is right to precision `k`, the variables are a point that is wrong by some
//! `delta` of that order. Whatever finds `delta`, the set `T + Jacobian(T) delta` is right to precision `2k`.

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
pub use signature::{Signature, expand, split_by_signature};

use crate::arith::Ring;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::triangular::Tower;

/// An element of a tower over one of the rings of `A`.
type Element<A> = Poly<<A as AdicRings>::Ring>;

/// The rings modulo the set, at the precision that it has and at the one that it is to reach.
pub struct Step<'a, A: AdicRings> {
    adic: &'a A,
    pub half: Tower<'a, A::Ring>,
    pub full: Tower<'a, A::Ring>,
    /// Whether `half` is over the residue field, where inverses are computed from nothing.
    pub is_first: bool,
}

impl<A: AdicRings> Step<'_, A> {
    /// An element of `full` that is zero in `half`, divided by the modulus of `half`.
    pub fn shift_down(&self, a: &Element<A>) -> Element<A> {
        dense::trimmed(self.half.base(), a.iter().map(|c| self.adic.shift_down(c, self.half.base())).collect())
    }

    pub fn truncate(&self, a: &Element<A>) -> Element<A> {
        dense::trimmed(self.half.base(), a.iter().map(|c| self.adic.truncate(c, self.half.base())).collect())
    }
}

/// A way to find the error of the point.
pub trait Corrector<A: AdicRings> {
    /// The point less the true solution, after [`Step::shift_down`].
    fn error(&mut self, step: &Step<A>) -> Result<Vec<Element<A>>>;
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

    /// As many steps as reach `precision`.
    pub fn lift_to(&mut self, adic: &A, precision: usize) -> Result<()> {
        if precision > self.precision {
            self.lift_to(adic, precision.div_ceil(2))?;
            self.advance(adic, precision)?;
        }
        Ok(())
    }

    /// One Newton step, to a precision above the present one and at most twice it.
    pub fn advance(&mut self, adic: &A, precision: usize) -> Result<()> {
        debug_assert!(self.precision < precision && precision <= 2 * self.precision);
        let (low, high) = (adic.ring(self.precision), adic.ring(precision));
        let step = Step {
            adic,
            half: Tower::new(&low, &self.set),
            full: Tower::new(&high, &self.set),
            is_first: self.precision == 1,
        };
        let error = self.corrector.error(&step)?;
        let changes = step.half.matrix_product(&jacobian(&low, &self.set), &error, error.len())?;
        for (polynomial, change) in self.set.iter_mut().zip(changes) {
            let tail = polynomial.len() - 1;
            for (c, d) in polynomial[..tail].iter_mut().zip(&change) {
                *c = high.add(c, &adic.truncate(&adic.shift_up(d, &low), &high));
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
        let exponent = |at: usize| if j == i { at / stride(j) } else { at % stride(j + 1) / stride(j) };
        let terms =
            set[i].iter().enumerate().skip(stride(j)).map(|(at, c)| ring.mul(c, &ring.number(exponent(at) as u64)));
        if j > i { Vec::new() } else { dense::trimmed(ring, terms.collect()) }
    };
    (0..set.len()).flat_map(|i| (0..set.len()).map(move |j| entry(i, j))).collect()
}
