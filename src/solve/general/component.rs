//! The points of one multiplicity over a finite field.

use crate::arith::Ring;
use crate::mpoly::MPoly;
use crate::triangular::ShapeForm;

pub struct ModularComponent<F: Ring> {
    pub multiplicity: usize,
    /// The polynomial in the unknowns whose value at each point is that point's root.
    pub form: MPoly<F>,
    pub points: ShapeForm<F::Elem>,
}
