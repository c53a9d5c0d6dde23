//! Finds a separating linear form with few unknowns and small weights, for points that are known already. The size of
//! an RUR over Q grows with the logarithm of the weights, times the number of points.

use rand::{Rng, SeedableRng};

use super::component::ModularComponent;
use super::system::{candidate_forms, generic_form};
use crate::arith::Random;
use crate::linalg::MatrixKernels;
use crate::mpoly::MPoly;
use crate::poly::dense::{self, degree};
use crate::runtime::Result;
use crate::triangular::{ShapeForm, project_to_first_coordinate};

/// How many forms are tried in the unknowns that are needed.
const FORMS_TRIED: usize = 40;
/// How many small forms a patient search tries, and after how many their largest weight grows by 1.
const SMALL_FORMS_TRIED: usize = 64;
const SMALL_FORMS_PER_RANGE: usize = 8;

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
fn value_count<F: MatrixKernels>(field: &F, components: &[&ShapeForm<F::Elem>], weights: &[i64]) -> Result<usize> {
    let values: Vec<_> = components.iter().map(|component| with_value(field, component, weights, false)).collect();
    Ok(degree(&project_to_first_coordinate(field, &values)?.polynomial))
}

/// Forms in the unknowns that are `needed`, whose weights are distinct and grow slowly. Equal weights seldom separate
/// the points of a symmetric system.
fn small_forms(needed: &[usize], variable_count: usize) -> impl Iterator<Item = Vec<i64>> {
    let mut random = Random::seed_from_u64(0);
    (0..SMALL_FORMS_TRIED).map(move |k| {
        let range = (needed.len().div_ceil(2) + k / SMALL_FORMS_PER_RANGE) as i64;
        let mut pool: Vec<i64> = (-range..=range).filter(|weight| !(0..=1).contains(weight)).collect();
        let mut weights = vec![0; variable_count];
        weights[needed[0]] = 1;
        needed[1..]
            .iter()
            .for_each(|&v| weights[v] = pool.swap_remove(random.random_range(0..pool.len() as u32) as usize));
        weights
    })
}

/// `preferred` if it separates the points, and otherwise the sparse form. `None` if none of those tried does. A
/// patient search, which pays over Q, tries many small forms first.
pub fn sparse_form<F: MatrixKernels>(
    field: &F,
    components: &[&ShapeForm<F::Elem>],
    preferred: Option<&[i64]>,
    is_patient: bool,
) -> Result<Option<Vec<i64>>> {
    let point_count: usize = components.iter().map(|component| degree(&component.polynomial)).sum();
    if let Some(weights) = preferred
        && value_count(field, components, weights)? == point_count
    {
        return Ok(Some(weights.to_vec()));
    }
    // From the last unknown on, each is needed if it tells more points apart.
    let variable_count = components[0].coordinates.len();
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
    let unknowns: Vec<usize> = (0..variable_count).rev().filter(|&variable| needed[variable] != 0).collect();
    let small = is_patient.then(|| small_forms(&unknowns, variable_count)).into_iter().flatten();
    for mut weights in small.chain(candidate_forms(variable_count).skip(1).take(FORMS_TRIED)) {
        weights.iter_mut().zip(&needed).filter(|(_, needed)| **needed == 0).for_each(|(weight, _)| *weight = 0);
        if !tried.contains(&weights) && value_count(field, components, &weights)? == point_count {
            return Ok(Some(weights));
        }
        tried.push(weights);
    }
    Ok(None)
}

/// The weights of each single unknown that separates the points, from the last to the first.
pub fn separating_unknowns<F: MatrixKernels>(field: &F, components: &[ShapeForm<F::Elem>]) -> Result<Vec<Vec<i64>>> {
    let point_count: usize = components.iter().map(|component| degree(&component.polynomial)).sum();
    let variable_count = components.first().map_or(0, |component| component.coordinates.len());
    let (components, mut forms) = (&components.iter().collect::<Vec<_>>(), Vec::new());
    for variable in (0..variable_count).rev() {
        let weights: Vec<i64> = (0..variable_count).map(|other| i64::from(other == variable)).collect();
        if value_count(field, components, &weights)? == point_count {
            forms.push(weights);
        }
    }
    Ok(forms)
}

/// The last single unknown that separates the points, or else the form of a patient search.
pub fn sparsest_form<F: MatrixKernels>(field: &F, components: &[ShapeForm<F::Elem>]) -> Result<Option<Vec<i64>>> {
    match separating_unknowns(field, components)?.into_iter().next() {
        None => sparse_form(field, &components.iter().collect::<Vec<_>>(), None, true),
        single => Ok(single),
    }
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
