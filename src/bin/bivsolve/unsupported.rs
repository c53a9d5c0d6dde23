//! Hidden commands that this version cannot answer. Each checks its input, and then says what to use instead.

use bivsolve::{Error, ReadOptions};
use clap::Args;

use crate::algebra::ResultantArgs;
use crate::args::CommonArgs;
use crate::failure::Failure;
use crate::problem::read_problem;

#[derive(Args)]
pub struct GroebnerArgs {
    #[arg(long, value_parser = ["grevlex", "lex"])]
    order: Option<String>,
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    eliminate: Vec<String>,
    #[command(flatten)]
    common: CommonArgs,
}

pub fn unsupported(cause: &str) -> Failure {
    Error::Unsupported(cause.to_owned()).into()
}

pub fn groebner(args: &GroebnerArgs) -> Result<(), Failure> {
    read_problem(&args.common, &[], ReadOptions::new().command("groebner"))?;
    Err(unsupported(
        "Gröbner bases are not given: `solve --monic` gives lexicographic bases of finitely many solutions",
    ))
}

pub fn discriminant(args: &ResultantArgs) -> Result<(), Failure> {
    read_problem(&args.common, &[], ReadOptions::new().command("discriminant").unknowns(args.of.as_slice()))?;
    Err(unsupported("discriminants are not given: take the `resultant` of the polynomial and its derivative"))
}
