//! Results as JSON. Names and polynomials hold no character that needs escaping.

use bivsolve::{Certainty, Factorization, Interval, Point, Polynomial, Rur, SigmaClass, Signature, TriangularSet};

use crate::output::{Document, Written, joined};
use crate::report::Report;

pub fn solution(out: &mut Document, report: &Report) -> Written {
    let (solution, ring) = (&report.solution, report.solution.ring());
    let names: Vec<String> = ring.variables().iter().map(|name| format!("\"{name}\"")).collect();
    out.push(format!("{{\"variables\": [{}], \"characteristic\": {}", names.join(", "), ring.characteristic()));
    out.push(format!(", \"dimension\": {}", solution.dimension()));
    if let (Some(distinct), Some(all)) = (solution.distinct(), solution.with_multiplicity()) {
        out.push(format!(", \"distinct\": {distinct}, \"with_multiplicity\": {all}"));
    }
    out.push(match solution.certainty() {
        Certainty::Proved => ",\n \"certainty\": \"proved\"".to_owned(),
        Certainty::Probable { error_bits } => format!(",\n \"certainty\": \"probable\", \"error_bits\": {error_bits}"),
    });
    if let Some(exceptional) = solution.exceptional() {
        let names = joined(solution.parameters().iter().map(|name| format!("\"{name}\"")));
        out.push(format!(",\n \"parameters\": [{names}], \"exceptional\": "));
        polynomial(out, exceptional)?;
    }
    if let Some(factor) = solution.common_factor() {
        out.push(",\n \"common_factor\": ");
        polynomial(out, factor)?;
    }
    if let Some(found) = solution.rur().filter(|_| report.with_rur) {
        rur(out, found)?;
    }
    if let Some(sets) = solution.triangular() {
        out.push(",\n \"triangular\": ");
        out.list(sets, "\n  ", triangular_set)?;
    }
    if let Some((classes, rur)) = solution.sigma().zip(solution.rur()) {
        out.push(format!(",\n \"sigma\": {{\"variable\": \"{}\", \"classes\": ", rur.variable()));
        out.list(classes, "\n  ", sigma_class)?;
        out.push("}");
    }
    if report.real.is_some() || report.complex.is_some() {
        out.push(format!(",\n \"bits\": {}", report.bits));
    }
    let entry: [fn(&Point) -> String; 3] = [real_box, complex_box, exact_point];
    for ((key, points), entry) in
        [("real", &report.real), ("complex", &report.complex), ("rational", &report.rational)].into_iter().zip(entry)
    {
        let Some(points) = points else { continue };
        out.push(format!(",\n \"{key}\": "));
        out.list(points.as_slice(), "\n  ", |out, point| {
            out.push(format!("{{\"multiplicity\": {}, {}}}", point.multiplicity(), entry(point)));
            Ok(())
        })?;
    }
    out.push("}\n");
    Ok(())
}

pub fn factorization(out: &mut Document, found: &Factorization) -> Written {
    out.push(format!("{{\"unit\": \"{}\", \"factors\": ", found.unit()));
    out.list(found.factors(), "\n  ", |out, (factor, exponent)| {
        out.push("{\"polynomial\": ");
        polynomial(out, factor)?;
        out.push(format!(", \"exponent\": {exponent}}}"));
        Ok(())
    })?;
    out.push("}\n");
    Ok(())
}

/// The picture has no backslash, and no control character but the ends of lines.
pub fn picture(svg: &str) -> String {
    format!("{{\"svg\": \"{}\"}}\n", svg.replace('"', "\\\"").replace('\n', "\\n"))
}

fn ends(interval: &Interval) -> String {
    format!("[\"{}\", \"{}\"]", interval.lower(), interval.upper())
}

fn real_box(point: &Point) -> String {
    format!("\"box\": [{}]", joined(point.re().iter().map(ends)))
}

fn complex_box(point: &Point) -> String {
    let side = |(re, im)| format!("{{\"re\": {}, \"im\": {}}}", ends(re), ends(im));
    format!("\"real\": {}, \"box\": [{}]", point.is_real(), joined(point.re().iter().zip(point.im()).map(side)))
}

fn exact_point(point: &Point) -> String {
    format!("\"point\": [{}]", joined(point.re().iter().map(|value| format!("\"{}\"", value.lower()))))
}

fn rur(out: &mut Document, rur: &Rur) -> Written {
    out.push(format!(",\n \"rur\": {{\"variable\": \"{}\", \"components\": ", rur.variable()));
    out.list(rur.components(), "\n  ", |out, component| {
        out.push(format!("{{\"multiplicity\": {}", component.multiplicity()));
        points(out, component.form(), component.polynomial(), component.numerators())
    })?;
    out.push("}");
    Ok(())
}

fn sigma_class(out: &mut Document, class: &SigmaClass) -> Written {
    let Signature { m, h, n, a, k, .. } = class.signature();
    out.push(format!("{{\"signature\": {{\"m\": {m}, \"H\": {h}, \"n\": {n}, \"a\": {a}, \"K\": {k}}}"));
    points(out, class.form(), class.polynomial(), class.numerators())
}

/// The last keys of a component or a class.
fn points(out: &mut Document, form: &Polynomial, roots: &Polynomial, numerators: &[Polynomial]) -> Written {
    out.push(format!(", \"form\": \"{form}\", \"polynomial\": "));
    polynomial(out, roots)?;
    out.push(", \"numerators\": ");
    out.list(numerators, "", polynomial)?;
    out.push("}");
    Ok(())
}

fn triangular_set(out: &mut Document, set: &TriangularSet) -> Written {
    out.push(format!("{{\"degrees\": {:?}, \"polynomials\": ", set.degrees()));
    out.list(set.polynomials(), "", polynomial)?;
    out.push("}");
    Ok(())
}

fn polynomial(out: &mut Document, polynomial: &Polynomial) -> Written {
    out.push("\"");
    out.push_polynomial(polynomial)?;
    out.push("\"");
    Ok(())
}
