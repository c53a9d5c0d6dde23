//! Change of order for a regular chain (Dahan's thesis, chapter 3).
//!
//! The new free variables come from the Jacobian matrix (3.4). The thesis then exchanges one variable at a time (3.5);
//! here the chain is instead solved directly, with the new free variables as parameters.

use rand::Rng;
use rug::Integer;

use super::base_field::{BaseField, with_base_field};
use super::export;
use super::family::{Family, all_to_ring, other_variables, ring_with_variables, to_ring, variable_polynomial};
use super::fibre::{FibreShape, ParametricProblem};
use super::free_variables::{JacobianMatroid, not_prime_error};
use super::generic::{GenericSolution, MAX_ATTEMPTS};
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

    /// Gives a lifting fibre: the chain at values of the free variables where it keeps its degrees and has simple
    /// roots.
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
    /// The free variables: those that are not the main (greatest) variable of any polynomial of the whole chain.
    pub free: Vec<String>,
    /// Reduced, primitive, with leading coefficients in the free variables, and sorted by ascending main variable.
    /// A fibre starts with one more polynomial for each free variable, which gives its value.
    pub polynomials: Vec<Polynomial>,
}

/// The canonical chain, for the variables in `order` from the least up, of a regular chain's saturated ideal.
///
/// The ideal should be prime. If it is not, the result is still a chain with that saturated ideal, or there is an
/// error.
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
        let input_ring = common_ring(chain)?;
        let order: Vec<String> = order.iter().map(|name| name.as_ref().into()).collect();
        if let Some(name) = other_variables(input_ring, &order)?.first() {
            return Err(Error::bad_input(format!("the new order leaves out `{name}`")));
        }
        // The check of the chain, the free variables, the new chain and a fibre share the error probability, so each
        // gets three more error bits.
        with_base_field(context, chain, job, |field| {
            let mut change = OrderChange::new(chain, options.solving.error_bits + 3, field)?;
            let main = change.new_main_variables(&order)?;
            let new_ring = ring_with_variables(input_ring, &[&order])?;
            let free = other_variables(&new_ring, &main)?;
            let polynomials_per_set = options.solving.first.unwrap_or(usize::MAX).min(main.len());
            let polynomials = if options.fibre {
                change.lifting_fibre(&free, &main, polynomials_per_set)?
            } else {
                let (ring, found) = change.solve(&free, &main, &[], polynomials_per_set)?;
                export::triangular_set(&ring, &found.blocks, only_set_degrees(&found.shape)?)?
            };
            let normalized = |f| Ok(export::normalized(vec![to_ring(f, &new_ring)?])?.swap_remove(0));
            Ok(Chain { free, polynomials: polynomials.iter().map(normalized).collect::<Result<_>>()? })
        })
    })
}

/// The degrees of the only triangular set. Several sets show that the ideal is not prime.
fn only_set_degrees(shape: &FibreShape) -> Result<&[usize]> {
    match &shape.degrees[..] {
        [degrees] => Ok(degrees),
        _ => Err(not_prime_error("in the new order it takes several chains")),
    }
}

/// The leading coefficient of `f` in its main variable, which has this index and this degree.
fn initial(f: &Polynomial, index: usize, degree: u32) -> Result<Polynomial> {
    let leading = f.terms().take_while(|(monomial, _)| monomial[index] == degree);
    let truncated = |monomial: &[u32]| [&monomial[..index], &vec![0; f.ring().variable_count() - index]].concat();
    Polynomial::from_terms(f.ring(), leading.map(|(monomial, c)| (truncated(monomial), c.clone())))
}

/// A regular chain whose order is being changed, as a system whose solutions are its regular zeros.
struct OrderChange<'a> {
    /// The chain, and then `initial * inverse - 1` for each distinct nonconstant initial (Rabinowitsch's trick).
    equations: Vec<Polynomial>,
    /// The new unknowns that invert the initials.
    inverses: Vec<String>,
    input_ring: &'a PolynomialRing,
    /// The chain's main variables in the old order.
    main: Vec<String>,
    /// The product of the chain's main degrees, which is the size of a generic fibre if the chain is regular.
    degree_product: f64,
    error_bits: u32,
    field: &'a mut dyn BaseField,
}

