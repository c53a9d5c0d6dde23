//! Curves that are polynomials in `y^k`, as those that are symmetric about the x axis are for `k = 2`.
//!
//! The matrix of their subresultant of index `kj` falls into `k` blocks, so it is `s^(k-1) S(x, y^k)`, where `S` is that
//! of index `j` of the curves in `y^k`, and `s` its principal coefficient. No other index has a principal coefficient.

use std::borrow::Cow;

use super::sampled::Sampled;
use super::{SubresultantChain, SubresultantIndices};
use crate::arith::Fp;
use crate::poly::dense::{self, degree};
use crate::runtime::Result;

pub struct Symmetric<'a> {
    field: &'a Fp,
    curves: [&'a [Vec<u64>]; 2],
    k: usize,
    in_power: Sampled<'a>,
}

impl<'a> Symmetric<'a> {
    /// `None` if no `k` above 1 serves, or if the field has too few points.
    pub fn new(field: &'a Fp, curves: [&'a [Vec<u64>]; 2], needs: &SubresultantIndices) -> Result<Option<Self>> {
        let serves = |k: usize, f: &[Vec<u64>]| (0..f.len()).rev().all(|j| j % k == 0 || f[j].is_empty());
        let mut candidates = (2..=degree(curves[0]).min(degree(curves[1]))).rev();
        let Some(k) = candidates.find(|&k| curves.iter().all(|f| serves(k, f))) else { return Ok(None) };
        let needs = needs.iter().filter(|&(index, _)| index % k == 0).map(|(index, &full)| (index / k, full)).collect();
        let in_power = Sampled::new(field, curves.map(|f| f.iter().step_by(k).cloned().collect()), &needs)?;
        Ok(in_power.map(|in_power| Self { field, curves, k, in_power }))
    }
}

impl SubresultantChain<u64> for Symmetric<'_> {
    fn resultant(&mut self) -> Result<Vec<u64>> {
        dense::pow(self.field, &self.in_power.resultant()?, self.k)
    }

    fn indices(&self) -> Vec<usize> {
        self.in_power.indices().into_iter().map(|j| self.k * j).collect()
    }

    fn is_ready(&self, index: usize) -> bool {
        !index.is_multiple_of(self.k) || self.in_power.is_ready(index / self.k)
    }

    fn principal(&mut self, index: usize) -> Result<Option<Vec<u64>>> {
        if !index.is_multiple_of(self.k) {
            return Ok(Some(Vec::new()));
        }
        self.in_power.principal(index / self.k)?.map(|s| dense::pow(self.field, &s, self.k)).transpose()
    }

    fn full(&mut self, index: usize) -> Result<Option<Vec<Vec<u64>>>> {
        if !index.is_multiple_of(self.k) {
            let plain = Sampled::new(self.field, self.curves.map(Cow::from), &[(index, true)].into())?;
            return plain.map_or(Ok(None), |mut plain| plain.full(index));
        }
        let Some(rows) = self.in_power.full(index / self.k)? else { return Ok(None) };
        let (factor, mut spread) =
            (dense::pow(self.field, &rows[index / self.k], self.k - 1)?, vec![Vec::new(); index + 1]);
        spread.iter_mut().step_by(self.k).zip(rows).for_each(|(to, row)| *to = dense::mul(self.field, &row, &factor));
        Ok(Some(spread))
    }

    fn used(&self) -> SubresultantIndices {
        self.in_power.used().into_iter().map(|(j, full)| (self.k * j, full)).collect()
    }
}
