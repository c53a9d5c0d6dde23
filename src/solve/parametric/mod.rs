//! Systems with parameters, minimal polynomials and change of order. `docs/parameters.md` describes the method.

mod base_field;
mod export;
mod family;
mod fibre;
mod free_variables;
mod generic;
mod grid;
mod line;
mod minimal;
mod rational_functions;
mod reorder;
mod sample_field;
mod series;

use base_field::BaseField;
pub use base_field::{OverPrimeField, OverRationals};
use family::{Family, all_moved, moved, others, ring_in};
use fibre::Problem;
use generic::Generic;
pub use minimal::minimal_polynomial;
pub use reorder::{Chain, ReorderOptions, reorder};

use super::solution::{Parameters, RootMap};
use super::{Certainty, Component, Rur, Solution, SolveOptions, TriangularForm, TriangularSet};
use crate::arith::{Integers, Rationals};
use crate::mpoly::{MPoly, Polynomial, PolynomialRing};
use crate::runtime::{Error, Result};

/// The unknowns, if the options make sense for a result that is interpolated.
fn unknowns(ring: &PolynomialRing, options: &SolveOptions) -> Result<Vec<String>> {
    let unknowns = others(ring, &options.parameters)?;
    if unknowns.is_empty() {
        Err(Error::bad_input("the system has no unknown"))
    } else if options.sigma || options.irreducible {
        Err(Error::Unsupported(
            "signatures and irreducible components are given only by solving without parameters".into(),
        ))
    } else {
        Ok(unknowns)
    }
}

pub fn solve(field: &mut dyn BaseField, polynomials: &[Polynomial], options: &SolveOptions) -> Result<Solution> {
    let (given, names) = (polynomials[0].ring(), &options.parameters);
    let unknowns = unknowns(given, options)?;
    let (ring, own) = (ring_in(given, &[names, &unknowns])?, ring_in(given, &[&unknowns])?);
    let family = Family::new(&all_moved(polynomials, &ring)?, names.len())?;
    let levels = options.first.unwrap_or(usize::MAX).min(unknowns.len());
    let problem = Problem {
        rur: options.first.is_none(),
        triangular: options.triangular.or(options.first.map(|_| TriangularForm::Small)),
        levels,
        poles: family.unbounded_beyond(levels),
        simple: options.simple,
        strategy: options.strategy,
        ..Problem::counting(family, options.error_bits)
    };
    let Generic { shape, blocks } = field.solve(&problem)?;
    let integers = Integers(field.job().clone());
    let (parts, sets) = blocks.split_at(if problem.rur { shape.pattern.len() } else { 0 });
    let line = ring_in(given, &[names, given.with_fresh_variable().variables()])?;
    let component = |(block, &(multiplicity, len)): (&Vec<MPoly<Integers>>, &(usize, usize))| {
        let (tail, base) = block.split_at(len * unknowns.len());
        let rows = tail.chunks(len).chain([base]).map(|row| export::polynomial(&line, row, &[]));
        let mut numerators = export::normalized(rows.collect::<Result<_>>()?)?;
        let form = Polynomial::from_terms(
            &own,
            MPoly::linear_form(&integers, shape.weights.as_deref().unwrap_or(&[])).terms(),
        )?;
        let polynomial = numerators.swap_remove(unknowns.len());
        Ok(Component { multiplicity, points: RootMap { form, polynomial, numerators } })
    };
    let components = parts.iter().zip(&shape.pattern).map(component).collect::<Result<_>>()?;
    let set =
        |(blocks, degrees): (_, &Vec<usize>)| Ok(TriangularSet { polynomials: export::set(&ring, blocks, degrees)? });
    let sets = sets.chunks(problem.levels).zip(&shape.degrees).map(set).collect::<Result<_>>()?;
    let is_finite = shape.dimension <= 0;
    let counts = shape.pattern.iter().fold([0; 2], |[distinct, all], (m, len)| [distinct + len, all + m * len]);
    Ok(Solution {
        ring: own,
        dimension: if is_finite && shape.pattern.is_empty() { -1 } else { shape.dimension },
        common_factor: None,
        certainty: Certainty::Probable { error_bits: options.error_bits },
        rur: (is_finite && problem.rur).then_some(Rur { ring: line, components }),
        triangular: (is_finite && problem.triangular.is_some()).then_some(sets),
        sigma: None,
        parameters: Some(Parameters {
            exceptional: denominators(&ring_in(given, &[names])?, &blocks, given, &integers)?,
            counts: is_finite.then_some(counts),
        }),
    })
}

/// The product of the distinct denominators of the blocks and of the input.
fn denominators(
    ring: &PolynomialRing,
    blocks: &[Vec<MPoly<Integers>>],
    given: &PolynomialRing,
    integers: &Integers,
) -> Result<Polynomial> {
    let of_blocks = blocks.iter().map(|block| Polynomial::from_terms(ring, block[block.len() - 1].terms()));
    let cleared = |f: &MPoly<Rationals>| {
        moved(&Polynomial::from_integers(given, Polynomial::new(given, f.clone()).to_integers()), ring)
    };
    let mut factors = Vec::new();
    for denominator in of_blocks.chain(given.denominators().iter().map(cleared)) {
        let own = export::normalized(vec![denominator?])?;
        factors.extend(own.into_iter().filter(|own| !factors.contains(own)).collect::<Vec<_>>());
    }
    factors.iter().try_fold(Polynomial::constant(ring, 1)?, |product, factor| product.times(factor, &integers.0))
}
