//! Zippel's sparse interpolation, which brings in one variable after another. It serves every field that is large
//! enough.

use super::black_box::{BlackBox, pointwise};
use super::grid::Bounds;
use super::inputs::{Inputs, powers, random_units};
use super::known_support::with_next_variable;
use crate::arith::{Field, Random};
use crate::mpoly::MPoly;
use crate::poly::dense::NewtonNodes;
use crate::runtime::Result;

/// Roughly the cycles for outputs of at most so many terms.
pub fn cycles<F: Field>(black_box: &BlackBox<F>, bounds: &Bounds, terms: f64) -> f64 {
    let step = |&degree: &u32| black_box.sample_cycles() + f64::from(degree + 1) * node_cycles(black_box, degree);
    (terms + 4.0) * bounds.degrees.iter().filter(|&&degree| degree > 0).map(step).sum::<f64>()
}

/// Roughly the cycles for one value of a variable of this degree.
fn node_cycles<F: Field>(black_box: &BlackBox<F>, degree: u32) -> f64 {
    black_box.map_cycles
        + f64::from(degree) * (100 + 2 * black_box.inputs.slot_count + 3 * black_box.output_count) as f64
}

pub fn interpolate<F: Field>(
    black_box: &BlackBox<F>,
    bounds: &Bounds,
    random: &mut Random,
) -> Result<Option<Vec<MPoly<F>>>> {
    let (field, variable_count) = (black_box.field, black_box.inputs.variable_count);
    field.job().count("Zippel", 1);
    let anchor = random_units(field, variable_count, random);
    let Some(values) = black_box.values_at(&anchor)? else { return Ok(None) };
    let mut known: Vec<_> = values.into_iter().map(|value| MPoly::constant(field, variable_count, value)).collect();
    for (variable, &degree) in bounds.degrees.iter().enumerate().filter(|(_, degree)| **degree > 0) {
        let inputs =
            black_box.inputs.specialized(field, &anchor, |other| other <= variable && bounds.degrees[other] > 0);
        match step(black_box, inputs, &known, (variable, degree), random)? {
            Some(next) => known = next,
            None => return Ok(None),
        }
    }
    Ok(Some(known))
}

/// The inputs are split into their coefficients in the new variable. So their terms are evaluated once for each point
/// in the earlier variables, and not again for each value of the new one.
fn step<F: Field>(
    black_box: &BlackBox<F>,
    mut inputs: Inputs<F::Elem>,
    known: &[MPoly<F>],
    (variable, degree): (usize, u32),
    random: &mut Random,
) -> Result<Option<Vec<MPoly<F>>>> {
    let (field, inner_map, slot_count) = (black_box.field, black_box.map, inputs.slot_count);
    let mut input_degree = 0;
    if let Some(column) = inputs.columns.extract_if(.., |column| column.variable == variable).next() {
        input_degree = column.degree;
        inputs.slot_count *= input_degree as usize + 1;
        field.job().reserve(32.0 * inputs.slot_count as f64)?;
        inputs.slots.iter_mut().zip(column.exponents).for_each(|(slot, e)| *slot += e * slot_count as u32);
    }
    let Some(newton) = NewtonNodes::geometric(field, degree as usize + 1, random)? else { return Ok(None) };
    let node_powers: Vec<_> = newton.nodes().iter().map(|node| powers(field, node, input_degree)).collect();
    let all_nodes: Vec<usize> = (0..node_powers.len()).collect();
    let map = pointwise(|coefficients: &[F::Elem]| {
        let at_node = |powers: &Vec<F::Elem>| {
            let mut values = vec![field.zero(); slot_count];
            powers
                .iter()
                .zip(coefficients.chunks(slot_count))
                .for_each(|(x, row)| field.add_scaled(&mut values, x, row));
            values
        };
        let Some(mut rows) = inner_map(&node_powers.iter().map(at_node).collect::<Vec<_>>())? else { return Ok(None) };
        newton.divided_differences(field, &all_nodes, &mut rows);
        newton.expand(field, &all_nodes, &mut rows);
        Ok(Some(rows.concat()))
    });
    let map_cycles = all_nodes.len() as f64 * node_cycles(black_box, degree);
    let outer = BlackBox::new(field, &inputs, known.len() * all_nodes.len(), &map, map_cycles);
    outer.budget.set(black_box.budget.get());
    let next = with_next_variable(&outer, known, variable, random)?;
    black_box.budget.set(outer.budget.get());
    Ok(next)
}
