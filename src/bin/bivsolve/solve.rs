//! The `solve` command.

use std::ops::Range;
use std::path::PathBuf;

use bivsolve::{
    Combined, Context, Images, Listing, Points, Polynomial, PolynomialRing, Rational, Solution, SolveOptions, Strategy,
    System, TriangularForm,
};
use clap::{Args, ValueEnum};

use crate::args::{CommonArgs, ErrorBitsArgs, Format, VariableArgs};
use crate::failure::{Failure, unsupported};
use crate::json::SolutionRecord;
use crate::output::Document;
use crate::problem::read_problem;
use crate::record::Syntax;
use crate::report::SolveReport;
use crate::run::Run;
use crate::text::{self, ShowRur, TextWriter};
use crate::{maple, msolve, progress};

#[derive(Args)]
pub struct SolveArgs {
    /// Give the rational univariate representation (the default, except in text)
    #[arg(long)]
    pub rur: bool,
    /// Give the equiprojectable triangular decomposition, in its small form
    #[arg(long)]
    pub triangular: bool,
    /// Give the triangular decomposition as monic sets
    #[arg(long)]
    pub monic: bool,
    /// Give the real solutions, in certified boxes
    #[arg(long)]
    pub real: bool,
    /// Give all complex solutions, in certified boxes
    #[arg(long)]
    pub complex: bool,
    /// Give the solutions with coordinates in Q, or in the prime field, exactly
    #[arg(long)]
    pub rational: bool,
    /// The relative precision of the boxes
    #[arg(long, value_name = "N", default_value_t = 53, value_parser = clap::value_parser!(u32).range(1..=1 << 28))]
    pub bits: u32,
    /// Split the RUR's components and the triangular sets into irreducible ones
    #[arg(long)]
    pub irreducible: bool,
    /// Keep only the solutions where the Jacobian determinant is not zero
    #[arg(long)]
    pub simple: bool,
    /// Give the points by their deflation signature (m, H, n, a, K)
    #[arg(long)]
    pub sigma: bool,
    #[command(flatten)]
    pub variables: VariableArgs,
    #[arg(long, hide = true)]
    pub components: bool,
    #[arg(long, hide = true, value_name = "NAMES", value_delimiter = ',')]
    pub over: Vec<String>,
    /// With parameters, give only the first K polynomials of each triangular set
    #[arg(long, value_name = "K", conflicts_with = "rur")]
    pub first: Option<usize>,
    /// With parameters, list the polynomials in them that must not vanish for the answer to hold
    #[arg(long)]
    pub conditions: bool,
    /// Solve at these values of the parameters
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = parse_value)]
    pub at: Vec<(String, Rational)>,
    /// How to compute over the rationals, or in the parameters
    #[arg(long, value_enum, default_value_t = StrategyName::Auto)]
    pub strategy: StrategyName,
    /// Prove the result even where that takes time
    #[arg(long)]
    pub certify: bool,
    #[command(flatten)]
    pub error_bound: ErrorBitsArgs,
    /// In place of solving, write the images modulo the primes with these numbers, for --combine-images
    #[arg(long, value_name = "FIRST..END", value_parser = parse_range, requires = "output")]
    pub compute_images: Option<Range<u64>>,
    /// Solve from these files of images, or say how many more are needed
    #[arg(long, value_name = "FILE", num_args = 0.., conflicts_with = "compute_images")]
    pub combine_images: Option<Vec<PathBuf>>,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StrategyName {
    Auto,
    Multimodular,
    Lifting,
}

impl From<StrategyName> for Strategy {
    fn from(name: StrategyName) -> Self {
        match name {
            StrategyName::Auto => Self::Auto,
            StrategyName::Multimodular => Self::Multimodular,
            StrategyName::Lifting => Self::Lifting,
        }
    }
}

fn parse_range(text: &str) -> Result<Range<u64>, &'static str> {
    let range = text.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
    range.filter(|range| range.start <= range.end).ok_or("expected a range such as 0..100, which leaves out its end")
}

fn parse_value(text: &str) -> Result<(String, Rational), &'static str> {
    let number = |text: &str| {
        Polynomial::parse(&Context::new(), &PolynomialRing::new::<&str>(&[], 0).ok()?, text).ok()?.as_constant()
    };
    let value = text.split_once('=').and_then(|(name, value)| Some((name.trim().to_owned(), number(value)?)));
    value.ok_or("expected a name and a rational number, such as a=2/3")
}

const MSOLVE_FORMAT_LIMITS: &str = "msolve's format holds only --real and --rur, without parameters";

/// Refuses flags that do not apply to the problem. Parameters come from the flags, or from the input itself.
fn check_flags(args: &SolveArgs, system: &System) -> Result<(), Failure> {
    let mut parameters = [&args.variables.params[..], system.ring().parameters()].concat();
    parameters.retain(|name| args.at.iter().all(|(assigned, _)| assigned != name));
    let without_parameters_only =
        [("real", args.real), ("complex", args.complex), ("rational", args.rational), ("sigma", args.sigma)];
    match without_parameters_only.into_iter().find(|&(_, is_given)| is_given) {
        _ if args.components => {
            Err(unsupported("components are not given: without --components, `solve` gives the dimension"))
        }
        _ if !args.over.is_empty() => {
            Err(unsupported("`solve` takes no --over: without it, the generators are further unknowns"))
        }
        _ if parameters.is_empty() && args.first.is_some() => {
            Err(Failure::usage("--first needs parameters: give --params or --for"))
        }
        _ if parameters.is_empty() && args.conditions => {
            Err(Failure::usage("--conditions needs parameters: give --params or --for"))
        }
        _ if args.common.format == Format::Msolve && !args.at.is_empty() => Err(Failure::usage(MSOLVE_FORMAT_LIMITS)),
        _ if parameters.is_empty() => Ok(()),
        Some((flag, _)) => Err(Failure::usage(&format!(
            "--{flag} cannot be used with parameters: give `{}` a value, as with --at, or leave the flag out",
            parameters[0]
        ))),
        None if args.common.format == Format::Msolve => Err(Failure::usage(MSOLVE_FORMAT_LIMITS)),
        None => Ok(()),
    }
}

