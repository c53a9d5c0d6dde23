//! Rational reconstruction without size bounds, by Monagan's maximal quotient rule: a fraction that is much smaller
//! than the modulus shows as a huge quotient in Euclid's algorithm. That runs by Lehmer's steps, and for long numbers
//! by a half-gcd recursion.

use rug::Integer;

use crate::runtime::cutoffs::RECURSIVE_EUCLID_BITS;
use crate::runtime::{Job, Result};

/// A quotient with more bits than this is taken to reveal a fraction.
const GAP_BITS: u32 = 26;
/// To remove `k` bits, the recursion keeps the leading `2k + GUARD_BITS`, so that its quotients are those of the whole
/// numbers.
const GUARD_BITS: u32 = 192;

/// The two remainders of Euclid's algorithm, or the cofactors that go with them.
type Column = [Integer; 2];

/// A numerator and a positive denominator whose quotient is `residue` modulo `modulus`, and whose product is far below
/// `modulus`. They are found once the modulus has 30 bits more than the two together.
pub fn max_quotient_fraction(residue: &Integer, modulus: &Integer, job: &Job) -> Result<Option<(Integer, Integer)>> {
    let mut pair = [modulus.clone(), residue.clone().abs()];
    let mut cofactors = [[Integer::ZERO, Integer::from(if residue.is_negative() { -1 } else { 1 })]];
    let found = euclid_until_gap(&mut pair, &mut cofactors, 0, job)?;
    let ([_, numerator], [[_, denominator]]) = (pair, cofactors);
    Ok(found.then(|| if denominator.is_negative() { (-numerator, -denominator) } else { (numerator, denominator) }))
}

/// Runs Euclid's algorithm on `pair`, with the same row operations on `columns`. Returns true if a huge quotient comes
/// next, and false once the smaller number has at most `stop_bits` bits.
fn euclid_until_gap(pair: &mut Column, columns: &mut [Column], stop_bits: u32, job: &Job) -> Result<bool> {
    loop {
        job.check()?;
        let (large_bits, small_bits) = (pair[0].significant_bits(), pair[1].significant_bits());
        if large_bits - small_bits > GAP_BITS {
            return Ok(true);
        } else if small_bits <= stop_bits {
            return Ok(false);
        }
        let removed_bits = (large_bits - stop_bits).min(large_bits / 4);
        if removed_bits >= RECURSIVE_EUCLID_BITS {
            let mut top = pair.each_ref().map(|n| Integer::from(n >> (large_bits - 2 * removed_bits - GUARD_BITS)));
            let mut matrix = [[1, 0], [0, 1]].map(|column| column.map(Integer::from));
            euclid_until_gap(&mut top, &mut matrix, removed_bits + GUARD_BITS, job)?;
            let row = |i: usize, c: &Column| Integer::from(&matrix[0][i] * &c[0]) + &matrix[1][i] * &c[1];
            columns.iter_mut().chain([&mut *pair]).for_each(|c| *c = [row(0, c), row(1, c)]);
        } else {
            let matrix = lehmer_matrix(
                pair.each_ref().map(|n| Integer::from(n >> large_bits.saturating_sub(126)).to_u128_wrapping()),
            );
            let row = |i: usize, c: &Column| Integer::from(&c[0] * matrix[i][0]) + &c[1] * matrix[i][1];
            columns.iter_mut().chain([&mut *pair]).for_each(|c| *c = [row(0, c), row(1, c)]);
        }
        restore_order(pair, columns);
        let stalled = pair[0].significant_bits() == large_bits && pair[1].significant_bits() == small_bits;
        if stalled {
            let quotient = Integer::from(&pair[0] / &pair[1]);
            for c in columns.iter_mut().chain([&mut *pair]) {
                let [upper, lower] = c;
                *upper -= &quotient * &*lower;
                c.swap(0, 1);
            }
        }
    }
}

/// Lehmer's step: the matrix, by rows, of the Euclidean steps that the leading bits determine. It stops before any huge
/// quotient.
fn lehmer_matrix([mut a, mut b]: [u128; 2]) -> [[i64; 2]; 2] {
    let mut rows = [[1i64, 0], [0, 1]];
    while b != 0 && b.leading_zeros() - a.leading_zeros() <= GAP_BITS {
        let quotient = a / b;
        if quotient * u128::from(rows[1][1].unsigned_abs()) >= 1 << 52 {
            break;
        }
        (a, b) = (b, a - quotient * b);
        rows = [rows[1], [0, 1].map(|i| rows[0][i] - quotient as i64 * rows[1][i])];
    }
    rows
}

/// Makes the remainders non-negative and descending. Truncation can make the last quotient wrong, but the rows still
/// span the same lattice, so this is enough to continue.
fn restore_order(pair: &mut Column, columns: &mut [Column]) {
    for i in 0..2 {
        if pair[i].is_negative() {
            columns.iter_mut().chain([&mut *pair]).for_each(|c| c[i] *= -1);
        }
    }
    if pair[0] < pair[1] {
        columns.iter_mut().chain([pair]).for_each(|c| c.swap(0, 1));
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::testing::{job, random, random_integer};

    #[test]
    fn finds_planted_fractions_of_any_balance() {
        let long = 5 * RECURSIVE_EUCLID_BITS;
        let sizes = [(0, 1), (1, 1), (20, 1), (3, 300), (500, 500), (long, 9), (9, long), (long, 2 * long)];
        for (seed, (top, bottom)) in (0..4).flat_map(|seed| sizes.map(|size| (seed, size))) {
            let mut random = random(seed);
            let denominator: Integer = random_integer(&mut random, bottom).abs() | 1;
            let planted = Rational::from((random_integer(&mut random, top), denominator));
            let modulus = Integer::from(1) << (top + bottom + 30);
            let residue = planted.denom().clone().invert(&modulus).unwrap() * planted.numer() % &modulus;
            let found = max_quotient_fraction(&residue, &modulus, &job()).unwrap();
            assert_eq!(found.map(Rational::from), Some(planted), "{top} over {bottom} bits");
        }
    }

    #[test]
    fn finds_nothing_in_a_random_residue() {
        for bits in [100, 3000, 6 * RECURSIVE_EUCLID_BITS] {
            let residue = random_integer(&mut random(9), bits);
            assert_eq!(max_quotient_fraction(&residue, &(Integer::from(1) << bits), &job()), Ok(None));
        }
    }
}
