//! A primitive element of a splitting field, and the roots as rational functions of it.
//!
//! The element is an integer combination of the generators that separates the p-adic embeddings. Its minimal polynomial
//! and the roots' numerators are the denominator and the numerators of sums of fractions over all embeddings.

use std::collections::HashSet;

use rand::Rng;
use rug::Integer;

use super::embeddings::{Embeddings, LiftedRoots, choose_prime, symmetric_integers};
use super::tower_factor::TowerFactor;
use crate::arith::{PrimeSource, Random, Ring};
use crate::number_field::NumberField;
use crate::poly::dense::{self, Fractions};
use crate::runtime::Result;

/// The primes that are tried, for each degree of the field. The sums are several times faster at a prime that splits
/// completely, and the density of those is one over the degree.
const PRIMES_PER_DEGREE: usize = 8;
/// Weights get a larger range after this many tries.
const TRIES_PER_RANGE: usize = 4;

pub struct IntegralPrimitiveElement {
    /// The element is the sum of the generators times these.
    pub weights: Vec<i64>,
    /// Its minimal polynomial.
    pub polynomial: Vec<Integer>,
    /// For each linear factor, its root times the derivative of the minimal polynomial.
    pub numerators: Vec<Vec<Integer>>,
}

/// The image of the element with these weights under the embedding `point`.
fn value<R: Ring>(ring: &R, roots: &[R::Elem], point: &[usize], weights: &[i64]) -> R::Elem {
    point
        .iter()
        .zip(weights)
        .fold(ring.zero(), |sum, (&i, &weight)| ring.add(&sum, &ring.mul(&roots[i], &ring.signed(weight))))
}

/// `f` is the product of the linear factors.
pub fn primitive(
    field: &NumberField,
    f: &[Integer],
    linear_factors: &[TowerFactor],
    primes: &mut PrimeSource,
    random: &mut Random,
) -> Result<IntegralPrimitiveElement> {
    let (job, n) = (field.ring.job(), field.degree());
    let prime = choose_prime(f, PRIMES_PER_DEGREE * n, primes, job)?;
    let embeddings = Embeddings::new(field, f, &prime, random)?;
    let (residues, roots) = embeddings.residue_roots();
    let mut weights: Vec<i64> = (1..=field.triangular_set.len() as i64).collect();
    for range in (TRIES_PER_RANGE * weights.len()..).map(|tries| (tries / TRIES_PER_RANGE) as i64) {
        job.check()?;
        if embeddings.points.iter().map(|point| value(residues, roots, point, &weights)).collect::<HashSet<_>>().len()
            == n
        {
            break;
        }
        weights.iter_mut().for_each(|weight| *weight = random.random_range(-range..=range));
    }
    let tables = linear_factors
        .iter()
        .map(|factor| embeddings.roots_of(&factor.polynomial, weights.len()))
        .collect::<Result<Vec<_>>>()?;
    let log_bound =
        embeddings.log_root_bound() + (weights.iter().map(|weight| weight.abs()).sum::<i64>() as f64 + 1.0).log2();
    embeddings.with_lifted_roots(n as f64 * log_bound + (n as f64).log2() + 1.0, |LiftedRoots { ring, roots }| {
        // The sums over all embeddings of root / (t - element).
        let fraction = |(k, point): (usize, &Vec<usize>)| {
            let numerators = tables.iter().map(|table| dense::trimmed(ring, vec![roots[table[k][0]].clone()]));
            Fractions {
                numerators: numerators.collect(),
                denominator: vec![ring.neg(&value(ring, roots, point, &weights)), ring.one()],
            }
        };
        let sums = Fractions::sum(ring, embeddings.points.iter().enumerate().map(fraction))?;
        let numerators = sums.numerators.iter().map(|row| symmetric_integers(ring, row)).collect::<Result<_>>()?;
        Ok(IntegralPrimitiveElement {
            polynomial: symmetric_integers(ring, &sums.denominator)?,
            numerators,
            weights: weights.clone(),
        })
    })
}
