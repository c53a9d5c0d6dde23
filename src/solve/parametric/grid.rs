//! The answer as polynomials in all the parameters, from lines parallel to the axes.
//!
//! A line gives each block up to a scalar, which the denominator's value at one point fixes. Lines along the last
//! axis, then from those along the one before, and so on, carry that value to a grid. The grid holds the exponents
//! within the partial and total degrees, and Newton's interpolation works on it one axis at a time.

use std::collections::HashMap;

use super::fibre::random_point;
use super::line::{Samples, Walker};
use super::rational_functions::Curve;
use crate::arith::Field;
use crate::linalg::MatrixKernels;
use crate::poly::dense::{self, NewtonNodes, Poly};
use crate::runtime::Result;

/// Degrees in the parameters after the first.
#[derive(Clone)]
pub struct Extent {
    partial: Vec<usize>,
    total: usize,
    /// How many samples a line along each axis takes.
    samples: Vec<Samples>,
}

/// Where the coefficients stand: by monomial, then by entry, then by the exponent of the first parameter.
#[derive(PartialEq)]
pub struct Layout {
    pub monomials: Vec<Vec<u32>>,
    pub slot: usize,
}

pub struct Interpolant<E> {
    pub layout: Layout,
    pub blocks: Vec<Vec<E>>,
}

impl<E> Interpolant<E> {
    /// The answer where there is no parameter.
    pub fn constant(blocks: Vec<Vec<E>>) -> Self {
        Self { layout: Layout { monomials: vec![Vec::new()], slot: 1 }, blocks }
    }
}

fn longest<E>(curve: &[Vec<Vec<E>>]) -> usize {
    curve.iter().flatten().map(Vec::len).max().unwrap_or(1)
}

/// The line through a point along an axis, whose coordinate is the line's parameter.
fn parallel<F: Field>(field: &F, point: &[F::Elem], axis: usize) -> Vec<Poly<F>> {
    let fixed = |c: &F::Elem| dense::trimmed(field, vec![c.clone()]);
    point.iter().enumerate().map(|(i, c)| if i == axis { dense::variable(field) } else { fixed(c) }).collect()
}

