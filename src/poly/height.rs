//! Upper bounds, in bits, on the heights of resultants and of solutions, from Hadamard's inequality.

use rug::Integer;

use super::bivariate::transpose;
use super::dense::degree;
use crate::arith::{Integers, max_bits};
use crate::runtime::interrupt;

/// Covers the rounding errors of the floating-point sums, which are below 2^-20.
const SLACK_BITS: f64 = 0.001;
/// A row longer than this is bounded by its 1-norm, in place of its autocorrelations.
const MAX_CORRELATED_LEN: usize = 2048;

/// A bound on the Euclidean norm of the coefficients in `y` of `f(x, y)`, for all `|x| = 1`.
///
/// The squared norm is a trigonometric polynomial whose coefficients are the rows' autocorrelations, so the sum of
/// their absolute values bounds it. When signs vary, that is well below the bound from the rows' 1-norms.
pub fn row_norm_bits(f: &[Vec<Integer>]) -> f64 {
    let scale = max_bits(f.iter().flatten());
    let mut correlations = vec![0.0; f.iter().map(Vec::len).max().unwrap_or(0).clamp(1, MAX_CORRELATED_LEN)];
    for row in f {
        interrupt::poll(row.len() * (100 + row.len().min(MAX_CORRELATED_LEN)));
        let scaled_to_f64 = |c: &Integer| {
            let (mantissa, exponent) = c.to_f64_exp();
            mantissa * (f64::from(exponent) - f64::from(scale)).exp2()
        };
        let row: Vec<f64> = row.iter().map(scaled_to_f64).collect();
        if row.len() > MAX_CORRELATED_LEN {
            correlations[0] += row.iter().map(|c| c.abs()).sum::<f64>().powi(2);
            continue;
        }
        for (i, &c) in row.iter().enumerate().filter(|&(_, &c)| c != 0.0) {
            correlations.iter_mut().zip(&row[i..]).for_each(|(sum, other)| *sum += c * other);
        }
    }
    let square = 2.0 * correlations.iter().map(|c| c.abs()).sum::<f64>() - correlations[0];
    (0.5 * square.log2() + f64::from(scale)).max(0.0) + SLACK_BITS
}

/// Hadamard's bound on every coefficient of every subresultant in `y`, and on the resultant's Mahler measure.
pub fn resultant_bits(f: &[Vec<Integer>], g: &[Vec<Integer>]) -> f64 {
    degree(g) as f64 * row_norm_bits(f) + degree(f) as f64 * row_norm_bits(g)
}

/// A bound on the 1-norm, the sum of the coefficients' absolute values.
pub fn one_norm_bits(a: &[Integer]) -> f64 {
    let (mantissa, exponent) = a.iter().fold(Integer::ZERO, |sum, c| sum + &*c.as_abs()).to_f64_exp();
    (mantissa.log2() + f64::from(exponent)).max(0.0) + SLACK_BITS
}

/// A bound on the small form of any set of `points` common points of two coprime curves, as coprime integers.
///
/// Its coefficients are sums of products of distinct points' coordinates. The leading coefficients
/// of the two resultants clear their denominators, and the resultants' Mahler measures bound the
/// products: this is the plane case of the linear bound in Dahan's thesis, chapter 2.
pub fn triangular_set_bits(ring: &Integers, f: &[Vec<Integer>], g: &[Vec<Integer>], points: usize) -> f64 {
    let measures = resultant_bits(f, g) + resultant_bits(&transpose(ring, f), &transpose(ring, g));
    measures + points as f64 + (points as f64 + 1.0).log2() + 1.0
}
