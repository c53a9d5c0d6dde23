//! Number-theoretic transforms modulo one prime.
//!
//! At every level, block `j` splits a residue modulo `x^2n - w[j]^2` into those modulo `x^n -+ w[j]`,
//! so one table serves all lengths. Values come out in an order that only the inverse needs to know.

use std::sync::{Arc, PoisonError, RwLock};

use super::buffer::{Aligned, Pool};
use super::simd::{Backend, Lanes, MAX_WIDTH, with_lanes};
use super::{Word, slices};
use crate::watch::{claim, spend};

/// A prime with roots of unity of a high power of two, and tables of them that grow on demand.
pub struct Transformer {
    pub word: Word,
    pub backend: Backend,
    tables: RwLock<Arc<Twiddles>>,
    pool: Pool,
}

#[derive(Default)]
struct Twiddles {
    forward: Vec<u64>,
    inverse: Vec<u64>,
}

impl Transformer {
    pub fn new(word: Word, backend: Backend) -> Self {
        Self { word, backend, tables: RwLock::default(), pool: Pool::default() }
    }

    /// Whether the prime has a root of unity of order `len`, a power of two.
    pub fn supports(&self, len: usize) -> bool {
        (self.word.p - 1).is_multiple_of(len as u64)
    }

    fn twiddles(&self, len: usize) -> Arc<Twiddles> {
        let known = self.tables.read().unwrap_or_else(PoisonError::into_inner).clone();
        if known.forward.len() > len / 2 {
            return known;
        }
        // A longer table must extend a shorter one, so every root is a power of one non-square.
        let word = self.word;
        let non_square = (2..word.p).find(|&g| word.pow(g, word.p / 2) != 1).unwrap_or(1);
        let len = if len < 256 && self.supports(256) { 256 } else { len };
        let root = word.pow(non_square, (word.p - 1) / len as u64);
        claim::<u64>(len);
        let table = |root| with_lanes!(self.backend, |l| twiddle_table(l, word, root, len));
        let tables = Arc::new(Twiddles { forward: table(root), inverse: table(word.pow(root, len as u64 - 1)) });
        *self.tables.write().unwrap_or_else(PoisonError::into_inner) = tables.clone();
        tables
    }

    /// The transform of `a` at `len` points. Its entries are as [`Lanes::encode`] takes them.
    pub fn forward(&self, a: &[u64], len: usize) -> Aligned {
        let (twiddles, mut values) = (self.twiddles(len), self.pool.zeros(len));
        let (table, data) = (&twiddles.forward[..], &mut values[..]);
        with_lanes!(self.backend, |l| {
            slices::encode(l, a, data);
            forward(l, data, table);
        });
        values
    }

    /// The coefficients in `range` of the sum of the products of `pairs` of transforms.
    pub fn convolve(&self, pairs: &[(&[u64], &[u64])], len: usize, range: std::ops::Range<usize>) -> Vec<u64> {
        claim::<u64>(len + range.len());
        let (twiddles, mut values) = (self.twiddles(len), self.pool.zeros(len));
        let (table, data) = (&twiddles.inverse[..], &mut values[..]);
        let len_inverse = self.word.p - (self.word.p - 1) / len as u64;
        with_lanes!(self.backend, |l| {
            sum_of_products(l, pairs, data);
            inverse(l, data, table);
            slices::decode_scaled(l, &data[range], len_inverse)
        })
    }
}

/// The powers of `root`, of order `len`, in bit-reversed order, followed by a vector of padding.
#[inline(always)]
fn twiddle_table<L: Lanes>(l: L, word: Word, root: u64, len: usize) -> Vec<u64> {
    let mut table = vec![0; len / 2 + MAX_WIDTH];
    l.store_partial(l.constant(1), &mut table[..1]);
    for level in 0..len.ilog2() - 1 {
        let step = l.constant(word.pow(root, (len >> (level + 2)) as u64));
        let (known, new) = table[..2 << level].split_at_mut(1 << level);
        for (from, to) in known.chunks(L::WIDTH).zip(new.chunks_mut(L::WIDTH)) {
            l.store_partial(l.reduce(l.mul(l.load_partial(from), step)), to);
        }
    }
    table
}

#[inline(always)]
fn sum_of_products<L: Lanes>(l: L, pairs: &[(&[u64], &[u64])], sum: &mut [u64]) {
    let w = L::WIDTH;
    let (single, couples) = pairs.split_at(pairs.len() % 2);
    if let [(a, b)] = single {
        for ((s, a), b) in sum.chunks_exact_mut(w).zip(a.chunks_exact(w)).zip(b.chunks_exact(w)) {
            l.store(l.mul(l.load(a), l.load(b)), s);
        }
    }
    for couple in couples.chunks_exact(2) {
        spend(sum.len());
        let first = couple[0].0.chunks_exact(w).zip(couple[0].1.chunks_exact(w));
        let second = couple[1].0.chunks_exact(w).zip(couple[1].1.chunks_exact(w));
        for (s, ((a, b), (c, d))) in sum.chunks_exact_mut(w).zip(first.zip(second)) {
            let term = l.dot([l.load(a), l.load(c)], [l.load(b), l.load(d)]);
            l.store(l.reduce(l.add(l.load(s), term)), s);
        }
    }
}

