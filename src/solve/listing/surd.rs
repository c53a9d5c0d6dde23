//! Quadratic surds `(u + v sqrt(d))/w`, for polynomials or integers `u`, `v`, `d` and `w`: normalization and printing.

use rug::{Integer, Rational};

use crate::mpoly::Polynomial;
use crate::runtime::Result;

/// Trial division for square factors stops at this bound.
const TRIAL_DIVISION_BOUND: u32 = 1 << 12;

/// `(u + v sqrt(d))/w`.
#[derive(Clone)]
pub struct Surd {
    pub u: Polynomial,
    pub v: Polynomial,
    pub d: Polynomial,
    pub w: Polynomial,
}

/// Writes a nonzero integer as `root^2 * rest`, where `rest` has no small square factor, and is not a perfect square
/// unless it is 1.
pub fn split_square(n: &Integer) -> (Integer, Integer) {
    let (mut root, mut rest, mut unfactored) = (Integer::from(1), n.clone().signum(), n.clone().abs());
    for divisor in 2..TRIAL_DIVISION_BOUND {
        if unfactored.is_divisible_u(divisor) {
            let exponent = unfactored.remove_factor_mut(&divisor.into());
            root *= Integer::from(Integer::u_pow_u(divisor, exponent / 2));
            rest *= if exponent % 2 == 1 { divisor } else { 1 };
        }
    }
    if unfactored.is_perfect_square() { (root * unfactored.sqrt(), rest) } else { (root, rest * unfactored) }
}

fn has_negative_lead(f: &Polynomial) -> bool {
    f.terms().next().is_some_and(|(_, c)| c.is_negative())
}

fn parenthesized_if_sum(f: &Polynomial) -> String {
    if f.terms().len() > 1 { format!("({f:#})") } else { format!("{f:#}") }
}

impl Surd {
    /// Scales `u`, `v` and `w` so that their coefficients are coprime integers and the leading one of `w` is positive.
    /// Modulo a prime, makes `w` monic.
    pub fn normalized(self) -> Result<Self> {
        let coefficients = || [&self.u, &self.v, &self.w].into_iter().flat_map(Polynomial::terms).map(|(_, c)| c);
        let lead = self.w.terms().next().map_or(Rational::from(1), |(_, c)| c.clone());
        let factor = if self.w.ring().characteristic().is_zero() {
            let denominator = coefficients().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()));
            Rational::from((denominator, coefficients().fold(Integer::ZERO, |gcd, c| gcd.gcd(c.numer()))))
                * lead.signum()
        } else {
            lead.recip()
        };
        Ok(Self {
            u: self.u.scaled(factor.clone())?,
            v: self.v.scaled(factor.clone())?,
            w: self.w.scaled(factor)?,
            d: self.d,
        })
    }

    /// The conjugate `(u - v sqrt(d))/w`.
    pub fn conjugate(&self) -> Result<Self> {
        Ok(Self { v: self.v.scaled(-1)?, ..self.clone() })
    }

    /// The formula as text, with `unit` for the square root of -1.
    pub fn text(&self, unit: &str) -> Result<String> {
        let Self { u, v, d, w } = self;
        let is_one = |f: &Polynomial| f.as_constant().is_some_and(|c| c == 1);
        let (numerator, is_sum) = if v.terms().len() == 0 {
            (format!("{u:#}"), u.terms().len() > 1)
        } else {
            let is_negative = has_negative_lead(v);
            let is_imaginary = d.as_constant().is_some_and(|c| c.is_negative());
            let magnitude = v.scaled(if is_negative { -1 } else { 1 })?;
            let radicand = d.scaled(if is_imaginary { -1 } else { 1 })?;
            let factors = [
                (!is_one(&magnitude)).then(|| parenthesized_if_sum(&magnitude)),
                (!is_one(&radicand)).then(|| format!("sqrt({radicand:#})")),
                is_imaginary.then(|| unit.to_owned()),
            ];
            let sign = if is_negative { "-" } else { "+" };
            let root = factors.into_iter().flatten().collect::<Vec<_>>().join("*");
            match u.terms().len() {
                0 => (format!("{}{root}", sign.trim_start_matches('+')), false),
                _ => (format!("{u:#} {sign} {root}"), true),
            }
        };
        let denominator = if w.to_string().contains('*') { format!("({w:#})") } else { parenthesized_if_sum(w) };
        Ok(match (is_one(w), is_sum) {
            (true, _) => numerator,
            (false, true) => format!("({numerator})/{denominator}"),
            (false, false) => format!("{numerator}/{denominator}"),
        })
    }
}
