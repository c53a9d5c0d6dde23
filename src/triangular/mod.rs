//! Triangular sets: arithmetic modulo a set, dynamic evaluation (Dahan's thesis, chapter 5), and the equiprojectable
//! decomposition (Dahan's thesis, chapter 4; for two curves, Mehrabi's thesis, 2.1 to 2.3).
//!
//! In two variables, the *base* of a set `T1(x), T2(x, y)` is `T1`, and a *fibre* is the points above one root of it.

pub mod equiprojectable;
mod fibres;
mod flat;
mod from_points;
mod normal_form;
mod product_of_fields;
mod radical;
mod relative;
#[cfg(test)]
pub mod restarting;
mod several_sets;
mod shape_form;
mod small_form;
pub mod splitting;
mod tower;

pub use fibres::{PlaneElimination, SetWithMultiplicity};
pub use flat::{FlatSet, degrees, flat_terms, monic_over, small_form};
pub use from_points::{project_to_first_coordinate, sets_of_points};
pub use normal_form::normal_forms;
pub use product_of_fields::{ProductOfFields, Rows};
pub use relative::relative_rur;
pub use several_sets::normal_forms_modulo_each;
pub use shape_form::ShapeForm;
pub use small_form::SmallSet;
pub use tower::Tower;

use std::rc::Rc;

use splitting::Parts;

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

/// The sets of the fibres that `fibres` computes modulo `base`, from the residues of some polynomials in `y`. Sets
/// without points are dropped.
fn sets_over<'a, F: Field, const N: usize>(
    field: &'a F,
    base: Poly<F>,
    polynomials: [&[Poly<F>]; N],
    fibres: impl FnOnce(&Rc<ProductOfFields<'a, F>>, [Rows<F>; N]) -> Result<Parts<'a, F>>,
) -> Result<Vec<MonicSet<F::Elem>>> {
    if base.len() <= 1 {
        return Ok(Vec::new());
    }
    let (quotient, mut residues) = (QuotientRing::new(field, base.clone()), [const { Vec::new() }; N]);
    for (residue, rows) in residues.iter_mut().zip(polynomials) {
        *residue = quotient.reduce_rows(rows)?;
    }
    let parts = fibres(&ProductOfFields::new(field, vec![base]), residues)?;
    let sets = parts
        .into_iter()
        .map(|mut part| MonicSet { base: part.ring.set[0].clone(), fibre: part.values.swap_remove(0) });
    Ok(sets.filter(|set| set.fibre_size() > 0).collect())
}

/// The points of `set` at which `curve` vanishes: the regular gcd of Mehrabi's thesis, 2.3.
pub fn points_on_curve<F: Field>(
    field: &F,
    set: &MonicSet<F::Elem>,
    curve: &[Poly<F>],
) -> Result<Vec<MonicSet<F::Elem>>> {
    sets_over(field, set.base.clone(), [&set.fibre, curve], |ring, [fibre, curve]| ring.gcd(fibre, curve))
}

/// The points of `set` at which `curve` does not vanish: the regular quotient of Mehrabi's thesis, 2.3.
pub fn points_off_curve<F: Field>(
    field: &F,
    set: &MonicSet<F::Elem>,
    curve: &[Poly<F>],
) -> Result<Vec<MonicSet<F::Elem>>> {
    sets_over(field, set.base.clone(), [&set.fibre, curve], |ring, [fibre, curve]| {
        let mut parts = ring.carry(ring.gcd(fibre.clone(), curve)?, vec![fibre])?;
        for part in &mut parts {
            let [common, fibre] = part.take();
            part.values.push(dense::div(&part.ring.tower, &fibre, &common)?);
        }
        Ok(parts)
    })
}
