//! A Gröbner basis with its coefficients, and normal forms modulo it.

use std::collections::HashMap;
use std::sync::Arc;

use super::f4::{F4, F4Options};
use super::grading;
use super::matrix::{Matrix, Row, preprocess};
use super::monomials::{MonomialId, MonomialTable};
use super::order::BlockOrder;
use super::polynomials::{MINUS_ONE, Polynomials, Rule, initial_coefficients};
use super::table::Table;
use super::trace::Trace;
use crate::arith::Ring;
use crate::linalg::{Coefficients, RowKernels, SparseRow};
use crate::mpoly::MPoly;
use crate::runtime::{Result, interrupt, memory};

/// A Gröbner basis, which need not be reduced. Its field is finite, or holds small rationals.
pub struct ModularBasis<'a, F: Ring> {
    pub(super) field: &'a F,
    /// The monomials, which all replays of one run share.
    pub(super) trace: Arc<Trace>,
    pub(super) coefficients: Vec<F::Elem>,
    /// Whether it is certainly complete. Its polynomials are always in the ideal.
    pub is_proved: bool,
}

/// Polynomials with the monomials of `supports` and, in the same order, these coefficients. A coefficient may be zero,
/// so that one trace serves all images of a system.
pub struct Generators<'s, R: Ring, E> {
    pub variable_count: usize,
    pub supports: &'s [MPoly<R>],
    pub coefficients: Vec<E>,
}

impl<'s, F: Ring> Generators<'s, F, F::Elem> {
    pub fn new(variable_count: usize, polynomials: &'s [MPoly<F>]) -> Self {
        Self {
            variable_count,
            supports: polynomials,
            coefficients: polynomials.iter().flat_map(MPoly::coefficients).cloned().collect(),
        }
    }
}

/// The reduced basis as a matrix, whose monomials all replays share.
pub struct ReducedTrace {
    /// Ascending.
    pub leads: Vec<MonomialId>,
    pub(super) matrix: Matrix,
}

impl<'a, F: RowKernels> ModularBasis<'a, F> {
    /// The basis in this order. Without one it is grevlex, with weights if the generators are triangular.
    pub fn new<R: Ring>(
        field: &'a F,
        generators: Generators<R, F::Elem>,
        order: Option<BlockOrder>,
        options: F4Options,
    ) -> Result<Self> {
        Self::completed(field, Self::start(field, generators, order, options))
    }

