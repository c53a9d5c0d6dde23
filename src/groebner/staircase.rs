//! The standard monomials of a zero-dimensional ideal, which are a basis of its quotient algebra.

use std::collections::HashMap;

use super::basis::GroebnerBasis;
use super::monomials::MonomialId;
use super::trace::Trace;
use crate::linalg::MatrixKernels;
use crate::runtime::Result;

/// The monomials that no leading monomial divides. The first is 1.
pub struct Staircase {
    pub monomials: Vec<Vec<u32>>,
    /// For each monomial after the first: the index of an earlier one, and the variable that takes that one to it.
    pub parents: Vec<(usize, usize)>,
    pub(super) indices: HashMap<MonomialId, usize>,
}

impl<F: MatrixKernels> GroebnerBasis<'_, F> {
    /// For dimension 0. Square matrices of its size will follow, so it fails as soon as one would pass the memory
    /// limit.
    pub fn staircase(&mut self) -> Result<Staircase> {
        let (job, Trace { table, pairs, .. }) = (self.field.job(), self.trace_mut());
        let one = vec![0; table.variable_count()];
        let mut found =
            Staircase { indices: [(table.insert(&one), 0)].into(), monomials: vec![one], parents: Vec::new() };
        for parent in 0.. {
            let Some(monomial) = found.monomials.get(parent).cloned() else { break };
            job.check()?;
            job.reserve(8.0 * (found.monomials.len() as f64).powi(2))?;
            // Only its last variable and later ones are tried, so that each monomial is reached once.
            for variable in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..monomial.len() {
                let mut multiple = monomial.clone();
                multiple[variable] += 1;
                let id = table.insert(&multiple);
                if !pairs.minimal_leads().any(|lead| table.divides(lead, id)) {
                    found.indices.insert(id, found.monomials.len());
                    found.monomials.push(multiple);
                    found.parents.push((parent, variable));
                }
            }
        }
        Ok(found)
    }
}
