//! Simultaneous rational reconstruction by lattice reduction: finds the common denominator of several fractions from
//! fewer primes than one fraction needs.
//!
//! The integer relations that hold among 1 and the fractions modulo the primes form a lattice, and each new prime
//! restricts it to a sublattice. With `k` fractions of `b` bits, a reduced basis contains `k` exact relations once the
//! product of the primes has `b + b/k` bits, rather than `2b`.

use std::ops::Range;

use rug::ops::Pow;
use rug::{Assign, Integer};

use crate::arith::{WordModulus, max_bits};
use crate::linalg::lll;
use crate::runtime::{Job, Result};

/// The number of fractions that are reconstructed together.
pub const FRACTION_COUNT: usize = 9;
/// The leading bits of the basis that are reduced in floating point.
const LEADING_BITS: u32 = 40;

/// A reduced basis of the relations among 1 and the fractions. Its rows may carry one more entry along.
pub struct RelationLattice(Vec<Vec<Integer>>);

fn unit_vector(at: usize) -> Vec<f64> {
    (0..=FRACTION_COUNT).map(|i| f64::from(i == at)).collect()
}

impl RelationLattice {
    pub fn new() -> Self {
        Self((0..=FRACTION_COUNT).map(|i| (0..=FRACTION_COUNT).map(|j| u8::from(i == j).into()).collect()).collect())
    }

    /// Restricts the lattice by the fractions' images modulo a new prime. If all basis vectors but one already hold
    /// there, they are likely exact, and it returns the denominator that they determine.
    pub fn push(&mut self, word: WordModulus, fractions: [u64; FRACTION_COUNT], job: &Job) -> Result<Option<Integer>> {
        let residue = |row: &Vec<Integer>| {
            word.dot(row.iter().map(|n| word.reduce_integer(n)).zip([1].into_iter().chain(fractions)))
        };
        self.restrict(word, &self.0.iter().map(residue).collect::<Vec<_>>(), job)
    }

    /// The same for fractions that are known modulo a power of one prime. It takes in the digits numbered `digits`, after
    /// those before them, and stops at the first denominator that `accept` gives a result for.
    pub fn push_digits<T>(
        &mut self,
        word: WordModulus,
        fractions: &[Integer; FRACTION_COUNT],
        digits: Range<usize>,
        job: &Job,
        accept: impl Fn(Integer) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        // Each row carries the value of its relation, divided by the power of the prime that it holds to.
        let (prime, power) = (Integer::from(word.p), Integer::from(word.p).pow(digits.start as u32));
        for row in &mut self.0 {
            let value = row[1..].iter().zip(fractions).map(|(a, b)| a * b).sum::<Integer>() + &row[0];
            row.push(value.div_exact(&power));
        }
        let (mut result, mut refused) = (None, None);
        for _ in digits {
            let values: Vec<u64> = self.0.iter().map(|row| word.reduce_integer(&row[FRACTION_COUNT + 1])).collect();
            let denominator = self.restrict(word, &values, job)?;
            self.0.iter_mut().for_each(|row| row[FRACTION_COUNT + 1].div_exact_mut(&prime));
            if let Some(denominator) = denominator.filter(|denominator| refused.as_ref() != Some(denominator)) {
                refused = Some(denominator.clone());
                result = accept(denominator)?;
                if result.is_some() {
                    break;
                }
            }
        }
        self.0.iter_mut().for_each(|row| row.truncate(FRACTION_COUNT + 1));
        Ok(result)
    }

