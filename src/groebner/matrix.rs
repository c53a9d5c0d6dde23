//! Symbolic preprocessing: the shape of a reduction, which serves every prime with the same supports.

use super::monomials::{Id, Monomials};
use crate::arith::{Field, Random};
use crate::linalg::SparseReduction;
use crate::runtime::{Job, Result, interrupt};

const UNSEEN: u32 = u32::MAX;
/// The random combinations that stand for rows which should come to nothing.
pub const COMBINATIONS: usize = 2;

/// Monomials, whose coefficients lie side by side in some list.
#[derive(Clone)]
pub struct Row {
    pub monomials: Vec<Id>,
    pub start: usize,
}

impl Row {
    /// The multiple whose first monomial is `lead`.
    pub fn raised(&self, table: &mut Monomials, lead: Id) -> Self {
        interrupt::poll(self.monomials.len() * (50 + table.width()));
        let multiplier = table.combine(lead, self.monomials[0], |all, own| all - own);
        Self { monomials: self.monomials.iter().map(|&m| table.product(m, multiplier)).collect(), start: self.start }
    }
}

/// The `useful` rows, then random combinations of the others, and a list that holds the coefficients of all these.
/// `None` if that saves nothing. No monomial's number reaches `monomials`.
pub fn condensed<F: Field>(
    field: &F,
    (rows, pool): (&[Row], &[F::Elem]),
    useful: &[bool],
    monomials: usize,
    random: &mut Random,
) -> Option<(Vec<Row>, Vec<F::Elem>)> {
    let chosen = |wanted: bool| rows.iter().zip(useful).filter(move |own| *own.1 == wanted).map(|own| own.0);
    if useful.len() != rows.len() || chosen(false).count() < 4 * COMBINATIONS {
        return None;
    }
    let (mut kept, mut values): (Vec<Row>, _) = (chosen(true).cloned().collect(), pool.to_vec());
    for _ in 0..COMBINATIONS {
        let mut sum = vec![field.zero(); monomials];
        for row in chosen(false) {
            interrupt::poll(10 * row.monomials.len());
            let weight = field.random(random);
            for (&m, c) in row.monomials.iter().zip(&pool[row.start..]) {
                sum[m as usize] = field.add(&sum[m as usize], &field.mul(c, &weight));
            }
        }
        kept.push(Row {
            monomials: (0..).zip(&sum).filter(|(_, c)| !field.is_zero(c)).map(|(m, _)| m).collect(),
            start: values.len(),
        });
        values.extend(sum.into_iter().filter(|c| !field.is_zero(c)));
    }
    Some((kept, values))
}

/// The reduction of `rows` by `pivots` and by multiples of `basis`, all monic, and the monomials that are left, descending.
pub fn preprocess(
    table: &mut Monomials,
    basis: &[&Row],
    mut pivots: Vec<Row>,
    rows: &[Row],
    job: &Job,
) -> Result<(SparseReduction, Vec<Id>)> {
    let (mut columns, mut free, mut pending) = (vec![UNSEEN; table.len()], Vec::new(), Vec::new());
    pivots.iter().for_each(|row| columns[row.monomials[0] as usize] = 0);
    let visit = |columns: &mut [u32], pending: &mut Vec<Id>, row: &Row| {
        pending.extend(row.monomials.iter().filter(|&&m| std::mem::replace(&mut columns[m as usize], 0) == UNSEEN));
    };
    pivots.iter().chain(rows).for_each(|row| visit(&mut columns, &mut pending, row));
    let mut terms = 0;
    while let Some(monomial) = pending.pop() {
        let Some(reducer) = basis.iter().find(|row| table.divides(row.monomials[0], monomial)) else {
            interrupt::poll(4 * basis.len());
            free.push(monomial);
            continue;
        };
        terms += reducer.monomials.len();
        job.check()?;
        job.reserve(24.0 * terms as f64 + (table.len() * (200 + 8 * table.width())) as f64)?;
        pivots.push(reducer.raised(table, monomial));
        columns.resize(table.len(), UNSEEN);
        visit(&mut columns, &mut pending, &pivots[pivots.len() - 1]);
    }
    pivots.sort_unstable_by(|a, b| table.compare(b.monomials[0], a.monomials[0]));
    free.sort_unstable_by(|&a, &b| table.compare(b, a));
    pivots
        .iter()
        .map(|row| row.monomials[0])
        .chain(free.iter().copied())
        .zip(0..)
        .for_each(|(m, column)| columns[m as usize] = column);
    let placed = |row: &Row| {
        interrupt::poll(8 * row.monomials.len());
        (row.monomials.iter().map(|&m| columns[m as usize]).collect(), row.start)
    };
    let elimination = SparseReduction::new(
        pivots.into_iter().map(|row| placed(&row)).collect(),
        rows.iter().map(placed).collect(),
        free.len(),
        job,
    )?;
    Ok((elimination, free))
}
