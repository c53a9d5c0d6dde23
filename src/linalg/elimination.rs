//! The sparsity pattern of a reduction of rows by triangular pivot rows, as in F4. It holds no coefficients, so it
//! serves every prime.
//!
//! The rows come in *groups* that share their columns, such as the multiples of some polynomials by one monomial. A
//! group's contribution to a column is added once, when all its pivot rows that reach the column have their
//! multipliers. That makes the work a product of dense matrices, with one column index for many entries.
//!
//! The columns are, in order: one for each row to reduce, which holds that row's multiplier; one for each pivot row;
//! and the *free* columns.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::matrix_kernels::RowKernels;
use super::panel::Panel;
use super::sparse_row::SparseRow;
use crate::runtime::{Job, Result, interrupt, memory};

/// The rows in a panel, as a multiple of the lane count.
const VECTORS_PER_PANEL: usize = 2;

/// A row says what its `column` is replaced by. Entry `k` of its group has the coefficient of index `start + k`.
#[derive(Clone, Copy)]
pub struct GroupRow {
    pub column: u32,
    pub start: usize,
    /// The entries before this one are zero. Those from it on are in later columns than `column`.
    pub first_entry: usize,
}

/// Rows to reduce, or pivot rows, with entries in the same columns.
pub struct RowGroup {
    pub rows: Vec<GroupRow>,
    /// The column of each entry, from the first that any row has.
    pub columns: Vec<u32>,
}

/// What is done when a row's multiplier is known.
#[derive(Clone)]
struct Step {
    column: u32,
    /// The number of rows in earlier groups.
    group: u32,
    start: usize,
    /// The first of the entries that no later row of the group has.
    first_entry: u32,
    /// Those entries' columns, counted from the one after `column`.
    places: Range<usize>,
}

#[derive(Clone)]
pub struct SparseReduction {
    /// The number of rows to reduce.
    pub row_count: usize,
    pub first_free: usize,
    pub free_count: usize,
    /// The products that reducing one dense row takes.
    pub entry_count: usize,
    steps: Vec<Step>,
    places: Vec<u32>,
}

/// The packed coefficients of the rows to reduce, and of the pivot rows.
pub struct Coefficients<'a, E> {
    pub rows: &'a [E],
    pub pivots: &'a [E],
}

/// Zero panels of one size, which the threads reuse.
pub struct PanelPool<E> {
    pub width: usize,
    column_count: usize,
    spare: Mutex<Vec<Panel<E>>>,
}

impl<E: Clone> PanelPool<E> {
    /// For about `row_count` rows in all.
    pub fn new<F: RowKernels<Elem = E>>(field: &F, column_count: usize, row_count: usize) -> Self {
        let width =
            row_count.max(1).next_multiple_of(field.lane_count()).min(VECTORS_PER_PANEL * field.lane_count().max(2));
        Self { width, column_count, spare: Mutex::default() }
    }

    /// Lends a panel to `work`, which leaves it zero.
    pub fn with<F: RowKernels<Elem = E>, T>(&self, field: &F, work: impl FnOnce(&mut Panel<E>) -> T) -> T {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let panel = spare().pop();
        let mut panel = panel.unwrap_or_else(|| Panel::zero(field, self.column_count, self.width));
        let result = work(&mut panel);
        spare().push(panel);
        result
    }
}

