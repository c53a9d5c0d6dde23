//! Factoring, gcds and resultants of polynomials in up to two variables.
//!
//! The entry points convert to dense rows, and match the coefficient field to a `FactoringDomain`. Squarefree
//! decomposition and the removal of contents are generic over that. The algorithms for each field are in `finite`,
//! `integer`, `plane` and `number_field`.

mod algebraic_extension;
mod domain;
pub mod finite;
mod finite_extension;
pub mod integer;
mod irreducible;
mod knapsack;
mod number_field;
mod plane;
mod recombine;
mod split;
mod squarefree;
mod variable_pair;

pub use algebraic_extension::{FactorOptions, factor_over, gcd_over, roots_over};
use domain::PrimeRingDomain;
pub(crate) use domain::{OverIntegers, OverPrimeField};
pub use number_field::FactorMethod;
use rug::ops::Pow;
use rug::{Integer, Rational};
pub use split::{PrimitiveElement, SplitOptions, SplittingField, split};
use variable_pair::VariablePair;

use crate::arith::{Integers, Ring, match_field};
use crate::mpoly::Polynomial;
use crate::poly::bivariate;
use crate::poly::subresultant::{SubresultantField, SubresultantIndices, chain, integer_subresultants};
use crate::runtime::{Context, Error, Job, Result};

/// A unit times powers of polynomials. The product has been checked against the input.
///
/// Over the rationals each factor has coprime integer coefficients and a positive leading one, and
/// over any other field it is monic. Zero and constants are a unit with no factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    unit: Polynomial,
    factors: Vec<(Polynomial, usize)>,
}

impl Factorization {
    /// The constant factor.
    pub fn unit(&self) -> &Polynomial {
        &self.unit
    }

    /// Each factor with its exponent, by total degree and then by terms from the greatest.
    pub fn factors(&self) -> &[(Polynomial, usize)] {
        &self.factors
    }

    /// Sorts the factors into the order that [`Self::factors`] promises.
    fn new(unit: Polynomial, factors: Vec<(Polynomial, usize)>) -> Self {
        let total_degree =
            |f: &Polynomial| f.terms().map(|(monomial, _)| monomial.iter().map(|&e| u64::from(e)).sum::<u64>()).max();
        let compare_terms = |(a, c): (&[u32], &Rational), (b, d): (&[u32], &Rational)| {
            a.iter().rev().cmp(b.iter().rev()).then_with(|| c.cmp(d))
        };
        let mut factors: Vec<_> = factors.into_iter().map(|power| (total_degree(&power.0), power)).collect();
        factors.sort_by(|(m, (f, _)), (n, (g, _))| {
            let first_difference =
                || f.terms().zip(g.terms()).map(|(a, b)| compare_terms(a, b)).find(|order| order.is_ne());
            m.cmp(n).then_with(|| first_difference().unwrap_or(f.terms().len().cmp(&g.terms().len())))
        });
        Self { unit, factors: factors.into_iter().map(|(_, power)| power).collect() }
    }
}

/// The irreducible factors over the polynomial's field. It may involve one or two variables.
///
/// ```
/// use bivsolve::{Context, System, factor};
///
/// let context = Context::new();
/// let found = factor(&context, &System::parse(&context, "6x^2 y^2 - 6")?.polynomials()[0])?;
/// assert_eq!((found.unit().to_string(), found.factors()[0].0.to_string()), ("6".into(), "x*y-1".into()));
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn factor(context: &Context, polynomial: &Polynomial) -> Result<Factorization> {
    Job::run(context, |job| decompose(context, polynomial, Decomposition::Irreducible, job))
}

/// Coprime squarefree factors, one for each exponent that occurs. The polynomial may involve one or two variables.
pub fn squarefree_decomposition(context: &Context, polynomial: &Polynomial) -> Result<Factorization> {
    Job::run(context, |job| decompose(context, polynomial, Decomposition::Squarefree, job))
}

/// How far a polynomial is factored.
#[derive(Clone, Copy)]
pub(crate) enum Decomposition {
    /// One squarefree factor for each exponent.
    Squarefree,
    Irreducible,
}

/// [`factor`] or [`squarefree_decomposition`], within a running job.
pub(crate) fn decompose(
    context: &Context,
    polynomial: &Polynomial,
    kind: Decomposition,
    job: &Job,
) -> Result<Factorization> {
    let input = std::slice::from_ref(polynomial);
    match_field!(polynomial.ring().field(), job, {
        Rationals => decompose_in(&mut OverIntegers::new(context, input, job), polynomial, kind),
        Finite(field) => decompose_in(&mut OverPrimeField::new(context, input, &field), polynomial, kind),
    })
}

