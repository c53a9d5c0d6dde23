//! A system over a prime field. No step can go wrong by chance.
//!
//! Usually a linear form generates the whole quotient algebra, which Wiedemann's method shows and uses
//! (sparse FGLM). Fat points and tiny fields need the slower [`Algebra`].

use std::sync::Arc;

use super::algebra::Algebra;
use super::component::ModularComponent;
use super::system::{IntegerSystem, forms};
use crate::arith::{Field, Integers, Random, Ring};
use crate::groebner::{GroebnerBasis, ProductTrace, Staircase, Trace, Vector};
use crate::linalg::MatrixKernels;
use crate::mpoly::MPoly;
use crate::poly::dense::{degree, squarefree_decomposition};
use crate::runtime::Result;
use crate::triangular::ShapeForm;

/// Forms that are tried by Wiedemann's method, beside this many for each bit of the algebra's dimension.
const FORMS_TRIED: usize = 3;
const FORMS_PER_BIT: usize = 4;

/// What one prime has found out, and others can follow.
pub struct SolverTrace {
    basis: Arc<Trace>,
    staircase: Staircase,
    /// The form, unless the field is too small for one.
    pub weights: Option<Vec<i64>>,
    /// If `generates`, the form times each monomial, and then the unknowns. If not, each unknown times each monomial.
    products: ProductTrace,
    generates: bool,
}

pub enum Found<F: Ring> {
    /// The dimension, which is not 0.
    Dimension(i32),
    Points(Box<SolverTrace>, Vec<ModularComponent<F>>),
}

/// With an `earlier` trace, which is for large primes, its form is tried first, and
/// [`GroebnerBasis::with_coefficients`] can go wrong by chance.
pub fn solve<F: MatrixKernels>(
    field: &F,
    system: &IntegerSystem,
    earlier: Option<&SolverTrace>,
    random: &mut Random,
) -> Result<Found<F>> {
    let IntegerSystem { variable_count, polynomials } = system;
    let prediction = earlier.map(|earlier| (&*earlier.basis, &mut *random));
    let basis =
        GroebnerBasis::with_coefficients(field, *variable_count, polynomials, system.reduce(field), prediction)?;
    from_basis(field, *variable_count, basis, earlier.and_then(|earlier| earlier.weights.as_deref()), random)
}

/// The same for the equations that have the monomials of `supports` and these coefficients. `hint` is a form to try first.
pub fn solve_at<F: MatrixKernels>(
    field: &F,
    variable_count: usize,
    supports: &[MPoly<Integers>],
    coefficients: Vec<F::Elem>,
    hint: Option<&[i64]>,
    random: &mut Random,
) -> Result<Found<F>> {
    let basis = GroebnerBasis::with_coefficients(field, variable_count, supports, coefficients, None)?;
    from_basis(field, variable_count, basis, hint, random)
}

fn from_basis<F: MatrixKernels>(
    field: &F,
    variable_count: usize,
    mut basis: GroebnerBasis<F>,
    hint: Option<&[i64]>,
    random: &mut Random,
) -> Result<Found<F>> {
    let dimension = basis.dimension()?;
    if dimension != 0 {
        return Ok(Found::Dimension(dimension));
    }
    let staircase = basis.staircase()?;
    let candidates = || hint.map(<[i64]>::to_vec).into_iter().chain(forms(variable_count));
    let unknowns: Vec<Vec<i64>> =
        (0..variable_count).map(|v| (0..variable_count).map(|i| i64::from(i == v)).collect()).collect();
    let len = staircase.monomials.len();
    for (tried, weights) in candidates().take(FORMS_TRIED + FORMS_PER_BIT * len.ilog2() as usize).enumerate() {
        let wanted =
            (0..len).map(|index| (&weights[..], index)).chain(unknowns.iter().map(|unknown| (&unknown[..], 0)));
        let products = basis.trace_products(&staircase, wanted)?;
        let points = by_wiedemann(field, &basis.products(&products)?, len, random)?;
        let orders = squarefree_decomposition(field, &points.polynomial)?;
        if degree(&points.polynomial) == len {
            let parts = by_multiplicity(field, &weights, &points, orders);
            return Ok(Found::Points(
                Box::new(SolverTrace {
                    basis: basis.into_trace(),
                    staircase,
                    weights: Some(weights),
                    products,
                    generates: true,
                }),
                parts,
            ));
        } else if tried + 1 >= FORMS_TRIED && orders.iter().any(|&(_, order)| order > 1) {
            break;
        }
    }
    field.job().reserve((size_of::<F::Elem>() * (variable_count + 8)) as f64 * (len as f64).powi(2))?;
    let wanted = unknowns.iter().flat_map(|unknown| (0..len).map(move |index| (&unknown[..], index)));
    let products = basis.trace_products(&staircase, wanted)?;
    let (weights, parts) = Algebra::new(field, &staircase, basis.products(&products)?)?.parts(candidates(), random)?;
    Ok(Found::Points(
        Box::new(SolverTrace { basis: basis.into_trace(), staircase, weights, products, generates: false }),
        parts,
    ))
}

