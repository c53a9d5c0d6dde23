//! Commands and flags whose input is read, and checked, but which this version cannot answer.

use bivsolve::{Error, ReadOptions};
use clap::Args;

use crate::args::Common;
use crate::failure::Failure;
use crate::output::Written;
use crate::start::start;

#[derive(Args)]
pub struct GroebnerArgs {
    #[arg(long, value_parser = ["grevlex", "lex"])]
    order: Option<String>,
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    eliminate: Vec<String>,
    #[command(flatten)]
    common: Common,
}

pub fn unsupported(cause: &str) -> Failure {
    Error::Unsupported(cause.to_owned()).into()
}

pub fn groebner(args: &GroebnerArgs) -> Written {
    start(&args.common, &[], ReadOptions::new().command("groebner"))?;
    Err(unsupported(
        "Gröbner bases are not given: `solve --monic` gives lexicographic bases of finitely many solutions",
    ))
}

pub fn discriminant(args: &crate::algebra::ResultantArgs) -> Written {
    start(&args.common, &[], ReadOptions::new().command("discriminant").unknowns(args.of.as_slice()))?;
    Err(unsupported("discriminants are not given: take the `resultant` of the polynomial and its derivative"))
}
