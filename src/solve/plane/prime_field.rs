//! Two curves over a prime field. No step can go wrong by chance, so every result is proved.

use rug::Integer;

use super::answer::{Answer, DenseSet, Part, dense_set};
use super::curves::Curves;
use super::form::part_along_t;
use super::projection::{by_multiplicity, equiprojectable, isolated};
use super::search::{Search, search};
use super::small_field;
use crate::arith::{PrimeField, Random};
use crate::error::{Error, Result};
use crate::poly::subresultant::Eliminate;
use crate::poly::{bivariate, common_factor};
use crate::solve::{Certainty, SolveOptions, TriangularForm};
use crate::triangular::SmallSet;

pub fn solve<F: Eliminate>(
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
    let (along, separates) = (curves.along(field, form)?, along_form.separates());
    let mut pieces =
        if separates { along_form.pieces } else { small_field::resolve(field, &along, along_form, random)? };
    pieces.retain(|piece| !options.simple || piece.order == 1);
    let pieces = isolated(field, &along, pieces)?;
    let parts = if separates {
        by_multiplicity(field, &pieces)?.into_iter().map(|(order, set)| part_along_t(field, order, set)).collect()
    } else {
        small_field::parts(field, &pieces)?
    };
    let lift_part = |part: Part<F::Elem>| {
        let Part { multiplicity, form, polynomial, numerators } = form.restore(field, part)?;
        let numerators = numerators.map(|row| lift(field, &row));
        Ok(Part { multiplicity, form: lift_rows(field, &form), polynomial: lift(field, &polynomial), numerators })
    };
    let triangular = options.triangular.map(|scaling| {
        let sets = equiprojectable(field, &curves, along_x.pieces, options.simple)?;
        sets.iter().map(|set| lift_set(field, set, scaling)).collect::<Result<Vec<_>>>()
    });
    Ok(Answer {
        common_factor: curves.common.as_ref().map(|rows| lift_rows(field, rows)),
        certainty: Certainty::Proved,
        parts: parts.into_iter().map(lift_part).collect::<Result<_>>()?,
        triangular: triangular.transpose()?,
    })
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
