//! Passes between results over an extension field, and the *absolute* results in which its generators are unknowns, and
//! which so hold all the conjugates together.

use rand::SeedableRng;
use rug::Integer;

use super::options::TriangularForm;
use super::solution::{RurPolynomials, TriangularSet};
use crate::arith::{Fp, Integers, PrimeSource, Random, common_denominator, make_primitive};
use crate::mpoly::{MPoly, Polynomial, to_ring};
use crate::poly::dense;
use crate::runtime::{Job, Result};
use crate::triangular::SmallSet;

/// A form that separates the absolute points separates those above each zero of the tower. Its terms in the first
/// `generator_count` variables are constant there, and are left out unless nothing else remains.
pub fn relative_form(absolute: &MPoly<Integers>, generator_count: usize) -> MPoly<Integers> {
    let mut form = absolute.clone();
    form.retain(|monomial, _| monomial[generator_count..].iter().any(|&e| e > 0));
    if form.is_zero() { absolute.clone() } else { form }
}

/// An absolute triangular set without the tower, whose derivatives are divided out of the small form.
pub fn relative_set(mut polynomials: Vec<Polynomial>, form: TriangularForm, job: &Job) -> Result<TriangularSet> {
    let ring = polynomials[0].ring().clone();
    polynomials.drain(..ring.generators().len());
    if form == TriangularForm::Small && !ring.generators().is_empty() {
        let inverse = ring.different(job)?.inverse(job)?;
        for f in &mut polynomials {
            *f = f.times_reduced(&inverse, job)?;
            if ring.field().is_rationals() {
                *f = Polynomial::from_integers(&ring, f.to_integers().primitive());
            }
        }
    }
    Ok(TriangularSet { polynomials })
}

/// The absolute RUR of points over a number field, for their form plus `shift`, an element of the field. It has a
/// numerator for each generator, and then for each unknown. Its polynomial need not be squarefree.
///
/// An RUR is the sum of the fractions `coordinate / (t - value)` over its points, so the absolute one is its trace.
pub fn absolute_rur_with_shift(rur: &RurPolynomials, shift: &Polynomial, job: &Job) -> Result<SmallSet<Integer>> {
    let (ring, t) = (rur.polynomial.ring(), rur.polynomial.ring().variable_count() - 1);
    let mut values: Vec<_> = (0..=t).map(|index| Polynomial::variable(ring, index)).collect();
    values[t] = values[t].clone().minus(&to_ring(shift, ring)?)?;
    let shifted =
        |f: &Polynomial| if shift.is_zero() { Ok(f.clone()) } else { f.composed(ring, &values, job)?.reduced(job) };
    let polynomial = shifted(&rur.polynomial)?;
    let ([norm, cofactor], derivative) = (polynomial.norm_with_cofactor(job)?, polynomial.differentiated(t, job)?);
    let of_generators = values[..t].iter().map(|generator| generator.times_reduced(&derivative, job));
    let numerators = of_generators.chain(rur.numerators.iter().map(shifted));
    let rows = numerators.map(|f| f?.times_reduced(&cofactor, job)?.trace(job)).chain([Ok(norm)]);
    let rows = rows.collect::<Result<Vec<_>>>()?;
    let denominator = common_denominator(rows.iter().flat_map(Polynomial::terms).map(|(_, c)| c));
    let integer_row = |f: &Polynomial| f.scaled(denominator.clone()).map(|f| f.to_coefficients());
    let mut tail = rows.iter().map(integer_row).collect::<Result<Vec<_>>>()?;
    make_primitive(&mut tail);
    Ok(SmallSet { base: tail.pop().unwrap_or_default(), tail })
}

/// The absolute RUR, for the first shift that separates the conjugates.
pub fn absolute_rur(rur: &RurPolynomials, job: &Job) -> Result<SmallSet<Integer>> {
    let (ring, mut primes) = (rur.polynomial.ring(), PrimeSource::new(Random::seed_from_u64(0)));
    let mut base = 0u32;
    loop {
        // Each pair of points coincides for only as many bases as there are generators.
        let mut shift = Polynomial::zero(ring);
        for generator in 0..ring.generators().len() {
            shift = shift.plus(Polynomial::variable(ring, generator))?.scaled(base)?;
        }
        let (set, field) = (absolute_rur_with_shift(rur, &shift, job)?, Fp::new(primes.draw(), job));
        if dense::reduce_keeping_lead(&field, &set.base).map(|f| dense::is_squarefree(&field, &f)).transpose()?
            == Some(true)
        {
            return Ok(set);
        }
        base += 1 + base / 2;
    }
}
