//! The points of an RUR whose coordinates lie in the coefficient field. A point does exactly if the separating form's
//! value does, so they come from the roots of each component's polynomial in that field.

use rand::SeedableRng;
use rug::{Integer, Rational};

use super::{Interval, Point};
use crate::arith::{Integers, PrimeField, PrimeSource, Random, Ring, match_field};
use crate::factor::finite::roots;
use crate::factor::integer::rational_roots;
use crate::poly::dense;
use crate::runtime::{Job, Result};
use crate::solve::{Component, Rur};
use crate::triangular::SmallSet;

/// A component of an RUR as dense integer polynomials. At each root of `polynomial`, coordinate `i` of the point is
/// `numerators[i] / denominator`.
pub struct Parametrization {
    pub multiplicity: usize,
    pub polynomial: Vec<Integer>,
    pub denominator: Vec<Integer>,
    pub numerators: Vec<Vec<Integer>>,
}

impl Parametrization {
    pub fn new(ring: &Integers, component: &Component) -> Self {
        let polynomial = component.polynomial().to_coefficients();
        let numerators = component.numerators().iter().map(|numerator| numerator.to_coefficients()).collect();
        Self::of_rur(ring, component.multiplicity(), SmallSet { tail: numerators, base: polynomial })
    }

    pub fn of_rur(ring: &Integers, multiplicity: usize, SmallSet { tail, base }: SmallSet<Integer>) -> Self {
        Self { multiplicity, denominator: dense::derivative(ring, &base), polynomial: base, numerators: tail }
    }

    fn point(&self, coordinates: impl Iterator<Item = Rational>) -> Point {
        let re: Vec<Interval> = coordinates.map(Interval::exact).collect();
        Point { im: vec![Interval::default(); re.len()], re, ..Point::new(self.multiplicity, None) }
    }

    /// The rational points, and the factor of the polynomial that has the other roots.
    pub fn split_off_rational(&self, ring: &Integers, primes: &mut PrimeSource) -> Result<(Vec<Point>, Vec<Integer>)> {
        let (found, cofactor) = rational_roots(ring, &self.polynomial, primes, &mut Random::seed_from_u64(0))?;
        // A coordinate that is the root itself needs no evaluation, which would cost far more than finding the roots.
        let of_root = (!found.is_empty()).then(|| dense::variable_numerator(ring, &self.polynomial));
        let is_root: Vec<bool> = self.numerators.iter().map(|a| Some(a) == of_root.as_ref()).collect();
        let points =
            ring.job().without_progress().map(found.len(), 500.0 * self.polynomial.len() as f64, |i, job| {
                // The value at the root `u / v`, times `v^deg(denominator)`.
                let value = |a: &[Integer]| {
                    let (mut value, mut power) = (Integer::ZERO, Integer::from(1));
                    for k in (0..self.denominator.len()).rev() {
                        job.check()?;
                        value *= found[i].numer();
                        a.get(k).into_iter().for_each(|c| value += c * &power);
                        power *= found[i].denom();
                    }
                    Ok(value)
                };
                let denominator = if is_root.contains(&false) { value(&self.denominator)? } else { Integer::ZERO };
                let coordinate = |(a, &is_root): (&Vec<Integer>, &bool)| {
                    Ok(if is_root { found[i].clone() } else { (value(a)?, &denominator).into() })
                };
                let coordinates = self.numerators.iter().zip(&is_root).map(coordinate).collect::<Result<Vec<_>>>()?;
                Ok(self.point(coordinates.into_iter()))
            })?;
        Ok((points, cofactor))
    }

    /// The points with rational coordinates.
    pub fn rational_points(&self, ring: &Integers, primes: &mut PrimeSource) -> Result<Vec<Point>> {
        Ok(self.split_off_rational(ring, primes)?.0)
    }

    /// The points with coordinates in a prime field.
    pub fn points_modulo<F: PrimeField>(&self, field: &F) -> Result<Vec<Point>> {
        let point = |t: F::Elem| {
            field.job().check()?;
            let value = |a: &[Integer]| dense::evaluate(field, &dense::reduce(field, a), &t);
            let inverse = field.inv(&value(&self.denominator))?;
            Ok(self.point(self.numerators.iter().map(|a| field.lift(&field.mul(&value(a), &inverse)).into())))
        };
        roots(field, &dense::reduce(field, &self.polynomial), &mut Random::seed_from_u64(0))?
            .into_iter()
            .map(point)
            .collect()
    }
}

/// Primes for work on this RUR. Every result from them is checked exactly, so they need not depend on the seed.
pub fn prime_source(components: &[Parametrization]) -> PrimeSource {
    let mut primes = PrimeSource::new(Random::seed_from_u64(0));
    primes.prefer_transform_length(2 * components.iter().map(|c| c.polynomial.len()).max().unwrap_or(1));
    primes
}

/// The points with coordinates in the coefficient field, component by component.
pub fn points(rur: &Rur, job: &Job) -> Result<Vec<Point>> {
    let ring = Integers(job.without_progress());
    let components: Vec<_> = rur.components().iter().map(|component| Parametrization::new(&ring, component)).collect();
    match_field!(rur.ring.field(), ring.job(), {
        Rationals => {
            let mut primes = prime_source(&components);
            concatenated(components.iter().map(|component| component.rational_points(&ring, &mut primes)))
        },
        Finite(field) => concatenated(components.iter().map(|component| component.points_modulo(&field))),
    })
}

/// The points of all the lists, or the first error.
pub fn concatenated(lists: impl Iterator<Item = Result<Vec<Point>>>) -> Result<Vec<Point>> {
    Ok(lists.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}
