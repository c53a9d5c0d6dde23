//! Faugère's F4 with the normal selection strategy: all critical pairs of the least degree are reduced in one matrix.

use std::collections::HashMap;

use super::matrix::{Matrix, Row, preprocess};
use super::monomials::{MonomialId, MonomialTable};
use super::order::BlockOrder;
use super::polynomials::{Polynomials, append_tails, initial_coefficients};
use super::trace::Step;
use crate::arith::{Random, Ring, log2};
use crate::linalg::{BlockEchelon, Coefficients, EchelonRow, RowKernels, SparseReduction, dense_blocks};
use crate::mpoly::MPoly;
use crate::runtime::Result;
use crate::runtime::cutoffs::RANDOM_COMBINATIONS_CYCLES;

type EchelonRows<F> = Vec<EchelonRow<<F as Ring>::Elem>>;

/// A run has fewer than 2 to this many matrices and polynomials together, and each is one chance to stop too early.
const CHANCES_BITS: u32 = 32;

/// Random combinations are used only if their dense echelon form has at most this many times the entries of the matrix.
const DENSE_FORM_RATIO: usize = 64;

/// How a run reduces its matrices.
#[derive(Default)]
pub struct F4Options<'r> {
    /// With a generator and `b`, large matrices over a finite field reduce random combinations of their rows. The run
    /// then misses a polynomial with probability at most `2^-b`.
    pub chance: Option<(&'r mut Random, u32)>,
    /// Whether to record the steps that a replay needs.
    pub is_traced: bool,
}

/// A run in progress.
pub struct F4<'a, 'r, F: Ring> {
    field: &'a F,
    options: F4Options<'r>,
    pub polynomials: Polynomials,
    pub steps: Vec<Step>,
    /// Packed: -1, those of the generators, and those of each polynomial that was added.
    pub coefficients: Vec<F::Elem>,
    /// Whether no matrix was left to chance.
    pub is_proved: bool,
    /// The highest degree of a matrix that gave new polynomials.
    pub max_degree: u64,
    /// The generators that are still to be reduced, each after its degree.
    waiting: Vec<(u64, Row)>,
}

/// Whether random combinations are predicted to be faster than the rows. They make sparse rows dense.
fn prefers_combinations(reduction: &SparseReduction, zero_count: usize) -> bool {
    let &SparseReduction { row_count, free_count, entry_count, .. } = reduction;
    row_count > 2 * zero_count + 24
        && reduction.cycles_for(row_count) > RANDOM_COMBINATIONS_CYCLES
        && free_count * free_count.min(row_count) <= DENSE_FORM_RATIO * entry_count
}

impl<'a, 'r, F: RowKernels> F4<'a, 'r, F> {
    /// The generators have the monomials of `supports`, and these coefficients in the same order.
    pub fn new<R: Ring>(
        field: &'a F,
        (variable_count, order): (usize, BlockOrder),
        supports: &[MPoly<R>],
        coefficients: Vec<F::Elem>,
        options: F4Options<'r>,
    ) -> Self {
        let empty =
            (Polynomials::new(MonomialTable::new(variable_count, order)), initial_coefficients(field, Vec::new()));
        Self::resume(field, empty, supports, coefficients, options)
    }

    /// The same with a Gröbner basis and its coefficients as further generators. Its own pairs are not reduced again.
    pub fn resume<R: Ring>(
        field: &'a F,
        (mut polynomials, mut coefficients): (Polynomials, Vec<F::Elem>),
        supports: &[MPoly<R>],
        mut added: Vec<F::Elem>,
        options: F4Options<'r>,
    ) -> Self {
        let one = polynomials.table.insert(&vec![0; polynomials.table.variable_count()]);
        let sums = polynomials.add_sums(supports, coefficients.len());
        let degree = |support: usize| polynomials.supports[support].iter().map(|&m| polynomials.table.degree(m)).max();
        let waiting =
            sums.into_iter().filter_map(|sum| Some((degree(sum.support)?, Row::Multiple(sum, one)))).collect();
        field.pack(&mut added);
        coefficients.append(&mut added);
        Self { field, options, polynomials, steps: Vec::new(), coefficients, is_proved: true, max_degree: 0, waiting }
    }

    /// The degree of the next matrix, or `None` if the basis is complete.
    pub fn next_degree(&self) -> Option<u64> {
        let Polynomials { table, pairs, .. } = &self.polynomials;
        let of_pairs = pairs.pending.iter().map(|pair| table.degree(pair.lcm));
        let is_unit = pairs.minimal_leads().any(|lead| table.degree(lead) == 0);
        of_pairs.chain(self.waiting.iter().map(|generator| generator.0)).min().filter(|_| !is_unit)
    }

