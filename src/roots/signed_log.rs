//! Real numbers of any magnitude, to low precision, for tests of sign and size.

/// A real number, as its sign and the base-2 logarithm of its absolute value.
#[derive(Clone, Copy)]
pub struct SignedLog {
    pub negative: bool,
    pub log_size: f64,
}
