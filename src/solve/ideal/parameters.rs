//! The reduced basis over the field of fractions of the parameters.
//!
//! A basis for an order in which the parameters form the last block is also one over that field (Gianni, Trager and
//! Zacharias). It is then made minimal and reduced by pseudo-division, and each polynomial loses its content.

use rug::Integer;

use super::division::{Divider, Nested, divides};
use super::engine::Engine;
use crate::arith::{clear_denominators, make_primitive};
use crate::factor::common_divisor;
use crate::groebner::Table;
use crate::mpoly::Polynomial;
use crate::runtime::{Error, Result};

/// The polynomials of a basis whose leading monomials in the unknowns are minimal, ascending.
pub fn minimal_basis(divider: &Divider, table: &Table<Integer>) -> Result<Vec<Nested>> {
    let mut minimal: Vec<Nested> = Vec::new();
    for f in divider.rows(table)? {
        let is_multiple = |g: &Nested| g.lead().zip(f.lead()).is_some_and(|(a, b)| divides(&a.0, &b.0));
        if !minimal.iter().any(is_multiple) {
            minimal.push(f);
        }
    }
    Ok(minimal)
}

/// The reduced basis from a minimal one, with coprime coefficients that are polynomials in the parameters.
pub fn reduced_basis(engine: &Engine, divider: &Divider, minimal: Vec<Nested>) -> Result<Table<Integer>> {
    let mut reduced = Vec::new();
    for f in minimal {
        let remainder = divider.remainder(f, &reduced)?;
        reduced.push(primitive_part(engine, remainder)?);
    }
    let integer_terms =
        |f: &Nested| f.terms().into_iter().map(|(monomial, c)| (monomial, c.into_numer_denom().0)).collect();
    Ok(Table::from_terms(reduced.iter().map(integer_terms)))
}

/// `f` divided by the gcd of its coefficients. Over Q it then has coprime integers, of which the first is positive.
/// Modulo a prime the first is 1.
pub fn primitive_part(engine: &Engine, mut f: Nested) -> Result<Nested> {
    let mut coefficients: Vec<&Polynomial> = f.0.values().map(|(_, c)| c).collect();
    coefficients.sort_by_key(|c| c.terms().len());
    let Some(mut content) = coefficients.first().copied().cloned() else { return Ok(f) };
    for c in coefficients {
        if c.divided_exactly(&content, engine.job)?.is_none() {
            content = common_divisor(engine.context, &content, c, engine.job)?;
        }
    }
    divide(engine, &mut f, &content)?;
    let (ring, terms) = (content.ring(), f.terms());
    let mut scale = terms[0].1.clone();
    if ring.field().is_rationals() {
        let mut integers = [clear_denominators(&terms.into_iter().rev().map(|(_, c)| c).collect::<Vec<_>>()).0];
        make_primitive(&mut integers);
        scale /= &integers[0][integers[0].len() - 1];
    }
    divide(engine, &mut f, &Polynomial::constant(ring, scale)?).map(|()| f)
}

fn exact_quotient(engine: &Engine, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
    a.divided_exactly(b, engine.job)?.ok_or_else(|| Error::internal("a gcd does not divide"))
}

fn divide(engine: &Engine, f: &mut Nested, divisor: &Polynomial) -> Result<()> {
    f.0.values_mut().try_for_each(|(_, c)| exact_quotient(engine, c, divisor).map(|quotient| *c = quotient))
}
