//! Dense multivariate interpolation of the answer in all the parameters, from lines parallel to the axes.
//!
//! A line gives each block only up to a scalar, which is fixed by the denominator's value at one point. Lines along the
//! last axis, then along the one before it, and so on, propagate a consistent value from one point to a grid. The grid
//! has a point for each monomial in the parameters after the first, within the partial and total degrees. Each point
//! gets a line along the first axis, and Newton interpolation then works on the grid one axis at a time.

use std::collections::HashMap;

use super::fibre::random_point;
use super::line::{Interpolator, SampleCounts};
use super::rational_functions::LineSolution;
use crate::arith::{Field, Ring};
use crate::linalg::MatrixKernels;
use crate::mpoly::MPoly;
use crate::poly::dense::{self, NewtonNodes, Poly};
use crate::runtime::Result;

/// The answer's partial and total degrees in the parameters after the first.
#[derive(Clone)]
pub struct DegreeBounds {
    partial: Vec<usize>,
    total: usize,
    /// How many samples a line along each axis takes.
    samples: Vec<SampleCounts>,
}

/// The order of a block's coefficients: by monomial, then by entry, then by a power of the first parameter that
/// multiplies the monomial. A block may end before the last monomial.
pub struct CoefficientLayout {
    pub monomials: Vec<Vec<u32>>,
    /// The number of those powers.
    pub stride: usize,
}

/// The answer's blocks over a finite field, as dense polynomials in the parameters.
pub struct Interpolant<E> {
    pub layout: CoefficientLayout,
    pub blocks: Vec<Vec<E>>,
}

impl<E> Interpolant<E> {
    /// The entries as polynomials, given how many each block has.
    pub fn into_polynomials<R: Ring<Elem = E>>(self, ring: &R, block_lens: &[usize]) -> Vec<Vec<MPoly<R>>> {
        let CoefficientLayout { monomials, stride } = &self.layout;
        let mut monomial = monomials[0].clone();
        let block = |(coefficients, &len): (Vec<E>, &usize)| {
            let mut entries = vec![MPoly::zero(monomials[0].len()); len];
            for (position, c) in coefficients.into_iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
                monomial.copy_from_slice(&monomials[position / stride / len]);
                monomial.iter_mut().take(1).for_each(|first| *first += (position % stride) as u32);
                entries[position / stride % len].push(&monomial, c);
            }
            entries.iter_mut().for_each(|entry| entry.normalize(ring));
            entries
        };
        self.blocks.into_iter().zip(block_lens).map(block).collect()
    }

    /// The answer where there is no parameter.
    pub fn constant(blocks: Vec<Vec<E>>) -> Self {
        Self { layout: CoefficientLayout { monomials: vec![Vec::new()], stride: 1 }, blocks }
    }
}

/// A point of the interpolation grid.
struct GridPoint<E> {
    /// The index of its node on each axis, and also the exponents of its monomial.
    index: Vec<u32>,
    /// The value of each block's denominator there.
    scales: Vec<E>,
}

/// The coordinates of the grid point of this index.
fn coordinates<E: Clone>(nodes: &[Vec<E>], index: &[u32]) -> Vec<E> {
    index.iter().zip(nodes).map(|(&i, axis_nodes)| axis_nodes[i as usize].clone()).collect()
}

/// One more than the greatest degree of an entry.
fn max_entry_len<E>(solution: &[Vec<Vec<E>>]) -> usize {
    solution.iter().flatten().map(Vec::len).max().unwrap_or(1)
}

/// The line through `point` parallel to an axis, parametrized by the coordinate on that axis.
fn axis_parallel_line<F: Field>(field: &F, point: &[F::Elem], axis: usize) -> Vec<Poly<F>> {
    let constant = |c: &F::Elem| dense::trimmed(field, vec![c.clone()]);
    point.iter().enumerate().map(|(i, c)| if i == axis { dense::variable(field) } else { constant(c) }).collect()
}

