//! From points in shape form to the triangular sets of their equiprojectable decomposition, over a finite field.

use super::equiprojectable::{Refinement, decompose};
use super::flat::{FlatSet, degrees};
use super::shape_form::ShapeForm;
use crate::arith::{Field, Ring};
use crate::linalg::{Echelon, MatrixKernels};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Error, Result};

/// The sets, largest fibres first. Points with one coordinate may repeat.
pub fn sets_of_points<F: MatrixKernels>(field: &F, points: &[ShapeForm<F::Elem>]) -> Result<Vec<FlatSet<F::Elem>>> {
    let Some(first) = points.first() else { return Ok(Vec::new()) };
    if let Some(set) = by_first_coordinate(field, points)? {
        return Ok(vec![set]);
    }
    let variable_count = first.coordinates.len();
    decompose(points.to_vec(), variable_count, |points, levels| match triangulate(field, &points, variable_count)? {
        Triangulated::Set(set) => Ok(Refinement::Set(set)),
        Triangulated::Halves(_) if levels == 0 => Err(Error::internal("an equiprojectable set has split")),
        Triangulated::Halves(_) => with_fibre_sizes(field, points, levels).map(Refinement::Pieces),
    })
}

/// The one set, if the first coordinate separates the points: power projection by baby steps and giant steps.
fn by_first_coordinate<F: MatrixKernels>(field: &F, points: &[ShapeForm<F::Elem>]) -> Result<Option<FlatSet<F::Elem>>> {
    let (len, variable_count) =
        (points.iter().map(|own| degree(&own.polynomial)).sum::<usize>(), points[0].coordinates.len());
    let steps = (2 * len * (variable_count + 1)).isqrt().min(len);
    field.job().reserve(4.0 * (size_of::<F::Elem>() * steps * len) as f64)?;
    let mut sequences = vec![vec![field.zero(); (2 * len).next_multiple_of(steps)]; variable_count];
    for ShapeForm { polynomial, coordinates } in points {
        let (ring, own) = (QuotientRing::new(field, polynomial.clone()), degree(polynomial));
        let mut babies = dense::powers(&ring, coordinates[0].clone(), steps + 1)?;
        let giant = babies.swap_remove(steps);
        let matrix = field.matrix(&babies.iter().map(Vec::as_slice).collect::<Vec<_>>(), own);
        // The linear form takes an element to the residue at infinity of its quotient by the polynomial.
        let series =
            dense::series_inverse(field, &polynomial.iter().rev().cloned().collect::<Vec<_>>(), &field.one(), own);
        for (i, sequence) in sequences.iter_mut().enumerate() {
            let mut factor = if i == 0 { ring.one() } else { coordinates[i].clone() };
            for values in sequence.chunks_mut(steps).take((if i == 0 { 2 * len } else { len }).div_ceil(steps)) {
                field.job().check()?;
                let reversed: Poly<F> =
                    (0..own).rev().map(|k| factor.get(k).cloned().unwrap_or_else(|| field.zero())).collect();
                let form = dense::mul(field, &reversed, &series);
                field.add_scaled(values, &field.one(), &field.apply(&matrix, dense::low(&form, own)));
                factor = ring.mul(&factor, &giant);
            }
        }
    }
    let found = ShapeForm::from_sequences(field, &sequences[0][..2 * len], &sequences[1..])?;
    Ok((degree(&found.polynomial) == len).then(|| found.as_set(field)))
}

/// Cuts points into pieces, each after the size of its fibres in the coordinate numbered `levels`, counted from 1.
/// The fibres in the later coordinates already have equal sizes.
fn with_fibre_sizes<F: Field>(
    field: &F,
    points: Vec<ShapeForm<F::Elem>>,
    levels: usize,
) -> Result<Vec<(usize, ShapeForm<F::Elem>)>> {
    // A split comes from a function of the earlier coordinates, so no piece cuts a fibre.
    let (mut pending, mut sized) = (vec![points], Vec::new());
    while let Some(points) = pending.pop() {
        match triangulate(field, &points, levels)? {
            Triangulated::Set(set) => sized.extend(points.into_iter().map(|piece| (degrees(&set)[levels - 1], piece))),
            Triangulated::Halves(halves) => pending.extend(halves),
        }
    }
    Ok(sized)
}

enum Triangulated<E> {
    Set(FlatSet<E>),
    /// No one triangular set has these points, and a zero divisor has cut them in two.
    Halves([Vec<ShapeForm<E>>; 2]),
}

/// The set of the projection to the first `levels` coordinates, from the first relations among monomials. A
/// relation whose leading coefficient is not constant shows a zero divisor, which splits the points.
fn triangulate<F: Field>(field: &F, points: &[ShapeForm<F::Elem>], levels: usize) -> Result<Triangulated<F::Elem>> {
    let rings: Vec<QuotientRing<F>> =
        points.iter().map(|own| QuotientRing::new(field, own.polynomial.clone())).collect();
    let len: usize = rings.iter().map(QuotientRing::degree).sum();
    field.job().reserve(4.0 * size_of::<F::Elem>() as f64 * (len as f64).powi(2))?;
    let flat = |element: &[Poly<F>]| -> Vec<F::Elem> {
        let padded = |(own, ring): (&Poly<F>, &QuotientRing<F>)| {
            [own.clone(), vec![field.zero(); ring.degree() - own.len()]].concat()
        };
        element.iter().zip(&rings).flat_map(padded).collect()
    };
    let (mut monomials, mut echelon, mut set) =
        (vec![vec![vec![field.one()]; rings.len()]], Echelon::new(len), Vec::new());
    echelon.insert_tagged(field, flat(&monomials[0]), 0)?;
    for level in 0..levels {
        let below = monomials.len();
        let relation = loop {
            let times = |(k, ring): (usize, &QuotientRing<F>)| {
                ring.mul(&monomials[monomials.len() - below][k], &points[k].coordinates[level])
            };
            let next: Vec<Poly<F>> = rings.iter().enumerate().map(times).collect();
            match echelon.insert_tagged(field, flat(&next), monomials.len())? {
                Some(relation) => break relation,
                None => monomials.push(next),
            }
        };
        if monomials.len() % below == 0 {
            set.push(relation);
            continue;
        }
        let mut halves = [Vec::new(), Vec::new()];
        for (k, own) in points.iter().enumerate() {
            let mut initial = Vec::new();
            relation[monomials.len() / below * below..]
                .iter()
                .zip(&monomials)
                .for_each(|(c, m)| dense::add_multiple(field, &mut initial, c, 0, &m[k]));
            let on = dense::gcd(field, &own.polynomial, &initial)?;
            for (half, factor) in halves.iter_mut().zip([dense::div(field, &own.polynomial, &on)?, on]) {
                half.extend((factor.len() > 1).then(|| own.restricted(field, factor)));
            }
        }
        return Ok(Triangulated::Halves(halves));
    }
    Ok(Triangulated::Set(set))
}
