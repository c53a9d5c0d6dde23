//! Irreducible factors and roots of squarefree polynomials over a finite field: distinct-degree factorization, then
//! Cantor and Zassenhaus's equal-degree factorization.

mod distinct_degree;

pub use distinct_degree::{DistinctDegreeParts, distinct_degree, factor_count, possible_degrees};
use rug::Integer;

use crate::arith::{Field, Random, Ring};
use crate::poly::dense::{self, Poly, degree};
use crate::poly::{Composer, QuotientRing};
use crate::runtime::Result;

/// The monic irreducible factors of a monic squarefree `a`, by ascending degree.
pub fn irreducible_factors<F: Field>(field: &F, a: &[F::Elem], random: &mut Random) -> Result<Vec<Poly<F>>> {
    equal_degree_factors(field, distinct_degree(field, a)?, random)
}

/// The irreducible factors of all the parts, in the parts' order.
pub fn equal_degree_factors<F: Field>(
    field: &F,
    parts: DistinctDegreeParts<F>,
    random: &mut Random,
) -> Result<Vec<Poly<F>>> {
    let split = |(part, factor_degree)| split_equal_degree(field, part, factor_degree, random);
    Ok(parts.into_iter().map(split).collect::<Result<Vec<_>>>()?.concat())
}

/// Whether a monic polynomial is irreducible.
pub fn is_irreducible<F: Field>(field: &F, a: &[F::Elem]) -> Result<bool> {
    Ok(dense::is_squarefree(field, a)? && factor_count(&distinct_degree(field, a)?) == 1)
}

/// A monic irreducible polynomial of this degree.
pub fn random_irreducible<F: Field>(field: &F, degree: usize, random: &mut Random) -> Result<Poly<F>> {
    loop {
        let a: Poly<F> = (0..degree).map(|_| field.random(random)).chain([field.one()]).collect();
        if is_irreducible(field, &a)? {
            return Ok(a);
        }
    }
}

/// The product of the distinct linear factors of a monic `a` of positive degree.
pub fn linear_part<F: Field>(field: &F, a: &[F::Elem]) -> Result<Poly<F>> {
    let ring = QuotientRing::new(field, a.to_vec());
    dense::gcd(field, a, &ring.sub(&ring.pow(&ring.generator(), &field.order())?, &ring.generator()))
}

/// The distinct roots in the field of a monic `a` of positive degree.
pub fn roots<F: Field>(field: &F, a: &[F::Elem], random: &mut Random) -> Result<Vec<F::Elem>> {
    let linear = split_equal_degree(field, linear_part(field, a)?, 1, random)?;
    Ok(linear.iter().map(|factor| field.neg(&factor[0])).collect())
}

/// The factors of a product of distinct irreducible polynomials that all have degree `factor_degree`.
fn split_equal_degree<F: Field>(
    field: &F,
    a: Poly<F>,
    factor_degree: usize,
    random: &mut Random,
) -> Result<Vec<Poly<F>>> {
    // Each polynomial comes with a trace, which is congruent to a constant modulo each of its factors. The trace is
    // reused until it is the same constant for all.
    let (mut pending, mut factors) = (vec![(a, Vec::new())], Vec::new());
    while let Some((a, splitter)) = pending.pop() {
        if degree(&a) <= factor_degree {
            factors.extend((a.len() > 1).then_some(a));
            continue;
        }
        let ring = QuotientRing::new(field, a);
        let mut splitter = ring.reduce(&splitter);
        if splitter.len() <= 1 {
            splitter = trace(&ring, ring.random(random), factor_degree)?;
        }
        let randomized =
            ring.add(&dense::scaled(field, splitter.clone(), &field.random(random)), &ring.embed(field.random(random)));
        let part = dense::gcd(field, ring.modulus(), &splitting_map(&ring, randomized, &field.order())?)?;
        pending.extend([(dense::div(field, ring.modulus(), &part)?, splitter.clone()), (part, splitter)]);
    }
    Ok(factors)
}

/// The sum of the first `factor_degree` Frobenius conjugates of `a`, by doubling (von zur Gathen and Shoup).
fn trace<F: Field>(ring: &QuotientRing<F>, a: Poly<F>, factor_degree: usize) -> Result<Poly<F>> {
    if factor_degree == 1 {
        return Ok(a);
    }
    let frobenius = ring.pow(&ring.generator(), &ring.base.order())?;
    let by_frobenius = Composer::new(ring, &frobenius, 2 * factor_degree.count_ones() as usize - 1)?;
    let (mut sum, mut power) = (a.clone(), frobenius);
    for bit in (0..factor_degree.ilog2()).rev() {
        let by_power = (bit + 1 < factor_degree.ilog2()).then(|| Composer::new(ring, &power, 2)).transpose()?;
        let by_power = by_power.as_ref().unwrap_or(&by_frobenius);
        sum = ring.add(&sum, &by_power.compose(&sum)?);
        power = if bit > 0 { by_power.compose(&power)? } else { Vec::new() };
        if factor_degree >> bit & 1 == 1 {
            (sum, power) = (ring.add(&a, &by_frobenius.compose(&sum)?), by_frobenius.compose(&power)?);
        }
    }
    Ok(sum)
}

/// Maps about half of a field with `order` elements to zero: by the quadratic character less 1, or in characteristic 2
/// by the absolute trace.
fn splitting_map<R: Ring>(ring: &R, x: R::Elem, order: &Integer) -> Result<R::Elem> {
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
    fn irreducible_polynomials_match_gauss_formula() {
        let (two, three) = (Fp::new(2, &job()), Fp::new(3, &job()));
        assert_eq!(factor_degrees(&two, 6), [2, 1, 2, 0, 0, 9]);
        assert_eq!(factor_degrees(&three, 4), [3, 3, 0, 18]);
        assert_eq!(factor_degrees(&QuotientRing::new(&two, vec![1, 1, 1]), 3), [4, 0, 20]);
        assert_eq!(factor_degrees(&QuotientRing::new(&three, vec![1, 0, 1]), 2), [9, 36]);
    }
}