impl<'a> OrderChange<'a> {
    /// Fails if a polynomial is constant, or two have the same main variable.
    fn new(chain: &'a [Polynomial], error_bits: u32, field: &'a mut dyn BaseField) -> Result<Self> {
        let input_ring = chain[0].ring();
        let mut main = Vec::new();
        let mut initials = Vec::new();
        let mut degree_product = 1.0;
        for (f, number) in chain.iter().zip(1..) {
            let not_a_chain =
                |fault: String| Error::bad_input(format!("this is no regular chain: polynomial {number} {fault}"));
            let degrees = f.degrees();
            let index =
                degrees.iter().rposition(|&degree| degree > 0).ok_or_else(|| not_a_chain("is constant".into()))?;
            let name = &input_ring.variables()[index];
            if main.contains(name) {
                return Err(not_a_chain(format!("is the second whose greatest variable is `{name}`")));
            }
            let initial = initial(f, index, degrees[index])?;
            if initial.as_constant().is_none() && !initials.contains(&initial) {
                initials.push(initial);
            }
            main.push(name.clone());
            degree_product *= f64::from(degrees[index]);
        }
        let mut ring = input_ring.clone();
        for _ in &initials {
            ring = ring_with_variables(input_ring, &[ring.variables(), ring.with_fresh_variable().variables()])?;
        }
        let inverses = ring.variables()[input_ring.variable_count()..].to_vec();
        let mut equations = all_to_ring(chain, &ring)?;
        for (initial, inverse) in initials.iter().zip(&inverses) {
            let product = to_ring(initial, &ring)?.times(&variable_polynomial(&ring, inverse)?, field.job())?;
            equations.push(product.minus(&Polynomial::constant(&ring, 1)?)?);
        }
        Ok(Self { equations, inverses, input_ring, main, degree_product, error_bits, field })
    }

    /// The problem of finding the first polynomials of the monic sets in `main`, with `free` as parameters and with
    /// `extra_equations` added. Also returns its ring.
    fn problem(
        &self,
        free: &[String],
        main: &[String],
        extra_equations: &[Polynomial],
        polynomials_per_set: usize,
    ) -> Result<(PolynomialRing, ParametricProblem)> {
        let ring = ring_with_variables(self.input_ring, &[free, main, &self.inverses])?;
        let family = Family::new(&all_to_ring(&[&self.equations, extra_equations].concat(), &ring)?, free.len())?;
        let problem = ParametricProblem {
            triangular: Some(TriangularForm::Monic),
            polynomials_per_set,
            ..ParametricProblem::shape_only(family, self.error_bits)
        };
        Ok((ring, problem))
    }

    /// Solves [`Self::problem`].
    fn solve(
        &mut self,
        free: &[String],
        main: &[String],
        extra_equations: &[Polynomial],
        polynomials_per_set: usize,
    ) -> Result<(PolynomialRing, GenericSolution)> {
        let (ring, problem) = self.problem(free, main, extra_equations, polynomials_per_set)?;
        Ok((ring, self.field.solve(&problem)?))
    }

    /// Checks the chain, and gives the variables that are not free in the new order.
    fn new_main_variables(&mut self, order: &[String]) -> Result<Vec<String>> {
        let free = other_variables(self.input_ring, &self.main)?;
        let (ring, mut problem) = self.problem(&free, &self.main, &[], 0)?;
        problem.triangular = None;
        let shape = self.field.solve(&problem)?.shape;
        if shape.count_with_multiplicity() as f64 != self.degree_product {
            return Err(Error::bad_input(
                "this is no regular chain: an initial is a zero divisor modulo the polynomials before it",
            ));
        } else if shape.pattern.iter().any(|&(multiplicity, _)| multiplicity > 1) {
            return Err(not_prime_error("it has multiple roots"));
        } else if free.is_empty() {
            return Ok(order.to_vec());
        }
        let positions: Vec<usize> =
            order.iter().filter_map(|name| ring.variables().iter().position(|variable| variable == name)).collect();
        let matroid = JacobianMatroid { problem, shape, positions, rank: self.main.len() };
        let basis = self.field.main_variables(&matroid, self.error_bits)?;
        Ok(basis.iter().rev().map(|&index| order[index].clone()).collect())
    }

    /// The chain at random small values of the free variables, retried over growing ranges until it has the generic
    /// degrees and simple roots.
    fn lifting_fibre(
        &mut self,
        free: &[String],
        main: &[String],
        polynomials_per_set: usize,
    ) -> Result<Vec<Polynomial>> {
        let generic = self.solve(free, main, &[], 0)?.1.shape;
        let all = [free, main].concat();
        let degrees = [&vec![1; free.len()], only_set_degrees(&generic)?].concat();
        for attempt in 0..MAX_ATTEMPTS {
            let mut value = |name: &String| {
                let value = Integer::from(self.field.random().random_range(1..=8u64 << attempt));
                variable_polynomial(self.input_ring, name)?.minus(&Polynomial::constant(self.input_ring, value)?)
            };
            let values =
                all_to_ring(&free.iter().map(&mut value).collect::<Result<Vec<_>>>()?, self.equations[0].ring())?;
            let (ring, found) = self.solve(&[], &all, &values, free.len() + polynomials_per_set)?;
            if found.shape.degrees == [degrees.clone()]
                && found.shape.pattern.iter().all(|&(multiplicity, _)| multiplicity == 1)
            {
                return export::triangular_set(&ring, &found.blocks, &degrees);
            }
        }
        Err(Error::Unsupported("no values of the free variables give a lifting fibre".into()))
    }
}
