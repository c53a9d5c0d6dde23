//! The `modulo` command.

use bivsolve::{Operation, ReadOptions};
use clap::{Args, ValueEnum};

use crate::args::{Common, Format};
use crate::failure::Failure;
use crate::output::{Document, Written};
use crate::progress;
use crate::start::start;
use crate::text::Writer;

#[derive(Args)]
pub struct ModuloArgs {
    #[arg(value_enum)]
    pub operation: OperationName,
    /// How many of the input's first polynomials are operands; the rest are the sets
    #[arg(long, value_name = "N")]
    pub operands: Option<usize>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum OperationName {
    NormalForm,
    Product,
    QuasiInverse,
    Gcd,
    HalfGcd,
    CoprimeFactors,
    NonCritical,
    Equiprojectable,
    FromRur,
}

/// The operation, and its usual number of operands among `all` polynomials.
fn resolved(name: OperationName, all: usize) -> (Operation, usize) {
    match name {
        OperationName::NormalForm => (Operation::NormalForm, 1),
        OperationName::Product => (Operation::Product, 2),
        OperationName::QuasiInverse => (Operation::QuasiInverse, 1),
        OperationName::Gcd => (Operation::Gcd, 2),
        OperationName::HalfGcd => (Operation::HalfGcd, 2),
        OperationName::CoprimeFactors => (Operation::CoprimeFactors, 2),
        OperationName::NonCritical => (Operation::NonCritical, 0),
        OperationName::Equiprojectable => (Operation::Equiprojectable, 0),
        OperationName::FromRur => (Operation::FromRur, all),
    }
}

pub fn run(args: &ModuloArgs) -> Written {
    let (mut run, system) = start(&args.common, &[Format::Maple], ReadOptions::new().command("modulo"))?;
    let (operation, usual) = resolved(args.operation, system.polynomials().len());
    let count = args.operands.unwrap_or(usual);
    let too_few = || Failure::bad_input(format!("the input has fewer polynomials than the {count} operands"));
    let (operands, sets) = system.polynomials().split_at_checked(count).ok_or_else(too_few)?;
    let cases = progress::shown(run.context(), |context| bivsolve::modulo(context, operation, sets, operands))?;
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    if let Some(syntax) = args.common.format.syntax() {
        document.push(format!("{}{}", syntax.open, syntax.key("cases")));
        document.list(&cases, "\n  ", |out, case| {
            out.push(format!("{}{}", syntax.open, syntax.key("set")));
            syntax.polynomials(out, &case.set, "")?;
            out.push(format!(", {}", syntax.key("values")));
            syntax.polynomials(out, &case.values, "").map(|()| out.push(syntax.close))
        })?;
        document.push(format!("{}{}", syntax.close, syntax.end));
    } else {
        let mut writer = Writer::new(&mut document, args.common.is_brief());
        for (case, number) in cases.iter().zip(1..) {
            writer.say(format!("Case {number} of {}:\n", cases.len()));
            case.set.iter().try_for_each(|f| writer.line("  where ", f, " = 0"))?;
            case.values.iter().try_for_each(|f| writer.line("  ", f, ""))?;
        }
        writer.finish();
    }
    document.write(args.common.output.as_deref())
}
