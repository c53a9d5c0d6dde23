//! The roots in the upper half-plane, by Aberth's simultaneous iteration.
//!
//! The real roots are known, so the number of these is too. That many disjoint discs above the
//! real axis, each known to hold a root, then hold one each. Values are taken in doubles while
//! those have any right bits, and otherwise with as many bits as cancel.

use super::complex::NewtonStep;
use super::float::Float;
use super::{ComplexRoot, Dyadic, Evaluator, RealRoot};
use crate::poly::newton_polygon::hull_vertices;
use crate::runtime::{Job, Result, interrupt};

/// Two points that agree to this many bits are subtracted exactly.
const CLOSE_BITS: i64 = 24;
/// A disc is accepted when it is this many bits smaller than the distance to all other points.
const ISOLATION_BITS: f64 = 7.0;
/// In rounds of this period, points that are not yet accepted are nudged, which breaks any symmetry that traps them.
const NUDGE_PERIOD: usize = 16;

struct Point {
    exact: Dyadic,
    rough: Float,
}

impl Point {
    fn new(exact: Dyadic) -> Self {
        Self { rough: Float::from_dyadic(&exact), exact }
    }

    /// `self - other`, or `self` less the conjugate of `other`.
    fn minus(&self, other: &Self, conjugate: bool) -> Float {
        let rough = self.rough.sub(if conjugate { other.rough.conjugate() } else { other.rough });
        if rough.exponent > self.rough.exponent - CLOSE_BITS {
            return rough;
        }
        Float::from_dyadic(&self.exact.sub(&if conjugate { other.exact.conjugate() } else { other.exact.clone() }))
    }
}

struct Iteration<'a> {
    polynomials: [&'a Evaluator; 2],
    upper: Vec<Point>,
    real: Vec<Point>,
}

/// What is known at one point of `upper`.
#[derive(Clone)]
enum State {
    /// Moving, by a last step of this size. The derivative lost this many bits, once doubles have failed.
    Moving {
        step: f64,
        lost: Option<f64>,
    },
    Evaluated(NewtonStep),
}

/// The roots with positive imaginary part of a squarefree polynomial, given with its derivative and all its real roots.
pub fn upper_roots(polynomials: [&Evaluator; 2], real: &mut [RealRoot], job: &Job) -> Result<Vec<ComplexRoot>> {
    if polynomials[0].degree() == real.len() {
        return Ok(Vec::new());
    }
    real.iter_mut().try_for_each(|root| root.refine(polynomials[0], 40.0, job))?;
    let real_points: Vec<Point> = real.iter().map(|root| Point::new(root.centre())).collect();
    let mut iteration =
        Iteration { polynomials, upper: starting_points(polynomials[0], &real_points), real: real_points };
    let mut states: Vec<State> =
        iteration.upper.iter().map(|point| State::Moving { step: point.rough.log2(), lost: None }).collect();
    let cycles = 400.0 * polynomials[0].degree() as f64;
    for round in 1.. {
        let evaluated =
            job.without_progress().map(states.len(), cycles, |i, job| iteration.evaluate(i, &states[i], job))?;
        let mut roots = Vec::new();
        for (i, (ratio, state)) in evaluated.into_iter().enumerate() {
            job.check()?;
            let (pull, nearest) = iteration.surroundings(i);
            states[i] = match state {
                State::Evaluated(step) if step.radius < nearest - ISOLATION_BITS => {
                    roots.push(ComplexRoot {
                        home: step.centre.clone(),
                        home_radius: nearest - 2.0,
                        step: step.clone(),
                    });
                    State::Evaluated(step)
                }
                State::Evaluated(NewtonStep { lost, .. }) => {
                    iteration.advance(i, ratio, (pull, nearest), Some(lost), round)
                }
                State::Moving { lost, .. } => iteration.advance(i, ratio, (pull, nearest), lost, round),
            };
        }
        job.report(roots.len() as f64 / states.len() as f64);
        if roots.len() == states.len() {
            return Ok(roots);
        }
        iteration.sharpen_real_roots(real, job)?;
    }
    Ok(Vec::new())
}

