//! The `bivsolve` program: a thin skin over the library.

mod algebra;
mod args;
mod failure;
mod input;
mod json;
mod output;
mod progress;
mod report;
mod text;

use std::process::ExitCode;
use std::time::Instant;

use args::{Cli, Command, Common, PlotArgs, SolveArgs};
use bivsolve::{Context, SolveOptions, System, TriangularForm};
use clap::Parser;
use failure::Failure;
use output::Document;
use report::Report;

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Solve(args) => solve(&args),
        Command::Plot(args) => plot(&args),
        Command::Factor(args) => algebra::factor(&args),
        Command::Roots(common) => algebra::roots(&common),
        Command::Gcd(common) => algebra::gcd(&common),
        Command::Resultant(args) => algebra::resultant(&args),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

/// The context of a whole run, whose calls share one time limit.
struct Run {
    context: Context,
    deadline: Option<Instant>,
}

impl Run {
    fn new(common: &Common) -> Self {
        let mut context = Context::new();
        context.set_seed(common.seed).set_threads(common.threads).set_memory_limit(common.max_memory);
        progress::cancel_on_interrupt(context.monitor());
        Self { context, deadline: common.timeout.and_then(|limit| Instant::now().checked_add(limit)) }
    }

    /// The context, with the time that is left.
    fn context(&mut self) -> &mut Context {
        self.context.set_time_limit(self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())))
    }
}

/// Reads the input, once it is clear that the output can be written.
fn start(common: &Common) -> Result<(Run, System), Failure> {
    let (name, source) = input::read(common)?;
    output::check_destination(common.output.as_deref())?;
    let mut run = Run::new(common);
    let system = System::parse(run.context(), &source).map_err(|error| Failure::in_input(&name, error))?;
    Ok((run, system))
}

fn plot(args: &PlotArgs) -> Result<(), Failure> {
    let (mut run, system) = start(&args.common)?;
    let options = args.window.clone().unwrap_or_default();
    let svg = progress::shown(run.context(), |context| bivsolve::plot(context, system.polynomials(), &options))?;
    let mut document = Document::new(&mut run);
    document.push(if args.common.json { json::picture(&svg) } else { svg });
    document.write(args.common.output.as_deref())
}

fn solve(args: &SolveArgs) -> Result<(), Failure> {
    let (mut run, system) = start(&args.common)?;
    let p = system.ring().characteristic();
    if (args.real || args.complex) && !p.is_zero() {
        let advice = "--rational gives the solutions in the prime field";
        return Err(Failure::bad_input(format!("real and complex solutions need characteristic 0, not {p}; {advice}")));
    }
    let triangular =
        if args.monic { Some(TriangularForm::Monic) } else { args.triangular.then_some(TriangularForm::Small) };
    let options = SolveOptions::new()
        .triangular(triangular)
        .irreducible(args.irreducible)
        .sigma(args.sigma)
        .simple(args.simple)
        .strategy(args.strategy.into())
        .certify(args.certify)
        .error_bits(args.error_bits);
    let solution = progress::shown(run.context(), |context| bivsolve::solve(context, system.polynomials(), &options))?;

    let report = Report::new(solution, args, |find| progress::shown(run.context(), find))?;

    let mut document = Document::new(&mut run);
    if args.common.json {
        json::solution(&mut document, &report)?;
    } else {
        text::solution(&mut document, &report, args.common.is_brief())?;
    }
    let written = document.write(args.common.output.as_deref());
    // The process ends next, and freeing each coefficient would take a share of a short run.
    std::mem::forget((system, report));
    written
}
