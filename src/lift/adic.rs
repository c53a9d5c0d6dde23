//! The coefficient rings of Newton-Hensel lifting (Dahan's thesis, 1.4): the integers modulo `p^k`, and power series
//! modulo `t^k`. The exponent `k` is the *precision*.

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
}

/// The integers modulo the powers of a prime.
pub struct PrimePowers(IntegersMod);

impl PrimePowers {
    pub fn new(p: u64, job: &Job) -> Self {
        Self(IntegersMod::new(p.into(), job))
    }
}

impl AdicRings for PrimePowers {
    type Ring = IntegersMod;

    fn ring(&self, precision: usize) -> IntegersMod {
        self.0.with_modulus(self.0.modulus.clone().pow(precision as u32))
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
