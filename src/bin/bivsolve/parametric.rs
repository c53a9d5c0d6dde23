//! The `minpoly` and `reorder` commands.

use bivsolve::{Polynomial, ReadOptions, ReorderOptions};
use clap::Args;
use serde::Serialize;

use crate::args::{CommonArgs, ErrorBitsArgs, Format, VariableArgs};
use crate::failure::Failure;
use crate::output::Document;
use crate::problem::read_problem;
use crate::progress;
use crate::record::{CertaintyKeys, Expression, Syntax};
use crate::solve::StrategyName;
use crate::text::TextWriter;

#[derive(Args)]
pub struct MinpolyArgs {
    /// An unknown, or a polynomial in the variables
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub of: String,
    #[command(flatten)]
    pub variables: VariableArgs,
    /// Keep only the solutions of multiplicity 1
    #[arg(long)]
    pub simple: bool,
    /// Whether to interpolate in the parameters, or to lift in power series
    #[arg(long, value_enum, default_value_t = StrategyName::Auto)]
    pub strategy: StrategyName,
    #[command(flatten)]
    pub error_bound: ErrorBitsArgs,
    #[command(flatten)]
    pub common: CommonArgs,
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
    /// Whether to solve in the new order directly, or to lift a fibre across from the old one
    #[arg(long, value_enum, default_value_t = StrategyName::Auto)]
    pub strategy: StrategyName,
    #[command(flatten)]
    pub error_bound: ErrorBitsArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Serialize)]
struct MinpolyRecord {
    variable: Expression,
    polynomial: Expression,
    #[serde(flatten)]
    certainty: CertaintyKeys,
}

#[derive(Serialize)]
struct ChainRecord {
    free: Vec<Expression>,
    chain: Vec<Expression>,
    #[serde(flatten)]
    certainty: CertaintyKeys,
}

pub fn minpoly(args: &MinpolyArgs) -> Result<(), Failure> {
    let (mut run, system) = read_problem(&args.common, &[Format::Maple], args.variables.read_options("minpoly"))?;
    let of =
        Polynomial::parse(run.context(), system.ring(), &args.of).map_err(|error| Failure::in_input("--of", error))?;
    let options = args
        .variables
        .solve_options()
        .simple(args.simple)
        .strategy(args.strategy.into())
        .error_bits(args.error_bound.error_bits);
    let minimal = progress::with_bar(run.context(), |context| {
        bivsolve::minimal_polynomial(context, system.polynomials(), &of, &options)
    })?;
    if let Some(syntax) = Syntax::of(args.common.format) {
        let names = minimal.ring().variables();
        let record = MinpolyRecord {
            variable: Expression::new(&names[names.len() - 1]),
            polynomial: Expression::polynomial(&mut run, &minimal)?,
            certainty: CertaintyKeys::Probable { error_bits: args.error_bound.error_bits },
        };
        return syntax.write(&record, args.common.output.as_deref());
    }
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    let mut writer = TextWriter::new(&mut document, args.common.detail());
    writer.line("", &minimal, "")?;
    writer.finish();
    document.write(args.common.output.as_deref())
}

pub fn reorder(args: &ReorderArgs) -> Result<(), Failure> {
    let (mut run, system) = read_problem(&args.common, &[Format::Maple], ReadOptions::new().command("reorder"))?;
    let options = ReorderOptions::new()
        .first(args.first)
        .fibre(args.fibre)
        .strategy(args.strategy.into())
        .error_bits(args.error_bound.error_bits);
    let chain = progress::with_bar(run.context(), |context| {
        bivsolve::reorder(context, system.polynomials(), &args.order, &options)
    })?;
    if let Some(syntax) = Syntax::of(args.common.format) {
        let record = ChainRecord {
            free: Expression::names(&chain.free),
            chain: Expression::polynomials(&mut run, &chain.polynomials)?,
            certainty: CertaintyKeys::Probable { error_bits: args.error_bound.error_bits },
        };
        return syntax.write(&record, args.common.output.as_deref());
    }
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    let mut writer = TextWriter::new(&mut document, args.common.detail());
    let free = if chain.free.is_empty() { "none".to_owned() } else { chain.free.join(", ") };
    writer.push(format!("Free variables: {free}.\n"));
    chain.polynomials.iter().try_for_each(|f| writer.line("  ", f, " = 0"))?;
    writer.finish();
    document.write(args.common.output.as_deref())
}
