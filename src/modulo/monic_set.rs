//! The check of a triangular set that is given to [`modulo`](super::modulo), and its monic form.

use std::rc::Rc;

use super::evaluator::{Evaluator, Task};
use super::operation::Operation;
use crate::arith::Field;
use crate::mpoly::MPoly;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};
use crate::triangular::ProductOfFields;

/// Whether a triangular set must be radical.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Roots {
    MayRepeat,
    MustBeSimple,
}

/// The quotient by the monic set with the same points. Fails unless the polynomials are a triangular set whose leading
/// coefficients are units, and whose roots are as required.
pub fn monic_set<'a, F: Field>(
    field: &'a F,
    evaluator: &mut dyn Evaluator<F>,
    polynomials: &[MPoly<F>],
    roots: Roots,
) -> Result<Rc<ProductOfFields<'a, F>>> {
    let mut ring = ProductOfFields::new(field, Vec::new());
    for (level, sparse) in polynomials.iter().enumerate() {
        let bad_set = |cause: &str| Error::bad_input(format!("polynomial {} of a triangular set {cause}", level + 1));
        if sparse.degrees()[level + 1..].iter().any(|&degree| degree > 0) {
            return Err(bad_set("involves a later variable than its own"));
        }
        let rows = ring.polynomial(sparse)?;
        let lead =
            rows.last().filter(|_| rows.len() > 1).ok_or_else(|| bad_set("does not involve its own variable"))?;
        let inverse = unit_inverse(evaluator, &ring, lead)?
            .ok_or_else(|| bad_set("has a leading coefficient that vanishes at some point"))?;
        let rows = dense::scaled(&ring.tower, rows, &inverse);
        if roots == Roots::MustBeSimple && rows.len() > 2 && !evaluator.is_squarefree(&ring, &rows)? {
            return Err(bad_set("has a multiple root"));
        }
        ring = ring.adjoin(ring.pack(&rows));
    }
    Ok(ring)
}

/// The inverse of `a`, or `None` unless it is a unit.
fn unit_inverse<F: Field>(
    evaluator: &mut dyn Evaluator<F>,
    ring: &ProductOfFields<F>,
    a: &Poly<F>,
) -> Result<Option<Poly<F>>> {
    if let [constant] = &a[..] {
        return Ok(Some(vec![ring.base().inv(constant)?]));
    }
    let task = Task { operation: Operation::QuasiInverse, sets: vec![ring.set.clone()], operands: vec![a.clone()] };
    match evaluator.run(&task) {
        // `a` is not zero, so it is a unit if nothing splits.
        Ok(mut cases) => Ok(cases
            .non_critical
            .pop()
            .filter(|_| cases.non_critical.is_empty())
            .and_then(|mut case| case.values.pop())),
        Err(Error::ZeroDivisor) => ring.inverse_by_linear_algebra(a),
        Err(error) => Err(error),
    }
}