impl<F: MatrixKernels> Walker<'_, F> {
    /// The degrees on random lines. `None`, here and below, if something was unlucky.
    pub fn extent(&mut self) -> Result<Option<Extent>> {
        let (field, variable_count) = (self.field, self.problem.family.parameters);
        let mut extent =
            Extent { partial: vec![0; variable_count], total: 0, samples: vec![Samples::LEAST; variable_count] };
        for axis in 1..variable_count {
            let line = parallel(field, &random_point(field, variable_count, &mut self.random), axis);
            let Some(curve) = self.along(&line, &mut extent.samples[axis])? else { return Ok(None) };
            extent.partial[axis] = longest(&curve) - 1;
        }
        extent.total = extent.partial.iter().sum();
        if variable_count > 2 {
            let coordinate =
                |i| dense::trimmed(field, random_point(field, if i == 0 { 1 } else { 2 }, &mut self.random));
            let line: Vec<_> = (0..variable_count).map(coordinate).collect();
            let Some(curve) = self.along(&line, &mut { Samples::LEAST })? else { return Ok(None) };
            extent.total = longest(&curve) - 1;
        }
        Ok(Some(extent))
    }

    /// The curve along an axis, whose denominators have the values `scales` at the point, if there are any.
    fn scaled(
        &mut self,
        (point, axis): (&[F::Elem], usize),
        scales: &[F::Elem],
        extent: &mut Extent,
    ) -> Result<Option<Curve<F>>> {
        let field = self.field;
        let Some(mut curve) = self.along(&parallel(field, point, axis), &mut extent.samples[axis])? else {
            return Ok(None);
        };
        for (block, scale) in curve.iter_mut().zip(scales) {
            let value = dense::evaluate(field, &block[block.len() - 1], &point[axis]);
            if field.is_zero(&value) || field.is_zero(scale) {
                return Ok(None);
            }
            let factor = field.mul(scale, &field.inv(&value)?);
            block.iter_mut().for_each(|entry| field.scale(entry, &factor));
        }
        Ok(Some(curve))
    }

    /// `lens` are the lengths of the blocks.
    pub fn interpolate(&mut self, extent: &mut Extent, lens: &[usize]) -> Result<Option<Interpolant<F::Elem>>> {
        let (field, variable_count) = (self.field, extent.partial.len());
        if variable_count == 0 {
            let Some(fibre) = self.problem.follow(field, self.model, &[], &mut self.random)? else { return Ok(None) };
            return Ok(Some(Interpolant::constant(self.problem.blocks(field, &fibre)?)));
        }
        let mut nodes = vec![Vec::new(); variable_count];
        for (own, &degree) in nodes.iter_mut().zip(&extent.partial) {
            while own.len() <= degree {
                field.job().check()?;
                let node = field.random(&mut self.random);
                own.extend((!own.contains(&node)).then_some(node));
            }
        }
        let at = |index: &[u32]| index.iter().zip(&nodes).map(|(&i, own)| own[i as usize].clone()).collect::<Vec<_>>();
        let bytes = (3 * size_of::<F::Elem>() * lens.iter().sum::<usize>() * extent.samples[0].wanted + 200) as f64;
        let mut grid = vec![(vec![0u32; variable_count], vec![field.one(); lens.len()])];
        for axis in (1..variable_count).rev() {
            for (index, scales) in std::mem::take(&mut grid) {
                let room = extent.partial[axis].min(extent.total - index.iter().sum::<u32>() as usize);
                if room == 0 {
                    grid.push((index, scales));
                    continue;
                }
                field.job().reserve(bytes * (grid.len() + room) as f64)?;
                let Some(curve) = self.scaled((&at(&index), axis), &scales, extent)? else { return Ok(None) };
                for (i, node) in (0..).zip(&nodes[axis][..=room]) {
                    let values = curve.iter().map(|block| dense::evaluate(field, &block[block.len() - 1], node));
                    grid.push(([&index[..axis], &[i], &index[axis + 1..]].concat(), values.collect()));
                }
            }
        }
        let (mut slot, mut curves) = (1, Vec::new());
        for (index, scales) in &grid {
            let Some(curve) = self.scaled((&at(index), 0), scales, extent)? else { return Ok(None) };
            slot = slot.max(longest(&curve));
            field
                .job()
                .reserve((3 * size_of::<F::Elem>() * lens.iter().sum::<usize>() * slot) as f64 * grid.len() as f64)?;
            curves.push(curve);
        }
        let padded = |entry: Poly<F>| entry.into_iter().chain(std::iter::repeat(field.zero())).take(slot);
        let mut values: Vec<Vec<F::Elem>> =
            curves.into_iter().map(|curve| curve.into_iter().flatten().flat_map(padded).collect()).collect();
        let monomials: Vec<Vec<u32>> = grid.into_iter().map(|(index, _)| index).collect();
        to_coefficients(field, &monomials, &nodes, &mut values)?;
        let mut start = 0;
        let block = |len: &usize| {
            start += len * slot;
            values.iter().flat_map(|own| &own[start - len * slot..start]).cloned().collect()
        };
        Ok(Some(Interpolant { blocks: lens.iter().map(block).collect(), layout: Layout { monomials, slot } }))
    }
}

/// Turns the vectors at the points of a grid into the coefficients of the monomials that number those points.
fn to_coefficients<F: Field>(
    field: &F,
    grid: &[Vec<u32>],
    nodes: &[Vec<F::Elem>],
    values: &mut [Vec<F::Elem>],
) -> Result<()> {
    let newton = nodes.iter().map(|own| NewtonNodes::new(field, own.clone(), |a| field.inv(a)));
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
