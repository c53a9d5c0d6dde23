//! Chooses the field from which random values of the parameters are drawn, by the Schwartz-Zippel lemma.
//! `docs/certainty.md` gives the argument.
//!
//! The unlucky values can fill a whole prime field, as the roots of `a^(p-1) - 1` do. The values then come from an
//! extension whose order is much greater than the degree of the unlucky hypersurface.

use rug::Integer;

use crate::arith::{Field, PrimeField, Random};
use crate::factor::finite::random_irreducible;
use crate::poly::QuotientRing;
use crate::runtime::Result;

/// The prime field itself is used if a random value is unlucky with probability at most `2^-MIN_BITS_PER_VALUE`.
pub const MIN_BITS_PER_VALUE: f64 = 3.0;
/// The same bound for an extension. Its arithmetic is slow, so a higher degree with fewer witnesses is faster.
const BITS_PER_EXTENSION_VALUE: f64 = 20.0;

/// The `b` such that a random point lies on a given hypersurface of this degree with probability at most `2^-b`.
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
