//! Moves polynomials between rings that share the names of their variables.

use super::polynomial::Polynomial;
use super::ring::PolynomialRing;
use crate::runtime::Result;

/// Maps `f` to another ring, matching variables by name. That ring must have every variable that occurs in `f`.
pub fn to_ring(f: &Polynomial, ring: &PolynomialRing) -> Result<Polynomial> {
    if f.ring().variables() == ring.variables() {
        return Ok(f.clone().in_ring(ring));
    }
    let positions: Vec<_> =
        ring.variables().iter().map(|name| f.ring().variables().iter().position(|variable| variable == name)).collect();
    let exponents = |monomial: &[u32]| {
        positions.iter().map(|position| position.map_or(0, |position| monomial[position])).collect::<Vec<_>>()
    };
    let image = Polynomial::from_terms(ring, f.terms().map(|(monomial, c)| (exponents(monomial), c.clone())))?;
    Ok(image.with_written(f.written().clone()))
}

pub fn all_to_ring(polynomials: &[Polynomial], ring: &PolynomialRing) -> Result<Vec<Polynomial>> {
    polynomials.iter().map(|f| to_ring(f, ring)).collect()
}

/// The ring over the same prime field whose variables are the concatenation of `lists`.
pub fn ring_with_variables(ring: &PolynomialRing, lists: &[&[String]]) -> Result<PolynomialRing> {
    ring.with_variables(&lists.concat())
}
