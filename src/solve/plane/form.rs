//! Linear forms `t`, and the change to coordinates `(t, s)` that puts the curves in general position (Mehrabi and
//! Schost, section 2.2).

use super::dense_results::DenseRur;
use crate::arith::Ring;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::triangular::SmallSet;

/// A linear form `t`, with the second coordinate `s` that goes with it.
///
/// Stored image files hold a hash of this type's `Debug` text, so the names and contents of its variants must not
/// change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `t = x + a*y` and `s = y`.
    Shear(i64),
    /// `t = y` and `s = x`.
    Y,
}

impl Form {
    pub const X: Self = Self::Shear(0);

    /// The forms to try after `x` in characteristic `p`, simplest first: `y`, `x + y`, `x - y`, `x + 2y`, and so on.
    /// The coefficient of `y` grows geometrically, since a grid of points needs a large one. The residues modulo `p`
    /// that this skips come last.
    pub fn alternatives_to_x(p: u64) -> impl Iterator<Item = Self> {
        let half = (p / 2).min(1 << 62) as i64;
        let geometric = move || std::iter::successors(Some(1), |a| Some(a + 1 + a / 4)).take_while(move |&a| a <= half);
        let skipped = (1..=half).filter(move |&a| geometric().all(|b| b != a));
        let coefficients =
            geometric().chain(skipped).flat_map(move |a| [a, -a].into_iter().take(p.min(3) as usize - 1));
        std::iter::once(Self::Y).chain(coefficients.map(Self::Shear))
    }

    pub fn evaluate<R: Ring>(self, ring: &R, [x, y]: &[R::Elem; 2]) -> R::Elem {
        match self {
            Self::Shear(a) => ring.add(x, &ring.mul(y, &ring.signed(a))),
            Self::Y => y.clone(),
        }
    }

    /// Rewrites a polynomial in `x` and `y` in terms of `t` and `s`.
    pub fn rewrite<R: Ring>(self, ring: &R, f: &[Poly<R>]) -> Result<Bivariate<R>> {
        match self {
            Self::X => Ok(f.to_vec()),
            Self::Shear(a) => bivariate::shear(ring, f, &ring.signed(-a)),
            Self::Y => Ok(bivariate::transpose(ring, f)),
        }
    }

    /// Converts an RUR whose form and numerators are in `t` and `s` to one in `x` and `y`.
    pub fn restore_coordinates<R: Ring>(self, ring: &R, rur: DenseRur<R::Elem>) -> Result<DenseRur<R::Elem>> {
        let [mut t, s] = rur.numerators;
        let (form, numerators) = match self {
            Self::X => (rur.form, [t, s]),
            Self::Y => (bivariate::transpose(ring, &rur.form), [s, t]),
            Self::Shear(a) => {
                dense::add_multiple(ring, &mut t, &ring.signed(-a), 0, &s);
                (bivariate::shear(ring, &rur.form, &ring.signed(a))?, [t, s])
            }
        };
        Ok(DenseRur { form, numerators, ..rur })
    }
}

/// The RUR with the form `t`, in the coordinates `(t, s)`, of a set with one point in each fibre.
pub fn rur_in_t<R: Ring>(ring: &R, set: SmallSet<R::Elem>) -> DenseRur<R::Elem> {
    let numerators = [dense::variable_numerator(ring, &set.base), dense::neg(ring, &set.tail[0])];
    DenseRur { form: vec![dense::variable(ring)], polynomial: set.base, numerators }
}
