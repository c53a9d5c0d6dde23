//! The deflated Newton iteration, which converges quadratically at multiple points (Mehrabi and Schost, section 7, and
//! Algorithms 7 and 8).
//!
//! The curves are replaced by the two derivatives in `y` that the points' [`Signature`] names.

use super::branch::implicit_branch;
use super::expansion::{Expansions, Method, Orders, y_derivative};
use super::{AdicRings, Corrector, Element, LiftingStep, Signature};
use crate::arith::Ring;
use crate::poly::bivariate::Bivariate;
use crate::poly::dense;
use crate::runtime::{Error, Result};
use crate::triangular::Tower;

/// The corrector for points that all have one signature. `C` gives the two curves over the ring of any precision.
pub struct Deflated<A: AdicRings, C> {
    curves: C,
    signature: Signature,
    /// Chosen at the first step and then kept, since its inverses can be started only over the residue field.
    pub(super) method: Option<Method>,
    /// The last inverse of the derivative of the set's base, if the method needs it.
    base_derivative_inverse: Element<A>,
    /// The last inverse of the first equation's derivative in `y`.
    y_derivative_inverse: Element<A>,
    /// The last inverse of the derivative in `x`, along the branch, of the equation that has a simple root there.
    x_derivative_inverse: Element<A>,
}

impl<A: AdicRings, C> Deflated<A, C> {
    pub fn new(curves: C, signature: Signature) -> Self {
        Self {
            curves,
            signature,
            method: None,
            base_derivative_inverse: Vec::new(),
            y_derivative_inverse: Vec::new(),
            x_derivative_inverse: Vec::new(),
        }
    }
}

/// The inverse of the unit `a` in `tower`, by Newton's iteration from the approximation `inverse`, which is updated. If
/// that is zero, the iteration starts from the inverse at the step's current precision.
fn refine_inverse<A: AdicRings>(
    inverse: &mut Element<A>,
    a: &Element<A>,
    step: &LiftingStep<A>,
    tower: &Tower<A::Ring>,
) -> Result<Element<A>> {
    if inverse.is_empty() {
        *inverse = step.current.inv(&step.truncate(a))?;
    }
    for _ in 0..u64::BITS {
        tower.job().check()?;
        let residual = tower.sub(&tower.mul(a, inverse), &tower.one());
        if residual.is_empty() {
            return Ok(inverse.clone());
        }
        *inverse = tower.sub(inverse, &tower.mul(inverse, &residual));
    }
    Err(Error::internal("an inverse does not converge"))
}

impl<A: AdicRings, C: Fn(&A::Ring) -> [Bivariate<A::Ring>; 2]> Corrector<A> for Deflated<A, C> {
    fn error(&mut self, step: &LiftingStep<A>) -> Result<Vec<Element<A>>> {
        let Signature { m, h, n, a, k } = self.signature;
        let tower = &step.target;
        let base = tower.base();
        let curves = (self.curves)(tower.base());
        let derivatives = [y_derivative(base, &curves[h], m - 1)?, y_derivative(base, &curves[k], a)?];
        let (equations, orders) = (derivatives.each_ref().map(Vec::as_slice), Orders { len: n + 1, derivative: 1 });
        let method = *self.method.get_or_insert_with(|| Method::choose(tower, equations, orders));
        let mut invert = |a: &Element<A>| refine_inverse(&mut self.base_derivative_inverse, a, step, tower);
        let expansions = Expansions::new(tower, equations, orders, method, &mut invert)?;
        let coefficient = |series: &[Element<A>], i: usize| series.get(i).cloned().unwrap_or_default();

        // Move y onto the first equation's curve (`lift_y`), and follow that curve as x varies.
        let at_point = expansions.along(0, 0, &[], &[1, 1])?;
        let inverse = refine_inverse(&mut self.y_derivative_inverse, &coefficient(&at_point[1], 0), step, tower)?;
        let start = dense::trimmed(tower, vec![tower.neg(&tower.mul(&coefficient(&at_point[0], 0), &inverse))]);
        let inverse = refine_inverse(&mut self.y_derivative_inverse, &expansions.value(0, 1, &start)?, step, tower)?;
        let branch = implicit_branch(&expansions, (0, 0), start, &inverse, n + 1)?;

        // Along it, the derivative of order n - 1 of the second equation has a simple root (`lift_x_y`).
        let series = expansions.along(1, 0, &branch, &[n + 1])?.swap_remove(0);
        let current = &step.current;
        let x_derivative = step.truncate(&tower.mul(&coefficient(&series, n), &tower.number(n as u64)));
        let inverse = refine_inverse(&mut self.x_derivative_inverse, &x_derivative, step, current)?;
        let x_error = current.mul(&step.shift_down(&coefficient(&series, n - 1)), &inverse);
        let y_error = current.sub(
            &current.mul(&x_error, &step.truncate(&coefficient(&branch, 1))),
            &step.shift_down(&coefficient(&branch, 0)),
        );
        Ok(vec![x_error, y_error])
    }
}
