//! Products of sparse polynomials: by Johnson's heap, or by Kronecker substitution if the product is dense.

use super::heap::ProductHeap;
use super::packing::{Packed, Packing, with_packed};
use super::sparse::MPoly;
use crate::arith::Ring;
use crate::poly::dense;
use crate::runtime::limits::exponent_overflow;
use crate::runtime::{Result, memory};

/// The number of monomials whose exponents are at most `degrees`.
pub fn dense_size(degrees: &[u32]) -> f64 {
    degrees.iter().map(|&degree| f64::from(degree) + 1.0).product()
}

impl<R: Ring> MPoly<R> {
    /// Bounds on the product's degree in each variable. Fails if one passes the limit.
    pub(super) fn product_degrees(&self, other: &Self) -> Result<Vec<u32>> {
        let sums = self.degrees().into_iter().zip(other.degrees()).map(|(a, b)| a.checked_add(b));
        sums.collect::<Option<_>>().ok_or_else(exponent_overflow)
    }

    /// The product with a polynomial in the same variables.
    pub fn mul(&self, ring: &R, other: &Self) -> Result<Self> {
        let degrees = self.product_degrees(other)?;
        let is_dense = dense_size(&degrees) < self.len() as f64 * other.len() as f64;
        Ok(if is_dense { self.mul_kronecker(ring, other, &degrees) } else { self.mul_heap(ring, other, &degrees) })
    }

    pub(super) fn mul_heap(&self, ring: &R, other: &Self, degrees: &[u32]) -> Self {
        let packing = Packing::new(degrees);
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        with_packed!(packing, |P| short.mul_packed::<P>(ring, long, &packing))
    }

    fn mul_packed<P: Packed>(&self, ring: &R, other: &Self, packing: &Packing) -> Self {
        let mut heap = ProductHeap::<P>::new(packing.pack_all(other.monomials()));
        let mut rows = packing.pack_all::<P>(self.monomials()).into_iter().peekable();
        let (mut product, mut monomial) = (self.zero_like(), vec![0; self.variable_count()]);
        loop {
            // A row enters only when its first product is due, which keeps the heap small.
            while let Some(row) = rows.next_if(|row| heap.first_product(row).as_ref() >= heap.greatest()) {
                heap.add_row(row);
            }
            let Some(greatest) = heap.greatest().cloned() else { return product };
            let mut sum = ring.zero();
            heap.pop_equal(&greatest, |i, j| {
                ring.add_product(&mut sum, &self.coefficients()[i], &other.coefficients()[j])
            });
            if !ring.is_zero(&sum) {
                packing.unpack(&greatest, &mut monomial);
                product.push(&monomial, sum);
            }
        }
    }

    pub(super) fn mul_kronecker(&self, ring: &R, other: &Self, degrees: &[u32]) -> Self {
        // Given one slice twice, the dense product squares it.
        let first = self.to_univariate(ring, degrees);
        let second = (!std::ptr::eq(self, other)).then(|| other.to_univariate(ring, degrees));
        Self::from_univariate(ring, dense::mul(ring, &first, second.as_ref().unwrap_or(&first)), degrees)
    }

    /// The Kronecker substitution for polynomials of at most these degrees.
    pub(super) fn to_univariate(&self, ring: &R, degrees: &[u32]) -> Vec<R::Elem> {
        let len = self.monomials().next().map_or(0, |lead| position(lead, degrees) + 1);
        let mut coefficients = memory::collect(len, std::iter::repeat_n(ring.zero(), len));
        self.terms().for_each(|(monomial, c)| coefficients[position(monomial, degrees)].clone_from(c));
        coefficients
    }

    /// The inverse of [`Self::to_univariate`].
    pub(super) fn from_univariate(ring: &R, coefficients: Vec<R::Elem>, degrees: &[u32]) -> Self {
        let (mut f, mut monomial) = (Self::zero(degrees.len()), vec![0; degrees.len()]);
        for (at, c) in coefficients.into_iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
            set_from_position(&mut monomial, at, degrees);
            f.push(&monomial, c);
        }
        f
    }
}

/// The number whose digits are the first exponents, which are at most `degrees`.
pub(super) fn position(monomial: &[u32], degrees: &[u32]) -> usize {
    monomial.iter().zip(degrees).rev().fold(0, |at, (&e, &degree)| at * (degree as usize + 1) + e as usize)
}

/// The inverse of [`position`].
pub(super) fn set_from_position(monomial: &mut [u32], mut at: usize, degrees: &[u32]) {
    for (e, &degree) in monomial.iter_mut().zip(degrees) {
        (at, *e) = (at / (degree as usize + 1), (at % (degree as usize + 1)) as u32);
    }
}
