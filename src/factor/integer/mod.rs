//! Factoring in one variable over the integers, by Zassenhaus's scheme with van Hoeij's recombination (Mehrabi's
//! thesis, 4.2).
//!
//! A polynomial in `x^k` is deflated, and cyclotomic factors are split off. Degree patterns modulo a few primes then
//! prove irreducibility, or choose the prime whose factors are lifted.

mod cyclotomic;
mod rational_roots;
mod recombination_target;

pub use rational_roots::rational_roots;
use recombination_target::IntegerPolynomial;
use rug::Integer;
use rug::ops::Pow;

use super::finite::{DistinctDegreeParts, distinct_degree, equal_degree_factors, factor_count, possible_degrees};
use super::recombine;
use crate::arith::{Fp, Integers, Random, Ring, is_prime, make_primitive};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, degree};
use crate::runtime::Result;

/// Primes start here: few are unlucky, and their products still fit one transform.
const FIRST_PRIME: u64 = 1 << 15;
/// Up to this size, an unlucky prime is followed by one that is a quarter larger.
const MAX_FAST_GROWING_PRIME: u64 = 1 << 40;
/// The most primes whose degree patterns are compared. From the third on, one that gives no fewer factors is the last.
const MAX_PRIMES: usize = 5;
/// The number of primes at which a root is tested for being a power.
const POWER_TESTS: usize = 6;

/// The irreducible factors of a squarefree integer polynomial, by degree and then by coefficients.
pub fn squarefree_factors(ring: &Integers, f: &[Integer], random: &mut Random) -> Result<Vec<Vec<Integer>>> {
    let mut rest = [dense::high(f, usize::from(f[0].is_zero())).to_vec()];
    make_primitive(&mut rest);
    let mut factors = Vec::from_iter(f[0].is_zero().then(|| dense::variable(ring)));
    if rest[0].len() > 1 {
        factors.extend(irreducible_factors(ring, std::mem::take(&mut rest[0]), random)?);
    }
    factors.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev())));
    Ok(factors)
}

/// The irreducible factors of a primitive squarefree `f` of positive degree whose constant term is not zero.
pub fn irreducible_factors(ring: &Integers, f: Vec<Integer>, random: &mut Random) -> Result<Vec<Vec<Integer>>> {
    if let Some(factors) = cyclotomic::of_binomial(&f) {
        return Ok(factors);
    }
    let exponents = || f.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(i, _)| i);
    let Some(power) = (2..=degree(&f)).find(|&power| exponents().all(|i| i.is_multiple_of(power))) else {
        return factors_without_deflation(ring, f, random);
    };
    // `power` is prime, so for an irreducible `g`, `g(x^power)` is irreducible unless a root of `g` is such a power in
    // the field that it generates (Capelli).
    let mut factors = Vec::new();
    for g in irreducible_factors(ring, f.into_iter().step_by(power).collect(), random)? {
        let mut inflated = vec![Integer::ZERO; degree(&g) * power + 1];
        inflated.iter_mut().step_by(power).zip(&g).for_each(|(coefficient, c)| coefficient.clone_from(c));
        if root_may_be_power(ring, &g, power)? {
            factors.extend(factors_without_deflation(ring, inflated, random)?)
        } else {
            factors.push(inflated)
        }
    }
    Ok(factors)
}

/// The distinct-degree parts of `f` modulo each prime that is 1 modulo `step`, divides neither its leading nor its
/// constant coefficient, and leaves it squarefree.
fn degree_patterns<'a>(
    ring: &'a Integers,
    f: &'a [Integer],
    step: u64,
) -> impl Iterator<Item = Result<(Fp, DistinctDegreeParts<Fp>)>> + 'a {
    let pattern = move |p: u64| {
        let field = Fp::new(p, ring.job());
        let Some(image) = dense::reduce_keeping_lead(&field, f).filter(|image| image[0] != 0) else { return Ok(None) };
        if !dense::is_squarefree(&field, &image)? {
            return Ok(None);
        }
        let parts = distinct_degree(&field, &dense::monic(&field, image)?)?;
        Ok(Some((field, parts)))
    };
    let mut least = FIRST_PRIME;
    let next = move || loop {
        let p = (least / step + 1..).map(|k| k * step + 1).find(|&p| is_prime(p))?;
        let found = pattern(p).transpose();
        // Thousands of roots are distinct only modulo a prime near the square of their number.
        least = if found.is_some() || p > MAX_FAST_GROWING_PRIME { p } else { p + p / 4 };
        if found.is_some() {
            return found;
        }
    };
    std::iter::from_fn(next)
}

/// False only if some residue field proves that a root of the irreducible `g` is no `power`-th power.
fn root_may_be_power(ring: &Integers, g: &[Integer], power: usize) -> Result<bool> {
    for pattern in degree_patterns(ring, g, power as u64).take(POWER_TESTS) {
        let (field, parts) = pattern?;
        for (part, factor_degree) in parts {
            // The root is a power exactly if its norm is. For a single factor, the norm is the constant term up to
            // sign.
            let residues = QuotientRing::new(&field, part);
            let exponent = Integer::from(field.word.p).pow(factor_degree as u32) / power as u64;
            let is_power = match residues.degree() == factor_degree {
                true => {
                    field.word.pow(
                        field.mul(&residues.modulus()[0], &field.signed(1 - 2 * (factor_degree as i64 % 2))),
                        field.word.p / power as u64,
                    ) == 1
                }
                false => residues.pow(&residues.generator(), &exponent)? == [1],
            };
            if !is_power {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// [`irreducible_factors`] without the search for a substitution `x^k`.
fn factors_without_deflation(ring: &Integers, f: Vec<Integer>, random: &mut Random) -> Result<Vec<Vec<Integer>>> {
    let (mut factors, f) = cyclotomic::split_off(ring, f)?;
    if f.len() <= 2 {
        factors.extend((f.len() == 2).then_some(f));
        return Ok(factors);
    }
    let mut best: Option<(Fp, DistinctDegreeParts<Fp>)> = None;
    // The degrees that a factor can have. Two bits leave only 1 and `f` itself.
    let mut possible = Integer::from(-1);
    for (tried, pattern) in degree_patterns(ring, &f, 1).take(MAX_PRIMES).enumerate() {
        let pattern = pattern?;
        possible &= possible_degrees(&pattern.1);
        let is_better = best.as_ref().is_none_or(|(_, parts)| factor_count(&pattern.1) < factor_count(parts));
        best = if is_better { Some(pattern) } else { best };
        // With few factors, lifting costs less than another pattern.
        let has_few_factors = best.as_ref().is_some_and(|(_, parts)| factor_count(parts).pow(2) <= 4 * degree(&f));
        if possible.count_ones() == Some(2) || has_few_factors || (tried >= 2 && !is_better) {
            break;
        }
    }
    match best.filter(|_| possible.count_ones() != Some(2)) {
        Some((field, parts)) => {
            let modular_factors = equal_degree_factors(&field, parts, random)?;
            factors.extend(recombine::factors(
                &mut IntegerPolynomial { ring, f: &f },
                field.word.p,
                modular_factors,
                ring.job(),
            )?)
        }
        None => factors.push(f),
    }
    Ok(factors)
}
