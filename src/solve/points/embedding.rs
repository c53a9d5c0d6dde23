//! Picks the solutions that were meant from those of all the conjugate systems, and decides which of them are real.

use std::ops::Range;
use std::sync::Arc;

use rand::SeedableRng;
use rug::Integer;

use super::coordinates::ComponentFactor;
use super::exact::Parametrization;
use super::{Interval, Point, absolute_points, separate};
use crate::arith::{Integers, PrimeSource, Random};
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::poly::common_factor::integer_gcd;
use crate::poly::subresultant::integer_subresultants;
use crate::poly::{bivariate, dense};
use crate::runtime::{Error, Job, Result};
use crate::solve::conjugates::absolute_rur;
use crate::solve::solution::RurPolynomials;
use crate::triangular::SmallSet;

/// An imaginary part that may still be zero at this precision is tested exactly.
const REAL_TEST_BITS: u32 = 128;

/// The zeros of a field's tower, and the one that the generators stand for.
pub struct Embedding<'a> {
    zeros: Vec<Point>,
    chosen: usize,
    /// The conjugates over Q of one coordinate at the roots of one factor.
    conjugates: Vec<(Arc<ComponentFactor>, usize, Vec<Point>)>,
    job: &'a Job,
}

/// All complex points of an RUR over Q, in disjoint boxes.
fn isolated(set: SmallSet<Integer>, job: &Job) -> Result<Vec<Point>> {
    absolute_points(&[Parametrization::of_rur(&Integers(job.clone()), 1, set)], 32, true, job)
}

/// The index of the candidate that these coordinates of the point are equal to. There is one, and its box meets no
/// other.
fn identify(point: &mut Point, coordinates: Range<usize>, candidates: &[Point], job: &Job) -> Result<usize> {
    loop {
        let meets = |other: &Point| {
            coordinates
                .clone()
                .enumerate()
                .all(|(i, own)| point.re[own].meets(&other.re[i]) && point.im[own].meets(&other.im[i]))
        };
        match (0..candidates.len()).filter(|&index| meets(&candidates[index])).collect::<Vec<_>>()[..] {
            [] => return Err(Error::internal("a number is none of its conjugates")),
            [index] => return Ok(index),
            _ => *point = separate::doubled(point, job)?,
        }
    }
}

impl<'a> Embedding<'a> {
    /// Fails unless each generator stands for one complex number.
    pub fn new(field: &PolynomialRing, job: &'a Job) -> Result<Self> {
        let rectangles = &field.extension().rectangles;
        if let Some(name) = field.generators().get(rectangles.len()) {
            return Err(Error::bad_input(format!(
                "real and complex solutions depend on which root `{name}` stands for: give a value near it, as with \
                --embedding {name}=1.4"
            )));
        }
        let ring = field.over_same_field(field.with_fresh_variable().variables())?;
        let (form, polynomial) = (Polynomial::zero(&ring), Polynomial::variable(&ring, rectangles.len()));
        let mut zeros =
            isolated(absolute_rur(&RurPolynomials { form, polynomial, numerators: Vec::new() }, job)?, job)?;
        let is_inside = |zero: &Point| {
            let parts = zero.re.iter().zip(&zero.im).flat_map(|(re, im)| [re, im]);
            parts
                .zip(rectangles.iter().flatten())
                .all(|(part, [lower, upper])| part.lower <= *upper && *lower <= part.upper)
        };
        loop {
            match (0..zeros.len()).filter(|&index| is_inside(&zeros[index])).collect::<Vec<_>>()[..] {
                [] => return Err(Error::internal("a generator is no root of its polynomial")),
                [chosen] => return Ok(Self { zeros, chosen, conjugates: Vec::new(), job }),
                _ => zeros = zeros.iter().map(|zero| separate::doubled(zero, job)).collect::<Result<_>>()?,
            }
        }
    }

    /// The point with the values of the generators as its coordinates.
    pub fn generators(&self) -> &Point {
        &self.zeros[self.chosen]
    }

    /// A point of the absolute system as a solution, if its generators have the chosen values.
    pub fn select(&mut self, mut point: Point) -> Result<Option<Point>> {
        let levels = self.generators().re.len();
        if identify(&mut point, 0..levels, &self.zeros, self.job)? != self.chosen {
            return Ok(None);
        }
        point.generator_count = levels;
        if !point.is_real && !self.generators().is_real && self.are_unknowns_real(&mut point)? {
            point.is_real = true;
            point.im[levels..].fill(Interval::default());
        }
        Ok(Some(point))
    }

    /// A coordinate is real if it is a real root of its minimal polynomial over Q.
    fn are_unknowns_real(&mut self, point: &mut Point) -> Result<bool> {
        let may_be_real = |point: &Point| point.im().iter().all(|part| part.meets(&Interval::default()));
        if may_be_real(point) {
            *point = separate::refined(std::slice::from_ref(point), REAL_TEST_BITS, self.job)?.swap_remove(0);
        }
        let Some(factor) = point.algebraic.as_ref().filter(|_| may_be_real(point)).map(|root| root.factor().clone())
        else {
            return Ok(false);
        };
        for coordinate in point.generator_count..point.re.len() {
            let is_same = |(other, index, _): &(_, usize, _)| Arc::ptr_eq(other, &factor) && *index == coordinate;
            let known = self.conjugates.iter().position(is_same).unwrap_or(self.conjugates.len());
            if known == self.conjugates.len() {
                self.conjugates.push((factor.clone(), coordinate, conjugates(&factor, coordinate, self.job)?));
            }
            let candidates = &self.conjugates[known].2;
            if !candidates[identify(point, coordinate..coordinate + 1, candidates, self.job)?].is_real {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The distinct values of a coordinate `N / D` at the roots of `P`: the roots in `z` of the resultant of `P` and
/// `D z - N`.
fn conjugates(factor: &ComponentFactor, coordinate: usize, job: &Job) -> Result<Vec<Point>> {
    let ring = Integers(job.clone());
    let base = match &factor.numerators[coordinate] {
        None => dense::variable(&ring),
        Some(numerator) => {
            let polynomial = bivariate::transpose(&ring, std::slice::from_ref(&factor.polynomial.coefficients));
            let rows = [dense::neg(&ring, &numerator.coefficients), factor.denominator.coefficients.clone()];
            let found =
                integer_subresultants([&polynomial, &bivariate::transpose(&ring, &rows)], &[(0, true)].into(), job)?;
            let resultant = bivariate::lead(&found[&0]).to_vec();
            let pair = [[dense::derivative(&ring, &resultant)], [resultant]];
            let [_, _, mut squarefree] =
                integer_gcd(&ring, [&pair[0], &pair[1]], &mut PrimeSource::new(Random::seed_from_u64(0)))?;
            squarefree.swap_remove(0)
        }
    };
    isolated(SmallSet { tail: vec![dense::variable_numerator(&ring, &base)], base }, job)
}
