//! Sparse interpolation of the answer in many parameters, at a cost that follows its number of terms.
//!
//! The denominators come first. On the line from a fixed base point to any other, rational reconstruction gives their
//! values there, relative to those at the base (Kaltofen and Trager's black box). Their coprime parts are interpolated
//! from those values. Each numerator in lowest terms is then a polynomial, whose value at a point takes one fibre and
//! no line. Last, the entries of a block are brought to their common denominator.

use std::iter::repeat_n;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rand::{Rng, SeedableRng};

use super::denominators::{CoprimeBase, DenominatorPattern};
use super::fibre::random_point;
use super::line::{Interpolator, SampleCounts};
use super::rational_functions::{LineSolution, point_on};
use crate::arith::{Field, Fp, Random, Ring};
use crate::linalg::MatrixKernels;
use crate::mpoly::MPoly;
use crate::mpoly::interpolation::{BlackBox, Bounds, Inputs, interpolate, pointwise, with_supports};
use crate::poly::dense::{self, Poly, degree};
use crate::poly::smooth_group::Logarithms;
use crate::runtime::{Job, Result};

/// For each block, its entries as polynomials in the parameters.
pub type Blocks<R> = Vec<Vec<MPoly<R>>>;

/// What the first prime shows, and the others reuse.
pub struct SparsePlan {
    pattern: DenominatorPattern,
    block_lens: Vec<usize>,
    part_supports: Vec<MPoly<Fp>>,
    numerator_supports: Vec<MPoly<Fp>>,
}

pub enum SparseOutcome<R: Ring> {
    Found(Box<SparsePlan>, Blocks<R>),
    /// The denominators have so many terms that lines on a grid cost less.
    Dense,
    Unlucky,
}

impl SparsePlan {
    /// The blocks over their common denominators, from the numerators in lowest terms.
    fn blocks<F: Field>(&self, field: &F, parts: &[MPoly<F>], numerators: Vec<MPoly<F>>) -> Result<Option<Blocks<F>>> {
        let mut entries =
            numerators.into_iter().zip(self.pattern.denominator_of.iter().map(|&k| &self.pattern.exponents[k]));
        let mut shortest_first: Vec<usize> = (0..parts.len()).collect();
        shortest_first.sort_by_key(|&part| parts[part].len());
        let mut blocks: Blocks<F> = Vec::new();
        for &len in &self.block_lens {
            let block: Vec<_> = entries.by_ref().take(len).collect();
            let common = |part: usize| block.iter().map(|(_, exponents)| exponents[part]).max().unwrap_or(0);
            let common: Vec<usize> = (0..parts.len()).map(common).collect();
            let expanded = |index: usize, _: &Job| {
                let (numerator, exponents) = &block[index];
                let mut factors = shortest_first.iter().flat_map(|&k| repeat_n(&parts[k], common[k] - exponents[k]));
                factors.try_fold(numerator.clone(), |product, part| product.mul(field, part))
            };
            let longest = block.iter().map(|(numerator, _)| numerator.len()).max().unwrap_or(0);
            let cycles = 50.0 * longest as f64 * parts.iter().map(MPoly::len).sum::<usize>() as f64;
            blocks.push(field.job().without_progress().map(len, cycles, expanded)?);
        }
        Ok(blocks.iter().all(|block| !block[block.len() - 1].is_zero()).then_some(blocks))
    }
}

