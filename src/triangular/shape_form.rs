//! Points in the form of the shape lemma (Dahan's thesis, 1.1.2): each coordinate is a polynomial in a root of one
//! squarefree polynomial.

use super::flat::FlatSet;
use super::small_form::SmallSet;
use crate::arith::{Field, Ring};
use crate::poly::dense::{self, degree};
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::Result;

/// The points `coordinates(t)` at the roots of a monic squarefree polynomial.
#[derive(Clone)]
pub struct ShapeForm<E> {
    pub polynomial: Vec<E>,
    pub coordinates: Vec<Vec<E>>,
}

impl<E: Clone + Send + Sync> ShapeForm<E> {
    /// From an RUR, whose coordinates are the rows of `set.tail` divided by the derivative of `set.base`. `None` if the
    /// base has a multiple root.
    pub fn from_numerators<F: Field<Elem = E>>(field: &F, set: &SmallSet<E>) -> Result<Option<Self>> {
        Ok(set.to_monic(field)?.map(|mut set| {
            set.fibre.pop();
            Self { polynomial: set.base, coordinates: set.fibre }
        }))
    }

    /// The inverse of [`Self::from_numerators`].
    pub fn numerators<F: Field<Elem = E>>(&self, field: &F) -> SmallSet<E> {
        let ring = QuotientRing::new(field, self.polynomial.clone());
        let derivative = dense::derivative(field, &self.polynomial);
        SmallSet { tail: ring.mul_all(&derivative, &self.coordinates), base: self.polynomial.clone() }
    }

    /// The monic squarefree polynomial whose roots are one coordinate's values at the points, from their power sums by
    /// Newton's identities. The characteristic exceeds the number of points.
    pub fn minimal_polynomial<F: Field<Elem = E>>(&self, field: &F, coordinate: usize) -> Result<Vec<E>> {
        let ring = QuotientRing::new(field, self.polynomial.clone());
        let len = degree(&self.polynomial);
        // The trace of an element is the top coefficient of its product with the derivative.
        let mut power = dense::derivative(field, &self.polynomial);
        let mut reversed = vec![field.one()];
        let mut partial_sums = vec![field.zero(); len + 1];
        let mut power_sums = Vec::new();
        for _ in 0..len {
            field.job().check()?;
            power = ring.mul(&power, &self.coordinates[coordinate]);
            power_sums.push(power.get(len - 1).cloned().unwrap_or_else(|| field.zero()));
        }
        // Newton's identities give the characteristic polynomial's coefficients, highest first.
        for k in 1..=len {
            field.job().check()?;
            field.add_scaled(&mut partial_sums[k..], &reversed[k - 1], &power_sums);
            reversed.push(field.mul(&partial_sums[k], &field.inv(&field.signed(-(k as i64)))?));
        }
        let characteristic: Vec<E> = reversed.into_iter().rev().collect();
        let repeated = dense::gcd(field, &characteristic, &dense::derivative(field, &characteristic))?;
        dense::div(field, &characteristic, &repeated)
    }

    /// The flat triangular set `polynomial(t), x_1 - coordinates[0](t), ...`, whose first variable is `t`.
    pub fn as_set<R: Ring<Elem = E>>(&self, ring: &R) -> FlatSet<E> {
        let linear = |value: &Vec<E>| {
            bivariate::pack(ring, &[dense::neg(ring, value), vec![ring.one()]], degree(&self.polynomial))
        };
        [self.polynomial.clone()].into_iter().chain(self.coordinates.iter().map(linear)).collect()
    }

    /// The inverse of [`Self::as_set`].
    pub fn from_set<R: Ring<Elem = E>>(ring: &R, set: &[Vec<E>]) -> Self {
        let value = |linear: &Vec<E>| dense::neg(ring, &linear[..degree(&set[0])]);
        Self { polynomial: set[0].clone(), coordinates: set[1..].iter().map(value).collect() }
    }

    /// The points at the roots of a monic factor.
    pub fn restricted<F: Field<Elem = E>>(&self, field: &F, polynomial: Vec<E>) -> Self {
        let ring = QuotientRing::new(field, polynomial.clone());
        Self { coordinates: self.coordinates.iter().map(|row| ring.reduce(row)).collect(), polynomial }
    }

    /// The shape form with respect to an element `t` of an algebra of dimension `n`, by the Berlekamp-Massey algorithm
    /// in its Euclidean form.
    ///
    /// `powers` has the values of a linear form at the first `2n` powers of `t`. It gives the minimal polynomial of
    /// `t`, or a factor of it. Each of `others` has the values at another element times the first `n` powers. If the
    /// polynomial has degree `n`, those elements are the coordinates. Otherwise the coordinates may mean nothing.
    pub fn from_sequences<F: Field<Elem = E>>(field: &F, powers: &[E], others: &[Vec<E>]) -> Result<Self> {
        let len = powers.len() / 2;
        let reversed = |values: &[E]| dense::trimmed(field, values.iter().rev().cloned().collect());
        let power = [vec![field.zero(); 2 * len], vec![field.one()]].concat();
        let mut rows = [vec![power, Vec::new()], vec![reversed(powers), vec![field.one()]]];
        field.euclid(&mut rows, len)?;
        let polynomial = dense::monic(field, rows[1].swap_remove(1))?;
        if degree(&polynomial) == 0 || others.is_empty() {
            return Ok(Self { polynomial, coordinates: vec![Vec::new(); others.len()] });
        }
        let numerator =
            |values: &[E]| dense::high(&dense::mul(field, &polynomial, &reversed(&values[..len])), len).to_vec();
        let ring = QuotientRing::new(field, polynomial.clone());
        let inverse = ring.inv(&numerator(powers))?;
        let numerators: Vec<_> = others.iter().map(|values| numerator(values)).collect();
        Ok(Self { coordinates: ring.mul_all(&inverse, &numerators), polynomial })
    }
}
