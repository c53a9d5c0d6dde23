//! The rationals, for exact computations in which most numbers are small. Those take no allocation. Larger ones draw on
//! a budget, so that a computation whose numbers swell can be given up early.

use std::ops::Range;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use rand::Rng;
use rug::{Integer, Rational};

use super::ring::convolve_classically;
use super::{Field, Random, Ring, TransformSize, poll_rational};
use crate::runtime::{Error, Job, Result};

/// What an operation on large numbers costs beside its products of limbs, in operations on small ones.
const LARGE_OPERATION_COST: i64 = 8;

/// In lowest terms, and small if it can be.
#[derive(Clone, Debug, PartialEq)]
pub enum Fraction {
    /// A numerator and a positive denominator.
    Small(i32, i32),
    Large(Box<Rational>),
}

use Fraction::{Large, Small};

pub struct SmallRationals {
    job: Job,
    budget: AtomicI64,
}

impl From<Rational> for Fraction {
    fn from(c: Rational) -> Self {
        c.numer().to_i32().zip(c.denom().to_i32()).map_or_else(|| Large(Box::new(c)), |(n, d)| Small(n, d))
    }
}

impl From<&Integer> for Fraction {
    fn from(n: &Integer) -> Self {
        n.to_i32().map_or_else(|| Large(Box::new(n.into())), |n| Small(n, 1))
    }
}

impl From<Fraction> for Rational {
    fn from(c: Fraction) -> Self {
        match c {
            Small(n, 1) => n.into(),
            Small(n, d) => (n, d).into(),
            Large(c) => *c,
        }
    }
}

/// `n / d`, for a positive `d`.
#[inline]
fn quotient(mut n: i64, mut d: i64) -> Fraction {
    if d > 1 {
        // Stein's gcd, after one division that most often ends it.
        let (mut a, mut b) = (d as u64, n.unsigned_abs() % d as u64);
        if b > 0 {
            let twos = (a | b).trailing_zeros();
            a >>= a.trailing_zeros();
            while b > 0 && a > 1 {
                b >>= b.trailing_zeros();
                (a, b) = (a.min(b), a.abs_diff(b));
            }
            a <<= twos;
        }
        if a > 1 {
            (n, d) = (n / a as i64, d / a as i64);
        }
    }
    match (n.try_into(), d.try_into()) {
        (Ok(n), Ok(d)) => Small(n, d),
        _ => Large(Box::new((n, d).into())),
    }
}

impl SmallRationals {
    /// The budget counts operations on small numbers. It is the same on every run, since the job gets one thread.
    pub fn new(job: &Job, budget: i64) -> Self {
        Self { job: job.on_one_thread(), budget: budget.into() }
    }

    /// Raises the budget, in proportion to work that any other method would have too.
    pub fn allow_for(&self, operations: usize) {
        self.budget.store(self.budget.load(Relaxed).saturating_add(operations as i64), Relaxed);
    }

    /// Whether the budget is used up. Inverses then fail.
    pub fn is_exhausted(&self) -> bool {
        self.budget.load(Relaxed) < 0
    }

    #[cold]
    fn on_large(&self, a: &Fraction, b: &Fraction, operation: fn(Rational, &Rational) -> Rational) -> Fraction {
        let result = match b {
            Large(b) => operation(a.clone().into(), b),
            Small(..) => operation(a.clone().into(), &b.clone().into()),
        };
        poll_rational(&result);
        let limbs = (result.numer().as_limbs().len() + result.denom().as_limbs().len()) as i64;
        self.budget.store(self.budget.load(Relaxed) - LARGE_OPERATION_COST - limbs * limbs.min(16), Relaxed);
        result.into()
    }
}

impl Ring for SmallRationals {
    type Elem = Fraction;
    type Spectrum = Vec<Fraction>;

    fn job(&self) -> &Job {
        &self.job
    }

    fn zero(&self) -> Fraction {
        Small(0, 1)
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        matches!(a, Small(0, _))
    }

    fn number(&self, n: u64) -> Fraction {
        n.try_into().map_or_else(|_| Large(Box::new(n.into())), |n| Small(n, 1))
    }

