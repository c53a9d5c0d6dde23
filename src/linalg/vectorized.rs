//! The two products on which solving in many unknowns spends its time. Over a word-size field each
//! lane holds another row, so that sparse matrices fill the vectors too.

use rug::Integer;

use super::SparseReduction;
use super::elimination::SparseRow;
use crate::arith::simd::{Lanes, SUM_TERMS, with_lanes};
use crate::arith::{FiniteField, Fp, IntegersMod, PrimeField, Ring};
use crate::runtime::{Result, interrupt, memory};

/// Rows for each unit of parallel work. Every width of vectors divides it.
const BLOCK: usize = 8;

pub trait MatrixKernels: FiniteField {
    /// A dense matrix, prepared for many products.
    type Matrix: Sync;

    /// The free columns of the reduced rows. The pivots' coefficients are in `pool`, and the rows' in `values`.
    fn eliminate(
        &self,
        shape: &SparseReduction,
        pool: &[Self::Elem],
        values: &[Self::Elem],
    ) -> Result<Vec<Vec<Self::Elem>>>;
    /// Rows that are shorter than `width` end in zeros.
    fn matrix(&self, rows: &[&[Self::Elem]], width: usize) -> Self::Matrix;
    /// The product of each row with the vector, and perhaps some zeros.
    fn apply(&self, matrix: &Self::Matrix, vector: &[Self::Elem]) -> Vec<Self::Elem>;
}

impl MatrixKernels for IntegersMod {
    type Matrix = Vec<Vec<Integer>>;

    fn eliminate(&self, shape: &SparseReduction, pool: &[Integer], values: &[Integer]) -> Result<Vec<Vec<Integer>>> {
        shape.reduce_row_by_row(self, values, |entry, row, pivots| {
            let product = |&[pivot, place]: &[u32; 2]| &row[pivot as usize] * &pool[place as usize];
            self.reduce(&(entry - pivots.iter().map(product).sum::<Integer>()))
        })
    }

    fn matrix(&self, rows: &[&[Integer]], _width: usize) -> Self::Matrix {
        rows.iter().map(|row| row.to_vec()).collect()
    }

    fn apply(&self, matrix: &Self::Matrix, vector: &[Integer]) -> Vec<Integer> {
        matrix.iter().map(|row| self.reduce(&row.iter().zip(vector).map(|(a, b)| a * b).sum())).collect()
    }
}

impl MatrixKernels for Fp {
    /// The width, and for each vector's worth of rows, the encoded columns.
    type Matrix = (usize, Vec<u64>);

    fn eliminate(&self, shape: &SparseReduction, pool: &[u64], values: &[u64]) -> Result<Vec<Vec<u64>>> {
        self.job().reserve(16.0 * (shape.rows.len() * shape.free()) as f64)?;
        let (pool, blocks) = (&self.encoded(pool)[..], shape.rows.chunks(BLOCK).collect::<Vec<_>>());
        let reduced =
            self.job().without_progress().map(blocks.len(), shape.cycles() / blocks.len().max(1) as f64, |i, _| {
                let rows = blocks[i];
                Ok(with_lanes!(self.backend, |l| eliminate(l, shape, rows, pool, values)))
            })?;
        Ok(reduced.into_iter().flatten().collect())
    }

    fn matrix(&self, rows: &[&[u64]], width: usize) -> Self::Matrix {
        let (lanes, width) = (with_lanes!(self.backend, |l| lane_count(l)), width.max(1));
        memory::reserve::<u64>(2 * rows.len() * width);
        let mut words = vec![0; rows.len().next_multiple_of(lanes) * width];
        for (i, row) in rows.iter().enumerate() {
            interrupt::poll(4 * width);
            words[i / lanes * lanes * width + i % lanes..]
                .iter_mut()
                .step_by(lanes)
                .zip(*row)
                .for_each(|(word, &c)| *word = c);
        }
        (width, self.encoded(&words))
    }

    fn apply(&self, (width, words): &Self::Matrix, vector: &[u64]) -> Vec<u64> {
        let mut vector = self.encoded(vector);
        vector.resize(*width, 0);
        interrupt::poll(words.len());
        let (words, vector) = (&words[..], &vector[..]);
        with_lanes!(self.backend, |l| apply(l, words, vector))
    }
}

