//! The deflated Newton iteration, which converges quadratically at multiple points (Mehrabi and Schost, 7).

use super::branch::{implicit_branch, substitute};
use super::{AdicRings, Corrector, Element, Signature, Step};
use crate::arith::{Field, Ring};
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly, low};
use crate::runtime::{Error, Result};
use crate::triangular::{Tower, normal_forms};

/// Corrects points of one signature. `C` gives the two curves over the ring of any precision.
pub struct Deflated<A: AdicRings, C> {
    curves: C,
    signature: Signature,
    /// The last step's inverses of the two derivatives that are units.
    inverses: [Element<A>; 2],
}

impl<A: AdicRings, C> Deflated<A, C> {
    pub fn new(curves: C, signature: Signature) -> Self {
        Self { curves, signature, inverses: Default::default() }
    }

    /// The inverse of the unit `a` in `tower`, by Newton's iteration from the last one.
    fn invert(&mut self, which: usize, a: &Element<A>, step: &Step<A>, tower: &Tower<A::Ring>) -> Result<Element<A>> {
        let inverse = &mut self.inverses[which];
        if inverse.is_empty() {
            *inverse = step.half.inv(&step.truncate(a))?;
        }
        for _ in 0..u64::BITS {
            tower.job().check()?;
            let excess = tower.sub(&tower.mul(a, inverse), &tower.one());
            if excess.is_empty() {
                return Ok(inverse.clone());
            }
            *inverse = tower.sub(inverse, &tower.mul(inverse, &excess));
        }
        Err(Error::internal("an inverse does not converge"))
    }
}

impl<A: AdicRings, C: Fn(&A::Ring) -> [Bivariate<A::Ring>; 2]> Corrector<A> for Deflated<A, C> {
    fn error(&mut self, step: &Step<A>) -> Result<Vec<Element<A>>> {
        let (Signature { m, h, n, a, k }, tower) = (self.signature, &step.full);
        let (base, curves) = (tower.base(), (self.curves)(tower.base()));
        let derivatives = [(h, m - 1), (k, a)]
            .map(|(i, order)| (0..order).fold(curves[i].clone(), |f, _| bivariate::y_derivative(base, &f)));
        let [first, second] = expansions(tower, derivatives, n)?;
        let entry = |series: &[Element<A>], i: usize| series.get(i).cloned().unwrap_or_default();

        // Move y onto the first equation's curve, and follow that curve as x varies.
        let start = tower.neg(&tower.mul(&entry(&first[0], 0), &self.invert(0, &first[1][0], step, tower)?));
        let start = dense::trimmed(tower, vec![start]);
        let slope = substitute(tower, &bivariate::y_derivative(tower, low(&first, 3)), &start, 1)?;
        let branch = implicit_branch(tower, &first, start, &self.invert(0, &slope[0], step, tower)?, n + 1)?;

        // Along it, the derivative of order n - 1 of the second equation has a simple root.
        let series = substitute(tower, &second, &branch, n + 1)?;
        let (half, unit) = (&step.half, step.truncate(&tower.mul(&entry(&series, n), &tower.number(n as u64))));
        let x = half.mul(&step.shift_down(&entry(&series, n - 1)), &self.invert(1, &unit, step, half)?);
        let y = half.sub(&half.mul(&x, &step.truncate(&entry(&branch, 1))), &step.shift_down(&entry(&branch, 0)));
        Ok(vec![x, y])
    }
}

/// The Taylor expansions at the tower's point, up to degree `n` in `x` and `n + 1` in all.
///
/// In a small tower, Horner's rule shifts the whole polynomial. In a large one, products are dear,
/// and the few derivatives that are needed go through baby steps and giant steps together.
fn expansions<R: Field>(tower: &Tower<R>, polynomials: [Bivariate<R>; 2], n: usize) -> Result<[Vec<Vec<Poly<R>>>; 2]> {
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
