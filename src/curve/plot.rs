//! A picture of two plane curves and their real solutions, as SVG.

use rug::Rational;

use super::window::Window;
use super::{marching_squares, svg};
use crate::arith::Integers;
use crate::factor::{Decomposition, decompose};
use crate::mpoly::Polynomial;
use crate::poly::bivariate;
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::{SolveOptions, solve_in};

/// The points are first found to this many bits, and then to as many more as the window needs.
const POINT_BITS: u32 = 24;

/// Options of [`plot`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct PlotOptions {
    window: Option<[[Rational; 2]; 2]>,
}

impl PlotOptions {
    /// The defaults: a window that shows all real solutions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Shows these ranges of the first and the second variable, each from its lower end to its upper.
    pub fn window(self, horizontal: [Rational; 2], vertical: [Rational; 2]) -> Self {
        Self { window: Some([horizontal, vertical]) }
    }
}

/// Draws two curves over the rationals, with their isolated real solutions marked and the multiplicities above 1
/// labelled.
///
/// The marks are certified. The curves are traced from exact signs on a grid, so a feature smaller than a cell can be
/// missed.
pub fn plot(context: &Context, polynomials: &[Polynomial], options: &PlotOptions) -> Result<String> {
    polynomials.iter().try_for_each(|f| f.ring().check_plain("a plot"))?;
    Job::run(context, |job| {
        if polynomials.len() != 2
            || polynomials.iter().any(|f| f.ring().variable_count() != 2 || !f.ring().characteristic().is_zero())
        {
            return Err(Error::bad_input("a picture needs two polynomials in two variables, in characteristic 0"));
        }
        let chosen = options.window.clone().map(Window::new).transpose()?;
        let solution = solve_in(context, polynomials, &SolveOptions::new(), &job.subtask(0.0..0.4))?;
        let real = |bits| solution.rur().map(|_| solution.boxes(bits, false, &job.subtask(0.4..0.6))).transpose();
        let mut points = real(POINT_BITS)?;
        let window = chosen.unwrap_or_else(|| Window::around(points.as_ref().map_or(&[], |points| points.as_slice())));
        if window.bits_needed() > POINT_BITS {
            points = real(window.bits_needed())?;
        }

        let mut paths = Vec::new();
        for (i, f) in polynomials.iter().enumerate() {
            let ring = Integers(job.subtask(0.6 + 0.2 * i as f64..0.8 + 0.2 * i as f64));
            let parts = decompose(context, f, Decomposition::Squarefree, &job.without_progress())?;
            let rows = parts.factors().iter().map(|(part, _)| part.to_rows(job)).collect::<Result<Vec<_>>>()?;
            paths.push(marching_squares::segments(&ring, bivariate::product(&ring, &rows)?, &window)?);
        }
        Ok(svg::picture(polynomials, &paths, points.as_ref().map_or(&[], |points| points.as_slice()), &window))
    })
}
