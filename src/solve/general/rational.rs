//! Solves a system over Q, by the multimodular method or by Newton-Hensel lifting (Dahan's thesis, chapter 4).
//!
//! The solver's trace is recorded modulo a first prime. Replays at further primes, or lifting, give a candidate RUR.
//! It is then proved, or confirmed by *witnesses*: fresh primes at which the system is solved from scratch.

use rand::SeedableRng;
use rug::Integer;

use super::component::ModularComponent;
use super::conversion::RurConverter;
use super::error_bounds::{MAX_ATTEMPTS, SHORTCUT_ERROR_BITS};
use super::modular::{self, Dimension, ModularOptions, ModularSolution, SolverTrace};
use super::rational_matrix::RationalMatrix;
use super::system::IntegerSystem;
use super::{certify, dimension, error_bounds, lifting, newton_system, plane_curves};
use crate::arith::{Fp, Integers, PrimeSource, Random, make_primitive, max_bits};
use crate::mpoly::{MPoly, Polynomial};
use crate::multimodular::exchange::ImageExchange;
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, is_congruent};
use crate::poly::dense::degree;
use crate::runtime::cutoffs::RATIONAL_MATRIX_CYCLES;
use crate::runtime::{Error, Job, Result};
use crate::solve::answer::{Answer, ExactComponent, IntegerRur};
use crate::solve::{Certainty, SolveOptions, Strategy, TriangularForm};
use crate::triangular::SmallSet;

/// The multiplicity and the number of points of each component. Its `Debug` text is part of the format of stored
/// images: see [`Attempt::reconstruct`].
type MultiplicityPattern = Vec<(usize, usize)>;

fn pattern(components: &[ModularComponent<Fp>]) -> MultiplicityPattern {
    components.iter().map(|component| (component.multiplicity, degree(&component.points.polynomial))).collect()
}

/// The number of points, if all are simple.
fn simple_point_count(pattern: &MultiplicityPattern) -> Option<usize> {
    if let [(1, count)] = pattern[..] { Some(count) } else { None }
}

/// One block for each component: the coefficients of its RUR.
fn image(field: &Fp, components: &[ModularComponent<Fp>]) -> Image {
    Image {
        scale: 1,
        blocks: components.iter().map(|component| component.points.numerators(field).flatten(field)).collect(),
    }
}

/// A generator seeded by the prime alone, so that results do not depend on the number of threads.
fn random_for(field: &Fp) -> Random {
    Random::seed_from_u64(field.word.p)
}

/// The RUR as a problem for the loop over primes: each image is computed in the way that the first one was.
struct ReplayProblem<'a> {
    equations: &'a IntegerSystem,
    /// `None` for [`plane_curves`], which have no trace.
    trace: Option<&'a SolverTrace>,
    weights: &'a [i64],
    pattern: MultiplicityPattern,
    /// `None` if it would save no time.
    matrix: Option<RationalMatrix>,
}

impl ReplayProblem<'_> {
    /// `None` if the computation departs from that at the first prime.
    fn components(&self, field: &Fp) -> Result<Option<Vec<ModularComponent<Fp>>>> {
        let random = &mut random_for(field);
        let Some(trace) = self.trace else { return plane_curves::solve(field, self.equations, random) };
        if let Some(rows) = self.matrix.as_ref().and_then(|matrix| matrix.reduce(field)) {
            return trace.points(field, &rows, random);
        }
        let Some(rows) = trace.replay_products(field, self.equations.reduce(field))? else { return Ok(None) };
        self.matrix.iter().try_for_each(|matrix| matrix.add_image(field, &rows))?;
        trace.points(field, &rows, random)
    }
}

impl ModularProblem for ReplayProblem<'_> {
    /// If this prime and the first disagree, either may be the unlucky one, so both are dropped.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        Ok(self
            .components(field)?
            .filter(|components| pattern(components) == self.pattern)
            .map_or(PrimeVerdict::FirstWasUnlucky, |components| PrimeVerdict::Lucky(image(field, &components))))
    }

    fn cycles(&self) -> f64 {
        self.trace.map_or_else(|| plane_curves::cycles(self.equations), SolverTrace::cycles)
    }

    fn expected_bits(&self) -> f64 {
        self.equations.expected_bits(&self.pattern)
    }

    fn shares_denominator(&self) -> bool {
        true
    }

    /// None: the caller confirms the candidate, since a replay could repeat an error of the first prime.
    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}

