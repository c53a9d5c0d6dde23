//! Complex doubles with a 64-bit exponent. They only guide iterations: no rigorous bound depends on them.

use rug::Integer;

use super::Dyadic;

/// `(re + i im) * 2^exponent`, where the larger part is near 1 unless both are zero.
#[derive(Clone, Copy, Debug)]
pub struct WideComplex {
    pub re: f64,
    pub im: f64,
    pub exponent: i64,
}

/// `2^exponent`, or zero if that is tiny. `exponent` is at most 1023.
pub fn exp2i(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).max(0) as u64) << 52)
}

impl WideComplex {
    pub const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: i64::MIN / 4 };

    pub fn new(re: f64, im: f64, exponent: i64) -> Self {
        let size = (re.abs().max(im.abs()).to_bits() >> 52) as i64 - 1023;
        if size == -1023 {
            Self::ZERO
        } else {
            Self { re: re * exp2i(-size), im: im * exp2i(-size), exponent: exponent + size }
        }
    }

    pub fn from_dyadic(z: &Dyadic) -> Self {
        let [(re, a), (im, b)] = [&z.re, &z.im].map(|part| (part.to_f64_exp().0, i64::from(part.significant_bits())));
        Self::new(re * exp2i(a - a.max(b)), im * exp2i(b - a.max(b)), a.max(b) + z.exponent)
    }

    pub fn to_dyadic(self) -> Dyadic {
        let [re, im] = [self.re, self.im].map(|part| Integer::from((part * exp2i(56)) as i64));
        Dyadic { re, im, exponent: if self.is_zero() { 0 } else { self.exponent - 56 } }
    }

    pub fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    pub fn log2(self) -> f64 {
        self.re.hypot(self.im).log2() + self.exponent as f64
    }

    pub fn conjugate(self) -> Self {
        Self { im: -self.im, ..self }
    }

    pub fn sub(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let (a, b) = (exp2i(self.exponent - exponent), exp2i(other.exponent - exponent));
        Self::new(self.re * a - other.re * b, self.im * a - other.im * b, exponent)
    }

    pub fn mul(self, other: Self) -> Self {
        Self::new(
            self.re * other.re - self.im * other.im,
            self.re * other.im + self.im * other.re,
            self.exponent + other.exponent,
        )
    }

    /// The reciprocal; zero for zero.
    pub fn recip(self) -> Self {
        let norm = self.re * self.re + self.im * self.im;
        if norm == 0.0 { self } else { Self::new(self.re / norm, -self.im / norm, -self.exponent) }
    }
}
