//! Double and double-double arithmetic behind one trait, for lattice reduction.

use std::ops::{Add, Mul, Sub};

pub trait Real: Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    /// The bits of the significand.
    const BITS: i32;

    fn to_f64(self) -> f64;

    /// The reciprocal of the square root, by one Newton step from its value in doubles.
    #[inline(always)]
    fn inverse_sqrt(self) -> Self {
        let guess = Self::from(1.0 / self.to_f64().sqrt());
        guess + guess * Self::from(0.5) * (Self::from(1.0) - self * guess * guess)
    }
}

impl Real for f64 {
    const BITS: i32 = 53;

    #[inline(always)]
    fn to_f64(self) -> f64 {
        self
    }
}

/// The unevaluated sum of two doubles (Dekker).
#[derive(Clone, Copy)]
pub struct DoubleDouble(f64, f64);

impl DoubleDouble {
    /// The exact sum, as its rounded value and the rounding error (Knuth's TwoSum).
    #[inline(always)]
    fn two_sum(a: f64, b: f64) -> Self {
        let rounded = a + b;
        let b_part = rounded - a;
        Self(rounded, (a - (rounded - b_part)) + (b - b_part))
    }
}

impl From<f64> for DoubleDouble {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Self(x, 0.0)
    }
}

impl Add for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let high = Self::two_sum(self.0, other.0);
        Self::two_sum(high.0, high.1 + self.1 + other.1)
    }
}

impl Sub for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + Self(-other.0, -other.1)
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let high = self.0 * other.0;
        Self::two_sum(high, self.0.mul_add(other.0, -high) + self.0 * other.1 + self.1 * other.0)
    }
}

impl Real for DoubleDouble {
    const BITS: i32 = 102;

    #[inline(always)]
    fn to_f64(self) -> f64 {
        self.0
    }
}
