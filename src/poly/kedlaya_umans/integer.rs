//! Composition over the integers by evaluation and interpolation (Kedlaya and Umans; Poteaux and Schost).
//!
//! The papers interpolate over Z/N, which they extend if it has too few points. Here the first round of multimodular
//! reduction comes before the evaluation, with primes that have enough points, so no ring is ever extended.

use std::f64::consts::LN_2;

use rug::Integer;

use super::multipoint::{Multipoint, take_primes};
use super::multivariate::{Support, lengths};
use crate::arith::{Fp, PrimeField, log2, max_bits};
use crate::multimodular::Crt;
use crate::poly::bivariate;
use crate::poly::dense::{self, GeometricPoints};
use crate::runtime::{Error, Job, Result};

/// The cycles for each point of one evaluation or interpolation at a geometric progression.
const CHIRP_CYCLES: f64 = 200.0;
/// The words that the work modulo one prime holds for each point and each variable or polynomial.
const WORKING_WORDS: f64 = 16.0;

/// A polynomial in `x` and `y`, by rows, with non-negative coefficients.
pub type IntegerRows = Vec<Vec<Integer>>;

/// The inverse Kronecker substitution that is predicted to be cheapest, for arguments with `argument_lens` terms in `x`
/// and `y` and coefficients of `bits` bits. More variables mean a lower degree, so fewer points and smaller primes, but
/// tables of a higher dimension.
pub fn cheapest_support(polynomials: &[IntegerRows], argument_lens: [usize; 2], bits: f64) -> Support {
    let longest = lengths(polynomials).into_iter().fold(2, usize::max);
    let with_digits = |count: u32| {
        let radix = (2..longest).find(|radix| radix.saturating_pow(count) >= longest).unwrap_or(longest);
        let support = Support::new(polynomials, radix);
        let degree = support.degree(|_| 1.0);
        let points: f64 = argument_lens.iter().map(|&len| degree * (len - 1) as f64 + 1.0).product();
        let result_bits = (degree + 1.0) * (bits + points.log2());
        let cycles = cycles_per_prime(&support, points as usize, (points + result_bits * LN_2) as u64);
        (result_bits * cycles, support)
    };
    let candidates = (2..=longest.next_power_of_two().ilog2()).map(with_digits);
    candidates.fold(with_digits(1), |best, other| if other.0 < best.0 { other } else { best }).1
}

fn cycles_per_prime(support: &Support, point_count: usize, p: u64) -> f64 {
    Multipoint::new(support, point_count).cycles(p) + CHIRP_CYCLES * point_count as f64 * support.digits.len() as f64
}

/// Each polynomial with `arguments` substituted for the digits of `support`, modulo `modulus`. The rows of the results
/// may have leading zeros.
pub fn substitute(
    support: &Support,
    polynomials: &[IntegerRows],
    arguments: &[IntegerRows],
    modulus: &Integer,
    job: &Job,
) -> Result<Vec<IntegerRows>> {
    // Kronecker's substitution takes the results to one variable. An argument that no term uses must fit too.
    let [row_len, row_count] = [bivariate::x_degree, dense::degree].map(|degree: fn(&[Vec<Integer>]) -> usize| {
        let of_arguments = arguments.iter().map(|g| degree(g));
        of_arguments.fold(support.degree(|i| degree(&arguments[i]) as f64) as usize, usize::max) + 1
    });
    let point_count = row_len.saturating_mul(row_count);
    // The sum of the coefficients of a product is the product of those sums.
    let norm_bits = |i: usize| log2(&arguments[i].iter().flatten().sum::<Integer>().max(Integer::from(1)));
    let coefficient_bits = max_bits(polynomials.iter().flatten().flatten());
    let mut missing_bits = support.value_bits(coefficient_bits.into(), support.degree(norm_bits)) + 2.0;

    let result_words = missing_bits / (point_count as f64 + 1.0).log2() + modulus.as_limbs().len() as f64 + 4.0;
    let working_words = WORKING_WORDS * (job.threads() * (polynomials.len() + arguments.len())) as f64;
    job.reserve(8.0 * point_count as f64 * (result_words * polynomials.len() as f64 + working_words))?;

    let multipoint = Multipoint::new(support, point_count);
    // `None` if no geometric progression of enough points is found modulo `p`.
    let image = |p: u64, job: &Job| -> Result<Option<Vec<Vec<u64>>>> {
        let field = Fp::new(p, job);
        let Some(points) = GeometricPoints::new(&field, point_count, 1)? else { return Ok(None) };
        let evaluate =
            |g: &IntegerRows| points.evaluate(&bivariate::pack(&field, &bivariate::reduce(&field, g), row_len));
        let coordinates: Vec<_> = arguments.iter().map(evaluate).collect();
        let reduced: Vec<_> = polynomials.iter().map(|f| support.coefficients(f, |c| field.reduce(c))).collect();
        let values = multipoint.evaluate(field.word, &reduced, &coordinates, job)?;
        Ok(Some(values.iter().map(|values| points.interpolate(values)).collect()))
    };
    let (mut candidates, mut primes, mut images) = (point_count as u64 + 2.., Vec::new(), Vec::new());
    while missing_bits > 0.0 {
        let batch = take_primes(&mut candidates, missing_bits);
        let cycles = cycles_per_prime(support, point_count, candidates.start);
        if cycles.is_infinite() {
            return Err(Error::Unsupported("the input is too large for Kedlaya and Umans's composition".into()));
        }
        for (&p, found) in batch.iter().zip(job.map(batch.len(), cycles, |i, job| image(batch[i], job))?) {
            if let Some(found) = found {
                missing_bits -= (p as f64).log2();
                primes.push(p);
                images.push(found);
            }
        }
    }

    let crt = Crt::new(&primes, job)?;
    let coefficient =
        |k: usize, index: usize| job.check().map(|()| crt.combine(|i| images[i][k].get(index).copied().unwrap_or(0)));
    let row = |k: usize, j: usize| -> Result<Vec<Integer>> {
        (j * row_len..(j + 1) * row_len).map(|index| Ok(Integer::from(&coefficient(k, index)? % modulus))).collect()
    };
    (0..polynomials.len()).map(|k| (0..row_count).map(|j| row(k, j)).collect()).collect()
}
