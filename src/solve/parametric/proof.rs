//! Proves by substitution that a generic solution solves the system, and by Bézout's bound that it is complete.

use super::call::{Call, components, last_variable};
use crate::arith::Rationals;
use crate::factor::gcd_with_cofactors;
use crate::mpoly::{MPoly, Polynomial, ring_with_variables, to_ring};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::Solution;

impl Call<'_> {
    /// Whether the RUR gives distinct solutions, which is decided by substitution. False if there is no RUR.
    pub fn verify(&self, solution: &Solution) -> Result<bool> {
        let (job, field) = (self.job, solution.field());
        let ring =
            ring_with_variables(field, &[field.variables(), solution.parameters(), solution.ring().variables()])?;
        for component in components(solution) {
            let (polynomial, t) = (component.polynomial(), last_variable(component.polynomial()));
            let (target, derivative) = (polynomial.ring(), polynomial.differentiated(t, job)?);
            let shared_degree = |f: &Polynomial| {
                let pair = [polynomial.clone(), f.clone()];
                gcd_with_cofactors(self.context, &pair, &target.tower(), job).map(|(gcd, _)| gcd.degrees()[t] as usize)
            };
            let primitive = primitive_in(self.context, polynomial, t, job)?;
            // A plain division is far faster than a gcd.
            let vanishes = |f: Polynomial| match target.generators() {
                [] => f.divided_exactly(&primitive, job).map(|quotient| quotient.is_some()),
                _ => shared_degree(&f).map(|degree| degree == component.degree()),
            };
            let variables = (0..t).map(|index| Polynomial::variable(target, index));
            let point: Vec<_> =
                variables.chain(component.numerators().iter().cloned()).chain([derivative.clone()]).collect();
            // Each value is that at the point, times a power of the denominator.
            let value = |f: &Polynomial| homogenized(&to_ring(f, &ring)?, t, job)?.composed(target, &point, job);
            let form = value(component.form())?.minus(&derivative.times(&Polynomial::variable(target, t), job)?);
            let mut holds = shared_degree(&derivative)? == 0;
            for value in self.system.iter().map(value).chain([form]) {
                holds &= vanishes(value?)?;
            }
            for g in self.inequations {
                holds &= shared_degree(&value(g)?)? == 0;
            }
            if !holds {
                return Err(Error::internal("the generic solution does not solve the system"));
            }
        }
        Ok(solution.rur().is_some())
    }

    /// Whether one component has as many points as Bézout's bound allows, so that there is no other.
    pub fn meets_bezout(&self, solution: &Solution) -> bool {
        let names = self.system[0].ring().variables();
        let unknowns: Vec<usize> =
            (0..names.len()).filter(|&v| solution.ring().variables().contains(&names[v])).collect();
        let degree =
            |f: &Polynomial| f.terms().map(|(m, _)| unknowns.iter().map(|&v| m[v]).sum::<u32>()).max().unwrap_or(0);
        let mut degrees: Vec<u32> = self.system.iter().map(degree).collect();
        degrees.sort_unstable();
        let bound: f64 = degrees.iter().rev().take(unknowns.len()).copied().map(f64::from).product();
        degrees.len() >= unknowns.len() && matches!(components(solution), [only] if only.degree() as f64 == bound)
    }
}

/// `f` divided by the gcd of its coefficients in one variable.
fn primitive_in(context: &Context, f: &Polynomial, variable: usize, job: &Job) -> Result<Polynomial> {
    let coefficients: Vec<_> =
        f.sparse().coefficients_in(variable).into_iter().map(|c| Polynomial::new(f.ring(), c)).collect();
    let (_, quotients) = gcd_with_cofactors(context, &coefficients, &[], job)?;
    let sparse = MPoly::from_coefficients_in(&Rationals::new(job), variable, quotients.iter().map(Polynomial::sparse));
    Ok(Polynomial::new(f.ring(), sparse))
}

/// `f` made homogeneous in the variables after the first `parameter_count`, by one more variable.
fn homogenized(f: &Polynomial, parameter_count: usize, job: &Job) -> Result<Polynomial> {
    let ring = ring_with_variables(f.ring(), &[f.ring().variables(), f.ring().with_fresh_variable().variables()])?;
    let degree = |monomial: &[u32]| monomial[parameter_count..].iter().sum::<u32>();
    let top = f.terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0);
    let terms = f.terms().map(|(monomial, c)| ([monomial, &[top - degree(monomial)]].concat(), c.clone()));
    Ok(Polynomial::new(&ring, MPoly::from_terms(&Rationals::new(job), ring.variable_count(), terms)))
}
