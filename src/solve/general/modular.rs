//! Solves a system over a finite field: a Gröbner basis by F4, then an RUR.
//!
//! Usually a linear form generates the whole quotient algebra, and Wiedemann's method proves this and gives the RUR.
//! Multiple points whose local ring has no single generator take [`multiple_points`] in a large algebra, and otherwise
//! the slower [`QuotientAlgebra`], as tiny fields do.

use std::sync::Arc;

use super::algebra::QuotientAlgebra;
use super::component::ModularComponent;
use super::multiple_points::{self, Factors};
use super::sparse_form::{sparse_form, with_form};
use super::system::{candidate_forms, generic_form};
use super::wiedemann::{BLOCK_WIDTH, Krylov, block_wiedemann, wiedemann};
use crate::arith::{Field, Integers, Random, Ring};
use crate::groebner::{F4Options, Generators, ModularBasis, ProductTrace, Staircase, Trace};
use crate::linalg::{MatrixKernels, MatrixRow};
use crate::mpoly::MPoly;
use crate::poly::dense::{self, degree, squarefree_decomposition};
use crate::runtime::Result;
use crate::triangular::ShapeForm;

/// In an algebra of dimension `n`, Wiedemann's method tries `FORMS_TRIED + FORMS_PER_BIT * log2(n)` candidate forms.
/// After the first `FORMS_TRIED`, it gives up as soon as it sees a multiple root.
const FORMS_TRIED: usize = 3;
const FORMS_PER_BIT: usize = 4;
/// An algebra is *large* from this dimension on, if the characteristic is greater still.
const LARGE_DIMENSION: usize = 64;

#[derive(Clone, Copy, Default)]
pub struct ModularOptions<'a> {
    /// The form to try first.
    pub preferred_form: Option<&'a [i64]>,
    /// If it is given, large problems take shortcuts that err with probability at most `2^-error_bits` together.
    pub error_bits: Option<u32>,
    /// Whether the result will be replayed.
    pub is_traced: bool,
    /// Whether a large algebra gets a sparse form, and not the first of the candidates that serves.
    pub has_sparse_form: bool,
}

/// How the points come from the normal forms of some products.
#[derive(Clone, PartialEq)]
enum Method {
    /// This form generates the algebra. The products are the form times each standard monomial, and then the unknowns.
    Generator(Vec<i64>),
    /// The same products, for [`multiple_points`].
    MultiplePoints(Vec<i64>),
    /// The products are each unknown times each standard monomial.
    Dense,
}

/// The trace of one run of the solver, to replay at other primes or for other coefficients.
pub struct SolverTrace {
    basis: Arc<Trace>,
    staircase: Staircase,
    /// The separating linear form. `None` if none was found, as happens in a tiny field.
    pub weights: Option<Vec<i64>>,
    method: Method,
    products: ProductTrace,
}

type Components<F> = Vec<ModularComponent<F>>;

/// The solutions over a finite field.
pub enum ModularSolution<F: Ring> {
    /// No solution, or infinitely many.
    Dimension(Dimension),
    /// Finitely many points, by ascending multiplicity, and the trace of their computation.
    Points(Box<SolverTrace>, Components<F>),
}

/// What the basis shows of a set of solutions whose dimension is not 0.
pub struct Dimension {
    /// As many algebraically independent unknowns as the dimension. `None` if the set is empty.
    pub free_variables: Option<Vec<usize>>,
    /// The highest degree in which F4 found a polynomial.
    pub max_degree: u64,
}

impl Dimension {
    /// The empty set has -1.
    pub fn value(&self) -> i32 {
        self.free_variables.as_ref().map_or(-1, |free| free.len() as i32)
    }
}

pub struct Solved<F: Ring> {
    pub solution: ModularSolution<F>,
    /// Whether it took no shortcut that can err.
    pub is_proved: bool,
}

/// The points of a zero-dimensional basis, with their form and the way to them.
struct Found<F: Ring> {
    weights: Option<Vec<i64>>,
    components: Components<F>,
    method: Method,
    products: ProductTrace,
}

struct PointFinder<'a, 'b, F: Ring> {
    field: &'a F,
    basis: &'b mut ModularBasis<'a, F>,
    staircase: &'b Staircase,
    random: &'b mut Random,
}

