//! SVG pictures of two plane curves.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use super::context::bivsolve_context;
use super::guard::{bad_input, c_string, guard_output, non_null, string};
use super::poly::{bivsolve_poly, polynomials};
use super::status::bivsolve_status;
use crate::{PlotOptions, System, plot};

/// An SVG picture.
pub struct bivsolve_picture(CString);

/// Draws two curves over the rationals, with their real solutions marked. `window` is text with four
/// exact numbers, such as "-2,2,-1/2,1.5": the ends of the horizontal range, then of the vertical
/// one. If it is empty, the window is chosen to show all real solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_plot(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    window: *const c_char,
    out: Option<&mut MaybeUninit<Box<bivsolve_picture>>>,
) -> bivsolve_status {
    guard_output(context, out, |state| {
        let curves = unsafe { polynomials(polys, count) }?;
        let window = unsafe { string(window, "window") }?;
        let mut options = PlotOptions::new();
        if !window.is_empty() {
            let ends: Option<Vec<_>> =
                System::parse(&state.context, window)?.polynomials().iter().map(|end| end.as_constant()).collect();
            let [x_min, x_max, y_min, y_max] =
                ends.and_then(|ends| ends.try_into().ok()).ok_or_else(|| bad_input("a window is four numbers"))?;
            options = options.window([x_min, x_max], [y_min, y_max]);
        }
        Ok(Box::new(bivsolve_picture(c_string(plot(&state.context, &curves, &options)?))))
    })
}

/// Gives the SVG document, which the picture owns.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_picture_svg(
    context: Option<&bivsolve_context>,
    picture: Option<&bivsolve_picture>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> bivsolve_status {
    guard_output(context, out, |_| Ok(non_null(picture, "picture")?.0.as_ptr()))
}

/// Frees a picture.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_picture_free(picture: Option<Box<bivsolve_picture>>) {
    drop(picture);
}
