//! Factoring.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{checked_get, guard_output, non_null};
use super::poly::{bivsolve_poly, polynomials};
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::{Factorization, factor, factor_over, roots_over, squarefree_decomposition, squarefree_decomposition_over};

/// A unit times powers of polynomials, sorted by total degree and then by terms. Over the rationals each
/// factor has coprime integer coefficients and a positive leading one, and over any other field it is
/// monic. Zero and constants are a unit with no factors.
pub struct bivsolve_factorization(pub(super) Factorization);

/// Finds the irreducible factors of a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_factor(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_factorization>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        Ok(Box::new(bivsolve_factorization(factor(&state.context, &non_null(poly, "poly")?.polynomial)?)))
    })
}

/// Finds the monic irreducible factors over the field that the `count` polynomials of `tower` define. Each
/// defines one more variable, and must be irreducible over the field before it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_factor_over(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_factorization>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let tower = unsafe { polynomials(tower, count) }?;
        Ok(Box::new(bivsolve_factorization(factor_over(
            &state.context,
            &non_null(poly, "poly")?.polynomial,
            &tower,
            &state.factor_options,
        )?)))
    })
}

/// Finds the roots of a polynomial in one more variable, each as often as its multiplicity, in the field that `tower`
/// defines as for `bivsolve_factor_over`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_roots_over(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        let tower = unsafe { polynomials(tower, count) }?;
        let roots = roots_over(&state.context, polynomial, &tower, &state.factor_options)?.into_iter();
        Ok(bivsolve_system::handle(
            roots.flat_map(|(root, multiplicity)| std::iter::repeat_n(root, multiplicity)).collect(),
        ))
    })
}

/// Finds coprime squarefree factors, one for each exponent that occurs.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_squarefree_decomposition(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_factorization>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        Ok(Box::new(bivsolve_factorization(squarefree_decomposition(
            &state.context,
            &non_null(poly, "poly")?.polynomial,
        )?)))
    })
}

/// `bivsolve_squarefree_decomposition` over the field that `tower` defines as for `bivsolve_factor_over`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_squarefree_decomposition_over(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_factorization>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (f, tower) = (&non_null(poly, "poly")?.polynomial, unsafe { polynomials(tower, count) }?);
        Ok(Box::new(bivsolve_factorization(squarefree_decomposition_over(&state.context, f, &tower)?)))
    })
}

/// Frees a factorization.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_factorization_free(factorization: Option<Box<bivsolve_factorization>>) {
    drop(factorization);
}

/// Gives the constant factor.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_factorization_unit(
    context: Option<&bivsolve_context>,
    factorization: Option<&bivsolve_factorization>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_poly::handle(non_null(factorization, "factorization")?.0.unit())))
}

/// Gives the number of factors.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_factorization_count(
    context: Option<&bivsolve_context>,
    factorization: Option<&bivsolve_factorization>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(non_null(factorization, "factorization")?.0.factors().len()))
}

/// Gives one factor.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_factorization_factor(
    context: Option<&bivsolve_context>,
    factorization: Option<&bivsolve_factorization>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_poly::handle(
            &checked_get(non_null(factorization, "factorization")?.0.factors(), index, "factor")?.0,
        ))
    })
}

/// Gives one factor's exponent.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_factorization_exponent(
    context: Option<&bivsolve_context>,
    factorization: Option<&bivsolve_factorization>,
    index: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(checked_get(non_null(factorization, "factorization")?.0.factors(), index, "factor")?.1)
    })
}
