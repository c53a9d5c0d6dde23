//! Boxes around the coordinates at one irrational root.

use std::sync::Arc;

use super::Interval;
use crate::roots::{ComplexRoot, Dyadic, Evaluator, RealRoot, power_of_two};
use crate::runtime::{Job, Result};

/// A factor of a component's polynomial, and the coordinates on its roots: `None` for one that is zero.
#[derive(Debug)]
pub struct Factor {
    pub polynomial: Evaluator,
    pub derivative: Evaluator,
    pub denominator: Evaluator,
    pub numerators: Vec<Option<Evaluator>>,
}

#[derive(Clone, Debug)]
pub enum Root {
    Real(RealRoot),
    Complex(ComplexRoot),
}

#[derive(Clone, Debug)]
pub struct Algebraic {
    factor: Arc<Factor>,
    root: Root,
    /// The bits of the point's box.
    pub bits: u32,
    /// The most bits that have cancelled in a numerator or the denominator.
    lost: f64,
}

impl Algebraic {
    pub fn new(factor: Arc<Factor>, root: Root) -> Self {
        Self { factor, root, bits: 0, lost: 0.0 }
    }

    pub fn is_real(&self) -> bool {
        matches!(self.root, Root::Real(_))
    }

    /// Roughly the cycles that a box takes.
    pub fn cycles(&self) -> f64 {
        5000.0 * self.factor.denominator.degree() as f64
    }

    /// The real and the imaginary parts of the coordinates, to `bits` bits.
    pub fn enclose(&mut self, bits: u32, job: &Job) -> Result<[Vec<Interval>; 2]> {
        let (below, above) = self.accurate_values(f64::from(bits) + 6.0, job)?;
        let mut parts = [Vec::new(), Vec::new()];
        for value in above {
            let [re, im] = value.map_or_else(Default::default, |value| {
                // The quotient's error is below 2^(size - bits - 3.5), and rounding adds 2^(size - bits - 4).
                let size = (value.log2() - below.log2() - 0.001).floor() as i64;
                let radius = power_of_two(size - i64::from(bits) - 2);
                let around =
                    |centre: rug::Rational| Interval { lower: centre.clone() - &radius, upper: centre + &radius };
                value.div(&below, size - i64::from(bits) - 4).parts().map(around)
            });
            parts[0].push(re);
            parts[1].push(if self.is_real() { Interval::default() } else { im });
        }
        self.bits = bits;
        Ok(parts)
    }

    /// The denominator and the numerators at the root, each with `accuracy` right bits.
    ///
    /// Within `2^-k` of a point's size, a polynomial with `n` terms moves by at most `2 n^2 2^-k` of
    /// its largest term, if `2^k > 2n`. So the root needs as many more bits as cancel.
    fn accurate_values(&mut self, accuracy: f64, job: &Job) -> Result<(Dyadic, Vec<Option<Dyadic>>)> {
        let factor = &*self.factor;
        let spread = 2.0 * factor.denominator.log_len() + 2.0;
        loop {
            let bits = self.lost + accuracy + 24.0;
            let centre = match &mut self.root {
                Root::Real(root) => root.refine(&factor.polynomial, bits + spread, job).map(|()| root.centre()),
                Root::Complex(root) => {
                    root.refine([&factor.polynomial, &factor.derivative], bits + spread, job).map(|()| root.centre())
                }
            }?;
            let mut worst = f64::INFINITY;
            let mut value = |polynomial: &Evaluator| {
                let ball = polynomial.value(&centre, bits, job)?;
                worst = worst.min(ball.accuracy() - 1.0);
                Ok(ball.centre)
            };
            let below = value(&factor.denominator)?;
            let above = factor
                .numerators
                .iter()
                .map(|numerator| numerator.as_ref().map(&mut value).transpose())
                .collect::<Result<_>>()?;
            if worst >= accuracy {
                return Ok((below, above));
            }
            // The root may be off by more than the values' own size; their sizes at the centre still show what cancels.
            let mut lost = bits;
            if worst <= 2.0 {
                factor.denominator.accurate_value(&centre, 2.0, &mut lost, job)?;
            }
            self.lost = if worst > 2.0 { bits - worst } else { lost.clamp(1.5 * bits, 8.0 * bits) };
        }
    }
}
