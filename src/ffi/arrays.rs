//! Polynomials from and to arrays of coefficients.

use std::mem::MaybeUninit;

use rug::integer::Order;

use super::context::bivsolve_context;
use super::guard::{
    FfiResult, array, bad_input, check_capacity, does_not_fit, fill, guard, guard_output, non_null, output_array,
};
use super::poly::bivsolve_poly;
use super::ring::bivsolve_ring;
use super::status::bivsolve_status;
use crate::arith::poll_integer;
use crate::runtime::limits::check_number;
use crate::runtime::{Job, interrupt, memory};
use crate::{Error, Integer, Polynomial, Rational};

fn array_len(dimensions: &[usize]) -> FfiResult<usize> {
    dimensions
        .iter()
        .try_fold(1usize, |total, &len| total.checked_mul(len))
        .ok_or_else(|| bad_input("an array is impossibly long"))
}

/// Makes a polynomial from a dense array. `shape` has one length for each variable, and the array
/// is laid out as in C: with two variables, `coefficients[i * shape[1] + j]` goes with x^i y^j.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_poly_from_dense(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    shape: *const usize,
    coefficients: *const i64,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let ring = &non_null(ring, "ring")?.ring;
        let shape = unsafe { array(shape, ring.variable_count(), "shape") }?;
        if shape.iter().any(|&len| len > u32::MAX as usize) {
            return Err(bad_input("a length in shape is not below 2^32"));
        }
        let coefficients = unsafe { array(coefficients, array_len(shape)?, "coefficients") }?;
        let term = |(mut offset, &c): (usize, &i64)| {
            let mut monomial = vec![0; shape.len()];
            for (exponent, &len) in monomial.iter_mut().zip(shape).rev() {
                (offset, *exponent) = (offset / len, (offset % len) as u32);
            }
            (monomial, c)
        };
        let terms = coefficients.iter().enumerate().inspect(|_| interrupt::poll(2)).filter(|&(_, &c)| c != 0).map(term);
        Ok(bivsolve_poly::handle(&Job::run(&state.context, |_| Polynomial::from_terms(ring, terms))?))
    })
}

/// Fills a dense array, laid out as for `bivsolve_poly_from_dense`. It fails with
/// `BIVSOLVE_ERROR_DOES_NOT_FIT` unless each length exceeds that variable's degree and every
/// coefficient is an `int64_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_poly_to_dense(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    shape: *const usize,
    coefficients: *mut i64,
) -> bivsolve_status {
    guard(context, |_| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        let shape = unsafe { array(shape, polynomial.ring().variable_count(), "shape") }?;
        let out = unsafe { output_array(coefficients, array_len(shape)?, "coefficients") }?;
        let entry = |(monomial, c): (&[u32], &Rational)| {
            monomial
                .iter()
                .zip(shape)
                .try_for_each(|(&e, &len)| check_capacity(e as usize + 1, len, "powers of a variable"))?;
            let value = c.numer().to_i64().filter(|_| c.is_integer());
            let value = value.ok_or_else(|| does_not_fit("a coefficient is no int64_t: use bivsolve_poly_to_terms"))?;
            Ok((monomial.iter().zip(shape).fold(0, |offset, (&e, &len)| offset * len + e as usize), value))
        };
        let entries = polynomial.terms().map(entry).collect::<FfiResult<Vec<_>>>()?;
        fill(out, std::iter::repeat(0));
        for (offset, value) in entries {
            out[offset].write(value);
        }
        Ok(())
    })
}

/// Reads `count` integers in the format of `bivsolve_poly_from_terms`.
///
/// # Safety
/// `sizes` is NULL or has `count` entries, and `limbs` is NULL or has as many as the sizes add up to.
unsafe fn read_integers<'a>(
    count: usize,
    sizes: *const i64,
    limbs: *const u64,
) -> FfiResult<impl Iterator<Item = Integer> + 'a> {
    let sizes = unsafe { array(sizes, count, "an array of sizes") }?;
    check_number(64.0 * sizes.iter().map(|size| size.unsigned_abs()).max().unwrap_or(0) as f64)?;
    let mut unread_limbs =
        unsafe { array(limbs, sizes.iter().map(|size| size.unsigned_abs() as usize).sum(), "an array of limbs") }?;
    let read = move |&size: &i64| {
        let digits;
        (digits, unread_limbs) = unread_limbs.split_at(size.unsigned_abs() as usize);
        memory::reserve::<u64>(digits.len());
        Integer::from_digits(digits, Order::Lsf) * size.signum()
    };
    Ok(sizes.iter().map(read).inspect(poll_integer))
}

