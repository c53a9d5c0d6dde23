//! Carries a lifting fibre of a regular chain from its old free variables to new ones, one exchange at a time, over a
//! finite field (Dahan's thesis, 3.4 and 3.5, and Theorem 3.1). No Gröbner basis is computed.
//!
//! The variables are numbered as in the new order's problem: the new free variables, the new main variables, and the
//! unknowns that invert the initials. Within this module, [`Error::ZeroDivisor`] reports any unlucky value.

mod chain;
mod curve;
mod data;
mod lifting_fibre;

use rug::Integer;

pub use chain::ChainPrograms;
use curve::Curve;
use data::exchange_data;
use lifting_fibre::{LiftingFibre, shape_form};

use crate::arith::{Random, Ring};
use crate::linalg::MatrixKernels;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, degree};
use crate::runtime::{Error, Result};
use crate::solve::general::system::candidate_forms;
use crate::triangular::{FlatSet, ShapeForm, sets_of_points};

/// How many fibres of the old order are tried as starts before a point is given up as unlucky.
const STARTS_TRIED: usize = 3;
/// How many linear forms are tried to separate the points of a fibre.
const FORMS_TRIED: usize = 32;

/// A source of fibres in the new order.
pub struct FibreCarrier {
    pub chain: ChainPrograms,
    /// Fixed values of the new free variables, which then count as unknowns. Unlike a random point, they may be special
    /// for an order on the way, so the fibre is carried to a random point first, and from there along a line.
    pub destination: Option<Vec<Integer>>,
}

/// The simple points of a fibre.
pub struct CarriedFibre<E> {
    /// The linear form that parametrizes the points. In a tiny characteristic there may be none with integer weights.
    pub weights: Option<Vec<i64>>,
    pub points: ShapeForm<E>,
}

fn unless_unlucky<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::ZeroDivisor) => Ok(None),
        result => result.map(Some),
    }
}

impl FibreCarrier {
    /// The fibre at `point`, or at the destination if there is one, parametrized by `form` if that is given. `None` if
    /// a choice is unlucky. The points are checked to be solutions, but at an unlucky point some may be missing.
    ///
    /// Fails with [`Error::ZeroDivisor`] if the fibre at the destination is no lifting fibre.
    pub fn fibre_at<F: MatrixKernels>(
        &self,
        field: &F,
        point: &[F::Elem],
        form: Option<&[i64]>,
        random: &mut Random,
    ) -> Result<Option<CarriedFibre<F::Elem>>> {
        for _ in 0..STARTS_TRIED {
            let found = match &self.destination {
                None => unless_unlucky(self.parts_at(field, point, random))?,
                Some(values) => self.parts_at_destination(field, values, random)?,
            };
            if let Some(parts) = found {
                return parametrize(field, &parts, form);
            }
        }
        Ok(None)
    }

    /// Makes every exchange. Each variable has one value for as long as it is free: that in `point` if it is free in
    /// the new order, and a random one otherwise. Returns those values, and the last fibre in disjoint parts.
    fn carry<F: MatrixKernels>(&self, field: &F, point: &[F::Elem], random: &mut Random) -> Result<Carried<F::Elem>> {
        let chain = &self.chain;
        let value = |variable: usize| point.get(variable).cloned().unwrap_or_else(|| field.random(random));
        let values: Vec<_> = (0..chain.variable_count).map(value).collect();
        let first = LiftingFibre::of_chain(field, chain, &values, random)?;
        let mut arrived = Vec::new();
        for (start, exchanges) in exchange_data(field, chain, &values, first)? {
            let mut parts = vec![start];
            for exchange in exchanges {
                let exchanged = parts.iter().map(|part| exchange.apply(field, chain, &values, part, random));
                parts = exchanged.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
            }
            arrived.extend(parts.iter().map(|part| part.in_order(&chain.new_main())));
        }
        Ok(Carried { values, parts: arrived })
    }

