//! Subresultants of curves that are polynomials in `y^k`, such as those symmetric about the x axis, for which `k = 2`.
//!
//! Let `S` be the subresultant of index `j` of the curves with `y^k` replaced by `y`, and `s` its principal
//! coefficient. The Sylvester submatrix of index `kj` splits into `k` blocks, so that subresultant is
//! `s^(k-1) S(x, y^k)`. At every other index the principal coefficient is zero.

use std::borrow::Cow;

use super::interpolated::InterpolatedChain;
use super::{SubresultantChain, SubresultantIndices};
use crate::arith::Fp;
use crate::poly::dense::{self, degree};
use crate::runtime::Result;

pub struct PowerOfYChain<'a> {
    field: &'a Fp,
    curves: [&'a [Vec<u64>]; 2],
    k: usize,
    /// The chain of the curves with `y^k` replaced by `y`.
    compressed: InterpolatedChain<'a>,
}

impl<'a> PowerOfYChain<'a> {
    /// Uses the largest `k`. `None` if that is 1, or if the field has too few points.
    pub fn new(field: &'a Fp, curves: [&'a [Vec<u64>]; 2], requested: &SubresultantIndices) -> Result<Option<Self>> {
        let is_in_power = |k: usize, f: &[Vec<u64>]| (0..f.len()).rev().all(|j| j % k == 0 || f[j].is_empty());
        let mut candidates = (2..=degree(curves[0]).min(degree(curves[1]))).rev();
        let Some(k) = candidates.find(|&k| curves.iter().all(|f| is_in_power(k, f))) else { return Ok(None) };
        let requested =
            requested.iter().filter(|&(index, _)| index % k == 0).map(|(index, &full)| (index / k, full)).collect();
        let compressed =
            InterpolatedChain::new(field, curves.map(|f| f.iter().step_by(k).cloned().collect()), &requested)?;
        Ok(compressed.map(|compressed| Self { field, curves, k, compressed }))
    }
}

impl SubresultantChain<u64> for PowerOfYChain<'_> {
    fn resultant(&mut self) -> Result<Vec<u64>> {
        dense::pow(self.field, &self.compressed.resultant()?, self.k)
    }

    fn indices(&self) -> Vec<usize> {
        self.compressed.indices().into_iter().map(|j| self.k * j).collect()
    }

    fn is_ready(&self, index: usize) -> bool {
        !index.is_multiple_of(self.k) || self.compressed.is_ready(index / self.k)
    }

    fn principal(&mut self, index: usize) -> Result<Option<Vec<u64>>> {
        if !index.is_multiple_of(self.k) {
            return Ok(Some(Vec::new()));
        }
        self.compressed.principal(index / self.k)?.map(|s| dense::pow(self.field, &s, self.k)).transpose()
    }

    fn full(&mut self, index: usize) -> Result<Option<Vec<Vec<u64>>>> {
        if !index.is_multiple_of(self.k) {
            let direct = InterpolatedChain::new(self.field, self.curves.map(Cow::from), &[(index, true)].into())?;
            return direct.map_or(Ok(None), |mut direct| direct.full(index));
        }
        let Some(rows) = self.compressed.full(index / self.k)? else { return Ok(None) };
        let factor = dense::pow(self.field, &rows[index / self.k], self.k - 1)?;
        let mut expanded = vec![Vec::new(); index + 1];
        expanded.iter_mut().step_by(self.k).zip(rows).for_each(|(to, row)| *to = dense::mul(self.field, &row, &factor));
        Ok(Some(expanded))
    }

    fn used(&self) -> SubresultantIndices {
        self.compressed.used().into_iter().map(|(j, full)| (self.k * j, full)).collect()
    }
}
