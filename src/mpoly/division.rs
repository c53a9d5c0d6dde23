//! Exact division of sparse polynomials over an integral domain.
//!
//! Terms that differ only in the first few, *inner* variables form a *block*. Johnson's heap orders the products of
//! blocks, and their terms are summed in an array. Sparse polynomials have no inner variable, and so blocks of one term.

use std::cell::Cell;
use std::ops::Range;

use num_traits::{NumCast, PrimInt};
use rug::Integer;

use super::heap::ProductHeap;
use super::multiplication::{dense_size, position, set_from_position};
use super::packing::{Packed, Packing, with_packed};
use super::sparse::MPoly;
use crate::arith::{Field, Integers, Ring, max_bits};
use crate::poly::dense;
use crate::runtime::{Result, interrupt, memory};

/// The most entries in the array of a block.
const BLOCK_LIMIT: f64 = (1 << 14) as f64;
/// The arrays of all blocks may have this many entries for each term of the dividend.
const ENTRIES_PER_TERM: usize = 64;
/// A dense division takes as long for each coefficient as this many products of terms: over a field, of integers that
/// fit words, and of larger ones.
const DENSE_COST_IN_FIELDS: f64 = 16.0;
const DENSE_COST_IN_WORDS: f64 = 1500.0;
const DENSE_COST_IN_INTEGERS: f64 = 100.0;

/// The arithmetic of one division, on coefficients of the type `E`.
trait Accumulator<E> {
    type Factor;
    type Sum: Clone;
    /// Roughly the cycles of `subtract`.
    const CYCLES: usize;

    fn zero(&self) -> Self::Sum;
    fn is_zero(&self, sum: &Self::Sum) -> bool;
    fn start(&self, c: &E) -> Self::Sum;
    fn factor(&self, c: &E) -> Self::Factor;
    fn subtract(&self, sum: &mut Self::Sum, quotient: &Self::Factor, divisor: &Self::Factor);
    /// The quotient by the divisor's leading coefficient, with the factor that stands for it in `subtract`.
    fn quotient(&self, sum: Self::Sum) -> Option<(E, Self::Factor)>;
}

struct InRing<'a, R, D>(&'a R, D);

impl<R: Ring, D: Fn(R::Elem) -> Option<R::Elem>> Accumulator<R::Elem> for InRing<'_, R, D> {
    type Factor = R::Elem;
    type Sum = R::Elem;
    const CYCLES: usize = 30;

    fn zero(&self) -> R::Elem {
        self.0.zero()
    }

    fn is_zero(&self, sum: &R::Elem) -> bool {
        self.0.is_zero(sum)
    }

    fn start(&self, c: &R::Elem) -> R::Elem {
        c.clone()
    }

    fn factor(&self, c: &R::Elem) -> R::Elem {
        self.0.neg(c)
    }

    fn subtract(&self, sum: &mut R::Elem, quotient: &R::Elem, negated_divisor: &R::Elem) {
        self.0.add_product(sum, quotient, negated_divisor);
    }

    fn quotient(&self, sum: R::Elem) -> Option<(R::Elem, R::Elem)> {
        self.1(sum).map(|c| (c.clone(), c))
    }
}

/// Integers in machine words, with sums of the type `S`. No sum overflows while the quotient's coefficients stay below
/// `limit`.
struct InWords<S> {
    lead: S,
    limit: u128,
    has_overflowed: Cell<bool>,
}

impl<S: PrimInt + From<i64> + Into<i128>> Accumulator<Integer> for &InWords<S> {
    type Factor = i64;
    type Sum = S;
    const CYCLES: usize = 2;

    fn zero(&self) -> S {
        S::zero()
    }

    fn is_zero(&self, sum: &S) -> bool {
        sum.is_zero()
    }

    fn start(&self, c: &Integer) -> S {
        NumCast::from(c.to_i128_wrapping()).unwrap_or(S::zero())
    }

    fn factor(&self, c: &Integer) -> i64 {
        c.to_i64_wrapping()
    }

    #[inline]
    fn subtract(&self, sum: &mut S, &quotient: &i64, &divisor: &i64) {
        *sum = *sum - <S as From<i64>>::from(quotient) * divisor.into();
    }

    fn quotient(&self, sum: S) -> Option<(Integer, i64)> {
        let quotient: i128 = Some(sum / self.lead).filter(|&quotient| quotient * self.lead == sum)?.into();
        self.has_overflowed.set(quotient.unsigned_abs() >= self.limit);
        (!self.has_overflowed.get()).then(|| (quotient.into(), quotient as i64))
    }
}

