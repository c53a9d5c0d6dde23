//! Real root isolation by bisection and Descartes's rule of signs, on approximate Bernstein coefficients.
//!
//! A node holds the polynomial with its interval mapped onto `[0, 1]`, in fixed point, and a bound on the sum of the
//! coefficients' errors. Terms that round to zero are dropped, so deep nodes have low degree. A node that runs out of
//! precision is recomputed from the exact polynomial with more, and one with too much is truncated.

use rug::Integer;

use super::dyadic::shift;
use super::real::Chart;
use super::{Dyadic, Evaluator, RealRoot, SignedLog};
use crate::arith::log2;
use crate::runtime::{Job, Result};

/// The least precision of a node that has just been computed.
const MIN_INITIAL_BITS: f64 = 128.0;
/// A node with fewer correct bits than this is recomputed.
const MIN_USABLE_BITS: f64 = 32.0;

/// The real roots, ascending, of a squarefree polynomial that has no rational root.
pub fn real_roots(polynomial: &Evaluator, job: &Job) -> Result<Vec<RealRoot>> {
    let cycles = 100.0 * (polynomial.degree() as f64).powi(2);
    let quarters = job.map(4, cycles, |quarter, job| {
        // The four parts of the real line, ascending, are cut at -1, 0 and 1.
        let chart = Chart { negative: quarter < 2, reciprocal: quarter % 3 == 0 };
        let signed = |(i, c): (usize, &Integer)| if chart.negative && i % 2 == 1 { (-c).into() } else { c.clone() };
        let mut coefficients: Vec<Integer> = polynomial.coefficients.iter().enumerate().map(signed).collect();
        if chart.reciprocal {
            coefficients.reverse();
        }
        let mut intervals = unit_interval_roots(&Evaluator::new(coefficients), job)?;
        if chart.negative != chart.reciprocal {
            intervals.reverse();
        }
        let root = |(index, depth)| RealRoot::from_chart(polynomial, index, depth, chart, job);
        intervals.into_iter().map(root).collect::<Result<Vec<_>>>()
    })?;
    Ok(quarters.into_iter().flatten().collect())
}

/// The interval from `index / 2^depth` to `(index + 1) / 2^depth`.
struct Node {
    index: Integer,
    depth: i64,
    /// In units of `2^log_unit`, as is `error`.
    coefficients: Vec<Integer>,
    log_unit: f64,
    error: f64,
    /// The sign changes of the parent, and for how many levels that number has not fallen.
    sign_changes: usize,
    stalled_levels: usize,
}

/// Isolating intervals for the roots in `(0, 1)`, ascending, as index and depth. None has 0 as an end.
fn unit_interval_roots(polynomial: &Evaluator, job: &Job) -> Result<Vec<(Integer, i64)>> {
    let signs: Vec<bool> = polynomial.coefficients.iter().filter(|c| !c.is_zero()).map(Integer::is_negative).collect();
    let top = Node {
        index: Integer::ZERO,
        depth: 0,
        coefficients: Vec::new(),
        log_unit: f64::INFINITY,
        error: 1.0,
        sign_changes: 0,
        stalled_levels: 0,
    };
    let mut pending = Vec::from_iter(signs.contains(&!signs[0]).then_some(top));
    let mut found = Vec::new();
    while let Some(mut node) = pending.pop() {
        while node.max_bits() < node.error.log2() + MIN_USABLE_BITS {
            node.recompute(polynomial, job)?;
        }
        let bernstein = node.bernstein(job)?;
        let log_error = node.error.log2() + 1.0;
        let sign_changes = bernstein.windows(2).filter(|pair| pair[0].negative != pair[1].negative).count();
        let least = bernstein.iter().map(|c| c.log_size).fold(f64::INFINITY, f64::min);
        if sign_changes == 0 && least > log_error {
            continue;
        } else if sign_changes <= 1
            && !node.index.is_zero()
            && is_monotone(&bernstein, log_error + polynomial.log_len())
        {
            let sign = |end: usize| match bernstein[end * (bernstein.len() - 1)] {
                SignedLog { negative, log_size } if log_size > log_error => Ok(negative),
                _ => {
                    let point = Dyadic::real(node.index.clone() + end, -node.depth);
                    polynomial.accurate_value(&point, 2.0, &mut 0.0, job).map(|value| value.centre.re.is_negative())
                }
            };
            if sign(0)? != sign(1)? {
                found.push((node.index, node.depth));
            }
            continue;
        }
        // Separating the roots takes a few bits for each, and more for each level that a cluster has failed to split.
        node.stalled_levels = if sign_changes >= node.sign_changes { node.stalled_levels + 1 } else { 0 };
        node.sign_changes = sign_changes;
        node.truncate_bits(
            least - log_error - MIN_INITIAL_BITS - (sign_changes * (4 + 2 * node.stalled_levels)) as f64,
        );
        pending.extend(node.bisect(job)?);
    }
    Ok(found)
}

