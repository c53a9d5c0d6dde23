//! Exact division of integer polynomials: classical, or modulo a growing power of a prime if both factors are long.

use rug::Integer;
use rug::ops::Pow;

use super::{degree, div, div_rem, mul, reduce, trimmed};
use crate::arith::{Fp, Integers, IntegersMod, PRIME_BITS, Ring, is_prime, max_bits};
use crate::runtime::Result;
use crate::runtime::cutoffs::PADIC_DIVISION_LENGTH;

/// The quotient of `a` by `b`, if it is an integer polynomial. Mignotte's bound ends a hopeless division early.
pub fn divide_exactly(ring: &Integers, a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
    let (n, bound) = (degree(b), max_bits(a) as usize + 2 * a.len());
    if b.len().min(a.len().saturating_sub(n)) >= PADIC_DIVISION_LENGTH {
        return by_prime_powers(ring, a, b, bound);
    }
    let mut rest = a.to_vec();
    for top in (n..a.len()).rev() {
        ring.job().check()?;
        if !rest[top].is_divisible(&b[n])
            || rest[top].significant_bits() as usize > bound + b[n].significant_bits() as usize
        {
            return Ok(None);
        }
        rest[top].div_exact_mut(&b[n]);
        let c = ring.neg(&rest[top]);
        ring.add_scaled(&mut rest[top - n..top], &c, b);
    }
    let quotient = rest.split_off(n.min(a.len()));
    Ok(rest.iter().all(Integer::is_zero).then_some(quotient))
}

/// A quotient has at most `bound` bits. A candidate is multiplied back.
fn by_prime_powers(ring: &Integers, a: &[Integer], b: &[Integer], bound: usize) -> Result<Option<Vec<Integer>>> {
    let suits = |&p: &u64| is_prime(p) && !b[degree(b)].is_divisible(&p.into());
    let p = (1 << 24..).map(|k| k << 24 | 1).find(suits).unwrap_or_default();
    let field = Fp::new(p, ring.job());
    if !div_rem(&field, &reduce(&field, a), &reduce(&field, b))?.1.is_empty() {
        return Ok(None);
    }
    let mut exponent = (max_bits(a).saturating_sub(max_bits(b)) + 16) / PRIME_BITS + 1;
    loop {
        ring.job().reserve(f64::from(exponent) * 100.0 * a.len() as f64)?;
        let residues = IntegersMod::new(Integer::from(p).pow(exponent), ring.job());
        let quotient = div(&residues, &reduce(&residues, a), &reduce(&residues, b))?;
        let quotient =
            trimmed(ring, quotient.into_iter().map(|c| c.div_rem_round(residues.modulus.clone()).1).collect());
        if mul(ring, &quotient, b) == a {
            return Ok(Some(quotient));
        } else if (exponent * PRIME_BITS) as usize > bound {
            return Ok(None);
        }
        exponent *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{job, random, random_integer};

    #[test]
    fn planted_quotients_come_back_on_both_sides_of_the_cutoff() {
        let (ring, mut random) = (Integers(job()), random(1));
        for (len, bits) in [1, PADIC_DIVISION_LENGTH - 1, PADIC_DIVISION_LENGTH + 3].into_iter().zip([9, 70, 200]) {
            let [b, quotient] =
                [(); 2].map(|()| (0..len).map(|_| random_integer(&mut random, bits) | 2).collect::<Vec<Integer>>());
            let a = mul(&ring, &b, &quotient);
            assert_eq!(divide_exactly(&ring, &a, &b), Ok(Some(quotient)));
            // The quotients by these have denominators, or a remainder.
            let (multiple, mut spoiled) = (mul(&ring, &b, &[Integer::from(1) << 300]), b.clone());
            spoiled[0] += Integer::from(1) << 300;
            assert_eq!([multiple, spoiled].map(|b| divide_exactly(&ring, &a, &b)), [Ok(None), Ok(None)]);
        }
    }
}
