//! Multifactor Hensel lifting (Bostan, Lecerf, Salvy, Schost and Wiebelt, section 3). Each step is Newton's iteration
//! on the roots of every factor, and one subproduct tree reduces the error and the derivative modulo all the factors.

use rug::Integer;

use super::{AdicRings, Element, PrimePowers};
use crate::arith::Ring;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, ProductTree};
use crate::runtime::Result;

/// The monic factors of a polynomial that is squarefree, with a unit as leading coefficient, over the residue field.
pub struct FactorLifting<A: AdicRings> {
    pub factors: Vec<Element<A>>,
    pub precision: usize,
    /// The inverses of the derivative modulo the factors, at the precision before the last step.
    inverses: Vec<Element<A>>,
}

impl FactorLifting<PrimePowers> {
    /// Starts from factors modulo a prime that fits a word.
    pub fn from_words(factors: Vec<Vec<u64>>) -> Self {
        Self::new(factors.into_iter().map(|factor| factor.into_iter().map(Integer::from).collect()).collect())
    }
}

impl<A: AdicRings> FactorLifting<A> {
    pub fn new(factors: Vec<Element<A>>) -> Self {
        Self { factors, precision: 1, inverses: Vec::new() }
    }

    /// Lifts to `precision`. `f` gives the polynomial over the ring of any precision.
    pub fn lift_to(&mut self, adic: &A, f: &impl Fn(&A::Ring) -> Result<Element<A>>, precision: usize) -> Result<()> {
        if precision <= self.precision {
            return Ok(());
        }
        self.lift_to(adic, f, precision.div_ceil(2))?;
        let (low, high) = (adic.ring(self.precision), adic.ring(precision));
        let map = |a: &Element<A>, change: &dyn Fn(&_) -> _| dense::trimmed(&low, a.iter().map(change).collect());
        let f = f(&high)?;
        let mut tree = ProductTree::new(&high, self.factors.clone())?;
        let error = dense::sub(&high, &f, &dense::scaled(&high, tree.root().to_vec(), &f[f.len() - 1]));
        tree.0.iter_mut().flatten().for_each(|node| *node = map(node, &|c| adic.truncate(c, &low)));
        let errors = tree.remainders(&low, &map(&error, &|c| adic.shift_down(c, &low)))?;
        let derivatives = tree.remainders(&low, &dense::derivative(&low, &map(&f, &|c| adic.truncate(c, &low))))?;
        self.inverses.resize(self.factors.len(), Vec::new());
        for ((factor, inverse), (error, derivative)) in
            self.factors.iter_mut().zip(&mut self.inverses).zip(errors.iter().zip(&derivatives))
        {
            low.job().check()?;
            let ring = QuotientRing::new(&low, factor.clone());
            *inverse = match self.precision {
                1 => ring.inv(derivative)?,
                _ => ring.mul(inverse, &ring.sub(&ring.number(2), &ring.mul(inverse, derivative))),
            };
            let correction = ring.mul(&ring.mul(error, inverse), &dense::derivative(&low, factor));
            factor
                .iter_mut()
                .zip(&correction)
                .for_each(|(c, d)| *c = high.add(c, &adic.truncate(&adic.shift_up(d, &low), &high)));
        }
        self.precision = precision;
        Ok(())
    }

    /// A lifting at precision 1 whose factors are the products of those in each class of indices.
    pub fn merged(&self, adic: &A, classes: &[Vec<usize>]) -> Result<Self> {
        let field = adic.ring(1);
        let residue = |&i: &usize| self.factors[i].iter().map(|c| adic.truncate(c, &field)).collect();
        Ok(Self::new(
            classes.iter().map(|class| dense::product(&field, class.iter().map(residue))).collect::<Result<_>>()?,
        ))
    }
}

/// The `count` highest coefficients of `f * factor' / factor`, highest first. `factor` is monic.
pub fn logarithmic_derivative<R: Ring>(ring: &R, f: &[R::Elem], factor: &[R::Elem], count: usize) -> Vec<R::Elem> {
    let top = |a: &[R::Elem]| a.iter().rev().take(count).cloned().collect::<Vec<_>>();
    let mut derivative = dense::derivative(ring, factor);
    derivative.resize(factor.len() - 1, ring.zero());
    dense::series_quotient(ring, &dense::mul(ring, &top(f), &top(&derivative)), &top(factor), &ring.one(), count)
}
