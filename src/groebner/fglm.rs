//! Change of order in dimension zero, by the algorithm of Faugère, Gianni, Lazard and Mora: the monomials ascend in the
//! new order, and each whose normal form depends on those before it leads a polynomial of the new basis.

use std::collections::BTreeMap;

use super::basis::ModularBasis;
use super::order::BlockOrder;
use super::staircase::Staircase;
use super::table::Table;
use crate::linalg::{Echelon, MatrixKernels, MatrixRow};
use crate::runtime::{Result, interrupt};

/// The reduced basis for `order`, by ascending leading monomial.
pub fn fglm<F: MatrixKernels>(
    basis: &mut ModularBasis<F>,
    staircase: &Staircase,
    order: &BlockOrder,
) -> Result<Table<F::Elem>> {
    let (field, monomials) = (basis.field, &staircase.monomials);
    let (len, variable_count) = (monomials.len(), monomials[0].len());
    field.job().reserve((size_of::<F::Elem>() * (variable_count + 4)) as f64 * (len as f64).powi(2))?;
    let trace = basis.trace_all_multiplications(staircase)?;
    let rows = basis.products(&trace)?;
    let dense = |row: &MatrixRow<F::Elem>| matches!(row, MatrixRow::Sparse(_)).then(|| row.to_dense(field, len));
    let dense_rows: Vec<_> = rows.iter().map(dense).collect();
    let times = |variable: usize, element: &[F::Elem]| {
        let mut product = vec![field.zero(); len];
        for (index, c) in (variable * len..).zip(element).filter(|(_, c)| !field.is_zero(c)) {
            match (&rows[index], &dense_rows[index]) {
                (&MatrixRow::Unit(place), _) => product[place] = field.add(&product[place], c),
                (_, row) => field.add_scaled(&mut product, c, row.as_deref().unwrap_or_default()),
            }
        }
        product
    };
    // The new standard monomials with their normal forms; and the candidates, each a variable times one of those.
    let (mut standard, mut found) = (Vec::<(Vec<u32>, Vec<F::Elem>)>::new(), Vec::<Vec<(Vec<u32>, F::Elem)>>::new());
    let (mut candidates, mut span) = (BTreeMap::from([(Vec::new(), (monomials[0].clone(), None))]), Echelon::new(len));
    while let Some((_, (monomial, origin))) = candidates.pop_first() {
        interrupt::poll(100 + found.len() * variable_count);
        if found.iter().any(|terms| terms[0].0.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            continue;
        }
        let from_parent = |(parent, variable): (usize, usize)| times(variable, &standard[parent].1);
        let normal_form = origin.map_or_else(|| MatrixRow::Unit(0).to_dense(field, len), from_parent);
        if let Some(relation) = span.insert_tagged(field, normal_form.clone(), standard.len())? {
            let tail = standard.iter().zip(relation).rev().filter(|(_, c)| !field.is_zero(c));
            found.push(
                [(monomial, field.one())].into_iter().chain(tail.map(|((own, _), c)| (own.clone(), c))).collect(),
            );
            continue;
        }
        for variable in 0..variable_count {
            let mut multiple = monomial.clone();
            multiple[variable] += 1;
            candidates.entry(order.key(&multiple)).or_insert((multiple, Some((standard.len(), variable))));
        }
        standard.push((monomial, normal_form));
    }
    Ok(Table::from_terms(found))
}
