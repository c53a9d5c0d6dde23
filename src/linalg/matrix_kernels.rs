//! Sparse row reduction and the dense matrix-vector product, which take most of the time of solving in many unknowns.
//! Over a word-size field each lane holds a different row, so that sparse matrices fill the vectors too.

use rug::Integer;

use super::SparseReduction;
use super::elimination::SparseRow;
use crate::arith::simd::{Lanes, SUM_TERMS, with_lanes};
use crate::arith::{FiniteField, Fp, IntegersMod, PrimeField, Ring};
use crate::runtime::{Result, interrupt, memory};

/// The rows in one parallel task. It is a multiple of every lane count.
const ROWS_PER_TASK: usize = 8;

/// The matrix operations that each kind of finite field implements in its own way.
pub trait MatrixKernels: FiniteField {
    /// A dense matrix, prepared for many products.
    type Matrix: Sync;

    /// The free columns of the reduced rows. The offsets in `reduction` point into the two lists of coefficients.
    fn eliminate(
        &self,
        reduction: &SparseReduction,
        pivot_coefficients: &[Self::Elem],
        row_coefficients: &[Self::Elem],
    ) -> Result<Vec<Vec<Self::Elem>>>;
    /// Prepares a matrix. Rows that are shorter than `column_count` are padded with zeros.
    fn matrix(&self, rows: &[&[Self::Elem]], column_count: usize) -> Self::Matrix;
    /// The product of the matrix and the vector, which may be followed by zeros.
    fn apply(&self, matrix: &Self::Matrix, vector: &[Self::Elem]) -> Vec<Self::Elem>;
}

impl MatrixKernels for IntegersMod {
    type Matrix = Vec<Vec<Integer>>;

    fn eliminate(
        &self,
        reduction: &SparseReduction,
        pivot_coefficients: &[Integer],
        row_coefficients: &[Integer],
    ) -> Result<Vec<Vec<Integer>>> {
        reduction.reduce_row_by_row(self, row_coefficients, |entry, row, pivots| {
            let product = |&[pivot, position]: &[u32; 2]| &row[pivot as usize] * &pivot_coefficients[position as usize];
            self.reduce(&(entry - pivots.iter().map(product).sum::<Integer>()))
        })
    }

    fn matrix(&self, rows: &[&[Integer]], _column_count: usize) -> Self::Matrix {
        rows.iter().map(|row| row.to_vec()).collect()
    }

    fn apply(&self, matrix: &Self::Matrix, vector: &[Integer]) -> Vec<Integer> {
        matrix.iter().map(|row| self.reduce(&row.iter().zip(vector).map(|(a, b)| a * b).sum())).collect()
    }
}

impl MatrixKernels for Fp {
    /// The column count and the encoded entries. Each group of as many rows as there are lanes is stored by columns.
    type Matrix = (usize, Vec<u64>);

    fn eliminate(
        &self,
        reduction: &SparseReduction,
        pivot_coefficients: &[u64],
        row_coefficients: &[u64],
    ) -> Result<Vec<Vec<u64>>> {
        self.job().reserve(16.0 * (reduction.rows.len() * reduction.free_column_count()) as f64)?;
        let pivot_coefficients = &self.encoded(pivot_coefficients)[..];
        let blocks: Vec<_> = reduction.rows.chunks(ROWS_PER_TASK).collect();
        let reduced = self.job().without_progress().map(
            blocks.len(),
            reduction.cycles() / blocks.len().max(1) as f64,
            |i, _| {
                let rows = blocks[i];
                Ok(with_lanes!(self.backend, |l| eliminate(l, reduction, rows, pivot_coefficients, row_coefficients)))
            },
        )?;
        Ok(reduced.into_iter().flatten().collect())
    }

    fn matrix(&self, rows: &[&[u64]], column_count: usize) -> Self::Matrix {
        let lanes = with_lanes!(self.backend, |l| lane_count(l));
        let column_count = column_count.max(1);
        memory::reserve::<u64>(2 * rows.len() * column_count);
        let mut words = vec![0; rows.len().next_multiple_of(lanes) * column_count];
        for (i, row) in rows.iter().enumerate() {
            interrupt::poll(4 * column_count);
            words[i / lanes * lanes * column_count + i % lanes..]
                .iter_mut()
                .step_by(lanes)
                .zip(*row)
                .for_each(|(word, &c)| *word = c);
        }
        (column_count, self.encoded(&words))
    }

