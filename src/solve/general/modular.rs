//! A system over a prime field. No step can go wrong by chance.
//!
//! Usually a linear form generates the whole quotient algebra, which Wiedemann's method shows and uses
//! (sparse FGLM). Fat points and tiny fields need the slower [`Algebra`].

use super::algebra::Algebra;
use super::system::{Equations, forms, times_form};
use crate::arith::{Field, Random};
use crate::groebner::{Basis, NormalForms, Staircase, Supports, Vector};
use crate::linalg::MatrixKernels;
use crate::poly::dense::{degree, squarefree_decomposition};
use crate::runtime::Result;
use crate::triangular::ShapeForm;

/// Forms that are tried by Wiedemann's method, beside this many for each bit of the algebra's dimension.
const FORMS_TRIED: usize = 3;
const FORMS_PER_BIT: usize = 4;

/// Points of one multiplicity, at which a form takes the values of the parameter.
pub struct Part<E> {
    pub multiplicity: usize,
    pub form: Vec<(Vec<u32>, E)>,
    pub points: ShapeForm<E>,
}

/// What one prime has found out, and others can follow.
pub struct Plan {
    basis: Basis,
    staircase: Staircase,
    /// The form, unless the field is too small for one.
    pub weights: Option<Vec<i64>>,
    /// If `generates`, the form times each monomial, and then the unknowns. If not, each unknown times each monomial.
    products: NormalForms,
    generates: bool,
}

pub enum Found<E> {
    /// The dimension, which is not 0.
    Dimension(i32),
    Points(Box<Plan>, Vec<Part<E>>),
}

/// With a `guide`, which is for large primes, its form is tried first, and [`Basis::new`] can go wrong by chance.
pub fn solve<F: MatrixKernels>(
    field: &F,
    equations: &Equations,
    guide: Option<&Plan>,
    random: &mut Random,
) -> Result<Found<F::Elem>> {
    let (Equations { width, supports, .. }, hint) = (equations, guide.and_then(|plan| plan.weights.as_deref()));
    let basis =
        Basis::new(field, *width, supports, equations.reduce(field), guide.map(|plan| (&plan.basis, &mut *random)))?;
    from_basis(field, *width, basis, hint, random)
}

/// The same for the equations with these coefficients. `hint` is a form to try first.
pub fn solve_at<F: MatrixKernels>(
    field: &F,
    (width, supports): (usize, &Supports),
    coefficients: Vec<F::Elem>,
    hint: Option<&[i64]>,
    random: &mut Random,
) -> Result<Found<F::Elem>> {
    from_basis(field, width, Basis::new(field, width, supports, coefficients, None)?, hint, random)
}

fn from_basis<F: MatrixKernels>(
    field: &F,
    width: usize,
    (mut basis, pool): (Basis, Vec<F::Elem>),
    hint: Option<&[i64]>,
    random: &mut Random,
) -> Result<Found<F::Elem>> {
    let job = field.job();
    let dimension = basis.dimension(job)?;
    if dimension != 0 {
        return Ok(Found::Dimension(dimension));
    }
    let (staircase, candidates) = (basis.staircase(job)?, || hint.map(<[i64]>::to_vec).into_iter().chain(forms(width)));
    let unknowns = || (0..width).map(|v| (0..width).map(|i| i64::from(i == v)).collect::<Vec<_>>());
    let multiples =
        |weights: &[i64]| staircase.monomials.iter().map(|monomial| times_form(monomial, weights)).collect::<Vec<_>>();
    let len = staircase.monomials.len();
    for (tried, weights) in candidates().take(FORMS_TRIED + FORMS_PER_BIT * len.ilog2() as usize).enumerate() {
        let polynomials =
            [multiples(&weights), unknowns().map(|unknown| times_form(&staircase.monomials[0], &unknown)).collect()];
        let products = basis.normal_forms(&staircase, &polynomials.concat(), job)?;
        let points = by_wiedemann(field, &products.compute(field, &pool)?, len, random)?;
        let orders = squarefree_decomposition(field, &points.polynomial)?;
        if degree(&points.polynomial) == len {
            let parts = by_multiplicity(field, &weights, &points, orders);
            return Ok(Found::Points(
                Box::new(Plan { basis, staircase, weights: Some(weights), products, generates: true }),
                parts,
            ));
        } else if tried + 1 >= FORMS_TRIED && orders.iter().any(|&(_, order)| order > 1) {
            break;
        }
    }
    job.reserve((size_of::<F::Elem>() * (width + 8)) as f64 * (len as f64).powi(2))?;
    let products =
        basis.normal_forms(&staircase, &unknowns().flat_map(|unknown| multiples(&unknown)).collect::<Vec<_>>(), job)?;
    let (weights, parts) =
        Algebra::new(field, &staircase, products.compute(field, &pool)?)?.parts(candidates(), random)?;
    Ok(Found::Points(Box::new(Plan { basis, staircase, weights, products, generates: false }), parts))
}

impl Plan {
    /// The points for other coefficients, or at another prime, unless they behave otherwise.
    pub fn replay<F: MatrixKernels>(
        &self,
        field: &F,
        coefficients: Vec<F::Elem>,
        random: &mut Random,
    ) -> Result<Option<Vec<Part<F::Elem>>>> {
        let Some((pool, weights)) = self.basis.replay(field, coefficients)?.zip(self.weights.as_ref()) else {
            return Ok(None);
        };
        let products = self.products.compute(field, &pool)?;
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

pub fn linear_form<F: Field>(field: &F, weights: &[i64]) -> Vec<(Vec<u32>, F::Elem)> {
    times_form(&vec![0; weights.len()], weights).into_iter().map(|(monomial, c)| (monomial, field.signed(c))).collect()
}

fn by_multiplicity<F: Field>(
    field: &F,
    weights: &[i64],
    points: &ShapeForm<F::Elem>,
    orders: Vec<(Vec<F::Elem>, usize)>,
) -> Vec<Part<F::Elem>> {
    let part = |(factor, multiplicity)| Part {
        multiplicity,
        form: linear_form(field, weights),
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
