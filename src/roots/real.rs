//! An isolated real root, and Abbott's quadratic interval refinement.

use rug::Integer;

use super::{Ball, Dyadic, Evaluator};
use crate::arith::log2;
use crate::runtime::{Job, Result};

/// A change of variable between `(0, 1)` and one of the four parts of the real line that -1, 0 and 1 cut out.
#[derive(Clone, Copy)]
pub(super) struct Chart {
    /// Whether it includes `x -> -x`.
    pub negative: bool,
    /// Whether it includes `x -> 1/x`.
    pub reciprocal: bool,
}

/// An irrational root, isolated between `ends[0] * 2^exponent` and `ends[1] * 2^exponent`, which have the same sign.
#[derive(Clone, Debug)]
pub struct RealRoot {
    ends: [Integer; 2],
    exponent: i64,
    /// The polynomial's values at the ends.
    values: [Ball; 2],
    /// The next step tries to gain this many bits.
    gain: u32,
    /// The bits that cancelled in the last evaluation.
    cancelled_bits: f64,
}

impl RealRoot {
    /// The root that `chart` maps between `index / 2^depth` and `(index + 1) / 2^depth`. Reciprocals of the ends are
    /// rounded inward, with more and more bits, until the polynomial's signs there differ.
    pub(super) fn from_chart(
        polynomial: &Evaluator,
        index: Integer,
        depth: i64,
        chart: Chart,
        job: &Job,
    ) -> Result<Self> {
        let mut guard_bits = 8;
        let mut cancelled_bits = 0.0;
        loop {
            let (mut ends, mut exponent) = ([index.clone(), index.clone() + 1u32], -depth);
            if chart.reciprocal {
                let bits = 2 * ends[1].significant_bits() + guard_bits;
                let power = Integer::from(1) << bits;
                (ends, exponent) =
                    ([power.clone().div_rem_ceil(ends[1].clone()).0, power / &ends[0]], depth - i64::from(bits));
            }
            if chart.negative {
                ends = [1, 0].map(|i| (-&ends[i]).into());
            }
            let [low, high] = [0, 1].map(|i| {
                polynomial.accurate_value(&Dyadic::real(ends[i].clone(), exponent), 8.0, &mut cancelled_bits, job)
            });
            let values = [low?, high?];
            if values[0].centre.re.is_negative() != values[1].centre.re.is_negative() {
                return Ok(Self { ends, exponent, values, gain: 2, cancelled_bits });
            }
            guard_bits *= 2;
        }
    }

    /// The lower end of the interval, which stands for the root.
    pub fn centre(&self) -> Dyadic {
        Dyadic::real(self.ends[0].clone(), self.exponent)
    }

    /// The root is within `2^-accuracy` times the centre's absolute value of the centre.
    pub fn accuracy(&self) -> f64 {
        log2(&self.ends[0]) - log2(&Integer::from(&self.ends[1] - &self.ends[0]))
    }

    /// Refines the root to this accuracy. Each step cuts the interval into `2^gain` cells, and tests the one that the
    /// secant predicts. A success doubles the gain, and a failure halves it.
    pub fn refine(&mut self, polynomial: &Evaluator, accuracy: f64, job: &Job) -> Result<()> {
        while self.accuracy() < accuracy {
            let missing = accuracy - self.accuracy();
            let gain = self.gain.min(missing as u32 + 1);
            // The values serve the next secant too, if there is to be one.
            let wanted = f64::from(2 * gain).min(missing - f64::from(gain)).max(0.0) + 6.0;
            for end in 0..2 {
                if self.values[end].accuracy() < f64::from(gain) + 3.0 {
                    self.values[end] = self.value_at(polynomial, self.ends[end].clone(), f64::from(gain) + 6.0, job)?;
                }
            }
            let [low, high] = self.values.each_ref().map(|ball| &ball.centre);
            let cells = (low.div(&low.sub(high), -i64::from(gain) - 1).re + 1u32) >> 1u32;
            let cell = Integer::from(&self.ends[1] - &self.ends[0]);
            self.ends.iter_mut().for_each(|end| *end <<= gain);
            self.exponent -= i64::from(gain);
            self.cancelled_bits += f64::from(gain);
            let guess =
                (cells * &cell + &self.ends[0]).clamp(&(self.ends[0].clone() + &cell), &(self.ends[1].clone() - &cell));
            let is_below = self.move_end(polynomial, guess.clone(), wanted, job)?;
            let width = |root: &Self| Integer::from(&root.ends[1] - &root.ends[0]);
            if width(self) > cell {
                self.move_end(polynomial, if is_below { guess + &cell } else { guess - &cell }, wanted, job)?;
            }
            self.gain = if width(self) == cell { self.gain.max(2 * gain) } else { (gain / 2).max(1) };
        }
        Ok(())
    }

    fn value_at(&mut self, polynomial: &Evaluator, point: Integer, accuracy: f64, job: &Job) -> Result<Ball> {
        polynomial.accurate_value(&Dyadic::real(point, self.exponent), accuracy, &mut self.cancelled_bits, job)
    }

    /// Moves one end to `point`, and says whether that is below the root.
    fn move_end(&mut self, polynomial: &Evaluator, point: Integer, accuracy: f64, job: &Job) -> Result<bool> {
        let value = self.value_at(polynomial, point.clone(), accuracy, job)?;
        let end = usize::from(value.centre.re.is_negative() != self.values[0].centre.re.is_negative());
        (self.ends[end], self.values[end]) = (point, value);
        Ok(end == 0)
    }
}
