//! Computing modulo triangular sets.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{FfiResult, bad_input, checked_get, guard_output, non_null};
use super::poly::{bivsolve_poly, polynomials};
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::{Case, Operation, modulo};

/// Monic triangular sets, each with the values that hold at its points.
pub struct bivsolve_cases(pub(super) Vec<Case>);

/// The normal form of each operand, in any variables.
pub const BIVSOLVE_MODULO_NORMAL_FORM: i32 = 0;
/// The normal form of the product of the operands.
pub const BIVSOLVE_MODULO_PRODUCT: i32 = 1;
/// For one operand in the set's variables: its inverse, or 0 where it is zero.
pub const BIVSOLVE_MODULO_QUASI_INVERSE: i32 = 2;
/// For operands a and b, polynomials in the variable after the set's: their monic gcd g, then u and v with
/// g = u a + v b.
pub const BIVSOLVE_MODULO_GCD: i32 = 3;
/// For such a and b, with a of higher degree: the two monic remainders whose degrees straddle half that
/// of a, then u and v for the first, and for the second.
pub const BIVSOLVE_MODULO_HALF_GCD: i32 = 4;
/// For polynomials in the variable after the set's: coprime monic ones, of which each is a product of powers.
pub const BIVSOLVE_MODULO_COPRIME_FACTORS: i32 = 5;
/// For several sets in all the variables: sets with the same points, any two of which are equal up to
/// some variable and coprime in that one.
pub const BIVSOLVE_MODULO_NON_CRITICAL: i32 = 6;
/// For several sets in all the variables: the equiprojectable decomposition of their union.
pub const BIVSOLVE_MODULO_EQUIPROJECTABLE: i32 = 7;
/// For no set, and an RUR's polynomial and numerators in the first variable: the equiprojectable decomposition
/// in the other variables. Over the rationals this one result is wrong with probability at most 2^-64.
pub const BIVSOLVE_MODULO_FROM_RUR: i32 = 8;

pub(super) fn checked_operation(operation: i32) -> FfiResult<Operation> {
    Ok(match operation {
        BIVSOLVE_MODULO_NORMAL_FORM => Operation::NormalForm,
        BIVSOLVE_MODULO_PRODUCT => Operation::Product,
        BIVSOLVE_MODULO_QUASI_INVERSE => Operation::QuasiInverse,
        BIVSOLVE_MODULO_GCD => Operation::Gcd,
        BIVSOLVE_MODULO_HALF_GCD => Operation::HalfGcd,
        BIVSOLVE_MODULO_COPRIME_FACTORS => Operation::CoprimeFactors,
        BIVSOLVE_MODULO_NON_CRITICAL => Operation::NonCritical,
        BIVSOLVE_MODULO_EQUIPROJECTABLE => Operation::Equiprojectable,
        BIVSOLVE_MODULO_FROM_RUR => Operation::FromRur,
        _ => return Err(bad_input(format!("{operation} is none of BIVSOLVE_MODULO_*"))),
    })
}

/// Computes one of `BIVSOLVE_MODULO_*`. A zero divisor is no error: it splits the points, and each part is a case.
///
/// The i-th polynomial of a set has the i-th variable as its greatest, and a leading coefficient that
/// vanishes at no point of those before it. Except for normal forms and products, its roots must be simple.
/// `sets` has `count` polynomials: one set, or several one after another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_modulo(
    context: Option<&bivsolve_context>,
    operation: i32,
    sets: *const *mut bivsolve_poly,
    count: usize,
    operands: *const *mut bivsolve_poly,
    operand_count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_cases>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let sets = unsafe { polynomials(sets, count) }?;
        let operands = unsafe { polynomials(operands, operand_count) }?;
        Ok(Box::new(bivsolve_cases(modulo(&state.context, checked_operation(operation)?, &sets, &operands)?)))
    })
}

/// Frees cases.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_cases_free(cases: Option<Box<bivsolve_cases>>) {
    drop(cases);
}

/// Gives the number of cases.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_cases_count(
    context: Option<&bivsolve_context>,
    cases: Option<&bivsolve_cases>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(non_null(cases, "cases")?.0.len()))
}

/// Gives one case's set, from the least variable up.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_cases_set(
    context: Option<&bivsolve_context>,
    cases: Option<&bivsolve_cases>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_system::handle(checked_get(&non_null(cases, "cases")?.0, index, "case")?.set.clone()))
    })
}

/// Gives one case's values.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_cases_values(
    context: Option<&bivsolve_context>,
    cases: Option<&bivsolve_cases>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_system::handle(checked_get(&non_null(cases, "cases")?.0, index, "case")?.values.clone()))
    })
}
