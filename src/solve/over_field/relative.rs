//! Converts the answer of the absolute system to the relative one.

use rug::Integer;

use crate::arith::{Integers, match_field};
use crate::mpoly::{MPoly, Polynomial, PolynomialRing, random_choices};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::answer::{Answer, ExactComponent, ExactSet, IntegerRur};
use crate::solve::conjugates::{absolute_rur_with_shift, relative_form, relative_set};
use crate::solve::general::{RurConverter, relative_modulo};
use crate::solve::solution::RurPolynomials;
use crate::solve::{Certainty, Component, Rur, SigmaClass, Solution, SolveOptions, TriangularSet};
use crate::triangular::{ShapeForm, flat_terms};

/// An RUR whose rows are flat in the generators of `ring`, and then in the RUR's variable.
fn export_rur(IntegerRur { form, set }: IntegerRur, ring: &PolynomialRing) -> Result<RurPolynomials> {
    let (target, degrees) = (ring.over_same_field(ring.with_fresh_variable().variables())?, ring.extension().degrees());
    let polynomial =
        |flat: Vec<Integer>| Polynomial::from_terms(&target, flat_terms(flat, &degrees, degrees.len() + 1));
    Ok(RurPolynomials {
        form: Polynomial::from_integers(ring, form),
        polynomial: polynomial(set.base)?,
        numerators: set.tail.into_iter().map(polynomial).collect::<Result<_>>()?,
    })
}

/// The public form of an answer with relative RURs. The degrees of its sets start with those of the tower, whose
/// polynomials they omit.
pub fn export(answer: Answer, ring: &PolynomialRing, options: &SolveOptions) -> Result<Solution> {
    let Answer { dimension, certainty, components, sigma, triangular, .. } = answer;
    let (levels, is_finite) = (ring.generators().len(), dimension <= 0);
    let component =
        |ExactComponent { multiplicity, rur }| Ok(Component { multiplicity, points: export_rur(rur, ring)? });
    let components: Vec<Component> = components.into_iter().map(component).collect::<Result<_>>()?;
    let class = |(signature, rur)| Ok(SigmaClass { signature, points: export_rur(rur, ring)? });
    let set = |ExactSet { degrees, polynomials }| {
        let polynomial =
            |(flat, level)| Polynomial::from_terms(ring, flat_terms(flat, &degrees[..level], degrees.len()));
        Ok(TriangularSet { polynomials: polynomials.into_iter().zip(levels..).map(polynomial).collect::<Result<_>>()? })
    };
    let unknowns = ring.with_variables(&ring.variables()[levels..])?;
    let rur_ring = ring.over_same_field(ring.with_fresh_variable().variables())?;
    Ok(Solution {
        dimension: if is_finite && components.is_empty() { -1 } else { dimension },
        rur: is_finite.then_some(Rur { ring: rur_ring, components }),
        triangular: (is_finite && options.triangular.is_some())
            .then(|| triangular.into_iter().map(set).collect())
            .transpose()?,
        sigma: options.sigma.then(|| sigma.into_iter().map(class).collect()).transpose()?,
        ..Answer::new(1, certainty).into_solution(&unknowns, options)?
    })
}

/// The solution of `equations` from that of their absolute system. If that is proved, so is the conversion.
pub fn convert(
    context: &Context,
    mut answer: Answer,
    equations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Solution> {
    let (ring, integers) = (equations[0].ring(), Integers(job.clone()));
    let (degrees, mut primes) = (ring.extension().degrees(), random_choices(context, equations).0);
    for ExactComponent { rur, .. } in &mut answer.components {
        let form: MPoly<Integers> = relative_form(&rur.form, degrees.len());
        let set = match_field!(ring.field(), job, {
            Rationals => {
                let mut converter = RurConverter { ring: &integers, primes: &mut primes, error_bits: options.error_bits + 1 };
                converter.relative(&rur.set, &degrees, &form)?
            },
            Finite(field) => {
                let points = rur.set.reduce(&field).map(|set| ShapeForm::from_numerators(&field, &set)).transpose()?.flatten();
                let set = points.map(|points| relative_modulo(&field, &points, &degrees, &form)).transpose()?.flatten();
                set.ok_or_else(|| Error::internal("conjugate systems differ"))?.lifted(&field)
            },
        });
        let absolute = std::mem::replace(rur, IntegerRur { form, set });
        if answer.certainty == Certainty::Proved && ring.field().is_rationals() {
            let relative = export_rur(rur.clone(), ring)?;
            let shift = Polynomial::from_integers(ring, absolute.form).minus(&relative.form)?;
            if !absolute_rur_with_shift(&relative, &shift, job)?.is_multiple_of(&integers, &absolute.set) {
                return Err(Error::internal("an RUR over the field has other conjugates than were found"));
            }
        }
    }
    answer.certainty = Certainty::new(answer.certainty == Certainty::Proved, options.error_bits);
    let absolute_sets = std::mem::take(&mut answer.triangular);
    let mut solution = export(answer, ring, options)?;
    if let (Some(sets), Some(form)) = (&mut solution.triangular, options.triangular) {
        *sets =
            absolute_sets.into_iter().map(|set| relative_set(set.export(ring)?, form, job)).collect::<Result<_>>()?;
    }
    Ok(solution)
}
