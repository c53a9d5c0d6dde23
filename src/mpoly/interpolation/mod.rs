//! Interpolation of polynomials in many variables, whose values are computed from those of other polynomials.
//!
//! A [`BlackBox`] evaluates its *inputs* at a point, and maps their values to those of its *outputs*. The outputs are
//! recovered on a grid if they are dense, and otherwise by Ben-Or and Tiwari's method or by Zippel's. A *support* is a
//! list of monomials, held as a polynomial whose coefficients do not matter.
//!
//! All points are random. Every method returns `None` if one of them was unlucky, and the caller tries again.

mod ben_or_tiwari;
mod black_box;
mod grid;
mod inputs;
mod known_support;
#[cfg(test)]
mod tests;
mod vandermonde;
mod zippel;

pub use black_box::{BlackBox, pointwise};
pub use grid::{Bounds, on_grid};
pub use inputs::{Inputs, powers, random_units};
pub use known_support::{with_next_variable, with_supports};

use super::MPoly;
use crate::arith::{Field, Random, Ring};
use crate::poly::smooth_group::Logarithms;
use crate::runtime::Result;

/// Roughly the cycles that finding the roots takes for one output with few terms.
const ROOT_FINDING_CYCLES: f64 = 3e5;
/// A grid that takes this many cycles is long.
const LONG_GRID_CYCLES: f64 = 2e8;

pub struct Interpolated<R: Ring> {
    pub polynomials: Vec<MPoly<R>>,
    /// Whether they come from a grid, and so are right if the bounds are. Otherwise they are only likely.
    pub is_dense: bool,
}

/// The outputs, whose degrees are within the bounds, by the method that is predicted to be fastest.
///
/// The prediction takes the outputs to have the share `density` of the monomials within the bounds. If they have more,
/// the sparse method gives way to the grid once it has spent half of what that costs. They may also have fewer, so
/// before a long grid the sparse method gets an eighth of its cost in any case.
pub fn interpolate<F: Field>(
    black_box: &BlackBox<F>,
    bounds: &Bounds,
    density: f64,
    logarithms: Option<&dyn Logarithms<F::Elem>>,
    random: &mut Random,
) -> Result<Option<Interpolated<F>>> {
    let dense_cycles = grid::cycles(black_box, bounds);
    let terms = (bounds.point_count() * density).max(1.0);
    let sparse_cycles = match logarithms {
        Some(_) => {
            4.0 * (terms + 2.0) * black_box.sample_cycles() + black_box.output_count as f64 * ROOT_FINDING_CYCLES
        }
        None => zippel::cycles(black_box, bounds, terms),
    };
    if sparse_cycles < dense_cycles || dense_cycles > LONG_GRID_CYCLES {
        black_box.budget.set(dense_cycles / if sparse_cycles < dense_cycles { 2.0 } else { 8.0 });
        let found = match logarithms {
            Some(logarithms) => ben_or_tiwari::interpolate(black_box, bounds, logarithms, random)?,
            None => zippel::interpolate(black_box, bounds, random)?,
        };
        if black_box.budget.replace(f64::INFINITY) >= 0.0 {
            return Ok(found.map(|polynomials| Interpolated { polynomials, is_dense: false }));
        }
    }
    Ok(on_grid(black_box, bounds, random)?.map(|polynomials| Interpolated { polynomials, is_dense: true }))
}
