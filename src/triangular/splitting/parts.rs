//! The parts into which an operation splits a product of fields, and how a computation goes on in them (Dahan's thesis,
//! definition 5.3 and algorithm 5.7).

use std::rc::Rc;

use super::split::{shared_levels, split};
use crate::arith::Field;
use crate::poly::dense::degree;
use crate::runtime::Result;
use crate::triangular::product_of_fields::{ProductOfFields, Rows};

/// Pairs of indices or exponents that describe a value, and are the same at all points of its part.
pub type Label = Vec<(usize, usize)>;

/// Some of the points of a ring, with an operation's results there.
pub struct Part<'a, F: Field> {
    pub ring: Rc<ProductOfFields<'a, F>>,
    pub values: Vec<Rows<F>>,
    pub labels: Vec<Label>,
}

/// A partition of the points of a ring. It may have critical pairs.
pub type Parts<'a, F> = Vec<Part<'a, F>>;

/// A computation on polynomials over a ring.
type Task<'t, 'a, F> = &'t dyn Fn(&Rc<ProductOfFields<'a, F>>, Vec<Rows<F>>) -> Result<Parts<'a, F>>;

/// A [`Task`] for each index.
type IndexedTask<'t, 'a, F> = &'t dyn Fn(&Rc<ProductOfFields<'a, F>>, usize, Vec<Rows<F>>) -> Result<Parts<'a, F>>;

impl<F: Field> Part<'_, F> {
    /// Removes the last `count` values.
    pub fn take_last(&mut self, count: usize) -> Vec<Rows<F>> {
        self.values.split_off(self.values.len() - count)
    }

    /// Removes the last `N` values.
    pub fn take<const N: usize>(&mut self) -> [Rows<F>; N] {
        let mut last = self.values.drain(self.values.len() - N..);
        std::array::from_fn(|_| last.next().unwrap_or_default())
    }
}

impl<'a, F: Field> ProductOfFields<'a, F> {
    /// The part that has all the points.
    pub fn whole(self: &Rc<Self>, values: Vec<Rows<F>>) -> Part<'a, F> {
        Part { ring: self.clone(), values, labels: Vec::new() }
    }

    /// Refines parts of this ring until they are non-critical, and appends to the values of each the images of
    /// `polynomials`.
    pub fn carry(&self, mut parts: Parts<'a, F>, polynomials: Vec<Rows<F>>) -> Result<Parts<'a, F>> {
        self.job().check()?;
        if let [whole] = &mut parts[..] {
            whole.values.extend(polynomials);
            return Ok(parts);
        } else if !self.is_non_critical(&parts) {
            parts = Self::remove_critical_pairs(self.base(), parts)?;
        }
        let rings: Vec<_> = parts.iter().map(|part| part.ring.clone()).collect();
        let family: Vec<_> = rings.iter().map(|ring| &ring.set[..]).collect();
        let flats = polynomials.iter().map(|rows| self.pack(rows)).collect();
        for (part, (_, flats)) in parts.iter_mut().zip(split(self.base(), &self.set, &family, flats)?) {
            part.values.extend(flats.iter().map(|flat| part.ring.unpack(flat)));
        }
        Ok(parts)
    }

    /// The parts' first polynomials cover the projection of the points. So they are disjoint, but for equal neighbours,
    /// exactly if their degrees add up to its size.
    fn is_non_critical(&self, parts: &[Part<F>]) -> bool {
        let mut points = vec![0; self.set.len()];
        let mut previous = &self.set[..0];
        for set in parts.iter().map(|part| &part.ring.set) {
            (shared_levels(previous, set)..set.len()).for_each(|level| points[level] += degree(&set[level]));
            previous = set;
        }
        self.set.iter().map(|flat| degree(flat)).eq(points)
    }

    /// Runs `task` on `operands` in each of the parts. Its values and labels come after those that are there.
    pub fn then(&self, parts: Parts<'a, F>, operands: Vec<Rows<F>>, task: Task<'_, 'a, F>) -> Result<Parts<'a, F>> {
        let (count, mut joined) = (operands.len(), Vec::new());
        for mut part in self.carry(parts, operands)? {
            let operands = part.take_last(count);
            let earlier = part.values.len();
            for mut finer in part.ring.carry(task(&part.ring, operands)?, part.values)? {
                finer.values.rotate_right(earlier);
                finer.labels.splice(..0, part.labels.iter().cloned());
                joined.push(finer);
            }
        }
        Ok(joined)
    }

    /// Runs `task` on each list of operands, whose indices count from `first`, and concatenates the results. The lists
    /// are halved, so that each operand and result is split a logarithmic number of times.
    pub fn for_each(
        self: &Rc<Self>,
        first: usize,
        mut lists: Vec<Vec<Rows<F>>>,
        task: IndexedTask<'_, 'a, F>,
    ) -> Result<Parts<'a, F>> {
        if lists.len() <= 1 {
            return lists.pop().map_or_else(|| Ok(vec![self.whole(Vec::new())]), |list| task(self, first, list));
        }
        let later = lists.split_off(lists.len() / 2);
        let (middle, lengths) = (first + lists.len(), later.iter().map(Vec::len).collect::<Vec<_>>());
        self.then(self.for_each(first, lists, task)?, later.into_iter().flatten().collect(), &|ring, operands| {
            let mut operands = operands.into_iter();
            ring.for_each(middle, lengths.iter().map(|&len| operands.by_ref().take(len).collect()).collect(), task)
        })
    }
}
