//! A primitive element of a splitting field, and the roots in terms of it.

use std::collections::HashSet;

use rand::Rng;
use rug::Integer;

use super::embeddings::{Embeddings, Lifted, choose_prime, integers};
use super::tower_factor::Part;
use crate::arith::{PrimeSource, Random, Ring};
use crate::number_field::NumberField;
use crate::poly::dense::{self, Fractions};
use crate::runtime::Result;

/// The sums are several times faster over a prime that splits completely, and one in each degree of the field does.
const PRIMES_PER_DEGREE: usize = 8;
/// Weights get a larger range after this many tries.
const TRIES_PER_RANGE: usize = 4;

pub struct Primitive {
    /// The element is the sum of the generators times these.
    pub weights: Vec<i64>,
    pub polynomial: Vec<Integer>,
    /// For each linear part, its root times the polynomial's derivative.
    pub numerators: Vec<Vec<Integer>>,
}

fn value<R: Ring>(ring: &R, roots: &[R::Elem], point: &[usize], weights: &[i64]) -> R::Elem {
    point
        .iter()
        .zip(weights)
        .fold(ring.zero(), |sum, (&i, &weight)| ring.add(&sum, &ring.mul(&roots[i], &ring.signed(weight))))
}

/// `f` is the product of the parts.
pub fn primitive(
    field: &NumberField,
    f: &[Integer],
    parts: &[Part],
    source: &mut PrimeSource,
    random: &mut Random,
) -> Result<Primitive> {
    let (job, n) = (field.ring.job(), field.degree());
    let prime = choose_prime(f, PRIMES_PER_DEGREE * n, source, job)?;
    let embeddings = Embeddings::new(field, f, &prime, random)?;
    let ((residues, roots), mut weights) =
        (embeddings.residue_roots(), (1..=field.set.len() as i64).collect::<Vec<_>>());
    for range in (TRIES_PER_RANGE * weights.len()..).map(|tries| (tries / TRIES_PER_RANGE) as i64) {
        job.check()?;
        if embeddings.points.iter().map(|point| value(residues, roots, point, &weights)).collect::<HashSet<_>>().len()
            == n
        {
            break;
        }
        weights.iter_mut().for_each(|weight| *weight = random.random_range(-range..=range));
    }
    let tables =
        parts.iter().map(|part| embeddings.roots_of(&part.polynomial, weights.len())).collect::<Result<Vec<_>>>()?;
    let size = embeddings.root_size() + (weights.iter().map(|weight| weight.abs()).sum::<i64>() as f64 + 1.0).log2();
    embeddings.lifted(n as f64 * size + (n as f64).log2() + 1.0, |Lifted { ring, roots }| {
        // The sums over all embeddings of root / (t - element).
        let fraction = |(k, point): (usize, &Vec<usize>)| {
            let numerators = tables.iter().map(|table| dense::trimmed(ring, vec![roots[table[k][0]].clone()]));
            Fractions {
                numerators: numerators.collect(),
                denominator: vec![ring.neg(&value(ring, roots, point, &weights)), ring.one()],
            }
        };
        let sums = Fractions::sum(ring, embeddings.points.iter().enumerate().map(fraction))?;
        let numerators = sums.numerators.iter().map(|row| integers(ring, row)).collect::<Result<_>>()?;
        Ok(Primitive { polynomial: integers(ring, &sums.denominator)?, numerators, weights: weights.clone() })
    })
}
