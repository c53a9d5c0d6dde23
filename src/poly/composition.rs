//! Modular composition: by baby steps and giant steps (Brent and Kung), unless the call chooses [`KedlayaUmans`].

use super::dense::{self, Poly};
use super::{KedlayaUmans, QuotientRing};
use crate::arith::{Field, Ring};
use crate::runtime::Result;

/// One element, prepared for substituting it into many polynomials.
pub struct Composer<'a, F: Field> {
    ring: &'a QuotientRing<'a, F>,
    method: Method<'a, F>,
}

enum Method<'a, F: Field> {
    BrentKung { powers: Vec<Poly<F>> },
    KedlayaUmans { algorithm: KedlayaUmans<'a, F>, argument: Poly<F> },
}

impl<'a, F: Field> Composer<'a, F> {
    /// Brent and Kung's method keeps more powers of `argument` if more compositions, `uses`, are expected.
    pub fn new(ring: &'a QuotientRing<'a, F>, argument: &Poly<F>, uses: usize) -> Result<Self> {
        if let Some(algorithm) = KedlayaUmans::if_chosen(ring, ring.degree()) {
            return Ok(Self { ring, method: Method::KedlayaUmans { algorithm, argument: argument.clone() } });
        }
        let count = (ring.degree() * uses.clamp(1, 16)).isqrt().min(ring.degree()) + 1;
        ring.job().reserve((count * ring.degree() * size_of::<F::Elem>()) as f64)?;
        Ok(Self { ring, method: Method::BrentKung { powers: dense::powers(ring, argument.clone(), count.max(2))? } })
    }

    /// `a(argument)` in the quotient ring.
    pub fn compose(&self, a: &[F::Elem]) -> Result<Poly<F>> {
        let ring = self.ring;
        match &self.method {
            Method::BrentKung { powers } => giant_steps(ring, powers, a),
            Method::KedlayaUmans { algorithm, argument } => {
                let rows = a.iter().map(|c| ring.embed(c.clone())).collect();
                Ok(algorithm.compose(ring, &[rows], argument)?.swap_remove(0))
            }
        }
    }
}

/// Horner's rule in the last of `powers`, with linear combinations of the others as coefficients.
fn giant_steps<F: Field>(ring: &QuotientRing<F>, powers: &[Poly<F>], a: &[F::Elem]) -> Result<Poly<F>> {
    ring.job().count("Brent-Kung composition", 1);
    let baby_steps = powers.len() - 1;
    a.chunks(baby_steps).rev().try_fold(Vec::new(), |value, chunk| {
        ring.job().check()?;
        let mut sum = ring.mul(&value, &powers[baby_steps]);
        sum.resize(ring.degree(), ring.base.zero());
        chunk.iter().zip(powers).for_each(|(c, power)| ring.base.add_scaled(&mut sum, c, power));
        Ok(dense::trimmed(ring.base, sum))
    })
}
