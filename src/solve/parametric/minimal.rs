//! The minimal polynomial of a function on the solutions (Schost, 3.5).

use super::base_field::with_base_field;
use super::family::{Family, all_moved, moved, ring_in, variable};
use super::fibre::Problem;
use super::{export, unknowns};
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::{SolveOptions, TriangularForm, common_ring};

/// The squarefree polynomial whose roots are the values of `of` at the solutions, which must be finitely many.
///
/// Its variables are the options' parameters and one more: `of` itself if that is an unknown, and else a new one.
/// Its denominators are cleared. It is never called proved: the options' error bits bound the chance that it is wrong.
///
/// ```
/// use bivsolve::{Context, SolveOptions, System, minimal_polynomial};
///
/// let context = Context::new();
/// let input = System::parse(&context, "x + y, x^2 - 2, y^2 - a")?;
/// let (of, system) = input.polynomials().split_at(1);
/// let found = minimal_polynomial(&context, system, &of[0], &SolveOptions::new().parameters(&["a"]))?;
/// assert_eq!(found.to_string(), "t^4-2*a*t^2-4*t^2+a^2-4*a+4");
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn minimal_polynomial(
    context: &Context,
    polynomials: &[Polynomial],
    of: &Polynomial,
    options: &SolveOptions,
) -> Result<Polynomial> {
    Job::run(context, |job| {
        options.validate()?;
        let all = [polynomials, std::slice::from_ref(of)].concat();
        let given = common_ring(&all)?;
        let options = &options.in_ring(given)?;
        let names = &options.parameters;
        let mut unknowns = unknowns(given, options)?;
        let own = unknowns.iter().position(|name| variable(given, name).as_ref() == Ok(of));
        let value =
            own.map_or_else(|| given.with_fresh_variable().variables().to_vec(), |at| vec![unknowns.remove(at)]);
        let ring = ring_in(given, &[names, &value, &unknowns])?;
        let definition = variable(&ring, &value[0])?.minus(&moved(of, &ring)?)?;
        let equations = [all_moved(polynomials, &ring)?, vec![definition]].concat();
        let problem = Problem {
            triangular: Some(TriangularForm::Monic),
            levels: 1,
            projected: true,
            simple: options.simple,
            ..Problem::counting(Family::new(&equations, names.len())?, options.error_bits)
        };
        let found = with_base_field(context, &all, job, |field| field.solve(&problem))?;
        let (line, dimension) = (ring_in(given, &[names, &value])?, found.shape.dimension);
        if dimension > 0 {
            return Err(Error::bad_input(format!("the solutions are infinitely many: their dimension is {dimension}")));
        }
        export::set(&line, &found.blocks, &[])?.pop().map_or_else(|| Polynomial::constant(&line, 1), Ok)
    })
}
