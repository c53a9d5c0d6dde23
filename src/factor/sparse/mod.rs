//! Gcds, squarefree decomposition and factoring of sparse polynomials in any number of variables, over every field.
//! `docs/factoring.md` describes the methods.

mod domain;
mod embedding;
mod extension;
mod finite;
mod gcd;
mod hensel;
mod integers;
mod irreducible;
mod lifting;
mod number_field;
mod request;
mod squarefree;
#[cfg(test)]
mod tests;

use integers::IntegerDomain;
use number_field::NumberFieldDomain;
pub use request::Request;
use request::answer;

use super::domain::OverIntegers;
use super::number_field::{FactorMethod, OverNumberField, define_field};
use crate::arith::{Rationals, match_field};
use crate::mpoly::{Polynomial, random_choices};
use crate::runtime::{Context, Job, Result};

/// The answer to a request about one or more polynomials, over the field that `tower` defines.
pub fn run(
    context: &Context,
    request: Request,
    inputs: &[Polynomial],
    (tower, method): (&[Polynomial], FactorMethod),
    job: &Job,
) -> Result<Vec<(Polynomial, usize)>> {
    let ring = inputs[0].ring();
    ring.check_members(inputs.iter().chain(tower))?;
    // Every answer is checked exactly, so the random choices need not depend on the input, which is slow to hash.
    match_field!(ring.field(), job, {
        Rationals => if tower.is_empty() {
            over_rationals(OverIntegers::new(context, &[], job), request, inputs)
        } else {
            let ((mut primes, mut random), base) = (random_choices(context, &[]), Rationals::new(&job.without_progress()));
            let (field, variables) = define_field(&base, tower, &mut primes, &mut random)?;
            let imported = inputs.iter().map(|f| variables.import_sparse(&field, f)).collect::<Result<_>>()?;
            let domain = OverNumberField { method, ..OverNumberField::new(&field, &mut primes, &mut random) };
            let powers = answer(&mut NumberFieldDomain(domain), request, imported)?;
            powers.iter().map(|(f, exponent)| Ok((variables.export_terms(&field, f.terms())?, *exponent))).collect()
        },
        Finite(field) => extension::over_finite_field(&field, request, inputs, tower, &mut random_choices(context, &[]).1),
    })
}

/// The inputs' denominators are cleared, and go to the unit or to the cofactors.
fn over_rationals(domain: OverIntegers, request: Request, inputs: &[Polynomial]) -> Result<Vec<(Polynomial, usize)>> {
    let (numerators, denominators): (_, Vec<_>) = inputs.iter().map(Polynomial::to_fraction).unzip();
    let powers = answer(&mut IntegerDomain(domain), request, numerators)?;
    let ones = || std::iter::repeat(1.into());
    let denominators = ones().take(usize::from(request == Request::Gcd)).chain(denominators);
    let export =
        |((f, exponent), denominator)| (Polynomial::from_numerator(inputs[0].ring(), f, &denominator), exponent);
    Ok(powers.into_iter().zip(denominators.chain(ones())).map(export).collect())
}
