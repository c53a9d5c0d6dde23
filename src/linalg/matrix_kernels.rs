//! The kernels of linear algebra that each kind of finite field implements in its own way: linear combinations of
//! vectors, and the dense matrix-vector product.

use rug::Integer;

use super::Combinations;
use crate::arith::simd::{Lanes, SUM_TERMS, SumBackend, SumLanes, with_lanes, with_sums};
use crate::arith::{Field, FiniteField, Fp, Fraction, IntegersMod, PrimeField, Ring, SmallRationals, poll_integer};
use crate::runtime::{interrupt, memory};

/// In these kernels, an element may be in one of two private forms, which have the same zero as the field. A *packed*
/// element is a factor of products. A *partial* one is a sum that may not be reduced. A packed element is also partial.
pub trait RowKernels: Field {
    /// The number of elements that one instruction handles. It divides 8.
    fn lane_count(&self) -> usize {
        1
    }
    fn pack(&self, _elements: &mut [Self::Elem]) {}
    /// From packed elements to ordinary ones.
    fn unpack(&self, _elements: &mut [Self::Elem]) {}
    /// From partial elements to packed ones.
    fn normalize(&self, elements: &mut [Self::Elem]);
    /// Adds the combinations to vectors of partial elements.
    fn add_combinations(&self, target: &mut [Self::Elem], combinations: &Combinations<Self::Elem>);
}

/// Products of dense matrices and vectors.
pub trait MatrixKernels: RowKernels + FiniteField {
    /// A dense matrix, prepared for many products.
    type Matrix: Sync;

    /// Prepares a matrix. Rows that are shorter than `column_count` are padded with zeros.
    fn matrix(&self, rows: &[&[Self::Elem]], column_count: usize) -> Self::Matrix;
    /// The product of the matrix and the vector, which may be followed by zeros.
    fn apply(&self, matrix: &Self::Matrix, vector: &[Self::Elem]) -> Vec<Self::Elem>;
}

impl RowKernels for SmallRationals {
    fn normalize(&self, _elements: &mut [Fraction]) {}

    fn add_combinations(&self, target: &mut [Fraction], combinations: &Combinations<Fraction>) {
        self.allow_for(combinations.terms.len() * combinations.places.len());
        combinations.add_one_by_one(self, target, |sum, a, b| self.add_product(sum, a, b));
    }
}

impl RowKernels for IntegersMod {
    fn normalize(&self, elements: &mut [Integer]) {
        interrupt::poll(200 * elements.len());
        elements.iter_mut().for_each(|c| *c %= &self.modulus);
    }

    fn add_combinations(&self, target: &mut [Integer], combinations: &Combinations<Integer>) {
        combinations.add_one_by_one(self, target, |sum, a, b| {
            poll_integer(a);
            *sum += a * b;
        });
    }
}

impl MatrixKernels for IntegersMod {
    type Matrix = Vec<Vec<Integer>>;

    fn matrix(&self, rows: &[&[Integer]], _column_count: usize) -> Self::Matrix {
        rows.iter().map(|row| row.to_vec()).collect()
    }

    fn apply(&self, matrix: &Self::Matrix, vector: &[Integer]) -> Vec<Integer> {
        matrix.iter().map(|row| self.reduce(&row.iter().zip(vector).map(|(a, b)| a * b).sum())).collect()
    }
}

/// Applies a method of [`SumLanes`] to each entry.
macro_rules! convert_in_place {
    ($field:expr, $elements:expr, $method:ident) => {
        with_sums!($field.sum_backend, |s| {
            let l = s.lanes();
            for vector in $elements.chunks_mut(lane_count(l)) {
                l.store_partial(s.$method(l.load_partial(vector)), vector);
            }
        })
    };
}

impl RowKernels for Fp {
    fn lane_count(&self) -> usize {
        with_lanes!(self.backend, |l| lane_count(l))
    }

    fn pack(&self, elements: &mut [u64]) {
        convert_in_place!(self, elements, pack);
    }

    fn unpack(&self, elements: &mut [u64]) {
        convert_in_place!(self, elements, unpack);
    }

    fn normalize(&self, elements: &mut [u64]) {
        if !matches!(self.sum_backend, SumBackend::Wide(_)) {
            convert_in_place!(self, elements, normalize);
        }
    }

    fn add_combinations(&self, target: &mut [u64], combinations: &Combinations<u64>) {
        interrupt::poll((combinations.terms.len() + 4) * combinations.places.len() * combinations.width / 4);
        with_sums!(self.sum_backend, |s| combinations.add_in_lanes(s, target));
    }
}

impl MatrixKernels for Fp {
    /// The column count and the encoded entries. Each group of as many rows as there are lanes is stored by columns.
    type Matrix = (usize, Vec<u64>);

    fn matrix(&self, rows: &[&[u64]], column_count: usize) -> Self::Matrix {
        let lanes = self.lane_count();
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

#[inline(always)]
fn lane_count<L: Lanes>(_: L) -> usize {
    L::WIDTH
}

/// Even and odd terms are summed apart, which hides the latency of each sum.
#[inline(always)]
fn apply<L: Lanes>(l: L, words: &[u64], vector: &[u64]) -> Vec<u64> {
    let (mut products, w) = (vec![0; words.len() / vector.len()], L::WIDTH);
    for (block, out) in words.chunks_exact(vector.len() * w).zip(products.chunks_exact_mut(w)) {
        let mut total = l.splat(0);
        for (columns, factors) in block.chunks(2 * SUM_TERMS * w).zip(vector.chunks(2 * SUM_TERMS)) {
            let (mut even, mut odd) = (l.empty_sum(), l.empty_sum());
            for (columns, factors) in columns.chunks_exact(2 * w).zip(factors.chunks_exact(2)) {
                even = l.accumulate(even, l.load(columns), l.splat(factors[0]));
                odd = l.accumulate(odd, l.load(&columns[w..]), l.splat(factors[1]));
            }
            if factors.len() % 2 == 1 {
                even = l.accumulate(even, l.load(&columns[columns.len() - w..]), l.splat(factors[factors.len() - 1]));
            }
            total = l.add_sum(l.add_sum(total, even), odd);
        }
        l.store(l.decode(total), out);
    }
    products
}
