//! Traces a curve by marching squares, on exact values.

use rug::{Integer, Rational};

use super::window::Window;
use crate::arith::{Integers, Ring, log2};
use crate::poly::bivariate::{self, Bivariate};
use crate::runtime::Result;

use crate::poly::dense::degree;
use crate::roots::power_of_two;

/// Cells along each axis.
const CELLS: usize = 480;
/// Close branches are looked for down to this many halvings of a cell.
const DIP_LEVELS: u32 = 11;

/// Whether a value is negative, and the logarithm of its size.
type Node = (bool, f64);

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
        // An odd start and an even step keep the lines off round values, where curves like to lie.
        let (start, step): (Integer, Integer) =
            (scaled(window.lower(axis) - cell.clone() * Rational::from((5, 7))) | 1, (scaled(cell) + 1) & -2);
        let fraction = |n: Integer| window.fraction(axis, &(n * power_of_two(-(shift as i64))));
        let first = fraction(start.clone());
        Self { fractions: [first, fraction(start.clone() + &step) - first], start, step, shift }
    }

    fn line(&self, k: usize) -> Integer {
        self.start.clone() + &self.step * k as u64
    }

    /// Where `a` changes sign twice between two lines, as positions in the grid. Marching squares
    /// cannot see such close branches, so each least value of `nodes` is followed down by bisection.
    fn dips(&self, a: &[Integer], nodes: &[Node]) -> Vec<f64> {
        let follow = |(k, three): (usize, &[Node])| {
            let (negative, mut least) = three[1];
            if three.iter().any(|node| node.0 != negative || node.1 < least) || three[0].1 == least {
                return None;
            }
            let (mut centre, mut position) = (self.line(k + 1), (k + 1) as f64);
            for level in 1..DIP_LEVELS {
                let (from, from_position) = (centre.clone(), position);
                for side in [-1, 1] {
                    let (there, at) = (
                        Integer::from(&self.step >> level) * side + &from,
                        from_position + f64::from(side) / f64::from(1 << level),
                    );
                    match node(&value(a, &there)) {
                        (sign, _) if sign != negative => return Some(at),
                        (_, size) if size < least => (centre, position, least) = (there, at, size),
                        _ => {}
                    }
                }
            }
            None
        };
        nodes.windows(3).enumerate().filter_map(follow).collect()
    }

    fn homogenize(&self, a: &mut [Integer], degree: usize) {
        a.iter_mut().enumerate().for_each(|(i, c)| *c <<= self.shift * (degree - i));
    }

    fn at(&self, k: f64) -> f64 {
        self.fractions[0] + k * self.fractions[1]
    }
}

/// The value at a position on an axis, times a power of two. `a` has been through [`Axis::homogenize`].
fn value(a: &[Integer], position: &Integer) -> Integer {
    a.iter().rev().fold(Integer::ZERO, |value, c| value * position + c)
}

fn node(value: &Integer) -> Node {
    (value.is_negative(), log2(value).max(-1.0))
}

/// `f` has no repeated factor, so that it changes sign across its curve.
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
        let nodes = (0..=CELLS)
            .map(|j| job.check().map(|()| node(&value(&column, &vertical.line(j)))))
            .collect::<Result<Vec<_>>>()?;
        Ok((vertical.dips(&column, &nodes), nodes))
    })?;
    let across = ring.job().map(CELLS + 1, cycles / 4.0, |j, _| {
        let nodes: Vec<Node> = scans.iter().map(|(_, nodes)| nodes[j]).collect();
        Ok(horizontal.dips(&on_line(&columns, vertical.line(j)), &nodes))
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

/// The segments in one cell, in the grid's coordinates. The corners go round it.
fn cell_segments(corners: [(usize, usize); 4], values: [Node; 4]) -> Vec<Segment> {
    let crossing = |side: usize| {
        let (from, to) = (side, (side + 1) % 4);
        let share = 1.0 / (1.0 + (values[to].1 - values[from].1).exp2());
        let between = |a: usize, b: usize| a as f64 + share * (b as f64 - a as f64);
        [between(corners[from].0, corners[to].0), between(corners[from].1, corners[to].1)]
    };
    let mut crossings: Vec<[f64; 2]> =
        (0..4).filter(|&side| values[side].0 != values[(side + 1) % 4].0).map(crossing).collect();
    // In a saddle, the diagonal with the larger values stays connected.
    if crossings.len() == 4 && values[0].1 + values[2].1 < values[1].1 + values[3].1 {
        crossings.rotate_left(1);
    }
    crossings.chunks(2).map(|pair| [pair[0], pair[1]]).collect()
}
