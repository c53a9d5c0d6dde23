//! Prime ideals of degree one. Each is a simple point of the tower modulo a prime, and lifts to an
//! embedding of the field in the p-adic numbers.

use rug::Integer;

use crate::arith::{Fp, IntegersMod, PrimeField, Random, Ring, clear_denominators};
use crate::factor::finite::roots;
use crate::lift::{Equations, Lifting, Newton, PrimePowers};
use crate::number_field::NumberField;
use crate::poly::dense;
use crate::runtime::Result;
use crate::triangular::Tower;

/// The defining polynomials, flat, with their denominators cleared.
pub struct IntegerTower(Vec<Vec<Integer>>);

/// The values of the tower's monomials, with one more generator of this value and degree.
fn with_generator<R: Ring>(ring: &R, mut monomials: Vec<R::Elem>, value: &R::Elem, degree: usize) -> Vec<R::Elem> {
    let below = monomials.len();
    for _ in 1..degree {
        monomials.extend_from_within(monomials.len() - below..);
        let at = monomials.len() - below;
        ring.scale(&mut monomials[at..], value);
    }
    monomials
}

/// The value of an element with integer coordinates.
pub fn value_at<'a, F: PrimeField>(
    field: &F,
    monomials: &[F::Elem],
    a: impl IntoIterator<Item = &'a Integer>,
) -> F::Elem {
    let terms = a.into_iter().zip(monomials).filter(|(c, _)| !c.is_zero());
    terms.fold(field.zero(), |sum, (c, monomial)| field.add(&sum, &field.mul(&field.reduce(c), monomial)))
}

impl IntegerTower {
    pub fn new(field: &NumberField) -> Self {
        Self(field.set.iter().map(|h| clear_denominators(h).0).collect())
    }

    pub fn monomials<R: Ring>(&self, ring: &R, point: &[R::Elem]) -> Vec<R::Elem> {
        self.0.iter().zip(point).fold(vec![ring.one()], |monomials, (h, value)| {
            let degree = dense::degree(h) / monomials.len();
            with_generator(ring, monomials, value, degree)
        })
    }

    /// A simple point that starts with `start`, if there is one.
    pub fn point(&self, field: &Fp, start: Vec<u64>, random: &mut Random) -> Result<Option<Vec<u64>>> {
        let Some(h) = self.0.get(start.len()) else { return Ok(Some(start)) };
        let monomials = self.monomials(field, &start);
        let h: Vec<u64> = h.chunks(monomials.len()).map(|c| value_at(field, &monomials, c)).collect();
        if h.last() == Some(&0) {
            return Ok(None);
        }
        let (slope, h) = (dense::derivative(field, &h), dense::monic(field, h)?);
        for root in roots(field, &h, random)?.into_iter().filter(|root| dense::evaluate(field, &slope, root) != 0) {
            if let Some(point) = self.point(field, [&start[..], &[root]].concat(), random)? {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }

    /// The point as a triangular set, for the triangular Newton operator.
    pub fn lifting(&self, field: &Fp, point: &[u64]) -> Lifting<'_, PrimePowers> {
        Lifting::new(point.iter().map(|c| vec![field.neg(c).into(), 1.into()]).collect(), Newton::new(self))
    }

    fn stride(&self, j: usize) -> usize {
        if j == 0 { 1 } else { dense::degree(&self.0[j - 1]) }
    }

    /// For each polynomial, the values of its monomials at the tower's one point.
    fn monomials_at(&self, tower: &Tower<IntegersMod>) -> Vec<Vec<Integer>> {
        let ring = tower.base();
        let point: Vec<Integer> = tower.generators().iter().map(|c| c.first().cloned().unwrap_or_default()).collect();
        let own = |(i, h): (usize, &Vec<Integer>)| {
            with_generator(ring, self.monomials(ring, &point[..i]), &point[i], dense::degree(h) / self.stride(i) + 1)
        };
        self.0.iter().enumerate().map(own).collect()
    }
}

impl Equations<IntegersMod> for &IntegerTower {
    fn values(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        let value =
            |(h, monomials): (_, Vec<_>)| dense::trimmed(tower.base(), vec![value_at(tower.base(), &monomials, h)]);
        Ok(self.0.iter().zip(self.monomials_at(tower)).map(value).collect())
    }

    fn jacobian(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        let (ring, monomials, n) = (tower.base(), self.monomials_at(tower), self.0.len());
        let slope = |i: usize, j: usize| {
            let exponent = |at: usize| (if j == i { at } else { at % self.stride(j + 1) }) / self.stride(j);
            let terms = self.0[i].iter().enumerate().skip(self.stride(j)).filter(|_| j <= i);
            let terms: Vec<Integer> = terms.map(|(at, c)| Integer::from(c * exponent(at))).collect();
            dense::trimmed(ring, vec![value_at(ring, &monomials[i], &terms)])
        };
        Ok((0..n * n).map(|at| slope(at / n, at % n)).collect())
    }
}
