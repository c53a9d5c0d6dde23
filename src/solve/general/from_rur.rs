//! Converts an RUR over any prime field to its equiprojectable decomposition (Dahan's thesis, 4.2). That of the
//! `from-rur` operation is a caller's, and is checked first.

use rug::Integer;

use super::conversion::RurConverter;
use super::prime_field::triangular_sets;
use crate::arith::{Integers, PrimeSource, common_denominator, match_field};
use crate::factor::{Decomposition, decompose};
use crate::mpoly::{Polynomial, PolynomialRing, random_choices};
use crate::poly::dense;
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::answer::{ExactComponent, ExactSet};
use crate::solve::{SolveOptions, TriangularForm};
use crate::triangular::{ShapeForm, SmallSet};

/// The monic equiprojectable decomposition of the points `numerators(t) / P'(t)` at the roots of `P`. `rur` holds `P`
/// and then a numerator for each other variable of the ring, all as polynomials in its first variable `t`.
pub fn sets_from_rur(context: &Context, rur: &[Polynomial], job: &Job) -> Result<Vec<Vec<Polynomial>>> {
    let ring = rur[0].ring();
    if rur.len() != ring.variable_count()
        || rur.len() < 2
        || rur.iter().any(|f| f.degrees()[1..].iter().any(|&degree| degree > 0))
    {
        return Err(Error::bad_input(
            "an RUR is a polynomial in the first variable, then a numerator in it for each other variable",
        ));
    }
    let point_count = rur[0].degrees()[0] as usize;
    job.reserve(64.0 * rur.iter().map(|f| f64::from(f.degrees()[0])).sum::<f64>())?;
    let denominator = common_denominator(rur.iter().flat_map(Polynomial::terms).map(|(_, c)| c));
    let to_dense = |f: &Polynomial| {
        let mut coefficients = vec![Integer::ZERO; f.degrees()[0] as usize + 1];
        f.integer_terms(&denominator).for_each(|(monomial, c)| coefficients[monomial[0] as usize] = c);
        dense::trimmed(&Integers(job.clone()), coefficients)
    };
    let set = SmallSet { base: to_dense(&rur[0]), tail: rur[1..].iter().map(to_dense).collect() };
    if point_count == 0
        || decompose(context, &rur[0], Decomposition::Squarefree, job)?
            .factors()
            .iter()
            .any(|&(_, exponent)| exponent > 1)
    {
        return Err(Error::bad_input("the polynomial of an RUR must be squarefree, and not constant"));
    }
    let (primes, options) = (&mut random_choices(context, rur).0, SolveOptions::new());
    let sets = triangular(ring, &[&set], (TriangularForm::Monic, options.error_bits), primes, job)?;
    sets.into_iter().map(|set| set.export(ring)).collect()
}

/// The triangular sets that the options ask for. Over the rationals they are not proved.
pub fn sets_of_components(
    ring: &PolynomialRing,
    components: &[ExactComponent],
    options: &SolveOptions,
    primes: &mut PrimeSource,
    job: &Job,
) -> Result<Vec<ExactSet>> {
    let mut sets = Vec::new();
    for (form, group) in options.triangular_groups(components) {
        let group: Vec<_> = group.iter().map(|component| &component.rur.set).collect();
        sets.extend(triangular(ring, &group, (form, options.error_bits), primes, job)?);
    }
    Ok(sets)
}

fn triangular(
    ring: &PolynomialRing,
    rurs: &[&SmallSet<Integer>],
    (form, error_bits): (TriangularForm, u32),
    primes: &mut PrimeSource,
    job: &Job,
) -> Result<Vec<ExactSet>> {
    match_field!(ring.field(), job, {
        Rationals => RurConverter { ring: &Integers(job.clone()), primes, error_bits }.triangular(rurs, form),
        Finite(field) => {
            let reduced = rurs.iter().filter_map(|set| set.reduce(&field));
            let points = reduced.filter_map(|set| ShapeForm::from_numerators(&field, &set).transpose());
            triangular_sets(&field, &points.collect::<Result<Vec<_>>>()?, form)
        },
    })
}
