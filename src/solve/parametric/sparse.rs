//! Sparse interpolation of the answer in many parameters, at a cost that follows its number of terms.
//!
//! The denominators come first. On the line from a fixed base point to any other, rational reconstruction gives their
//! values there, relative to those at the base (Kaltofen and Trager's black box). Their squarefree parts are interpolated
//! from those values. Each numerator is then a polynomial, whose value at a point takes one fibre and no line.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rand::{Rng, SeedableRng};

use super::fibre::random_point;
use super::line::{Interpolator, SampleCounts, samples_needed};
use super::rational_functions::{LineSolution, point_on};
use crate::arith::{Fp, Random, Ring};
use crate::linalg::MatrixKernels;
use crate::mpoly::MPoly;
use crate::mpoly::interpolation::{BlackBox, Bounds, Inputs, interpolate, pointwise, with_supports};
use crate::poly::dense::{self, Poly, degree};
use crate::poly::smooth_group::Logarithms;
use crate::runtime::Result;

/// For each block, its entries as polynomials in the parameters.
pub type Blocks<R> = Vec<Vec<MPoly<R>>>;

/// A squarefree part of a block's denominator.
#[derive(Clone, Copy, PartialEq)]
struct Part {
    block: usize,
    exponent: usize,
    degree: usize,
}

/// What the first prime shows, and the others reuse.
pub struct SparsePlan {
    parts: Vec<Part>,
    /// The samples that a line takes.
    line_samples: usize,
    block_lens: Vec<usize>,
    part_supports: Vec<MPoly<Fp>>,
}

pub enum SparseOutcome<R: Ring> {
    Found(SparsePlan, Blocks<R>),
    /// The denominators have so many terms that lines on a grid cost less.
    Dense,
    Unlucky,
}

