//! The public form of a regular chain.

use crate::mpoly::Polynomial;

/// A regular chain with its free variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chain {
    /// Those that are not the main variable of any polynomial of the whole chain.
    pub free: Vec<String>,
    /// From the bottom up: each brings in one more variable, its main one.
    pub polynomials: Vec<Polynomial>,
}