impl SparseReduction {
    pub fn new(groups: Vec<RowGroup>, [row_count, pivot_count, free_count]: [usize; 3]) -> Self {
        let place_count = groups.iter().map(|group| group.columns.len()).sum();
        memory::reserve::<u32>(place_count);
        let (mut steps, mut places, mut entry_count) = (Vec::new(), Vec::with_capacity(place_count), 0);
        for RowGroup { mut rows, columns } in groups {
            interrupt::poll(20 * rows.len() + 2 * columns.len());
            rows.sort_unstable_by_key(|row| row.column);
            let (group, base) = (steps.len() as u32, rows.iter().map(|row| row.first_entry).min().unwrap_or(0));
            let mut done = base;
            for (index, &GroupRow { column, start, .. }) in rows.iter().enumerate() {
                let end = match rows.get(index + 1) {
                    None => base + columns.len(),
                    // Rows to reduce come in any order, so their last step adds all the entries.
                    Some(_) if (column as usize) < row_count => base,
                    Some(next) => next.first_entry,
                };
                let first_place = places.len();
                places.extend(columns[done - base..end - base].iter().map(|later| later - column - 1));
                steps.push(Step { column, group, start, first_entry: done as u32, places: first_place..places.len() });
                entry_count += (index + 1) * (end - done);
                done = end;
            }
        }
        steps.sort_unstable_by_key(|step| step.column);
        Self { row_count, first_free: row_count + pivot_count, free_count, entry_count, steps, places }
    }

    pub fn panels<F: RowKernels>(&self, field: &F) -> PanelPool<F::Elem> {
        PanelPool::new(field, self.first_free + self.free_count, self.row_count)
    }

    /// The indices of the rows in the panel of this number.
    pub fn rows_of_panel(&self, number: usize, width: usize) -> Range<usize> {
        number * width..self.row_count.min((number + 1) * width)
    }

    /// Puts these rows in the lanes of a zero panel.
    pub fn select_rows<F: RowKernels>(field: &F, panel: &mut Panel<F::Elem>, rows: Range<usize>) {
        let (width, multipliers) = (panel.width(), panel.columns_mut(rows));
        multipliers.iter_mut().step_by(width + 1).for_each(|c| *c = field.one());
        field.pack(multipliers);
    }

    /// Reduces the combinations of rows whose multipliers are in the panel. The result is in its free columns.
    pub fn reduce<F: RowKernels>(&self, field: &F, coefficients: &Coefficients<F::Elem>, panel: &mut Panel<F::Elem>) {
        interrupt::poll(10 * self.steps.len());
        // For each group, its rows so far whose multipliers are not zero.
        let (mut terms, mut counts) = (vec![[0; 2]; self.steps.len()], vec![0u32; self.steps.len()]);
        for step in &self.steps {
            let (column, group) = (step.column as usize, step.group as usize);
            if panel.settle(field, column) {
                terms[group + counts[group] as usize] = [column * panel.width(), step.start];
                counts[group] += 1;
            }
            if !step.places.is_empty() && counts[group] > 0 {
                let scalars = if column < self.row_count { coefficients.rows } else { coefficients.pivots };
                let (places, terms) = (&self.places[step.places.clone()], &terms[group..][..counts[group] as usize]);
                panel.add(field, (column + 1, places), None, &scalars[step.first_entry as usize..], terms);
            }
        }
    }

    /// The free columns of each reduced row.
    pub fn reduce_each<F: RowKernels>(
        &self,
        field: &F,
        coefficients: &Coefficients<F::Elem>,
    ) -> Result<Vec<SparseRow<F::Elem>>> {
        let (job, panels) = (field.job().without_progress(), self.panels(field));
        let reduce = |number: usize, job: &Job| {
            let rows = self.rows_of_panel(number, panels.width);
            let compact = panels.with(field, |panel| {
                Self::select_rows(field, panel, rows.clone());
                self.reduce(field, coefficients, panel);
                panel.drain(field, self.first_free)
            });
            job.reserve((self.row_count * compact.columns.len() * size_of::<F::Elem>()) as f64 / panels.width as f64)?;
            Ok(compact.into_sparse_rows(field, rows.len()))
        };
        let reduced = job.map(self.row_count.div_ceil(panels.width), self.cycles_for(panels.width), reduce)?;
        Ok(reduced.into_iter().flatten().collect())
    }

    /// Roughly the processor cycles that reducing this many rows takes.
    pub fn cycles_for(&self, row_count: usize) -> f64 {
        row_count.next_multiple_of(8) as f64 * (self.entry_count / 4 + self.places.len() + 4 * self.steps.len()) as f64
    }
}
