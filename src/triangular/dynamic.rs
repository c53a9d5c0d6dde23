//! Dynamic evaluation of any algorithm over a field (the D5 principle). When a zero divisor is inverted the product of
//! fields splits in two, and the computation runs again in each factor. Gcds need no such restart: see `splitting/`.

use crate::arith::Field;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};

/// A product of fields that records the zero divisor when an inversion fails.
pub trait DynamicRing {
    /// What defines such a ring: a squarefree polynomial, or a radical triangular set.
    type Modulus;

    fn to_modulus(&self) -> Self::Modulus;
    /// The moduli of the two factors, if an inversion has met a zero divisor.
    fn split(&self) -> Result<Option<[Self::Modulus; 2]>>;
}

/// Runs `task` in the ring of `modulus`. If it meets a zero divisor, the ring is split and `task` runs again in both
/// factors. Returns the modulus of each final factor, with the result there.
pub fn by_cases<R: DynamicRing, T>(
    modulus: R::Modulus,
    ring_of: impl Fn(R::Modulus) -> R,
    task: impl Fn(&R) -> Result<T>,
) -> Result<Vec<(R::Modulus, T)>> {
    let (mut pending, mut done) = (vec![modulus], Vec::new());
    while let Some(modulus) = pending.pop() {
        let ring = ring_of(modulus);
        match task(&ring) {
            Err(Error::ZeroDivisor) => pending.extend(ring.split()?.ok_or(Error::ZeroDivisor)?),
            result => done.push((ring.to_modulus(), result?)),
        }
    }
    Ok(done)
}

impl<F: Field> DynamicRing for QuotientRing<'_, F> {
    type Modulus = Poly<F>;

    fn to_modulus(&self) -> Poly<F> {
        self.modulus().to_vec()
    }

    fn split(&self) -> Result<Option<[Poly<F>; 2]>> {
        let with_cofactor = |factor: &Poly<F>| Ok([dense::div(self.base, self.modulus(), factor)?, factor.clone()]);
        self.factor_found().map(with_cofactor).transpose()
    }
}

/// [`by_cases`] modulo a monic squarefree polynomial. A constant modulus gives no case.
pub fn dynamic_evaluation<F: Field, T>(
    field: &F,
    modulus: Poly<F>,
    task: impl Fn(&QuotientRing<F>) -> Result<T>,
) -> Result<Vec<(Poly<F>, T)>> {
    if modulus.len() <= 1 {
        Ok(Vec::new())
    } else {
        by_cases(modulus, |modulus| QuotientRing::new(field, modulus), task)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Fp, Ring};
    use crate::testing::job;

    #[test]
    fn only_a_zero_divisor_splits_the_modulus() {
        let field = Fp::new(7, &job());
        let modulus = vec![0, 6, 1];
        let x = vec![0, 1];
        let is_unit = |ring: &QuotientRing<Fp>| match ring.reduce(&x) {
            zero if zero.is_empty() => Ok(false),
            x => ring.inv(&x).map(|_| true),
        };
        assert_eq!(
            dynamic_evaluation(&field, modulus.clone(), is_unit),
            Ok(vec![(x.clone(), false), (vec![6, 1], true)])
        );
        let faulty = |ring: &QuotientRing<Fp>| is_unit(ring).map_err(|_| Error::internal("planted"));
        assert_eq!(dynamic_evaluation(&field, modulus, faulty), Err(Error::internal("planted")));
    }
}
