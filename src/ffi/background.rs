//! The calls that can run as tasks: one function starts each, and one takes its result.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::elimination::gcd_and_cofactors;
use super::factor::bivsolve_factorization;
use super::groebner::{bivsolve_basis, groebner_options};
use super::guard::{guard_output, non_null};
use super::modulo::{bivsolve_cases, checked_operation};
use super::parametric::{bivsolve_chain, name_list, reorder_options};
use super::points::bivsolve_points;
use super::poly::{bivsolve_poly, polynomials};
use super::solution::bivsolve_solution;
use super::split::{bivsolve_splitting_field, split_options};
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use super::task::{bivsolve_task, start_task, take_result};
use super::topology::bivsolve_graph;
use crate::{
    discriminant, factor_over, groebner, minimal_polynomial, modulo, reorder, resultant_over, solve, split, topology,
};

/// Starts `bivsolve_solve`. `bivsolve_task_solution` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_solve_start(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomials = unsafe { polynomials(polys, count) }?;
        let options = state.solve_options.clone();
        start_task(state, move |context| solve(context, &polynomials, &options).map(bivsolve_solution))
    })
}

/// Starts `bivsolve_solution_real`. `bivsolve_task_points` takes the result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_real_start(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    bits: u32,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let solution = non_null(solution, "solution")?.0.clone();
        start_task(state, move |context| {
            Ok(bivsolve_points { points: solution.real(context, bits)?, ring: solution.ring().clone() })
        })
    })
}

/// Starts `bivsolve_factor_over`, which is `bivsolve_factor` if `count` is 0.
/// `bivsolve_task_factorization` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_factor_start(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomial = non_null(poly, "poly")?.polynomial.clone();
        let tower = unsafe { polynomials(tower, count) }?;
        let options = state.factor_options.clone();
        start_task(state, move |context| {
            factor_over(context, &polynomial, &tower, &options).map(bivsolve_factorization)
        })
    })
}

/// Starts `bivsolve_cofactors`. `bivsolve_task_system` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_cofactors_start(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    tower: *const *mut bivsolve_poly,
    tower_count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (polys, tower) = unsafe { (polynomials(polys, count)?, polynomials(tower, tower_count)?) };
        start_task(state, move |context| gcd_and_cofactors(context, &polys, &tower))
    })
}

/// Starts `bivsolve_resultant_over`. `bivsolve_task_poly` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_resultant_start(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    variable: usize,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (a, b) = (non_null(a, "a")?.polynomial.clone(), non_null(b, "b")?.polynomial.clone());
        let tower = unsafe { polynomials(tower, count) }?;
        start_task(state, move |context| {
            Ok(*bivsolve_poly::handle(&resultant_over(context, &a, &b, variable, &tower)?))
        })
    })
}

/// Starts `bivsolve_discriminant`. `bivsolve_task_poly` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_discriminant_start(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    variable: usize,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (f, tower) = (non_null(poly, "poly")?.polynomial.clone(), unsafe { polynomials(tower, count) }?);
        start_task(state, move |context| Ok(*bivsolve_poly::handle(&discriminant(context, &f, variable, &tower)?)))
    })
}

/// Starts `bivsolve_split`. `bivsolve_task_splitting_field` takes the result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_split_start(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    max_degree: u64,
    primitive: i32,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomial = non_null(poly, "poly")?.polynomial.clone();
        let options = split_options(max_degree, primitive)?;
        start_task(state, move |context| split(context, &polynomial, &options).map(bivsolve_splitting_field))
    })
}

/// Starts `bivsolve_modulo`. `bivsolve_task_cases` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_modulo_start(
    context: Option<&bivsolve_context>,
    operation: i32,
    sets: *const *mut bivsolve_poly,
    count: usize,
    operands: *const *mut bivsolve_poly,
    operand_count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let sets = unsafe { polynomials(sets, count) }?;
        let operands = unsafe { polynomials(operands, operand_count) }?;
        let operation = checked_operation(operation)?;
        start_task(state, move |context| modulo(context, operation, &sets, &operands).map(bivsolve_cases))
    })
}

/// Starts `bivsolve_minimal_polynomial`. `bivsolve_task_poly` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_minimal_polynomial_start(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    of: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let system = unsafe { polynomials(polys, count) }?;
        let of = non_null(of, "of")?.polynomial.clone();
        let options = state.solve_options.clone();
        start_task(state, move |context| {
            Ok(*bivsolve_poly::handle(&minimal_polynomial(context, &system, &of, &options)?))
        })
    })
}

/// Starts `bivsolve_reorder`. `bivsolve_task_chain` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_reorder_start(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    order: *const c_char,
    fibre: i32,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let chain = unsafe { polynomials(polys, count) }?;
        let order = unsafe { name_list(order, "order") }?;
        let options = reorder_options(state, fibre)?;
        start_task(state, move |context| reorder(context, &chain, &order, &options).map(bivsolve_chain))
    })
}

/// Starts `bivsolve_topology`. `bivsolve_task_graph` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_topology_start(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let curves = unsafe { polynomials(polys, count) }?;
        start_task(state, move |context| topology(context, &curves).map(bivsolve_graph))
    })
}

/// Starts `bivsolve_groebner`. `bivsolve_task_basis` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_groebner_start(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    term_order: i32,
    eliminate: *const c_char,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (generators, options) =
            unsafe { (polynomials(polys, count)?, groebner_options(state, term_order, eliminate)?) };
        start_task(state, move |context| groebner(context, &generators, &options).map(bivsolve_basis))
    })
}

/// Takes the solution of a task that has ended, once. If the task failed, so does this, with its status and message.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_solution(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_solution>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}

/// Like `bivsolve_task_solution`, for points.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_points(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_points>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}

/// Like `bivsolve_task_solution`, for a factorization.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_factorization(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_factorization>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}

/// Like `bivsolve_task_solution`, for a splitting field.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_splitting_field(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_splitting_field>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}

/// Like `bivsolve_task_solution`, for cases.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_cases(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_cases>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}

/// Like `bivsolve_task_solution`, for a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_poly(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}

/// Like `bivsolve_task_solution`, for a list of polynomials.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_system(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}

/// Like `bivsolve_task_solution`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_chain(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_chain>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}

/// Like `bivsolve_task_solution`, for a Gröbner basis.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_basis(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_basis>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}

/// Like `bivsolve_task_solution`, for a graph.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_graph(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_graph>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| take_result(task))
}
