//! Prime ideals of degree one of a number field. Each is a simple zero of the tower's polynomials modulo a prime, and
//! Newton's iteration lifts it to an embedding of the field in the p-adic numbers.

use rug::Integer;

use crate::arith::{Fp, IntegersMod, PrimeField, Random, Ring, clear_denominators};
use crate::factor::finite::roots;
use crate::lift::{Lifting, Newton, PrimePowers, SquareSystem};
use crate::number_field::NumberField;
use crate::poly::dense;
use crate::runtime::Result;
use crate::triangular::Tower;

/// The defining polynomials in the flat form of [`Tower`], with their denominators cleared.
pub struct IntegerTower(Vec<Vec<Integer>>);

/// Extends the values of a tower's basis monomials by one more generator, which has this value and degree.
fn with_generator<R: Ring>(ring: &R, mut monomials: Vec<R::Elem>, value: &R::Elem, degree: usize) -> Vec<R::Elem> {
    let lower_degree = monomials.len();
    for _ in 1..degree {
        monomials.extend_from_within(monomials.len() - lower_degree..);
        let index = monomials.len() - lower_degree;
        ring.scale(&mut monomials[index..], value);
    }
    monomials
}

/// The value of an element with integer coordinates, given the values of the basis monomials.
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
        Self(field.triangular_set.iter().map(|h| clear_denominators(h).0).collect())
    }

    /// The values at `point` of the basis monomials in its generators.
    pub fn monomials<R: Ring>(&self, ring: &R, point: &[R::Elem]) -> Vec<R::Elem> {
        self.0.iter().zip(point).fold(vec![ring.one()], |monomials, (h, value)| {
            let degree = dense::degree(h) / monomials.len();
            with_generator(ring, monomials, value, degree)
        })
    }

    /// A simple zero of the tower whose first coordinates are `prefix`, if there is one.
    pub fn point(&self, field: &Fp, prefix: Vec<u64>, random: &mut Random) -> Result<Option<Vec<u64>>> {
        let Some(h) = self.0.get(prefix.len()) else { return Ok(Some(prefix)) };
        let monomials = self.monomials(field, &prefix);
        let h: Vec<u64> = h.chunks(monomials.len()).map(|c| value_at(field, &monomials, c)).collect();
        if h.last() == Some(&0) {
            return Ok(None);
        }
        let derivative = dense::derivative(field, &h);
        let h = dense::monic(field, h)?;
        for root in roots(field, &h, random)?.into_iter().filter(|root| dense::evaluate(field, &derivative, root) != 0)
        {
            if let Some(point) = self.point(field, [&prefix[..], &[root]].concat(), random)? {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }

    /// The point as a triangular set, for the triangular Newton operator.
    pub fn lifting(&self, field: &Fp, point: &[u64]) -> Lifting<'_, PrimePowers> {
        Lifting::new(point.iter().map(|c| vec![field.neg(c).into(), 1.into()]).collect(), Newton::new(self))
    }

    /// The position of generator `j` in the flat form, which is the degree of the field before it.
    fn stride(&self, j: usize) -> usize {
        if j == 0 { 1 } else { dense::degree(&self.0[j - 1]) }
    }

    /// For each defining polynomial, the values of its monomials at the one zero of the linear `tower`.
    fn monomials_at(&self, tower: &Tower<IntegersMod>) -> Vec<Vec<Integer>> {
        let ring = tower.base();
        let point: Vec<Integer> = tower.generators().iter().map(|c| c.first().cloned().unwrap_or_default()).collect();
        let monomials_of = |(i, h): (usize, &Vec<Integer>)| {
            with_generator(ring, self.monomials(ring, &point[..i]), &point[i], dense::degree(h) / self.stride(i) + 1)
        };
        self.0.iter().enumerate().map(monomials_of).collect()
    }
}

impl SquareSystem<IntegersMod> for &IntegerTower {
    fn values(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        let value =
            |(h, monomials): (_, Vec<_>)| dense::trimmed(tower.base(), vec![value_at(tower.base(), &monomials, h)]);
        Ok(self.0.iter().zip(self.monomials_at(tower)).map(value).collect())
    }

    fn jacobian(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        let ring = tower.base();
        let monomials = self.monomials_at(tower);
        let n = self.0.len();
        let partial_derivative = |i: usize, j: usize| {
            let exponent = |index: usize| (if j == i { index } else { index % self.stride(j + 1) }) / self.stride(j);
            let terms = self.0[i].iter().enumerate().skip(self.stride(j)).filter(|_| j <= i);
            let terms: Vec<Integer> = terms.map(|(index, c)| Integer::from(c * exponent(index))).collect();
            dense::trimmed(ring, vec![value_at(ring, &monomials[i], &terms)])
        };
        Ok((0..n * n).map(|index| partial_derivative(index / n, index % n)).collect())
    }
}
