//! The part of the plane that is shown, and its tick marks.

use rug::Rational;

use crate::runtime::{Error, Result};
use crate::solve::{Point, decimal, power_of_ten, rounded};

/// Both axes get the same scale, unless the solutions' extents differ by more than this factor.
const MAX_ASPECT_RATIO: u32 = 8;
/// Labels longer than this leave room for only two ticks.
const MAX_SHORT_LABEL_LEN: usize = 9;
const MAX_TICKS: u32 = 9;

/// For each axis, its lower and upper end.
pub struct Window([[Rational; 2]; 2]);

impl Window {
    pub fn new(ranges: [[Rational; 2]; 2]) -> Result<Self> {
        if ranges.iter().all(|[lower, upper]| lower < upper) {
            return Ok(Self(ranges));
        }
        Err(Error::bad_input("each range of a window must go from a lower end to a higher one"))
    }

    /// A window that holds all the points, with a margin.
    pub fn around(points: &[Point]) -> Self {
        let axis = |i: usize| {
            let sides = || points.iter().map(move |point| &point.re()[i]);
            let [lower, upper] = [sides().map(|side| side.upper()).min(), sides().map(|side| side.lower()).max()]
                .map(|end| end.cloned().unwrap_or_default());
            ((lower.clone() + &upper) / 2u32, (upper - lower).max(Rational::new()))
        };
        let axes = [axis(0), axis(1)];
        let mut widest = axes[0].1.clone().max(axes[1].1.clone());
        if widest.is_zero() {
            let distance = axes[0].0.clone().abs().max(axes[1].0.clone().abs());
            widest = if distance.is_zero() {
                Rational::from(if points.is_empty() { 6 } else { 3 })
            } else {
                distance * 3u32
            };
        }
        Self(axes.map(|(centre, extent)| {
            let is_thin = !extent.is_zero() && extent.clone() * MAX_ASPECT_RATIO < widest;
            let half = if is_thin { extent } else { widest.clone() } * Rational::from((7, 10));
            [centre.clone() - &half, centre + half]
        }))
    }

    pub fn lower(&self, axis: usize) -> &Rational {
        &self.0[axis][0]
    }

    pub fn width(&self, axis: usize) -> Rational {
        (&self.0[axis][1] - &self.0[axis][0]).into()
    }

    /// Where a value lies along an axis, from 0 to 1 inside the window.
    pub fn fraction(&self, axis: usize, value: &Rational) -> f64 {
        (Rational::from(value - self.lower(axis)) / self.width(axis)).to_f64()
    }

    /// The precision, in bits, that locates a coordinate to a small fraction of a pixel.
    pub fn bits_needed(&self) -> u32 {
        let offset = |axis| (self.lower(axis).clone() / self.width(axis)).abs().ceil().numer().significant_bits();
        offset(0).max(offset(1)) + 16
    }

    /// Round values along an axis, with their labels.
    pub fn ticks(&self, axis: usize) -> Vec<(Rational, String)> {
        let ticks = self.round_values(axis);
        match &ticks[..] {
            [first, .., last] if ticks.iter().any(|(_, label)| label.len() > MAX_SHORT_LABEL_LEN) => {
                vec![first.clone(), last.clone()]
            }
            _ => ticks,
        }
    }

    /// The multiples within the window of a step that is 1, 2 or 5 times a power of ten, with their labels.
    fn round_values(&self, axis: usize) -> Vec<(Rational, String)> {
        let least = self.width(axis) / MAX_TICKS;
        let exponent = rounded(&least, 20).1;
        let unit = power_of_ten(exponent);
        let factor = [1u32, 2, 5].into_iter().find(|&factor| unit.clone() * factor >= least).unwrap_or(10);
        let first = (self.lower(axis).clone() / &unit / factor).ceil().into_numer_denom().0 * factor;
        let tick = |k: u32| {
            let count = first.clone() + k * factor;
            let (digits, sign) = (count.as_abs().to_string(), if count.is_negative() { "-" } else { "" });
            let top = exponent + digits.len() as i64 - 1;
            let label = match top {
                _ if count.is_zero() => "0".to_owned(),
                0..6 if exponent >= 0 => format!("{sign}{digits}{}", "0".repeat(exponent as usize)),
                _ => format!("{sign}{}", decimal(digits.trim_end_matches('0'), top)),
            };
            (unit.clone() * count, label)
        };
        (0..).map(tick).take_while(|(value, _)| *value <= self.0[axis][1]).collect()
    }
}
