//! A system over the rationals. A first prime makes a plan, many primes or lifting make a candidate, and
//! fresh primes, each solved from nothing, confirm it.

use rand::SeedableRng;
use rug::Integer;

use super::component::ModularComponent;
use super::derived::Deriver;
use super::modular::{Found, SolverTrace, solve as solve_modulo};
use super::system::IntegerSystem;
use super::{certify, error_bounds, lifting};
use crate::arith::{Fp, Integers, PrimeSource, Random, make_primitive, max_bits};
use crate::mpoly::{MPoly, Polynomial};
use crate::multimodular::exchange::ImageExchange;
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, is_congruent};
use crate::poly::dense::degree;
use crate::runtime::{Error, Job, Result};
use crate::solve::answer::{Answer, ExactComponent, IntegerRur};
use crate::solve::{Certainty, SolveOptions, Strategy, TriangularForm};
use crate::triangular::SmallSet;

/// Chance alone almost never makes a second attempt necessary. This many mean a fault.
const MOST_ATTEMPTS: usize = 32;

/// The multiplicity and the number of points of each part.
type Pattern = Vec<(usize, usize)>;

fn pattern(parts: &[ModularComponent<Fp>]) -> Pattern {
    parts.iter().map(|part| (part.multiplicity, degree(&part.points.polynomial))).collect()
}

fn image(field: &Fp, parts: &[ModularComponent<Fp>]) -> Image {
    Image { scale: 1, blocks: parts.iter().map(|part| part.points.numerators(field).flatten(field)).collect() }
}

/// The choices that a prime needs depend on nothing else, so that threads do not change them.
fn random_for(field: &Fp) -> Random {
    Random::seed_from_u64(field.word.p)
}

struct Replay<'a> {
    equations: &'a IntegerSystem,
    plan: &'a SolverTrace,
    pattern: Pattern,
}

impl ModularProblem for Replay<'_> {
    /// Which of two primes that differ is the unlucky one is not known, so both are dropped.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let parts = self.plan.replay(field, self.equations.reduce(field), &mut random_for(field))?;
        Ok(parts
            .filter(|parts| pattern(parts) == self.pattern)
            .map_or(PrimeVerdict::FirstWasUnlucky, |parts| PrimeVerdict::Lucky(image(field, &parts))))
    }

    fn cycles(&self) -> f64 {
        self.plan.cycles()
    }

    fn expected_bits(&self) -> f64 {
        self.equations.expected_bits(&self.pattern)
    }

    fn shares_denominator(&self) -> bool {
        true
    }

    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}

pub fn solve(
    polynomials: &[Polynomial],
    options: &SolveOptions,
    source: &mut PrimeSource,
    exchange: &mut ImageExchange,
    random: &mut Random,
    job: &Job,
) -> Result<Answer> {
    let equations = &IntegerSystem::new(polynomials)?;
    let share = if options.triangular.is_some() { 0.6 } else { 1.0 };
    let mut answer = find_rur(equations, options, source, exchange, &job.subtask(0.0..share))?;
    answer.components.retain(|component| !options.simple || component.multiplicity == 1);
    let ring = Integers(job.subtask(share..1.0));
    let mut deriver = Deriver { ring: &ring, source, error_bits: options.error_bits };
    if options.irreducible {
        for component in std::mem::take(&mut answer.components) {
            answer.components.extend(deriver.irreducible(component, random)?);
        }
    }
    for (form, group) in options.triangular_groups(&answer.components) {
        let sets: Vec<_> = group.iter().map(|component| &component.rur.set).collect();
        answer.triangular.extend(deriver.triangular(&sets, form)?);
    }
    let is_proved =
        answer.certainty == Certainty::Proved && proves_derived(&ring, equations, &answer, options, source)?;
    Ok(Answer { certainty: Certainty::new(is_proved, options.error_bits), ..answer })
}

