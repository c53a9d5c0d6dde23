//! Results as one Maple expression, in the shapes of Maple's own commands.

use bivsolve::{Certainty, Factorization, Interval, Point, Points, Polynomial};

use crate::output::{Document, Written, joined};
use crate::report::Report;

/// A table with the keys of the JSON.
pub fn solution(out: &mut Document, report: &Report) -> Written {
    let (solution, names) = (&report.solution, report.solution.ring().variables());
    out.push(format!("table([\"variables\" = [{}], ", names.join(", ")));
    out.push(format!(
        "\"characteristic\" = {}, \"dimension\" = {}",
        solution.ring().characteristic(),
        solution.dimension()
    ));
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
    }
    if let Some(factor) = solution.common_factor() {
        out.push(",\n \"common_factor\" = ");
        out.push_polynomial(factor)?;
    }
    if let Some(rur) = solution.rur().filter(|_| report.with_rur) {
        out.push(format!(",\n \"rur_variable\" = {}, \"rur\" = ", rur.variable()));
        out.list(rur.components(), "\n  ", |out, c| {
            points(out, (c.polynomial(), c.numerators()), names, c.multiplicity())
        })?;
    }
    if let Some(classes) = solution.sigma() {
        out.push(",\n \"sigma\" = ");
        out.list(classes, "\n  ", |out, class| {
            let s = class.signature();
            points(out, (class.polynomial(), class.numerators()), names, format!("{:?}", [s.m, s.h, s.n, s.a, s.k]))
        })?;
    }
    if let Some(sets) = solution.triangular() {
        out.push(",\n \"triangular\" = ");
        out.list(sets, "\n  ", |out, set| out.list(set.polynomials(), "", Document::push_polynomial))?;
    }
    let value: [fn(&Interval, &Interval) -> String; 3] =
        [|re, _| ends(re), |re, im| format!("[{}, {}]", ends(re), ends(im)), |re, _| re.lower().to_string()];
    let sections = [("real", &report.real), ("complex", &report.complex), ("rational", &report.rational)];
    for ((key, points), value) in sections.into_iter().zip(value) {
        let Some(points) = points.as_ref().map(Points::as_slice) else { continue };
        let entry = |point: &Point| {
            let sides = names.iter().zip(point.re().iter().zip(point.im()));
            format!("\n  [{}]", joined(sides.map(|(name, (re, im))| format!("{name} = {}", value(re, im)))))
        };
        let multiplicities: Vec<usize> = points.iter().map(Point::multiplicity).collect();
        out.push(format!(
            ",\n \"{key}\" = [{}],\n \"{key}_multiplicities\" = {multiplicities:?}",
            joined(points.iter().map(entry))
        ));
    }
    out.push("]):\n");
    Ok(())
}

fn ends(interval: &Interval) -> String {
    format!("[{}, {}]", interval.lower(), interval.upper())
}

/// `[P, [x = N / P', ...], label]`.
fn points(
    out: &mut Document,
    (polynomial, numerators): (&Polynomial, &[Polynomial]),
    names: &[String],
    label: impl std::fmt::Display,
) -> Written {
    let slope = polynomial.terms().filter(|(monomial, _)| monomial[0] > 0);
    let slope = Polynomial::from_terms(polynomial.ring(), slope.map(|(e, c)| ([e[0] - 1], c.clone() * e[0])))?;
    out.push("[");
    out.push_polynomial(polynomial)?;
    out.push(", ");
    out.list(&names.iter().zip(numerators).collect::<Vec<_>>(), "", |out, (name, numerator)| {
        out.push(format!("{name} = ("));
        out.push_polynomial(numerator)?;
        out.push(")/(");
        out.push_polynomial(&slope).map(|()| out.push(")"))
    })?;
    out.push(format!(", {label}]"));
    Ok(())
}

/// As `factors` gives it.
pub fn factorization(out: &mut Document, found: &Factorization) -> Written {
    out.push(format!("[{}, ", found.unit()));
    out.list(found.factors(), "\n  ", |out, (factor, exponent)| {
        out.push("[");
        out.push_polynomial(factor).map(|()| out.push(format!(", {exponent}]")))
    })?;
    out.push("]:\n");
    Ok(())
}
