//! A system with all that its ring and the options add to it: the field, inequations, inequalities and values.

use super::assignment::{check_names, substituted};
use super::certainty::Certainty;
use super::components::Decomposition;
use super::options::SolveOptions;
use super::over_field::{self, with_generators};
use super::solution::{IrreducibleComponents, Origin, Setting, Solution};
use super::{common_ring, inequations, parametric};
use crate::mpoly::{Polynomial, PolynomialRing, Relation, all_to_ring, to_ring};
use crate::runtime::{Context, Error, Job, Result};

/// All polynomials are reduced, and lie in one ring, which has the field and no constraints.
pub struct Problem {
    pub ring: PolynomialRing,
    /// At least one.
    pub equations: Vec<Polynomial>,
    pub inequations: Vec<Polynomial>,
    pub inequalities: Vec<(Polynomial, Relation)>,
    /// They name all the parameters, and have no values, relations or generators.
    pub options: SolveOptions,
}

pub fn solve(context: &Context, polynomials: &[Polynomial], options: &SolveOptions, job: &Job) -> Result<Solution> {
    options.validate()?;
    let Problem { ring, equations, inequations, inequalities, options: inner } =
        Problem::new(context, polynomials, options, job)?;
    let solver = if options.components { with_components } else { solve_equations };
    let mut solution = solver(context, &equations, &inequations, &inner, job)?;
    if let Some(data) = &mut solution.parameters {
        let options = SolveOptions {
            parameters: options.with_implied_parameters(polynomials[0].ring())?.parameters,
            ..options.clone()
        };
        data.origin = Origin { system: polynomials.to_vec(), options };
    }
    let assumptions = &polynomials[0].ring().stored_constraints().assumptions;
    let has_real_points = solution.rur.is_some() && inner.parameters.is_empty() && ring.field().is_rationals();
    let mut not_applied = assumptions.not_applied.clone();
    // The isolated points of two curves are filtered, but their common curve is not.
    if solution.dimension > 0 || !has_real_points && solution.dimension == 0 {
        not_applied.extend(inequalities.iter().map(|(f, relation)| format!("{f:#} {} 0", relation.symbol())));
    }
    if solution.dimension > 0 || solution.dimension == 0 && !(has_real_points && ring.extension().is_embedded()) {
        not_applied.extend(
            (assumptions.is_real && inequalities.is_empty())
                .then(|| format!("{} being real", solution.ring.variables().join(", "))),
        );
    }
    solution.setting = Setting {
        field: ring.over_same_field::<&str>(&[])?,
        is_real: has_real_points && (assumptions.is_real && ring.extension().is_embedded() || !inequalities.is_empty()),
        inequalities: if has_real_points { inequalities } else { Vec::new() },
        not_applied,
    };
    Ok(solution)
}

