//! Finds a separating linear form with few unknowns and small weights, for points that are known already. The size of
//! an RUR over Q grows with the logarithm of the weights, times the number of points.

use super::component::ModularComponent;
use super::system::{candidate_forms, generic_form};
use crate::linalg::MatrixKernels;
use crate::mpoly::MPoly;
use crate::poly::dense::{self, degree};
use crate::runtime::Result;
use crate::triangular::{ShapeForm, project_to_first_coordinate};

/// How many forms are tried in the unknowns that are needed.
const FORMS_TRIED: usize = 40;

/// The points with the form's value as a new first coordinate, and the old ones only if `keeps_coordinates`.
fn with_value<F: MatrixKernels>(
    field: &F,
    points: &ShapeForm<F::Elem>,
    weights: &[i64],
    keeps_coordinates: bool,
) -> ShapeForm<F::Elem> {
    let mut value = Vec::new();
    points
        .coordinates
        .iter()
        .zip(weights)
        .for_each(|(x, &weight)| dense::add_multiple(field, &mut value, &field.signed(weight), 0, x));
    let others = points.coordinates.iter().filter(|_| keeps_coordinates).cloned();
    ShapeForm { polynomial: points.polynomial.clone(), coordinates: [value].into_iter().chain(others).collect() }
}

/// At most the number of the form's values, and exactly that if it separates the points.
fn value_count<F: MatrixKernels>(field: &F, components: &[ModularComponent<F>], weights: &[i64]) -> Result<usize> {
    let values: Vec<_> =
        components.iter().map(|component| with_value(field, &component.points, weights, false)).collect();
    Ok(degree(&project_to_first_coordinate(field, &values)?.polynomial))
}

/// `preferred` if it separates the points, and otherwise the sparse form. `None` if none of those tried does.
pub fn sparse_form<F: MatrixKernels>(
    field: &F,
    components: &[ModularComponent<F>],
    preferred: Option<&[i64]>,
) -> Result<Option<Vec<i64>>> {
    let point_count: usize = components.iter().map(|component| degree(&component.points.polynomial)).sum();
    if let Some(weights) = preferred
        && value_count(field, components, weights)? == point_count
    {
        return Ok(Some(weights.to_vec()));
    }
    // From the last unknown on, each is needed if it tells more points apart.
    let variable_count = components[0].points.coordinates.len();
    let (generic, mut needed, mut most) = (generic_form(variable_count), vec![0; variable_count], 0);
    for variable in (0..variable_count).rev() {
        needed[variable] = generic[variable];
        match value_count(field, components, &needed)? {
            count if count == point_count => break,
            count if count > most || variable + 1 == variable_count => most = count,
            _ => needed[variable] = 0,
        }
    }
    let mut tried = Vec::new();
    for mut weights in candidate_forms(variable_count).skip(1).take(FORMS_TRIED) {
        weights.iter_mut().zip(&needed).filter(|(_, needed)| **needed == 0).for_each(|(weight, _)| *weight = 0);
        if !tried.contains(&weights) && value_count(field, components, &weights)? == point_count {
            return Ok(Some(weights));
        }
        tried.push(weights);
    }
    Ok(None)
}

/// The same points, parametrized by this form. `None` if it does not separate those of some component.
pub fn with_form<F: MatrixKernels>(
    field: &F,
    components: &[ModularComponent<F>],
    weights: &[i64],
) -> Result<Option<Vec<ModularComponent<F>>>> {
    let convert = |ModularComponent { multiplicity, points: old, .. }: &ModularComponent<F>| {
        let points = project_to_first_coordinate(field, &[with_value(field, old, weights, true)])?;
        let form = MPoly::linear_form(field, weights);
        Ok((points.polynomial.len() == old.polynomial.len()).then_some(ModularComponent {
            multiplicity: *multiplicity,
            form,
            points,
        }))
    };
    components.iter().map(convert).collect()
}
