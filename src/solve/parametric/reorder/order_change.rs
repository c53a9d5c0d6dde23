//! The steps of a change of order: checking the chain, and finding the new free variables, the new chain or a fibre.

use rand::Rng;
use rug::Integer;

use crate::mpoly::{Polynomial, PolynomialRing, all_to_ring, ring_with_variables, to_ring};
use crate::runtime::{Context, Error, Result};
use crate::solve::general::system::IntegerSystem;
use crate::solve::parametric::base_field::{BaseField, base_field};
use crate::solve::parametric::exchange::{ChainPrograms, FibreCarrier};
use crate::solve::parametric::export;
use crate::solve::parametric::family::{Family, other_variables, variable_polynomial};
use crate::solve::parametric::fibre::{FibreShape, ParametricProblem};
use crate::solve::parametric::free_variables::{JacobianMatroid, not_prime_error};
use crate::solve::parametric::generic::{GenericSolution, MAX_ATTEMPTS};
use crate::solve::{Strategy, TriangularForm};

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
pub struct OrderChange<'a> {
    /// The chain, and then `initial * inverse - 1` for each distinct nonconstant initial (Rabinowitsch's trick).
    equations: Vec<Polynomial>,
    /// The new unknowns that invert the initials.
    inverses: Vec<String>,
    input_ring: &'a PolynomialRing,
    /// The chain's main variables in the old order.
    main: Vec<String>,
    /// The product of the chain's main degrees, which is the size of a generic fibre if the chain is regular.
    degree_product: f64,
    strategy: Strategy,
    error_bits: u32,
    field: &'a mut dyn BaseField,
}

impl<'a> OrderChange<'a> {
    /// Fails if a polynomial is constant, or two have the same main variable.
    pub fn new(
        chain: &'a [Polynomial],
        strategy: Strategy,
        error_bits: u32,
        field: &'a mut dyn BaseField,
    ) -> Result<Self> {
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
        Ok(Self { equations, inverses, input_ring, main, degree_product, strategy, error_bits, field })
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

    /// Checks the chain, and gives the variables that are not free in the new order.
    pub fn new_main_variables(&mut self, order: &[String]) -> Result<Vec<String>> {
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

    /// Whether fibres are carried by exchanges. Without free variables there is nothing to exchange or lift, and
    /// Newton's first step divides by the numbers up to the size of its matrix.
    fn carries_fibres(&self, free: &[String]) -> bool {
        let p = self.input_ring.characteristic();
        self.strategy == Strategy::Lifting && !free.is_empty() && (p.is_zero() || *p > self.main.len())
    }

    /// The source of fibres for a problem in `ring`.
    fn carrier(&self, ring: &PolynomialRing, destination: Option<Vec<Integer>>) -> Result<FibreCarrier> {
        let index_in = |names: &[String], name: &String| names.iter().position(|other| other == name);
        let ascending = self.input_ring.variables().iter().filter_map(|name| index_in(&self.main, name));
        let old_main = ascending.clone().filter_map(|i| index_in(ring.variables(), &self.main[i])).collect();
        let sorted = ascending.chain(self.main.len()..self.equations.len()).map(|i| to_ring(&self.equations[i], ring));
        let equations = IntegerSystem::new(&sorted.collect::<Result<Vec<_>>>()?)?;
        Ok(FibreCarrier { chain: ChainPrograms::new(&equations, old_main, self.field.job()), destination })
    }

    /// The first polynomials of the chain in the new order. From a carried fibre, this is the lifting of all the free
    /// variables (Proposition 3.7), which the parametric solver does.
    pub fn new_chain(
        &mut self,
        free: &[String],
        main: &[String],
        polynomials_per_set: usize,
    ) -> Result<Vec<Polynomial>> {
        let (ring, mut problem) = self.problem(free, main, &[], polynomials_per_set)?;
        problem.strategy = self.strategy;
        problem.carrier = self.carries_fibres(free).then(|| self.carrier(&ring, None)).transpose()?;
        let found = self.field.solve(&problem)?;
        export::triangular_set(&ring, &found.blocks, only_set_degrees(&found.shape)?)
    }

    /// The chain at random small values of the free variables, retried over growing ranges until it has the generic
    /// degrees and simple roots.
    ///
    /// Every strategy must draw the same values. So the generic degrees are always found by solving, and so is the
    /// proof that a value fails, while carrying takes its random choices from a source of its own.
    pub fn lifting_fibre(
        &mut self,
        context: &Context,
        free: &[String],
        main: &[String],
        polynomials_per_set: usize,
    ) -> Result<Vec<Polynomial>> {
        let generic = self.field.solve(&self.problem(free, main, &[], 0)?.1)?.shape;
        let all = [free, main].concat();
        let degrees = [&vec![1; free.len()], only_set_degrees(&generic)?].concat();
        let is_lifting_fibre = |found: &GenericSolution| {
            found.shape.degrees == [degrees.clone()]
                && found.shape.pattern.iter().all(|&(multiplicity, _)| multiplicity == 1)
        };
        for attempt in 0..MAX_ATTEMPTS {
            let values: Vec<_> =
                free.iter().map(|_| Integer::from(self.field.random().random_range(1..=8u64 << attempt))).collect();
            let ring = self.equations[0].ring();
            let equation = |(name, value): (&String, &Integer)| {
                variable_polynomial(ring, name)?.minus(&Polynomial::constant(ring, value.clone())?)
            };
            let equations = free.iter().zip(&values).map(equation).collect::<Result<Vec<_>>>()?;
            let problem = || self.problem(&[], &all, &equations, free.len() + polynomials_per_set);
            let (ring, direct) = problem()?;
            let found = if self.carries_fibres(free) {
                let carried = ParametricProblem { carrier: Some(self.carrier(&ring, Some(values))?), ..problem()?.1 };
                let (seed, job) = ([&self.equations[..], &equations].concat(), self.field.job().clone());
                let mut own = base_field(context, &seed, &job);
                carry_to_values(&mut *own, &carried, &is_lifting_fibre, &mut || self.field.solve(&direct))?
            } else {
                Some(self.field.solve(&direct)?).filter(is_lifting_fibre)
            };
            if let Some(found) = found {
                return export::triangular_set(&ring, &found.blocks, &degrees);
            }
        }
        Err(Error::Unsupported("no values of the free variables give a lifting fibre".into()))
    }
}

/// The fibre at the destination of the problem's carrier. If carrying fails, solving directly says whether a prime was
/// unlucky, or that is no lifting fibre, in which case the result is `None`.
fn carry_to_values(
    field: &mut dyn BaseField,
    problem: &ParametricProblem,
    is_lifting_fibre: &dyn Fn(&GenericSolution) -> bool,
    solve_directly: &mut dyn FnMut() -> Result<GenericSolution>,
) -> Result<Option<GenericSolution>> {
    for attempt in 0..MAX_ATTEMPTS {
        match field.solve(problem) {
            Ok(found) if is_lifting_fibre(&found) => return Ok(Some(found)),
            Ok(_) | Err(Error::ZeroDivisor) => {
                if attempt == 0 && !is_lifting_fibre(&solve_directly()?) {
                    return Ok(None);
                }
            }
            Err(error) => return Err(error),
        }
    }
    Err(Error::internal("no fibre could be carried to the new order"))
}
