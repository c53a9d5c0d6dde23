//! Two curves over a prime field. No step can go wrong by chance, so every result is proved.

use rug::Integer;

use super::curves::Curves;
use super::export::{DenseSet, Part, dense_set, exact_set};
use super::form::part_along_t;
use super::groups::{self, Label, Wanted, isolated};
use super::irreducible::{split_part, split_set};
use super::search::{Search, search};
use super::small_field;
use crate::arith::{PrimeField, Random};
use crate::mpoly::MPoly;
use crate::poly::subresultant::SubresultantField;
use crate::poly::{bivariate, common_factor};
use crate::runtime::{Error, Result};
use crate::solve::answer::{Answer, ExactComponent};
use crate::solve::{Certainty, SolveOptions, TriangularForm};
use crate::triangular::SmallSet;

pub fn solve<F: SubresultantField>(
    field: &F,
    input: [Vec<Vec<Integer>>; 2],
    options: &SolveOptions,
    random: &mut Random,
) -> Result<Answer> {
    let [f, g] = input.map(|rows| bivariate::reduce(field, &rows));
    let mut curves = Curves { f, g, common: None };
    let Search { along_x, form, along_form } = loop {
        match search(field, &curves, random)? {
            Some(found) => break found,
            None if curves.common.is_some() => return Err(Error::internal("a common factor is left")),
            None => {
                let common = common_factor::gcd(field, &curves.f, &curves.g)?;
                let [f, g] = [&curves.f, &curves.g].map(|curve| bivariate::div_exact(field, curve, &common));
                curves = Curves { f: f?, g: g?, common: Some(common) };
            }
        }
    };
    let along = curves.along(field, form)?;
    let degree = bivariate::total_degree(&curves.f).max(bivariate::total_degree(&curves.g));
    if options.sigma && (!along_form.separates() || field.characteristic() <= degree) {
        let needs = "a characteristic above the curves' degrees, and a linear form that separates the points";
        return Err(Error::Unsupported(format!("the sigma-decomposition needs {needs}")));
    }
    let lift_part = |part: Part<F::Elem>| -> Result<_> {
        let Part { form, polynomial, numerators } = form.restore(field, part)?;
        let numerators = numerators.map(|row| lift(field, &row));
        Ok(Part { form: lift_rows(field, &form), polynomial: lift(field, &polynomial), numerators })
    };
    let mut answer = Answer {
        common_factor: curves.common.as_ref().map(|rows| MPoly::from_rows(lift_rows(field, rows))),
        ..Answer::new(curves.common.is_some().into(), Certainty::Proved)
    };
    let mut parts = Vec::new();
    if along_form.separates() {
        let wanted = Wanted { simple: options.simple, sigma: options.sigma, dropped: false };
        for group in groups::along_form(field, &along, along_form.pieces, wanted)? {
            let part = part_along_t(field, group.union(field)?);
            match group.label {
                Label::Sigma(signature) => answer.sigma.push((signature, lift_part(part)?.into())),
                _ => parts.push((group.pieces[0].order, part)),
            }
        }
    } else {
        let mut pieces = small_field::resolve(field, &along, along_form, random)?;
        pieces.retain(|piece| !options.simple || piece.order == 1);
        parts = small_field::parts(field, &isolated(field, &along, pieces)?)?;
    }
    for (multiplicity, part) in parts {
        let pieces = if options.irreducible { split_part(field, &part, random)? } else { vec![part] };
        let mut pieces = pieces.into_iter().map(lift_part).collect::<Result<Vec<_>>>()?;
        pieces.sort_by_cached_key(|piece| (piece.polynomial.len(), piece.polynomial.clone()));
        answer.components.extend(pieces.into_iter().map(|piece| ExactComponent { multiplicity, rur: piece.into() }));
    }
    if let Some(scaling) = options.triangular {
        for group in groups::along_x(field, &curves, along_x.pieces, options.simple)? {
            let sets = match options.irreducible {
                true => group
                    .pieces
                    .iter()
                    .map(|piece| split_set(field, &piece.set, random))
                    .collect::<Result<Vec<_>>>()?
                    .concat(),
                false => vec![group.union(field)?],
            };
            let mut sets = sets.iter().map(|set| lift_set(field, set, scaling)).collect::<Result<Vec<_>>>()?;
            sets.sort_by_cached_key(|set| (set.0.len(), set.clone()));
            answer.triangular.extend(sets.into_iter().map(exact_set));
        }
    }
    Ok(answer)
}

fn lift<F: PrimeField>(field: &F, row: &[F::Elem]) -> Vec<Integer> {
    row.iter().map(|c| field.lift(c)).collect()
}

fn lift_rows<F: PrimeField>(field: &F, rows: &[Vec<F::Elem>]) -> Vec<Vec<Integer>> {
    rows.iter().map(|row| lift(field, row)).collect()
}

fn lift_set<F: PrimeField>(field: &F, set: &SmallSet<F::Elem>, scaling: TriangularForm) -> Result<DenseSet> {
    let fibre = match scaling {
        TriangularForm::Small => set.fibre(field),
        TriangularForm::Monic => {
            set.to_monic(field)?.ok_or_else(|| Error::internal("a base has a multiple root"))?.fibre
        }
    };
    Ok(dense_set(lift(field, &set.base), lift_rows(field, &fibre)))
}
