//! Real root isolation by bisection, with Descartes's rule on approximate coefficients.
//!
//! A node holds the polynomial moved onto `[0, 1]`, in fixed point, with a bound on the sum of the
//! coefficients' errors. Terms that round to zero are dropped, so deep nodes have low degree. A node
//! that runs out of bits is computed afresh with more, and one with too many sheds them.

use rug::Integer;

use super::dyadic::shift;
use super::{Dyadic, Evaluator, RealRoot};
use crate::arith::log2;
use crate::runtime::{Job, Result};

/// The bits that a fresh node has at least, and those below which it is computed again.
const FRESH_BITS: f64 = 128.0;
const EXHAUSTED_BITS: f64 = 32.0;

/// The real roots, ascending, of a squarefree polynomial that has no rational root.
pub fn real_roots(polynomial: &Evaluator, job: &Job) -> Result<Vec<RealRoot>> {
    let cycles = 100.0 * (polynomial.degree() as f64).powi(2);
    let quarters = job.map(4, cycles, |quarter, job| {
        // The quarters of the line are below -1, up to 0, up to 1, and above 1.
        let (negative, reciprocal) = (quarter < 2, quarter % 3 == 0);
        let signed = |(i, c): (usize, &Integer)| if negative && i % 2 == 1 { (-c).into() } else { c.clone() };
        let mut chart: Vec<Integer> = polynomial.coefficients.iter().enumerate().map(signed).collect();
        if reciprocal {
            chart.reverse();
        }
        let mut intervals = unit_interval_roots(&Evaluator::new(chart), job)?;
        if negative != reciprocal {
            intervals.reverse();
        }
        let root = |(index, depth)| RealRoot::from_chart(polynomial, index, depth, [negative, reciprocal], job);
        intervals.into_iter().map(root).collect::<Result<Vec<_>>>()
    })?;
    Ok(quarters.into_iter().flatten().collect())
}

/// The interval from `index / 2^depth` to `(index + 1) / 2^depth`.
struct Node {
    index: Integer,
    depth: i64,
    /// In units of `2^unit`, as is `error`.
    coefficients: Vec<Integer>,
    unit: f64,
    error: f64,
    /// The sign changes of the parent, and for how many levels that number has not fallen.
    changes: usize,
    streak: usize,
}