/// Makes a polynomial from `count` terms, in any order; like terms are added.
///
/// `exponents` holds one exponent for each variable, term after term. Term k has an integer of
/// `|sizes[k]|` limbs, with the sign of `sizes[k]`. `limbs` holds these integers one after another,
/// each least significant limb first. Denominators come in the same format, or both arrays are NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_poly_from_terms(
    context: Option<&bivsolve_context>,
    ring: Option<&bivsolve_ring>,
    count: usize,
    exponents: *const u32,
    sizes: *const i64,
    limbs: *const u64,
    denominator_sizes: *const i64,
    denominator_limbs: *const u64,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let ring = &non_null(ring, "ring")?.ring;
        let exponents = unsafe { array(exponents, array_len(&[count, ring.variable_count()])?, "exponents") }?;
        let numerators = unsafe { read_integers(count, sizes, limbs) }?;
        let has_denominators = !denominator_sizes.is_null() || !denominator_limbs.is_null();
        let mut denominators = has_denominators
            .then(|| unsafe { read_integers(count, denominator_sizes, denominator_limbs) })
            .transpose()?;
        let polynomial = Job::run(&state.context, |_| {
            let mut sum = Polynomial::zero(ring);
            for (term, numerator) in numerators.enumerate() {
                let coefficient = match denominators.as_mut().and_then(Iterator::next) {
                    Some(denominator) if denominator.is_zero() => {
                        return Err(Error::bad_input(format!("the denominator of term {term} is zero")));
                    }
                    Some(denominator) => Rational::from((numerator, denominator)),
                    None => numerator.into(),
                };
                sum.push(
                    &exponents[term * ring.variable_count()..][..ring.variable_count()],
                    ring.normalize(coefficient)?,
                );
            }
            sum.collected()
        })?;
        Ok(bivsolve_poly::handle(&polynomial))
    })
}

/// The limbs of all numerators or of all denominators, as `select` chooses.
fn limb_count(polynomial: &Polynomial, select: fn(&Rational) -> &Integer) -> usize {
    polynomial.terms().map(|(_, c)| select(c).as_limbs().len()).sum()
}

/// Gives the room that `bivsolve_poly_to_terms` needs: the number of terms, and the limbs of all
/// numerators and of all denominators.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_poly_size(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    terms: Option<&mut MaybeUninit<usize>>,
    limbs: Option<&mut MaybeUninit<usize>>,
    denominator_limbs: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard(context, |_| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        let outputs =
            [non_null(terms, "terms")?, non_null(limbs, "limbs")?, non_null(denominator_limbs, "denominator_limbs")?];
        let sizes = [
            polynomial.terms().len(),
            limb_count(polynomial, Rational::numer),
            limb_count(polynomial, Rational::denom),
        ];
        outputs.into_iter().zip(sizes).for_each(|(out, size)| *out = MaybeUninit::new(size));
        Ok(())
    })
}

/// Writes the terms in the format of `bivsolve_poly_from_terms`, greatest first, in lowest terms.
///
/// The arrays of exponents and sizes have room for `term_capacity` terms, and each array of limbs
/// for its capacity. Both arrays of denominators may be NULL if all coefficients are integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_poly_to_terms(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    term_capacity: usize,
    exponents: *mut u32,
    sizes: *mut i64,
    limb_capacity: usize,
    limbs: *mut u64,
    denominator_sizes: *mut i64,
    denominator_limb_capacity: usize,
    denominator_limbs: *mut u64,
) -> bivsolve_status {
    guard(context, |_| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        let count = polynomial.terms().len();
        check_capacity(count, term_capacity, "terms")?;
        let exponents = unsafe { output_array(exponents, count * polynomial.ring().variable_count(), "exponents") }?;
        let output_arrays = |select: fn(&Rational) -> &Integer, sizes, capacity, limbs| -> FfiResult<_> {
            let len = limb_count(polynomial, select);
            check_capacity(len, capacity, "limbs")?;
            unsafe {
                Ok((
                    select,
                    output_array(sizes, count, "an array of sizes")?,
                    output_array(limbs, len, "an array of limbs")?,
                ))
            }
        };
        let mut outputs = vec![output_arrays(Rational::numer, sizes, limb_capacity, limbs)?];
        if !denominator_sizes.is_null() || !denominator_limbs.is_null() {
            outputs.push(output_arrays(
                Rational::denom,
                denominator_sizes,
                denominator_limb_capacity,
                denominator_limbs,
            )?);
        } else if polynomial.terms().any(|(_, c)| !c.is_integer()) {
            return Err(does_not_fit("a coefficient has a denominator, and the arrays for denominators are NULL"));
        }
        fill(exponents, polynomial.terms().flat_map(|(monomial, _)| monomial).copied());
        for (select, sizes, limbs) in outputs {
            let integers = || polynomial.terms().map(|(_, c)| select(c));
            fill(sizes, integers().map(|n| n.as_limbs().len() as i64 * n.cmp0() as i64));
            fill(limbs, integers().flat_map(Integer::as_limbs).copied());
        }
        Ok(())
    })
}
