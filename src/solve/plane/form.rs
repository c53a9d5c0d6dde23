//! Linear forms, and the coordinates `(t, s)` in which a form is the first.

use super::export::Part;
use crate::arith::Ring;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::triangular::SmallSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `t = x + a*y` and `s = y`.
    Shear(i64),
    /// `t = y` and `s = x`.
    Y,
}

impl Form {
    pub const X: Self = Self::Shear(0);

    /// The forms to try after `x`, simplest first: `y`, `x + y`, `x - y`, `x + 2y`, and so on. The
    /// slopes grow geometrically, as a grid needs a large one; then come all those skipped modulo `p`.
    pub fn others(p: u64) -> impl Iterator<Item = Self> {
        let half = (p / 2).min(1 << 62) as i64;
        let growing = move || std::iter::successors(Some(1), |a| Some(a + 1 + a / 4)).take_while(move |&a| a <= half);
        let skipped = (1..=half).filter(move |&a| growing().all(|b| b != a));
        let slopes = growing().chain(skipped).flat_map(move |a| [a, -a].into_iter().take(p.min(3) as usize - 1));
        std::iter::once(Self::Y).chain(slopes.map(Self::Shear))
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

    /// Turns a component whose form and numerators are in `t` and `s` into one in `x` and `y`.
    pub fn restore<R: Ring>(self, ring: &R, part: Part<R::Elem>) -> Result<Part<R::Elem>> {
        let [mut t, s] = part.numerators;
        let (form, numerators) = match self {
            Self::X => (part.form, [t, s]),
            Self::Y => (bivariate::transpose(ring, &part.form), [s, t]),
            Self::Shear(a) => {
                dense::add_multiple(ring, &mut t, &ring.signed(-a), 0, &s);
                (bivariate::shear(ring, &part.form, &ring.signed(a))?, [t, s])
            }
        };
        Ok(Part { form, numerators, ..part })
    }
}

/// The component, in `t` and `s`, of a set with one point above each root.
pub fn part_along_t<R: Ring>(ring: &R, set: SmallSet<R::Elem>) -> Part<R::Elem> {
    let numerators = [dense::variable_numerator(ring, &set.base), dense::neg(ring, &set.tail[0])];
    Part { form: vec![dense::variable(ring)], polynomial: set.base, numerators }
}
