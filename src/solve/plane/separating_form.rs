//! Finds a separating linear form over a prime field (Mehrabi and Schost, section 2.2, defines general position).
//!
//! The projection to `x` counts the points. Forms are then tried in a fixed order, until the resultant has as many
//! distinct roots as there are points.

use std::collections::HashSet;

use super::curves::Curves;
use super::form::Form;
use super::projection::{Assumption, Projection};
use crate::arith::{PrimeField, Random};
use crate::factor::finite::roots;
use crate::poly::bivariate::lead;
use crate::poly::dense::{self, degree, squarefree_decomposition};
use crate::poly::subresultant::{SubresultantField, SubresultantIndices};
use crate::runtime::{Error, Result};
use crate::triangular::PlaneElimination;

/// This many forms are tried even if they are known not to separate, since `small_field` needs a form with many fibres.
const MIN_FORMS_TRIED: usize = 3;

/// The chosen form, and the projections of the points to `x` and to that form.
pub struct FormChoice<E> {
    pub x_projection: Projection<E>,
    /// The first form that separates, or in a field that has none, one with many fibres.
    pub form: Form,
    pub form_projection: Projection<E>,
}

/// Curves in general position usually need only the subresultant of index 1, with all its coefficients.
fn default_subresultants() -> SubresultantIndices {
    [(1, true)].into()
}

/// Chooses the form. `None` if the curves have a common factor.
pub fn choose_form<F: SubresultantField>(
    field: &F,
    curves: &Curves<F::Elem>,
    random: &mut Random,
) -> Result<Option<FormChoice<F::Elem>>> {
    let Some(x_projection) = Projection::new(field, curves, &default_subresultants(), Assumption::None)? else {
        return Ok(None);
    };
    let better = if x_projection.separates() { None } else { try_other_forms(field, curves, &x_projection, random)? };
    let (form, form_projection) = better.unwrap_or_else(|| (Form::X, x_projection.clone()));
    Ok(Some(FormChoice { x_projection, form, form_projection }))
}

/// The first form after `x` that separates, or else the one tried with the most fibres. `None` if no form separates or
/// has more fibres than `x`.
fn try_other_forms<F: SubresultantField>(
    field: &F,
    curves: &Curves<F::Elem>,
    x_projection: &Projection<F::Elem>,
    random: &mut Random,
) -> Result<Option<(Form, Projection<F::Elem>)>> {
    let point_count = x_projection.points();
    let p = field.characteristic().to_u64().unwrap_or(u64::MAX);
    let rational =
        if p < point_count.pow(2) as u64 { rational_points(field, x_projection, random)? } else { Vec::new() };
    let may_separate = |form: Form| {
        let mut values = HashSet::new();
        rational.iter().all(|point| values.insert(field.lift(&form.evaluate(field, point))))
    };
    let not_coprime = || Error::internal("a change of coordinates made a common factor");
    let mut best = None;
    let mut max_fibres = x_projection.fibre_count();
    let mut forms_with_asymptotes = Vec::new();
    for (tried, form) in Form::alternatives_to_x(p).enumerate() {
        field.job().check()?;
        if tried >= MIN_FORMS_TRIED && !may_separate(form) {
            continue;
        }
        let transformed = curves.in_coordinates_of(field, form)?;
        if dense::gcd(field, lead(&transformed.f), lead(&transformed.g))?.len() > 1 {
            forms_with_asymptotes.push(form);
            continue;
        }
        let elimination = PlaneElimination::new(field, &transformed.f, &transformed.g, &default_subresultants())?
            .ok_or_else(not_coprime)?;
        let squarefree_parts = squarefree_decomposition(field, &elimination.resultant)?;
        let fibres: usize = squarefree_parts.iter().map(|(part, _)| degree(part)).sum();
        if fibres == point_count {
            return Ok(Some((form, Projection::from_squarefree_parts(elimination, squarefree_parts)?)));
        } else if fibres > max_fibres {
            (best, max_fibres) = (Some(form), fibres);
        }
    }
    // No form separates. With a common asymptote the resultant can have roots with no point above them, so only a full
    // projection counts the fibres.
    let mut chosen = None;
    max_fibres = x_projection.fibre_count();
    for form in best.into_iter().chain(forms_with_asymptotes) {
        let projection = Projection::new(
            field,
            &curves.in_coordinates_of(field, form)?,
            &default_subresultants(),
            Assumption::None,
        )?
        .ok_or_else(not_coprime)?;
        if projection.fibre_count() > max_fibres {
            max_fibres = projection.fibre_count();
            chosen = Some((form, projection));
        }
    }
    Ok(chosen)
}

/// The points with both coordinates in the field. A form that takes one value at two of them cannot separate, which
/// rules out most forms of a small field without a resultant.
fn rational_points<F: PrimeField>(
    field: &F,
    x_projection: &Projection<F::Elem>,
    random: &mut Random,
) -> Result<Vec<[F::Elem; 2]>> {
    let mut points = Vec::new();
    for set in x_projection.pieces.iter().map(|piece| &piece.set) {
        for x in roots(field, &set.base, random)? {
            let fibre: Vec<_> = set.fibre.iter().map(|row| dense::evaluate(field, row, &x)).collect();
            points.extend(roots(field, &fibre, random)?.into_iter().map(|y| [x.clone(), y]));
        }
    }
    Ok(points)
}
