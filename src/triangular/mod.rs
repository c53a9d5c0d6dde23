//! Triangular sets: arithmetic modulo them, and in two variables finding them, splitting them and
//! merging them into the equiprojectable decomposition (Mehrabi's thesis, 2.1 to 2.3).

mod dynamic;
pub mod equiprojectable;
mod fibres;
mod flat;
mod from_points;
mod normal_form;
mod product_of_fields;
mod radical;
mod shape_form;
mod small_form;
pub mod split_and_merge;
mod tower;

pub use dynamic::dynamic_evaluation;
pub use fibres::{Piece, PlaneElimination};
pub use flat::{FlatSet, degrees, flat_terms, monic_over, small_form};
pub use from_points::sets_of_points;
pub use normal_form::normal_forms;
pub use product_of_fields::ProductOfFields;
pub use radical::radical;
pub use shape_form::ShapeForm;
pub use small_form::SmallSet;
pub use tower::Tower;

use crate::arith::Field;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

/// Distinct points: above each root of `base(x)`, the roots of `fibre(x, y)`. Both are monic and
/// have positive degree, and the rows of `fibre` are reduced modulo `base`.
#[derive(Clone, Debug, PartialEq)]
pub struct MonicSet<E> {
    pub base: Vec<E>,
    pub fibre: Vec<Vec<E>>,
}

impl<E> MonicSet<E> {
    pub fn fibre_size(&self) -> usize {
        dense::degree(&self.fibre)
    }

    pub fn points(&self) -> usize {
        dense::degree(&self.base) * self.fibre_size()
    }
}

/// Applies `fibre` modulo `base`, or modulo its factors if they differ, and keeps the sets that are not empty.
pub fn sets_over<F: Field>(
    field: &F,
    base: Poly<F>,
    fibre: impl Fn(&QuotientRing<F>) -> Result<Vec<Poly<F>>>,
) -> Result<Vec<MonicSet<F::Elem>>> {
    let sets = dynamic_evaluation(field, base, fibre)?.into_iter().map(|(base, fibre)| MonicSet { base, fibre });
    Ok(sets.filter(|set| set.fibre_size() > 0).collect())
}

/// The points of `set` that are on `curve`, if `on`, or else those that are off it.
pub fn select<F: Field>(
    field: &F,
    set: &MonicSet<F::Elem>,
    curve: &[Poly<F>],
    on: bool,
) -> Result<Vec<MonicSet<F::Elem>>> {
    sets_over(field, set.base.clone(), |ring| {
        let fibre = ring.reduce_rows(&set.fibre)?;
        let common = dense::gcd(ring, &fibre, &ring.reduce_rows(curve)?)?;
        if on { Ok(common) } else { dense::div(ring, &fibre, &common) }
    })
}
