//! An LLL-reduced basis of the lattice of integer vectors whose dot product with a p-adic vector is zero modulo
//! `p^precision`, as the precision grows. For the values of a field's basis monomials, it is a power of a prime ideal
//! (Mehrabi's thesis, 4.3.1).
//!
//! A round holds the leading bits of the basis and the row operations in doubles, and adds a few p-adic digits at a
//! time. The exact basis is updated once, at the end of the round.

use rug::Integer;
use rug::ops::Pow;

use crate::arith::{PrimeField, PrimeSource, WordModulus, max_bits};
use crate::linalg::coordinates;
use crate::linalg::lll::{self, combination};
use crate::multimodular::reconstruct_bounded;
use crate::runtime::{Error, Job, Result};

/// A round starts from this many leading bits of the basis.
const LEADING_BITS: i32 = 12;
/// A round ends when its entries have grown by this many bits.
const GROWTH_BITS: i32 = 12;
/// The most bits of precision that one step adds, unless the prime has more.
const STEP_BITS: u32 = 22;

pub struct CongruenceLattice {
    /// Reduced, though no result depends on how well.
    pub basis: Vec<Vec<Integer>>,
    p: u64,
    precision: u32,
}

impl CongruenceLattice {
    /// All vectors of this length, at precision 0. The prime is below 2^26.
    pub fn new(len: usize, p: u64) -> Self {
        let basis = (0..len).map(|i| (0..len).map(|j| Integer::from(i == j)).collect()).collect();
        Self { basis, p, precision: 0 }
    }

    fn power(&self, exponent: u32) -> Integer {
        Integer::from(self.p).pow(exponent)
    }

    /// Raises the precision. `vector` is known to the new precision, and its first entry is 1.
    pub fn advance(&mut self, vector: &[Integer], precision: u32, job: &Job) -> Result<()> {
        let modulus = self.power(self.precision);
        let product = |row: &Vec<Integer>| row.iter().zip(vector).fold(Integer::ZERO, |sum, (a, b)| sum + a * b);
        let mut residues: Vec<Integer> = self.basis.iter().map(|row| product(row).div_exact(&modulus)).collect();
        while self.precision < precision {
            let max_digits =
                (precision - self.precision).min(2 + (self.basis.len() as u32 * GROWTH_BITS as u32) / self.p.ilog2());
            let (operations, digits) = self.round(&residues, max_digits, job)?;
            let apply = |row: &Vec<f64>| {
                job.check()?;
                Ok((0..row.len()).map(|j| combination(row, self.basis.iter().map(|old| &old[j]))).collect())
            };
            let power = self.power(digits);
            self.basis = operations.iter().map(apply).collect::<Result<_>>()?;
            residues = operations.iter().map(|row| combination(row, residues.iter()).div_exact(&power)).collect();
            self.precision += digits;
        }
        Ok(())
    }

    /// The row operations that add up to `max_digits` digits of precision, and the digits that they add. `residues` are
    /// the dot products of the rows with the vector, divided by the present modulus.
    fn round(&self, residues: &[Integer], max_digits: u32, job: &Job) -> Result<(Vec<Vec<f64>>, u32)> {
        let n = self.basis.len();
        let shift = max_bits(self.basis.iter().flatten()) as i32 - LEADING_BITS;
        let initial_row = |(i, row): (usize, &Vec<Integer>)| {
            row.iter().map(|c| Integer::from(c >> shift).to_f64()).chain((0..n).map(|j| f64::from(i == j))).collect()
        };
        let mut rows: Vec<Vec<f64>> = self.basis.iter().enumerate().map(initial_row).collect();
        let round_modulus = self.power(max_digits);
        let residues: Vec<Integer> = residues.iter().map(|c| Integer::from(c % &round_modulus)).collect();
        let mut digits = 0;
        let limit = f64::from(LEADING_BITS + GROWTH_BITS).exp2();
        while digits < max_digits && rows.iter().flatten().all(|x| x.abs() < limit) {
            let step = (STEP_BITS / (self.p.ilog2() + 1)).clamp(1, max_digits - digits);
            let (word, gained_modulus) = (WordModulus::new(self.p.pow(step)), self.power(digits));
            let digit = |row: &Vec<f64>| {
                word.reduce_integer(&combination(&row[n..], residues.iter()).div_exact(&gained_modulus))
            };
            let next: Vec<u64> = rows.iter().map(digit).collect();
            let unit = next.iter().enumerate().find_map(|(i, &c)| Some((i, word.inv(c)?)));
            let (pivot_index, inverse) =
                unit.ok_or_else(|| Error::internal("a lattice lies deeper than its precision"))?;
            let pivot = rows[pivot_index].clone();
            for (i, row) in rows.iter_mut().enumerate() {
                let multiple = word.mul(next[i], inverse) as f64;
                let multiple = if i == pivot_index || 2.0 * multiple > word.p as f64 {
                    multiple - word.p as f64
                } else {
                    multiple
                };
                row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= multiple * y);
            }
            digits += step;
            if !lll::reduce(&mut rows, f64::INFINITY, job)? {
                break;
            }
        }
        Ok((rows.into_iter().map(|mut row| row.split_off(n)).collect(), digits))
    }

    /// The coordinates in the basis of `(p^precision, 0, ..., 0)`.
    pub fn dual(&self, primes: &mut PrimeSource, job: &Job) -> Result<Vec<Integer>> {
        let (n, modulus) = (self.basis.len(), self.power(self.precision));
        let hadamard = self.basis.iter().map(|row| f64::from(max_bits(row)) + (n as f64).log2() / 2.0).sum();
        reconstruct_bounded(hadamard, (n * n * (n + 20)) as f64, primes, job, |field| {
            let basis: Vec<Vec<u64>> =
                self.basis.iter().map(|row| row.iter().map(|c| field.reduce(c)).collect()).collect();
            let target = std::iter::once(field.reduce(&modulus)).chain(std::iter::repeat_n(0, n - 1)).collect();
            Ok(coordinates(field, &basis, &[target])?.map(|mut found| found.swap_remove(0)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{job, random, random_integer};

    #[test]
    fn the_basis_is_short_and_spans_the_whole_lattice() {
        for (n, p) in [(2, 3), (5, 1031), (12, 65537), (3, (1 << 25) + 35)] {
            let vector: Vec<Integer> =
                (0..n).map(|i| if i == 0 { 1.into() } else { random_integer(&mut random(i), 3000) }).collect();
            let mut lattice = CongruenceLattice::new(n as usize, p);
            for precision in [1, 7, 100] {
                lattice.advance(&vector, precision, &job()).unwrap();
                let (modulus, dual) =
                    (lattice.power(precision), lattice.dual(&mut PrimeSource::new(random(0)), &job()).unwrap());
                let dot = |a: &[Integer], b: &mut dyn Iterator<Item = &Integer>| {
                    a.iter().zip(b).map(|(x, y)| x * y).sum::<Integer>()
                };
                assert!(lattice.basis.iter().all(|row| dot(row, &mut vector.iter()).is_divisible(&modulus)));
                assert_eq!(dot(&dual, &mut lattice.basis.iter().map(|row| &row[0])), modulus);
                assert!(max_bits(lattice.basis.iter().flatten()) <= modulus.significant_bits() / n as u32 + 6);
            }
        }
    }
}
