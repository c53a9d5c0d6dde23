//! Solving on several machines: each computes images modulo some primes, and one combines them.

use std::mem::MaybeUninit;
use std::sync::OnceLock;

use super::context::bivsolve_context;
use super::guard::{FfiResult, array, bad_input, guard, guard_output, non_null};
use super::poly::{bivsolve_poly, polynomials};
use super::solution::bivsolve_solution;
use super::status::bivsolve_status;
use crate::{Combined, Images, combine_images, compute_images};

/// The solutions of one system modulo some primes. As bytes, they can go to another machine.
pub struct bivsolve_images {
    images: Images,
    bytes: OnceLock<Vec<u8>>,
}

fn images_handle(images: Images) -> Box<bivsolve_images> {
    Box::new(bivsolve_images { images, bytes: OnceLock::new() })
}

/// Computes the images numbered from `first` to below `first + number`. Calls are independent, and
/// each costs one image more than it gives. Use the same options and seed for all of them and for
/// `bivsolve_images_combine`, or it will compute them again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_images_compute(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    first: u64,
    number: u64,
    out: Option<&mut MaybeUninit<Box<bivsolve_images>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let end = first.checked_add(number).ok_or_else(|| bad_input("an image's number is not below 2^64"))?;
        let polynomials = unsafe { polynomials(polys, count) }?;
        Ok(images_handle(compute_images(&state.context, &polynomials, &state.solve_options, first..end)?))
    })
}

/// Solves from `image_count` handles of images, which may come in any order, overlap, and leave gaps.
///
/// If they are enough, `missing` gets 0, and `out` what `bivsolve_solve` gives. If not, `out` gets NULL,
/// and `missing` gets about how many more to compute, with new numbers. Call it with no images to learn how many to
/// start with.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_images_combine(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    images: *const *mut bivsolve_images,
    image_count: usize,
    missing: Option<&mut MaybeUninit<usize>>,
    out: Option<&mut MaybeUninit<Option<Box<bivsolve_solution>>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let polynomials = unsafe { polynomials(polys, count) }?;
        let missing = non_null(missing, "missing")?;
        let read =
            |handle: &*mut bivsolve_images| Ok(&non_null(unsafe { handle.as_ref() }, "a handle of images")?.images);
        let images =
            unsafe { array(images, image_count, "images") }?.iter().map(read).collect::<FfiResult<Vec<_>>>()?;
        let (count, solution) = match combine_images(&state.context, &polynomials, &state.solve_options, images)? {
            Combined::Solved(solution) => (0, Some(Box::new(bivsolve_solution(solution)))),
            Combined::Missing(count) => (count, None),
        };
        missing.write(count);
        Ok(solution)
    })
}

/// Gives `size` bytes, which the handle owns, and which any machine and any later version can read.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_images_to_bytes(
    context: Option<&bivsolve_context>,
    images: Option<&bivsolve_images>,
    bytes: Option<&mut MaybeUninit<*const u8>>,
    size: Option<&mut MaybeUninit<usize>>,
) -> bivsolve_status {
    guard(context, |_| {
        let handle = non_null(images, "images")?;
        let bytes = non_null(bytes, "bytes")?;
        let size = non_null(size, "size")?;
        let encoded = handle.bytes.get_or_init(|| handle.images.to_bytes());
        bytes.write(encoded.as_ptr());
        size.write(encoded.len());
        Ok(())
    })
}

/// Reads the bytes of `bivsolve_images_to_bytes`. A checksum finds damage, but not forgery.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_images_from_bytes(
    context: Option<&bivsolve_context>,
    bytes: *const u8,
    size: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_images>>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(images_handle(Images::from_bytes(unsafe { array(bytes, size, "bytes") }?)?)))
}

/// Frees images.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_images_free(images: Option<Box<bivsolve_images>>) {
    drop(images);
}
