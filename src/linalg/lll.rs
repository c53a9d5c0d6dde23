//! Floating-point LLL reduction (Lenstra, Lenstra and Lovász), with the removal of long vectors that van Hoeij's
//! algorithm needs.
//!
//! The rows are integers held exactly in doubles. The triangular factor of their Gram-Schmidt decomposition is updated
//! by a Givens rotation at each swap, and recomputed from the exact rows until a whole pass makes no swap.

use rug::Integer;

use super::real::{DoubleDouble, Real};
use crate::arith::WordModulus;
use crate::arith::simd::{Backend, with_lanes};
use crate::runtime::{Job, Result, interrupt};

/// Entries stay below this, so that every row operation is exact.
const EXACT_LIMIT: f64 = (1u64 << 52) as f64;
/// A row that is longer than this is size-reduced fully, even in a run that is not strict.
const PARTIAL_REDUCTION_LIMIT: f64 = (1u64 << 40) as f64;
/// A row is removed only if its squared Gram-Schmidt norm exceeds the bound by this factor.
const REMOVAL_MARGIN: f64 = 1.1;
/// The Gram-Schmidt norms are trusted only if this many bits of the working precision survive cancellation.
const SPARE_BITS: i32 = 26;
/// After this many passes, the precision is taken to be too low.
const MAX_PASSES: usize = 12;

/// LLL-reduces independent `rows`, and removes trailing rows that no lattice vector of squared norm up to `bound` can
/// involve. It tries doubles, then double-doubles. Returns false if neither was precise enough; the rows then still
/// span those short vectors.
pub fn reduce(rows: &mut Vec<Vec<f64>>, bound: f64, job: &Job) -> Result<bool> {
    // The lanes are unused: `with_lanes!` only enables their target features, so that the compiler can vectorize.
    let backend = Backend::new(WordModulus::new(3), job.level());
    let mut quick = rows.clone();
    let attempt = &mut quick;
    if with_lanes!(backend, |_lanes| reduce_with_precision::<f64, false>(attempt, bound, job))? {
        *rows = quick;
        return Ok(true);
    }
    with_lanes!(backend, |_lanes| reduce_with_precision::<DoubleDouble, true>(rows, bound, job))
}

/// The exact sum of `multiples[i] * entries[i]`, where `multiples` are integers from a reduced row.
pub fn combination<'a>(multiples: &[f64], entries: impl Iterator<Item = &'a Integer>) -> Integer {
    multiples
        .iter()
        .zip(entries.inspect(|n| interrupt::poll(30 + 2 * n.as_limbs().len())))
        .fold(Integer::ZERO, |sum, (&multiple, entry)| sum + entry * multiple as i64)
}

/// A `STRICT` run uses the Lovász constant 0.99 in place of 0.9, and size-reduces a row fully before each swap, which
/// keeps entries small.
#[inline(always)]
fn reduce_with_precision<R: Real, const STRICT: bool>(rows: &mut Vec<Vec<f64>>, bound: f64, job: &Job) -> Result<bool> {
    for _ in 0..MAX_PASSES {
        let mut factor = triangular_factor::<R>(rows, job)?;
        let is_accurate = rows
            .iter()
            .zip(&factor)
            .all(|(row, r)| r[r.len() - 1].to_f64() > dot(row, row).sqrt() * 2f64.powi(SPARE_BITS - R::BITS));
        while is_accurate && factor.last().is_some_and(|r| r[r.len() - 1].to_f64().powi(2) > REMOVAL_MARGIN * bound) {
            factor.pop();
            rows.pop();
        }
        match lll_pass::<R, STRICT>(rows, &mut factor) {
            None => return Ok(false),
            Some(0) if is_accurate => return Ok(true),
            Some(_) => {}
        }
    }
    Ok(false)
}

#[inline(always)]
fn dot<R: Real>(a: &[R], b: &[R]) -> R {
    let (a_blocks, a_rest) = a.as_chunks::<16>();
    let (b_blocks, b_rest) = b.as_chunks::<16>();
    let mut sums = [R::from(0.0); 16];
    for (x, y) in a_blocks.iter().zip(b_blocks) {
        for i in 0..16 {
            sums[i] = sums[i] + x[i] * y[i];
        }
    }
    let mut sum = R::from(0.0);
    for (i, &part) in sums.iter().enumerate() {
        sum = sum + if i < a_rest.len() { part + a_rest[i] * b_rest[i] } else { part };
    }
    sum
}

#[inline(always)]
fn subtract_multiple<R: Real>(a: &mut [R], c: R, b: &[R]) {
    for (x, &y) in a.iter_mut().zip(b) {
        *x = *x - c * y;
    }
}

