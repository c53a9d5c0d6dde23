//! Lattice reduction in floating point, with removal of long vectors.
//!
//! The rows are integers held exactly in doubles. Their triangular factor is updated by rotations
//! as rows are exchanged, and computed afresh from the exact rows until it shows nothing to do.

use rug::Integer;

use super::real::{DoubleDouble, Real};
use crate::arith::WordModulus;
use crate::arith::simd::{Backend, with_lanes};
use crate::runtime::{Job, Result, interrupt};

/// Entries stay below this, so that every row operation is exact.
const EXACT_LIMIT: f64 = (1u64 << 52) as f64;
/// A row that is longer than this is shortened fully even in a quick run.
const LAZY_LIMIT: f64 = (1u64 << 40) as f64;
/// A row is removed only if its squared Gram-Schmidt length passes the bound by this factor, and
/// this many bits of the working precision are left after what cancels in it.
const REMOVAL_MARGIN: f64 = 1.1;
const SPARE_BITS: i32 = 26;
/// A precision that needs more passes than this is too low.
const MOST_PASSES: usize = 12;

/// Reduces independent `rows`, and drops last ones that no vector of squared length up to `bound`
/// can involve. Returns false if doubled precision was not enough; the rows then still span those vectors.
pub fn reduce(rows: &mut Vec<Vec<f64>>, bound: f64, job: &Job) -> Result<bool> {
    // The lanes go unused, but within them the compiler may vectorize these loops.
    let backend = Backend::new(WordModulus::new(3), job.level());
    let mut quick = rows.clone();
    let attempt = &mut quick;
    if with_lanes!(backend, |_lanes| reduce_in::<f64, false>(attempt, bound, job))? {
        *rows = quick;
        return Ok(true);
    }
    with_lanes!(backend, |_lanes| reduce_in::<DoubleDouble, true>(rows, bound, job))
}

/// Applies a row of multiples, as a reduction leaves them, to exact entries.
pub fn combination<'a>(multiples: &[f64], entries: impl Iterator<Item = &'a Integer>) -> Integer {
    multiples
        .iter()
        .zip(entries.inspect(|n| interrupt::poll(30 + 2 * n.as_limbs().len())))
        .fold(Integer::ZERO, |sum, (&multiple, entry)| sum + entry * multiple as i64)
}

/// A `CAREFUL` run reduces further, and shortens a row fully before each exchange, which keeps entries small.
#[inline(always)]
fn reduce_in<R: Real, const CAREFUL: bool>(rows: &mut Vec<Vec<f64>>, bound: f64, job: &Job) -> Result<bool> {
    for _ in 0..MOST_PASSES {
        let mut factor = triangular_factor::<R>(rows, job)?;
        let is_accurate = rows
            .iter()
            .zip(&factor)
            .all(|(row, r)| r[r.len() - 1].value() > dot(row, row).sqrt() * 2f64.powi(SPARE_BITS - R::BITS));
        while is_accurate && factor.last().is_some_and(|r| r[r.len() - 1].value().powi(2) > REMOVAL_MARGIN * bound) {
            factor.pop();
            rows.pop();
        }
        match pass::<R, CAREFUL>(rows, &mut factor) {
            None => return Ok(false),
            Some(0) if is_accurate => return Ok(true),
            Some(_) => {}
        }
    }
    Ok(false)
}

#[inline(always)]
fn dot<R: Real>(a: &[R], b: &[R]) -> R {
    let (mut sums, (a_blocks, a_rest), (b_blocks, b_rest)) =
        ([R::from(0.0); 16], a.as_chunks::<16>(), b.as_chunks::<16>());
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
fn subtract<R: Real>(a: &mut [R], c: R, b: &[R]) {
    for (x, &y) in a.iter_mut().zip(b) {
        *x = *x - c * y;
    }
}

/// Each row's coordinates in an orthonormal basis of the rows up to it (modified Gram-Schmidt).
#[inline(always)]
fn triangular_factor<R: Real>(rows: &[Vec<f64>], job: &Job) -> Result<Vec<Vec<R>>> {
    let (mut units, mut factor): (Vec<Vec<R>>, Vec<Vec<R>>) = (Vec::new(), Vec::new());
    for row in rows {
        job.check()?;
        let (mut rest, mut coordinates): (Vec<R>, _) = (row.iter().map(|&x| x.into()).collect(), Vec::new());
        for unit in &units {
            coordinates.push(dot(&rest, unit));
            subtract(&mut rest, coordinates[coordinates.len() - 1], unit);
        }
        let square = dot(&rest, &rest) + R::from(1e-60);
        let scale = square.inverse_sqrt();
        coordinates.push(square * scale);
        units.push(rest.into_iter().map(|x| x * scale).collect());
        factor.push(coordinates);
    }
    Ok(factor)
}

/// One run of the algorithm of Lenstra, Lenstra and Lovász. Returns the number of exchanges, or
/// `None` if an entry would grow too large to be exact, or rounding errors keep it from ending.
#[inline(always)]
fn pass<R: Real, const CAREFUL: bool>(rows: &mut [Vec<f64>], factor: &mut [Vec<R>]) -> Option<usize> {
    let (mut k, mut exchanges) = (1, 0usize);
    let (lovasz, most_exchanges) = (if CAREFUL { 0.99 } else { 0.9 }, 4000 * rows.len().pow(2));
    // Bounds on the rows' lengths.
    let mut sizes: Vec<f64> = rows.iter().map(|row| dot(row, row).sqrt()).collect();
    while k < rows.len() {
        interrupt::poll(k * rows[k].len());
        let mut exchange = false;
        for j in (0..k).rev() {
            let (lower, upper) = factor.split_at_mut(k);
            let (entry, pivot) = (upper[0][j].value(), lower[j][j].value());
            if entry.abs() > 0.52 * pivot.abs() {
                let multiple = (entry / pivot).round_ties_even();
                sizes[k] += multiple.abs() * sizes[j];
                if sizes[k].is_nan() || sizes[k] > EXACT_LIMIT {
                    return None;
                }
                subtract(&mut upper[0], multiple.into(), &lower[j]);
                let (lower, upper) = rows.split_at_mut(k);
                subtract(&mut upper[0], multiple, &lower[j]);
            }
            exchange |=
                j + 1 == k && factor[k][j].value().powi(2) + factor[k][k].value().powi(2) < lovasz * pivot * pivot;
            if exchange && !CAREFUL && sizes[k] < LAZY_LIMIT {
                break;
            }
        }
        sizes[k] = dot(&rows[k], &rows[k]).sqrt();
        if !exchange {
            k += 1;
            continue;
        }
        rows.swap(k - 1, k);
        sizes.swap(k - 1, k);
        rotate(factor, k);
        (k, exchanges) = ((k - 1).max(1), exchanges + 1);
        if exchanges > most_exchanges {
            return None;
        }
    }
    Some(exchanges)
}

/// Exchanges rows `k - 1` and `k` of the factor, and makes it triangular again.
#[inline(always)]
fn rotate<R: Real>(factor: &mut [Vec<R>], k: usize) {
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
                && reduce_in::<DoubleDouble, true>(&mut double, 6.0, &job()).unwrap()
        );
        for rows in [single, double] {
            let sizes: Vec<Vec<f64>> = rows.iter().map(|row| row.iter().map(|x| x.abs()).collect()).collect();
            assert_eq!(sizes, [[1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0]]);
        }
    }
}
