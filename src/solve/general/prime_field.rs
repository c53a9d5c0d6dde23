//! The answer over a prime field: the RUR that [`modular`] finds, its irreducible components and its equiprojectable
//! decomposition. It is always proved.

use rug::Integer;

use super::component::ModularComponent;
use super::conversion::{ModularSet, sets_in_form};
use super::modular::{self, ModularSolution};
use super::system::IntegerSystem;
use crate::arith::{PrimeField, Random};
use crate::factor::finite::irreducible_factors;
use crate::linalg::MatrixKernels;
use crate::mpoly::Polynomial;
use crate::runtime::Result;
use crate::solve::answer::{Answer, ExactComponent, ExactSet, IntegerRur};
use crate::solve::{Certainty, SolveOptions, TriangularForm};
use crate::triangular::{ShapeForm, SmallSet};

pub fn solve<F: MatrixKernels + PrimeField>(
    field: &F,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    random: &mut Random,
) -> Result<Answer> {
    let mut components = match modular::solve(field, &IntegerSystem::new(polynomials)?, None, random)? {
        ModularSolution::Dimension(dimension) => return Ok(Answer::new(dimension, Certainty::Proved)),
        ModularSolution::Points(_, components) => components,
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
    let mut answer = Answer::new(0, Certainty::Proved);
    let points: Vec<_> = components.iter().map(|component| component.points.clone()).collect();
    for (form, group) in options.triangular_groups(&points) {
        answer.triangular.extend(triangular_sets(field, group, form)?);
    }
    for ModularComponent { multiplicity, form, points } in components {
        let SmallSet { tail, base } = points.numerators(field);
        let set = SmallSet {
            tail: tail.iter().map(|row| to_integers(field, row)).collect(),
            base: to_integers(field, &base),
        };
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
