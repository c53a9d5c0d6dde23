//! Gcds, resultants and discriminants. Where a call takes a `tower` of `count` polynomials, they define the field as for
//! `bivsolve_factor_over`, and `count` may be 0.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{guard_output, non_null};
use super::poly::{bivsolve_poly, polynomials};
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::{Context, Polynomial, Result, cofactors, content, discriminant, gcd, gcd_over, resultant, resultant_over};

/// The gcd, followed by the cofactors.
pub(super) fn gcd_and_cofactors(
    context: &Context,
    polys: &[Polynomial],
    tower: &[Polynomial],
) -> Result<bivsolve_system> {
    let (gcd, quotients) = cofactors(context, polys, tower)?;
    Ok(*bivsolve_system::handle([vec![gcd], quotients].concat()))
}

/// Gives the greatest common divisor, scaled like a factor.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_gcd(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        Ok(bivsolve_poly::handle(&gcd(&state.context, &non_null(a, "a")?.polynomial, &non_null(b, "b")?.polynomial)?))
    })
}

/// Gives the monic greatest common divisor over the field that `tower` defines as for `bivsolve_factor_over`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_gcd_over(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (a, b) = (&non_null(a, "a")?.polynomial, &non_null(b, "b")?.polynomial);
        Ok(bivsolve_poly::handle(&gcd_over(&state.context, a, b, &unsafe { polynomials(tower, count) }?)?))
    })
}

/// Gives the gcd of `count` polynomials, followed by each one's quotient by it. If all are zero, so are all these.
/// `tower` defines the field as for `bivsolve_factor_over`, and `tower_count` may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_cofactors(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    tower: *const *mut bivsolve_poly,
    tower_count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (polys, tower) = unsafe { (polynomials(polys, count)?, polynomials(tower, tower_count)?) };
        Ok(Box::new(gcd_and_cofactors(&state.context, &polys, &tower)?))
    })
}

/// Gives the gcd of the coefficients in one variable, over the field that `tower` defines. `count` may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_content(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    variable: usize,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (f, tower) = (&non_null(poly, "poly")?.polynomial, unsafe { polynomials(tower, count) }?);
        Ok(bivsolve_poly::handle(&content(&state.context, f, variable, &tower)?))
    })
}

/// Gives the resultant in one variable: Sylvester's determinant, with the rows of `a` first. With two or more other
/// variables, a sparse result is checked at random points, and is wrong with a probability below 2^-80.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_resultant(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    variable: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (a, b) = (&non_null(a, "a")?.polynomial, &non_null(b, "b")?.polynomial);
        Ok(bivsolve_poly::handle(&resultant(&state.context, a, b, variable)?))
    })
}

/// `bivsolve_resultant` over the field that `tower` defines as for `bivsolve_factor_over`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_resultant_over(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    variable: usize,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (a, b) = (&non_null(a, "a")?.polynomial, &non_null(b, "b")?.polynomial);
        let tower = unsafe { polynomials(tower, count) }?;
        Ok(bivsolve_poly::handle(&resultant_over(&state.context, a, b, variable, &tower)?))
    })
}

/// Gives the discriminant in one variable, over the field that `tower` defines. `count` may be 0. It is 1 for degree 1,
/// and 0 for degree 0, and it is as certain as a resultant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_discriminant(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    variable: usize,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (f, tower) = (&non_null(poly, "poly")?.polynomial, unsafe { polynomials(tower, count) }?);
        Ok(bivsolve_poly::handle(&discriminant(&state.context, f, variable, &tower)?))
    })
}
