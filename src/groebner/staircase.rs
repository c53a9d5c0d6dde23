//! The standard monomials of a zero-dimensional ideal, which are a basis of its quotient algebra.

use std::collections::HashMap;

use super::basis::ModularBasis;
use super::monomials::MonomialId;
use super::polynomials::Polynomials;
use crate::linalg::MatrixKernels;
use crate::runtime::{Result, interrupt};

/// The least that any use of a staircase holds for each of its monomials.
const BYTES_PER_MONOMIAL: f64 = 2000.0;
/// With this many monomials found, it is worth counting them all before going on.
const COUNTED_FROM: usize = 1 << 14;

/// The monomials that no leading monomial divides, ascending. The first is 1.
pub struct Staircase {
    pub monomials: Vec<Vec<u32>>,
    /// For each monomial after the first: the index of an earlier one, and the variable that takes that one to it.
    pub parents: Vec<(usize, usize)>,
    pub(super) indices: HashMap<MonomialId, usize>,
}

impl<F: MatrixKernels> ModularBasis<'_, F> {
    /// For dimension 0.
    pub fn staircase(&mut self) -> Result<Staircase> {
        let (job, variable_count) = (self.field.job(), self.trace.polynomials.table.variable_count());
        let one = self.polynomials_mut().table.insert(&vec![0; variable_count]);
        // Each monomial, its parent, and its last variable. Only that and later ones are tried, so each is reached
        // once.
        let (mut found, mut next) = (vec![(one, one, 0)], 0);
        while let Some(&(parent, _, last)) = found.get(next) {
            job.check()?;
            next += 1;
            if next == COUNTED_FROM {
                job.reserve(BYTES_PER_MONOMIAL * self.trace.polynomials.hilbert_series(job)?.degree(0).to_f64())?;
            }
            let Polynomials { table, pairs, .. } = self.polynomials_mut();
            let mut exponents = table.exponents(parent).to_vec();
            for variable in last..variable_count {
                interrupt::poll(2 * pairs.minimal.len());
                exponents[variable] += 1;
                let id = table.insert(&exponents);
                exponents[variable] -= 1;
                if !pairs.minimal.iter().any(|lead| lead.divides(table, id, table.mask(id))) {
                    found.push((id, parent, variable));
                }
            }
        }
        let table = &self.trace.polynomials.table;
        found.sort_unstable_by(|a, b| table.compare(a.0, b.0));
        let indices: HashMap<_, _> = found.iter().enumerate().map(|(index, &(id, ..))| (id, index)).collect();
        Ok(Staircase {
            monomials: found.iter().map(|&(id, ..)| table.exponents(id).to_vec()).collect(),
            parents: found[1..].iter().map(|(_, parent, variable)| (indices[parent], *variable)).collect(),
            indices,
        })
    }
}