/// From tight coefficients to tight values.
#[inline(always)]
fn forward<L: Lanes>(l: L, data: &mut [u64], table: &[u64]) {
    let (top, cached) = block_sizes::<L>(data.len());
    if top < data.len() {
        top_level(l, data);
    }
    // Depth first, so that a block stays in the cache while it is split further.
    for start in (0..data.len()).step_by(cached) {
        spend(20 * cached);
        let mut block = top;
        while block > L::WIDTH {
            let span = block.max(cached);
            if start % span == 0 {
                two_levels::<L, true>(l, &mut data[start..start + span], block, table, start / block);
            }
            block /= 4;
        }
        for (j, pair) in (start / (2 * L::WIDTH)..).zip(data[start..start + cached].chunks_exact_mut(2 * L::WIDTH)) {
            let (mut a, mut b) = (l.load(pair), l.load(&pair[L::WIDTH..]));
            for level in 1..L::WIDTH.ilog2() + 1 {
                let (low, high) = l.zip(a, b);
                let product = l.mul(high, l.load_cycle(&table[j << level..], 1 << level));
                (a, b) = (l.add(low, product), l.sub(low, product));
            }
            l.store(l.reduce(a), pair);
            l.store(l.reduce(b), &mut pair[L::WIDTH..]);
        }
    }
}

/// From tight values to loose coefficients, multiplied by the length.
#[inline(always)]
fn inverse<L: Lanes>(l: L, data: &mut [u64], table: &[u64]) {
    let (top, cached) = block_sizes::<L>(data.len());
    for start in (0..data.len()).step_by(cached) {
        spend(20 * cached);
        let end = start + cached;
        for (j, pair) in (start / (2 * L::WIDTH)..).zip(data[start..end].chunks_exact_mut(2 * L::WIDTH)) {
            let (mut a, mut b) = (l.load(pair), l.load(&pair[L::WIDTH..]));
            for level in (1..L::WIDTH.ilog2() + 1).rev() {
                let high = l.mul(l.sub(a, b), l.load_cycle(&table[j << level..], 1 << level));
                let low = if level % 2 == 1 { l.reduce(l.add(a, b)) } else { l.add(a, b) };
                (a, b) = l.unzip(low, high);
            }
            l.store(a, pair);
            l.store(b, &mut pair[L::WIDTH..]);
        }
        let mut block = 4 * L::WIDTH;
        while block <= top && end % block == 0 {
            let from = end - block.max(cached);
            two_levels::<L, false>(l, &mut data[from..end], block, table, from / block);
            block *= 4;
        }
    }
    if top < data.len() {
        top_level(l, data);
    }
}

/// The largest block that splits into vectors by fours, and the size of the pieces that are finished one at a time.
#[inline(always)]
fn block_sizes<L: Lanes>(len: usize) -> (usize, usize) {
    (len >> ((len / L::WIDTH).ilog2() % 2), len.min(L::WIDTH << 8))
}

/// The level whose only twiddle is 1.
#[inline(always)]
fn top_level<L: Lanes>(l: L, data: &mut [u64]) {
    let (low, high) = data.split_at_mut(data.len() / 2);
    for (x, y) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
        let (a, b) = (l.load(x), l.load(y));
        l.store(l.add(a, b), x);
        l.store(l.sub(a, b), y);
    }
}

/// Two levels in one pass, on the blocks from number `first`.
/// With lazy reduction, entries stay below `1.8 p` forward and `1.4 p` back.
#[inline(always)]
fn two_levels<L: Lanes, const FORWARD: bool>(l: L, data: &mut [u64], block: usize, table: &[u64], first: usize) {
    let twiddles = table[first..].iter().zip(table[2 * first..].chunks_exact(2));
    for (chunk, (&outer, inner)) in data.chunks_exact_mut(block).zip(twiddles) {
        let (w, u, v) = (l.splat(outer), l.splat(inner[0]), l.splat(inner[1]));
        let (low, high) = chunk.split_at_mut(block / 2);
        let ((q0, q1), (q2, q3)) = (low.split_at_mut(block / 4), high.split_at_mut(block / 4));
        let low = q0.chunks_exact_mut(L::WIDTH).zip(q1.chunks_exact_mut(L::WIDTH));
        let high = q2.chunks_exact_mut(L::WIDTH).zip(q3.chunks_exact_mut(L::WIDTH));
        for ((x0, x1), (x2, x3)) in low.zip(high) {
            let (a, b, c, d) = (l.load(x0), l.load(x1), l.load(x2), l.load(x3));
            let out = if FORWARD {
                let (a, c, d) = (l.reduce(a), l.mul(c, w), l.mul(d, w));
                let (a, b, c, d) = (l.add(a, c), l.mul(l.add(b, d), u), l.sub(a, c), l.mul(l.sub(b, d), v));
                [l.add(a, b), l.sub(a, b), l.add(c, d), l.sub(c, d)]
            } else {
                let (a, b, c, d) = (l.add(a, b), l.mul(l.sub(a, b), u), l.add(c, d), l.mul(l.sub(c, d), v));
                [l.reduce(l.add(a, c)), l.add(b, d), l.mul(l.sub(a, c), w), l.mul(l.sub(b, d), w)]
            };
            l.store(out[0], x0);
            l.store(out[1], x1);
            l.store(out[2], x2);
            l.store(out[3], x3);
        }
    }
}
