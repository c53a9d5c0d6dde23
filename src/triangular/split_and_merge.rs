//! The Split-and-Merge algorithm, which takes a family of triangular sets to its equiprojectable decomposition (Dahan's
//! thesis, 4.2). It splits by coprime factorization (5.5) to remove critical pairs (5.6), and merges by Chinese
//! remaindering.
//!
//! The *level* of a polynomial in a set is its index. Two sets are a *critical pair* if, at the first level where they
//! differ, their polynomials are not coprime.

use super::equiprojectable::{Refinement, decompose};
use super::flat::{FlatSet, degrees, flat_terms};
use super::product_of_fields::ProductOfFields;
use crate::arith::{Field, Ring};
use crate::mpoly::MPoly;
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};

type Family<F> = Vec<FlatSet<<F as Ring>::Elem>>;

/// A gcd-free basis: pairwise coprime monic polynomials such that each nonzero input is, up to a unit, a product of
/// their powers.
pub fn coprime_basis<F: Field>(field: &F, polynomials: &[Poly<F>]) -> Result<Vec<Poly<F>>> {
    let mut basis: Vec<Poly<F>> = Vec::new();
    let mut pending = polynomials.to_vec();
    'pending: while let Some(a) = pending.pop() {
        let a = dense::monic(field, a)?;
        for i in (0..basis.len()).filter(|_| a.len() > 1) {
            let common = dense::gcd(field, &a, &basis[i])?;
            if common.len() > 1 {
                pending.extend([
                    dense::div(field, &a, &common)?,
                    dense::div(field, &basis.swap_remove(i), &common)?,
                    common,
                ]);
                continue 'pending;
            }
        }
        basis.extend((a.len() > 1).then_some(a));
    }
    Ok(basis)
}

fn to_sparse<F: Field>(field: &F, set: &[Poly<F>]) -> Vec<MPoly<F>> {
    let (degrees, variable_count) = (degrees(set), set.len());
    let terms = |level: usize| flat_terms(set[level].clone(), &degrees[..level], variable_count);
    (0..variable_count).map(|level| MPoly::from_terms(field, variable_count, terms(level))).collect()
}

/// The split step: a family with the same points, in which any two sets are equal below some level and coprime at it.
pub fn remove_critical_pairs<F: Field>(field: &F, mut family: Family<F>) -> Result<Family<F>> {
    loop {
        // A split at one level may make lower ones critical again.
        let members = family.iter().map(|set| to_sparse(field, set)).collect::<Vec<_>>();
        let mut has_split = false;
        // Each entry has the first polynomials of a new set, and the members of the family that lie above its points.
        let mut pending = vec![(FlatSet::new(), members.iter().collect::<Vec<_>>())];
        let mut refined = Vec::new();
        while let Some((prefix, above)) = pending.pop() {
            let level = prefix.len();
            if above.first().is_none_or(|set| set.len() == level) {
                refined.extend((!above.is_empty()).then_some(prefix));
                continue;
            }
            let cases = ProductOfFields::by_cases(field, prefix, |ring| {
                let polynomials = above.iter().map(|set| ring.polynomial(&set[level])).collect::<Result<Vec<_>>>()?;
                let branch = |factor: Vec<Poly<F>>| {
                    let divides = polynomials
                        .iter()
                        .map(|f| Ok(dense::rem(ring, f, &factor)?.is_empty()))
                        .collect::<Result<Vec<_>>>()?;
                    Ok((
                        ring.extended(&factor),
                        above.iter().zip(divides).filter(|&(_, divides)| divides).map(|(&set, _)| set).collect(),
                    ))
                };
                coprime_basis(ring, &polynomials)?.into_iter().map(branch).collect::<Result<Vec<_>>>()
            })?;
            has_split |= cases.len() > 1;
            pending.extend(cases.into_iter().flat_map(|(_, branches)| branches));
        }
        if !has_split {
            return Ok(refined);
        }
        family = refined;
    }
}

/// The merge step: the equiprojectable decomposition of a family without critical pairs.
pub fn merge<F: Field>(field: &F, family: Family<F>, variable_count: usize) -> Result<Family<F>> {
    decompose(family, variable_count, |mut family, levels| {
        let Some(level) = levels.checked_sub(1) else { return Ok(Refinement::Set(family.swap_remove(0))) };
        // Sets that are equal below this level lie above the same points, so only their union has whole fibres.
        let mut unions: Family<F> = Vec::new();
        for set in family {
            match unions.iter_mut().find(|union| union[..level] == set[..level]) {
                Some(union) => *union = union_at(field, [union, &set], level)?,
                None => unions.push(set),
            }
        }
        Ok(Refinement::Pieces(unions.into_iter().map(|set| (degrees(&set)[level], set)).collect()))
    })
}

/// Chinese remaindering of two sets that are equal below a level, coprime at it, and of equal degrees above.
fn union_at<F: Field>(field: &F, sets: [&FlatSet<F::Elem>; 2], level: usize) -> Result<FlatSet<F::Elem>> {
    let lower = ProductOfFields::new(field, sets[0][..level].to_vec());
    let second = ProductOfFields::new(field, sets[1][..=level].to_vec());
    let [a, b] = sets.map(|set| lower.unpack(&set[level]));
    let inverse = second
        .unit_inverse(&lower.pack(&dense::rem(&lower, &a, &b)?))?
        .ok_or_else(|| Error::internal("a pair is critical"))?;
    // The idempotent is 0 on the first set, and 1 on the second.
    let idempotent = lower.pack(&dense::mul(&lower, &a, &lower.unpack(&inverse)));
    let both = ProductOfFields::new(field, lower.extended(&dense::mul(&lower, &a, &b)));
    let mut union = both.set.clone();
    for upper in level + 1..sets[0].len() {
        field.job().check()?;
        let [x, y] = sets.map(|set| bivariate::unpack(field, &set[upper], set[level].len() - 1));
        union.push(both.pack(&dense::add(&both, &x, &dense::scaled(&both, dense::sub(&both, &y, &x), &idempotent))));
    }
    Ok(union)
}
