//! The RUR over a field so small that no linear form separates the points.
//!
//! Fibres with one point keep the form `t`. The others are factored into sets of conjugate points, whose multiplicities
//! come from Fulton's algorithm. Each of these sets gets a form `s + h(t)` that is a primitive element of its residue
//! field.

use super::curves::Curves;
use super::dense_results::DenseRur;
use super::form::rur_in_t;
use super::multiplicity::{is_simple, multiplicity};
use super::projection::Projection;
use crate::arith::{PrimeField, Random, Ring};
use crate::factor::finite::irreducible_factors;
use crate::linalg::coordinates;
use crate::poly::dense::{self, Poly, degree};
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::{Error, Result};
use crate::triangular::{MonicSet, SetWithMultiplicity, SmallSet};

/// Splits the pieces of a projection until the order of each is the multiplicity of its points. A resulting piece with
/// several points in a fibre is one set of conjugate points.
pub fn split_by_multiplicity<F: PrimeField>(
    field: &F,
    curves: &Curves<F::Elem>,
    projection: Projection<F::Elem>,
    random: &mut Random,
) -> Result<Vec<SetWithMultiplicity<F::Elem>>> {
    let mut resolved = Vec::new();
    for SetWithMultiplicity { order, set } in projection.pieces {
        let asymptotes_in_base = dense::gcd(field, &set.base, &projection.asymptotes)?;
        let to_factor = if set.fibre_size() == 1 { asymptotes_in_base.clone() } else { set.base.clone() };
        if to_factor.len() < set.base.len() {
            let ring = QuotientRing::new(field, dense::div(field, &set.base, &to_factor)?);
            resolved.push(SetWithMultiplicity {
                order,
                set: MonicSet { fibre: ring.reduce_rows(&set.fibre)?, base: ring.modulus().to_vec() },
            });
        }
        for base in irreducible_factors(field, &to_factor, random)? {
            let sum_is_exact = !dense::rem(field, &asymptotes_in_base, &base)?.is_empty();
            let ring = QuotientRing::new(field, base);
            let factors = irreducible_factors(&ring, &ring.reduce_rows(&set.fibre)?, random)?;
            let multiplicities = fibre_multiplicities(&ring, curves, &factors, order, sum_is_exact)?;
            let piece =
                |(fibre, order)| SetWithMultiplicity { order, set: MonicSet { base: ring.modulus().to_vec(), fibre } };
            resolved.extend(factors.into_iter().zip(multiplicities).map(piece));
        }
    }
    Ok(resolved)
}

/// The multiplicity at a root of each irreducible factor of a fibre. Their sum over the fibre is at most `order`, and
/// equals it if `sum_is_exact`.
fn fibre_multiplicities<F: PrimeField>(
    ring: &QuotientRing<F>,
    curves: &Curves<F::Elem>,
    factors: &[Vec<Poly<F>>],
    order: usize,
    sum_is_exact: bool,
) -> Result<Vec<usize>> {
    let mut multiplicities = vec![1; factors.len()];
    let mut excess = order - factors.iter().map(|factor| degree(factor)).sum::<usize>();
    let mut multiple_points = Vec::new();
    for (i, factor) in factors.iter().enumerate() {
        let point = QuotientRing::new(ring, factor.clone());
        if excess > 0 && !is_simple(&point, curves)? {
            multiple_points.push((i, point));
        }
    }
    while let Some((i, point)) = multiple_points.pop() {
        let bound = 1 + excess / point.degree();
        multiplicities[i] =
            if sum_is_exact && multiple_points.is_empty() { bound } else { multiplicity(&point, curves, bound)? };
        excess -= (multiplicities[i] - 1) * point.degree();
    }
    Ok(multiplicities)
}

/// The components of the RUR in `t` and `s`, each with its multiplicity, ascending. Sets with the same multiplicity and
/// form are merged where their polynomials are coprime.
pub fn rur_components<F: PrimeField>(
    field: &F,
    pieces: &[SetWithMultiplicity<F::Elem>],
) -> Result<Vec<(usize, DenseRur<F::Elem>)>> {
    let mut components: Vec<(usize, DenseRur<F::Elem>)> = Vec::new();
    'pieces: for piece in pieces {
        let new = match piece.set.fibre_size() {
            1 => rur_in_t(field, SmallSet::from_monic(field, &piece.set)),
            _ => rur_of_conjugates(field, piece)?,
        };
        for (_, rur) in components.iter_mut().filter(|(order, rur)| *order == piece.order && rur.form == new.form) {
            if dense::gcd(field, &rur.polynomial, &new.polynomial)?.len() == 1 {
                let [a, b] =
                    [&*rur, &new].map(|p| SmallSet { tail: p.numerators.to_vec(), base: p.polynomial.clone() });
                let union = SmallSet::union(field, vec![a, b])?;
                rur.numerators.clone_from_slice(&union.tail);
                rur.polynomial = union.base;
                continue 'pieces;
            }
        }
        components.push((piece.order, new));
    }
    components.sort_by_cached_key(|(order, rur)| {
        let lifted = |row: &Poly<F>| row.iter().map(|c| field.lift(c)).collect::<Vec<_>>();
        (*order, rur.form.iter().map(lifted).collect::<Vec<_>>(), lifted(&rur.polynomial))
    });
    Ok(components)
}

/// The RUR of one set of conjugate points. The forms `s + h(t)` are tried in turn, until the powers of one are a basis
/// of the residue field. The `h` that fail lie in one coset of each of a few proper subfields.
fn rur_of_conjugates<F: PrimeField>(field: &F, piece: &SetWithMultiplicity<F::Elem>) -> Result<DenseRur<F::Elem>> {
    let point_count = piece.set.points();
    let p = field.characteristic().to_u64().unwrap_or(u64::MAX);
    field.job().reserve(2.0 * (size_of::<F::Elem>() * point_count) as f64 * point_count as f64)?;
    let ring = QuotientRing::new(field, piece.set.base.clone());
    let point = QuotientRing::new(&ring, piece.set.fibre.clone());
    let to_vector = |a: &Vec<Poly<F>>| {
        let mut entries = bivariate::pack(field, a, ring.degree());
        entries.resize(point_count, field.zero());
        entries
    };
    for counter in 0..u64::from(u32::MAX) {
        let digits = std::iter::successors(Some(counter), |n| Some(n / p)).take_while(|&n| n > 0);
        let form = vec![
            dense::trimmed(field, std::iter::once(0).chain(digits).map(|n| field.number(n)).collect()),
            ring.one(),
        ];
        let value = ring.reduce_rows(&form)?;
        let mut power = point.one();
        let mut powers = Vec::new();
        for _ in 0..point_count {
            field.job().check()?;
            powers.push(to_vector(&power));
            power = point.mul(&power, &value);
        }
        let targets = [&power, &point.embed(ring.generator()), &point.generator()].map(to_vector);
        let Some(solved) = coordinates(field, &powers, &targets)? else { continue };
        let polynomial: Poly<F> = solved[0].iter().map(|c| field.neg(c)).chain([field.one()]).collect();
        let modulo_polynomial = QuotientRing::new(field, polynomial.clone());
        let derivative = dense::derivative(field, &polynomial);
        let numerators = [1, 2].map(|i| modulo_polynomial.mul(&solved[i], &derivative));
        return Ok(DenseRur { form, polynomial, numerators });
    }
    Err(Error::internal("no form generates a point's field"))
}
