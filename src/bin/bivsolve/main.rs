//! The `bivsolve` program: a thin skin over the library.
#![deny(unsafe_code)]

mod algebra;
mod allocator;
mod args;
mod failure;
mod input;
mod json;
mod maple;
mod modulo;
mod msolve;
mod output;
mod parametric;
mod progress;
mod report;
mod solve;
mod split;
mod stop;
mod syntax;
mod text;

use std::process::ExitCode;
use std::time::Instant;

use args::{Cli, Command, Common, Format, PlotArgs};
use bivsolve::{Context, System};
use clap::Parser;
use failure::Failure;
use output::Document;

fn main() -> ExitCode {
    allocator::install();
    let result = match Cli::parse().command {
        Command::Solve(args) => solve::run(&args),
        Command::Minpoly(args) => parametric::minpoly(&args),
        Command::Reorder(args) => parametric::reorder(&args),
        Command::Plot(args) => plot(&args),
        Command::Factor(args) => algebra::factor(&args),
        Command::Modulo(args) => modulo::run(&args),
        Command::Split(args) => split::run(&args),
        Command::Roots(args) => algebra::roots(&args),
        Command::Gcd(args) => algebra::gcd(&args),
        Command::Resultant(args) => algebra::resultant(&args),
    };
    *stop::stage() = stop::Stage::Finished;
    result.map_or_else(|failure| failure.report().into(), |()| ExitCode::SUCCESS)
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
        stop::arm(context.monitor(), common.timeout);
        Self { context, deadline: common.timeout.and_then(|limit| Instant::now().checked_add(limit)) }
    }

    /// The context, with the time that is left.
    fn context(&mut self) -> &mut Context {
        self.context.set_time_limit(self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())))
    }
}

/// Reads the input, once it is clear that the output can be written. The command has text, JSON and `formats`.
fn start(common: &Common, formats: &[Format]) -> Result<(Run, System), Failure> {
    if !matches!(common.format, Format::Text | Format::Json) && !formats.contains(&common.format) {
        return Err(Failure::usage("this command does not write that format"));
    }
    output::check_destination(common.output.as_deref())?;
    let mut run = Run::new(common);
    let (name, source) = input::read(common)?;
    let system = System::parse(run.context(), &source).map_err(|error| Failure::in_input(&name, error))?;
    if common.format == Format::Maple {
        maple::check_names(system.ring())?;
    }
    Ok((run, system))
}

fn plot(args: &PlotArgs) -> Result<(), Failure> {
    let (mut run, system) = start(&args.common, &[])?;
    let options = args.window.clone().unwrap_or_default();
    let svg = progress::shown(run.context(), |context| bivsolve::plot(context, system.polynomials(), &options))?;
    let mut document = Document::new(&mut run);
    document.push(if args.common.format == Format::Json { json::picture(&svg) } else { svg });
    document.write(args.common.output.as_deref())
}
