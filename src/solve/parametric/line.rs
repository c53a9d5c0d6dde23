//! The answer along a line in the space of parameters, as rational functions of one variable: by Lagrange interpolation
//! and rational reconstruction with early termination, unless [`series`] lifts it.

use rand::{Rng, SeedableRng};

use super::fibre::{ParametricProblem, ReferenceFibre};
use super::rational_functions::{
    EXTRA_SAMPLES, Line, LineSolution, MAX_MISSES, MIN_SAMPLES, max_samples, point_on, reconstruct_fractions,
};
use super::series;
use crate::arith::Random;
use crate::linalg::MatrixKernels;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::solve::TriangularForm;

/// The blocks at one value of the line's parameter, or `None` if that value is unlucky.
pub type Sampler<'a, E> = dyn Fn(&E, &mut Random) -> Result<Option<Vec<Vec<E>>>> + Sync + 'a;

/// How many samples a line takes: for the answer, and for the small form if monic sets are computed from it.
#[derive(Clone, Copy)]
pub struct SampleCounts {
    pub answer: usize,
    small_form: usize,
}

impl SampleCounts {
    pub const MIN: Self = Self { answer: MIN_SAMPLES, small_form: MIN_SAMPLES };
}

/// How many samples the reconstruction of these rational functions takes.
pub fn samples_needed<E>(solution: &[Vec<Vec<E>>]) -> usize {
    let coefficient_count =
        |block: &Vec<Vec<E>>| block.iter().map(Vec::len).max().unwrap_or(1) + block[block.len() - 1].len();
    solution.iter().map(|block| coefficient_count(block) + EXTRA_SAMPLES - 1).max().unwrap_or(MIN_SAMPLES)
}

/// Computes the answer over one finite field, on lines and on grids, from fibres that have the reference's shape.
pub struct Interpolator<'a, F> {
    pub field: &'a F,
    pub problem: &'a ParametricProblem,
    pub reference: &'a ReferenceFibre,
    pub random: Random,
}

