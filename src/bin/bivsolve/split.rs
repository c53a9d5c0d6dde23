//! The `split` command.

use bivsolve::{PrimitiveElement, ReadOptions, SplitOptions, SplittingField};
use clap::Args;
use serde::Serialize;

use crate::algebra::expect_polynomials;
use crate::args::{CommonArgs, Format};
use crate::failure::Failure;
use crate::output::Document;
use crate::problem::read_problem;
use crate::progress;
use crate::record::{Expression, Syntax};
use crate::run::Run;
use crate::text::{TextWriter, counted};

#[derive(Args)]
pub struct SplitArgs {
    /// Also give a primitive element, its minimal polynomial, and the roots in terms of it
    #[arg(long)]
    pub primitive: bool,
    /// Give up once the degree is known to pass this
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub max_degree: Option<u64>,
    #[command(flatten)]
    pub common: CommonArgs,
}

pub fn run(args: &SplitArgs) -> Result<(), Failure> {
    let (mut run, system) = read_problem(&args.common, &[Format::Maple], ReadOptions::new().command("split"))?;
    let options = SplitOptions::new().max_degree(args.max_degree).primitive(args.primitive);
    let polynomial = &expect_polynomials(&system, 1, "split")?[0];
    let field = progress::with_bar(run.context(), |context| bivsolve::split(context, polynomial, &options))?;
    if let Some(syntax) = Syntax::of(args.common.format) {
        return syntax.write(&FieldRecord::new(&mut run, &field)?, args.common.output.as_deref());
    }
    let mut document = Document::for_answer(&mut run, &system, args.common.format);
    field_text(TextWriter::new(&mut document, args.common.detail()), &field)?;
    document.write(args.common.output.as_deref())
}

#[derive(Serialize)]
struct FieldRecord {
    degree: usize,
    generators: Vec<Expression>,
    tower: Vec<Expression>,
    roots: Vec<Expression>,
    #[serde(skip_serializing_if = "Option::is_none")]
    primitive: Option<PrimitiveElementRecord>,
}

impl FieldRecord {
    fn new(run: &mut Run, field: &SplittingField) -> Result<Self, Failure> {
        Ok(Self {
            degree: field.degree(),
            generators: Expression::names(field.ring().variables()),
            tower: Expression::polynomials(run, field.tower())?,
            roots: Expression::polynomials(run, field.roots())?,
            primitive: field.primitive().map(|element| PrimitiveElementRecord::new(run, element)).transpose()?,
        })
    }
}

#[derive(Serialize)]
struct PrimitiveElementRecord {
    variable: Expression,
    form: Expression,
    polynomial: Expression,
    numerators: Vec<Expression>,
}

impl PrimitiveElementRecord {
    fn new(run: &mut Run, element: &PrimitiveElement) -> Result<Self, Failure> {
        Ok(Self {
            variable: Expression::new(&element.polynomial.ring().variables()[0]),
            form: Expression::polynomial(run, &element.form)?,
            polynomial: Expression::polynomial(run, &element.polynomial)?,
            numerators: Expression::polynomials(run, &element.numerators)?,
        })
    }
}

fn field_text(mut writer: TextWriter, field: &SplittingField) -> Result<(), Failure> {
    writer.push(format!("Degree {}, with {}.\n", field.degree(), counted(field.tower().len(), "generator")));
    field.tower().iter().try_for_each(|h| writer.line("  ", h, " = 0"))?;
    writer.push(format!("\n{}:\n", counted(field.roots().len(), "root")));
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
