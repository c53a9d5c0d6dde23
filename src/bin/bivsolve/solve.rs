//! The `solve` command.

use std::path::PathBuf;

use bivsolve::{Combined, Context, Images, Polynomial, Solution, SolveOptions, TriangularForm};

use crate::args::{Format, SolveArgs};
use crate::failure::Failure;
use crate::output::Document;
use crate::report::Report;
use crate::{json, maple, msolve, progress, start, text};

pub fn run(args: &SolveArgs) -> Result<(), Failure> {
    let format = args.common.format;
    let is_ours = [args.triangular, args.monic, args.complex, args.rational, args.sigma, !args.params.is_empty()];
    if format == Format::Msolve && is_ours.contains(&true) {
        return Err(Failure::usage("msolve's format holds only --real and --rur, without parameters"));
    }
    let (mut run, system) = start(&args.common, &[Format::Maple, Format::Msolve])?;
    let p = system.ring().characteristic();
    if (args.real || args.complex) && !p.is_zero() {
        let advice = "--rational gives the solutions in the prime field";
        return Err(Failure::bad_input(format!("real and complex solutions need characteristic 0, not {p}; {advice}")));
    }
    let polynomials = if format == Format::Msolve { msolve::prepared(&system)? } else { system.polynomials().to_vec() };
    let options = options(args);
    if let Some(numbers) = args.compute_images.clone() {
        let images =
            progress::shown(run.context(), |own| bivsolve::compute_images(own, &polynomials, &options, numbers))?;
        let mut document = Document::new(&mut run);
        document.push(images.to_bytes());
        return document.write(args.common.output.as_deref());
    }
    let solution = progress::shown(run.context(), |context| match &args.combine_images {
        Some(files) => combine(context, &polynomials, &options, files),
        None => Ok(bivsolve::solve(context, &polynomials, &options)?),
    })?;
    let report = Report::new(solution, args, |find| progress::shown(run.context(), find))?;
    let for_msolve =
        (format == Format::Msolve).then(|| msolve::solution(run.context(), &system, &report)).transpose()?;
    let mut document = Document::new(&mut run);
    match (format, for_msolve) {
        (_, Some(text)) => document.push(text),
        (Format::Json, _) => json::solution(&mut document, &report)?,
        (Format::Maple, _) => maple::solution(&mut document, &report)?,
        _ => text::solution(&mut document, &report, args.common.is_brief())?,
    }
    let written = document.write(args.common.output.as_deref());
    // The process ends next, and freeing each coefficient would take a share of a short run.
    std::mem::forget((system, report));
    written
}

fn options(args: &SolveArgs) -> SolveOptions {
    let triangular =
        if args.monic { Some(TriangularForm::Monic) } else { args.triangular.then_some(TriangularForm::Small) };
    SolveOptions::new()
        .triangular(triangular)
        .irreducible(args.irreducible)
        .sigma(args.sigma)
        .simple(args.simple)
        .parameters(&args.params)
        .first(args.first)
        .strategy(args.strategy.into())
        .certify(args.certify)
        .error_bits(args.error_bits)
}

fn combine(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    files: &[PathBuf],
) -> Result<Solution, Failure> {
    let read = |path: &PathBuf| {
        let bytes = std::fs::read(path).map_err(|error| Failure::io(&format!("read {}", path.display()), &error))?;
        Images::from_bytes(&bytes).map_err(|error| Failure::bad_input(format!("{}: {error}", path.display())))
    };
    let images = files.iter().map(read).collect::<Result<Vec<_>, _>>()?;
    match bivsolve::combine_images(context, polynomials, options, &images)? {
        Combined::Solved(solution) => Ok(solution),
        Combined::Missing(count) => Err(Failure::bad_input(format!("about {count} more images are needed"))),
    }
}
