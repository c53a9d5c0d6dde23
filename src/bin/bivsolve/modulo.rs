//! The `modulo` command.

use bivsolve::{Case, Operation, ReadOptions};
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::args::{Common, Format};
use crate::failure::Failure;
use crate::output::{Document, Written};
use crate::progress;
use crate::record::{Expression, Syntax};
use crate::run::Run;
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

#[derive(Serialize)]
struct CasesRecord {
    cases: Vec<CaseRecord>,
}

#[derive(Serialize)]
struct CaseRecord {
    set: Vec<Expression>,
    values: Vec<Expression>,
}

impl CasesRecord {
    fn new(run: &mut Run, cases: &[Case]) -> Result<Self, Failure> {
        let mut records = Vec::new();
        for case in cases {
            let set = Expression::polynomials(run, &case.set)?;
            records.push(CaseRecord { set, values: Expression::polynomials(run, &case.values)? });
        }
        Ok(Self { cases: records })
    }
}

pub fn run(args: &ModuloArgs) -> Written {
    let (mut run, system) = start(&args.common, &[Format::Maple], ReadOptions::new().command("modulo"))?;
    let (operation, usual) = resolved(args.operation, system.polynomials().len());
    let count = args.operands.unwrap_or(usual);
    let too_few = || Failure::bad_input(format!("the input has fewer polynomials than the {count} operands"));
    let (operands, sets) = system.polynomials().split_at_checked(count).ok_or_else(too_few)?;
    let cases = progress::shown(run.context(), |context| bivsolve::modulo(context, operation, sets, operands))?;
    if let Some(syntax) = Syntax::of(args.common.format) {
        return syntax.write(&CasesRecord::new(&mut run, &cases)?, args.common.output.as_deref());
    }
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    let mut writer = Writer::new(&mut document, args.common.is_brief());
    for (case, number) in cases.iter().zip(1..) {
        writer.say(format!("Case {number} of {}:\n", cases.len()));
        case.set.iter().try_for_each(|f| writer.line("  where ", f, " = 0"))?;
        case.values.iter().try_for_each(|f| writer.line("  ", f, ""))?;
    }
    writer.finish();
    document.write(args.common.output.as_deref())
}
