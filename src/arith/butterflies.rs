//! The vector kernels of the number-theoretic transform: radix-4 Cooley-Tukey butterflies forward, and Gentleman-Sande
//! butterflies back.
//!
//! At every level, block `j` splits a residue modulo `x^2n - w[j]^2` into those modulo `x^n - w[j]` and `x^n + w[j]`,
//! so one table `w` of twiddle factors serves all lengths. The values come out in a permuted order, which the inverse
//! transform undoes. [`Lanes`] defines *tight*, *lazy* and *weight*.

use super::simd::Lanes;
use crate::runtime::interrupt;

/// The forward transform in place, from tight coefficients to tight values.
#[inline(always)]
pub fn forward<L: Lanes>(l: L, data: &mut [u64], table: &[u64]) {
    let (largest_block, cache_block) = block_sizes::<L>(data.len());
    if largest_block < data.len() {
        radix_2_pass(l, data);
    }
    // Depth first, so that a block stays in the cache while it is split further.
    for start in (0..data.len()).step_by(cache_block) {
        interrupt::poll(20 * cache_block);
        let mut block = largest_block;
        while block > L::WIDTH {
            let span = block.max(cache_block);
            if start % span == 0 {
                radix_4_pass::<L, true>(l, &mut data[start..start + span], block, table, start / block);
            }
            block /= 4;
        }
        inner_levels::<L, true>(l, &mut data[start..start + cache_block], table, start);
    }
}

/// The inverse transform in place, from tight values to lazy coefficients that are multiplied by the length.
#[inline(always)]
pub fn inverse<L: Lanes>(l: L, data: &mut [u64], table: &[u64]) {
    let (largest_block, cache_block) = block_sizes::<L>(data.len());
    for start in (0..data.len()).step_by(cache_block) {
        interrupt::poll(20 * cache_block);
        let end = start + cache_block;
        inner_levels::<L, false>(l, &mut data[start..end], table, start);
        let mut block = 4 * L::WIDTH;
        while block <= largest_block && end % block == 0 {
            let from = end - block.max(cache_block);
            radix_4_pass::<L, false>(l, &mut data[from..end], block, table, from / block);
            block *= 4;
        }
    }
    if largest_block < data.len() {
        radix_2_pass(l, data);
    }
}

/// The largest block that radix-4 passes split down to single vectors, and the size of the blocks that are transformed
/// to the end while in the cache.
#[inline(always)]
fn block_sizes<L: Lanes>(len: usize) -> (usize, usize) {
    (len >> ((len / L::WIDTH).ilog2() % 2), len.min(L::WIDTH << 8))
}

/// The outermost level, whose only twiddle factor is 1. It is needed when an odd number of levels lie above the
/// vectors.
#[inline(always)]
fn radix_2_pass<L: Lanes>(l: L, data: &mut [u64]) {
    let (low, high) = data.split_at_mut(data.len() / 2);
    for (x, y) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
        let (sum, difference) = l.butterfly::<1>(l.load(x), l.load(y));
        l.store(sum, x);
        l.store(difference, y);
    }
}

