//! Polynomials modulo a fixed monic polynomial. Over a field and with an irreducible modulus, this is an extension
//! field. With a reducible modulus, it records whether an inversion has met a zero divisor.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use rug::Integer;
use rug::ops::Pow;

use super::dense::{self, Divisor, Multiplier, Poly};
use crate::arith::{Field, Random, Ring, TransformSize};
use crate::runtime::{Error, Job, Result};

/// Elements are polynomials of lower degree than the modulus.
pub struct QuotientRing<'a, R: Ring> {
    pub base: &'a R,
    divisor: Divisor<R>,
    met_zero_divisor: AtomicBool,
}

impl<'a, R: Ring> QuotientRing<'a, R> {
    /// `modulus` is monic, of positive degree.
    pub fn new(base: &'a R, modulus: Poly<R>) -> Self {
        Self { base, divisor: Divisor::new(base, modulus), met_zero_divisor: AtomicBool::new(false) }
    }

    pub fn modulus(&self) -> &[R::Elem] {
        self.divisor.poly()
    }

    /// Prepares a factor for many products with operands of up to `operand_len` coefficients.
    pub fn multiplier(&self, factor: &[R::Elem], operand_len: usize) -> Multiplier<R> {
        Multiplier::new(self.base, &self.divisor, factor, operand_len)
    }

    pub fn degree(&self) -> usize {
        dense::degree(self.modulus())
    }

    pub fn reduce(&self, a: &[R::Elem]) -> Poly<R> {
        self.reduce_owned(a.to_vec())
    }

    pub fn reduce_owned(&self, a: Poly<R>) -> Poly<R> {
        self.divisor.rem(self.base, a)
    }

    /// The product of an element with each of `others`.
    pub fn mul_all(&self, factor: &[R::Elem], others: &[Poly<R>]) -> Vec<Poly<R>> {
        if others.len() < 3 || self.degree() < 2 * self.base.transform_cutoff() {
            return others.iter().map(|a| self.reduce_owned(dense::mul(self.base, a, factor))).collect();
        }
        let multiplier = self.multiplier(factor, others.iter().map(Vec::len).fold(self.degree(), usize::max));
        others.iter().map(|a| multiplier.mul(self.base, a)).collect()
    }

    /// Reduces each coefficient of a polynomial in a second variable.
    pub fn reduce_rows(&self, rows: &[Poly<R>]) -> Result<Vec<Poly<R>>> {
        let reduce = |row: &Poly<R>| self.base.job().check().map(|()| self.reduce(row));
        let mut reduced = rows.iter().map(reduce).collect::<Result<Vec<_>>>()?;
        reduced.truncate(reduced.iter().rposition(|row| !row.is_empty()).map_or(0, |top| top + 1));
        Ok(reduced)
    }

    /// The class of the variable.
    pub fn generator(&self) -> Poly<R> {
        self.reduce(&dense::variable(self.base))
    }

    pub fn embed(&self, c: R::Elem) -> Poly<R> {
        dense::trimmed(self.base, vec![c])
    }

    /// Whether the inversion of a nonzero element has failed, which shows that the modulus is reducible.
    pub fn has_met_zero_divisor(&self) -> bool {
        self.met_zero_divisor.load(Ordering::Relaxed)
    }
}

impl<F: Field> Ring for QuotientRing<'_, F> {
    type Elem = Poly<F>;
    type Spectrum = F::Spectrum;

    fn job(&self) -> &Job {
        self.base.job()
    }

    fn zero(&self) -> Poly<F> {
        Vec::new()
    }

    fn is_zero(&self, a: &Poly<F>) -> bool {
        a.is_empty()
    }

    fn number(&self, n: u64) -> Poly<F> {
        self.embed(self.base.number(n))
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        dense::add(self.base, a, b)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        dense::sub(self.base, a, b)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.divisor.rem(self.base, dense::mul(self.base, a, b))
    }

    fn inv(&self, a: &Poly<F>) -> Result<Poly<F>> {
        if let [constant] = &a[..] {
            return Ok(vec![self.base.inv(constant)?]);
        }
        let (common, inverse) = dense::gcd_with_cofactor(self.base, self.modulus(), a)?;
        if common.len() == 1 {
            return Ok(inverse);
        } else if !a.is_empty() {
            self.met_zero_divisor.store(true, Ordering::Relaxed);
        }
        Err(Error::ZeroDivisor)
    }

    fn transform_cutoff(&self) -> usize {
        8
    }

    fn transform(&self, a: &[Poly<F>], size: TransformSize) -> F::Spectrum {
        let (slot, size) = size.with_slots(self.degree());
        self.base.transform(&super::bivariate::pack(self.base, a, slot), size)
    }

    fn convolve(
        &self,
        pairs: &[(&F::Spectrum, &F::Spectrum)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<Poly<F>> {
        let (slot, size) = size.with_slots(self.degree());
        let packed = self.base.convolve(pairs, size, range.start * slot..range.end * slot);
        packed.chunks(slot).map(|c| self.divisor.rem(self.base, dense::trimmed(self.base, c.to_vec()))).collect()
    }
}

impl<F: Field> Field for QuotientRing<'_, F> {
    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn order(&self) -> Integer {
        self.base.order().pow(self.degree() as u32)
    }

    fn random(&self, random: &mut Random) -> Poly<F> {
        dense::trimmed(self.base, (0..self.degree()).map(|_| self.base.random(random)).collect())
    }
}