pub fn solve(
    polynomials: &[Polynomial],
    options: &SolveOptions,
    primes: &mut PrimeSource,
    exchange: &mut ImageExchange,
    random: &mut Random,
    job: &Job,
) -> Result<Answer> {
    let equations = &IntegerSystem::new(polynomials)?;
    let rur_share = if options.triangular.is_some() { 0.6 } else { 1.0 };
    let mut answer = find_rur(equations, options, primes, exchange, &job.subtask(0.0..rur_share))?;
    answer.components.retain(|component| !options.simple || component.multiplicity == 1);
    let ring = Integers(job.subtask(rur_share..1.0));
    let mut converter = RurConverter { ring: &ring, primes, error_bits: options.error_bits };
    if options.irreducible {
        for component in std::mem::take(&mut answer.components) {
            answer.components.extend(converter.irreducible(component, random)?);
        }
    }
    for (form, group) in options.triangular_groups(&answer.components) {
        let sets: Vec<_> = group.iter().map(|component| &component.rur.set).collect();
        let lifts = options.strategy == Strategy::Lifting && group.iter().all(|component| component.multiplicity == 1);
        answer.triangular.extend(match lifts {
            true => converter.triangular_by_lifting(equations, &sets, form)?,
            false => converter.triangular(&sets, form)?,
        });
    }
    let is_proved =
        answer.certainty == Certainty::Proved && proves_conversions(&ring, equations, &answer, options, primes)?;
    Ok(Answer { certainty: Certainty::new(is_proved, options.error_bits), ..answer })
}