/// [`decompose`] for a caller that has matched the polynomial's field, and made `domain` for it.
pub(crate) fn decompose_in<D: PrimeRingDomain>(
    domain: &mut D,
    polynomial: &Polynomial,
    kind: Decomposition,
) -> Result<Factorization> {
    let variables = VariablePair::new(&[polynomial], None)?;
    let Some((_, lead)) = polynomial.terms().next() else {
        return Ok(Factorization::new(polynomial.clone(), Vec::new()));
    };
    let f = domain.reduce(&variables.to_rows(polynomial, domain.ring().job())?);
    let powers = match kind {
        Decomposition::Irreducible => irreducible::irreducible_factors(domain, f.clone())?,
        Decomposition::Squarefree => squarefree::parts_by_exponent(domain, f.clone())?,
    };
    domain::check_product(domain, f, &powers)?;
    let factors: Vec<_> = powers.into_iter().map(|(g, exponent)| (domain.lift(g), exponent)).collect();
    let leads = factors
        .iter()
        .map(|(g, exponent)| bivariate::lead(g)[bivariate::lead(g).len() - 1].clone().pow(*exponent as u32));
    let unit = Polynomial::constant(polynomial.ring(), lead.clone() / leads.product::<Integer>())?;
    Ok(Factorization::new(
        unit,
        factors.into_iter().map(|(g, exponent)| Ok((variables.to_polynomial(g)?, exponent))).collect::<Result<_>>()?,
    ))
}

/// The greatest common divisor, scaled like a factor of a [`Factorization`]; zero if both are zero.
/// Together the polynomials may involve one or two variables.
pub fn gcd(context: &Context, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
    Job::run(context, |job| common_divisor(context, a, b, job))
}

/// [`gcd`] within a running job.
pub(crate) fn common_divisor(context: &Context, a: &Polynomial, b: &Polynomial, job: &Job) -> Result<Polynomial> {
    let input = [a.clone(), b.clone()];
    match_field!(a.ring().field(), job, {
        Rationals => gcd_in(&mut OverIntegers::new(context, &input, job), a, b),
        Finite(field) => gcd_in(&mut OverPrimeField::new(context, &input, &field), a, b),
    })
}

fn gcd_in<D: PrimeRingDomain>(domain: &mut D, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
    let variables = VariablePair::new(&[a, b], None)?;
    let f = domain.reduce(&variables.to_rows(a, domain.ring().job())?);
    let g = domain.reduce(&variables.to_rows(b, domain.ring().job())?);
    let common = domain::gcd_allowing_zero(domain, &f, &g)?;
    let common = domain.normalize(common)?;
    variables.to_polynomial(domain.lift(common))
}

/// The resultant in the variable with this index: Sylvester's determinant, with the rows of `a` first.
/// The polynomials may involve one other variable. It is zero if either is.
pub fn resultant(context: &Context, a: &Polynomial, b: &Polynomial, variable: usize) -> Result<Polynomial> {
    Job::run(context, |job| {
        if variable >= a.ring().variable_count() {
            return Err(Error::bad_input(format!(
                "there is no variable {variable}: there are {}, counted from 0",
                a.ring().variable_count()
            )));
        }
        let variables = VariablePair::new(&[a, b], Some(variable))?;
        let (f, g) = (variables.to_rows(a, job)?, variables.to_rows(b, job)?);
        if f.is_empty() || g.is_empty() {
            return Ok(Polynomial::zero(a.ring()));
        }
        let coefficients = match_field!(a.ring().field(), job, {
            Rationals => bivariate::lead(&integer_subresultants([&f, &g], &[(0, true)].into(), job)?[&0]).to_vec(),
            Finite(field) => modular_resultant(&field, &f, &g)?,
        });
        // `f` and `g` are `a` and `b` times their denominators.
        let ring = Integers(job.clone());
        let scale =
            ring.pow(&a.denominator(), &(g.len() - 1).into())? * ring.pow(&b.denominator(), &(f.len() - 1).into())?;
        variables.to_polynomial(vec![coefficients.into_iter().map(|c| Rational::from((c, &scale))).collect()])
    })
}

/// The resultant in `y` over a prime field, lifted to the integers. The field chooses the algorithm: see
/// [`SubresultantField`].
fn modular_resultant<F: SubresultantField>(field: &F, f: &[Vec<Integer>], g: &[Vec<Integer>]) -> Result<Vec<Integer>> {
    let [f, g] = [f, g].map(|rows| bivariate::reduce(field, rows));
    let resultant = chain(field, &f, &g, &SubresultantIndices::new())?.resultant()?;
    Ok(resultant.iter().map(|c| field.lift(c)).collect())
}
