//! Factoring, gcds and resultants.
//!
//! Polynomials in up to two variables are converted to dense rows, and their coefficient field is matched to a
//! `FactoringDomain`. Squarefree decomposition and the removal of contents are generic over that. The algorithms for
//! each field are in `finite`, `integer`, `plane` and `number_field`. More variables, and extensions of finite fields,
//! go to `sparse`, which builds on those.

mod algebraic_extension;
mod domain;
pub mod finite;
mod gcd;
pub mod integer;
mod irreducible;
mod knapsack;
mod number_field;
mod plane;
mod recombine;
mod resultant;
mod sparse;
mod split;
mod squarefree;
mod variable_pair;

pub use algebraic_extension::{FactorOptions, factor_over, roots_over, squarefree_decomposition_over};
pub(crate) use algebraic_extension::{decompose_over_field, monic_defining_polynomial, roots_in};
use domain::PrimeRingDomain;
pub(crate) use domain::{OverIntegers, OverPrimeField};
pub use gcd::{cofactors, content, gcd, gcd_over};
pub(crate) use gcd::{common_divisor, gcd_with_cofactors};
pub use number_field::FactorMethod;
pub(crate) use resultant::resultant_in;
pub use resultant::{discriminant, resultant, resultant_over};
use rug::ops::Pow;
use rug::{Integer, Rational};
use sparse::Request;
pub use split::{PrimitiveElement, SplitOptions, SplittingField, split};
use variable_pair::{VariablePair, is_plane};

use crate::arith::{Ring, match_field};
use crate::mpoly::Polynomial;
use crate::poly::bivariate;
use crate::runtime::{Context, Job, Result};

/// A unit times powers of polynomials. They have been multiplied back, or divided out of the input.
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

/// The irreducible factors over the polynomial's field.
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
    factor_over(context, polynomial, &[], &FactorOptions::new())
}

/// Coprime squarefree factors, one for each exponent that occurs.
pub fn squarefree_decomposition(context: &Context, polynomial: &Polynomial) -> Result<Factorization> {
    squarefree_decomposition_over(context, polynomial, &[])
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
    if !is_plane(&[polynomial], &[]) {
        return decompose_sparse(context, polynomial, kind, (&[], FactorMethod::Auto), job);
    }
    match_field!(polynomial.ring().field(), job, {
        Rationals => decompose_in(&mut OverIntegers::new(context, input, job), polynomial, kind),
        Finite(field) => decompose_in(&mut OverPrimeField::new(context, input, &field), polynomial, kind),
    })
}

/// [`decompose`] in any number of variables, over the field that a tower defines.
fn decompose_sparse(
    context: &Context,
    polynomial: &Polynomial,
    kind: Decomposition,
    field: (&[Polynomial], FactorMethod),
    job: &Job,
) -> Result<Factorization> {
    let request = match kind {
        Decomposition::Squarefree => Request::Squarefree,
        Decomposition::Irreducible => Request::Factor,
    };
    let mut powers = sparse::run(context, request, std::slice::from_ref(polynomial), field, job)?;
    Ok(Factorization::new(powers.remove(0).0, powers))
}

/// [`decompose`] in up to two variables, for a caller that has matched the polynomial's field and made `domain` for it.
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