/// Proves the irreducible components and the triangular sets as the RUR was proved. That is possible for a set only if
/// it is an RUR itself: in the small form, with single points as fibres.
fn proves_conversions(
    ring: &Integers,
    equations: &IntegerSystem,
    answer: &Answer,
    options: &SolveOptions,
    primes: &mut PrimeSource,
) -> Result<bool> {
    let is_small = options.triangular == Some(TriangularForm::Small);
    let sets = answer.triangular.iter().map(|set| certify::as_rur(ring, set).filter(|_| is_small));
    let Some(sets) = sets.collect::<Option<Vec<_>>>() else { return Ok(false) };
    let components = answer.components.iter().filter(|_| options.irreducible).map(|component| &component.rur);
    for rur in sets.iter().chain(components) {
        if !certify::verify_rur(ring, equations, rur, primes)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The dimension, and for dimension 0 one component for each multiplicity.
fn find_rur(
    equations: &IntegerSystem,
    options: &SolveOptions,
    primes: &mut PrimeSource,
    exchange: &mut ImageExchange,
    job: &Job,
) -> Result<Answer> {
    for number in 0..MAX_ATTEMPTS {
        primes.prefer_transform_length(4 * equations.bezout_bound().min(1e4) as usize);
        let field = Fp::new(primes.draw(), &job.without_progress());
        // Stored images have the first candidate form that serves.
        let has_sparse_form = matches!(exchange, ImageExchange::Local);
        let attempt = Attempt { equations, options, number, has_sparse_form, field: &field, job };
        if let Some(answer) = attempt.run(primes, exchange)? {
            return Ok(answer);
        }
    }
    Err(Error::internal("the primes do not agree"))
}

/// One attempt at the answer, from one first prime. Its steps return `None` if a prime turns out to be unlucky.
struct Attempt<'a> {
    equations: &'a IntegerSystem,
    options: &'a SolveOptions,
    /// How many attempts came before.
    number: usize,
    has_sparse_form: bool,
    /// The field of the first prime.
    field: &'a Fp,
    job: &'a Job,
}

impl Attempt<'_> {
    fn run(&self, primes: &mut PrimeSource, exchange: &mut ImageExchange) -> Result<Option<Answer>> {
        let Self { equations, field, .. } = *self;
        let in_plane = |field: &Fp| plane_curves::solve(field, equations, &mut random_for(field));
        match plane_curves::suits(equations).then(|| in_plane(field)).transpose()?.flatten() {
            Some(components) if components.is_empty() => {
                let empty = Dimension { free_variables: None, max_degree: 3 * u64::from(equations.max_degree()) };
                let agrees = |field: &Fp| Ok(in_plane(field)?.is_some_and(|components| components.is_empty()));
                self.confirm_dimension(&empty, &agrees, primes)
            }
            Some(components) => self.solve_points(None, &components, primes, exchange),
            None => match self.solve_modulo(field, None, true)? {
                ModularSolution::Dimension(found) => {
                    let agrees = |field: &Fp| dimension::agrees(field, equations, &found, &mut random_for(field));
                    self.confirm_dimension(&found, &agrees, primes)
                }
                ModularSolution::Points(trace, components) => {
                    self.solve_points(Some(&trace), &components, primes, exchange)
                }
            },
        }
    }

    fn solve_modulo(&self, field: &Fp, preferred_form: Option<&[i64]>, is_traced: bool) -> Result<ModularSolution<Fp>> {
        let error_bits = Some(SHORTCUT_ERROR_BITS);
        let options = ModularOptions { preferred_form, error_bits, is_traced, has_sparse_form: self.has_sparse_form };
        Ok(modular::solve(field, self.equations.image(field), options, &mut random_for(field))?.solution)
    }

    /// Proves the dimension found modulo the first prime, or else confirms it by witnesses.
    fn confirm_dimension(
        &self,
        found: &Dimension,
        agrees: &(dyn Fn(&Fp) -> Result<bool> + Sync),
        primes: &mut PrimeSource,
    ) -> Result<Option<Answer>> {
        let equations = self.equations;
        let is_proved = certify::proves_dimension(self.field, equations, found.value())?;
        let is_accepted =
            is_proved || self.witnesses_agree(equations.basis_bad_bits(found.max_degree), agrees, primes)?;
        Ok(is_accepted.then(|| Answer::new(found.value(), Certainty::new(is_proved, self.options.error_bits))))
    }

    /// Reconstructs the RUR from the components modulo the first prime, and then proves or confirms it.
    fn solve_points(
        &self,
        trace: Option<&SolverTrace>,
        first: &[ModularComponent<Fp>],
        primes: &mut PrimeSource,
        exchange: &mut ImageExchange,
    ) -> Result<Option<Answer>> {
        let Some(weights) = trace.map_or(Some(&plane_curves::FORM[..]), |trace| trace.weights.as_deref()) else {
            return Ok(None);
        };
        let (pattern, saved_cycles) = (pattern(first), trace.map_or(0.0, SolverTrace::product_cycles));
        // At multiple points the RUR, which is that of the radical, is the smaller of the two.
        let has_matrix = saved_cycles >= RATIONAL_MATRIX_CYCLES && simple_point_count(&pattern).is_some();
        let matrix = has_matrix.then(|| RationalMatrix::new(saved_cycles));
        let problem = ReplayProblem { equations: self.equations, trace, weights, pattern, matrix };
        let Reconstructed::Done(mut blocks) = self.reconstruct(&problem, first, primes, exchange)? else {
            return Ok(None);
        };
        blocks.iter_mut().for_each(|block| make_primitive(std::slice::from_mut(block)));
        let ring = Integers(self.job.without_progress());
        let component = |(block, &(multiplicity, _)): (&Vec<Integer>, _)| {
            let set = SmallSet::unflatten(&ring, block.clone(), self.equations.variable_count);
            ExactComponent { multiplicity, rur: IntegerRur { form: MPoly::linear_form(&ring, weights), set } }
        };
        let components: Vec<ExactComponent> = blocks.iter().zip(&problem.pattern).map(component).collect();
        let is_proved = match simple_point_count(&problem.pattern) {
            Some(point_count) => self.proves_simple_points(&ring, &components[0].rur, point_count, primes)?,
            None => false,
        };
        if is_proved || self.confirms_points(&problem, &blocks, primes)? {
            return Ok(Some(Answer {
                components,
                ..Answer::new(0, Certainty::new(is_proved, self.options.error_bits))
            }));
        }
        exchange.enable_audit();
        Ok(None)
    }

    /// A candidate RUR, with one block for each component, by lifting or by the multimodular method.
    fn reconstruct(
        &self,
        problem: &ReplayProblem,
        first: &[ModularComponent<Fp>],
        primes: &mut PrimeSource,
        exchange: &mut ImageExchange,
    ) -> Result<Reconstructed> {
        let Self { equations, field, job, .. } = *self;
        let (weights, subtask) = (problem.weights, job.subtask(0.0..0.8));
        let uses_lifting =
            simple_point_count(&problem.pattern).is_some_and(|point_count| match self.options.strategy {
                Strategy::Auto => {
                    newton_system::is_cheaper_than_replay(equations, 0, point_count, problem.cycles(), job)
                }
                strategy => strategy == Strategy::Lifting,
            });
        if uses_lifting {
            return lifting::lift_rur(equations, weights, field, &first[0].points, primes, &subtask);
        }
        // The `Debug` text of this pair is hashed into stored image files. It must stay exactly that of a `Vec<i64>`
        // and a `Vec` of pairs of numbers, such as `([0, 1], [(1, 4)])`: a named type would invalidate those files.
        let description: (Vec<i64>, &Vec<(usize, usize)>) = (weights.to_vec(), &problem.pattern);
        exchange.reconstruct(problem, &description, (field.word, image(field, first)), primes, &subtask)
    }

    /// Whether the RUR is proved to give all solutions. The proof is attempted only if it is asked for or cheap.
    fn proves_simple_points(
        &self,
        ring: &Integers,
        rur: &IntegerRur,
        point_count: usize,
        primes: &mut PrimeSource,
    ) -> Result<bool> {
        Ok((self.options.certify || certify::is_cheap_to_verify(self.equations, &rur.set))
            && certify::is_bounded(self.field, self.equations, point_count)?
            && certify::verify_rur(ring, self.equations, rur, primes)?)
    }

    /// Whether every witness has the same form and multiplicities as the first prime, and an RUR congruent to `blocks`.
    fn confirms_points(
        &self,
        problem: &ReplayProblem,
        blocks: &[Vec<Integer>],
        primes: &mut PrimeSource,
    ) -> Result<bool> {
        let agrees = |field: &Fp| {
            let components = match problem.trace {
                None => problem.components(field)?,
                Some(first) => match self.solve_modulo(field, Some(problem.weights), false)? {
                    ModularSolution::Points(trace, components) if trace.weights == first.weights => Some(components),
                    _ => None,
                },
            };
            let Some(components) = components else { return Ok(false) };
            Ok(pattern(&components) == problem.pattern
                && blocks
                    .iter()
                    .zip(image(field, &components).blocks)
                    .all(|(block, image)| is_congruent(block, field.word, &image)))
        };
        self.witnesses_agree(self.bad_bits(&problem.pattern, blocks), &agrees, primes)
    }

    /// The bits of an integer that is divisible by every prime at which a wrong candidate can pass. They account for
    /// the denominator of a missing point, the remainder from substituting the candidate, and, as an estimate, changes
    /// of multiplicity.
    fn bad_bits(&self, pattern: &MultiplicityPattern, blocks: &[Vec<Integer>]) -> f64 {
        let height = self.equations.height_bound();
        let degree_sum = self.degree_sum_bound();
        let total = pattern.iter().map(|(multiplicity, points)| multiplicity * points).sum::<usize>() as f64;
        let max_multiplicity = pattern.last().map_or(1, |&(multiplicity, _)| multiplicity) as f64;
        let remainder_bits = 2.0 * degree_sum * (total + 1.0) * (f64::from(max_bits(blocks.iter().flatten())) + 64.0);
        let multiplicity_bits = match simple_point_count(pattern) {
            Some(_) => 0.0,
            None => 8.0 * total * max_multiplicity * degree_sum * height,
        };
        height + remainder_bits + multiplicity_bits
    }

    /// A bound on the sum of the degrees of as many equations as there are unknowns.
    fn degree_sum_bound(&self) -> f64 {
        self.equations.variable_count as f64 * f64::from(self.equations.max_degree())
    }

    /// Whether `agrees` holds at as many fresh primes as `bad_bits` requires.
    fn witnesses_agree(
        &self,
        bad_bits: f64,
        agrees: &(dyn Fn(&Fp) -> Result<bool> + Sync),
        primes: &mut PrimeSource,
    ) -> Result<bool> {
        let Self { equations, job, .. } = *self;
        primes.prefer_transform_length(1);
        let count = error_bounds::witness_count(self.options.error_bits, bad_bits, self.number, primes);
        let witnesses = primes.draw_many(count, job)?;
        let verdicts = job
            .subtask(0.8..1.0)
            .map(witnesses.len(), 1e4 * equations.bezout_bound(), |i, job| agrees(&Fp::new(witnesses[i], job)))?;
        Ok(!verdicts.contains(&false))
    }
}
