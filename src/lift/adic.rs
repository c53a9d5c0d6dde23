//! The coefficient rings of Newton-Hensel lifting (Dahan's thesis, 1.4): the integers modulo `p^k`, and power series
//! modulo `t^k`. The exponent `k` is the *precision*.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use rug::Integer;
use rug::ops::Pow;

use crate::arith::{Field, IntegersMod, PrimeField, Ring};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly};
use crate::runtime::Job;

type Elem<A> = <<A as AdicRings>::Ring as Ring>::Elem;

/// The quotients of a ring by the powers of a prime. An element at one precision is also valid at all higher ones.
pub trait AdicRings {
    type Ring: Field;

    /// The quotient by the prime to the power `precision`. Precision 1 gives the residue field.
    fn ring(&self, precision: usize) -> Self::Ring;
    /// The image in `ring` of an element of higher precision.
    fn truncate(&self, a: &Elem<Self>, ring: &Self::Ring) -> Elem<Self>;
    /// `a` divided by the modulus of `ring`.
    fn shift_down(&self, a: &Elem<Self>, ring: &Self::Ring) -> Elem<Self>;
    /// `a` times the modulus of `ring`.
    fn shift_up(&self, a: &Elem<Self>, ring: &Self::Ring) -> Elem<Self>;

    /// [`Self::truncate`] of each coefficient.
    fn truncate_all(&self, a: &[Elem<Self>], ring: &Self::Ring) -> Poly<Self::Ring> {
        dense::trimmed(ring, a.iter().map(|c| self.truncate(c, ring)).collect())
    }

    /// [`Self::shift_down`] of each coefficient.
    fn shift_all_down(&self, a: &[Elem<Self>], ring: &Self::Ring) -> Poly<Self::Ring> {
        dense::trimmed(ring, a.iter().map(|c| self.shift_down(c, ring)).collect())
    }

    /// [`Self::shift_up`] of each coefficient.
    fn shift_all_up(&self, a: &[Elem<Self>], ring: &Self::Ring) -> Poly<Self::Ring> {
        a.iter().map(|c| self.shift_up(c, ring)).collect()
    }
}

/// The precisions of a lifting that is expected to end at `expected`, and must end at `most`. They are the expected one
/// divided by powers of 2, so that the last doubling does not overshoot on generic input, and then they grow by half.
pub fn next_precision(precision: usize, expected: usize, most: usize) -> usize {
    let halvings = std::iter::successors(Some(expected.min(most)), |half| Some(half.div_ceil(2)));
    halvings.take_while(|&half| half > precision).last().unwrap_or(most.min(precision + precision.div_ceil(2)))
}

/// The integers modulo the powers of a prime.
pub struct PrimePowers {
    residue_field: IntegersMod,
    /// The rings that have been asked for, by precision. Their copies share their tables.
    rings: Mutex<HashMap<usize, IntegersMod>>,
}

impl PrimePowers {
    pub fn new(p: u64, job: &Job) -> Self {
        Self { residue_field: IntegersMod::new(p.into(), job), rings: Mutex::default() }
    }
}

impl AdicRings for PrimePowers {
    type Ring = IntegersMod;

    fn ring(&self, precision: usize) -> IntegersMod {
        let field = &self.residue_field;
        let mut rings = self.rings.lock().unwrap_or_else(PoisonError::into_inner);
        rings
            .entry(precision)
            .or_insert_with(|| field.with_modulus(field.modulus.clone().pow(precision as u32)))
            .clone()
    }

    fn truncate(&self, a: &Integer, ring: &IntegersMod) -> Integer {
        ring.reduce(a)
    }

    fn shift_down(&self, a: &Integer, ring: &IntegersMod) -> Integer {
        (a / &ring.modulus).into()
    }

    fn shift_up(&self, a: &Integer, ring: &IntegersMod) -> Integer {
        (a * &ring.modulus).into()
    }
}

/// Truncated power series over a field.
pub struct PowerSeries<'a, F>(pub &'a F);

impl<'a, F: Field> AdicRings for PowerSeries<'a, F> {
    type Ring = QuotientRing<'a, F>;

    fn ring(&self, precision: usize) -> Self::Ring {
        QuotientRing::new(self.0, [vec![self.0.zero(); precision], vec![self.0.one()]].concat())
    }

    fn truncate(&self, a: &Poly<F>, ring: &Self::Ring) -> Poly<F> {
        ring.reduce(a)
    }

    fn shift_down(&self, a: &Poly<F>, ring: &Self::Ring) -> Poly<F> {
        dense::high(a, ring.degree()).to_vec()
    }

    fn shift_up(&self, a: &Poly<F>, ring: &Self::Ring) -> Poly<F> {
        dense::trimmed(self.0, [&vec![self.0.zero(); ring.degree()][..], a].concat())
    }
}
