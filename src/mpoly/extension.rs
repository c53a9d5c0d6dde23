//! An algebraic extension of a prime field, as a ring stores it.

use rug::Rational;

use super::sparse::MPoly;
use crate::arith::Rationals;

/// A closed rectangle in the complex plane: the lower and upper ends of the real part, and of the imaginary part.
pub type Rectangle = [[Rational; 2]; 2];

/// A tower of simple extensions. Its *generators* are the first variables of every ring over it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Extension {
    pub names: Vec<String>,
    /// The minimal polynomial of each generator over the field before it, monic and reduced. The `i`-th has `i + 1`
    /// variables.
    pub tower: Vec<MPoly<Rationals>>,
    /// For each generator that was written as a radical, its text, such as `sqrt(2)`.
    pub radicals: Vec<Option<String>>,
    /// The embedding in the complex numbers. For the first generators, a rectangle that holds one root of the minimal
    /// polynomial and no other. Its imaginary part is exactly zero if that root is real.
    pub rectangles: Vec<Rectangle>,
}

impl Extension {
    /// The degree of each generator over the field before it.
    pub fn degrees(&self) -> Vec<usize> {
        self.tower.iter().enumerate().map(|(level, f)| f.monomial(0)[level] as usize).collect()
    }

    pub fn degree(&self) -> usize {
        self.degrees().into_iter().fold(1, usize::saturating_mul)
    }

    /// Whether each generator stands for one complex number.
    pub fn is_embedded(&self) -> bool {
        self.rectangles.len() == self.names.len()
    }

    /// Whether this generator stands for a real number.
    pub fn is_real(&self, generator: usize) -> bool {
        self.rectangles.get(generator).is_some_and(|[_, im]| im.iter().all(Rational::is_zero))
    }

    /// The field of the first `count` generators.
    pub fn truncated(&self, count: usize) -> Self {
        Self {
            names: self.names[..count].to_vec(),
            tower: self.tower[..count].to_vec(),
            radicals: self.radicals[..count].to_vec(),
            rectangles: self.rectangles.iter().take(count).cloned().collect(),
        }
    }

    /// Whether the other field is this one, or the start of its tower.
    pub fn contains(&self, other: &Self) -> bool {
        self.names.starts_with(&other.names)
            && self.tower.starts_with(&other.tower)
            && self.radicals.starts_with(&other.radicals)
    }
}
