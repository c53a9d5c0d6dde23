//! Converts blocks of coefficients to the public polynomials in the parameters and the unknowns.

use rug::{Integer, Rational};

use crate::arith::{Integers, common_denominator};
use crate::mpoly::{MPoly, Polynomial, PolynomialRing, ring_with_variables, to_ring};
use crate::runtime::Result;
use crate::solve::solution::RurPolynomials;
use crate::triangular::flat_terms;

/// The polynomial whose dense coefficients in the unknowns are `flat`, each a polynomial in the parameters. `degrees`
/// are those of the set below its main variable, and `ring` has the parameters first.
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

/// Scales polynomials by one common factor. Over Q, their coefficients become coprime integers, and the
/// last one's leading coefficient positive. Modulo a prime, the last one becomes monic.
pub fn normalized(polynomials: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
    let Some((ring, lead)) = polynomials.last().and_then(|f| Some((f.ring().clone(), f.terms().next()?.1.clone())))
    else {
        return Ok(polynomials);
    };
    let coefficients = || polynomials.iter().flat_map(Polynomial::terms).map(|(_, c)| c);
    let factor = ring.normalize(match ring.characteristic().is_zero() {
        true => {
            let content = coefficients().fold(Integer::ZERO, |gcd, c| if gcd == 1 { gcd } else { gcd.gcd(c.numer()) });
            Rational::from((lead.numer().clone().signum() * common_denominator(coefficients()), content))
        }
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
pub fn triangular_set(
    ring: &PolynomialRing,
    blocks: &[Vec<MPoly<Integers>>],
    degrees: &[usize],
) -> Result<Vec<Polynomial>> {
    let from_block = |(i, block): (usize, &Vec<MPoly<Integers>>)| {
        normalized(vec![polynomial(ring, &block[..block.len() - 1], &degrees[..i])?])
    };
    Ok(blocks.iter().enumerate().map(from_block).collect::<Result<Vec<_>>>()?.concat())
}

/// The RUR of a block whose numerators have `len` coefficients. `ring` has the generators of the field, the parameters,
/// and the RUR's variable.
pub fn rur(ring: &PolynomialRing, form: Polynomial, block: &[MPoly<Integers>], len: usize) -> Result<RurPolynomials> {
    let (generators, others) = ring.variables().split_at(ring.generators().len());
    let (parameters, t) = others.split_at(others.len() - 1);
    let (parameters_first, degrees) =
        (ring_with_variables(ring, &[parameters, generators, t])?, ring.extension().degrees());
    let (tail, base) = block.split_at(block.len() - len - 1);
    let rows = tail.chunks(len).chain([base]).map(|row| to_ring(&polynomial(&parameters_first, row, &degrees)?, ring));
    let mut numerators = normalized(rows.collect::<Result<_>>()?)?;
    let polynomial = numerators.swap_remove(numerators.len() - 1);
    Ok(RurPolynomials { form, polynomial, numerators })
}
