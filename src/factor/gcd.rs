//! The public gcds: of two polynomials, of many with their cofactors, and of a polynomial's coefficients.

use super::algebraic_extension::in_number_field;
use super::domain::{OverIntegers, OverPrimeField, PrimeRingDomain, gcd_allowing_zero};
use super::number_field::FactorMethod;
use super::sparse::{self, Request};
use super::variable_pair::{VariablePair, is_plane};
use crate::arith::{Ring, match_field};
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Error, Job, Result};

/// The greatest common divisor, scaled like a factor of a [`Factorization`](crate::Factorization); zero if both are
/// zero.
pub fn gcd(context: &Context, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
    gcd_over(context, a, b, &[])
}

/// The monic gcd over the field that `tower` defines, as for [`factor_over`](crate::factor_over). With no tower, this
/// is [`gcd`].
pub fn gcd_over(context: &Context, a: &Polynomial, b: &Polynomial, tower: &[Polynomial]) -> Result<Polynomial> {
    let tower = &a.ring().tower_with(tower)?[..];
    Job::run(context, |job| match tower {
        [] => common_divisor(context, a, b, job),
        _ if a.ring().field().is_rationals() && is_plane(&[a, b], tower) => {
            in_number_field(context, &[a, b], tower, job, |domain, pair, export| {
                let common = gcd_allowing_zero(domain, &pair[0], &pair[1])?;
                export(&domain.field.monic(common, domain.primes)?)
            })
        }
        _ => Ok(sparse_gcd(context, &[a.clone(), b.clone()], tower, job)?.0),
    })
}

/// The gcd of one or more polynomials over the field that `tower` defines, and each one's quotient by it. The tower may
/// be empty. If all polynomials are zero, so are the gcd and the quotients.
///
/// ```
/// use bivsolve::{Context, System, cofactors};
///
/// let context = Context::new();
/// let input = System::parse(&context, "x^2 z - y^2 z, 2(x + y)^2, (x + y) z / 3")?;
/// let (gcd, quotients) = cofactors(&context, input.polynomials(), &[])?;
/// assert_eq!((gcd.to_string(), quotients[2].to_string()), ("y+x".into(), "1/3*z".into()));
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn cofactors(
    context: &Context,
    polynomials: &[Polynomial],
    tower: &[Polynomial],
) -> Result<(Polynomial, Vec<Polynomial>)> {
    let tower = &polynomials.first().map_or(Ok(Vec::new()), |first| first.ring().tower_with(tower))?;
    Job::run(context, |job| gcd_with_cofactors(context, polynomials, tower, job))
}

/// The gcd of the coefficients in the variable with this index, over the field that `tower` defines. The tower may be
/// empty. Since the gcd is scaled like a factor, the content of a polynomial in one variable is 1.
pub fn content(
    context: &Context,
    polynomial: &Polynomial,
    variable: usize,
    tower: &[Polynomial],
) -> Result<Polynomial> {
    let tower = &polynomial.ring().tower_with(tower)?;
    Job::run(context, |job| {
        check_variable(polynomial, variable, tower)?;
        let coefficients = polynomial.sparse().coefficients_in(variable).into_iter();
        let coefficients: Vec<_> = coefficients.map(|c| Polynomial::new(polynomial.ring(), c)).collect();
        Ok(gcd_with_cofactors(context, &coefficients, tower, job)?.0)
    })
}

/// Fails unless the ring has a variable with this index, which the tower does not define.
pub(super) fn check_variable(polynomial: &Polynomial, variable: usize, tower: &[Polynomial]) -> Result<()> {
    let names = polynomial.ring().variables();
    polynomial.ring().check_members(tower)?;
    if variable >= names.len() {
        Err(Error::bad_input(format!("there is no variable {variable}: there are {}, counted from 0", names.len())))
    } else if tower.iter().any(|h| h.degrees()[variable] > 0) {
        Err(Error::bad_input(format!("`{}` is a number of the field, and no variable", names[variable])))
    } else {
        Ok(())
    }
}

/// [`cofactors`] within a running job.
pub(crate) fn gcd_with_cofactors(
    context: &Context,
    polynomials: &[Polynomial],
    tower: &[Polynomial],
    job: &Job,
) -> Result<(Polynomial, Vec<Polynomial>)> {
    let Some(first) = polynomials.first() else { return Err(Error::bad_input("a gcd needs at least one polynomial")) };
    if !tower.is_empty() || !is_plane(&polynomials.iter().collect::<Vec<_>>(), &[]) {
        return sparse_gcd(context, polynomials, tower, job);
    }
    let common =
        polynomials.iter().try_fold(Polynomial::zero(first.ring()), |gcd, f| common_divisor(context, &gcd, f, job))?;
    let quotient = |f: &Polynomial| match f.is_zero() {
        true => Ok(f.clone()),
        false => f.divided_exactly(&common, job)?.ok_or_else(|| Error::internal("a gcd leaves a remainder")),
    };
    let quotients = polynomials.iter().map(quotient).collect::<Result<_>>()?;
    Ok((common, quotients))
}

fn sparse_gcd(
    context: &Context,
    polynomials: &[Polynomial],
    tower: &[Polynomial],
    job: &Job,
) -> Result<(Polynomial, Vec<Polynomial>)> {
    let answer = sparse::run(context, Request::Gcd, polynomials, (tower, FactorMethod::Auto), job)?;
    let mut all: Vec<Polynomial> = answer.into_iter().map(|(f, _)| f).collect();
    Ok((all.remove(0), all))
}

/// [`gcd`] within a running job.
pub(crate) fn common_divisor(context: &Context, a: &Polynomial, b: &Polynomial, job: &Job) -> Result<Polynomial> {
    let input = [a.clone(), b.clone()];
    if !is_plane(&[a, b], &[]) {
        return Ok(sparse_gcd(context, &input, &[], job)?.0);
    }
    match_field!(a.ring().field(), job, {
        Rationals => plane_gcd(&mut OverIntegers::new(context, &input, job), a, b),
        Finite(field) => plane_gcd(&mut OverPrimeField::new(context, &input, &field), a, b),
    })
}

fn plane_gcd<D: PrimeRingDomain>(domain: &mut D, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
    let variables = VariablePair::new(&[a, b], None)?;
    let f = domain.reduce(&variables.to_rows(a, domain.ring().job())?);
    let g = domain.reduce(&variables.to_rows(b, domain.ring().job())?);
    let common = gcd_allowing_zero(domain, &f, &g)?;
    let common = domain.normalize(common)?;
    variables.to_polynomial(domain.lift(common))
}