/// Each row's coordinates in an orthonormal basis of the rows up to it (modified Gram-Schmidt).
#[inline(always)]
fn triangular_factor<R: Real>(rows: &[Vec<f64>], job: &Job) -> Result<Vec<Vec<R>>> {
    let (mut orthonormal, mut factor): (Vec<Vec<R>>, Vec<Vec<R>>) = (Vec::new(), Vec::new());
    for row in rows {
        job.check()?;
        let mut residual: Vec<R> = row.iter().map(|&x| x.into()).collect();
        let mut coordinates = Vec::new();
        for direction in &orthonormal {
            coordinates.push(dot(&residual, direction));
            subtract_multiple(&mut residual, coordinates[coordinates.len() - 1], direction);
        }
        let square = dot(&residual, &residual) + R::from(1e-60);
        let scale = square.inverse_sqrt();
        coordinates.push(square * scale);
        orthonormal.push(residual.into_iter().map(|x| x * scale).collect());
        factor.push(coordinates);
    }
    Ok(factor)
}

/// One run of LLL. Returns the number of swaps, or `None` if an entry would grow too large to be exact, or if rounding
/// errors keep the run from ending.
#[inline(always)]
fn lll_pass<R: Real, const STRICT: bool>(rows: &mut [Vec<f64>], factor: &mut [Vec<R>]) -> Option<usize> {
    let (mut k, mut swaps) = (1, 0usize);
    let delta = if STRICT { 0.99 } else { 0.9 };
    let max_swaps = 4000 * rows.len().pow(2);
    // Upper bounds on the rows' norms.
    let mut norms: Vec<f64> = rows.iter().map(|row| dot(row, row).sqrt()).collect();
    while k < rows.len() {
        interrupt::poll(k * rows[k].len());
        let mut needs_swap = false;
        for j in (0..k).rev() {
            let (lower, upper) = factor.split_at_mut(k);
            let (entry, pivot) = (upper[0][j].to_f64(), lower[j][j].to_f64());
            if entry.abs() > 0.52 * pivot.abs() {
                let multiple = (entry / pivot).round_ties_even();
                norms[k] += multiple.abs() * norms[j];
                if norms[k].is_nan() || norms[k] > EXACT_LIMIT {
                    return None;
                }
                subtract_multiple(&mut upper[0], multiple.into(), &lower[j]);
                let (lower, upper) = rows.split_at_mut(k);
                subtract_multiple(&mut upper[0], multiple, &lower[j]);
            }
            needs_swap |=
                j + 1 == k && factor[k][j].to_f64().powi(2) + factor[k][k].to_f64().powi(2) < delta * pivot * pivot;
            if needs_swap && !STRICT && norms[k] < PARTIAL_REDUCTION_LIMIT {
                break;
            }
        }
        norms[k] = dot(&rows[k], &rows[k]).sqrt();
        if !needs_swap {
            k += 1;
            continue;
        }
        rows.swap(k - 1, k);
        norms.swap(k - 1, k);
        swap_and_rotate(factor, k);
        (k, swaps) = ((k - 1).max(1), swaps + 1);
        if swaps > max_swaps {
            return None;
        }
    }
    Some(swaps)
}

/// Swaps rows `k - 1` and `k` of the factor, and makes it triangular again by a Givens rotation.
#[inline(always)]
fn swap_and_rotate<R: Real>(factor: &mut [Vec<R>], k: usize) {
    factor.swap(k - 1, k);
    factor[k].push(0.0.into());
    let (a, b) = (factor[k - 1][k - 1], factor[k - 1][k]);
    let scale = (a * a + b * b).inverse_sqrt();
    let (cos, sin) = (a * scale, b * scale);
    for row in &mut factor[k - 1..] {
        (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], sin * row[k - 1] - cos * row[k]);
    }
    factor[k - 1].pop();
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::testing::{job, random};

    /// A subset sum with weights of 40 bits has one short vector, the planted one.
    #[test]
    fn both_precisions_keep_just_the_planted_vector() {
        let mut random = random(1);
        let mut weights: Vec<f64> = (0..9).map(|_| random.random_range(1u64 << 39..1 << 40) as f64).collect();
        weights.push(-weights.iter().step_by(2).sum::<f64>());
        let rows: Vec<Vec<f64>> =
            (0..10).map(|i| (0..10).map(|j| f64::from(i == j)).chain([weights[i]]).collect()).collect();
        let (mut single, mut double) = (rows.clone(), rows);
        assert!(
            reduce(&mut single, 6.0, &job()).unwrap()
                && reduce_with_precision::<DoubleDouble, true>(&mut double, 6.0, &job()).unwrap()
        );
        for rows in [single, double] {
            let magnitudes: Vec<Vec<f64>> = rows.iter().map(|row| row.iter().map(|x| x.abs()).collect()).collect();
            assert_eq!(magnitudes, [[1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0]]);
        }
    }
}
