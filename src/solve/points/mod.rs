//! The solutions one by one, from a rational univariate representation (RUR) in any number of unknowns: real and
//! complex ones in certified boxes, and those over the coefficient field exactly.

mod coordinates;
pub(super) mod embedding;
pub(super) mod exact;
mod in_field;
mod interval;
mod locate;
pub(super) mod separate;
mod univariate;
pub(super) mod values;

use std::sync::Arc;

use coordinates::AlgebraicPoint;
pub use interval::Interval;
pub(crate) use interval::{decimal, power_of_ten, rounded};
pub use univariate::roots;

use embedding::Embedding;
use exact::Parametrization;
use values::Evaluation;

use super::conjugates::absolute_rur;
use super::{Component, Solution};
use crate::arith::Integers;
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Context, Error, Job, Result};

const MAX_BITS: u32 = 1 << 28;

/// A list of solutions in disjoint boxes, in lexicographic order.
#[derive(Clone, Debug)]
pub struct Points {
    ring: PolynomialRing,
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
    is_real: bool,
    /// How many of the first intervals belong to the generators of the field.
    generator_count: usize,
    re: Vec<Interval>,
    im: Vec<Interval>,
    /// The algebraic point from which the box is refined. `None` if the coordinates are exact.
    algebraic: Option<Arc<AlgebraicPoint>>,
    /// Whether this is the complex conjugate of that point, which the two share.
    conjugate: bool,
    exact: Vec<Polynomial>,
}

impl Point {
    /// A point without coordinates so far.
    fn new(multiplicity: usize, algebraic: Option<Arc<AlgebraicPoint>>) -> Self {
        let is_real = algebraic.as_ref().is_none_or(|algebraic| algebraic.is_real());
        Self {
            multiplicity,
            is_real,
            generator_count: 0,
            re: Vec::new(),
            im: Vec::new(),
            algebraic,
            conjugate: false,
            exact: Vec::new(),
        }
    }

    /// For a point of [`Solution::rational`] over an extension field, its coordinates as polynomials in the generators.
    /// It then has no intervals. For any other point this is empty.
    pub fn in_field(&self) -> &[Polynomial] {
        &self.exact
    }

    /// The intersection multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Whether all coordinates are real. This is certain, and then all imaginary parts are exactly zero.
    pub fn is_real(&self) -> bool {
        self.is_real && self.exact.iter().all(|f| f.has_real_coefficients())
    }

    /// The real part of each coordinate, in the ring's order.
    pub fn re(&self) -> &[Interval] {
        &self.re[self.generator_count..]
    }

    /// The imaginary part of each coordinate. Conjugate points have exactly opposite ones.
    pub fn im(&self) -> &[Interval] {
        &self.im[self.generator_count..]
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
        Job::run(context, |job| self.refined(bits, job))
    }

    pub(crate) fn refined(&self, bits: u32, job: &Job) -> Result<Self> {
        check_bits(bits)?;
        Ok(Self {
            ring: self.ring.clone(),
            bits: bits.max(self.bits),
            points: separate::refined(&self.points, bits, job)?,
        })
    }

    /// The list of just the point with this index, which can then be refined by itself.
    pub fn select(&self, index: usize) -> Result<Self> {
        Ok(Self { ring: self.ring.clone(), bits: self.bits, points: vec![self.point(index)?.clone()] })
    }

    /// The ring of the polynomials that have values at the points: the generators of the field, and then the unknowns.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    fn point(&self, index: usize) -> Result<&Point> {
        let count = self.points.len();
        self.points
            .get(index)
            .ok_or_else(|| Error::bad_input(format!("there is no point {index}: there are {count}, counted from 0")))
    }
}

fn check_bits(bits: u32) -> Result<()> {
    if (1..=MAX_BITS).contains(&bits) {
        Ok(())
    } else {
        Err(Error::bad_input(format!("the bits must be from 1 to 2^28, not {bits}")))
    }
}

/// The real points of RURs over Q, or all if `complex`, in disjoint boxes and in lexicographic order.
pub(super) fn absolute_points(
    components: &[Parametrization],
    bits: u32,
    complex: bool,
    job: &Job,
) -> Result<Vec<Point>> {
    let located = locate::points(components, complex, &job.subtask(0.0..0.6))?;
    separate::sorted(separate::refined(&located, bits, &job.subtask(0.6..1.0))?, &job.without_progress())
}

impl Solution {
    /// All real solutions that satisfy the inequalities, to `bits` bits. The characteristic must be 0.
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

    /// All complex solutions, real ones included, to `bits` bits. The characteristic must be 0.
    pub fn complex(&self, context: &Context, bits: u32) -> Result<Points> {
        Job::run(context, |job| self.boxes(bits, true, job))
    }

    /// The solutions whose coordinates all lie in the coefficient field. Over a prime field, both ends of each interval
    /// are the exact value. Over an extension, see [`Point::in_field`].
    pub fn rational(&self, context: &Context) -> Result<Points> {
        Job::run(context, |job| self.points_in_field(context, job))
    }

    pub(crate) fn points_in_field(&self, context: &Context, job: &Job) -> Result<Points> {
        let points = match self.field().generators() {
            [] => separate::sorted(exact::points(self.finite_rur()?, job)?, job)?,
            _ => in_field::points(context, self.finite_rur()?, job)?,
        };
        Ok(Points { ring: self.field().over_same_field(self.ring.variables())?, bits: u32::MAX, points })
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
        let (ring, quiet) = (self.field().over_same_field(self.ring.variables())?, &job.without_progress());
        let mut embedding = self.embedding(quiet)?;
        let is_field_real = embedding.as_ref().is_none_or(|embedding| embedding.generators().is_real);
        let mut points = absolute_points(&self.absolute_components(quiet)?, bits, complex || !is_field_real, job)?;
        if let Some(embedding) = &mut embedding {
            points =
                points.into_iter().filter_map(|point| embedding.select(point).transpose()).collect::<Result<_>>()?;
        }
        if !complex {
            let is_wanted = self.are_wanted(&points, quiet)?;
            points =
                points.into_iter().zip(is_wanted).filter_map(|(point, is_wanted)| is_wanted.then_some(point)).collect();
        }
        Ok(Points { ring, bits, points })
    }

    /// `None` over the rationals.
    pub(super) fn embedding<'a>(&self, job: &'a Job) -> Result<Option<Embedding<'a>>> {
        (!self.field().generators().is_empty()).then(|| Embedding::new(self.field(), job)).transpose()
    }

    /// The RUR over Q of the solutions of all the conjugate systems, with the generators as first coordinates.
    pub(super) fn absolute_components(&self, job: &Job) -> Result<Vec<Parametrization>> {
        let ring = Integers(job.clone());
        let absolute = |component: &Component| match self.field().generators() {
            [] => Ok(Parametrization::new(&ring, component)),
            _ => Ok(Parametrization::of_rur(&ring, component.multiplicity, absolute_rur(&component.points, job)?)),
        };
        self.finite_rur()?.components().iter().map(absolute).collect()
    }

    /// For each point, whether it is real and satisfies the inequalities.
    pub(super) fn are_wanted(&self, points: &[Point], job: &Job) -> Result<Vec<bool>> {
        let mut is_wanted: Vec<bool> = points.iter().map(Point::is_real).collect();
        for (f, relation) in &self.setting.inequalities {
            let mut evaluation = Evaluation::new(f, job);
            for (point, is_wanted) in points.iter().zip(&mut is_wanted).filter(|(_, is_wanted)| **is_wanted) {
                *is_wanted = relation.holds(evaluation.sign(point)?);
            }
        }
        Ok(is_wanted)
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
