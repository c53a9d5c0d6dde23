//! The `split` command.

use bivsolve::{Polynomial, SplitOptions, SplittingField};

use crate::algebra::exactly;
use crate::args::{Format, SplitArgs};
use crate::output::{Document, Written, joined};
use crate::text::{Writer, counted};
use crate::{json, progress, start};

pub fn run(args: &SplitArgs) -> Written {
    let (mut run, system) = start(&args.common, &[Format::Maple])?;
    let options = SplitOptions::new().max_degree(args.max_degree).primitive(args.primitive);
    let polynomial = &exactly(&system, 1, "split")?[0];
    let field = progress::shown(run.context(), |context| bivsolve::split(context, polynomial, &options))?;
    let mut document = Document::new(&mut run);
    match args.common.format {
        Format::Json => table(&mut document, &field, ["{", ":", "\"", "}", "\n"], json::polynomial)?,
        Format::Maple => table(&mut document, &field, ["table([", " =", "", "])", ":\n"], Document::push_polynomial)?,
        _ => text(Writer::new(&mut document, args.common.is_brief()), &field)?,
    }
    document.write(args.common.output.as_deref())
}

fn table<'a>(
    out: &mut Document<'a>,
    field: &SplittingField,
    [open, is, quote, close, end]: [&str; 5],
    polynomial: fn(&mut Document<'a>, &Polynomial) -> Written,
) -> Written {
    let names = joined(field.ring().variables().iter().map(|name| format!("{quote}{name}{quote}")));
    out.push(format!("{open}\"degree\"{is} {}, \"generators\"{is} [{names}],\n \"tower\"{is} ", field.degree()));
    out.list(field.tower(), "\n  ", polynomial)?;
    out.push(format!(",\n \"roots\"{is} "));
    out.list(field.roots(), "\n  ", polynomial)?;
    if let Some(primitive) = field.primitive() {
        let t = &primitive.polynomial.ring().variables()[0];
        out.push(format!(",\n \"primitive\"{is} {open}\"variable\"{is} {quote}{t}{quote}, \"form\"{is} "));
        polynomial(out, &primitive.form)?;
        out.push(format!(", \"polynomial\"{is} "));
        polynomial(out, &primitive.polynomial)?;
        out.push(format!(", \"numerators\"{is} "));
        out.list(&primitive.numerators, "\n  ", polynomial)?;
        out.push(close);
    }
    out.push(format!("{close}{end}"));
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
