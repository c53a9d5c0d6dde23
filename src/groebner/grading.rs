//! The weights of the variables in the monomial order of F4.

use crate::arith::Ring;
use crate::mpoly::MPoly;
use crate::runtime::interrupt;

/// Weighted degrees of the input stay below this.
const WEIGHT_LIMIT: u32 = 1 << 20;

/// All 1, unless the input is triangular.
pub fn weights<R: Ring>(variable_count: usize, generators: &[MPoly<R>]) -> Vec<u32> {
    triangular_weights(variable_count, generators).unwrap_or_else(|| vec![1; variable_count])
}

/// If the generators bring in one variable after another: weights under which each has its highest power of that
/// variable in its leading monomial. A monic triangular set is then a Gröbner basis as it stands.
fn triangular_weights<R: Ring>(variable_count: usize, generators: &[MPoly<R>]) -> Option<Vec<u32>> {
    let occurring_in =
        |f: &MPoly<R>| (0..).zip(f.degrees()).filter(|&(_, degree)| degree > 0).map(|(v, _)| v).collect();
    let occurring: Vec<Vec<usize>> = generators.iter().map(occurring_in).collect();
    let degree = |weights: &[u32], monomial: &[u32]| {
        monomial.iter().zip(weights).map(|(&e, &w)| u64::from(e) * u64::from(w)).sum::<u64>()
    };
    // A weight of 0 marks a variable that has not been brought in.
    let mut weights = vec![0u32; variable_count];
    for _ in 0..variable_count {
        let (f, variable) = generators.iter().zip(&occurring).find_map(|(f, variables)| {
            interrupt::poll(10 + variables.len());
            let mut new = variables.iter().copied().filter(|&v| weights[v] == 0);
            new.next().filter(|_| new.next().is_none()).map(|variable| (f, variable))
        })?;
        let top = f.monomials().map(|monomial| monomial[variable]).max()?;
        let lower_terms = f.monomials().filter(|m| m[variable] < top);
        let to_exceed = lower_terms.map(|m| degree(&weights, m) / u64::from(top - m[variable])).max().unwrap_or(0);
        weights[variable] = u32::try_from(to_exceed + 1).ok().filter(|&weight| weight < WEIGHT_LIMIT)?;
    }
    let mut monomials = generators.iter().flat_map(MPoly::monomials);
    monomials.all(|monomial| degree(&weights, monomial) < u64::from(WEIGHT_LIMIT)).then_some(weights)
}
