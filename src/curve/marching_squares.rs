//! Traces a curve by marching squares, from the exact values of its polynomial on a grid.

use rug::{Integer, Rational};

use super::window::Window;
use crate::arith::{Integers, Ring, log2};
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::degree;
use crate::roots::{SignedLog, power_of_two};
use crate::runtime::Result;

/// Cells along each axis.
const CELLS: usize = 480;
/// The search for two close branches takes steps that are longer than `2^-MAX_BISECTIONS` of a cell.
const MAX_BISECTIONS: u32 = 11;

/// Two ends, as fractions of the window.
pub type Segment = [[f64; 2]; 2];

/// The grid's lines along one axis: `(start + k * step) / 2^shift`, from just outside the window to just outside it.
struct Axis {
    start: Integer,
    step: Integer,
    shift: usize,
    /// The first line and the step, as fractions of the window.
    fractions: [f64; 2],
}

impl Axis {
    fn new(window: &Window, axis: usize) -> Self {
        let cell = window.width(axis) / (CELLS as u32 - 2);
        let shift = (log2(cell.denom()) - log2(cell.numer()) + 12.0).max(0.0) as usize;
        let scaled = |value: Rational| (value << shift).ceil().into_numer_denom().0;
        // An odd start and an even step keep the grid lines off round values, on which curves often lie.
        let start: Integer = scaled(window.lower(axis) - cell.clone() * Rational::from((5, 7))) | 1;
        let step: Integer = (scaled(cell) + 1) & -2;
        let fraction = |n: Integer| window.fraction(axis, &(n * power_of_two(-(shift as i64))));
        let first = fraction(start.clone());
        Self { fractions: [first, fraction(start.clone() + &step) - first], start, step, shift }
    }

    fn line(&self, k: usize) -> Integer {
        self.start.clone() + &self.step * k as u64
    }

    /// The grid positions at which `a` changes sign twice between two lines. Marching squares cannot see such close
    /// branches, so bisection searches around each local minimum of the absolute values of `samples`.
    fn hidden_crossings(&self, a: &[Integer], samples: &[SignedLog]) -> Vec<f64> {
        let bisect = |(k, three): (usize, &[SignedLog])| {
            let SignedLog { negative, log_size: mut least } = three[1];
            if three.iter().any(|v| v.negative != negative || v.log_size < least) || three[0].log_size == least {
                return None;
            }
            let (mut centre, mut position) = (self.line(k + 1), (k + 1) as f64);
            for level in 1..MAX_BISECTIONS {
                let (from, from_position) = (centre.clone(), position);
                for side in [-1, 1] {
                    let there = Integer::from(&self.step >> level) * side + &from;
                    let at = from_position + f64::from(side) / f64::from(1 << level);
                    let found = sample(&value(a, &there));
                    if found.negative != negative {
                        return Some(at);
                    } else if found.log_size < least {
                        (centre, position, least) = (there, at, found.log_size);
                    }
                }
            }
            None
        };
        samples.windows(3).enumerate().filter_map(bisect).collect()
    }

    /// Scales the coefficients so that the value at an integer `n` is `2^(shift * degree) * a(n / 2^shift)`.
    fn homogenize(&self, a: &mut [Integer], degree: usize) {
        a.iter_mut().enumerate().for_each(|(i, c)| *c <<= self.shift * (degree - i));
    }

    /// The grid position `k`, as a fraction of the window.
    fn at(&self, k: f64) -> f64 {
        self.fractions[0] + k * self.fractions[1]
    }
}

/// The value at a position on an axis, times a power of two. `a` has been through [`Axis::homogenize`].
fn value(a: &[Integer], position: &Integer) -> Integer {
    a.iter().rev().fold(Integer::ZERO, |value, c| value * position + c)
}

/// Zero counts as the small positive value 1/2.
fn sample(value: &Integer) -> SignedLog {
    SignedLog { negative: value.is_negative(), log_size: log2(value).max(-1.0) }
}

/// Segments that approximate the curve `f = 0` in the window. `f` must be squarefree, so that it changes sign across
/// the curve.
pub fn segments(ring: &Integers, mut f: Bivariate<Integers>, window: &Window) -> Result<Vec<Segment>> {
    if bivariate::total_degree(&f) == 0 {
        return Ok(Vec::new());
    }
    let [horizontal, vertical] = [0, 1].map(|axis| Axis::new(window, axis));
    let (x_degree, y_degree) = (bivariate::x_degree(&f), degree(&f));
    ring.job().reserve(
        ((x_degree + 1) * (y_degree + 1)) as f64 * (x_degree * horizontal.shift + y_degree * vertical.shift) as f64
            / 4.0,
    )?;
    f.iter_mut().for_each(|row| horizontal.homogenize(row, x_degree));
    let mut columns = bivariate::transpose(ring, &f);
    columns.iter_mut().for_each(|column| vertical.homogenize(column, y_degree));
    let rows = bivariate::transpose(ring, &columns);
    let on_line =
        |lines: &[Vec<Integer>], position: Integer| lines.iter().map(|a| value(a, &position)).collect::<Vec<_>>();
    let cycles = (100 * CELLS * rows.len()) as f64;
    let scans = ring.job().map(CELLS + 1, cycles, |i, job| {
        let column = on_line(&rows, horizontal.line(i));
        let samples = (0..=CELLS)
            .map(|j| job.check().map(|()| sample(&value(&column, &vertical.line(j)))))
            .collect::<Result<Vec<_>>>()?;
        Ok((vertical.hidden_crossings(&column, &samples), samples))
    })?;
    let across = ring.job().map(CELLS + 1, cycles / 4.0, |j, _| {
        let samples: Vec<SignedLog> = scans.iter().map(|(_, samples)| samples[j]).collect();
        Ok(horizontal.hidden_crossings(&on_line(&columns, vertical.line(j)), &samples))
    })?;
    let cells = (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]));
    let mut segments: Vec<Segment> =
        cells.flat_map(|corners| cell_segments(corners, corners.map(|(i, j)| scans[i].1[j]))).collect();
    for (k, line) in (0..=CELLS).map(|k| (k, k as f64)) {
        segments.extend(scans[k].0.iter().map(|&at| [[line - 0.2, at], [line + 0.2, at]]));
        segments.extend(across[k].iter().map(|&at| [[at, line - 0.2], [at, line + 0.2]]));
    }
    Ok(segments.into_iter().map(|ends| ends.map(|[i, j]| [horizontal.at(i), vertical.at(j)])).collect())
}

/// The segments in one cell, in grid coordinates. The corners are in cyclic order.
fn cell_segments(corners: [(usize, usize); 4], values: [SignedLog; 4]) -> Vec<Segment> {
    let crossing = |side: usize| {
        let (from, to) = (side, (side + 1) % 4);
        let share = 1.0 / (1.0 + (values[to].log_size - values[from].log_size).exp2());
        let between = |a: usize, b: usize| a as f64 + share * (b as f64 - a as f64);
        [between(corners[from].0, corners[to].0), between(corners[from].1, corners[to].1)]
    };
    let mut crossings: Vec<[f64; 2]> =
        (0..4).filter(|&side| values[side].negative != values[(side + 1) % 4].negative).map(crossing).collect();
    // In a saddle, the diagonal with the larger values stays connected.
    if crossings.len() == 4 && values[0].log_size + values[2].log_size < values[1].log_size + values[3].log_size {
        crossings.rotate_left(1);
    }
    crossings.chunks(2).map(|pair| [pair[0], pair[1]]).collect()
}
