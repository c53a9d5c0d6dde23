//! Vector kernels on slices of residues. Unless stated otherwise, arguments and results are plain integers, which the
//! kernels encode and decode.

use super::simd::{Lanes, SUM_TERMS};

/// Writes the encodings of `from` to the start of `to`.
#[inline(always)]
pub fn encode<L: Lanes>(l: L, from: &[u64], to: &mut [u64]) {
    let mut sources = from.chunks_exact(L::WIDTH);
    for (x, y) in (&mut sources).zip(to.chunks_exact_mut(L::WIDTH)) {
        l.store(l.encode(l.load(x)), y);
    }
    let rest = sources.remainder();
    if !rest.is_empty() {
        l.store_partial(l.encode(l.load_partial(rest)), &mut to[from.len() - rest.len()..]);
    }
}

/// Decodes `c` times each entry of `from`, which is encoded and may be loose or lazy. It writes whole vectors.
#[inline(always)]
pub fn decode_scaled<L: Lanes>(l: L, from: &[u64], c: u64, to: &mut [u64]) {
    let c = l.constant(c);
    for (x, y) in from.chunks(L::WIDTH).zip(to.chunks_exact_mut(L::WIDTH)) {
        l.store(l.decode(l.mul(l.reduce(l.normalize_lazy(l.load_partial(x))), c)), y);
    }
}

#[inline(always)]
pub fn scale<L: Lanes>(l: L, a: &mut [u64], c: u64) {
    let c = l.constant(c);
    for x in a.chunks_mut(L::WIDTH) {
        l.store_partial(l.decode(l.mul(l.encode(l.load_partial(x)), c)), x);
    }
}

/// Adds `c * b` to `a`, which has the same length.
#[inline(always)]
pub fn add_scaled<L: Lanes>(l: L, a: &mut [u64], c: u64, b: &[u64]) {
    let c = l.constant(c);
    for (x, y) in a.chunks_mut(L::WIDTH).zip(b.chunks(L::WIDTH)) {
        let sum = l.add(l.encode(l.load_partial(x)), l.mul(l.encode(l.load_partial(y)), c));
        l.store_partial(l.decode(l.reduce(sum)), x);
    }
}

/// Multiplies each entry of `a` by that of `b`, which has the same length.
#[inline(always)]
pub fn mul_entries<L: Lanes>(l: L, a: &mut [u64], b: &[u64]) {
    for (x, y) in a.chunks_mut(L::WIDTH).zip(b.chunks(L::WIDTH)) {
        l.store_partial(l.decode(l.mul(l.encode(l.load_partial(x)), l.encode(l.load_partial(y)))), x);
    }
}

/// Replaces `a` by `c * (a - b)`. The lengths are equal.
#[inline(always)]
pub fn scale_difference<L: Lanes>(l: L, a: &mut [u64], b: &[u64], c: u64) {
    let c = l.constant(c);
    for (x, y) in a.chunks_mut(L::WIDTH).zip(b.chunks(L::WIDTH)) {
        let difference = l.sub(l.encode(l.load_partial(x)), l.encode(l.load_partial(y)));
        l.store_partial(l.decode(l.reduce(l.mul(difference, c))), x);
    }
}

/// The sum of the rows at `offsets`, each times its factor, which is encoded. `len` is a multiple of the lane count.
#[inline(always)]
pub fn combination<L: Lanes>(l: L, rows: &[u64], offsets: &[usize], factors: &[u64], len: usize) -> Vec<u64> {
    let mut sums = vec![0; len];
    for (out, lane) in sums.chunks_exact_mut(L::WIDTH).zip((0..).step_by(L::WIDTH)) {
        let mut total = l.splat(0);
        for (offsets, factors) in offsets.chunks(SUM_TERMS).zip(factors.chunks(SUM_TERMS)) {
            let mut sum = l.empty_sum();
            for (offset, &factor) in offsets.iter().zip(factors) {
                sum = l.accumulate(sum, l.encode(l.load(&rows[offset + lane..])), l.splat(factor));
            }
            total = l.add_sum(total, sum);
        }
        l.store(l.decode(total), out);
    }
    sums
}
