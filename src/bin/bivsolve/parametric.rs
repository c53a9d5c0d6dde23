//! The `minpoly` and `reorder` commands.

use bivsolve::{Polynomial, ReadOptions, ReorderOptions};
use clap::Args;

use crate::args::{Common, Format, Odds, Roles};
use crate::failure::Failure;
use crate::output::{Document, Written};
use crate::progress;
use crate::start::start;
use crate::syntax::Syntax;
use crate::text::Writer;

#[derive(Args)]
pub struct MinpolyArgs {
    /// An unknown, or a polynomial in the variables
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub of: String,
    #[command(flatten)]
    pub roles: Roles,
    /// Keep only the solutions of multiplicity 1
    #[arg(long)]
    pub simple: bool,
    #[command(flatten)]
    pub odds: Odds,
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
    #[command(flatten)]
    pub odds: Odds,
    #[command(flatten)]
    pub common: Common,
}

/// The last keys of a record.
fn close(syntax: &Syntax, error_bits: u32) -> String {
    let [certainty, bits] = ["certainty", "error_bits"].map(|key| syntax.key(key));
    format!(",\n {certainty}\"probable\", {bits}{error_bits}{}{}", syntax.close, syntax.end)
}

pub fn minpoly(args: &MinpolyArgs) -> Written {
    let (mut run, system) = start(&args.common, &[Format::Maple], args.roles.reading("minpoly"))?;
    let of =
        Polynomial::parse(run.context(), system.ring(), &args.of).map_err(|error| Failure::in_input("--of", error))?;
    let options = args.roles.solving().simple(args.simple).error_bits(args.odds.error_bits);
    let found =
        progress::shown(run.context(), |own| bivsolve::minimal_polynomial(own, system.polynomials(), &of, &options))?;
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    if let Some(syntax) = args.common.format.syntax() {
        let variable = syntax.name(&found.ring().variables()[found.ring().variables().len() - 1]);
        document.push(format!("{}{}{variable}, {}", syntax.open, syntax.key("variable"), syntax.key("polynomial")));
        syntax.polynomial(&mut document, &found)?;
        document.push(close(&syntax, args.odds.error_bits));
    } else {
        let mut writer = Writer::new(&mut document, args.common.is_brief());
        writer.line("", &found, "")?;
        writer.finish();
    }
    document.write(args.common.output.as_deref())
}

pub fn reorder(args: &ReorderArgs) -> Written {
    let (mut run, system) = start(&args.common, &[Format::Maple], ReadOptions::new().command("reorder"))?;
    let options = ReorderOptions::new().first(args.first).fibre(args.fibre).error_bits(args.odds.error_bits);
    let chain =
        progress::shown(run.context(), |own| bivsolve::reorder(own, system.polynomials(), &args.order, &options))?;
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    if let Some(syntax) = args.common.format.syntax() {
        document.push(format!(
            "{}{}{}, {}",
            syntax.open,
            syntax.key("free"),
            syntax.names(&chain.free),
            syntax.key("chain")
        ));
        syntax.polynomials(&mut document, &chain.polynomials, "\n  ")?;
        document.push(close(&syntax, args.odds.error_bits));
    } else {
        let mut writer = Writer::new(&mut document, args.common.is_brief());
        let free = if chain.free.is_empty() { "none".to_owned() } else { chain.free.join(", ") };
        writer.say(format!("Free variables: {free}.\n"));
        chain.polynomials.iter().try_for_each(|f| writer.line("  ", f, " = 0"))?;
        writer.finish();
    }
    document.write(args.common.output.as_deref())
}
