//! The terms of linear combinations, as offsets whose bounds are checked once, and not in the inner loop.

use std::ops::Range;

use super::{Lanes, SumLanes};

/// For each term, the offsets of a vector and of its scalars.
pub struct Terms<'a> {
    offsets: &'a [[usize; 2]],
    /// The greatest offset of each kind.
    greatest: [usize; 2],
}

impl<'a> Terms<'a> {
    #[inline(always)]
    pub fn new(offsets: &'a [[usize; 2]]) -> Self {
        Self { offsets, greatest: offsets.iter().fold([0; 2], |[a, b], &[v, c]| [a.max(v), b.max(c)]) }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.offsets.len()
    }

    /// Sum `k` has each vector of these terms, times the `k`-th of its scalars.
    #[inline(always)]
    pub fn sums<S: SumLanes, const N: usize>(
        &self,
        s: S,
        terms: Range<usize>,
        vectors: &[u64],
        scalars: &[u64],
    ) -> [S::Sum; N] {
        let (l, w) = (s.lanes(), S::Lanes::WIDTH);
        assert!(self.greatest[0] < vectors[w - 1..].len() && self.greatest[1] < scalars[N - 1..].len());
        let mut sums = [s.empty_sum(); N];
        macro_rules! add_term {
            ($term:expr) => {
                let [v, c] = $term;
                // SAFETY: no offset exceeds the greatest, for which the assertion has checked both ranges.
                let (vector, factors) = unsafe { (vectors.get_unchecked(v..v + w), scalars.get_unchecked(c..c + N)) };
                let vector = l.load(vector);
                for k in 0..N {
                    sums[k] = s.accumulate(sums[k], vector, l.splat(factors[k]));
                }
            };
        }
        // In pairs, the sums take turns in two sets of registers, which saves copying them.
        let (pairs, rest) = self.offsets[terms].as_chunks();
        for &[first, second] in pairs {
            add_term!(first);
            add_term!(second);
        }
        if let &[last] = rest {
            add_term!(last);
        }
        sums
    }
}
