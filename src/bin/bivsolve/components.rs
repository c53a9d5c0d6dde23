//! The irreducible components in the answer of `solve`.

use serde::Serialize;
use serde_json::value::RawValue;

use crate::failure::Failure;
use crate::record::{Expression, number};
use crate::report::SolveReport;
use crate::run::Run;

#[derive(Serialize)]
pub struct IrreducibleRecord {
    dimension: usize,
    degree: Box<RawValue>,
    free: Vec<Expression>,
    chain: Vec<Expression>,
    equations: Vec<Expression>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    vanishes: Vec<bool>,
}

pub fn records(run: &mut Run, report: &SolveReport) -> Result<Option<Vec<IrreducibleRecord>>, Failure> {
    let Some(components) = report.solution.components() else { return Ok(None) };
    let mut records = Vec::new();
    for (component, verdicts) in components.iter().zip(&report.vanishes) {
        records.push(IrreducibleRecord {
            dimension: component.dimension(),
            degree: number(&component.degree())?,
            free: Expression::names(&component.chain().free),
            chain: Expression::polynomials(run, &component.chain().polynomials)?,
            equations: component.equations().texts(run.context())?.into_iter().map(Expression::from).collect(),
            vanishes: verdicts.iter().map(|verdict| verdict.1).collect(),
        });
    }
    Ok(Some(records))
}

/// The title and the description of each component, and then its lines on the polynomials that were tested.
pub fn texts(run: &mut Run, report: &SolveReport) -> Result<Vec<[String; 3]>, Failure> {
    let mut texts = Vec::new();
    for (component, verdicts) in report.solution.components().unwrap_or_default().iter().zip(&report.vanishes) {
        let title = match (component.dimension(), component.degree()) {
            (0, degree) if degree == 1 => "A point".to_owned(),
            (0, degree) => format!("{degree} conjugate points"),
            (1, degree) if degree == 1 => "A line".to_owned(),
            (1, degree) => format!("A curve of degree {degree}"),
            (2, degree) if degree == 1 => "A plane".to_owned(),
            (2, degree) => format!("A surface of degree {degree}"),
            (dimension, degree) => format!("Dimension {dimension}, degree {degree}"),
        };
        let verdict = |(text, vanishes): &(String, bool)| {
            format!("    {text} {} on it.\n", if *vanishes { "vanishes" } else { "does not vanish everywhere" })
        };
        texts.push([
            format!("  {title}: "),
            component.description(run.context())?,
            verdicts.iter().map(verdict).collect(),
        ]);
    }
    Ok(texts)
}