/// Intervals, as index and depth, ascending and off zero, that each hold one root.
fn unit_interval_roots(polynomial: &Evaluator, job: &Job) -> Result<Vec<(Integer, i64)>> {
    let signs: Vec<bool> = polynomial.coefficients.iter().filter(|c| !c.is_zero()).map(Integer::is_negative).collect();
    let top = Node {
        index: Integer::ZERO,
        depth: 0,
        coefficients: Vec::new(),
        unit: f64::INFINITY,
        error: 1.0,
        changes: 0,
        streak: 0,
    };
    let (mut pending, mut found) = (Vec::from_iter(signs.contains(&!signs[0]).then_some(top)), Vec::new());
    while let Some(mut node) = pending.pop() {
        while node.top_bits() < node.error.log2() + EXHAUSTED_BITS {
            node.refresh(polynomial, job)?;
        }
        let (bernstein, noise) = (node.bernstein(job)?, node.error.log2() + 1.0);
        let changes = bernstein.windows(2).filter(|pair| pair[0].0 != pair[1].0).count();
        let least = bernstein.iter().map(|&(_, size)| size).fold(f64::INFINITY, f64::min);
        if changes == 0 && least > noise {
            continue;
        } else if changes <= 1 && !node.index.is_zero() && is_monotone(&bernstein, noise + polynomial.log_len()) {
            let sign = |end: usize| match bernstein[end * (bernstein.len() - 1)] {
                (negative, size) if size > noise => Ok(negative),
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
        // Separating the roots takes a few bits for each, and a cluster takes more the longer it has lasted.
        node.streak = if changes >= node.changes { node.streak + 1 } else { 0 };
        node.changes = changes;
        node.shed(least - noise - FRESH_BITS - (changes * (4 + 2 * node.streak)) as f64);
        pending.extend(node.halves(job)?);
    }
    Ok(found)
}

/// Whether the derivative keeps one sign, whatever error of this size it has.
fn is_monotone(bernstein: &[(bool, f64)], error: f64) -> bool {
    let rises = |pair: &[(bool, f64)]| {
        let size = pair[0].1.max(pair[1].1);
        let [a, b] = [pair[0], pair[1]].map(|(negative, own)| (own - size).exp2() * if negative { -1.0 } else { 1.0 });
        ((b - a).abs() > 1e-4 && (b - a).abs().log2() + size > error).then_some(b > a)
    };
    let first = bernstein.get(..2).and_then(rises);
    first.is_some() && bernstein.windows(2).all(|pair| rises(pair) == first)
}

/// Replaces `a(x)` by `a(x + 1)`.
fn shift_by_one(a: &mut [Integer], job: &Job) -> Result<()> {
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
    fn top_bits(&self) -> f64 {
        crate::arith::max_bits(&self.coefficients).into()
    }

    /// Computes the coefficients from the exact polynomial, with twice the bits that have cancelled so far.
    fn refresh(&mut self, polynomial: &Evaluator, job: &Job) -> Result<()> {
        let radius = log2(&(self.index.clone() + 1u32)) - self.depth as f64;
        let (largest, len) = (polynomial.largest_term(radius), polynomial.coefficients.len());
        let cancelled = (largest - self.unit - self.top_bits()).max(0.0);
        let growth = largest - polynomial.largest_term(log2(&self.index).max(-1.0) - self.depth as f64);
        self.unit =
            (largest - 2.0 * (cancelled + polynomial.log_len()) - growth.min(len as f64 / 4.0) - FRESH_BITS).floor();
        self.error = 2.0 * ((len + 1) * (len + 1)) as f64;
        job.reserve(len as f64 * (largest - self.unit + len as f64))?;
        let unit_at = |i: usize| (self.unit - i as f64 * radius).floor() as i64;
        let mut sum: Vec<Integer> = Vec::new();
        for (i, mut c) in polynomial.coefficients.iter().cloned().enumerate().rev() {
            job.check()?;
            if self.index.is_zero() {
                shift(&mut c, -self.depth * i as i64 - unit_at(0));
                sum.push(c);
                continue;
            }
            // Horner's rule: multiply by (index + x) / 2^depth, whose coefficients add up to 2^radius.
            sum.insert(0, Integer::ZERO);
            for k in 0..sum.len() {
                let (lower, upper) = sum.split_at_mut(k + 1);
                upper.first().into_iter().for_each(|next| lower[k] += next * &self.index);
                shift(&mut lower[k], unit_at(i + 1) - self.depth - unit_at(i));
            }
            shift(&mut c, -unit_at(i));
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

    /// Whether each Bernstein coefficient is negative, and the logarithm of its size. The true ones are within `error`.
    fn bernstein(&self, job: &Job) -> Result<Vec<(bool, f64)>> {
        let mut scaled: Vec<Integer> = self.coefficients.iter().rev().cloned().collect();
        shift_by_one(&mut scaled, job)?;
        let (degree, mut binomial) = (scaled.len() as f64 - 1.0, 0.0);
        let unscale = |(j, c): (usize, &Integer)| {
            let size = log2(c) - binomial;
            binomial += ((degree - j as f64) / (j as f64 + 1.0)).log2();
            (c.is_negative(), size)
        };
        Ok(scaled.iter().rev().enumerate().map(unscale).collect())
    }

    fn shed(&mut self, bits: f64) {
        if bits >= 64.0 {
            self.coefficients.iter_mut().for_each(|c| shift(c, -(bits as i64)));
            self.error = self.error / 2f64.powi(63) + self.coefficients.len() as f64;
            self.unit += bits.floor();
            drop_leading_zeros(&mut self.coefficients);
        }
    }

    /// The right half, then the left. Neither substitution increases the sum of the errors.
    fn halves(self, job: &Job) -> Result<[Self; 2]> {
        let degree = self.coefficients.len() - 1;
        let left: Vec<Integer> =
            self.coefficients.iter().enumerate().map(|(i, c)| (c << (degree - i)).into()).collect();
        let mut right = left.clone();
        shift_by_one(&mut right, job)?;
        Ok([(1, right), (0, left)].map(|(side, mut coefficients)| {
            coefficients.iter_mut().for_each(|c| shift(c, -(degree as i64)));
            drop_leading_zeros(&mut coefficients);
            let index = Integer::from(&self.index << 1) + side;
            Self { index, depth: self.depth + 1, coefficients, error: self.error + degree as f64 + 1.0, ..self }
        }))
    }
}
