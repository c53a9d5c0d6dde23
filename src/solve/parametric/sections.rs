//! The generic solution with all that the options ask for beyond it: irreducible components, a proof by substitution,
//! and exact conditions. `docs/certainty.md` has the arguments.

use super::base_field::base_field;
use super::family::{ring_with_variables, to_ring};
use super::generic_solution;
use crate::factor::{Decomposition, common_divisor, decompose, gcd_with_cofactors, resultant_in};
use crate::mpoly::{MPoly, Polynomial};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::ideal::leading_coefficients;
use crate::solve::{Certainty, Component, Solution, SolveOptions, TriangularForm};

/// One call, whose options name all the parameters.
struct Call<'a> {
    context: &'a Context,
    system: &'a [Polynomial],
    options: &'a SolveOptions,
    job: &'a Job,
}

/// The generic solutions: those over the field of rational functions in the parameters.
pub fn solve(context: &Context, system: &[Polynomial], options: &SolveOptions, job: &Job) -> Result<Solution> {
    if options.irreducible && options.first.is_some() {
        return Err(Error::Unsupported(
            "irreducible components need the whole answer, not its first polynomials".into(),
        ));
    }
    // The steps that can err share the allowed probability.
    let share = if options.irreducible || options.conditions { 2 } else { 0 };
    let inner = SolveOptions { error_bits: options.error_bits + share, ..options.clone() };
    let call = Call { context, system, options: &inner, job };
    let mut solution = call.generic(system, &inner)?;
    let mut conditions = options.conditions.then(|| call.conditions(&solution)).transpose()?;
    if options.irreducible {
        call.split(&mut solution, conditions.as_mut())?;
    }
    let is_verified = options.certify && solution.dimension == 0 && call.verify(&solution)?;
    let is_proved = is_verified && options.triangular.is_none() && !options.conditions && call.meets_bezout(&solution);
    solution.certainty = Certainty::new(is_proved, options.error_bits);
    if let Some(data) = &mut solution.parameters {
        data.conditions =
            conditions.map(|polynomials| call.irreducible_factors(&polynomials, &data.exceptional)).transpose()?;
        (data.is_verified, data.origin.options) = (is_verified, options.clone());
    }
    Ok(solution)
}

/// The index of the last variable, which in an RUR is its own.
fn last_variable(f: &Polynomial) -> usize {
    f.ring().variable_count() - 1
}

fn components(solution: &Solution) -> &[Component] {
    solution.rur().map_or(&[], |rur| rur.components())
}

