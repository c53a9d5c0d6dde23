//! One point at a time: its refinement, and the signs and values of polynomials at it.

use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{checked_get, guard_output, non_null};
use super::points::bivsolve_points;
use super::poly::bivsolve_poly;
use super::ring::bivsolve_ring;
use super::status::bivsolve_status;
use super::system::bivsolve_system;
use crate::Polynomial;

/// Gives a new handle on just one of the points, which `bivsolve_points_refine` then refines by itself.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_select(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_points>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        let all = non_null(points, "points")?;
        Ok(Box::new(bivsolve_points { points: all.points.select(index)?, ring: all.ring.clone() }))
    })
}

/// Gives the ring of the polynomials that have values at the points: the generators of the field, and then the
/// unknowns.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_ring(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    out: Option<&mut MaybeUninit<Box<bivsolve_ring>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(bivsolve_ring::handle(non_null(points, "points")?.points.ring())))
}

/// Gives -1, 0 or 1, the sign of a polynomial with real coefficients at a real point. It is certain, also where it is
/// 0. The polynomial's variables are matched by name with those of `bivsolve_points_ring`.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_sign(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    index: usize,
    poly: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        Ok(non_null(points, "points")?.points.sign(&state.context, index, &non_null(poly, "poly")?.polynomial)? as i32)
    })
}

/// Gives a box around a polynomial's value at a real or complex point, as four constants: the lower and the upper end
/// of the real part, and of the imaginary part. Their widths are at most 2^-bits of the modulus, so zero is exact.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_value(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    index: usize,
    poly: Option<&bivsolve_poly>,
    bits: u32,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let all = non_null(points, "points")?;
        let parts = all.points.value(&state.context, index, &non_null(poly, "poly")?.polynomial, bits)?;
        let ends =
            parts.iter().flat_map(|part| [part.lower(), part.upper()]).map(|end| Polynomial::constant(&all.ring, end));
        Ok(bivsolve_system::handle(ends.collect::<crate::Result<_>>()?))
    })
}

/// Gives the coordinates of a point of `bivsolve_solution_rational` over an extension field, as polynomials in the
/// generators. Such a point has no intervals. For any other point the list is empty.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_points_in_field(
    context: Option<&bivsolve_context>,
    points: Option<&bivsolve_points>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_system>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| {
        Ok(bivsolve_system::handle(
            checked_get(non_null(points, "points")?.points.as_slice(), index, "point")?.in_field().to_vec(),
        ))
    })
}
