//! The `solve` command.

use std::ops::Range;
use std::path::PathBuf;

use bivsolve::{
    Combined, Context, Images, Listing, Points, Polynomial, PolynomialRing, Rational, Solution, SolveOptions, Strategy,
    System, TriangularForm,
};
use clap::{Args, ValueEnum};

use crate::args::{CommonArgs, Detail, ErrorBitsArgs, Format, VariableArgs};
use crate::components;
use crate::failure::Failure;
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
    /// Give the solutions with coordinates in the coefficient field, exactly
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
    /// Give the irreducible components, in any dimension; the other sections then describe the isolated points
    #[arg(long)]
    pub components: bool,
    /// Say on which components this polynomial vanishes; may be repeated
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true, requires = "components")]
    pub vanishes: Vec<String>,
    /// Solve over the field where the input's last polynomials define these variables, in this order
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub over: Vec<String>,
    /// For boxes over a number field: the generator is the root nearest to this value, such as a=1.4 or a=-0.5+0.9i
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = parse_complex_value)]
    pub embedding: Vec<(String, [Rational; 2])>,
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

/// A name, and a polynomial in the variables `names`.
fn named_polynomial(text: &str, names: &[&str]) -> Option<(String, Polynomial)> {
    let (name, value) = text.split_once('=')?;
    Some((
        name.trim().to_owned(),
        Polynomial::parse(&Context::new(), &PolynomialRing::new(names, 0).ok()?, value).ok()?,
    ))
}

fn parse_value(text: &str) -> Result<(String, Rational), &'static str> {
    let value = named_polynomial(text, &[]).and_then(|(name, value)| Some((name, value.as_constant()?)));
    value.ok_or("expected a name and a rational number, such as a=2/3")
}

fn parse_complex_value(text: &str) -> Result<(String, [Rational; 2]), &'static str> {
    let linear =
        named_polynomial(text, &["i", "I"]).filter(|(_, f)| f.terms().all(|(e, _)| e[0] <= 1 && e[1] <= 1 - e[0]));
    let part = |f: &Polynomial, degree| f.terms().filter(|(e, _)| e[0] + e[1] == degree).map(|(_, c)| c).sum();
    linear
        .map(|(name, f)| (name, [part(&f, 0), part(&f, 1)]))
        .ok_or("expected a name and a number, such as a=-0.5+0.9i")
}

const MSOLVE_FORMAT_LIMITS: &str =
    "msolve's format holds only --real and --rur, for equations over a prime field without parameters";

/// Refuses flags that do not apply to the problem. Parameters come from the flags, or from the input itself.
fn check_flags(args: &SolveArgs, system: &System) -> Result<(), Failure> {
    let mut parameters = [&args.variables.params[..], system.ring().parameters()].concat();
    parameters.retain(|name| !args.over.contains(name) && args.at.iter().all(|(assigned, _)| assigned != name));
    let is_plain =
        args.over.is_empty() && system.ring().generators().is_empty() && system.ring().constraints().is_empty();
    let without_parameters_only =
        [("real", args.real), ("complex", args.complex), ("rational", args.rational), ("sigma", args.sigma)];
    match without_parameters_only.into_iter().find(|&(_, is_given)| is_given) {
        _ if args.common.format == Format::Msolve && !is_plain => Err(Failure::usage(MSOLVE_FORMAT_LIMITS)),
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
    let beyond_msolve = [args.triangular, args.monic, args.complex, args.rational, args.sigma, args.components];
    if format == Format::Msolve && beyond_msolve.contains(&true) {
        return Err(Failure::usage(MSOLVE_FORMAT_LIMITS));
    }
    let (mut run, system) =
        read_problem(&args.common, &[Format::Maple, Format::Msolve], args.variables.read_options("solve"))?;
    check_flags(args, &system)?;
    let p = system.ring().characteristic();
    if (args.real || args.complex) && !p.is_zero() {
        let advice = "--rational gives the solutions in the coefficient field";
        return Err(Failure::bad_input(format!("real and complex solutions need characteristic 0, not {p}; {advice}")));
    }
    let polynomials =
        if format == Format::Msolve { msolve::polynomials_to_solve(&system)? } else { system.polynomials().to_vec() };
    let parse = |text: &String| {
        Polynomial::parse(run.context(), system.ring(), text).map_err(|error| Failure::in_input("--vanishes", error))
    };
    let (options, tested) = (solve_options(args), args.vanishes.iter().map(parse).collect::<Result<Vec<_>, _>>()?);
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
    let report = report(&mut run, solution, args, &tested)?;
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
            let components = components::records(run, report)?;
            let mut document = Document::new(run);
            maple::solution(&mut document, report, components.as_deref())?;
            document
        }
        Format::Text if has_no_section_flag => {
            let listing = report.solution.listing(run.context())?;
            // A file gets the whole answer, and so does a request for the RUR's irreducible components.
            let needs_rur = args.irreducible || path.is_some() && !listing.as_ref().is_some_and(Listing::is_exact);
            let show_rur = if needs_rur { ShowRur::Always } else { ShowRur::IfUseful };
            let mut document = heading(run, system, report, args.common.detail())?;
            text::default_answer(
                TextWriter::new(&mut document, args.common.detail()),
                report,
                listing.as_ref(),
                show_rur,
            )?;
            document
        }
        Format::Text => {
            let mut document = heading(run, system, report, args.common.detail())?;
            text::sections(TextWriter::new(&mut document, args.common.detail()), report)?;
            document
        }
    };
    document.write(path)
}

