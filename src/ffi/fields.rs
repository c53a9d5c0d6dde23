//! Extension fields and constraints.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{array, bad_input, guard, guard_output, non_null};
use super::parametric::name_list;
use super::ring::bivsolve_ring;
use super::solution::bivsolve_solution;
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::{Rational, Relation};

/// Makes `bivsolve_solve` and `bivsolve_groebner` work over the field in which the last polynomials define these
/// variables, separated by commas. Each polynomial must be irreducible over the field before it. The default is "".
///
/// The generators are then the first variables in the polynomials of a result, which has no numerator for them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_context_set_over(
    context: Option<&bivsolve_context>,
    generators: *const c_char,
) -> bivsolve_status {
    guard(context, |state| {
        state.solve_options.over = unsafe { name_list(generators, "generators") }?;
        Ok(())
    })
}

/// Makes each of these generators, separated by commas, stand for the root that is nearest to a complex number. `parts`
/// has the real and the imaginary part for each. Real and complex solutions over a number field need this, unless its
/// generators are radicals. The default is "", for which `parts` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_context_set_embedding(
    context: Option<&bivsolve_context>,
    generators: *const c_char,
    parts: *const f64,
) -> bivsolve_status {
    guard(context, |state| {
        let names = unsafe { name_list(generators, "generators") }?;
        let values = unsafe { array(parts, 2 * names.len(), "parts") }?.chunks(2);
        let values = values.map(|pair| Some([Rational::from_f64(pair[0])?, Rational::from_f64(pair[1])?]));
        let values = values.collect::<Option<Vec<_>>>().ok_or_else(|| bad_input("a part is not finite"))?;
        state.solve_options.embedding = names.into_iter().zip(values).collect();
        Ok(())
    })
}

/// Tells `bivsolve_solve` how each of its first polynomials compares with zero, as in "=,!=,>". The signs are `=`,
/// `!=`, `>`, `>=`, `<` and `<=`, and the other polynomials are equations. An inequation removes points from the whole
/// answer, and an inequality from the real ones. The default is "".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_context_set_relations(
    context: Option<&bivsolve_context>,
    signs: *const c_char,
) -> bivsolve_status {
    guard(context, |state| {
        let relation = |sign: &String| {
            let found = Relation::ALL.into_iter().find(|relation| relation.symbol() == sign);
            found.ok_or_else(|| bad_input(format!("`{sign}` is none of =, !=, >, >=, < and <=")))
        };
        state.solve_options.relations =
            unsafe { name_list(signs, "signs") }?.iter().map(relation).collect::<Result<_, _>>()?;
        Ok(())
    })
}

/// Gives the minimal polynomials of the generators of a ring's field, which are its first variables. A ring has
/// generators only if it comes from a text with radicals or a declared field, or from a result over such a field.
/// Factoring, gcds, resultants, bases and solving then work over that field.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_ring_tower(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_system::handle(non_null(ring, "ring")?.ring.tower())))
}

/// Gives what the generators stand for, separated by commas: a radical such as "sqrt(2)", "I" for the imaginary unit,
/// or else the generator's own name. The context owns the text, until it is asked for another.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_ring_generator_values(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| Ok(state.keep_text(non_null(ring, "ring")?.ring.generator_values().join(","))))
}

/// Gives the inequations and inequalities of the text that a ring was read from, one to a line, or "". `bivsolve_solve`
/// applies them, and other calls refuse them. The context owns the text, until it is asked for another.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_ring_constraints(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let constraints = non_null(ring, "ring")?.ring.constraints();
        let lines: Vec<String> =
            constraints.iter().map(|(f, relation)| format!("{f:#} {} 0", relation.symbol())).collect();
        Ok(state.keep_text(lines.join("\n")))
    })
}

/// Gives the coefficient field of a solution, as a ring whose variables are its generators. A prime field has none.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_field(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<Box<bivsolve_ring>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_ring::handle(non_null(solution, "solution")?.0.field())))
}

/// Gives the inequalities and assumptions that a solution does not take into account, one to a line, or "".
/// Inequalities apply only to isolated points, and without parameters. The context owns the text, until it is asked for
/// another.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_not_applied(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| Ok(state.keep_text(non_null(solution, "solution")?.0.not_applied().join("\n"))))
}
