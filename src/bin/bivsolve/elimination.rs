//! The commands `gcd`, `resultant` and `discriminant`.

use bivsolve::{Polynomial, ReadOptions, System};
use clap::Args;
use serde::Serialize;

use crate::algebra::{OverArgs, operands_and_tower, variable_index};
use crate::args::{CommonArgs, Format};
use crate::failure::Failure;
use crate::output::Document;
use crate::problem::read_problem;
use crate::progress;
use crate::record::{Expression, FieldRecord, Syntax};
use crate::run::Run;
use crate::text::TextWriter;

#[derive(Args)]
pub struct GcdArgs {
    /// Also give each polynomial's quotient by the gcd
    #[arg(long)]
    pub cofactors: bool,
    /// Give the gcd of one polynomial's coefficients in this variable
    #[arg(long, value_name = "NAME", conflicts_with = "cofactors")]
    pub content: Option<String>,
    #[command(flatten)]
    pub input: OverArgs,
}

#[derive(Args)]
pub struct ResultantArgs {
    /// The variable to eliminate; by default the last
    #[arg(long, value_name = "NAME")]
    pub of: Option<String>,
    #[command(flatten)]
    pub input: OverArgs,
}

pub fn gcd(GcdArgs { cofactors, content, input: OverArgs { over, common } }: &GcdArgs) -> Result<(), Failure> {
    let (mut run, system) = read_problem(common, &[Format::Maple], ReadOptions::new().command("gcd"))?;
    let count = if content.is_some() { 1 } else { system.polynomials().len().saturating_sub(over.len()).max(2) };
    let (operands, tower) = operands_and_tower(&system, count, over, "gcd")?;
    let variable = content.as_ref().map(|name| variable_index(&system, name)).transpose()?;
    let (gcd, quotients) = progress::with_bar(run.context(), |context| match (operands, variable) {
        ([f], Some(variable)) => Ok((bivsolve::content(context, f, variable, tower)?, Vec::new())),
        ([a, b], _) if !cofactors => Ok((bivsolve::gcd_over(context, a, b, tower)?, Vec::new())),
        _ => bivsolve::cofactors(context, operands, tower),
    })?;
    write_polynomial(&mut run, &system, &gcd, cofactors.then_some(&quotients), common)
}

pub fn resultant(args: &ResultantArgs) -> Result<(), Failure> {
    eliminate(args, "resultant", 2)
}

pub fn discriminant(args: &ResultantArgs) -> Result<(), Failure> {
    eliminate(args, "discriminant", 1)
}

/// The resultant of two operands, or the discriminant of one.
fn eliminate(args: &ResultantArgs, command: &str, count: usize) -> Result<(), Failure> {
    let ResultantArgs { of, input: OverArgs { over, common } } = args;
    let options = ReadOptions::new().command(command).unknowns(of.as_slice());
    let (mut run, system) = read_problem(common, &[Format::Maple], options)?;
    let (operands, tower) = operands_and_tower(&system, count, over, command)?;
    let variable = match of {
        Some(name) => variable_index(&system, name)?,
        None => system.ring().variables().iter().rposition(|name| !over.contains(name)).unwrap_or(0),
    };
    let answer = progress::with_bar(run.context(), |context| match operands {
        [a, b] => bivsolve::resultant_over(context, a, b, variable, tower),
        _ => bivsolve::discriminant(context, &operands[0], variable, tower),
    })?;
    write_polynomial(&mut run, &system, &answer, None, common)
}

#[derive(Serialize)]
struct PolynomialRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<FieldRecord>,
    polynomial: Expression,
    #[serde(skip_serializing_if = "Option::is_none")]
    cofactors: Option<Vec<Expression>>,
}

/// Writes an answer that is a single polynomial, or a gcd with its cofactors.
fn write_polynomial(
    run: &mut Run,
    system: &System,
    answer: &Polynomial,
    cofactors: Option<&[Polynomial]>,
    common: &CommonArgs,
) -> Result<(), Failure> {
    if common.format == Format::Json {
        let cofactors = cofactors.map(|all| Expression::polynomials(run, all)).transpose()?;
        let record = PolynomialRecord {
            field: FieldRecord::new(answer.ring()),
            polynomial: Expression::polynomial(run, answer)?,
            cofactors,
        };
        return Syntax::Json.write(&record, common.output.as_deref());
    }
    let mut document = Document::for_answer(run, system, common.format);
    if common.format == Format::Maple {
        document.push_polynomial(answer)?;
        for cofactor in cofactors.into_iter().flatten() {
            document.push(", ");
            document.push_polynomial(cofactor)?;
        }
        document.push(":\n");
    } else {
        let mut writer = TextWriter::new(&mut document, common.detail());
        writer.line("", answer, "")?;
        cofactors.into_iter().flatten().try_for_each(|cofactor| writer.line("  cofactor ", cofactor, ""))?;
        writer.finish();
    }
    document.write(common.output.as_deref())
}