/// The notes on how the input was read, what else the answer leaves out, and any components.
fn heading<'a>(
    run: &'a mut Run,
    system: &System,
    report: &SolveReport,
    detail: Detail,
) -> Result<Document<'a>, Failure> {
    let (solution, components) = (&report.solution, components::texts(run, report)?);
    let mut document = Document::for_answer(run, system, Format::Text);
    let is_new = |item: &&String| system.notes().iter().all(|note| !note.contains(&**item));
    let further: Vec<&str> = solution.not_applied().iter().filter(is_new).map(String::as_str).collect();
    if !further.is_empty() {
        document.push(format!("Not applied: {}.\n", further.join("; ")));
    }
    if !components.is_empty() {
        let (title, mut writer) =
            (text::counted(components.len(), "irreducible component"), TextWriter::new(&mut document, detail));
        writer.push(format!("{title} over {}:\n", solution.field().field_name()));
        for [title, description, verdicts] in components {
            writer.text_line(&title, description);
            writer.push(verdicts);
        }
        writer.finish();
    }
    Ok(document)
}

fn solve_options(args: &SolveArgs) -> SolveOptions {
    let triangular =
        if args.monic { Some(TriangularForm::Monic) } else { args.triangular.then_some(TriangularForm::Small) };
    args.variables
        .solve_options()
        .triangular(triangular)
        .irreducible(args.irreducible)
        .components(args.components)
        .sigma(args.sigma)
        .simple(args.simple)
        .first(args.first)
        .conditions(args.conditions)
        .at(&args.at)
        .over(&args.over)
        .embedding(&args.embedding)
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

/// Finds the points that `args` ask for, and the components on which the `tested` polynomials vanish.
fn report(run: &mut Run, solution: Solution, args: &SolveArgs, tested: &[Polynomial]) -> bivsolve::Result<SolveReport> {
    let mut section = |wanted: bool, find: &dyn Fn(&Context) -> bivsolve::Result<Points>| {
        (wanted && solution.rur().is_some()).then(|| progress::with_bar(run.context(), find)).transpose()
    };
    let real_by_default =
        args.common.format == Format::Msolve && !args.rur && solution.ring().characteristic().is_zero();
    let real = section(args.real || real_by_default || solution.asks_for_real(), &|context| {
        solution.real(context, args.bits)
    })?;
    let complex = section(args.complex, &|context| solution.complex(context, args.bits))?;
    let rational = section(args.rational, &|context| solution.rational(context))?;
    let other_sections = [args.triangular, args.monic, args.sigma, args.real, args.complex, args.rational];
    let mut vanishes = Vec::new();
    for component in solution.components().unwrap_or_default() {
        let verdict = |(text, f): (&String, _)| Ok((text.clone(), component.equations().contains(run.context(), f)?));
        vanishes.push(args.vanishes.iter().zip(tested).map(verdict).collect::<bivsolve::Result<_>>()?);
    }
    Ok(SolveReport {
        solution,
        vanishes,
        with_rur: args.rur || !(real_by_default || other_sections.contains(&true)),
        simple: args.simple,
        bits: args.bits,
        real,
        complex,
        rational,
    })
}
