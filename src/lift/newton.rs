//! Newton's iteration at simple solutions (Schost, 3.2; Mehrabi's thesis, 2.5.1). Only the values of the equations need
//! the target precision: the Jacobian matrix needs half of it.

use super::linear_solver::LinearSolver;
use super::{AdicRings, Corrector, Element, LiftingStep};
use crate::arith::Field;
use crate::poly::dense::Poly;
use crate::runtime::Result;
use crate::triangular::Tower;

/// As many equations as unknowns, evaluated at the variables of a tower.
pub trait SquareSystem<R: Field> {
    fn values(&self, tower: &Tower<R>) -> Result<Vec<Poly<R>>>;
    /// The Jacobian matrix, by rows.
    fn jacobian(&self, tower: &Tower<R>) -> Result<Vec<Poly<R>>>;
}

/// The corrector for simple solutions of the equations `E`.
pub struct Newton<A: AdicRings, E> {
    equations: E,
    solver: LinearSolver<A>,
}

impl<A: AdicRings, E> Newton<A, E> {
    pub fn new(equations: E) -> Self {
        Self { equations, solver: LinearSolver::default() }
    }
}

impl<A: AdicRings, E: SquareSystem<A::Ring>> Corrector<A> for Newton<A, E> {
    fn error(&mut self, step: &LiftingStep<A>) -> Result<Vec<Element<A>>> {
        let values: Vec<_> = self.equations.values(&step.target)?.iter().map(|value| step.shift_down(value)).collect();
        self.solver.solve(step, &self.equations.jacobian(&step.gain)?, &values)
    }
}
