//! The equiprojectable decomposition (Dahan's thesis, 4.2) of points in shape form, over a finite field.
//!
//! If the first coordinate separates the points, power projection gives the one set. Otherwise the sets come from
//! linear relations among monomials, as in the FGLM algorithm.

use super::equiprojectable::{Refinement, decompose};
use super::flat::{FlatSet, degrees};
use super::shape_form::ShapeForm;
use crate::arith::{Field, Ring};
use crate::linalg::{Echelon, MatrixKernels};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Error, Result};

/// The triangular sets of the decomposition, largest fibres first. Points that have only one coordinate may be
/// repeated.
pub fn sets_of_points<F: MatrixKernels>(field: &F, points: &[ShapeForm<F::Elem>]) -> Result<Vec<FlatSet<F::Elem>>> {
    let Some(first) = points.first() else { return Ok(Vec::new()) };
    let projection = project_to_first_coordinate(field, points)?;
    if degree(&projection.polynomial) == points.iter().map(|piece| degree(&piece.polynomial)).sum::<usize>() {
        return Ok(vec![projection.as_set(field)]);
    }
    let variable_count = first.coordinates.len();
    decompose(points.to_vec(), variable_count, |points, levels| match triangulate(field, &points, variable_count)? {
        Triangulation::Set(set) => Ok(Refinement::Set(set)),
        Triangulation::Split(_) if levels == 0 => Err(Error::internal("an equiprojectable set has split")),
        Triangulation::Split(_) => with_fibre_sizes(field, points, levels).map(Refinement::Pieces),
    })
}

/// If the first coordinate separates the points, their other coordinates as polynomials in it. Otherwise the result has
/// a lower degree than the number of points. It uses power projection by baby steps and giant steps.
pub fn project_to_first_coordinate<F: MatrixKernels>(
    field: &F,
    points: &[ShapeForm<F::Elem>],
) -> Result<ShapeForm<F::Elem>> {
    let point_count = points.iter().map(|piece| degree(&piece.polynomial)).sum::<usize>();
    let variable_count = points[0].coordinates.len();
    let baby_count = (2 * point_count * (variable_count + 1)).isqrt().min(point_count);
    field.job().reserve(4.0 * (size_of::<F::Elem>() * baby_count * point_count) as f64)?;
    let mut sequences = vec![vec![field.zero(); (2 * point_count).next_multiple_of(baby_count)]; variable_count];
    for ShapeForm { polynomial, coordinates } in points {
        let ring = QuotientRing::new(field, polynomial.clone());
        let piece_degree = degree(polynomial);
        let mut baby_steps = dense::powers(&ring, coordinates[0].clone(), baby_count + 1)?;
        let giant_step = baby_steps.swap_remove(baby_count);
        let matrix = field.matrix(&baby_steps.iter().map(Vec::as_slice).collect::<Vec<_>>(), piece_degree);
        // The linear form takes an element to the residue at infinity of its quotient by the polynomial.
        let series = dense::series_inverse(
            field,
            &polynomial.iter().rev().cloned().collect::<Vec<_>>(),
            &field.one(),
            piece_degree,
        );
        for (i, sequence) in sequences.iter_mut().enumerate() {
            let mut factor = if i == 0 { ring.one() } else { coordinates[i].clone() };
            for values in sequence
                .chunks_mut(baby_count)
                .take((if i == 0 { 2 * point_count } else { point_count }).div_ceil(baby_count))
            {
                field.job().check()?;
                let reversed: Poly<F> =
                    (0..piece_degree).rev().map(|k| factor.get(k).cloned().unwrap_or_else(|| field.zero())).collect();
                let form = dense::mul(field, &reversed, &series);
                field.add_scaled(values, &field.one(), &field.apply(&matrix, dense::low(&form, piece_degree)));
                factor = ring.mul(&factor, &giant_step);
            }
        }
    }
    ShapeForm::from_sequences(field, &sequences[0][..2 * point_count], &sequences[1..])
}

