//! Splitting fields. Over the rationals the field is a tower, built by adjoining one root at a time (Mehrabi's thesis,
//! 4.3.5). Over a prime field it is one extension, whose degree is the lcm of the factors' degrees.

mod embeddings;
mod galois_relations;
mod primitive;
mod tower;
mod tower_factor;

use rug::{Integer, Rational};
use tower_factor::TowerFactor;

use super::finite::{random_irreducible, roots};
use super::{Decomposition, Factorization, OverIntegers, OverPrimeField, decompose_in};
use crate::arith::{PrimeField, PrimeSource, Random, Rationals, Ring, match_field, over_denominator};
use crate::mpoly::{Polynomial, PolynomialRing, random_choices};
use crate::number_field::{Element, VariableValues, integral_scale};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, degree};
use crate::runtime::{Context, Error, Job, Result};

/// Options of [`split`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct SplitOptions {
    max_degree: Option<u64>,
    primitive: bool,
}

impl SplitOptions {
    /// No limit on the degree, and no primitive element.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops with [`Error::DegreeLimit`] once the degree is known to pass this.
    pub fn max_degree(self, degree: impl Into<Option<u64>>) -> Self {
        Self { max_degree: degree.into(), ..self }
    }

    /// Also finds a primitive element.
    pub fn primitive(self, primitive: bool) -> Self {
        Self { primitive, ..self }
    }
}

/// The smallest field that holds all the roots of a polynomial. It is proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SplittingField {
    ring: PolynomialRing,
    tower: Vec<Polynomial>,
    roots: Vec<Polynomial>,
    primitive: Option<PrimitiveElement>,
}

/// One generator `t` of a whole splitting field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PrimitiveElement {
    /// `t` in terms of the tower's generators.
    pub form: Polynomial,
    /// The minimal polynomial of `t`. Over the rationals its coefficients are integers.
    pub polynomial: Polynomial,
    /// The field's roots, in their order, are `numerators[i](t) / polynomial'(t)`.
    pub numerators: Vec<Polynomial>,
}

impl SplittingField {
    /// The degree over the rationals, or over the prime field.
    pub fn degree(&self) -> usize {
        self.tower.iter().enumerate().map(|(i, h)| h.degrees()[i] as usize).product()
    }

    /// The ring whose variables are the generators. It has none if all roots lie in the base field.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The monic polynomial that defines each generator over the field of those before it.
    pub fn tower(&self) -> &[Polynomial] {
        &self.tower
    }

    /// Each root as often as its multiplicity.
    pub fn roots(&self) -> &[Polynomial] {
        &self.roots
    }

    /// A primitive element, if the options asked for one.
    pub fn primitive(&self) -> Option<&PrimitiveElement> {
        self.primitive.as_ref()
    }
}

/// The splitting field of a polynomial that is not zero and involves at most one variable.
///
/// ```
/// use bivsolve::{Context, SplitOptions, System, split};
///
/// let context = Context::new();
/// let field = split(&context, &System::parse(&context, "x^3 - 2")?.polynomials()[0], &SplitOptions::new())?;
/// assert_eq!((field.degree(), field.roots()[2].to_string()), (6, "-a2-a1".to_owned()));
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn split(context: &Context, polynomial: &Polynomial, options: &SplitOptions) -> Result<SplittingField> {
    polynomial.ring().check_plain("a splitting field")?;
    Job::run(context, |job| {
        if polynomial.terms().len() == 0 || polynomial.degrees().iter().filter(|&&degree| degree > 0).count() > 1 {
            return Err(Error::bad_input("a splitting field needs a polynomial that is not zero, in one variable"));
        }
        let job = &job.without_progress();
        let ring = polynomial.ring();
        let input = std::slice::from_ref(polynomial);
        let kind = Decomposition::Irreducible;
        let (mut primes, mut random) = random_choices(context, input);
        match_field!(ring.field(), job, {
            Rationals => {
                let factorization = decompose_in(&mut OverIntegers::new(context, input, job), polynomial, kind)?;
                let problem = SplittingProblem { ring, factorization, options };
                problem.over_rationals(&Rationals::new(job), &mut primes, &mut random)
            },
            Finite(field) => {
                let factorization = decompose_in(&mut OverPrimeField::new(context, input, &field), polynomial, kind)?;
                SplittingProblem { ring, factorization, options }.over_prime_field(&field, &mut random)
            },
        })
    })
}

/// The polynomial to split, as its irreducible factors over the coefficient field.
struct SplittingProblem<'a> {
    ring: &'a PolynomialRing,
    factorization: Factorization,
    options: &'a SplitOptions,
}

