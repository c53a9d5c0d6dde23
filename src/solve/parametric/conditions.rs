//! Polynomials in the parameters, outside whose zeros a generic solution holds. `docs/certainty.md` has the argument.

use super::call::{Call, components, last_variable};
use super::norm;
use crate::factor::{Decomposition, decompose, resultant_in};
use crate::mpoly::Polynomial;
use crate::runtime::{Error, Result};
use crate::solve::ideal::leading_coefficients;
use crate::solve::saturation::with_inverses;
use crate::solve::{Component, Solution, SolveOptions, TriangularForm};

impl Call<'_> {
    /// Polynomials in the parameters whose zeros contain all values at which the answer may fail.
    pub fn conditions(&self, solution: &Solution) -> Result<Vec<Polynomial>> {
        let Self { context, system, inequations, options, job } = *self;
        let mut conditions = leading_coefficients(context, &with_inverses(system, inequations, job)?.0, options, job)?;
        // The argument needs the RUR of all points, and the denominators of the monic sets.
        let has_sets = options.triangular.is_some() || options.first.is_some();
        let whole = SolveOptions { simple: false, first: None, ..options.clone() }
            .triangular(has_sets.then_some(TriangularForm::Monic));
        let other = (whole != *options).then(|| self.generic(system, &whole)).transpose()?;
        let whole = other.as_ref().unwrap_or(solution);
        conditions.extend(whole.exceptional().cloned());
        if options.simple {
            conditions.extend(self.collisions(components(solution))?);
        }
        conditions.extend(self.collisions(components(whole))?);
        Ok(conditions)
    }

    /// Polynomials that vanish where a component loses a root, or where two roots meet. They are found from the
    /// irreducible factors, whose resultants are far smaller than the discriminant of their product.
    pub fn collisions(&self, components: &[Component]) -> Result<Vec<Polynomial>> {
        let (mut factors, mut conditions) = (Vec::<Polynomial>::new(), Vec::new());
        for component in components {
            let (found, t) = (
                decompose(self.context, component.polynomial(), Decomposition::Irreducible, self.job)?,
                last_variable(component.polynomial()),
            );
            for (factor, _) in found.factors() {
                if factor.degrees()[t] == 0 {
                    conditions.push(factor.clone());
                    continue;
                }
                conditions
                    .extend(factor.sparse().coefficients_in(t).pop().map(|lead| Polynomial::new(factor.ring(), lead)));
                for other in [&factor.differentiated(t, self.job)?].into_iter().chain(&factors) {
                    conditions.push(resultant_in(self.context, factor, other, t, self.job)?);
                }
                factors.push(factor.clone());
            }
        }
        Ok(conditions)
    }

    /// The distinct irreducible factors of the polynomials and of `exceptional`, in the ring of that, the shortest
    /// first.
    pub fn irreducible_factors(&self, polynomials: &[Polynomial], exceptional: &Polynomial) -> Result<Vec<Polynomial>> {
        let mut rests = polynomials
            .iter()
            .chain([exceptional])
            .map(|f| norm(self.context, f, exceptional.ring(), self.job))
            .collect::<Result<Vec<_>>>()?;
        rests.sort_by_key(|f| f.terms().len());
        let mut factors: Vec<Polynomial> = Vec::new();
        for mut rest in rests {
            if rest.is_zero() {
                return Err(Error::internal("a condition is zero"));
            }
            for known in &factors {
                while let Some(quotient) = rest.divided_exactly(known, self.job)? {
                    rest = quotient;
                }
            }
            let found = decompose(self.context, &rest, Decomposition::Irreducible, self.job)?;
            factors.extend(found.factors().iter().map(|(factor, _)| factor.clone()));
        }
        factors.sort_by_cached_key(|f| (f.terms().len(), f.sparse().total_degree(), f.to_string()));
        Ok(factors)
    }
}
