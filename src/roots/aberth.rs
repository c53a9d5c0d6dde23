//! The roots in the upper half-plane, by Aberth's simultaneous iteration.
//!
//! The real roots are known, so the number of these is too. Once that many disjoint discs above the real axis are each
//! known to hold a root, each holds exactly one. The polynomial is evaluated in doubles while any of their bits are
//! correct, and otherwise in multiprecision, with as many extra bits as cancel.

use num_complex::Complex64;
use num_traits::Zero;

use super::complex::NewtonStep;
use super::wide_complex::WideComplex;
use super::{ComplexRoot, Dyadic, Evaluator, RealRoot};
use crate::poly::newton_polygon::hull_vertices;
use crate::runtime::{Job, Result, interrupt};

/// Two points that agree to this many bits are subtracted exactly.
const CLOSE_BITS: i64 = 24;
/// A disc is accepted when it is this many bits smaller than the distance to all other points.
const ISOLATION_BITS: f64 = 7.0;
/// Once in this many rounds, the steps are perturbed, which breaks any symmetry that traps the points.
const PERTURBATION_PERIOD: usize = 16;

/// An approximation to a root, held exactly and in doubles.
struct Approximation {
    exact: Dyadic,
    approximate: WideComplex,
}

impl Approximation {
    fn new(exact: Dyadic) -> Self {
        Self { approximate: WideComplex::from_dyadic(&exact), exact }
    }

    fn minus(&self, other: &Self) -> WideComplex {
        let approximate = self.approximate.sub(other.approximate);
        if self.is_accurate(approximate) {
            approximate
        } else {
            WideComplex::from_dyadic(&self.exact.sub(&other.exact))
        }
    }

    fn minus_conjugate(&self, other: &Self) -> WideComplex {
        let approximate = self.approximate.sub(other.approximate.conjugate());
        if self.is_accurate(approximate) {
            approximate
        } else {
            WideComplex::from_dyadic(&self.exact.sub(&other.exact.conjugate()))
        }
    }

    /// Whether a difference from this point, computed in doubles, has lost fewer than [`CLOSE_BITS`] bits.
    fn is_accurate(&self, difference: WideComplex) -> bool {
        difference.exponent > self.approximate.exponent - CLOSE_BITS
    }
}

/// How the other approximations and all conjugates lie around one point `z`.
struct Neighbours {
    /// Minus the sum of `1 / (z - w)` over all those points `w`.
    reciprocal_sum: WideComplex,
    /// A lower bound on the logarithm of the least distance.
    log_distance: f64,
}

struct Iteration<'a> {
    /// The polynomial and its derivative.
    polynomials: [&'a Evaluator; 2],
    upper: Vec<Approximation>,
    real: Vec<Approximation>,
}

/// The state of one point of `upper`.
#[derive(Clone)]
enum State {
    /// It has no rigorous evaluation since its last step.
    Moving {
        /// The logarithm of that step's length.
        log_step: f64,
        /// The bits that cancel in the derivative; `None` while doubles suffice.
        cancelled_bits: Option<f64>,
    },
    /// It has a rigorous Newton step, and so a disc that holds a root.
    Evaluated(NewtonStep),
}

/// The roots with positive imaginary part of a squarefree polynomial, given with its derivative and all its real roots.
pub fn upper_roots(polynomials: [&Evaluator; 2], real: &mut [RealRoot], job: &Job) -> Result<Vec<ComplexRoot>> {
    if polynomials[0].degree() == real.len() {
        return Ok(Vec::new());
    }
    real.iter_mut().try_for_each(|root| root.refine(polynomials[0], 40.0, job))?;
    let real_points: Vec<Approximation> = real.iter().map(|root| Approximation::new(root.centre())).collect();
    let mut iteration =
        Iteration { polynomials, upper: starting_points(polynomials[0], &real_points), real: real_points };
    let mut states: Vec<State> = iteration
        .upper
        .iter()
        .map(|point| State::Moving { log_step: point.approximate.log2(), cancelled_bits: None })
        .collect();
    let cycles = 400.0 * polynomials[0].degree() as f64;
    for round in 1.. {
        let evaluated =
            job.without_progress().map(states.len(), cycles, |i, job| iteration.evaluate(i, &states[i], job))?;
        let mut roots = Vec::new();
        for (i, (correction, state)) in evaluated.into_iter().enumerate() {
            job.check()?;
            let neighbours = iteration.neighbours(i);
            states[i] = match state {
                State::Evaluated(step) if step.log_radius < neighbours.log_distance - ISOLATION_BITS => {
                    roots.push(ComplexRoot {
                        isolating_centre: step.centre.clone(),
                        isolating_log_radius: neighbours.log_distance - 2.0,
                        step: step.clone(),
                    });
                    State::Evaluated(step)
                }
                State::Evaluated(NewtonStep { cancelled_bits, .. }) => {
                    iteration.aberth_step(i, correction, neighbours, Some(cancelled_bits), round)
                }
                State::Moving { cancelled_bits, .. } => {
                    iteration.aberth_step(i, correction, neighbours, cancelled_bits, round)
                }
            };
        }
        job.report(roots.len() as f64 / states.len() as f64);
        if roots.len() == states.len() {
            return Ok(roots);
        }
        iteration.refine_real_roots(real, job)?;
    }
    Ok(Vec::new())
}