impl<F: MatrixKernels> Interpolator<'_, F> {
    /// The answer on a line. `samples` says how many to try first, and is updated to how many were needed. `None` if
    /// the reference fibre or the line is unlucky, or the field has too few elements.
    pub fn solve_on_line(&mut self, line: &Line<F>, samples: &mut SampleCounts) -> Result<Option<LineSolution<F>>> {
        let Self { field, problem, reference, .. } = *self;
        let lifted = series::solve_by_lifting(field, problem, reference, line, samples.answer, &mut self.random)?;
        let solution = match lifted {
            None => self.solve_by_sampling(line, samples)?,
            solution => solution,
        };
        samples.answer = solution.as_deref().map_or(samples.answer, samples_needed);
        Ok(solution)
    }

    /// The answer on a line, from fibres at random points. Monic sets have far higher degrees than the small form, so
    /// the small form is interpolated first, and the samples of the monic sets come from its values without solving.
    fn solve_by_sampling(&mut self, line: &Line<F>, samples: &mut SampleCounts) -> Result<Option<LineSolution<F>>> {
        let Self { field, problem, reference, .. } = *self;
        let sampler = |form| {
            move |s: &F::Elem, random: &mut Random| {
                let fibre = problem.replay(field, reference, &point_on(field, line, s), random)?;
                fibre.map(|fibre| problem.blocks_in_form(field, &fibre, form)).transpose()
            }
        };
        if problem.triangular != Some(TriangularForm::Monic)
            || problem.polynomials_per_set < 2
            || reference.shape.degrees.is_empty()
        {
            return self.interpolate_samples(samples.answer, reference.cycles(), &sampler(problem.triangular));
        }
        let Some(small) =
            self.interpolate_samples(samples.small_form, reference.cycles(), &sampler(Some(TriangularForm::Small)))?
        else {
            return Ok(None);
        };
        samples.small_form = samples_needed(&small);
        let matrices: Vec<_> = small
            .iter()
            .map(|block| field.matrix(&block.iter().map(Vec::as_slice).collect::<Vec<_>>(), samples.small_form))
            .collect();
        let len = samples.small_form;
        self.interpolate_samples(samples.answer, reference.cycles() / 8.0, &|s, _| {
            let powers = dense::powers(field, s.clone(), len)?;
            let values =
                |(matrix, block): (_, &Vec<_>)| field.apply(matrix, &powers).into_iter().take(block.len()).collect();
            problem.monic_blocks(field, &reference.shape, matrices.iter().zip(&small).map(values).collect())
        })
    }

    /// Samples `count` random nodes, and half as many again until rational reconstruction succeeds. One sample takes
    /// about `cycles` processor cycles.
    pub fn interpolate_samples(
        &mut self,
        mut count: usize,
        cycles: f64,
        sample: &Sampler<F::Elem>,
    ) -> Result<Option<LineSolution<F>>> {
        let field = self.field;
        let mut tried = Vec::new();
        // The lucky values among those tried, and the blocks at each.
        let mut nodes = Vec::new();
        let mut values: Vec<Vec<Vec<F::Elem>>> = Vec::new();
        loop {
            let entries: usize = values.iter().take(1).flatten().map(Vec::len).sum();
            field.job().reserve(3.0 * size_of::<F::Elem>() as f64 * count as f64 * (count + entries) as f64)?;
            while nodes.len() < count {
                if tried.len() > 2 * nodes.len() + MAX_MISSES {
                    return Ok(None);
                }
                let start = tried.len();
                let seed = self.random.random::<u64>();
                while tried.len() < start + count - nodes.len() {
                    field.job().check()?;
                    let s = field.random(&mut self.random);
                    tried.extend((!tried.contains(&s)).then_some(s));
                }
                field.job().count("sample", tried.len() - start);
                let found = field.job().without_progress().map(tried.len() - start, cycles, |i, _| {
                    sample(&tried[start + i], &mut Random::seed_from_u64(seed ^ i as u64))
                })?;
                for (s, blocks) in tried[start..].iter().zip(found).filter_map(|(s, blocks)| Some((s, blocks?))) {
                    nodes.push(s.clone());
                    values.push(blocks);
                }
            }
            let (modulus, matrix) = lagrange_matrix(field, &nodes)?;
            let entry = |b: usize, k: usize| {
                let mut residue =
                    field.apply(&matrix, &values.iter().map(|blocks| blocks[b][k].clone()).collect::<Vec<_>>());
                field.trim(&mut residue);
                field.job().check().map(|()| residue)
            };
            let block = |(b, entries): (usize, &Vec<F::Elem>)| (0..entries.len()).map(|k| entry(b, k)).collect();
            let residues = values[0].iter().enumerate().map(block).collect::<Result<_>>()?;
            if let Some(solution) = reconstruct_fractions(field, modulus, residues, &mut self.random)? {
                return Ok(Some(solution));
            } else if count >= max_samples(field) {
                return Ok(None);
            }
            count = max_samples(field).min(count + count / 2);
        }
    }
}

/// The polynomial that vanishes at the nodes, and the matrix that takes values there to coefficients.
fn lagrange_matrix<F: MatrixKernels>(field: &F, nodes: &[F::Elem]) -> Result<(Poly<F>, F::Matrix)> {
    let modulus = dense::product(field, nodes.iter().map(|s| vec![field.neg(s), field.one()]))?;
    // Synthetic division: row k holds the k-th coefficient from the top of each quotient of the modulus by x - node.
    // Horner's rule evaluates each quotient at its node, which gives the modulus's derivative there.
    let mut rows = vec![vec![field.one(); nodes.len()]];
    let mut derivatives = rows[0].clone();
    for c in modulus[1..nodes.len()].iter().rev() {
        field.job().check()?;
        let mut next = rows[rows.len() - 1].clone();
        field.mul_entries(&mut next, nodes);
        field.add_scaled(&mut next, c, &rows[0]);
        field.mul_entries(&mut derivatives, nodes);
        field.add_scaled(&mut derivatives, &field.one(), &next);
        rows.push(next);
    }
    let weights = derivatives.iter().map(|derivative| field.inv(derivative)).collect::<Result<Vec<_>>>()?;
    for row in &mut rows {
        field.job().check()?;
        field.mul_entries(row, &weights);
    }
    Ok((modulus, field.matrix(&rows.iter().rev().map(Vec::as_slice).collect::<Vec<_>>(), nodes.len())))
}
