//! A Gröbner basis with its coefficients, and normal forms modulo it.

use std::sync::Arc;

use super::f4::F4;
use super::matrix::Row;
use super::trace::Trace;
use crate::arith::{Random, Ring};
use crate::linalg::MatrixKernels;
use crate::mpoly::{MPoly, MonomialOrder};
use crate::runtime::Result;

/// A Gröbner basis for a weighted reverse lexicographic order, which is grevlex unless the generators are triangular.
pub struct GroebnerBasis<'a, F: Ring> {
    pub(super) field: &'a F,
    /// The monomials, which all replays of one run share.
    pub(super) trace: Arc<Trace>,
    pub(super) coefficients: Vec<F::Elem>,
}

impl<'a, F: MatrixKernels> GroebnerBasis<'a, F> {
    /// The basis of the ideal that these polynomials generate.
    pub fn new(field: &'a F, variable_count: usize, generators: &[MPoly<F>]) -> Result<Self> {
        let coefficients = generators.iter().flat_map(MPoly::coefficients).cloned().collect();
        Self::with_coefficients(field, variable_count, generators, coefficients, None)
    }

    /// The same for the polynomials that have the monomials of `supports` and, in the same order, these coefficients.
    /// A coefficient may be zero, so that one trace serves all images of a system.
    ///
    /// An `earlier` trace predicts which rows reduce to zero, and only two random combinations of those are reduced.
    /// Whatever it predicts, a matrix then loses a polynomial with probability at most `p^-2`.
    pub fn with_coefficients<R: Ring>(
        field: &'a F,
        variable_count: usize,
        supports: &[MPoly<R>],
        coefficients: Vec<F::Elem>,
        earlier: Option<(&Trace, &mut Random)>,
    ) -> Result<Self> {
        let mut f4 = F4::new(field, variable_count, supports, coefficients);
        f4.run(earlier)?;
        Ok(Self { field, trace: Arc::new(f4.trace), coefficients: f4.coefficients })
    }

    /// The basis for other coefficients of the generators, unless they visibly behave otherwise. It is right only if
    /// the rows that the trace omits reduce to zero here too, which is not checked.
    pub fn replay(field: &'a F, trace: &Arc<Trace>, coefficients: Vec<F::Elem>) -> Result<Option<Self>> {
        Ok(trace.replay(field, coefficients)?.map(|coefficients| Self { field, trace: trace.clone(), coefficients }))
    }

    pub fn into_trace(self) -> Arc<Trace> {
        self.trace
    }

    /// For adding monomials to the table. It copies a trace that other bases share.
    pub(super) fn trace_mut(&mut self) -> &mut Trace {
        Arc::make_mut(&mut self.trace)
    }
}

#[cfg_attr(not(test), expect(dead_code, reason = "solving needs normal forms only as coordinates in the staircase"))]
impl<F: MatrixKernels> GroebnerBasis<'_, F> {
    pub fn order(&self) -> MonomialOrder {
        MonomialOrder::WeightedRevLex(self.trace.table.weights().into())
    }

    /// The remainder of each polynomial, sorted by the order of the basis.
    pub fn normal_forms(&mut self, polynomials: &[MPoly<F>]) -> Result<Vec<MPoly<F>>> {
        let (field, order, trace) = (self.field, self.order(), self.trace_mut());
        let (mut rows, mut coefficients) = (Vec::new(), Vec::new());
        for f in polynomials {
            let monomials = f.monomials().map(|monomial| trace.table.insert(monomial)).collect();
            rows.push(Row { monomials, start: coefficients.len() });
            coefficients.extend_from_slice(f.coefficients());
        }
        let (reduction, remaining) = trace.preprocess(Vec::new(), &rows, field.job())?;
        let table = &self.trace.table;
        let polynomial = |row: Vec<F::Elem>| {
            let mut remainder = MPoly::zero(table.variable_count()).with_order(field, order.clone());
            let terms = remaining.iter().zip(row).filter(|(_, c)| !field.is_zero(c));
            terms.for_each(|(&monomial, c)| remainder.push(table.exponents(monomial), c));
            remainder
        };
        Ok(field.eliminate(&reduction, &self.coefficients, &coefficients)?.into_iter().map(polynomial).collect())
    }

    /// The reduced basis, by ascending leading monomial: each minimal leading monomial less its normal form.
    pub fn reduced(&mut self) -> Result<Vec<MPoly<F>>> {
        let (field, order, Trace { table, pairs, .. }) = (self.field, self.order(), &*self.trace);
        let mut leads: Vec<_> = pairs.minimal_leads().collect();
        leads.retain(|&lead| !pairs.minimal_leads().any(|other| other != lead && table.divides(other, lead)));
        leads.sort_by(|&a, &b| table.compare(a, b));
        let monomial = |lead| {
            MPoly::from_terms(field, table.variable_count(), [(table.exponents(lead), field.one())])
                .with_order(field, order.clone())
        };
        let mut reduced: Vec<MPoly<F>> = leads.into_iter().map(monomial).collect();
        let remainders = self.normal_forms(&reduced)?;
        reduced
            .iter_mut()
            .zip(remainders)
            .for_each(|(f, remainder)| f.add_scaled(field, &field.signed(-1), &remainder));
        Ok(reduced)
    }
}
