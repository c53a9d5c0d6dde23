//! The points of one multiplicity over a finite field.

use crate::arith::Ring;
use crate::mpoly::MPoly;
use crate::triangular::ShapeForm;

pub struct ModularComponent<F: Ring> {
    pub multiplicity: usize,
    /// The separating element: a polynomial in the unknowns, usually linear, whose values at the points are the roots
    /// of `points.polynomial`.
    pub form: MPoly<F>,
    pub points: ShapeForm<F::Elem>,
}
