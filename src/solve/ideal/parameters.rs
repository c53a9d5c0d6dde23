//! The reduced basis over the field of fractions of the parameters.
//!
//! A basis for an order in which the parameters form the last block is also one over that field (Gianni, Trager and
//! Zacharias). It is then made minimal and reduced by pseudo-division, and each polynomial loses its content.

use rug::Integer;

use super::division::{Divider, Nested, divides};
use crate::arith::{clear_denominators, make_primitive};
use crate::factor::gcd_with_cofactors;
use crate::groebner::Table;
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Job, Result};

/// The polynomials of a basis whose leading monomials in the unknowns are minimal, ascending.
pub fn minimal_basis(divider: &Divider, table: &Table<Integer>) -> Result<Vec<Nested>> {
    let mut minimal: Vec<Nested> = Vec::new();
    for f in divider.rows(table)? {
        // The tower of the field is part of the basis, and is zero in the field.
        if f.0.len() == 1 && f.lead().is_some_and(|(_, c)| c.is_in_field() && c.as_constant().is_none()) {
            continue;
        }
        let is_multiple = |g: &Nested| g.lead().zip(f.lead()).is_some_and(|(a, b)| divides(&a.0, &b.0));
        if !minimal.iter().any(is_multiple) {
            minimal.push(f);
        }
    }
    Ok(minimal)
}

/// The reduced basis from a minimal one, with coprime coefficients that are polynomials in the parameters.
pub fn reduced_basis(context: &Context, divider: &Divider, minimal: Vec<Nested>) -> Result<Table<Integer>> {
    let mut reduced = Vec::new();
    for f in minimal {
        let remainder = divider.remainder(f, &reduced)?;
        reduced.push(primitive_part(context, remainder, divider.job)?);
    }
    let integer_terms =
        |f: &Nested| f.terms().into_iter().map(|(monomial, c)| (monomial, c.into_numer_denom().0)).collect();
    Ok(Table::from_terms(reduced.iter().map(integer_terms)))
}

/// `f` divided by the gcd of its coefficients. Over Q it then has coprime integers, of which the first is positive.
/// Modulo a prime the first is 1.
pub fn primitive_part(context: &Context, mut f: Nested, job: &Job) -> Result<Nested> {
    let coefficients: Vec<Polynomial> = f.0.values().map(|(_, c)| c.clone()).collect();
    let Some(ring) = coefficients.first().map(Polynomial::ring) else { return Ok(f) };
    if !coefficients.iter().any(Polynomial::is_in_field) {
        let (_, quotients) = gcd_with_cofactors(context, &coefficients, &ring.tower(), job)?;
        f.0.values_mut().zip(quotients).for_each(|((_, c), quotient)| *c = quotient);
    }
    let terms = f.terms();
    let mut scale = terms[0].1.clone();
    if ring.field().is_rationals() {
        let mut integers = [clear_denominators(&terms.into_iter().rev().map(|(_, c)| c).collect::<Vec<_>>()).0];
        make_primitive(&mut integers);
        scale /= &integers[0][integers[0].len() - 1];
    }
    f.0.values_mut().try_for_each(|(_, c)| c.scaled(scale.clone().recip()).map(|scaled| *c = scaled)).map(|()| f)
}
