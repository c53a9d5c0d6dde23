//! The points with coordinates in the base field. There the form's value lies in that field, and conversely.

use rand::SeedableRng;
use rug::{Integer, Rational};

use super::{Interval, Point};
use crate::arith::{Integers, PrimeField, PrimeSource, Random, Ring, match_field};
use crate::factor::finite::roots;
use crate::factor::integer::rational_roots;
use crate::poly::dense;
use crate::runtime::{Job, Result};
use crate::solve::{Component, Rur};

/// A component's coefficients.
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
        Self {
            multiplicity: component.multiplicity(),
            denominator: dense::derivative(ring, &polynomial),
            polynomial,
            numerators,
        }
    }

    fn point(&self, coordinates: impl Iterator<Item = Rational>) -> Point {
        let re: Vec<Interval> = coordinates.map(Interval::exact).collect();
        Point {
            multiplicity: self.multiplicity,
            im: vec![Interval::default(); re.len()],
            re,
            source: None,
            conjugate: false,
        }
    }

    /// The rational points, and the factor of the polynomial that has the other roots.
    pub fn split_off_rational(&self, ring: &Integers, source: &mut PrimeSource) -> Result<(Vec<Point>, Vec<Integer>)> {
        let (found, rest) = rational_roots(ring, &self.polynomial, source, &mut Random::seed_from_u64(0))?;
        let points =
            ring.job().without_progress().map(found.len(), 500.0 * self.polynomial.len() as f64, |i, job| {
                // The value times the root's denominator to the degree of the component's denominator.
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
                let (below, above) =
                    (value(&self.denominator)?, self.numerators.iter().map(|a| value(a)).collect::<Result<Vec<_>>>()?);
                Ok(self.point(above.into_iter().map(|above| (above, &below).into())))
            })?;
        Ok((points, rest))
    }

    /// The points with rational coordinates.
    pub fn rational_points(&self, ring: &Integers, source: &mut PrimeSource) -> Result<Vec<Point>> {
        Ok(self.split_off_rational(ring, source)?.0)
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

/// Every use of these primes is checked exactly, so the choice needs no seed.
pub fn prime_source(rur: &Rur) -> PrimeSource {
    let mut source = PrimeSource::new(Random::seed_from_u64(0));
    source.prefer_transform_length(2 * rur.components().iter().map(Component::degree).max().unwrap_or(0) + 2);
    source
}

/// The points with coordinates in the coefficient field, component by component.
pub fn points(rur: &Rur, job: &Job) -> Result<Vec<Point>> {
    let ring = Integers(job.without_progress());
    let components = rur.components().iter().map(|component| Parametrization::new(&ring, component));
    match_field!(rur.ring.field(), ring.job(), {
        Rationals => {
            let mut source = prime_source(rur);
            concatenated(components.map(|component| component.rational_points(&ring, &mut source)))
        },
        Finite(field) => concatenated(components.map(|component| component.points_modulo(&field))),
    })
}

/// The points of all the lists, or the first error.
pub fn concatenated(lists: impl Iterator<Item = Result<Vec<Point>>>) -> Result<Vec<Point>> {
    Ok(lists.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}
