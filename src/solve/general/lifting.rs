//! Simple points over Q by p-adic Newton-Hensel lifting (Dahan's thesis, 1.4.1 and algorithm 4.1).
//!
//! For the RUR, the separating form is added as a new first unknown. The points then make a single triangular set, whose
//! small form is the RUR. The sets of the equiprojectable decomposition are lifted as they are.

use rand::SeedableRng;
use rug::Integer;

use super::newton_system::{NewtonSystem, PRODUCT_BYTES};
use super::system::IntegerSystem;
use crate::arith::{Fp, IntegersMod, PrimeField, PrimeSource, Random, log2};
use crate::lift::{AdicRings, Lifting, Newton, PrimePowers, next_precision};
use crate::multimodular::{PadicReconstruction, Reconstructed, primes_to_reach};
use crate::poly::dense::degree;
use crate::runtime::{Error, Job, Result};
use crate::triangular::{FlatSet, ShapeForm};

/// Reconstruction needs this many times the bits of the result, and a margin.
const PRECISION_RATIO: f64 = 1.15;
const MARGIN_BITS: f64 = 128.0;

/// From a lifted set to the vectors to reconstruct, each of which ends in 1.
pub type ToBlocks<'a> = &'a dyn Fn(&IntegersMod, &FlatSet<Integer>) -> Result<Vec<Vec<Integer>>>;

/// Lifts triangular sets of simple solutions from the prime of `field`.
pub struct SetLifter<'a> {
    equations: &'a IntegerSystem,
    system: NewtonSystem,
    field: &'a Fp,
    adic: PrimePowers,
    job: &'a Job,
}

impl<'a> SetLifter<'a> {
    /// With a `form`, the sets have its value as their first variable.
    pub fn new(
        equations: &'a IntegerSystem,
        form: Option<&[i64]>,
        field: &'a Fp,
        primes: &mut PrimeSource,
        job: &'a Job,
    ) -> Self {
        let system = NewtonSystem::new(equations, 0, form, &mut Random::seed_from_u64(primes.draw()), job);
        Self { equations, system, field, adic: PrimePowers::new(field.word.p, &job.without_progress()), job }
    }

    /// Integer multiples of the set's blocks, which have at most `max_bits` bits. `is_confirmed` gets a block's index and
    /// a candidate for it. `None` if the prime or the combinations of surplus equations were unlucky.
    pub fn lift(
        &self,
        set: &FlatSet<u64>,
        max_bits: f64,
        to_blocks: ToBlocks,
        is_confirmed: &dyn Fn(usize, &[Integer]) -> bool,
    ) -> Result<Option<Vec<Vec<Integer>>>> {
        let (job, point_count) = (self.job, degree(&set[set.len() - 1]));
        let integers = set.iter().map(|flat| flat.iter().map(|c| self.field.lift(c)).collect()).collect();
        let mut lifting = Lifting::new(integers, Newton::new(&self.system));
        let max_precision = primes_to_reach(0.0, 2.0 * max_bits + MARGIN_BITS);
        let expected_precision = primes_to_reach(0.0, PRECISION_RATIO * self.expected_bits(point_count) + MARGIN_BITS);
        let (mut blocks, mut precision) = (Vec::new(), 1);
        loop {
            let ring = self.adic.ring(precision);
            let residues = to_blocks(&ring, &lifting.set)?;
            blocks.resize_with(residues.len(), || (PadicReconstruction::new(self.field.word), None));
            for (index, (reconstruction, block)) in
                blocks.iter_mut().enumerate().filter(|(_, (_, block))| block.is_none())
            {
                let candidate = reconstruction.attempt(&residues[index], &ring.modulus, precision, job)?;
                *block = candidate.filter(|candidate| is_confirmed(index, candidate));
            }
            if blocks.iter().all(|(_, block)| block.is_some()) || precision >= max_precision {
                return Ok(blocks.into_iter().map(|(_, block)| block).collect());
            }
            precision = next_precision(precision, expected_precision, max_precision);
            let products = self.system.products_per_step(self.equations.variable_count);
            job.reserve(PRODUCT_BYTES * products * (point_count * (precision + 2)) as f64)?;
            match lifting.advance(&self.adic, precision) {
                // Only the first step inverts the Jacobian matrix.
                Err(Error::ZeroDivisor) if precision == 2 => return Ok(None),
                result => result?,
            }
            job.report(precision as f64 / expected_precision.max(precision + 1) as f64);
        }
    }

    /// The bits of the small form of generic equations, by the arithmetic Bézout theorem without its error terms.
    fn expected_bits(&self, point_count: usize) -> f64 {
        let per_point = self.equations.polynomials.iter().take(self.equations.variable_count).map(|f| {
            let squared_norm: Integer = f.coefficients().iter().map(Integer::square_ref).sum();
            log2(&squared_norm) / 2.0 / f64::from(f.total_degree().max(1))
        });
        point_count as f64 * per_point.sum::<f64>()
    }
}

/// Lifts `points`, the simple solutions over `field`. Returns the RUR as one block, which the caller must confirm.
pub fn lift_rur(
    equations: &IntegerSystem,
    weights: &[i64],
    field: &Fp,
    points: &ShapeForm<u64>,
    primes: &mut PrimeSource,
    job: &Job,
) -> Result<Reconstructed> {
    let form_norm: f64 = weights.iter().map(|&weight| weight.abs() as f64).sum();
    let max_bits = equations.height_bound() + degree(&points.polynomial) as f64 * form_norm.log2();
    let rur = |ring: &IntegersMod, set: &FlatSet<Integer>| {
        Ok(vec![ShapeForm::from_set(ring, set).numerators(ring).flatten(ring)])
    };
    let lifter = SetLifter::new(equations, Some(weights), field, primes, job);
    let blocks = lifter.lift(&points.as_set(field), max_bits, &rur, &|_, _| true)?;
    Ok(blocks.map_or(Reconstructed::Restart(None), Reconstructed::Done))
}
