//! Gröbner bases.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::context::{ContextState, bivsolve_context};
use super::guard::{FfiResult, bad_input, guard_output, non_null};
use super::parametric::name_list;
use super::poly::{bivsolve_poly, polynomials};
use super::ring::bivsolve_ring;
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::{Certainty, GroebnerBasis, GroebnerOptions, Polynomial, PolynomialRing, TermOrder, groebner};

/// A reduced Gröbner basis.
pub struct bivsolve_basis(pub(super) GroebnerBasis);

/// The order of a pasted ring or call that was read for the command "groebner", or else grevlex.
pub const BIVSOLVE_ORDER_DEFAULT: i32 = 0;
/// By total degree, and then reverse lexicographic. It is the fastest.
pub const BIVSOLVE_ORDER_GREVLEX: i32 = 1;
/// Lexicographic.
pub const BIVSOLVE_ORDER_LEX: i32 = 2;
/// By total degree, and then lexicographic.
pub const BIVSOLVE_ORDER_DEGLEX: i32 = 3;

/// # Safety
/// `eliminate` is NULL or a terminated string.
pub(super) unsafe fn groebner_options(
    state: &ContextState,
    term_order: i32,
    eliminate: *const c_char,
) -> FfiResult<GroebnerOptions> {
    let order = match term_order {
        BIVSOLVE_ORDER_DEFAULT => None,
        BIVSOLVE_ORDER_GREVLEX => Some(TermOrder::Grevlex),
        BIVSOLVE_ORDER_LEX => Some(TermOrder::Lex),
        BIVSOLVE_ORDER_DEGLEX => Some(TermOrder::Deglex),
        _ => return Err(bad_input(format!("{term_order} is none of BIVSOLVE_ORDER_*"))),
    };
    Ok(GroebnerOptions {
        order,
        eliminated: unsafe { name_list(eliminate, "eliminate") }?,
        radical: state.radical,
        solving: state.solve_options.clone(),
    })
}

/// Gives the reduced Gröbner basis for one of `BIVSOLVE_ORDER_*`, in which the ring's first variable is the least.
/// `eliminate` has names separated by commas, or is "". The context's parameters, unknowns, error bits and choice to
/// certify apply.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_groebner(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    term_order: i32,
    eliminate: *const c_char,
    out: Option<&mut MaybeUninit<Box<bivsolve_basis>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let (generators, options) =
            unsafe { (polynomials(polys, count)?, groebner_options(state, term_order, eliminate)?) };
        Ok(Box::new(bivsolve_basis(groebner(&state.context, &generators, &options)?)))
    })
}

/// Frees a basis.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_basis_free(basis: Option<Box<bivsolve_basis>>) {
    drop(basis);
}

/// Gives the ring of the basis: any parameters, and then the unknowns that were not eliminated.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_basis_ring(
    context: Option<&bivsolve_context>,
    basis: Option<&bivsolve_basis>,
    out: Option<&mut MaybeUninit<Box<bivsolve_ring>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_ring::handle(non_null(basis, "basis")?.0.ring())))
}

/// Gives the polynomials, by ascending leading monomial; the zero ideal has none. Modulo a prime they are monic. Over
/// the rationals they have coprime integer coefficients, of which the leading one is positive.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_basis_polynomials(
    context: Option<&bivsolve_context>,
    basis: Option<&bivsolve_basis>,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        Ok(bivsolve_system::handle(non_null(basis, "basis")?.0.polynomials(&state.context)?))
    })
}

/// Gives the order of the basis, which is never `BIVSOLVE_ORDER_DEFAULT`.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_basis_order(
    context: Option<&bivsolve_context>,
    basis: Option<&bivsolve_basis>,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(match non_null(basis, "basis")?.0.order() {
            TermOrder::Grevlex => BIVSOLVE_ORDER_GREVLEX,
            TermOrder::Lex => BIVSOLVE_ORDER_LEX,
            TermOrder::Deglex => BIVSOLVE_ORDER_DEGLEX,
        })
    })
}

/// Gives the dimension of the set of solutions, or -1 if it is empty.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_basis_dimension(
    context: Option<&bivsolve_context>,
    basis: Option<&bivsolve_basis>,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(non_null(basis, "basis")?.0.dimension()))
}

/// Gives the degree of the ideal in decimal digits. The context owns the text, until it is asked for another.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_basis_degree(
    context: Option<&bivsolve_context>,
    basis: Option<&bivsolve_basis>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |state| Ok(state.keep_text(non_null(basis, "basis")?.0.degree().to_string())))
}

/// Gives the numerator over (1 - t)^n of the Hilbert series of the grevlex leading monomials, for n unknowns. It is a
/// polynomial in t over the rationals.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_basis_hilbert_numerator(
    context: Option<&bivsolve_context>,
    basis: Option<&bivsolve_basis>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let coefficients = non_null(basis, "basis")?.0.hilbert_numerator();
        Ok(bivsolve_poly::handle(&Polynomial::from_rows(&PolynomialRing::new(&["t"], 0)?, vec![coefficients])))
    })
}

/// Gives the n for which the basis is wrong with probability at most 2^-n; `UINT32_MAX` if it is proved.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_basis_error_bits(
    context: Option<&bivsolve_context>,
    basis: Option<&bivsolve_basis>,
    out: Option<&mut MaybeUninit<u32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| match non_null(basis, "basis")?.0.certainty() {
        Certainty::Proved => Ok(u32::MAX),
        Certainty::Probable { error_bits } => Ok(error_bits),
    })
}

/// Gives the remainder of a polynomial, whose variables are matched with those of the basis by name. It is zero exactly
/// if the polynomial is in the ideal. With parameters, it is scaled as the basis is.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_basis_normal_form(
    context: Option<&bivsolve_context>,
    basis: Option<&bivsolve_basis>,
    poly: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let f = &non_null(poly, "poly")?.polynomial;
        Ok(bivsolve_poly::handle(&non_null(basis, "basis")?.0.normal_form(&state.context, f)?))
    })
}
