//! The fibre that is the reference for all others, and the choice of its linear form, which decides the RUR's size.

use rand::SeedableRng;
use rug::Integer;

use super::fibre::{Fibre, LiftedComponent, ParametricProblem, ReferenceFibre};
use super::graded::monomial_count;
use super::line::Interpolator;
use crate::arith::Random;
use crate::linalg::MatrixKernels;
use crate::runtime::{Error, Result};
use crate::solve::general::{separating_unknowns, sparsest_form};

/// Other unknowns are tried as the form if the answer's total degree allows more monomials than this.
const MANY_MONOMIALS: f64 = 2000.0;

type Solved<E> = (ReferenceFibre, Fibre<E>);

impl ParametricProblem {
    /// The fibre at a first point. Its form has as few unknowns as can be found. `None` if the point is unlucky.
    pub fn first_fibre<F: MatrixKernels>(
        &self,
        field: &F,
        point: &[F::Elem],
        random: &mut Random,
    ) -> Result<Option<Solved<F::Elem>>> {
        if let Some(LiftedComponent { weights, .. }) = &self.component {
            let (reference, fibre) = self.solve(field, point, Some(weights), random)?;
            let is_lucky =
                reference.shape.weights.as_ref() == Some(weights) && self.is_liftable(field, &reference.shape);
            return Ok(self.wanted_part(field, fibre)?.filter(|_| is_lucky).map(|part| (reference, part)));
        }
        let found = self.carry_or_solve(field, point, None, random)?;
        let Some((reference, fibre)) = found.as_ref().filter(|_| self.rur && !point.is_empty()) else {
            return Ok(found);
        };
        let (p, shape) = (field.characteristic(), &reference.shape);
        // Such a point may lie over a field that is not separable, as that of `x^p = a` does.
        if let Some((multiplicity, _)) = shape.pattern.iter().find(|&&(m, _)| Integer::from(m).is_divisible(&p)) {
            return Err(Error::Unsupported(format!(
                "with parameters, the characteristic {p} must not divide a multiplicity, and one is {multiplicity}: \
                leave out the multiple solutions, as with --simple"
            )));
        }
        if self.simple || p <= 2 * shape.distinct_count() {
            return Ok(found);
        }
        let unknown_count = shape.weights.iter().flatten().filter(|&&weight| weight != 0).count();
        let found = match (unknown_count > 1).then(|| sparsest_form(field, &fibre.components)).transpose()?.flatten() {
            Some(form) => self.carry_or_solve(field, point, Some(&form), random)?,
            None => found,
        };
        found.map(|solved| self.with_best_form(field, point, solved, random)).transpose()
    }

    /// The same fibre. If the answer may be large, its form becomes the unknown that gives the lowest total degree.
    fn with_best_form<F: MatrixKernels>(
        &self,
        field: &F,
        point: &[F::Elem],
        mut best: Solved<F::Elem>,
        random: &mut Random,
    ) -> Result<Solved<F::Elem>> {
        if !self.may_be_sparse() || self.lifts_one_fibre(field, &best.0.shape) || best.0.shape.distinct_count() < 2 {
            return Ok(best);
        }
        let mut forms = separating_unknowns(field, &best.1.components)?;
        forms.retain(|form| Some(form) != best.0.shape.weights.as_ref());
        let total_degree = |reference: &ReferenceFibre, random: &mut Random| {
            Interpolator { field, problem: self, reference, random: Random::from_rng(random) }.total_degree()
        };
        let first = (!forms.is_empty()).then(|| total_degree(&best.0, random)).transpose()?.flatten();
        let Some(mut lowest) = first.filter(|&degree| monomial_count(point.len(), degree + 1) > MANY_MONOMIALS) else {
            return Ok(best);
        };
        for form in forms {
            if let Some(other) = self.carry_or_solve(field, point, Some(&form), random)?
                && other.0.shape.pattern == best.0.shape.pattern
                && let Some(degree) = total_degree(&other.0, random)?.filter(|&degree| degree < lowest)
            {
                (best, lowest) = (other, degree);
            }
        }
        Ok(best)
    }
}
