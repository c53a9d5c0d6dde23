//! The lifting strategy for simple points (Dahan's thesis, algorithm 4.1). The set that is lifted has the form
//! as a first unknown, so that it is one triangular set whatever the fibres are, and its small form is the RUR.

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

/// The cycles that lifting takes for each point, each product of elements and each word of the final precision.
const PRODUCT_CYCLES: f64 = 7000.0;
/// Bytes for the same.
pub const PRODUCT_BYTES: f64 = 200.0;

/// As many equations as unknowns, and their Jacobian matrix in those.
pub struct Square {
    pub values: StraightLineProgram,
    pub jacobian: StraightLineProgram,
}

impl Square {
    /// The first `fixed` variables are parameters. The value of a `form` becomes an unknown, before the others.
    /// Too many equations give way to random combinations, at which simple points stay simple.
    pub fn new(equations: &IntegerSystem, fixed: usize, form: Option<&[i64]>, random: &mut Random, job: &Job) -> Self {
        let ring = &Integers(job.clone());
        let (mut all, mut variable_count) = (equations.polynomials.clone(), equations.variable_count);
        let extra = all.split_off((variable_count - fixed).min(all.len()));
        for f in &mut all {
            extra.iter().for_each(|g| f.add_scaled(ring, &random.random::<u32>().into(), g));
        }
        if let Some(weights) = form {
            variable_count += 1;
            let with_new_unknown = |monomial: &[u32]| [&monomial[..fixed], &[0], &monomial[fixed..]].concat();
            all = all.iter().map(|f| f.map_monomials(ring, variable_count, with_new_unknown)).collect();
            all.push(MPoly::linear_form(ring, &[&vec![0; fixed][..], &[-1], weights].concat()));
        }
        let derivatives: Vec<_> =
            all.iter().flat_map(|f| (fixed..variable_count).map(|v| f.derivative(ring, v))).collect();
        Self {
            values: StraightLineProgram::new(variable_count, &all),
            jacobian: StraightLineProgram::new(variable_count, &derivatives),
        }
    }

    pub fn products(&self, variable_count: usize) -> f64 {
        self.values.product_count() as f64
            + self.jacobian.product_count() as f64 / 2.0
            + 1.5 * (variable_count as f64 + 1.0).powi(2)
    }
}

fn evaluate(program: &StraightLineProgram, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
    program
        .evaluate(tower.base(), &tower.generators(), |a, b| tower.mul(a, b), Integer::clone)
        .map(|values| values.iter().map(|value| dense::reduce(tower.base(), value)).collect())
}

impl SquareSystem<IntegersMod> for &Square {
    fn values(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        evaluate(&self.values, tower)
    }

    fn jacobian(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        evaluate(&self.jacobian, tower)
    }
}

/// Whether a word of precision is predicted to cost less than a prime of these cycles.
pub fn pays(equations: &IntegerSystem, fixed: usize, points: usize, cycles: f64, job: &Job) -> bool {
    let (least, variable_count) = (PRODUCT_CYCLES * points as f64, equations.variable_count - fixed);
    let square = || Square::new(equations, fixed, Some(&vec![1; variable_count]), &mut Random::seed_from_u64(0), job);
    least * (variable_count as f64).powi(2) < cycles && least * square().products(variable_count) < cycles
}

/// The one block of the RUR, as soon as a precision shows one. The caller confirms it.
pub fn lift(
    equations: &IntegerSystem,
    weights: &[i64],
    (field, points): (&Fp, &ShapeForm<u64>),
    source: &mut PrimeSource,
    job: &Job,
) -> Result<Reconstructed> {
    let (square, len) = (
        Square::new(equations, 0, Some(weights), &mut Random::seed_from_u64(source.draw()), job),
        degree(&points.polynomial),
    );
    let set = points.as_set(field).into_iter().map(|row| row.iter().map(|c| field.lift(c)).collect());
    let mut lifting = Lifting::new(set.collect(), Newton::new(&square));
    let form_bits = len as f64 * weights.iter().map(|&weight| weight.abs() as f64).sum::<f64>().log2();
    let (adic, limit) = (
        PrimePowers::new(field.word.p, &job.without_progress()),
        primes_to_reach(0.0, 2.0 * (equations.height() + form_bits) + 128.0),
    );
    let mut precision = 1;
    loop {
        let ring = adic.ring(precision);
        let lifted = ShapeForm::from_set(&ring, &lifting.set);
        if let Some(block) =
            rational_reconstruction(&lifted.numerators(&ring).flatten(&ring), &ring.modulus, &Integer::ZERO, job)?
        {
            return Ok(Reconstructed::Done(vec![block]));
        } else if precision >= limit {
            return Ok(Reconstructed::Restart(None));
        }
        precision = limit.min(2 * precision);
        job.reserve(PRODUCT_BYTES * square.products(equations.variable_count) * (len * (precision + 2)) as f64)?;
        match lifting.advance(&adic, precision) {
            // Only the first step inverts, and it fails if the combinations were unlucky.
            Err(Error::ZeroDivisor) if precision == 2 => return Ok(Reconstructed::Restart(None)),
            result => result?,
        }
        job.report(precision as f64 / limit as f64);
    }
}