impl SolverTrace {
    /// The points for other coefficients, or at another prime, unless they behave otherwise.
    pub fn replay<F: MatrixKernels>(
        &self,
        field: &F,
        coefficients: Vec<F::Elem>,
        random: &mut Random,
    ) -> Result<Option<Vec<ModularComponent<F>>>> {
        let Some((basis, weights)) =
            GroebnerBasis::replay(field, &self.basis, coefficients)?.zip(self.weights.as_ref())
        else {
            return Ok(None);
        };
        let products = basis.products(&self.products)?;
        if !self.generates {
            let algebra = Algebra::new(field, &self.staircase, products)?;
            return algebra.by_linear_form(weights);
        }
        let points = by_wiedemann(field, &products, self.staircase.monomials.len(), random)?;
        let orders = squarefree_decomposition(field, &points.polynomial)?;
        Ok((!points.coordinates.is_empty()).then(|| by_multiplicity(field, weights, &points, orders)))
    }

    /// Roughly the processor cycles of a replay.
    pub fn cycles(&self) -> f64 {
        let len = self.staircase.monomials.len() as f64;
        self.basis.cycles() + self.products.cycles() + len * (20.0 * len + 5000.0) + 20000.0
    }
}

fn by_multiplicity<F: Field>(
    field: &F,
    weights: &[i64],
    points: &ShapeForm<F::Elem>,
    orders: Vec<(Vec<F::Elem>, usize)>,
) -> Vec<ModularComponent<F>> {
    let part = |(factor, multiplicity)| ModularComponent {
        multiplicity,
        form: MPoly::linear_form(field, weights),
        points: points.restricted(field, factor),
    };
    orders.into_iter().map(part).collect()
}

/// Carries a random linear form through the transposed multiplication, whose first `len` products define it.
fn by_wiedemann<F: MatrixKernels>(
    field: &F,
    products: &[Vector<F::Elem>],
    len: usize,
    random: &mut Random,
) -> Result<ShapeForm<F::Elem>> {
    let prepared = |products: &[Vector<F::Elem>]| {
        let rows =
            products.iter().filter_map(|product| if let Vector::Dense(row) = product { Some(&row[..]) } else { None });
        field.matrix(&rows.collect::<Vec<_>>(), len)
    };
    let matrices = [prepared(products), prepared(&products[..len])];
    let mut form: Vec<F::Elem> = (0..len).map(|_| field.random(random)).collect();
    let (mut powers, mut others) = (Vec::new(), vec![Vec::new(); products.len() - len]);
    for step in 0..2 * len {
        field.job().check()?;
        powers.push(form[0].clone());
        let mut dense = field.apply(&matrices[step / len], &form).into_iter();
        let value = |product: &Vector<F::Elem>| match product {
            Vector::Unit(at) => form[*at].clone(),
            Vector::Dense(_) => dense.next().unwrap_or_else(|| field.zero()),
        };
        form = products[..if step < len { products.len() } else { len }].iter().map(value).collect();
        others.iter_mut().zip(form.drain(len..)).for_each(|(values, value)| values.push(value));
    }
    ShapeForm::from_sequences(field, &powers, &others)
}
