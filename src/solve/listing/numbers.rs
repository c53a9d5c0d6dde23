//! Lists the solutions of a system without parameters.
//!
//! Over the rationals, linear algebra modulo each irreducible factor of the RUR's polynomial finds the minimal
//! polynomials of the coordinates of degree 1 or 2, and so the number of points at which each such value is taken. The
//! isolating boxes are refined until exactly that many contain the value. Modulo a prime, the points in the prime field
//! are listed.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use rand::SeedableRng;
use rug::{Integer, Rational};

use super::Listing;
use super::surd::{Surd, split_square};
use crate::arith::{Field, Fp, Integers, Random, Rationals};
use crate::factor::integer::squarefree_factors;
use crate::linalg::Echelon;
use crate::mpoly::Polynomial;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Job, Result};
use crate::solve::points::exact::{self, Parametrization};
use crate::solve::points::separate;
use crate::solve::{Interval, Point, Rur, Solution};

/// The digits that are printed of a coordinate that is not exact.
const DIGITS: usize = 15;
/// The precision of the first boxes. It doubles until they identify the exact values.
const INITIAL_BITS: u32 = 64;

/// `rational + coefficient * sqrt(radicand)`. The radicand is negative for a number that is not real.
#[derive(Clone)]
struct QuadraticNumber {
    rational: Rational,
    coefficient: Rational,
    radicand: Integer,
}

/// The sign of `coefficient * sqrt(radicand) - bound`, for a radicand that is not negative.
fn compare_root(coefficient: &Rational, radicand: &Integer, bound: &Rational) -> Ordering {
    let signed_square = |x: &Rational| x.clone().abs() * x;
    (signed_square(coefficient) * radicand).cmp(&signed_square(bound))
}

impl QuadraticNumber {
    /// The roots of a monic irreducible polynomial of degree 1 or 2.
    fn roots(minimal: &[Rational]) -> Vec<Self> {
        let [constant, linear, _] = minimal else {
            return vec![Self { rational: -minimal[0].clone(), coefficient: Rational::new(), radicand: 1.into() }];
        };
        let rational = linear.clone() / -2i32;
        let (numerator, denominator) = (rational.clone().square() - constant).into_numer_denom();
        let (numerator_root, numerator_rest) = split_square(&numerator);
        let (denominator_root, denominator_rest) = split_square(&denominator);
        let magnitude = Rational::from((numerator_root, denominator_root * &denominator_rest));
        let radicand = numerator_rest * denominator_rest;
        [-magnitude.clone(), magnitude]
            .map(|coefficient| Self { rational: rational.clone(), coefficient, radicand: radicand.clone() })
            .into()
    }

    fn lies_in(&self, re: &Interval, im: &Interval) -> bool {
        let abs_radicand = self.radicand.clone().abs();
        let zero = Rational::new();
        let contains = |interval: &Interval, offset: &Rational, coefficient: &Rational| {
            let compare_with = |end: &Rational| compare_root(coefficient, &abs_radicand, &(end.clone() - offset));
            compare_with(interval.lower()).is_ge() && compare_with(interval.upper()).is_le()
        };
        let (real, imaginary) =
            if self.radicand.is_negative() { (&zero, &self.coefficient) } else { (&self.coefficient, &zero) };
        contains(re, &self.rational, real) && contains(im, &zero, imaginary)
    }

    fn text(&self, solution: &Solution) -> Result<String> {
        let constant = |value: Rational| Polynomial::constant(solution.ring(), value);
        let (u, v) = (constant(self.rational.clone())?, constant(self.coefficient.clone())?);
        Surd { u, v, d: constant(self.radicand.clone().into())?, w: constant(1.into())? }
            .normalized()?
            .text(solution.imaginary_unit())
    }
}

/// The monic minimal polynomial of `numerator / denominator` modulo `factor`, if its degree is at most 2.
fn small_minimal_polynomial<F: Field>(
    field: &F,
    [factor, numerator, denominator]: [Poly<F>; 3],
) -> Result<Option<Poly<F>>> {
    let ring = QuotientRing::new(field, dense::monic(field, factor)?);
    let mut span = Echelon::new(ring.degree());
    for (power, [a, b]) in
        [[&denominator, &denominator], [&numerator, &denominator], [&numerator, &numerator]].into_iter().enumerate()
    {
        let mut vector = ring.reduce(&dense::mul(field, a, b));
        vector.resize(ring.degree(), field.zero());
        if let Some(relation) = span.insert_tagged(field, vector, power)? {
            return Ok(Some(relation));
        }
    }
    Ok(None)
}

/// Minimal polynomials, each with the number of points at which a coordinate equals any one of its roots.
type MinimalPolynomials = BTreeMap<Vec<Rational>, usize>;