    fn apply(&self, (column_count, words): &Self::Matrix, vector: &[u64]) -> Vec<u64> {
        let mut vector = self.encoded(vector);
        vector.resize(*column_count, 0);
        interrupt::poll(words.len());
        let (words, vector) = (&words[..], &vector[..]);
        with_lanes!(self.backend, |l| apply(l, words, vector))
    }
}

fn lane_count<L: Lanes>(_: L) -> usize {
    L::WIDTH
}

/// The terms of a sum of products: each is a vector from memory, times a word that all lanes share.
trait Terms {
    fn term<L: Lanes>(&self, l: L, k: usize) -> (L::Vector, L::Vector);
}

/// Term `k` is the `k`-th vector of the first slice, times the `k`-th word of the second.
struct DenseTerms<'a>(&'a [u64], &'a [u64]);

impl Terms for DenseTerms<'_> {
    #[inline(always)]
    fn term<L: Lanes>(&self, l: L, k: usize) -> (L::Vector, L::Vector) {
        (l.load(&self.0[k * L::WIDTH..(k + 1) * L::WIDTH]), l.splat(self.1[k]))
    }
}

/// Term `k` takes its vector and its word from the two indices in the `k`-th entry.
struct SparseTerms<'a>(&'a [[u32; 2]], DenseTerms<'a>);

impl Terms for SparseTerms<'_> {
    #[inline(always)]
    fn term<L: Lanes>(&self, l: L, k: usize) -> (L::Vector, L::Vector) {
        let ([pivot, position], DenseTerms(multiples, pivot_coefficients)) = (self.0[k], &self.1);
        (
            l.load(&multiples[pivot as usize * L::WIDTH..(pivot as usize + 1) * L::WIDTH]),
            l.splat(pivot_coefficients[position as usize]),
        )
    }
}

/// The sum of the first `len` terms. Even and odd terms are summed apart, which hides the latency of each sum.
#[inline(always)]
fn sum_of_products<L: Lanes>(l: L, terms: &impl Terms, len: usize) -> L::Vector {
    let (mut total, mut k) = (l.splat(0), 0);
    while k < len {
        let end = len.min(k + 2 * SUM_TERMS);
        let (mut even, mut odd) = (l.empty_sum(), l.empty_sum());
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
        l.store(l.decode(sum_of_products(l, &DenseTerms(block, vector), vector.len())), out);
    }
    products
}

#[inline(always)]
fn eliminate<L: Lanes>(
    l: L,
    reduction: &SparseReduction,
    task_rows: &[SparseRow],
    pivot_coefficients: &[u64],
    row_coefficients: &[u64],
) -> Vec<Vec<u64>> {
    let mut reduced = Vec::new();
    for rows in task_rows.chunks(L::WIDTH) {
        interrupt::poll(reduction.cycles() as usize / reduction.rows.len() * L::WIDTH);
        let mut words = vec![0; reduction.columns().len() * L::WIDTH];
        for (lane, (columns, start)) in rows.iter().enumerate() {
            columns
                .iter()
                .zip(&row_coefficients[*start..])
                .for_each(|(&column, &c)| words[column as usize * L::WIDTH + lane] = c);
        }
        // Pivot rows before the first nonzero column of these rows have multiplier zero, and are skipped.
        let first = rows.iter().flat_map(|(columns, _)| columns).min().copied().unwrap_or(0);
        for (column, entries) in reduction.columns().enumerate().skip(first as usize) {
            let entries =
                if first == 0 { entries } else { &entries[entries.partition_point(|entry| entry[0] < first)..] };
            let products =
                sum_of_products(l, &SparseTerms(entries, DenseTerms(&words, pivot_coefficients)), entries.len());
            let sum = l.reduce(l.sub(l.encode(l.load(&words[column * L::WIDTH..])), products));
            l.store(if column < reduction.pivot_count { sum } else { l.decode(sum) }, &mut words[column * L::WIDTH..]);
        }
        let free = &words[reduction.pivot_count * L::WIDTH..];
        reduced.extend((0..rows.len()).map(|lane| free.iter().skip(lane).step_by(L::WIDTH).copied().collect()));
    }
    reduced
}
