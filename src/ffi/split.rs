//! Splitting fields.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{FfiResult, bad_input, flag, guard_output, non_null};
use super::poly::bivsolve_poly;
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::{PrimitiveElement, SplitOptions, SplittingField, split};

/// The smallest field that holds all the roots of a polynomial, as a tower. It is proved.
pub struct bivsolve_splitting_field(pub(super) SplittingField);

pub(super) fn split_options(max_degree: u64, primitive: i32) -> FfiResult<SplitOptions> {
    Ok(SplitOptions::new().max_degree((max_degree > 0).then_some(max_degree)).primitive(flag(primitive, "primitive")?))
}

/// Finds the splitting field of a polynomial that involves one variable. A degree above `max_degree`
/// gives `BIVSOLVE_ERROR_DEGREE_LIMIT`; 0 is no limit. If `primitive` is 1, it also finds a primitive element.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_split(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    max_degree: u64,
    primitive: i32,
    out: Option<&mut MaybeUninit<Box<bivsolve_splitting_field>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        let options = split_options(max_degree, primitive)?;
        Ok(Box::new(bivsolve_splitting_field(split(&state.context, polynomial, &options)?)))
    })
}

/// Frees a splitting field.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_free(field: Option<Box<bivsolve_splitting_field>>) {
    drop(field);
}

/// Gives the degree over the rationals, or over the prime field.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_degree(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(non_null(field, "field")?.0.degree()))
}

/// Gives the monic polynomial that defines each generator over the field of those before it. The
/// generators are the variables of their ring. There are none if all roots lie in the base field.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_tower(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_system::handle(non_null(field, "field")?.0.tower().to_vec())))
}

/// Gives the roots in terms of the generators, each as often as its multiplicity.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_roots(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_system::handle(non_null(field, "field")?.0.roots().to_vec())))
}

fn primitive(field: Option<&bivsolve_splitting_field>) -> FfiResult<&PrimitiveElement> {
    non_null(field, "field")?
        .0
        .primitive()
        .ok_or_else(|| bad_input("bivsolve_split was not asked for a primitive element"))
}

/// Gives the primitive element t in terms of the generators.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_form(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_poly::handle(&primitive(field)?.form)))
}

/// Gives the minimal polynomial of the primitive element t.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_polynomial(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_poly::handle(&primitive(field)?.polynomial)))
}

/// Gives the roots, in their order, as numerators over the derivative of the minimal polynomial at t.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_numerators(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_system::handle(primitive(field)?.numerators.clone())))
}
