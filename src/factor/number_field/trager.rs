//! Trager's method: if the norm of `f(x - shift * generator)` is squarefree, its factors over the integers are the
//! norms of the factors. Each factor is then a gcd with `f`, which is computed modulo primes and reconstructed.

use rug::Integer;

use crate::arith::{Fp, PrimeSource, Random, Ring, make_primitive};
use crate::factor::integer::irreducible_factors;
use crate::multimodular::reconstruct_bounded;
use crate::number_field::{BivariatePoly, Element, FieldImage, NumberField, log_sum};
use crate::poly::bivariate;
use crate::poly::dense::{self, degree};
use crate::poly::subresultant::{SubresultantIndices, chain};
use crate::runtime::Result;

/// The irreducible factors of a squarefree `f` with integer coordinates and a rational leading coefficient.
pub fn factors(
    field: &NumberField,
    f: &[Element],
    primes: &mut PrimeSource,
    random: &mut Random,
) -> Result<Vec<Vec<Element>>> {
    let (shift, norm) = squarefree_norm(field, f, primes)?;
    let mut norms = irreducible_factors(&field.ring.base().0, norm, random)?;
    norms.sort_by_key(Vec::len);
    // The largest factor is the cofactor of the others, so it needs no gcd.
    norms.pop();
    let Some(longest) = norms.last().map(Vec::len) else { return Ok(vec![f.to_vec()]) };
    let image = |residues: &FieldImage| {
        let (ring, base) = (&residues.ring, residues.ring.base);
        let Some(image) = residues.reduce_univariate(f) else { return Ok(None) };
        let (mut cofactor, mut found) = (dense::monic(ring, image)?, Vec::new());
        let powers = residues.flat_powers(&cofactor, shift, longest)?;
        for norm in &norms {
            let mut value = vec![0; powers[0].len()];
            dense::reduce(base, norm).iter().zip(&powers).for_each(|(c, power)| base.add_scaled(&mut value, c, power));
            let factor = dense::gcd(ring, &cofactor, &bivariate::unpack(base, &value, ring.degree()))?;
            if degree(&factor) * field.degree() != degree(norm) {
                return Ok(None);
            }
            cofactor = dense::div(ring, &cofactor, &factor)?;
            found.push(vec![factor]);
        }
        found.push(vec![cofactor]);
        Ok(Some(((), found)))
    };
    let is_right = |found: &[BivariatePoly]| field.is_product(&[f.to_vec()], found);
    Ok(field.reconstruct(f.len(), primes, image, is_right)?.concat())
}

/// The first shift that gives a squarefree norm, and the primitive part of that norm. It is reconstructed up to a
/// proved bound on its height.
fn squarefree_norm(field: &NumberField, f: &[Element], primes: &mut PrimeSource) -> Result<(i64, Vec<Integer>)> {
    let job = field.ring.job().without_progress();
    let len = field.degree() * degree(f) + 1;
    primes.prefer_transform_length(2 * len + 2);
    let mut shift = i64::from(f.iter().all(|c| c.len() <= 1));
    loop {
        let prime = Fp::new(primes.draw(), &job);
        match norm_modulo(field, f, shift, &prime)? {
            Some(norm) if dense::is_squarefree(&prime, &norm)? => break,
            Some(_) => shift = if shift > 0 { -shift } else { 1 - shift },
            None => job.check()?,
        }
    }
    let log_shift = log_sum([0.0, field.log_primitive_element_bound() + (shift.abs() as f64).log2()].into_iter());
    let log_length =
        log_sum(field.log_bounds(f).iter().zip(0..).map(|(log_bound, j)| log_bound + f64::from(j) * log_shift));
    let cycles = (len * (field.degree().pow(2) + 1000)) as f64;
    let mut norm = [reconstruct_bounded(field.degree() as f64 * log_length, cycles, primes, &job, |prime| {
        norm_modulo(field, f, shift, prime)
    })?];
    make_primitive(&mut norm);
    Ok((shift, std::mem::take(&mut norm[0])))
}

/// The norm of the shifted `f` modulo a prime, as a resultant. `None` if the prime is unlucky.
fn norm_modulo(field: &NumberField, f: &[Element], shift: i64, prime: &Fp) -> Result<Option<Vec<u64>>> {
    let Some(residues) = FieldImage::new(field, prime)? else { return Ok(None) };
    let Some(image) = residues.reduce_univariate(f) else { return Ok(None) };
    let modulus: Vec<Vec<u64>> = residues.ring.modulus().iter().map(|&c| dense::trimmed(prime, vec![c])).collect();
    let shifted = bivariate::shear(prime, &bivariate::transpose(prime, &image), &prime.signed(-shift))?;
    chain(prime, &modulus, &shifted, &SubresultantIndices::new())?.resultant().map(Some)
}
