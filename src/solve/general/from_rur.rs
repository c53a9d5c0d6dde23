//! The `from-rur` operation: checks a caller's RUR, and converts it to its equiprojectable decomposition (Dahan's
//! thesis, 4.2).

use rug::Integer;

use super::conversion::RurConverter;
use super::prime_field::triangular_sets;
use crate::arith::{Integers, common_denominator, match_field};
use crate::factor::{Decomposition, decompose};
use crate::mpoly::{Polynomial, random_choices};
use crate::poly::dense;
use crate::runtime::{Context, Error, Job, Result};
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
    let sets = match_field!(ring.field(), job, {
        Rationals => {
            let primes = &mut random_choices(context, rur).0;
            let error_bits = SolveOptions::new().error_bits;
            let mut converter = RurConverter { ring: &Integers(job.clone()), primes, error_bits };
            converter.triangular(&[&set], TriangularForm::Monic)?
        },
        Finite(field) => {
            let points = set.reduce(&field).map(|set| ShapeForm::from_numerators(&field, &set)).transpose()?.flatten();
            triangular_sets(&field, points.as_slice(), TriangularForm::Monic)?
        },
    });
    sets.into_iter().map(|set| set.export(ring)).collect()
}
