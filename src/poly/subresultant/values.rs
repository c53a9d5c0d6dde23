//! The values of both curves' rows, at one point in each lane.
//!
//! A point `x` stands for its *rotations* too: `-x`, and perhaps `ix` and `-ix`, where `i^2 = -1`. They share the sums
//! of the terms whose exponents are equal modulo 4.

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
    pub first_len: usize,
    /// A vector of padding follows them.
    pub points: &'a [u64],
    /// The `i`, if there are four rotations.
    pub quarter_turn: Option<u64>,
}

impl Curves<'_> {
    pub fn sides(&self) -> usize {
        if self.quarter_turn.is_some() { 4 } else { 2 }
    }
}

/// Four encoded coefficients, not all zero, and a quarter of their first exponent.
type Quad = (usize, [u64; 4]);

/// The curves in one level's encoding.
pub struct Prepared {
    rows: Vec<Vec<Quad>>,
    /// How many powers of the point they read.
    pub powers: usize,
}

#[inline(always)]
pub fn prepare<L: Lanes>(l: L, curves: &Curves) -> Prepared {
    memory::reserve::<[Quad; 3]>(curves.rows.len());
    let mut prepared = Prepared { rows: vec![Vec::new(); curves.rows.len()], powers: 4 };
    for (row, quads) in curves.rows.iter().zip(&mut prepared.rows) {
        let Row::Coefficients(coefficients) = row else { continue };
        interrupt::poll(100 + coefficients.len());
        let mut encoded = vec![0; coefficients.len().next_multiple_of(8)];
        for (from, to) in coefficients.chunks(L::WIDTH).zip(encoded.chunks_mut(L::WIDTH)) {
            l.store(l.encode(l.load_partial(from)), to);
        }
        let is_used = |&(at, _): &Quad| coefficients.iter().skip(4 * at).take(4).any(|&c| c != 0);
        quads.extend(encoded.as_chunks().0.iter().copied().enumerate().filter(is_used));
        prepared.powers = prepared.powers.max(coefficients.len().next_multiple_of(4));
    }
    prepared
}

/// Writes all rows' values at the points from `point`, then at each rotation in turn. `powers` starts with 1.
#[inline(always)]
pub fn evaluate<L: Lanes>(
    l: L,
    curves: &Curves,
    prepared: &Prepared,
    point: usize,
    powers: &mut [L::Vector],
    values: &mut [L::Vector],
) {
    powers[1] = l.encode(l.load(&curves.points[point..]));
    for k in 2..powers.len() {
        powers[k] = l.reduce(l.mul(powers[k / 2], powers[k - k / 2]));
    }
    let (len, powers, turn) = (curves.rows.len(), powers.as_chunks().0, l.constant(curves.quarter_turn.unwrap_or(0)));
    for (j, (row, quads)) in curves.rows.iter().zip(&prepared.rows).enumerate() {
        if let Row::Values(sides) = row {
            for (side, all) in sides.iter().enumerate() {
                values[side * len + j] = l.encode(l.load(&all[point..]));
            }
            continue;
        }
        let ([a, c], [b, d]) = (two_sums::<L, 0>(l, quads, powers), two_sums::<L, 1>(l, quads, powers));
        let (even, odd) = (l.add(a, c), l.add(b, d));
        (values[j], values[len + j]) = (l.reduce(l.add(even, odd)), l.reduce(l.sub(even, odd)));
        if curves.quarter_turn.is_some() {
            let (even, odd) = (l.sub(a, c), l.mul(l.sub(b, d), turn));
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
