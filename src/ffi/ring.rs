//! Polynomial rings: variable names and a characteristic.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;
use std::sync::OnceLock;

use rug::integer::Order;

use super::context::bivsolve_context;
use super::guard::{FfiResult, array, c_string, checked_get, guard_output, non_null, string};
use super::status::bivsolve_status;
use crate::{Integer, PolynomialRing};

/// Variable names and a characteristic. Rings with the same names, field, parameters and constraints are the same ring.
pub struct bivsolve_ring {
    pub(super) ring: PolynomialRing,
    /// The names, then the characteristic, as C strings that live as long as the handle.
    texts: OnceLock<Vec<CString>>,
}

impl bivsolve_ring {
    pub(super) fn handle(ring: &PolynomialRing) -> Box<Self> {
        Box::new(Self { ring: ring.clone(), texts: OnceLock::new() })
    }

    fn texts(&self) -> &[CString] {
        let texts = self
            .ring
            .variables()
            .iter()
            .cloned()
            .chain(std::iter::once_with(|| self.ring.characteristic().to_string()));
        self.texts.get_or_init(|| texts.map(c_string).collect())
    }
}

unsafe fn new_ring(variables: *const c_char, characteristic: Integer) -> FfiResult<Box<bivsolve_ring>> {
    let names: Vec<&str> = unsafe { string(variables, "variables") }?.split(',').map(str::trim).collect();
    let names = if names == [""] { Vec::new() } else { names };
    Ok(bivsolve_ring::handle(&PolynomialRing::new(&names, characteristic)?))
}

/// Makes the ring in `variables`, such as "x,y", over the rationals if `characteristic` is 0, and
/// else modulo that prime. THE FIRST VARIABLE IS THE LEAST: a triangular set starts with a
/// polynomial in it alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_ring_new(
    context: Option<&bivsolve_context>,
    variables: *const c_char,
    characteristic: u64,
    out: Option<&mut MaybeUninit<Box<bivsolve_ring>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| unsafe { new_ring(variables, characteristic.into()) })
}

/// Like `bivsolve_ring_new`, for a prime of any size: `count` limbs, least significant first.
/// Above 2^64, a number that passes the Baillie-PSW test is taken to be prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_ring_new_big(
    context: Option<&bivsolve_context>,
    variables: *const c_char,
    count: usize,
    characteristic: *const u64,
    out: Option<&mut MaybeUninit<Box<bivsolve_ring>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| unsafe {
        new_ring(variables, Integer::from_digits(array(characteristic, count, "characteristic")?, Order::Lsf))
    })
}

/// Frees a ring. Its polynomials stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_ring_free(ring: Option<Box<bivsolve_ring>>) {
    drop(ring);
}

/// Gives the number of variables.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_ring_variable_count(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(non_null(ring, "ring")?.ring.variable_count()))
}

/// Gives a variable's name, which the ring's handle owns.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_ring_variable_name(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    variable: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let handle = non_null(ring, "ring")?;
        Ok(checked_get(&handle.texts()[..handle.ring.variable_count()], variable, "variable")?.as_ptr())
    })
}

/// Gives the characteristic in decimal, as text that the ring's handle owns.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_ring_characteristic(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        non_null(ring, "ring").map(|handle| handle.texts()[handle.ring.variable_count()].as_ptr())
    })
}

/// Gives the variables that `bivsolve_system_from_text` took for parameters, separated by commas, or "". The context
/// owns the text, until it is asked for another.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_ring_parameters(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| Ok(state.keep_text(non_null(ring, "ring")?.ring.parameters().join(","))))
}
