//! What to compute when solving.

use crate::error::{Error, Result};

const DEFAULT_ERROR_BITS: u32 = 64;
const MAX_ERROR_BITS: u32 = 4096;

/// How the polynomials of a triangular set are scaled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TriangularForm {
    /// Each is multiplied by the derivatives of those before it, and has its denominators cleared.
    /// The coefficients are about as large as an RUR's.
    Small,
    /// Each is monic. Over the rationals the coefficients can be larger by a factor of the number of solutions.
    Monic,
}

/// Options of [`solve`](crate::solve). By default it gives the counts and the RUR of all solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct SolveOptions {
    pub(crate) triangular: Option<TriangularForm>,
    pub(crate) simple: bool,
    pub(crate) error_bits: u32,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self { triangular: None, simple: false, error_bits: DEFAULT_ERROR_BITS }
    }
}

impl SolveOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Also computes the equiprojectable decomposition, in this form.
    pub fn triangular(self, form: impl Into<Option<TriangularForm>>) -> Self {
        Self { triangular: form.into(), ..self }
    }

    /// Keeps only the solutions at which the Jacobian determinant is not zero.
    pub fn simple(self, simple: bool) -> Self {
        Self { simple, ..self }
    }

    /// Makes a result that is not proved wrong with probability at most `2^-bits`: from 1 to 4096, and 64 by default.
    pub fn error_bits(self, bits: u32) -> Self {
        Self { error_bits: bits, ..self }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if (1..=MAX_ERROR_BITS).contains(&self.error_bits) {
            return Ok(());
        }
        Err(Error::bad_input(format!("the error bits must be from 1 to {MAX_ERROR_BITS}, not {}", self.error_bits)))
    }
}
