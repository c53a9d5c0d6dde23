//! Any number of equations in any number of unknowns. `docs/systems.md` describes the method.

mod algebra;
mod answer;
mod certify;
mod derived;
pub mod error_bounds;
mod from_rur;
pub mod lifting;
pub mod modular;
mod rational;
pub mod system;
#[cfg(test)]
mod tests;
mod univariate;

use answer::{Answer, ExactPart, ExactSet};
use derived::{Deriver, scaled_sets};
pub use from_rur::sets_from_rur;
use modular::{Found, Part};
use rug::Integer;
use system::Equations;

use super::{Solution, SolveOptions, TriangularForm};
use crate::arith::{Fp, Integers, IntegersMod, PrimeField, PrimeSource, Random};
use crate::factor::finite::irreducible_factors;
use crate::linalg::MatrixKernels;
use crate::mpoly::{Polynomial, random_choices};
use crate::multimodular::exchange::ImageExchange;
use crate::runtime::{Context, Error, Job, Result};
use crate::triangular::{ShapeForm, SmallSet};

pub fn solve(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    exchange: &mut ImageExchange,
    job: &Job,
) -> Result<Solution> {
    let (ring, (mut source, mut random)) = (polynomials[0].ring(), random_choices(context, polynomials));
    if ring.variable_count() == 0 {
        return Err(Error::bad_input("the system has no unknown"));
    } else if options.sigma {
        return Err(Error::Unsupported("signatures are defined for two equations in two unknowns".into()));
    }
    let (answer, sets) = match ring.characteristic().to_u64() {
        _ if ring.variable_count() == 1 => univariate::solve(context, polynomials, options, job)?,
        Some(0) => over_rationals(&Equations::new(polynomials)?, options, (&mut source, exchange), &mut random, job)?,
        Some(p) => over_field(&Fp::new(p, job), &Equations::new(polynomials)?, options, &mut random)?,
        None => over_field(
            &IntegersMod::new(ring.characteristic().clone(), job),
            &Equations::new(polynomials)?,
            options,
            &mut random,
        )?,
    };
    answer.into_solution(ring, sets, options)
}

/// The groups of parts that are decomposed together.
fn groups<'a, T>(parts: &'a [T], options: &SolveOptions) -> impl Iterator<Item = &'a [T]> {
    parts.chunks(if options.irreducible { 1 } else { parts.len().max(1) })
}

fn over_field<F: MatrixKernels + PrimeField>(
    field: &F,
    equations: &Equations,
    options: &SolveOptions,
    random: &mut Random,
) -> Result<(Answer, Vec<ExactSet>)> {
    let (dimension, mut parts) = match modular::solve(field, equations, None, random)? {
        Found::Dimension(dimension) => (dimension, Vec::new()),
        Found::Points(_, parts) => (0, parts),
    };
    parts.retain(|part| !options.simple || part.multiplicity == 1);
    for part in parts.extract_if(.., |_| options.irreducible).collect::<Vec<_>>() {
        let mut factors = irreducible_factors(field, &part.points.polynomial, random)?;
        factors.sort_by_cached_key(|factor| (factor.len(), lifted(field, factor)));
        parts.extend(factors.into_iter().map(|factor| Part {
            points: part.points.restricted(field, factor),
            form: part.form.clone(),
            ..part
        }));
    }
    let (points, mut sets): (Vec<_>, _) = (parts.iter().map(|part| part.points.clone()).collect(), Vec::new());
    for (form, group) in
        options.triangular.into_iter().flat_map(|form| groups(&points, options).map(move |group| (form, group)))
    {
        sets.extend(sets_over_field(field, group, form)?);
    }
    let exact = |Part { multiplicity, form, points }: Part<F::Elem>| {
        let SmallSet { tail, base } = points.numerators(field);
        let set = SmallSet { tail: tail.iter().map(|row| lifted(field, row)).collect(), base: lifted(field, &base) };
        ExactPart {
            multiplicity,
            form: form.into_iter().map(|(monomial, c)| (monomial, field.lift(&c))).collect(),
            set,
        }
    };
    Ok((Answer { dimension, proved: true, parts: parts.into_iter().map(exact).collect() }, sets))
}

fn lifted<F: MatrixKernels + PrimeField>(field: &F, row: &[F::Elem]) -> Vec<Integer> {
    row.iter().map(|c| field.lift(c)).collect()
}

fn sets_over_field<F: MatrixKernels + PrimeField>(
    field: &F,
    points: &[ShapeForm<F::Elem>],
    form: TriangularForm,
) -> Result<Vec<ExactSet>> {
    let widen = |flat: Vec<F::Elem>| flat.iter().map(|c| field.lift(c).into()).collect();
    Ok(scaled_sets(field, points, form)?
        .into_iter()
        .map(|(degrees, set)| ExactSet { degrees, polynomials: set.into_iter().map(widen).collect() })
        .collect())
}

fn over_rationals(
    equations: &Equations,
    options: &SolveOptions,
    (source, exchange): (&mut PrimeSource, &mut ImageExchange),
    random: &mut Random,
    job: &Job,
) -> Result<(Answer, Vec<ExactSet>)> {
    let share = if options.triangular.is_some() { 0.6 } else { 1.0 };
    let mut answer = rational::solve(equations, options, (source, exchange), &job.subtask(0.0..share))?;
    answer.parts.retain(|part| !options.simple || part.multiplicity == 1);
    let (ring, mut sets) = (Integers(job.subtask(share..1.0)), Vec::new());
    let mut deriver = Deriver { ring: &ring, source, error_bits: options.error_bits };
    for part in answer.parts.extract_if(.., |_| options.irreducible).collect::<Vec<_>>() {
        answer.parts.extend(deriver.irreducible(part, random)?);
    }
    for (form, group) in
        options.triangular.into_iter().flat_map(|form| groups(&answer.parts, options).map(move |group| (form, group)))
    {
        sets.extend(deriver.triangular(&group.iter().map(|part| &part.set).collect::<Vec<_>>(), form)?);
    }
    // What was derived is proved as the RUR was. A set is an RUR if it is in the small form, and its fibres are single points.
    let mut derived: Option<Vec<ExactPart>> = sets
        .iter()
        .map(|set| certify::as_part(set).filter(|_| options.triangular == Some(TriangularForm::Small)))
        .collect();
    derived.iter_mut().filter(|_| options.irreducible).for_each(|derived| derived.extend_from_slice(&answer.parts));
    answer.proved &= derived.is_some();
    for part in derived.iter().flatten() {
        answer.proved = answer.proved && certify::solves(&ring, equations, part, source)?;
    }
    Ok((answer, sets))
}