impl MPoly<Integers> {
    /// [`Self::div_exact`] over the integers: in words if the coefficients fit, or by Kronecker substitution.
    pub fn div_integers(&self, ring: &Integers, divisor: &Self) -> Result<Option<Self>> {
        let bits = [self, divisor].map(|f| max_bits(f.coefficients()));
        let fits_words = bits[0] < i128::BITS - 2 && bits[1] < i64::BITS;
        if self.dense_gain(divisor) > if fits_words { DENSE_COST_IN_WORDS } else { DENSE_COST_IN_INTEGERS } {
            return self.div_kronecker(ring, divisor, |a, b| dense::divide_exactly(ring, a, b));
        }
        let lead = &divisor.coefficients()[0];
        let in_words = self.div_in_words::<i64>(divisor, bits).or_else(|| self.div_in_words::<i128>(divisor, bits));
        Ok(in_words
            .unwrap_or_else(|| self.div_exact(ring, divisor, |c| c.is_divisible(lead).then(|| c.div_exact(lead)))))
    }

    /// `None` if the sums do not fit the type, given the bits of both polynomials' coefficients.
    fn div_in_words<S>(&self, divisor: &Self, [dividend_bits, divisor_bits]: [u32; 2]) -> Option<Option<Self>>
    where
        S: PrimInt + From<i64> + Into<i128>,
    {
        let sum_bits = 8 * size_of::<S>() as u32 - 2;
        let quotient_bits = sum_bits.checked_sub(divisor_bits + divisor.len().ilog2() + 1)?.min(i64::BITS - 1);
        (divisor_bits < i64::BITS && dividend_bits <= sum_bits.min(divisor_bits + quotient_bits)).then_some(())?;
        let lead = divisor.coefficients()[0].to_i64_wrapping().into();
        let words = InWords::<S> { lead, limit: 1 << quotient_bits, has_overflowed: Cell::new(false) };
        Some(self.div_with(divisor, &words)).filter(|_| !words.has_overflowed.get())
    }
}

impl<F: Field> MPoly<F> {
    /// [`Self::div_exact`] over a field, or by Kronecker substitution.
    pub fn div_in_field(&self, field: &F, divisor: &Self) -> Result<Option<Self>> {
        if field.transform_cutoff() < divisor.len() && self.dense_gain(divisor) > DENSE_COST_IN_FIELDS {
            let divide = |a: &[_], b: &[_]| dense::div_rem(field, a, b).map(|(q, r)| r.is_empty().then_some(q));
            return self.div_kronecker(field, divisor, divide);
        }
        let inverse = field.inv(&divisor.coefficients()[0])?;
        Ok(self.div_exact(field, divisor, |c| Some(field.mul(&c, &inverse))))
    }
}

fn differences(larger: &[u32], smaller: &[u32]) -> Option<Vec<u32>> {
    larger.iter().zip(smaller).map(|(a, b)| a.checked_sub(*b)).collect()
}

/// The degrees of a division.
struct Shape {
    inner_degrees: Vec<u32>,
    /// Degrees add, so an exact quotient has these. A term beyond them shows a remainder, before any packed field
    /// overflows.
    quotient_degrees: Vec<u32>,
    outer: Packing,
}

impl Shape {
    /// A monomial's index in the array of its block.
    fn position(&self, monomial: &[u32]) -> usize {
        position(monomial, &self.inner_degrees)
    }

