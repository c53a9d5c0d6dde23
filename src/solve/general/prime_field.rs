//! The answer over a prime field: the RUR that [`modular`] finds, its irreducible components and its equiprojectable
//! decomposition. If a large system took shortcuts, simple points are proved by substitution.

use rug::Integer;

use super::component::ModularComponent;
use super::conversion::{ModularSet, sets_in_form};
use super::modular::{self, ModularOptions, ModularSolution, Solved};
use super::system::IntegerSystem;
use super::{certify, plane_curves};
use crate::arith::{PrimeField, Random};
use crate::factor::finite::irreducible_factors;
use crate::linalg::MatrixKernels;
use crate::mpoly::Polynomial;
use crate::poly::subresultant::SubresultantField;
use crate::runtime::Result;
use crate::solve::answer::{Answer, ExactComponent, ExactSet, IntegerRur};
use crate::solve::{Certainty, SolveOptions, TriangularForm};
use crate::triangular::ShapeForm;

pub fn solve<F: MatrixKernels + SubresultantField>(
    field: &F,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    random: &mut Random,
) -> Result<Answer> {
    let equations = IntegerSystem::new(polynomials)?;
    let error_bits = Some(options.error_bits).filter(|_| !options.certify);
    let modular_options = ModularOptions { error_bits, has_sparse_form: true, ..ModularOptions::default() };
    let are_plane_curves = plane_curves::suits(&equations) && field.characteristic().to_u64().is_some();
    let in_plane = are_plane_curves.then(|| plane_curves::solve(field, &equations, random)).transpose()?.flatten();
    let (mut components, is_proved) = match in_plane {
        Some(components) if components.is_empty() => return Ok(Answer::new(-1, Certainty::Proved)),
        Some(components) => (components, true),
        None => match modular::solve(field, equations.image(field), modular_options, random)? {
            Solved { solution: ModularSolution::Dimension(dimension), is_proved } => {
                return Ok(Answer::new(dimension.value(), Certainty::new(is_proved, options.error_bits)));
            }
            Solved { solution: ModularSolution::Points(_, components), is_proved } => (components, is_proved),
        },
    };
    let is_proved = match &components[..] {
        // Even an incomplete basis bounds the number of solutions, and as many have been found.
        [simple @ ModularComponent { multiplicity: 1, .. }] if !is_proved => {
            if !certify::are_solutions(field, &equations, simple)? {
                return solve(field, polynomials, &options.clone().certify(true), random);
            }
            true
        }
        _ => is_proved,
    };
    components.retain(|component| !options.simple || component.multiplicity == 1);
    if options.irreducible {
        for ModularComponent { multiplicity, form, points } in std::mem::take(&mut components) {
            let mut factors = irreducible_factors(field, &points.polynomial, random)?;
            factors.sort_by_cached_key(|factor| (factor.len(), to_integers(field, factor)));
            let restricted = factors.into_iter().map(|factor| points.restricted(field, factor));
            components.extend(restricted.map(|points| ModularComponent { multiplicity, form: form.clone(), points }));
        }
    }
    let mut answer = Answer::new(0, Certainty::new(is_proved, options.error_bits));
    let points: Vec<_> = components.iter().map(|component| component.points.clone()).collect();
    for (form, group) in options.triangular_groups(&points) {
        answer.triangular.extend(triangular_sets(field, group, form)?);
    }
    for ModularComponent { multiplicity, form, points } in components {
        let set = points.numerators(field).lifted(field);
        let rur = IntegerRur { form: form.into_nonzero(|c| field.lift(&c)), set };
        answer.components.push(ExactComponent { multiplicity, rur });
    }
    Ok(answer)
}

fn to_integers<F: PrimeField>(field: &F, row: &[F::Elem]) -> Vec<Integer> {
    row.iter().map(|c| field.lift(c)).collect()
}

/// The equiprojectable decomposition of the points.
pub fn triangular_sets<F: MatrixKernels + PrimeField>(
    field: &F,
    points: &[ShapeForm<F::Elem>],
    form: TriangularForm,
) -> Result<Vec<ExactSet>> {
    let lift = |flat: Vec<F::Elem>| flat.iter().map(|c| field.lift(c).into()).collect();
    let sets = sets_in_form(field, points, form)?.into_iter();
    Ok(sets
        .map(|ModularSet { degrees, polynomials }| ExactSet {
            degrees,
            polynomials: polynomials.into_iter().map(lift).collect(),
        })
        .collect())
}
