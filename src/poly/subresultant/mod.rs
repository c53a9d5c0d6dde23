//! Subresultants in `y` of two polynomials in `x` and `y`.
//!
//! Where a leading coefficient does not vanish, the gcd of `f(a, y)` and `g(a, y)` is `S_j(a, y)`
//! for the least `j` whose *principal* coefficient, that of `y^j`, is not zero at `a`. `S_0` is the resultant.

mod classical;
mod degree;
mod evaluation;
mod integer;
mod interpolated;
mod kernel;
mod pointwise;
mod power_of_y;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub use classical::pseudo_remainder;
pub use degree::degree_bound;
pub use integer::integer_subresultants;
pub use pointwise::resultants;

use super::dense::{self, Poly};
use crate::arith::{Fp, PrimeField};
use crate::runtime::Result;

/// Which subresultants to compute in one pass. An index maps to true for all coefficients, and to false for the
/// principal one alone.
pub type SubresultantIndices = BTreeMap<usize, bool>;

/// The subresultants of index below both degrees, computed on demand. The resultant is exact; the
/// others may have the wrong sign, or be missing (`None`) where keeping them would take too much memory.
pub trait SubresultantChain<E> {
    fn resultant(&mut self) -> Result<Vec<E>>;
    /// Ascending positive indices, which include every one whose principal coefficient is not zero.
    fn indices(&self) -> Vec<usize>;
    /// Whether the principal coefficient is available without another pass.
    fn is_ready(&self, index: usize) -> bool;
    fn principal(&mut self, index: usize) -> Result<Option<Vec<E>>>;
    /// All coefficients, lowest first. They are never missing for the nonzero subresultant of least index.
    fn full(&mut self, index: usize) -> Result<Option<Vec<Vec<E>>>>;
    /// The subresultants that have been read, so that the next prime can compute them in one pass.
    fn used(&self) -> SubresultantIndices {
        SubresultantIndices::new()
    }
}

/// A field with a way to compute subresultants.
pub trait SubresultantField: PrimeField + Sized {
    /// The chain of `f` and `g`, which both have positive degree in `y`. `None` if the field has too few evaluation
    /// points.
    fn fast_chain<'a>(
        &'a self,
        f: &'a [Poly<Self>],
        g: &'a [Poly<Self>],
        requested: &SubresultantIndices,
    ) -> Result<Option<Box<dyn SubresultantChain<Self::Elem> + 'a>>>;
}

impl SubresultantField for Fp {
    fn fast_chain<'a>(
        &'a self,
        f: &'a [Vec<u64>],
        g: &'a [Vec<u64>],
        requested: &SubresultantIndices,
    ) -> Result<Option<Box<dyn SubresultantChain<u64> + 'a>>> {
        if let Some(chain) = power_of_y::PowerOfYChain::new(self, [f, g], requested)? {
            return Ok(Some(Box::new(chain)));
        }
        Ok(interpolated::InterpolatedChain::new(self, [f.into(), g.into()], requested)?
            .map(|chain| Box::new(chain) as _))
    }
}

/// The chain of two polynomials that are not zero.
pub fn chain<'a, F: SubresultantField>(
    field: &'a F,
    f: &'a [Poly<F>],
    g: &'a [Poly<F>],
    requested: &SubresultantIndices,
) -> Result<Box<dyn SubresultantChain<F::Elem> + 'a>> {
    // Later gcds and transforms of the resultant hold a few dozen polynomials of its size.
    field.job().reserve(64.0 * size_of::<F::Elem>() as f64 * degree_bound(f, g) as f64)?;
    if dense::degree(f).min(dense::degree(g)) > 0
        && let Some(chain) = field.fast_chain(f, g, requested)?
    {
        return Ok(chain);
    }
    Ok(Box::new(classical::ClassicalChain::new(field, f, g)?))
}

/// Roughly the cycles that the resultant takes modulo one prime, with a gcd of its size.
pub fn image_cycles<E>(f: &[Vec<E>], g: &[Vec<E>]) -> f64 {
    let points = degree_bound(f, g) as f64 + 1.0;
    points * (1.3 * (f.len() * g.len()) as f64 + 250.0 * points.log2()) + 30000.0
}
