//! Dynamic evaluation: computing modulo a squarefree polynomial as if it were irreducible.

use crate::arith::Field;
use crate::error::Result;
use crate::poly::Quotient;
use crate::poly::dense::{self, Poly};

/// Runs `task` modulo `modulus`. Whenever it inverts a zero divisor, runs it again modulo both factors.
pub fn split_until_done<F: Field, T>(
    field: &F,
    modulus: Poly<F>,
    task: impl Fn(&Quotient<F>) -> Result<T>,
) -> Result<Vec<(Poly<F>, T)>> {
    let (mut pending, mut done) = (vec![modulus], Vec::new());
    while let Some(modulus) = pending.pop() {
        if modulus.len() <= 1 {
            continue;
        }
        let ring = Quotient::new(field, modulus);
        match (task(&ring), ring.factor_found()) {
            (Err(_), Some(factor)) => pending.extend([dense::div(field, ring.modulus(), factor)?, factor.clone()]),
            (result, _) => done.push((ring.modulus().to_vec(), result?)),
        }
    }
    Ok(done)
}