/// Whether the Bernstein coefficients, and so the polynomial, are strictly monotone despite errors up to `2^error`.
fn is_monotone(bernstein: &[SignedLog], error: f64) -> bool {
    let rises = |pair: &[SignedLog]| {
        let size = pair[0].log_size.max(pair[1].log_size);
        let [a, b] = [pair[0], pair[1]].map(|c| (c.log_size - size).exp2() * if c.negative { -1.0 } else { 1.0 });
        ((b - a).abs() > 1e-4 && (b - a).abs().log2() + size > error).then_some(b > a)
    };
    let first = bernstein.get(..2).and_then(rises);
    first.is_some() && bernstein.windows(2).all(|pair| rises(pair) == first)
}

/// Replaces `a(x)` by `a(x + 1)`.
fn taylor_shift_by_one(a: &mut [Integer], job: &Job) -> Result<()> {
    for start in (0..a.len().saturating_sub(1)).rev() {
        job.check()?;
        let mut rest = &mut a[start..];
        while let [lower, upper @ ..] = rest
            && let Some(next) = upper.first()
        {
            *lower += next;
            rest = upper;
        }
    }
    Ok(())
}

fn drop_leading_zeros(a: &mut Vec<Integer>) {
    a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
}

impl Node {
    fn max_bits(&self) -> f64 {
        crate::arith::max_bits(&self.coefficients).into()
    }

    /// Computes the coefficients from the exact polynomial, with twice the bits that have cancelled so far.
    fn recompute(&mut self, polynomial: &Evaluator, job: &Job) -> Result<()> {
        let log_radius = log2(&(self.index.clone() + 1u32)) - self.depth as f64;
        let largest = polynomial.log_largest_term(log_radius);
        let len = polynomial.coefficients.len();
        let cancelled = (largest - self.log_unit - self.max_bits()).max(0.0);
        let growth = largest - polynomial.log_largest_term(log2(&self.index).max(-1.0) - self.depth as f64);
        self.log_unit =
            (largest - 2.0 * (cancelled + polynomial.log_len()) - growth.min(len as f64 / 4.0) - MIN_INITIAL_BITS)
                .floor();
        self.error = 2.0 * ((len + 1) * (len + 1)) as f64;
        job.reserve(len as f64 * (largest - self.log_unit + len as f64))?;
        let exponent_at = |i: usize| (self.log_unit - i as f64 * log_radius).floor() as i64;
        let mut sum: Vec<Integer> = Vec::new();
        for (i, mut c) in polynomial.coefficients.iter().cloned().enumerate().rev() {
            job.check()?;
            if self.index.is_zero() {
                shift(&mut c, -self.depth * i as i64 - exponent_at(0));
                sum.push(c);
                continue;
            }
            // Horner's rule: multiply by (index + x) / 2^depth, whose coefficients add up to 2^radius.
            sum.insert(0, Integer::ZERO);
            for k in 0..sum.len() {
                let (lower, upper) = sum.split_at_mut(k + 1);
                upper.first().into_iter().for_each(|next| lower[k] += next * &self.index);
                shift(&mut lower[k], exponent_at(i + 1) - self.depth - exponent_at(i));
            }
            shift(&mut c, -exponent_at(i));
            sum[0] += c;
            drop_leading_zeros(&mut sum);
        }
        if self.index.is_zero() {
            sum.reverse();
            drop_leading_zeros(&mut sum);
        }
        self.coefficients = sum;
        Ok(())
    }

    /// The Bernstein coefficients. The true ones are within `error` of them.
    fn bernstein(&self, job: &Job) -> Result<Vec<SignedLog>> {
        let mut scaled: Vec<Integer> = self.coefficients.iter().rev().cloned().collect();
        taylor_shift_by_one(&mut scaled, job)?;
        let (degree, mut binomial) = (scaled.len() as f64 - 1.0, 0.0);
        let unscale = |(j, c): (usize, &Integer)| {
            let log_size = log2(c) - binomial;
            binomial += ((degree - j as f64) / (j as f64 + 1.0)).log2();
            SignedLog { negative: c.is_negative(), log_size }
        };
        Ok(scaled.iter().rev().enumerate().map(unscale).collect())
    }

    /// Drops the lowest `bits` bits of each coefficient, if that saves at least a limb.
    fn truncate_bits(&mut self, bits: f64) {
        if bits >= 64.0 {
            self.coefficients.iter_mut().for_each(|c| shift(c, -(bits as i64)));
            self.error = self.error / 2f64.powi(63) + self.coefficients.len() as f64;
            self.log_unit += bits.floor();
            drop_leading_zeros(&mut self.coefficients);
        }
    }

    /// The right half, then the left. Neither substitution increases the sum of the errors.
    fn bisect(self, job: &Job) -> Result<[Self; 2]> {
        let degree = self.coefficients.len() - 1;
        let left: Vec<Integer> =
            self.coefficients.iter().enumerate().map(|(i, c)| (c << (degree - i)).into()).collect();
        let mut right = left.clone();
        taylor_shift_by_one(&mut right, job)?;
        Ok([(1, right), (0, left)].map(|(side, mut coefficients)| {
            coefficients.iter_mut().for_each(|c| shift(c, -(degree as i64)));
            drop_leading_zeros(&mut coefficients);
            let index = Integer::from(&self.index << 1) + side;
            Self { index, depth: self.depth + 1, coefficients, error: self.error + degree as f64 + 1.0, ..self }
        }))
    }
}
