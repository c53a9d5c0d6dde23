//! Solves a system over a finite field: a Gröbner basis by F4, then an RUR. Random choices affect only the time, unless
//! an earlier trace is used.
//!
//! Usually a linear form generates the whole quotient algebra. Wiedemann's method then proves this and gives the RUR
//! (sparse FGLM). Tiny fields, and multiple points whose local ring has no single generator, need the slower
//! [`QuotientAlgebra`].

use std::sync::Arc;

use super::algebra::QuotientAlgebra;
use super::component::ModularComponent;
use super::system::{IntegerSystem, candidate_forms};
use crate::arith::{Field, Integers, Random, Ring};
use crate::groebner::{GroebnerBasis, ProductTrace, Staircase, Trace, Vector};
use crate::linalg::MatrixKernels;
use crate::mpoly::MPoly;
use crate::poly::dense::{degree, squarefree_decomposition};
use crate::runtime::Result;
use crate::triangular::ShapeForm;

/// In an algebra of dimension `n`, Wiedemann's method tries `FORMS_TRIED + FORMS_PER_BIT * log2(n)` linear forms. After
/// the first `FORMS_TRIED`, it gives up as soon as it sees a multiple root.
const FORMS_TRIED: usize = 3;
const FORMS_PER_BIT: usize = 4;

/// The trace of one run of the solver, to replay at other primes or for other coefficients.
pub struct SolverTrace {
    basis: Arc<Trace>,
    staircase: Staircase,
    /// The separating linear form. `None` if none was found, as happens in a tiny field.
    pub weights: Option<Vec<i64>>,
    /// The normal forms to compute. If `form_generates`: the form times each standard monomial, and then the unknowns.
    /// Otherwise: each unknown times each standard monomial.
    products: ProductTrace,
    /// Whether the form generates the quotient algebra, so that Wiedemann's method applies.
    form_generates: bool,
}

/// The solutions over a finite field.
pub enum ModularSolution<F: Ring> {
    /// The dimension, if it is not 0. The empty set has dimension -1.
    Dimension(i32),
    /// Finitely many points, by ascending multiplicity, and the trace of their computation.
    Points(Box<SolverTrace>, Vec<ModularComponent<F>>),
}

/// Solves the system. An `earlier` trace gives the form to try first, and predicts which rows reduce to zero. It is for
/// large primes only, since [`GroebnerBasis::with_coefficients`] then has a small probability of error.
pub fn solve<F: MatrixKernels>(
    field: &F,
    system: &IntegerSystem,
    earlier: Option<&SolverTrace>,
    random: &mut Random,
) -> Result<ModularSolution<F>> {
    let IntegerSystem { variable_count, polynomials, .. } = system;
    let prediction = earlier.map(|earlier| (&*earlier.basis, &mut *random));
    let basis =
        GroebnerBasis::with_coefficients(field, *variable_count, polynomials, system.reduce(field), prediction)?;
    from_basis(field, *variable_count, basis, earlier.and_then(|earlier| earlier.weights.as_deref()), random)
}

/// Solves the equations that have the monomials of `supports` and these coefficients. `preferred_form` is tried first.
pub fn solve_with_coefficients<F: MatrixKernels>(
    field: &F,
    variable_count: usize,
    supports: &[MPoly<Integers>],
    coefficients: Vec<F::Elem>,
    preferred_form: Option<&[i64]>,
    random: &mut Random,
) -> Result<ModularSolution<F>> {
    let basis = GroebnerBasis::with_coefficients(field, variable_count, supports, coefficients, None)?;
    from_basis(field, variable_count, basis, preferred_form, random)
}

/// The dimension from a Gröbner basis, and for dimension 0 the points.
fn from_basis<F: MatrixKernels>(
    field: &F,
    variable_count: usize,
    mut basis: GroebnerBasis<F>,
    preferred_form: Option<&[i64]>,
    random: &mut Random,
) -> Result<ModularSolution<F>> {
    let dimension = basis.dimension()?;
    if dimension != 0 {
        return Ok(ModularSolution::Dimension(dimension));
    }
    let staircase = basis.staircase()?;
    let candidates = || preferred_form.map(<[i64]>::to_vec).into_iter().chain(candidate_forms(variable_count));
    let unknowns: Vec<Vec<i64>> =
        (0..variable_count).map(|v| (0..variable_count).map(|i| i64::from(i == v)).collect()).collect();
    let len = staircase.monomials.len();
    for (tried, weights) in candidates().take(FORMS_TRIED + FORMS_PER_BIT * len.ilog2() as usize).enumerate() {
        let wanted =
            (0..len).map(|index| (&weights[..], index)).chain(unknowns.iter().map(|unknown| (&unknown[..], 0)));
        let products = basis.trace_products(&staircase, wanted)?;
        let points = wiedemann(field, &basis.products(&products)?, len, random)?;
        let squarefree_factors = squarefree_decomposition(field, &points.polynomial)?;
        if degree(&points.polynomial) == len {
            let components = components_by_multiplicity(field, &weights, &points, squarefree_factors);
            let trace = SolverTrace {
                basis: basis.into_trace(),
                staircase,
                weights: Some(weights),
                products,
                form_generates: true,
            };
            return Ok(ModularSolution::Points(Box::new(trace), components));
        } else if tried + 1 >= FORMS_TRIED && squarefree_factors.iter().any(|&(_, multiplicity)| multiplicity > 1) {
            break;
        }
    }
    field.job().reserve((size_of::<F::Elem>() * (variable_count + 8)) as f64 * (len as f64).powi(2))?;
    let wanted = unknowns.iter().flat_map(|unknown| (0..len).map(move |index| (&unknown[..], index)));
    let products = basis.trace_products(&staircase, wanted)?;
    let (weights, components) =
        QuotientAlgebra::new(field, &staircase, basis.products(&products)?)?.components(candidates(), random)?;
    let trace = SolverTrace { basis: basis.into_trace(), staircase, weights, products, form_generates: false };
    Ok(ModularSolution::Points(Box::new(trace), components))
}