pub fn run(args: &SolveArgs) -> Result<(), Failure> {
    let format = args.common.format;
    let beyond_msolve = [args.triangular, args.monic, args.complex, args.rational, args.sigma];
    if format == Format::Msolve && beyond_msolve.contains(&true) {
        return Err(Failure::usage(MSOLVE_FORMAT_LIMITS));
    }
    let (mut run, system) =
        read_problem(&args.common, &[Format::Maple, Format::Msolve], args.variables.read_options("solve"))?;
    check_flags(args, &system)?;
    let p = system.ring().characteristic();
    if (args.real || args.complex) && !p.is_zero() {
        let advice = "--rational gives the solutions in the prime field";
        return Err(Failure::bad_input(format!("real and complex solutions need characteristic 0, not {p}; {advice}")));
    }
    let polynomials =
        if format == Format::Msolve { msolve::polynomials_to_solve(&system)? } else { system.polynomials().to_vec() };
    let options = solve_options(args);
    if let Some(numbers) = args.compute_images.clone() {
        let images = progress::with_bar(run.context(), |context| {
            bivsolve::compute_images(context, &polynomials, &options, numbers)
        })?;
        let mut document = Document::new(&mut run);
        document.push(images.to_bytes());
        return document.write(args.common.output.as_deref());
    }
    let solution = progress::with_bar(run.context(), |context| match &args.combine_images {
        Some(files) => solve_from_images(context, &polynomials, &options, files),
        None => Ok(bivsolve::solve(context, &polynomials, &options)?),
    })?;
    let report = report(&mut run, solution, args)?;
    let written = write_report(&mut run, &system, &report, args);
    // The process ends next, and freeing each coefficient would noticeably lengthen a short run.
    std::mem::forget((system, report));
    written
}

fn write_report(run: &mut Run, system: &System, report: &SolveReport, args: &SolveArgs) -> Result<(), Failure> {
    let (format, path) = (args.common.format, args.common.output.as_deref());
    let has_no_section_flag = report.with_rur && !args.rur && args.first.is_none();
    let document = match format {
        Format::Json => return Syntax::Json.write(&SolutionRecord::new(run, report)?, path),
        Format::Msolve => {
            let text = msolve::solution(run.context(), system, report)?;
            let mut document = Document::new(run);
            document.push(text);
            document
        }
        Format::Maple => {
            let mut document = Document::new(run);
            maple::solution(&mut document, report)?;
            document
        }
        Format::Text if has_no_section_flag => {
            let listing = report.solution.listing(run.context())?;
            // A file gets the whole answer, and so does a request for the RUR's irreducible components.
            let needs_rur = args.irreducible || path.is_some() && !listing.as_ref().is_some_and(Listing::is_exact);
            let show_rur = if needs_rur { ShowRur::Always } else { ShowRur::IfUseful };
            let mut document = Document::for_answer(run, system, format);
            text::default_answer(
                TextWriter::new(&mut document, args.common.detail()),
                report,
                listing.as_ref(),
                show_rur,
            )?;
            document
        }
        Format::Text => {
            let mut document = Document::for_answer(run, system, format);
            text::sections(TextWriter::new(&mut document, args.common.detail()), report)?;
            document
        }
    };
    document.write(path)
}

fn solve_options(args: &SolveArgs) -> SolveOptions {
    let triangular =
        if args.monic { Some(TriangularForm::Monic) } else { args.triangular.then_some(TriangularForm::Small) };
    args.variables
        .solve_options()
        .triangular(triangular)
        .irreducible(args.irreducible)
        .sigma(args.sigma)
        .simple(args.simple)
        .first(args.first)
        .conditions(args.conditions)
        .at(&args.at)
        .strategy(args.strategy.into())
        .certify(args.certify)
        .error_bits(args.error_bound.error_bits)
}

fn solve_from_images(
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

/// Finds the points that `args` ask for.
fn report(run: &mut Run, solution: Solution, args: &SolveArgs) -> bivsolve::Result<SolveReport> {
    let mut section = |wanted: bool, find: &dyn Fn(&Context) -> bivsolve::Result<Points>| {
        (wanted && solution.rur().is_some()).then(|| progress::with_bar(run.context(), find)).transpose()
    };
    let real_by_default =
        args.common.format == Format::Msolve && !args.rur && solution.ring().characteristic().is_zero();
    let real = section(args.real || real_by_default, &|context| solution.real(context, args.bits))?;
    let complex = section(args.complex, &|context| solution.complex(context, args.bits))?;
    let rational = section(args.rational, &|context| solution.rational(context))?;
    let other_sections = [args.triangular, args.monic, args.sigma, args.real, args.complex, args.rational];
    Ok(SolveReport {
        solution,
        with_rur: args.rur || !(real_by_default || other_sections.contains(&true)),
        simple: args.simple,
        bits: args.bits,
        real,
        complex,
        rational,
    })
}
