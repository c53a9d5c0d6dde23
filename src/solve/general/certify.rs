//! What can be proved over the rationals.
//!
//! If modulo one prime nothing lies at infinity, then no solution has that prime in a denominator, and there
//! are no more solutions than modulo the prime. If as many distinct ones are checked exactly, they are all.

use rug::{Integer, Rational};

use super::answer::{ExactPart, ExactSet};
use super::system::{Equations, times_form, total_degree};
use crate::arith::{Fp, Integers, PrimeSource, Ring, common_denominator, make_primitive, max_bits, numerator_over};
use crate::factor::integer::divide_exactly;
use crate::groebner::Basis;
use crate::lift::{StraightLineProgram, Terms};
use crate::poly::dense;
use crate::runtime::Result;
use crate::triangular::SmallSet;

/// A proof that would take at most this many products of words by the schoolbook is always made.
const CHEAP_PRODUCTS: f64 = 1e7;

fn dimension_at_infinity(field: &Fp, equations: &Equations) -> Result<i32> {
    let top = equations.at_infinity();
    Basis::new(field, top.width, &top.supports, top.reduce(field), None)?.0.dimension(field.job())
}

/// Whether the dimension that this prime gives is certain: it is that of a complete intersection, or there is nothing at all.
pub fn dimension(field: &Fp, equations: &Equations, dimension: i32) -> Result<bool> {
    let expected = equations.width as i64 - equations.supports.len() as i64;
    Ok(match dimension {
        -1 => equations.degrees().contains(&0) || dimension_at_infinity(field, equations)? <= 0,
        _ => i64::from(dimension) == expected && dimension_at_infinity(field, equations)? == dimension,
    })
}

/// Whether nothing lies at infinity modulo a prime that gives `total` solutions.
pub fn is_bounded(field: &Fp, equations: &Equations, total: usize) -> Result<bool> {
    let meets_bezout = equations.supports.len() == equations.width && equations.bezout() == total as f64;
    Ok(meets_bezout || dimension_at_infinity(field, equations)? <= 0)
}

pub fn is_cheap(equations: &Equations, set: &SmallSet<Integer>) -> bool {
    let (words, degrees) = (f64::from(max_bits(&set.base)) / 64.0 + 3.0, equations.degrees());
    let each = |(support, degree): (&Vec<Vec<u32>>, u32)| {
        support.len() as f64 * (f64::from(degree) * set.base.len() as f64 * words).powi(2)
    };
    equations.supports.iter().zip(degrees).map(each).sum::<f64>() <= CHEAP_PRODUCTS
}

/// Whether the part's points are distinct solutions, at which its linear form equals the parameter.
pub fn solves(ring: &Integers, equations: &Equations, part: &ExactPart, source: &mut PrimeSource) -> Result<bool> {
    let (SmallSet { base, tail }, field) = (&part.set, Fp::new(source.draw(), ring.job()));
    if part.set.reduce(&field).map(|image| image.to_monic(&field)).transpose()?.flatten().is_none() {
        return Ok(false);
    }
    // The last two coordinates are the denominator, and the numerator of the parameter.
    let homogeneous = |(f, degree): (Terms, u32)| -> Terms {
        f.into_iter()
            .map(|(monomial, c)| ([&monomial[..], &[degree - total_degree(&monomial), 0]].concat(), c))
            .collect()
    };
    let mut polynomials: Vec<Terms> = equations.terms().into_iter().zip(equations.degrees()).map(homogeneous).collect();
    let parameter = ([vec![0; tail.len() + 1], vec![1]].concat(), (-1).into());
    polynomials.push(homogeneous((part.form.clone(), 1)).into_iter().chain([parameter]).collect());
    let slope = dense::derivative(ring, base);
    let point = [tail.clone(), vec![slope.clone(), [vec![Integer::ZERO], slope].concat()]].concat();
    let (program, degree) = (
        StraightLineProgram::new(point.len(), &polynomials),
        f64::from(equations.degrees().into_iter().max().unwrap_or(1)),
    );
    let bytes = degree * degree * base.len() as f64 * (f64::from(max_bits(point.iter().flatten())) / 8.0 + 32.0);
    ring.job().reserve((program.products() + polynomials.len() + 8) as f64 * bytes)?;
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
pub fn as_part(ExactSet { degrees, polynomials }: &ExactSet) -> Option<ExactPart> {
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
    let form =
        times_form(&vec![0; degrees.len()], &[1]).into_iter().map(|(monomial, c)| (monomial, c.into())).collect();
    let set = SmallSet { tail: rows.iter().map(clear).collect(), base: clear(&polynomials[0]) };
    (rows.len() == degrees.len()).then_some(ExactPart { multiplicity: 1, form, set })
}
