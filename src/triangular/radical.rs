//! The squarefree part of a polynomial over a product of finite fields, in every characteristic.

use crate::arith::{Field, PrimeField, Ring};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::Result;

/// The monic polynomial that has each root of the monic `a` once.
pub fn radical<F: PrimeField>(ring: &QuotientRing<F>, mut a: Vec<Poly<F>>) -> Result<Vec<Poly<F>>> {
    let mut found = vec![ring.one()];
    while a.len() > 1 {
        let repeated = dense::gcd(ring, &a, &dense::derivative(ring, &a))?;
        // These are the roots whose multiplicity is prime to the characteristic.
        let roots = dense::div(ring, &a, &repeated)?;
        found = dense::mul(ring, &found, &dense::div(ring, &roots, &dense::gcd(ring, &roots, &found)?)?);
        let Some(p) = ring.characteristic().to_usize().filter(|&p| p <= degree(&a)) else { break };
        a = if roots.len() > 1 { repeated } else { inseparable_root(ring, &a, p)? };
    }
    Ok(found)
}

/// The `p`-th root of a polynomial in `y^p`.
///
/// A coefficient `c(x)` is the sum of `x^i c_i(x)^p` over `i < p`, so its root is that of
/// `r^i c_i(x)`, where `r^p = x`. The modulus, written so, has `r` as its only common root with `z^p - x`.
fn inseparable_root<F: PrimeField>(ring: &QuotientRing<F>, a: &[Poly<F>], p: usize) -> Result<Vec<Poly<F>>> {
    let sections = |c: &[F::Elem]| {
        let section = |i: usize| dense::trimmed(ring.base, c.iter().skip(i).step_by(p).cloned().collect());
        ring.reduce_rows(&(0..p).map(section).collect::<Vec<_>>())
    };
    let mut binomial = vec![ring.zero(); p + 1];
    (binomial[0], binomial[p]) = (ring.neg(&ring.generator()), ring.one());
    let root = ring.neg(&dense::gcd(ring, &binomial, &sections(ring.modulus())?)?[0]);
    a.iter().step_by(p).map(|c| Ok(dense::evaluate(ring, &sections(c)?, &root))).collect()
}
