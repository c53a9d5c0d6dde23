//! The matrices of F4: their rows, and symbolic preprocessing, which finds a reducer for every monomial that has one.

use super::monomials::{MonomialId, MonomialTable};
use crate::arith::{Field, Random};
use crate::linalg::SparseReduction;
use crate::runtime::{Job, Result, interrupt};

const UNSEEN: u32 = u32::MAX;
/// This many random combinations stand for the rows that are predicted to reduce to zero.
pub const COMBINATIONS: usize = 2;

/// A polynomial's monomials, and where its coefficients start in a list. Multiples by monomials share the coefficients.
#[derive(Clone)]
pub struct Row {
    pub monomials: Vec<MonomialId>,
    pub start: usize,
}

impl Row {
    /// The multiple by a monomial that has the leading monomial `lead`.
    pub fn multiple_with_lead(&self, table: &mut MonomialTable, lead: MonomialId) -> Self {
        interrupt::poll(self.monomials.len() * (50 + table.variable_count()));
        let multiplier = table.combine(lead, self.monomials[0], |whole, part| whole - part);
        Self { monomials: self.monomials.iter().map(|&m| table.product(m, multiplier)).collect(), start: self.start }
    }
}

/// Rows, with the list that holds their coefficients.
pub struct RowList<E> {
    pub rows: Vec<Row>,
    pub coefficients: Vec<E>,
}

/// The `useful` rows, followed by random combinations of the others. `None` if that saves too little.
pub fn condensed<F: Field>(
    field: &F,
    rows: &[Row],
    coefficients: &[F::Elem],
    useful: &[bool],
    monomial_count: usize,
    random: &mut Random,
) -> Option<RowList<F::Elem>> {
    let chosen =
        |wanted: bool| rows.iter().zip(useful).filter(move |&(_, &is_useful)| is_useful == wanted).map(|(row, _)| row);
    if useful.len() != rows.len() || chosen(false).count() < 4 * COMBINATIONS {
        return None;
    }
    let (mut kept, mut values): (Vec<Row>, _) = (chosen(true).cloned().collect(), coefficients.to_vec());
    for _ in 0..COMBINATIONS {
        let mut sum = vec![field.zero(); monomial_count];
        for row in chosen(false) {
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

/// The reduction of `rows` by `pivots` and by multiples of `basis`, all monic, and the monomials that are left, descending.
pub fn preprocess(
    table: &mut MonomialTable,
    basis: &[&Row],
    mut pivots: Vec<Row>,
    rows: &[Row],
    job: &Job,
) -> Result<(SparseReduction, Vec<MonomialId>)> {
    let (mut columns, mut remaining, mut pending) = (vec![UNSEEN; table.len()], Vec::new(), Vec::new());
    pivots.iter().for_each(|row| columns[row.monomials[0] as usize] = 0);
    let visit = |columns: &mut [u32], pending: &mut Vec<MonomialId>, row: &Row| {
        pending.extend(row.monomials.iter().filter(|&&m| std::mem::replace(&mut columns[m as usize], 0) == UNSEEN));
    };
    pivots.iter().chain(rows).for_each(|row| visit(&mut columns, &mut pending, row));
    let mut terms = 0;
    while let Some(monomial) = pending.pop() {
        let Some(reducer) = basis.iter().find(|row| table.divides(row.monomials[0], monomial)) else {
            interrupt::poll(4 * basis.len());
            remaining.push(monomial);
            continue;
        };
        terms += reducer.monomials.len();
        job.check()?;
        job.reserve(24.0 * terms as f64 + (table.len() * (200 + 8 * table.variable_count())) as f64)?;
        pivots.push(reducer.multiple_with_lead(table, monomial));
        columns.resize(table.len(), UNSEEN);
        visit(&mut columns, &mut pending, &pivots[pivots.len() - 1]);
    }
    pivots.sort_unstable_by(|a, b| table.compare(b.monomials[0], a.monomials[0]));
    remaining.sort_unstable_by(|&a, &b| table.compare(b, a));
    pivots
        .iter()
        .map(|row| row.monomials[0])
        .chain(remaining.iter().copied())
        .zip(0..)
        .for_each(|(m, column)| columns[m as usize] = column);
    let placed = |row: &Row| {
        interrupt::poll(8 * row.monomials.len());
        (row.monomials.iter().map(|&m| columns[m as usize]).collect(), row.start)
    };
    let reduction = SparseReduction::new(
        pivots.into_iter().map(|row| placed(&row)).collect(),
        rows.iter().map(placed).collect(),
        remaining.len(),
        job,
    )?;
    Ok((reduction, remaining))
}
