//! The RUR over an extension of the field, from that of the system in which the extension's generators are unknowns.

use super::flat::degrees;
use super::from_points::single_set;
use super::shape_form::ShapeForm;
use super::small_form::SmallSet;
use super::tower::Tower;
use crate::arith::{Field, Ring};
use crate::poly::{bivariate, dense};
use crate::runtime::Result;

/// The first coordinates of `points` are the generators of a tower with these degrees, and `form` has the values of a
/// function that separates the points above each zero of the tower.
///
/// The result has the monic polynomial of the form and a numerator for each other coordinate. All are flat, as
/// polynomials in the generators and then the form. `None` if the points do not have that structure.
pub fn relative_rur<F: Field>(
    field: &F,
    points: &ShapeForm<F::Elem>,
    tower_degrees: &[usize],
    form: Vec<F::Elem>,
) -> Result<Option<SmallSet<F::Elem>>> {
    let (levels, count) = (tower_degrees.len(), dense::degree(&points.polynomial));
    let mut points = points.clone();
    points.coordinates.insert(levels, form);
    let has_structure = |set: &Vec<Vec<F::Elem>>| degrees(set).starts_with(tower_degrees) && set[levels].len() > count;
    let Some(mut set) = single_set(field, points)?.filter(has_structure) else { return Ok(None) };
    let (linear, degree) = (set.split_off(levels + 1), tower_degrees.iter().product());
    let rows = bivariate::unpack(field, &set[levels], degree);
    let derivative = bivariate::pack(field, &dense::derivative(&Tower::new(field, &set[..levels]), &rows), degree);
    let (tower, minus_derivative) = (Tower::new(field, &set), dense::neg(field, &derivative));
    let numerator = |flat: &Vec<F::Elem>| tower.mul(&dense::trimmed(field, flat[..count].to_vec()), &minus_derivative);
    Ok(Some(SmallSet { tail: linear.iter().map(numerator).collect(), base: set[levels].clone() }))
}
