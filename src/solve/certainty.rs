//! Whether a result is proved.

/// How sure a result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// It holds whatever the random choices were.
    Proved,
    /// It is wrong with probability at most `2^-error_bits` over the choice of primes.
    Probable {
        /// The bound that the options asked for.
        error_bits: u32,
    },
}

impl Certainty {
    pub(crate) fn new(is_proved: bool, error_bits: u32) -> Self {
        if is_proved { Self::Proved } else { Self::Probable { error_bits } }
    }
}
