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

use base_field::base_field;
pub use call::solve;
use family::{Family, other_variables};
use fibre::ParametricProblem;
use generic::GenericSolution;
pub use minimal::minimal_polynomial;
pub use reorder::{ReorderOptions, reorder};

use super::conjugates::{relative_form, relative_set};
use super::solution::{GenericSolutionData, Origin, Setting};
use super::{Certainty, Component, Rur, Solution, SolveOptions, TriangularForm};
use crate::arith::{Integers, Rationals};
use crate::factor::resultant_in;
use crate::mpoly::{MPoly, Polynomial, PolynomialRing, all_to_ring, ring_with_variables, to_ring};
use crate::runtime::{Context, Error, Job, Result};

/// The variables that are not parameters, generators first. Fails if there is no unknown, or if an option is not
/// available with parameters.
fn checked_unknowns(ring: &PolynomialRing, options: &SolveOptions) -> Result<Vec<String>> {
    let unknowns = other_variables(ring, &options.parameters)?;
    if unknowns.len() == ring.generators().len() {
        Err(Error::bad_input("the system has no unknown"))
    } else if options.sigma {
        Err(Error::Unsupported("signatures are given only by solving without parameters".into()))
    } else {
        Ok(unknowns)
    }
}

/// The counts, the RUR and the triangular sets over the field of rational functions in the parameters. The polynomials
/// include the tower of their ring. The zeros of the inequations are removed if the solutions are finitely many.
fn generic_solution(
    context: &Context,
    polynomials: &[Polynomial],
    inequations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Solution> {
    let (input_ring, parameters) = (polynomials[0].ring(), &options.parameters);
    let (unknowns, tower_degrees) = (checked_unknowns(input_ring, options)?, input_ring.extension().degrees());
    let ring = ring_with_variables(input_ring, &[parameters, &unknowns])?;
    let family_of = |polynomials| Family::new(&all_to_ring(polynomials, &ring)?, parameters.len());
    let family = family_of(polynomials)?;
    let polynomials_per_set =
        options.first.unwrap_or(usize::MAX).saturating_add(tower_degrees.len()).min(unknowns.len());
    let problem = ParametricProblem {
        rur: options.first.is_none(),
        triangular: options.triangular.or(options.first.map(|_| TriangularForm::Small)),
        polynomials_per_set,
        escaping_unknowns: family.escaping_unknowns(polynomials_per_set),
        simple: options.simple,
        strategy: options.strategy,
        tower_degrees,
        inequations: (!inequations.is_empty()).then(|| family_of(inequations)).transpose()?,
        ..ParametricProblem::shape_only(family, options.error_bits)
    };
    let GenericSolution { shape, blocks } =
        base_field(context, &[polynomials, inequations].concat(), job).solve(&problem)?;
    let (rur_blocks, set_blocks) = blocks.split_at(if problem.rur { shape.pattern.len() } else { 0 });
    let over_field = |names: &[String]| input_ring.over_same_field(&[parameters, names].concat());
    let own_unknowns = &unknowns[problem.tower_degrees.len()..];
    let (rur_ring, set_ring) = (over_field(input_ring.with_fresh_variable().variables())?, over_field(own_unknowns)?);
    let weights = MPoly::linear_form(&Integers(job.clone()), shape.weights.as_deref().unwrap_or(&[]));
    let component = |(block, &(multiplicity, point_count)): (&Vec<MPoly<Integers>>, &(usize, usize))| {
        let form = relative_form(&weights, problem.tower_degrees.len());
        let form = Polynomial::from_terms(&input_ring.over_same_field(own_unknowns)?, form.terms())?;
        Ok(Component { multiplicity, points: export::rur(&rur_ring, form, block, point_count)? })
    };
    let components = rur_blocks.iter().zip(&shape.pattern).map(component).collect::<Result<_>>()?;
    let set = |(blocks, degrees): (_, &Vec<usize>)| {
        let absolute = all_to_ring(&export::triangular_set(&ring, blocks, degrees)?, &set_ring)?;
        relative_set(absolute, problem.triangular.unwrap_or(TriangularForm::Small), job)
    };
    let sets = set_blocks.chunks(polynomials_per_set).zip(&shape.degrees).map(set).collect::<Result<_>>()?;
    let (is_finite, degree) = (shape.dimension <= 0, input_ring.extension().degree());
    let parameters_ring = ring_with_variables(input_ring, &[parameters])?;
    Ok(Solution {
        ring: input_ring.with_variables(own_unknowns)?,
        dimension: if is_finite && shape.pattern.is_empty() { -1 } else { shape.dimension },
        common_factor: None,
        certainty: Certainty::Probable { error_bits: options.error_bits },
        rur: (is_finite && problem.rur).then_some(Rur { ring: rur_ring, components }),
        triangular: (is_finite && problem.triangular.is_some()).then_some(sets),
        sigma: None,
        parameters: Some(Box::new(GenericSolutionData {
            exceptional: exceptional_polynomial(context, &parameters_ring, &blocks, input_ring, job)?,
            counts: is_finite.then_some([shape.distinct_count() / degree, shape.count_with_multiplicity() / degree]),
            conditions: None,
            is_verified: false,
            origin: Origin { system: polynomials.to_vec(), options: options.clone() },
        })),
        setting: Setting::new(input_ring)?,
        decomposition: None,
    })
}

/// The product of the conjugates over the prime field, in `ring`, that of the parameters.
fn norm(context: &Context, f: &Polynomial, ring: &PolynomialRing, job: &Job) -> Result<Polynomial> {
    let mut norm = f.clone();
    for (level, minimal) in f.ring().tower().iter().enumerate().rev() {
        if norm.degrees()[level] > 0 {
            norm = resultant_in(context, minimal, &norm, level, job)?;
        }
    }
    to_ring(&norm, ring)
}

/// The product of the distinct denominators of the blocks and of the input, in `ring`, that of the parameters.
fn exceptional_polynomial(
    context: &Context,
    ring: &PolynomialRing,
    blocks: &[Vec<MPoly<Integers>>],
    input_ring: &PolynomialRing,
    job: &Job,
) -> Result<Polynomial> {
    let of_blocks = blocks.iter().map(|block| Polynomial::from_terms(ring, block[block.len() - 1].terms()));
    let of_input = input_ring
        .denominators()
        .iter()
        .map(|f: &MPoly<Rationals>| norm(context, &Polynomial::new(input_ring, f.clone()), ring, job));
    let mut factors = Vec::new();
    for denominator in of_blocks.chain(of_input) {
        let factor = export::normalized(vec![denominator?])?.swap_remove(0);
        if !factors.contains(&factor) {
            factors.push(factor);
        }
    }
    factors.iter().try_fold(Polynomial::constant(ring, 1)?, |product, factor| product.times(factor, job))
}
