//! Number fields as towers of simple extensions (Mehrabi's thesis, 4.3). Exact arithmetic is in the
//! tower as given. Inverses and gcds come from images modulo primes, and are checked by multiplying.

mod image;
mod modular;
mod size;
#[cfg(test)]
mod tests;
mod variables;

use std::sync::OnceLock;

pub use image::{FieldImage, Residue};
use rug::{Integer, Rational};
pub use size::{log_sum, root_bound};
pub use variables::{Variables, integral_scale};

use crate::arith::{PrimeSource, Rationals, Ring, common_denominator, make_primitive, numerator_over};
use crate::poly::{bivariate, dense};
use crate::runtime::Result;
use crate::triangular::Tower;

/// Coordinates in the flat form of [`Tower`]. An element of a lower field is an element as it stands.
pub type Element = Vec<Rational>;
/// A polynomial in two variables over the field.
pub type Curve = Vec<Vec<Element>>;

/// The generators are algebraic integers, so an element with integer coordinates is one too.
pub struct NumberField<'a> {
    pub ring: Tower<'a, Rationals>,
    /// The monic defining polynomials, flat, each of degree 2 or more. The rationals have none.
    pub set: Vec<Vec<Rational>>,
    /// The base-2 logarithm of a bound on all conjugates of each generator.
    generator_sizes: Vec<f64>,
    /// What makes a primitive element, once a prime has shown it: see [`FieldImage`].
    shifts: OnceLock<Vec<i64>>,
}

impl<'a> NumberField<'a> {
    pub fn rationals(base: &'a Rationals) -> Self {
        let ring = Tower::new(base, &[dense::variable(base)]);
        Self { ring, set: Vec::new(), generator_sizes: Vec::new(), shifts: OnceLock::new() }
    }

    /// The field with a root of `h`, which is monic and irreducible, and whose roots are algebraic integers.
    pub fn extended(&self, h: &[Element]) -> Self {
        let (mut set, mut generator_sizes) = (self.set.clone(), self.generator_sizes.clone());
        set.push(bivariate::pack(self.ring.base(), h, self.degree()));
        generator_sizes.push(root_bound(&self.sizes(h)));
        Self { ring: Tower::new(self.ring.base(), &set), set, generator_sizes, shifts: OnceLock::new() }
    }

    pub fn degree(&self) -> usize {
        self.ring.dimension()
    }

    /// For each generator, the degrees of the fields before it and with it.
    pub fn levels(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> + ExactSizeIterator {
        (0..self.set.len()).map(|i| (if i == 0 { 1 } else { self.set[i - 1].len() - 1 }, self.set[i].len() - 1))
    }

    /// The defining polynomials, each over the field before it.
    pub fn defining(&self) -> impl Iterator<Item = Vec<Element>> {
        self.set.iter().zip(self.levels()).map(|(h, (below, _))| bivariate::unpack(self.ring.base(), h, below))
    }

    pub fn monic(&self, f: Curve, source: &mut PrimeSource) -> Result<Curve> {
        let Some(lead) = bivariate::lead(&f).last().filter(|&lead| *lead != self.ring.one()) else { return Ok(f) };
        let inverse = self.inverse(lead, source)?;
        let row = |row: Vec<Element>| {
            row.iter().map(|c| self.ring.job().check().map(|()| self.ring.mul(c, &inverse))).collect()
        };
        f.into_iter().map(row).collect()
    }

    /// The multiple with coprime integer coordinates whose leading coefficient is a positive integer.
    pub fn normalize(&self, f: Curve, source: &mut PrimeSource) -> Result<Curve> {
        let is_rational = bivariate::lead(&f).last().is_none_or(|lead| lead.len() == 1);
        Ok(primitive(&if is_rational { f } else { self.monic(f, source)? }))
    }
}

/// The rational multiple with coprime integer coordinates, the last of them positive.
pub fn primitive(f: &[Vec<Element>]) -> Curve {
    let denominator = common_denominator(f.iter().flatten().flatten());
    let clear = |c: &Element| c.iter().map(|x| numerator_over(x, &denominator)).collect();
    let mut cleared: Vec<Vec<Integer>> = f.iter().flatten().map(clear).collect();
    make_primitive(&mut cleared);
    let mut elements = cleared.into_iter().map(|c| c.into_iter().map(Rational::from).collect());
    f.iter().map(|row| elements.by_ref().take(row.len()).collect()).collect()
}
