//! Solutions in msolve's output format.
//!
//! msolve takes the last variable as its parameter where it can, and the plane solver takes the first. So
//! two curves are solved with their variables reversed, and everything here turns them back.

use bivsolve::{Context, Integer, Point, Polynomial, PolynomialRing, Rational, Result, Rur, System};

use crate::output::joined;
use crate::report::Report;

/// Bits beyond those asked for, to which an exact end is rounded outward if it is no dyadic fraction.
const SPARE_BITS: u32 = 64;

fn is_reversed(system: &System) -> bool {
    system.ring().variables().len() == 2 && system.polynomials().len() == 2
}

/// The polynomials to solve.
pub fn prepared(system: &System) -> Result<Vec<Polynomial>> {
    if !is_reversed(system) {
        return Ok(system.polynomials().to_vec());
    }
    let names: Vec<&String> = system.ring().variables().iter().rev().collect();
    let ring = PolynomialRing::new(&names, system.ring().characteristic())?;
    let turn = |(monomial, c): (&[u32], &Rational)| (monomial.iter().rev().copied().collect::<Vec<_>>(), c.clone());
    system.polynomials().iter().map(|f| Polynomial::from_terms(&ring, f.terms().map(turn))).collect()
}

pub fn solution(context: &Context, system: &System, report: &Report) -> Result<String> {
    let (solution, n) = (&report.solution, report.solution.ring().variables().len());
    let rur = match solution.rur() {
        _ if solution.dimension() < 0 => return Ok("[-1]:\n".to_owned()),
        Some(rur) if solution.dimension() == 0 => rur,
        _ => return Ok(format!("[1, {n}, -1, []]:\n")),
    };
    let (mut order, mut parts): (Vec<usize>, _) =
        (if is_reversed(system) { vec![1, 0] } else { (0..n).collect() }, vec!["0".to_owned()]);
    if report.with_rur {
        parts.push(parametrization(context, report, rur, &mut order)?);
    }
    if let Some(points) = &report.real {
        let boxes = points.as_slice().iter().map(|point| real_box(point, &order, report.bits));
        parts.push(format!("[1,\n[{}]\n]", joined(boxes)));
    }
    Ok(format!("[{}]:\n", parts.join(", ")))
}

/// If the form is a variable, that goes to the end of `order`. Any other form gets a variable of its own.
fn parametrization(context: &Context, report: &Report, rur: &Rur, order: &mut [usize]) -> Result<String> {
    let (ring, merged, form) = (report.solution.ring(), rur.merged(context)?, rur.components()[0].form());
    let (p, n) = (ring.characteristic(), order.len());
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
    let coordinate =
        |&i: &usize| format!("[{}{}]", dense(&merged.numerators[i], negated), if p.is_zero() { ",\n1" } else { "" });
    let coordinates: Vec<String> = order[..names.len() - 1].iter().map(coordinate).collect();
    Ok(format!(
        "[{p}, \n{}, \n{}, \n[{}],\n[{}],\n[1,\n[{},\n{},\n[\n{}\n]]]]",
        names.len(),
        report.solution.with_multiplicity().unwrap_or(0),
        joined(names.iter().map(|name| format!("'{name}'"))),
        joined(weights.iter().chain([Integer::ONE]).map(Integer::to_string)),
        dense(&merged.polynomial, Integer::clone),
        dense(&merged.denominator, Integer::clone),
        coordinates.join(",\n"),
    ))
}

/// The degree, then the coefficients from the lowest.
fn dense(polynomial: &Polynomial, change: impl Fn(&Integer) -> Integer) -> String {
    let degree = polynomial.degrees()[0] as usize;
    let mut coefficients = vec!["0".to_owned(); degree + 1];
    polynomial.terms().for_each(|(monomial, c)| coefficients[monomial[0] as usize] = change(c.numer()).to_string());
    format!("[{degree}, [{}]]", coefficients.join(", "))
}

fn real_box(point: &Point, order: &[usize], bits: u32) -> String {
    let side = |&i: &usize| {
        let interval = &point.re()[i];
        format!(
            "[{}, {}]",
            dyadic(interval.lower(), bits, Rational::floor),
            dyadic(interval.upper(), bits, Rational::ceil)
        )
    };
    format!("[{}]", joined(order.iter().map(side)))
}

fn dyadic(end: &Rational, bits: u32, outward: fn(Rational) -> Rational) -> String {
    let shift = bits + SPARE_BITS + 2 * end.denom().significant_bits();
    let end = if end.denom().is_power_of_two() { end.clone() } else { outward(Rational::from(end << shift)) >> shift };
    if end.is_integer() {
        end.to_string()
    } else {
        format!("{} / 2^{}", end.numer(), end.denom().significant_bits() - 1)
    }
}
