//! One call to solve with parameters: the generic solution, and then what the options ask for beyond it.

use super::base_field::base_field;
use super::family::to_ring;
use super::generic_solution;
use crate::factor::{Decomposition, decompose};
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::{Certainty, Component, Solution, SolveOptions, TriangularForm};

/// One call, whose options name all the parameters.
pub struct Call<'a> {
    pub context: &'a Context,
    pub system: &'a [Polynomial],
    pub options: &'a SolveOptions,
    pub job: &'a Job,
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
pub fn last_variable(f: &Polynomial) -> usize {
    f.ring().variable_count() - 1
}

pub fn components(solution: &Solution) -> &[Component] {
    solution.rur().map_or(&[], |rur| rur.components())
}

impl Call<'_> {
    pub fn generic(&self, system: &[Polynomial], options: &SolveOptions) -> Result<Solution> {
        generic_solution(&mut *base_field(self.context, system, self.job), system, options)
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
