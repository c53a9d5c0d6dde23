//! The RUR of simple points over Q by p-adic Newton-Hensel lifting (Dahan's thesis, 1.4.1 and algorithm 4.1).
//!
//! The separating form is added as a new first unknown. The points then make a single triangular set, whose small form
//! is the RUR.

use rand::SeedableRng;
use rug::Integer;

use super::newton_system::{NewtonSystem, PRODUCT_BYTES};
use super::system::IntegerSystem;
use crate::arith::{Fp, PrimeField, PrimeSource, Random};
use crate::lift::{AdicRings, Lifting, Newton, PrimePowers};
use crate::multimodular::{Reconstructed, primes_to_reach, rational_reconstruction};
use crate::poly::dense::degree;
use crate::runtime::{Error, Job, Result};
use crate::triangular::ShapeForm;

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
