//! The trace of an F4 run: its monomials and matrix shapes, which serve any coefficients with the same pattern of
//! zeros.

use super::polynomials::{Polynomials, append_tails, initial_coefficients};
use crate::linalg::{Coefficients, DenseBlock, RowKernels, SparseReduction, echelon_rows};
use crate::runtime::Result;

#[derive(Clone)]
pub struct Trace {
    pub(super) polynomials: Polynomials,
    /// Empty unless the run was traced.
    pub(super) steps: Vec<Step>,
    pub(super) max_degree: u64,
}

/// A matrix that gave new polynomials, without the rows that reduced to zero.
#[derive(Clone)]
pub struct Step {
    pub reduction: SparseReduction,
    /// The leading column of each new polynomial.
    pub leads: Vec<u32>,
    pub blocks: Vec<DenseBlock>,
}

impl Trace {
    /// The basis's coefficients from those of the generators. `None` if a polynomial has another leading monomial, or
    /// one outside its support. It does not check that the omitted rows reduce to zero.
    pub(super) fn replay<F: RowKernels>(&self, field: &F, coefficients: Vec<F::Elem>) -> Result<Option<Vec<F::Elem>>> {
        let mut coefficients = initial_coefficients(field, coefficients);
        for Step { reduction, leads, blocks } in &self.steps {
            let rows = echelon_rows(field, reduction, Coefficients { rows: &coefficients, pivots: &coefficients })?;
            if !rows.iter().map(|row| &row.lead).eq(leads) || !append_tails(field, &rows, blocks, &mut coefficients) {
                return Ok(None);
            }
        }
        Ok(Some(coefficients))
    }

    /// The highest degree of a matrix that gave new polynomials.
    pub fn max_degree(&self) -> u64 {
        self.max_degree
    }

    /// Roughly the processor cycles of a replay.
    pub fn cycles(&self) -> f64 {
        let step = |Step { reduction, leads, .. }: &Step| {
            reduction.cycles_for(leads.len()) + (leads.len() * (leads.len() / 4 + 30) * reduction.free_count) as f64
        };
        self.steps.iter().map(step).sum()
    }
}