    /// Reduces the pairs and generators of this degree, and adds what is left of them to the basis. `rank` is the
    /// number of new polynomials, if that is known.
    pub fn step(&mut self, degree: u64, rank: Option<usize>) -> Result<()> {
        let (field, (rows, chosen)) = (self.field, self.select(degree));
        if rank == Some(0) {
            return Ok(());
        }
        let mut matrix = preprocess(&mut self.polynomials, &rows, &chosen, field.job())?;
        let (mut found, useful) = self.echelon_form(&matrix.reduction, rank)?;
        if found.is_empty() {
            return Ok(());
        } else if self.options.is_traced && useful.len() < rows.len() {
            let useful: Vec<Row> = useful.iter().map(|&index| rows[index]).collect();
            let smaller = preprocess(&mut self.polynomials, &useful, &chosen, field.job())?;
            renumber(&mut found, &matrix.free, &smaller.free);
            matrix = smaller;
        }
        let Matrix { reduction, free } = matrix;
        self.max_degree = self.max_degree.max(degree);
        let blocks = dense_blocks(found.iter().map(|row| (row.lead, &row.tail.columns[..])));
        let leads: Vec<u32> = found.iter().map(|row| row.lead).collect();
        self.polynomials.add_rules(&leads, &blocks, &free, self.coefficients.len());
        field.job().reserve(2.0 * size_of_val(&self.coefficients[..]) as f64)?;
        append_tails(field, &found, &blocks, &mut self.coefficients);
        self.steps.extend(self.options.is_traced.then_some(Step { reduction, leads, blocks }));
        Ok(())
    }

    /// The generators and the halves of the S-polynomials of this degree. For each lcm, one half becomes its reducer.
    fn select(&mut self, degree: u64) -> (Vec<Row>, HashMap<MonomialId, usize>) {
        let Polynomials { table, pairs, .. } = &mut self.polynomials;
        let selected = pairs.pending.extract_if(.., |pair| table.degree(pair.lcm) == degree);
        let mut halves: Vec<(MonomialId, usize)> =
            selected.flat_map(|pair| pair.members.map(|i| (pair.lcm, i))).collect();
        halves.sort_unstable_by(|a, b| table.compare(a.0, b.0).then(a.1.cmp(&b.1)));
        halves.dedup();
        let mut rows: Vec<Row> =
            self.waiting.extract_if(.., |generator| generator.0 == degree).map(|generator| generator.1).collect();
        let mut chosen = HashMap::new();
        for (lcm, index) in halves {
            if *chosen.entry(lcm).or_insert(index) != index {
                rows.push(Row::WithLead(index, lcm));
            }
        }
        (rows, chosen)
    }

    /// The reduced echelon form of the reduced rows. In a traced run, also the indices of rows that span it.
    fn echelon_form(
        &mut self,
        reduction: &SparseReduction,
        rank: Option<usize>,
    ) -> Result<(EchelonRows<F>, Vec<usize>)> {
        let (field, coefficients) = (self.field, &self.coefficients[..]);
        let empty = || BlockEchelon::new(field, reduction, Coefficients { rows: coefficients, pivots: coefficients });
        let mut max_rank = rank.unwrap_or(usize::MAX);
        if let Some((random, error_bits)) = self.options.chance.as_mut().filter(|_| !field.order().is_zero()) {
            let zero_count = (f64::from(*error_bits + CHANCES_BITS) / log2(&field.order())).ceil() as usize;
            if prefers_combinations(reduction, zero_count) && !(self.options.is_traced && rank.is_some()) {
                let mut echelon = empty();
                echelon.add_combinations(max_rank, zero_count, random)?;
                self.is_proved &= echelon.rank() >= max_rank.min(reduction.free_count).min(reduction.row_count);
                if !self.options.is_traced {
                    return Ok((echelon.into_rows()?, Vec::new()));
                }
                max_rank = echelon.rank();
            }
        }
        let mut echelon = empty();
        let useful = echelon.add_rows(max_rank)?;
        Ok((echelon.into_rows()?, useful))
    }
}

/// Moves rows from columns with the monomials `old` to those with `new`, a sublist that has all that they use.
fn renumber<E>(rows: &mut [EchelonRow<E>], old: &[MonomialId], new: &[MonomialId]) {
    let mut next = 0;
    let column = |monomial| {
        let column = next as u32;
        next += usize::from(new.get(next) == Some(monomial));
        column
    };
    let columns: Vec<u32> = old.iter().map(column).collect();
    for EchelonRow { lead, tail } in rows {
        tail.columns.iter_mut().chain([lead]).for_each(|column| *column = columns[*column as usize]);
    }
}
