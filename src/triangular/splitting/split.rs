//! Splitting: the reduction of polynomials modulo all the sets of a non-critical family, by multiple remainders at one
//! level after another (Dahan's thesis, algorithm 5.2).

use super::moduli::Moduli;
use crate::arith::Field;
use crate::poly::dense::{Poly, degree};
use crate::runtime::Result;
use crate::triangular::flat::degrees;
use crate::triangular::product_of_fields::{ProductOfFields, dimension};

/// Borrowed flat sets.
type Family<'s, E> = &'s [&'s [Vec<E>]];

/// Sets with the same first polynomials, and flat polynomials modulo those.
type Branch<'s, E> = (Family<'s, E>, Vec<Vec<E>>);

/// How many of their first polynomials two sets have in common.
pub fn shared_levels<E: PartialEq>(a: &[Vec<E>], b: &[Vec<E>]) -> usize {
    a.iter().zip(b).take_while(|(f, g)| f == g).count()
}

/// Reduces flat polynomials over `set` modulo each set of a non-critical family whose points are among its own.
///
/// The sets of the family may be longer than `set`. Those that agree on its levels give one branch.
pub fn split<'s, F: Field>(
    field: &F,
    set: &[Poly<F>],
    family: Family<'s, F::Elem>,
    flats: Vec<Poly<F>>,
) -> Result<Vec<Branch<'s, F::Elem>>> {
    let coefficients: usize = flats.iter().map(Vec::len).sum();
    field.job().reserve((2 * coefficients * size_of::<F::Elem>() + 48 * flats.len() * family.len()) as f64)?;
    let mut branches = vec![(family, flats)];
    for (level, old_degree) in degrees(set).into_iter().enumerate() {
        for (sets, flats) in std::mem::take(&mut branches) {
            field.job().check()?;
            let block = old_degree * dimension(&sets[0][..level]);
            let children = sets.chunk_by(|a, b| a[level] == b[level]);
            if degree(&sets[0][level]) == block || flats.iter().all(|flat| flat.len() <= 1) {
                branches.extend(children.map(|child| (child, flats.clone())));
                continue;
            }
            let mut children: Vec<_> = children.map(|child| (child, vec![Vec::new(); flats.len()])).collect();
            let lower = ProductOfFields::new(field, sets[0][..level].to_vec());
            let moduli = Moduli::new(&lower, children.iter().map(|(child, _)| child[0][level].clone()).collect())?;
            for (k, flat) in flats.iter().enumerate() {
                // Each block is the coefficient of one monomial in the later variables.
                for (index, block) in flat.chunks(block).enumerate() {
                    field.job().check()?;
                    for ((child, images), remainder) in children.iter_mut().zip(moduli.remainders(block)?) {
                        if !remainder.is_empty() {
                            images[k].resize(index * degree(&child[0][level]), field.zero());
                            images[k].extend(remainder);
                        }
                    }
                }
            }
            branches.extend(children);
        }
    }
    Ok(branches)
}

/// Whether a non-critical family, which is not empty, is a decomposition of `set`: above the points of each branch, the
/// set's next polynomial must be the product of the family's (lemma 5.1).
pub fn is_union<F: Field>(field: &F, set: &[Poly<F>], family: Family<F::Elem>) -> Result<bool> {
    for level in 0..set.len() {
        for (sets, flats) in split(field, &set[..level], family, vec![set[level].clone()])? {
            let factors = sets.chunk_by(|a, b| a[level] == b[level]).map(|child| child[0][level].clone());
            let lower = ProductOfFields::new(field, sets[0][..level].to_vec());
            if Moduli::new(&lower, factors.collect())?.product() != flats[0] {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