impl SolverTrace {
    /// The points for other coefficients, or at another prime. `None` if the computation departs from the trace, or the
    /// form does not separate. That the omitted rows reduce to zero is not checked.
    pub fn replay<F: MatrixKernels>(
        &self,
        field: &F,
        coefficients: Vec<F::Elem>,
        random: &mut Random,
    ) -> Result<Option<Vec<ModularComponent<F>>>> {
        field.job().count("replay", 1);
        let Some((basis, weights)) =
            GroebnerBasis::replay(field, &self.basis, coefficients)?.zip(self.weights.as_ref())
        else {
            return Ok(None);
        };
        let products = basis.products(&self.products)?;
        if !self.form_generates {
            let algebra = QuotientAlgebra::new(field, &self.staircase, products)?;
            return algebra.components_by_linear_form(weights);
        }
        let points = wiedemann(field, &products, self.staircase.monomials.len(), random)?;
        let squarefree_factors = squarefree_decomposition(field, &points.polynomial)?;
        Ok((!points.coordinates.is_empty())
            .then(|| components_by_multiplicity(field, weights, &points, squarefree_factors)))
    }

    /// Roughly the processor cycles of a replay.
    pub fn cycles(&self) -> f64 {
        let len = self.staircase.monomials.len() as f64;
        self.basis.cycles() + self.products.cycles() + len * (20.0 * len + 5000.0) + 20000.0
    }
}

/// Splits the points along the squarefree decomposition of the form's characteristic polynomial.
fn components_by_multiplicity<F: Field>(
    field: &F,
    weights: &[i64],
    points: &ShapeForm<F::Elem>,
    squarefree_factors: Vec<(Vec<F::Elem>, usize)>,
) -> Vec<ModularComponent<F>> {
    let component = |(factor, multiplicity)| ModularComponent {
        multiplicity,
        form: MPoly::linear_form(field, weights),
        points: points.restricted(field, factor),
    };
    squarefree_factors.into_iter().map(component).collect()
}

/// Wiedemann's method: applies the transpose of multiplication by the form to a random linear functional, `2 len`
/// times. The first `len` products are that multiplication's matrix, and the rest are the unknowns. The result has
/// coordinates only if its polynomial has degree `len`, the dimension of the algebra.
fn wiedemann<F: MatrixKernels>(
    field: &F,
    products: &[Vector<F::Elem>],
    len: usize,
    random: &mut Random,
) -> Result<ShapeForm<F::Elem>> {
    let dense_rows = |products: &[Vector<F::Elem>]| {
        let rows =
            products.iter().filter_map(|product| if let Vector::Dense(row) = product { Some(&row[..]) } else { None });
        field.matrix(&rows.collect::<Vec<_>>(), len)
    };
    let matrices = [dense_rows(products), dense_rows(&products[..len])];
    let mut functional: Vec<F::Elem> = (0..len).map(|_| field.random(random)).collect();
    let mut power_sequence = Vec::new();
    let mut unknown_sequences = vec![Vec::new(); products.len() - len];
    for step in 0..2 * len {
        field.job().check()?;
        power_sequence.push(functional[0].clone());
        let mut dense = field.apply(&matrices[step / len], &functional).into_iter();
        let value = |product: &Vector<F::Elem>| match product {
            Vector::Unit(index) => functional[*index].clone(),
            Vector::Dense(_) => dense.next().unwrap_or_else(|| field.zero()),
        };
        functional = products[..if step < len { products.len() } else { len }].iter().map(value).collect();
        unknown_sequences.iter_mut().zip(functional.drain(len..)).for_each(|(values, value)| values.push(value));
    }
    ShapeForm::from_sequences(field, &power_sequence, &unknown_sequences)
}
