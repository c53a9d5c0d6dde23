//! `guard`, through which every export that can fail runs, and the checks of arguments that come from C.

use std::ffi::{CStr, CString, c_char};
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Once, TryLockError};

use super::context::{ContextState, bivsolve_context};
use super::floating_point::DefaultFloatingPoint;
use super::status::*;
use crate::Error;

/// The status that a call returns, and the message that its context keeps.
#[derive(Clone)]
pub struct Failure {
    status: bivsolve_status,
    message: String,
}

pub type FfiResult<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Syntax { .. } | Error::BadInput(_) => BIVSOLVE_ERROR_BAD_INPUT,
            Error::Unsupported(_) => BIVSOLVE_ERROR_UNSUPPORTED,
            Error::Cancelled => BIVSOLVE_ERROR_CANCELLED,
            Error::TimeLimit => BIVSOLVE_ERROR_TIME_LIMIT,
            Error::MemoryLimit { .. } => BIVSOLVE_ERROR_MEMORY_LIMIT,
            Error::DegreeLimit { .. } => BIVSOLVE_ERROR_DEGREE_LIMIT,
            Error::Internal(_) | Error::ZeroDivisor => BIVSOLVE_ERROR_INTERNAL,
        };
        Self { status, message: error.to_string() }
    }
}

pub fn bad_input(message: impl Into<String>) -> Failure {
    Failure { status: BIVSOLVE_ERROR_BAD_INPUT, message: message.into() }
}

pub fn does_not_fit(message: impl Into<String>) -> Failure {
    Failure { status: BIVSOLVE_ERROR_DOES_NOT_FIT, message: message.into() }
}

/// Runs `call` with the context locked, turns a panic into a status, and records the message.
pub fn guard(context: Option<&bivsolve_context>, call: impl FnOnce(&mut ContextState) -> FfiResult) -> bivsolve_status {
    // The library carries its own copy of Rust's runtime, whose panic hook would print.
    static SILENCE: Once = Once::new();
    if !cfg!(test) {
        SILENCE.call_once(|| panic::set_hook(Box::new(|_| {})));
    }
    let mut state = match context.map(|context| context.state.try_lock()) {
        None => return BIVSOLVE_ERROR_BAD_INPUT,
        Some(Err(TryLockError::WouldBlock)) => return BIVSOLVE_ERROR_BUSY,
        Some(Err(TryLockError::Poisoned(poisoned))) => poisoned.into_inner(),
        Some(Ok(state)) => state,
    };
    let Err(failure) = isolated(|| call(&mut state)) else { return BIVSOLVE_OK };
    state.message = c_string(failure.message);
    failure.status
}

/// Runs `call` with the default floating-point settings, and turns a panic into a failure.
pub fn isolated<T>(call: impl FnOnce() -> FfiResult<T>) -> FfiResult<T> {
    let _environment = DefaultFloatingPoint::enter();
    panic::catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        Err(Error::internal(text.unwrap_or("a panic")).into())
    })
}

/// `guard` for a call with one output, which is written only on success.
pub fn guard_output<T>(
    context: Option<&bivsolve_context>,
    out: Option<&mut MaybeUninit<T>>,
    call: impl FnOnce(&mut ContextState) -> FfiResult<T>,
) -> bivsolve_status {
    guard(context, |state| {
        let out = non_null(out, "the output")?;
        out.write(call(state)?);
        Ok(())
    })
}

/// Text with a NUL character in it becomes the empty string.
pub fn c_string(text: impl Into<Vec<u8>>) -> CString {
    CString::new(text).unwrap_or_default()
}

pub fn non_null<T>(argument: Option<T>, name: &str) -> FfiResult<T> {
    argument.ok_or_else(|| bad_input(format!("{name} is NULL")))
}

pub fn checked_get<'a, T>(items: &'a [T], index: usize, name: &str) -> FfiResult<&'a T> {
    items
        .get(index)
        .ok_or_else(|| bad_input(format!("there is no {name} {index}: there are {}, counted from 0", items.len())))
}

pub fn flag(value: i32, name: &str) -> FfiResult<bool> {
    if matches!(value, 0 | 1) { Ok(value == 1) } else { Err(bad_input(format!("{name} must be 0 or 1, not {value}"))) }
}

/// # Safety
/// `pointer` is NULL or a terminated string.
pub unsafe fn string<'a>(pointer: *const c_char, name: &str) -> FfiResult<&'a str> {
    non_null((!pointer.is_null()).then_some(()), name)?;
    unsafe { CStr::from_ptr(pointer) }.to_str().map_err(|_| bad_input(format!("{name} is not UTF-8")))
}

fn check_array<T>(pointer: *const T, len: usize, name: &str) -> FfiResult {
    non_null((!pointer.is_null()).then_some(()), name)?;
    if !pointer.is_aligned() || len > isize::MAX as usize / size_of::<T>() {
        return Err(bad_input(format!("{name} is misaligned or impossibly long")));
    }
    Ok(())
}

/// # Safety
/// `pointer` is NULL or has `len` entries. An empty array may be NULL.
pub unsafe fn array<'a, T>(pointer: *const T, len: usize, name: &str) -> FfiResult<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_array(pointer, len, name).map(|()| unsafe { std::slice::from_raw_parts(pointer, len) })
}

/// # Safety
/// As for [`array`], and nothing else refers to the entries.
pub unsafe fn output_array<'a, T>(pointer: *mut T, len: usize, name: &str) -> FfiResult<&'a mut [MaybeUninit<T>]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_array(pointer, len, name).map(|()| unsafe { std::slice::from_raw_parts_mut(pointer.cast(), len) })
}

/// Writes values to an output array, until either ends.
pub fn fill<T>(out: &mut [MaybeUninit<T>], values: impl IntoIterator<Item = T>) {
    for (entry, value) in out.iter_mut().zip(values) {
        entry.write(value);
    }
}

pub fn check_capacity(needed: usize, capacity: usize, what: &str) -> FfiResult {
    if needed <= capacity {
        Ok(())
    } else {
        Err(does_not_fit(format!("{needed} {what} do not fit in room for {capacity}")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_leaves_the_context_usable() {
        let context = bivsolve_context::default();
        assert_eq!(guard(Some(&context), |_| panic!("planted")), BIVSOLVE_ERROR_INTERNAL);
        assert_eq!(context.state.lock().unwrap().message, c"internal error: planted");
        assert_eq!(guard(Some(&context), |_| Ok(())), BIVSOLVE_OK);
    }
}
