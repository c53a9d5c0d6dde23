//! The answer along a line in the space of parameters, by Newton-Hensel lifting of one fibre in power series of one
//! variable, and rational reconstruction (Schost, 3.4).

use super::fibre::{ParametricProblem, ReferenceFibre};
use super::fibre_lifting::{StartingSets, SystemInSeries};
use super::rational_functions::{Line, LineSolution, max_samples, point_on, reconstruct_fractions};
use crate::arith::Random;
use crate::lift::{AdicRings, PowerSeries};
use crate::linalg::MatrixKernels;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::solve::Strategy;
use crate::solve::general::newton_system::is_cheaper_than_replay;

/// Whether `auto` lifts along a line, rather than interpolate.
fn is_predicted_faster<F: MatrixKernels>(field: &F, problem: &ParametricProblem, reference: &ReferenceFibre) -> bool {
    let family = &problem.family;
    problem.strategy == Strategy::Auto
        && !problem.projects_to_first
        && problem.is_liftable(field, &reference.shape)
        && *reference.prefers_lifting.get_or_init(|| {
            let (point_count, cycles) = (reference.shape.distinct_count(), reference.cycles());
            is_cheaper_than_replay(&family.equations, family.parameter_count, point_count, cycles, field.job())
        })
}

/// Lifts the fibre at a random point of the line. `None` if `auto` does not choose to, or meets an unlucky point.
pub fn solve_by_lifting<F: MatrixKernels>(
    field: &F,
    problem: &ParametricProblem,
    reference: &ReferenceFibre,
    line: &Line<F>,
    precision: usize,
    random: &mut Random,
) -> Result<Option<LineSolution<F>>> {
    if !is_predicted_faster(field, problem, reference) {
        return Ok(None);
    }
    let centre = field.random(random);
    let Some(fibre) = problem.replay(field, reference, &point_on(field, line, &centre), random)? else {
        return Ok(None);
    };
    let Some(start) = StartingSets::new(field, problem, &reference.shape, &fibre, random)? else { return Ok(None) };
    let shifted = |entries: &[Poly<F>], by: &F::Elem| -> Result<Vec<Poly<F>>> {
        entries.iter().map(|a| dense::taylor(field, a.clone(), by, a.len())).collect()
    };
    let solution = lift_along_line(field, problem, reference, &start, &shifted(line, &centre)?, precision, random)?;
    solution.map(|blocks| blocks.iter().map(|block| shifted(block, &field.neg(&centre))).collect()).transpose()
}

/// Lifts the fibre at the origin of the line, doubling `precision` until the reconstructed answer agrees with the fibre
/// at a second point. `None` if a random choice is unlucky, or the field has too few elements.
pub fn lift_along_line<F: MatrixKernels>(
    field: &F,
    problem: &ParametricProblem,
    reference: &ReferenceFibre,
    start: &StartingSets<F::Elem>,
    line: &Line<F>,
    mut precision: usize,
    random: &mut Random,
) -> Result<Option<LineSolution<F>>> {
    let adic = &PowerSeries(field);
    let constant = |c: &F::Elem| dense::trimmed(field, vec![c.clone()]);
    let integer = &|n: &_| constant(&field.integer(n));
    let mut lifting = start.lifting(constant, |system| SystemInSeries { system, adic, parameters: line, integer });
    // A second point is needed because a series can agree with a fraction of low degree for many terms: that of
    // 1/(a^p - a) does until the p-th.
    let check_point = field.random(random);
    let Some(check_fibre) = problem.replay(field, reference, &point_on(field, line, &check_point), random)? else {
        return Ok(None);
    };
    let values = |block: &Vec<Poly<F>>| block.iter().map(|entry| dense::evaluate(field, entry, &check_point)).collect();
    while precision <= max_samples(field) {
        field.job().reserve(start.bytes_per_word() * precision as f64)?;
        let Some(blocks) = lifting.blocks(adic, precision)? else { return Ok(None) };
        let solution = reconstruct_fractions(field, adic.ring(precision).modulus().to_vec(), blocks, random)?;
        if let Some(solution) = solution
            && problem.agrees_with(field, &check_fibre, &solution.iter().map(values).collect::<Vec<_>>())?
        {
            return Ok(Some(solution));
        } else if precision as f64 > 8.0 * problem.family.equations.bezout_bound().powi(2) {
            return Ok(None);
        }
        precision *= 2;
    }
    Ok(None)
}
