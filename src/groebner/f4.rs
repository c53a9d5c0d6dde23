//! Faugère's F4 with the normal selection strategy: all critical pairs of the least degree are reduced in one matrix.

use super::grading;
use super::matrix::{RANDOM_COMBINATIONS, Row, RowList, compress_redundant_rows};
use super::monomials::{MonomialId, MonomialTable};
use super::pairs::Pairs;
use super::trace::{Step, Trace, nonzero_columns};
use crate::arith::{Random, Ring};
use crate::linalg::{Echelon, MatrixKernels};
use crate::mpoly::MPoly;
use crate::runtime::Result;

/// A run in progress.
pub struct F4<'a, F: Ring> {
    field: &'a F,
    pub trace: Trace,
    /// Those of the generators, and then those of each polynomial that was added.
    pub coefficients: Vec<F::Elem>,
    /// The generators that are still to be reduced, each after its degree.
    waiting: Vec<(u32, Row)>,
}

impl<'a, F: MatrixKernels> F4<'a, F> {
    /// The generators have the monomials of `supports`, and these coefficients in the same order.
    pub fn new<R: Ring>(
        field: &'a F,
        variable_count: usize,
        supports: &[MPoly<R>],
        coefficients: Vec<F::Elem>,
    ) -> Self {
        let mut table = MonomialTable::new(grading::weights(variable_count, supports));
        let (mut waiting, mut start) = (Vec::new(), 0);
        for support in supports {
            let monomials: Vec<MonomialId> = support.monomials().map(|monomial| table.insert(monomial)).collect();
            waiting.push((monomials.iter().map(|&m| table.degree(m)).max().unwrap_or(0), Row { monomials, start }));
            start += support.len();
        }
        let trace = Trace {
            table,
            polynomials: Vec::new(),
            pairs: Pairs::default(),
            steps: Vec::new(),
            useful_rows: Vec::new(),
        };
        Self { field, trace, coefficients, waiting }
    }

    /// Completes the basis. The trace of an earlier run, if there is one, predicts which rows reduce to zero.
    pub fn run(&mut self, mut earlier: Option<(&Trace, &mut Random)>) -> Result<()> {
        while let Some(degree) = self.next_degree() {
            let (pivots, mut rows) = self.select(degree)?;
            rows.extend(self.waiting.extract_if(.., |generator| generator.0 == degree).map(|generator| generator.1));
            let shortcut = earlier.as_mut().and_then(|(earlier, random)| {
                let useful = earlier.useful_rows.get(self.trace.useful_rows.len())?;
                compress_redundant_rows(self.field, &rows, &self.coefficients, useful, self.trace.table.len(), random)
            });
            let is_done = match shortcut {
                Some(RowList { rows, coefficients }) => self.reduce(pivots.clone(), &rows, Some(&coefficients))?,
                None => false,
            };
            if !is_done {
                self.reduce(pivots, &rows, None)?;
            }
            if self.trace.pairs.minimal_leads().any(|lead| self.trace.table.degree(lead) == 0) {
                break;
            }
        }
        Ok(())
    }

    fn next_degree(&self) -> Option<u32> {
        let of_pairs = self.trace.pairs.pending.iter().map(|pair| self.trace.table.degree(pair.lcm));
        of_pairs.chain(self.waiting.iter().map(|generator| generator.0)).min()
    }

    /// The two halves of each S-polynomial of this degree: for each lcm one pivot row, and the other rows.
    fn select(&mut self, degree: u32) -> Result<(Vec<Row>, Vec<Row>)> {
        let (Trace { table, polynomials, pairs, .. }, job) = (&mut self.trace, self.field.job());
        let chosen = pairs.pending.extract_if(.., |pair| table.degree(pair.lcm) == degree);
        let mut halves: Vec<(MonomialId, usize)> =
            chosen.flat_map(|pair| pair.members.map(|i| (pair.lcm, i))).collect();
        halves.sort_unstable_by(|a, b| table.compare(a.0, b.0).then(a.1.cmp(&b.1)));
        halves.dedup();
        job.reserve(16.0 * halves.iter().map(|&(_, i)| polynomials[i].monomials.len() as f64).sum::<f64>())?;
        let (mut pivots, mut rows) = (Vec::<Row>::new(), Vec::new());
        for (lcm, i) in halves {
            job.check()?;
            let row = polynomials[i].multiple_with_lead(table, lcm);
            if pivots.last().is_some_and(|pivot| pivot.monomials[0] == lcm) { rows.push(row) } else { pivots.push(row) }
        }
        Ok((pivots, rows))
    }

    /// Reduces the rows, and adds what is left of them to the basis.
    ///
    /// Rows that are [`compress_redundant_rows`] bring their own coefficients. If one of their random combinations does
    /// not reduce to zero, the prediction was wrong: then nothing is added, and the result is false.
    fn reduce(&mut self, pivots: Vec<Row>, rows: &[Row], condensed: Option<&[F::Elem]>) -> Result<bool> {
        let (field, trace) = (self.field, &mut self.trace);
        let (reduction, remaining) = trace.preprocess(pivots, rows, field.job())?;
        let (mut echelon, mut useful) = (Echelon::new(remaining.len()), Vec::new());
        for row in field.eliminate(&reduction, &self.coefficients, condensed.unwrap_or(&self.coefficients))? {
            useful.push(echelon.insert(field, row)?.is_none());
        }
        if condensed.is_some() && useful[rows.len() - RANDOM_COMBINATIONS..].contains(&true) {
            return Ok(false);
        }
        let mut supports = Vec::new();
        for row in echelon.into_reduced(field)? {
            field.job().check()?;
            let support: Vec<u32> = nonzero_columns(field, &row).collect();
            let monomials: Vec<MonomialId> = support.iter().map(|&column| remaining[column as usize]).collect();
            trace.pairs.add(&mut trace.table, monomials[0]);
            trace.polynomials.push(Row { monomials, start: self.coefficients.len() });
            self.coefficients.extend(row.into_iter().filter(|c| !field.is_zero(c)));
            supports.push(support);
        }
        if !supports.is_empty() {
            trace.steps.push(Step { reduction: reduction.restricted(&useful), supports });
        }
        trace.useful_rows.push(useful);
        Ok(true)
    }
}