pub fn solve<F: MatrixKernels>(
    field: &F,
    system: Generators<Integers, F::Elem>,
    options: ModularOptions,
    random: &mut Random,
) -> Result<Solved<F>> {
    // F4 and the two tests of multiple points share the probability of error.
    let error_bits = options.error_bits.map(|bits| bits + 2);
    // Fewer equations than unknowns have no isolated point, so there will be nothing to replay.
    let is_traced = options.is_traced && system.supports.len() >= system.variable_count;
    let f4_options = F4Options { chance: error_bits.map(|bits| (&mut *random, bits)), is_traced };
    let mut basis = ModularBasis::new(field, system, None, f4_options)?;
    let dimension = Dimension { free_variables: basis.free_variables()?, max_degree: basis.trace().max_degree() };
    if dimension.value() != 0 {
        let is_proved = basis.is_proved || dimension.value() < 0;
        return Ok(Solved { solution: ModularSolution::Dimension(dimension), is_proved });
    }
    let staircase = basis.staircase()?;
    let mut finder = PointFinder { field, basis: &mut basis, staircase: &staircase, random };
    let len = staircase.monomials.len();
    let Found { weights, components, method, products } =
        if options.has_sparse_form && len >= LARGE_DIMENSION && field.characteristic() > len {
            finder.with_sparse_form(ModularOptions { error_bits, ..options })?
        } else {
            finder.with_first_candidate(options.preferred_form)?
        };
    let is_proved = basis.is_proved && !matches!(method, Method::MultiplePoints(_));
    let trace = SolverTrace { basis: basis.into_trace(), staircase, weights, method, products };
    Ok(Solved { solution: ModularSolution::Points(Box::new(trace), components), is_proved })
}

impl<F: MatrixKernels> PointFinder<'_, '_, F> {
    fn len(&self) -> usize {
        self.staircase.monomials.len()
    }

    fn variable_count(&self) -> usize {
        self.staircase.monomials[0].len()
    }

    /// The points, if the form generates the algebra, or with `error_bits` if it serves for multiple points. Also
    /// returns whether its minimal polynomial has a multiple root.
    fn try_form(&mut self, weights: &[i64], error_bits: Option<u32>) -> Result<(Option<Found<F>>, bool)> {
        let (field, len, products) =
            (self.field, self.len(), self.basis.trace_multiplication(self.staircase, weights)?);
        let rows = self.basis.products(&products)?;
        let Krylov { points, generator } = wiedemann(field, &rows, len, self.random)?;
        let factors = squarefree_decomposition(field, &points.polynomial)?;
        let exponent = factors.iter().map(|&(_, multiplicity)| multiplicity).max().unwrap_or(0);
        let found = match error_bits {
            _ if degree(&points.polynomial) == len => Some((factors, Method::Generator(weights.to_vec()))),
            Some(bits) if exponent > 1 && self.has_no_other_points(&rows[..len], &points, exponent, bits)? => {
                let roots = dense::product(field, factors.into_iter().map(|(factor, _)| factor))?;
                let factors = multiple_points::multiplicities(field, &rows, len, (roots, generator), self.random)?;
                factors.map(|factors| (factors, Method::MultiplePoints(weights.to_vec())))
            }
            _ => None,
        };
        let found = found.map(|(factors, method)| {
            let components = components_by_multiplicity(field, weights, &points, factors);
            Found { weights: Some(weights.to_vec()), components, method, products }
        });
        Ok((found, exponent > 1))
    }

    fn has_no_other_points(
        &mut self,
        rows: &[MatrixRow<F::Elem>],
        points: &ShapeForm<F::Elem>,
        exponent: usize,
        error_bits: u32,
    ) -> Result<bool> {
        let powers = self.basis.trace_powers(self.staircase, exponent)?;
        multiple_points::has_no_other_points(
            self.field,
            rows,
            &self.basis.products(&powers)?,
            points,
            error_bits,
            self.random,
        )
    }

    /// The form is the first candidate that generates the algebra, or else the first that separates the points. Stored
    /// images depend on this choice.
    fn with_first_candidate(&mut self, preferred: Option<&[i64]>) -> Result<Found<F>> {
        let (field, len, variable_count) = (self.field, self.len(), self.variable_count());
        let candidates = || preferred.map(<[i64]>::to_vec).into_iter().chain(candidate_forms(variable_count));
        for (tried, weights) in candidates().take(FORMS_TRIED + FORMS_PER_BIT * len.ilog2() as usize).enumerate() {
            match self.try_form(&weights, None)? {
                (Some(found), _) => return Ok(found),
                (None, true) if tried + 1 >= FORMS_TRIED => break,
                _ => {}
            }
        }
        field.job().reserve((size_of::<F::Elem>() * (2 * variable_count + 8)) as f64 * (len as f64).powi(2))?;
        let products = self.basis.trace_all_multiplications(self.staircase)?;
        field.job().count("dense quotient algebra", 1);
        let algebra = QuotientAlgebra::new(field, self.staircase, &self.basis.products(&products)?)?;
        let (weights, components) = algebra.components(candidates(), self.random)?;
        Ok(Found { weights, components, method: Method::Dense, products })
    }

