//! Solves two curves over a prime field, by the direct algorithm of Mehrabi's thesis, section 2.3, extended to
//! multiplicities and to small characteristic. Random choices affect only the time, so every result is proved.

use rug::Integer;

use super::curves::Curves;
use super::dense_results::{DenseRur, DenseSet};
use super::form::rur_in_t;
use super::irreducible::{split_rur, split_set};
use super::partition::{self, Label, PartitionOptions, isolated_points};
use super::separating_form::{FormChoice, choose_form};
use super::small_field;
use crate::arith::{PrimeField, Random};
use crate::mpoly::MPoly;
use crate::poly::subresultant::SubresultantField;
use crate::poly::{bivariate, common_factor};
use crate::runtime::{Error, Result};
use crate::solve::answer::{Answer, ExactComponent, ExactSet};
use crate::solve::{Certainty, SolveOptions, TriangularForm};
use crate::triangular::SmallSet;

pub fn solve<F: SubresultantField>(
    field: &F,
    input: [Vec<Vec<Integer>>; 2],
    options: &SolveOptions,
    random: &mut Random,
) -> Result<Answer> {
    solve_reduced(field, input.map(|rows| bivariate::reduce(field, &rows)), options, random)
}

/// [`solve`] for curves whose coefficients lie in the field already.
pub fn solve_reduced<F: SubresultantField>(
    field: &F,
    [f, g]: [Vec<Vec<F::Elem>>; 2],
    options: &SolveOptions,
    random: &mut Random,
) -> Result<Answer> {
    let mut curves = Curves { f, g, common: None };
    let FormChoice { x_projection, form, form_projection } = loop {
        match choose_form(field, &curves, random)? {
            Some(choice) => break choice,
            None if curves.common.is_some() => return Err(Error::internal("a common factor is left")),
            None => {
                let common = common_factor::gcd(field, &curves.f, &curves.g)?;
                let [f, g] = [&curves.f, &curves.g].map(|curve| bivariate::div_exact(field, curve, &common));
                curves = Curves { f: f?, g: g?, common: Some(common) };
            }
        }
    };
    let transformed = curves.in_coordinates_of(field, form)?;
    let max_degree = bivariate::total_degree(&curves.f).max(bivariate::total_degree(&curves.g));
    if options.sigma && (!form_projection.separates() || field.characteristic() <= max_degree) {
        let requirement = "a characteristic above the curves' degrees, and a linear form that separates the points";
        return Err(Error::Unsupported(format!("the sigma-decomposition needs {requirement}")));
    }
    let export_rur = |rur: DenseRur<F::Elem>| -> Result<_> {
        let DenseRur { form, polynomial, numerators } = form.restore_coordinates(field, rur)?;
        let numerators = numerators.map(|row| integer_row(field, &row));
        Ok(DenseRur { form: integer_rows(field, &form), polynomial: integer_row(field, &polynomial), numerators })
    };
    let mut answer = Answer {
        common_factor: curves.common.as_ref().map(|rows| MPoly::from_rows(integer_rows(field, rows))),
        ..Answer::new(curves.common.is_some().into(), Certainty::Proved)
    };
    let partition_options =
        PartitionOptions { simple_only: options.simple, sigma: options.sigma, include_omitted: false };
    let mut components = Vec::new();
    if form_projection.separates() {
        for class in
            partition::by_multiplicity_and_signature(field, &transformed, form_projection.pieces, partition_options)?
        {
            let rur = rur_in_t(field, class.union(field)?);
            match class.label {
                Label::Sigma(signature) => answer.sigma.push((signature, export_rur(rur)?.into())),
                _ => components.push((class.pieces[0].order, rur)),
            }
        }
    } else {
        let mut pieces = small_field::split_by_multiplicity(field, &transformed, form_projection, random)?;
        pieces.retain(|piece| !options.simple || piece.order == 1);
        components = small_field::rur_components(field, &isolated_points(field, &transformed, pieces)?)?;
    }
    for (multiplicity, rur) in components {
        let pieces = if options.irreducible { split_rur(field, &rur, random)? } else { vec![rur] };
        let mut pieces = pieces.into_iter().map(export_rur).collect::<Result<Vec<_>>>()?;
        pieces.sort_by_cached_key(|piece| (piece.polynomial.len(), piece.polynomial.clone()));
        answer.components.extend(pieces.into_iter().map(|piece| ExactComponent { multiplicity, rur: piece.into() }));
    }
    if let Some(scaling) = options.triangular {
        for class in partition::by_fibre_size(field, &curves, x_projection.pieces, partition_options)? {
            let sets = match options.irreducible {
                true => class
                    .pieces
                    .iter()
                    .map(|piece| split_set(field, &piece.set, random))
                    .collect::<Result<Vec<_>>>()?
                    .concat(),
                false => vec![class.union(field)?],
            };
            let mut sets = sets.iter().map(|set| export_set(field, set, scaling)).collect::<Result<Vec<_>>>()?;
            sets.sort_by_cached_key(|set| (set.base.len(), set.clone()));
            answer.triangular.extend(sets.into_iter().map(ExactSet::from));
        }
    }
    Ok(answer)
}

/// The least non-negative residues.
fn integer_row<F: PrimeField>(field: &F, row: &[F::Elem]) -> Vec<Integer> {
    row.iter().map(|c| field.lift(c)).collect()
}

fn integer_rows<F: PrimeField>(field: &F, rows: &[Vec<F::Elem>]) -> Vec<Vec<Integer>> {
    rows.iter().map(|row| integer_row(field, row)).collect()
}

fn export_set<F: PrimeField>(field: &F, set: &SmallSet<F::Elem>, scaling: TriangularForm) -> Result<DenseSet> {
    let fibre = match scaling {
        TriangularForm::Small => set.fibre(field),
        TriangularForm::Monic => {
            set.to_monic(field)?.ok_or_else(|| Error::internal("a base has a multiple root"))?.fibre
        }
    };
    Ok(DenseSet::from_integers(integer_row(field, &set.base), integer_rows(field, &fibre)))
}
