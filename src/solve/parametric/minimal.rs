//! The minimal polynomial of a function on the solutions (Schost, 3.5). The function becomes the first unknown, and the
//! projection of the solutions to it is interpolated, or its prime factors at one point are lifted.

use super::base_field::base_field;
use super::family::{Family, variable_polynomial};
use super::fibre::ParametricProblem;
use super::{checked_unknowns, export};
use crate::mpoly::{Polynomial, all_to_ring, ring_with_variables, to_ring};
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
        let input_ring = common_ring(&all)?;
        options.check_plain(input_ring, "a minimal polynomial")?;
        let options = &options.with_implied_parameters(input_ring)?;
        if options.irreducible || !options.values.is_empty() {
            return Err(Error::Unsupported(
                "irreducible components and values of parameters are only for solving".into(),
            ));
        }
        let parameters = &options.parameters;
        let mut unknowns = checked_unknowns(input_ring, options)?;
        let position = unknowns.iter().position(|name| variable_polynomial(input_ring, name).as_ref() == Ok(of));
        let first_unknown = position.map_or_else(
            || input_ring.with_fresh_variable().variables().to_vec(),
            |position| vec![unknowns.remove(position)],
        );
        let ring = ring_with_variables(input_ring, &[parameters, &first_unknown, &unknowns])?;
        let definition = variable_polynomial(&ring, &first_unknown[0])?.minus(&to_ring(of, &ring)?)?;
        let equations = [all_to_ring(polynomials, &ring)?, vec![definition]].concat();
        let problem = ParametricProblem {
            triangular: Some(TriangularForm::Monic),
            polynomials_per_set: 1,
            projects_to_first: true,
            simple: options.simple,
            strategy: options.strategy,
            ..ParametricProblem::shape_only(Family::new(&equations, parameters.len())?, options.error_bits)
        };
        let found = base_field(context, &all, job).solve(&problem)?;
        let result_ring = ring_with_variables(input_ring, &[parameters, &first_unknown])?;
        let dimension = found.shape.dimension;
        if dimension > 0 {
            return Err(Error::bad_input(format!("the solutions are infinitely many: their dimension is {dimension}")));
        }
        export::triangular_set(&result_ring, &found.blocks, &[])?
            .pop()
            .map_or_else(|| Polynomial::constant(&result_ring, 1), Ok)
    })
}
