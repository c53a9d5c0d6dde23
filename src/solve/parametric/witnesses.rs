//! Confirms a candidate at random values of the parameters. `docs/certainty.md` gives the argument.
//!
//! The unlucky values can fill a whole prime field, as the roots of `a^(p-1) - 1` do, so the values come from an
//! extension that is large beside their degree.

use rug::Integer;

use crate::arith::{Field, PrimeField, Random};
use crate::error::Result;
use crate::factor::finite::random_irreducible;
use crate::poly::Quotient;

/// The prime field itself serves if at most one value in 2 to this power is unlucky.
pub const LEAST_BITS_PER_VALUE: f64 = 3.0;
/// The same for an extension, whose arithmetic is slow enough that few witnesses are worth a high degree.
const BITS_PER_EXTENSION_VALUE: f64 = 20.0;
/// A candidate is given up once its witnesses have lost it this many bits.
const MOST_LOST_BITS: f64 = 4.0;

/// What one random value says of a candidate.
pub enum Testimony {
    Agrees,
    Disagrees,
    /// The solutions there have another shape, or the candidate has a pole. Either of the two may be the unlucky one.
    Abstains,
}

/// Minus the logarithm of the chance that a random point lies on a hypersurface of this degree (Schwartz and Zippel).
pub fn bits_per_value<F: Field>(field: &F, degree: f64) -> f64 {
    let (mantissa, exponent) = Integer::to_f64_exp(&field.order());
    mantissa.log2() + f64::from(exponent) - degree.log2()
}

/// An extension in which few points lie on a hypersurface of this degree.
pub fn large_extension<'a, F: PrimeField>(field: &'a F, degree: f64, random: &mut Random) -> Result<Quotient<'a, F>> {
    let wanted_bits = degree.log2() + BITS_PER_EXTENSION_VALUE;
    let extension_degree = ((wanted_bits / bits_per_value(field, 1.0)).ceil() as usize).max(2);
    Ok(Quotient::new(field, random_irreducible(field, extension_degree, random)?))
}

/// A sequential test, which a wrong candidate passes with probability at most `2^-needed_bits` if each witness agrees
/// with it with probability at most `2^-bits_each`.
///
/// An agreement multiplies the evidence by `2^(bits_each - 1)` and an abstention halves it, so for a wrong candidate
/// it is not expected to grow, and Ville's inequality bounds the chance that it ever reaches `2^needed_bits`.
pub fn confirmed(needed_bits: f64, bits_each: f64, mut witness: impl FnMut() -> Result<Testimony>) -> Result<bool> {
    let mut evidence_bits = 0.0;
    while (-MOST_LOST_BITS..needed_bits).contains(&evidence_bits) {
        evidence_bits += match witness()? {
            Testimony::Agrees => bits_each - 1.0,
            Testimony::Abstains => -1.0,
            Testimony::Disagrees => return Ok(false),
        };
    }
    Ok(evidence_bits >= needed_bits)
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::random;

    #[test]
    fn a_wrong_shape_passes_as_rarely_as_promised_and_a_right_one_nearly_always() {
        let mut random = random(1);
        let mut passes = |agreement: f64| {
            let mut witness =
                || Ok(if random.random_bool(agreement) { Testimony::Agrees } else { Testimony::Abstains });
            (0..20_000).filter(|_| confirmed(6.0, 3.0, &mut witness).unwrap()).count()
        };
        assert!(passes(1.0 / 8.0) <= 20_000 / 64);
        assert!(passes(7.0 / 8.0) >= 19_900);
    }
}
