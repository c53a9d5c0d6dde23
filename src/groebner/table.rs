//! Polynomials as the rows of a sparse matrix, so that a large basis stores each monomial once.

use std::collections::HashMap;

use super::order::BlockOrder;
use crate::arith::Ring;
use crate::linalg::SparseRow;
use crate::mpoly::MPoly;
use crate::runtime::{interrupt, memory};

#[derive(Clone)]
pub struct Table<E> {
    /// The monomial of each column. Some may be unused.
    pub monomials: Vec<Vec<u32>>,
    /// Each row's terms descend in the term order, and there is at least one. So its columns need not ascend.
    pub rows: Vec<SparseRow<E>>,
}

impl<E: Clone> Table<E> {
    /// From lists of terms, each with its leading term first.
    pub fn from_terms(polynomials: impl IntoIterator<Item = Vec<(Vec<u32>, E)>>) -> Self {
        let (mut monomials, mut indices) = (Vec::new(), HashMap::new());
        let mut index = |monomial: Vec<u32>| {
            interrupt::poll(100 + monomial.len());
            *indices.entry(monomial).or_insert_with_key(|monomial| {
                monomials.push(monomial.clone());
                monomials.len() as u32 - 1
            })
        };
        let row = |terms: Vec<(Vec<u32>, E)>| {
            let (columns, values) = terms.into_iter().map(|(monomial, c)| (index(monomial), c)).unzip();
            SparseRow { columns, values }
        };
        let rows = polynomials.into_iter().map(row).collect();
        Self { monomials, rows }
    }

    pub fn map<T>(self, mut image: impl FnMut(E) -> T) -> Table<T> {
        let row = |SparseRow { columns, values }: SparseRow<E>| SparseRow {
            values: memory::collect(values.len(), values.into_iter().map(&mut image)),
            columns,
        };
        Table { monomials: self.monomials, rows: self.rows.into_iter().map(row).collect() }
    }

    /// The polynomials whose leading monomials lack the first `count` variables, in the other variables. Under an
    /// elimination order, all their monomials lack them.
    pub fn without_first_variables(mut self, count: usize) -> Self {
        self.rows.retain(|row| self.monomials[row.columns[0] as usize][..count].iter().all(|&e| e == 0));
        self.monomials.iter_mut().for_each(|monomial| drop(monomial.drain(..count)));
        self
    }

    /// Sorts the terms and the rows by `order`, if every row has the same leading monomial in it. A reduced basis is
    /// then the reduced basis for `order` too. Returns whether it has done so.
    pub fn try_sort_by(&mut self, order: &BlockOrder) -> bool {
        let keys = memory::collect(self.monomials.len(), self.monomials.iter().map(|monomial| order.key(monomial)));
        let key = |column: u32| &keys[column as usize];
        let keeps_lead = |SparseRow { columns, .. }: &SparseRow<E>| {
            interrupt::poll(20 * columns.len());
            columns.iter().all(|&column| key(column) <= key(columns[0]))
        };
        if !self.rows.iter().all(keeps_lead) {
            return false;
        }
        for row in &mut self.rows {
            interrupt::poll(200 * row.columns.len());
            let mut terms: Vec<_> = row.columns.drain(..).zip(row.values.drain(..)).collect();
            terms.sort_unstable_by(|a, b| key(b.0).cmp(key(a.0)));
            (row.columns, row.values) = terms.into_iter().unzip();
        }
        self.rows.sort_by_key(|row| key(row.columns[0]));
        true
    }

    pub fn terms(&self, row: usize) -> impl Iterator<Item = (&[u32], &E)> {
        let SparseRow { columns, values } = &self.rows[row];
        columns.iter().map(|&column| &self.monomials[column as usize][..]).zip(values)
    }

    pub fn leads(&self) -> impl Iterator<Item = &[u32]> {
        self.rows.iter().map(|row| &self.monomials[row.columns[0] as usize][..])
    }

    /// Each row as a polynomial in `variable_count` variables, with each monomial changed by `image`.
    pub fn polynomials<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        variable_count: usize,
        image: impl Fn(&[u32]) -> Vec<u32>,
    ) -> Vec<MPoly<R>> {
        let polynomial = |row| {
            MPoly::from_terms(ring, variable_count, self.terms(row).map(|(monomial, c)| (image(monomial), c.clone())))
        };
        (0..self.rows.len()).map(polynomial).collect()
    }
}
