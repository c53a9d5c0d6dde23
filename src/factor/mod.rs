//! Factoring, gcds and resultants of polynomials in up to two variables.

mod domain;
mod extension;
pub mod finite;
mod frame;
pub mod integer;
mod irreducible;
mod knapsack;
mod number_field;
mod over;
mod plane;
mod recombine;
mod split;
mod squarefree;

use domain::PrimeDomain;
use frame::{Frame, with_domain};
pub use over::{FactorMethod, FactorOptions, factor_over, gcd_over, roots_over};
use rug::Rational;
use rug::ops::Pow;
pub use split::{PrimitiveElement, SplitOptions, SplittingField, split};

use crate::arith::{Integers, Ring};
use crate::mpoly::Polynomial;
use crate::poly::bivariate;
use crate::poly::subresultant::{SubresultantIndices, chain, integer_subresultants};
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

    fn new(unit: Polynomial, factors: Vec<(Polynomial, usize)>) -> Self {
        let total =
            |f: &Polynomial| f.terms().map(|(monomial, _)| monomial.iter().map(|&e| u64::from(e)).sum::<u64>()).max();
        let by_term = |(a, c): (&[u32], &Rational), (b, d): (&[u32], &Rational)| {
            a.iter().rev().cmp(b.iter().rev()).then_with(|| c.cmp(d))
        };
        let mut factors: Vec<_> = factors.into_iter().map(|power| (total(&power.0), power)).collect();
        factors.sort_by(|(m, (f, _)), (n, (g, _))| {
            let first_difference = || f.terms().zip(g.terms()).map(|(a, b)| by_term(a, b)).find(|order| order.is_ne());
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
    Job::run(context, |job| decompose(context, polynomial, true, job))
}

/// Coprime squarefree factors, one for each exponent that occurs. The polynomial may involve one or two variables.
pub fn squarefree_decomposition(context: &Context, polynomial: &Polynomial) -> Result<Factorization> {
    Job::run(context, |job| decompose(context, polynomial, false, job))
}

pub(crate) fn decompose(context: &Context, polynomial: &Polynomial, fully: bool, job: &Job) -> Result<Factorization> {
    let frame = Frame::new(&[polynomial], None)?;
    let Some((_, lead)) = polynomial.terms().next() else {
        return Ok(Factorization::new(polynomial.clone(), Vec::new()));
    };
    let rows = frame.rows(polynomial, job)?;
    let factors =
        with_domain!(context, std::slice::from_ref(polynomial), job, |domain| powers(&mut domain, &rows, fully))?;
    let leads = factors
        .iter()
        .map(|(g, exponent)| bivariate::lead(g)[bivariate::lead(g).len() - 1].clone().pow(*exponent as u32));
    let unit = Polynomial::constant(polynomial.ring(), lead.clone() / leads.product::<rug::Integer>())?;
    Ok(Factorization::new(
        unit,
        factors.into_iter().map(|(g, exponent)| Ok((frame.polynomial(g)?, exponent))).collect::<Result<_>>()?,
    ))
}

fn powers<D: PrimeDomain>(
    domain: &mut D,
    rows: &[Vec<rug::Integer>],
    fully: bool,
) -> Result<domain::Powers<domain::OverIntegers>> {
    let f = domain.reduce(rows);
    let mut powers =
        if fully { irreducible::irreducible(domain, f.clone())? } else { squarefree::squarefree(domain, f.clone())? };
    if !fully {
        powers.sort_by_key(|&(_, exponent)| exponent);
        let join = |group: &[(_, usize)]| {
            let parts: Vec<_> =
                group.iter().map(|(part, _): &(Vec<Vec<<D::Ring as Ring>::Elem>>, _)| part.clone()).collect();
            Ok((bivariate::product(domain.ring(), &parts)?, group[0].1))
        };
        powers = powers.chunk_by(|a, b| a.1 == b.1).map(join).collect::<Result<_>>()?;
    }
    domain::check(domain, f, &powers)?;
    Ok(powers.into_iter().map(|(g, exponent)| (domain.lift(g), exponent)).collect())
}

/// The greatest common divisor, scaled like a factor of a [`Factorization`]; zero if both are zero.
/// Together the polynomials may involve one or two variables.
pub fn gcd(context: &Context, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
    Job::run(context, |job| common_divisor(context, a, b, job))
}

pub(crate) fn common_divisor(context: &Context, a: &Polynomial, b: &Polynomial, job: &Job) -> Result<Polynomial> {
    fn common<D: PrimeDomain>(domain: &mut D, pair: &[Vec<Vec<rug::Integer>>; 2]) -> Result<Vec<Vec<rug::Integer>>> {
        let [f, g] = pair.each_ref().map(|rows| domain.reduce(rows));
        let common =
            if f.is_empty() || g.is_empty() { [f, g].concat() } else { std::mem::take(&mut domain.gcd(&f, &g)?[0]) };
        let common = domain.normalize(common)?;
        Ok(domain.lift(common))
    }
    let frame = Frame::new(&[a, b], None)?;
    let pair = [frame.rows(a, job)?, frame.rows(b, job)?];
    frame.polynomial(with_domain!(context, &[a.clone(), b.clone()], job, |domain| common(&mut domain, &pair))?)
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
        let frame = Frame::new(&[a, b], Some(variable))?;
        let (f, g) = (frame.rows(a, job)?, frame.rows(b, job)?);
        if f.is_empty() || g.is_empty() {
            return Ok(Polynomial::zero(a.ring()));
        }
        let coefficients = if let Some(p @ 1..) = a.ring().characteristic().to_u64() {
            let field = crate::arith::Fp::new(p, job);
            let [f, g] = [&f, &g].map(|rows| bivariate::reduce(&field, rows));
            chain(&field, &f, &g, &SubresultantIndices::new())?.resultant()?.into_iter().map(Into::into).collect()
        } else {
            bivariate::lead(&integer_subresultants([&f, &g], &[(0, true)].into(), job)?[&0]).to_vec()
        };
        let ring = Integers(job.clone());
        let scale =
            ring.pow(&a.denominator(), &(g.len() - 1).into())? * ring.pow(&b.denominator(), &(f.len() - 1).into())?;
        frame.polynomial(vec![coefficients.into_iter().map(|c| Rational::from((c, &scale))).collect()])
    })
}
