//! Number fields as towers of simple extensions (Mehrabi's thesis, 4.3). Exact arithmetic is in the
//! tower as given. Inverses and gcds come from images modulo primes, and are checked by multiplying.

mod bounds;
mod image;
mod modular;
#[cfg(test)]
mod tests;
mod variables;

use std::sync::OnceLock;

pub use bounds::{log_root_bound, log_sum};
pub use image::{FieldImage, Residue};
use rug::{Integer, Rational};
pub use variables::{VariableValues, integral_scale};

use crate::arith::{PrimeSource, Rationals, Ring, common_denominator, make_primitive, numerator_over};
use crate::poly::{bivariate, dense};
use crate::runtime::Result;
use crate::triangular::Tower;

/// Coordinates in the flat form of [`Tower`]. An element of a lower level of the tower has the same coordinates.
pub type Element = Vec<Rational>;
/// A polynomial in two variables over the field.
pub type BivariatePoly = Vec<Vec<Element>>;

/// The generators are algebraic integers, so an element with integer coordinates is one too.
pub struct NumberField<'a> {
    pub ring: Tower<'a, Rationals>,
    /// The monic defining polynomials in flat form, each of degree 2 or more. The rationals have none.
    pub triangular_set: Vec<Vec<Rational>>,
    /// The base-2 logarithm of a bound on all conjugates of each generator.
    generator_log_bounds: Vec<f64>,
    /// The shifts that define the primitive element of [`FieldImage`]. The first lucky prime sets them.
    shifts: OnceLock<Vec<i64>>,
}

impl<'a> NumberField<'a> {
    pub fn rationals(base: &'a Rationals) -> Self {
        let ring = Tower::new(base, &[dense::variable(base)]);
        Self { ring, triangular_set: Vec::new(), generator_log_bounds: Vec::new(), shifts: OnceLock::new() }
    }

    /// The field with a root of `h`, which is monic and irreducible, and whose roots are algebraic integers.
    pub fn extended(&self, h: &[Element]) -> Self {
        let (mut triangular_set, mut generator_log_bounds) =
            (self.triangular_set.clone(), self.generator_log_bounds.clone());
        triangular_set.push(bivariate::pack(self.ring.base(), h, self.degree()));
        generator_log_bounds.push(log_root_bound(&self.log_bounds(h)));
        Self {
            ring: Tower::new(self.ring.base(), &triangular_set),
            triangular_set,
            generator_log_bounds,
            shifts: OnceLock::new(),
        }
    }

    pub fn degree(&self) -> usize {
        self.ring.dimension()
    }

    /// For each generator, the degrees over the rationals of the field before it and of the field with it.
    pub fn level_degrees(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> + ExactSizeIterator {
        (0..self.triangular_set.len())
            .map(|i| (if i == 0 { 1 } else { self.triangular_set[i - 1].len() - 1 }, self.triangular_set[i].len() - 1))
    }

    /// The defining polynomials, each over the field before it.
    pub fn defining_polynomials(&self) -> impl Iterator<Item = Vec<Element>> {
        self.triangular_set
            .iter()
            .zip(self.level_degrees())
            .map(|(h, (lower_degree, _))| bivariate::unpack(self.ring.base(), h, lower_degree))
    }

    pub fn monic(&self, f: BivariatePoly, primes: &mut PrimeSource) -> Result<BivariatePoly> {
        let Some(lead) = bivariate::lead(&f).last().filter(|&lead| *lead != self.ring.one()) else { return Ok(f) };
        let inverse = self.inverse(lead, primes)?;
        let row = |row: Vec<Element>| {
            row.iter().map(|c| self.ring.job().check().map(|()| self.ring.mul(c, &inverse))).collect()
        };
        f.into_iter().map(row).collect()
    }

    /// The multiple with coprime integer coordinates whose leading coefficient is a positive integer.
    pub fn normalize(&self, f: BivariatePoly, primes: &mut PrimeSource) -> Result<BivariatePoly> {
        let is_rational = bivariate::lead(&f).last().is_none_or(|lead| lead.len() == 1);
        Ok(primitive(&if is_rational { f } else { self.monic(f, primes)? }))
    }
}

/// The rational multiple with coprime integer coordinates, the last of them positive.
pub fn primitive(f: &[Vec<Element>]) -> BivariatePoly {
    let denominator = common_denominator(f.iter().flatten().flatten());
    let clear = |c: &Element| c.iter().map(|x| numerator_over(x, &denominator)).collect();
    let mut cleared: Vec<Vec<Integer>> = f.iter().flatten().map(clear).collect();
    make_primitive(&mut cleared);
    let mut elements = cleared.into_iter().map(|c| c.into_iter().map(Rational::from).collect());
    f.iter().map(|row| elements.by_ref().take(row.len()).collect()).collect()
}
