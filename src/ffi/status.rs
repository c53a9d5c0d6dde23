//! Status codes and the version.

use std::ffi::c_char;

/// What every call that can fail returns: `BIVSOLVE_OK`, or one of `BIVSOLVE_ERROR_*`.
pub type bivsolve_status = i32;

/// Success. "No solution" and "infinitely many" are successes.
pub const BIVSOLVE_OK: bivsolve_status = 0;
/// An argument has no meaning: NULL, an index out of range, text that cannot be read, a composite modulus.
pub const BIVSOLVE_ERROR_BAD_INPUT: bivsolve_status = 1;
/// The problem has a meaning, but this version does not solve it.
pub const BIVSOLVE_ERROR_UNSUPPORTED: bivsolve_status = 2;
/// `bivsolve_context_cancel` stopped the call.
pub const BIVSOLVE_ERROR_CANCELLED: bivsolve_status = 3;
/// The context's time limit passed.
pub const BIVSOLVE_ERROR_TIME_LIMIT: bivsolve_status = 4;
/// The work was predicted to pass the context's memory limit.
pub const BIVSOLVE_ERROR_MEMORY_LIMIT: bivsolve_status = 5;
/// A fault in the library. Every handle is still valid.
pub const BIVSOLVE_ERROR_INTERNAL: bivsolve_status = 6;
/// The value does not fit the caller's array or integer type.
pub const BIVSOLVE_ERROR_DOES_NOT_FIT: bivsolve_status = 7;
/// Another call is running on this context. The context's message is left as it is.
pub const BIVSOLVE_ERROR_BUSY: bivsolve_status = 8;
/// A splitting field's degree passes the limit that the call gave.
pub const BIVSOLVE_ERROR_DEGREE_LIMIT: bivsolve_status = 9;

/// The library's version, such as "0.1.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// A few words for any status. The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_status_name(status: bivsolve_status) -> *const c_char {
    let name = match status {
        BIVSOLVE_OK => c"success",
        BIVSOLVE_ERROR_BAD_INPUT => c"bad input",
        BIVSOLVE_ERROR_UNSUPPORTED => c"unsupported",
        BIVSOLVE_ERROR_CANCELLED => c"cancelled",
        BIVSOLVE_ERROR_TIME_LIMIT => c"time limit",
        BIVSOLVE_ERROR_MEMORY_LIMIT => c"memory limit",
        BIVSOLVE_ERROR_INTERNAL => c"internal error",
        BIVSOLVE_ERROR_DOES_NOT_FIT => c"does not fit",
        BIVSOLVE_ERROR_BUSY => c"context busy",
        BIVSOLVE_ERROR_DEGREE_LIMIT => c"degree limit",
        _ => c"unknown status",
    };
    name.as_ptr()
}
