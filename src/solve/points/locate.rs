//! Isolates the roots of each component of an RUR. Its polynomial is first split exactly: into its rational roots, and
//! by gcds into factors on whose roots each coordinate is either always zero or never.

use std::sync::Arc;

use rug::Integer;

use super::Point;
use super::coordinates::{AlgebraicPoint, ComponentFactor, IsolatedRoot};
use super::exact::{Parametrization, prime_source};
use crate::arith::{Integers, PrimeSource, make_primitive};
use crate::poly::common_factor::integer_gcd;
use crate::roots::{Evaluator, real_roots, upper_roots};
use crate::runtime::{Job, Result};

/// The real points, or all if `complex`. Those that are not exact have no box yet.
pub fn points(components: &[Parametrization], complex: bool, job: &Job) -> Result<Vec<Point>> {
    let ring = Integers(job.without_progress());
    let mut primes = prime_source(components);
    let mut points = Vec::new();
    for (i, component) in components.iter().enumerate() {
        let job = job.subtask(i as f64 / components.len() as f64..(i + 1) as f64 / components.len() as f64);
        let (rational, cofactor) = component.split_off_rational(&ring, &mut primes)?;
        points.extend(rational);
        for (mut polynomial, zeros) in split_by_zeros(&ring, cofactor, &component.numerators, &mut primes)? {
            make_primitive(std::slice::from_mut(&mut polynomial));
            let polynomial = Evaluator::new(polynomial);
            let numerators = component
                .numerators
                .iter()
                .zip(zeros)
                .map(|(a, zero)| (!zero).then(|| Evaluator::new(a.clone())))
                .collect();
            let denominator = Evaluator::new(component.denominator.clone());
            let factor =
                Arc::new(ComponentFactor { derivative: polynomial.derivative(), polynomial, denominator, numerators });
            let mut real = real_roots(&factor.polynomial, &job.subtask(0.0..if complex { 0.3 } else { 1.0 }))?;
            let upper = if complex {
                upper_roots([&factor.polynomial, &factor.derivative], &mut real, &job.subtask(0.3..1.0))?
            } else {
                Vec::new()
            };
            for root in real.into_iter().map(IsolatedRoot::Real).chain(upper.into_iter().map(IsolatedRoot::Complex)) {
                let algebraic = Arc::new(AlgebraicPoint::new(factor.clone(), root));
                let conjugates = [false, true].into_iter().take(if algebraic.is_real() { 1 } else { 2 });
                let point =
                    |conjugate| Point { conjugate, ..Point::new(component.multiplicity, Some(algebraic.clone())) };
                points.extend(conjugates.map(point));
            }
        }
    }
    Ok(points)
}

/// A factor, and for each numerator whether it vanishes at the factor's roots.
type FactorWithZeros = (Vec<Integer>, Vec<bool>);

/// Splits a squarefree polynomial into factors that each divide, or are coprime to, each numerator.
fn split_by_zeros(
    ring: &Integers,
    polynomial: Vec<Integer>,
    numerators: &[Vec<Integer>],
    primes: &mut PrimeSource,
) -> Result<Vec<FactorWithZeros>> {
    let mut factors = vec![(polynomial, Vec::new())];
    for numerator in numerators {
        for (factor, zeros) in std::mem::take(&mut factors) {
            let [vanishing, coprime] = if numerator.is_empty() || factor.len() == 1 {
                [factor, Vec::new()]
            } else {
                let [vanishing, coprime, _] = integer_gcd(ring, [&[factor], std::slice::from_ref(numerator)], primes)?;
                [vanishing, coprime].map(|mut rows| rows.swap_remove(0))
            };
            let with = |zero| [&zeros[..], &[zero]].concat();
            factors.extend(
                [(vanishing, with(true)), (coprime, with(false))].into_iter().filter(|(factor, _)| factor.len() > 1),
            );
        }
    }
    Ok(factors)
}
