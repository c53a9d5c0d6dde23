//! A pair of plane curves, with their common factor divided out.

use rug::Integer;

use super::form::Form;
use crate::arith::{PrimeField, Ring};
use crate::poly::bivariate;
use crate::runtime::Result;

/// The system `common * f`, `common * g`. Neither `f` nor `g` is zero.
#[derive(Clone)]
pub struct Curves<E> {
    pub f: Vec<Vec<E>>,
    pub g: Vec<Vec<E>>,
    pub common: Option<Vec<Vec<E>>>,
}

impl<E> Curves<E> {
    /// The same curves in the coordinates `(t, s)` of `form`.
    pub fn in_coordinates_of<R: Ring<Elem = E>>(&self, ring: &R, form: Form) -> Result<Self> {
        let common = self.common.as_ref().map(|h| form.rewrite(ring, h)).transpose()?;
        Ok(Self { f: form.rewrite(ring, &self.f)?, g: form.rewrite(ring, &self.g)?, common })
    }

    /// Bézout's bound on the number of points.
    pub fn bezout_bound(&self) -> usize {
        bivariate::total_degree(&self.f) * bivariate::total_degree(&self.g)
    }
}

impl Curves<Integer> {
    /// The image modulo a prime, or `None` if a leading term vanishes there. Keeping the leading terms makes the
    /// resultant commute with the reduction.
    pub fn reduce<F: PrimeField>(&self, field: &F) -> Option<Curves<F::Elem>> {
        Some(Curves {
            f: bivariate::reduce_keeping_lead(field, &self.f)?,
            g: bivariate::reduce_keeping_lead(field, &self.g)?,
            common: self.common.as_ref().map(|h| bivariate::reduce(field, h)),
        })
    }
}
