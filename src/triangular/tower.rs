//! Arithmetic modulo a monic triangular set in any number of variables, as a tower of quotients in one variable each.
//! Fast products use Kronecker's substitution.
//!
//! An element is a *flat* vector of coefficients, in which the first variable's exponent varies fastest, and each
//! exponent is below the degree of its variable's polynomial. So an element that involves only the first few variables
//! is a prefix. A polynomial of the set is flat too: its leading 1 has the index that is the dimension of the tower up
//! to and including that polynomial.

use std::iter::successors;
use std::ops::Range;

use crate::arith::{Field, Ring, TransformSize};
use crate::poly::dense::{self, Divisor, Poly};
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::{Job, Result};

pub struct Tower<'a, R: Field> {
    /// The ring modulo the first polynomial.
    pub first: QuotientRing<'a, R>,
    /// The last extension: the tower without the last variable, and the last polynomial over it. `None` in one
    /// variable.
    extension: Option<Box<(Self, Divisor<Self>)>>,
    dimension: usize,
}

impl<'a, R: Field> Tower<'a, R> {
    pub fn new(base: &'a R, set: &[Poly<R>]) -> Self {
        let level = |extension, last: &Poly<R>| Self {
            first: QuotientRing::new(base, set[0].clone()),
            extension,
            dimension: last.len() - 1,
        };
        set[1..].iter().fold(level(None, &set[0]), |lower, last| {
            let divisor = Divisor::new(&lower, bivariate::unpack(base, last, lower.dimension));
            level(Some(Box::new((lower, divisor))), last)
        })
    }

    pub fn base(&self) -> &'a R {
        self.first.base
    }

    /// The dimension over the base ring, which is the number of points.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The residue classes of the variables.
    pub fn generators(&self) -> Vec<Poly<R>> {
        let last = |tower: &Self| {
            tower.lower().map_or_else(|| tower.first.generator(), |lower| tower.reduce(dense::variable(lower)))
        };
        let mut generators: Vec<_> = successors(Some(self), |tower| tower.lower()).map(last).collect();
        generators.reverse();
        generators
    }

    fn lower(&self) -> Option<&Self> {
        self.extension.as_deref().map(|(lower, _)| lower)
    }

    /// The tower without its last polynomials of degree 1. It has the same elements, and cheaper products.
    fn without_linear_levels(&self) -> &Self {
        successors(Some(self), |tower| tower.lower().filter(|lower| lower.dimension == self.dimension))
            .last()
            .unwrap_or(self)
    }

    /// An element as a polynomial in the last variable over `lower`, the tower without that variable.
    fn rows(&self, lower: &Self, a: &[R::Elem]) -> Poly<Self> {
        bivariate::unpack(self.base(), a, lower.dimension)
    }

    /// The residue class of a polynomial in the last variable. The tower has at least two variables.
    fn reduce(&self, rows: Poly<Self>) -> Poly<R> {
        let Some((lower, divisor)) = self.extension.as_deref() else { return Vec::new() };
        bivariate::pack(self.base(), &divisor.rem(lower, rows), lower.dimension)
    }

    /// The product of two matrices stored by rows, with one reduction for each entry. `left` has `inner` columns.
    pub fn matrix_product(&self, left: &[Poly<R>], right: &[Poly<R>], inner: usize) -> Result<Vec<Poly<R>>> {
        let tower = self.without_linear_levels();
        let len = 2 * self.dimension - 1;
        let Some((lower, _)) = tower.extension.as_deref() else {
            let [left, right] = [left, right].map(|matrix| matrix.iter().map(Vec::as_slice).collect::<Vec<_>>());
            return Ok(dense::matrix_product(self.base(), &left, &right, inner, len)?
                .into_iter()
                .map(|c| tower.first.reduce_owned(c))
                .collect());
        };
        let split = [left, right].map(|matrix| matrix.iter().map(|a| tower.rows(lower, a)).collect::<Vec<_>>());
        let [left, right] = split.each_ref().map(|matrix| matrix.iter().map(Vec::as_slice).collect::<Vec<_>>());
        Ok(dense::matrix_product(lower, &left, &right, inner, len)?
            .into_iter()
            .map(|rows| tower.reduce(rows))
            .collect())
    }
}

impl<R: Field> Ring for Tower<'_, R> {
    type Elem = Poly<R>;
    type Spectrum = R::Spectrum;

    fn job(&self) -> &Job {
        self.first.job()
    }

    fn zero(&self) -> Poly<R> {
        Vec::new()
    }

    fn is_zero(&self, a: &Poly<R>) -> bool {
        a.is_empty()
    }

    fn number(&self, n: u64) -> Poly<R> {
        self.first.number(n)
    }

    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.first.add(a, b)
    }

    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.first.sub(a, b)
    }

    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        let tower = self.without_linear_levels();
        match tower.extension.as_deref() {
            None => tower.first.mul(a, b),
            Some((lower, _)) => tower.reduce(dense::mul(lower, &tower.rows(lower, a), &tower.rows(lower, b))),
        }
    }

    /// By the Cayley-Hamilton theorem over the lower tower (Faddeev and LeVerrier's recurrence). Unlike Euclid's
    /// algorithm, it meets no zero divisor if `a` is a unit. The characteristic must exceed the degree of each
    /// polynomial after the first.
    fn inv(&self, a: &Poly<R>) -> Result<Poly<R>> {
        let tower = self.without_linear_levels();
        let Some((lower, divisor)) = tower.extension.as_deref() else { return tower.first.inv(a) };
        let (base, degree) = (self.base(), dense::degree(divisor.poly()));
        let derivative = tower.reduce(dense::derivative(lower, divisor.poly()));
        let (mut adjugate, mut product) = (self.one(), a.clone());
        for k in 1..degree {
            self.job().check()?;
            let trace = dense::high(&tower.mul(&product, &derivative), tower.dimension - lower.dimension).to_vec();
            adjugate = self.sub(&product, &dense::scaled(base, trace, &base.inv(&base.number(k as u64))?));
            product = tower.mul(a, &adjugate);
        }
        Ok(tower.mul(&adjugate, &lower.inv(&product)?))
    }

    fn transform_cutoff(&self) -> usize {
        self.first.transform_cutoff()
    }

    fn transform(&self, a: &[Poly<R>], shape: TransformSize) -> R::Spectrum {
        let tower = self.without_linear_levels();
        let Some((lower, divisor)) = tower.extension.as_deref() else { return tower.first.transform(a, shape) };
        let (stride, shape) = shape.with_slots(dense::degree(divisor.poly()));
        let rows: Vec<Poly<Self>> = a.iter().map(|c| tower.rows(lower, c)).collect();
        lower.transform(&bivariate::pack(lower, &rows, stride), shape)
    }

    fn convolve(
        &self,
        pairs: &[(&R::Spectrum, &R::Spectrum)],
        shape: TransformSize,
        range: Range<usize>,
    ) -> Vec<Poly<R>> {
        let tower = self.without_linear_levels();
        let Some((lower, divisor)) = tower.extension.as_deref() else {
            return tower.first.convolve(pairs, shape, range);
        };
        let (stride, shape) = shape.with_slots(dense::degree(divisor.poly()));
        let packed = lower.convolve(pairs, shape, range.start * stride..range.end * stride);
        packed.chunks(stride).map(|rows| tower.reduce(dense::trimmed(lower, rows.to_vec()))).collect()
    }
}