/// Spreads points by the golden angle over the circles whose radii the Newton polygon gives. One radius is left out for
/// each real root, and each two of the rest give one point.
fn starting_points(polynomial: &Evaluator, real: &[Approximation]) -> Vec<Approximation> {
    let hull = hull_vertices(&polynomial.log_sizes);
    let edge =
        |pair: &[(f64, f64)]| vec![(pair[0].1 - pair[1].1) / (pair[1].0 - pair[0].0); (pair[1].0 - pair[0].0) as usize];
    let mut log_radii: Vec<f64> = hull.windows(2).flat_map(edge).collect();
    for size in real.iter().map(|point| point.approximate.log2()) {
        interrupt::poll(10 * log_radii.len());
        let nearest =
            (0..log_radii.len()).min_by(|&i, &j| (log_radii[i] - size).abs().total_cmp(&(log_radii[j] - size).abs()));
        log_radii.remove(nearest.unwrap_or(0));
    }
    let point = |(k, pair): (usize, &[f64])| {
        let log_radius = (pair[0] + pair[1]) / 2.0;
        let turn = (0.4 + k as f64 * 0.618_033_988_749_895).fract();
        let angle = std::f64::consts::PI * (0.001 + 0.998 * turn);
        let size = (log_radius - log_radius.floor()).exp2();
        Approximation::new(WideComplex::new(Complex64::from_polar(size, angle), log_radius.floor() as i64).to_dyadic())
    };
    log_radii.chunks(2).enumerate().map(point).collect()
}

impl Iteration<'_> {
    /// Newton's correction `p / p'` at point `i`, and the point's state after that evaluation.
    fn evaluate(&self, i: usize, state: &State, job: &Job) -> Result<(WideComplex, State)> {
        let point = &self.upper[i];
        let (log_step, cancelled_bits) = match *state {
            State::Evaluated(ref newton) => return Ok((WideComplex::from_dyadic(&newton.correction), state.clone())),
            State::Moving { log_step, cancelled_bits } => (log_step, cancelled_bits),
        };
        if cancelled_bits.is_none() {
            let [(value, value_error), (derivative_value, derivative_error)] =
                self.polynomials.map(|p| p.approximate_value(point.approximate));
            if value.log2() > value_error + 4.0 && derivative_value.log2() > derivative_error + 4.0 {
                return Ok((value.mul(derivative_value.recip()), state.clone()));
            }
        }
        let accuracy = (point.approximate.log2() - log_step).max(0.0) + 80.0;
        let newton =
            NewtonStep::at(self.polynomials, point.exact.clone(), accuracy, 60.0, cancelled_bits.unwrap_or(0.0), job)?;
        Ok((WideComplex::from_dyadic(&newton.correction), State::Evaluated(newton)))
    }

    /// The sum and the distance that Aberth's step needs at point `i`.
    fn neighbours(&self, i: usize) -> Neighbours {
        let point = &self.upper[i];
        let others = self.upper.iter().enumerate().filter(|&(j, _)| j != i).map(|(_, other)| other).chain(&self.real);
        let differences =
            others.map(|other| point.minus(other)).chain(self.upper.iter().map(|other| point.minus_conjugate(other)));
        let (sum, least) = differences
            .fold((WideComplex::ZERO, i64::MAX), |(sum, least), d| (sum.sub(d.recip()), least.min(d.exponent)));
        Neighbours { reciprocal_sum: sum, log_distance: least as f64 - 0.1 }
    }

    /// Moves point `i` by Aberth's step, from Newton's `correction`. A step that is zero or far too long is replaced by
    /// a small fixed one, and the point stays above the real axis.
    fn aberth_step(
        &mut self,
        i: usize,
        correction: WideComplex,
        neighbours: Neighbours,
        cancelled_bits: Option<f64>,
        round: usize,
    ) -> State {
        let point = &self.upper[i];
        let Neighbours { reciprocal_sum, log_distance } = neighbours;
        let mut step =
            correction.mul(WideComplex::ONE.sub(WideComplex::ZERO.sub(correction.mul(reciprocal_sum))).recip());
        if step.mantissa.is_zero() || step.exponent > point.approximate.exponent + 8 {
            let size = if log_distance > -1e15 { log_distance as i64 - 4 } else { point.exact.exponent + 8 };
            step = WideComplex::new(Complex64::new(0.6, -0.8), size.min(point.approximate.exponent - 1));
        } else if round.is_multiple_of(PERTURBATION_PERIOD) {
            step = step.mul(WideComplex::new(Complex64::new(0.9, 0.3), 0));
        }
        let mut moved =
            point.exact.sub(&step.to_dyadic()).with_exponent(step.exponent.min(point.approximate.exponent) - 60);
        moved.im = moved.im.abs().max(1.into());
        self.upper[i] = Approximation::new(moved);
        State::Moving { log_step: step.log2(), cancelled_bits }
    }

    /// Refines each real root to well within its distance from the nearest point, which would otherwise converge to it.
    fn refine_real_roots(&mut self, roots: &mut [RealRoot], job: &Job) -> Result<()> {
        for (root, point) in roots.iter_mut().zip(&mut self.real) {
            interrupt::poll(50 * self.upper.len());
            let nearest = self.upper.iter().map(|other| other.minus(point).exponent).min().unwrap_or(0);
            let needed = (point.approximate.exponent - nearest) as f64 + 24.0;
            if root.accuracy() < needed {
                root.refine(self.polynomials[0], 2.0 * needed, job)?;
                *point = Approximation::new(root.centre());
            }
        }
        Ok(())
    }
}
