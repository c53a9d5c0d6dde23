//! Signatures, which say what derivatives of two curves have a multiple point as a simple root, and the decomposition
//! of a set by signature (Mehrabi and Schost: the deflation lemma of section 5, and the sigma-decomposition of section
//! 6).

use super::branch::{implicit_branch, substitute};
use crate::arith::{Field, Ring};
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::Poly;
use crate::runtime::{Error, Result};
use crate::triangular::{MonicSet, dynamic_evaluation};

/// The signature `(m, H, n, a, K)` of a common point `(t, s)` of two curves, which are numbered 0 and 1.
///
/// Along the branch `s(t)` on which the derivative of order `m - 1` in `s` of the curve `h` vanishes,
/// the derivative of order `a` of the curve `k` vanishes to order `n` exactly. The point's
/// multiplicity is at least `m * n`.
// Its `Debug` text is hashed into stored images, so that text must not change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Signature {
    /// The least order of a derivative in `s`, of either curve, that is not zero at the point.
    pub m: usize,
    /// The first curve that has such a derivative.
    pub h: usize,
    /// The least order to which a derivative in `s` of order below `m` vanishes along the branch.
    pub n: usize,
    /// The least order of such a derivative.
    pub a: usize,
    /// The curve that it is a derivative of: `h` if both are.
    pub k: usize,
}

impl Signature {
    /// Sorts signatures in the order in which the definition tries them. Reduction modulo a prime can only raise a
    /// point's key.
    pub(crate) fn key(&self) -> [usize; 5] {
        [self.m, self.h, self.n, self.a, usize::from(self.k != self.h)]
    }
}

/// A factor of a set's base, with the factors of the fibre above it, each with its points' signature.
pub type SignatureClasses<E> = (Vec<E>, Vec<(Vec<Vec<E>>, Signature)>);

/// Splits `set` into sets whose points have one signature. No point's multiplicity may exceed `max_multiplicity`, and
/// the characteristic must exceed the curves' degrees.
pub fn split_by_signature<F: Field>(
    field: &F,
    curves: [&[Poly<F>]; 2],
    set: &MonicSet<F::Elem>,
    max_multiplicity: usize,
) -> Result<Vec<SignatureClasses<F::Elem>>> {
    dynamic_evaluation(field, set.base.clone(), |ring| {
        dynamic_evaluation(ring, ring.reduce_rows(&set.fibre)?, |point| {
            signature(point, |curve, orders| taylor_expansion(point, curves[curve], orders), max_multiplicity)
        })
    })
}

/// The Taylor expansion of `f`, up to the degrees `orders`, at the point whose coordinates are the generators of the
/// two nested quotient rings.
pub fn taylor_expansion<F: Field>(
    point: &QuotientRing<QuotientRing<F>>,
    f: &[Poly<F>],
    orders: [usize; 2],
) -> Result<Vec<Vec<Vec<Poly<F>>>>> {
    let centre = [point.embed(point.base.generator()), point.generator()];
    bivariate::taylor(point, f, |c| point.embed(point.base.embed(c.clone())), &centre, orders)
}

/// Whether `a` is present and not zero. A zero divisor is an error, on which dynamic evaluation splits the set.
fn is_nonzero<R: Ring>(ring: &R, a: Option<&R::Elem>) -> Result<bool> {
    a.filter(|a| !ring.is_zero(a)).map_or(Ok(false), |a| ring.inv(a).map(|_| true))
}

/// The signature of one point. `taylor_expansion(curve, orders)` gives a curve's Taylor expansion there. The order of
/// the expansions doubles until a derivative is seen not to vanish along the branch.
fn signature<R: Ring>(
    ring: &R,
    expand: impl Fn(usize, [usize; 2]) -> Result<Bivariate<R>>,
    max_multiplicity: usize,
) -> Result<Signature> {
    let (m, h) =
        first_nonzero_derivative(ring, [expand(0, [0, max_multiplicity])?, expand(1, [0, max_multiplicity])?])?;
    let mut order = 1;
    loop {
        let mut derivatives = [expand(h, [order, order + m])?, expand(1 - h, [order, order + m])?];
        let equation = (1..m).fold(derivatives[0].clone(), |f, _| bivariate::y_derivative(ring, &f));
        let branch = implicit_branch(ring, &equation, Vec::new(), &ring.inv(&equation[1][0])?, order + 1)?;
        // Each entry is `(a, k, values)`: the derivative of order `a` of the curve `k`, as a series along the branch.
        let mut series = Vec::new();
        for (a, side) in (0..m).flat_map(|a| [(a, 0), (a, 1)]) {
            series.push((a, h ^ side, substitute(ring, &derivatives[side], &branch, order + 1)?));
            derivatives[side] = bivariate::y_derivative(ring, &derivatives[side]);
        }
        for (n, (a, k, values)) in (1..=order).flat_map(|n| series.iter().map(move |entry| (n, entry))) {
            if is_nonzero(ring, values.get(n))? {
                return Ok(Signature { m, h, n, a: *a, k: *k });
            }
        }
        if order >= max_multiplicity / m {
            return Err(Error::internal("a point has no signature"));
        }
        order = (2 * order).min(max_multiplicity / m);
    }
}

/// The `m` and `h` of the signature, from the curves' Taylor expansions.
fn first_nonzero_derivative<R: Ring>(ring: &R, expansions: [Bivariate<R>; 2]) -> Result<(usize, usize)> {
    for (m, h) in (1..expansions[0].len().max(expansions[1].len())).flat_map(|m| [(m, 0), (m, 1)]) {
        if is_nonzero(ring, expansions[h].get(m).and_then(|row| row.first()))? {
            return Ok((m, h));
        }
    }
    Err(Error::internal("a point is not isolated"))
}
