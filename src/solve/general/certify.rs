//! What can be proved over the rationals.
//!
//! If modulo one prime nothing lies at infinity, then no solution has that prime in a denominator, and there
//! are no more solutions than modulo the prime. If as many distinct ones are checked exactly, they are all.

use rug::{Integer, Rational};

use super::system::IntegerSystem;
use crate::arith::{Fp, Integers, PrimeSource, Ring, common_denominator, make_primitive, max_bits, numerator_over};
use crate::factor::integer::divide_exactly;
use crate::groebner::GroebnerBasis;
use crate::mpoly::{MPoly, StraightLineProgram, total_degree};
use crate::poly::dense;
use crate::runtime::Result;
use crate::solve::answer::{ExactSet, IntegerRur};
use crate::triangular::SmallSet;

/// A proof that would take at most this many products of words by the schoolbook is always made.
const CHEAP_PRODUCTS: f64 = 1e7;

fn dimension_at_infinity(field: &Fp, equations: &IntegerSystem) -> Result<i32> {
    GroebnerBasis::new(field, equations.variable_count, &equations.at_infinity(field))?.dimension()
}

/// Whether the dimension that this prime gives is certain: it is that of a complete intersection, or there is nothing at all.
pub fn dimension(field: &Fp, equations: &IntegerSystem, dimension: i32) -> Result<bool> {
    let expected = equations.variable_count as i64 - equations.polynomials.len() as i64;
    Ok(match dimension {
        -1 => equations.degrees().contains(&0) || dimension_at_infinity(field, equations)? <= 0,
        _ => i64::from(dimension) == expected && dimension_at_infinity(field, equations)? == dimension,
    })
}

/// Whether nothing lies at infinity modulo a prime that gives `total` solutions.
pub fn is_bounded(field: &Fp, equations: &IntegerSystem, total: usize) -> Result<bool> {
    let meets_bezout = equations.polynomials.len() == equations.variable_count && equations.bezout() == total as f64;
    Ok(meets_bezout || dimension_at_infinity(field, equations)? <= 0)
}

pub fn is_cheap(equations: &IntegerSystem, set: &SmallSet<Integer>) -> bool {
    let (words, degrees) = (f64::from(max_bits(&set.base)) / 64.0 + 3.0, equations.degrees());
    let each = |(f, degree): (&MPoly<Integers>, u32)| {
        f.len() as f64 * (f64::from(degree) * set.base.len() as f64 * words).powi(2)
    };
    equations.polynomials.iter().zip(degrees).map(each).sum::<f64>() <= CHEAP_PRODUCTS
}

/// Whether the RUR's points are distinct solutions, at which its linear form equals the parameter.
pub fn solves(ring: &Integers, equations: &IntegerSystem, rur: &IntegerRur, source: &mut PrimeSource) -> Result<bool> {
    let (SmallSet { base, tail }, field) = (&rur.set, Fp::new(source.draw(), ring.job()));
    if rur.set.reduce(&field).map(|image| image.to_monic(&field)).transpose()?.flatten().is_none() {
        return Ok(false);
    }
    // The last two coordinates are the denominator, and the numerator of the parameter.
    let homogenized = |f: &MPoly<Integers>| {
        let degree = f.total_degree();
        f.map_monomials(ring, tail.len() + 2, |monomial| [monomial, &[degree - total_degree(monomial), 0]].concat())
    };
    let mut definition = homogenized(&rur.form);
    definition.add_scaled(ring, &1.into(), &MPoly::linear_form(ring, &[vec![0; tail.len() + 1], vec![-1]].concat()));
    let polynomials: Vec<_> = equations.polynomials.iter().map(homogenized).chain([definition]).collect();
    let slope = dense::derivative(ring, base);
    let point = [tail.clone(), vec![slope.clone(), [vec![Integer::ZERO], slope].concat()]].concat();
    let (program, degree) = (
        StraightLineProgram::new(point.len(), &polynomials),
        f64::from(equations.degrees().into_iter().max().unwrap_or(1)),
    );
    let bytes = degree * degree * base.len() as f64 * (f64::from(max_bits(point.iter().flatten())) / 8.0 + 32.0);
    ring.job().reserve((program.product_count() + polynomials.len() + 8) as f64 * bytes)?;
    let mut divisor = [base.clone()];
    make_primitive(&mut divisor);
    for value in program.evaluate(ring, &point, |a, b| dense::mul(ring, a, b), Integer::clone)? {
        if divide_exactly(ring, &value, &divisor[0])?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A set in the small form as an RUR, if its fibres are single points.
pub fn as_rur(ring: &Integers, ExactSet { degrees, polynomials }: &ExactSet) -> Option<IntegerRur> {
    let (len, lead) = (degrees[0], &polynomials[0][degrees[0]]);
    let slope: Vec<Rational> = polynomials[0].iter().zip(0u32..).skip(1).map(|(c, k)| (c * k).into()).collect();
    let mut rows =
        vec![polynomials[0].iter().zip(-(len as i64)..0).map(|(c, k)| Rational::from(c * k)).collect::<Vec<_>>()];
    for (flat, _) in polynomials.iter().zip(degrees).skip(1).take_while(|&(_, &degree)| degree == 1) {
        let scale = Rational::from(lead * len) / flat.last()?;
        flat[len..].iter().map(|c| c * scale.clone()).eq(slope.iter().cloned()).then_some(())?;
        rows.push(flat[..len].iter().map(|c| -(c * scale.clone())).collect());
    }
    let denominator = common_denominator(rows.iter().flatten());
    let clear = |row: &Vec<Rational>| row.iter().map(|c| numerator_over(c, &denominator)).collect();
    let form = MPoly::linear_form(ring, &[vec![1], vec![0; degrees.len() - 1]].concat());
    let set = SmallSet { tail: rows.iter().map(clear).collect(), base: clear(&polynomials[0]) };
    (rows.len() == degrees.len()).then_some(IntegerRur { form, set })
}
