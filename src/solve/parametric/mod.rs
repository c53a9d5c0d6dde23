//! Systems with parameters, minimal polynomials and change of order, by specializing the parameters and then
//! interpolating or lifting (Schost, section 3; Dahan's thesis, chapter 3). `docs/parameters.md` describes the method.
//!
//! A *fibre* is the set of solutions at one value of the parameters. Its *shape* is its dimension, multiplicities and
//! degrees, and a value is *unlucky* if its shape is not the generic one. The answer's coefficients are grouped in
//! *blocks*: vectors of rational functions with a common denominator, which is stored as the last entry.

mod base_field;
mod call;
mod components;
mod conditions;
mod denominators;
mod exchange;
mod export;
pub(super) mod family;
mod fibre;
mod fibre_lifting;
mod first_fibre;
mod free_variables;
mod generic;
mod graded;
mod grid;
mod images;
mod line;
mod minimal;
mod multivariate;
mod p_adic;
mod pade;
mod proof;
mod rational_functions;
mod reorder;
mod sample_field;
mod series;
mod series_ring;
mod sparse;
mod specialize;
#[cfg(test)]
mod tests;

use base_field::BaseField;
pub use call::solve;
use family::{Family, all_to_ring, other_variables, ring_with_variables, to_ring};
use fibre::ParametricProblem;
use generic::GenericSolution;
pub use minimal::minimal_polynomial;
pub use reorder::{Chain, ReorderOptions, reorder};

use super::solution::{GenericSolutionData, Origin, RurPolynomials};
use super::{Certainty, Component, Rur, Solution, SolveOptions, TriangularForm, TriangularSet};
use crate::arith::{Integers, Rationals};
use crate::mpoly::{MPoly, Polynomial, PolynomialRing};
use crate::runtime::{Error, Result};

/// The variables that are not parameters. Fails if there are none, or if an option is not available with parameters.
fn checked_unknowns(ring: &PolynomialRing, options: &SolveOptions) -> Result<Vec<String>> {
    let unknowns = other_variables(ring, &options.parameters)?;
    if unknowns.is_empty() {
        Err(Error::bad_input("the system has no unknown"))
    } else if options.sigma {
        Err(Error::Unsupported("signatures are given only by solving without parameters".into()))
    } else {
        Ok(unknowns)
    }
}

/// The counts, the RUR and the triangular sets over the field of rational functions in the parameters.
fn generic_solution(field: &mut dyn BaseField, polynomials: &[Polynomial], options: &SolveOptions) -> Result<Solution> {
    let input_ring = polynomials[0].ring();
    let parameters = &options.parameters;
    let unknowns = checked_unknowns(input_ring, options)?;
    let ring = ring_with_variables(input_ring, &[parameters, &unknowns])?;
    let unknowns_ring = ring_with_variables(input_ring, &[&unknowns])?;
    let family = Family::new(&all_to_ring(polynomials, &ring)?, parameters.len())?;
    let polynomials_per_set = options.first.unwrap_or(usize::MAX).min(unknowns.len());
    let problem = ParametricProblem {
        rur: options.first.is_none(),
        triangular: options.triangular.or(options.first.map(|_| TriangularForm::Small)),
        polynomials_per_set,
        escaping_unknowns: family.escaping_unknowns(polynomials_per_set),
        simple: options.simple,
        strategy: options.strategy,
        ..ParametricProblem::shape_only(family, options.error_bits)
    };
    let GenericSolution { shape, blocks } = field.solve(&problem)?;
    let integers = Integers(field.job().clone());
    let (rur_blocks, set_blocks) = blocks.split_at(if problem.rur { shape.pattern.len() } else { 0 });
    let rur_ring = ring_with_variables(input_ring, &[parameters, input_ring.with_fresh_variable().variables()])?;
    let component = |(block, &(multiplicity, point_count)): (&Vec<MPoly<Integers>>, &(usize, usize))| {
        let (tail, base) = block.split_at(point_count * unknowns.len());
        let rows = tail.chunks(point_count).chain([base]).map(|row| export::polynomial(&rur_ring, row, &[]));
        let mut numerators = export::normalized(rows.collect::<Result<_>>()?)?;
        let weights = shape.weights.as_deref().unwrap_or(&[]);
        let form = Polynomial::from_terms(&unknowns_ring, MPoly::linear_form(&integers, weights).terms())?;
        let polynomial = numerators.swap_remove(unknowns.len());
        Ok(Component { multiplicity, points: RurPolynomials { form, polynomial, numerators } })
    };
    let components = rur_blocks.iter().zip(&shape.pattern).map(component).collect::<Result<_>>()?;
    let set = |(blocks, degrees): (_, &Vec<usize>)| {
        Ok(TriangularSet { polynomials: export::triangular_set(&ring, blocks, degrees)? })
    };
    let sets = set_blocks.chunks(polynomials_per_set).zip(&shape.degrees).map(set).collect::<Result<_>>()?;
    let is_finite = shape.dimension <= 0;
    let parameters_ring = ring_with_variables(input_ring, &[parameters])?;
    Ok(Solution {
        ring: unknowns_ring,
        dimension: if is_finite && shape.pattern.is_empty() { -1 } else { shape.dimension },
        common_factor: None,
        certainty: Certainty::Probable { error_bits: options.error_bits },
        rur: (is_finite && problem.rur).then_some(Rur { ring: rur_ring, components }),
        triangular: (is_finite && problem.triangular.is_some()).then_some(sets),
        sigma: None,
        parameters: Some(Box::new(GenericSolutionData {
            exceptional: exceptional_polynomial(&parameters_ring, &blocks, input_ring, &integers)?,
            counts: is_finite.then_some([shape.distinct_count(), shape.count_with_multiplicity()]),
            conditions: None,
            is_verified: false,
            origin: Origin { system: polynomials.to_vec(), options: options.clone() },
        })),
    })
}

/// The product of the distinct denominators of the blocks and of the input, in `ring`, that of the parameters.
fn exceptional_polynomial(
    ring: &PolynomialRing,
    blocks: &[Vec<MPoly<Integers>>],
    input_ring: &PolynomialRing,
    integers: &Integers,
) -> Result<Polynomial> {
    let of_blocks = blocks.iter().map(|block| Polynomial::from_terms(ring, block[block.len() - 1].terms()));
    let of_input = input_ring.denominators().iter().map(|f: &MPoly<Rationals>| {
        to_ring(&Polynomial::from_integers(input_ring, Polynomial::new(input_ring, f.clone()).to_integers()), ring)
    });
    let mut factors = Vec::new();
    for denominator in of_blocks.chain(of_input) {
        let factor = export::normalized(vec![denominator?])?.swap_remove(0);
        if !factors.contains(&factor) {
            factors.push(factor);
        }
    }
    factors.iter().try_fold(Polynomial::constant(ring, 1)?, |product, factor| product.times(factor, &integers.0))
}
