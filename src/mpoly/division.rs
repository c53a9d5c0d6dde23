//! Exact division of sparse polynomials over an integral domain, by Johnson's heap with one entry for each term of the
//! quotient.

use super::heap::ProductHeap;
use super::packing::{Packed, Packing, with_packed};
use super::sparse::MPoly;
use crate::arith::Ring;

impl<R: Ring> MPoly<R> {
    /// The quotient by a polynomial that is not zero, if it leaves no remainder.
    ///
    /// `divide_by_lead` gives a coefficient's quotient by the divisor's leading one, if the ring has it.
    pub fn div_exact(
        &self,
        ring: &R,
        divisor: &Self,
        divide_by_lead: impl Fn(R::Elem) -> Option<R::Elem>,
    ) -> Option<Self> {
        if self.is_zero() {
            return Some(self.clone());
        }
        // Degrees add, so an exact quotient has these. A term beyond them shows a remainder, before any packed field
        // overflows.
        let degrees = self.degrees();
        let quotient_degrees: Vec<u32> =
            degrees.iter().zip(divisor.degrees()).map(|(all, part)| all.checked_sub(part)).collect::<Option<_>>()?;
        let packing = Packing::new(&degrees);
        with_packed!(packing, |P| self.div_packed::<P>(ring, divisor, &packing, &quotient_degrees, &divide_by_lead))
    }

    fn div_packed<P: Packed>(
        &self,
        ring: &R,
        divisor: &Self,
        packing: &Packing,
        quotient_degrees: &[u32],
        divide_by_lead: &impl Fn(R::Elem) -> Option<R::Elem>,
    ) -> Option<Self> {
        // The heap holds the products of the quotient so far with all of the divisor but its leading term.
        let mut heap = ProductHeap::<P>::new(packing.pack_all(divisor.monomials().skip(1)));
        let tail = &divisor.coefficients()[1..];
        let mut dividend = self.terms().map(|(monomial, c)| (packing.pack::<P>(monomial), c)).peekable();
        let (mut quotient, mut monomial): (Self, _) = (self.zero_like(), vec![0; self.variable_count()]);
        while let Some(greatest) = dividend.peek().map(|term| &term.0).max(heap.greatest()).cloned() {
            let mut subtracted = ring.zero();
            heap.pop_equal(&greatest, |i, j| ring.add_product(&mut subtracted, &quotient.coefficients()[i], &tail[j]));
            let coefficient = match dividend.next_if(|term| term.0 == greatest) {
                Some((_, c)) => ring.sub(c, &subtracted),
                None => ring.neg(&subtracted),
            };
            if ring.is_zero(&coefficient) {
                continue;
            }
            packing.unpack(&greatest, &mut monomial);
            for ((e, lead), bound) in monomial.iter_mut().zip(divisor.monomial(0)).zip(quotient_degrees) {
                *e = e.checked_sub(*lead).filter(|e| e <= bound)?;
            }
            quotient.push(&monomial, divide_by_lead(coefficient)?);
            heap.add_row(packing.pack(&monomial));
        }
        Some(quotient)
    }
}