    /// Passes to the sublattice on which a linear form, with these values on the basis, vanishes modulo the prime.
    fn restrict(&mut self, word: WordModulus, values: &[u64], job: &Job) -> Result<Option<Integer>> {
        let Some(pivot) = values.iter().rposition(|&value| value != 0) else { return Ok(None) };
        if values[..pivot].iter().all(|&value| value == 0) {
            self.0[pivot].iter_mut().for_each(|n| *n *= word.p);
            let others = self.0.iter().enumerate().filter(|&(i, _)| i != pivot);
            let minor = absolute_determinant(others.map(|(_, row)| row[1..=FRACTION_COUNT].to_vec()).collect(), job)?;
            return Ok((!minor.is_zero()).then_some(minor));
        }
        let inverse = word.inv(values[pivot]).unwrap_or(0);
        let mut sublattice: Vec<Vec<f64>> = (0..=FRACTION_COUNT).map(unit_vector).collect();
        for (i, row) in sublattice.iter_mut().enumerate() {
            row[pivot] = if i == pivot { word.p as f64 } else { -(word.mul(values[i], inverse) as f64) };
        }
        self.reduce_and_apply(sublattice, job)?;
        let shift = max_bits(self.0.iter().flat_map(|row| &row[..=FRACTION_COUNT])).saturating_sub(LEADING_BITS);
        let leading = |(i, row): (usize, &Vec<Integer>)| {
            unit_vector(i)
                .into_iter()
                .chain(row[..=FRACTION_COUNT].iter().map(|n| Integer::from(n >> shift).to_f64()))
                .collect()
        };
        self.reduce_and_apply(self.0.iter().enumerate().map(leading).collect(), job)?;
        Ok(None)
    }

    /// LLL-reduces `rows`, and applies to the basis the transformation that their first columns then hold.
    fn reduce_and_apply(&mut self, mut rows: Vec<Vec<f64>>, job: &Job) -> Result<()> {
        // A reduction that gives up still leaves a basis.
        lll::reduce(&mut rows, f64::INFINITY, job)?;
        let entry = |row: &[f64], j: usize| lll::combination(row, self.0.iter().map(|old| &old[j]));
        self.0 = rows.iter().map(|row| (0..self.0[0].len()).map(|j| entry(row, j)).collect()).collect();
        Ok(())
    }
}

/// The absolute value of the determinant, by Bareiss's fraction-free elimination.
fn absolute_determinant(mut rows: Vec<Vec<Integer>>, job: &Job) -> Result<Integer> {
    let mut previous = Integer::from(1);
    for k in 0..rows.len() {
        let Some(at) = rows.iter().position(|row| !row[k].is_zero()) else { return Ok(Integer::ZERO) };
        let pivot = rows.swap_remove(at);
        for row in &mut rows {
            job.check()?;
            for j in k + 1..row.len() {
                row[j] = (Integer::from(&row[j] * &pivot[k]) - &row[k] * &pivot[j]).div_exact(&previous);
            }
        }
        previous.assign(&pivot[k]);
    }
    Ok(previous.abs())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::PRIME_BITS;
    use crate::testing::{job, random, random_integer};

    #[test]
    fn finds_a_planted_denominator_from_little_more_than_its_size() {
        for (seed, bits) in (0..8).flat_map(|seed| [1, 60, 700, 3000].map(|bits| (seed, bits))) {
            let (mut random, mut relations) = (random(seed), RelationLattice::new());
            let denominator: Integer = random_integer(&mut random, bits).abs() | 1;
            let numerators: [Integer; FRACTION_COUNT] = std::array::from_fn(|_| random_integer(&mut random, bits));
            let common = numerators.iter().fold(denominator.clone(), Integer::gcd);
            let mut prime = Integer::from(3) << (PRIME_BITS - 1);
            let found = (0..(bits + bits / FRACTION_COUNT as u32) / PRIME_BITS + 4).find_map(|_| {
                Integer::next_prime_mut(&mut prime);
                let word = WordModulus::new(prime.to_u64().unwrap());
                let inverse = word.inv(word.reduce_integer(&denominator)).unwrap();
                let fractions = numerators.each_ref().map(|n| word.mul(word.reduce_integer(n), inverse));
                relations.push(word, fractions, &job()).unwrap()
            });
            assert_eq!(found, Some(denominator / common), "{bits} bits, seed {seed}");
        }
    }
}
