//! The answer along a line of the parameter space, as fractions in the line's own parameter.

use rand::{Rng, SeedableRng};

use super::fibre::{Model, Problem};
use super::rational_functions::{Curve, LEAST_SAMPLES, Line, MARGIN, MOST_MISSES, fractions, most_samples, point_on};
use super::series;
use crate::arith::Random;
use crate::linalg::MatrixKernels;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::solve::TriangularForm;

/// The blocks at one value of the line's parameter, unless that is unlucky.
type Sampler<'a, E> = dyn Fn(&E, &mut Random) -> Result<Option<Vec<Vec<E>>>> + Sync + 'a;

/// How many samples a line takes for the answer, and for the small form on the way to it.
#[derive(Clone, Copy)]
pub struct Samples {
    pub wanted: usize,
    small: usize,
}

impl Samples {
    pub const LEAST: Self = Self { wanted: LEAST_SAMPLES, small: LEAST_SAMPLES };
}

fn samples_needed<E>(curve: &[Vec<Vec<E>>]) -> usize {
    let needs = |block: &Vec<Vec<E>>| block.iter().map(Vec::len).max().unwrap_or(1) + block[block.len() - 1].len();
    curve.iter().map(|block| needs(block) + MARGIN - 1).max().unwrap_or(LEAST_SAMPLES)
}

pub struct Walker<'a, F> {
    pub field: &'a F,
    pub problem: &'a Problem,
    pub model: &'a Model,
    pub random: Random,
}

impl<F: MatrixKernels> Walker<'_, F> {
    /// `samples` says how many to try first, and becomes how many were needed. `None` if the model or the line is unlucky,
    /// or the field has too few elements.
    pub fn along(&mut self, line: &Line<F>, samples: &mut Samples) -> Result<Option<Curve<F>>> {
        let curve = match series::lifted(self.field, self.problem, self.model, line, samples.wanted, &mut self.random)?
        {
            None => self.sampled(line, samples)?,
            curve => curve,
        };
        samples.wanted = curve.as_deref().map_or(samples.wanted, samples_needed);
        Ok(curve)
    }

    /// Monic sets have far higher degrees than the small form, so only that is solved for, and its values give theirs.
    fn sampled(&mut self, line: &Line<F>, samples: &mut Samples) -> Result<Option<Curve<F>>> {
        let (field, problem, model) = (self.field, self.problem, self.model);
        let solved = |form| {
            move |s: &F::Elem, random: &mut Random| {
                let fibre = problem.follow(field, model, &point_on(field, line, s), random)?;
                fibre.map(|fibre| problem.blocks_in(field, &fibre, form)).transpose()
            }
        };
        if problem.triangular != Some(TriangularForm::Monic) || problem.levels < 2 || model.shape.degrees.is_empty() {
            return self.interpolated(samples.wanted, model.cycles(), &solved(problem.triangular));
        }
        let Some(small) = self.interpolated(samples.small, model.cycles(), &solved(Some(TriangularForm::Small)))?
        else {
            return Ok(None);
        };
        samples.small = samples_needed(&small);
        let matrices: Vec<_> = small
            .iter()
            .map(|block| field.matrix(&block.iter().map(Vec::as_slice).collect::<Vec<_>>(), samples.small))
            .collect();
        let len = samples.small;
        self.interpolated(samples.wanted, model.cycles() / 8.0, &|s, _| {
            let powers = dense::powers(field, s.clone(), len)?;
            let values =
                |(matrix, block): (_, &Vec<_>)| field.apply(matrix, &powers).into_iter().take(block.len()).collect();
            problem.monic_blocks(field, &model.shape, matrices.iter().zip(&small).map(values).collect())
        })
    }

    fn interpolated(&mut self, mut count: usize, cycles: f64, sample: &Sampler<F::Elem>) -> Result<Option<Curve<F>>> {
        let field = self.field;
        let (mut tried, mut nodes, mut values) = (Vec::new(), Vec::new(), Vec::<Vec<Vec<F::Elem>>>::new());
        loop {
            let entries: usize = values.iter().take(1).flatten().map(Vec::len).sum();
            field.job().reserve(3.0 * size_of::<F::Elem>() as f64 * count as f64 * (count + entries) as f64)?;
            while nodes.len() < count {
                if tried.len() > 2 * nodes.len() + MOST_MISSES {
                    return Ok(None);
                }
                let (start, seed) = (tried.len(), self.random.random::<u64>());
                while tried.len() < start + count - nodes.len() {
                    field.job().check()?;
                    let s = field.random(&mut self.random);
                    tried.extend((!tried.contains(&s)).then_some(s));
                }
                let found = field.job().without_progress().map(tried.len() - start, cycles, |i, _| {
                    sample(&tried[start + i], &mut Random::seed_from_u64(seed ^ i as u64))
                })?;
                for (s, blocks) in tried[start..].iter().zip(found).filter_map(|(s, blocks)| Some((s, blocks?))) {
                    nodes.push(s.clone());
                    values.push(blocks);
                }
            }
            let (modulus, matrix) = lagrange(field, &nodes)?;
            let entry = |b: usize, k: usize| {
                let mut residue = field.apply(&matrix, &values.iter().map(|own| own[b][k].clone()).collect::<Vec<_>>());
                field.trim(&mut residue);
                field.job().check().map(|()| residue)
            };
            let block = |(b, own): (usize, &Vec<F::Elem>)| (0..own.len()).map(|k| entry(b, k)).collect();
            let residues = values[0].iter().enumerate().map(block).collect::<Result<_>>()?;
            if let Some(curve) = fractions(field, modulus, residues, &mut self.random)? {
                return Ok(Some(curve));
            } else if count >= most_samples(field) {
                return Ok(None);
            }
            count = most_samples(field).min(count + count / 2);
        }
    }
}

/// The polynomial that vanishes at the nodes, and the matrix that takes values there to coefficients.
fn lagrange<F: MatrixKernels>(field: &F, nodes: &[F::Elem]) -> Result<(Poly<F>, F::Matrix)> {
    let modulus = dense::product(field, nodes.iter().map(|s| vec![field.neg(s), field.one()]))?;
    // Row k holds the coefficient of x^k in each quotient of the modulus by x - node.
    let mut rows = vec![vec![field.one(); nodes.len()]];
    let mut slopes = rows[0].clone();
    for c in modulus[1..nodes.len()].iter().rev() {
        field.job().check()?;
        let mut next = rows[rows.len() - 1].clone();
        field.mul_entries(&mut next, nodes);
        field.add_scaled(&mut next, c, &rows[0]);
        field.mul_entries(&mut slopes, nodes);
        field.add_scaled(&mut slopes, &field.one(), &next);
        rows.push(next);
    }
    let weights = slopes.iter().map(|slope| field.inv(slope)).collect::<Result<Vec<_>>>()?;
    for row in &mut rows {
        field.job().check()?;
        field.mul_entries(row, &weights);
    }
    Ok((modulus, field.matrix(&rows.iter().rev().map(Vec::as_slice).collect::<Vec<_>>(), nodes.len())))
}
