//! Solutions in msolve's output format.
//!
//! Where it can, msolve parametrizes the solutions by the last variable, and the plane solver by the first. So two
//! curves are solved with their variables reversed, and the output restores the input's order.

use bivsolve::{Context, Integer, Point, Polynomial, PolynomialRing, Rational, Result, Rur, System};

use crate::output::comma_separated;
use crate::report::SolveReport;

/// An endpoint that is not dyadic is rounded outward, with this many bits more than were asked for.
const GUARD_BITS: u32 = 64;

fn is_reversed(system: &System) -> bool {
    system.ring().variables().len() == 2 && system.polynomials().len() == 2
}

/// The system's polynomials, with the variables reversed if they are two plane curves.
pub fn polynomials_to_solve(system: &System) -> Result<Vec<Polynomial>> {
    if !is_reversed(system) {
        return Ok(system.polynomials().to_vec());
    }
    let names: Vec<&String> = system.ring().variables().iter().rev().collect();
    let ring = PolynomialRing::new(&names, system.ring().characteristic())?;
    let reverse_term =
        |(monomial, c): (&[u32], &Rational)| (monomial.iter().rev().copied().collect::<Vec<_>>(), c.clone());
    system.polynomials().iter().map(|f| Polynomial::from_terms(&ring, f.terms().map(reverse_term))).collect()
}

pub fn solution(context: &Context, system: &System, report: &SolveReport) -> Result<String> {
    let solution = &report.solution;
    let n = solution.ring().variables().len();
    let rur = match solution.rur() {
        _ if solution.dimension() < 0 => return Ok("[-1]:\n".to_owned()),
        Some(rur) if solution.dimension() == 0 => rur,
        _ => return Ok(format!("[1, {n}, -1, []]:\n")),
    };
    let mut order: Vec<usize> = if is_reversed(system) { vec![1, 0] } else { (0..n).collect() };
    let mut sections = vec!["0".to_owned()];
    if report.with_rur {
        sections.push(parametrization(context, report, rur, &mut order)?);
    }
    if let Some(points) = &report.real {
        let boxes = points.as_slice().iter().map(|point| real_box(point, &order, report.bits));
        sections.push(format!("[1,\n[{}]\n]", comma_separated(boxes)));
    }
    Ok(format!("[{}]:\n", sections.join(", ")))
}

/// The RUR as msolve's rational parametrization. `order` lists the variables as they are printed. If the separating
/// form is a variable, that is swapped to the end of `order`. Any other form gets a new variable, named A, AA, ...
fn parametrization(context: &Context, report: &SolveReport, rur: &Rur, order: &mut [usize]) -> Result<String> {
    let ring = report.solution.ring();
    let merged = rur.merged(context)?;
    let form = rur.components()[0].form();
    let p = ring.characteristic();
    let n = order.len();
    let negated = |c: &Integer| if p.is_zero() { Integer::from(-c) } else { Integer::from(-c).modulo(p) };
    if form.terms().any(|(monomial, _)| monomial.iter().sum::<u32>() != 1) {
        return Err(bivsolve::Error::Unsupported(
            "the field is too small for the linear form that msolve's format needs".into(),
        ));
    }
    let weight = |i: usize| {
        form.terms().find(|(monomial, _)| monomial[i] == 1).map_or(Integer::ZERO, |(_, c)| c.numer().clone())
    };
    let parameter = order.iter().position(|&i| form.terms().len() == 1 && weight(i) == 1);
    parameter.inspect(|&at| order.swap(at, n - 1));
    let mut names: Vec<String> = order.iter().map(|&i| ring.variables()[i].clone()).collect();
    let mut weights = vec![Integer::ZERO; n - 1];
    if parameter.is_none() {
        names.extend((1..).map(|len| "A".repeat(len)).find(|name| !ring.variables().contains(name)));
        weights = order.iter().map(|&i| negated(&weight(i))).collect();
    }
    let coordinate = |&i: &usize| {
        format!("[{}{}]", dense_text(&merged.numerators[i], negated), if p.is_zero() { ",\n1" } else { "" })
    };
    let coordinates: Vec<String> = order[..names.len() - 1].iter().map(coordinate).collect();
    Ok(format!(
        "[{p}, \n{}, \n{}, \n[{}],\n[{}],\n[1,\n[{},\n{},\n[\n{}\n]]]]",
        names.len(),
        report.solution.with_multiplicity().unwrap_or(0),
        comma_separated(names.iter().map(|name| format!("'{name}'"))),
        comma_separated(weights.iter().chain([Integer::ONE]).map(Integer::to_string)),
        dense_text(&merged.polynomial, Integer::clone),
        dense_text(&merged.denominator, Integer::clone),
        coordinates.join(",\n"),
    ))
}

/// `[degree, [coefficients]]`, from the constant term up.
fn dense_text(polynomial: &Polynomial, map_coefficient: impl Fn(&Integer) -> Integer) -> String {
    let degree = polynomial.degrees()[0] as usize;
    let mut coefficients = vec!["0".to_owned(); degree + 1];
    polynomial
        .terms()
        .for_each(|(monomial, c)| coefficients[monomial[0] as usize] = map_coefficient(c.numer()).to_string());
    format!("[{degree}, [{}]]", coefficients.join(", "))
}

fn real_box(point: &Point, order: &[usize], bits: u32) -> String {
    let interval_text = |&i: &usize| {
        let interval = &point.re()[i];
        format!(
            "[{}, {}]",
            dyadic_text(interval.lower(), bits, Rational::floor),
            dyadic_text(interval.upper(), bits, Rational::ceil)
        )
    };
    format!("[{}]", comma_separated(order.iter().map(interval_text)))
}

/// An endpoint as an integer, or as `m / 2^k`.
fn dyadic_text(end: &Rational, bits: u32, round_outward: fn(Rational) -> Rational) -> String {
    let shift = bits + GUARD_BITS + 2 * end.denom().significant_bits();
    let end =
        if end.denom().is_power_of_two() { end.clone() } else { round_outward(Rational::from(end << shift)) >> shift };
    if end.is_integer() {
        end.to_string()
    } else {
        format!("{} / 2^{}", end.numer(), end.denom().significant_bits() - 1)
    }
}
