//! Finds the roots of each component. The polynomial is first split exactly: into its rational
//! roots, and into factors on which each coordinate is either always zero or never.

use std::sync::Arc;

use rug::Integer;

use super::Point;
use super::coordinates::{Algebraic, Factor, Root};
use super::exact::{Parametrization, prime_source};
use crate::arith::{Integers, PrimeSource, make_primitive};
use crate::poly::common_factor::integer_gcd;
use crate::roots::{Evaluator, real_roots, upper_roots};
use crate::runtime::{Job, Result};
use crate::solve::Rur;

/// The real points, or all if `complex`. Those that are not exact have no box yet.
pub fn points(rur: &Rur, complex: bool, job: &Job) -> Result<Vec<Point>> {
    let (ring, mut source, mut points) = (Integers(job.without_progress()), prime_source(rur), Vec::new());
    for (i, component) in rur.components().iter().enumerate() {
        let job = job.subtask(i as f64 / rur.components().len() as f64..(i + 1) as f64 / rur.components().len() as f64);
        let component = Parametrization::new(&ring, component);
        let (rational, rest) = component.split_off_rational(&ring, &mut source)?;
        points.extend(rational);
        for (mut polynomial, zeros) in split_by_zeros(&ring, rest, &component.numerators, &mut source)? {
            make_primitive(std::slice::from_mut(&mut polynomial));
            let polynomial = Evaluator::new(polynomial);
            let numerators = component
                .numerators
                .iter()
                .zip(zeros)
                .map(|(a, zero)| (!zero).then(|| Evaluator::new(a.clone())))
                .collect();
            let denominator = Evaluator::new(component.denominator.clone());
            let factor = Arc::new(Factor { derivative: polynomial.derivative(), polynomial, denominator, numerators });
            let mut real = real_roots(&factor.polynomial, &job.subtask(0.0..if complex { 0.3 } else { 1.0 }))?;
            let upper = if complex {
                upper_roots([&factor.polynomial, &factor.derivative], &mut real, &job.subtask(0.3..1.0))?
            } else {
                Vec::new()
            };
            for root in real.into_iter().map(Root::Real).chain(upper.into_iter().map(Root::Complex)) {
                let source = Arc::new(Algebraic::new(factor.clone(), root));
                let mirrors = [false, true].into_iter().take(if source.is_real() { 1 } else { 2 });
                let point = |conjugate| Point {
                    multiplicity: component.multiplicity,
                    re: Vec::new(),
                    im: Vec::new(),
                    source: Some(source.clone()),
                    conjugate,
                };
                points.extend(mirrors.map(point));
            }
        }
    }
    Ok(points)
}

/// A factor, and whether each numerator vanishes on its roots.
type WithZeros = (Vec<Integer>, Vec<bool>);

fn split_by_zeros(
    ring: &Integers,
    polynomial: Vec<Integer>,
    numerators: &[Vec<Integer>],
    source: &mut PrimeSource,
) -> Result<Vec<WithZeros>> {
    let mut factors = vec![(polynomial, Vec::new())];
    for numerator in numerators {
        for (factor, zeros) in std::mem::take(&mut factors) {
            let [on, off] = if numerator.is_empty() || factor.len() == 1 {
                [factor, Vec::new()]
            } else {
                let [on, off, _] = integer_gcd(ring, [&[factor], std::slice::from_ref(numerator)], source)?;
                [on, off].map(|mut rows| rows.swap_remove(0))
            };
            let with = |zero| [&zeros[..], &[zero]].concat();
            factors.extend([(on, with(true)), (off, with(false))].into_iter().filter(|(factor, _)| factor.len() > 1));
        }
    }
    Ok(factors)
}
