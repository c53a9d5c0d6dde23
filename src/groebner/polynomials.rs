//! The polynomials of an F4 run, without their coefficients. Polynomials with nearly the same monomials share one list
//! of them, their *support*, so that a multiple of the list serves them all.

use super::monomials::{MonomialId, MonomialTable};
use super::pairs::Pairs;
use crate::arith::Ring;
use crate::linalg::{DenseBlock, EchelonRow, RowKernels};
use crate::mpoly::MPoly;
use crate::runtime::memory;

/// The sum of a support's monomials from `first_entry` on, each times a coefficient. That of monomial `k` has the index
/// `start + k` in a list that is kept elsewhere.
#[derive(Clone, Copy)]
pub struct Sum {
    pub support: usize,
    pub first_entry: usize,
    pub start: usize,
}

/// A monic polynomial of the basis: `lead` minus `tail`, whose monomials descend.
#[derive(Clone, Copy)]
pub struct Rule {
    pub lead: MonomialId,
    pub tail: Sum,
}

#[derive(Clone)]
pub struct Polynomials {
    pub table: MonomialTable,
    pub supports: Vec<Vec<MonomialId>>,
    pub rules: Vec<Rule>,
    pub pairs: Pairs,
}

/// The index of the coefficient -1, with which every list of a basis's coefficients starts.
pub const MINUS_ONE: usize = 0;

/// The packed list that a run starts with, from the generators' coefficients.
pub fn initial_coefficients<F: RowKernels>(field: &F, mut coefficients: Vec<F::Elem>) -> Vec<F::Elem> {
    coefficients.insert(MINUS_ONE, field.signed(-1));
    field.pack(&mut coefficients);
    coefficients
}

/// Appends the tails of new polynomials to the coefficients, block by block. False if one does not fit its block.
pub fn append_tails<F: RowKernels>(
    field: &F,
    rows: &[EchelonRow<F::Elem>],
    blocks: &[DenseBlock],
    coefficients: &mut Vec<F::Elem>,
) -> bool {
    let start = coefficients.len();
    memory::grow(coefficients, blocks.iter().map(|block| block.rows.len() * block.columns.len()).sum());
    let fits = blocks
        .iter()
        .all(|block| block.rows.iter().all(|&row| rows[row].tail.spread(field, &block.columns, coefficients)));
    field.pack(&mut coefficients[start..]);
    fits
}

impl Polynomials {
    pub fn new(table: MonomialTable) -> Self {
        Self { table, supports: Vec::new(), rules: Vec::new(), pairs: Pairs::default() }
    }

    /// The sum with these monomials, whose coefficients start at this index.
    pub fn add_sum(&mut self, monomials: Vec<MonomialId>, start: usize) -> Sum {
        self.supports.push(monomials);
        Sum { support: self.supports.len() - 1, first_entry: 0, start }
    }

    /// Each polynomial as a sum. Their coefficients follow one another from `start` on.
    pub fn add_sums<R: Ring>(&mut self, polynomials: &[MPoly<R>], mut start: usize) -> Vec<Sum> {
        let add = |f: &MPoly<R>| {
            let monomials = f.monomials().map(|monomial| self.table.insert(monomial)).collect();
            start += f.len();
            self.add_sum(monomials, start - f.len())
        };
        polynomials.iter().map(add).collect()
    }

    /// Adds the rows of an echelon form, whose columns have these monomials, to the basis. [`append_tails`] puts their
    /// coefficients from `start` on.
    pub fn add_rules(&mut self, leads: &[u32], blocks: &[DenseBlock], monomials: &[MonomialId], mut start: usize) {
        let mut rules = vec![None; leads.len()];
        for DenseBlock { rows, columns } in blocks {
            let whole = self.add_sum(columns.iter().map(|&column| monomials[column as usize]).collect(), 0);
            for &row in rows {
                let first_entry = columns.partition_point(|&column| column < leads[row]);
                rules[row] =
                    Some(Rule { lead: monomials[leads[row] as usize], tail: Sum { first_entry, start, ..whole } });
                start += columns.len();
            }
        }
        for rule in rules.into_iter().flatten() {
            self.pairs.add(&mut self.table, rule.lead);
            self.rules.push(rule);
        }
    }
}
