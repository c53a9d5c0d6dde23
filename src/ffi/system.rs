//! Lists of polynomials.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{item, produce, required, string};
use super::poly::bivsolve_poly;
use super::status::bivsolve_status;
use crate::{Polynomial, System};

/// A list of polynomials of one ring.
pub struct bivsolve_system(pub(super) Vec<Polynomial>);

/// Reads what the `bivsolve` program reads: polynomials or equations separated by commas, perhaps
/// after a line of variables and a line with the characteristic. Without those lines the field is
/// the rationals, and the variables are the names that occur, in alphabetical order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_system_from_text(
    context: Option<&bivsolve_context>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    produce(context, out, |settings| {
        Ok(Box::new(bivsolve_system(
            System::parse(&settings.context, unsafe { string(text, "text") }?)?.polynomials().to_vec(),
        )))
    })
}

/// Frees a system.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_system_free(system: Option<Box<bivsolve_system>>) {
    drop(system);
}

/// Gives the number of polynomials. A text gives at least 1.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_system_poly_count(
    context: Option<&bivsolve_context>,
    system: Option<&bivsolve_system>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    produce(context, out, |_| Ok(required(system, "system")?.0.len()))
}

/// Gives one of the polynomials.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_system_poly(
    context: Option<&bivsolve_context>,
    system: Option<&bivsolve_system>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    produce(context, out, |_| Ok(bivsolve_poly::handle(item(&required(system, "system")?.0, index, "polynomial")?)))
}
