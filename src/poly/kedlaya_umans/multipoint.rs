//! Multivariate multipoint evaluation by multimodular reduction (Kedlaya and Umans).
//!
//! Modulo a small prime `q`, a polynomial in `m` variables is tabulated at all `q^m` points, and each value is looked
//! up. Modulo a larger one, coefficients and points are lifted to integers, and the integer values are found modulo
//! many smaller primes, by the same algorithm. Each round at least halves the primes, which bounds the recursion.

use std::f64::consts::LN_2;

use super::multivariate::Support;
use crate::arith::{WordModulus, is_prime};
use crate::runtime::{Error, Job, Result, interrupt};

/// Tables are made only for primes below this, so that a sum of products fits in a word without reduction.
const TABLE_PRIME_LIMIT: u64 = 1 << 16;
/// The cycles to reduce one coordinate of a point, or one value, and pass it on.
const POINT_CYCLES: f64 = 8.0;

/// Evaluates polynomials with one support at a fixed number of points.
pub struct Multipoint<'a> {
    support: &'a Support,
    total_degree: f64,
    point_count: usize,
}

impl<'a> Multipoint<'a> {
    pub fn new(support: &'a Support, point_count: usize) -> Self {
        Self { support, total_degree: support.degree(|_| 1.0), point_count }
    }

    /// The values modulo the prime `p` of each polynomial. `coordinates` has, for each variable, its value at each
    /// point. All entries are below `p`.
    pub fn evaluate(
        &self,
        p: WordModulus,
        polynomials: &[Vec<u64>],
        coordinates: &[Vec<u64>],
        job: &Job,
    ) -> Result<Vec<Vec<u64>>> {
        if self.table_cycles(p.p) <= self.reduction_cycles(p.p) {
            self.by_table(p, polynomials, coordinates, job)
        } else {
            self.by_reduction(p, polynomials, coordinates, job)
        }
    }

    /// The predicted cost of one polynomial. It is infinite if the degree is too high for any table.
    pub fn cycles(&self, p: u64) -> f64 {
        self.table_cycles(p).min(self.reduction_cycles(p))
    }

    fn table_cycles(&self, p: u64) -> f64 {
        let digits = &self.support.digits;
        let table = (p as f64).powi(digits.len() as i32) * digits.last().map_or(1, |digit| digit.len) as f64;
        let lookups = POINT_CYCLES * self.point_count as f64 * (digits.len() + 1) as f64;
        if p < TABLE_PRIME_LIMIT { table + lookups } else { f64::INFINITY }
    }

    /// The product of the primes up to `q` is about `e^q`. The cost of a typical one is that at two thirds of `q`.
    fn reduction_cycles(&self, p: u64) -> f64 {
        let largest = (self.lifted_bits(p) * LN_2).max(16.0);
        if 3.0 * largest > p as f64 {
            return f64::INFINITY;
        }
        largest / (largest.ln() - 1.0) * self.cycles((largest / 1.5) as u64)
    }

    /// Bits that hold twice an integer value, with one to spare for rounding.
    fn lifted_bits(&self, p: u64) -> f64 {
        let bits = (p as f64).log2();
        self.support.value_bits(bits, self.total_degree * bits) + 2.0
    }

    fn by_table(
        &self,
        p: WordModulus,
        polynomials: &[Vec<u64>],
        coordinates: &[Vec<u64>],
        job: &Job,
    ) -> Result<Vec<Vec<u64>>> {
        if p.p >= TABLE_PRIME_LIMIT {
            return Err(Error::internal("a prime is too large for a table of values"));
        }
        job.count("table of values", polynomials.len());
        let size = p.p as usize;
        let entries: f64 = self.support.digits.iter().map(|digit| digit.len.max(size) as f64).product();
        job.reserve(16.0 * entries)?;
        let mut indices = vec![0; self.point_count];
        for values in coordinates {
            interrupt::poll(2 * values.len());
            indices.iter_mut().zip(values).for_each(|(index, &value)| *index = *index * size + value as usize);
        }
        // Row e of the Vandermonde matrix has the e-th power of each residue.
        let mut vandermonde = vec![vec![1u32; size]];
        for e in 1..self.support.digits.iter().map(|digit| digit.len).max().unwrap_or(0) {
            interrupt::poll(8 * size);
            vandermonde.push((0..).zip(&vandermonde[e - 1]).map(|(a, &power)| p.mul(a, power.into()) as u32).collect());
        }
        let look_up = |f: &Vec<u64>| {
            let table = self.tabulate(p, f, &vandermonde);
            job.check()?;
            interrupt::poll(8 * indices.len());
            Ok(indices.iter().map(|&index| p.reduce(table[index].into())).collect())
        };
        polynomials.iter().map(look_up).collect()
    }