impl SplittingProblem<'_> {
    fn factors(&self) -> impl Iterator<Item = Vec<Integer>> {
        self.factorization.factors().iter().map(|(factor, _)| factor.to_coefficients())
    }

    /// Repeats each root as often as its multiplicity. A root comes with the index of its factor.
    fn with_multiplicities<T: Clone>(&self, roots: impl IntoIterator<Item = (T, usize)>) -> Vec<T> {
        roots
            .into_iter()
            .flat_map(|(root, base_factor)| std::iter::repeat_n(root, self.factorization.factors()[base_factor].1))
            .collect()
    }

    /// The ring of `count` generators, none of which has the name of a variable.
    fn generator_ring(&self, count: usize) -> Result<PolynomialRing> {
        let names = |len: usize| (1..=count).map(|i| format!("{}{i}", "a".repeat(len))).collect::<Vec<_>>();
        let free = (1..).map(names).find(|names| names.iter().all(|name| !self.ring.variables().contains(name)));
        self.ring.with_variables(&free.unwrap_or_default())
    }

    fn over_rationals(
        &self,
        base: &Rationals,
        primes: &mut PrimeSource,
        random: &mut Random,
    ) -> Result<SplittingField> {
        // The roots are multiplied by one integer, `scale`, that makes them all algebraic integers.
        let monic = |f: Vec<Integer>| -> Vec<Element> {
            over_denominator(f.clone(), &f[degree(&f)]).into_iter().map(|c| dense::trimmed(base, vec![c])).collect()
        };
        let scale = self.factors().fold(Integer::from(1), |scale, f| scale.lcm(&integral_scale(&monic(f)).0));
        let scaled = |f: Vec<Integer>| -> Result<Vec<Integer>> {
            let powers = dense::powers(&base.0, scale.clone(), f.len())?;
            Ok(f.iter()
                .zip(powers.iter().rev())
                .map(|(c, power)| Integer::from(c * power).div_exact(&f[degree(&f)]))
                .collect())
        };
        let factors = self.factors().map(scaled).collect::<Result<Vec<_>>>()?;
        let (field, linear_factors) = tower::splitting_tower(base, &factors, self.options.max_degree, primes, random)?;
        let ring = self.generator_ring(field.triangular_set.len())?;
        let mut variables = VariableValues::new(&ring);
        variables.generators = (0..field.triangular_set.len()).map(|v| (v, scale.clone())).collect();
        let export = |c: Element| variables.export(&field, &[vec![c]], &[]);
        let defining = |(v, h): (usize, Vec<Element>)| {
            let powers = dense::powers(base, Rational::from(&scale).recip(), h.len())?;
            let n = degree(&h);
            let unscaled = h.into_iter().enumerate().map(|(i, c)| dense::scaled(base, c, &powers[n - i])).collect();
            variables.export(&field, &[unscaled], &[v])
        };
        let root = |factor: &TowerFactor| {
            Ok((
                export(dense::scaled(base, factor.polynomial[0].clone(), &-Rational::from(&scale).recip()))?,
                factor.base_factor,
            ))
        };
        let mut find_primitive = || -> Result<PrimitiveElement> {
            let found = primitive::primitive(
                &field,
                &dense::product(&base.0, factors.clone())?,
                &linear_factors,
                primes,
                random,
            )?;
            let univariate_ring = self.ring.with_fresh_variable();
            let monomial = |v| (0..ring.variable_count()).map(|i| u32::from(i == v)).collect::<Vec<_>>();
            let numerators = found
                .numerators
                .into_iter()
                .map(|row| Polynomial::from_rows(&univariate_ring, vec![over_denominator(row, &scale)]));
            Ok(PrimitiveElement {
                form: Polynomial::from_terms(
                    &ring,
                    found.weights.iter().enumerate().map(|(v, &w)| (monomial(v), scale.clone() * w)),
                )?,
                polynomial: Polynomial::from_rows(&univariate_ring, vec![found.polynomial]),
                numerators: self
                    .with_multiplicities(numerators.zip(linear_factors.iter().map(|factor| factor.base_factor))),
            })
        };
        Ok(SplittingField {
            primitive: self.options.primitive.then(&mut find_primitive).transpose()?,
            tower: field.defining_polynomials().enumerate().map(defining).collect::<Result<_>>()?,
            roots: self.with_multiplicities(linear_factors.iter().map(root).collect::<Result<Vec<_>>>()?),
            ring,
        })
    }

    /// One generator suffices. It is a root of the input if some factor has the degree of the whole field.
    fn over_prime_field<F: PrimeField>(&self, field: &F, random: &mut Random) -> Result<SplittingField> {
        let field_degree = self.factors().fold(Integer::from(1), |lcm, f| lcm.lcm(&degree(&f).into()));
        if let Some(limit) = self.options.max_degree.filter(|&limit| field_degree > limit) {
            return Err(Error::DegreeLimit { multiple_of: field_degree.to_u64().unwrap_or(u64::MAX), limit });
        }
        field.job().reserve(field_degree.to_f64() * 1000.0 * self.factors().map(|f| f.len() as f64).sum::<f64>())?;
        let field_degree = field_degree.to_usize().unwrap_or(usize::MAX);
        let univariate_ring = self.ring.with_fresh_variable();
        let modulus = self.factors().find(|f| degree(f) == field_degree).map(|f| Ok(dense::reduce(field, &f)));
        let extension =
            QuotientRing::new(field, modulus.unwrap_or_else(|| random_irreducible(field, field_degree, random))?);
        let ring = self.generator_ring(usize::from(field_degree > 1))?;
        let mut found = Vec::new();
        let export = |ring: &PolynomialRing, c: &[F::Elem]| {
            Polynomial::from_rows(ring, vec![c.iter().map(|c| field.lift(c)).collect()])
        };
        for (base_factor, f) in self.factors().enumerate() {
            let mut factor_roots = roots(
                &extension,
                &dense::reduce(field, &f).into_iter().map(|c| extension.embed(c)).collect::<Vec<_>>(),
                random,
            )?;
            factor_roots
                .sort_by_cached_key(|root| (root.len(), root.iter().map(|c| field.lift(c)).collect::<Vec<_>>()));
            found.extend(factor_roots.into_iter().map(|root| (root, base_factor)));
        }
        let found = self.with_multiplicities(found);
        let derivative = dense::derivative(field, extension.modulus());
        let primitive = self.options.primitive.then(|| PrimitiveElement {
            form: export(&ring, &extension.generator()),
            polynomial: export(&univariate_ring, extension.modulus()),
            numerators: found.iter().map(|root| export(&univariate_ring, &extension.mul(root, &derivative))).collect(),
        });
        let tower = (field_degree > 1).then(|| export(&ring, extension.modulus())).into_iter().collect();
        Ok(SplittingField { roots: found.iter().map(|root| export(&ring, root)).collect(), ring, tower, primitive })
    }
}
