//! Complex doubles with a 64-bit exponent, which guide Aberth's iteration. The only rigorous use is of the exponent of
//! a difference, as a lower bound on a distance.

use num_complex::Complex64;
use num_traits::Zero;
use rug::Integer;

use super::Dyadic;

/// `mantissa * 2^exponent`, where the mantissa's larger part is near 1 unless both are zero.
#[derive(Clone, Copy, Debug)]
pub struct WideComplex {
    pub mantissa: Complex64,
    pub exponent: i64,
}

/// `2^exponent`, or zero if that is tiny. `exponent` is at most 1023.
pub fn exp2i(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).max(0) as u64) << 52)
}

impl WideComplex {
    pub const ZERO: Self = Self { mantissa: Complex64::ZERO, exponent: i64::MIN / 4 };
    pub const ONE: Self = Self { mantissa: Complex64::ONE, exponent: 0 };

    pub fn new(z: Complex64, exponent: i64) -> Self {
        let size = (z.re.abs().max(z.im.abs()).to_bits() >> 52) as i64 - 1023;
        if size == -1023 { Self::ZERO } else { Self { mantissa: z * exp2i(-size), exponent: exponent + size } }
    }

    pub fn from_dyadic(z: &Dyadic) -> Self {
        let [(re, a), (im, b)] = [&z.re, &z.im].map(|part| (part.to_f64_exp().0, i64::from(part.significant_bits())));
        Self::new(Complex64::new(re * exp2i(a - a.max(b)), im * exp2i(b - a.max(b))), a.max(b) + z.exponent)
    }

    pub fn to_dyadic(self) -> Dyadic {
        let [re, im] = [self.mantissa.re, self.mantissa.im].map(|part| Integer::from((part * exp2i(56)) as i64));
        Dyadic { re, im, exponent: if self.mantissa.is_zero() { 0 } else { self.exponent - 56 } }
    }

    pub fn log2(self) -> f64 {
        self.mantissa.norm().log2() + self.exponent as f64
    }

    pub fn conjugate(self) -> Self {
        Self { mantissa: self.mantissa.conj(), ..self }
    }

    pub fn sub(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let (a, b) = (exp2i(self.exponent - exponent), exp2i(other.exponent - exponent));
        Self::new(self.mantissa * a - other.mantissa * b, exponent)
    }

    pub fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }

    /// The reciprocal; zero for zero.
    pub fn recip(self) -> Self {
        if self.mantissa.is_zero() { self } else { Self::new(self.mantissa.inv(), -self.exponent) }
    }
}
