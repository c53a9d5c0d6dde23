//! A matrix whose rows are unit vectors or lie in dense blocks, prepared for products with several vectors at once. A
//! multiplication matrix is of this kind, and the blocks follow any grading of its algebra.

use super::matrix_kernels::MatrixKernels;
use super::products::Combinations;
use super::sparse_row::{SparseRow, dense_blocks};
use crate::arith::Ring;
use crate::runtime::{Job, Result};

/// The rows of a slab. With so few, its entries are read nearly in the order in which they are stored.
const SLAB_ROWS: usize = 12;
const SLAB_PLACES: [u32; SLAB_ROWS] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];

#[derive(Clone)]
pub enum MatrixRow<E> {
    /// The unit vector with this index.
    Unit(usize),
    Sparse(SparseRow<E>),
}

impl<E: Clone> MatrixRow<E> {
    pub fn to_dense<R: Ring<Elem = E>>(&self, ring: &R, len: usize) -> Vec<E> {
        let mut dense = vec![ring.zero(); len];
        match self {
            Self::Unit(index) => dense[*index] = ring.one(),
            Self::Sparse(row) => {
                row.columns.iter().zip(&row.values).for_each(|(&k, c)| dense[k as usize].clone_from(c))
            }
        }
        dense
    }
}

/// A few rows of a block, packed and stored by columns.
struct Slab<E> {
    block: usize,
    rows: Vec<usize>,
    entries: Vec<E>,
}

pub struct BlockMatrix<E> {
    row_count: usize,
    /// The number of vectors in a product.
    width: usize,
    /// Each unit row's index and column.
    units: Vec<(usize, usize)>,
    /// For each block, the terms of its slabs' combinations.
    terms: Vec<Vec<[usize; 2]>>,
    slabs: Vec<Slab<E>>,
}

impl<E: Clone + Send + Sync> BlockMatrix<E> {
    /// For products with `width` vectors, a multiple of the lane count.
    pub fn new<'r, F: MatrixKernels<Elem = E>>(
        field: &F,
        rows: impl Iterator<Item = &'r MatrixRow<E>>,
        width: usize,
    ) -> Result<Self>
    where
        E: 'r,
    {
        let (mut units, mut sparse) = (Vec::new(), Vec::new());
        for (index, row) in rows.enumerate() {
            match row {
                MatrixRow::Unit(column) => units.push((index, *column)),
                MatrixRow::Sparse(row) => sparse.push((index, row)),
            }
        }
        let entry_count: usize = sparse.iter().map(|(_, row)| row.values.len()).sum();
        field.job().reserve(3.0 * (entry_count * size_of::<E>()) as f64)?;
        let row_count = units.len() + sparse.len();
        sparse.retain(|(_, row)| !row.columns.is_empty());
        sparse.sort_by_key(|(_, row)| std::cmp::Reverse(row.columns.len()));
        let (mut terms, mut slabs, mut dense) = (Vec::new(), Vec::new(), Vec::new());
        for block in dense_blocks(sparse.iter().map(|(_, row)| (0, &row.columns[..]))) {
            let stride = block.rows.len().min(SLAB_ROWS);
            for members in block.rows.chunks(SLAB_ROWS) {
                let mut entries = vec![field.zero(); stride * block.columns.len()];
                for (place, &member) in members.iter().enumerate() {
                    sparse[member].1.spread(field, &block.columns, &mut dense);
                    entries[place..].iter_mut().step_by(stride).zip(dense.drain(..)).for_each(|(entry, c)| *entry = c);
                }
                field.pack(&mut entries);
                slabs.push(Slab { block: terms.len(), rows: members.iter().map(|&k| sparse[k].0).collect(), entries });
            }
            terms.push(
                block.columns.iter().enumerate().map(|(k, &column)| [column as usize * width, k * stride]).collect(),
            );
        }
        Ok(Self { row_count, width, units, terms, slabs })
    }

    /// The products with vectors. Both are packed, with the vectors' entries of one index side by side.
    pub fn apply<F: MatrixKernels<Elem = E>>(&self, field: &F, vectors: &[E]) -> Result<Vec<E>> {
        let (job, width) = (field.job().without_progress(), self.width);
        let entry_count: usize = self.slabs.iter().map(|slab| slab.entries.len()).sum();
        // A thread is started for each product, so it must have much to do.
        let cycles = (entry_count * width) as f64 / 8.0;
        let threads = job.threads_for(self.slabs.len(), cycles / self.slabs.len().max(1) as f64);
        let tasks: Vec<_> =
            self.slabs.chunks(self.slabs.len().div_ceil(if threads > 1 { 8 * threads } else { 1 }).max(1)).collect();
        let multiply = |task: usize, _: &Job| {
            let mut sums = vec![field.zero(); tasks[task].iter().map(|slab| slab.rows.len() * width).sum()];
            let mut first = 0;
            for Slab { block, rows, entries } in tasks[task] {
                let (terms, places) = (&self.terms[*block], &SLAB_PLACES[..rows.len()]);
                field.add_combinations(
                    &mut sums[first..],
                    &Combinations { vectors, scalars: entries, terms, width, places },
                );
                first += rows.len() * width;
            }
            field.normalize(&mut sums);
            Ok(sums)
        };
        let sums = job.map(tasks.len(), cycles / tasks.len().max(1) as f64, multiply)?;
        let mut products = vec![field.zero(); self.row_count * width];
        let rows = self.slabs.iter().flat_map(|slab| &slab.rows);
        let computed = rows.copied().zip(sums.iter().flat_map(|sums| sums.chunks_exact(width)));
        for (row, entries) in
            computed.chain(self.units.iter().map(|&(row, column)| (row, &vectors[column * width..][..width])))
        {
            products[row * width..][..width].clone_from_slice(entries);
        }
        Ok(products)
    }
}
