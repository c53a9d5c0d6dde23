//! Confirms a candidate at random values of the parameters. `docs/certainty.md` gives the argument.
//!
//! The unlucky values can fill a whole prime field, as the roots of `a^(p-1) - 1` do, so the values come from an
//! extension that is large beside their degree.

use rug::Integer;

use crate::arith::{Field, PrimeField, Random};
use crate::factor::finite::random_irreducible;
use crate::poly::QuotientRing;
use crate::runtime::Result;

/// The prime field itself serves if at most one value in 2 to this power is unlucky.
pub const LEAST_BITS_PER_VALUE: f64 = 3.0;
/// The same for an extension, whose arithmetic is slow enough that few witnesses are worth a high degree.
const BITS_PER_EXTENSION_VALUE: f64 = 20.0;

/// Minus the logarithm of the chance that a random point lies on a hypersurface of this degree (Schwartz and Zippel).
pub fn bits_per_value<F: Field>(field: &F, degree: f64) -> f64 {
    let (mantissa, exponent) = Integer::to_f64_exp(&field.order());
    mantissa.log2() + f64::from(exponent) - degree.log2()
}

/// An extension in which few points lie on a hypersurface of this degree.
pub fn large_extension<'a, F: PrimeField>(
    field: &'a F,
    degree: f64,
    random: &mut Random,
) -> Result<QuotientRing<'a, F>> {
    let wanted_bits = degree.log2() + BITS_PER_EXTENSION_VALUE;
    let extension_degree = ((wanted_bits / bits_per_value(field, 1.0)).ceil() as usize).max(2);
    Ok(QuotientRing::new(field, random_irreducible(field, extension_degree, random)?))
}
