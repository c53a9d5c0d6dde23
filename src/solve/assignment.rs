//! Values for some variables, and their substitution into polynomials.

use rug::Rational;

use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Error, Job, Result};

/// Names, each with its value.
pub type Assignment = [(String, Rational)];

fn has_value(values: &Assignment, name: &String) -> bool {
    values.iter().any(|(assigned, _)| assigned == name)
}

/// The polynomials at these values, in the ring of their other variables. They are not empty, and have one ring.
pub fn substituted(polynomials: &[Polynomial], values: &Assignment, job: &Job) -> Result<Vec<Polynomial>> {
    let ring = polynomials[0].ring();
    let remaining =
        |names: &[String]| names.iter().filter(|name| !has_value(values, name)).cloned().collect::<Vec<_>>();
    let plain = ring.over_same_field(&remaining(&ring.variables()[ring.generators().len()..]))?;
    let mut kept = 0..;
    let image = |name: &String| match values.iter().find(|(assigned, _)| assigned == name) {
        Some((_, value)) => Polynomial::constant(&plain, value),
        None => Ok(Polynomial::variable(&plain, kept.next().unwrap_or(0))),
    };
    let point = ring.variables().iter().map(image).collect::<Result<Vec<_>>>()?;
    let mut denominators = Vec::new();
    for denominator in ring.denominators().iter().map(|f| Polynomial::new(ring, f.clone())) {
        let value = denominator.composed(&plain, &point, job)?;
        if value.is_zero() {
            return Err(Error::bad_input(format!("the input divides by {denominator:#}, which is 0 at these values")));
        }
        denominators.extend(value.as_constant().is_none().then_some(value));
    }
    let target = plain.with_parameters(remaining(ring.parameters()), denominators);
    polynomials.iter().map(|f| Ok(f.composed(&plain, &point, job)?.in_ring(&target))).collect()
}

/// Fails unless the names are distinct variables of the ring.
pub fn check_names(ring: &PolynomialRing, values: &Assignment) -> Result<()> {
    let names: Vec<&String> = values.iter().map(|(name, _)| name).collect();
    PolynomialRing::new(&names, 0)?;
    let missing = names.into_iter().find(|name| !ring.variables().contains(name));
    missing.map_or(Ok(()), |name| Err(Error::bad_input(ring.not_a_variable_message(&format!("`{name}`")))))
}
