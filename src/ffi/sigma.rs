//! The sigma-decomposition of a solution: its points, grouped by their deflation signature.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{FfiResult, bad_input, checked_get, fill, guard, guard_output, non_null, output_array};
use super::poly::bivsolve_poly;
use super::solution::bivsolve_solution;
use super::status::bivsolve_status;
use crate::{SigmaClass, Signature};

fn classes(solution: Option<&bivsolve_solution>) -> FfiResult<&[SigmaClass]> {
    let classes = non_null(solution, "solution")?.0.sigma();
    classes
        .ok_or_else(|| bad_input("no sigma-decomposition was computed: call bivsolve_context_set_sigma before solving"))
}

/// Gives the number of classes in the sigma-decomposition, which `bivsolve_context_set_sigma` must have
/// asked for. A class gives its points as a component of the RUR does, with the same form.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_sigma_count(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(classes(solution)?.len()))
}

/// Gives a class's polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_sigma_polynomial(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_poly::handle(checked_get(classes(solution)?, index, "class")?.polynomial()))
    })
}

/// Gives the numerator of one variable in a class.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_sigma_numerator(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    index: usize,
    variable: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_poly::handle(checked_get(
            checked_get(classes(solution)?, index, "class")?.numerators(),
            variable,
            "variable",
        )?))
    })
}

/// Writes a class's signature to five entries: m, H, n, a, K. H and K are 0 for the first curve and 1 for the second.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_solution_sigma_signature(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    index: usize,
    signature: *mut usize,
) -> bivsolve_status {
    guard(context, |_| {
        let Signature { m, h, n, a, k } = checked_get(classes(solution)?, index, "class")?.signature();
        fill(unsafe { output_array(signature, 5, "signature") }?, [m, h, n, a, k]);
        Ok(())
    })
}
