//! The `minpoly` and `reorder` commands.

use bivsolve::{Polynomial, ReorderOptions, SolveOptions};

use crate::args::{Format, MinpolyArgs, ReorderArgs};
use crate::failure::Failure;
use crate::output::{Document, Written};
use crate::syntax::Syntax;
use crate::text::Writer;
use crate::{progress, start};

/// The last keys of a record.
fn close(syntax: &Syntax, error_bits: u32) -> String {
    let [certainty, bits] = ["certainty", "error_bits"].map(|key| syntax.key(key));
    format!(",\n {certainty}\"probable\", {bits}{error_bits}{}{}", syntax.close, syntax.end)
}

pub fn minpoly(args: &MinpolyArgs) -> Written {
    let (mut run, system) = start(&args.common, &[Format::Maple])?;
    let of =
        Polynomial::parse(run.context(), system.ring(), &args.of).map_err(|error| Failure::in_input("--of", error))?;
    let options = SolveOptions::new().parameters(&args.params).simple(args.simple).error_bits(args.error_bits);
    let found =
        progress::shown(run.context(), |own| bivsolve::minimal_polynomial(own, system.polynomials(), &of, &options))?;
    let mut document = Document::new(&mut run);
    if let Some(syntax) = args.common.format.syntax() {
        let variable = syntax.name(&found.ring().variables()[args.params.len()]);
        document.push(format!("{}{}{variable}, {}", syntax.open, syntax.key("variable"), syntax.key("polynomial")));
        syntax.polynomial(&mut document, &found)?;
        document.push(close(&syntax, args.error_bits));
    } else {
        let mut writer = Writer::new(&mut document, args.common.is_brief());
        writer.line("", &found, "")?;
        writer.finish();
    }
    document.write(args.common.output.as_deref())
}

pub fn reorder(args: &ReorderArgs) -> Written {
    let (mut run, system) = start(&args.common, &[Format::Maple])?;
    let options = ReorderOptions::new().first(args.first).fibre(args.fibre).error_bits(args.error_bits);
    let chain =
        progress::shown(run.context(), |own| bivsolve::reorder(own, system.polynomials(), &args.order, &options))?;
    let mut document = Document::new(&mut run);
    if let Some(syntax) = args.common.format.syntax() {
        document.push(format!(
            "{}{}{}, {}",
            syntax.open,
            syntax.key("free"),
            syntax.names(&chain.free),
            syntax.key("chain")
        ));
        syntax.polynomials(&mut document, &chain.polynomials, "\n  ")?;
        document.push(close(&syntax, args.error_bits));
    } else {
        let mut writer = Writer::new(&mut document, args.common.is_brief());
        let free = if chain.free.is_empty() { "none".to_owned() } else { chain.free.join(", ") };
        writer.say(format!("Free variables: {free}.\n"));
        chain.polynomials.iter().try_for_each(|f| writer.line("  ", f, " = 0"))?;
        writer.finish();
    }
    document.write(args.common.output.as_deref())
}
