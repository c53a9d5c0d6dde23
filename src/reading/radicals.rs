//! The principal value of a radical. It is a root of one irreducible factor of `z^n - r` over the field so far: an
//! element of that field if the factor is linear, and otherwise a new generator.

use std::cmp::Ordering;

use rug::Rational;

use crate::factor::{Decomposition, decompose_over_field};
use crate::mpoly::{Polynomial, to_ring};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::over_field::{adjoin, complex_roots};
use crate::solve::{Point, split_square};
use crate::text::Radical;

pub fn principal_root(
    context: &Context,
    radical: &Radical,
    taken: &dyn Fn(&str) -> bool,
    job: &Job,
) -> Result<Polynomial> {
    let (Radical { radicand, degree, needs_positive }, field) = (radical, radical.radicand.ring());
    if radicand.is_zero() {
        return Ok(radicand.clone());
    }
    // A rational square comes out of the root, so that `sqrt(8)` is `2*sqrt(2)`.
    let (scale, radicand) = match radicand.as_constant().filter(|_| *degree == 2) {
        Some(c) => {
            let (root, rest) = split_square(&(c.numer().clone() * c.denom()));
            (Rational::from((root, c.denom())), Polynomial::constant(field, rest)?)
        }
        None => (1.into(), radicand.clone()),
    };
    let is_unit = *degree == 2 && radicand.as_constant().is_some_and(|c| c == -1);
    let names = ["I", "a", "b", "c", "d"].map(String::from).into_iter().chain((1..).map(|index| format!("a{index}")));
    let name = names.skip(usize::from(!is_unit)).find(|name| !taken(name) && !field.variables().contains(name));
    let ring = field.over_same_field(name.as_slice())?;
    let (z, r) = (Polynomial::variable(&ring, field.variable_count()), to_ring(&radicand, &ring)?);
    let sign = match radicand.as_constant() {
        Some(c) => Some(c.cmp0()),
        None => {
            let value = complex_roots(context, &z.clone().minus(&r)?, job)?;
            value.as_slice().iter().find(|value| value.is_real()).map(|value| value.re()[0].lower().cmp0())
        }
    };
    if *needs_positive && sign != Some(Ordering::Greater) {
        return Err(Error::bad_input(
            "this root of a number that is not positive differs between systems: write -2^(1/3) for the real one, or \
            (-2)^(1/3) for the principal one",
        ));
    }
    let binomial = z.power(*degree, job)?.minus(&r)?;
    let factors = decompose_over_field(context, &binomial, Decomposition::Irreducible, job)?;
    let monic = |(f, _): &(Polynomial, usize)| f.scaled(f.term(0).1.clone().recip());
    let factors = factors.factors().iter().map(monic).collect::<Result<Vec<_>>>()?;
    let (index, root) = principal(context, &factors, sign == Some(Ordering::Less), job)?;
    let value = if factors[index].degrees().pop() == Some(1) {
        to_ring(&z.minus(&factors[index])?, field)?
    } else {
        let text = match (degree, radicand.as_constant()) {
            _ if is_unit => "I".to_owned(),
            (2, _) => format!("sqrt({radicand:#})"),
            (_, Some(c)) if c.is_integer() && c.is_positive() => format!("{c}^(1/{degree})"),
            _ => format!("({radicand:#})^(1/{degree})"),
        };
        z.in_ring(&adjoin(&factors[index], Some(text), Some(&root))?)
    };
    value.scaled(scale)
}

/// The root with the greatest real part, and the index of its factor. If the radicand is negative, two conjugate roots
/// have that, and it is the upper one.
fn principal(context: &Context, factors: &[Polynomial], is_negative: bool, job: &Job) -> Result<(usize, Point)> {
    let mut roots = factors.iter().map(|f| complex_roots(context, f, job)).collect::<Result<Vec<_>>>()?;
    loop {
        let all =
            roots.iter().enumerate().flat_map(|(index, roots)| roots.as_slice().iter().map(move |root| (index, root)));
        let mut candidates: Vec<_> =
            all.filter(|(_, root)| !is_negative || root.im()[0].upper().is_positive()).collect();
        let bound = candidates.iter().map(|(_, root)| root.re()[0].lower()).max().cloned().unwrap_or_default();
        candidates.retain(|(_, root)| *root.re()[0].upper() >= bound);
        if let [(index, root)] = candidates[..] {
            return Ok((index, root.clone()));
        }
        roots = roots.iter().map(|roots| roots.refined(2 * roots.bits(), job)).collect::<Result<_>>()?;
    }
}
