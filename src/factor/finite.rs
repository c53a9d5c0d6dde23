//! Irreducible factors and roots of squarefree polynomials over a finite field (Cantor and Zassenhaus).

use rug::Integer;
use rug::ops::Pow;

use crate::arith::{Field, Random, Ring};
use crate::error::Result;
use crate::poly::Quotient;
use crate::poly::dense::{self, Poly, degree};

/// The monic irreducible factors of a monic squarefree `a`, by ascending degree.
pub fn irreducible_factors<F: Field>(field: &F, a: &[F::Elem], random: &mut Random) -> Result<Vec<Poly<F>>> {
    let (mut factors, mut rest) = (Vec::new(), a.to_vec());
    let (mut frobenius, mut size) = (dense::variable(field), 0);
    while rest.len() > 1 {
        let ring = Quotient::new(field, rest.clone());
        frobenius = ring.reduce(&frobenius);
        let part = loop {
            size += 1;
            if 2 * size > degree(&rest) {
                factors.push(rest);
                return Ok(factors);
            }
            frobenius = ring.pow(&frobenius, &field.order())?;
            let part = dense::gcd(field, &rest, &ring.sub(&frobenius, &ring.generator()))?;
            if part.len() > 1 {
                break part;
            }
        };
        rest = dense::div(field, &rest, &part)?;
        factors.extend(split_equal_degree(field, part, size, random)?);
    }
    Ok(factors)
}

/// The product of the distinct linear factors of a monic `a` of positive degree.
pub fn linear_part<F: Field>(field: &F, a: &[F::Elem]) -> Result<Poly<F>> {
    let ring = Quotient::new(field, a.to_vec());
    dense::gcd(field, a, &ring.sub(&ring.pow(&ring.generator(), &field.order())?, &ring.generator()))
}

/// The distinct roots in the field of such a polynomial.
pub fn roots<F: Field>(field: &F, a: &[F::Elem], random: &mut Random) -> Result<Vec<F::Elem>> {
    let linear = split_equal_degree(field, linear_part(field, a)?, 1, random)?;
    Ok(linear.iter().map(|factor| field.neg(&factor[0])).collect())
}

/// Splits a product of distinct irreducible polynomials that all have degree `size`.
fn split_equal_degree<F: Field>(field: &F, a: Poly<F>, size: usize, random: &mut Random) -> Result<Vec<Poly<F>>> {
    let order = field.order().pow(size as u32);
    let (mut pending, mut factors) = (vec![a], Vec::new());
    while let Some(a) = pending.pop() {
        if degree(&a) <= size {
            factors.extend((a.len() > 1).then_some(a));
            continue;
        }
        let ring = Quotient::new(field, a);
        let part = dense::gcd(field, ring.modulus(), &half_zero(&ring, ring.random(random), &order)?)?;
        pending.extend([dense::div(field, ring.modulus(), &part)?, part]);
    }
    Ok(factors)
}

/// Maps about half of a field with `order` elements to zero: by the quadratic character, or by the trace.
fn half_zero<R: Ring>(ring: &R, x: R::Elem, order: &Integer) -> Result<R::Elem> {
    if order.is_odd() {
        return Ok(ring.sub(&ring.pow(&x, &Integer::from(order >> 1))?, &ring.one()));
    }
    (2..order.significant_bits()).try_fold(x.clone(), |trace, _| {
        ring.job().check()?;
        Ok(ring.add(&ring.mul(&trace, &trace), &x))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Fp;
    use crate::testing::{job, random};

    /// `x^(q^n) - x` is the product of the irreducible polynomials whose degree divides `n`.
    fn factor_degrees<F: Field>(field: &F, n: u32) -> Vec<usize> {
        let mut a = vec![field.zero(); field.order().pow(n).to_usize().unwrap()];
        a[1] = field.signed(-1);
        a.push(field.one());
        let factors = irreducible_factors(field, &a, &mut random(1)).unwrap();
        assert_eq!(factors.iter().fold(vec![field.one()], |product, f| dense::mul(field, &product, f)), a);
        assert_eq!(roots(field, &a, &mut random(1)).unwrap().len(), field.order());
        (1..=n as usize).map(|d| factors.iter().filter(|f| degree(f) == d).count()).collect()
    }

    #[test]
    fn counts_of_irreducible_polynomials_are_gauss_s() {
        let (two, three) = (Fp::new(2, &job()), Fp::new(3, &job()));
        assert_eq!(factor_degrees(&two, 6), [2, 1, 2, 0, 0, 9]);
        assert_eq!(factor_degrees(&three, 4), [3, 3, 0, 18]);
        assert_eq!(factor_degrees(&Quotient::new(&two, vec![1, 1, 1]), 3), [4, 0, 20]);
        assert_eq!(factor_degrees(&Quotient::new(&three, vec![1, 0, 1]), 2), [9, 36]);
    }
}
