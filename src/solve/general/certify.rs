//! Proofs over Q, by counting solutions modulo one prime and substituting the RUR exactly (`docs/certainty.md`, "Other
//! systems").
//!
//! If the system has no solution at infinity modulo a prime, then no solution over Q has that prime in a denominator,
//! so there are no more solutions than modulo the prime. If that many distinct solutions are verified, they are all.

use rug::{Integer, Rational};

use super::component::ModularComponent;
use super::system::IntegerSystem;
use crate::arith::{
    FiniteField, Fp, Integers, PrimeSource, Random, Ring, common_denominator, make_primitive, max_bits, numerator_over,
};
use crate::groebner::{F4Options, Generators, has_dimension_at_most};
use crate::mpoly::{MPoly, StraightLineProgram, total_degree};
use crate::poly::QuotientRing;
use crate::poly::dense;
use crate::poly::dense::divide_exactly;
use crate::runtime::Result;
use crate::solve::answer::{ExactSet, IntegerRur};
use crate::triangular::{ShapeForm, SmallSet};
use rand::SeedableRng;

/// A proof is always attempted if it takes at most this many word products with schoolbook multiplication.
const CHEAP_PRODUCTS: f64 = 1e7;

/// Whether the zeros of the terms of highest degree have at most this affine dimension. False may be wrong, with a tiny
/// probability. They have dimension 0 if no solution lies at infinity.
fn has_dimension_at_infinity(field: &Fp, equations: &IntegerSystem, bound: i32) -> Result<bool> {
    let (forms, mut random) = (equations.at_infinity(field), Random::seed_from_u64(field.word.p));
    let options = F4Options { chance: Some((&mut random, 0)), is_traced: false };
    has_dimension_at_most(field, Generators::new(equations.variable_count, &forms), bound, options)
}

/// Whether the `dimension` found modulo this prime is certainly that over Q. This can be shown only for a complete
/// intersection and for the empty set.
pub fn proves_dimension(field: &Fp, equations: &IntegerSystem, dimension: i32) -> Result<bool> {
    let expected = equations.variable_count as i64 - equations.polynomials.len() as i64;
    Ok(match dimension {
        -1 => equations.degrees().contains(&0) || has_dimension_at_infinity(field, equations, 0)?,
        _ => i64::from(dimension) == expected && has_dimension_at_infinity(field, equations, dimension)?,
    })
}

/// Whether the component's points over a finite field are distinct solutions. Its polynomial is squarefree, and its
/// form is checked to take the roots as its values.
pub fn are_solutions<F: FiniteField>(
    field: &F,
    equations: &IntegerSystem,
    component: &ModularComponent<F>,
) -> Result<bool> {
    let ShapeForm { polynomial, coordinates } = &component.points;
    let ring = QuotientRing::new(field, polynomial.clone());
    let form = component.form.map_nonzero(|c| field.as_integer(c).unwrap_or_default());
    let program = StraightLineProgram::new(equations.variable_count, &[&equations.polynomials[..], &[form]].concat());
    field.job().reserve(((program.product_count() + 8) * size_of_val(&polynomial[..])) as f64)?;
    let mut values = program.evaluate(field, coordinates, |a, b| ring.mul(a, b), |c| field.integer(c))?;
    Ok(values.pop() == Some(ring.generator()) && values.iter().all(Vec::is_empty))
}

/// Whether no solution lies at infinity modulo a prime that gives `total` solutions, counted with multiplicity.
pub fn is_bounded(field: &Fp, equations: &IntegerSystem, total: usize) -> Result<bool> {
    let meets_bezout =
        equations.polynomials.len() == equations.variable_count && equations.bezout_bound() == total as f64;
    Ok(meets_bezout || has_dimension_at_infinity(field, equations, 0)?)
}

/// Whether [`verify_rur`] is cheap enough to run without being asked for.
pub fn is_cheap_to_verify(equations: &IntegerSystem, set: &SmallSet<Integer>) -> bool {
    let words = f64::from(max_bits(&set.base)) / 64.0 + 3.0;
    let word_products = |(f, degree): (&MPoly<Integers>, u32)| {
        f.len() as f64 * (f64::from(degree) * set.base.len() as f64 * words).powi(2)
    };
    equations.polynomials.iter().zip(equations.degrees()).map(word_products).sum::<f64>() <= CHEAP_PRODUCTS
}

/// Whether the RUR's points are distinct solutions, at which its linear form equals the RUR's variable.
pub fn verify_rur(
    ring: &Integers,
    equations: &IntegerSystem,
    rur: &IntegerRur,
    primes: &mut PrimeSource,
) -> Result<bool> {
    let SmallSet { base, tail } = &rur.set;
    // The points are distinct if the polynomial is squarefree modulo a prime.
    let field = Fp::new(primes.draw(), ring.job());
    if rur.set.reduce(&field).map(|image| image.to_monic(&field)).transpose()?.flatten().is_none() {
        return Ok(false);
    }
    // Homogeneous coordinates, for the RUR's polynomial P(t): the numerators, the denominator P', and t P'.
    let homogenized = |f: &MPoly<Integers>| {
        let degree = f.total_degree();
        f.map_monomials(ring, tail.len() + 2, |monomial| [monomial, &[degree - total_degree(monomial), 0]].concat())
    };
    let mut form_equation = homogenized(&rur.form);
    form_equation.add_scaled(ring, &1.into(), &MPoly::linear_form(ring, &[vec![0; tail.len() + 1], vec![-1]].concat()));
    let polynomials: Vec<_> = equations.polynomials.iter().map(homogenized).chain([form_equation]).collect();
    let derivative = dense::derivative(ring, base);
    let point = [tail.clone(), vec![derivative.clone(), [vec![Integer::ZERO], derivative].concat()]].concat();
    let program = StraightLineProgram::new(point.len(), &polynomials);
    let degree = f64::from(equations.max_degree());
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

/// A triangular set in the small form as an RUR for the first unknown, if all its degrees but the first are 1.
pub fn as_rur(ring: &Integers, ExactSet { degrees, polynomials }: &ExactSet) -> Option<IntegerRur> {
    let len = degrees[0];
    let lead = &polynomials[0][degrees[0]];
    let derivative: Vec<Rational> = polynomials[0].iter().zip(0u32..).skip(1).map(|(c, k)| (c * k).into()).collect();
    // For the first polynomial P(t), of degree n, the first unknown's numerator is t P' - n P.
    let mut numerators =
        vec![polynomials[0].iter().zip(-(len as i64)..0).map(|(c, k)| Rational::from(c * k)).collect::<Vec<_>>()];
    for (flat, _) in polynomials.iter().zip(degrees).skip(1).take_while(|&(_, &degree)| degree == 1) {
        let scale = Rational::from(lead * len) / flat.last()?;
        flat[len..].iter().map(|c| c * scale.clone()).eq(derivative.iter().cloned()).then_some(())?;
        numerators.push(flat[..len].iter().map(|c| -(c * scale.clone())).collect());
    }
    let denominator = common_denominator(numerators.iter().flatten());
    let clear_denominators = |row: &Vec<Rational>| row.iter().map(|c| numerator_over(c, &denominator)).collect();
    let form = MPoly::linear_form(ring, &[vec![1], vec![0; degrees.len() - 1]].concat());
    let set = SmallSet {
        tail: numerators.iter().map(clear_denominators).collect(),
        base: clear_denominators(&polynomials[0]),
    };
    (numerators.len() == degrees.len()).then_some(IntegerRur { form, set })
}
