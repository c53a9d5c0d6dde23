//! Confirms at a fresh prime that a system over Q has no solution, or a set of positive dimension. Each half of the
//! test needs less than a whole Gröbner basis of the system.

use super::error_bounds::SHORTCUT_ERROR_BITS;
use super::modular::Dimension;
use super::system::IntegerSystem;
use crate::arith::{Field, FiniteField, Fp, Random, Ring};
use crate::groebner::{F4Options, Generators, has_dimension_at_most};
use crate::mpoly::{MPoly, total_degree};
use crate::runtime::Result;

fn options(random: &mut Random) -> F4Options<'_> {
    F4Options { chance: Some((random, SHORTCUT_ERROR_BITS)), is_traced: false }
}

/// Whether the dimension that the first prime gave shows at this one too.
pub fn agrees(field: &Fp, equations: &IntegerSystem, dimension: &Dimension, random: &mut Random) -> Result<bool> {
    // The dimension of a cone can only rise modulo a prime, so the first one has bounded it.
    let is_homogeneous =
        |f: &MPoly<_>| f.monomials().all(|monomial| total_degree(monomial) == total_degree(f.monomial(0)));
    let is_at_most = equations.polynomials.iter().all(is_homogeneous)
        || has_dimension_at_most(field, equations.image(field), dimension.value(), options(random))?;
    match &dimension.free_variables {
        Some(free) if is_at_most => has_solution_at_random_values(field, equations, free, random),
        _ => Ok(is_at_most),
    }
}

/// If it does, these unknowns are almost surely independent, and the dimension is at least their number.
fn has_solution_at_random_values(
    field: &Fp,
    equations: &IntegerSystem,
    free: &[usize],
    random: &mut Random,
) -> Result<bool> {
    let values: Vec<u64> = free.iter().map(|_| field.random(random)).collect();
    let term = |(monomial, c): (&[u32], _)| {
        let mut monomial = monomial.to_vec();
        let powers = free
            .iter()
            .zip(&values)
            .map(|(&variable, &value)| field.word.pow(value, std::mem::take(&mut monomial[variable]).into()));
        let c = powers.fold(field.integer(c), |product, power| field.mul(&product, &power));
        (monomial, c)
    };
    let specialized: Vec<_> = equations
        .polynomials
        .iter()
        .map(|f| MPoly::from_terms(field, equations.variable_count, f.terms().map(term)))
        .collect();
    Ok(!has_dimension_at_most(field, Generators::new(equations.variable_count, &specialized), -1, options(random))?)
}
