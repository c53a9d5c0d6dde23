//! The sparsity pattern of a reduction of rows by triangular pivot rows, as in F4. It holds no coefficients, so it
//! serves every prime.

use crate::arith::Ring;
use crate::runtime::{Error, Job, Result, interrupt, memory};

/// A row's column indices, and the offset of its coefficients in a separate list.
pub type SparseRow = (Vec<u32>, usize);

/// Rows to reduce by monic pivot rows, of which the `i`-th has its leading entry in column `i`. The pivot rows are
/// stored in compressed sparse column form, so that each entry of the result is one sum of products, with one modular
/// reduction.
#[derive(Clone)]
pub struct SparseReduction {
    pub(super) pivot_count: usize,
    pub(super) rows: Vec<SparseRow>,
    /// Where each column starts in `entries`, and where the last ends.
    offsets: Vec<usize>,
    /// For each entry, its pivot row and the position of its coefficient.
    entries: Vec<[u32; 2]>,
}

impl SparseReduction {
    /// The matrix has one column for each pivot, and then `free` columns without a pivot.
    pub fn new(pivots: Vec<SparseRow>, rows: Vec<SparseRow>, free: usize, job: &Job) -> Result<Self> {
        let mut offsets = vec![0; pivots.len() + free + 1];
        pivots
            .iter()
            .inspect(|row| interrupt::poll(8 * row.0.len()))
            .flat_map(|(columns, _)| &columns[1..])
            .for_each(|&column| offsets[column as usize + 1] += 1);
        (1..offsets.len()).for_each(|column| offsets[column] += offsets[column - 1]);
        memory::reserve::<[u32; 2]>(offsets[offsets.len() - 1]);
        let mut entries = vec![[0; 2]; offsets[offsets.len() - 1]];
        let mut next = offsets.clone();
        for ((columns, start), pivot) in pivots.iter().zip(0..) {
            job.check()?;
            let end = u32::try_from(start + columns.len())
                .map_err(|_| Error::Unsupported("a basis has 2^32 terms".into()))?;
            for (&column, position) in columns.iter().zip(*start as u32..end).skip(1) {
                entries[next[column as usize]] = [pivot, position];
                next[column as usize] += 1;
            }
        }
        Ok(Self { pivot_count: pivots.len(), rows, offsets, entries })
    }

    /// The number of columns without a pivot.
    pub fn free_column_count(&self) -> usize {
        self.offsets.len() - 1 - self.pivot_count
    }

    /// The pivot rows' entries in each column, leading entries left out.
    pub(super) fn columns(&self) -> impl ExactSizeIterator<Item = &[[u32; 2]]> {
        self.offsets.windows(2).map(|ends| &self.entries[ends[0]..ends[1]])
    }

    /// The free columns of the reduced rows, for fields without vector kernels. `subtract` receives an entry, its row
    /// as reduced so far, and the pivot rows' entries in its column, and returns the reduced entry.
    pub fn reduce_row_by_row<R: Ring>(
        &self,
        ring: &R,
        values: &[R::Elem],
        subtract: impl Fn(&R::Elem, &[R::Elem], &[[u32; 2]]) -> R::Elem + Sync,
    ) -> Result<Vec<Vec<R::Elem>>> {
        ring.job().without_progress().map(
            self.rows.len(),
            10.0 * self.cycles() / self.rows.len().max(1) as f64,
            |i, job| {
                let (columns, start) = &self.rows[i];
                let mut row = vec![ring.zero(); self.columns().len()];
                columns.iter().zip(&values[*start..]).for_each(|(&column, c)| row[column as usize].clone_from(c));
                for (column, pivots) in self.columns().enumerate() {
                    job.check()?;
                    row[column] = subtract(&row[column], &row, pivots);
                }
                Ok(row.split_off(self.pivot_count))
            },
        )
    }

    /// The reduction of only the rows that are `kept`, without the entries of pivot rows that they never use.
    pub fn restricted(mut self, kept: &[bool]) -> Self {
        self.rows = std::mem::take(&mut self.rows)
            .into_iter()
            .zip(kept)
            .filter(|(_, kept)| **kept)
            .map(|(row, _)| row)
            .collect();
        let mut reachable = vec![false; self.offsets.len()];
        let (mut offsets, mut entries) = (vec![0], Vec::new());
        self.rows.iter().flat_map(|(columns, _)| columns).for_each(|&column| reachable[column as usize] = true);
        for (column, column_entries) in self.columns().enumerate() {
            interrupt::poll(4 * column_entries.len());
            memory::grow(&mut entries, column_entries.len());
            entries.extend(column_entries.iter().filter(|[pivot, _]| reachable[*pivot as usize]));
            reachable[column] |= entries.len() > offsets[column];
            offsets.push(entries.len());
        }
        Self { offsets, entries, ..self }
    }

    /// Roughly the processor cycles of the reduction.
    pub fn cycles(&self) -> f64 {
        (self.rows.len().div_ceil(8) * (4 * self.entries.len() + 30 * self.offsets.len())) as f64
    }
}
