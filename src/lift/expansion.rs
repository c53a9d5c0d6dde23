//! The derivatives in `y` of two polynomials, as power series along a branch through the points of a set. The
//! sigma-decomposition and the deflated iteration both reduce to this (Mehrabi and Schost, sections 6 and 8.5).
//!
//! The paper's method is Proposition 3. At low orders, it is cheaper to expand at the points and substitute the branch.

use super::derivatives::{Series, normal_forms_of_derivatives};
use crate::arith::{Field, Ring};
use crate::poly::KedlayaUmans;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly, high, low};
use crate::runtime::Result;
use crate::triangular::{Tower, normal_forms};

/// Proposition 3 is taken if it is predicted to be this many times cheaper. The margin is for its changes of variables
/// and its repeated setup, which the prediction leaves out.
const PROPOSITION_3_MARGIN: f64 = 2.0;

/// The most that will be asked of an [`Expansions`].
#[derive(Clone, Copy)]
pub struct Orders {
    /// The terms of each series.
    pub len: usize,
    /// The highest derivative in `y`. It is needed to only about half as many terms.
    pub derivative: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Taylor expansions at the points, by Horner's rule on the whole polynomial. Best for few points.
    TaylorShift,
    /// Taylor expansions at the points, from the normal form of each partial derivative.
    PartialDerivatives,
    /// Proposition 3, which needs one point in each fibre. Its cost is not quadratic in the length of the series.
    NormalFormsOfDerivatives,
}

impl Method {
    /// The method that is predicted to be cheapest. If the call has chosen Kedlaya and Umans's composition, it is one
    /// that works through normal forms.
    pub fn choose<R: Field>(tower: &Tower<R>, polynomials: [&[Poly<R>]; 2], orders: Orders) -> Self {
        let (points, rows) = (tower.dimension(), polynomials[0].len().max(polynomials[1].len()));
        let is_kedlaya_umans = KedlayaUmans::if_chosen(&tower.first, points).is_some();
        let taylor = if points < rows && !is_kedlaya_umans { Self::TaylorShift } else { Self::PartialDerivatives };
        let cost = |method: Self| polynomials.iter().map(|f| method.cost(points, f, orders)).sum::<f64>();
        if points == tower.first.degree()
            && (is_kedlaya_umans || PROPOSITION_3_MARGIN * cost(Self::NormalFormsOfDerivatives) < cost(taylor))
        {
            Self::NormalFormsOfDerivatives
        } else {
            taylor
        }
    }

    /// An estimate of the products of coefficients that one polynomial takes, with its share of finding the branch.
    fn cost<E>(self, points: usize, f: &[Vec<E>], orders: Orders) -> f64 {
        // A product in a quotient ring of this dimension.
        let product = |dimension: f64| 10.0 + 2.0 * dimension * dimension.min(8.0 * (dimension + 1.0).log2());
        let [points, len, count, rows, columns, terms] = [
            points,
            orders.len,
            orders.derivative + 1,
            f.len(),
            bivariate::x_degree(f) + 1,
            f.iter().map(Vec::len).sum(),
        ]
        .map(|n| n as f64);
        let (dimension, x_orders, y_orders) = (points * len, len.min(columns), (len + count).min(rows));
        let substitutions = (count + 1.0) * len.min(rows) * product(2.0 * dimension - points);
        match self {
            Self::TaylorShift => {
                x_orders * (terms * (10.0 + 2.0 * points) + rows * y_orders / 2.0 * product(points)) + substitutions
            }
            Self::PartialDerivatives => {
                x_orders * y_orders / 2.0 * (terms + (rows.sqrt() + 1.0) * product(points)) + substitutions
            }
            Self::NormalFormsOfDerivatives => {
                let normal_form = |count: f64| {
                    let steps = 2.0 * (rows.sqrt() + 1.0) * product(2.0 * dimension * count);
                    let change_of_order = 2.0 * dimension.sqrt() * product(2.0 * dimension) + count * dimension.powi(2);
                    let combinations =
                        terms * (10.0 + dimension.min(columns)) + rows * count * product(dimension) / 3.0;
                    steps + combinations + change_of_order
                };
                normal_form(count) + normal_form(2.0)
            }
        }
    }
}

/// Two polynomials, prepared for expansion along branches through the points of a tower in two variables.
pub struct Expansions<'a, 'b, R: Field> {
    pub tower: &'a Tower<'b, R>,
    prepared: Prepared<'a, R>,
}

enum Prepared<'a, R: Field> {
    /// The Taylor expansions at the points.
    Taylor([Vec<Series<R>>; 2]),
    Whole {
        polynomials: [&'a [Poly<R>]; 2],
        derivative_inverse: Poly<R>,
    },
}

