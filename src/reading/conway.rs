//! Conway polynomials, the default moduli of finite fields in Sage, Macaulay2, Singular and Oscar, from their
//! definition.
//!
//! The polynomial of degree `n` is `x^n - a[n-1] x^(n-1) + a[n-2] x^(n-2) - ...` for the lexicographically least digits
//! `a[n-1], ..., a[0]` such that `x` generates the units, and its norm to each subfield is a root of that field's
//! polynomial.

use rug::Integer;
use rug::ops::Pow;

use crate::arith::{Fp, Ring, is_prime};
use crate::poly::QuotientRing;
use crate::runtime::{Error, Job, Result};

/// The search takes time in proportion to the field's order if it has a proper subfield beyond the prime field.
const MAX_ORDER_BITS: u32 = 16;
const MAX_PRIME_DEGREE_ORDER_BITS: u32 = 32;

fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut divisors = Vec::new();
    for q in 2..=n.isqrt() {
        divisors.extend(n.is_multiple_of(q).then_some(q));
        while n.is_multiple_of(q) {
            n /= q;
        }
    }
    divisors.into_iter().chain((n > 1).then_some(n)).collect()
}

/// The coefficients, lowest first.
pub fn conway_polynomial(p: &Integer, degree: u32, job: &Job) -> Result<Vec<u64>> {
    let bits = if is_prime(degree.into()) { MAX_PRIME_DEGREE_ORDER_BITS } else { MAX_ORDER_BITS };
    if degree > bits || p.clone().pow(degree) > 1u64 << bits {
        return Err(Error::Unsupported(format!(
            "the default modulus of GF({p}^{degree}) is computed only up to 2^{MAX_ORDER_BITS} elements, or \
            2^{MAX_PRIME_DEGREE_ORDER_BITS} for a prime degree: give it, as in GF(4, 'a', modulus=x^2+x+1) or with --over"
        )));
    }
    search(&Fp::new(p.to_u64_wrapping(), job), degree)
}

fn search(field: &Fp, degree: u32) -> Result<Vec<u64>> {
    let (p, unit_count) = (field.word.p, field.word.p.pow(degree) - 1);
    let subfield =
        |q: u64| search(field, degree / q as u32).map(|modulus| (unit_count / (p.pow(degree / q as u32) - 1), modulus));
    let (subfields, divisors) = (
        prime_divisors(degree.into()).into_iter().map(subfield).collect::<Result<Vec<_>>>()?,
        prime_divisors(unit_count),
    );
    // The last digit is the norm to the prime field, which is the root of the polynomial of degree 1.
    let (first, step) = if degree == 1 { (1, 1) } else { (field.neg(&search(field, 1)?[0]), p as usize) };
    'candidates: for number in (first..=unit_count).step_by(step) {
        let coefficient =
            |k: u32| field.mul(&(number / p.pow(k) % p), &field.signed(if (degree - k) % 2 == 1 { -1 } else { 1 }));
        let ring = QuotientRing::new(field, (0..degree).map(coefficient).chain([1]).collect());
        let power = |exponent: u64| ring.pow(&ring.generator(), &exponent.into());
        for (exponent, modulus) in &subfields {
            let norm = power(*exponent)?;
            if !modulus
                .iter()
                .rev()
                .fold(ring.zero(), |sum, &c| ring.add(&ring.mul(&sum, &norm), &ring.embed(c)))
                .is_empty()
            {
                continue 'candidates;
            }
        }
        // Only a field has an element of this order.
        if power(unit_count)? == ring.one()
            && divisors.iter().try_fold(true, |all, q| power(unit_count / q).map(|power| all && power != ring.one()))?
        {
            return Ok(ring.modulus().to_vec());
        }
    }
    Err(Error::internal("no polynomial is compatible with the subfields"))
}
