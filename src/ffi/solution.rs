//! Solving, and reading solutions.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{FfiResult, bad_input, checked_get, guard_output, non_null};
use super::poly::{bivsolve_poly, polynomials};
use super::status::bivsolve_status;
use crate::{Certainty, Component, Polynomial, Solution, TriangularSet, solve};

/// The solutions of a system. Where two curves share a factor, the counts, the RUR and the
/// triangular sets are those of the isolated points. Other systems of positive dimension have
/// none of these, and asking for them is bad input.
pub struct bivsolve_solution(pub(super) Solution);

/// Unwraps a part of a solution that exists only for finitely many points.
fn if_finite<T>(value: Option<T>) -> FfiResult<T> {
    value.ok_or_else(|| bad_input("the solutions are infinitely many, and only their dimension is known"))
}

fn components(solution: Option<&bivsolve_solution>) -> FfiResult<&[Component]> {
    let solution = &non_null(solution, "solution")?.0;
    if_finite(solution.distinct())?;
    Ok(solution.rur().ok_or_else(|| bad_input("only the first polynomials were computed, and no RUR"))?.components())
}

fn triangular(solution: Option<&bivsolve_solution>) -> FfiResult<&[TriangularSet]> {
    if_finite(non_null(solution, "solution")?.0.distinct())?;
    let sets = non_null(solution, "solution")?.0.triangular();
    sets.ok_or_else(|| {
        bad_input("no triangular sets were computed: call bivsolve_context_set_triangular before solving")
    })
}

/// Finds the common zeros of `count` polynomials of one ring, over the algebraic closure of its
/// field, with the context's options. There may be any number of equations and unknowns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_solve(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_solution>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomials = unsafe { polynomials(polys, count) }?;
        Ok(Box::new(bivsolve_solution(solve(&state.context, &polynomials, &state.solve_options)?)))
    })
}

/// Frees a solution. Polynomials taken from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_free(solution: Option<Box<bivsolve_solution>>) {
    drop(solution);
}

/// Gives the dimension of the set of solutions: -1 if it is empty, and 0 if it is finite.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_dimension(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(non_null(solution, "solution")?.0.dimension()))
}

/// Gives the number of distinct points.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_distinct(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| if_finite(non_null(solution, "solution")?.0.distinct()))
}

/// Gives the sum of the points' intersection multiplicities.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_with_multiplicity(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| if_finite(non_null(solution, "solution")?.0.with_multiplicity()))
}

/// Gives 1 if the whole result is proved, and 0 if it is only probable.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_is_proved(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok((non_null(solution, "solution")?.0.certainty() == Certainty::Proved).into()))
}

/// Gives the n for which the result is wrong with probability at most 2^-n; `UINT32_MAX` if it is proved.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_error_bits(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<u32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| match non_null(solution, "solution")?.0.certainty() {
        Certainty::Proved => Ok(u32::MAX),
        Certainty::Probable { error_bits } => Ok(error_bits),
    })
}

/// Gives the factor that two curves share, or the constant 1 if they share none or the system is not two curves.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_common_factor(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let solution = &non_null(solution, "solution")?.0;
        let one = Polynomial::constant(solution.ring(), 1)?;
        Ok(bivsolve_poly::handle(solution.common_factor().unwrap_or(&one)))
    })
}

/// Gives the number of components of the rational univariate representation (RUR).
///
/// A component's points are numerator_i(t) / polynomial'(t) at the roots t of its squarefree
/// polynomial, and there its form equals t. There is one component for each multiplicity, ascending,
/// and all have the same linear form. Over a field too small to have such a form, a multiplicity
/// may have several components, each with its own form.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_rur_count(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(components(solution)?.len()))
}

/// Gives the intersection multiplicity of each of a component's points.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_rur_multiplicity(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    component: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(checked_get(components(solution)?, component, "component")?.multiplicity()))
}

/// Gives a component's form, in the system's ring.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_rur_form(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    component: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_poly::handle(checked_get(components(solution)?, component, "component")?.form()))
    })
}

/// Gives a component's polynomial, in a ring of one variable. Its degree is the number of points.
/// Over the rationals, it and the numerators have integer coefficients.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_rur_polynomial(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    component: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_poly::handle(checked_get(components(solution)?, component, "component")?.polynomial()))
    })
}

/// Gives the numerator of one variable in a component, in the ring of the component's polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_rur_numerator(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    component: usize,
    variable: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_poly::handle(checked_get(
            checked_get(components(solution)?, component, "component")?.numerators(),
            variable,
            "variable",
        )?))
    })
}

/// Gives the number of sets in the equiprojectable decomposition of the distinct points.
/// `bivsolve_context_set_triangular` must have asked for it.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_triangular_count(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(triangular(solution)?.len()))
}

/// Gives the number of polynomials in a set: one for each unknown, unless `bivsolve_context_set_first` asked for fewer.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_triangular_length(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    set: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(checked_get(triangular(solution)?, set, "triangular set")?.polynomials().len()))
}

/// Gives the polynomial of a triangular set whose greatest variable is `variable`, in the system's ring.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_triangular_polynomial(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    set: usize,
    variable: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_poly::handle(checked_get(
            checked_get(triangular(solution)?, set, "triangular set")?.polynomials(),
            variable,
            "variable",
        )?))
    })
}

/// Gives the solutions for a person, a line such as "  x = 2, y = 1" for each: exact where a square root is enough, and
/// otherwise as decimals. It is "" if there is no solution, if there is no RUR, or if the RUR has over 64 points or is
/// long. The context owns the text, until it is asked for another.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_listing(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let listing = non_null(solution, "solution")?.0.listing(&state.context)?;
        Ok(state.keep_text(listing.map(|listing| listing.to_string()).unwrap_or_default()))
    })
}
