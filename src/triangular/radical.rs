//! The squarefree part of a polynomial over a product of finite fields, in every characteristic: gcds with the
//! derivative, and a `p`-th root where the derivative is zero.

use crate::arith::{Field, PrimeField, Ring};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::Result;

/// The monic polynomial that has each root of the monic `a` once.
pub fn radical<F: PrimeField>(ring: &QuotientRing<F>, mut a: Vec<Poly<F>>) -> Result<Vec<Poly<F>>> {
    let mut squarefree = vec![ring.one()];
    while a.len() > 1 {
        let repeated = dense::gcd(ring, &a, &dense::derivative(ring, &a))?;
        // This has, once each, the roots whose multiplicity is prime to the characteristic.
        let separable = dense::div(ring, &a, &repeated)?;
        squarefree =
            dense::mul(ring, &squarefree, &dense::div(ring, &separable, &dense::gcd(ring, &separable, &squarefree)?)?);
        let Some(p) = ring.characteristic().to_usize().filter(|&p| p <= degree(&a)) else { break };
        a = if separable.len() > 1 { repeated } else { pth_root(ring, &a, p)? };
    }
    Ok(squarefree)
}

/// The `p`-th root of a polynomial in `y^p`.
///
/// Write a coefficient `c(x)` as the sum of `x^i c_i(x)^p` over `i < p`, and call the `c_i` its *sections*. Its `p`-th
/// root is the sum of `r^i c_i(x)`, where `r^p = x`. With the sections of the modulus, the sum of `z^i c_i(x)` has `r`
/// as its only common root with `z^p - x`, so a gcd gives `r`.
fn pth_root<F: PrimeField>(ring: &QuotientRing<F>, a: &[Poly<F>], p: usize) -> Result<Vec<Poly<F>>> {
    let sections = |c: &[F::Elem]| {
        let section = |i: usize| dense::trimmed(ring.base, c.iter().skip(i).step_by(p).cloned().collect());
        ring.reduce_rows(&(0..p).map(section).collect::<Vec<_>>())
    };
    let mut binomial = vec![ring.zero(); p + 1];
    (binomial[0], binomial[p]) = (ring.neg(&ring.generator()), ring.one());
    let root = ring.neg(&dense::gcd(ring, &binomial, &sections(ring.modulus())?)?[0]);
    a.iter().step_by(p).map(|c| Ok(dense::evaluate(ring, &sections(c)?, &root))).collect()
}
