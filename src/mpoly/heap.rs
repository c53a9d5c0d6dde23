//! Johnson's heap ("Sparse polynomial arithmetic"), which gives the products of two descending lists of monomials in
//! descending order, with one entry for each monomial of the first list.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::packing::Packed;
use crate::runtime::{interrupt, memory};

/// The greatest product of `rows[row]` that is still to come.
struct Entry<P> {
    product: P,
    row: usize,
    column: usize,
}

impl<P: Ord> Ord for Entry<P> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.product.cmp(&other.product)
    }
}

impl<P: Ord> PartialOrd for Entry<P> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P: Ord> PartialEq for Entry<P> {
    fn eq(&self, other: &Self) -> bool {
        self.product == other.product
    }
}

impl<P: Ord> Eq for Entry<P> {}

/// The products of the *rows*, which are added one by one, with the fixed *columns*.
pub struct ProductHeap<P> {
    rows: Vec<P>,
    columns: Vec<P>,
    heap: BinaryHeap<Entry<P>>,
}

impl<P: Packed> ProductHeap<P> {
    pub fn new(columns: Vec<P>) -> Self {
        Self { rows: Vec::new(), columns, heap: BinaryHeap::new() }
    }

    /// The product of a monomial with the first column, if there is one.
    pub fn first_product(&self, row: &P) -> Option<P> {
        let mut product = row.clone();
        product.assign_product(row, self.columns.first()?);
        Some(product)
    }

    pub fn add_row(&mut self, monomial: P) {
        let row = self.rows.len();
        self.heap.extend(self.first_product(&monomial).map(|product| Entry { product, row, column: 0 }));
        memory::grow(&mut self.rows, 1);
        self.rows.push(monomial);
    }

    pub fn greatest(&self) -> Option<&P> {
        self.heap.peek().map(|entry| &entry.product)
    }

    /// Removes each product that equals `monomial`, which no product exceeds, and visits its row and column.
    #[inline]
    pub fn pop_equal(&mut self, monomial: &P, mut visit: impl FnMut(usize, usize)) {
        let mut count = 0;
        while let Some(mut top) = self.heap.peek_mut().filter(|top| top.product == *monomial) {
            let (row, column) = (top.row, top.column);
            visit(row, column);
            count += 1;
            match self.columns.get(column + 1) {
                Some(next) => {
                    top.product.assign_product(&self.rows[row], next);
                    top.column += 1;
                }
                None => drop(PeekMut::pop(top)),
            }
        }
        interrupt::poll(count * (100 + 10 * monomial.as_ref().len()));
    }
}
