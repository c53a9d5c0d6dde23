//! From blocks of coefficients to polynomials in the parameters and the unknowns.

use rug::{Integer, Rational};

use crate::arith::Integers;
use crate::mpoly::{MPoly, Polynomial, PolynomialRing};
use crate::runtime::Result;
use crate::triangular::flat_terms;

/// The flat polynomial with these coefficients, in a ring that has the parameters first.
pub fn polynomial(ring: &PolynomialRing, flat: &[MPoly<Integers>], degrees: &[usize]) -> Result<Polynomial> {
    let terms = flat_terms(flat.iter().collect(), degrees, degrees.len() + 1).flat_map(|(unknowns, terms)| {
        terms.terms().map(move |(parameters, c)| {
            let mut monomial = [parameters, &unknowns].concat();
            monomial.resize(ring.variable_count(), 0);
            (monomial, c.clone())
        })
    });
    Polynomial::from_terms(ring, terms)
}

/// Divides polynomials with integer coefficients by one number: over the rationals so that none divides them all and
/// the last leads with a positive one, and modulo a prime so that the last is monic.
pub fn normalized(polynomials: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
    let Some((ring, lead)) = polynomials.last().and_then(|f| Some((f.ring().clone(), f.terms().next()?.1.clone())))
    else {
        return Ok(polynomials);
    };
    let coefficients = || polynomials.iter().flat_map(Polynomial::terms).map(|(_, c)| c.numer());
    let factor = ring.normalize(match ring.characteristic().is_zero() {
        true => Rational::from((lead.numer().clone().signum(), coefficients().fold(Integer::ZERO, Integer::gcd))),
        false => lead.recip(),
    })?;
    if factor == 1 {
        return Ok(polynomials);
    }
    let scaled =
        |f: &Polynomial| Polynomial::from_terms(f.ring(), f.terms().map(|(m, c)| (m, Rational::from(c * &factor))));
    polynomials.iter().map(scaled).collect()
}

/// The first polynomials of a triangular set with these degrees, one for each block.
pub fn set(ring: &PolynomialRing, blocks: &[Vec<MPoly<Integers>>], degrees: &[usize]) -> Result<Vec<Polynomial>> {
    let each = |(i, block): (usize, &Vec<MPoly<Integers>>)| {
        normalized(vec![polynomial(ring, &block[..block.len() - 1], &degrees[..i])?])
    };
    Ok(blocks.iter().enumerate().map(each).collect::<Result<Vec<_>>>()?.concat())
}