    pub(super) fn start<'r, R: Ring>(
        field: &'a F,
        Generators { variable_count, supports, coefficients }: Generators<R, F::Elem>,
        order: Option<BlockOrder>,
        options: F4Options<'r>,
    ) -> F4<'a, 'r, F> {
        let order = order.unwrap_or_else(|| BlockOrder::weighted(grading::weights(variable_count, supports)));
        F4::new(field, (variable_count, order), supports, coefficients, options)
    }

    /// The run that adds polynomials to the ideal.
    pub(super) fn resume<'r>(self, added: &[MPoly<F>], options: F4Options<'r>) -> F4<'a, 'r, F> {
        let known = (Arc::unwrap_or_clone(self.trace).polynomials, self.coefficients);
        F4::resume(self.field, known, added, Generators::new(0, added).coefficients, options)
    }

    /// The basis of the ideal with these further generators, and whether it is complete. F4 stops early once it has
    /// found more than `limit` polynomials.
    pub fn extended(self, added: &[MPoly<F>], limit: usize) -> Result<(Self, bool)> {
        let (field, known) = (self.field, self.trace.polynomials.rules.len());
        let mut f4 = self.resume(added, F4Options::default());
        while let Some(degree) = f4.next_degree() {
            if f4.polynomials.rules.len() - known > limit {
                return Ok((Self::from_run(field, f4), false));
            }
            f4.step(degree, None)?;
        }
        Ok((Self::from_run(field, f4), true))
    }

    pub(super) fn completed(field: &'a F, mut f4: F4<F>) -> Result<Self> {
        while let Some(degree) = f4.next_degree() {
            f4.step(degree, None)?;
        }
        Ok(Self::from_run(field, f4))
    }

    pub(super) fn from_run(field: &'a F, f4: F4<F>) -> Self {
        let F4 { polynomials, steps, coefficients, is_proved, max_degree, .. } = f4;
        Self { field, trace: Arc::new(Trace { polynomials, steps, max_degree }), coefficients, is_proved }
    }

    /// From monic polynomials that are a Gröbner basis already.
    pub fn from_table(field: &'a F, variable_count: usize, order: BlockOrder, basis: &Table<F::Elem>) -> Self {
        let (mut polynomials, mut tails) = (Polynomials::new(MonomialTable::new(variable_count, order)), Vec::new());
        let ids: Vec<MonomialId> = basis.monomials.iter().map(|monomial| polynomials.table.insert(monomial)).collect();
        for SparseRow { columns, values } in &basis.rows {
            memory::grow(&mut tails, values.len());
            let lead = ids[columns[0] as usize];
            let tail =
                polynomials.add_sum(columns[1..].iter().map(|&column| ids[column as usize]).collect(), 1 + tails.len());
            tails.extend(values[1..].iter().map(|c| field.neg(c)));
            polynomials.pairs.add_without_pairs(&polynomials.table, lead);
            polynomials.rules.push(Rule { lead, tail });
        }
        let trace = Arc::new(Trace { polynomials, steps: Vec::new(), max_degree: 0 });
        Self { field, trace, coefficients: initial_coefficients(field, tails), is_proved: true }
    }

    /// The basis for other coefficients of a traced run's generators, unless they visibly behave otherwise. It is right
    /// only if the rows that the trace omits reduce to zero here too, which is not checked.
    pub fn replay(field: &'a F, trace: &Arc<Trace>, coefficients: Vec<F::Elem>) -> Result<Option<Self>> {
        let basis = |coefficients| Self { field, trace: trace.clone(), coefficients, is_proved: false };
        Ok(trace.replay(field, coefficients)?.map(basis))
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    pub fn into_trace(self) -> Arc<Trace> {
        self.trace
    }

    /// For adding monomials to the table. It copies a trace that other bases share.
    pub(super) fn polynomials_mut(&mut self) -> &mut Polynomials {
        &mut Arc::make_mut(&mut self.trace).polynomials
    }

    pub fn exponents(&self, monomial: MonomialId) -> &[u32] {
        self.trace.polynomials.table.exponents(monomial)
    }

    pub(super) fn matrix(&mut self, rows: &[Row]) -> Result<Matrix> {
        let job = self.field.job();
        preprocess(self.polynomials_mut(), rows, &HashMap::new(), job)
    }

    /// The rows of a matrix after reduction, given their packed coefficients.
    pub(super) fn reduce(&self, matrix: &Matrix, rows: &[F::Elem]) -> Result<Vec<SparseRow<F::Elem>>> {
        matrix.reduction.reduce_each(self.field, &Coefficients { rows, pivots: &self.coefficients })
    }

    /// The remainder of each polynomial.
    pub fn normal_forms(&mut self, polynomials: &[MPoly<F>]) -> Result<Vec<MPoly<F>>> {
        let own = self.polynomials_mut();
        let one = own.table.insert(&vec![0; own.table.variable_count()]);
        let rows: Vec<Row> = own.add_sums(polynomials, 0).into_iter().map(|sum| Row::Multiple(sum, one)).collect();
        let (matrix, mut coefficients) = (self.matrix(&rows)?, Generators::new(0, polynomials).coefficients);
        self.field.pack(&mut coefficients);
        let remainder = |SparseRow { columns, values }| {
            let monomials = columns.iter().map(|&k| self.exponents(matrix.free[k as usize]));
            MPoly::from_terms(self.field, self.trace.polynomials.table.variable_count(), monomials.zip(values))
        };
        Ok(self.reduce(&matrix, &coefficients)?.into_iter().map(remainder).collect())
    }

    /// The leading monomials of the reduced basis, ascending.
    pub fn leads(&self) -> Vec<MonomialId> {
        let Polynomials { table, pairs, .. } = &self.trace.polynomials;
        let mut leads = pairs.minimal.clone();
        leads.retain(|lead| {
            interrupt::poll(2 * pairs.minimal.len());
            !pairs
                .minimal
                .iter()
                .any(|other| other.index != lead.index && other.divides(table, lead.monomial, lead.mask))
        });
        leads.sort_unstable_by(|a, b| table.compare(a.monomial, b.monomial));
        leads.into_iter().map(|lead| lead.monomial).collect()
    }

    /// The matrix whose rows are the negated leading monomials. Their normal forms are the tails of the reduced basis.
    pub fn trace_reduced(&mut self) -> Result<ReducedTrace> {
        let (leads, polynomials) = (self.leads(), self.polynomials_mut());
        let one = polynomials.table.insert(&vec![0; polynomials.table.variable_count()]);
        let rows: Vec<Row> =
            leads.iter().map(|&lead| Row::Multiple(polynomials.add_sum(vec![lead], MINUS_ONE), one)).collect();
        Ok(ReducedTrace { leads, matrix: self.matrix(&rows)? })
    }

    /// The reduced basis, by ascending leading monomial. All replays give the same list of monomials.
    pub fn reduced_by(&self, ReducedTrace { leads, matrix }: &ReducedTrace) -> Result<Table<F::Elem>> {
        let monomials = leads.iter().chain(&matrix.free).map(|&monomial| self.exponents(monomial).to_vec()).collect();
        let mut rows = self.reduce(matrix, &self.coefficients)?;
        for (SparseRow { columns, values }, lead) in rows.iter_mut().zip(0..) {
            columns.iter_mut().for_each(|column| *column += leads.len() as u32);
            columns.insert(0, lead);
            values.insert(0, self.field.one());
        }
        Ok(Table { monomials, rows })
    }

    pub fn reduced(&mut self) -> Result<Table<F::Elem>> {
        let trace = self.trace_reduced()?;
        self.reduced_by(&trace)
    }
}
