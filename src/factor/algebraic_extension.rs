//! Factors and roots over an algebraic extension that a tower of polynomials defines: the public entry points,
//! and the conversion to and from a number field.

use super::number_field::{FactorGoal, FactorMethod, OverNumberField, define_field};
use super::variable_pair::is_plane;
use super::{Decomposition, Factorization, decompose, decompose_sparse};
use crate::arith::Rationals;
use crate::mpoly::{Polynomial, random_choices};
use crate::number_field::BivariatePoly;
use crate::poly::{bivariate, dense};
use crate::runtime::{Context, Error, Job, Result};

/// Options of [`factor_over`] and [`roots_over`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct FactorOptions {
    method: FactorMethod,
}

impl FactorOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    pub fn method(self, method: FactorMethod) -> Self {
        Self { method }
    }
}

/// The irreducible factors over the field that `tower` defines. They are monic, and the unit lies in the field.
///
/// Each polynomial of the tower defines one more variable, and must be irreducible over the field before it.
/// It extends [the ring's own](crate::PolynomialRing::tower). With no tower, this is [`factor`](crate::factor).
///
/// ```
/// use bivsolve::{Context, FactorOptions, System, factor_over};
///
/// let context = Context::new();
/// let input = System::parse(&context, "x^2 - 6, a^2 - 2, b^2 - 3")?;
/// let (f, tower) = input.polynomials().split_first().unwrap();
/// assert_eq!(factor_over(&context, f, tower, &FactorOptions::new())?.factors()[0].0.to_string(), "x-a*b");
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn factor_over(
    context: &Context,
    polynomial: &Polynomial,
    tower: &[Polynomial],
    options: &FactorOptions,
) -> Result<Factorization> {
    let tower = &polynomial.ring().tower_with(tower)?;
    Job::run(context, |job| factor_in(context, polynomial, tower, options.method, FactorGoal::AllFactors, job))
}

/// The roots, with their multiplicities, in the field that `tower` defines, of a polynomial in one more
/// variable. Over a number field this is faster than factoring.
pub fn roots_over(
    context: &Context,
    polynomial: &Polynomial,
    tower: &[Polynomial],
    options: &FactorOptions,
) -> Result<Vec<(Polynomial, usize)>> {
    Job::run(context, |job| roots_in(context, polynomial, tower, options, job))
}

/// [`roots_over`] within a running job.
pub fn roots_in(
    context: &Context,
    polynomial: &Polynomial,
    tower: &[Polynomial],
    options: &FactorOptions,
    job: &Job,
) -> Result<Vec<(Polynomial, usize)>> {
    let tower = &polynomial.ring().tower_with(tower)?;
    let is_free = |&v: &usize| tower.iter().all(|h| h.degrees().get(v) == Some(&0));
    let used = polynomial.degrees().into_iter().enumerate().filter(|&(_, degree)| degree > 0);
    let free: Vec<usize> = used.map(|(v, _)| v).filter(is_free).collect();
    let not_univariate =
        || Error::bad_input("roots need a polynomial that is not zero, in one variable beside the field's");
    if free.len() > 1 {
        return Err(not_univariate());
    }
    let factorization = factor_in(context, polynomial, tower, options.method, FactorGoal::Roots, job)?;
    if factorization.unit.terms().len() == 0 {
        return Err(not_univariate());
    }
    let root = |(g, exponent): &(Polynomial, usize)| {
        let lead = g.terms().find(|(monomial, _)| monomial[free[0]] == 1).map(|(_, c)| -c.clone()).unwrap_or_default();
        let rest = g.terms().filter(|(monomial, _)| monomial[free[0]] == 0);
        Ok((Polynomial::from_terms(g.ring(), rest.map(|(monomial, c)| (monomial, c.clone() / &lead)))?, *exponent))
    };
    factorization.factors.iter().filter(|(g, _)| g.degrees()[free[0]] == 1).map(root).collect()
}

/// [`squarefree_decomposition`](crate::squarefree_decomposition) over the field that `tower` defines, as for
/// [`factor_over`].
pub fn squarefree_decomposition_over(
    context: &Context,
    polynomial: &Polynomial,
    tower: &[Polynomial],
) -> Result<Factorization> {
    let tower = &polynomial.ring().tower_with(tower)?[..];
    Job::run(context, |job| match tower {
        [] => decompose(context, polynomial, Decomposition::Squarefree, job),
        _ => decompose_sparse(context, polynomial, Decomposition::Squarefree, (tower, FactorMethod::Auto), job),
    })
}

