//! The shape of a sparse reduction, without its coefficients.

use crate::arith::Ring;
use crate::runtime::{Error, Job, Result, interrupt, memory};

/// A row's columns, and where its coefficients start in some list.
pub type SparseRow = (Vec<u32>, usize);

/// Rows to reduce by monic pivots, of which the i-th starts in column i. The pivots are stored by
/// columns, so that each entry of the result is one sum of products, reduced once.
pub struct SparseReduction {
    pub(super) pivots: usize,
    pub(super) rows: Vec<SparseRow>,
    /// Where each column starts in `entries`, and where the last ends.
    offsets: Vec<usize>,
    /// A pivot, and the place of its coefficient.
    entries: Vec<[u32; 2]>,
}

impl SparseReduction {
    /// `free` columns follow those of the pivots.
    pub fn new(pivots: Vec<SparseRow>, rows: Vec<SparseRow>, free: usize, job: &Job) -> Result<Self> {
        let mut offsets = vec![0; pivots.len() + free + 1];
        pivots
            .iter()
            .inspect(|row| interrupt::poll(8 * row.0.len()))
            .flat_map(|(columns, _)| &columns[1..])
            .for_each(|&column| offsets[column as usize + 1] += 1);
        (1..offsets.len()).for_each(|column| offsets[column] += offsets[column - 1]);
        memory::reserve::<[u32; 2]>(offsets[offsets.len() - 1]);
        let (mut entries, mut next) = (vec![[0; 2]; offsets[offsets.len() - 1]], offsets.clone());
        for ((columns, start), pivot) in pivots.iter().zip(0..) {
            job.check()?;
            let end = u32::try_from(start + columns.len())
                .map_err(|_| Error::Unsupported("a basis has 2^32 terms".into()))?;
            for (&column, place) in columns.iter().zip(*start as u32..end).skip(1) {
                entries[next[column as usize]] = [pivot, place];
                next[column as usize] += 1;
            }
        }
        Ok(Self { pivots: pivots.len(), rows, offsets, entries })
    }

    pub fn free(&self) -> usize {
        self.offsets.len() - 1 - self.pivots
    }

    pub(super) fn columns(&self) -> impl ExactSizeIterator<Item = &[[u32; 2]]> {
        self.offsets.windows(2).map(|ends| &self.entries[ends[0]..ends[1]])
    }

    /// The free columns of the reduced rows, for fields without vector kernels. `subtract` gets an entry, its row as
    /// reduced so far, and the pivots with a coefficient in its column, and gives the reduced entry.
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
                let (mut row, (columns, start)) = (vec![ring.zero(); self.columns().len()], &self.rows[i]);
                columns.iter().zip(&values[*start..]).for_each(|(&column, c)| row[column as usize].clone_from(c));
                for (column, pivots) in self.columns().enumerate() {
                    job.check()?;
                    row[column] = subtract(&row[column], &row, pivots);
                }
                Ok(row.split_off(self.pivots))
            },
        )
    }

    /// With only the rows that are `kept`, and the pivots that they can reach.
    pub fn restricted(mut self, kept: &[bool]) -> Self {
        self.rows = std::mem::take(&mut self.rows)
            .into_iter()
            .zip(kept)
            .filter(|(_, kept)| **kept)
            .map(|(row, _)| row)
            .collect();
        let (mut reached, mut offsets, mut entries) = (vec![false; self.offsets.len()], vec![0], Vec::new());
        self.rows.iter().flat_map(|(columns, _)| columns).for_each(|&column| reached[column as usize] = true);
        for (column, own) in self.columns().enumerate() {
            interrupt::poll(4 * own.len());
            memory::grow(&mut entries, own.len());
            entries.extend(own.iter().filter(|[pivot, _]| reached[*pivot as usize]));
            reached[column] |= entries.len() > offsets[column];
            offsets.push(entries.len());
        }
        Self { offsets, entries, ..self }
    }

    /// Roughly the processor cycles of the reduction.
    pub fn cycles(&self) -> f64 {
        (self.rows.len().div_ceil(8) * (4 * self.entries.len() + 30 * self.offsets.len())) as f64
    }
}
