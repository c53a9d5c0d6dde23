//! The rational roots of an integer polynomial, lifted from its roots modulo a prime.

use rug::{Integer, Rational};

use super::divide_exactly;
use crate::arith::{Fp, Integers, PrimeSource, Random, Ring, max_bits};
use crate::factor::finite::{linear_part, roots};
use crate::multimodular::rational_reconstruction;
use crate::poly::dense;
use crate::runtime::Result;

/// Roots modulo a prime that come from no rational root are dear, so the best of this many primes is taken.
const PRIMES_TRIED: usize = 3;

/// The rational roots of a squarefree `a`, and its quotient by their linear factors.
pub fn rational_roots(
    ring: &Integers,
    a: &[Integer],
    source: &mut PrimeSource,
    random: &mut Random,
) -> Result<(Vec<Rational>, Vec<Integer>)> {
    let (mut best, mut tried): (Option<(Fp, Vec<u64>)>, _) = (None, 0);
    while tried < PRIMES_TRIED && best.as_ref().is_none_or(|(_, part)| part.len() > 1) && a.len() > 1 {
        let field = Fp::new(source.draw(), ring.job());
        let Some(image) = dense::reduce_keeping_lead(&field, a) else { continue };
        if dense::is_squarefree(&field, &image)? {
            let part = linear_part(&field, &dense::monic(&field, image)?)?;
            best = best.into_iter().chain([(field, part)]).min_by_key(|(_, part)| part.len());
            tried += 1;
        }
    }
    let (mut found, mut rest) = (Vec::new(), a.to_vec());
    let Some((field, part)) = best.filter(|(_, part)| part.len() > 1) else { return Ok((found, rest)) };
    for residue in roots(&field, &part, random)? {
        if let Some((root, quotient)) = lift(ring, &rest, residue, field.word.p)? {
            found.push(root);
            rest = quotient;
        }
    }
    Ok((found, rest))
}

/// The rational root that is `residue` modulo `p`, with the quotient. Its product with the leading
/// coefficient is an integer below twice the largest coefficient, which bounds the precision.
fn lift(ring: &Integers, a: &[Integer], residue: u64, p: u64) -> Result<Option<(Rational, Vec<Integer>)>> {
    let (mut root, mut modulus, lead) = (Integer::from(residue), Integer::from(p), &a[a.len() - 1]);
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
        let (half, mut value, mut slope) = (modulus.clone(), Integer::ZERO, Integer::ZERO);
        modulus.square_mut();
        for c in a.iter().rev() {
            ring.job().check()?;
            slope = (slope * &root + &value) % &half;
            value = (value * &root + c) % &modulus;
        }
        let Ok(inverse) = slope.invert(&half) else { return Ok(None) };
        root = (root - value * inverse).modulo(&modulus);
    }
}
