//! Results as one Maple expression, in the shapes of Maple's own commands.

use bivsolve::{Certainty, Factorization, Interval, Point, Points, Polynomial};

use crate::components::IrreducibleRecord;
use crate::failure::Failure;
use crate::output::{Document, comma_separated};
use crate::record::Syntax;
use crate::report::SolveReport;

/// Writes a table with the keys of the JSON, whose values have Maple's own shapes.
pub fn solution(
    out: &mut Document,
    report: &SolveReport,
    components: Option<&[IrreducibleRecord]>,
) -> Result<(), Failure> {
    let solution = &report.solution;
    let names = solution.ring().variables();
    out.push(format!("table([\"variables\" = [{}], ", names.join(", ")));
    out.push(format!(
        "\"characteristic\" = {}, \"dimension\" = {}",
        solution.ring().characteristic(),
        solution.dimension()
    ));
    if let field @ [_, ..] = &solution.field().tower()[..] {
        let (generators, values) =
            (solution.field().generators().join(", "), solution.field().generator_values().join(", "));
        let tower = comma_separated(field.iter().map(Polynomial::to_string));
        out.push(format!(
            ",\n \"field\" = table([\"generators\" = [{generators}], \"tower\" = [{tower}], \"values\" = [{values}]])"
        ));
    }
    if !solution.not_applied().is_empty() {
        out.push(format!(",\n \"not_applied\" = {:?}", solution.not_applied()));
    }
    if let (Some(distinct), Some(all)) = (solution.distinct(), solution.with_multiplicity()) {
        out.push(format!(",\n \"distinct\" = {distinct}, \"with_multiplicity\" = {all}"));
    }
    out.push(match solution.certainty() {
        Certainty::Proved => ",\n \"certainty\" = \"proved\"".to_owned(),
        Certainty::Probable { error_bits } => {
            format!(",\n \"certainty\" = \"probable\", \"error_bits\" = {error_bits}")
        }
    });
    if let Some(exceptional) = solution.exceptional() {
        out.push(format!(",\n \"parameters\" = [{}], \"exceptional\" = ", solution.parameters().join(", ")));
        out.push_polynomial(exceptional)?;
        if let Some(conditions) = solution.conditions() {
            out.push(",\n \"conditions\" = ");
            out.list(conditions, " ", |out, condition| out.push_polynomial(condition))?;
        }
    }
    out.push(if report.says_verified() { ",\n \"verified\" = true" } else { "" });
    if let Some(records) = components {
        out.push(format!(",\n \"components\" = {}", Syntax::Maple.text(&records)?));
    }
    if let Some(factor) = solution.common_factor() {
        out.push(",\n \"common_factor\" = ");
        out.push_polynomial(factor)?;
    }
    if let Some(rur) = solution.rur().filter(|_| report.with_rur) {
        out.push(format!(",\n \"rur_variable\" = {}, \"rur\" = ", rur.variable()));
        out.list(rur.components(), "\n  ", |out, c| {
            parametrization(out, c.polynomial(), c.numerators(), names, c.multiplicity())
        })?;
    }
    if let Some(classes) = solution.sigma() {
        out.push(",\n \"sigma\" = ");
        out.list(classes, "\n  ", |out, class| {
            let s = class.signature();
            parametrization(
                out,
                class.polynomial(),
                class.numerators(),
                names,
                format!("{:?}", [s.m, s.h, s.n, s.a, s.k]),
            )
        })?;
    }
    if let Some(sets) = solution.triangular() {
        out.push(",\n \"triangular\" = ");
        out.list(sets, "\n  ", |out, set| out.list(set.polynomials(), "", Document::push_polynomial))?;
    }
    // The text of a coordinate from its real and imaginary parts, for each of the sections below.
    let value: [fn(&Interval, &Interval) -> String; 3] = [
        |re, _| endpoints(re),
        |re, im| format!("[{}, {}]", endpoints(re), endpoints(im)),
        |re, _| re.lower().to_string(),
    ];
    let sections = [("real", &report.real), ("complex", &report.complex), ("rational", &report.rational)];
    for ((key, points), value) in sections.into_iter().zip(value) {
        let Some(points) = points.as_ref().map(Points::as_slice) else { continue };
        let entry = |point: &Point| {
            let boxes = point.re().iter().zip(point.im()).map(|(re, im)| value(re, im));
            let coordinates = names.iter().zip(boxes.chain(point.in_field().iter().map(|f| format!("{f:#}"))));
            format!("\n  [{}]", comma_separated(coordinates.map(|(name, value)| format!("{name} = {value}"))))
        };
        let multiplicities: Vec<usize> = points.iter().map(Point::multiplicity).collect();
        out.push(format!(
            ",\n \"{key}\" = [{}],\n \"{key}_multiplicities\" = {multiplicities:?}",
            comma_separated(points.iter().map(entry))
        ));
    }
    out.push("]):\n");
    Ok(())
}

fn endpoints(interval: &Interval) -> String {
    format!("[{}, {}]", interval.lower(), interval.upper())
}

/// Writes `[P, [x = N / P', ...], label]`, where the label is a multiplicity or a signature.
fn parametrization(
    out: &mut Document,
    polynomial: &Polynomial,
    numerators: &[Polynomial],
    names: &[String],
    label: impl std::fmt::Display,
) -> Result<(), Failure> {
    let t = polynomial.ring().variables().len() - 1;
    let terms =
        polynomial.terms().filter(|(e, _)| e[t] > 0).map(|(e, c)| ([&e[..t], &[e[t] - 1]].concat(), c.clone() * e[t]));
    let derivative = Polynomial::from_terms(polynomial.ring(), terms)?;
    out.push("[");
    out.push_polynomial(polynomial)?;
    out.push(", ");
    out.list(&names.iter().zip(numerators).collect::<Vec<_>>(), "", |out, (name, numerator)| {
        out.push(format!("{name} = ("));
        out.push_polynomial(numerator)?;
        out.push(")/(");
        out.push_polynomial(&derivative).map(|()| out.push(")"))
    })?;
    out.push(format!(", {label}]"));
    Ok(())
}

/// Writes `[unit, [[factor, exponent], ...]]`, as Maple's `factors` gives it.
pub fn factorization(out: &mut Document, factorization: &Factorization) -> Result<(), Failure> {
    out.push(format!("[{:#}, ", factorization.unit()));
    out.list(factorization.factors(), "\n  ", |out, (factor, exponent)| {
        out.push("[");
        out.push_polynomial(factor).map(|()| out.push(format!(", {exponent}]")))
    })?;
    out.push("]:\n");
    Ok(())
}
