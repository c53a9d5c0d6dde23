//! The squarefree part of a polynomial over a product of finite fields, in every characteristic: gcds with the
//! derivative, and a `p`-th root where the derivative is zero.

use std::rc::Rc;

use super::product_of_fields::{ProductOfFields, Rows};
use super::splitting::Parts;
use crate::arith::{PrimeField, Ring};
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::Result;

/// Replaces the one value of each part, which is monic or zero, by the monic polynomial that has each of its
/// roots once. The sets have one polynomial.
pub fn radicals<F: PrimeField>(mut pending: Parts<F>) -> Result<Parts<F>> {
    // The values are what is left to do, and the radical so far.
    pending.iter_mut().for_each(|part| part.values.push(part.ring.one()));
    let mut done = Vec::new();
    while let Some(mut part) = pending.pop() {
        let ([a, squarefree], ring) = (part.take(), &part.ring);
        if a.len() <= 1 {
            done.push(ring.whole(vec![squarefree]));
            continue;
        }
        let small_characteristic = ring.base().characteristic().to_usize().filter(|&p| p <= degree(&a));
        for mut part in ring.carry(ring.gcd(a.clone(), dense::derivative(&ring.tower, &a))?, vec![a, squarefree])? {
            let ([repeated, a, squarefree], ring) = (part.take(), &part.ring);
            // This has, once each, the roots whose multiplicity is prime to the characteristic.
            let separable = dense::div(&ring.tower, &a, &repeated)?;
            let gcds = ring.gcd(separable.clone(), squarefree.clone())?;
            for mut part in ring.carry(gcds, vec![separable, squarefree, repeated])? {
                let ([known, separable, squarefree, repeated], ring) = (part.take(), &part.ring);
                let squarefree = dense::mul(&ring.tower, &squarefree, &dense::div(&ring.tower, &separable, &known)?);
                match small_characteristic {
                    None => done.push(ring.whole(vec![squarefree])),
                    Some(_) if separable.len() > 1 => pending.push(ring.whole(vec![repeated, squarefree])),
                    Some(p) => pending.extend(ring.carry(pth_root(ring, repeated, p)?, vec![squarefree])?),
                }
            }
        }
    }
    Ok(done)
}

/// The `p`-th root of a polynomial in `y^p`.
///
/// Write a coefficient `c(x)` as the sum of `x^i c_i(x)^p` over `i < p`, and call the `c_i` its *sections*. Its `p`-th
/// root is the sum of `r^i c_i(x)`, where `r^p = x`. With the sections of the modulus, the sum of `z^i c_i(x)` has `r`
/// as its only common root with `z^p - x`, so a gcd gives `r`.
fn pth_root<'a, F: PrimeField>(ring: &Rc<ProductOfFields<'a, F>>, a: Rows<F>, p: usize) -> Result<Parts<'a, F>> {
    let (field, modulus) = (ring.base(), &ring.set[0]);
    let sections = |c: &Poly<F>| {
        let section = |i: usize| dense::trimmed(field, c.iter().skip(i).step_by(p).cloned().collect());
        dense::trimmed(&ring.tower, (0..p).map(section).collect())
    };
    let mut binomial = vec![Vec::new(); p + 1];
    (binomial[0], binomial[p]) =
        (dense::neg(field, &dense::rem(field, &dense::variable(field), modulus)?), ring.tower.one());
    let mut parts = ring.carry(ring.gcd(binomial, sections(modulus))?, vec![a])?;
    for part in &mut parts {
        let ([linear, a], tower) = (part.take(), &part.ring.tower);
        let root = tower.neg(&linear[0]);
        let coefficient = |c| field.job().check().map(|()| dense::evaluate(tower, &sections(c), &root));
        part.values.push(a.iter().step_by(p).map(coefficient).collect::<Result<_>>()?);
    }
    Ok(parts)
}