impl<'a, 'b, R: Field> Expansions<'a, 'b, R> {
    /// `invert` gives the inverse in the tower of the derivative of its base, for the method that needs it.
    pub fn new(
        tower: &'a Tower<'b, R>,
        polynomials: [&'a [Poly<R>]; 2],
        orders: Orders,
        method: Method,
        invert: &mut dyn FnMut(&Poly<R>) -> Result<Poly<R>>,
    ) -> Result<Self> {
        let degrees = [orders.len - 1, orders.len - 1 + orders.derivative];
        let prepared = match method {
            Method::TaylorShift => {
                tower.job().count("Taylor shift", 1);
                let (centre, embed) = (tower.generators(), |c: &R::Elem| tower.first.embed(c.clone()));
                let [f, g] = polynomials.map(|f| bivariate::taylor(tower, f, embed, &centre, degrees));
                Prepared::Taylor([f?, g?])
            }
            Method::PartialDerivatives => Prepared::Taylor(from_partial_derivatives(tower, polynomials, degrees)?),
            Method::NormalFormsOfDerivatives => {
                let derivative = dense::derivative(tower.base(), tower.first.modulus());
                let derivative_inverse = if orders.len > 1 { invert(&derivative)? } else { Vec::new() };
                Prepared::Whole { polynomials, derivative_inverse }
            }
        };
        Ok(Self { tower, prepared })
    }

    /// Consecutive derivatives in `y` of the polynomial `index`, from the order `first` on, at `(x + xi, y + branch)`.
    /// There is one for each of `lens`, which do not ascend, and it is taken modulo `xi` to that power. The constant
    /// term of `branch` has square zero.
    pub fn along(&self, index: usize, first: usize, branch: &[Poly<R>], lens: &[usize]) -> Result<Vec<Series<R>>> {
        let (tower, base) = (self.tower, self.tower.base());
        let scaled = |series: &[Poly<R>], factor: &R::Elem| {
            bivariate::trimmed(series.iter().map(|c| dense::scaled(base, c.clone(), factor)).collect())
        };
        match &self.prepared {
            Prepared::Taylor(expansions) => {
                // Horner's rule. The powers of the branch past `len` vanish.
                let substitute = |(order, &len): (usize, &usize)| {
                    let mut rows = low(high(&expansions[index], order), len + 1).iter().enumerate().rev();
                    rows.try_fold(Vec::new(), |value, (j, row)| {
                        tower.job().check()?;
                        let row = scaled(low(row, len), &falling_factorial(base, j + order, order));
                        Ok(dense::add(tower, low(&dense::mul(tower, &value, low(branch, len)), len), &row))
                    })
                };
                (first..).zip(lens).map(substitute).collect()
            }
            Prepared::Whole { polynomials, derivative_inverse } => {
                let f = y_derivative(base, polynomials[index], first)?;
                let branch = dense::add(tower, branch, &tower.generators()[1..]);
                let divided =
                    normal_forms_of_derivatives(&tower.first, derivative_inverse, f, &branch, [lens[0], lens.len()])?;
                let derivative = |k: usize| scaled(low(&divided[k], lens[k]), &falling_factorial(base, k, k));
                Ok((0..lens.len()).map(derivative).collect())
            }
        }
    }

    /// The value of one derivative, as [`Self::along`] gives it modulo `xi`.
    pub fn value(&self, index: usize, order: usize, branch: &[Poly<R>]) -> Result<Poly<R>> {
        Ok(self.along(index, order, branch, &[1])?.swap_remove(0).concat())
    }
}

/// `n (n - 1) ... (n - count + 1)`.
fn falling_factorial<R: Ring>(ring: &R, n: usize, count: usize) -> R::Elem {
    (n + 1 - count..=n).fold(ring.one(), |product, k| ring.mul(&product, &ring.number(k as u64)))
}

/// The derivative of this order in `y`.
pub fn y_derivative<R: Ring>(ring: &R, f: &[Poly<R>], order: usize) -> Result<Bivariate<R>> {
    let row = |j: usize| {
        ring.job().check()?;
        Ok(if order == 0 {
            f[j].clone()
        } else {
            dense::scaled(ring, f[j].clone(), &falling_factorial(ring, j, order))
        })
    };
    Ok(bivariate::trimmed((order..f.len()).map(row).collect::<Result<_>>()?))
}

/// The Taylor expansions up to a degree in `x` and a total degree. All partial derivatives are reduced together. The
/// characteristic must exceed the polynomials' degrees.
fn from_partial_derivatives<R: Field>(
    tower: &Tower<R>,
    polynomials: [&[Poly<R>]; 2],
    [x_degree, total_degree]: [usize; 2],
) -> Result<[Vec<Series<R>>; 2]> {
    let base = tower.base();
    let divided = |f: Bivariate<R>, k: usize| -> Result<Bivariate<R>> {
        base.job().check()?;
        if f.is_empty() || k == 1 {
            return Ok(f);
        }
        let inverse = base.inv(&base.number(k as u64))?;
        Ok(f.into_iter().map(|row| dense::scaled(base, row, &inverse)).collect())
    };
    // For each polynomial, the length of each row of its expansion.
    let shapes = polynomials.map(|f| {
        let row_len = |j: usize| (total_degree - j).min(x_degree).min(bivariate::x_degree(f)) + 1;
        (0..f.len().min(total_degree + 1)).map(row_len).collect::<Vec<_>>()
    });
    let mut derivatives = Vec::new();
    for (f, shape) in polynomials.iter().zip(&shapes) {
        let size = f.iter().map(Vec::len).sum::<usize>() + tower.dimension();
        base.job().reserve((2 * size * size_of::<R::Elem>()) as f64 * shape.iter().sum::<usize>() as f64)?;
        let mut f = f.to_vec();
        for (j, &row_len) in shape.iter().enumerate() {
            if j > 0 {
                f = divided(bivariate::y_derivative(base, &f), j)?;
            }
            derivatives.push(f.clone());
            for i in 1..row_len {
                derivatives.push(divided(bivariate::x_derivative(base, &derivatives[derivatives.len() - 1]), i)?);
            }
        }
    }
    base.job().count("partial derivative", derivatives.len());
    let mut values = normal_forms(tower, &derivatives)?.into_iter();
    Ok(shapes.map(|shape| shape.iter().map(|&len| bivariate::trimmed(values.by_ref().take(len).collect())).collect()))
}
