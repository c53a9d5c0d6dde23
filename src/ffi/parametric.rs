//! Parameters, minimal polynomials and change of order.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::context::{ContextState, bivsolve_context};
use super::guard::{FfiResult, flag, guard, guard_output, non_null, string};
use super::poly::{bivsolve_poly, polynomials};
use super::solution::bivsolve_solution;
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::{Chain, Error, Polynomial, PolynomialRing, ReorderOptions, minimal_polynomial, reorder};

/// A regular chain, and its free variables.
pub struct bivsolve_chain(pub(super) Chain);

/// Reads names that are separated by commas.
///
/// # Safety
/// `text` is NULL or a terminated string.
pub(super) unsafe fn name_list(text: *const c_char, argument: &str) -> FfiResult<Vec<String>> {
    let text = unsafe { string(text, argument) }?.trim();
    Ok(text.split(',').filter(|_| !text.is_empty()).map(|name| name.trim().to_owned()).collect())
}

pub(super) fn reorder_options(state: &ContextState, fibre: i32) -> FfiResult<ReorderOptions> {
    let options = ReorderOptions::new().first(state.solve_options.first).error_bits(state.solve_options.error_bits);
    Ok(options.strategy(state.solve_options.strategy).fibre(flag(fibre, "fibre")?))
}

/// Makes these variables, separated by commas, parameters of `bivsolve_solve` and `bivsolve_minimal_polynomial`.
/// The default is "", for none.
///
/// A solution is then the generic one. Its polynomials are in the parameters, in this order, and then in the
/// unknowns or the RUR's variable. It has a numerator for each unknown, and no boxes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_context_set_parameters(
    context: Option<&bivsolve_context>,
    parameters: *const c_char,
) -> bivsolve_status {
    guard(context, |state| {
        state.solve_options.parameters = unsafe { name_list(parameters, "parameters") }?;
        Ok(())
    })
}

/// Names the unknowns, separated by commas, and so makes every other variable a parameter: in `bivsolve_solve`,
/// `bivsolve_minimal_polynomial` and `bivsolve_system_from_text`. The default is "", which names none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_context_set_unknowns(
    context: Option<&bivsolve_context>,
    unknowns: *const c_char,
) -> bivsolve_status {
    guard(context, |state| {
        state.solve_options.unknowns = unsafe { name_list(unknowns, "unknowns") }?;
        Ok(())
    })
}

/// Asks `bivsolve_reorder`, and `bivsolve_solve` with parameters, for only the first `count` polynomials of each
/// set, and no RUR. The default is 0, for everything.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_first(context: Option<&bivsolve_context>, count: usize) -> bivsolve_status {
    guard(context, |state| {
        state.solve_options.first = (count > 0).then_some(count);
        Ok(())
    })
}

/// Asks `bivsolve_solve` with parameters for the conditions under which its answer holds. They can cost far more than
/// the answer. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_conditions(
    context: Option<&bivsolve_context>,
    conditions: i32,
) -> bivsolve_status {
    guard(context, |state| {
        state.solve_options.conditions = flag(conditions, "conditions")?;
        Ok(())
    })
}

/// Gives irreducible polynomials in the parameters. Wherever none vanishes, the solution specialises to all solutions,
/// with its counts. Without parameters there are none, and with them they must have been asked for.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_conditions(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let solution = &non_null(solution, "solution")?.0;
        let conditions = solution.conditions().or(solution.parameters().is_empty().then_some(&[]));
        let missing =
            || Error::bad_input("the conditions were not asked for: call bivsolve_context_set_conditions first");
        Ok(bivsolve_system::handle(conditions.ok_or_else(missing)?.to_vec()))
    })
}

/// Gives 1 if the points of the RUR are proved to be solutions, even if it is only probable that there are no others.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_is_verified(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(non_null(solution, "solution")?.0.is_verified().into()))
}

/// Gives the solution at values of some or all of its parameters, such as "a=1,b=2/3". Once all have values, it has
/// boxes. Unless its conditions are known and show that the RUR specialises, the system is solved afresh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_solution_at(
    context: Option<&bivsolve_context>,
    generic: Option<&bivsolve_solution>,
    assignment: *const c_char,
    out: Option<&mut MaybeUninit<Box<bivsolve_solution>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (solution, items) = (&non_null(generic, "generic")?.0, unsafe { name_list(assignment, "assignment") }?);
        let numbers = PolynomialRing::new::<&str>(&[], 0)?;
        let value = |item: &String| {
            let (name, text) =
                item.split_once('=').ok_or_else(|| Error::bad_input(format!("`{item}` is not like a=2/3")))?;
            let number = Polynomial::parse(&state.context, &numbers, text)?.as_constant().unwrap_or_default();
            Ok((name.trim().to_owned(), number))
        };
        let values = items.iter().map(value).collect::<Result<Vec<_>, Error>>()?;
        Ok(Box::new(bivsolve_solution(solution.at(&state.context, &values)?)))
    })
}

/// Gives a polynomial in the parameters: a generic solution specialises wherever it is not zero. Without parameters
/// it is 1.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_exceptional(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let solution = &non_null(solution, "solution")?.0;
        Ok(bivsolve_poly::handle(solution.exceptional().unwrap_or(&Polynomial::constant(solution.ring(), 1)?)))
    })
}

/// Gives the squarefree polynomial whose roots are the values of `of` at the solutions, which must be finitely many.
/// Its variables are the context's parameters and one more. The context's error bits bound the chance that it is wrong.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_minimal_polynomial(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    of: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let system = unsafe { polynomials(polys, count) }?;
        let of = &non_null(of, "of")?.polynomial;
        Ok(bivsolve_poly::handle(&minimal_polynomial(&state.context, &system, of, &state.solve_options)?))
    })
}

/// Changes the order of a regular chain's variables: gives the canonical chain of its saturated ideal, which should be
/// prime. `order` has all the variables from the least up, separated by commas. If `fibre` is 1, the result is a
/// lifting fibre instead, which starts with the values of the free variables. The context's error bits bound the chance
/// that it is wrong.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_reorder(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    order: *const c_char,
    fibre: i32,
    out: Option<&mut MaybeUninit<Box<bivsolve_chain>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let chain = unsafe { polynomials(polys, count) }?;
        let order = unsafe { name_list(order, "order") }?;
        Ok(Box::new(bivsolve_chain(reorder(&state.context, &chain, &order, &reorder_options(state, fibre)?)?)))
    })
}

/// Frees a chain.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_chain_free(chain: Option<Box<bivsolve_chain>>) {
    drop(chain);
}

/// Gives the polynomials, in a ring whose variables have the new order.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_chain_polynomials(
    context: Option<&bivsolve_context>,
    chain: Option<&bivsolve_chain>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_system::handle(non_null(chain, "chain")?.0.polynomials.clone())))
}

/// Gives the free variables, each as a polynomial of the same ring.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_chain_free_variables(
    context: Option<&bivsolve_context>,
    chain: Option<&bivsolve_chain>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let Chain { free, polynomials } = &non_null(chain, "chain")?.0;
        let variables = free.iter().map(|name| Polynomial::parse(&state.context, polynomials[0].ring(), name));
        Ok(bivsolve_system::handle(variables.collect::<crate::Result<_>>()?))
    })
}
