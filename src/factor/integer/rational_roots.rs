//! The rational roots of an integer polynomial: its roots modulo a prime are lifted by Newton's iteration, recovered by
//! rational reconstruction, and checked by division.

use rug::{Integer, Rational};

use super::divide_exactly;
use crate::arith::{Fp, Integers, PrimeSource, Random, Ring, max_bits};
use crate::factor::finite::{linear_part, roots};
use crate::multimodular::rational_reconstruction;
use crate::poly::dense;
use crate::runtime::Result;

/// A root modulo a prime that comes from no rational root is lifted to the full precision. So of this many primes, the
/// one with the fewest roots is taken.
const PRIMES_TRIED: usize = 3;

/// The rational roots of a squarefree `a`, and its quotient by their linear factors.
pub fn rational_roots(
    ring: &Integers,
    a: &[Integer],
    primes: &mut PrimeSource,
    random: &mut Random,
) -> Result<(Vec<Rational>, Vec<Integer>)> {
    let mut best: Option<(Fp, Vec<u64>)> = None;
    let mut tried = 0;
    while tried < PRIMES_TRIED && best.as_ref().is_none_or(|(_, part)| part.len() > 1) && a.len() > 1 {
        let field = Fp::new(primes.draw(), ring.job());
        let Some(image) = dense::reduce_keeping_lead(&field, a) else { continue };
        if dense::is_squarefree(&field, &image)? {
            let part = linear_part(&field, &dense::monic(&field, image)?)?;
            best = best.into_iter().chain([(field, part)]).min_by_key(|(_, part)| part.len());
            tried += 1;
        }
    }
    let (mut found, mut cofactor) = (Vec::new(), a.to_vec());
    let Some((field, part)) = best.filter(|(_, part)| part.len() > 1) else { return Ok((found, cofactor)) };
    for residue in roots(&field, &part, random)? {
        if let Some((root, quotient)) = lift_root(ring, &cofactor, residue, field.word.p)? {
            found.push(root);
            cofactor = quotient;
        }
    }
    Ok((found, cofactor))
}

/// The rational root that is `residue` modulo `p`, if there is one, and the quotient by its linear factor. The root
/// times the leading coefficient is an integer below twice the largest coefficient, which bounds the precision.
fn lift_root(ring: &Integers, a: &[Integer], residue: u64, p: u64) -> Result<Option<(Rational, Vec<Integer>)>> {
    let lead = &a[a.len() - 1];
    let (mut root, mut modulus) = (Integer::from(residue), Integer::from(p));
    loop {
        let candidates = [Integer::ONE, lead]
            .map(|scale| rational_reconstruction(&[root.clone(), 1.into()], &modulus, scale, ring.job()));
        for candidate in candidates {
            let Some([numerator, denominator]) = candidate?.and_then(|pair| <[Integer; 2]>::try_from(pair).ok()) else {
                continue;
            };
            let candidate = Rational::from((numerator, denominator));
            if let Some(quotient) = divide_exactly(ring, a, &[(-candidate.numer()).into(), candidate.denom().clone()])?
            {
                return Ok(Some((candidate, quotient)));
            }
        }
        if modulus.significant_bits() > max_bits(a) + 64 {
            return Ok(None);
        }
        let old_modulus = modulus.clone();
        let (mut value, mut derivative) = (Integer::ZERO, Integer::ZERO);
        modulus.square_mut();
        for c in a.iter().rev() {
            ring.job().check()?;
            derivative = (derivative * &root + &value) % &old_modulus;
            value = (value * &root + c) % &modulus;
        }
        let Ok(inverse) = derivative.invert(&old_modulus) else { return Ok(None) };
        root = (root - value * inverse).modulo(&modulus);
    }
}
