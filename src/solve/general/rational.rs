//! A system over the rationals. A first prime makes a plan, many primes or lifting make a candidate, and
//! fresh primes, each solved from nothing, confirm it.

use rand::SeedableRng;
use rug::Integer;

use super::answer::{Answer, ExactPart};
use super::modular::{Found, Part, Plan, solve as solve_modulo};
use super::system::{Equations, times_form};
use super::{certify, error_bounds, lifting};
use crate::arith::{Fp, Integers, PrimeSource, Random, make_primitive, max_bits};
use crate::multimodular::exchange::ImageExchange;
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, is_congruent};
use crate::poly::dense::degree;
use crate::runtime::{Error, Job, Result};
use crate::solve::{SolveOptions, Strategy};
use crate::triangular::SmallSet;

/// Chance alone almost never makes a second attempt necessary. This many mean a fault.
const MOST_ATTEMPTS: usize = 32;

/// The multiplicity and the number of points of each part.
type Pattern = Vec<(usize, usize)>;

fn pattern(parts: &[Part<u64>]) -> Pattern {
    parts.iter().map(|part| (part.multiplicity, degree(&part.points.polynomial))).collect()
}

fn image(field: &Fp, parts: &[Part<u64>]) -> Image {
    Image { scale: 1, blocks: parts.iter().map(|part| part.points.numerators(field).flatten(field)).collect() }
}

/// The choices that a prime needs depend on nothing else, so that threads do not change them.
fn random_for(field: &Fp) -> Random {
    Random::seed_from_u64(field.word.p)
}

struct Replay<'a> {
    equations: &'a Equations,
    plan: &'a Plan,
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
    equations: &Equations,
    options: &SolveOptions,
    (source, exchange): (&mut PrimeSource, &mut ImageExchange),
    job: &Job,
) -> Result<Answer> {
    let (height, width) = (equations.height(), equations.width as f64);
    let spread = width * f64::from(equations.degrees().into_iter().max().unwrap_or(1));
    for attempt in 0..MOST_ATTEMPTS {
        source.prefer_transform_length(4 * equations.bezout().min(1e4) as usize);
        let field = Fp::new(source.draw(), &job.without_progress());
        let confirmed = |source: &mut PrimeSource,
                         bad_bits: f64,
                         guide: Option<&Plan>,
                         agrees: &(dyn Fn(&Fp, Found<u64>) -> bool + Sync)| {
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
                    return Ok(Answer { dimension, proved, parts: Vec::new() });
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
            Strategy::Auto => is_simple && lifting::pays(equations, 0, target.pattern[0].1, plan.cycles()),
            strategy => is_simple && strategy == Strategy::Lifting,
        };
        let outcome = if lifts {
            lifting::lift(equations, weights, (&field, &parts[0].points), source, &working)?
        } else {
            exchange.reconstruct(
                (&target, &(weights, &target.pattern)),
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
        let form: Vec<(Vec<u32>, Integer)> =
            times_form(&vec![0; weights.len()], weights).into_iter().map(|(m, c)| (m, c.into())).collect();
        let part = |(block, &(multiplicity, _)): (&Vec<Integer>, _)| ExactPart {
            multiplicity,
            form: form.clone(),
            set: SmallSet::unflatten(&ring, block.clone(), equations.width),
        };
        let parts: Vec<ExactPart> = blocks.iter().zip(&target.pattern).map(part).collect();
        let proved = is_simple
            && (options.certify || certify::is_cheap(equations, &parts[0].set))
            && certify::is_bounded(&field, equations, total)?
            && certify::solves(&ring, equations, &parts[0], source)?;
        if proved || confirmed(source, bad_bits, Some(&plan), &agrees)? {
            return Ok(Answer { dimension: 0, proved, parts });
        }
        exchange.distrust();
    }
    Err(Error::internal("the primes do not agree"))
}
