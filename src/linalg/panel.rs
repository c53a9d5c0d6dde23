//! A few rows that are reduced together. They are stored by columns, so that each lane of a vector holds one row.

use std::ops::Range;

use super::matrix_kernels::RowKernels;
use super::products::Combinations;
use super::sparse_row::SparseRow;
use crate::runtime::{interrupt, memory};

/// Rows with every column present, and partial entries.
pub struct Panel<E> {
    width: usize,
    entries: Vec<E>,
    /// False only for columns that are zero. Sparse rows then cost no pass over all the entries.
    is_used: Vec<bool>,
}

/// Rows with only their nonzero columns, and packed entries.
pub struct CompactPanel<E> {
    pub width: usize,
    pub columns: Vec<u32>,
    pub entries: Vec<E>,
}

impl<E: Clone> Panel<E> {
    /// `width` is the number of rows, and a multiple of the field's lane count.
    pub fn zero<F: RowKernels<Elem = E>>(field: &F, column_count: usize, width: usize) -> Self {
        memory::reserve::<E>(column_count * width);
        Self { width, entries: vec![field.zero(); column_count * width], is_used: vec![false; column_count] }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn columns_mut(&mut self, columns: Range<usize>) -> &mut [E] {
        self.is_used[columns.clone()].fill(true);
        &mut self.entries[columns.start * self.width..columns.end * self.width]
    }

    /// Packs the entries of a column, and tells whether any is not zero.
    #[inline]
    pub fn settle<F: RowKernels<Elem = E>>(&mut self, field: &F, column: usize) -> bool {
        self.is_used[column] && {
            let entries = &mut self.entries[column * self.width..][..self.width];
            field.normalize(entries);
            self.is_used[column] = entries.iter().any(|c| !field.is_zero(c));
            self.is_used[column]
        }
    }

    /// Moves the entries of a settled column to the end of `list`.
    pub fn take_column<F: RowKernels<Elem = E>>(&mut self, field: &F, column: usize, list: &mut Vec<E>) {
        self.is_used[column] = false;
        let entries = &mut self.entries[column * self.width..][..self.width];
        list.extend(entries.iter_mut().map(|c| std::mem::replace(c, field.zero())));
    }

    /// Adds combinations to the columns from `first` on, which `places` count from. Without `vectors`, those are the
    /// columns before `first`.
    pub fn add<F: RowKernels<Elem = E>>(
        &mut self,
        field: &F,
        (first, places): (usize, &[u32]),
        vectors: Option<&[E]>,
        scalars: &[E],
        terms: &[[usize; 2]],
    ) {
        let (earlier, later) = self.entries.split_at_mut(first * self.width);
        let vectors = vectors.unwrap_or(earlier);
        field.add_combinations(later, &Combinations { vectors, scalars, terms, width: self.width, places });
        let is_used = &mut self.is_used[first..];
        places.iter().for_each(|&place| is_used[place as usize] = true);
    }

    /// Sets the panel to zero, and returns the columns from `first` on, which are counted from there.
    pub fn drain<F: RowKernels<Elem = E>>(&mut self, field: &F, first: usize) -> CompactPanel<E> {
        interrupt::poll(self.is_used.len() * self.width);
        for (is_used, entries) in self.is_used[..first].iter_mut().zip(self.entries.chunks_exact_mut(self.width)) {
            if std::mem::take(is_used) {
                entries.fill(field.zero());
            }
        }
        let used_count = self.is_used[first..].iter().filter(|&&is_used| is_used).count();
        let (mut columns, mut entries) = (Vec::with_capacity(used_count), Vec::with_capacity(used_count * self.width));
        for column in first..self.is_used.len() {
            if self.settle(field, column) {
                columns.push((column - first) as u32);
                self.take_column(field, column, &mut entries);
            }
        }
        CompactPanel { width: self.width, columns, entries }
    }

    /// The first `count` rows, with ordinary entries in all columns from `first` on.
    pub fn into_dense_rows<F: RowKernels<Elem = E>>(mut self, field: &F, first: usize, count: usize) -> Vec<Vec<E>> {
        let entries = &mut self.entries[first * self.width..];
        field.normalize(entries);
        rows_in_lanes(field, entries, self.width, count)
    }

    /// The inverse of [`Self::drain`], on a panel that is zero.
    pub fn load(&mut self, first: usize, compact: &CompactPanel<E>) {
        for (&column, entries) in compact.columns.iter().zip(compact.entries.chunks_exact(self.width)) {
            let column = first + column as usize;
            self.columns_mut(column..column + 1).clone_from_slice(entries);
        }
    }
}

impl<E: Clone> CompactPanel<E> {
    /// The first `count` rows, with ordinary entries in [`Self::columns`].
    pub fn dense_rows<F: RowKernels<Elem = E>>(&mut self, field: &F, count: usize) -> Vec<Vec<E>> {
        rows_in_lanes(field, &mut std::mem::take(&mut self.entries), self.width, count)
    }

    pub fn into_sparse_rows<F: RowKernels<Elem = E>>(mut self, field: &F, count: usize) -> Vec<SparseRow<E>> {
        self.dense_rows(field, count).into_iter().map(|row| SparseRow::new(field, &self.columns, row)).collect()
    }
}

/// Unpacks columns of `width` entries, and returns their first `count` rows.
fn rows_in_lanes<F: RowKernels>(field: &F, entries: &mut [F::Elem], width: usize, count: usize) -> Vec<Vec<F::Elem>> {
    interrupt::poll(4 * entries.len());
    field.unpack(entries);
    (0..count).map(|lane| entries.chunks_exact(width).map(|column| column[lane].clone()).collect()).collect()
}
