//! Certified boxes around the point of an RUR at one irrational root. The root is refined until ball arithmetic gives
//! the numerators and the denominator to enough bits.

use std::sync::Arc;

use super::Interval;
use crate::roots::{Ball, ComplexRoot, Dyadic, Evaluator, RealRoot, power_of_two};
use crate::runtime::{Job, Result};

/// A factor of a component's polynomial, with the fractions that give the coordinates at its roots. A numerator is
/// `None` if it vanishes at all of them, and otherwise vanishes at none.
#[derive(Debug)]
pub struct ComponentFactor {
    pub polynomial: Evaluator,
    pub derivative: Evaluator,
    pub denominator: Evaluator,
    pub numerators: Vec<Option<Evaluator>>,
}

#[derive(Clone, Debug)]
pub enum IsolatedRoot {
    Real(RealRoot),
    Complex(ComplexRoot),
}

impl IsolatedRoot {
    /// An approximation whose relative error is at most `2^-accuracy`.
    fn refined_centre(&mut self, factor: &ComponentFactor, accuracy: f64, job: &Job) -> Result<Dyadic> {
        match self {
            Self::Real(root) => root.refine(&factor.polynomial, accuracy, job).map(|()| root.centre()),
            Self::Complex(root) => {
                root.refine([&factor.polynomial, &factor.derivative], accuracy, job).map(|()| root.centre())
            }
        }
    }
}

/// The point at one isolated root of a factor.
#[derive(Clone, Debug)]
pub struct AlgebraicPoint {
    factor: Arc<ComponentFactor>,
    root: IsolatedRoot,
    /// The precision of the last box that was computed.
    pub bits: u32,
    /// The most bits that have cancelled in a numerator or the denominator.
    cancelled_bits: f64,
}

impl AlgebraicPoint {
    pub fn new(factor: Arc<ComponentFactor>, root: IsolatedRoot) -> Self {
        Self { factor, root, bits: 0, cancelled_bits: 0.0 }
    }

    pub fn is_real(&self) -> bool {
        matches!(self.root, IsolatedRoot::Real(_))
    }

    pub fn factor(&self) -> &Arc<ComponentFactor> {
        &self.factor
    }

    /// The root, refined to at least `bits` bits.
    pub fn root_ball(&mut self, bits: u32, job: &Job) -> Result<Ball> {
        let centre = self.root.refined_centre(&self.factor, bits.into(), job)?;
        Ok(Ball { error: centre.log2() - f64::from(bits) + 1.0, centre })
    }

    /// Roughly the cycles that a box takes.
    pub fn cycles(&self) -> f64 {
        5000.0 * self.factor.denominator.degree() as f64
    }

    /// The real and the imaginary parts of the coordinates, to `bits` bits.
    pub fn enclose(&mut self, bits: u32, job: &Job) -> Result<[Vec<Interval>; 2]> {
        let (denominator, numerators) = self.accurate_values(f64::from(bits) + 6.0, job)?;
        let mut parts = [Vec::new(), Vec::new()];
        for value in numerators {
            let [re, im] = value.map_or_else(Default::default, |value| {
                // The quotient's error is below 2^(size - bits - 3.5), and rounding adds 2^(size - bits - 4).
                let size = (value.log2() - denominator.log2() - 0.001).floor() as i64;
                let radius = power_of_two(size - i64::from(bits) - 2);
                let around =
                    |centre: rug::Rational| Interval { lower: centre.clone() - &radius, upper: centre + &radius };
                value.div(&denominator, size - i64::from(bits) - 4).parts().map(around)
            });
            parts[0].push(re);
            parts[1].push(if self.is_real() { Interval::default() } else { im });
        }
        self.bits = bits;
        Ok(parts)
    }

    /// The denominator and the numerators at the root, each with `accuracy` correct bits.
    ///
    /// If the argument has a relative error of `2^-k`, and `2^k > 2n`, then a polynomial with `n` terms changes by at
    /// most `2 n^2 2^-k` of its largest term. So the root needs as many extra bits as cancel in the evaluation.
    fn accurate_values(&mut self, accuracy: f64, job: &Job) -> Result<(Dyadic, Vec<Option<Dyadic>>)> {
        let factor = &*self.factor;
        let guard_bits = 2.0 * factor.denominator.log_len() + 2.0;
        loop {
            let bits = self.cancelled_bits + accuracy + 24.0;
            let centre = self.root.refined_centre(factor, bits + guard_bits, job)?;
            let mut least_accuracy = f64::INFINITY;
            let mut value = |polynomial: &Evaluator| {
                let ball = polynomial.value(&centre, bits, job)?;
                least_accuracy = least_accuracy.min(ball.accuracy() - 1.0);
                Ok(ball.centre)
            };
            let denominator = value(&factor.denominator)?;
            let numerators = factor
                .numerators
                .iter()
                .map(|numerator| numerator.as_ref().map(&mut value).transpose())
                .collect::<Result<_>>()?;
            if least_accuracy >= accuracy {
                return Ok((denominator, numerators));
            }
            // The root's error may exceed the values themselves. Their sizes at the centre still show how many bits
            // cancel.
            let mut cancelled_bits = bits;
            if least_accuracy <= 2.0 {
                factor.denominator.accurate_value(&centre, 2.0, &mut cancelled_bits, job)?;
            }
            self.cancelled_bits =
                if least_accuracy > 2.0 { bits - least_accuracy } else { cancelled_bits.clamp(1.5 * bits, 8.0 * bits) };
        }
    }
}