impl<F: MatrixKernels> Interpolator<'_, F> {
    /// Reads the answer's degrees off random lines. `None`, here and below, if a random choice was unlucky.
    pub fn degree_bounds(&mut self) -> Result<Option<DegreeBounds>> {
        let field = self.field;
        let parameter_count = self.problem.family.parameter_count;
        let mut bounds = DegreeBounds {
            partial: vec![0; parameter_count],
            total: 0,
            samples: vec![SampleCounts::MIN; parameter_count],
        };
        for axis in 1..parameter_count {
            let line = axis_parallel_line(field, &random_point(field, parameter_count, &mut self.random), axis);
            let Some(solution) = self.solve_on_line(&line, &mut bounds.samples[axis])? else { return Ok(None) };
            bounds.partial[axis] = max_entry_len(&solution) - 1;
        }
        bounds.total = bounds.partial.iter().sum();
        if parameter_count > 2 {
            let coordinate =
                |i| dense::trimmed(field, random_point(field, if i == 0 { 1 } else { 2 }, &mut self.random));
            let line: Vec<_> = (0..parameter_count).map(coordinate).collect();
            let Some(solution) = self.solve_on_line(&line, &mut { SampleCounts::MIN })? else { return Ok(None) };
            bounds.total = max_entry_len(&solution) - 1;
        }
        Ok(Some(bounds))
    }

    /// The answer on the line through `point` parallel to an axis, with each block scaled so that its denominator has
    /// the value from `scales` at that point.
    fn solve_on_scaled_line(
        &mut self,
        point: &[F::Elem],
        axis: usize,
        scales: &[F::Elem],
        bounds: &mut DegreeBounds,
    ) -> Result<Option<LineSolution<F>>> {
        let field = self.field;
        let Some(mut solution) =
            self.solve_on_line(&axis_parallel_line(field, point, axis), &mut bounds.samples[axis])?
        else {
            return Ok(None);
        };
        for (block, scale) in solution.iter_mut().zip(scales) {
            let value = dense::evaluate(field, &block[block.len() - 1], &point[axis]);
            if field.is_zero(&value) || field.is_zero(scale) {
                return Ok(None);
            }
            let factor = field.mul(scale, &field.inv(&value)?);
            block.iter_mut().for_each(|entry| field.scale(entry, &factor));
        }
        Ok(Some(solution))
    }

    /// Distinct random interpolation nodes for each axis, one more than the partial degree.
    fn random_nodes(&mut self, bounds: &DegreeBounds) -> Result<Vec<Vec<F::Elem>>> {
        let mut nodes = vec![Vec::new(); bounds.partial.len()];
        for (axis_nodes, &degree) in nodes.iter_mut().zip(&bounds.partial) {
            while axis_nodes.len() <= degree {
                self.field.job().check()?;
                let node = self.field.random(&mut self.random);
                axis_nodes.extend((!axis_nodes.contains(&node)).then_some(node));
            }
        }
        Ok(nodes)
    }

    /// The grid, with consistent values of the denominators: they are 1 at its first point.
    fn scaled_grid(
        &mut self,
        nodes: &[Vec<F::Elem>],
        bounds: &mut DegreeBounds,
        block_lens: &[usize],
    ) -> Result<Option<Vec<GridPoint<F::Elem>>>> {
        let field = self.field;
        let bytes =
            (3 * size_of::<F::Elem>() * block_lens.iter().sum::<usize>() * bounds.samples[0].answer + 200) as f64;
        let mut grid = vec![GridPoint { index: vec![0; nodes.len()], scales: vec![field.one(); block_lens.len()] }];
        for axis in (1..nodes.len()).rev() {
            for GridPoint { index, scales } in std::mem::take(&mut grid) {
                let degree = bounds.partial[axis].min(bounds.total - index.iter().sum::<u32>() as usize);
                if degree == 0 {
                    grid.push(GridPoint { index, scales });
                    continue;
                }
                field.job().reserve(bytes * (grid.len() + degree) as f64)?;
                let Some(solution) = self.solve_on_scaled_line(&coordinates(nodes, &index), axis, &scales, bounds)?
                else {
                    return Ok(None);
                };
                for (i, node) in (0..).zip(&nodes[axis][..=degree]) {
                    let values = solution.iter().map(|block| dense::evaluate(field, &block[block.len() - 1], node));
                    grid.push(GridPoint {
                        index: [&index[..axis], &[i], &index[axis + 1..]].concat(),
                        scales: values.collect(),
                    });
                }
            }
        }
        Ok(Some(grid))
    }

    /// Interpolates blocks of these lengths in all the parameters, and updates the sample counts in `bounds`.
    pub fn interpolate(
        &mut self,
        bounds: &mut DegreeBounds,
        block_lens: &[usize],
    ) -> Result<Option<Interpolant<F::Elem>>> {
        let field = self.field;
        let nodes = self.random_nodes(bounds)?;
        let Some(grid) = self.scaled_grid(&nodes, bounds, block_lens)? else { return Ok(None) };
        let mut stride = 1;
        let mut solutions = Vec::new();
        for GridPoint { index, scales } in &grid {
            let Some(solution) = self.solve_on_scaled_line(&coordinates(&nodes, index), 0, scales, bounds)? else {
                return Ok(None);
            };
            stride = stride.max(max_entry_len(&solution));
            field.job().reserve(
                (3 * size_of::<F::Elem>() * block_lens.iter().sum::<usize>() * stride) as f64 * grid.len() as f64,
            )?;
            solutions.push(solution);
        }
        let padded = |entry: Poly<F>| entry.into_iter().chain(std::iter::repeat(field.zero())).take(stride);
        let mut values: Vec<Vec<F::Elem>> =
            solutions.into_iter().map(|solution| solution.into_iter().flatten().flat_map(padded).collect()).collect();
        let monomials: Vec<Vec<u32>> = grid.into_iter().map(|point| point.index).collect();
        to_coefficients(field, &monomials, &nodes, &mut values)?;
        let mut start = 0;
        let block = |len: &usize| {
            start += len * stride;
            values.iter().flat_map(|row| &row[start - len * stride..start]).cloned().collect()
        };
        Ok(Some(Interpolant {
            blocks: block_lens.iter().map(block).collect(),
            layout: CoefficientLayout { monomials, stride },
        }))
    }
}

/// Multivariate Newton interpolation in place: replaces the values at each grid point by the coefficients of the
/// monomial whose exponents are that point's index.
fn to_coefficients<F: Field>(
    field: &F,
    grid: &[Vec<u32>],
    nodes: &[Vec<F::Elem>],
    values: &mut [Vec<F::Elem>],
) -> Result<()> {
    let newton = nodes.iter().map(|axis_nodes| NewtonNodes::new(field, axis_nodes.clone(), |a| field.inv(a)));
    let newton = newton.collect::<Result<Vec<_>>>()?;
    for pass in [NewtonNodes::divided_differences, NewtonNodes::expand] {
        for axis in 1..nodes.len() {
            let mut lines = HashMap::<_, Vec<usize>>::new();
            (0..grid.len()).for_each(|k| lines.entry((&grid[k][..axis], &grid[k][axis + 1..])).or_default().push(k));
            for line in lines.into_values() {
                let mut rows: Vec<_> = line.iter().map(|&k| std::mem::take(&mut values[k])).collect();
                pass(&newton[axis], field, &(0..line.len()).collect::<Vec<_>>(), &mut rows);
                line.into_iter().zip(rows).for_each(|(k, row)| values[k] = row);
            }
        }
    }
    Ok(())
}