/// [`decompose`] over the field of the polynomial's ring.
pub fn decompose_over_field(
    context: &Context,
    f: &Polynomial,
    kind: Decomposition,
    job: &Job,
) -> Result<Factorization> {
    match (&f.ring().tower()[..], kind) {
        ([], _) => decompose(context, f, kind, job),
        (tower, Decomposition::Squarefree) => decompose_sparse(context, f, kind, (tower, FactorMethod::Auto), job),
        (tower, _) => factor_in(context, f, tower, FactorMethod::Auto, FactorGoal::AllFactors, job),
    }
}

/// The monic and reduced multiple of a polynomial in its ring's last variable. Fails unless it is irreducible.
pub fn monic_defining_polynomial(context: &Context, f: &Polynomial, job: &Job) -> Result<Polynomial> {
    let name = &f.ring().variables()[f.ring().variable_count() - 1];
    match decompose_over_field(context, f, Decomposition::Irreducible, job)?.factors() {
        [] => Err(Error::bad_input(format!("the polynomial that defines `{name}` is constant in the field before it"))),
        [(minimal, 1)] => minimal.scaled(minimal.term(0).1.clone().recip()),
        [(factor, _), ..] => {
            Err(Error::bad_input(format!("the polynomial that defines `{name}` has the factor {factor:#}")))
        }
    }
}

fn factor_in(
    context: &Context,
    polynomial: &Polynomial,
    tower: &[Polynomial],
    method: FactorMethod,
    goal: FactorGoal,
    job: &Job,
) -> Result<Factorization> {
    if tower.is_empty() {
        decompose(context, polynomial, Decomposition::Irreducible, job)
    } else if polynomial.ring().field().is_rationals() && is_plane(&[polynomial], tower) {
        factor_in_number_field(context, polynomial, tower, method, goal, job)
    } else {
        decompose_sparse(context, polynomial, Decomposition::Irreducible, (tower, method), job)
    }
}

fn factor_in_number_field(
    context: &Context,
    polynomial: &Polynomial,
    tower: &[Polynomial],
    method: FactorMethod,
    goal: FactorGoal,
    job: &Job,
) -> Result<Factorization> {
    in_number_field(context, &[polynomial], tower, job, |domain, mut input, export| {
        domain.method = method;
        domain.goal = goal;
        let f = input.swap_remove(0);
        let unit = export(&vec![dense::high(bivariate::lead(&f), dense::degree(bivariate::lead(&f))).to_vec()])?;
        let powers = if f.is_empty() { Vec::new() } else { domain.monic_factors(f)? };
        Ok(Factorization::new(
            unit,
            powers.iter().map(|(g, exponent)| Ok((export(g)?, *exponent))).collect::<Result<_>>()?,
        ))
    })
}

/// Converts a polynomial over a number field back to the caller's ring.
pub type Export<'a> = dyn Fn(&BivariatePoly) -> Result<Polynomial> + 'a;

/// Runs `work` on the number field that `tower` defines, and the polynomials converted to that field. They
/// involve at most two other variables.
pub fn in_number_field<T>(
    context: &Context,
    polynomials: &[&Polynomial],
    tower: &[Polynomial],
    job: &Job,
    work: impl FnOnce(&mut OverNumberField, Vec<BivariatePoly>, &Export) -> Result<T>,
) -> Result<T> {
    let input: Vec<Polynomial> = polynomials.iter().copied().chain(tower).cloned().collect();
    tower[0].ring().check_members(&input)?;
    let base = Rationals::new(&job.without_progress());
    let (mut primes, mut random) = random_choices(context, &input);
    let (field, variables) = define_field(&base, tower, &mut primes, &mut random)?;
    let free = variables.free_in(polynomials);
    let imported = polynomials.iter().map(|f| variables.import(&field, f, &free)).collect::<Result<_>>()?;
    work(&mut OverNumberField::new(&field, &mut primes, &mut random), imported, &|f| variables.export(&field, f, &free))
}
