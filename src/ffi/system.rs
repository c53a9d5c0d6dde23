//! Lists of polynomials.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{bad_input, checked_get, guard, guard_output, non_null, string};
use super::poly::bivsolve_poly;
use super::status::bivsolve_status;
use crate::text::system_text;
use crate::{Polynomial, ReadOptions, System};

/// A list of polynomials of one ring.
pub struct bivsolve_system {
    polynomials: Vec<Polynomial>,
    notes: Vec<String>,
}

impl bivsolve_system {
    pub(super) fn handle(polynomials: Vec<Polynomial>) -> Box<Self> {
        Box::new(Self { polynomials, notes: Vec::new() })
    }
}

/// Gives `bivsolve_system_from_text` the characteristic of a text that declares none, in decimal digits: 0 or a prime.
/// A text that declares another is then refused. The default is "", which leaves it to the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_context_set_characteristic(
    context: Option<&bivsolve_context>,
    digits: *const c_char,
) -> bivsolve_status {
    guard(context, |state| {
        let digits = Some(unsafe { string(digits, "digits") }?).filter(|digits| !digits.is_empty());
        let characteristic =
            digits.map(str::parse).transpose().map_err(|_| bad_input("the characteristic is no integer"))?;
        let read_options = ReadOptions { characteristic, ..state.read_options.clone() };
        read_options.validate()?;
        state.read_options = read_options;
        Ok(())
    })
}

/// Tells `bivsolve_system_from_text` what the polynomials are for, by the name of the program's subcommand, such as
/// "solve" or "factor". A pasted call that asks for something else is then refused. The default is "", for anything.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_context_set_command(
    context: Option<&bivsolve_context>,
    command: *const c_char,
) -> bivsolve_status {
    guard(context, |state| {
        let command = Some(unsafe { string(command, "command") }?.to_owned()).filter(|name| !name.is_empty());
        let read_options = ReadOptions { command, ..state.read_options.clone() };
        read_options.validate()?;
        state.read_options = read_options;
        Ok(())
    })
}

/// Reads what the `bivsolve` program reads: polynomials or equations separated by commas, perhaps
/// after a line of variables and a line with the characteristic. Without those lines the field is
/// the rationals, and the variables are the names that occur, in alphabetical order.
///
/// It also reads lines that are pasted from a worksheet. Where those, or the context, name the unknowns,
/// the other names are parameters of the polynomials' ring, and `bivsolve_solve` gives the generic solution.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_system_from_text(
    context: Option<&bivsolve_context>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let options = state
            .read_options
            .clone()
            .unknowns(&state.solve_options.unknowns)
            .parameters(&state.solve_options.parameters);
        let system = System::read(&state.context, unsafe { string(text, "text") }?, &options)?;
        Ok(Box::new(bivsolve_system { polynomials: system.polynomials().to_vec(), notes: system.notes().to_vec() }))
    })
}

/// Gives the polynomials as they were understood, after the variables and the characteristic. A last comment names any
/// parameters. The context owns the text, until it is asked for another.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_system_to_text(
    context: Option<&bivsolve_context>,
    system: Option<&bivsolve_system>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let text = system_text(&state.context, &non_null(system, "system")?.polynomials)?;
        Ok(state.keep_text(text))
    })
}

/// Gives what a person should be told of how the text was read, one sentence to a line, or "". The context owns the
/// text, until it is asked for another.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_system_notes(
    context: Option<&bivsolve_context>,
    system: Option<&bivsolve_system>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| Ok(state.keep_text(non_null(system, "system")?.notes.join("\n"))))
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
    guard_output(context, out, |_| Ok(non_null(system, "system")?.polynomials.len()))
}

/// Gives one of the polynomials.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_system_poly(
    context: Option<&bivsolve_context>,
    system: Option<&bivsolve_system>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_poly::handle(checked_get(&non_null(system, "system")?.polynomials, index, "polynomial")?))
    })
}
