//! Polynomials and their text.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;
use std::sync::OnceLock;

use super::context::bivsolve_context;
use super::guard::{FfiResult, array, c_string, checked_get, guard_output, non_null, string};
use super::ring::bivsolve_ring;
use super::status::bivsolve_status;
use crate::Polynomial;

/// A polynomial with exact coefficients. Modulo a prime p they are integers from 0 to p - 1.
pub struct bivsolve_poly {
    pub(super) polynomial: Polynomial,
    // Made on the first request, and kept so that the pointer stays valid.
    text: OnceLock<CString>,
}

impl bivsolve_poly {
    pub(super) fn handle(polynomial: &Polynomial) -> Box<Self> {
        Box::new(Self { polynomial: polynomial.clone(), text: OnceLock::new() })
    }
}

/// The polynomials behind an array of handles.
///
/// # Safety
/// `polys` is NULL or has `count` entries, each NULL or a handle.
pub(super) unsafe fn polynomials(polys: *const *mut bivsolve_poly, count: usize) -> FfiResult<Vec<Polynomial>> {
    let read = |poly: &*mut bivsolve_poly| Ok(non_null(unsafe { poly.as_ref() }, "a polynomial")?.polynomial.clone());
    unsafe { array(polys, count, "polys") }?.iter().map(read).collect()
}

/// Reads and expands one polynomial or equation, such as "(x-1)^2 + y^2 = 1/4". A failure's message
/// gives the line and column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_poly_from_text(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let ring = &non_null(ring, "ring")?.ring;
        let text = unsafe { string(text, "text") }?;
        Ok(bivsolve_poly::handle(&Polynomial::parse(&state.context, ring, text)?))
    })
}

/// Gives expanded text such as "3*x^2*y-1/2", which the polynomial's handle owns.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_to_text(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let poly = non_null(poly, "poly")?;
        let text = if poly.text.get().is_some() { String::new() } else { poly.polynomial.to_text(&state.context)? };
        Ok(poly.text.get_or_init(|| c_string(text)).as_ptr())
    })
}

/// `bivsolve_poly_to_text` for hosts that can take a string only as a result. On failure the text
/// is empty, which no polynomial's is. Never NULL. Unlike that function, it writes `sqrt(2)` for a generator that
/// stands for it.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_text(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
) -> *const c_char {
    let mut text = MaybeUninit::new(c"".as_ptr());
    match poly.filter(|poly| !poly.polynomial.ring().generators().is_empty()) {
        Some(poly) => {
            guard_output(context, Some(&mut text), |state| Ok(state.keep_text(format!("{:#}", poly.polynomial))))
        }
        None => bivsolve_poly_to_text(context, poly, Some(&mut text)),
    };
    // SAFETY: `text` starts initialised, and the call can only overwrite it with another pointer.
    unsafe { text.assume_init() }
}

/// Frees a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_free(poly: Option<Box<bivsolve_poly>>) {
    drop(poly);
}

/// Gives a new handle on the polynomial's ring.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_ring(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_ring>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_ring::handle(non_null(poly, "poly")?.polynomial.ring())))
}

/// Gives the highest exponent of one variable; 0 for the zero polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_degree(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    variable: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(*checked_get(&non_null(poly, "poly")?.polynomial.degrees(), variable, "variable")? as usize)
    })
}
