//! The points with coordinates in the base field. There the form's value lies in that field, and conversely.

use rand::SeedableRng;
use rug::{Integer, Rational};

use super::{Interval, Point};
use crate::arith::{Fp, Integers, IntegersMod, PrimeField, PrimeSource, Random, Ring};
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

    /// The points over the base field, whose characteristic is `p`.
    pub fn points_in(&self, p: &Integer, ring: &Integers, source: &mut PrimeSource) -> Result<Vec<Point>> {
        match p.to_u64() {
            Some(0) => Ok(self.split_off_rational(ring, source)?.0),
            Some(p) => self.points_modulo(&Fp::new(p, ring.job())),
            None => self.points_modulo(&IntegersMod::new(p.clone(), ring.job())),
        }
    }

    fn points_modulo<F: PrimeField>(&self, field: &F) -> Result<Vec<Point>> {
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

pub fn points(rur: &Rur, job: &Job) -> Result<Vec<Point>> {
    let (ring, p) = (Integers(job.without_progress()), rur.ring.characteristic());
    let (mut source, mut points) = (prime_source(rur), Vec::new());
    for component in rur.components().iter().map(|component| Parametrization::new(&ring, component)) {
        points.extend(component.points_in(p, &ring, &mut source)?);
    }
    Ok(points)
}
