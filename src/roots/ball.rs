//! Ball arithmetic: complex numbers with a bound on their error, rounded to a working precision.

use rug::Rational;

use super::Dyadic;
use crate::arith::log2;

/// A value, and the logarithm of a bound on its error.
#[derive(Clone, Debug)]
pub struct Ball {
    pub centre: Dyadic,
    pub error: f64,
}

/// A bound on the logarithm of a sum, from the logarithms of its terms.
fn log_sum<const N: usize>(terms: [f64; N]) -> f64 {
    let largest = terms.into_iter().fold(f64::NEG_INFINITY, f64::max);
    if largest.is_finite() {
        largest + terms.iter().map(|term| (term - largest).exp2()).sum::<f64>().log2() + 0.01
    } else {
        largest
    }
}

fn log_abs(x: &Rational) -> f64 {
    log2(x.numer()) - log2(x.denom())
}

impl Ball {
    /// How many leading bits are correct. The value is not zero if this is positive.
    pub fn accuracy(&self) -> f64 {
        self.centre.log2() - self.error
    }

    /// A ball around the numbers that are within `widths` of `corner`, in the real and in the imaginary part.
    pub fn around(corner: [&Rational; 2], widths: [Rational; 2], bits: u32) -> Self {
        let [width, height] = widths.each_ref().map(log_abs);
        let size = log_abs(corner[0]).max(log_abs(corner[1]));
        if !size.is_finite() {
            return Self { centre: Dyadic::default(), error: log_sum([width, height]) };
        }
        let exponent = size as i64 - i64::from(bits) - 2;
        let [re, im] = corner.map(|part| (part.clone() >> exponent as isize).trunc().into_numer_denom().0);
        Self { centre: Dyadic { re, im, exponent }, error: log_sum([width, height, exponent as f64 + 1.0]) }
    }

    pub fn of_rational(value: &Rational, bits: u32) -> Self {
        Self::around([value, Rational::ZERO], Default::default(), bits)
    }

    fn rounded(centre: Dyadic, error: f64, bits: u32) -> Self {
        let exponent = (centre.log2() - f64::from(bits) - 2.0) as i64;
        if exponent <= centre.exponent {
            return Self { centre, error };
        }
        Self { centre: centre.with_exponent(exponent), error: log_sum([error, exponent as f64 + 1.0]) }
    }

    pub fn add(&self, other: &Self, bits: u32) -> Self {
        let Dyadic { re, im, exponent } = other.centre.clone();
        let sum = self.centre.sub(&Dyadic { re: -re, im: -im, exponent });
        Self::rounded(sum, log_sum([self.error, other.error]), bits)
    }

    pub fn mul(&self, other: &Self, bits: u32) -> Self {
        let (a, b) = (&self.centre, &other.centre);
        let (re, im) = (a.re.clone() * &b.re - &a.im * &b.im, a.re.clone() * &b.im + &a.im * &b.re);
        let error = log_sum([a.log2() + other.error, b.log2() + self.error, self.error + other.error]);
        Self::rounded(Dyadic { re, im, exponent: a.exponent + b.exponent }, error, bits)
    }
}
