//! Lists the solutions of a system without parameters.
//!
//! Over the rationals, linear algebra modulo each irreducible factor of the RUR's polynomial finds the minimal
//! polynomials of the coordinates of degree 1 or 2, and so the number of points at which each such value is taken. The
//! isolating boxes are refined until exactly that many contain the value. Over a finite field, or a number field with
//! no embedding, the points in that field are listed.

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
use crate::runtime::{Context, Job, Result};
use crate::solve::points::exact::{self, Parametrization};
use crate::solve::points::values::Evaluation;
use crate::solve::points::{absolute_points, separate};
use crate::solve::{Interval, Point, Solution};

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
fn quadratic_minimal_polynomials(components: &[Parametrization], job: &Job) -> Result<Vec<MinimalPolynomials>> {
    let integers = Integers(job.clone());
    let mut values = vec![BTreeMap::new(); components.first().map_or(0, |first| first.numerators.len())];
    let rationals = Rationals(Integers(job.clone()));
    let prime_field = Fp::new(exact::prime_source(components).draw(), job);
    for Parametrization { polynomial, denominator, numerators, .. } in components {
        for factor in squarefree_factors(&integers, polynomial, &mut Random::seed_from_u64(0))? {
            for (numerator, minimal_polynomials) in numerators.iter().zip(&mut values) {
                let polynomials = [&factor, numerator, denominator];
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

/// For each point, its coordinates in the field, if it has such.
fn coordinates_in_field(
    context: &Context,
    solution: &Solution,
    generators: &Point,
    points: &mut Vec<Point>,
    job: &Job,
) -> Result<Vec<Option<Vec<Polynomial>>>> {
    let (mut found, mut bits) = (vec![None; points.len()], INITIAL_BITS);
    for exact in solution.points_in_field(context, job)?.as_slice().iter().map(Point::in_field) {
        loop {
            let values =
                exact.iter().map(|f| Evaluation::new(f, job).value(generators, bits)).collect::<Result<Vec<_>>>()?;
            let meets = |point: &Point| {
                values
                    .iter()
                    .zip(point.re().iter().zip(point.im()))
                    .all(|(value, (re, im))| value[0].meets(re) && value[1].meets(im))
            };
            if let [index] = (0..points.len()).filter(|&index| meets(&points[index])).collect::<Vec<_>>()[..] {
                found[index] = Some(exact.to_vec());
                break;
            }
            bits *= 2;
            *points = separate::refined(points, bits, job)?;
        }
    }
    Ok(found)
}

/// Each complex solution, with the text of each coordinate that has an exact one.
fn points_with_texts(context: &Context, solution: &Solution, job: &Job) -> Result<Vec<(Point, Vec<Option<String>>)>> {
    let (components, levels) = (solution.absolute_components(job)?, solution.field().generators().len());
    let minimal_polynomials = quadratic_minimal_polynomials(&components, job)?;
    let mut bits = INITIAL_BITS;
    let mut points = absolute_points(&components, bits, true, job)?;
    let exact = loop {
        let of_coordinate = |(coordinate, minimal)| exact_values(&points, coordinate, minimal);
        match minimal_polynomials.iter().enumerate().skip(levels).map(of_coordinate).collect::<Option<Vec<_>>>() {
            Some(exact) => break exact,
            None => bits *= 2,
        }
        points = separate::refined(&points, bits, job)?;
    };
    let (mut embedding, mut selected, mut texts) = (solution.embedding(job)?, Vec::new(), Vec::<Vec<_>>::new());
    for (index, point) in points.into_iter().enumerate() {
        let Some(point) = embedding.as_mut().map_or(Ok(Some(point.clone())), |embedding| embedding.select(point))?
        else {
            continue;
        };
        selected.push(point);
        texts.push(
            exact
                .iter()
                .map(|values| values[index].as_ref().map(|value| value.text(solution)).transpose())
                .collect::<Result<_>>()?,
        );
    }
    if let Some(embedding) = embedding {
        let in_field = coordinates_in_field(context, solution, embedding.generators(), &mut selected, job)?;
        for (text, f) in
            texts.iter_mut().zip(in_field).flat_map(|(texts, exact)| texts.iter_mut().zip(exact.unwrap_or_default()))
        {
            text.get_or_insert_with(|| format!("{f:#}"));
        }
    }
    Ok(selected.into_iter().zip(texts).collect())
}

/// Lists all complex solutions, real ones first, or only the real ones that the problem asks for.
pub fn list_complex(context: &Context, solution: &Solution, listing: &mut Listing, job: &Job) -> Result<()> {
    let mut points = points_with_texts(context, solution, job)?;
    points.sort_by_key(|(point, _)| !point.is_real());
    if solution.asks_for_real() && !points.is_empty() {
        let boxes: Vec<Point> = points.iter().map(|(point, _)| point.clone()).collect();
        let mut is_wanted = solution.are_wanted(&boxes, job)?.into_iter();
        points.retain(|_| is_wanted.next() == Some(true));
        let (count, verb, ending) = match points.len() {
            0 => ("None".to_owned(), ["is", "satisfies"], '.'),
            count => {
                (format!("{count} of them"), if count == 1 { ["is", "satisfies"] } else { ["are", "satisfy"] }, ':')
            }
        };
        let condition = if solution.setting.inequalities.is_empty() {
            String::new()
        } else {
            format!(" and {} the inequalities", verb[1])
        };
        listing.text += &format!("{count} {} real{condition}{ending}\n", verb[0]);
    }
    let real_count = points.iter().filter(|(point, _)| point.is_real()).count();
    for (index, (point, texts)) in points.into_iter().enumerate() {
        match index {
            0 if real_count == 0 => listing.text += "None is real:\n",
            _ if index == real_count => listing.text += "Not real:\n",
            _ => {}
        }
        listing.is_exact &= texts.iter().all(Option::is_some);
        let decimals =
            point.re().iter().zip(point.im()).map(|(re, im)| decimal_text(re, im, solution.imaginary_unit()));
        let values = texts.into_iter().zip(decimals).map(|(exact, decimal)| exact.unwrap_or(decimal));
        listing.push(solution.ring().variables(), values, point.multiplicity());
    }
    Ok(())
}

/// Lists the solutions in the coefficient field, and counts the others.
pub fn list_in_field(context: &Context, solution: &Solution, listing: &mut Listing, job: &Job) -> Result<()> {
    let (points, total) = (solution.points_in_field(context, job)?, solution.distinct().unwrap_or(0));
    for point in points.as_slice() {
        let values = point
            .re()
            .iter()
            .map(|value| value.lower().to_string())
            .chain(point.in_field().iter().map(|f| format!("{f:#}")));
        listing.push(solution.ring().variables(), values, point.multiplicity());
    }
    listing.push_unlisted(total - points.as_slice().len(), total, &format!("in {}", solution.field().field_name()));
    Ok(())
}
