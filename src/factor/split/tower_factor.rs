//! A factor of the input over the tower that has been built so far.

use crate::number_field::Element;

pub struct TowerFactor {
    /// Monic, lowest coefficient first.
    pub polynomial: Vec<Element>,
    /// The index of the irreducible integer polynomial that it divides.
    pub base_factor: usize,
}
