//! The roots in the base field of a polynomial in one variable.

use super::exact::Parametrization;
use super::{Points, separate};
use crate::arith::Integers;
use crate::factor::decompose;
use crate::mpoly::{Polynomial, random_choices};
use crate::poly::dense;
use crate::runtime::{Context, Error, Job, Result};

/// The roots that lie in the rationals, or in the prime field, exactly and with their multiplicities.
/// The polynomial's ring has one variable. This is much faster than factoring.
pub fn roots(context: &Context, polynomial: &Polynomial) -> Result<Points> {
    Job::run(context, |job| {
        if polynomial.ring().variable_count() != 1 || polynomial.terms().len() == 0 {
            return Err(Error::bad_input("roots need a polynomial that is not zero, in a ring with one variable"));
        }
        let (ring, mut source, mut points) =
            (Integers(job.without_progress()), random_choices(context, std::slice::from_ref(polynomial)).0, Vec::new());
        for (part, multiplicity) in decompose(context, polynomial, false, job)?.factors() {
            let coefficients = part.to_coefficients();
            let denominator = dense::derivative(&ring, &coefficients);
            let numerator = dense::variable_numerator(&ring, &coefficients);
            let part = Parametrization {
                multiplicity: *multiplicity,
                polynomial: coefficients,
                denominator,
                numerators: vec![numerator],
            };
            points.extend(part.points_in(polynomial.ring().characteristic(), &ring, &mut source)?);
        }
        Ok(Points { bits: u32::MAX, points: separate::sorted(points, job)? })
    })
}
