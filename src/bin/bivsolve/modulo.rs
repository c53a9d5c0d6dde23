//! The `modulo` command.

use bivsolve::{Case, Operation, ReadOptions};
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::args::{CommonArgs, Format};
use crate::failure::Failure;
use crate::output::Document;
use crate::problem::read_problem;
use crate::progress;
use crate::record::{Expression, Syntax};
use crate::run::Run;
use crate::text::TextWriter;

#[derive(Args)]
pub struct ModuloArgs {
    #[arg(value_enum)]
    pub operation: OperationName,
    /// How many of the input's first polynomials are operands; the rest are the sets
    #[arg(long, value_name = "N")]
    pub operands: Option<usize>,
    #[command(flatten)]
    pub common: CommonArgs,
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

/// The operation, and how many of the input's polynomials are its operands by default.
fn operation_and_arity(name: OperationName, polynomial_count: usize) -> (Operation, usize) {
    match name {
        OperationName::NormalForm => (Operation::NormalForm, 1),
        OperationName::Product => (Operation::Product, 2),
        OperationName::QuasiInverse => (Operation::QuasiInverse, 1),
        OperationName::Gcd => (Operation::Gcd, 2),
        OperationName::HalfGcd => (Operation::HalfGcd, 2),
        OperationName::CoprimeFactors => (Operation::CoprimeFactors, 2),
        OperationName::NonCritical => (Operation::NonCritical, 0),
        OperationName::Equiprojectable => (Operation::Equiprojectable, 0),
        OperationName::FromRur => (Operation::FromRur, polynomial_count),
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

pub fn run(args: &ModuloArgs) -> Result<(), Failure> {
    let (mut run, system) = read_problem(&args.common, &[Format::Maple], ReadOptions::new().command("modulo"))?;
    let (operation, default_count) = operation_and_arity(args.operation, system.polynomials().len());
    let count = args.operands.unwrap_or(default_count);
    let too_few = || Failure::bad_input(format!("the input has fewer polynomials than the {count} operands"));
    let (operands, sets) = system.polynomials().split_at_checked(count).ok_or_else(too_few)?;
    let cases = progress::with_bar(run.context(), |context| bivsolve::modulo(context, operation, sets, operands))?;
    if let Some(syntax) = Syntax::of(args.common.format) {
        return syntax.write(&CasesRecord::new(&mut run, &cases)?, args.common.output.as_deref());
    }
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    let mut writer = TextWriter::new(&mut document, args.common.detail());
    for (case, number) in cases.iter().zip(1..) {
        writer.push(format!("Case {number} of {}:\n", cases.len()));
        case.set.iter().try_for_each(|f| writer.line("  where ", f, " = 0"))?;
        case.values.iter().try_for_each(|f| writer.line("  ", f, ""))?;
    }
    writer.finish();
    document.write(args.common.output.as_deref())
}
