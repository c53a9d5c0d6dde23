//! The places at which a sweep from left to right sees a curve change: critical points, vertical asymptotes and
//! vertical lines.

use rug::Rational;

use crate::factor::gcd_with_cofactors;
use crate::mpoly::{Polynomial, PolynomialRing, to_ring};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::{Certainty, Evaluation, Points, SolveOptions, solve_in};

/// The precision of the graph's boxes.
pub const BITS: u32 = 53;

/// A squarefree curve, as the product of its vertical lines and the rest.
pub struct Curve {
    /// A polynomial in `x` alone.
    pub lines: Polynomial,
    pub rest: Polynomial,
}

#[derive(Clone)]
pub enum Kind {
    /// A point of the rest at which its tangent is vertical, or that is singular on the whole curve.
    Point {
        /// The first derivative of the rest in `y` that does not vanish there.
        derivative: Polynomial,
        is_singular: bool,
        is_on_line: bool,
    },
    /// A root of the leading coefficient in `y`. The derivative is that at `1/y = 0`, in `1/y`.
    Asymptote {
        derivative: Polynomial,
    },
    Line,
}

pub struct Event {
    /// One point: its `x`, and for a [`Kind::Point`] its `y` too.
    pub place: Points,
    pub kind: Kind,
}

/// The real solutions, which are proved.
fn real_solutions(context: &Context, system: &[Polynomial], job: &Job) -> Result<Points> {
    let solution = solve_in(context, system, &SolveOptions::new().certify(true), job)?;
    match solution.certainty() {
        Certainty::Proved => solution.boxes(BITS, false, &job.without_progress()),
        Certainty::Probable { .. } => Err(Error::internal("the critical points are not proved")),
    }
}

/// The ring of one of the two variables.
fn axis(f: &Polynomial, variable: usize) -> Result<PolynomialRing> {
    f.ring().with_variables(&f.ring().variables()[variable..=variable])
}

/// The coefficient of a power of `y`.
fn coefficient(f: &Polynomial, power: u32) -> Result<Polynomial> {
    Polynomial::from_terms(f.ring(), f.terms().filter(|(m, _)| m[1] == power).map(|(m, c)| ([m[0], 0], c)))
}

/// For each point, the first derivative of `f` in `y` that does not vanish there, with its order. Those below
/// `least_order` are known to vanish. `restrict` gives the polynomial that is evaluated.
fn first_nonzero_derivatives(
    f: &Polynomial,
    points: &Points,
    restrict: impl Fn(&Polynomial) -> Result<Polynomial>,
    least_order: impl Fn(usize) -> usize,
    job: &Job,
) -> Result<Vec<(usize, Polynomial)>> {
    let (mut found, mut derivative) = (vec![None; points.as_slice().len()], f.clone());
    for order in 1.. {
        if found.iter().all(Option::is_some) {
            break;
        }
        derivative = derivative.differentiated(1, job)?;
        if derivative.is_zero() {
            return Err(Error::internal("a curve holds a vertical line twice"));
        }
        let restricted = restrict(&derivative)?;
        let mut evaluation = Evaluation::new(&restricted, job);
        for (index, point) in points.as_slice().iter().enumerate() {
            if found[index].is_none() && order >= least_order(index) && evaluation.sign(point)?.is_ne() {
                found[index] = Some((order, derivative.clone()));
            }
        }
    }
    Ok(found.into_iter().flatten().collect())
}

impl Curve {
    /// Splits a squarefree polynomial in two variables.
    pub fn new(context: &Context, f: &Polynomial, job: &Job) -> Result<Self> {
        let mut powers: Vec<u32> = f.terms().map(|(monomial, _)| monomial[1]).collect();
        powers.sort_unstable();
        powers.dedup();
        let coefficients = powers.into_iter().map(|power| coefficient(f, power)).collect::<Result<Vec<_>>>()?;
        let (lines, _) = gcd_with_cofactors(context, &coefficients, &[], job)?;
        let rest = f.divided_exactly(&lines, job)?.ok_or_else(|| Error::internal("a content does not divide"))?;
        Ok(Self { lines, rest })
    }

    /// The values of `y` on the rest at this `x`, ascending.
    pub fn fibre(&self, context: &Context, x: &Rational, job: &Job) -> Result<Points> {
        let ring = axis(&self.rest, 1)?;
        let values = [Polynomial::constant(&ring, x)?, Polynomial::variable(&ring, 0)];
        real_solutions(context, &[self.rest.composed(&ring, &values, job)?], job)
    }

    pub fn events(&self, context: &Context, job: &Job) -> Result<Vec<Event>> {
        let (rest, quiet, x_ring) = (&self.rest, &job.without_progress(), axis(&self.rest, 0)?);
        let (degree, mut events) = (rest.degrees()[1], Vec::new());
        let lines = real_solutions(context, &[to_ring(&self.lines, &x_ring)?], quiet)?;
        for index in 0..lines.as_slice().len() {
            events.push(Event { place: lines.select(index)?, kind: Kind::Line });
        }
        if degree == 0 {
            return Ok(events);
        }
        let poles = real_solutions(context, &[to_ring(&coefficient(rest, degree)?, &x_ring)?], quiet)?;
        let reciprocal = Polynomial::from_terms(rest.ring(), rest.terms().map(|(m, c)| ([m[0], degree - m[1]], c)))?;
        let at_infinity = |f: &Polynomial| to_ring(&coefficient(f, 0)?, &x_ring);
        let derivatives = first_nonzero_derivatives(&reciprocal, &poles, at_infinity, |_| 1, quiet)?;
        for (index, (_, derivative)) in derivatives.into_iter().enumerate() {
            events.push(Event { place: poles.select(index)?, kind: Kind::Asymptote { derivative } });
        }
        let points =
            real_solutions(context, &[rest.clone(), rest.differentiated(1, quiet)?.times(&self.lines, quiet)?], job)?;
        let mut on_lines = Evaluation::new(&self.lines, quiet);
        let are_on_line =
            points.as_slice().iter().map(|point| Ok(on_lines.sign(point)?.is_eq())).collect::<Result<Vec<_>>>()?;
        let least_order = |index: usize| if are_on_line[index] { 1 } else { 2 };
        let derivatives = first_nonzero_derivatives(rest, &points, |f| Ok(f.clone()), least_order, quiet)?;
        for (index, (order, derivative)) in derivatives.into_iter().enumerate() {
            // By Teissier's formula, the multiplicity is Milnor's number plus the order, less one.
            let is_singular = are_on_line[index] || points.as_slice()[index].multiplicity() >= order;
            let kind = Kind::Point { derivative, is_singular, is_on_line: are_on_line[index] };
            events.push(Event { place: points.select(index)?, kind });
        }
        Ok(events)
    }
}