/// The squarefree parts of the denominators on a line. Where a derivative could vanish, denominators stay whole.
fn parts<F: MatrixKernels>(field: &F, solution: &LineSolution<F>, splits: bool) -> Result<Vec<(Part, Poly<F>)>> {
    let mut parts = Vec::new();
    for (block, denominator) in solution.iter().filter_map(|entries| entries.last()).enumerate() {
        let found =
            if splits { dense::squarefree_decomposition(field, denominator)? } else { vec![(denominator.clone(), 1)] };
        let nonconstant = found.into_iter().filter(|(f, _)| f.len() > 1);
        parts.extend(nonconstant.map(|(f, exponent)| (Part { block, exponent, degree: degree(&f) }, f)));
    }
    Ok(parts)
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
        let degrees = |solution: &LineSolution<F>| {
            let mut radical_degrees = vec![0; solution.len()];
            parts(field, solution, splits)?.iter().for_each(|(part, _)| radical_degrees[part.block] += part.degree);
            let entry_degrees = solution.iter().flatten().map(|entry| degree(entry));
            field
                .job()
                .check()
                .map(|()| [radical_degrees.into_iter().max(), entry_degrees.max()].map(|d| d.unwrap_or(0)))
        };
        let Some(general) = self.on_random_line(None)? else { return Ok(None) };
        let mut bounds = degrees(&general)?.map(|total| Bounds { degrees: Vec::new(), total: total as u64 });
        for axis in 0..self.parameter_count() {
            let Some(solution) = self.on_random_line(Some(axis))? else { return Ok(None) };
            bounds.iter_mut().zip(degrees(&solution)?).for_each(|(bounds, degree)| bounds.degrees.push(degree as u32));
        }
        let plan = SparsePlan {
            parts: parts(field, &general, splits)?.into_iter().map(|(part, _)| part).collect(),
            line_samples: samples_needed(&general),
            block_lens: general.iter().map(Vec::len).collect(),
            part_supports: Vec::new(),
        };
        Ok(Some((plan, bounds)))
    }

    /// The parts of the denominators, by `method`. It fails once more than `lines_left` lines have been taken.
    fn denominators(
        &mut self,
        plan: &SparsePlan,
        lines_left: &AtomicUsize,
        method: impl FnOnce(&BlackBox<F>, &mut Random) -> Result<Option<Vec<MPoly<F>>>>,
    ) -> Result<Option<Vec<MPoly<F>>>> {
        if plan.parts.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let Self { field, problem, reference, .. } = *self;
        let (base, splits) =
            (random_point(field, self.parameter_count(), &mut self.random), self.splits_denominators());
        let weights: Vec<_> = plan.block_lens.iter().map(|&len| random_point(field, len, &mut self.random)).collect();
        let seed = self.random.random();
        let map = pointwise(|point: &[F::Elem]| {
            if lines_left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err() {
                return Ok(None);
            }
            let line: Vec<_> = base.iter().zip(point).map(|(a, b)| vec![a.clone(), field.sub(b, a)]).collect();
            // A random combination of a block's entries has their common denominator.
            let combine = |(block, weights): (&Vec<F::Elem>, &Vec<F::Elem>)| {
                let mut sum = field.zero();
                block.iter().zip(weights).for_each(|(entry, weight)| field.add_product(&mut sum, entry, weight));
                vec![sum, field.one()]
            };
            let sample = |s: &F::Elem, random: &mut Random| {
                let Some(fibre) = problem.replay(field, reference, &point_on(field, &line, s), random)? else {
                    return Ok(None);
                };
                Ok(Some(problem.blocks(field, &fibre)?.iter().zip(&weights).map(combine).collect()))
            };
            let mut own = Interpolator { field, problem, reference, random: Random::seed_from_u64(seed) };
            let Some(solution) = own.interpolate_samples(plan.line_samples, 0.0, &sample)? else { return Ok(None) };
            let found = parts(field, &solution, splits)?;
            if !found.iter().map(|(part, _)| part).eq(&plan.parts) || found.iter().any(|(_, f)| field.is_zero(&f[0])) {
                return Ok(None);
            }
            let ratio =
                |(_, f): &(Part, Poly<F>)| Ok(field.mul(&dense::evaluate(field, f, &field.one()), &field.inv(&f[0])?));
            found.iter().map(ratio).collect::<Result<_>>().map(Some)
        });
        let (inputs, cycles) = (self.inputs(&[]), reference.cycles() * plan.line_samples as f64);
        method(&BlackBox::new(field, &inputs, plan.parts.len(), &map, cycles), &mut self.random)
    }

    /// All entries times their denominators, by `method`.
    fn numerators(
        &mut self,
        plan: &SparsePlan,
        denominators: &[MPoly<F>],
        method: impl FnOnce(&BlackBox<F>, &mut Random) -> Result<Option<Vec<MPoly<F>>>>,
    ) -> Result<Option<Blocks<F>>> {
        let Self { field, problem, reference, .. } = *self;
        let (seed, inputs) = (self.random.random(), self.inputs(denominators));
        let map = pointwise(|values: &[F::Elem]| {
            let (point, part_values) = values.split_at(problem.family.parameter_count);
            field.job().count("sample", 1);
            let Some(fibre) = problem.replay(field, reference, point, &mut Random::seed_from_u64(seed))? else {
                return Ok(None);
            };
            let mut blocks = problem.blocks(field, &fibre)?;
            for (part, value) in plan.parts.iter().zip(part_values) {
                field.scale(&mut blocks[part.block], &field.pow(value, &part.exponent.into())?);
            }
            Ok(Some(blocks.concat()))
        });
        let black_box = BlackBox::new(field, &inputs, plan.block_lens.iter().sum(), &map, reference.cycles());
        let Some(mut entries) = method(&black_box, &mut self.random)?.map(Vec::into_iter) else { return Ok(None) };
        let blocks: Blocks<F> = plan.block_lens.iter().map(|&len| entries.by_ref().take(len).collect()).collect();
        Ok(blocks.iter().all(|block| !block[block.len() - 1].is_zero()).then_some(blocks))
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
        let lines_left = AtomicUsize::new((entry_bounds.point_count() / plan.line_samples as f64) as usize);
        let Some(denominators) = self.denominators(&plan, &lines_left, within(&part_bounds))? else {
            return Ok(if lines_left.into_inner() == 0 { SparseOutcome::Dense } else { SparseOutcome::Unlucky });
        };
        let Some(blocks) = self.numerators(&plan, &denominators, within(&entry_bounds))? else {
            return Ok(SparseOutcome::Unlucky);
        };
        plan.part_supports = denominators.iter().map(|f| f.map_nonzero(|_| 1)).collect();
        self.field.job().count("sparse answer", 1);
        Ok(SparseOutcome::Found(plan, blocks))
    }

    /// The answer at another prime, given the supports of all its entries.
    pub fn interpolate_with(&mut self, plan: &SparsePlan, supports: &[MPoly<Fp>]) -> Result<Option<Blocks<F>>> {
        let known =
            |supports| move |black_box: &BlackBox<F>, random: &mut Random| with_supports(black_box, supports, random);
        match self.denominators(plan, &AtomicUsize::new(usize::MAX), known(&plan.part_supports[..]))? {
            Some(denominators) => self.numerators(plan, &denominators, known(supports)),
            None => Ok(None),
        }
    }
}
