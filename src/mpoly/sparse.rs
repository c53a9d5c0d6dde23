//! The sparse distributed polynomial: its storage, its canonical form, and the operations that take linear time.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::order::{compare_lex, total_degree};
use crate::arith::Ring;
use crate::runtime::limits::exponent_overflow;
use crate::runtime::{Result, interrupt, memory};

/// A polynomial over the ring `R`, as a list of terms.
///
/// In canonical form the terms descend lexicographically, and no coefficient is zero. Every method takes and gives
/// that form, except [`push`](Self::push) and [`append`](Self::append), after which [`normalize`](Self::normalize)
/// restores it.
///
/// Exponents lie in one flat array, 32 bits each, since the public API lends them out as slices. Multiplication and
/// division pack them more tightly while they run.
pub struct MPoly<R: Ring> {
    variable_count: usize,
    exponents: Vec<u32>,
    coefficients: Vec<R::Elem>,
}

impl<R: Ring> MPoly<R> {
    pub fn zero(variable_count: usize) -> Self {
        Self { variable_count, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// Zero over any ring, with the same variables.
    pub fn zero_like<S: Ring>(&self) -> MPoly<S> {
        MPoly::zero(self.variable_count)
    }

    /// The sum of terms, which may come in any order, repeat a monomial or be zero.
    pub fn from_terms<M: AsRef<[u32]>>(
        ring: &R,
        variable_count: usize,
        terms: impl IntoIterator<Item = (M, R::Elem)>,
    ) -> Self {
        let mut sum = Self::zero(variable_count);
        terms.into_iter().filter(|(_, c)| !ring.is_zero(c)).for_each(|(monomial, c)| sum.push(monomial.as_ref(), c));
        sum.normalize(ring);
        sum
    }

    pub fn constant(ring: &R, variable_count: usize, c: R::Elem) -> Self {
        Self::from_terms(ring, variable_count, [(vec![0; variable_count], c)])
    }

    /// The sum of each variable times its weight.
    pub fn linear_form(ring: &R, weights: &[i64]) -> Self {
        let variable = |index: usize| (0..weights.len()).map(|i| u32::from(i == index)).collect::<Vec<_>>();
        let terms = weights.iter().enumerate().rev().filter(|&(_, &weight)| weight != 0);
        Self::from_terms(ring, weights.len(), terms.map(|(index, &weight)| (variable(index), ring.signed(weight))))
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.exponents.iter().all(|&e| e == 0)
    }

    pub fn monomial(&self, index: usize) -> &[u32] {
        &self.exponents[index * self.variable_count..][..self.variable_count]
    }

    pub fn monomials(&self) -> impl ExactSizeIterator<Item = &[u32]> + DoubleEndedIterator + Clone {
        (0..self.len()).map(|index| self.monomial(index))
    }

    pub fn coefficients(&self) -> &[R::Elem] {
        &self.coefficients
    }

    /// The caller leaves no coefficient zero.
    pub fn coefficients_mut(&mut self) -> &mut [R::Elem] {
        &mut self.coefficients
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &R::Elem)> + DoubleEndedIterator {
        self.monomials().zip(&self.coefficients)
    }

    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Vec<u32> {
        self.fold_exponents(vec![0; self.variable_count], u32::max)
    }

    /// The gcd of the monomials.
    pub fn monomial_content(&self) -> Vec<u32> {
        self.fold_exponents(self.degrees(), u32::min)
    }

    fn fold_exponents(&self, mut folded: Vec<u32>, combine: impl Fn(u32, u32) -> u32) -> Vec<u32> {
        interrupt::poll(self.exponents.len());
        for monomial in self.monomials() {
            folded.iter_mut().zip(monomial).for_each(|(so_far, &e)| *so_far = combine(*so_far, e));
        }
        folded
    }

    /// The total degree, which the caller knows to be below 2^32. That of zero is 0.
    pub fn total_degree(&self) -> u32 {
        self.monomials().map(total_degree).max().unwrap_or(0)
    }

    /// Appends a term. The form stays canonical if it is not zero, and less than those before it.
    #[inline]
    pub fn push(&mut self, monomial: &[u32], coefficient: R::Elem) {
        debug_assert_eq!(monomial.len(), self.variable_count);
        interrupt::poll(200 + monomial.len());
        memory::grow(&mut self.exponents, monomial.len());
        memory::grow(&mut self.coefficients, 1);
        self.exponents.extend_from_slice(monomial);
        self.coefficients.push(coefficient);
    }

    /// Takes over the terms of another polynomial, by moving the shorter list behind the longer.
    pub fn append(&mut self, mut other: Self) {
        if other.len() > self.len() {
            std::mem::swap(self, &mut other);
        }
        interrupt::poll(20 * other.len() + other.exponents.len());
        memory::grow(&mut self.exponents, other.exponents.len());
        memory::grow(&mut self.coefficients, other.len());
        self.exponents.append(&mut other.exponents);
        self.coefficients.append(&mut other.coefficients);
    }

    /// Restores the canonical form.
    pub fn normalize(&mut self, ring: &R) {
        self.collect_like_terms(|a, b| ring.add(&a, &b));
        self.retain(|_, c| !ring.is_zero(c));
    }

    /// Sorts the terms, and adds up those with equal monomials. A sum may be zero.
    pub fn collect_like_terms(&mut self, add: impl Fn(R::Elem, R::Elem) -> R::Elem) {
        interrupt::poll(10 * self.exponents.len());
        if self.monomials().is_sorted_by(|a, b| compare_lex(a, b).is_gt()) {
            return;
        }
        memory::reserve::<(R::Elem, [usize; 3])>(self.len());
        let mut indices: Vec<usize> = (0..self.len()).collect();
        indices.sort_by(|&i, &j| {
            interrupt::poll(30 + self.variable_count);
            compare_lex(self.monomial(j), self.monomial(i))
        });
        let mut coefficients: Vec<_> = std::mem::take(&mut self.coefficients).into_iter().map(Some).collect();
        let mut sorted = self.zero_like();
        for like in indices.chunk_by(|&i, &j| self.monomial(i) == self.monomial(j)) {
            let sum = like.iter().filter_map(|&i| coefficients[i].take()).reduce(&add);
            sum.into_iter().for_each(|sum| sorted.push(self.monomial(like[0]), sum));
        }
        *self = sorted;
    }

    /// Keeps the terms for which `keep` holds.
    pub fn retain(&mut self, keep: impl Fn(&[u32], &R::Elem) -> bool) {
        interrupt::poll(10 * self.len());
        let (n, mut kept) = (self.variable_count, 0);
        for index in 0..self.len() {
            if keep(self.monomial(index), &self.coefficients[index]) {
                if kept < index {
                    self.exponents.copy_within(index * n..(index + 1) * n, kept * n);
                    self.coefficients.swap(index, kept);
                }
                kept += 1;
            }
        }
        self.exponents.truncate(kept * n);
        self.coefficients.truncate(kept);
    }

    /// The image under a map of coefficients that takes none to zero, such as an embedding.
    pub fn map_nonzero<S: Ring>(&self, image: impl FnMut(&R::Elem) -> S::Elem) -> MPoly<S> {
        memory::reserve::<u32>(self.exponents.len());
        let coefficients = memory::collect(self.len(), self.coefficients.iter().map(image));
        MPoly { exponents: self.exponents.clone(), coefficients, ..self.zero_like() }
    }

    /// The same, moving the coefficients.
    pub fn into_nonzero<S: Ring>(self, image: impl FnMut(R::Elem) -> S::Elem) -> MPoly<S> {
        let Self { variable_count, exponents, coefficients } = self;
        let coefficients = memory::collect(coefficients.len(), coefficients.into_iter().map(image));
        MPoly { variable_count, exponents, coefficients }
    }

    /// The image under any map of coefficients into `target`.
    pub fn map<S: Ring>(&self, target: &S, image: impl FnMut(&R::Elem) -> S::Elem) -> MPoly<S> {
        let mut mapped = self.map_nonzero(image);
        mapped.retain(|_, c| !target.is_zero(c));
        mapped
    }

    /// The sum of the terms with new monomials in `variable_count` variables.
    pub fn map_monomials(&self, ring: &R, variable_count: usize, image: impl Fn(&[u32]) -> Vec<u32>) -> Self {
        Self::from_terms(ring, variable_count, self.terms().map(|(monomial, c)| (image(monomial), c.clone())))
    }

    /// The same monomials with the first of these coefficients, which may be zero.
    pub fn with_coefficients<S: Ring>(&self, target: &S, coefficients: Vec<S::Elem>) -> MPoly<S> {
        let mut coefficients = coefficients.into_iter();
        self.map(target, |_| coefficients.next().unwrap_or_else(|| target.zero()))
    }

    /// Changes each monomial, given the index of its term, and restores the canonical form.
    pub fn change_monomials(&mut self, ring: &R, mut change: impl FnMut(usize, &mut [u32])) {
        interrupt::poll(4 * self.exponents.len());
        self.exponents
            .chunks_mut(self.variable_count.max(1))
            .enumerate()
            .for_each(|(term, monomial)| change(term, monomial));
        self.normalize(ring);
    }

    /// Divides by the leading coefficient, which is a unit.
    pub fn monic(mut self, ring: &R) -> Result<Self> {
        if let Some(lead) = self.coefficients.first().filter(|&lead| *lead != ring.one()) {
            let inverse = ring.inv(lead)?;
            ring.scale(&mut self.coefficients, &inverse);
        }
        Ok(self)
    }

    /// Adds `c * other`.
    pub fn add_scaled(&mut self, ring: &R, c: &R::Elem, other: &Self) {
        self.append(other.map_nonzero(|d| ring.mul(c, d)));
        self.normalize(ring);
    }

    /// Multiplies by a monomial.
    pub fn mul_monomial(&mut self, monomial: &[u32]) -> Result<()> {
        interrupt::poll(self.exponents.len());
        for (e, &by) in self.exponents.iter_mut().zip(monomial.iter().cycle()) {
            *e = e.checked_add(by).ok_or_else(exponent_overflow)?;
        }
        Ok(())
    }

    /// Divides by a monomial that divides every term.
    pub fn div_monomial(&mut self, monomial: &[u32]) {
        interrupt::poll(self.exponents.len());
        self.exponents.iter_mut().zip(monomial.iter().cycle()).for_each(|(e, by)| *e -= by);
    }

    /// The partial derivative. Dividing monomials by a variable keeps their order.
    pub fn derivative(&self, ring: &R, variable: usize) -> Self {
        let (mut derivative, mut lowered) = (self.zero_like(), vec![0; self.variable_count]);
        interrupt::poll(10 * self.len());
        for (monomial, c) in self.terms().filter(|(monomial, _)| monomial[variable] > 0) {
            lowered.copy_from_slice(monomial);
            lowered[variable] -= 1;
            derivative.push(&lowered, ring.mul(c, &ring.number(monomial[variable].into())));
        }
        derivative.retain(|_, c| !ring.is_zero(c));
        derivative
    }

    fn parts(&self) -> (usize, &[u32], &[R::Elem]) {
        (self.variable_count, &self.exponents, &self.coefficients)
    }
}

// Deriving these would ask them of the ring, where only its elements need them.
impl<R: Ring> Clone for MPoly<R> {
    fn clone(&self) -> Self {
        Self { exponents: self.exponents.clone(), coefficients: self.coefficients.clone(), ..self.zero_like() }
    }
}

impl<R: Ring> PartialEq for MPoly<R> {
    fn eq(&self, other: &Self) -> bool {
        self.parts() == other.parts()
    }
}

impl<R: Ring<Elem: Eq>> Eq for MPoly<R> {}

impl<R: Ring<Elem: Hash>> Hash for MPoly<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts().hash(state);
    }
}

impl<R: Ring> fmt::Debug for MPoly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.terms()).finish()
    }
}
