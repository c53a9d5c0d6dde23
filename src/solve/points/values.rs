//! The value and the sign of a polynomial at a solution. Ball arithmetic on ever narrower boxes gives a value that is
//! not zero, and zero is decided exactly.

use std::cmp::Ordering;
use std::sync::Arc;

use rand::SeedableRng;
use rug::{Integer, Rational};

use super::coordinates::{AlgebraicPoint, ComponentFactor};
use super::{Interval, Point, Points, check_bits, separate};
use crate::arith::{Integers, PrimeSource, Random, Ring};
use crate::mpoly::{MPoly, Polynomial};
use crate::roots::{Ball, power_of_two};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::vanishing::PointFractions;

/// The factors of a polynomial at whose roots another is zero, and is not. `None` if it is zero at no root.
type ZeroFactors = Option<[Vec<Integer>; 2]>;

/// One polynomial, in all the coordinates of some points, with what is known of its zeros among them.
pub struct Evaluation<'a> {
    f: &'a Polynomial,
    zeros: Vec<(Arc<ComponentFactor>, ZeroFactors)>,
    job: &'a Job,
}

/// The value at a point of balls. `exact` converts a coefficient.
pub fn ball_value<R: Ring>(
    f: &MPoly<R>,
    point: &[Ball],
    exact: impl Fn(&R::Elem) -> Rational,
    bits: u32,
    job: &Job,
) -> Result<Ball> {
    let constant = |c: &R::Elem| Ok(Ball::of_rational(&exact(c), bits));
    let value =
        f.evaluate_in(point, constant, |a, b| Ok(a.add(&b, bits)), |a, b| job.check().map(|()| a.mul(b, bits)))?;
    Ok(value.unwrap_or_else(|| Ball::of_rational(Rational::ZERO, bits)))
}

impl<'a> Evaluation<'a> {
    pub fn new(f: &'a Polynomial, job: &'a Job) -> Self {
        Self { f, zeros: Vec::new(), job }
    }

    fn is_zero_at(&mut self, point: &AlgebraicPoint) -> Result<bool> {
        let (factor, job, integers) = (point.factor(), self.job, Integers(self.job.without_progress()));
        if !self.zeros.iter().any(|(known, _)| Arc::ptr_eq(known, factor)) {
            let numerators =
                factor.numerators.iter().map(|row| row.as_ref().map_or(Vec::new(), |row| row.coefficients.clone()));
            let [polynomial, denominator] =
                [&factor.polynomial, &factor.denominator].map(|row| row.coefficients.clone());
            let points = PointFractions { polynomial, denominator, numerators: numerators.collect() };
            let parts =
                points.split(&integers, &self.f.to_integers(), &mut PrimeSource::new(Random::seed_from_u64(0)))?;
            job.count("exact test of zero", 1);
            self.zeros.push((factor.clone(), parts.map(|parts| parts.map(|part| part.base))));
        }
        let Some((_, Some(factors))) = self.zeros.iter().find(|(known, _)| Arc::ptr_eq(known, factor)) else {
            return Ok(false);
        };
        // The root belongs to exactly one of the factors, and the other is seen not to vanish there.
        let (mut point, mut bits) = (point.clone(), 64u32);
        loop {
            let root = [point.root_ball(bits, job)?];
            for (factor, is_zero) in factors.iter().zip([false, true]) {
                let factor = MPoly::from_dense(&integers, 1, 0, factor.clone());
                if ball_value(&factor, &root, |c| c.into(), bits, job)?.accuracy() > 1.0 {
                    return Ok(is_zero);
                }
            }
            bits = bits.saturating_mul(2);
        }
    }

    /// The real and the imaginary part, each to within `2^-bits` of the modulus. Zero is exact.
    pub fn value(&mut self, point: &Point, bits: u32) -> Result<[Interval; 2]> {
        let Some(algebraic) = &point.algebraic else {
            let coordinates: Vec<Rational> = point.re.iter().map(|exact| exact.lower.clone()).collect();
            return Ok([Interval::exact(self.f.value_at(&coordinates, self.job)?), Interval::default()]);
        };
        let (mut point, mut precision, mut is_nonzero) = (point.clone(), algebraic.bits.min(bits + 64), false);
        loop {
            let enclosing = |(re, im): (&Interval, &Interval)| {
                Ball::around(
                    [&re.lower, &im.lower],
                    [re, im].map(|part| part.upper.clone() - &part.lower),
                    precision + 32,
                )
            };
            let balls: Vec<Ball> = point.re.iter().zip(&point.im).map(enclosing).collect();
            let value = ball_value(self.f.sparse(), &balls, Rational::clone, precision + 32, self.job)?;
            is_nonzero |= value.accuracy() > 1.0;
            if value.accuracy() >= f64::from(bits) + 4.0 {
                let radius = power_of_two(value.error.ceil() as i64);
                return Ok(value
                    .centre
                    .parts()
                    .map(|part| Interval { lower: part.clone() - &radius, upper: part + &radius }));
            } else if !is_nonzero && precision >= 32 {
                if self.is_zero_at(algebraic)? {
                    return Ok(Default::default());
                }
                is_nonzero = true;
            }
            precision = precision.saturating_mul(2).max(bits + 32);
            point = separate::refined(&[point], precision, self.job)?.swap_remove(0);
        }
    }

    /// The sign of a value that is real.
    pub fn sign(&mut self, point: &Point) -> Result<Ordering> {
        Ok(self.value(point, 1)?[0].lower.cmp0())
    }
}

impl Points {
    /// A point with a box, and `f` in the ring of all its coordinates.
    fn operands(&self, index: usize, f: &Polynomial, job: &Job) -> Result<(&Point, Polynomial)> {
        let point = self.point(index)?;
        if !self.ring.field().is_rationals() || point.re.is_empty() {
            return Err(Error::bad_input("signs and values need real or complex solutions"));
        }
        Ok((point, f.imported(&self.ring, job)?))
    }

    /// The sign of a polynomial with real coefficients at the real point with this index. It is certain, also where it
    /// is zero. The variables of `f` are matched by name with those of [the ring](Self::ring).
    ///
    /// ```
    /// use bivsolve::{Context, Polynomial, SolveOptions, System, solve};
    ///
    /// let context = Context::new();
    /// let system = System::parse(&context, "x^2 = 2, y^2 = 2")?;
    /// let real = solve(&context, system.polynomials(), &SolveOptions::new())?.real(&context, 20)?;
    /// let f = Polynomial::parse(&context, real.ring(), "x y - 2")?;
    /// assert!(real.sign(&context, 0, &f)?.is_eq() && real.sign(&context, 1, &f)?.is_lt());
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn sign(&self, context: &Context, index: usize, f: &Polynomial) -> Result<Ordering> {
        Job::run(context, |job| match self.operands(index, f, job)? {
            (point, f) if point.is_real && f.has_real_coefficients() => Evaluation::new(&f, job).sign(point),
            _ => Err(Error::bad_input("a sign needs a real point, and coefficients that are written as real numbers")),
        })
    }

    /// The real and the imaginary part of a polynomial's value at the point with this index. Their widths are at most
    /// `2^-bits` of its modulus, so zero is exact.
    pub fn value(&self, context: &Context, index: usize, f: &Polynomial, bits: u32) -> Result<[Interval; 2]> {
        Job::run(context, |job| {
            check_bits(bits)?;
            let (point, f) = self.operands(index, f, job)?;
            let [re, im] = Evaluation::new(&f, job).value(point, bits)?;
            Ok([re, if point.is_real && f.has_real_coefficients() { Interval::default() } else { im }])
        })
    }
}