    #[inline]
    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        match (a, b) {
            (Small(0, _), other) | (other, Small(0, _)) => other.clone(),
            (&Small(m, c), &Small(n, d)) => {
                let [m, c, n, d] = [m, c, n, d].map(i64::from);
                if c == d { quotient(m + n, d) } else { quotient(m * d + n * c, c * d) }
            }
            _ => self.on_large(a, b, |a, b| a + b),
        }
    }

    fn sub(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        match *a {
            Small(n, d) if n > i32::MIN => Small(-n, d),
            _ => (-Rational::from(a.clone())).into(),
        }
    }

    #[inline]
    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        match (a, b) {
            (Small(0, _), _) | (_, Small(0, _)) => self.zero(),
            (&Small(m, c), &Small(n, d)) => quotient(i64::from(m) * i64::from(n), i64::from(c) * i64::from(d)),
            _ => self.on_large(a, b, |a, b| a * b),
        }
    }

    #[inline]
    fn add_product(&self, sum: &mut Fraction, a: &Fraction, b: &Fraction) {
        *sum = match (&*sum, a, b) {
            (_, _, Small(0, _)) => return,
            (&Small(s, e), &Small(m, c), &Small(n, d)) => match (m.checked_mul(n), c.checked_mul(d)) {
                (Some(n), Some(d)) if d == e => quotient(i64::from(s) + i64::from(n), d.into()),
                (Some(n), Some(d)) => {
                    let [s, e, n, d] = [s, e, n, d].map(i64::from);
                    quotient(s * d + n * e, e * d)
                }
                _ => self.add(sum, &self.mul(a, b)),
            },
            _ => self.add(sum, &self.mul(a, b)),
        };
    }

    fn inv(&self, a: &Fraction) -> Result<Fraction> {
        match *a {
            _ if self.is_exhausted() => Err(Error::internal("the numbers have outgrown their budget")),
            Small(0, _) => Err(Error::internal("division by zero")),
            Small(n, d) => Ok(quotient(i64::from(d) * i64::from(n.signum()), i64::from(n).abs())),
            Large(ref c) => Ok(Rational::from(c.recip_ref()).into()),
        }
    }

    fn transform_cutoff(&self) -> usize {
        1 << 30
    }

    fn transform(&self, a: &[Fraction], _size: TransformSize) -> Vec<Fraction> {
        a.to_vec()
    }

    fn convolve(
        &self,
        pairs: &[(&Vec<Fraction>, &Vec<Fraction>)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<Fraction> {
        convolve_classically(self, pairs, size, range)
    }
}

impl Field for SmallRationals {
    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn order(&self) -> Integer {
        Integer::ZERO
    }

    fn random(&self, random: &mut Random) -> Fraction {
        Small(random.random(), 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::job;

    #[test]
    fn arithmetic_agrees_with_gmp_on_both_sides_of_a_word() {
        let sizes = [0, 1, 2, 6, (1 << 31) - 1, 1 << 31, (1 << 31) + 1, 1i64 << 62];
        let numerators = sizes.iter().flat_map(|&n| [n, -n]);
        let values: Vec<Rational> = numerators.flat_map(|n| sizes[1..].iter().map(move |&d| (n, d).into())).collect();
        let field = SmallRationals::new(&job(), i64::MAX);
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let [x, y] = [a, b].map(|c| Fraction::from(c.clone()));
            assert_eq!(field.add(&x, &y), Rational::from(a + b).into());
            assert_eq!(field.sub(&x, &y), Rational::from(a - b).into());
            assert_eq!(field.mul(&x, &y), Rational::from(a * b).into());
            let mut sum = x.clone();
            field.add_product(&mut sum, &x, &y);
            assert_eq!(sum, (Rational::from(a * b) + a).into());
            assert_eq!(field.inv(&x).ok(), (!a.is_zero()).then(|| a.clone().recip().into()));
        }
    }

    #[test]
    fn only_large_numbers_use_up_the_budget() {
        let field = SmallRationals::new(&job(), 1);
        let large = field.mul(&field.number(1 << 30), &field.number(1 << 30));
        assert!(field.inv(&large).is_ok());
        field.mul(&large, &large);
        assert!(field.is_exhausted() && field.inv(&field.one()).is_err());
    }
}
