//! The dimension of an ideal from its leading monomials (Cox, Little and O'Shea, chapter 9): the number of variables,
//! less the size of a smallest set of variables that meets every leading monomial.

use super::basis::GroebnerBasis;
use super::monomials::MonomialId;
use crate::arith::Ring;
use crate::runtime::{Job, Result, interrupt};

impl<F: Ring> GroebnerBasis<'_, F> {
    /// The dimension of the set of solutions, or -1 if it is empty.
    pub fn dimension(&self) -> Result<i32> {
        let (table, variable_count) = (&self.trace.table, self.trace.table.variable_count());
        let support = |lead: MonomialId| (0..variable_count).filter(|&v| table.exponents(lead)[v] > 0).collect();
        let mut supports: Vec<Vec<usize>> = self.trace.pairs.minimal_leads().map(support).collect();
        supports.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        supports.dedup();
        if supports.first().is_some_and(Vec::is_empty) {
            return Ok(-1);
        }
        Ok((variable_count - least_hitting_set(&supports, variable_count, self.field.job())?) as i32)
    }
}

/// The fewest variables that meet every support, by branch and bound. The shortest supports come first.
fn least_hitting_set(supports: &[Vec<usize>], variable_count: usize, job: &Job) -> Result<usize> {
    let mut forced = vec![false; variable_count];
    supports.iter().take_while(|support| support.len() == 1).for_each(|support| forced[support[0]] = true);
    let forced_count = forced.iter().filter(|&&is_chosen| is_chosen).count();
    let (mut best, mut pending) = (variable_count, vec![(forced, forced_count)]);
    while let Some((chosen, count)) = pending.pop() {
        job.check()?;
        interrupt::poll(10 * supports.len());
        let unmet = || supports.iter().filter(|support| !support.iter().any(|&v| chosen[v]));
        // Disjoint supports need one variable each.
        let (mut is_used, mut lower_bound) = (vec![false; variable_count], count);
        for support in unmet() {
            if !support.iter().any(|&v| is_used[v]) {
                support.iter().for_each(|&v| is_used[v] = true);
                lower_bound += 1;
            }
        }
        let with = |&variable: &usize| ((0..variable_count).map(|v| chosen[v] || v == variable).collect(), count + 1);
        match unmet().next() {
            None => best = best.min(count),
            Some(shortest) if lower_bound < best => pending.extend(shortest.iter().rev().map(with)),
            Some(_) => {}
        }
    }
    Ok(best)
}
