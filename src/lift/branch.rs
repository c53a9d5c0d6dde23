//! The implicit function theorem in power series: the branch of a curve through a smooth point, by Newton's iteration
//! (Mehrabi and Schost, 6.2).

use crate::arith::Ring;
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly, low};
use crate::runtime::Result;

/// `f(x, branch(x))` modulo `x^len`.
pub fn substitute<R: Ring>(ring: &R, f: &[Poly<R>], branch: &[R::Elem], len: usize) -> Result<Poly<R>> {
    // The branch's constant term has square zero, so its powers past `len` vanish.
    low(f, len + 1).iter().rev().try_fold(Vec::new(), |value, row| {
        ring.job().check()?;
        Ok(dense::add(ring, low(&dense::mul(ring, &value, low(branch, len)), len), low(row, len)))
    })
}

/// The series `y(x)` modulo `x^len` with `f(x, y(x)) = 0`. `start` is its constant term, and `inverse` is the inverse
/// of the derivative of `f` in `y` at `(0, start)`.
pub fn implicit_branch<R: Ring>(
    ring: &R,
    f: &[Poly<R>],
    start: Poly<R>,
    inverse: &R::Elem,
    len: usize,
) -> Result<Poly<R>> {
    if len <= 1 {
        return Ok(start);
    }
    let half_len = len.div_ceil(2);
    let branch = implicit_branch(ring, f, start, inverse, half_len)?;
    let derivative = substitute(ring, &bivariate::y_derivative(ring, low(f, half_len + 2)), &branch, half_len)?;
    let correction = dense::mul(
        ring,
        &substitute(ring, f, &branch, len)?,
        &dense::series_inverse(ring, &derivative, inverse, half_len),
    );
    Ok(dense::sub(ring, &branch, low(&correction, len)))
}