/// For each coordinate, the minimal polynomials of its values of degree 1 or 2.
fn quadratic_minimal_polynomials(rur: &Rur, variable_count: usize, job: &Job) -> Result<Vec<MinimalPolynomials>> {
    let integers = Integers(job.clone());
    let mut values = vec![BTreeMap::new(); variable_count];
    let rationals = Rationals(Integers(job.clone()));
    let prime_field = Fp::new(exact::prime_source(rur).draw(), job);
    for component in rur.components() {
        let Parametrization { polynomial, denominator, numerators, .. } = Parametrization::new(&integers, component);
        for factor in squarefree_factors(&integers, &polynomial, &mut Random::seed_from_u64(0))? {
            for (numerator, minimal_polynomials) in numerators.iter().zip(&mut values) {
                let polynomials = [&factor, numerator, &denominator];
                // A linear relation over the rationals also holds modulo a prime, where it is far cheaper to rule out.
                let images = polynomials.map(|part| dense::reduce(&prime_field, part));
                if images[0].len() == factor.len() && small_minimal_polynomial(&prime_field, images)?.is_none() {
                    continue;
                }
                if let Some(minimal) = small_minimal_polynomial(
                    &rationals,
                    polynomials.map(|part| part.iter().map(Rational::from).collect()),
                )? {
                    let count = degree(&factor) / degree(&minimal);
                    *minimal_polynomials.entry(minimal).or_insert(0) += count;
                }
            }
        }
    }
    Ok(values)
}

/// For each point, the value of this coordinate if it is a root of one of `minimal_polynomials`. `None` if the boxes
/// are too wide to tell.
fn exact_values(
    points: &[Point],
    coordinate: usize,
    minimal_polynomials: &MinimalPolynomials,
) -> Option<Vec<Option<QuadraticNumber>>> {
    let mut values = vec![None; points.len()];
    for (minimal, &count) in minimal_polynomials {
        for root in QuadraticNumber::roots(minimal) {
            let contains =
                |&index: &usize| root.lies_in(&points[index].re()[coordinate], &points[index].im()[coordinate]);
            let indices: Vec<usize> = (0..points.len()).filter(contains).collect();
            (indices.len() == count).then_some(())?;
            indices.into_iter().for_each(|index| values[index] = Some(root.clone()));
        }
    }
    Some(values)
}

/// A complex number in decimals, with `unit` for the square root of -1.
fn decimal_text(re: &Interval, im: &Interval, unit: &str) -> String {
    let (real, imaginary) = (format!("{re:.DIGITS$}"), format!("{im:.DIGITS$}"));
    match imaginary.strip_prefix('-') {
        _ if imaginary == "0" => real,
        Some(magnitude) => format!("{real} - {magnitude}*{unit}"),
        None if imaginary.contains('±') => format!("{real} + ({imaginary})*{unit}"),
        None => format!("{real} + {imaginary}*{unit}"),
    }
}

/// Lists all the solutions of a system over the rationals, real ones first.
pub fn list_complex(solution: &Solution, rur: &Rur, listing: &mut Listing, job: &Job) -> Result<()> {
    let names = solution.ring().variables();
    let minimal_polynomials = quadratic_minimal_polynomials(rur, names.len(), job)?;
    let mut bits = INITIAL_BITS;
    let mut points = solution.boxes(bits, true, job)?.as_slice().to_vec();
    points.sort_by_key(|point| !point.is_real());
    let exact = loop {
        match minimal_polynomials
            .iter()
            .enumerate()
            .map(|(coordinate, of_coordinate)| exact_values(&points, coordinate, of_coordinate))
            .collect::<Option<Vec<_>>>()
        {
            Some(exact) => break exact,
            None => bits *= 2,
        }
        points = separate::refined(&points, bits, job)?;
    };
    let real_count = points.iter().filter(|point| point.is_real()).count();
    for (index, point) in points.iter().enumerate() {
        match index {
            0 if real_count == 0 => listing.text += "None is real:\n",
            _ if index == real_count => listing.text += "Not real:\n",
            _ => {}
        }
        let value = |(coordinate, values): (usize, &Vec<Option<QuadraticNumber>>)| match &values[index] {
            Some(value) => value.text(solution),
            None => Ok(decimal_text(&point.re()[coordinate], &point.im()[coordinate], solution.imaginary_unit())),
        };
        listing.push(names, exact.iter().enumerate().map(value).collect::<Result<Vec<_>>>()?, point.multiplicity());
    }
    listing.is_exact = exact.iter().flatten().all(Option::is_some);
    Ok(())
}

/// Lists the solutions in the prime field, and counts the others.
pub fn list_modular(solution: &Solution, rur: &Rur, listing: &mut Listing, job: &Job) -> Result<()> {
    let points = separate::sorted(exact::points(rur, job)?, job)?;
    let total = solution.distinct().unwrap_or(0);
    for point in &points {
        listing.push(
            solution.ring().variables(),
            point.re().iter().map(|value| value.lower().to_string()),
            point.multiplicity(),
        );
    }
    listing.push_unlisted(total - points.len(), total, &format!("in F_{}", solution.ring().characteristic()));
    Ok(())
}
