//! Change of order for a regular chain (Dahan's thesis, 3).

use rand::Rng;
use rug::Integer;

use super::base_field::{BaseField, with_base_field};
use super::export;
use super::family::{Family, all_moved, moved, others, ring_in, variable};
use super::fibre::{Problem, Shape};
use super::free_variables::{JacobianMatroid, not_prime};
use super::generic::{Generic, MOST_ATTEMPTS};
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::{SolveOptions, TriangularForm, common_ring};

/// Options of [`reorder`]. By default it gives the whole canonical chain.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct ReorderOptions {
    solving: SolveOptions,
    fibre: bool,
}

impl ReorderOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives only the chain's first `count` polynomials, such as an implicit equation.
    pub fn first(self, count: impl Into<Option<usize>>) -> Self {
        Self { solving: self.solving.first(count), ..self }
    }

    /// Gives a lifting fibre: the chain at values of the free variables where it keeps its degrees and has simple roots.
    pub fn fibre(self, fibre: bool) -> Self {
        Self { fibre, ..self }
    }

    /// The result is wrong with probability at most `2^-bits`: from 1 to 4096, and 64 by default.
    pub fn error_bits(self, bits: u32) -> Self {
        Self { solving: self.solving.error_bits(bits), ..self }
    }
}

/// A regular chain, in a ring whose variables have the new order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chain {
    /// The variables that are the greatest of no polynomial of the whole chain.
    pub free: Vec<String>,
    /// Reduced, primitive, with leading coefficients in the free variables, and from the least greatest variable up.
    /// A fibre starts with one more for each free variable, which gives its value.
    pub polynomials: Vec<Polynomial>,
}

/// The canonical chain, for the variables in `order` from the least up, of a regular chain's saturated ideal.
///
/// The ideal should be prime. If it is not, the result is still a chain with that saturated ideal, or there is an error.
///
/// ```
/// use bivsolve::{Context, ReorderOptions, System, reorder};
///
/// let context = Context::new();
/// let circle = System::parse(&context, "(1 + t^2) x = 1 - t^2, (1 + t^2) y = 2t")?;
/// let chain = reorder(&context, circle.polynomials(), &["x", "y", "t"], &ReorderOptions::new())?;
/// assert_eq!(chain.polynomials[0].to_string(), "y^2+x^2-1");
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn reorder<S: AsRef<str>>(
    context: &Context,
    chain: &[Polynomial],
    order: &[S],
    options: &ReorderOptions,
) -> Result<Chain> {
    Job::run(context, |job| {
        options.solving.validate()?;
        let (given, order) = (common_ring(chain)?, order.iter().map(|name| name.as_ref().into()).collect::<Vec<_>>());
        if let Some(name) = others(given, &order)?.first() {
            return Err(Error::bad_input(format!("the new order leaves out `{name}`")));
        }
        // The check of the chain, the free variables, the new chain and a fibre share the error.
        with_base_field(context, chain, job, |field| {
            let mut change = Change::new(chain, options.solving.error_bits + 3, field)?;
            let main = change.new_main_variables(&order)?;
            let target = ring_in(given, &[&order])?;
            let (free, levels) = (others(&target, &main)?, options.solving.first.unwrap_or(usize::MAX).min(main.len()));
            let polynomials = if options.fibre {
                change.fibre(&free, &main, levels)?
            } else {
                let (ring, found) = change.solve([&free, &main], &[], levels)?;
                export::set(&ring, &found.blocks, one_set(&found.shape)?)?
            };
            let signed = |f| Ok(export::normalized(vec![moved(f, &target)?])?.swap_remove(0));
            Ok(Chain { free, polynomials: polynomials.iter().map(signed).collect::<Result<_>>()? })
        })
    })
}

fn one_set(shape: &Shape) -> Result<&[usize]> {
    match &shape.degrees[..] {
        [degrees] => Ok(degrees),
        _ => Err(not_prime("in the new order it takes several chains")),
    }
}

struct Change<'a> {
    /// The chain, and then equations by which more unknowns are the inverses of its initials.
    equations: Vec<Polynomial>,
    inverses: Vec<String>,
    given: &'a PolynomialRing,
    /// The chain's greatest variables, and the product of its degrees in them.
    main: Vec<String>,
    points: f64,
    error_bits: u32,
    field: &'a mut dyn BaseField,
}

