//! The lifting strategy for simple points (Dahan's thesis, algorithm 4.1). The set that is lifted has the form
//! as a first unknown, so that it is one triangular set whatever the fibres are, and its small form is the RUR.

use rand::{Rng, SeedableRng};
use rug::Integer;

use super::system::{Equations, times_form};
use crate::arith::{Fp, IntegersMod, PrimeField, PrimeSource, Random, Ring};
use crate::lift::{self, AdicRings, Lifting, Newton, PrimePowers, StraightLineProgram, Terms, derivative};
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
    pub fn new(equations: &Equations, fixed: usize, form: Option<&[i64]>, random: &mut Random) -> Self {
        let (mut all, mut width) = (equations.terms(), equations.width);
        let extra = all.split_off((width - fixed).min(all.len()));
        for (f, g) in (0..all.len()).flat_map(|i| extra.iter().map(move |g| (i, g))) {
            let weight = random.random::<u32>();
            all[f].extend(g.iter().map(|(monomial, c)| (monomial.clone(), Integer::from(c * weight))));
        }
        if let Some(weights) = form {
            width += 1;
            all.iter_mut().flatten().for_each(|(monomial, _)| monomial.insert(fixed, 0));
            let terms = times_form(&vec![0; width], &[&vec![0; fixed][..], &[-1], weights].concat());
            all.push(terms.into_iter().map(|(monomial, c)| (monomial, c.into())).collect());
        }
        let slopes: Vec<Terms> = all.iter().flat_map(|f| (fixed..width).map(|v| derivative(f, v))).collect();
        Self { values: StraightLineProgram::new(width, &all), jacobian: StraightLineProgram::new(width, &slopes) }
    }

    pub fn products(&self, width: usize) -> f64 {
        self.values.products() as f64 + self.jacobian.products() as f64 / 2.0 + 1.5 * (width as f64 + 1.0).powi(2)
    }
}

fn evaluate(program: &StraightLineProgram, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
    program
        .evaluate(tower.base(), &tower.generators(), |a, b| tower.mul(a, b), Integer::clone)
        .map(|values| values.iter().map(|value| dense::reduce(tower.base(), value)).collect())
}

impl lift::Equations<IntegersMod> for &Square {
    fn values(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        evaluate(&self.values, tower)
    }

    fn jacobian(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        evaluate(&self.jacobian, tower)
    }
}

/// Whether a word of precision is predicted to cost less than a prime of these cycles.
pub fn pays(equations: &Equations, fixed: usize, points: usize, cycles: f64) -> bool {
    let (least, width) = (PRODUCT_CYCLES * points as f64, equations.width - fixed);
    let square = || Square::new(equations, fixed, Some(&vec![1; width]), &mut Random::seed_from_u64(0));
    least * (width as f64).powi(2) < cycles && least * square().products(width) < cycles
}

/// The one block of the RUR, as soon as a precision shows one. The caller confirms it.
pub fn lift(
    equations: &Equations,
    weights: &[i64],
    (field, points): (&Fp, &ShapeForm<u64>),
    source: &mut PrimeSource,
    job: &Job,
) -> Result<Reconstructed> {
    let (square, len) = (
        Square::new(equations, 0, Some(weights), &mut Random::seed_from_u64(source.draw())),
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
        job.reserve(PRODUCT_BYTES * square.products(equations.width) * (len * (precision + 2)) as f64)?;
        match lifting.advance(&adic, precision) {
            // Only the first step inverts, and it fails if the combinations were unlucky.
            Err(Error::ZeroDivisor) if precision == 2 => return Ok(Reconstructed::Restart(None)),
            result => result?,
        }
        job.report(precision as f64 / limit as f64);
    }
}