fn solve_equations(
    context: &Context,
    equations: &[Polynomial],
    inequations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Solution> {
    let ring = equations[0].ring();
    if !options.parameters.is_empty() {
        parametric::solve(context, &[&ring.tower(), equations].concat(), inequations, options, job)
    } else if ring.generators().is_empty() {
        inequations::solve(context, equations, inequations, options, job)?.into_solution(ring, options)
    } else {
        over_field::solve(context, equations, inequations, options, job)
    }
}

/// The components, and the usual sections for the isolated points.
fn with_components(
    context: &Context,
    equations: &[Polynomial],
    inequations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Solution> {
    let (ring, inner, quiet) = (equations[0].ring(), options.with_more_error_bits(1), job.without_progress());
    let mut decomposition = Decomposition::new(context, equations, inequations, &inner, &quiet)?;
    let (mut list, dimension) = (decomposition.components()?, decomposition.dimension());
    let are_two_curves = equations.len() == 2 && ring.variable_count() - ring.generators().len() == 2;
    let isolated = if dimension == 0 || are_two_curves && dimension < 2 {
        solve_equations(context, equations, inequations, &inner, job)?
    } else {
        solve_equations(context, &decomposition.isolated_equations()?, &[], &inner, job)?
    };
    if options.certify && !decomposition.is_proved() {
        decomposition.verify()?;
    }
    let is_empty = list.iter().all(|component| component.dimension() > 0) && isolated.distinct() == Some(0);
    let is_proved = decomposition.is_proved() && (is_empty || isolated.certainty == Certainty::Proved);
    let of_bases = Certainty::new(decomposition.is_proved(), options.error_bits);
    list.iter_mut().for_each(|component| component.equations.set_certainty(of_bases));
    let decomposition = Some(IrreducibleComponents { list, is_verified: options.certify || decomposition.is_proved() });
    Ok(Solution { dimension, certainty: Certainty::new(is_proved, options.error_bits), decomposition, ..isolated })
}

impl Problem {
    pub fn new(context: &Context, polynomials: &[Polynomial], options: &SolveOptions, job: &Job) -> Result<Self> {
        let (given, ring) = with_generators(context, polynomials, options, job)?;
        if options.relations.len() > given.len() {
            let (relations, count) = (options.relations.len(), given.len());
            return Err(Error::bad_input(format!("there are {relations} relations for {count} polynomials")));
        }
        let of_given = options.relations.iter().copied().chain(std::iter::repeat(Relation::Equal));
        let of_text = common_ring(polynomials)?.constraints();
        let relations: Vec<Relation> = of_given.take(given.len()).chain(of_text.iter().map(|pair| pair.1)).collect();
        let mut all = given;
        for (f, _) in &of_text {
            all.push(to_ring(f, &ring)?.reduced(job)?);
        }
        let mut options =
            SolveOptions { over: Vec::new(), relations: Vec::new(), ..options.with_implied_parameters(&ring)? };
        all.push(Polynomial::zero(&ring));
        if !options.values.is_empty() {
            check_names(&ring, &options.values)?;
            all = substituted(&all, &options.values, job)?;
            options = options.after_substitution();
        }
        let ring = all[0].ring().clone();
        let mut problem =
            Self { ring, equations: Vec::new(), inequations: Vec::new(), inequalities: Vec::new(), options };
        for (f, relation) in all.into_iter().zip(relations) {
            match relation {
                Relation::Equal => problem.equations.push(f),
                Relation::NotEqual if f.is_in_field() && !f.is_zero() => {}
                Relation::NotEqual => problem.inequations.push(f),
                _ => problem.inequalities.push((f, relation)),
            }
        }
        if problem.equations.is_empty() {
            problem.equations.push(Polynomial::zero(&problem.ring));
        }
        problem.check_inequalities()?;
        problem.with_denominators()
    }

    fn check_inequalities(&self) -> Result<()> {
        let (p, field) = (self.ring.characteristic(), self.ring.extension());
        for (f, relation) in &self.inequalities {
            let cause = match () {
                () if !p.is_zero() => format!("numbers modulo {p} have no order"),
                () if field.is_embedded() && !f.has_real_coefficients() => {
                    "its coefficients are not written as real numbers".to_owned()
                }
                () => continue,
            };
            return Err(Error::bad_input(format!(
                "the inequality {f:#} {} 0 has no meaning: {cause}",
                relation.symbol()
            )));
        }
        Ok(())
    }

    /// An inequation in the parameters alone holds for generic values, and becomes one more denominator of the ring.
    fn with_denominators(mut self) -> Result<Self> {
        let (ring, parameters) = (&self.ring, &self.options.parameters);
        let is_unknown = |name: &String| !parameters.contains(name) && !ring.generators().contains(name);
        let has_no_unknown = |f: &mut Polynomial| {
            !f.is_zero() && ring.variables().iter().zip(f.degrees()).all(|(name, e)| e == 0 || !is_unknown(name))
        };
        let known = ring.denominators().iter().map(|f| Polynomial::new(ring, f.clone()));
        let denominators = known.chain(self.inequations.extract_if(.., has_no_unknown)).collect();
        let ring = ring.with_parameters(ring.parameters().to_vec(), denominators);
        let (equations, inequations) = (all_to_ring(&self.equations, &ring)?, all_to_ring(&self.inequations, &ring)?);
        Ok(Self { ring, equations, inequations, ..self })
    }
}
