//! Modular composition by baby steps and giant steps (Brent and Kung).

use super::QuotientRing;
use super::dense::{self, Poly};
use crate::arith::{Field, Ring};
use crate::runtime::Result;

/// The powers of one element, for substituting it into many polynomials.
pub struct Composer<'a, F: Field> {
    ring: &'a QuotientRing<'a, F>,
    powers: Vec<Poly<F>>,
}

impl<'a, F: Field> Composer<'a, F> {
    /// Precomputes powers of `argument`. It keeps more of them if more compositions, `uses`, are expected.
    pub fn new(ring: &'a QuotientRing<'a, F>, argument: &Poly<F>, uses: usize) -> Result<Self> {
        let count = (ring.degree() * uses.clamp(1, 16)).isqrt().min(ring.degree()) + 1;
        ring.job().reserve((count * ring.degree() * size_of::<F::Elem>()) as f64)?;
        Ok(Self { ring, powers: dense::powers(ring, argument.clone(), count.max(2))? })
    }

    /// `a(argument)` in the quotient ring.
    pub fn compose(&self, a: &[F::Elem]) -> Result<Poly<F>> {
        let ring = self.ring;
        let baby_steps = self.powers.len() - 1;
        a.chunks(baby_steps).rev().try_fold(Vec::new(), |value, chunk| {
            ring.job().check()?;
            let mut sum = ring.mul(&value, &self.powers[baby_steps]);
            sum.resize(ring.degree(), ring.base.zero());
            chunk.iter().zip(&self.powers).for_each(|(c, power)| ring.base.add_scaled(&mut sum, c, power));
            Ok(dense::trimmed(ring.base, sum))
        })
    }
}
