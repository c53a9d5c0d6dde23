//! The one error type of the crate.

/// Why a call gave no answer. "No solution" and "infinitely many" are answers, not errors.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that cannot be read. Lines and columns count characters from 1.
    #[error("line {line}, column {column}: {cause}")]
    Syntax {
        /// The line of the fault.
        line: usize,
        /// The column of the fault.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
    /// Input that has no meaning, such as a composite modulus.
    #[error("{0}")]
    BadInput(String),
    /// A meaningful problem that this version does not solve.
    #[error("{0}")]
    Unsupported(String),
    /// The caller asked to stop, through a [`Monitor`](crate::Monitor).
    #[error("cancelled")]
    Cancelled,
    /// The context's time limit passed.
    #[error("the time limit was reached")]
    TimeLimit,
    /// The work needs more memory than the context allows, or than the process can have.
    #[error(
        "the memory limit was reached: about {} would be needed, and the limit is {}",
        format_bytes(*needed),
        format_bytes(*limit)
    )]
    MemoryLimit {
        /// The prediction, in bytes.
        needed: u64,
        /// The limit in force, in bytes.
        limit: u64,
    },
    /// A splitting field's degree passes the limit that the caller set.
    #[error("the degree limit was reached: the degree is a multiple of {multiple_of}, and the limit is {limit}")]
    DegreeLimit {
        /// The degree of a subfield.
        multiple_of: u64,
        /// The limit in force.
        limit: u64,
    },
    /// A fault in this library. No result is returned in its place.
    #[error("internal error: {0}")]
    Internal(String),
    /// An inversion met a zero divisor. Dynamic evaluation and lifting act on this inside a call. If none does, the
    /// call returns [`Error::Internal`], so callers never see it.
    #[doc(hidden)]
    #[error("a zero divisor was inverted")]
    ZeroDivisor,
}

/// A value, or the [`Error`] that prevented it.
pub type Result<T> = std::result::Result<T, Error>;

fn format_bytes(bytes: u64) -> String {
    let power = (bytes.max(1).ilog2() / 10).min(6);
    format!(
        "{:.1} {}",
        bytes as f64 / f64::from(10 * power).exp2(),
        ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"][power as usize]
    )
}

impl Error {
    pub(crate) fn bad_input(cause: impl Into<String>) -> Self {
        Self::BadInput(cause.into())
    }

    pub(crate) fn internal(cause: &str) -> Self {
        Self::Internal(cause.to_owned())
    }
}
