//! The inner loop of all large linear algebra: adds linear combinations of vectors to other vectors.

use crate::arith::Ring;
use crate::arith::simd::{Lanes, SumLanes, Terms};
use crate::runtime::interrupt;

/// The terms that are taken together through all sums. Their vectors then stay in the first-level cache.
const TERMS_PER_PASS: usize = 56;

/// Linear combinations of the same packed vectors. For each term `[v, c]`, combination `k` has the vector that starts
/// at `vectors[v]`, times `scalars[c + k]`.
pub struct Combinations<'a, E> {
    pub vectors: &'a [E],
    pub scalars: &'a [E],
    pub terms: &'a [[usize; 2]],
    /// The entries in each vector: a multiple of the lane count.
    pub width: usize,
    /// For each combination, the index of the vector in the target to which it is added.
    pub places: &'a [u32],
}

impl<E> Combinations<'_, E> {
    /// For fields without vector kernels. `add_product` adds a product to a sum, and need not reduce it.
    pub fn add_one_by_one<R: Ring<Elem = E>>(&self, ring: &R, target: &mut [E], add_product: impl Fn(&mut E, &E, &E)) {
        for &[v, c] in self.terms {
            for (lane, a) in self.vectors[v..v + self.width].iter().enumerate().filter(|(_, a)| !ring.is_zero(a)) {
                interrupt::poll(200 * self.places.len());
                for (&place, b) in self.places.iter().zip(&self.scalars[c..]) {
                    add_product(&mut target[place as usize * self.width + lane], a, b);
                }
            }
        }
    }
}

impl Combinations<'_, u64> {
    #[inline(always)]
    pub fn add_in_lanes<S: SumLanes>(&self, s: S, target: &mut [u64]) {
        for terms in self.terms.chunks(if s.capacity() >= TERMS_PER_PASS {
            TERMS_PER_PASS
        } else {
            TERMS_PER_PASS / s.capacity() * s.capacity()
        }) {
            let (terms, mut first) = (&Terms::new(terms), 0);
            while S::TILE >= 4 && first + 4 <= self.places.len() {
                first += self.add_tile::<S, 4>(s, terms, first, target);
            }
            while first + 2 <= self.places.len() {
                first += self.add_tile::<S, 2>(s, terms, first, target);
            }
            if first < self.places.len() {
                self.add_tile::<S, 1>(s, terms, first, target);
            }
        }
    }

    /// Adds these terms of `N` combinations from `first` on, whose sums stay in registers. Returns `N`.
    #[inline(always)]
    fn add_tile<S: SumLanes, const N: usize>(&self, s: S, terms: &Terms, first: usize, target: &mut [u64]) -> usize {
        let (l, w, scalars, places) =
            (s.lanes(), S::Lanes::WIDTH, &self.scalars[first..], &self.places[first..first + N]);
        for lane in (0..self.width).step_by(w) {
            let mut start = 0;
            while start < terms.len() {
                let end = terms.len().min(start + s.capacity());
                let sums = terms.sums::<S, N>(s, start..end, &self.vectors[lane..], scalars);
                start = end;
                for k in 0..N {
                    let partial = &mut target[places[k] as usize * self.width + lane..][..w];
                    l.store(s.fold(l.load(partial), sums[k]), partial);
                }
            }
        }
        N
    }
}
