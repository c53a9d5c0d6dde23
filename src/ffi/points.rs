//! Real, complex and rational solutions.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{FfiResult, bad_input, checked_get, fill, flag, guard, guard_output, non_null, output_array};
use super::poly::bivsolve_poly;
use super::solution::bivsolve_solution;
use super::status::bivsolve_status;
use crate::{Interval, Point, Points, Polynomial, PolynomialRing};

/// Solutions in disjoint boxes, in lexicographic order. Each coordinate has an interval for its real
/// part and one for its imaginary part.
///
/// In a real point, an interval's width is at most 2^-bits times the absolute value of either end, so signs are
/// certain and zero is exactly zero. In another point, both widths are at most 2^-bits of the
/// coordinate's modulus.
pub struct bivsolve_points {
    pub(super) points: Points,
    pub(super) ring: PolynomialRing,
}

/// The real part of a coordinate.
pub const BIVSOLVE_PART_RE: i32 = 0;
/// The imaginary part of a coordinate.
pub const BIVSOLVE_PART_IM: i32 = 1;

fn point(points: Option<&bivsolve_points>, index: usize) -> FfiResult<&Point> {
    checked_get(non_null(points, "points")?.points.as_slice(), index, "point")
}

fn interval(points: Option<&bivsolve_points>, index: usize, variable: usize, part: i32) -> FfiResult<&Interval> {
    let intervals = match part {
        BIVSOLVE_PART_RE => point(points, index)?.re(),
        BIVSOLVE_PART_IM => point(points, index)?.im(),
        _ => return Err(bad_input(format!("{part} is none of BIVSOLVE_PART_*"))),
    };
    checked_get(intervals, variable, "variable")
}

fn find_points(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<Box<bivsolve_points>>>,
    find: impl FnOnce(&crate::Solution, &crate::Context) -> crate::Result<Points>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let solution = &non_null(solution, "solution")?.0;
        Ok(Box::new(bivsolve_points { points: find(solution, &state.context)?, ring: solution.ring().clone() }))
    })
}

/// Finds all real solutions that satisfy the inequalities, to `bits` bits. The characteristic must be 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_real(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    bits: u32,
    out: Option<&mut MaybeUninit<Box<bivsolve_points>>>,
) -> bivsolve_status {
    find_points(context, solution, out, |solution, context| solution.real(context, bits))
}

/// Finds all complex solutions, real ones included, to `bits` bits. The characteristic must be 0.
/// Conjugate points get boxes that are exact mirror images.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_complex(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    bits: u32,
    out: Option<&mut MaybeUninit<Box<bivsolve_points>>>,
) -> bivsolve_status {
    find_points(context, solution, out, |solution, context| solution.complex(context, bits))
}

/// Finds the solutions whose coordinates all lie in the coefficient field. Over a prime field, both ends
/// of each interval are the exact value. Over an extension, `bivsolve_points_in_field` gives them.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_rational(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    out: Option<&mut MaybeUninit<Box<bivsolve_points>>>,
) -> bivsolve_status {
    find_points(context, solution, out, crate::Solution::rational)
}

/// Gives a new handle on the same points, in the same order, to at least `bits` bits. It refines
/// the present boxes, and does not solve the system again.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_refine(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    bits: u32,
    out: Option<&mut MaybeUninit<Box<bivsolve_points>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let coarse = non_null(points, "points")?;
        Ok(Box::new(bivsolve_points { points: coarse.points.refine(&state.context, bits)?, ring: coarse.ring.clone() }))
    })
}

/// Frees a list of points.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_free(points: Option<Box<bivsolve_points>>) {
    drop(points);
}

/// Gives the number of points.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_count(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(non_null(points, "points")?.points.as_slice().len()))
}

/// Gives a point's intersection multiplicity.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_multiplicity(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    index: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(point(points, index)?.multiplicity()))
}

/// Gives 1 if all of a point's coordinates are real, and 0 if not. This is certain.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_is_real(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    index: usize,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(point(points, index)?.is_real().into()))
}

/// Writes two doubles that enclose one part of one coordinate: the interval's ends, rounded outward.
/// Past the range of doubles, an end is infinite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_points_doubles(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    index: usize,
    variable: usize,
    part: i32,
    ends: *mut f64,
) -> bivsolve_status {
    guard(context, |_| {
        let doubles = interval(points, index, variable, part)?.to_f64();
        fill(unsafe { output_array(ends, 2, "ends") }?, doubles);
        Ok(())
    })
}

/// Gives an exact end of one part of one coordinate, the lower if `upper` is 0 and the upper if it is 1.
/// It comes as a constant polynomial, to be read as text or as limbs.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_end(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    index: usize,
    variable: usize,
    part: i32,
    upper: i32,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let interval = interval(points, index, variable, part)?;
        let ring = &non_null(points, "points")?.ring;
        let end = if flag(upper, "upper")? { interval.upper() } else { interval.lower() };
        Ok(bivsolve_poly::handle(&Polynomial::constant(ring, end)?))
    })
}

/// Finds the roots that lie in the rationals, or in the prime field, as exact points with one coordinate.
/// The polynomial's ring has one variable.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_roots(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_points>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomial = &non_null(poly, "poly")?.polynomial;
        Ok(Box::new(bivsolve_points {
            points: crate::roots(&state.context, polynomial)?,
            ring: polynomial.ring().clone(),
        }))
    })
}
