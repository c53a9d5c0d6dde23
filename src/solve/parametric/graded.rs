//! Dense polynomials of bounded total degree, with their monomials in a graded order, so that one of lower degree is a
//! prefix.
//!
//! A monomial is stored as its *tail sums*: its degree, its degree without the first variable, and so on. They add up
//! in a product, and the order is lexicographic in them. So the terms of one degree are laid out as a polynomial in the
//! variables after the first.

use crate::arith::Ring;
use crate::runtime::{Job, Result, interrupt};

/// The monomials of degree below a bound.
pub struct GradedMonomials {
    variable_count: usize,
    /// Entry `[v][d]` is the number of monomials of degree below `d` in `v` variables.
    counts: Vec<Vec<usize>>,
    tail_sums: Vec<u32>,
}

/// The number of monomials of degree below `bound`.
pub fn monomial_count(variable_count: usize, bound: usize) -> f64 {
    (1..=variable_count).map(|v| (bound + v - 1) as f64 / v as f64).product()
}

impl GradedMonomials {
    /// `bound` is positive.
    pub fn new(variable_count: usize, bound: usize, job: &Job) -> Result<Self> {
        job.reserve(8.0 * variable_count as f64 * monomial_count(variable_count, bound))?;
        let mut counts = vec![(0..=bound).map(|d| d.min(1)).collect::<Vec<_>>()];
        for v in 0..variable_count {
            let running_sum = |sum: &mut usize, count: &usize| {
                *sum += count;
                Some(*sum)
            };
            counts.push(counts[v].iter().scan(0, running_sum).collect());
        }
        let mut sums = vec![0; variable_count];
        let mut tail_sums = sums.clone();
        while let Some(i) =
            (0..variable_count).rfind(|&i| sums[i] < if i == 0 { bound as u32 - 1 } else { sums[i - 1] })
        {
            interrupt::poll(10 + 4 * variable_count);
            sums[i] += 1;
            sums[i + 1..].fill(0);
            tail_sums.extend_from_slice(&sums);
        }
        Ok(Self { variable_count, counts, tail_sums })
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    pub fn bound(&self) -> usize {
        self.counts[0].len() - 1
    }

    /// How many of the monomials have a degree below this one.
    pub fn count_below(&self, degree: usize) -> usize {
        self.counts[self.variable_count][degree.min(self.bound())]
    }

    pub fn tail_sums(&self, index: usize) -> &[u32] {
        &self.tail_sums[index * self.variable_count..][..self.variable_count]
    }

    pub fn degree(&self, index: usize) -> usize {
        self.tail_sums(index).first().map_or(0, |&degree| degree as usize)
    }

    pub fn exponents(&self, index: usize) -> Vec<u32> {
        interrupt::poll(50 + 4 * self.variable_count);
        let sums = self.tail_sums(index);
        (0..sums.len()).map(|i| sums[i] - sums.get(i + 1).unwrap_or(&0)).collect()
    }

    /// The index of the monomial with these tail sums, which are given from the last to the first.
    fn index(&self, tail_sums: impl Iterator<Item = u32>) -> usize {
        tail_sums.zip(&self.counts[1..]).map(|(sum, counts)| counts[sum as usize]).sum()
    }

    /// The index of the product of two monomials, whose degree must be below the bound.
    pub fn product(&self, a: usize, b: usize) -> usize {
        self.index(self.tail_sums(a).iter().zip(self.tail_sums(b)).map(|(a, b)| a + b).rev())
    }

    /// Replaces a variable by itself plus `c` times another, or plus `c` if there is no other, in polynomials of degree
    /// below `bound`. `rows` has the coefficients of each monomial in all of them.
    pub fn shear<R: Ring>(
        &self,
        ring: &R,
        rows: &mut [Vec<R::Elem>],
        bound: usize,
        (variable, other): (usize, Option<usize>),
        c: &R::Elem,
    ) -> Result<()> {
        for start in 0..rows.len() {
            let exponents = self.exponents(start);
            if exponents[variable] > 0 {
                continue;
            }
            // The monomials that trade powers of the other variable for this one undergo a Taylor shift.
            let degree = other.map_or(bound - 1 - self.degree(start), |other| exponents[other] as usize);
            let index = |k: u32| {
                let sums = self.tail_sums(start).iter().enumerate().rev();
                self.index(sums.map(|(i, sum)| sum + k * u32::from(i <= variable) - k * u32::from(Some(i) <= other)))
            };
            let line: Vec<usize> = (0..=degree as u32).map(index).collect();
            for done in 0..degree {
                ring.job().check()?;
                for pair in line[done..].windows(2).rev() {
                    let mut row = std::mem::take(&mut rows[pair[0]]);
                    ring.add_scaled(&mut row, c, &rows[pair[1]]);
                    rows[pair[0]] = row;
                }
            }
        }
        Ok(())
    }
}