/// Proves the irreducible components and the triangular sets as the RUR was proved. That is possible for a set only if
/// it is an RUR itself: in the small form, with single points as fibres.
fn proves_derived(
    ring: &Integers,
    equations: &IntegerSystem,
    answer: &Answer,
    options: &SolveOptions,
    source: &mut PrimeSource,
) -> Result<bool> {
    let is_small = options.triangular == Some(TriangularForm::Small);
    let sets = answer.triangular.iter().map(|set| certify::as_rur(ring, set).filter(|_| is_small));
    let Some(sets) = sets.collect::<Option<Vec<_>>>() else { return Ok(false) };
    let components = answer.components.iter().filter(|_| options.irreducible).map(|component| &component.rur);
    for rur in sets.iter().chain(components) {
        if !certify::solves(ring, equations, rur, source)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The dimension, and for dimension 0 one component for each multiplicity.
fn find_rur(
    equations: &IntegerSystem,
    options: &SolveOptions,
    source: &mut PrimeSource,
    exchange: &mut ImageExchange,
    job: &Job,
) -> Result<Answer> {
    let (height, variable_count) = (equations.height(), equations.variable_count as f64);
    let spread = variable_count * f64::from(equations.degrees().into_iter().max().unwrap_or(1));
    for attempt in 0..MOST_ATTEMPTS {
        source.prefer_transform_length(4 * equations.bezout().min(1e4) as usize);
        let field = Fp::new(source.draw(), &job.without_progress());
        let confirmed = |source: &mut PrimeSource,
                         bad_bits: f64,
                         guide: Option<&SolverTrace>,
                         agrees: &(dyn Fn(&Fp, Found<Fp>) -> bool + Sync)| {
            source.prefer_transform_length(1);
            let primes =
                source.draw_many(error_bounds::witness_count(options.error_bits, bad_bits, attempt, source), job)?;
            let verdicts = job.subtask(0.8..1.0).map(primes.len(), 1e4 * equations.bezout(), |i, job| {
                let field = Fp::new(primes[i], job);
                Ok(agrees(&field, solve_modulo(&field, equations, guide, &mut random_for(&field))?))
            });
            verdicts.map(|verdicts| !verdicts.contains(&false))
        };
        let (plan, parts) = match solve_modulo(&field, equations, None, &mut random_for(&field))? {
            Found::Points(plan, parts) => (plan, parts),
            Found::Dimension(dimension) => {
                let proved = certify::dimension(&field, equations, dimension)?;
                let agrees = |_: &Fp, found| matches!(found, Found::Dimension(own) if own == dimension);
                if proved || confirmed(source, spread * equations.bezout() * height, None, &agrees)? {
                    return Ok(Answer::new(dimension, Certainty::new(proved, options.error_bits)));
                }
                continue;
            }
        };
        let (Some(weights), target) = (&plan.weights, Replay { equations, plan: &plan, pattern: pattern(&parts) })
        else {
            continue;
        };
        let (is_simple, working) = (matches!(target.pattern[..], [(1, _)]), job.subtask(0.0..0.8));
        let lifts = match options.strategy {
            Strategy::Auto => is_simple && lifting::pays(equations, 0, target.pattern[0].1, plan.cycles(), job),
            strategy => is_simple && strategy == Strategy::Lifting,
        };
        let outcome = if lifts {
            lifting::lift(equations, weights, (&field, &parts[0].points), source, &working)?
        } else {
            exchange.reconstruct(
                &target,
                &(weights, &target.pattern),
                (field.word, image(&field, &parts)),
                source,
                &working,
            )?
        };
        let Reconstructed::Done(mut blocks) = outcome else { continue };
        blocks.iter_mut().for_each(|block| make_primitive(std::slice::from_mut(block)));
        let total: usize = target.pattern.iter().map(|(multiplicity, points)| multiplicity * points).sum();
        let most = target.pattern.last().map_or(1, |&(multiplicity, _)| multiplicity) as f64;
        let merging = if is_simple { 0.0 } else { 8.0 * total as f64 * most * spread * height };
        let bad_bits = height
            + 2.0 * spread * (total as f64 + 1.0) * (f64::from(max_bits(blocks.iter().flatten())) + 64.0)
            + merging;
        let agrees = |field: &Fp, found| {
            let Found::Points(own, parts) = found else { return false };
            let is_alike = own.weights == plan.weights && pattern(&parts) == target.pattern;
            is_alike
                && blocks
                    .iter()
                    .zip(image(field, &parts).blocks)
                    .all(|(block, image)| is_congruent(block, field.word, &image))
        };
        let ring = Integers(job.without_progress());
        let part = |(block, &(multiplicity, _)): (&Vec<Integer>, _)| {
            let set = SmallSet::unflatten(&ring, block.clone(), equations.variable_count);
            ExactComponent { multiplicity, rur: IntegerRur { form: MPoly::linear_form(&ring, weights), set } }
        };
        let parts: Vec<ExactComponent> = blocks.iter().zip(&target.pattern).map(part).collect();
        let proved = is_simple
            && (options.certify || certify::is_cheap(equations, &parts[0].rur.set))
            && certify::is_bounded(&field, equations, total)?
            && certify::solves(&ring, equations, &parts[0].rur, source)?;
        if proved || confirmed(source, bad_bits, Some(&plan), &agrees)? {
            return Ok(Answer { components: parts, ..Answer::new(0, Certainty::new(proved, options.error_bits)) });
        }
        exchange.enable_audit();
    }
    Err(Error::internal("the primes do not agree"))
}
