//! The quadratic extended Euclidean algorithm over a word-size field. It uses pseudo-division, so it needs no
//! inversions, and is vectorized across the coefficients.

use super::simd::{Lanes, MAX_WIDTH};
use super::{EuclidRow, slices};
use crate::runtime::interrupt;

/// A polynomial in the lanes' encoding. One zero word precedes it, for loads shifted by `x`, and zeros fill the
/// capacity after it.
struct PaddedPoly {
    words: Vec<u64>,
    len: usize,
}

impl PaddedPoly {
    #[inline(always)]
    fn new<L: Lanes>(l: L, coefficients: &[u64], capacity: usize) -> Self {
        let mut words = vec![0; capacity + 2 * MAX_WIDTH + 2];
        slices::encode(l, coefficients, &mut words[1..]);
        Self { words, len: coefficients.len() }
    }

    /// The coefficient `depth` places below the leading one.
    #[inline(always)]
    fn below_lead<L: Lanes>(&self, l: L, depth: usize) -> L::Vector {
        l.splat(self.words[self.len - depth])
    }

    #[inline(always)]
    fn trim<L: Lanes>(&mut self, l: L) {
        while self.len > 0 && l.all_zero(self.below_lead(l, 0)) {
            self.len -= 1;
        }
    }

    /// Replaces `self` by `c[0] * self + (c[1] + c[2] * x) * other`.
    #[inline(always)]
    fn combine<L: Lanes>(&mut self, l: L, c: [L::Vector; 3], other: &Self) {
        self.len = self.len.max(other.len + 1);
        let (w, span) = (L::WIDTH, self.len.next_multiple_of(L::WIDTH));
        let sources = other.words[1..=span].chunks_exact(w).zip(other.words[..span].chunks_exact(w));
        for (x, (y, shifted)) in self.words[1..=span].chunks_exact_mut(w).zip(sources) {
            l.store(l.dot(c, [l.load(x), l.load(y), l.load(shifted)]), x);
        }
    }

    /// Replaces `self` by `c[0] * self + c[1] * x^shift * other`.
    #[inline(always)]
    fn combine_shifted<L: Lanes>(&mut self, l: L, c: [L::Vector; 2], shift: usize, other: &Self) {
        self.len = self.len.max(other.len + shift);
        let span = (self.len - shift).next_multiple_of(L::WIDTH);
        let (low, high) = self.words[1..].split_at_mut(shift);
        for x in low.chunks_mut(L::WIDTH) {
            l.store_partial(l.mul(c[0], l.load_partial(x)), x);
        }
        for (x, y) in high[..span].chunks_exact_mut(L::WIDTH).zip(other.words[1..].chunks_exact(L::WIDTH)) {
            l.store(l.dot(c, [l.load(x), l.load(y)]), x);
        }
    }
}

/// See [`Field::euclid`](super::Field::euclid).
#[inline(always)]
pub fn run<L: Lanes>(l: L, rows: &mut [EuclidRow<u64>; 2], stop: usize) {
    let longest_cofactor = rows.iter().flat_map(|row| &row[1..]).map(Vec::len).max().unwrap_or(0);
    let capacity = rows[0][0].len().max(rows[1][0].len()) + longest_cofactor;
    let (mut upper, mut lower) = (Vec::new(), Vec::new());
    for (a, b) in rows[0].iter().zip(&rows[1]) {
        upper.push(PaddedPoly::new(l, a, capacity));
        lower.push(PaddedPoly::new(l, b, capacity));
    }
    while lower[0].len > stop {
        while upper[0].len >= lower[0].len {
            interrupt::poll(4 * capacity);
            eliminate(l, &mut upper, &lower);
        }
        std::mem::swap(&mut upper, &mut lower);
    }
    for (row, padded) in rows.iter_mut().zip([upper, lower]) {
        for (plain, mut poly) in row.iter_mut().zip(padded) {
            poly.trim(l);
            plain.resize(poly.len.next_multiple_of(L::WIDTH), 0);
            slices::decode_scaled(l, &poly.words[1..=poly.len], 1, plain);
            plain.truncate(poly.len);
        }
    }
}

/// Cancels the leading term of the remainder `upper[0]` by `lower[0]`, and the next term too if their degrees differ by
/// one. The cofactors undergo the same operation.
#[inline(always)]
fn eliminate<L: Lanes>(l: L, upper: &mut [PaddedPoly], lower: &[PaddedPoly]) {
    let (minus_a, b) = (l.neg(upper[0].below_lead(l, 0)), lower[0].below_lead(l, 0));
    let shift = upper[0].len - lower[0].len;
    if shift == 1 {
        let constant = l.neg(l.dot([b, minus_a], [upper[0].below_lead(l, 1), lower[0].below_lead(l, 1)]));
        let c = [l.mul(b, b), constant, l.mul(minus_a, b)];
        for (x, y) in upper.iter_mut().zip(lower) {
            x.combine(l, c, y);
        }
    } else {
        for (x, y) in upper.iter_mut().zip(lower) {
            x.combine_shifted(l, [b, minus_a], shift, y);
        }
    }
    upper[0].trim(l);
}
