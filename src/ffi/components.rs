//! Irreducible components and radicals.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::groebner::bivsolve_basis;
use super::guard::{FfiResult, bad_input, checked_get, flag, guard, guard_output, non_null};
use super::parametric::bivsolve_chain;
use super::solution::bivsolve_solution;
use super::status::bivsolve_status;
use crate::IrreducibleComponent;

/// Asks `bivsolve_solve` for the irreducible components, in any dimension. The counts, the RUR, the triangular sets and
/// the points are then those of the isolated points. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_components(
    context: Option<&bivsolve_context>,
    components: i32,
) -> bivsolve_status {
    guard(context, |state| {
        state.solve_options.components = flag(components, "components")?;
        Ok(())
    })
}

/// Asks `bivsolve_groebner` for the basis of the radical, which has the polynomials that vanish at all solutions. The
/// default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_radical(context: Option<&bivsolve_context>, radical: i32) -> bivsolve_status {
    guard(context, |state| {
        state.radical = flag(radical, "radical")?;
        Ok(())
    })
}

fn components(solution: Option<&bivsolve_solution>) -> FfiResult<&[IrreducibleComponent]> {
    let missing =
        || bad_input("components were not asked for: call bivsolve_context_set_components before solving".to_owned());
    non_null(solution, "solution")?.0.components().ok_or_else(missing)
}

/// Gives the number of irreducible components. None lies inside another, and their dimensions descend.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_prime_count(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(components(solution)?.len()))
}

/// Gives the prime ideal of an irreducible component, as its reduced grevlex basis. That has the component's dimension
/// and degree, and a polynomial vanishes on the component exactly if its normal form is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_prime(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_basis>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(Box::new(bivsolve_basis(checked_get(components(solution)?, index, "component")?.equations().clone())))
    })
}

/// Gives the free variables and a regular chain of an irreducible component, which is the closure of the chain's zeros
/// at which no initial vanishes.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_prime_chain(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_chain>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(Box::new(bivsolve_chain(checked_get(components(solution)?, index, "component")?.chain().clone())))
    })
}

/// Gives one line on an irreducible component for a person, such as "x = 0, with y and z free". The context owns it
/// until it is asked for another text.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_prime_description(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    index: usize,
    out: Option<&mut MaybeUninit<*const std::ffi::c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let text = checked_get(components(solution)?, index, "component")?.description(&state.context)?;
        Ok(state.keep_text(text))
    })
}
