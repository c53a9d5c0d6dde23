//! The command line's grammar.

use std::io::IsTerminal;
use std::ops::Range;
use std::path::PathBuf;
use std::time::Duration;

use bivsolve::{Context, FactorMethod, PlotOptions, Polynomial, Strategy, System};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::modulo::OperationName;

/// Exact solving and factoring of polynomials.
#[derive(Parser)]
#[command(version, after_help = "Example:\n  bivsolve solve -e 'y^2 = x^3, y = x' --rur --triangular")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find all solutions of a system, with their multiplicities
    Solve(SolveArgs),
    /// Give the minimal polynomial of an unknown, or of a polynomial, at the solutions of a system
    Minpoly(MinpolyArgs),
    /// Change the order of the variables of a regular chain, as to implicitize a curve or a surface
    Reorder(ReorderArgs),
    /// Draw two plane curves and their real solutions as SVG
    Plot(PlotArgs),
    /// Factor a polynomial in one or two variables
    Factor(FactorArgs),
    /// Find the splitting field of a polynomial, with all its roots
    Split(SplitArgs),
    /// Find the roots in the base field, or in an extension, of a polynomial in one variable
    Roots(OverArgs),
    /// Compute modulo triangular sets, which zero divisors split
    Modulo(ModuloArgs),
    /// Give the greatest common divisor of two polynomials
    Gcd(OverArgs),
    /// Give the resultant of two polynomials
    Resultant(ResultantArgs),
}

