//! The small form of a triangular set (Dahan's thesis, 4.1): the fibre polynomial times the
//! derivative of the base. Over the rationals its coefficients are as small as the base's.

use rug::Integer;

use super::MonicSet;
use crate::arith::{Field, Integers, PrimeField, Ring, make_primitive};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Fractions, degree};
use crate::runtime::Result;

/// The points `base(x) = 0`, `base'(x) y^n + tail(x, y) = 0`, where `tail` has `n` rows of lower degree than `base`.
#[derive(Clone, Debug, PartialEq)]
pub struct SmallSet<E> {
    pub tail: Vec<Vec<E>>,
    pub base: Vec<E>,
}

impl<E: Clone + Send + Sync> SmallSet<E> {
    pub fn from_monic<F: Field<Elem = E>>(field: &F, set: &MonicSet<E>) -> Self {
        let ring = QuotientRing::new(field, set.base.clone());
        let derivative = dense::derivative(field, &set.base);
        let tail = set.fibre[..set.fibre_size()].iter().map(|row| ring.mul(row, &derivative)).collect();
        Self { tail, base: set.base.clone() }
    }

    /// The monic set with the same points, or `None` if the base has a multiple root.
    pub fn to_monic<F: Field<Elem = E>>(&self, field: &F) -> Result<Option<MonicSet<E>>> {
        let ring = QuotientRing::new(field, dense::monic(field, self.base.clone())?);
        let (common, inverse) = dense::gcd_with_cofactor(field, &self.base, &dense::derivative(field, &self.base))?;
        let fibre = self.tail.iter().map(|row| ring.mul(row, &inverse)).chain([ring.one()]);
        Ok((common.len() == 1).then(|| MonicSet { base: ring.modulus().to_vec(), fibre: fibre.collect() }))
    }

    /// The number of points.
    pub fn points(&self) -> usize {
        degree(&self.base) * self.tail.len()
    }

    /// The second polynomial of the set.
    pub fn fibre<R: Ring<Elem = E>>(&self, ring: &R) -> Vec<Vec<E>> {
        self.tail.iter().cloned().chain([dense::derivative(ring, &self.base)]).collect()
    }

    /// The union of one or more sets with equal fibre sizes and coprime bases. The partial fractions of `tail / base`
    /// have one term for each root of the base, so the union's fraction is the sum of those of the sets.
    pub fn union<R: Ring<Elem = E>>(ring: &R, sets: Vec<Self>) -> Result<Self> {
        let summands = sets.into_iter().map(|set| Fractions { numerators: set.tail, denominator: set.base });
        Fractions::sum(ring, summands).map(|sum| Self { tail: sum.numerators, base: sum.denominator })
    }

    /// The least non-negative residues.
    pub fn lifted<F: PrimeField<Elem = E>>(&self, field: &F) -> SmallSet<Integer> {
        let lifted = |row: &Vec<E>| row.iter().map(|c| field.lift(c)).collect();
        SmallSet { tail: self.tail.iter().map(lifted).collect(), base: lifted(&self.base) }
    }

    /// All coefficients in one vector, ending with the leading one of the base.
    pub fn flatten<R: Ring<Elem = E>>(&self, ring: &R) -> Vec<E> {
        let mut flat = crate::poly::bivariate::pack(ring, &self.tail, degree(&self.base));
        flat.resize(self.points(), ring.zero());
        flat.extend_from_slice(&self.base);
        flat
    }

    /// The inverse of [`SmallSet::flatten`].
    pub fn unflatten<R: Ring<Elem = E>>(ring: &R, mut flat: Vec<E>, fibre_size: usize) -> Self {
        let len = (flat.len() - 1) / (fibre_size + 1);
        let base = flat.split_off(fibre_size * len);
        let mut entries = flat.into_iter();
        Self {
            tail: (0..fibre_size).map(|_| dense::trimmed(ring, entries.by_ref().take(len).collect())).collect(),
            base,
        }
    }
}

impl SmallSet<Integer> {
    /// Whether the two differ by a rational factor.
    pub fn is_multiple_of(&self, ring: &Integers, other: &Self) -> bool {
        let mut both = [self, other].map(|set| [set.flatten(ring)]);
        both.iter_mut().for_each(|flat| make_primitive(flat));
        both[0] == both[1]
    }

    /// The image modulo a prime, if the base keeps its degree.
    pub fn reduce<F: PrimeField>(&self, field: &F) -> Option<SmallSet<F::Elem>> {
        let tail = self.tail.iter().map(|row| dense::reduce(field, row)).collect();
        Some(SmallSet { tail, base: dense::reduce_keeping_lead(field, &self.base)? })
    }
}
