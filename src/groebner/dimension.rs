//! The dimension of an ideal from its leading monomials (Cox, Little and O'Shea, chapter 9): the number of variables,
//! less the size of a smallest set of variables that meets every leading monomial.

use super::basis::{Generators, ModularBasis};
use super::f4::F4Options;
use super::polynomials::Polynomials;
use crate::arith::Ring;
use crate::linalg::MatrixKernels;
use crate::runtime::{Job, Result, interrupt};

/// A largest set of variables that are independent modulo an ideal with these leading monomials. `None` for the unit
/// ideal.
pub fn free_variables<'m>(
    variable_count: usize,
    leads: impl Iterator<Item = &'m [u32]>,
    job: &Job,
) -> Result<Option<Vec<usize>>> {
    let mut supports: Vec<Vec<usize>> =
        leads.map(|lead| (0..variable_count).filter(|&v| lead[v] > 0).collect()).collect();
    supports.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    supports.dedup();
    if supports.first().is_some_and(Vec::is_empty) {
        return Ok(None);
    }
    let is_hit = least_hitting_set(&supports, variable_count, job)?;
    Ok(Some((0..variable_count).filter(|&v| !is_hit[v]).collect()))
}

/// The dimension of an ideal with these leading monomials, or -1 for the unit ideal.
pub fn dimension_of<'m>(variable_count: usize, leads: impl Iterator<Item = &'m [u32]>, job: &Job) -> Result<i32> {
    Ok(free_variables(variable_count, leads, job)?.map_or(-1, |free| free.len() as i32))
}

impl Polynomials {
    /// The dimension that the leading monomials so far give, which that of the ideal cannot exceed.
    fn dimension(&self, job: &Job) -> Result<i32> {
        dimension_of(
            self.table.variable_count(),
            self.pairs.minimal_leads().map(|lead| self.table.exponents(lead)),
            job,
        )
    }
}

impl<F: MatrixKernels> ModularBasis<'_, F> {
    /// As many algebraically independent variables as the dimension of the set of solutions. `None` if that is empty.
    pub fn free_variables(&self) -> Result<Option<Vec<usize>>> {
        let Polynomials { table, pairs, .. } = &self.trace.polynomials;
        free_variables(
            table.variable_count(),
            pairs.minimal_leads().map(|lead| table.exponents(lead)),
            self.field.job(),
        )
    }
}

/// Whether the solutions have at most this dimension. F4 stops as soon as that shows. True is always right.
pub fn has_dimension_at_most<F: MatrixKernels, R: Ring>(
    field: &F,
    generators: Generators<R, F::Elem>,
    bound: i32,
    options: F4Options,
) -> Result<bool> {
    let mut f4 = ModularBasis::start(field, generators, None, options);
    while f4.polynomials.dimension(field.job())? > bound {
        let Some(degree) = f4.next_degree() else { return Ok(false) };
        f4.step(degree, None)?;
    }
    Ok(true)
}

/// The fewest variables that meet every support, by branch and bound. The shortest supports come first.
fn least_hitting_set(supports: &[Vec<usize>], variable_count: usize, job: &Job) -> Result<Vec<bool>> {
    let mut forced = vec![false; variable_count];
    supports.iter().take_while(|support| support.len() == 1).for_each(|support| forced[support[0]] = true);
    let forced_count = forced.iter().filter(|&&is_chosen| is_chosen).count();
    let (mut best, mut best_count, mut pending) =
        (vec![true; variable_count], variable_count, vec![(forced, forced_count)]);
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
            None if count < best_count => (best, best_count) = (chosen.clone(), count),
            Some(shortest) if lower_bound < best_count => pending.extend(shortest.iter().rev().map(with)),
            _ => {}
        }
    }
    Ok(best)
}