#[derive(Args)]
pub struct SolveArgs {
    /// Give the rational univariate representation (the default)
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
    /// Solve generically, with these variables as parameters
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    #[arg(conflicts_with_all = ["real", "complex", "rational", "irreducible", "sigma"])]
    pub params: Vec<String>,
    /// With parameters, give only the first K polynomials of each triangular set
    #[arg(long, value_name = "K", requires = "params", conflicts_with = "rur")]
    pub first: Option<usize>,
    /// How to compute over the rationals, or in the parameters
    #[arg(long, value_enum, default_value_t = StrategyName::Auto)]
    pub strategy: StrategyName,
    /// Prove the result even where that takes time
    #[arg(long)]
    pub certify: bool,
    /// A result that is not proved is wrong with probability at most 2^-N
    #[arg(long, value_name = "N", default_value_t = 64, value_parser = clap::value_parser!(u32).range(1..=4096))]
    pub error_bits: u32,
    /// In place of solving, write the images modulo the primes with these numbers, for --combine-images
    #[arg(long, value_name = "FIRST..END", value_parser = numbers, requires = "output")]
    pub compute_images: Option<Range<u64>>,
    /// Solve from these files of images, or say how many more are needed
    #[arg(long, value_name = "FILE", num_args = 0.., conflicts_with = "compute_images")]
    pub combine_images: Option<Vec<PathBuf>>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct MinpolyArgs {
    /// An unknown, or a polynomial in the variables
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub of: String,
    /// The variables that are parameters
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub params: Vec<String>,
    /// Keep only the solutions of multiplicity 1
    #[arg(long)]
    pub simple: bool,
    /// The result is wrong with probability at most 2^-N
    #[arg(long, value_name = "N", default_value_t = 64, value_parser = clap::value_parser!(u32).range(1..=4096))]
    pub error_bits: u32,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct ReorderArgs {
    /// All the variables, from the least up
    #[arg(long, value_name = "NAMES", value_delimiter = ',', required = true)]
    pub order: Vec<String>,
    /// Give only the chain's first K polynomials
    #[arg(long, value_name = "K")]
    pub first: Option<usize>,
    /// Give a lifting fibre: values of the free variables, and the chain there
    #[arg(long)]
    pub fibre: bool,
    /// The result is wrong with probability at most 2^-N
    #[arg(long, value_name = "N", default_value_t = 64, value_parser = clap::value_parser!(u32).range(1..=4096))]
    pub error_bits: u32,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct PlotArgs {
    /// The ranges to show, as four exact numbers; by default, all real solutions are shown
    #[arg(long, value_name = "XMIN,XMAX,YMIN,YMAX", value_parser = window, allow_hyphen_values = true)]
    pub window: Option<PlotOptions>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct OverArgs {
    /// Work in the field where the input's last polynomials define these variables, in this order
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub over: Vec<String>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct FactorArgs {
    /// Give only the squarefree decomposition
    #[arg(long, conflicts_with = "over")]
    pub squarefree: bool,
    /// How to factor over a number field
    #[arg(long, value_enum, default_value_t = MethodName::Auto)]
    pub method: MethodName,
    #[command(flatten)]
    pub input: OverArgs,
}

#[derive(Args)]
pub struct ModuloArgs {
    #[arg(value_enum)]
    pub operation: OperationName,
    /// How many of the input's first polynomials are operands; the rest are the sets
    #[arg(long, value_name = "N")]
    pub operands: Option<usize>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct SplitArgs {
    /// Also give a primitive element, its minimal polynomial, and the roots in terms of it
    #[arg(long)]
    pub primitive: bool,
    /// Give up once the degree is known to pass this
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub max_degree: Option<u64>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MethodName {
    Auto,
    Lattice,
    Trager,
}

impl From<MethodName> for FactorMethod {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Lattice => Self::Lattice,
            MethodName::Trager => Self::Trager,
        }
    }
}

#[derive(Args)]
pub struct ResultantArgs {
    /// The variable to eliminate; by default the last
    #[arg(long, value_name = "NAME")]
    pub of: Option<String>,
    #[command(flatten)]
    pub common: Common,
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// For a person
    Text,
    Json,
    /// One expression for Maple's `read`
    Maple,
    /// msolve's output, for `solve`: --real is its -P 0 and the default, --rur its -P 2, and both its -P 1
    Msolve,
}

#[derive(Args)]
pub struct Common {
    /// The variables, the characteristic, then polynomials separated by commas; `-` is standard input
    #[arg(required_unless_present = "expression")]
    pub file: Option<PathBuf>,
    /// The input itself, in place of a file; several are joined by commas
    #[arg(short, long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    pub expression: Vec<String>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text, default_value_if("json", "true", "json"))]
    pub format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Write to this file, which is replaced only once the answer is complete
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The most threads to use; 0 is one for each core
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub threads: usize,
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Give up after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Refuse work that would need more memory, such as 500M or 4G
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    pub max_memory: Option<u64>,
}

impl Common {
    /// Whether the output goes to a terminal, where long parts are summarised.
    pub fn is_brief(&self) -> bool {
        self.output.is_none() && std::io::stdout().is_terminal()
    }
}

fn window(text: &str) -> Result<PlotOptions, &'static str> {
    let ends: Option<Vec<_>> = System::parse(&Context::new(), text)
        .ok()
        .and_then(|ends| ends.polynomials().iter().map(Polynomial::as_constant).collect());
    let [a, b, c, d] =
        ends.and_then(|ends| ends.try_into().ok()).ok_or("expected four numbers, such as -2,2,-1/2,1.5")?;
    Ok(PlotOptions::new().window([a, b], [c, d]))
}

fn numbers(text: &str) -> Result<Range<u64>, &'static str> {
    let range = text.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
    range.filter(|range| range.start <= range.end).ok_or("expected a range such as 0..100, which leaves out its end")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let positive = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0).ok_or("expected a positive number")?;
    Ok(Duration::try_from_secs_f64(positive).unwrap_or(Duration::MAX))
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"].iter().position(|&u| u == unit.trim_end_matches('B').trim_end_matches('I'));
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => Ok((number * 1024f64.powi(power as i32)) as u64),
        _ => Err("expected a positive number, then perhaps K, M, G or T"),
    }
}
