//! Newton's iteration at simple solutions (Schost, 3.2; Mehrabi's thesis, 2.5.1). The Jacobian matrix and its
//! inverse need only half the precision.

use super::{AdicRings, Corrector, Element, LiftingStep};
use crate::arith::{Field, Ring};
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::triangular::{Tower, normal_forms};

/// As many equations as unknowns, evaluated at the variables of a tower.
pub trait SquareSystem<R: Field> {
    fn values(&self, tower: &Tower<R>) -> Result<Vec<Poly<R>>>;
    /// The Jacobian matrix, by rows.
    fn jacobian(&self, tower: &Tower<R>) -> Result<Vec<Poly<R>>>;
}

/// Two curves, as a function that gives them over the ring of any precision.
pub struct PlaneCurves<C>(pub C);

impl<R: Field, C: Fn(&R) -> [Bivariate<R>; 2]> SquareSystem<R> for PlaneCurves<C> {
    fn values(&self, tower: &Tower<R>) -> Result<Vec<Poly<R>>> {
        normal_forms(tower, &self.0(tower.base()))
    }

    fn jacobian(&self, tower: &Tower<R>) -> Result<Vec<Poly<R>>> {
        let base = tower.base();
        normal_forms(
            tower,
            self.0(base).map(|f| [bivariate::x_derivative(base, &f), bivariate::y_derivative(base, &f)]).as_flattened(),
        )
    }
}

/// The corrector for simple solutions of the equations `E`.
pub struct Newton<A: AdicRings, E> {
    equations: E,
    /// The inverse of the Jacobian matrix, at the precision from which the last step started.
    inverse: Vec<Element<A>>,
}

impl<A: AdicRings, E> Newton<A, E> {
    pub fn new(equations: E) -> Self {
        Self { equations, inverse: Vec::new() }
    }
}

impl<A: AdicRings, E: SquareSystem<A::Ring>> Corrector<A> for Newton<A, E> {
    fn error(&mut self, step: &LiftingStep<A>) -> Result<Vec<Element<A>>> {
        let values: Vec<_> = self.equations.values(&step.target)?.iter().map(|value| step.shift_down(value)).collect();
        let tower = &step.current;
        let n = values.len();
        let jacobian = self.equations.jacobian(&step.current)?;
        self.inverse = if step.is_first {
            invert_matrix(tower, &jacobian, n)?
        } else {
            // Newton's iteration for the inverse X of J: X - X (J X - 1).
            let mut residual = tower.matrix_product(&jacobian, &self.inverse, n)?;
            subtract_diagonal(tower, &mut residual, n, &tower.one());
            let correction = tower.matrix_product(&self.inverse, &residual, n)?;
            self.inverse.iter().zip(&correction).map(|(a, b)| tower.sub(a, b)).collect()
        };
        tower.matrix_product(&self.inverse, &values, n)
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
