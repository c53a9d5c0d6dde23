//! One call to solve with parameters: the generic solution, and then what the options ask for beyond it.

use super::generic_solution;
use crate::factor::{Decomposition, decompose_over_field};
use crate::mpoly::{Polynomial, all_to_ring, to_ring};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::saturation::saturation;
use crate::solve::{Certainty, Component, Solution, SolveOptions, TriangularForm};

/// One call, whose options name all the parameters.
pub struct Call<'a> {
    pub context: &'a Context,
    /// With the tower of its field.
    pub system: &'a [Polynomial],
    /// None is zero.
    pub inequations: &'a [Polynomial],
    pub options: &'a SolveOptions,
    pub job: &'a Job,
}

/// The generic solutions: those over the field of rational functions in the parameters.
pub fn solve(
    context: &Context,
    system: &[Polynomial],
    inequations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Solution> {
    if inequations.iter().any(Polynomial::is_zero) {
        return solve(context, &[Polynomial::constant(system[0].ring(), 1)?], &[], options, job);
    }
    if options.irreducible && options.first.is_some() {
        return Err(Error::Unsupported(
            "irreducible components need the whole answer, not its first polynomials".into(),
        ));
    }
    // The steps that can err share the allowed probability.
    let share =
        if options.irreducible || options.conditions { 2 } else { 0 } + if inequations.is_empty() { 0 } else { 2 };
    let inner = options.with_more_error_bits(share);
    let call = Call { context, system, inequations, options: &inner, job };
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
        data.is_verified = is_verified;
    }
    Ok(solution)
}

/// The index of the last variable, which in an RUR is its own.
pub fn last_variable(f: &Polynomial) -> usize {
    f.ring().variable_count() - 1
}

pub fn components(solution: &Solution) -> &[Component] {
    solution.rur().map_or(&[], |rur| rur.components())
}

impl Call<'_> {
    pub fn generic(&self, system: &[Polynomial], options: &SolveOptions) -> Result<Solution> {
        let Self { context, inequations, job, .. } = *self;
        let solution = generic_solution(context, system, inequations, options, job)?;
        if solution.dimension <= 0 || inequations.is_empty() {
            return Ok(solution);
        }
        let basis = saturation(context, system, inequations, options, job)?;
        if basis.dimension() > 0 {
            return Ok(Solution { dimension: basis.dimension(), ..solution });
        }
        generic_solution(
            context,
            &all_to_ring(&basis.polynomials_in(job)?, system[0].ring())?,
            inequations,
            options,
            job,
        )
    }

    /// Splits the components along the irreducible factors of their polynomials. Each part is the generic solution of
    /// the system with one more equation, the factor at the linear form.
    fn split(&self, solution: &mut Solution, mut conditions: Option<&mut Vec<Polynomial>>) -> Result<()> {
        let (Some(rur), Some(data)) = (&mut solution.rur, &mut solution.parameters) else { return Ok(()) };
        let (ring, error_bits) = (
            self.system[0].ring(),
            self.options.error_bits + data.counts.map_or(0, |[count, _]| count.next_power_of_two().ilog2() + 1),
        );
        let (mut sets, mut denominators) = (Vec::new(), vec![data.exceptional.clone()]);
        for component in std::mem::take(&mut rur.components) {
            let t = last_variable(component.polynomial());
            let found =
                decompose_over_field(self.context, component.polynomial(), Decomposition::Irreducible, self.job)?;
            if self.options.triangular.is_none()
                && found.factors().iter().filter(|(f, _)| f.degrees()[t] > 0).count() == 1
            {
                rur.components.push(component);
                continue;
            }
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
}
