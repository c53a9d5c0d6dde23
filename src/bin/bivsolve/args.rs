//! The arguments that commands share.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Duration;

use bivsolve::{Composition, Integer, ReadOptions, SolveOptions};
use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct ErrorBitsArgs {
    /// A result that is not proved is wrong with probability at most 2^-N
    #[arg(long, value_name = "N", default_value_t = 64, value_parser = clap::value_parser!(u32).range(1..=4096))]
    pub error_bits: u32,
}

/// Which variables are the unknowns.
#[derive(Args)]
pub struct VariableArgs {
    /// Solve generically, with these variables as parameters
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub params: Vec<String>,
    /// Solve for these unknowns, with every other variable as a parameter
    #[arg(long = "for", value_name = "NAMES", value_delimiter = ',')]
    pub unknowns: Vec<String>,
}

impl VariableArgs {
    pub fn read_options(&self, command: &str) -> ReadOptions {
        ReadOptions::new().command(command).parameters(&self.params).unknowns(&self.unknowns)
    }

    pub fn solve_options(&self) -> SolveOptions {
        SolveOptions::new().parameters(&self.params).unknowns(&self.unknowns)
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

#[derive(Clone, Copy, ValueEnum)]
pub enum CompositionName {
    Auto,
    BrentKung,
    KedlayaUmans,
}

impl From<CompositionName> for Composition {
    fn from(name: CompositionName) -> Self {
        match name {
            CompositionName::Auto => Self::Auto,
            CompositionName::BrentKung => Self::BrentKung,
            CompositionName::KedlayaUmans => Self::KedlayaUmans,
        }
    }
}

#[derive(Args)]
pub struct CommonArgs {
    /// Equations separated by commas, a file in msolve's format, or lines of a worksheet; `-` is standard input
    #[arg(required_unless_present = "expression")]
    pub file: Option<PathBuf>,
    /// The input itself, in place of a file; several are joined by commas
    #[arg(short, long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    pub expression: Vec<String>,
    /// The characteristic, for input that declares none: 0 or a prime
    #[arg(long = "char", value_name = "P")]
    pub characteristic: Option<Integer>,
    /// In place of the answer, print the problem as it was understood
    #[arg(long)]
    pub echo: bool,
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
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,
    /// Refuse work that would need more memory, such as 500M or 4G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub max_memory: Option<u64>,
    /// The algorithm for modular composition, in lifting and in factoring; all give the same answer
    #[arg(long, value_enum, default_value_t = CompositionName::Auto)]
    pub composition: CompositionName,
}

/// How much of a long polynomial or list the text format shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Full,
    Summary,
}

impl CommonArgs {
    /// Output is summarised only on a terminal.
    pub fn detail(&self) -> Detail {
        if self.output.is_none() && std::io::stdout().is_terminal() { Detail::Summary } else { Detail::Full }
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let positive = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0).ok_or("expected a positive number")?;
    Ok(Duration::try_from_secs_f64(positive).unwrap_or(Duration::MAX))
}

/// A number of bytes. K, KB and KiB all mean 1024.
fn parse_size(text: &str) -> Result<u64, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"].iter().position(|&u| u == unit.trim_end_matches('B').trim_end_matches('I'));
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => Ok((number * 1024f64.powi(power as i32)) as u64),
        _ => Err("expected a positive number, then perhaps K, M, G or T"),
    }
}
