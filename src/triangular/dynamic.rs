//! Dynamic evaluation: computing modulo a squarefree polynomial as if it were irreducible.

use crate::arith::Field;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};

/// Runs `task` modulo `modulus`. Whenever it inverts a zero divisor, runs it again modulo both factors.
pub fn dynamic_evaluation<F: Field, T>(
    field: &F,
    modulus: Poly<F>,
    task: impl Fn(&QuotientRing<F>) -> Result<T>,
) -> Result<Vec<(Poly<F>, T)>> {
    let (mut pending, mut done) = (vec![modulus], Vec::new());
    while let Some(modulus) = pending.pop() {
        if modulus.len() <= 1 {
            continue;
        }
        let ring = QuotientRing::new(field, modulus);
        match (task(&ring), ring.factor_found()) {
            (Err(Error::ZeroDivisor), Some(factor)) => {
                pending.extend([dense::div(field, ring.modulus(), factor)?, factor.clone()])
            }
            (result, _) => done.push((ring.modulus().to_vec(), result?)),
        }
    }
    Ok(done)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Fp, Ring};
    use crate::testing::job;

    #[test]
    fn only_a_zero_divisor_splits_the_modulus() {
        let (field, modulus, x) = (Fp::new(7, &job()), vec![0, 6, 1], vec![0, 1]);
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
