//! Evaluates the rows of both curves, at one value of `x` in each lane.
//!
//! The *rotations* of a point `x` are `x` and `-x`, and perhaps `ix` and `-ix`, where `i^2 = -1`. Their values are a
//! small DFT of the four sums of terms with equal exponents modulo 4, so they share most of the work.

use crate::arith::simd::{Lanes, SUM_TERMS};
use crate::runtime::{interrupt, memory};

/// A curve's coefficient in `y`.
pub enum Row<'a> {
    Coefficients(&'a [u64]),
    /// For each rotation, its values at all the points, with a vector of padding.
    Values(Vec<Vec<u64>>),
}

pub struct Curves<'a> {
    /// The first curve's rows, then the second's.
    pub rows: Vec<Row<'a>>,
    pub first_row_count: usize,
    /// The values of `x`, followed by a vector of padding.
    pub points: &'a [u64],
    /// A square root of -1, if there are four rotations.
    pub imaginary_unit: Option<u64>,
}

impl Curves<'_> {
    pub fn rotation_count(&self) -> usize {
        if self.imaginary_unit.is_some() { 4 } else { 2 }
    }
}

/// An index `k`, and the encoded coefficients of `x^4k` to `x^(4k+3)`, which are not all zero.
type Quad = (usize, [u64; 4]);

/// The curves' coefficients in the encoding of one implementation of [`Lanes`].
pub struct EncodedCurves {
    rows: Vec<Vec<Quad>>,
    /// How many powers of the point their evaluation needs.
    pub power_count: usize,
}

#[inline(always)]
pub fn encode_curves<L: Lanes>(l: L, curves: &Curves) -> EncodedCurves {
    memory::reserve::<[Quad; 3]>(curves.rows.len());
    let mut encoded_curves = EncodedCurves { rows: vec![Vec::new(); curves.rows.len()], power_count: 4 };
    for (row, quads) in curves.rows.iter().zip(&mut encoded_curves.rows) {
        let Row::Coefficients(coefficients) = row else { continue };
        interrupt::poll(100 + coefficients.len());
        let mut encoded = vec![0; coefficients.len().next_multiple_of(8)];
        for (from, to) in coefficients.chunks(L::WIDTH).zip(encoded.chunks_mut(L::WIDTH)) {
            l.store(l.encode(l.load_partial(from)), to);
        }
        let is_used = |&(at, _): &Quad| coefficients.iter().skip(4 * at).take(4).any(|&c| c != 0);
        quads.extend(encoded.as_chunks().0.iter().copied().enumerate().filter(is_used));
        encoded_curves.power_count = encoded_curves.power_count.max(coefficients.len().next_multiple_of(4));
    }
    encoded_curves
}

/// Writes all rows' values at one vector of points, from index `point`, for each rotation in turn. `powers` is scratch
/// space whose first entry is 1.
#[inline(always)]
pub fn evaluate<L: Lanes>(
    l: L,
    curves: &Curves,
    encoded_curves: &EncodedCurves,
    point: usize,
    powers: &mut [L::Vector],
    values: &mut [L::Vector],
) {
    powers[1] = l.encode(l.load(&curves.points[point..]));
    for k in 2..powers.len() {
        powers[k] = l.reduce(l.mul(powers[k / 2], powers[k - k / 2]));
    }
    let len = curves.rows.len();
    let powers = powers.as_chunks().0;
    let imaginary_unit = l.constant(curves.imaginary_unit.unwrap_or(0));
    for (j, (row, quads)) in curves.rows.iter().zip(&encoded_curves.rows).enumerate() {
        if let Row::Values(by_rotation) = row {
            for (rotation_index, all) in by_rotation.iter().enumerate() {
                values[rotation_index * len + j] = l.encode(l.load(&all[point..]));
            }
            continue;
        }
        let ([a, c], [b, d]) = (two_sums::<L, 0>(l, quads, powers), two_sums::<L, 1>(l, quads, powers));
        let (even, odd) = (l.add(a, c), l.add(b, d));
        (values[j], values[len + j]) = (l.reduce(l.add(even, odd)), l.reduce(l.sub(even, odd)));
        if curves.imaginary_unit.is_some() {
            let (even, odd) = (l.sub(a, c), l.mul(l.sub(b, d), imaginary_unit));
            (values[2 * len + j], values[3 * len + j]) = (l.reduce(l.add(even, odd)), l.reduce(l.sub(even, odd)));
        }
    }
}

/// The tight sums of the terms whose exponents are `K` and `K + 2` modulo 4.
#[inline(always)]
fn two_sums<L: Lanes, const K: usize>(l: L, quads: &[Quad], powers: &[[L::Vector; 4]]) -> [L::Vector; 2] {
    let mut totals = [l.splat(0); 2];
    for (count, chunk) in quads.chunks(SUM_TERMS).enumerate() {
        let (mut low, mut high) = (l.empty_sum(), l.empty_sum());
        for (at, words) in chunk {
            low = l.accumulate(low, l.splat(words[K]), powers[*at][K]);
            high = l.accumulate(high, l.splat(words[K + 2]), powers[*at][K + 2]);
        }
        let (low, high) = (l.reduce_sum(low), l.reduce_sum(high));
        totals =
            if count == 0 { [low, high] } else { [l.reduce(l.add(totals[0], low)), l.reduce(l.add(totals[1], high))] };
    }
    totals
}
