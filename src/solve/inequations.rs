//! Solves equations and inequations over a prime field, without parameters.
//!
//! The equations are solved first. If their solutions are finitely many, or are those of two curves, the zeros of the
//! inequations are divided out of the result. Otherwise the equations are saturated.

use super::answer::{Answer, ExactComponent, IntegerRur};
use super::certainty::Certainty;
use super::dispatch::answer;
use super::general::sets_of_components;
use super::options::SolveOptions;
use super::saturation::{saturation, with_inverses};
use super::vanishing::PointFractions;
use crate::arith::{Integers, PrimeSource, match_field};
use crate::factor::common_divisor;
use crate::mpoly::{Polynomial, all_to_ring, random_choices};
use crate::multimodular::exchange::ImageExchange;
use crate::runtime::{Context, Error, Job, Result};
use crate::triangular::SmallSet;

pub fn solve(
    context: &Context,
    equations: &[Polynomial],
    inequations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Answer> {
    let solved = |system: &[Polynomial], options: &SolveOptions| {
        answer(context, system, options, &mut ImageExchange::Local, job)
    };
    if inequations.is_empty() {
        return solved(equations, options);
    } else if inequations.iter().any(Polynomial::is_zero) {
        return Ok(Answer::new(-1, Certainty::Proved));
    }
    // At most four steps can err.
    let (inner, ring) = (options.with_more_error_bits(2), equations[0].ring());
    let mut found = solved(equations, &inner)?;
    if found.dimension <= 0 || found.common_factor.is_some() {
        remove_zeros(context, &mut found, inequations, &inner, job)?;
    } else {
        let only_dimension = SolveOptions::new().certify(options.certify).error_bits(inner.error_bits);
        found = solved(&with_inverses(equations, inequations, job)?.0, &only_dimension)?;
        if !found.components.is_empty() {
            let basis = saturation(context, equations, inequations, &inner, job)?;
            found = solved(&all_to_ring(&basis.polynomials_in(job)?, ring)?, &inner)?;
            found.certainty = if basis.certainty() == Certainty::Proved { found.certainty } else { basis.certainty() };
        }
    }
    found.certainty = Certainty::new(found.certainty == Certainty::Proved, options.error_bits);
    Ok(found)
}

/// Removes the points, and the factors of a common curve, on which an inequation vanishes.
fn remove_zeros(
    context: &Context,
    found: &mut Answer,
    inequations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<()> {
    let (ring, (mut primes, _)) = (inequations[0].ring(), random_choices(context, inequations));
    let count = |found: &Answer| found.components.iter().map(|c| c.rur.set.base.len() - 1).sum::<usize>();
    let count_before = count(found);
    for g in inequations {
        for ExactComponent { multiplicity, rur } in std::mem::take(&mut found.components) {
            found
                .components
                .extend(without_zeros(rur, g, &mut primes, job)?.map(|rur| ExactComponent { multiplicity, rur }));
        }
        for (signature, rur) in std::mem::take(&mut found.sigma) {
            found.sigma.extend(without_zeros(rur, g, &mut primes, job)?.map(|rur| (signature, rur)));
        }
        let Some(mut curve) = found.common_factor.take().map(|f| Polynomial::from_integers(ring, f)) else { continue };
        while let shared = common_divisor(context, &curve, g, job)?
            && shared.as_constant().is_none()
        {
            curve = curve.divided_exactly(&shared, job)?.ok_or_else(|| Error::internal("a gcd does not divide"))?;
        }
        found.common_factor = curve.as_constant().is_none().then(|| curve.to_integers());
        found.dimension = found.common_factor.is_some().into();
    }
    if options.triangular.is_some() && count(found) < count_before {
        found.triangular = sets_of_components(ring, &found.components, options, &mut primes, job)?;
        let is_proved =
            found.certainty == Certainty::Proved && (!ring.field().is_rationals() || found.components.is_empty());
        found.certainty = Certainty::new(is_proved, options.error_bits);
    }
    Ok(())
}

/// The points at which `g` is not zero, if there are any.
fn without_zeros(rur: IntegerRur, g: &Polynomial, primes: &mut PrimeSource, job: &Job) -> Result<Option<IntegerRur>> {
    let integers = Integers(job.without_progress());
    let points = PointFractions::of_rur(&integers, &rur.set);
    let set = match_field!(g.ring().field(), job, {
        Rationals => points.split(&integers, &g.to_integers(), primes)?.map_or(rur.set, |[_, others]| others),
        Finite(field) => {
            let parts = points.split_modulo(&field, &g.to_integers())?;
            let [_, others]: [SmallSet<_>; 2] = parts.ok_or_else(|| Error::internal("an RUR has a multiple root"))?;
            others.lifted(&field)
        },
    });
    Ok((set.base.len() > 1).then_some(IntegerRur { form: rur.form, set }))
}