    /// Finds the points with any form, and then changes to a sparse one.
    fn with_sparse_form(&mut self, options: ModularOptions) -> Result<Found<F>> {
        let last = candidate_forms(self.variable_count()).next().unwrap_or_default();
        let first = options.preferred_form.map_or(last.clone(), <[i64]>::to_vec);
        let found = match self.try_form(&first, options.error_bits)?.0 {
            Some(found) => return Ok(found),
            None => self.try_form(&generic_form(last.len()), options.error_bits)?.0,
        };
        let found = found.map_or_else(|| self.with_first_candidate(None), Ok)?;
        let points: Vec<_> = found.components.iter().map(|component| &component.points).collect();
        if found.weights.is_some()
            && let Some(weights) = sparse_form(self.field, &points, options.preferred_form, options.is_traced)?
            && let Some(components) = with_form(self.field, &found.components, &weights)?
        {
            // At simple points, a form that separates also generates, and replays can start from it.
            if options.is_traced && matches!(&components[..], [ModularComponent { multiplicity: 1, .. }]) {
                let (products, method) =
                    (self.basis.trace_multiplication(self.staircase, &weights)?, Method::Generator(weights.clone()));
                return Ok(Found { weights: Some(weights), components, method, products });
            }
            return Ok(Found { weights: Some(weights), components, ..found });
        }
        Ok(found)
    }
}

impl SolverTrace {
    /// The points for other coefficients, or at another prime. `None` if the computation departs from the trace, or the
    /// form does not separate. That the omitted rows reduce to zero is not checked.
    pub fn replay<F: MatrixKernels>(
        &self,
        field: &F,
        coefficients: Vec<F::Elem>,
        random: &mut Random,
    ) -> Result<Option<Components<F>>> {
        self.replay_products(field, coefficients)?.map_or(Ok(None), |rows| self.points(field, &rows, random))
    }

    /// The first half of a replay: the normal forms from which the points come.
    pub fn replay_products<F: MatrixKernels>(
        &self,
        field: &F,
        coefficients: Vec<F::Elem>,
    ) -> Result<Option<Vec<MatrixRow<F::Elem>>>> {
        field.job().count("replay", 1);
        ModularBasis::replay(field, &self.basis, coefficients)?.map(|basis| basis.products(&self.products)).transpose()
    }

    /// The second half of a replay.
    pub fn points<F: MatrixKernels>(
        &self,
        field: &F,
        rows: &[MatrixRow<F::Elem>],
        random: &mut Random,
    ) -> Result<Option<Components<F>>> {
        let (Some(weights), len) = (&self.weights, self.staircase.monomials.len()) else { return Ok(None) };
        let (Method::Generator(own_weights) | Method::MultiplePoints(own_weights)) = &self.method else {
            return QuotientAlgebra::new(field, &self.staircase, rows)?.components_by_linear_form(weights);
        };
        // The multiplicities need a block in any case.
        let by_blocks = match self.method {
            Method::MultiplePoints(_) => block_wiedemann(field, rows, len, BLOCK_WIDTH, random)?,
            _ => None,
        };
        let Krylov { points, generator } = by_blocks.map_or_else(|| wiedemann(field, rows, len, random), Ok)?;
        let factors = squarefree_decomposition(field, &points.polynomial)?;
        let factors = if let Method::Generator(_) = self.method {
            Some(factors).filter(|_| degree(&points.polynomial) == len)
        } else {
            let roots = dense::product(field, factors.into_iter().map(|(factor, _)| factor))?;
            multiple_points::multiplicities(field, rows, len, (roots, generator), random)?
        };
        match factors.map(|factors| components_by_multiplicity(field, own_weights, &points, factors)) {
            Some(components) if own_weights != weights => with_form(field, &components, weights),
            components => Ok(components),
        }
    }

    /// Roughly the processor cycles of [`Self::replay_products`].
    pub fn product_cycles(&self) -> f64 {
        self.basis.cycles() + self.products.reduction_cycles()
    }

    /// Roughly the processor cycles of a replay.
    pub fn cycles(&self) -> f64 {
        let len = self.staircase.monomials.len() as f64;
        self.product_cycles() + self.products.iteration_cycles() + len * (20.0 * len + 5000.0) + 20000.0
    }
}

/// Splits the points along the squarefree decomposition of the form's characteristic polynomial.
fn components_by_multiplicity<F: Field>(
    field: &F,
    weights: &[i64],
    points: &ShapeForm<F::Elem>,
    factors: Factors<F>,
) -> Components<F> {
    let component = |(factor, multiplicity)| ModularComponent {
        multiplicity,
        form: MPoly::linear_form(field, weights),
        points: points.restricted(field, factor),
    };
    factors.into_iter().map(component).collect()
}
