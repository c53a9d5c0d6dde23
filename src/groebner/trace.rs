//! The trace of an F4 run: its monomials and matrix shapes, which serve any coefficients with the same pattern of
//! zeros.

use super::matrix::{Row, preprocess};
use super::monomials::{MonomialId, MonomialTable};
use super::pairs::Pairs;
use crate::arith::Ring;
use crate::linalg::{Echelon, MatrixKernels, SparseReduction};
use crate::runtime::{Job, Result};

#[derive(Clone)]
pub struct Trace {
    pub(super) table: MonomialTable,
    /// Every polynomial that the run added. Their coefficients follow those of the generators, in one list.
    pub(super) polynomials: Vec<Row>,
    pub(super) pairs: Pairs,
    pub(super) steps: Vec<Step>,
    /// For every matrix, which of its rows did not reduce to zero.
    pub(super) useful_rows: Vec<Vec<bool>>,
}

/// A matrix that gave new polynomials.
#[derive(Clone)]
pub(super) struct Step {
    pub reduction: SparseReduction,
    /// The columns in which each new polynomial is not zero.
    pub supports: Vec<Vec<u32>>,
}

pub(super) fn nonzero_columns<R: Ring>(ring: &R, row: &[R::Elem]) -> impl Iterator<Item = u32> {
    (0..).zip(row).filter(|(_, c)| !ring.is_zero(c)).map(|(column, _)| column)
}

impl Trace {
    /// The reduction of `rows` by `pivots` and by the basis so far, and the monomials that remain, descending.
    pub(super) fn preprocess(
        &mut self,
        pivots: Vec<Row>,
        rows: &[Row],
        job: &Job,
    ) -> Result<(SparseReduction, Vec<MonomialId>)> {
        let mut reducers: Vec<&Row> = self.pairs.minimal.iter().map(|&i| &self.polynomials[i]).collect();
        reducers.sort_by_key(|row| row.monomials.len());
        preprocess(&mut self.table, &reducers, pivots, rows, job)
    }

    /// Extends the generators' coefficients by those of the added polynomials. `None` if a support differs from the
    /// recorded one. It does not check that the omitted rows reduce to zero.
    pub(super) fn replay<F: MatrixKernels>(
        &self,
        field: &F,
        mut coefficients: Vec<F::Elem>,
    ) -> Result<Option<Vec<F::Elem>>> {
        for Step { reduction, supports } in &self.steps {
            let mut echelon = Echelon::new(reduction.free_column_count());
            for row in field.eliminate(reduction, &coefficients, &coefficients)? {
                if echelon.insert(field, row)?.is_some() {
                    return Ok(None);
                }
            }
            for (row, support) in echelon.into_reduced(field)?.into_iter().zip(supports) {
                if !nonzero_columns(field, &row).eq(support.iter().copied()) {
                    return Ok(None);
                }
                coefficients.extend(row.into_iter().filter(|c| !field.is_zero(c)));
            }
        }
        Ok(Some(coefficients))
    }

    /// Roughly the processor cycles of a replay.
    pub fn cycles(&self) -> f64 {
        let step = |step: &Step| {
            step.reduction.cycles() + (step.supports.len().pow(2) * step.reduction.free_column_count()) as f64
        };
        self.steps.iter().map(step).sum()
    }
}
