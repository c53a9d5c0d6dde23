//! The RUR of simple points over Q by p-adic Newton-Hensel lifting (Dahan's thesis, 1.4.1 and algorithm 4.1).
//!
//! The separating form is added as a new first unknown. The points then make a single triangular set, whose small form
//! is the RUR.

use rand::{Rng, SeedableRng};
use rug::Integer;

use super::system::IntegerSystem;
use crate::arith::{Fp, Integers, IntegersMod, PrimeField, PrimeSource, Random, Ring};
use crate::lift::{AdicRings, Lifting, Newton, PrimePowers, SquareSystem};
use crate::mpoly::{MPoly, StraightLineProgram};
use crate::multimodular::{Reconstructed, primes_to_reach, rational_reconstruction};
use crate::poly::dense::{self, degree};
use crate::runtime::{Error, Job, Result};
use crate::triangular::{ShapeForm, Tower};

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

/// Lifts `points`, the simple solutions over `field`, doubling the precision until rational reconstruction succeeds.
/// Returns the RUR as one block, which the caller must confirm.
pub fn lift(
    equations: &IntegerSystem,
    weights: &[i64],
    field: &Fp,
    points: &ShapeForm<u64>,
    primes: &mut PrimeSource,
    job: &Job,
) -> Result<Reconstructed> {
    let system = NewtonSystem::new(equations, 0, Some(weights), &mut Random::seed_from_u64(primes.draw()), job);
    let point_count = degree(&points.polynomial);
    let set = points.as_set(field).into_iter().map(|row| row.iter().map(|c| field.lift(c)).collect());
    let mut lifting = Lifting::new(set.collect(), Newton::new(&system));
    let form_bits = point_count as f64 * weights.iter().map(|&weight| weight.abs() as f64).sum::<f64>().log2();
    let adic = PrimePowers::new(field.word.p, &job.without_progress());
    let max_precision = primes_to_reach(0.0, 2.0 * (equations.height_bound() + form_bits) + 128.0);
    let mut precision = 1;
    loop {
        let ring = adic.ring(precision);
        let lifted = ShapeForm::from_set(&ring, &lifting.set);
        if let Some(block) =
            rational_reconstruction(&lifted.numerators(&ring).flatten(&ring), &ring.modulus, &Integer::ZERO, job)?
        {
            return Ok(Reconstructed::Done(vec![block]));
        } else if precision >= max_precision {
            return Ok(Reconstructed::Restart(None));
        }
        precision = max_precision.min(2 * precision);
        job.reserve(
            PRODUCT_BYTES * system.products_per_step(equations.variable_count) * (point_count * (precision + 2)) as f64,
        )?;
        match lifting.advance(&adic, precision) {
            // Only the first step inverts the Jacobian matrix. It fails if the random combinations were unlucky.
            Err(Error::ZeroDivisor) if precision == 2 => return Ok(Reconstructed::Restart(None)),
            result => result?,
        }
        job.report(precision as f64 / max_precision as f64);
    }
}
