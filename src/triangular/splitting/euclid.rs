//! Monic forms, Euclidean division, the half-gcd and the extended gcd over a product of fields (Dahan's
//! thesis, 5.3: algorithms 5.3 to 5.5).
//!
//! The *state* of Euclid's algorithm is a matrix of two rows, stored by columns: two remainders, then each pair of their
//! cofactors that is wanted. A matrix of steps is stored in the same way.

use std::rc::Rc;

use super::parts::Parts;
use crate::arith::{Field, Ring};
use crate::poly::dense::{self, Poly, degree, high};
use crate::runtime::Result;
use crate::runtime::cutoffs::{GCD_CUTOFF_FACTOR, GENERIC_HALF_GCD_DEGREE};
use crate::triangular::product_of_fields::{ProductOfFields, Rows};

impl<'a, F: Field> ProductOfFields<'a, F> {
    /// In each part, the monic gcd, or zero if both are zero.
    pub fn gcd(self: &Rc<Self>, a: Rows<F>, b: Rows<F>) -> Result<Parts<'a, F>> {
        if a == self.one() || b == self.one() {
            return Ok(vec![self.whole(vec![self.one()])]);
        } else if self.dimension() == 1 {
            let common = dense::gcd(self.base(), &self.pack(&a), &self.pack(&b))?;
            return Ok(vec![self.whole(vec![self.unpack(&common)])]);
        }
        self.euclid(if a.len() >= b.len() { vec![a, b] } else { vec![b, a] })
    }

    /// In each part, the monic gcd `g`, or zero, and `u` and `v` of least degree with `g = u a + v b`. There `b` has the
    /// same degree at all points.
    pub fn extended_gcd(self: &Rc<Self>, a: Rows<F>, b: Rows<F>) -> Result<Parts<'a, F>> {
        if self.dimension() == 1 {
            let row = dense::extended_gcd(self.base(), &self.pack(&a), &self.pack(&b))?;
            return Ok(vec![self.whole(row.iter().map(|flat| self.unpack(flat)).collect())]);
        }
        self.euclid(self.with_cofactors(a, b))
    }

    /// In each part, the two remainders whose degrees straddle half that of `a`, then the cofactors of the first and of
    /// the second. A remainder is monic, or else it is zero and its cofactor of `b` is monic.
    ///
    /// Both operands have the same degree at all points of a part. It has no values unless that of `a` is higher.
    pub fn half_gcd(self: &Rc<Self>, a: Rows<F>, b: Rows<F>) -> Result<Parts<'a, F>> {
        let make_monic = |parts: Parts<'a, F>, index: fn(&[Rows<F>]) -> usize| {
            let monic = parts.into_iter().map(|part| part.ring.scale_row(index(&part.values), part.values));
            monic.collect::<Result<Vec<_>>>().map(|parts| parts.into_iter().flatten().collect::<Vec<_>>())
        };
        let mut done = Vec::new();
        for part in make_monic(self.scale_row(0, self.with_cofactors(a, b))?, |_| 1)? {
            if part.values[0].len() <= part.values[1].len() {
                done.push(part.ring.whole(Vec::new()));
                continue;
            }
            let halves = make_monic(make_monic(part.ring.halve(part.values)?, |_| 0)?, |_| 1)?;
            for mut part in make_monic(halves, |state| if state[1].is_empty() { 5 } else { 1 })? {
                part.values.swap(3, 4);
                done.push(part);
            }
        }
        Ok(done)
    }

    /// In each part, `a` made monic, or zero.
    pub fn monic(self: &Rc<Self>, a: Rows<F>) -> Result<Parts<'a, F>> {
        self.scale_row(0, vec![a])
    }

    fn with_cofactors(&self, a: Rows<F>, b: Rows<F>) -> Vec<Rows<F>> {
        vec![a, b, self.one(), Vec::new(), Vec::new(), self.one()]
    }

    /// Runs Euclid's algorithm to its end. The values are the first row of the last state, with a monic or zero gcd.
    pub(super) fn euclid(self: &Rc<Self>, state: Vec<Rows<F>>) -> Result<Parts<'a, F>> {
        let cutoff = GENERIC_HALF_GCD_DEGREE * if state.len() == 2 { GCD_CUTOFF_FACTOR } else { 2 };
        let (mut pending, mut done) = (self.divide(state, 0)?, Vec::new());
        while let Some(part) = pending.pop() {
            if part.values[1].is_empty() {
                for mut part in part.ring.scale_row(0, part.values)? {
                    part.values = part.values.into_iter().step_by(2).collect();
                    done.push(part);
                }
            } else if part.values[0].len() <= cutoff {
                pending.extend(part.ring.divide(part.values, 0)?);
            } else {
                for part in part.ring.halve(part.values)? {
                    pending.extend(part.ring.divide(part.values, 0)?);
                }
            }
        }
        Ok(done)
    }

    /// In each part, the inverse of the leading coefficient of `a` there, or zero. The coefficients are halved, so that
    /// each is split a logarithmic number of times.
    fn leading_inverse(self: &Rc<Self>, a: &[Poly<F>]) -> Result<Parts<'a, F>> {
        if a.len() <= 1 {
            return self.quasi_inverse(a.first().map_or(&[], Vec::as_slice));
        }
        let (lower, upper) = a.split_at(a.len() / 2);
        let parts = self.leading_inverse(upper)?;
        if parts.iter().all(|part| !part.values[0].is_empty()) {
            return Ok(parts);
        }
        let mut done = Vec::new();
        for mut part in self.carry(parts, vec![dense::trimmed(&self.tower, lower.to_vec())])? {
            let [lower] = part.take();
            if part.values[0].is_empty() { done.extend(part.ring.leading_inverse(&lower)?) } else { done.push(part) }
        }
        Ok(done)
    }

    /// Scales a row of the state so that the entry `index` is monic, wherever it is not zero.
    fn scale_row(self: &Rc<Self>, index: usize, state: Vec<Rows<F>>) -> Result<Parts<'a, F>> {
        if state[index].is_empty() || state[index].last() == Some(&self.tower.one()) {
            return Ok(vec![self.whole(state)]);
        }
        let mut parts = self.carry(self.leading_inverse(&state[index])?, state)?;
        for part in &mut parts {
            if let Some(inverse) = part.values.remove(0).pop() {
                for entry in part.values.iter_mut().skip(index % 2).step_by(2) {
                    self.job().check()?;
                    part.ring.tower.scale(entry, &inverse);
                }
            }
        }
        Ok(parts)
    }

    /// One Euclidean division, wherever the second remainder has more than `stop` coefficients. There the first gets a
    /// unit as its leading coefficient.
    fn divide(self: &Rc<Self>, state: Vec<Rows<F>>, stop: usize) -> Result<Parts<'a, F>> {
        let mut parts = self.carry(self.leading_inverse(high(&state[1], stop))?, state)?;
        for part in &mut parts {
            let (tower, state) = (&part.ring.tower, &mut part.values);
            let Some(inverse) = state.remove(0).pop() else { continue };
            // The quotient depends only on the top coefficients, so only those are made monic.
            let len = (state[0].len() + 1).saturating_sub(state[1].len());
            let unused = state[1].len().saturating_sub(len.max(1));
            let top = |f: &Rows<F>| dense::scaled(tower, high(f, unused).to_vec(), &inverse);
            let quotient = dense::div(tower, &top(&state[0]), &top(&state[1]))?;
            for column in state.chunks_mut(2) {
                self.job().check()?;
                column[0] = dense::sub(tower, &column[0], &dense::mul(tower, &quotient, &column[1]));
                column.swap(0, 1);
            }
            // The last remainder is made monic now, which saves inverting its leading coefficient again.
            if state[1].is_empty() {
                state.iter_mut().step_by(2).for_each(|entry| tower.scale(entry, &inverse));
            }
        }
        Ok(parts)
    }

    /// Takes a state to the remainders that straddle half the degree of its first, which is the longer and has a unit as
    /// its leading coefficient.
    fn halve(self: &Rc<Self>, state: Vec<Rows<F>>) -> Result<Parts<'a, F>> {
        self.apply(self.half_gcd_steps(&state[0], &state[1])?, state, true)
    }

    /// In each part, the matrix of steps that [`Self::halve`] applies.
    fn half_gcd_steps(self: &Rc<Self>, a: &[Poly<F>], b: &[Poly<F>]) -> Result<Parts<'a, F>> {
        if self.dimension() == 1 {
            let steps = dense::half_gcd(self.base(), &self.pack(a), &self.pack(b))?;
            return Ok(vec![self.whole([0, 2, 1, 3].map(|entry| self.unpack(&steps[entry])).into())]);
        }
        let half = a.len() / 2;
        let is_small = b.len() <= half || degree(a) <= GENERIC_HALF_GCD_DEGREE;
        let state = self.with_cofactors(a.to_vec(), b.to_vec());
        let mut pending = Vec::new();
        if is_small {
            pending.push(self.whole(state));
        } else {
            self.job().count("half-gcd recursion", 1);
            for part in self.apply(self.half_gcd_steps(high(a, half), high(b, half))?, state, true)? {
                pending.extend(part.ring.divide(part.values, half)?);
            }
        }
        let mut done = Vec::new();
        while let Some(mut part) = pending.pop() {
            if part.values[1].len() <= half {
                part.values.drain(..2);
                done.push(part);
            } else if is_small {
                pending.extend(part.ring.divide(part.values, half)?);
            } else {
                let (first, pair) = (part.take_last(4), &part.values);
                let shift = 2 * half - degree(&pair[0]);
                let second = part.ring.half_gcd_steps(high(&pair[0], shift), high(&pair[1], shift))?;
                done.extend(part.ring.apply(second, first, false)?);
            }
        }
        Ok(done)
    }

    /// In each part, its matrix of steps times `columns`. If the first column `has_remainders`, its high terms cancel.
    fn apply(&self, steps: Parts<'a, F>, columns: Vec<Rows<F>>, has_remainders: bool) -> Result<Parts<'a, F>> {
        let mut parts = self.carry(steps, columns)?;
        for part in &mut parts {
            // By columns, a matrix is its transpose by rows.
            let entries: Vec<_> = part.values.iter().map(Vec::as_slice).collect();
            let (steps, columns) = entries.split_at(4);
            let (remainders, cofactors) = columns.split_at(if has_remainders { 2 } else { 0 });
            let mut product = Vec::new();
            if let [first, _] = remainders {
                product =
                    dense::matrix_product(&part.ring.tower, remainders, steps, 2, first.len() - degree(steps[3]))?;
            }
            product.extend(dense::matrix_product(&part.ring.tower, cofactors, steps, 2, usize::MAX)?);
            part.values = product;
        }
        Ok(parts)
    }
}
