//! The commands on polynomials themselves: `factor`, `roots`, `gcd` and `resultant`.

use bivsolve::{Factorization, Polynomial, System};

use crate::args::{Common, FactorArgs, Format, ResultantArgs};
use crate::failure::Failure;
use crate::output::Document;
use crate::{json, maple, progress, start};

/// The system's polynomials, if there are exactly `count`.
fn exactly<'a>(system: &'a System, count: usize, command: &str) -> Result<&'a [Polynomial], Failure> {
    let found = system.polynomials().len();
    let wrong = || {
        Failure::bad_input(format!(
            "{command} takes {count} polynomial{} here, and the input has {found}",
            if count == 1 { "" } else { "s" }
        ))
    };
    (found == count).then(|| system.polynomials()).ok_or_else(wrong)
}

fn variable(system: &System, name: &str) -> Result<usize, Failure> {
    let names = system.ring().variables();
    names
        .iter()
        .position(|own| own == name)
        .ok_or_else(|| Failure::bad_input(format!("`{name}` is not among the variables ({})", names.join(", "))))
}

pub fn factor(args: &FactorArgs) -> Result<(), Failure> {
    let (mut run, system) = start(&args.common, &[Format::Maple])?;
    let polynomials = exactly(&system, 1 + args.over.len(), "factor")?;
    for (name, defining) in args.over.iter().zip(&polynomials[1..]) {
        if defining.degrees()[variable(&system, name)?] == 0 {
            return Err(Failure::bad_input(format!("the polynomial that is to define `{name}` does not involve it")));
        }
    }
    let found = progress::shown(run.context(), |context| match args.squarefree {
        true => bivsolve::squarefree_decomposition(context, &polynomials[0]),
        false => bivsolve::factor_over(context, &polynomials[0], &polynomials[1..]),
    })?;
    let mut document = Document::new(&mut run);
    match args.common.format {
        Format::Json => json::factorization(&mut document, &found)?,
        Format::Maple => maple::factorization(&mut document, &found)?,
        _ => factorization(&mut document, &found, &args.common)?,
    }
    document.write(args.common.output.as_deref())
}

fn factorization(out: &mut Document, found: &Factorization, common: &Common) -> Result<(), Failure> {
    let mut writer = crate::text::Writer::new(out, common.is_brief());
    writer.line(
        &format!("{}, and the unit ", crate::text::counted(found.factors().len(), "factor")),
        found.unit(),
        ".",
    )?;
    for (factor, exponent) in found.factors() {
        if *exponent == 1 {
            writer.line("  ", factor, "")?
        } else {
            writer.line("  (", factor, &format!(")^{exponent}"))?
        }
    }
    writer.finish();
    Ok(())
}

pub fn roots(common: &Common) -> Result<(), Failure> {
    let (mut run, system) = start(common, &[Format::Maple])?;
    let polynomial = &exactly(&system, 1, "roots")?[0];
    let found = progress::shown(run.context(), |context| bivsolve::roots(context, polynomial))?;
    let mut document = Document::new(&mut run);
    if common.format == Format::Maple {
        document.push(maple::roots(&found));
    } else if common.format == Format::Json {
        let entry = |root: &bivsolve::Point| {
            format!("\n  {{\"root\": \"{}\", \"multiplicity\": {}}}", root.re()[0].lower(), root.multiplicity())
        };
        document
            .push(format!("{{\"roots\": [{}]}}\n", found.as_slice().iter().map(entry).collect::<Vec<_>>().join(",")));
    } else {
        let mut writer = crate::text::Writer::new(&mut document, common.is_brief());
        writer.list("root", found.as_slice(), system.ring().variables(), usize::MAX);
        writer.finish();
    }
    document.write(common.output.as_deref())
}

pub fn gcd(common: &Common) -> Result<(), Failure> {
    binary(common, "gcd", |context, _, [a, b]| Ok(bivsolve::gcd(context, a, b)?))
}

pub fn resultant(args: &ResultantArgs) -> Result<(), Failure> {
    binary(&args.common, "resultant", |context, system, [a, b]| {
        let last = system.ring().variables().len().saturating_sub(1);
        Ok(bivsolve::resultant(context, a, b, args.of.as_ref().map_or(Ok(last), |name| variable(system, name))?)?)
    })
}

/// A command that makes one polynomial of two.
fn binary(
    common: &Common,
    command: &str,
    operation: impl Fn(&bivsolve::Context, &System, [&Polynomial; 2]) -> Result<Polynomial, Failure>,
) -> Result<(), Failure> {
    let (mut run, system) = start(common, &[Format::Maple])?;
    let pair = exactly(&system, 2, command)?;
    let result = progress::shown(run.context(), |context| operation(context, &system, [&pair[0], &pair[1]]))?;
    let mut document = Document::new(&mut run);
    let mut writer = crate::text::Writer::new(&mut document, common.format == Format::Text && common.is_brief());
    match common.format {
        Format::Json => writer.line("{\"polynomial\": \"", &result, "\"}")?,
        Format::Maple => writer.line("", &result, ":")?,
        _ => writer.line("", &result, "")?,
    }
    writer.finish();
    document.write(common.output.as_deref())
}
