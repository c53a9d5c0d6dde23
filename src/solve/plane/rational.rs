//! Two curves over the rationals: a first prime makes a plan, and many more carry it out.

use rug::Integer;

use super::attempt::{Attempt, Sets, attempt};
use super::certify::ComponentSet;
use super::curves::Curves;
use super::export::{DenseSet, dense_set, exact_set};
use super::form::{Form, part_along_t};
use super::irreducible::subsets;
use super::monic::monic_set;
use super::search::search;
use crate::arith::{Fp, Integers, PrimeSource, Random, Ring, make_primitive};
use crate::factor::integer::squarefree_factors;
use crate::mpoly::MPoly;
use crate::multimodular::exchange::ImageExchange;
use crate::poly::bivariate::total_degree;
use crate::poly::common_factor::integer_gcd;
use crate::runtime::{Error, Job, Result};
use crate::solve::answer::{Answer, ExactComponent, IntegerRur};
use crate::solve::{SolveOptions, TriangularForm};
use crate::triangular::SmallSet;

/// Chance alone almost never has one result rejected. This many mean a fault.
const MOST_REJECTIONS: usize = 8;

pub fn solve(
    input: [Vec<Vec<Integer>>; 2],
    options: &SolveOptions,
    source: &mut PrimeSource,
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
    let monic = options.triangular == Some(TriangularForm::Monic);
    let solving = job.subtask(0.0..if monic { 0.1 } else { 1.0 });
    let (mut next, mut rejections) = (None, 0);
    let mut sets = loop {
        source.prefer_transform_length(2 * curves.bezout() + 2);
        let field = Fp::new(next.take().unwrap_or_else(|| source.draw()), &job.without_progress());
        let Some(image) = curves.reduce(&field) else { continue };
        match search(&field, &image, random)? {
            Some(found) => match attempt(&curves, (&field, &image, found), options, (source, exchange), &solving)? {
                Attempt::Solved(sets) => break sets,
                Attempt::Unlucky(prime) => next = prime,
                Attempt::Rejected if rejections < MOST_REJECTIONS => {
                    exchange.enable_audit();
                    rejections += 1;
                }
                Attempt::Rejected => return Err(Error::internal("no result could be proved")),
            },
            None if curves.common.is_some() => {}
            None => {
                let [common, f, g] = integer_gcd(&ring, [&curves.f, &curves.g], source)?;
                curves = Curves { f, g, common: Some(common).filter(|h| total_degree(h) > 0) };
            }
        }
    };
    if options.irreducible {
        split(&Integers(job.without_progress()), &curves, &mut sets, options, source, random)?;
    }
    let (form, mut triangular) = (sets.form, std::mem::take(&mut sets.triangular));
    if form == Form::X && options.irreducible {
        triangular.extend(sets.kept(options.simple).filter(|_| options.triangular.is_some()).map(|c| c.set.clone()));
    } else if form == Form::X && options.triangular.is_some() && sets.kept(options.simple).next().is_some() {
        triangular.push(SmallSet::union(&ring, sets.kept(options.simple).map(|c| c.set.clone()).collect())?);
    }
    let scale = |set| if monic { monic_set(&set, source, &job.subtask(0.1..1.0)) } else { Ok(small_set(&ring, set)) };
    let triangular = triangular.into_iter().map(scale).map(|set| set.map(exact_set)).collect::<Result<_>>()?;
    let part = |set| form.restore(&ring, part_along_t(&ring, set)).map(IntegerRur::from);
    let kept = sets.components.into_iter().filter(|c| c.is_kept(options.simple));
    Ok(Answer {
        dimension: curves.common.is_some().into(),
        common_factor: curves.common.map(MPoly::from_rows),
        certainty: sets.certainty,
        components: kept
            .map(|c| Ok(ExactComponent { multiplicity: c.multiplicity, rur: part(c.set)? }))
            .collect::<Result<_>>()?,
        sigma: sets.sigma.into_iter().map(|(signature, set)| Ok((signature, part(set)?))).collect::<Result<_>>()?,
        triangular,
    })
}

/// Replaces the components and the triangular sets by irreducible ones.
fn split(
    ring: &Integers,
    curves: &Curves<Integer>,
    sets: &mut Sets,
    options: &SolveOptions,
    source: &mut PrimeSource,
    random: &mut Random,
) -> Result<()> {
    let (along, mut all_factors) = (curves.along(ring, sets.form)?, Vec::new());
    for component in std::mem::take(&mut sets.components).into_iter().filter(|c| c.is_kept(options.simple)) {
        let factors = squarefree_factors(ring, &component.set.base, random)?;
        let pieces = subsets(ring, &along, (&component.set, Form::X), &factors, source)?;
        sets.components.extend(pieces.into_iter().map(|set| ComponentSet { set, ..component }));
        all_factors.extend(factors);
    }
    for set in std::mem::take(&mut sets.triangular) {
        sets.triangular.extend(subsets(ring, curves, (&set, sets.form), &all_factors, source)?);
    }
    Ok(())
}

/// Each of the set's two polynomials, made primitive by itself.
fn small_set<R: Ring<Elem = Integer>>(ring: &R, set: SmallSet<Integer>) -> DenseSet {
    let (mut fibre, mut base) = (set.fibre(ring), set.base);
    make_primitive(&mut fibre);
    make_primitive(std::slice::from_mut(&mut base));
    dense_set(base, fibre)
}