/// The triangular set of the points, unless they are not equiprojectable.
pub fn single_set<F: Field>(field: &F, points: ShapeForm<F::Elem>) -> Result<Option<FlatSet<F::Elem>>> {
    let levels = points.coordinates.len();
    Ok(if let Triangulation::Set(set) = triangulate(field, &[points], levels)? { Some(set) } else { None })
}

/// Splits the points into pieces, each paired with the size of its fibres in coordinate number `levels`, counted from
/// 1. The fibres in the later coordinates must already have equal sizes.
fn with_fibre_sizes<F: Field>(
    field: &F,
    points: Vec<ShapeForm<F::Elem>>,
    levels: usize,
) -> Result<Vec<(usize, ShapeForm<F::Elem>)>> {
    // A split is by a function of the earlier coordinates, so each fibre stays within one piece.
    let (mut pending, mut sized) = (vec![points], Vec::new());
    while let Some(points) = pending.pop() {
        match triangulate(field, &points, levels)? {
            Triangulation::Set(set) => sized.extend(points.into_iter().map(|piece| (degrees(&set)[levels - 1], piece))),
            Triangulation::Split(halves) => pending.extend(halves),
        }
    }
    Ok(sized)
}

enum Triangulation<E> {
    Set(FlatSet<E>),
    /// The points are not equiprojectable, and a zero divisor has split them in two.
    Split([Vec<ShapeForm<E>>; 2]),
}

/// The triangular set of the projection to the first `levels` coordinates. Each polynomial is the first linear relation
/// among the monomials in its variables. If its initial (its leading coefficient in the greatest variable) is not
/// constant, that is a zero divisor, which splits the points.
fn triangulate<F: Field>(field: &F, points: &[ShapeForm<F::Elem>], levels: usize) -> Result<Triangulation<F::Elem>> {
    let rings: Vec<QuotientRing<F>> =
        points.iter().map(|piece| QuotientRing::new(field, piece.polynomial.clone())).collect();
    let point_count: usize = rings.iter().map(QuotientRing::degree).sum();
    field.job().reserve(4.0 * size_of::<F::Elem>() as f64 * (point_count as f64).powi(2))?;
    let to_vector = |element: &[Poly<F>]| -> Vec<F::Elem> {
        let padded = |(residue, ring): (&Poly<F>, &QuotientRing<F>)| {
            [residue.clone(), vec![field.zero(); ring.degree() - residue.len()]].concat()
        };
        element.iter().zip(&rings).flat_map(padded).collect()
    };
    // The standard monomials in ascending lexicographic order, each as its residues in the rings.
    let mut monomials = vec![vec![vec![field.one()]; rings.len()]];
    let mut echelon = Echelon::new(point_count);
    let mut set = Vec::new();
    echelon.insert_tagged(field, to_vector(&monomials[0]), 0)?;
    for level in 0..levels {
        let lower_dimension = monomials.len();
        let relation = loop {
            let times_variable = |(k, ring): (usize, &QuotientRing<F>)| {
                ring.mul(&monomials[monomials.len() - lower_dimension][k], &points[k].coordinates[level])
            };
            let next: Vec<Poly<F>> = rings.iter().enumerate().map(times_variable).collect();
            match echelon.insert_tagged(field, to_vector(&next), monomials.len())? {
                Some(relation) => break relation,
                None => monomials.push(next),
            }
        };
        if monomials.len() % lower_dimension == 0 {
            set.push(relation);
            continue;
        }
        let mut halves = [Vec::new(), Vec::new()];
        for (k, piece) in points.iter().enumerate() {
            let mut initial = Vec::new();
            relation[monomials.len() / lower_dimension * lower_dimension..]
                .iter()
                .zip(&monomials)
                .for_each(|(c, m)| dense::add_multiple(field, &mut initial, c, 0, &m[k]));
            let vanishing = dense::gcd(field, &piece.polynomial, &initial)?;
            for (half, factor) in halves.iter_mut().zip([dense::div(field, &piece.polynomial, &vanishing)?, vanishing])
            {
                half.extend((factor.len() > 1).then(|| piece.restricted(field, factor)));
            }
        }
        return Ok(Triangulation::Split(halves));
    }
    Ok(Triangulation::Set(set))
}
