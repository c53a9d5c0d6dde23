//! The matrices of Faugère's F4: their rows, and symbolic preprocessing, which finds a reducer for every monomial that
//! has one.

use super::monomials::{MonomialId, MonomialTable};
use crate::arith::{Field, Random};
use crate::linalg::SparseReduction;
use crate::runtime::{Job, Result, interrupt};

/// Marks a monomial that occurs in no row so far.
const UNSEEN: u32 = u32::MAX;
/// The number of random linear combinations that replace the rows that are predicted to reduce to zero.
pub const RANDOM_COMBINATIONS: usize = 2;

/// A polynomial, as its monomials and the index at which its coefficients start in a shared list. Its multiples by
/// monomials use the same coefficients.
#[derive(Clone)]
pub struct Row {
    pub monomials: Vec<MonomialId>,
    pub start: usize,
}

impl Row {
    /// The row times the monomial that makes `lead` its leading monomial.
    pub fn multiple_with_lead(&self, table: &mut MonomialTable, lead: MonomialId) -> Self {
        interrupt::poll(self.monomials.len() * (50 + table.variable_count()));
        let multiplier = table.combine(lead, self.monomials[0], |a, b| a - b);
        Self { monomials: self.monomials.iter().map(|&m| table.product(m, multiplier)).collect(), start: self.start }
    }
}

/// Rows, with the list that holds their coefficients.
pub struct RowList<E> {
    pub rows: Vec<Row>,
    pub coefficients: Vec<E>,
}

/// The rows marked `useful`, followed by [`RANDOM_COMBINATIONS`] random linear combinations of the others, which are
/// predicted to reduce to zero. `None` if the prediction is for another number of rows, or saves too few.
pub fn compress_redundant_rows<F: Field>(
    field: &F,
    rows: &[Row],
    coefficients: &[F::Elem],
    useful: &[bool],
    monomial_count: usize,
    random: &mut Random,
) -> Option<RowList<F::Elem>> {
    let useful_rows = rows.iter().zip(useful).filter(|&(_, &is_useful)| is_useful).map(|(row, _)| row);
    let redundant_rows = rows.iter().zip(useful).filter(|&(_, &is_useful)| !is_useful).map(|(row, _)| row);
    if useful.len() != rows.len() || redundant_rows.clone().count() < 4 * RANDOM_COMBINATIONS {
        return None;
    }
    let mut kept: Vec<Row> = useful_rows.cloned().collect();
    let mut values = coefficients.to_vec();
    for _ in 0..RANDOM_COMBINATIONS {
        let mut sum = vec![field.zero(); monomial_count];
        for row in redundant_rows.clone() {
            interrupt::poll(10 * row.monomials.len());
            let weight = field.random(random);
            for (&m, c) in row.monomials.iter().zip(&coefficients[row.start..]) {
                sum[m as usize] = field.add(&sum[m as usize], &field.mul(c, &weight));
            }
        }
        kept.push(Row {
            monomials: (0..).zip(&sum).filter(|(_, c)| !field.is_zero(c)).map(|(m, _)| m).collect(),
            start: values.len(),
        });
        values.extend(sum.into_iter().filter(|c| !field.is_zero(c)));
    }
    Some(RowList { rows: kept, coefficients: values })
}

/// Symbolic preprocessing: builds the matrix that reduces `rows` by `pivots` and by multiples of `basis`, which are all
/// monic. Also returns the monomials that have no reducer, in descending order.
pub fn preprocess(
    table: &mut MonomialTable,
    basis: &[&Row],
    mut pivots: Vec<Row>,
    rows: &[Row],
    job: &Job,
) -> Result<(SparseReduction, Vec<MonomialId>)> {
    // Each monomial's column. Until the columns are numbered, 0 marks a monomial that has been seen.
    let mut columns = vec![UNSEEN; table.len()];
    let mut irreducible = Vec::new();
    let mut pending = Vec::new();
    pivots.iter().for_each(|row| columns[row.monomials[0] as usize] = 0);
    let queue_unseen = |columns: &mut [u32], pending: &mut Vec<MonomialId>, row: &Row| {
        pending.extend(row.monomials.iter().filter(|&&m| std::mem::replace(&mut columns[m as usize], 0) == UNSEEN));
    };
    pivots.iter().chain(rows).for_each(|row| queue_unseen(&mut columns, &mut pending, row));
    let mut term_count = 0;
    while let Some(monomial) = pending.pop() {
        let Some(reducer) = basis.iter().find(|row| table.divides(row.monomials[0], monomial)) else {
            interrupt::poll(4 * basis.len());
            irreducible.push(monomial);
            continue;
        };
        term_count += reducer.monomials.len();
        job.check()?;
        job.reserve(24.0 * term_count as f64 + (table.len() * (200 + 8 * table.variable_count())) as f64)?;
        pivots.push(reducer.multiple_with_lead(table, monomial));
        columns.resize(table.len(), UNSEEN);
        queue_unseen(&mut columns, &mut pending, &pivots[pivots.len() - 1]);
    }
    pivots.sort_unstable_by(|a, b| table.compare(b.monomials[0], a.monomials[0]));
    irreducible.sort_unstable_by(|&a, &b| table.compare(b, a));
    pivots
        .iter()
        .map(|row| row.monomials[0])
        .chain(irreducible.iter().copied())
        .zip(0..)
        .for_each(|(m, column)| columns[m as usize] = column);
    let to_sparse_row = |row: &Row| {
        interrupt::poll(8 * row.monomials.len());
        (row.monomials.iter().map(|&m| columns[m as usize]).collect(), row.start)
    };
    let reduction = SparseReduction::new(
        pivots.into_iter().map(|row| to_sparse_row(&row)).collect(),
        rows.iter().map(to_sparse_row).collect(),
        irreducible.len(),
        job,
    )?;
    Ok((reduction, irreducible))
}
