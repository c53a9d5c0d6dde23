//! The square system that Newton-Hensel lifting evaluates, and the predicted cost of a step.

use rand::{Rng, SeedableRng};
use rug::Integer;

use super::system::IntegerSystem;
use crate::arith::{Integers, IntegersMod, Random, Ring};
use crate::lift::SquareSystem;
use crate::mpoly::{MPoly, StraightLineProgram};
use crate::poly::dense;
use crate::runtime::{Job, Result};
use crate::triangular::Tower;

/// The processor cycles that lifting takes per point, per product in the quotient ring and per word of final precision.
const PRODUCT_CYCLES: f64 = 7000.0;
/// The bytes that lifting takes, in the same units.
pub const PRODUCT_BYTES: f64 = 200.0;

/// A square system and its Jacobian matrix in the unknowns, as straight-line programs.
pub struct NewtonSystem {
    pub values: StraightLineProgram,
    pub jacobian: StraightLineProgram,
}

impl NewtonSystem {
    /// The first `parameter_count` variables are parameters. A `form` adds a new first unknown, which equals it.
    /// Random multiples of any surplus equations are added to the others, which almost always keeps simple points
    /// simple.
    pub fn new(
        equations: &IntegerSystem,
        parameter_count: usize,
        form: Option<&[i64]>,
        random: &mut Random,
        job: &Job,
    ) -> Self {
        let ring = &Integers(job.clone());
        let mut polynomials = equations.polynomials.clone();
        let mut variable_count = equations.variable_count;
        let surplus = polynomials.split_off((variable_count - parameter_count).min(polynomials.len()));
        for f in &mut polynomials {
            surplus.iter().for_each(|g| f.add_scaled(ring, &random.random::<u32>().into(), g));
        }
        if let Some(weights) = form {
            variable_count += 1;
            let with_new_unknown =
                |monomial: &[u32]| [&monomial[..parameter_count], &[0], &monomial[parameter_count..]].concat();
            polynomials = polynomials.iter().map(|f| f.map_monomials(ring, variable_count, with_new_unknown)).collect();
            polynomials.push(MPoly::linear_form(ring, &[&vec![0; parameter_count][..], &[-1], weights].concat()));
        }
        let derivatives: Vec<_> =
            polynomials.iter().flat_map(|f| (parameter_count..variable_count).map(|v| f.derivative(ring, v))).collect();
        Self {
            values: StraightLineProgram::new(variable_count, &polynomials),
            jacobian: StraightLineProgram::new(variable_count, &derivatives),
        }
    }

    /// Roughly the products in the quotient ring that one Newton step takes.
    pub fn products_per_step(&self, unknown_count: usize) -> f64 {
        self.values.product_count() as f64
            + self.jacobian.product_count() as f64 / 2.0
            + 1.5 * (unknown_count as f64 + 1.0).powi(2)
    }
}

fn evaluate(program: &StraightLineProgram, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
    program
        .evaluate(tower.base(), &tower.generators(), |a, b| tower.mul(a, b), Integer::clone)
        .map(|values| values.iter().map(|value| dense::reduce(tower.base(), value)).collect())
}

impl SquareSystem<IntegersMod> for &NewtonSystem {
    fn values(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        evaluate(&self.values, tower)
    }

    fn jacobian(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        evaluate(&self.jacobian, tower)
    }
}

/// Whether lifting is predicted to gain a word of precision faster than a replay at one more prime, which takes
/// `replay_cycles`.
pub fn is_cheaper_than_replay(
    equations: &IntegerSystem,
    parameter_count: usize,
    point_count: usize,
    replay_cycles: f64,
    job: &Job,
) -> bool {
    let product_cycles = PRODUCT_CYCLES * point_count as f64;
    let unknown_count = equations.variable_count - parameter_count;
    let system = || {
        NewtonSystem::new(equations, parameter_count, Some(&vec![1; unknown_count]), &mut Random::seed_from_u64(0), job)
    };
    // The first test is a lower bound that avoids building the programs.
    product_cycles * (unknown_count as f64).powi(2) < replay_cycles
        && product_cycles * system().products_per_step(unknown_count) < replay_cycles
}
