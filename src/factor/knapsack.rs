//! Van Hoeij's knapsack lattice (Mehrabi's thesis, 4.2.2), with the gradual feeding of Hart, van Hoeij and Novocin:
//! each column enters a few bits at a time, so that LLL can run on doubles.
//!
//! The lattice always contains the vector of each true factor: 1 for its modular factors and 0 for the others, followed
//! by the sum of their data in each column. Those sums are small, because the true factor's data are integers.

use rug::Integer;

use crate::arith::poll_integer;
use crate::linalg::{equal_classes, lll};
use crate::runtime::{Error, Job, Result, interrupt};

/// A column grows by at most this many bits between reductions.
const FEED_BITS: u32 = 22;
/// Steps are shortened to keep the entries below this many bits.
const ENTRY_BITS: u32 = 44;

#[derive(Clone)]
pub struct Knapsack {
    /// The basis. The first `factor_count` entries of a row are `weight` times its exponents of the modular factors.
    rows: Vec<Vec<f64>>,
    factor_count: usize,
    weight: f64,
    /// No true factor's vector has a larger squared length.
    squared_length_bound: f64,
    /// The bits by which a column grows. They are halved whenever reduction runs out of precision.
    feed_bits: u32,
}

impl Knapsack {
    pub fn new(factor_count: usize) -> Self {
        let weight = (factor_count / 4).next_power_of_two().max(2) as f64;
        let rows = (0..factor_count).map(|i| (0..factor_count).map(|j| weight * f64::from(i == j)).collect()).collect();
        Self {
            rows,
            factor_count,
            weight,
            squared_length_bound: weight * weight * factor_count as f64,
            feed_bits: FEED_BITS,
        }
    }

    /// The classes of modular factors on which all basis vectors agree, unless there are more classes than vectors.
    pub fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let columns: Vec<Vec<f64>> =
            (0..self.factor_count).map(|j| self.rows.iter().map(|row| row[j]).collect()).collect();
        Some(equal_classes(&columns)).filter(|classes| classes.len() <= self.rows.len())
    }

    /// The exponent of each modular factor in a row.
    fn exponents<'a>(&self, row: &'a [f64]) -> impl Iterator<Item = i64> + use<'a> {
        let weight = self.weight;
        row[..self.factor_count].iter().map(move |x| (x / weight) as i64)
    }

    /// Adds a column: one residue for each modular factor, such that the sum over a true factor is below `2^-bits` of
    /// the modulus in absolute value.
    pub fn feed(&mut self, data: &[Integer], modulus: &Integer, bits: u32, job: &Job) -> Result<()> {
        while self.feed_bits > 0 {
            let before = self.clone();
            if self.try_feed(data, modulus, bits, job)? {
                return Ok(());
            }
            *self = Self { feed_bits: before.feed_bits / 2, ..before };
        }
        Err(Error::internal("lattice reduction ran out of precision"))
    }

    /// False if the doubles run out of precision, which leaves the lattice invalid.
    fn try_feed(&mut self, data: &[Integer], modulus: &Integer, bits: u32, job: &Job) -> Result<bool> {
        let scaled = |bits: u32| {
            data.iter()
                .inspect(|c| poll_integer(c))
                .map(|c| Integer::from(c << bits).div_rem_round(modulus.clone()).0)
                .collect::<Vec<_>>()
        };
        // Rounding adds at most a half for each modular factor.
        let rounding_error = self.factor_count as f64 / 2.0 + 1.0;
        let mut fed_bits = bits.min(self.feed_bits + self.weight.log2() as u32);
        let full_entries = scaled(bits);
        let mut entries = scaled(fed_bits);
        if self.is_satisfied(&full_entries, bits, rounding_error) {
            return Ok(true);
        }
        let column: Vec<f64> =
            self.rows.iter().map(|row| self.weighted_sum(row, &entries).keep_signed_bits(fed_bits).to_f64()).collect();
        self.rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        let last = self.rows[0].len() - 1;
        self.rows.insert(0, [vec![0.0; last], vec![f64::from(fed_bits).exp2()]].concat());
        self.squared_length_bound += rounding_error * rounding_error;
        loop {
            if !lll::reduce(&mut self.rows, self.squared_length_bound, job)? || self.rows.is_empty() {
                return Ok(false);
            } else if fed_bits == bits || self.rows.len() == 1 || self.is_satisfied(&full_entries, bits, rounding_error)
            {
                return Ok(true);
            }
            let largest =
                self.rows.iter().flatten().fold(1.0, |largest, x| x.abs().max(largest)) * self.factor_count as f64;
            if largest > 2f64.powi(51) {
                return Ok(false);
            }
            let step =
                (bits - fed_bits).min(self.feed_bits).min(ENTRY_BITS.saturating_sub(largest.log2() as u32).max(1));
            let finer = scaled(fed_bits + step);
            let changes: Vec<i64> =
                finer.iter().zip(entries).map(|(new, old)| (new - (old << step)).to_i64_wrapping()).collect();
            for i in 0..self.rows.len() {
                let change: i64 =
                    self.exponents(&self.rows[i]).zip(&changes).map(|(exponent, change)| exponent * change).sum();
                self.rows[i][last] = self.rows[i][last] * f64::from(step).exp2() + change as f64;
            }
            (fed_bits, entries) = (fed_bits + step, finer);
        }
    }

    /// The sum of `entries`, weighted by the row's exponents.
    fn weighted_sum(&self, row: &[f64], entries: &[Integer]) -> Integer {
        interrupt::poll(50 * entries.len());
        self.exponents(row)
            .zip(entries)
            .filter(|&(exponent, _)| exponent != 0)
            .fold(Integer::ZERO, |sum, (exponent, entry)| sum + entry * exponent)
    }

    /// Whether every row's sum is small already, so that the column would remove no vector.
    fn is_satisfied(&self, entries: &[Integer], bits: u32, rounding_error: f64) -> bool {
        self.rows.iter().all(|row| {
            let norm: i64 = self.exponents(row).map(i64::abs).sum();
            (norm > 0 || row.iter().all(|x| x.abs() <= rounding_error))
                && self.weighted_sum(row, entries).keep_signed_bits(bits).abs() <= 2 * norm
        })
    }
}
