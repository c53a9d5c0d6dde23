//! Dense interpolation, as in Brown's algorithm. The inputs are evaluated one variable after another, on a grid with
//! one point for each monomial within the bounds. Newton's interpolation then runs along each axis, on all lines at
//! once.

use std::collections::HashMap;

use super::black_box::{Batch, BlackBox};
use super::inputs::{Inputs, monomial_count, powers, random_units};
use crate::arith::simd::MAX_WIDTH;
use crate::arith::{Field, Random, Ring};
use crate::mpoly::MPoly;
use crate::poly::dense::NewtonNodes;
use crate::runtime::{Result, interrupt};

/// Bounds on the degree in each variable, and on the total degree.
pub struct Bounds {
    pub degrees: Vec<u32>,
    pub total: u64,
}

impl Bounds {
    /// The least bounds that hold for all the polynomials.
    pub fn of<R: Ring>(variable_count: usize, polynomials: &[MPoly<R>]) -> Self {
        let mut bounds = Self { degrees: vec![0; variable_count], total: 0 };
        for monomial in polynomials.iter().flat_map(MPoly::monomials) {
            interrupt::poll(2 * variable_count);
            bounds.degrees.iter_mut().zip(monomial).for_each(|(degree, &e)| *degree = e.max(*degree));
            bounds.total = bounds.total.max(monomial.iter().copied().map(u64::from).sum());
        }
        bounds
    }

    /// At least the number of points in the grid.
    pub fn point_count(&self) -> f64 {
        monomial_count(self.degrees.iter().copied(), self.total)
    }
}

/// Roughly the cycles of [`on_grid`].
pub fn cycles<F: Field>(black_box: &BlackBox<F>, bounds: &Bounds) -> f64 {
    let inputs = black_box.inputs;
    let (terms, total) = (inputs.slots.len() as f64, inputs.total_degree());
    let columns: Vec<_> = inputs.columns.iter().filter(|column| bounds.degrees[column.variable] > 0).collect();
    let axis_cycles = |axis: usize| {
        let points =
            monomial_count(columns[..=axis].iter().map(|column| bounds.degrees[column.variable]), bounds.total);
        let rows = monomial_count(columns[axis..].iter().map(|column| column.degree), total).min(terms);
        let degree = f64::from(bounds.degrees[columns[axis].variable]);
        30.0 * terms
            + points * rows * (20 + inputs.slot_count) as f64
            + bounds.point_count() * (40.0 + 2.0 * degree) * black_box.output_count as f64
    };
    bounds.point_count() * (black_box.map_cycles + 300.0) + (0..columns.len()).map(axis_cycles).sum::<f64>()
}

/// One variable. Before it is evaluated, the inputs are a list of *rows*, which hold the coefficients in all slots of
/// one monomial in it and the later variables.
struct Axis<E> {
    variable: usize,
    newton: NewtonNodes<E>,
    /// For each node, its powers.
    powers: Vec<Vec<E>>,
    /// For each row of the next axis, the offsets of the rows that are summed into it, and their exponents.
    sums: Vec<(Vec<usize>, Vec<u32>)>,
}

/// Rows are padded to whole vectors.
fn row_width<E>(inputs: &Inputs<E>) -> usize {
    inputs.slot_count.next_multiple_of(MAX_WIDTH)
}

/// The axes, and the rows of the first.
type Layout<E> = (Vec<Axis<E>>, Vec<E>);

fn layout<F: Field>(
    field: &F,
    inputs: &Inputs<F::Elem>,
    bounds: &Bounds,
    random: &mut Random,
) -> Result<Option<Layout<F::Elem>>> {
    let (mut axes, mut row_of_term, mut row_count) = (Vec::new(), vec![0u32; inputs.slots.len()], 1);
    let width = row_width(inputs);
    for column in inputs.columns.iter().rev() {
        let len = bounds.degrees[column.variable] as usize + 1;
        field.job().reserve(
            (size_of::<F::Elem>() * len) as f64 * f64::from(column.degree) + 40.0 * row_of_term.len() as f64,
        )?;
        let Some(newton) = NewtonNodes::geometric(field, len, random)? else { return Ok(None) };
        let (mut rows, mut indices, mut last) = (Vec::new(), HashMap::new(), None);
        for (row, &exponent) in row_of_term.iter_mut().zip(&column.exponents) {
            interrupt::poll(30);
            let key = (exponent, *row);
            *row = match last {
                Some((same, index)) if same == key => index,
                _ => *indices.entry(u64::from(exponent) << 32 | u64::from(*row)).or_insert_with(|| {
                    rows.push(key);
                    rows.len() as u32 - 1
                }),
            };
            last = Some((key, *row));
        }
        let powers = newton.nodes().iter().map(|node| powers(field, node, column.degree)).collect();
        let mut sums = vec![(Vec::new(), Vec::new()); std::mem::replace(&mut row_count, rows.len())];
        for (row, (exponent, target)) in rows.into_iter().enumerate() {
            sums[target as usize].0.push(row * width);
            sums[target as usize].1.push(exponent);
        }
        axes.push(Axis { variable: column.variable, newton, powers, sums });
    }
    axes.reverse();
    field.job().reserve((size_of::<F::Elem>() * width * (axes.len() + 1)) as f64 * row_count as f64)?;
    let mut rows = vec![field.zero(); row_count * width];
    for ((&row, &slot), c) in row_of_term.iter().zip(&inputs.slots).zip(&inputs.coefficients) {
        let entry = &mut rows[row as usize * width + slot as usize];
        *entry = field.add(entry, c);
    }
    Ok(Some((axes, rows)))
}

