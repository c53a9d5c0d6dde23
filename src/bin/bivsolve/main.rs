//! The `bivsolve` program: it parses the arguments, calls the library and prints the result.
#![deny(unsafe_code)]

mod algebra;
mod allocator;
mod args;
mod components;
mod elimination;
mod failure;
mod groebner;
mod input;
mod json;
mod maple;
mod modulo;
mod msolve;
mod output;
mod parametric;
mod plot;
mod problem;
mod progress;
mod record;
mod report;
mod run;
mod solve;
mod split;
mod text;
mod topology;
mod watchdog;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Exact solving and factoring of polynomials.
#[derive(Parser)]
#[command(version, after_help = "Example:\n  bivsolve solve -e 'x^2 + y^2 = 4, y = x + 1'")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find all solutions of a system, with their multiplicities
    Solve(solve::SolveArgs),
    /// Give the minimal polynomial of an unknown, or of a polynomial, at the solutions of a system
    Minpoly(parametric::MinpolyArgs),
    /// Change the order of the variables of a regular chain, as to implicitize a curve or a surface
    Reorder(parametric::ReorderArgs),
    /// Give a certified graph with the shape of real plane curves, and the regions between them
    Topology(args::CommonArgs),
    /// Draw two plane curves and their real solutions as SVG
    Plot(plot::PlotArgs),
    /// Factor a polynomial
    Factor(algebra::FactorArgs),
    /// Find the splitting field of a polynomial, with all its roots
    Split(split::SplitArgs),
    /// Find the roots in the base field, or in an extension, of a polynomial in one variable
    Roots(algebra::OverArgs),
    /// Compute modulo triangular sets, which zero divisors split
    Modulo(modulo::ModuloArgs),
    /// Give the greatest common divisor of two or more polynomials
    Gcd(elimination::GcdArgs),
    /// Give the resultant of two polynomials
    Resultant(elimination::ResultantArgs),
    /// Give the discriminant of a polynomial
    Discriminant(elimination::ResultantArgs),
    /// Give a reduced Gröbner basis, with the dimension and the Hilbert series, or eliminate variables
    Groebner(groebner::GroebnerArgs),
}

fn main() -> ExitCode {
    allocator::install();
    let result = match Cli::parse().command {
        Command::Solve(args) => solve::run(&args),
        Command::Minpoly(args) => parametric::minpoly(&args),
        Command::Reorder(args) => parametric::reorder(&args),
        Command::Topology(args) => topology::run(&args),
        Command::Plot(args) => plot::run(&args),
        Command::Factor(args) => algebra::factor(&args),
        Command::Modulo(args) => modulo::run(&args),
        Command::Split(args) => split::run(&args),
        Command::Roots(args) => algebra::roots(&args),
        Command::Gcd(args) => elimination::gcd(&args),
        Command::Resultant(args) => elimination::resultant(&args),
        Command::Groebner(args) => groebner::run(&args),
        Command::Discriminant(args) => elimination::discriminant(&args),
    };
    *watchdog::stage() = watchdog::Stage::Finished;
    result.map_or_else(|failure| failure.report().into(), |()| ExitCode::SUCCESS)
}
