//! Arithmetic on polynomials, derivatives, substitution and evaluation.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{FfiResult, bad_input, guard_output, non_null};
use super::poly::{bivsolve_poly, polynomials};
use super::status::bivsolve_status;
use crate::{Context, Polynomial};

fn binary_operation(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
    operation: fn(&Polynomial, &Context, &Polynomial) -> crate::Result<Polynomial>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let a = &non_null(a, "a")?.polynomial;
        let b = &non_null(b, "b")?.polynomial;
        Ok(bivsolve_poly::handle(&operation(a, &state.context, b)?))
    })
}

/// Gives a + b. Both must be of one ring.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_add(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    binary_operation(context, a, b, out, Polynomial::add)
}

/// Gives a - b. Both must be of one ring.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_sub(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    binary_operation(context, a, b, out, Polynomial::sub)
}

/// Gives a * b. Both must be of one ring.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_mul(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    binary_operation(context, a, b, out, Polynomial::mul)
}

/// Gives a power. Any polynomial to the power 0 is 1.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_pow(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    exponent: u32,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        Ok(bivsolve_poly::handle(&polynomial.pow(&state.context, exponent)?))
    })
}

/// Gives a / b. If b does not divide a, the call succeeds and `out` gets NULL. Both must be of one ring, and b must
/// not be zero.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_div_exact(
    context: Option<&bivsolve_context>,
    a: Option<&bivsolve_poly>,
    b: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Option<Box<bivsolve_poly>>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let a = &non_null(a, "a")?.polynomial;
        let b = &non_null(b, "b")?.polynomial;
        Ok(a.div_exact(&state.context, b)?.as_ref().map(bivsolve_poly::handle))
    })
}

/// Gives the partial derivative in one variable.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_derivative(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    variable: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        Ok(bivsolve_poly::handle(&polynomial.derivative(&state.context, variable)?))
    })
}

/// Replaces all variables at once. `values` has `count` polynomials, one for each variable. They must all be of one
/// ring, with the characteristic of `poly` and any variables, and the result is of that ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_poly_substitute(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    values: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        let values = unsafe { polynomials(values, count) }?;
        Ok(bivsolve_poly::handle(&polynomial.substitute(&state.context, &values)?))
    })
}

/// Gives the value at a point, as a constant polynomial of the same ring, to be read as text or as limbs. `point` has
/// `count` constant polynomials, one for each variable, of any rings with the characteristic of `poly`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_poly_evaluate(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    point: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        let coordinate = |constant: &Polynomial| {
            if constant.ring().characteristic() != polynomial.ring().characteristic() {
                return Err(bad_input("a coordinate has another characteristic than the polynomial"));
            }
            constant.as_constant().ok_or_else(|| bad_input("a coordinate is not a constant"))
        };
        let point = unsafe { polynomials(point, count) }?.iter().map(coordinate).collect::<FfiResult<Vec<_>>>()?;
        let value = polynomial.evaluate(&state.context, &point)?;
        Ok(bivsolve_poly::handle(&Polynomial::constant(polynomial.ring(), value)?))
    })
}
