//! Number-theoretic transforms of power-of-two length modulo one prime.

use std::sync::{Arc, PoisonError, RwLock};

use super::buffer::{AlignedBuffer, BufferPool};
use super::butterflies::{forward, inverse};
use super::simd::{Backend, Lanes, MAX_WIDTH, with_lanes};
use super::{WordModulus, slices};
use crate::runtime::{interrupt, memory};

/// Transforms modulo a prime, with tables of twiddle factors that grow on demand.
pub struct Ntt {
    pub word: WordModulus,
    pub backend: Backend,
    tables: RwLock<Arc<Twiddles>>,
    pool: BufferPool,
}

#[derive(Default)]
struct Twiddles {
    forward: Vec<u64>,
    inverse: Vec<u64>,
}

impl Ntt {
    pub fn new(word: WordModulus, backend: Backend) -> Self {
        Self { word, backend, tables: RwLock::default(), pool: BufferPool::default() }
    }

    /// Whether the prime has a root of unity of order `len`, a power of two.
    pub fn supports(&self, len: usize) -> bool {
        (self.word.p - 1).is_multiple_of(len as u64)
    }

    /// Tables that serve transforms up to length `len`.
    fn twiddles(&self, len: usize) -> Arc<Twiddles> {
        let existing = self.tables.read().unwrap_or_else(PoisonError::into_inner).clone();
        if existing.forward.len() > len / 2 {
            return existing;
        }
        // A longer table must extend a shorter one, so every root is a power of one non-square.
        let word = self.word;
        let non_square = (2..word.p).find(|&g| word.pow(g, word.p / 2) != 1).unwrap_or(1);
        let len = if len < 256 && self.supports(256) { 256 } else { len };
        let root = word.pow(non_square, (word.p - 1) / len as u64);
        memory::reserve::<u64>(len);
        let table = |root| with_lanes!(self.backend, |l| twiddle_table(l, word, root, len));
        let tables = Arc::new(Twiddles { forward: table(root), inverse: table(word.pow(root, len as u64 - 1)) });
        *self.tables.write().unwrap_or_else(PoisonError::into_inner) = tables.clone();
        tables
    }

    /// The transform of `a` at `len` points. The entries of `a` must be in the range that [`Lanes::encode`] accepts.
    pub fn forward(&self, a: &[u64], len: usize) -> AlignedBuffer {
        let (twiddles, mut values) = (self.twiddles(len), self.pool.scratch(len));
        values[a.len()..].fill(0);
        let (table, data) = (&twiddles.forward[..], &mut values[..]);
        with_lanes!(self.backend, |l| {
            slices::encode(l, a, data);
            forward(l, data, table);
        });
        values
    }

    /// The same for values that are already encoded, at as many points as there are values.
    pub fn forward_in_place(&self, values: &mut [u64]) {
        let twiddles = self.twiddles(values.len());
        let table = &twiddles.forward[..];
        with_lanes!(self.backend, |l| forward(l, values, table));
    }

    /// The coefficients in `range` of the sum of the products of `pairs` of transforms.
    pub fn convolve(&self, pairs: &[(&[u64], &[u64])], len: usize, range: std::ops::Range<usize>) -> Vec<u64> {
        memory::reserve::<u64>(len + range.len());
        let mut coefficients = vec![0; range.len().next_multiple_of(MAX_WIDTH)];
        self.convolve_scaled(pairs, &mut self.pool.scratch(len), range.clone(), 1, &mut coefficients);
        coefficients.truncate(range.len());
        coefficients
    }

    /// Writes those coefficients times `factor` to `out`, whose length is rounded up to whole vectors. `scratch` is as long
    /// as the transforms.
    pub fn convolve_scaled(
        &self,
        pairs: &[(&[u64], &[u64])],
        scratch: &mut [u64],
        range: std::ops::Range<usize>,
        factor: u64,
        out: &mut [u64],
    ) {
        let twiddles = self.twiddles(scratch.len());
        let table = &twiddles.inverse[..];
        let len_inverse = self.word.p - (self.word.p - 1) / scratch.len() as u64;
        let factor = self.word.mul(factor, len_inverse);
        with_lanes!(self.backend, |l| {
            sum_of_products(l, pairs, scratch);
            inverse(l, scratch, table);
            slices::decode_scaled(l, &scratch[range], factor, out);
        });
    }
}

/// The powers of `root`, of order `len`, in bit-reversed order, followed by a vector of padding.
#[inline(always)]
fn twiddle_table<L: Lanes>(l: L, word: WordModulus, root: u64, len: usize) -> Vec<u64> {
    let mut table = vec![0; len / 2 + MAX_WIDTH];
    l.store_partial(l.constant(1), &mut table[..1]);
    for level in 0..len.ilog2() - 1 {
        let step = l.constant(word.pow(root, (len >> (level + 2)) as u64));
        let (existing, new) = table[..2 << level].split_at_mut(1 << level);
        for (from, to) in existing.chunks(L::WIDTH).zip(new.chunks_mut(L::WIDTH)) {
            l.store_partial(l.reduce(l.mul(l.load_partial(from), step)), to);
        }
    }
    table
}

/// Writes the sum of the pointwise products of `pairs` to `sum`.
#[inline(always)]
fn sum_of_products<L: Lanes>(l: L, pairs: &[(&[u64], &[u64])], sum: &mut [u64]) {
    let w = L::WIDTH;
    let (single, twos) = pairs.split_at(pairs.len() % 2);
    if let [(a, b)] = single {
        for ((s, a), b) in sum.chunks_exact_mut(w).zip(a.chunks_exact(w)).zip(b.chunks_exact(w)) {
            l.store(l.mul(l.load(a), l.load(b)), s);
        }
    } else {
        sum.fill(0);
    }
    for two in twos.chunks_exact(2) {
        interrupt::poll(sum.len());
        let first = two[0].0.chunks_exact(w).zip(two[0].1.chunks_exact(w));
        let second = two[1].0.chunks_exact(w).zip(two[1].1.chunks_exact(w));
        for (s, ((a, b), (c, d))) in sum.chunks_exact_mut(w).zip(first.zip(second)) {
            let term = l.dot([l.load(a), l.load(c)], [l.load(b), l.load(d)]);
            l.store(l.reduce(l.add(l.load(s), term)), s);
        }
    }
}
