//! The linear system of a Newton step, solved with an inverse of only half its precision (Karp and Markstein).
//!
//! Refining the inverse takes products of matrices, and applying it twice only products with vectors.

use super::adic::AdicRings;
use super::step::{Element, LiftingStep};
use crate::arith::{Field, Ring};
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::triangular::Tower;

/// The inverse of a Jacobian matrix, by rows, which is carried from step to step.
pub struct LinearSolver<A: AdicRings> {
    inverse: Vec<Element<A>>,
    precision: usize,
}

impl<A: AdicRings> Default for LinearSolver<A> {
    fn default() -> Self {
        Self { inverse: Vec::new(), precision: 0 }
    }
}

fn truncated<A: AdicRings>(adic: &A, entries: &[Element<A>], ring: &A::Ring) -> Vec<Element<A>> {
    entries.iter().map(|entry| adic.truncate_all(entry, ring)).collect()
}

/// The quotient by the step's set over a ring of lower precision.
fn tower_over<'r, A: AdicRings>(step: &LiftingStep<A>, ring: &'r A::Ring) -> Tower<'r, A::Ring> {
    Tower::new(ring, &truncated(step.adic, &step.gain_set, ring))
}

impl<A: AdicRings> LinearSolver<A> {
    /// The `x` with `jacobian * x = values` in the step's `gain`.
    pub fn solve(
        &mut self,
        step: &LiftingStep<A>,
        jacobian: &[Element<A>],
        values: &[Element<A>],
    ) -> Result<Vec<Element<A>>> {
        let (adic, n) = (step.adic, values.len());
        let half_precision = step.gained_precision.div_ceil(2);
        let half_ring = adic.ring(half_precision);
        let half = tower_over(step, &half_ring);
        self.refine(step, jacobian, &half, half_precision)?;
        let low = half.matrix_product(&self.inverse, &truncated(adic, values, &half_ring), n)?;
        if half_precision == step.gained_precision {
            return Ok(low);
        }
        let products = step.gain.matrix_product(jacobian, &low, n)?;
        let residual = |(value, product)| adic.shift_all_down(&step.gain.sub(value, product), &half_ring);
        let high =
            half.matrix_product(&self.inverse, &values.iter().zip(&products).map(residual).collect::<Vec<_>>(), n)?;
        let join = |(low, high): (&Element<A>, Element<A>)| {
            step.gain.add(low, &adic.truncate_all(&adic.shift_all_up(&high, &half_ring), step.gain.base()))
        };
        Ok(low.iter().zip(high).map(join).collect())
    }

    /// Brings the inverse to the precision of `tower`, by Newton's iteration `X - X (J X - 1)`.
    fn refine(
        &mut self,
        step: &LiftingStep<A>,
        jacobian: &[Element<A>],
        tower: &Tower<A::Ring>,
        precision: usize,
    ) -> Result<()> {
        let (adic, n) = (step.adic, jacobian.len().isqrt());
        if precision <= self.precision {
            self.inverse = truncated(adic, &self.inverse, tower.base());
        } else if precision == 1 {
            self.inverse = invert_matrix(tower, &truncated(adic, jacobian, tower.base()), n)?;
        } else {
            if 2 * self.precision < precision {
                let half_precision = precision.div_ceil(2);
                self.refine(step, jacobian, &tower_over(step, &adic.ring(half_precision)), half_precision)?;
            }
            let (known, gain) = (adic.ring(self.precision), adic.ring(precision - self.precision));
            let mut residual = tower.matrix_product(&truncated(adic, jacobian, tower.base()), &self.inverse, n)?;
            subtract_diagonal(tower, &mut residual, n, &tower.one());
            residual.iter_mut().for_each(|entry| *entry = adic.shift_all_down(entry, &known));
            let corrections =
                tower_over(step, &gain).matrix_product(&truncated(adic, &self.inverse, &gain), &residual, n)?;
            for (entry, correction) in self.inverse.iter_mut().zip(corrections) {
                *entry = tower.sub(entry, &adic.shift_all_up(&correction, &known));
            }
        }
        self.precision = precision;
        Ok(())
    }
}

fn subtract_diagonal<R: Ring>(ring: &R, matrix: &mut [R::Elem], n: usize, c: &R::Elem) {
    matrix.iter_mut().step_by(n + 1).for_each(|entry| *entry = ring.sub(entry, c));
}

/// The inverse of an `n` by `n` matrix, by Faddeev and LeVerrier's recurrence: in Gaussian elimination a pivot could be
/// a zero divisor. The characteristic must exceed `n`.
fn invert_matrix<R: Field>(tower: &Tower<R>, matrix: &[Poly<R>], n: usize) -> Result<Vec<Poly<R>>> {
    let base = tower.base();
    let mut adjugate: Vec<_> = (0..n * n).map(|i| tower.number(u64::from(i % (n + 1) == 0))).collect();
    let mut product = matrix.to_vec();
    for k in 1..n {
        let trace = product.iter().step_by(n + 1).fold(tower.zero(), |sum, entry| tower.add(&sum, entry));
        subtract_diagonal(tower, &mut product, n, &dense::scaled(base, trace, &base.inv(&base.number(k as u64))?));
        adjugate = product;
        product = tower.matrix_product(matrix, &adjugate, n)?;
    }
    tower.matrix_product(&adjugate, &[tower.inv(&product[0])?], 1)
}
