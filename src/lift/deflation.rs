//! The deflated Newton iteration, which converges quadratically at multiple points (Mehrabi and Schost, section 7).
//!
//! The curves are replaced by the two derivatives in `y` that the points' [`Signature`] names.

use super::branch::{implicit_branch, substitute};
use super::{AdicRings, Corrector, Element, LiftingStep, Signature};
use crate::arith::{Field, Ring};
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly, low};
use crate::runtime::{Error, Result};
use crate::triangular::{Tower, normal_forms};

/// The corrector for points that all have one signature. `C` gives the two curves over the ring of any precision.
pub struct Deflated<A: AdicRings, C> {
    curves: C,
    signature: Signature,
    /// The last inverse of the first equation's derivative in `y`.
    y_derivative_inverse: Element<A>,
    /// The last inverse of the derivative in `x`, along the branch, of the equation that has a simple root there.
    x_derivative_inverse: Element<A>,
}

impl<A: AdicRings, C> Deflated<A, C> {
    pub fn new(curves: C, signature: Signature) -> Self {
        Self { curves, signature, y_derivative_inverse: Vec::new(), x_derivative_inverse: Vec::new() }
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
        let derivatives = [(h, m - 1), (k, a)]
            .map(|(i, order)| (0..order).fold(curves[i].clone(), |f, _| bivariate::y_derivative(base, &f)));
        let [first, second] = taylor_expansions(tower, derivatives, n)?;
        let coefficient = |series: &[Element<A>], i: usize| series.get(i).cloned().unwrap_or_default();

        // Move y onto the first equation's curve, and follow that curve as x varies.
        let inverse = refine_inverse(&mut self.y_derivative_inverse, &first[1][0], step, tower)?;
        let start = tower.neg(&tower.mul(&coefficient(&first[0], 0), &inverse));
        let start = dense::trimmed(tower, vec![start]);
        let y_derivative = substitute(tower, &bivariate::y_derivative(tower, low(&first, 3)), &start, 1)?;
        let inverse = refine_inverse(&mut self.y_derivative_inverse, &y_derivative[0], step, tower)?;
        let branch = implicit_branch(tower, &first, start, &inverse, n + 1)?;

        // Along it, the derivative of order n - 1 of the second equation has a simple root.
        let series = substitute(tower, &second, &branch, n + 1)?;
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

/// The Taylor expansions at the residue classes of the variables, up to degree `n` in `x` and total degree `n + 1`.
///
/// In a small tower, Horner's rule shifts the whole polynomial. In a large one products are expensive, so the few
/// derivatives that are needed are reduced together, by baby steps and giant steps.
fn taylor_expansions<R: Field>(
    tower: &Tower<R>,
    polynomials: [Bivariate<R>; 2],
    n: usize,
) -> Result<[Vec<Vec<Poly<R>>>; 2]> {
    let base = tower.base();
    if tower.dimension() < polynomials.iter().map(Vec::len).max().unwrap_or(0) {
        let centre = tower.generators();
        let [f, g] =
            polynomials.map(|f| bivariate::taylor(tower, &f, |c| tower.first.embed(c.clone()), &centre, [n, n + 1]));
        return Ok([f?, g?]);
    }
    let divided = |f: Bivariate<R>, k: usize| -> Result<Bivariate<R>> {
        let inverse = base.inv(&base.number(k as u64))?;
        Ok(f.into_iter().map(|row| dense::scaled(base, row, &inverse)).collect())
    };
    let row_len = |j: usize| (n + 2 - j).min(n + 1);
    let mut derivatives = Vec::new();
    for mut f in polynomials {
        for j in 0..n + 2 {
            derivatives.push(f.clone());
            for i in 1..row_len(j) {
                derivatives.push(divided(bivariate::x_derivative(base, &derivatives[derivatives.len() - 1]), i)?);
            }
            f = divided(bivariate::y_derivative(base, &f), j + 1)?;
        }
    }
    let mut values = normal_forms(tower, &derivatives)?.into_iter();
    Ok([(); 2].map(|()| {
        bivariate::trimmed(
            (0..n + 2).map(|j| dense::trimmed(tower, values.by_ref().take(row_len(j)).collect())).collect(),
        )
    }))
}
