//! Quasi-inverses in a product of fields, by two extended gcds over the lower levels (Dahan's thesis, algorithm 5.6).
//!
//! The first gives `c a = g` modulo the last polynomial `t`. Then `a` is zero modulo `g`, and its inverse modulo `t / g`
//! is `c / g`. The second gcd inverts `g` there, which costs less than inverting `a` unless `g` has half the degree.

use std::rc::Rc;

use super::parts::{Part, Parts};
use crate::arith::Field;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};
use crate::triangular::product_of_fields::{ProductOfFields, dimension};

impl<'a, F: Field> ProductOfFields<'a, F> {
    /// In each part one constant polynomial: the inverse of `a`, or zero where `a` is zero.
    pub fn quasi_inverse(self: &Rc<Self>, a: &[F::Elem]) -> Result<Parts<'a, F>> {
        match a {
            [] => return Ok(vec![self.whole(vec![Vec::new()])]),
            [constant] => return Ok(vec![self.whole(vec![vec![vec![self.base().inv(constant)?]]])]),
            _ => {}
        }
        // The greatest variable of `a`.
        let level = self.set.partition_point(|flat| flat.len() <= a.len());
        let mut parts = match dimension(&self.set[..level]) {
            1 => self.invert_over_field(level, a)?,
            _ => self.invert_over_ring(level, a)?,
        };
        if let [whole] = &mut parts[..] {
            whole.ring = self.clone();
        } else if level + 1 < self.set.len() {
            // In flat form, a later polynomial of the set splits like one in the next variable.
            let (ring, later) = (self.prefix(level + 1), &self.set[level + 1..]);
            parts = ring.carry(parts, later.iter().map(|flat| ring.unpack(flat)).collect())?;
            for part in &mut parts {
                let later = part.take_last(later.len());
                let set = part.ring.set.iter().cloned().chain(later.iter().map(|rows| part.ring.pack(rows)));
                part.ring = Self::new(self.base(), set.collect());
            }
        }
        Ok(parts)
    }

    /// The parts of the set up to `level`, if there is one point below it.
    fn invert_over_field(self: &Rc<Self>, level: usize, a: &[F::Elem]) -> Result<Parts<'a, F>> {
        let (field, modulus) = (self.base(), &self.set[level]);
        let (common, inverse) = dense::gcd_with_cofactor(field, modulus, a)?;
        if common.len() == 1 {
            return Ok(vec![self.whole(vec![vec![inverse]])]);
        }
        let rest = dense::div(field, modulus, &common)?;
        let (shared, cofactor) = dense::gcd_with_cofactor(field, &rest, &dense::rem(field, &common, &rest)?)?;
        if shared.len() > 1 {
            return Err(Error::ZeroDivisor);
        }
        let (lower, inverse) = (self.prefix(level), dense::rem(field, &dense::mul(field, &inverse, &cofactor), &rest)?);
        Ok(vec![lower.part_above(rest, inverse), lower.part_above(common, Vec::new())])
    }

    /// The parts of the set up to `level`.
    fn invert_over_ring(&self, level: usize, a: &[F::Elem]) -> Result<Parts<'a, F>> {
        let lower = self.prefix(level);
        let (modulus, a) = (lower.unpack(&self.set[level]), lower.unpack(a));
        let gcds = lower.euclid(vec![modulus.clone(), a, Vec::new(), lower.one()])?;
        let mut parts = Vec::new();
        for mut part in lower.carry(gcds, vec![modulus])? {
            let ([common, inverse, modulus], ring) = (part.take(), &part.ring);
            if common.len() == 1 || common.len() == modulus.len() {
                parts.push(ring.part_above(ring.pack(&modulus), ring.pack(&inverse)));
                continue;
            }
            let rest = dense::div(&ring.tower, &modulus, &common)?;
            let state = vec![rest.clone(), dense::rem(&ring.tower, &common, &rest)?, Vec::new(), inverse];
            for mut part in ring.carry(ring.euclid(state)?, vec![rest, common])? {
                let ([shared, inverse, rest, common], ring) = (part.take(), &part.ring);
                if shared.len() > 1 {
                    return Err(Error::ZeroDivisor);
                }
                let inverse = dense::rem(&ring.tower, &inverse, &rest)?;
                parts.push(ring.part_above(ring.pack(&rest), ring.pack(&inverse)));
                parts.push(ring.part_above(ring.pack(&common), Vec::new()));
            }
        }
        Ok(parts)
    }

    /// The part whose set is this one followed by `last`, and whose value is a constant.
    fn part_above(self: &Rc<Self>, last: Poly<F>, constant: Poly<F>) -> Part<'a, F> {
        self.adjoin(last).whole(vec![if constant.is_empty() { Vec::new() } else { vec![constant] }])
    }
}
