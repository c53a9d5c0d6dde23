//! The answer along a line in the space of parameters, by Newton-Hensel lifting of one fibre in power series, and
//! rational reconstruction (Schost, 3.2).

use super::fibre::{Fibre, ParametricProblem, ReferenceFibre};
use super::rational_functions::{Line, LineSolution, max_samples, point_on, reconstruct_fractions};
use crate::arith::{FiniteField, Random, Ring};
use crate::lift::{AdicRings, Lifting, Newton, PowerSeries, SquareSystem};
use crate::linalg::MatrixKernels;
use crate::mpoly::StraightLineProgram;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Error, Result};
use crate::solve::Strategy;
use crate::solve::general::newton_system::{NewtonSystem, PRODUCT_BYTES, is_cheaper_than_replay};
use crate::triangular::{ShapeForm, Tower};

/// A square system restricted to a line, so that its parameters are power series.
struct SystemOnLine<'a, F: FiniteField> {
    system: &'a NewtonSystem,
    line: &'a Line<F>,
}

/// The values of a program, as elements of a tower over power series.
type Values<F> = Result<Vec<Vec<Poly<F>>>>;

impl<F: FiniteField> SystemOnLine<'_, F> {
    fn evaluate(&self, program: &StraightLineProgram, tower: &Tower<QuotientRing<F>>) -> Values<F> {
        let series = tower.base();
        let parameters = self.line.iter().map(|coordinate| dense::trimmed(series, vec![series.reduce(coordinate)]));
        let point: Vec<_> = parameters.chain(tower.generators()).collect();
        let (mul, embed) = (|a: &_, b: &_| tower.mul(a, b), |c: &_| series.embed(series.base.integer(c)));
        program.evaluate(series, &point, mul, embed)
    }
}

impl<'a, F: FiniteField> SquareSystem<QuotientRing<'a, F>> for SystemOnLine<'_, F> {
    fn values(&self, tower: &Tower<QuotientRing<'a, F>>) -> Values<F> {
        self.evaluate(&self.system.values, tower)
    }

    fn jacobian(&self, tower: &Tower<QuotientRing<'a, F>>) -> Values<F> {
        self.evaluate(&self.system.jacobian, tower)
    }
}

/// Whether to lift a fibre of this many simple points, rather than interpolate.
fn uses_lifting<F: MatrixKernels>(
    field: &F,
    problem: &ParametricProblem,
    reference: &ReferenceFibre,
    point_count: usize,
) -> bool {
    if problem.projects_to_first {
        return false;
    }
    let family = &problem.family;
    let is_chosen = match problem.strategy {
        Strategy::Auto => is_cheaper_than_replay(
            &family.equations,
            family.parameter_count,
            point_count,
            reference.cycles(),
            field.job(),
        ),
        strategy => strategy == Strategy::Lifting,
    };
    // Newton's first step divides by the numbers up to the size of its matrix.
    is_chosen && field.characteristic() > family.unknown_count() + 1
}

/// Whether the answer on the line specializes to `blocks` at the value `s` of the line's parameter.
fn agrees_at<F: MatrixKernels>(field: &F, solution: &LineSolution<F>, s: &F::Elem, blocks: &[Vec<F::Elem>]) -> bool {
    solution.iter().zip(blocks).all(|(block, expected)| {
        let value = |entry: &Poly<F>| dense::evaluate(field, entry, s);
        let denominator = value(&block[block.len() - 1]);
        block.iter().map(value).eq(expected.iter().map(|c| field.mul(c, &denominator)))
    })
}

/// Lifts the fibre at a random point of the line, doubling `precision` until the reconstructed answer agrees with the
/// fibre at a second point. `None` if lifting does not apply, is not the chosen strategy, or meets an unlucky point.
pub fn solve_by_lifting<F: MatrixKernels>(
    field: &F,
    problem: &ParametricProblem,
    reference: &ReferenceFibre,
    line: &Line<F>,
    mut precision: usize,
    random: &mut Random,
) -> Result<Option<LineSolution<F>>> {
    let family = &problem.family;
    let (Some(weights), &[(1, point_count)]) = (&reference.shape.weights, &reference.shape.pattern[..]) else {
        return Ok(None);
    };
    if !uses_lifting(field, problem, reference, point_count) {
        return Ok(None);
    }
    let centre = field.random(random);
    let Some(fibre) = problem.replay(field, reference, &point_on(field, line, &centre), random)? else {
        return Ok(None);
    };
    let shifted = |a: &Poly<F>, by| dense::taylor(field, a.clone(), by, a.len());
    let line = &line.iter().map(|coordinate| shifted(coordinate, &centre)).collect::<Result<Vec<_>>>()?;
    let [rur_system, set_system] = [Some(&weights[..]), None]
        .map(|form| NewtonSystem::new(&family.equations, family.parameter_count, form, random, field.job()));
    let new_lifting = |set: &[Poly<F>], system| {
        let constants = |flat: &Poly<F>| flat.iter().map(|c| dense::trimmed(field, vec![c.clone()])).collect();
        Lifting::new(set.iter().map(constants).collect(), Newton::new(SystemOnLine { system, line }))
    };
    let needs_rur = problem.rur || !problem.escaping_unknowns.is_empty();
    let lifted_components = fibre.components.iter().filter(|_| needs_rur);
    let rur = lifted_components.map(|component| new_lifting(&component.as_set(field), &rur_system));
    let mut liftings: Vec<_> = rur.chain(fibre.sets.iter().map(|set| new_lifting(set, &set_system))).collect();
    let adic = PowerSeries(field);
    let minus_centre = field.neg(&centre);
    // A second point is needed because a series can agree with a fraction of low degree for many terms: that of
    // 1/(a^p - a) does until the p-th.
    let check_point = field.random(random);
    let Some(check_fibre) = problem.replay(field, reference, &point_on(field, line, &check_point), random)? else {
        return Ok(None);
    };
    let check_blocks = problem.blocks(field, &check_fibre)?;
    while precision <= max_samples(field) {
        field.job().reserve(
            PRODUCT_BYTES * rur_system.products_per_step(family.unknown_count()) * (point_count * precision) as f64,
        )?;
        match liftings.iter_mut().try_for_each(|lifting| lifting.lift_to(&adic, precision)) {
            // Only the first step inverts the Jacobian matrix, and it can meet a zero divisor.
            Err(Error::ZeroDivisor) => return Ok(None),
            result => result?,
        }
        let series = adic.ring(precision);
        let (rur, sets) = liftings.split_at(usize::from(needs_rur));
        let components: Vec<_> = rur.iter().map(|lifting| ShapeForm::from_set(&series, &lifting.set)).collect();
        let minimal = match problem.minimal_polynomials(&series, &components) {
            Err(Error::ZeroDivisor) => return Ok(None),
            minimal => minimal?,
        };
        let fibre = Fibre { components, sets: sets.iter().map(|lifting| lifting.set.clone()).collect(), minimal };
        let solution =
            reconstruct_fractions(field, series.modulus().to_vec(), problem.blocks(&series, &fibre)?, random)?;
        if let Some(solution) = solution.filter(|solution| agrees_at(field, solution, &check_point, &check_blocks)) {
            let block = |block: &Vec<Poly<F>>| block.iter().map(|entry| shifted(entry, &minus_centre)).collect();
            return solution.iter().map(block).collect::<Result<_>>().map(Some);
        } else if degree(series.modulus()) as f64 > 8.0 * family.equations.bezout_bound().powi(2) {
            return Ok(None);
        }
        precision *= 2;
    }
    Ok(None)
}
