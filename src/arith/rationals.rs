//! The rationals as a field. Products of polynomials clear the denominators, and run over the integers.

use std::ops::Range;

use rand::Rng;
use rug::{Integer, Rational};

use super::{Field, Integers, PrimeField, Random, Ring, TransformSize, poll_integer};
use crate::runtime::{Error, Job, Result};

pub struct Rationals(pub Integers);

/// A vector of rationals, as integer numerators over a common denominator.
type NumeratorsAndDenominator = (Vec<Integer>, Integer);

/// The least common multiple of the denominators.
pub fn common_denominator<'a>(entries: impl IntoIterator<Item = &'a Rational>) -> Integer {
    let extend = |common: Integer, c: &Rational| {
        if c.is_integer() {
            return common;
        }
        poll_integer(&common);
        if common.is_divisible(c.denom()) { common } else { common.lcm(c.denom()) }
    };
    entries.into_iter().fold(Integer::from(1), extend)
}

/// [`poll_integer`] for an operation on a rational.
pub fn poll_rational(c: &Rational) {
    poll_integer(c.numer());
    poll_integer(c.denom());
}

/// The integer `c * multiple`, where `multiple` is a multiple of the denominator of `c`.
pub fn numerator_over(c: &Rational, multiple: &Integer) -> Integer {
    poll_integer(c.numer());
    poll_integer(multiple);
    if c.denom() == multiple { c.numer().clone() } else { Integer::from(multiple.div_exact_ref(c.denom())) * c.numer() }
}

pub fn clear_denominators(a: &[Rational]) -> NumeratorsAndDenominator {
    let denominator = common_denominator(a);
    (a.iter().map(|c| numerator_over(c, &denominator)).collect(), denominator)
}

/// The images of rationals in a prime field. `None` if a denominator is not invertible there.
pub fn reduce_rationals<F: PrimeField>(field: &F, a: &[Rational]) -> Option<Vec<F::Elem>> {
    let (numerators, denominator) = clear_denominators(a);
    let mut image: Vec<F::Elem> = numerators.iter().map(|c| field.reduce(c)).collect();
    if denominator != 1 {
        field.scale(&mut image, &field.inv(&field.reduce(&denominator)).ok()?);
    }
    Some(image)
}

/// Each numerator divided by `denominator`, in lowest terms.
pub fn over_denominator(numerators: Vec<Integer>, denominator: &Integer) -> Vec<Rational> {
    let fraction = |n: Integer| if *denominator == 1 || n.is_zero() { n.into() } else { (n, denominator).into() };
    numerators.into_iter().inspect(poll_integer).map(fraction).collect()
}

impl Rationals {
    pub fn new(job: &Job) -> Self {
        Self(Integers(job.clone()))
    }
}

impl Ring for Rationals {
    type Elem = Rational;
    type Spectrum = NumeratorsAndDenominator;

    fn job(&self) -> &Job {
        self.0.job()
    }

    fn zero(&self) -> Rational {
        Rational::new()
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn number(&self, n: u64) -> Rational {
        n.into()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        poll_rational(a);
        (a + b).into()
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        poll_rational(a);
        (a - b).into()
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        poll_rational(a);
        (a * b).into()
    }

    fn inv(&self, a: &Rational) -> Result<Rational> {
        if a.is_zero() { Err(Error::internal("division by zero")) } else { Ok(a.recip_ref().into()) }
    }

    fn transform_cutoff(&self) -> usize {
        // Classical division wins up to a higher degree here, since the divisors are defining polynomials with small
        // coefficients.
        4 * self.0.transform_cutoff()
    }

    fn transform(&self, a: &[Rational], _shape: TransformSize) -> NumeratorsAndDenominator {
        clear_denominators(a)
    }

    fn convolve(
        &self,
        pairs: &[(&NumeratorsAndDenominator, &NumeratorsAndDenominator)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<Rational> {
        let product = |(a, b): &(&NumeratorsAndDenominator, &NumeratorsAndDenominator)| {
            over_denominator(self.0.convolve(&[(&a.0, &b.0)], size, range.clone()), &Integer::from(&a.1 * &b.1))
        };
        let sum = |a: Vec<Rational>, b: Vec<Rational>| a.into_iter().zip(b).map(|(x, y)| x + y).collect();
        pairs.iter().map(product).reduce(sum).unwrap_or_default()
    }

    fn add_scaled(&self, a: &mut [Rational], c: &Rational, b: &[Rational]) {
        for (x, y) in a.iter_mut().zip(b).filter(|(_, y)| !y.is_zero()) {
            poll_rational(x);
            if x.is_integer() && c.is_integer() && y.is_integer() {
                x.mutate_numer_denom(|numerator, _| *numerator += c.numer() * y.numer());
            } else {
                *x += Rational::from(c * y);
            }
        }
    }

    fn mul_classical(&self, short: &[Rational], long: &[Rational]) -> Vec<Rational> {
        let (a, b) = (clear_denominators(short), clear_denominators(long));
        over_denominator(self.0.mul_classical(&a.0, &b.0), &(a.1 * b.1))
    }
}

impl Field for Rationals {
    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn order(&self) -> Integer {
        Integer::ZERO
    }

    fn random(&self, random: &mut Random) -> Rational {
        random.random::<i32>().into()
    }
}
