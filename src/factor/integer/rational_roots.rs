//! The rational roots of an integer polynomial: its roots modulo a prime are lifted together by Newton's iteration,
//! recovered by rational reconstruction, and checked by one division for each precision.

use rug::{Integer, Rational};

use crate::arith::{Fp, Integers, IntegersMod, PrimeSource, Random, Ring, max_bits, reduce_rationals};
use crate::factor::finite::{linear_part, roots};
use crate::multimodular::rational_reconstruction;
use crate::poly::dense::{self, ProductTree, divide_exactly};
use crate::runtime::{Error, Result};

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
    let mut residues: Vec<Integer> = roots(&field, &part, random)?.into_iter().map(Integer::from).collect();
    let mut modulus = Integer::from(field.word.p);
    loop {
        let candidates = likely_roots(&Fp::new(primes.draw(), ring.job()), &cofactor, &residues, &modulus)?;
        let linear = |root: &Rational| vec![(-root.numer()).into(), root.denom().clone()];
        let product = dense::product(ring, candidates.iter().flatten().map(linear))?;
        // A candidate that passed by chance is tried again with another prime.
        let Some(quotient) = divide_exactly(ring, &cofactor, &product)? else { continue };
        residues = residues.into_iter().zip(&candidates).filter(|(_, root)| root.is_none()).map(|(r, _)| r).collect();
        found.extend(candidates.into_iter().flatten());
        cofactor = quotient;
        // A root times the leading coefficient is an integer below twice the largest coefficient.
        if residues.is_empty() || modulus.significant_bits() > max_bits(&cofactor) + 64 {
            return Ok((found, cofactor));
        }
        modulus.square_mut();
        newton_step(&IntegersMod::new(modulus.clone(), ring.job()), &cofactor, &mut residues)?;
    }
}

/// For each residue, a small fraction that is congruent to it and is a root of `a` modulo another prime, or that this
/// prime cannot test.
fn likely_roots(field: &Fp, a: &[Integer], residues: &[Integer], modulus: &Integer) -> Result<Vec<Option<Rational>>> {
    let (image, mut roots) = (dense::reduce(field, a), vec![None; residues.len()]);
    for scale in [1.into(), Integer::from(&a[a.len() - 1] % modulus)] {
        let mut candidates = Vec::new();
        for (index, residue) in residues.iter().enumerate().filter(|(index, _)| roots[*index].is_none()) {
            let pair = rational_reconstruction(&[residue.clone(), 1.into()], modulus, &scale, field.job())?;
            candidates.extend(pair.map(|pair| (index, Rational::from((&pair[0], &pair[1])))));
        }
        let reduce = |(_, root): &(usize, Rational)| reduce_rationals(field, std::slice::from_ref(root)).map(|c| c[0]);
        let points: Vec<Option<u64>> = candidates.iter().map(reduce).collect();
        let [values] = values_at(field, [&image], &points.iter().map(|x| x.unwrap_or(0)).collect::<Vec<_>>())?;
        for (((index, root), point), value) in candidates.into_iter().zip(points).zip(values) {
            roots[index] = (point.is_none() || value == 0).then_some(root);
        }
    }
    Ok(roots)
}

/// The values of each polynomial at all points, down a subproduct tree.
fn values_at<R: Ring, const N: usize>(
    ring: &R,
    polynomials: [&[R::Elem]; N],
    points: &[R::Elem],
) -> Result<[Vec<R::Elem>; N]> {
    let mut values = [const { Vec::new() }; N];
    if !points.is_empty() {
        let tree = ProductTree::new(ring, points.iter().map(|x| vec![ring.neg(x), ring.one()]).collect())?;
        values
            .iter_mut()
            .zip(polynomials)
            .try_for_each(|(values, a)| tree.values(ring, a).map(|found| *values = found))?;
    }
    Ok(values)
}

/// Doubles the precision of simple roots.
fn newton_step(ring: &IntegersMod, a: &[Integer], roots: &mut [Integer]) -> Result<()> {
    let image = dense::reduce(ring, a);
    let [values, derivatives] = values_at(ring, [&image, &dense::derivative(ring, &image)], roots)?;
    let inverses = dense::inverses(ring, &derivatives)?.ok_or_else(|| Error::internal("a root is not simple"))?;
    for ((root, value), inverse) in roots.iter_mut().zip(&values).zip(&inverses) {
        *root = ring.sub(root, &ring.mul(value, inverse));
    }
    Ok(())
}
