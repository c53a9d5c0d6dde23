//! Greatest common divisors and Bézout cofactors, by the half-gcd algorithm (von zur Gathen and Gerhard, *Modern
//! Computer Algebra*, chapter 11).

use super::{Poly, degree, div_rem, high, matrix_product, monic, mul, rem, scaled, sub};
use crate::arith::Field;
use crate::runtime::Result;
use crate::runtime::cutoffs::GCD_CUTOFF_FACTOR;

/// A matrix of Euclidean steps, by rows. Its determinant is a nonzero constant.
type StepMatrix<F> = [Poly<F>; 4];

/// Which Bézout cofactors of a pair of polynomials to compute.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cofactors {
    Second,
    Both,
}

/// The monic gcd, or zero if both are zero.
pub fn gcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<Poly<F>> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return monic(field, long.to_vec());
    }
    let (mut a, mut b) = (short.to_vec(), rem(field, long, short)?);
    while !b.is_empty() && a.len() > GCD_CUTOFF_FACTOR * F::HALF_GCD_DEGREE {
        [a, b] = apply_steps(field, &half_gcd(field, &a, &b)?, &a, &b)?;
        if !b.is_empty() {
            (b, a) = (rem(field, &a, &b)?, b);
        }
    }
    let mut rows = [vec![a], vec![b]];
    field.euclid(&mut rows, 0)?;
    monic(field, rows[0].swap_remove(0))
}

/// The monic gcd `g` of `modulus` and a shorter `a`, and the `c` of least degree with `c * a = g` modulo `modulus`.
pub fn gcd_with_cofactor<F: Field>(field: &F, modulus: &[F::Elem], a: &[F::Elem]) -> Result<(Poly<F>, Poly<F>)> {
    let mut row = bezout(field, modulus, a, Cofactors::Second)?;
    let inverse = field.inv(&row[0][degree(&row[0])])?;
    Ok((scaled(field, row.swap_remove(0), &inverse), scaled(field, row.swap_remove(0), &inverse)))
}

/// The monic gcd `g`, or zero, and `u` and `v` of least degree with `g = u a + v b`.
pub fn extended_gcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<[Poly<F>; 3]> {
    let row = if b.is_empty() {
        [a.to_vec(), vec![field.one()], Vec::new()]
    } else {
        let (quotient, remainder) = div_rem(field, a, b)?;
        let row = bezout(field, b, &remainder, Cofactors::Both)?;
        [row[0].clone(), row[2].clone(), sub(field, &row[1], &mul(field, &row[2], &quotient))]
    };
    let inverse = field.inv(row[0].last().unwrap_or(&field.one()))?;
    Ok(row.map(|entry| scaled(field, entry, &inverse)))
}

/// A gcd of `a` and a shorter `b`, followed by the wanted cofactors.
fn bezout<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem], wanted: Cofactors) -> Result<Vec<Poly<F>>> {
    let both = wanted == Cofactors::Both;
    if b.is_empty() || a.len() <= GCD_CUTOFF_FACTOR * F::HALF_GCD_DEGREE / (1 + usize::from(both)) {
        let mut rows = [vec![a.to_vec(), vec![field.one()], vec![]], vec![b.to_vec(), vec![], vec![field.one()]]];
        if !both {
            rows.iter_mut().for_each(|row| drop(row.remove(1)));
        }
        field.euclid(&mut rows, 0)?;
        return Ok(std::mem::take(&mut rows[0]));
    }
    let mut steps = half_gcd(field, a, b)?;
    let mut pair = apply_steps(field, &steps, a, b)?;
    if !pair[1].is_empty() {
        euclid_step(field, &mut steps, &mut pair)?;
    }
    let mut row = bezout(field, &pair[0], &pair[1], Cofactors::Both)?;
    let [s0, s1, s2, s3] = steps.each_ref().map(Vec::as_slice);
    let columns = if both { vec![s0, s1, s2, s3] } else { vec![s1, s3] };
    let cofactors = matrix_product(field, &[&row[1], &row[2]], &columns, 2, a.len() - 1)?;
    row.splice(1.., cofactors);
    Ok(row)
}

/// The matrix that takes `a` and a shorter `b` to the two consecutive remainders whose degrees straddle half that of
/// `a`.
pub fn half_gcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<StepMatrix<F>> {
    let half = a.len() / 2;
    if b.len() <= half {
        return Ok([vec![field.one()], vec![], vec![], vec![field.one()]]);
    } else if degree(a) <= F::HALF_GCD_DEGREE {
        let mut rows = [vec![a.to_vec(), vec![field.one()], vec![]], vec![b.to_vec(), vec![], vec![field.one()]]];
        field.euclid(&mut rows, half)?;
        return Ok([(0, 1), (0, 2), (1, 1), (1, 2)].map(|(i, j)| std::mem::take(&mut rows[i][j])));
    }
    let mut first = half_gcd(field, high(a, half), high(b, half))?;
    let mut pair = apply_steps(field, &first, a, b)?;
    if pair[1].len() > half {
        euclid_step(field, &mut first, &mut pair)?;
    }
    if pair[1].len() <= half {
        return Ok(first);
    }
    let shift = 2 * half - degree(&pair[0]);
    let second = half_gcd(field, high(&pair[0], shift), high(&pair[1], shift))?;
    let [left, right] = [&second, &first].map(|steps| steps.each_ref().map(Vec::as_slice));
    let mut product = matrix_product(field, &left, &right, 2, second[3].len() + first[3].len() - 1)?;
    Ok([0, 1, 2, 3].map(|i| std::mem::take(&mut product[i])))
}

/// The pair of remainders `steps * (a, b)`. The first has the degree of `a` less that of the matrix's last entry.
fn apply_steps<F: Field>(field: &F, steps: &StepMatrix<F>, a: &[F::Elem], b: &[F::Elem]) -> Result<[Poly<F>; 2]> {
    let entries = steps.each_ref().map(Vec::as_slice);
    let mut pair = matrix_product(field, &entries, &[a, b], 2, a.len() - degree(&steps[3]))?;
    Ok([0, 1].map(|i| std::mem::take(&mut pair[i])))
}

/// One Euclidean division of `pair`, which is also applied to `steps`.
fn euclid_step<F: Field>(field: &F, steps: &mut StepMatrix<F>, pair: &mut [Poly<F>; 2]) -> Result<()> {
    let quotient;
    (quotient, pair[0]) = div_rem(field, &pair[0], &pair[1])?;
    pair.swap(0, 1);
    for column in 0..2 {
        steps[column] = sub(field, &steps[column], &mul(field, &quotient, &steps[column + 2]));
        steps.swap(column, column + 2);
    }
    Ok(())
}