/// Spreads points over the circles that the Newton polygon gives, leaving out one radius for each real root.
fn starting_points(polynomial: &Evaluator, real: &[Point]) -> Vec<Point> {
    let hull = hull_vertices(&polynomial.sizes);
    let edge =
        |pair: &[(f64, f64)]| vec![(pair[0].1 - pair[1].1) / (pair[1].0 - pair[0].0); (pair[1].0 - pair[0].0) as usize];
    let mut radii: Vec<f64> = hull.windows(2).flat_map(edge).collect();
    for size in real.iter().map(|point| point.rough.log2()) {
        interrupt::poll(10 * radii.len());
        let nearest = (0..radii.len()).min_by(|&i, &j| (radii[i] - size).abs().total_cmp(&(radii[j] - size).abs()));
        radii.remove(nearest.unwrap_or(0));
    }
    let point = |(k, pair): (usize, &[f64])| {
        let (radius, turn) = ((pair[0] + pair[1]) / 2.0, (0.4 + k as f64 * 0.618_033_988_749_895).fract());
        let ((sin, cos), size) =
            ((std::f64::consts::PI * (0.001 + 0.998 * turn)).sin_cos(), (radius - radius.floor()).exp2());
        Point::new(Float::new(size * cos, size * sin, radius.floor() as i64).to_dyadic())
    };
    radii.chunks(2).enumerate().map(point).collect()
}

impl Iteration<'_> {
    /// Newton's ratio at a point, and the state that goes with it.
    fn evaluate(&self, i: usize, state: &State, job: &Job) -> Result<(Float, State)> {
        let point = &self.upper[i];
        let (step, lost) = match *state {
            State::Evaluated(ref known) => return Ok((Float::from_dyadic(&known.ratio), state.clone())),
            State::Moving { step, lost } => (step, lost),
        };
        if lost.is_none() {
            let [(value, value_error), (slope, slope_error)] = self.polynomials.map(|p| p.rough_value(point.rough));
            if value.log2() > value_error + 4.0 && slope.log2() > slope_error + 4.0 {
                return Ok((value.mul(slope.recip()), state.clone()));
            }
        }
        let accuracy = (point.rough.log2() - step).max(0.0) + 80.0;
        let known = NewtonStep::at(self.polynomials, point.exact.clone(), [accuracy, 60.0], lost.unwrap_or(0.0), job)?;
        Ok((Float::from_dyadic(&known.ratio), State::Evaluated(known)))
    }

    /// Minus the sum of the reciprocal differences from all other roots' points, and a lower bound on the logarithm of the least.
    fn surroundings(&self, i: usize) -> (Float, f64) {
        let point = &self.upper[i];
        let others = self.upper.iter().enumerate().filter(|&(j, _)| j != i).map(|(_, other)| other).chain(&self.real);
        let differences = others
            .map(|other| point.minus(other, false))
            .chain(self.upper.iter().map(|other| point.minus(other, true)));
        let (pull, least) =
            differences.fold((Float::ZERO, i64::MAX), |(pull, least), d| (pull.sub(d.recip()), least.min(d.exponent)));
        (pull, least as f64 - 0.1)
    }

    fn advance(
        &mut self,
        i: usize,
        ratio: Float,
        (pull, nearest): (Float, f64),
        lost: Option<f64>,
        round: usize,
    ) -> State {
        let point = &self.upper[i];
        let mut step = ratio.mul(Float::new(1.0, 0.0, 0).sub(Float::ZERO.sub(ratio.mul(pull))).recip());
        if step.is_zero() || step.exponent > point.rough.exponent + 8 {
            let size = if nearest > -1e15 { nearest as i64 - 4 } else { point.exact.exponent + 8 };
            step = Float::new(0.6, -0.8, size.min(point.rough.exponent - 1));
        } else if round.is_multiple_of(NUDGE_PERIOD) {
            step = step.mul(Float::new(0.9, 0.3, 0));
        }
        let mut moved = point.exact.sub(&step.to_dyadic()).with_exponent(step.exponent.min(point.rough.exponent) - 60);
        moved.im = moved.im.abs().max(1.into());
        self.upper[i] = Point::new(moved);
        State::Moving { step: step.log2(), lost }
    }

    /// A point that comes near a real root must see where that root is, or it would be drawn to it.
    fn sharpen_real_roots(&mut self, roots: &mut [RealRoot], job: &Job) -> Result<()> {
        for (root, point) in roots.iter_mut().zip(&mut self.real) {
            interrupt::poll(50 * self.upper.len());
            let nearest = self.upper.iter().map(|other| other.minus(point, false).exponent).min().unwrap_or(0);
            let needed = (point.rough.exponent - nearest) as f64 + 24.0;
            if root.accuracy() < needed {
                root.refine(self.polynomials[0], 2.0 * needed, job)?;
                *point = Point::new(root.centre());
            }
        }
        Ok(())
    }
}
