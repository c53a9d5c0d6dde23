//! The implicit function theorem in power series: the branch of a curve through smooth points, by Newton's iteration
//! (Mehrabi and Schost, 6.2, Algorithm 5).

use super::derivatives::Series;
use super::expansion::Expansions;
use crate::arith::Field;
use crate::poly::dense::{self, Poly, low};
use crate::runtime::Result;

/// The paper's `compute_J`, less the points' `y`: the series modulo `xi^len` along which the derivative of this `order`
/// in `y` of the polynomial `index` vanishes. `start` is the series modulo `xi`, and `inverse` is the inverse there of
/// the next derivative.
pub fn implicit_branch<R: Field>(
    expansions: &Expansions<R>,
    (index, order): (usize, usize),
    start: Series<R>,
    inverse: &Poly<R>,
    len: usize,
) -> Result<Series<R>> {
    if len <= 1 {
        return Ok(start);
    }
    let (tower, half_len) = (expansions.tower, len.div_ceil(2));
    let branch = implicit_branch(expansions, (index, order), start, inverse, half_len)?;
    let series = expansions.along(index, order, &branch, &[len, half_len])?;
    let correction = dense::mul(tower, &series[0], &dense::series_inverse(tower, &series[1], inverse, half_len));
    Ok(dense::sub(tower, &branch, low(&correction, len)))
}