impl Call<'_> {
    fn generic(&self, system: &[Polynomial], options: &SolveOptions) -> Result<Solution> {
        generic_solution(&mut *base_field(self.context, system, self.job), system, options)
    }

    /// Polynomials in the parameters whose zeros contain all values at which the answer may fail.
    fn conditions(&self, solution: &Solution) -> Result<Vec<Polynomial>> {
        let Self { context, system, options, job } = *self;
        let mut conditions = leading_coefficients(context, system, options, job)?;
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
    fn collisions(&self, components: &[Component]) -> Result<Vec<Polynomial>> {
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

    /// The distinct irreducible factors of the polynomials and of `exceptional`, in the ring of that, the shortest first.
    fn irreducible_factors(&self, polynomials: &[Polynomial], exceptional: &Polynomial) -> Result<Vec<Polynomial>> {
        let mut rests = polynomials
            .iter()
            .chain([exceptional])
            .map(|f| to_ring(f, exceptional.ring()))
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

    /// Splits the components along the irreducible factors of their polynomials. Each part is the generic solution of the
    /// system with one more equation, the factor at the linear form.
    fn split(&self, solution: &mut Solution, mut conditions: Option<&mut Vec<Polynomial>>) -> Result<()> {
        let (Some(rur), Some(data)) = (&mut solution.rur, &mut solution.parameters) else { return Ok(()) };
        let (ring, error_bits) = (
            self.system[0].ring(),
            self.options.error_bits + data.counts.map_or(0, |[count, _]| count.next_power_of_two().ilog2() + 1),
        );
        let (mut sets, mut denominators) = (Vec::new(), vec![data.exceptional.clone()]);
        for component in std::mem::take(&mut rur.components) {
            let t = last_variable(component.polynomial());
            let found = decompose(self.context, component.polynomial(), Decomposition::Irreducible, self.job)?;
            let parameters =
                (0..t).map(|index| to_ring(&Polynomial::variable(component.polynomial().ring(), index), ring));
            let values = parameters.chain([to_ring(component.form(), ring)]).collect::<Result<Vec<_>>>()?;
            for (factor, _) in found.factors().iter().filter(|(factor, _)| factor.degrees()[t] > 0) {
                let system = [self.system, &[factor.composed(ring, &values, self.job)?]].concat();
                let part =
                    self.generic(&system, &SolveOptions { simple: false, error_bits, ..self.options.clone() })?;
                let [only] = components(&part) else { return Err(Error::internal("an irreducible component splits")) };
                rur.components.push(Component { multiplicity: component.multiplicity, points: only.points.clone() });
                denominators.extend(part.exceptional().filter(|f| !denominators.contains(f)).cloned());
                if let Some(conditions) = &mut conditions {
                    conditions.extend(self.collisions(components(&part))?);
                    if self.options.triangular == Some(TriangularForm::Small) {
                        let monic = SolveOptions { simple: false, error_bits, ..self.options.clone() }
                            .triangular(TriangularForm::Monic);
                        conditions.extend(self.generic(&system, &monic)?.exceptional().cloned());
                    }
                }
                sets.extend(part.triangular.into_iter().flatten());
            }
        }
        data.exceptional =
            denominators[1..].iter().try_fold(denominators[0].clone(), |product, f| product.times(f, self.job))?;
        solution.triangular = self.options.triangular.map(|_| sets);
        Ok(())
    }

    /// Whether the RUR gives distinct solutions, which is decided by substitution. False if there is no RUR.
    fn verify(&self, solution: &Solution) -> Result<bool> {
        let (job, parameters) = (self.job, solution.parameters());
        let ring = ring_with_variables(solution.ring(), &[parameters, solution.ring().variables()])?;
        for component in components(solution) {
            let (polynomial, t) = (component.polynomial(), last_variable(component.polynomial()));
            let (target, derivative) = (polynomial.ring(), polynomial.differentiated(t, job)?);
            let coefficients: Vec<_> =
                polynomial.sparse().coefficients_in(t).into_iter().map(|c| Polynomial::new(target, c)).collect();
            let primitive =
                polynomial.divided_exactly(&gcd_with_cofactors(self.context, &coefficients, &[], job)?.0, job)?;
            let primitive = primitive.ok_or_else(|| Error::internal("a content leaves a remainder"))?;
            let variables = (0..t).map(|index| Polynomial::variable(target, index));
            let point: Vec<_> =
                variables.chain(component.numerators().iter().cloned()).chain([derivative.clone()]).collect();
            // Each value is that at the point, times a power of the denominator.
            let value = |f: &Polynomial| homogenized(&to_ring(f, &ring)?, t, job)?.composed(target, &point, job);
            let form = value(component.form())?.minus(&derivative.times(&Polynomial::variable(target, t), job)?);
            let mut holds = common_divisor(self.context, polynomial, &derivative, job)?.degrees()[t] == 0;
            for value in self.system.iter().map(value).chain([form]) {
                holds &= value?.divided_exactly(&primitive, job)?.is_some();
            }
            if !holds {
                return Err(Error::internal("the generic solution does not solve the system"));
            }
        }
        Ok(solution.rur().is_some())
    }

    /// Whether one component has as many points as Bézout's bound allows, so that there is no other.
    fn meets_bezout(&self, solution: &Solution) -> bool {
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

/// `f` made homogeneous in the variables after the first `parameter_count`, by one more variable.
fn homogenized(f: &Polynomial, parameter_count: usize, job: &Job) -> Result<Polynomial> {
    let ring = ring_with_variables(f.ring(), &[f.ring().variables(), f.ring().with_fresh_variable().variables()])?;
    let degree = |monomial: &[u32]| monomial[parameter_count..].iter().sum::<u32>();
    let top = f.terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0);
    let terms = f.terms().map(|(monomial, c)| ([monomial, &[top - degree(monomial)]].concat(), c.clone()));
    Ok(Polynomial::new(&ring, MPoly::from_terms(&crate::arith::Rationals::new(job), ring.variable_count(), terms)))
}