fn lane_count<L: Lanes>(_: L) -> usize {
    L::WIDTH
}

/// Pairs of a vector in memory and a word for all lanes.
trait Terms {
    fn term<L: Lanes>(&self, l: L, k: usize) -> (L::Vector, L::Vector);
}

struct Dense<'a>(&'a [u64], &'a [u64]);

impl Terms for Dense<'_> {
    #[inline(always)]
    fn term<L: Lanes>(&self, l: L, k: usize) -> (L::Vector, L::Vector) {
        (l.load(&self.0[k * L::WIDTH..(k + 1) * L::WIDTH]), l.splat(self.1[k]))
    }
}

struct Gathered<'a>(&'a [[u32; 2]], Dense<'a>);

impl Terms for Gathered<'_> {
    #[inline(always)]
    fn term<L: Lanes>(&self, l: L, k: usize) -> (L::Vector, L::Vector) {
        let ([pivot, place], Dense(multiples, pool)) = (self.0[k], &self.1);
        (l.load(&multiples[pivot as usize * L::WIDTH..(pivot as usize + 1) * L::WIDTH]), l.splat(pool[place as usize]))
    }
}

/// Two sums advance together, which hides the latency of each.
#[inline(always)]
fn sum_of_products<L: Lanes>(l: L, terms: &impl Terms, len: usize) -> L::Vector {
    let (mut total, mut k) = (l.splat(0), 0);
    while k < len {
        let (end, mut even, mut odd) = (len.min(k + 2 * SUM_TERMS), l.empty_sum(), l.empty_sum());
        while k + 1 < end {
            let ((a, b), (c, d)) = (terms.term(l, k), terms.term(l, k + 1));
            (even, odd, k) = (l.accumulate(even, a, b), l.accumulate(odd, c, d), k + 2);
        }
        if k < end {
            let (a, b) = terms.term(l, k);
            (even, k) = (l.accumulate(even, a, b), k + 1);
        }
        total = l.reduce(l.add(total, l.add(l.reduce_sum(even), l.reduce_sum(odd))));
    }
    total
}

#[inline(always)]
fn apply<L: Lanes>(l: L, words: &[u64], vector: &[u64]) -> Vec<u64> {
    let mut products = vec![0; words.len() / vector.len()];
    for (block, out) in words.chunks_exact(vector.len() * L::WIDTH).zip(products.chunks_exact_mut(L::WIDTH)) {
        l.store(l.decode(sum_of_products(l, &Dense(block, vector), vector.len())), out);
    }
    products
}

#[inline(always)]
fn eliminate<L: Lanes>(
    l: L,
    shape: &SparseReduction,
    all: &[SparseRow],
    pool: &[u64],
    values: &[u64],
) -> Vec<Vec<u64>> {
    let mut reduced = Vec::new();
    for rows in all.chunks(L::WIDTH) {
        interrupt::poll(shape.cycles() as usize / shape.rows.len() * L::WIDTH);
        let mut words = vec![0; shape.columns().len() * L::WIDTH];
        for (lane, (columns, start)) in rows.iter().enumerate() {
            columns
                .iter()
                .zip(&values[*start..])
                .for_each(|(&column, &c)| words[column as usize * L::WIDTH + lane] = c);
        }
        // Before the first column of any row, all multiples are zero.
        let first = rows.iter().flat_map(|(columns, _)| columns).min().copied().unwrap_or(0);
        for (column, entries) in shape.columns().enumerate().skip(first as usize) {
            let entries =
                if first == 0 { entries } else { &entries[entries.partition_point(|entry| entry[0] < first)..] };
            let products = sum_of_products(l, &Gathered(entries, Dense(&words, pool)), entries.len());
            let sum = l.reduce(l.sub(l.encode(l.load(&words[column * L::WIDTH..])), products));
            l.store(if column < shape.pivots { sum } else { l.decode(sum) }, &mut words[column * L::WIDTH..]);
        }
        let free = &words[shape.pivots * L::WIDTH..];
        reduced.extend((0..rows.len()).map(|lane| free.iter().skip(lane).step_by(L::WIDTH).copied().collect()));
    }
    reduced
}
