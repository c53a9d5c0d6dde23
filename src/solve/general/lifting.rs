//! The lifting strategy for simple points (Dahan's thesis, algorithm 4.1). The set that is lifted has the form
//! as a first unknown, so that it is one triangular set whatever the fibres are, and its small form is the RUR.

use rand::{Rng, SeedableRng};
use rug::Integer;

use super::system::{Equations, times_form};
use crate::arith::{Fp, PrimeField, PrimeSource, Random, Residues, Ring};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::lift::{self, Adic, Lifting, Newton, PrimePowers, Program, Terms, derivative};
use crate::multimodular::{Outcome, primes_between, recover};
use crate::poly::dense::{self, degree};
use crate::triangular::{Parametrized, Tower};

/// The cycles that lifting takes for each point, each product of elements and each word of the final precision.
const PRODUCT_CYCLES: f64 = 7000.0;
/// Bytes for the same.
pub const PRODUCT_BYTES: f64 = 200.0;

/// As many equations as unknowns, and their Jacobian matrix in those.
pub struct Square {
    pub values: Program,
    pub jacobian: Program,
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
        Self { values: Program::new(width, &all), jacobian: Program::new(width, &slopes) }
    }

    pub fn products(&self, width: usize) -> f64 {
        self.values.products() as f64 + self.jacobian.products() as f64 / 2.0 + 1.5 * (width as f64 + 1.0).powi(2)
    }
}

fn evaluate(program: &Program, tower: &Tower<Residues>) -> Result<Vec<Vec<Integer>>> {
    program
        .evaluate(tower.base(), &tower.generators(), |a, b| tower.mul(a, b), Integer::clone)
        .map(|values| values.iter().map(|value| dense::reduce(tower.base(), value)).collect())
}

impl lift::Equations<Residues> for &Square {
    fn values(&self, tower: &Tower<Residues>) -> Result<Vec<Vec<Integer>>> {
        evaluate(&self.values, tower)
    }

    fn jacobian(&self, tower: &Tower<Residues>) -> Result<Vec<Vec<Integer>>> {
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
    (field, points): (&Fp, &Parametrized<u64>),
    source: &mut PrimeSource,
    job: &Job,
) -> Result<Outcome> {
    let (square, len) = (
        Square::new(equations, 0, Some(weights), &mut Random::seed_from_u64(source.draw())),
        degree(&points.polynomial),
    );
    let set = points.as_set(field).into_iter().map(|row| row.iter().map(|c| field.lift(c)).collect());
    let mut lifting = Lifting::new(set.collect(), Newton::new(&square));
    let form_bits = len as f64 * weights.iter().map(|&weight| weight.abs() as f64).sum::<f64>().log2();
    let (adic, limit) = (
        PrimePowers::new(field.word.p, &job.quiet()),
        primes_between(0.0, 2.0 * (equations.height() + form_bits) + 128.0),
    );
    let mut precision = 1;
    loop {
        let ring = adic.ring(precision);
        let lifted = Parametrized::from_set(&ring, &lifting.set);
        if let Some(block) = recover(&lifted.numerators(&ring).flatten(&ring), &ring.modulus, &Integer::ZERO, job)? {
            return Ok(Outcome::Done(vec![block]));
        } else if precision >= limit {
            return Ok(Outcome::Restart(None));
        }
        precision = limit.min(2 * precision);
        job.reserve(PRODUCT_BYTES * square.products(equations.width) * (len * (precision + 2)) as f64)?;
        match lifting.advance(&adic, precision) {
            // Only the first step inverts, and it fails if the combinations were unlucky.
            Err(Error::ZeroDivisor) if precision == 2 => return Ok(Outcome::Restart(None)),
            result => result?,
        }
        job.report(precision as f64 / limit as f64);
    }
}
