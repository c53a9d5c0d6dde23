//! Coprime factorization over a product of fields, by divide and conquer (Dahan's thesis, algorithms 5.10 and 5.11).
//!
//! The thesis assumes squarefree polynomials. Here two that share roots with different multiplicities go through
//! Euclid's algorithm on the multiplicities, at all roots at once and with quotients that are powers of two.
//!
//! The label of a factor has `(operand, exponent)` for each operand that it divides, from the last operand down.

use std::cmp::Reverse;
use std::rc::Rc;

use super::parts::{Label, Part, Parts};
use crate::arith::Field;
use crate::poly::dense::{self, degree};
use crate::runtime::Result;
use crate::triangular::product_of_fields::{ProductOfFields, Rows};

/// The exponents `a + multiple * b`.
fn add_multiple(a: &Label, multiple: usize, b: &Label) -> Label {
    let scaled = b.iter().filter(|_| multiple > 0).map(|&(operand, exponent)| (operand, multiple * exponent));
    let mut terms: Label = a.iter().copied().chain(scaled).collect();
    terms.sort_by_key(|&(operand, _)| Reverse(operand));
    terms.chunk_by(|x, y| x.0 == y.0).map(|like| (like[0].0, like.iter().map(|term| term.1).sum())).collect()
}

impl<'a, F: Field> ProductOfFields<'a, F> {
    /// In each part, the coarsest coprime monic polynomials such that each operand is a constant times a product of
    /// their powers. They are in descending order of their labels, which differ.
    pub fn coprime_factors(self: &Rc<Self>, operands: Vec<Rows<F>>) -> Result<Parts<'a, F>> {
        let mut parts = self.gcd_free_basis(0, operands)?;
        for part in &mut parts {
            let mut factors: Vec<_> = part.labels.drain(..).zip(part.values.drain(..)).collect();
            factors.sort_by(|a, b| b.0.cmp(&a.0));
            (part.labels, part.values) = factors.into_iter().unzip();
        }
        Ok(parts)
    }

    /// [`Self::coprime_factors`] in any order, for operands whose indices count from `first`.
    fn gcd_free_basis(self: &Rc<Self>, first: usize, mut operands: Vec<Rows<F>>) -> Result<Parts<'a, F>> {
        if operands.len() <= 1 {
            let mut parts = self.monic(operands.pop().unwrap_or_default())?;
            for part in &mut parts {
                part.values.retain(|factor| factor.len() > 1);
                part.labels = vec![vec![(first, 1)]; part.values.len()];
            }
            return Ok(parts);
        }
        let later = operands.split_off(operands.len() / 2);
        let middle = first + operands.len();
        let earlier = self.gcd_free_basis(first, operands)?;
        let mut done = Vec::new();
        for part in self.then(earlier, later, &|ring, later| ring.gcd_free_basis(middle, later))? {
            let count = part.labels.partition_point(|label| label[0].0 < middle);
            done.extend(part.ring.merge_bases(part.values, &part.labels, count)?);
        }
        Ok(done)
    }

    /// A gcd-free basis from two: the first `count` factors, and the others.
    fn merge_bases(self: &Rc<Self>, factors: Vec<Rows<F>>, labels: &[Label], count: usize) -> Result<Parts<'a, F>> {
        let indices: Vec<usize> = (count..factors.len()).collect();
        let gcds = self.pairs_of_gcds((0, factors[..count].to_vec()), (&indices, factors[count..].to_vec()))?;
        let mut done = Vec::new();
        for mut part in self.carry(gcds, factors)? {
            let (factors, ring) = (part.take_last(labels.len()), &part.ring);
            let pairs: Vec<[usize; 2]> = part.labels.iter().map(|label| label[0].into()).collect();
            if pairs.is_empty() {
                done.push(Part { ring: part.ring, values: factors, labels: labels.to_vec() });
                continue;
            }
            // For each factor, its gcds with those of the other basis, and then its quotient by them.
            let mut lists = vec![Vec::new(); factors.len()];
            pairs.iter().zip(&part.values).for_each(|(pair, g)| pair.iter().for_each(|&i| lists[i].push(g.clone())));
            for (list, factor) in lists.iter_mut().zip(&factors) {
                list.push(dense::div(&ring.tower, factor, &ring.product(list)?)?);
            }
            let lengths: Vec<usize> = lists.iter().map(Vec::len).collect();
            let excesses = ring.for_each(0, lists, &|ring, _, list| ring.factors_at_roots(list))?;
            for part in ring.carry(excesses, part.values)? {
                done.extend(Self::finish_pairs(Self::pair_up(part, &lengths, &pairs, labels))?);
            }
        }
        Ok(done)
    }

    /// The [pairs](Self::finish_pairs) that remain of two bases. The values are the [`Self::factors_at_roots`] of each
    /// factor's list, which have these `lengths`, and then the gcds of the `pairs` of factors.
    fn pair_up(mut part: Part<'a, F>, lengths: &[usize], pairs: &[[usize; 2]], labels: &[Label]) -> Part<'a, F> {
        let gcds = part.take_last(pairs.len());
        let (ring, mut values) = (part.ring, part.values.into_iter());
        let mut lists: Vec<_> =
            lengths.iter().map(|&len| values.by_ref().take(len).collect::<Vec<_>>().into_iter()).collect();
        let mut paired = ring.whole(Vec::new());
        for (pair, common) in pairs.iter().zip(gcds) {
            let [a, b] = pair.map(|i| dense::mul(&ring.tower, &common, &lists[i].next().unwrap_or_default()));
            paired.push_pair([a, b, ring.one()], pair.map(|i| labels[i].clone()));
        }
        for (rest, label) in lists.into_iter().flatten().zip(labels) {
            paired.push_pair([rest, ring.one(), ring.one()], [label.clone(), Vec::new()]);
        }
        paired
    }

    /// The gcd-free basis of pairs `a, b` that are coprime to each other. A pair has two labels and three values: the
    /// third is a power of `b` that divides `a`. It is finished when `b` is 1.
    fn finish_pairs(pairs: Part<'a, F>) -> Result<Parts<'a, F>> {
        let (mut pending, mut done) = (vec![pairs], Vec::new());
        while let Some(Part { ring, values, labels }) = pending.pop() {
            if values.chunks(3).all(|pair| pair[1].len() == 1) {
                let (values, labels) = values.into_iter().step_by(3).zip(labels.into_iter().step_by(2)).unzip();
                done.push(Part { ring, values, labels });
            } else {
                let lists = values.chunks(3).map(<[_]>::to_vec).collect();
                pending
                    .extend(ring.for_each(0, lists, &|ring, i, pair| ring.reduce_pair(pair, &labels[2 * i..][..2]))?);
            }
        }
        Ok(done)
    }

    /// One step on a pair. At the roots where the square of the power divides `a` too, it takes the power's place. At
    /// the others `a` is divided by the power, which at least halves its multiplicity, and changes places with `b`.
    fn reduce_pair(self: &Rc<Self>, pair: Vec<Rows<F>>, labels: &[Label]) -> Result<Parts<'a, F>> {
        if pair[1].len() == 1 {
            return Ok(vec![Part { ring: self.clone(), values: pair, labels: labels.to_vec() }]);
        }
        let exponent = degree(&pair[2]) / degree(&pair[1]);
        let next_exponent = (2 * exponent).max(1);
        let next_power = dense::pow(&self.tower, &pair[1], next_exponent)?;
        let gcds = self.gcd(pair[0].clone(), next_power.clone())?;
        let mut done = Vec::new();
        for mut part in self.carry(gcds, vec![next_power, pair[0].clone(), pair[1].clone()])? {
            let [common, next_power, a, b] = part.take();
            let lacking = dense::div(&part.ring.tower, &next_power, &common)?;
            let lists = vec![vec![lacking.clone(), a], vec![lacking, b]];
            for mut part in part.ring.for_each(0, lists, &|ring, _, list| ring.factors_at_roots(list))? {
                let ([low_a, high_a, low_b, high_b], ring) = (part.take(), part.ring.clone());
                let low_a = dense::div(&ring.tower, &low_a, &dense::pow(&ring.tower, &low_b, exponent)?)?;
                part.push_pair(
                    [low_b, low_a, ring.one()],
                    [add_multiple(&labels[1], exponent, &labels[0]), labels[0].clone()],
                );
                let power = dense::pow(&ring.tower, &high_b, next_exponent)?;
                part.push_pair([high_a, high_b, power], [labels[0].clone(), labels[1].clone()]);
                done.push(part);
            }
        }
        Ok(done)
    }
}

impl<F: Field> Part<'_, F> {
    /// Appends a pair, unless it is constant. Equal polynomials make a finished pair.
    fn push_pair(&mut self, [a, b, power]: [Rows<F>; 3], labels: [Label; 2]) {
        if a.len() == 1 && b.len() == 1 {
            return;
        }
        if a == b {
            self.values.extend([a, self.ring.one(), self.ring.one()]);
            self.labels.extend([add_multiple(&labels[0], 1, &labels[1]), Vec::new()]);
        } else {
            self.values.extend([a, b, power]);
            self.labels.extend(labels);
        }
    }
}
