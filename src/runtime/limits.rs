//! Fixed limits on input. `docs/limits.md` lists them.

use super::error::{Error, Result};

/// The depth of nested parentheses.
pub const NESTING: usize = 100_000;
/// The variables of a ring. Dropping a tower recurses once for each variable.
pub const VARIABLES: usize = 2000;
/// The polynomials in a triangular set given to `modulo`, which recurses once for each.
pub const TOWER_LEVELS: usize = 200;
/// Bits of a numerator or a denominator.
pub const NUMBER_BITS: u32 = 1 << 26;
/// Bits of a characteristic. Its primality test cannot be interrupted.
pub const CHARACTERISTIC_BITS: u32 = 4096;
/// Threads of one call. More are not started.
pub const THREADS: usize = 1024;

/// Fails if a number of this many bits passes [`NUMBER_BITS`].
pub fn check_number(bits: f64) -> Result<()> {
    if bits > f64::from(NUMBER_BITS) {
        return Err(Error::bad_input("a number passes the limit of 2^26 bits, about 20 million digits"));
    }
    Ok(())
}

pub fn exponent_overflow() -> Error {
    Error::bad_input("an exponent passes the limit: it must be below 2^32")
}