impl<'a> Change<'a> {
    fn new(chain: &'a [Polynomial], error_bits: u32, field: &'a mut dyn BaseField) -> Result<Self> {
        let (given, mut main, mut initials, mut points) = (chain[0].ring(), Vec::new(), Vec::new(), 1.0);
        for (f, number) in chain.iter().zip(1..) {
            let no_chain =
                |fault: String| Error::bad_input(format!("this is no regular chain: polynomial {number} {fault}"));
            let degrees = f.degrees();
            let at = degrees.iter().rposition(|&degree| degree > 0).ok_or_else(|| no_chain("is constant".into()))?;
            let name = &given.variables()[at];
            if main.contains(name) {
                return Err(no_chain(format!("is the second whose greatest variable is `{name}`")));
            }
            let leading = f.terms().take_while(|(monomial, _)| monomial[at] == degrees[at]);
            let lowered = |monomial: &[u32]| [&monomial[..at], &vec![0; given.variable_count() - at]].concat();
            let initial = Polynomial::from_terms(given, leading.map(|(monomial, c)| (lowered(monomial), c.clone())))?;
            initials.extend(Some(initial).filter(|own| own.as_constant().is_none() && !initials.contains(own)));
            main.push(name.clone());
            points *= f64::from(degrees[at]);
        }
        let mut ring = given.clone();
        for _ in &initials {
            ring = ring_in(given, &[ring.variables(), ring.with_fresh_variable().variables()])?;
        }
        let (inverses, mut equations) = (ring.variables()[given.variable_count()..].to_vec(), all_moved(chain, &ring)?);
        for (initial, inverse) in initials.iter().zip(&inverses) {
            let product = moved(initial, &ring)?.times(&variable(&ring, inverse)?, field.job())?;
            equations.push(product.minus(&Polynomial::constant(&ring, 1)?)?);
        }
        Ok(Self { equations, inverses, given, main, points, error_bits, field })
    }

    /// The problem of the first `levels` polynomials, with these further equations.
    fn problem(
        &self,
        [free, main]: [&[String]; 2],
        more: &[Polynomial],
        levels: usize,
    ) -> Result<(PolynomialRing, Problem)> {
        let ring = ring_in(self.given, &[free, main, &self.inverses])?;
        let family = Family::new(&all_moved(&[&self.equations, more].concat(), &ring)?, free.len())?;
        Ok((
            ring,
            Problem { triangular: Some(TriangularForm::Monic), levels, ..Problem::counting(family, self.error_bits) },
        ))
    }

    fn solve(
        &mut self,
        variables: [&[String]; 2],
        more: &[Polynomial],
        levels: usize,
    ) -> Result<(PolynomialRing, Generic)> {
        let (ring, problem) = self.problem(variables, more, levels)?;
        Ok((ring, self.field.solve(&problem)?))
    }

    /// Checks the chain, and gives the variables that are not free in the new order.
    fn new_main_variables(&mut self, order: &[String]) -> Result<Vec<String>> {
        let free = others(self.given, &self.main)?;
        let (ring, mut problem) = self.problem([&free, &self.main], &[], 0)?;
        problem.triangular = None;
        let shape = self.field.solve(&problem)?.shape;
        if shape.pattern.iter().map(|(multiplicity, len)| multiplicity * len).sum::<usize>() as f64 != self.points {
            return Err(Error::bad_input(
                "this is no regular chain: an initial is a zero divisor modulo the polynomials before it",
            ));
        } else if shape.pattern.iter().any(|&(multiplicity, _)| multiplicity > 1) {
            return Err(not_prime("it has multiple roots"));
        } else if free.is_empty() {
            return Ok(order.to_vec());
        }
        let places: Vec<usize> =
            order.iter().filter_map(|name| ring.variables().iter().position(|own| own == name)).collect();
        let search = JacobianMatroid { problem, shape, places, len: self.main.len() };
        let basis = self.field.main_variables(&search, self.error_bits)?;
        Ok(basis.iter().rev().map(|&at| order[at].clone()).collect())
    }

    fn fibre(&mut self, free: &[String], main: &[String], levels: usize) -> Result<Vec<Polynomial>> {
        let (generic, all) = (self.solve([free, main], &[], 0)?.1.shape, [free, main].concat());
        let degrees = [&vec![1; free.len()], one_set(&generic)?].concat();
        for attempt in 0..MOST_ATTEMPTS {
            let mut value = |name: &String| {
                let value = Integer::from(self.field.random().random_range(1..=8u64 << attempt));
                variable(self.given, name)?.minus(&Polynomial::constant(self.given, value)?)
            };
            let values =
                all_moved(&free.iter().map(&mut value).collect::<Result<Vec<_>>>()?, self.equations[0].ring())?;
            let (ring, found) = self.solve([&[], &all], &values, free.len() + levels)?;
            if found.shape.degrees == [degrees.clone()] && found.shape.pattern.iter().all(|part| part.0 == 1) {
                return export::set(&ring, &found.blocks, &degrees);
            }
        }
        Err(Error::Unsupported("no values of the free variables give a lifting fibre".into()))
    }
}