    /// The packed outer monomial and the range of terms of each block.
    fn blocks<P: Packed, R: Ring>(&self, f: &MPoly<R>) -> impl Iterator<Item = (P, Range<usize>)> {
        let (inner_count, mut end) = (self.inner_degrees.len(), 0);
        std::iter::from_fn(move || {
            let (start, outer) = (end, &(end < f.len()).then(|| f.monomial(end))?[inner_count..]);
            end += 1;
            while inner_count > 0 && end < f.len() && f.monomial(end)[inner_count..].iter().eq(outer) {
                end += 1;
            }
            Some((self.outer.pack(outer), start..end))
        })
    }
}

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
        self.div_with(divisor, InRing(ring, divide_by_lead))
    }

    /// The products of terms in a division, for each coefficient of a dense one. The quotient is taken to be as dense as
    /// the dividend.
    fn dense_gain(&self, divisor: &Self) -> f64 {
        if (divisor.len() as f64) < DENSE_COST_IN_FIELDS {
            return 0.0;
        }
        let degrees = self.degrees();
        let quotient_size = differences(&degrees, &divisor.degrees()).map_or(0.0, |degrees| dense_size(&degrees));
        divisor.len() as f64 * self.len() as f64 * (quotient_size / dense_size(&degrees)) / dense_size(&degrees)
    }

    /// The divisor's degrees are at most the dividend's.
    fn div_kronecker(
        &self,
        ring: &R,
        divisor: &Self,
        divide: impl Fn(&[R::Elem], &[R::Elem]) -> Result<Option<Vec<R::Elem>>>,
    ) -> Result<Option<Self>> {
        let degrees = self.degrees();
        ring.job().count("Kronecker division", 1);
        let quotient = divide(&self.to_univariate(ring, &degrees), &divisor.to_univariate(ring, &degrees))?;
        let fits = |quotient: &Self| divisor.product_degrees(quotient).is_ok_and(|product| product == degrees);
        Ok(quotient.map(|quotient| Self::from_univariate(ring, quotient, &degrees)).filter(fits))
    }

    fn div_with<A: Accumulator<R::Elem>>(&self, divisor: &Self, arithmetic: A) -> Option<Self> {
        if self.is_zero() {
            return Some(self.clone());
        }
        let mut inner_degrees = self.degrees();
        let quotient_degrees = differences(&inner_degrees, &divisor.degrees())?;
        let outer = Packing::new(&inner_degrees.split_off(self.inner_count(&inner_degrees, divisor.len())));
        let shape = Shape { inner_degrees, quotient_degrees, outer };
        with_packed!(shape.outer, |P| self.div_blocks::<P, A>(divisor, &shape, &arithmetic))
    }

    /// As many inner variables as leave the blocks dense enough.
    fn inner_count(&self, degrees: &[u32], divisor_len: usize) -> usize {
        let most =
            (0..=degrees.len()).take_while(|&count| dense_size(&degrees[..count]) <= BLOCK_LIMIT).last().unwrap_or(0);
        // Entry `k` counts the neighbours that differ in variable `k`, and in no later one that can be inner.
        let mut changes = vec![0; most + 1];
        for (a, b) in self.monomials().zip(self.monomials().skip(1)) {
            changes[a.iter().zip(b).rposition(|(e, f)| e != f).unwrap_or(0).min(most)] += 1;
        }
        let is_dense = |&count: &usize| {
            let blocks = 1 + changes[count..].iter().sum::<usize>();
            let entries = blocks * dense_size(&degrees[..count]) as usize;
            2 * blocks <= self.len() && entries <= self.len() * divisor_len.min(ENTRIES_PER_TERM)
        };
        (1..=most).rev().find(is_dense).unwrap_or(0)
    }

    fn div_blocks<P: Packed, A: Accumulator<R::Elem>>(
        &self,
        divisor: &Self,
        shape: &Shape,
        arithmetic: &A,
    ) -> Option<Self> {
        let term = |(monomial, c)| (shape.position(monomial), arithmetic.factor(c));
        let divisor_terms = memory::collect(divisor.len(), divisor.terms().map(term));
        let (mut columns, divisor_blocks): (Vec<P>, Vec<Range<usize>>) = shape.blocks(divisor).unzip();
        // The heap holds the products of the quotient so far with all of the divisor but its leading block.
        let (mut heap, lead_block) = (ProductHeap::new(columns.split_off(1)), &divisor_terms[1..divisor_blocks[0].end]);
        let (mut quotient_terms, mut quotient_blocks) = (Vec::new(), Vec::<Range<usize>>::new());
        let (mut quotient, mut monomial): (Self, _) = (self.zero_like(), vec![0; self.variable_count()]);
        let (mut sums, inner_count) =
            (vec![arithmetic.zero(); dense_size(&shape.inner_degrees) as usize], shape.inner_degrees.len());
        let subtract = |sums: &mut [A::Sum], (position, c): &(usize, A::Factor), terms: &[(usize, A::Factor)]| {
            let sums = &mut sums[*position..];
            terms.iter().for_each(|(offset, d)| arithmetic.subtract(&mut sums[*offset], c, d));
        };
        let mut dividend = shape.blocks::<P, R>(self).peekable();
        while let Some(greatest) = dividend.peek().map(|block| &block.0).max(heap.greatest()).cloned() {
            let (mut top, start) = (0, quotient.len());
            for index in dividend.next_if(|block| block.0 == greatest).map_or(0..0, |block| block.1) {
                let position = shape.position(self.monomial(index));
                (sums[position], top) = (arithmetic.start(&self.coefficients()[index]), top.max(position));
            }
            heap.pop_equal(&greatest, |i, j| {
                let (rows, terms): (&[(usize, A::Factor)], _) =
                    (&quotient_terms[quotient_blocks[i].clone()], &divisor_terms[divisor_blocks[j + 1].clone()]);
                top = top.max(rows[0].0 + terms[0].0);
                rows.iter().for_each(|row| subtract(&mut sums, row, terms));
                if inner_count > 0 {
                    interrupt::poll(A::CYCLES * rows.len() * terms.len());
                }
            });
            while let Some(position) = sums[..=top].iter().rposition(|sum| !arithmetic.is_zero(sum)) {
                shape.outer.unpack(&greatest, &mut monomial[inner_count..]);
                set_from_position(&mut monomial, position, &shape.inner_degrees);
                for ((e, lead), bound) in monomial.iter_mut().zip(divisor.monomial(0)).zip(&shape.quotient_degrees) {
                    *e = e.checked_sub(*lead).filter(|e| e <= bound)?;
                }
                let (c, factor) = arithmetic.quotient(std::mem::replace(&mut sums[position], arithmetic.zero()))?;
                let term = (shape.position(&monomial), factor);
                interrupt::poll(A::CYCLES * lead_block.len());
                subtract(&mut sums, &term, lead_block);
                quotient.push(&monomial, c);
                quotient_terms.push(term);
                top = position;
            }
            if quotient.len() > start {
                quotient_blocks.push(start..quotient.len());
                heap.add_row(shape.outer.pack(&monomial[inner_count..]));
            }
        }
        Some(quotient)
    }
}