    /// The fibre at `point` in disjoint parts, with a coordinate for each new main variable and each inverse.
    fn parts_at<F: MatrixKernels>(
        &self,
        field: &F,
        point: &[F::Elem],
        random: &mut Random,
    ) -> Result<Vec<ShapeForm<F::Elem>>> {
        let complete = |part| {
            let mut part = self.chain.with_all_coordinates(field, point, part)?;
            part.coordinates.drain(..point.len());
            Ok(part)
        };
        self.carry(field, point, random)?.parts.into_iter().map(complete).collect()
    }

    /// The fibre at `destination` as one part, with a coordinate for every variable. `None` if a choice is unlucky.
    fn parts_at_destination<F: MatrixKernels>(
        &self,
        field: &F,
        destination: &[Integer],
        random: &mut Random,
    ) -> Result<Option<Vec<ShapeForm<F::Elem>>>> {
        let (chain, main) = (&self.chain, &self.chain.new_main());
        let destination: Vec<_> = destination.iter().map(|value| field.integer(value)).collect();
        let Some(Carried { values, parts }) = unless_unlucky(self.carry(field, &[], random))? else { return Ok(None) };
        let Some(union) = parametrize(field, &parts, None)? else { return Ok(None) };
        let Ok([set]) = <[FlatSet<_>; 1]>::try_from(sets_of_points(field, &[union.points])?) else { return Ok(None) };
        let mut direction = vec![field.zero(); values.len()];
        for ((step, from), to) in direction.iter_mut().zip(&values).zip(&destination) {
            *step = field.sub(to, from);
        }
        let curve = Curve { field, chain, main, origin: &values, direction: &direction };
        let Some(lifted) = unless_unlucky(curve.lift(&set, random))? else { return Ok(None) };
        // The generic set has no pole at a lifting fibre, so a failure from here on is the destination's.
        let set = lifted.at(field, &field.one())?;
        Curve { origin: &curve.point(&field.one()), ..curve }.check_lifting_fibre(&set)?;
        let Some(points) = unless_unlucky(shape_form(field, &set, random))? else { return Ok(None) };
        Ok(Some(vec![chain.with_all_coordinates(field, &destination, points)?]))
    }
}

/// The outcome of [`FibreCarrier::carry`].
struct Carried<E> {
    values: Vec<E>,
    parts: Vec<ShapeForm<E>>,
}

/// The union of the parts, parametrized by `form`, or without one by the first candidate that separates the points.
/// If that fails, a single part keeps its own parameter, and several give `None`, since they may overlap.
fn parametrize<F: MatrixKernels>(
    field: &F,
    parts: &[ShapeForm<F::Elem>],
    form: Option<&[i64]>,
) -> Result<Option<CarriedFibre<F::Elem>>> {
    let point_count: usize = parts.iter().map(|part| degree(&part.polynomial)).sum();
    let candidates = candidate_forms(parts[0].coordinates.len()).take(FORMS_TRIED);
    for weights in form.map_or_else(|| candidates.collect(), |form| vec![form.to_vec()]) {
        let projected = |part: &ShapeForm<F::Elem>| {
            let ring = QuotientRing::new(field, part.polynomial.clone());
            let terms =
                part.coordinates.iter().zip(&weights).map(|(x, &w)| dense::scaled(field, x.clone(), &field.signed(w)));
            let value = terms.fold(ring.zero(), |sum, term| ring.add(&sum, &term));
            ShapeForm { polynomial: part.polynomial.clone(), coordinates: vec![value] }
        };
        let mut extended: Vec<_> = parts.iter().map(projected).collect();
        if degree(&sets_of_points(field, &extended)?[0][0]) == point_count {
            extended.iter_mut().zip(parts).for_each(|(own, part)| own.coordinates.extend_from_slice(&part.coordinates));
            let points = ShapeForm::from_set(field, &sets_of_points(field, &extended)?[0]);
            return Ok(Some(CarriedFibre { weights: Some(weights), points }));
        }
    }
    Ok((parts.len() == 1).then(|| CarriedFibre { weights: None, points: parts[0].clone() }))
}
