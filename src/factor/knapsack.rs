//! Van Hoeij's lattice, fed a few bits at a time (Hart, van Hoeij and Novocin).
//!
//! It always holds the vector of each true factor: 1 for its modular factors and 0 for the others,
//! followed by sums of their data, which are small because the true factor's are integers.

use rug::Integer;

use crate::arith::poll_integer;
use crate::linalg::{equal_classes, lll};
use crate::runtime::{Error, Job, Result, interrupt};

/// A column grows by at most this many bits between reductions, and entries stay below the second.
const FEED_BITS: u32 = 22;
const ENTRY_BITS: u32 = 44;

#[derive(Clone)]
pub struct Knapsack {
    /// The first `count` entries of a row are `weight` times its multiples of the modular factors.
    rows: Vec<Vec<f64>>,
    count: usize,
    weight: f64,
    /// No true factor's vector has a larger squared length.
    bound: f64,
    /// The bits by which a column grows. They are halved whenever reduction runs out of precision.
    feed_bits: u32,
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        let weight = (count / 4).next_power_of_two().max(2) as f64;
        let rows = (0..count).map(|i| (0..count).map(|j| weight * f64::from(i == j)).collect()).collect();
        Self { rows, count, weight, bound: weight * weight * count as f64, feed_bits: FEED_BITS }
    }

    /// The sets of modular factors that no vector tells apart, if they are no more than the lattice's dimension.
    pub fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let columns: Vec<Vec<f64>> = (0..self.count).map(|j| self.rows.iter().map(|row| row[j]).collect()).collect();
        Some(equal_classes(&columns)).filter(|classes| classes.len() <= self.rows.len())
    }

    fn multiples<'a>(&self, row: &'a [f64]) -> impl Iterator<Item = i64> + use<'a> {
        let weight = self.weight;
        row[..self.count].iter().map(move |x| (x / weight) as i64)
    }

    /// Uses residues whose sum over a true factor is below `2^-bits` of the modulus in size.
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

    fn try_feed(&mut self, data: &[Integer], modulus: &Integer, bits: u32, job: &Job) -> Result<bool> {
        let scaled = |bits: u32| {
            data.iter()
                .inspect(|c| poll_integer(c))
                .map(|c| Integer::from(c << bits).div_rem_round(modulus.clone()).0)
                .collect::<Vec<_>>()
        };
        // Rounding adds at most a half for each modular factor.
        let slack = self.count as f64 / 2.0 + 1.0;
        let mut fed = bits.min(self.feed_bits + self.weight.log2() as u32);
        let (all, mut entries) = (scaled(bits), scaled(fed));
        if self.is_satisfied(&all, bits, slack) {
            return Ok(true);
        }
        let starts: Vec<f64> =
            self.rows.iter().map(|row| self.sum(row, &entries).keep_signed_bits(fed).to_f64()).collect();
        self.rows.iter_mut().zip(starts).for_each(|(row, start)| row.push(start));
        let last = self.rows[0].len() - 1;
        self.rows.insert(0, [vec![0.0; last], vec![f64::from(fed).exp2()]].concat());
        self.bound += slack * slack;
        loop {
            if !lll::reduce(&mut self.rows, self.bound, job)? || self.rows.is_empty() {
                return Ok(false);
            } else if fed == bits || self.rows.len() == 1 || self.is_satisfied(&all, bits, slack) {
                return Ok(true);
            }
            let largest = self.rows.iter().flatten().fold(1.0, |largest, x| x.abs().max(largest)) * self.count as f64;
            if largest > 2f64.powi(51) {
                return Ok(false);
            }
            let step = (bits - fed).min(self.feed_bits).min(ENTRY_BITS.saturating_sub(largest.log2() as u32).max(1));
            let finer = scaled(fed + step);
            let changes: Vec<i64> =
                finer.iter().zip(entries).map(|(new, old)| (new - (old << step)).to_i64_wrapping()).collect();
            for i in 0..self.rows.len() {
                let change: i64 =
                    self.multiples(&self.rows[i]).zip(&changes).map(|(multiple, change)| multiple * change).sum();
                self.rows[i][last] = self.rows[i][last] * f64::from(step).exp2() + change as f64;
            }
            (fed, entries) = (fed + step, finer);
        }
    }

    fn sum(&self, row: &[f64], entries: &[Integer]) -> Integer {
        interrupt::poll(50 * entries.len());
        self.multiples(row)
            .zip(entries)
            .filter(|&(multiple, _)| multiple != 0)
            .fold(Integer::ZERO, |sum, (multiple, entry)| sum + entry * multiple)
    }

    /// Whether every row's sum is small already, so that the data have nothing more to tell.
    fn is_satisfied(&self, entries: &[Integer], bits: u32, slack: f64) -> bool {
        self.rows.iter().all(|row| {
            let size: i64 = self.multiples(row).map(i64::abs).sum();
            (size > 0 || row.iter().all(|x| x.abs() <= slack))
                && self.sum(row, entries).keep_signed_bits(bits).abs() <= 2 * size
        })
    }
}
