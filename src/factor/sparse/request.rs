//! The operations on sparse polynomials, over any domain.

use super::domain::{Powers, Sparse, SparseDomain, quotient};
use super::gcd::gcd_of_all;
use super::irreducible::irreducible_factors;
use super::squarefree::squarefree_parts;
use crate::arith::Ring;
use crate::mpoly::MPoly;
use crate::runtime::Result;

/// An operation, whose answer is a list of polynomials with exponents.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Request {
    /// The unit of the one input, and then its irreducible factors.
    Factor,
    /// The unit, and then one squarefree factor for each exponent.
    Squarefree,
    /// The gcd, and then each input's quotient by it.
    Gcd,
    /// The inputs themselves, reduced by the polynomials that define the field.
    Reduce,
}

pub fn answer<D: SparseDomain>(domain: &mut D, request: Request, mut inputs: Vec<Sparse<D>>) -> Result<Powers<D>> {
    let once = |polynomials: Vec<Sparse<D>>| polynomials.into_iter().map(|f| (f, 1)).collect();
    match request {
        Request::Gcd => gcd_of_all(domain, &inputs).map(once),
        Request::Factor | Request::Squarefree if !inputs[0].is_zero() => {
            decompose(domain, inputs.swap_remove(0), request)
        }
        _ => Ok(once(inputs)),
    }
}

/// Every factor has been divided out of `f`, which leaves a constant.
fn decompose<D: SparseDomain>(domain: &mut D, mut f: Sparse<D>, request: Request) -> Result<Powers<D>> {
    let (content, variable_count, lead) = (f.monomial_content(), f.variable_count(), f.coefficients()[0].clone());
    f.div_monomial(&content);
    let mut powers =
        if request == Request::Factor { irreducible_factors(domain, f)? } else { squarefree_parts(domain, f)? };
    let ring = domain.ring();
    for (variable, &exponent) in content.iter().enumerate().filter(|(_, exponent)| **exponent > 0) {
        powers.push((
            MPoly::from_dense(ring, variable_count, variable, vec![ring.zero(), ring.one()]),
            exponent as usize,
        ));
    }
    if request == Request::Squarefree {
        powers.sort_by_key(|&(_, exponent)| exponent);
        let product = |group: &[(Sparse<D>, usize)]| {
            Ok((group[1..].iter().try_fold(group[0].0.clone(), |product, (g, _)| product.mul(ring, g))?, group[0].1))
        };
        powers = powers.chunk_by(|a, b| a.1 == b.1).map(product).collect::<Result<_>>()?;
    }
    let mut leads = ring.one();
    for (g, exponent) in &powers {
        leads = ring.mul(&leads, &ring.pow(&g.coefficients()[0], &(*exponent).into())?);
    }
    let [lead, leads] = [lead, leads].map(|c| MPoly::constant(ring, variable_count, c));
    powers.insert(0, (quotient(domain, &lead, &leads)?, 1));
    Ok(powers)
}
