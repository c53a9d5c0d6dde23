//! Splitting fields.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{Outcome, bad_input, flag, produce, required};
use super::poly::bivsolve_poly;
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::{PrimitiveElement, SplitOptions, SplittingField, split};

/// The smallest field that holds all the roots of a polynomial, as a tower. It is proved.
pub struct bivsolve_splitting_field(pub(super) SplittingField);

pub(super) fn split_options(max_degree: u64, primitive: i32) -> Outcome<SplitOptions> {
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
    produce(context, out, |settings| {
        let (polynomial, options) = (&required(poly, "poly")?.polynomial, split_options(max_degree, primitive)?);
        Ok(Box::new(bivsolve_splitting_field(split(&settings.context, polynomial, &options)?)))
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
    produce(context, out, |_| Ok(required(field, "field")?.0.degree()))
}

/// Gives the monic polynomial that defines each generator over the field of those before it. The
/// generators are the variables of their ring. There are none if all roots lie in the base field.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_tower(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    produce(context, out, |_| Ok(bivsolve_system::handle(required(field, "field")?.0.tower().to_vec())))
}

/// Gives the roots in terms of the generators, each as often as its multiplicity.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_roots(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    produce(context, out, |_| Ok(bivsolve_system::handle(required(field, "field")?.0.roots().to_vec())))
}

fn primitive(field: Option<&bivsolve_splitting_field>) -> Outcome<&PrimitiveElement> {
    required(field, "field")?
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
    produce(context, out, |_| Ok(bivsolve_poly::handle(&primitive(field)?.form)))
}

/// Gives the minimal polynomial of the primitive element t.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_polynomial(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    produce(context, out, |_| Ok(bivsolve_poly::handle(&primitive(field)?.polynomial)))
}

/// Gives the roots, in their order, as numerators over the derivative of that polynomial at t.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_splitting_field_numerators(
    context: Option<&bivsolve_context>,
    field: Option<&bivsolve_splitting_field>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    produce(context, out, |_| Ok(bivsolve_system::handle(primitive(field)?.numerators.clone())))
}
