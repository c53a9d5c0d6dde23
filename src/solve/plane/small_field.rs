//! Fields in which no linear form separates the points. Fibres with one point keep the form `t`.
//! The others are split into sets of conjugate points, and each gets a form that generates its field.

use super::curves::Curves;
use super::export::Part;
use super::form::part_along_t;
use super::multiplicity::{is_simple, multiplicity};
use super::projection::Projection;
use crate::arith::{PrimeField, Random, Ring};
use crate::factor::finite::irreducible_factors;
use crate::linalg::coordinates;
use crate::poly::dense::{self, Poly, degree};
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::{Error, Result};
use crate::triangular::{MonicSet, Piece, SmallSet};

/// Pieces whose orders are multiplicities. One with a fibre of several points is a set of conjugates.
pub fn resolve<F: PrimeField>(
    field: &F,
    curves: &Curves<F::Elem>,
    projection: Projection<F::Elem>,
    random: &mut Random,
) -> Result<Vec<Piece<F::Elem>>> {
    let mut resolved = Vec::new();
    for Piece { order, set } in projection.pieces {
        let asymptotic = dense::gcd(field, &set.base, &projection.asymptotes)?;
        let unclear = if set.fibre_size() == 1 { asymptotic.clone() } else { set.base.clone() };
        if unclear.len() < set.base.len() {
            let ring = QuotientRing::new(field, dense::div(field, &set.base, &unclear)?);
            resolved.push(Piece {
                order,
                set: MonicSet { fibre: ring.reduce_rows(&set.fibre)?, base: ring.modulus().to_vec() },
            });
        }
        for base in irreducible_factors(field, &unclear, random)? {
            let exact = !dense::rem(field, &asymptotic, &base)?.is_empty();
            let ring = QuotientRing::new(field, base);
            let factors = irreducible_factors(&ring, &ring.reduce_rows(&set.fibre)?, random)?;
            let orders = fibre_multiplicities(&ring, curves, &factors, order, exact)?;
            let piece = |(fibre, order)| Piece { order, set: MonicSet { base: ring.modulus().to_vec(), fibre } };
            resolved.extend(factors.into_iter().zip(orders).map(piece));
        }
    }
    Ok(resolved)
}

/// The multiplicity at a root of each factor. Over the fibre they add up to `order` if `exact`, and else to no more.
fn fibre_multiplicities<F: PrimeField>(
    ring: &QuotientRing<F>,
    curves: &Curves<F::Elem>,
    factors: &[Vec<Poly<F>>],
    order: usize,
    exact: bool,
) -> Result<Vec<usize>> {
    let mut orders = vec![1; factors.len()];
    let mut spare = order - factors.iter().map(|factor| degree(factor)).sum::<usize>();
    let mut multiple = Vec::new();
    for (i, factor) in factors.iter().enumerate() {
        let point = QuotientRing::new(ring, factor.clone());
        if spare > 0 && !is_simple(&point, curves)? {
            multiple.push((i, point));
        }
    }
    while let Some((i, point)) = multiple.pop() {
        let most = 1 + spare / point.degree();
        orders[i] = if exact && multiple.is_empty() { most } else { multiplicity(&point, curves, most)? };
        spare -= (orders[i] - 1) * point.degree();
    }
    Ok(orders)
}

/// Components in `t` and `s`, by ascending multiplicity. Sets with the same form share one where it separates them.
pub fn parts<F: PrimeField>(field: &F, pieces: &[Piece<F::Elem>]) -> Result<Vec<(usize, Part<F::Elem>)>> {
    let mut parts: Vec<(usize, Part<F::Elem>)> = Vec::new();
    'pieces: for piece in pieces {
        let new = match piece.set.fibre_size() {
            1 => part_along_t(field, SmallSet::from_monic(field, &piece.set)),
            _ => conjugates_part(field, piece)?,
        };
        for (_, part) in parts.iter_mut().filter(|(order, part)| *order == piece.order && part.form == new.form) {
            if dense::gcd(field, &part.polynomial, &new.polynomial)?.len() == 1 {
                let [a, b] =
                    [&*part, &new].map(|p| SmallSet { tail: p.numerators.to_vec(), base: p.polynomial.clone() });
                let union = SmallSet::union(field, vec![a, b])?;
                part.numerators.clone_from_slice(&union.tail);
                part.polynomial = union.base;
                continue 'pieces;
            }
        }
        parts.push((piece.order, new));
    }
    parts.sort_by_cached_key(|(order, part)| {
        let lifted = |row: &Poly<F>| row.iter().map(|c| field.lift(c)).collect::<Vec<_>>();
        (*order, part.form.iter().map(lifted).collect::<Vec<_>>(), lifted(&part.polynomial))
    });
    Ok(parts)
}

/// Tries the forms `s + h(t)` in turn. The `h` that fail lie in one coset of each of a few proper subfields.
fn conjugates_part<F: PrimeField>(field: &F, piece: &Piece<F::Elem>) -> Result<Part<F::Elem>> {
    let (size, p) = (piece.set.points(), field.characteristic().to_u64().unwrap_or(u64::MAX));
    field.job().reserve(2.0 * (size_of::<F::Elem>() * size) as f64 * size as f64)?;
    let ring = QuotientRing::new(field, piece.set.base.clone());
    let point = QuotientRing::new(&ring, piece.set.fibre.clone());
    let flat = |a: &Vec<Poly<F>>| {
        let mut entries = bivariate::pack(field, a, ring.degree());
        entries.resize(size, field.zero());
        entries
    };
    for counter in 0..u64::from(u32::MAX) {
        let digits = std::iter::successors(Some(counter), |n| Some(n / p)).take_while(|&n| n > 0);
        let form = vec![
            dense::trimmed(field, std::iter::once(0).chain(digits).map(|n| field.number(n)).collect()),
            ring.one(),
        ];
        let (value, mut power, mut powers) = (ring.reduce_rows(&form)?, point.one(), Vec::new());
        for _ in 0..size {
            field.job().check()?;
            powers.push(flat(&power));
            power = point.mul(&power, &value);
        }
        let targets = [&power, &point.embed(ring.generator()), &point.generator()].map(flat);
        let Some(solved) = coordinates(field, &powers, &targets)? else { continue };
        let polynomial: Poly<F> = solved[0].iter().map(|c| field.neg(c)).chain([field.one()]).collect();
        let (line, slope) = (QuotientRing::new(field, polynomial.clone()), dense::derivative(field, &polynomial));
        let numerators = [1, 2].map(|i| line.mul(&solved[i], &slope));
        return Ok(Part { form, polynomial, numerators });
    }
    Err(Error::internal("no form generates a point's field"))
}
