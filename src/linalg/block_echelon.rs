//! The reduced row echelon form of what a [`SparseReduction`] leaves of its rows, computed a panel at a time.
//!
//! Most of F4's rows reduce to zero. Random combinations of all rows span the same space with hardly more rows than the
//! rank, at a small probability of missing some (Steel; Monagan and Pearce).

use rand::{Rng, SeedableRng};

use super::echelon::Echelon;
use super::elimination::{Coefficients, PanelPool, SparseReduction};
use super::matrix_kernels::RowKernels;
use super::panel::{CompactPanel, Panel};
use super::sparse_row::SparseRow;
use crate::arith::Random;
use crate::runtime::{Job, Result};

/// The rows that one panel added. Each is zero in the leading columns of the others, and of all earlier chunks.
struct Chunk<E> {
    leads: Vec<u32>,
    columns: Vec<u32>,
    /// For each row, its negated and packed entries in `columns`.
    tails: Vec<E>,
}

/// A row with 1 in its column `lead`, and whose later entries are minus those of `tail`.
pub struct EchelonRow<E> {
    pub lead: u32,
    pub tail: SparseRow<E>,
}

pub struct BlockEchelon<'a, F: RowKernels> {
    field: &'a F,
    reduction: &'a SparseReduction,
    coefficients: Coefficients<'a, F::Elem>,
    panels: PanelPool<F::Elem>,
    chunks: Vec<Chunk<F::Elem>>,
    rank: usize,
}

/// Writes the multipliers of the panel with this number, and returns how many rows it has.
type Fill<'f, E> = &'f (dyn Fn(usize, &mut Panel<E>) -> usize + Sync);

/// The reduced echelon form of all rows, by ascending leading column. Rows that fit in one panel need no blocks, whose
/// upkeep would take much of the time of a small system.
pub fn echelon_rows<F: RowKernels>(
    field: &F,
    reduction: &SparseReduction,
    coefficients: Coefficients<F::Elem>,
) -> Result<Vec<EchelonRow<F::Elem>>> {
    let SparseReduction { row_count, first_free, free_count, .. } = *reduction;
    let width = reduction.panels(field).width;
    if row_count > width {
        let mut echelon = BlockEchelon::new(field, reduction, coefficients);
        echelon.add_rows(usize::MAX)?;
        return echelon.into_rows();
    }
    let mut panel = Panel::zero(field, first_free + free_count, width);
    SparseReduction::select_rows(field, &mut panel, 0..row_count);
    reduction.reduce(field, &coefficients, &mut panel);
    let mut echelon = Echelon::new(free_count);
    for row in panel.into_dense_rows(field, first_free, row_count) {
        echelon.insert(field, row)?;
    }
    let echelon_row = |(lead, mut values): (usize, Vec<F::Elem>)| {
        let mut columns = Vec::with_capacity(values.len());
        values[0] = field.zero();
        columns.extend((lead as u32..).zip(&values).filter(|(_, c)| !field.is_zero(c)).map(|(column, _)| column));
        values.retain(|c| !field.is_zero(c));
        values.iter_mut().for_each(|c| *c = field.neg(c));
        EchelonRow { lead: lead as u32, tail: SparseRow { columns, values } }
    };
    Ok(echelon.into_reduced(field)?.into_iter().map(echelon_row).collect())
}

