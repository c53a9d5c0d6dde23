//! A lifting fibre in a form that suits every order of its main variables, and so change of order in dimension zero
//! (Dahan's thesis, Proposition 3.5): from a triangular set to a shape form, from which any order's sets follow.

use super::chain::ChainPrograms;
use crate::arith::{FiniteField, Random};
use crate::linalg;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Error, Result};
use crate::triangular::{ShapeForm, Tower};

/// Simple points of a chain's variety, above one value of the variables that are not in `main`.
pub struct LiftingFibre<E> {
    pub main: Vec<usize>,
    /// One coordinate for each of `main`.
    pub points: ShapeForm<E>,
}

impl<E: Clone + Send + Sync> LiftingFibre<E> {
    /// The fibre in the old order.
    pub fn of_chain<F: FiniteField<Elem = E>>(
        field: &F,
        chain: &ChainPrograms,
        values: &[E],
        random: &mut Random,
    ) -> Result<Self> {
        let mut points = shape_form(field, &chain.monic_form(field, values)?, random)?;
        points.coordinates.remove(0);
        Ok(Self { main: chain.old_main.clone(), points })
    }

    /// The points with their coordinates in `order`, a permutation of the main variables.
    pub fn in_order(&self, order: &[usize]) -> ShapeForm<E> {
        let positions = order.iter().filter_map(|variable| self.main.iter().position(|main| main == variable));
        ShapeForm {
            polynomial: self.points.polynomial.clone(),
            coordinates: positions.map(|position| self.points.coordinates[position].clone()).collect(),
        }
    }
}

/// The points of a monic set. Unless one variable parametrizes them, the powers of a random linear form become the new
/// basis of the quotient, as in the FGLM algorithm. Fails if the set is not radical or the form does not separate.
pub fn shape_form<F: FiniteField>(field: &F, set: &[Poly<F>], random: &mut Random) -> Result<ShapeForm<F::Elem>> {
    let tower = Tower::new(field, set);
    let (dimension, generators) = (tower.dimension(), tower.generators());
    let first_nonlinear = set.iter().find(|flat| degree(flat) > 1).unwrap_or(&set[0]);
    let points = if degree(first_nonlinear) == dimension {
        ShapeForm { polynomial: first_nonlinear.clone(), coordinates: generators }
    } else {
        field.job().reserve(4.0 * size_of::<F::Elem>() as f64 * (dimension as f64).powi(2))?;
        let mut form = Vec::new();
        generators.iter().for_each(|x| dense::add_multiple(field, &mut form, &field.random(random), 0, x));
        let mut vectors = [dense::powers(&tower, form, dimension + 1)?, generators].concat();
        vectors.iter_mut().for_each(|vector| vector.resize(dimension, field.zero()));
        let (basis, targets) = vectors.split_at(dimension);
        let mut rows = linalg::coordinates(field, basis, targets)?.ok_or(Error::ZeroDivisor)?;
        let polynomial = rows.remove(0).iter().map(|c| field.neg(c)).chain([field.one()]).collect();
        ShapeForm { polynomial, coordinates: rows.into_iter().map(|row| dense::trimmed(field, row)).collect() }
    };
    if dense::is_squarefree(field, &points.polynomial)? { Ok(points) } else { Err(Error::ZeroDivisor) }
}
