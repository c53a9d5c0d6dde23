//! The rows of multiplication matrices of the quotient algebra: normal forms of linear forms times standard monomials.

use super::basis::GroebnerBasis;
use super::matrix::Row;
use super::staircase::Staircase;
use crate::linalg::{MatrixKernels, SparseReduction};
use crate::runtime::{Error, Result};

/// Coordinates in a staircase.
#[derive(Clone)]
pub enum Vector<E> {
    /// The standard monomial with this index.
    Unit(usize),
    Dense(Vec<E>),
}

/// The symbolic part of reducing some products. It serves every replay of the basis that it was made from.
pub struct ProductTrace {
    reduction: SparseReduction,
    /// The coefficients of the rows to reduce.
    weights: Vec<i64>,
    /// For each product that is a standard monomial, and so needs no row, its index.
    units: Vec<Option<usize>>,
    /// The index in the staircase of each column that remains.
    columns: Vec<usize>,
    dimension: usize,
}

impl<F: MatrixKernels> GroebnerBasis<'_, F> {
    /// Each product is given by the weights of a linear form, and the index of a standard monomial.
    pub fn trace_products<'w>(
        &mut self,
        staircase: &Staircase,
        products: impl Iterator<Item = (&'w [i64], usize)>,
    ) -> Result<ProductTrace> {
        let (job, trace) = (self.field.job(), self.trace_mut());
        let (mut rows, mut weights, mut units) = (Vec::new(), Vec::new(), Vec::new());
        for (form, index) in products {
            let (mut exponents, mut monomials, start) = (staircase.monomials[index].clone(), Vec::new(), weights.len());
            for (variable, &weight) in form.iter().enumerate().filter(|&(_, &weight)| weight != 0) {
                exponents[variable] += 1;
                monomials.push(trace.table.insert(&exponents));
                exponents[variable] -= 1;
                weights.push(weight);
            }
            let unit = if weights[start..] == [1] { staircase.indices.get(&monomials[0]).copied() } else { None };
            match unit {
                Some(_) => weights.truncate(start),
                None => rows.push(Row { monomials, start }),
            }
            units.push(unit);
        }
        let (reduction, remaining) = trace.preprocess(Vec::new(), &rows, job)?;
        let columns = remaining.iter().map(|id| staircase.indices.get(id).copied()).collect::<Option<_>>();
        let columns = columns.ok_or_else(|| Error::internal("a normal form leaves the staircase"))?;
        Ok(ProductTrace { reduction, weights, units, columns, dimension: staircase.monomials.len() })
    }

    /// The normal forms of those products.
    pub fn products(&self, trace: &ProductTrace) -> Result<Vec<Vector<F::Elem>>> {
        let field = self.field;
        let weights: Vec<F::Elem> = trace.weights.iter().map(|&weight| field.signed(weight)).collect();
        let mut rows = field.eliminate(&trace.reduction, &self.coefficients, &weights)?.into_iter();
        let mut dense = || {
            let mut vector = vec![field.zero(); trace.dimension];
            trace.columns.iter().zip(rows.next().unwrap_or_default()).for_each(|(&index, c)| vector[index] = c);
            Vector::Dense(vector)
        };
        Ok(trace.units.iter().map(|unit| unit.map_or_else(&mut dense, Vector::Unit)).collect())
    }
}

impl ProductTrace {
    /// Roughly the processor cycles of the normal forms, and of Wiedemann's iteration with them.
    pub fn cycles(&self) -> f64 {
        let dense_rows = self.units.iter().filter(|unit| unit.is_none()).count();
        self.reduction.cycles() + dense_rows as f64 * (self.dimension as f64).powi(2)
    }
}
