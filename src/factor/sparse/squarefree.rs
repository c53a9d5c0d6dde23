//! Squarefree decomposition by Musser's algorithm, in one variable after another, and by p-th roots. It is right in
//! every characteristic.

use super::domain::{Powers, Sparse, SparseDomain, pth_root};
use super::gcd::gcd;
use crate::runtime::{Error, Result};

/// Coprime squarefree parts of an `f` that is not zero, with their exponents, which may repeat.
pub fn squarefree_parts<D: SparseDomain>(domain: &mut D, mut f: Sparse<D>) -> Result<Powers<D>> {
    let (mut parts, mut p_power) = (Vec::new(), 1);
    while !f.is_constant() {
        if let Some((root, p)) = pth_root(domain, &f)? {
            (f, p_power) = (root, p_power * p);
            continue;
        }
        let mut derivatives = (0..f.variable_count()).rev().map(|variable| f.derivative(domain.ring(), variable));
        let derivative = derivatives.find(|derivative| !derivative.is_zero());
        let derivative = derivative.ok_or_else(|| Error::internal("a polynomial has no derivative"))?;
        // `radical` has the factors whose derivative is not zero and whose exponent the characteristic does not divide.
        let [mut repeated, mut radical, _] = gcd(domain, [&f, &derivative])?;
        let mut exponent = p_power;
        while !radical.is_constant() {
            radical = domain.normalize(radical)?;
            if let Some(quotient) = domain.divide(&repeated, &radical)? {
                repeated = quotient;
            } else {
                let part;
                [radical, part, repeated] = gcd(domain, [&radical, &repeated])?;
                parts.push((domain.normalize(part)?, exponent));
            }
            exponent += p_power;
        }
        f = repeated;
    }
    Ok(parts)
}
