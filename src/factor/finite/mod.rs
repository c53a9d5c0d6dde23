//! Irreducible factors and roots of squarefree polynomials over a finite field (Cantor and Zassenhaus).

mod distinct_degree;

pub use distinct_degree::{Parts, distinct_degree, factor_count, possible_degrees};
use rug::Integer;

use crate::arith::{Field, Random, Ring};
use crate::poly::dense::{self, Poly, degree};
use crate::poly::{Composer, QuotientRing};
use crate::runtime::Result;

/// The monic irreducible factors of a monic squarefree `a`, by ascending degree.
pub fn irreducible_factors<F: Field>(field: &F, a: &[F::Elem], random: &mut Random) -> Result<Vec<Poly<F>>> {
    split_parts(field, distinct_degree(field, a)?, random)
}

pub fn split_parts<F: Field>(field: &F, parts: Parts<F>, random: &mut Random) -> Result<Vec<Poly<F>>> {
    let split = |(part, size)| split_equal_degree(field, part, size, random);
    Ok(parts.into_iter().map(split).collect::<Result<Vec<_>>>()?.concat())
}

/// A monic irreducible polynomial of this degree.
pub fn random_irreducible<F: Field>(field: &F, degree: usize, random: &mut Random) -> Result<Poly<F>> {
    loop {
        let a: Poly<F> = (0..degree).map(|_| field.random(random)).chain([field.one()]).collect();
        if dense::is_squarefree(field, &a)? && factor_count(&distinct_degree(field, &a)?) == 1 {
            return Ok(a);
        }
    }
}

/// The product of the distinct linear factors of a monic `a` of positive degree.
pub fn linear_part<F: Field>(field: &F, a: &[F::Elem]) -> Result<Poly<F>> {
    let ring = QuotientRing::new(field, a.to_vec());
    dense::gcd(field, a, &ring.sub(&ring.pow(&ring.generator(), &field.order())?, &ring.generator()))
}

/// The distinct roots in the field of such a polynomial.
pub fn roots<F: Field>(field: &F, a: &[F::Elem], random: &mut Random) -> Result<Vec<F::Elem>> {
    let linear = split_equal_degree(field, linear_part(field, a)?, 1, random)?;
    Ok(linear.iter().map(|factor| field.neg(&factor[0])).collect())
}

/// Splits a product of distinct irreducible polynomials that all have degree `size`.
fn split_equal_degree<F: Field>(field: &F, a: Poly<F>, size: usize, random: &mut Random) -> Result<Vec<Poly<F>>> {
    // Each polynomial comes with an element whose values on its factors lie in the field, or with none.
    let (mut pending, mut factors) = (vec![(a, Vec::new())], Vec::new());
    while let Some((a, values)) = pending.pop() {
        if degree(&a) <= size {
            factors.extend((a.len() > 1).then_some(a));
            continue;
        }
        let ring = QuotientRing::new(field, a);
        let mut values = ring.reduce(&values);
        if values.len() <= 1 {
            values = trace(&ring, ring.random(random), size)?;
        }
        let moved =
            ring.add(&dense::scaled(field, values.clone(), &field.random(random)), &ring.embed(field.random(random)));
        let part = dense::gcd(field, ring.modulus(), &half_zero(&ring, moved, &field.order())?)?;
        pending.extend([(dense::div(field, ring.modulus(), &part)?, values.clone()), (part, values)]);
    }
    Ok(factors)
}

/// The sum of the first `size` conjugates of `a`, by doubling (von zur Gathen and Shoup).
fn trace<F: Field>(ring: &QuotientRing<F>, a: Poly<F>, size: usize) -> Result<Poly<F>> {
    if size == 1 {
        return Ok(a);
    }
    let frobenius = ring.pow(&ring.generator(), &ring.base.order())?;
    let once = Composer::new(ring, &frobenius, 2 * size.count_ones() as usize - 1)?;
    let (mut sum, mut power) = (a.clone(), frobenius);
    for bit in (0..size.ilog2()).rev() {
        let many = (bit + 1 < size.ilog2()).then(|| Composer::new(ring, &power, 2)).transpose()?;
        let many = many.as_ref().unwrap_or(&once);
        sum = ring.add(&sum, &many.compose(&sum)?);
        power = if bit > 0 { many.compose(&power)? } else { Vec::new() };
        if size >> bit & 1 == 1 {
            (sum, power) = (ring.add(&a, &once.compose(&sum)?), once.compose(&power)?);
        }
    }
    Ok(sum)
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
    use rug::ops::Pow;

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
        assert_eq!(factor_degrees(&QuotientRing::new(&two, vec![1, 1, 1]), 3), [4, 0, 20]);
        assert_eq!(factor_degrees(&QuotientRing::new(&three, vec![1, 0, 1]), 2), [9, 36]);
    }
}
