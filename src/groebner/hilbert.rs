//! The Hilbert series of the quotient by a monomial ideal, by Bigatti's pivot algorithm.
//!
//! For a monomial `m` of degree `d`, the numerator for `I` is that for `I + (m)`, plus `t^d` times that for `I : m`.

use std::collections::BTreeMap;

use rug::Integer;

use super::polynomials::Polynomials;
use crate::runtime::{Job, Result, interrupt};

/// The series for total degrees: a numerator over `(1 - t)^variable_count`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    pub variable_count: usize,
    /// The nonzero coefficient of each power.
    pub numerator: BTreeMap<u64, Integer>,
}

/// A monomial as its variables and their positive exponents, by ascending variable.
type Monomial = Vec<(usize, u32)>;

fn divides(a: &Monomial, b: &Monomial) -> bool {
    let mut rest = b.iter();
    a.len() <= b.len()
        && a.iter().all(|&(v, e)| rest.find(|other| other.0 >= v).is_some_and(|&(w, f)| w == v && e <= f))
}

fn exponent(monomial: &Monomial, variable: usize) -> u32 {
    monomial.iter().find(|&&(v, _)| v == variable).map_or(0, |&(_, e)| e)
}

/// The minimal generators among `divisors` and `others`, of which none divides another or one of `divisors`.
fn minimal(mut divisors: Vec<Monomial>, others: Vec<Monomial>) -> Vec<Monomial> {
    divisors.sort_by_key(|monomial| monomial.iter().map(|&(_, e)| u64::from(e)).sum::<u64>());
    let mask = |monomial: &Monomial| monomial.iter().fold(0u64, |mask, &(v, _)| mask | 1 << (v % 64));
    let (divisor_count, mut kept, mut masks) = (divisors.len(), Vec::<Monomial>::new(), Vec::new());
    for (index, monomial) in divisors.into_iter().chain(others).enumerate() {
        interrupt::poll(50 + 4 * masks.len());
        let own = mask(&monomial);
        if !masks.iter().zip(&kept).any(|(mask, divisor)| mask & !own == 0 && divides(divisor, &monomial)) {
            masks.extend((index < divisor_count).then_some(own));
            kept.push(monomial);
        }
    }
    kept
}

impl HilbertSeries {
    /// For the ideal that these monomials generate.
    pub fn new<'m>(variable_count: usize, generators: impl Iterator<Item = &'m [u32]>, job: &Job) -> Result<Self> {
        let sparse = |exponents: &[u32]| exponents.iter().copied().enumerate().filter(|&(_, e)| e > 0).collect();
        let mut numerator = BTreeMap::<u64, Integer>::new();
        let mut pending = vec![(minimal(generators.map(sparse).collect(), Vec::new()), 0)];
        while let Some((generators, shift)) = pending.pop() {
            job.check()?;
            let mut counts = vec![0usize; variable_count];
            generators.iter().flatten().for_each(|&(variable, _)| counts[variable] += 1);
            let Some(variable) = (0..variable_count).max_by_key(|&v| counts[v]).filter(|&v| counts[v] > 1) else {
                for (power, c) in coprime_numerator(&generators, job)? {
                    *numerator.entry(power + shift).or_default() += c;
                }
                continue;
            };
            // The median exponent, which is below that of any power of the variable among the generators.
            let mixed = generators.iter().filter(|monomial| monomial.len() > 1);
            let mut exponents: Vec<u32> =
                mixed.map(|monomial| exponent(monomial, variable)).filter(|&e| e > 0).collect();
            let middle = (exponents.len() - 1) / 2;
            let pivot = *exponents.select_nth_unstable(middle).1;
            let below = generators.iter().filter(|monomial| exponent(monomial, variable) < pivot);
            pending.push((below.cloned().chain([vec![(variable, pivot)]]).collect(), shift));
            let (mut divisors, mut others) = (Vec::new(), Vec::new());
            for mut monomial in generators {
                let len = monomial.len();
                monomial.iter_mut().filter(|(v, _)| *v == variable).for_each(|(_, e)| *e = e.saturating_sub(pivot));
                monomial.retain(|&(_, e)| e > 0);
                if monomial.len() < len { divisors.push(monomial) } else { others.push(monomial) }
            }
            pending.push((minimal(divisors, others), shift + u64::from(pivot)));
        }
        numerator.retain(|_, c| !c.is_zero());
        Ok(Self { variable_count, numerator })
    }

    /// The degree of a variety of this dimension: the value at 1 of the numerator, after all `1 - t` are cancelled.
    pub fn degree(&self, dimension: usize) -> Integer {
        let order = (self.variable_count - dimension) as u32;
        let taylor = self.numerator.iter().map(|(&power, c)| Integer::from(power).binomial(order) * c);
        taylor.sum::<Integer>().abs()
    }

    /// The Hilbert function: the number of monomials of this degree outside the ideal.
    pub fn coefficient(&self, degree: u64) -> Integer {
        let n = self.variable_count as u64;
        self.numerator
            .range(..=degree)
            .map(|(power, c)| Integer::from(degree - power + n - 1).binomial(n as u32 - 1) * c)
            .sum()
    }
}

/// The product of `1 - t^d` over the degrees of pairwise coprime generators.
fn coprime_numerator(generators: &[Monomial], job: &Job) -> Result<BTreeMap<u64, Integer>> {
    let mut product = BTreeMap::from([(0, Integer::from(1))]);
    for monomial in generators {
        interrupt::poll(200 * product.len());
        job.reserve(200.0 * product.len() as f64)?;
        let degree: u64 = monomial.iter().map(|&(_, e)| u64::from(e)).sum();
        for (power, c) in product.clone() {
            *product.entry(power + degree).or_default() -= c;
        }
    }
    Ok(product)
}

impl Polynomials {
    /// The series of the leading monomials so far.
    pub fn hilbert_series(&self, job: &Job) -> Result<HilbertSeries> {
        HilbertSeries::new(
            self.table.variable_count(),
            self.pairs.minimal_leads().map(|lead| self.table.exponents(lead)),
            job,
        )
    }
}