impl<F: MatrixKernels> Interpolator<'_, F> {
    fn parameter_count(&self) -> usize {
        self.problem.family.parameter_count
    }

    fn splits_denominators(&self) -> bool {
        self.field.characteristic() > self.problem.family.unlucky_degree().min(1e9)
    }

    /// The inputs of a black box that gets the point itself, and then the values of some polynomials there.
    fn inputs(&self, polynomials: &[MPoly<F>]) -> Inputs<F::Elem> {
        let (field, count) = (self.field, self.parameter_count());
        let variables = (0..count).map(|variable| MPoly::from_dense(field, count, variable, dense::variable(field)));
        Inputs::of(count, &variables.chain(polynomials.iter().cloned()).collect::<Vec<_>>())
    }

    /// The answer on a random line, which is parallel to an axis if one is given.
    fn on_random_line(&mut self, axis: Option<usize>) -> Result<Option<LineSolution<F>>> {
        let (field, count) = (self.field, self.parameter_count());
        let len = |variable| 1 + usize::from(axis.is_none_or(|axis| axis == variable));
        let line: Vec<_> =
            (0..count).map(|v| dense::trimmed(field, random_point(field, len(v), &mut self.random))).collect();
        self.solve_on_line(&line, &mut { SampleCounts::MIN })
    }

    /// The greatest total degree in the answer, with its denominators cleared.
    pub fn total_degree(&mut self) -> Result<Option<usize>> {
        Ok(self.on_random_line(None)?.and_then(|solution| solution.iter().flatten().map(|entry| degree(entry)).max()))
    }

    /// The plan without supports, and bounds on the parts and on the entries.
    fn survey(&mut self) -> Result<Option<(SparsePlan, [Bounds; 2])>> {
        let (field, splits) = (self.field, self.splits_denominators());
        let degrees = |pattern: &DenominatorPattern| {
            // Parts that are not squarefree may split differently on a line that is parallel to an axis.
            let whole = |exponents: &Vec<usize>| exponents.iter().zip(&pattern.part_degrees).map(|(e, d)| e * d).sum();
            let part = if splits {
                pattern.part_degrees.iter().copied().max()
            } else {
                pattern.exponents.iter().map(whole).max()
            };
            [part.unwrap_or(0), pattern.numerator_degree]
        };
        let Some(general) = self.on_random_line(None)? else { return Ok(None) };
        let pattern = DenominatorPattern::new(field, &general, splits)?;
        let mut bounds = degrees(&pattern).map(|total| Bounds { degrees: Vec::new(), total: total as u64 });
        for axis in 0..self.parameter_count() {
            let Some(solution) = self.on_random_line(Some(axis))? else { return Ok(None) };
            let on_axis = degrees(&DenominatorPattern::new(field, &solution, splits)?);
            bounds.iter_mut().zip(on_axis).for_each(|(bounds, degree)| bounds.degrees.push(degree as u32));
        }
        let block_lens = general.iter().map(Vec::len).collect();
        Ok(Some((
            SparsePlan { pattern, block_lens, part_supports: Vec::new(), numerator_supports: Vec::new() },
            bounds,
        )))
    }

    /// The parts of the denominators, by `method`. It fails once more than `lines_left` lines have been taken.
    fn denominators(
        &mut self,
        plan: &SparsePlan,
        lines_left: &AtomicUsize,
        method: impl FnOnce(&BlackBox<F>, &mut Random) -> Result<Option<Vec<MPoly<F>>>>,
    ) -> Result<Option<Vec<MPoly<F>>>> {
        let DenominatorPattern { part_degrees, probes, probe_samples, .. } = &plan.pattern;
        if part_degrees.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let Self { field, problem, reference, .. } = *self;
        let (base, splits) =
            (random_point(field, self.parameter_count(), &mut self.random), self.splits_denominators());
        let seed = self.random.random();
        let map = pointwise(|point: &[F::Elem]| {
            if lines_left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err() {
                return Ok(None);
            }
            let line: Vec<_> = base.iter().zip(point).map(|(a, b)| vec![a.clone(), field.sub(b, a)]).collect();
            let sample = |s: &F::Elem, random: &mut Random| {
                let Some(fibre) = problem.replay(field, reference, &point_on(field, &line, s), random)? else {
                    return Ok(None);
                };
                let entries = problem.blocks(field, &fibre)?.concat();
                Ok(Some(probes.iter().map(|&probe| vec![entries[probe].clone(), field.one()]).collect()))
            };
            let mut own = Interpolator { field, problem, reference, random: Random::seed_from_u64(seed) };
            let Some(solution) = own.interpolate_samples(*probe_samples, 0.0, &sample)? else { return Ok(None) };
            let mut found = CoprimeBase::new(field, splits);
            solution.iter().try_for_each(|probe| found.refine(&probe[1]).map(drop))?;
            let has_degrees = found.parts.iter().map(|f| degree(f)).eq(part_degrees.iter().copied());
            if !has_degrees || found.parts.iter().any(|f| field.is_zero(&f[0])) {
                return Ok(None);
            }
            let ratio = |f: &Poly<F>| Ok(field.mul(&dense::evaluate(field, f, &field.one()), &field.inv(&f[0])?));
            found.parts.iter().map(ratio).collect::<Result<_>>().map(Some)
        });
        let (inputs, cycles) = (self.inputs(&[]), reference.cycles() * *probe_samples as f64);
        method(&BlackBox::new(field, &inputs, part_degrees.len(), &map, cycles), &mut self.random)
    }

    /// The numerators of all entries in lowest terms, by `method`.
    fn numerators(
        &mut self,
        plan: &SparsePlan,
        denominators: &[MPoly<F>],
        method: impl FnOnce(&BlackBox<F>, &mut Random) -> Result<Option<Vec<MPoly<F>>>>,
    ) -> Result<Option<Vec<MPoly<F>>>> {
        let Self { field, problem, reference, .. } = *self;
        let (seed, inputs) = (self.random.random(), self.inputs(denominators));
        let map = pointwise(|values: &[F::Elem]| {
            let (point, part_values) = values.split_at(problem.family.parameter_count);
            field.job().count("sample", 1);
            let Some(fibre) = problem.replay(field, reference, point, &mut Random::seed_from_u64(seed))? else {
                return Ok(None);
            };
            let denominator = |exponents: &Vec<usize>| {
                let factors = part_values.iter().zip(exponents).flat_map(|(value, &e)| repeat_n(value, e));
                factors.fold(field.one(), |product, value| field.mul(&product, value))
            };
            let scales: Vec<_> = plan.pattern.exponents.iter().map(denominator).collect();
            let blocks = problem.blocks(field, &fibre)?;
            let entries = blocks.iter().flatten().zip(&plan.pattern.denominator_of);
            Ok(Some(entries.map(|(entry, &index)| field.mul(entry, &scales[index])).collect()))
        });
        let black_box = BlackBox::new(field, &inputs, plan.block_lens.iter().sum(), &map, reference.cycles());
        method(&black_box, &mut self.random)
    }

    /// The answer, with nothing known of its supports.
    pub fn interpolate_sparsely(&mut self, logarithms: Option<&dyn Logarithms<F::Elem>>) -> Result<SparseOutcome<F>> {
        let Some((mut plan, [part_bounds, entry_bounds])) = self.survey()? else { return Ok(SparseOutcome::Unlucky) };
        let within = |bounds| {
            move |black_box: &BlackBox<F>, random: &mut Random| {
                Ok(interpolate(black_box, bounds, 0.0, logarithms, random)?.map(|found| found.polynomials))
            }
        };
        // Lines on a grid take about two samples for each monomial, and the numerators here at most one.
        let lines_left = AtomicUsize::new((entry_bounds.point_count() / plan.pattern.probe_samples as f64) as usize);
        let Some(denominators) = self.denominators(&plan, &lines_left, within(&part_bounds))? else {
            return Ok(if lines_left.into_inner() == 0 { SparseOutcome::Dense } else { SparseOutcome::Unlucky });
        };
        let Some(numerators) = self.numerators(&plan, &denominators, within(&entry_bounds))? else {
            return Ok(SparseOutcome::Unlucky);
        };
        [plan.part_supports, plan.numerator_supports] =
            [&denominators, &numerators].map(|all| all.iter().map(|f| f.map_nonzero(|_| 1)).collect());
        let Some(blocks) = plan.blocks(self.field, &denominators, numerators)? else {
            return Ok(SparseOutcome::Unlucky);
        };
        self.field.job().count("sparse answer", 1);
        Ok(SparseOutcome::Found(Box::new(plan), blocks))
    }

    /// The answer at another prime, with the supports that the first has shown.
    pub fn interpolate_with(&mut self, plan: &SparsePlan) -> Result<Option<Blocks<F>>> {
        let known =
            |supports| move |black_box: &BlackBox<F>, random: &mut Random| with_supports(black_box, supports, random);
        let Some(parts) = self.denominators(plan, &AtomicUsize::new(usize::MAX), known(&plan.part_supports[..]))?
        else {
            return Ok(None);
        };
        let numerators = self.numerators(plan, &parts, known(&plan.numerator_supports[..]))?;
        numerators.map_or(Ok(None), |numerators| plan.blocks(self.field, &parts, numerators))
    }
}