    /// The values at all points, not reduced, with the last coordinate varying fastest. The variables are replaced one
    /// at a time, from the first, by a product with the Vandermonde matrix.
    fn tabulate(&self, p: WordModulus, f: &[u64], vandermonde: &[Vec<u32>]) -> Vec<u64> {
        let size = p.p as usize;
        // The table has a block of `done` values for each monomial in the remaining variables.
        let (mut table, mut done) = (f.to_vec(), 1);
        for digit in &self.support.digits {
            let mut next = vec![0; table.len() / digit.len * size];
            for (blocks, sums) in table.chunks(digit.len * done).zip(next.chunks_mut(done * size)) {
                for (point, sums) in sums.chunks_mut(size).enumerate() {
                    interrupt::poll(digit.len * size);
                    for (&c, powers) in blocks[point..].iter().step_by(done).zip(vandermonde) {
                        let c = p.reduce(c.into()) as u32;
                        sums.iter_mut().zip(powers).for_each(|(sum, &power)| *sum += u64::from(c) * u64::from(power));
                    }
                }
            }
            (table, done) = (next, done * size);
        }
        table
    }

    /// Chinese remaindering in its explicit form, which never builds the integer. Let `M` be the product of the primes
    /// `q`, and `t_q` a value divided by `M / q` modulo `q`. The sum of the `t_q / q` is an integer plus `value / M`,
    /// which is below 1/2, so floating point finds that integer.
    fn by_reduction(
        &self,
        p: WordModulus,
        polynomials: &[Vec<u64>],
        coordinates: &[Vec<u64>],
        job: &Job,
    ) -> Result<Vec<Vec<u64>>> {
        job.count("multimodular round", 1);
        let primes = take_primes(&mut (2..), self.lifted_bits(p.p));
        let product_without = |skipped: u64, modulus: WordModulus| {
            interrupt::poll(16 * primes.len());
            let others = primes.iter().filter(|&&q| q != skipped);
            others.fold(1, |product, &q| modulus.mul(product, modulus.reduce(q.into())))
        };
        let mut sums = vec![vec![(0u128, 0.25f64); self.point_count]; polynomials.len()];
        for q in primes.iter().map(|&q| WordModulus::new(q)) {
            let weight = q.inv(product_without(q.p, q)).ok_or_else(|| Error::internal("a prime is repeated"))?;
            let reduced = |lists: &[Vec<u64>], factor: u64| -> Vec<Vec<u64>> {
                let reduce = |&a: &u64| q.reduce(u128::from(a) * u128::from(factor));
                let lists = lists.iter().inspect(|list| interrupt::poll(8 * list.len()));
                lists.map(|list| list.iter().map(reduce).collect()).collect()
            };
            let values = self.evaluate(q, &reduced(polynomials, weight), &reduced(coordinates, 1), job)?;
            let (cofactor, reciprocal) = (u128::from(product_without(q.p, p)), 1.0 / q.p as f64);
            for (sums, values) in sums.iter_mut().zip(values) {
                interrupt::poll(4 * values.len());
                for ((sum, quotient), t) in sums.iter_mut().zip(values) {
                    *sum += u128::from(t) * cofactor;
                    *quotient += t as f64 * reciprocal;
                }
            }
        }
        let minus_product = u128::from(p.neg(product_without(0, p)));
        let finish = |&(sum, quotient): &(u128, f64)| p.reduce(sum + u128::from(quotient as u64) * minus_product);
        Ok(sums.iter().map(|sums| sums.iter().map(finish).collect()).collect())
    }
}

/// The first primes among `candidates` whose product has at least `bits` bits.
pub fn take_primes(candidates: &mut std::ops::RangeFrom<u64>, mut bits: f64) -> Vec<u64> {
    let mut primes = Vec::new();
    while bits > 0.0
        && let Some(prime) = candidates.find(|&n| is_prime(n))
    {
        bits -= (prime as f64).log2();
        primes.push(prime);
    }
    primes
}