impl<'a, F: RowKernels> BlockEchelon<'a, F> {
    pub fn new(field: &'a F, reduction: &'a SparseReduction, coefficients: Coefficients<'a, F::Elem>) -> Self {
        Self { field, reduction, coefficients, panels: reduction.panels(field), chunks: Vec::new(), rank: 0 }
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Adds the rows in order, until the rank is `max_rank`. Returns the indices of those that raised it.
    pub fn add_rows(&mut self, max_rank: usize) -> Result<Vec<usize>> {
        let (field, reduction, width) = (self.field, self.reduction, self.panels.width);
        let fill = |number: usize, panel: &mut Panel<F::Elem>| {
            let rows = reduction.rows_of_panel(number, width);
            SparseReduction::select_rows(field, panel, rows.clone());
            rows.len()
        };
        let is_new = self.add_panels(reduction.row_count.div_ceil(width), max_rank, usize::MAX, &fill)?;
        Ok((0..is_new.len()).filter(|&row| is_new[row]).collect())
    }

    /// Adds random combinations of the rows, until the rank is `max_rank` or the last `zero_count` reduce to zero.
    /// While a row is missing, each does so with probability at most `1/q` in a field of `q` elements.
    pub fn add_combinations(&mut self, max_rank: usize, zero_count: usize, random: &mut Random) -> Result<()> {
        let (field, row_count, seed) = (self.field, self.reduction.row_count, random.random());
        let fill = |number: usize, panel: &mut Panel<F::Elem>| {
            let (mut random, multipliers) = (Random::from_seed(seed), panel.columns_mut(0..row_count));
            random.set_stream(number as u64);
            multipliers.fill_with(|| field.random(&mut random));
            field.pack(multipliers);
            field.job().count("random combination", panel.width());
            panel.width()
        };
        self.add_panels(usize::MAX, max_rank, zero_count, &fill).map(drop)
    }

    /// Returns for each row whether it raised the rank.
    fn add_panels(
        &mut self,
        count: usize,
        max_rank: usize,
        zero_count: usize,
        fill: Fill<F::Elem>,
    ) -> Result<Vec<bool>> {
        let (field, first_free, job) = (self.field, self.reduction.first_free, self.field.job().without_progress());
        let (cycles, max_rank) =
            (self.reduction.cycles_for(self.panels.width), max_rank.min(self.reduction.free_count));
        let threads = job.threads_for(count.min(job.threads()), cycles / 2.0);
        job.reserve(
            (threads * self.panels.width * (first_free + 4 * self.reduction.free_count) * size_of::<F::Elem>()) as f64,
        )?;
        let mut is_new = Vec::new();
        let is_done =
            |is_new: &[bool]| is_new.len() >= zero_count && !is_new[is_new.len() - zero_count..].contains(&true);
        for first in (0..count).step_by(threads) {
            if self.rank >= max_rank || is_done(&is_new) {
                break;
            }
            let known = self.chunks.len();
            let reduce = |index: usize, _: &Job| {
                Ok(self.panels.with(field, |panel| {
                    let row_count = fill(first + index, panel);
                    self.reduction.reduce(field, &self.coefficients, panel);
                    (self.reduce_by_chunks(panel, 0, first_free), row_count)
                }))
            };
            for (mut compact, row_count) in job.map(threads.min(count - first), cycles, reduce)? {
                if self.chunks.len() > known {
                    compact = self.panels.with(field, |panel| {
                        panel.load(first_free, &compact);
                        self.reduce_by_chunks(panel, known, first_free)
                    });
                }
                is_new.extend(self.add_chunk(compact, row_count)?);
            }
        }
        Ok(is_new)
    }

    /// Reduces the panel by the chunks from `first_chunk` on, and drains it.
    fn reduce_by_chunks(
        &self,
        panel: &mut Panel<F::Elem>,
        first_chunk: usize,
        first_free: usize,
    ) -> CompactPanel<F::Elem> {
        let (mut multipliers, mut terms) = (Vec::new(), Vec::new());
        for Chunk { leads, columns, tails } in &self.chunks[first_chunk..] {
            for (row, &lead) in leads.iter().enumerate() {
                if panel.settle(self.field, first_free + lead as usize) {
                    terms.push([multipliers.len(), row * columns.len()]);
                    panel.take_column(self.field, first_free + lead as usize, &mut multipliers);
                }
            }
            if !terms.is_empty() {
                panel.add(self.field, (first_free, columns), Some(&multipliers), tails, &terms);
                terms.clear();
                multipliers.clear();
            }
        }
        panel.drain(self.field, first_free)
    }

    /// Eliminates within a panel that is reduced by all chunks. Returns for each row whether it raised the rank.
    fn add_chunk(&mut self, mut compact: CompactPanel<F::Elem>, row_count: usize) -> Result<Vec<bool>> {
        let (field, mut echelon) = (self.field, Echelon::new(compact.columns.len()));
        let insert = |row| Ok(echelon.insert(field, row)?.is_none());
        let is_new = compact.dense_rows(field, row_count).into_iter().map(insert).collect::<Result<_>>()?;
        let rows = echelon.into_reduced(field)?;
        let leads: Vec<usize> = rows.iter().map(|&(lead, _)| lead).collect();
        let mut others = Vec::with_capacity(compact.columns.len() - leads.len());
        others.extend((0..compact.columns.len()).filter(|k| !leads.contains(k)));
        let mut tails = Vec::with_capacity(rows.len() * others.len());
        for (lead, row) in &rows {
            tails.extend(
                others.iter().map(|k| k.checked_sub(*lead).map_or_else(|| field.zero(), |k| field.neg(&row[k]))),
            );
        }
        field.pack(&mut tails);
        self.rank += rows.len();
        field.job().reserve(3.0 * (self.chunks.len() * size_of_val(&tails[..])) as f64 / 2.0)?;
        let [leads, columns] = [leads, others].map(|list| list.into_iter().map(|k| compact.columns[k]).collect());
        self.chunks.extend((!rows.is_empty()).then_some(Chunk { leads, columns, tails }));
        Ok(is_new)
    }

    /// The rows of the reduced echelon form, by ascending leading column.
    pub fn into_rows(self) -> Result<Vec<EchelonRow<F::Elem>>> {
        let (field, width, first_free) = (self.field, self.panels.width, self.reduction.first_free);
        let reduce = |index: usize, _: &Job| {
            let Chunk { leads, columns, tails } = &self.chunks[index];
            let mut entries = vec![field.zero(); columns.len() * width];
            for (lane, tail) in tails.chunks(columns.len().max(1)).enumerate() {
                entries[lane..].iter_mut().step_by(width).zip(tail).for_each(|(entry, c)| entry.clone_from(c));
            }
            let mut compact = CompactPanel { width, columns: columns.clone(), entries };
            if index + 1 < self.chunks.len() {
                compact = self.panels.with(field, |panel| {
                    panel.load(first_free, &compact);
                    self.reduce_by_chunks(panel, index + 1, first_free)
                });
            }
            let tails = compact.into_sparse_rows(field, leads.len());
            Ok(leads.iter().zip(tails).map(|(&lead, tail)| EchelonRow { lead, tail }).collect::<Vec<_>>())
        };
        let cycles = (width * (self.rank / 8 + 10) * self.chunks.first().map_or(0, |chunk| chunk.columns.len())) as f64;
        let mut rows: Vec<_> =
            field.job().without_progress().map(self.chunks.len(), cycles, reduce)?.into_iter().flatten().collect();
        rows.sort_unstable_by_key(|row| row.lead);
        Ok(rows)
    }
}
