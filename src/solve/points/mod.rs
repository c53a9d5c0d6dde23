//! The solutions one by one, from a rational univariate representation (RUR) in any number of unknowns: real and
//! complex ones in certified boxes, and those over the coefficient field exactly.

mod coordinates;
pub(super) mod exact;
mod interval;
mod locate;
pub(super) mod separate;
mod univariate;

use std::sync::Arc;

use coordinates::AlgebraicPoint;
pub use interval::Interval;
pub(crate) use interval::{decimal, power_of_ten, rounded};
pub use univariate::roots;

use super::Solution;
use crate::runtime::{Context, Error, Job, Result};

const MAX_BITS: u32 = 1 << 28;

/// A list of solutions in disjoint boxes, in lexicographic order.
#[derive(Clone, Debug)]
pub struct Points {
    bits: u32,
    points: Vec<Point>,
}

/// One solution. Each coordinate has an interval for its real part and one for its imaginary part.
///
/// In a real point, an interval's width is at most `2^-bits` of its smaller end's size. So signs
/// are certain, and a coordinate that is zero is exactly zero. In another point, both widths are at
/// most `2^-bits` of the coordinate's modulus; a coordinate that is zero is exact, but a part of one need not be.
#[derive(Clone, Debug)]
pub struct Point {
    multiplicity: usize,
    re: Vec<Interval>,
    im: Vec<Interval>,
    /// The algebraic point from which the box is refined. `None` if the coordinates are exact.
    algebraic: Option<Arc<AlgebraicPoint>>,
    /// Whether this is the complex conjugate of that point, which the two share.
    conjugate: bool,
}

impl Point {
    /// The intersection multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Whether all coordinates are real. This is certain, and then all imaginary parts are exactly zero.
    pub fn is_real(&self) -> bool {
        self.algebraic.as_ref().is_none_or(|algebraic| algebraic.is_real())
    }

    /// The real part of each coordinate, in the ring's order.
    pub fn re(&self) -> &[Interval] {
        &self.re
    }

    /// The imaginary part of each coordinate. Conjugate points have exactly opposite ones.
    pub fn im(&self) -> &[Interval] {
        &self.im
    }
}

impl Points {
    /// The precision that was asked for; `u32::MAX` for points that were asked for exactly.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// The points.
    pub fn as_slice(&self) -> &[Point] {
        &self.points
    }

    /// The same points in the same order, to at least `bits` bits, each in a box within its present one.
    pub fn refine(&self, context: &Context, bits: u32) -> Result<Self> {
        Job::run(context, |job| {
            check_bits(bits)?;
            Ok(Self { bits: bits.max(self.bits), points: separate::refined(&self.points, bits, job)? })
        })
    }
}

fn check_bits(bits: u32) -> Result<()> {
    if (1..=MAX_BITS).contains(&bits) {
        Ok(())
    } else {
        Err(Error::bad_input(format!("the bits must be from 1 to 2^28, not {bits}")))
    }
}

impl Solution {
    /// All real solutions, to `bits` bits. The field must be the rationals.
    ///
    /// ```
    /// use bivsolve::{Context, SolveOptions, System, solve};
    ///
    /// let context = Context::new();
    /// let system = System::parse(&context, "x^2 = 2, y = 0")?;
    /// let real = solve(&context, system.polynomials(), &SolveOptions::new())?.real(&context, 30)?;
    /// assert_eq!(real.as_slice()[1].re()[0].to_string(), "1.41421356");
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn real(&self, context: &Context, bits: u32) -> Result<Points> {
        Job::run(context, |job| self.boxes(bits, false, job))
    }

    /// All complex solutions, real ones included, to `bits` bits. The field must be the rationals.
    pub fn complex(&self, context: &Context, bits: u32) -> Result<Points> {
        Job::run(context, |job| self.boxes(bits, true, job))
    }

    /// The solutions whose coordinates all lie in the rationals, or in the prime field. Both ends of each interval are
    /// the exact value.
    pub fn rational(&self, context: &Context) -> Result<Points> {
        Job::run(context, |job| {
            Ok(Points { bits: u32::MAX, points: separate::sorted(exact::points(self.finite_rur()?, job)?, job)? })
        })
    }

    /// [`Self::complex`] if `complex`, and otherwise [`Self::real`], within a running job.
    pub(crate) fn boxes(&self, bits: u32, complex: bool, job: &Job) -> Result<Points> {
        check_bits(bits)?;
        if !self.ring.field().is_rationals() {
            let p = self.ring.characteristic();
            return Err(Error::bad_input(format!(
                "real and complex solutions need characteristic 0, and this system has {p}"
            )));
        }
        let located = locate::points(self.finite_rur()?, complex, &job.subtask(0.0..0.6))?;
        Ok(Points {
            bits,
            points: separate::sorted(
                separate::refined(&located, bits, &job.subtask(0.6..1.0))?,
                &job.without_progress(),
            )?,
        })
    }

    /// The RUR, or an error if the solutions are not a finite set of points.
    fn finite_rur(&self) -> Result<&super::Rur> {
        if !self.parameters().is_empty() {
            return Err(Error::bad_input("a system with parameters has no points to locate: give them values"));
        }
        self.rur()
            .ok_or_else(|| Error::bad_input("the solutions are infinitely many, and only their dimension is known"))
    }
}
