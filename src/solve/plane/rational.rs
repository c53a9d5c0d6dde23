//! Solves two curves over the rationals by a modular method (Mehrabi's thesis, section 2.5.2; Mehrabi and Schost,
//! section 8). A first prime fixes the form and the shape of the result. If that prime turns out to be unlucky, or the
//! result is rejected, the solver starts again from another.

use rug::Integer;

use super::attempt::{Attempt, FirstPrime, IntegerSolution, attempt};
use super::certify::ComponentSet;
use super::curves::Curves;
use super::dense_results::DenseSet;
use super::form::{Form, rur_in_t};
use super::irreducible::split_by_factors;
use super::monic::monic_set;
use super::separating_form::choose_form;
use crate::arith::{Fp, Integers, PrimeSource, Random, Ring, make_primitive};
use crate::factor::integer::squarefree_factors;
use crate::mpoly::MPoly;
use crate::multimodular::exchange::ImageExchange;
use crate::poly::bivariate::total_degree;
use crate::poly::common_factor::integer_gcd;
use crate::runtime::{Error, Job, Result};
use crate::solve::answer::{Answer, ExactComponent, ExactSet, IntegerRur};
use crate::solve::{SolveOptions, TriangularForm};
use crate::triangular::SmallSet;

/// A result is almost never rejected by chance, so more rejections than this are reported as an internal error.
const MAX_REJECTIONS: usize = 8;

pub fn solve(
    input: [Vec<Vec<Integer>>; 2],
    options: &SolveOptions,
    primes: &mut PrimeSource,
    exchange: &mut ImageExchange,
    random: &mut Random,
    job: &Job,
) -> Result<Answer> {
    let ring = Integers(job.clone());
    let [f, g] = input.map(|mut rows| {
        make_primitive(&mut rows);
        rows
    });
    let mut curves = Curves { f, g, common: None };
    let is_monic = options.triangular == Some(TriangularForm::Monic);
    let solving_job = job.subtask(0.0..if is_monic { 0.1 } else { 1.0 });
    let mut next_prime = None;
    let mut rejections = 0;
    let mut solution = loop {
        primes.prefer_transform_length(2 * curves.bezout_bound() + 2);
        let field = Fp::new(next_prime.take().unwrap_or_else(|| primes.draw()), &job.without_progress());
        let Some(image) = curves.reduce(&field) else { continue };
        match choose_form(&field, &image, random)? {
            Some(choice) => match attempt(
                &curves,
                FirstPrime { field: &field, image: &image, choice },
                options,
                primes,
                exchange,
                &solving_job,
            )? {
                Attempt::Solved(solution) => break solution,
                Attempt::Unlucky(prime) => next_prime = prime,
                Attempt::Rejected if rejections < MAX_REJECTIONS => {
                    exchange.enable_audit();
                    rejections += 1;
                }
                Attempt::Rejected => return Err(Error::internal("no result could be proved")),
            },
            // The cofactors are coprime, so a common factor modulo this prime makes it unlucky.
            None if curves.common.is_some() => {}
            None => {
                let [common, f, g] = integer_gcd(&ring, [&curves.f, &curves.g], primes)?;
                curves = Curves { f, g, common: Some(common).filter(|h| total_degree(h) > 0) };
            }
        }
    };
    if options.irreducible {
        split_into_irreducibles(&Integers(job.without_progress()), &curves, &mut solution, options, primes, random)?;
    }
    let form = solution.form;
    let mut triangular = std::mem::take(&mut solution.triangular);
    // If the form is x, the components of the RUR are triangular sets already.
    if form == Form::X && options.irreducible {
        triangular.extend(
            solution.reported_components(options).filter(|_| options.triangular.is_some()).map(|c| c.set.clone()),
        );
    } else if form == Form::X && options.triangular.is_some() && solution.reported_components(options).next().is_some()
    {
        triangular
            .push(SmallSet::union(&ring, solution.reported_components(options).map(|c| c.set.clone()).collect())?);
    }
    let in_requested_form = |set| {
        if is_monic { monic_set(&set, primes, &job.subtask(0.1..1.0)) } else { Ok(primitive_small_form(&ring, set)) }
    };
    let triangular =
        triangular.into_iter().map(in_requested_form).map(|set| set.map(ExactSet::from)).collect::<Result<_>>()?;
    let export_rur = |set| form.restore_coordinates(&ring, rur_in_t(&ring, set)).map(IntegerRur::from);
    let kept = solution.components.into_iter().filter(|c| c.is_reported(options));
    Ok(Answer {
        dimension: curves.common.is_some().into(),
        common_factor: curves.common.map(MPoly::from_rows),
        certainty: solution.certainty,
        components: kept
            .map(|c| Ok(ExactComponent { multiplicity: c.multiplicity, rur: export_rur(c.set)? }))
            .collect::<Result<_>>()?,
        sigma: solution
            .sigma
            .into_iter()
            .map(|(signature, set)| Ok((signature, export_rur(set)?)))
            .collect::<Result<_>>()?,
        triangular,
    })
}

/// Replaces the components and the triangular sets by irreducible ones.
fn split_into_irreducibles(
    ring: &Integers,
    curves: &Curves<Integer>,
    solution: &mut IntegerSolution,
    options: &SolveOptions,
    primes: &mut PrimeSource,
    random: &mut Random,
) -> Result<()> {
    let transformed = curves.in_coordinates_of(ring, solution.form)?;
    let mut all_factors = Vec::new();
    for component in std::mem::take(&mut solution.components).into_iter().filter(|c| c.is_reported(options)) {
        let factors = squarefree_factors(ring, &component.set.base, random)?;
        let pieces = split_by_factors(ring, &transformed, &component.set, Form::X, &factors, primes)?;
        solution.components.extend(pieces.into_iter().map(|set| ComponentSet { set, ..component }));
        all_factors.extend(factors);
    }
    for set in std::mem::take(&mut solution.triangular) {
        solution.triangular.extend(split_by_factors(ring, curves, &set, solution.form, &all_factors, primes)?);
    }
    Ok(())
}

/// The small form, with the base and the fibre polynomial each made primitive.
fn primitive_small_form<R: Ring<Elem = Integer>>(ring: &R, set: SmallSet<Integer>) -> DenseSet {
    let mut fibre = set.fibre(ring);
    let mut base = set.base;
    make_primitive(&mut fibre);
    make_primitive(std::slice::from_mut(&mut base));
    DenseSet::from_integers(base, fibre)
}
