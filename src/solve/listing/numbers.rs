//! Lists solutions whose coordinates are numbers.
//!
//! Over the rationals, each irreducible factor of the RUR shows which coordinates have degree 1 or 2, and at how many
//! points each such value is taken. The boxes are narrowed until just that many hold the value.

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

const DIGITS: usize = 15;
const FIRST_BITS: u32 = 64;

/// `rational + coefficient * sqrt(radicand)`. The radicand is negative for a number that is not real.
#[derive(Clone)]
struct Quadratic {
    rational: Rational,
    coefficient: Rational,
    radicand: Integer,
}

/// The sign of `coefficient * sqrt(radicand) - bound`, for a radicand that is not negative.
fn compare_root(coefficient: &Rational, radicand: &Integer, bound: &Rational) -> Ordering {
    let signed_square = |x: &Rational| x.clone().abs() * x;
    (signed_square(coefficient) * radicand).cmp(&signed_square(bound))
}

impl Quadratic {
    /// The roots of a monic irreducible polynomial of degree 1 or 2.
    fn roots(minimal: &[Rational]) -> Vec<Self> {
        let [constant, linear, _] = minimal else {
            return vec![Self { rational: -minimal[0].clone(), coefficient: Rational::new(), radicand: 1.into() }];
        };
        let rational = linear.clone() / -2i32;
        let (numerator, denominator) = (rational.clone().square() - constant).into_numer_denom();
        let ((above, rest), (below, other)) = (split_square(&numerator), split_square(&denominator));
        let (size, radicand) = (Rational::from((above, below * &other)), rest * other);
        [-size.clone(), size]
            .map(|coefficient| Self { rational: rational.clone(), coefficient, radicand: radicand.clone() })
            .into()
    }

    fn lies_in(&self, re: &Interval, im: &Interval) -> bool {
        let (size, zero) = (self.radicand.clone().abs(), Rational::new());
        let holds = |interval: &Interval, offset: &Rational, coefficient: &Rational| {
            let beside = |end: &Rational| compare_root(coefficient, &size, &(end.clone() - offset));
            beside(interval.lower()).is_ge() && beside(interval.upper()).is_le()
        };
        let (real, imaginary) =
            if self.radicand.is_negative() { (&zero, &self.coefficient) } else { (&self.coefficient, &zero) };
        holds(re, &self.rational, real) && holds(im, &zero, imaginary)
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

/// For each coordinate, the minimal polynomials of degree 1 or 2 that its values have, with the number of points at
/// which it is any one root.
fn quadratic_values(rur: &Rur, width: usize, job: &Job) -> Result<Vec<BTreeMap<Vec<Rational>, usize>>> {
    let (integers, mut values) = (Integers(job.clone()), vec![BTreeMap::new(); width]);
    let (rationals, screen) = (Rationals(Integers(job.clone())), Fp::new(exact::prime_source(rur).draw(), job));
    for component in rur.components() {
        let Parametrization { polynomial, denominator, numerators, .. } = Parametrization::new(&integers, component);
        for factor in squarefree_factors(&integers, &polynomial, &mut Random::seed_from_u64(0))? {
            for (numerator, known) in numerators.iter().zip(&mut values) {
                let parts = [&factor, numerator, &denominator];
                // A relation over the rationals is one modulo a prime, where its absence is far cheaper to see.
                let images = parts.map(|part| dense::reduce(&screen, part));
                if images[0].len() == factor.len() && small_minimal_polynomial(&screen, images)?.is_none() {
                    continue;
                }
                if let Some(minimal) =
                    small_minimal_polynomial(&rationals, parts.map(|part| part.iter().map(Rational::from).collect()))?
                {
                    let count = degree(&factor) / degree(&minimal);
                    *known.entry(minimal).or_insert(0) += count;
                }
            }
        }
    }
    Ok(values)
}

/// For each point, the exact value of this coordinate if it has one. `None` if the boxes are too wide to tell.
fn matched(
    points: &[Point],
    coordinate: usize,
    known: &BTreeMap<Vec<Rational>, usize>,
) -> Option<Vec<Option<Quadratic>>> {
    let mut values = vec![None; points.len()];
    for (minimal, &count) in known {
        for root in Quadratic::roots(minimal) {
            let holds = |&place: &usize| root.lies_in(&points[place].re()[coordinate], &points[place].im()[coordinate]);
            let places: Vec<usize> = (0..points.len()).filter(holds).collect();
            (places.len() == count).then_some(())?;
            places.into_iter().for_each(|place| values[place] = Some(root.clone()));
        }
    }
    Some(values)
}

fn decimals(re: &Interval, im: &Interval, unit: &str) -> String {
    let (real, imaginary) = (format!("{re:.DIGITS$}"), format!("{im:.DIGITS$}"));
    match imaginary.strip_prefix('-') {
        _ if imaginary == "0" => real,
        Some(size) => format!("{real} - {size}*{unit}"),
        None if imaginary.contains('±') => format!("{real} + ({imaginary})*{unit}"),
        None => format!("{real} + {imaginary}*{unit}"),
    }
}

pub fn list_complex(solution: &Solution, rur: &Rur, listing: &mut Listing, job: &Job) -> Result<()> {
    let names = solution.ring().variables();
    let (known, mut bits) = (quadratic_values(rur, names.len(), job)?, FIRST_BITS);
    let mut points = solution.boxes(bits, true, job)?.as_slice().to_vec();
    points.sort_by_key(|point| !point.is_real());
    let exact = loop {
        match known
            .iter()
            .enumerate()
            .map(|(coordinate, own)| matched(&points, coordinate, own))
            .collect::<Option<Vec<_>>>()
        {
            Some(exact) => break exact,
            None => bits *= 2,
        }
        points = separate::refined(&points, bits, job)?;
    };
    let real_count = points.iter().filter(|point| point.is_real()).count();
    for (place, point) in points.iter().enumerate() {
        match place {
            0 if real_count == 0 => listing.text += "None is real:\n",
            _ if place == real_count => listing.text += "Not real:\n",
            _ => {}
        }
        let value = |(coordinate, values): (usize, &Vec<Option<Quadratic>>)| match &values[place] {
            Some(value) => value.text(solution),
            None => Ok(decimals(&point.re()[coordinate], &point.im()[coordinate], solution.imaginary_unit())),
        };
        listing.push(names, exact.iter().enumerate().map(value).collect::<Result<Vec<_>>>()?, point.multiplicity());
    }
    listing.is_exact = exact.iter().flatten().all(Option::is_some);
    Ok(())
}

pub fn list_modular(solution: &Solution, rur: &Rur, listing: &mut Listing, job: &Job) -> Result<()> {
    let (points, all) = (separate::sorted(exact::points(rur, job)?, job)?, solution.distinct().unwrap_or(0));
    for point in &points {
        listing.push(
            solution.ring().variables(),
            point.re().iter().map(|value| value.lower().to_string()),
            point.multiplicity(),
        );
    }
    listing.push_rest(all - points.len(), all, &format!("in F_{}", solution.ring().characteristic()));
    Ok(())
}
