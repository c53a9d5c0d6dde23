//! One Newton step on a triangular set: the rings that it works in, and the correction of the set.

use super::adic::AdicRings;
use crate::arith::Ring;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::triangular::Tower;

/// An element of a tower over one of the rings of `A`.
pub type Element<A> = Poly<<A as AdicRings>::Ring>;

/// The coefficient rings of a step from one precision to another, which is at most twice as high.
pub struct StepRings<A: AdicRings> {
    current: A::Ring,
    target: A::Ring,
    gain: A::Ring,
    gained_precision: usize,
}

impl<A: AdicRings> StepRings<A> {
    pub fn new(adic: &A, current: usize, target: usize) -> Self {
        debug_assert!(current < target && target <= 2 * current);
        let gained_precision = target - current;
        let [gain, target] = [gained_precision, target].map(|precision| adic.ring(precision));
        Self { current: adic.ring(current), target, gain, gained_precision }
    }
}

/// The quotients by the set in one Newton step.
pub struct LiftingStep<'a, A: AdicRings> {
    pub adic: &'a A,
    /// At the precision to which the set is correct.
    pub current: Tower<'a, A::Ring>,
    pub target: Tower<'a, A::Ring>,
    /// At the difference of those two precisions, which is all that the error needs.
    pub gain: Tower<'a, A::Ring>,
    pub gained_precision: usize,
    /// The set at that precision.
    pub gain_set: Vec<Element<A>>,
}

impl<'a, A: AdicRings> LiftingStep<'a, A> {
    pub fn new(adic: &'a A, rings: &'a StepRings<A>, set: &[Element<A>]) -> Self {
        rings.target.job().count("Newton step", 1);
        let gain_set: Vec<_> = set.iter().map(|f| adic.truncate_all(f, &rings.gain)).collect();
        Self {
            adic,
            current: Tower::new(&rings.current, set),
            target: Tower::new(&rings.target, set),
            gain: Tower::new(&rings.gain, &gain_set),
            gained_precision: rings.gained_precision,
            gain_set,
        }
    }

    /// An element of `target` that is zero in `current`, divided by the modulus of `current`'s base ring.
    pub fn shift_down(&self, a: &Element<A>) -> Element<A> {
        self.adic.shift_all_down(a, self.current.base())
    }

    /// The image in `current` of an element of `target`.
    pub fn truncate(&self, a: &Element<A>) -> Element<A> {
        self.adic.truncate_all(a, self.current.base())
    }

    /// Brings the set to the target precision, given the error of each variable after [`Self::shift_down`].
    pub fn correct(self, set: &mut [Element<A>], error: Vec<Element<A>>) -> Result<()> {
        let (adic, gain, target) = (self.adic, self.gain.base(), self.target.base());
        let error: Vec<_> = error.into_iter().map(|entry| adic.truncate_all(&entry, gain)).collect();
        let corrections = self.gain.matrix_product(&jacobian(gain, &self.gain_set), &error, error.len())?;
        for (polynomial, correction) in set.iter_mut().zip(corrections) {
            for (c, d) in polynomial.iter_mut().zip(&correction) {
                *c = target.add(c, &adic.shift_up(d, self.current.base()));
            }
        }
        Ok(())
    }
}

/// The Jacobian matrix of a flat triangular set, by rows.
fn jacobian<R: Ring>(ring: &R, set: &[Poly<R>]) -> Vec<Poly<R>> {
    let stride = |j: usize| if j == 0 { 1 } else { set[j - 1].len() - 1 };
    let entry = |i: usize, j: usize| {
        let exponent = |index: usize| if j == i { index / stride(j) } else { index % stride(j + 1) / stride(j) };
        let terms = set[i]
            .iter()
            .enumerate()
            .skip(stride(j))
            .map(|(index, c)| ring.mul(c, &ring.number(exponent(index) as u64)));
        if j > i { Vec::new() } else { dense::trimmed(ring, terms.collect()) }
    };
    (0..set.len()).flat_map(|i| (0..set.len()).map(move |j| entry(i, j))).collect()
}
