//! Triangular sets: arithmetic modulo a set, dynamic evaluation (Dahan's thesis, chapter 5), and the equiprojectable
//! decomposition (Dahan's thesis, chapter 4; for two curves, Mehrabi's thesis, 2.1 to 2.3).
//!
//! In two variables, the *base* of a set `T1(x), T2(x, y)` is `T1`, and a *fibre* is the points above one root of it.

mod dynamic;
pub mod equiprojectable;
mod fibres;
mod flat;
mod from_points;
mod normal_form;
mod product_of_fields;
mod radical;
mod several_sets;
mod shape_form;
mod small_form;
pub mod split_and_merge;
mod tower;

pub use dynamic::dynamic_evaluation;
pub use fibres::{PlaneElimination, SetWithMultiplicity};
pub use flat::{FlatSet, degrees, flat_terms, monic_over, small_form};
pub use from_points::sets_of_points;
pub use normal_form::normal_forms;
pub use product_of_fields::ProductOfFields;
pub use radical::radical;
pub use several_sets::normal_forms_modulo_each;
pub use shape_form::ShapeForm;
pub use small_form::SmallSet;
pub use tower::Tower;

use crate::arith::Field;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

/// A radical triangular set in two variables: above each root of `base(x)`, the roots of `fibre(x, y)`. Both are monic
/// and have positive degree. `fibre` has one row for each power of `y`, reduced modulo `base`.
#[derive(Clone, Debug, PartialEq)]
pub struct MonicSet<E> {
    pub base: Vec<E>,
    pub fibre: Vec<Vec<E>>,
}

impl<E> MonicSet<E> {
    pub fn fibre_size(&self) -> usize {
        dense::degree(&self.fibre)
    }

    /// The number of points.
    pub fn points(&self) -> usize {
        dense::degree(&self.base) * self.fibre_size()
    }
}

/// The sets `(base, fibre(ring))` by dynamic evaluation, where `ring` is the quotient by `base` or by a factor of it.
/// Sets without points are dropped.
fn sets_over<F: Field>(
    field: &F,
    base: Poly<F>,
    fibre: impl Fn(&QuotientRing<F>) -> Result<Vec<Poly<F>>>,
) -> Result<Vec<MonicSet<F::Elem>>> {
    let sets = dynamic_evaluation(field, base, fibre)?.into_iter().map(|(base, fibre)| MonicSet { base, fibre });
    Ok(sets.filter(|set| set.fibre_size() > 0).collect())
}

/// The points of `set` at which `curve` vanishes: the regular gcd of Mehrabi's thesis, 2.3.
pub fn points_on_curve<F: Field>(
    field: &F,
    set: &MonicSet<F::Elem>,
    curve: &[Poly<F>],
) -> Result<Vec<MonicSet<F::Elem>>> {
    sets_over(field, set.base.clone(), |ring| {
        dense::gcd(ring, &ring.reduce_rows(&set.fibre)?, &ring.reduce_rows(curve)?)
    })
}

/// The points of `set` at which `curve` does not vanish: the regular quotient of Mehrabi's thesis, 2.3.
pub fn points_off_curve<F: Field>(
    field: &F,
    set: &MonicSet<F::Elem>,
    curve: &[Poly<F>],
) -> Result<Vec<MonicSet<F::Elem>>> {
    sets_over(field, set.base.clone(), |ring| {
        let fibre = ring.reduce_rows(&set.fibre)?;
        let common = dense::gcd(ring, &fibre, &ring.reduce_rows(curve)?)?;
        dense::div(ring, &fibre, &common)
    })
}