/// Two levels in one pass, on blocks of `block` entries, of which the first has index `first`. Entries have weight 3 in
/// the forward transform and 1 in the inverse. In doubles, they stay below `1.8 p` and `1.4 p`.
#[inline(always)]
fn radix_4_pass<L: Lanes, const FORWARD: bool>(l: L, data: &mut [u64], block: usize, table: &[u64], first: usize) {
    let twiddles = table[first..].iter().zip(table[2 * first..].chunks_exact(2));
    for (chunk, (&outer, inner)) in data.chunks_exact_mut(block).zip(twiddles) {
        let (w, u, v) = (
            l.prepare_factor(l.splat(outer)),
            l.prepare_factor(l.splat(inner[0])),
            l.prepare_factor(l.splat(inner[1])),
        );
        let (low, high) = chunk.split_at_mut(block / 2);
        let ((q0, q1), (q2, q3)) = (low.split_at_mut(block / 4), high.split_at_mut(block / 4));
        let low = q0.chunks_exact_mut(L::WIDTH).zip(q1.chunks_exact_mut(L::WIDTH));
        let high = q2.chunks_exact_mut(L::WIDTH).zip(q3.chunks_exact_mut(L::WIDTH));
        for ((x0, x1), (x2, x3)) in low.zip(high) {
            let (a, b, c, d) = (l.load(x0), l.load(x1), l.load(x2), l.load(x3));
            let out = if FORWARD {
                let (a, c) = l.butterfly::<1>(l.reduce(l.normalize_lazy(a)), l.mul_prepared(c, w));
                let (b, d) = l.butterfly::<1>(b, l.mul_prepared(d, w));
                let ((a, b), (c, d)) =
                    (l.butterfly::<1>(a, l.mul_prepared(b, u)), l.butterfly::<1>(c, l.mul_prepared(d, v)));
                [a, b, c, d]
            } else {
                let ((a, b), (c, d)) = (l.butterfly::<1>(a, b), l.butterfly::<1>(c, d));
                let ((a, c), (b, d)) =
                    (l.butterfly::<2>(a, c), l.butterfly::<1>(l.mul_prepared(b, u), l.mul_prepared(d, v)));
                [l.reduce(l.normalize_lazy(a)), l.normalize_lazy(b), l.mul_prepared(c, w), l.mul_prepared(d, w)]
            };
            l.store(out[0], x0);
            l.store(out[1], x1);
            l.store(out[2], x2);
            l.store(out[3], x3);
        }
    }
}

/// The levels whose butterflies lie within one vector. `data` begins at index `start` of the whole transform.
#[inline(always)]
fn inner_levels<L: Lanes, const FORWARD: bool>(l: L, data: &mut [u64], table: &[u64], start: usize) {
    if data.len() < 4 * L::WIDTH {
        inner_levels_unrolled::<L, FORWARD, 1>(l, data, table, start);
    } else {
        inner_levels_unrolled::<L, FORWARD, 2>(l, data, table, start);
    }
}

/// [`inner_levels`] on `N` pairs of vectors at a time, which hides the latency of each pair's long chain of dependent
/// instructions.
#[inline(always)]
fn inner_levels_unrolled<L: Lanes, const FORWARD: bool, const N: usize>(
    l: L,
    data: &mut [u64],
    table: &[u64],
    start: usize,
) {
    let (w, levels) = (L::WIDTH, L::WIDTH.ilog2());
    for (first, group) in (start / (2 * w)..).step_by(N).zip(data.chunks_exact_mut(2 * N * w)) {
        let mut pairs = [(l.splat(0), l.splat(0)); N];
        for (pair, words) in pairs.iter_mut().zip(group.chunks_exact(2 * w)) {
            *pair = (l.load(words), l.load(&words[w..]));
        }
        for step in 0..levels {
            let level = if FORWARD { step + 1 } else { levels - step };
            let twiddles = &table[first << level..][..((N - 1) << level) + w];
            for (i, pair) in pairs.iter_mut().enumerate() {
                let ((a, b), twiddle) = (*pair, l.load_cycle(&twiddles[i << level..], 1 << level));
                *pair = if FORWARD {
                    let (low, high) = l.zip(a, b);
                    l.butterfly::<1>(
                        if level == 1 { l.normalize_lazy(low) } else { low },
                        l.mul_prepared(high, l.prepare_factor(twiddle)),
                    )
                } else {
                    let low = if level % 2 == 1 { l.reduce(l.add(a, b)) } else { l.add(a, b) };
                    l.unzip(low, l.mul(l.sub(a, b), twiddle))
                };
            }
        }
        for (&(a, b), words) in pairs.iter().zip(group.chunks_exact_mut(2 * w)) {
            l.store(if FORWARD { l.reduce(l.normalize_lazy(a)) } else { a }, words);
            l.store(if FORWARD { l.reduce(l.normalize_lazy(b)) } else { b }, &mut words[w..]);
        }
    }
}
