//! Arithmetic modulo a monic triangular set in any number of variables.
//!
//! An element is a flat vector: the first variable's exponent runs fastest, and each is below its
//! polynomial's degree. An element of the first few variables is then a prefix. A polynomial of the
//! set is flat too, with its leading 1 just past the room for its other terms.

use std::iter::successors;
use std::ops::Range;

use crate::arith::{Field, Ring, TransformSize};
use crate::poly::dense::{self, Divisor, Poly};
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::{Job, Result};

pub struct Tower<'a, R: Field> {
    /// The ring modulo the first polynomial.
    pub first: QuotientRing<'a, R>,
    /// With more variables: the tower without the last, and the last polynomial over it.
    upper: Option<Box<(Self, Divisor<Self>)>>,
    dimension: usize,
}

impl<'a, R: Field> Tower<'a, R> {
    pub fn new(base: &'a R, set: &[Poly<R>]) -> Self {
        let level = |upper, last: &Poly<R>| Self {
            first: QuotientRing::new(base, set[0].clone()),
            upper,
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

    /// The number of points.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The classes of the variables.
    pub fn generators(&self) -> Vec<Poly<R>> {
        let last = |tower: &Self| {
            tower.lower().map_or_else(|| tower.first.generator(), |lower| tower.reduce(dense::variable(lower)))
        };
        let mut generators: Vec<_> = successors(Some(self), |tower| tower.lower()).map(last).collect();
        generators.reverse();
        generators
    }

    fn lower(&self) -> Option<&Self> {
        self.upper.as_deref().map(|(lower, _)| lower)
    }

    /// The tower in which the products can be taken: a last polynomial of degree 1 adds nothing to it.
    fn essential(&self) -> &Self {
        successors(Some(self), |tower| tower.lower().filter(|lower| lower.dimension == self.dimension))
            .last()
            .unwrap_or(self)
    }

    /// An element as a polynomial in the last variable, of a tower with several.
    fn rows(&self, lower: &Self, a: &[R::Elem]) -> Poly<Self> {
        bivariate::unpack(self.base(), a, lower.dimension)
    }

    /// The class of a polynomial in the last variable.
    fn reduce(&self, rows: Poly<Self>) -> Poly<R> {
        let Some((lower, divisor)) = self.upper.as_deref() else { return Vec::new() };
        bivariate::pack(self.base(), &divisor.rem(lower, rows), lower.dimension)
    }

    /// The product of two matrices stored by rows, with one reduction for each entry.
    pub fn matrix_product(&self, left: &[Poly<R>], right: &[Poly<R>], inner: usize) -> Result<Vec<Poly<R>>> {
        let (this, len) = (self.essential(), 2 * self.dimension - 1);
        let Some((lower, _)) = this.upper.as_deref() else {
            let [left, right] = [left, right].map(|matrix| matrix.iter().map(Vec::as_slice).collect::<Vec<_>>());
            return Ok(dense::matrix_product(self.base(), &left, &right, inner, len)?
                .iter()
                .map(|c| this.first.reduce(c))
                .collect());
        };
        let split = [left, right].map(|matrix| matrix.iter().map(|a| this.rows(lower, a)).collect::<Vec<_>>());
        let [left, right] = split.each_ref().map(|matrix| matrix.iter().map(Vec::as_slice).collect::<Vec<_>>());
        Ok(dense::matrix_product(lower, &left, &right, inner, len)?.into_iter().map(|rows| this.reduce(rows)).collect())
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
        let this = self.essential();
        match this.upper.as_deref() {
            None => this.first.mul(a, b),
            Some((lower, _)) => this.reduce(dense::mul(lower, &this.rows(lower, a), &this.rows(lower, b))),
        }
    }

    /// By the Cayley-Hamilton theorem over the tower below, which meets no zero divisor on the way
    /// to a unit's inverse. The characteristic must exceed the degrees after the first.
    fn inv(&self, a: &Poly<R>) -> Result<Poly<R>> {
        let this = self.essential();
        let Some((lower, divisor)) = this.upper.as_deref() else { return this.first.inv(a) };
        let (base, degree) = (self.base(), dense::degree(divisor.poly()));
        let slope = this.reduce(dense::derivative(lower, divisor.poly()));
        let (mut adjugate, mut product) = (self.one(), a.clone());
        for k in 1..degree {
            self.job().check()?;
            let trace = dense::high(&this.mul(&product, &slope), this.dimension - lower.dimension).to_vec();
            adjugate = self.sub(&product, &dense::scaled(base, trace, &base.inv(&base.number(k as u64))?));
            product = this.mul(a, &adjugate);
        }
        Ok(this.mul(&adjugate, &lower.inv(&product)?))
    }

    fn transform_cutoff(&self) -> usize {
        self.first.transform_cutoff()
    }

    fn transform(&self, a: &[Poly<R>], shape: TransformSize) -> R::Spectrum {
        let this = self.essential();
        let Some((lower, divisor)) = this.upper.as_deref() else { return this.first.transform(a, shape) };
        let (slot, shape) = shape.with_slots(dense::degree(divisor.poly()));
        let rows: Vec<Poly<Self>> = a.iter().map(|c| this.rows(lower, c)).collect();
        lower.transform(&bivariate::pack(lower, &rows, slot), shape)
    }

    fn convolve(
        &self,
        pairs: &[(&R::Spectrum, &R::Spectrum)],
        shape: TransformSize,
        range: Range<usize>,
    ) -> Vec<Poly<R>> {
        let this = self.essential();
        let Some((lower, divisor)) = this.upper.as_deref() else { return this.first.convolve(pairs, shape, range) };
        let (slot, shape) = shape.with_slots(dense::degree(divisor.poly()));
        let packed = lower.convolve(pairs, shape, range.start * slot..range.end * slot);
        packed.chunks(slot).map(|rows| this.reduce(dense::trimmed(lower, rows.to_vec()))).collect()
    }
}
