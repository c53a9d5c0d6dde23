//! Interpolation when the monomials of the outputs are known, from another prime or from one value of a variable. It
//! takes one point for each term of the longest, and one more as a check.

use super::black_box::{BlackBox, Progression};
use super::grid::{self, Bounds, on_grid};
use super::inputs::{Inputs, random_units};
use super::vandermonde::Vandermonde;
use crate::arith::{Field, Random, Ring};
use crate::mpoly::MPoly;
use crate::poly::dense;
use crate::runtime::Result;

/// How many ratios are tried, until the monomials of each support have distinct values.
const RATIOS_TRIED: usize = 8;

/// The systems for one random ratio, each with the inverses of its nodes.
type Systems<F> = Vec<(Vandermonde<F>, Vec<<F as Ring>::Elem>)>;

/// The outputs, if output `k` has its monomials in the support `k % supports.len()`.
pub fn with_supports<F: Field, S: Ring>(
    black_box: &BlackBox<F>,
    supports: &[MPoly<S>],
    random: &mut Random,
) -> Result<Option<Vec<MPoly<F>>>> {
    let (field, inputs) = (black_box.field, black_box.inputs);
    let (bounds, longest) =
        (Bounds::of(inputs.variable_count, supports), supports.iter().map(MPoly::len).max().unwrap_or(0));
    let solving: usize = supports.iter().map(|support| support.len() * support.len().min(1000)).sum();
    let cycles = (longest + 1) as f64 * black_box.sample_cycles()
        + (solving * (8 + 2 * black_box.output_count / supports.len().max(1))) as f64;
    if grid::cycles(black_box, &bounds) < cycles {
        let Some(found) = on_grid(black_box, &bounds, random)? else { return Ok(None) };
        return Ok(black_box.agrees_with(&found, random)?.then_some(found));
    }
    field.job().count("known support", 1);
    let supports: Vec<MPoly<F>> = supports.iter().map(|support| support.map_nonzero(|_| field.one())).collect();
    let monomials = Inputs::of(inputs.variable_count, &supports);
    for _ in 0..RATIOS_TRIED {
        let ratio = random_units(field, inputs.variable_count, random);
        let Some(systems) = systems(field, &supports, &monomials.monomials_at(field, &ratio))? else { continue };
        // The progression starts at the ratio, since the point (1, ..., 1) is not random.
        let (ratios, mut terms) = (&inputs.monomials_at(field, &ratio), inputs.coefficients.clone());
        field.mul_entries(&mut terms, ratios);
        let mut sequences = vec![Vec::new(); black_box.output_count];
        if !black_box.extend(&mut Progression { terms, ratios }, longest + 1, &mut sequences)? {
            break;
        }
        let solve = |(output, sequence): (usize, &Vec<F::Elem>)| {
            let (support, (system, inverses)) = (&supports[output % supports.len()], &systems[output % supports.len()]);
            if sequence.iter().all(|value| field.is_zero(value)) {
                return Ok(Some(support.zero_like()));
            }
            field.job().check()?;
            let mut coefficients = system.solve(field, sequence)?;
            field.mul_entries(&mut coefficients, inverses);
            Ok(system.predicts(field, sequence).then(|| support.with_coefficients(field, coefficients)))
        };
        return sequences.iter().enumerate().map(solve).collect();
    }
    Ok(None)
}

/// `values` has those of all the supports' monomials.
fn systems<F: Field>(field: &F, supports: &[MPoly<F>], mut values: &[F::Elem]) -> Result<Option<Systems<F>>> {
    let Some(all_inverses) = dense::inverses(field, values)? else { return Ok(None) };
    let mut all_inverses = all_inverses.into_iter();
    let system = |support: &MPoly<F>| {
        let nodes;
        (nodes, values) = values.split_at(support.len());
        Ok(Vandermonde::new(field, nodes)?.map(|system| (system, all_inverses.by_ref().take(nodes.len()).collect())))
    };
    supports.iter().map(system).collect()
}

/// Zippel's step: polynomials in one more variable, whose coefficients have the supports of their `known` values at one
/// value of it. The outputs are those coefficients: all of the power 0, then all of the power 1, and so on.
pub fn with_next_variable<F: Field>(
    black_box: &BlackBox<F>,
    known: &[MPoly<F>],
    variable: usize,
    random: &mut Random,
) -> Result<Option<Vec<MPoly<F>>>> {
    let Some(coefficients) = with_supports(black_box, known, random)? else { return Ok(None) };
    let polynomial =
        |k| MPoly::from_coefficients_in(black_box.field, variable, coefficients[k..].iter().step_by(known.len()));
    Ok(Some((0..known.len()).map(polynomial).collect()))
}
