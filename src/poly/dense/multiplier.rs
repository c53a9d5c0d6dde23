//! Products with one fixed factor modulo a fixed monic polynomial, by Shoup's precomputed quotient.
//!
//! With `b' = b x^k div m`, the quotient of `a b` by `m` is `a b' div x^k` whenever `a` has at most `k` coefficients. The
//! remainder then follows from one cyclic product of half the length.

use super::multiplication::wrap_around;
use super::{Divisor, Poly, degree, neg, trimmed};
use crate::arith::{Ring, TransformSize};

pub struct Multiplier<R: Ring> {
    /// The `k` above.
    operand_len: usize,
    modulus_degree: usize,
    /// The transform of `-b'`.
    quotient: R::Spectrum,
    factor: R::Spectrum,
    modulus: R::Spectrum,
}

fn sizes(operand_len: usize, modulus_degree: usize) -> [TransformSize; 2] {
    [TransformSize::new(2 * operand_len - 1, 1), TransformSize::new(modulus_degree, 2)]
}

impl<R: Ring> Multiplier<R> {
    /// For a reduced `factor`, and operands of up to `operand_len` coefficients, which need not be reduced.
    pub fn new(ring: &R, divisor: &Divisor<R>, factor: &[R::Elem], operand_len: usize) -> Self {
        let modulus_degree = degree(divisor.poly());
        let [wide, narrow] = sizes(operand_len, modulus_degree);
        let shifted = [&vec![ring.zero(); operand_len][..], factor].concat();
        Self {
            operand_len,
            modulus_degree,
            quotient: ring.transform(&neg(ring, &divisor.quotient(ring, shifted)), wide),
            factor: ring.transform(factor, narrow),
            modulus: ring.transform(&wrap_around(ring, divisor.poly(), narrow.len), narrow),
        }
    }

    /// The reduced product.
    pub fn mul(&self, ring: &R, a: &[R::Elem]) -> Poly<R> {
        debug_assert!(a.len() <= self.operand_len);
        let [wide, narrow] = sizes(self.operand_len, self.modulus_degree);
        let high_part = self.operand_len..(self.operand_len + a.len()).saturating_sub(1).max(self.operand_len);
        let wrapped = |f| ring.transform(&wrap_around(ring, f, narrow.len), narrow);
        let spectrum = ring.transform(a, wide);
        let minus_quotient = ring.convolve(&[(&spectrum, &self.quotient)], wide, high_part);
        let a = if ring.shares_transforms(wide, narrow) { spectrum } else { wrapped(a) };
        let minus_quotient = wrapped(&minus_quotient);
        trimmed(
            ring,
            ring.convolve(&[(&a, &self.factor), (&minus_quotient, &self.modulus)], narrow, 0..self.modulus_degree),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Field, IntegersMod};
    use crate::poly::dense::{mul, rem};
    use crate::testing::{fields, job, random, random_poly};

    fn check<F: Field>(field: &F) {
        let mut random = random(1);
        for (n, operand_len) in [(1, 1), (5, 9), (64, 64), (64, 70), (100, 260)] {
            let modulus = [random_poly(field, &mut random, n), vec![field.one()]].concat();
            let divisor = Divisor::new(field, modulus.clone());
            for factor in [0, 1, n].map(|len| random_poly(field, &mut random, len)) {
                let multiplier = Multiplier::new(field, &divisor, &factor, operand_len);
                for a in [0, 1, n, operand_len].map(|len| random_poly(field, &mut random, len)) {
                    assert_eq!(multiplier.mul(field, &a), rem(field, &mul(field, &a, &factor), &modulus).unwrap());
                }
            }
        }
    }

    #[test]
    fn prepared_products_match_division() {
        fields().for_each(|field| check(&field));
        check(&IntegersMod::new((rug::Integer::from(1) << 521u32) - 1u32, &job()));
    }
}