/// The points that have been visited, and the outputs there.
struct Grid<'a, 'b, F: Ring> {
    black_box: &'a BlackBox<'b, F>,
    /// The present point's index on each axis, as the exponents of a monomial.
    indices: Vec<u32>,
    /// Those of all points, one after another.
    points: Vec<u32>,
    /// The inputs' values that have not been mapped yet.
    pending: Batch<F::Elem>,
    /// The outputs, point after point.
    values: Vec<F::Elem>,
}

impl<F: Field> Grid<'_, '_, F> {
    /// Visits the points whose indices on these axes add up to at most `total`. False at an unlucky one.
    fn visit(&mut self, axes: &[Axis<F::Elem>], mut rows: Vec<F::Elem>, total: u64) -> Result<bool> {
        let Some((axis, later)) = axes.split_first() else {
            self.points.extend_from_slice(&self.indices);
            rows.truncate(self.black_box.inputs.slot_count);
            self.pending.push(rows);
            return if self.pending.len() < self.black_box.batch_len() { Ok(true) } else { self.flush() };
        };
        let (field, width, mut factors) = (self.black_box.field, row_width(self.black_box.inputs), Vec::new());
        for (index, powers) in (0..=total).zip(&axis.powers) {
            let mut next = Vec::with_capacity(axis.sums.len() * width);
            for (offsets, exponents) in &axis.sums {
                interrupt::poll(100 + 30 * offsets.len());
                factors.clear();
                factors.extend(exponents.iter().map(|&exponent| powers[exponent as usize].clone()));
                next.append(&mut field.combination(&rows, offsets, &factors, width));
            }
            self.indices[axis.variable] = index as u32;
            if !self.visit(later, next, total - index)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn flush(&mut self) -> Result<bool> {
        let batch = self.black_box.apply(&std::mem::take(&mut self.pending))?;
        Ok(batch.map(|batch| self.values.extend(batch.into_iter().flatten())).is_some())
    }

    /// Turns the values into the coefficients of the monomials whose exponents are the points' indices.
    fn interpolate(&mut self, axes: &[Axis<F::Elem>]) {
        let (field, width, variable_count) = (self.black_box.field, self.black_box.output_count, self.indices.len());
        // In this order, the lines of every axis come by descending length, so that the `k`-th points of all lines make
        // a row that lies over the start of the row before it.
        let sum = |point: usize| self.points[point * variable_count..][..variable_count].iter().sum::<u32>();
        let mut order: Vec<usize> = (0..self.values.len() / width.max(1)).collect();
        order.sort_by_cached_key(|&point| sum(point));
        let indices =
            |axis: &Axis<_>| order.iter().map(|point| self.points[point * variable_count + axis.variable]).collect();
        let indices: Vec<Vec<u32>> = axes.iter().inspect(|_| interrupt::poll(20 * order.len())).map(indices).collect();
        let mut values: Vec<F::Elem> =
            order.iter().flat_map(|point| &self.values[point * width..][..width]).cloned().collect();
        for is_expanding in [false, true] {
            for (axis, indices) in axes.iter().zip(&indices) {
                interrupt::poll(20 * values.len());
                let (mut rows, used) = (vec![Vec::new(); axis.powers.len()], Vec::from_iter(0..axis.powers.len()));
                values
                    .chunks(width)
                    .zip(indices)
                    .for_each(|(values, &k)| rows[k as usize].extend(values.iter().cloned()));
                match is_expanding {
                    false => axis.newton.divided_differences(field, &used, &mut rows),
                    true => axis.newton.expand(field, &used, &mut rows),
                }
                let mut rows: Vec<_> = rows.into_iter().map(Vec::into_iter).collect();
                for (values, &k) in values.chunks_mut(width).zip(indices) {
                    values.iter_mut().zip(&mut rows[k as usize]).for_each(|(to, c)| *to = c);
                }
            }
        }
        for (point, values) in order.into_iter().zip(values.chunks_mut(width)) {
            self.values[point * width..][..width].swap_with_slice(values);
        }
    }
}

/// The outputs, which are right if they are polynomials within the bounds.
pub fn on_grid<F: Field>(
    black_box: &BlackBox<F>,
    bounds: &Bounds,
    random: &mut Random,
) -> Result<Option<Vec<MPoly<F>>>> {
    let (field, variable_count, width) = (black_box.field, black_box.inputs.variable_count, black_box.output_count);
    field.job().count("grid", 1);
    field.job().reserve(bounds.point_count() * (4 * width * size_of::<F::Elem>() + 16 * variable_count + 32) as f64)?;
    let anchor = random_units(field, variable_count, random);
    let inputs = black_box.inputs.specialized(field, &anchor, |variable| bounds.degrees[variable] > 0);
    let Some((axes, rows)) = layout(field, &inputs, bounds, random)? else { return Ok(None) };
    let indices = vec![0; variable_count];
    let mut grid = Grid { black_box, indices, points: Vec::new(), pending: Vec::new(), values: Vec::new() };
    if !(grid.visit(&axes, rows, bounds.total)? && grid.flush()?) {
        return Ok(None);
    }
    grid.interpolate(&axes);
    let output = |k: usize| {
        let terms = grid.values[k..].iter().step_by(width).enumerate();
        let terms = terms.map(|(point, c)| (&grid.points[point * variable_count..][..variable_count], c.clone()));
        MPoly::from_terms(field, variable_count, terms)
    };
    Ok(Some((0..width).map(output).collect()))
}
