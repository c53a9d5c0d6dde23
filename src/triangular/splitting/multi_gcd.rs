//! Many gcds at once over a product of fields: one polynomial with many (Dahan's thesis, algorithm 5.8), all pairs from
//! two lists (algorithm 5.9), and the factors of a polynomial at the roots of others. All polynomials are monic.

use std::rc::Rc;

use super::moduli::Moduli;
use super::parts::Parts;
use crate::arith::Field;
use crate::poly::dense;
use crate::runtime::Result;
use crate::triangular::product_of_fields::{ProductOfFields, Rows};

impl<'a, F: Field> ProductOfFields<'a, F> {
    pub(super) fn product(&self, factors: &[Rows<F>]) -> Result<Rows<F>> {
        dense::product(&self.tower, factors.iter().cloned())
    }

    /// In each part, the gcd of `a` with each of `moduli`, which are at least one and not constant.
    fn multi_gcd(self: &Rc<Self>, a: &Rows<F>, moduli: Vec<Rows<F>>) -> Result<Parts<'a, F>> {
        let tree = Moduli::new(self, moduli.iter().map(|rows| self.pack(rows)).collect())?;
        let pairs = moduli.into_iter().zip(tree.remainders(&self.pack(a))?).map(|(m, r)| vec![m, self.unpack(&r)]);
        self.for_each(0, pairs.collect(), &|ring, _, mut pair| ring.gcd(pair.swap_remove(0), pair.swap_remove(0)))
    }

    /// In each part, those gcds of an `a` and a `b` that are not constant, each labelled with its pair of indices. The
    /// indices of `a` count from `first`. Within each list the polynomials are coprime and not constant.
    pub(super) fn pairs_of_gcds(
        self: &Rc<Self>,
        (first, a): (usize, Vec<Rows<F>>),
        (indices, b): (&[usize], Vec<Rows<F>>),
    ) -> Result<Parts<'a, F>> {
        if a.is_empty() || b.is_empty() {
            return Ok(vec![self.whole(Vec::new())]);
        }
        let (count, mut done) = (a.len(), Vec::new());
        for mut part in self.carry(self.multi_gcd(&self.product(&a)?, b)?, a)? {
            let mut a = part.take_last(count);
            let (indices, gcds): (Vec<usize>, Vec<_>) =
                indices.iter().copied().zip(std::mem::take(&mut part.values)).filter(|(_, g)| g.len() > 1).unzip();
            if count == 1 || gcds.is_empty() {
                (part.values, part.labels) = (gcds, indices.iter().map(|&j| vec![(first, j)]).collect());
                done.push(part);
                continue;
            }
            let later = [gcds.clone(), a.split_off(count / 2)].concat();
            let earlier = part.ring.pairs_of_gcds((first, a), (&indices, gcds))?;
            done.extend(part.ring.then(earlier, later, &|ring, mut gcds| {
                ring.pairs_of_gcds((first + count / 2, gcds.split_off(indices.len())), (&indices, gcds))
            })?);
        }
        Ok(done)
    }

    /// In each part, the greatest factor of `a` whose roots are all roots of `b`, and its cofactor. The multiplicities
    /// in the first double at each step.
    pub(super) fn factor_at_roots(self: &Rc<Self>, a: Rows<F>, b: Rows<F>) -> Result<Parts<'a, F>> {
        // The values are a common factor to move, the factor so far, and its cofactor.
        let (mut pending, mut done) = (self.carry(self.gcd(a.clone(), b)?, vec![self.one(), a])?, Vec::new());
        while let Some(mut part) = pending.pop() {
            if part.values[0].len() == 1 {
                part.values.remove(0);
                done.push(part);
                continue;
            }
            let ([common, factor, rest], ring) = (part.take(), &part.ring);
            let (factor, rest) = (dense::mul(&ring.tower, &factor, &common), dense::div(&ring.tower, &rest, &common)?);
            pending.extend(ring.carry(ring.gcd(factor.clone(), rest.clone())?, vec![factor, rest])?);
        }
        Ok(done)
    }

    /// For coprime polynomials followed by one more, `a`. In each part, the [factor of `a` at the
    /// roots](Self::factor_at_roots) of each of the others, and then the rest of `a`.
    pub(super) fn factors_at_roots(self: &Rc<Self>, mut list: Vec<Rows<F>>) -> Result<Parts<'a, F>> {
        let a = list.pop().unwrap_or_default();
        let count = list.len();
        if count == 0 || a.len() == 1 {
            return Ok(vec![self.whole([vec![self.one(); count], vec![a]].concat())]);
        }
        let halves = self.factor_at_roots(a, self.product(&list[..count.div_ceil(2)])?)?;
        if count == 1 {
            return Ok(halves);
        }
        let mut done = Vec::new();
        for mut part in self.carry(halves, list)? {
            let (mut later, mut earlier) = (part.take_last(count / 2), part.take_last(count.div_ceil(2)));
            let [factor, rest] = part.take();
            earlier.push(factor);
            later.push(rest);
            let mut earlier = part.ring.factors_at_roots(earlier)?;
            earlier.iter_mut().for_each(|part| drop(part.values.pop()));
            done.extend(part.ring.then(earlier, later, &|ring, list| ring.factors_at_roots(list))?);
        }
        Ok(done)
    }
}
