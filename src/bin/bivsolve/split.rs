//! The `split` command.

use bivsolve::{ReadOptions, SplitOptions, SplittingField};
use clap::Args;

use crate::algebra::exactly;
use crate::args::{Common, Format};
use crate::output::{Document, Written};
use crate::progress;
use crate::start::start;
use crate::syntax::Syntax;
use crate::text::{Writer, counted};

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

pub fn run(args: &SplitArgs) -> Written {
    let (mut run, system) = start(&args.common, &[Format::Maple], ReadOptions::new().command("split"))?;
    let options = SplitOptions::new().max_degree(args.max_degree).primitive(args.primitive);
    let polynomial = &exactly(&system, 1, "split")?[0];
    let field = progress::shown(run.context(), |context| bivsolve::split(context, polynomial, &options))?;
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    match args.common.format.syntax() {
        Some(syntax) => record(&mut document, &field, &syntax)?,
        None => text(Writer::new(&mut document, args.common.is_brief()), &field)?,
    }
    document.write(args.common.output.as_deref())
}

fn record(out: &mut Document, field: &SplittingField, syntax: &Syntax) -> Written {
    let (key, generators) = (|name| syntax.key(name), syntax.names(field.ring().variables()));
    out.push(format!(
        "{}{}{}, {}{generators},\n {}",
        syntax.open,
        key("degree"),
        field.degree(),
        key("generators"),
        key("tower")
    ));
    syntax.polynomials(out, field.tower(), "\n  ")?;
    out.push(format!(",\n {}", key("roots")));
    syntax.polynomials(out, field.roots(), "\n  ")?;
    if let Some(primitive) = field.primitive() {
        let t = syntax.name(&primitive.polynomial.ring().variables()[0]);
        out.push(format!(",\n {}{}{}{t}, {}", key("primitive"), syntax.open, key("variable"), key("form")));
        syntax.polynomial(out, &primitive.form)?;
        out.push(format!(", {}", key("polynomial")));
        syntax.polynomial(out, &primitive.polynomial)?;
        out.push(format!(", {}", key("numerators")));
        syntax.polynomials(out, &primitive.numerators, "\n  ")?;
        out.push(syntax.close);
    }
    out.push(format!("{}{}", syntax.close, syntax.end));
    Ok(())
}

fn text(mut writer: Writer, field: &SplittingField) -> Written {
    writer.say(format!("Degree {}, with {}.\n", field.degree(), counted(field.tower().len(), "generator")));
    field.tower().iter().try_for_each(|h| writer.line("  ", h, " = 0"))?;
    writer.say(format!("\n{}:\n", counted(field.roots().len(), "root")));
    field.roots().iter().try_for_each(|root| writer.line("  ", root, ""))?;
    if let Some(primitive) = field.primitive() {
        let t = &primitive.polynomial.ring().variables()[0];
        writer.line(&format!("\nThe same, where {t} = "), &primitive.form, " is a root of P:")?;
        writer.line(&format!("  P({t}) = "), &primitive.polynomial, "")?;
        primitive.numerators.iter().try_for_each(|numerator| writer.line("  (", numerator, &format!(") / P'({t})")))?;
    }
    writer.finish();
    Ok(())
}
