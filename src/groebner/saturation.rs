//! Saturation by Bayer's method. The ideal is made homogeneous, and a new last variable `y` stands for the polynomial.
//! In a reverse lexicographic basis, `y` then divides a polynomial exactly if it divides its leading monomial.

use super::basis::ModularBasis;
use super::f4::{F4, F4Options};
use super::order::BlockOrder;
use super::table::Table;
use crate::linalg::{RowKernels, SparseRow};
use crate::mpoly::{MPoly, total_degree};
use crate::runtime::Result;

/// The run for a reduced grevlex basis and `h - y`, where `h` is not constant.
fn start<'a, F: RowKernels>(field: &'a F, grevlex: &Table<F::Elem>, h: &MPoly<F>) -> F4<'a, 'static, F> {
    let (count, degree) = (h.variable_count(), h.total_degree());
    let homogeneous = |monomial: &[u32], degree: u32| [monomial, &[degree - total_degree(monomial), 0]].concat();
    let mut table = Table { monomials: Vec::new(), rows: Vec::new() };
    for (row, lead) in grevlex.leads().enumerate() {
        let first = table.monomials.len() as u32;
        table.monomials.extend(grevlex.terms(row).map(|(monomial, _)| homogeneous(monomial, total_degree(lead))));
        let columns = (first..table.monomials.len() as u32).collect();
        table.rows.push(SparseRow { columns, values: grevlex.rows[row].values.clone() });
    }
    let y = ([vec![0; count + 1], vec![1]].concat(), field.signed(-1));
    let terms = h.terms().map(|(monomial, c)| (homogeneous(monomial, degree), c.clone())).chain([y]);
    let order = BlockOrder::weighted([vec![1; count + 1], vec![degree]].concat());
    ModularBasis::from_table(field, count + 2, order, &table)
        .resume(&[MPoly::from_terms(field, count + 2, terms)], F4Options::default())
}

/// Whether `h`, which is not constant, is a zero divisor modulo the ideal of a reduced grevlex basis.
pub fn is_zero_divisor<F: RowKernels>(field: &F, grevlex: &Table<F::Elem>, h: &MPoly<F>) -> Result<bool> {
    let mut f4 = start(field, grevlex, h);
    while let Some(degree) = f4.next_degree() {
        f4.step(degree, None)?;
        let table = &f4.polynomials.table;
        if f4.polynomials.pairs.minimal_leads().any(|lead| table.exponents(lead)[h.variable_count() + 1] > 0) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Polynomials that generate the saturation by `h` together with the ideal. There are none unless `h` is a zero
/// divisor.
pub fn saturating_polynomials<F: RowKernels>(
    field: &F,
    grevlex: &Table<F::Elem>,
    h: &MPoly<F>,
) -> Result<Vec<MPoly<F>>> {
    let (count, basis) = (h.variable_count(), ModularBasis::completed(field, start(field, grevlex, h))?.reduced()?);
    let mut found = Vec::new();
    for (row, lead) in basis.leads().enumerate().filter(|(_, lead)| lead[count + 1] > 0) {
        // The powers of `y` ascend along a row, so Horner's rule runs backwards.
        let terms: Vec<_> = basis.terms(row).collect();
        let (mut sum, mut power) = (MPoly::zero(count), terms[terms.len() - 1].0[count + 1]);
        for group in terms.chunk_by(|a, b| a.0[count + 1] == b.0[count + 1]).rev() {
            for _ in group[0].0[count + 1]..power {
                sum = sum.mul(field, h)?;
            }
            power = group[0].0[count + 1];
            group.iter().for_each(|&(monomial, c)| sum.push(&monomial[..count], c.clone()));
            sum.normalize(field);
        }
        debug_assert_eq!(power, lead[count + 1]);
        found.push(sum);
    }
    Ok(found)
}
