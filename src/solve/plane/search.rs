//! The search for a linear form that separates the points, over a prime field.

use std::collections::HashSet;

use super::curves::Curves;
use super::form::Form;
use super::projection::{Known, Projection};
use crate::arith::{PrimeField, Random};
use crate::factor::finite::roots;
use crate::poly::bivariate::lead;
use crate::poly::dense::{self, degree, squarefree_decomposition};
use crate::poly::subresultant::{SubresultantField, SubresultantIndices};
use crate::runtime::{Error, Result};
use crate::triangular::PlaneElimination;

/// This many forms are tried even if they cannot separate, to find a good one to split further.
const ALWAYS_TRIED: usize = 3;

pub struct Search<E> {
    pub along_x: Projection<E>,
    /// The first form that separates, or in a field that has none, one with many fibres.
    pub form: Form,
    pub along_form: Projection<E>,
}

fn usual_needs() -> SubresultantIndices {
    [(1, true)].into()
}

/// `None` if the curves have a common factor.
pub fn search<F: SubresultantField>(
    field: &F,
    curves: &Curves<F::Elem>,
    random: &mut Random,
) -> Result<Option<Search<F::Elem>>> {
    let Some(along_x) = Projection::new(field, curves, &usual_needs(), Known::Nothing)? else { return Ok(None) };
    let better = if along_x.separates() { None } else { search_others(field, curves, &along_x, random)? };
    let (form, along_form) = better.unwrap_or_else(|| (Form::X, along_x.clone()));
    Ok(Some(Search { along_x, form, along_form }))
}

/// The projection along `x` has counted the points, so a form separates if its resultant has that many roots.
fn search_others<F: SubresultantField>(
    field: &F,
    curves: &Curves<F::Elem>,
    along_x: &Projection<F::Elem>,
    random: &mut Random,
) -> Result<Option<(Form, Projection<F::Elem>)>> {
    let (points, p) = (along_x.points(), field.characteristic().to_u64().unwrap_or(u64::MAX));
    let rational = if p < points.pow(2) as u64 { rational_points(field, along_x, random)? } else { Vec::new() };
    let may_separate = |form: Form| {
        let mut values = HashSet::new();
        rational.iter().all(|point| values.insert(field.lift(&form.evaluate(field, point))))
    };
    let coprime = || Error::internal("a change of coordinates made a common factor");
    let (mut best, mut most, mut asymptotic) = (None, along_x.fibres(), Vec::new());
    for (tried, form) in Form::others(p).enumerate() {
        field.job().check()?;
        if tried >= ALWAYS_TRIED && !may_separate(form) {
            continue;
        }
        let along = curves.along(field, form)?;
        if dense::gcd(field, lead(&along.f), lead(&along.g))?.len() > 1 {
            asymptotic.push(form);
            continue;
        }
        let elimination = PlaneElimination::new(field, &along.f, &along.g, &usual_needs())?.ok_or_else(coprime)?;
        let parts = squarefree_decomposition(field, &elimination.resultant)?;
        let fibres: usize = parts.iter().map(|(part, _)| degree(part)).sum();
        if fibres == points {
            return Ok(Some((form, Projection::with_parts(elimination, parts)?)));
        } else if fibres > most {
            (best, most) = (Some(form), fibres);
        }
    }
    let mut chosen = None;
    most = along_x.fibres();
    for form in best.into_iter().chain(asymptotic) {
        let projection =
            Projection::new(field, &curves.along(field, form)?, &usual_needs(), Known::Nothing)?.ok_or_else(coprime)?;
        if projection.fibres() > most {
            most = projection.fibres();
            chosen = Some((form, projection));
        }
    }
    Ok(chosen)
}

/// The points with both coordinates in the field. They rule out most forms of a small field at no cost.
fn rational_points<F: PrimeField>(
    field: &F,
    along_x: &Projection<F::Elem>,
    random: &mut Random,
) -> Result<Vec<[F::Elem; 2]>> {
    let mut points = Vec::new();
    for set in along_x.pieces.iter().map(|piece| &piece.set) {
        for x in roots(field, &set.base, random)? {
            let fibre: Vec<_> = set.fibre.iter().map(|row| dense::evaluate(field, row, &x)).collect();
            points.extend(roots(field, &fibre, random)?.into_iter().map(|y| [x.clone(), y]));
        }
    }
    Ok(points)
}
