//! The public resultants and discriminants. Two variables go to the plane's subresultants, and more to interpolation.
//! Over an extension, the generators count as variables, and the result is reduced.

use rug::{Integer, Rational};

use super::gcd::check_variable;
use super::number_field::FactorMethod;
use super::sparse::{self, Request};
use super::variable_pair::VariablePair;
use crate::arith::{Integers, Ring, match_field};
use crate::mpoly::{Polynomial, eliminate, random_choices};
use crate::poly::bivariate;
use crate::poly::subresultant::{SubresultantField, SubresultantIndices, chain, integer_subresultants};
use crate::runtime::{Context, Error, Job, Result};

/// The resultant in the variable with this index: Sylvester's determinant, with the rows of `a` first. It is zero if
/// either polynomial is.
///
/// With two or more other variables, a sparse result is checked at random points, and is wrong with a probability below
/// 2^-80. All others are proved.
pub fn resultant(context: &Context, a: &Polynomial, b: &Polynomial, variable: usize) -> Result<Polynomial> {
    resultant_over(context, a, b, variable, &[])
}

/// [`resultant`] over the field that `tower` defines, as for [`factor_over`](crate::factor_over).
pub fn resultant_over(
    context: &Context,
    a: &Polynomial,
    b: &Polynomial,
    variable: usize,
    tower: &[Polynomial],
) -> Result<Polynomial> {
    let tower = &a.ring().tower_with(tower)?;
    Job::run(context, |job| {
        check_variable(a, variable, tower)?;
        a.ring().check_members([b])?;
        let pair = reduced(context, vec![a.clone(), b.clone()], tower, job)?;
        let result = resultant_in(context, &pair[0], &pair[1], variable, job)?;
        Ok(reduced(context, vec![result], tower, job)?.swap_remove(0))
    })
}

/// The discriminant in the variable with this index, over the field that `tower` defines. The tower may be empty.
///
/// For the degree `n` and the leading coefficient `c`, it is `c^(2n-2)` times the squared differences of the roots.
/// That is 1 for degree 1, and it is 0 for a polynomial that is free of the variable. It is as certain as a
/// [`resultant`].
///
/// ```
/// use bivsolve::{Context, System, discriminant};
///
/// let context = Context::new();
/// let input = System::parse(&context, "a,b,c,x\n0\na x^2 + b x + c")?;
/// assert_eq!(discriminant(&context, &input.polynomials()[0], 3, &[])?.to_string(), "-4*a*c+b^2");
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn discriminant(
    context: &Context,
    polynomial: &Polynomial,
    variable: usize,
    tower: &[Polynomial],
) -> Result<Polynomial> {
    let tower = &polynomial.ring().tower_with(tower)?;
    Job::run(context, |job| {
        check_variable(polynomial, variable, tower)?;
        let f = reduced(context, vec![polynomial.clone()], tower, job)?.swap_remove(0);
        Ok(reduced(context, vec![discriminant_in(context, &f, variable, job)?], tower, job)?.swap_remove(0))
    })
}

fn reduced(
    context: &Context,
    polynomials: Vec<Polynomial>,
    tower: &[Polynomial],
    job: &Job,
) -> Result<Vec<Polynomial>> {
    if tower.is_empty() {
        return Ok(polynomials);
    }
    let answer =
        sparse::run(context, Request::Reduce, &polynomials, (tower, FactorMethod::Auto), &job.without_progress())?;
    Ok(answer.into_iter().map(|(f, _)| f).collect())
}

/// [`resultant`] within a running job.
pub(crate) fn resultant_in(
    context: &Context,
    a: &Polynomial,
    b: &Polynomial,
    variable: usize,
    job: &Job,
) -> Result<Polynomial> {
    let [m, n] = [a, b].map(|f| f.degrees()[variable]);
    if a.is_zero() || b.is_zero() {
        return Ok(Polynomial::zero(a.ring()));
    } else if m == 0 || n == 0 {
        return if m == 0 { a.expanded().power(n, job) } else { b.expanded().power(m, job) };
    }
    // The integer polynomials are `a` and `b` times their denominators.
    let ring = Integers(job.clone());
    let scale = ring.pow(&a.denominator(), &n.into())? * ring.pow(&b.denominator(), &m.into())?;
    let Ok(variables) = VariablePair::new(&[a, b], Some(variable)) else {
        return interpolated(context, &[a.clone(), b.clone()], variable, &scale, job);
    };
    let (f, g) = (variables.to_rows(a, job)?, variables.to_rows(b, job)?);
    let coefficients = match_field!(a.ring().field(), job, {
        Rationals => bivariate::lead(&integer_subresultants([&f, &g], &[(0, true)].into(), job)?[&0]).to_vec(),
        Finite(field) => modular_resultant(&field, &f, &g)?,
    });
    variables.to_polynomial(vec![coefficients.into_iter().map(|c| Rational::from((c, &scale))).collect()])
}

fn discriminant_in(context: &Context, f: &Polynomial, variable: usize, job: &Job) -> Result<Polynomial> {
    let (ring, n) = (Integers(job.clone()), f.degrees()[variable]);
    if n < 2 {
        return Polynomial::constant(f.ring(), n);
    } else if VariablePair::new(&[f], Some(variable)).is_err() {
        let scale = ring.pow(&f.denominator(), &(2 * u64::from(n) - 2).into())?;
        return interpolated(context, std::slice::from_ref(f), variable, &scale, job);
    }
    let derivative = f.differentiated(variable, job)?;
    let resultant = resultant_in(context, f, &derivative, variable, job)?.scaled(if n % 4 < 2 { 1 } else { -1 })?;
    let lead = Polynomial::new(f.ring(), f.sparse().coefficients_in(variable).swap_remove(n as usize));
    // Modulo a prime, the derivative may have a lower degree than Sylvester's matrix is meant for.
    match (n - 2).checked_sub(derivative.degrees()[variable]) {
        Some(missing) => resultant.times(&lead.power(missing, job)?, job),
        None => {
            resultant.divided_exactly(&lead, job)?.ok_or_else(|| Error::internal("a discriminant is no polynomial"))
        }
    }
}

/// The resultant of two polynomials, or the discriminant of one, given the `scale` that clearing denominators adds.
fn interpolated(
    context: &Context,
    input: &[Polynomial],
    variable: usize,
    scale: &Integer,
    job: &Job,
) -> Result<Polynomial> {
    let (ring, pair) = (input[0].ring(), (input[0].to_integers(), input.get(1).map(Polynomial::to_integers)));
    let result =
        eliminate(&Integers(job.clone()), pair, variable, ring.characteristic(), random_choices(context, input))?;
    Polynomial::from_numerator(ring, result, scale).collected()
}

/// The resultant in `y` over a prime field, lifted to the integers. The field chooses the algorithm: see
/// [`SubresultantField`].
fn modular_resultant<F: SubresultantField>(field: &F, f: &[Vec<Integer>], g: &[Vec<Integer>]) -> Result<Vec<Integer>> {
    let [f, g] = [f, g].map(|rows| bivariate::reduce(field, rows));
    let resultant = chain(field, &f, &g, &SubresultantIndices::new())?.resultant()?;
    Ok(resultant.iter().map(|c| field.lift(c)).collect())
}
