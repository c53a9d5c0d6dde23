//! Hidden commands that this version cannot answer. Each checks its input, and then says what to use instead.

use bivsolve::{Error, ReadOptions};

use crate::algebra::ResultantArgs;
use crate::failure::Failure;
use crate::problem::read_problem;

pub fn unsupported(cause: &str) -> Failure {
    Error::Unsupported(cause.to_owned()).into()
}

pub fn discriminant(args: &ResultantArgs) -> Result<(), Failure> {
    read_problem(&args.common, &[], ReadOptions::new().command("discriminant").unknowns(args.of.as_slice()))?;
    Err(unsupported("discriminants are not given: take the `resultant` of the polynomial and its derivative"))
}
