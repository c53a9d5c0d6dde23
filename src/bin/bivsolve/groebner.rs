//! The `groebner` command.

use bivsolve::{GroebnerBasis, GroebnerOptions, Polynomial, Relation, TermOrder};
use clap::{Args, ValueEnum};
use serde::Serialize;
use serde_json::value::RawValue;

use crate::args::{CommonArgs, ErrorBitsArgs, Format, VariableArgs};
use crate::failure::Failure;
use crate::output::Document;
use crate::problem::read_problem;
use crate::progress;
use crate::record::{CertaintyKeys, Expression, FieldRecord, Syntax, number};
use crate::run::Run;
use crate::text::{TextWriter, certainty_line};

#[derive(Clone, Copy, ValueEnum)]
pub enum OrderName {
    Grevlex,
    Lex,
    Deglex,
}

#[derive(Args)]
pub struct GroebnerArgs {
    /// The term order, in which the first variable is the least; by default that of a pasted ring or call, or grevlex
    #[arg(long, value_enum)]
    order: Option<OrderName>,
    /// Give the basis of the polynomials in the ideal that lack these variables
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    eliminate: Vec<String>,
    /// Also give the normal form of this polynomial, which is 0 if it is in the ideal; may be repeated
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    reduce: Vec<String>,
    /// Give the basis of the radical, which has the polynomials that vanish at all solutions
    #[arg(long)]
    radical: bool,
    /// Saturate by this polynomial, which removes the components on which it vanishes; may be repeated
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    saturate: Vec<String>,
    /// Work over the field where the input's last polynomials define these variables, in this order
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    over: Vec<String>,
    #[command(flatten)]
    variables: VariableArgs,
    /// Over a prime field, prove the result even where that takes time
    #[arg(long)]
    certify: bool,
    #[command(flatten)]
    error_bound: ErrorBitsArgs,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(Serialize)]
struct BasisRecord {
    variables: Vec<Expression>,
    characteristic: Box<RawValue>,
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<FieldRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parameters: Vec<Expression>,
    order: &'static str,
    basis: Vec<Expression>,
    dimension: i32,
    degree: Box<RawValue>,
    hilbert_numerator: Vec<Box<RawValue>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    normal_forms: Vec<Expression>,
    #[serde(flatten)]
    certainty: CertaintyKeys,
}

fn unknowns(basis: &GroebnerBasis) -> &[String] {
    &basis.ring().variables()[basis.ring().generators().len() + basis.ring().parameters().len()..]
}

pub fn run(args: &GroebnerArgs) -> Result<(), Failure> {
    let (mut run, system) = read_problem(&args.common, &[Format::Maple], args.variables.read_options("groebner"))?;
    let mut parse = |flag: &str, texts: &[String]| {
        let parsed = texts.iter().map(|text| Polynomial::parse(run.context(), system.ring(), text));
        parsed.collect::<Result<Vec<_>, _>>().map_err(|error| Failure::in_input(flag, error))
    };
    let operands = parse("--reduce", &args.reduce)?;
    let polynomials = [parse("--saturate", &args.saturate)?, system.polynomials().to_vec()].concat();
    let order = args.order.map(|name| match name {
        OrderName::Grevlex => TermOrder::Grevlex,
        OrderName::Lex => TermOrder::Lex,
        OrderName::Deglex => TermOrder::Deglex,
    });
    let options = GroebnerOptions::new()
        .order(order)
        .eliminate(&args.eliminate)
        .radical(args.radical)
        .relations(&vec![Relation::NotEqual; args.saturate.len()])
        .over(&args.over)
        .parameters(&args.variables.params)
        .unknowns(&args.variables.unknowns)
        .certify(args.certify)
        .error_bits(args.error_bound.error_bits);
    let basis = progress::with_bar(run.context(), |context| bivsolve::groebner(context, &polynomials, &options))?;
    let normal_forms = operands.iter().map(|f| basis.normal_form(run.context(), f)).collect::<Result<Vec<_>, _>>()?;
    let texts = basis.texts(run.context())?;
    if let Some(syntax) = Syntax::of(args.common.format) {
        return syntax.write(&record(&mut run, &basis, texts, &normal_forms)?, args.common.output.as_deref());
    }
    let texts = match basis.ring().generator_values() == basis.ring().generators() {
        true => texts,
        false => basis.polynomials(run.context())?.iter().map(|f| format!("{f:#}")).collect(),
    };
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    let mut writer = TextWriter::new(&mut document, args.common.detail());
    writer.push(heading(&basis, texts.len()));
    texts.into_iter().for_each(|text| writer.text_line("  ", text));
    writer.push(match basis.dimension() {
        -1 => "There is no solution.\n".to_owned(),
        dimension => format!("Dimension {dimension}, degree {}.\n", basis.degree()),
    });
    for (text, normal_form) in args.reduce.iter().zip(&normal_forms) {
        let ideal = if args.radical { "radical" } else { "ideal" };
        match normal_form.terms().len() {
            0 => writer.push(format!("{text} is in the {ideal}.\n")),
            _ => writer.line(&format!("{text} is not in the {ideal}. Its normal form is "), normal_form, "")?,
        }
    }
    writer.push(certainty_line(basis.certainty()));
    writer.finish();
    document.write(args.common.output.as_deref())
}

fn heading(basis: &GroebnerBasis, len: usize) -> String {
    let order = match unknowns(basis) {
        [] | [_] => String::new(),
        names => format!(" for {} with {}", basis.order().name(), names.join(" < ")),
    };
    let generic = match basis.ring().parameters() {
        [] => String::new(),
        names => format!(", for generic {}", names.join(", ")),
    };
    format!(
        "Reduced Gröbner basis{order}{generic}:{}\n",
        if len == 0 { " empty, since the ideal is zero." } else { "" }
    )
}

fn record(
    run: &mut Run,
    basis: &GroebnerBasis,
    texts: Vec<String>,
    normal_forms: &[Polynomial],
) -> Result<BasisRecord, Failure> {
    Ok(BasisRecord {
        variables: Expression::names(&basis.ring().variables()[basis.ring().generators().len()..]),
        field: FieldRecord::new(basis.ring()),
        characteristic: number(basis.ring().characteristic())?,
        parameters: Expression::names(basis.ring().parameters()),
        order: basis.order().name(),
        basis: texts.into_iter().map(Expression::from).collect(),
        dimension: basis.dimension(),
        degree: number(&basis.degree())?,
        hilbert_numerator: basis.hilbert_numerator().iter().map(number).collect::<Result<_, _>>()?,
        normal_forms: Expression::polynomials(run, normal_forms)?,
        certainty: basis.certainty().into(),
    })
}
