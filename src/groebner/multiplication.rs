//! The rows of multiplication matrices of the quotient algebra: normal forms of linear forms times monomials.

use super::basis::ModularBasis;
use super::matrix::{Matrix, Row};
use super::staircase::Staircase;
use crate::linalg::{MatrixKernels, MatrixRow, SparseRow};
use crate::runtime::{Error, Result, interrupt};

/// The symbolic part of reducing some products. It serves every replay of the basis that it was made from.
pub struct ProductTrace {
    matrix: Matrix,
    /// The coefficients of the rows to reduce.
    weights: Vec<i64>,
    /// For each product that is a standard monomial, and so needs no row, its index.
    units: Vec<Option<usize>>,
    /// The index in the staircase of each free column.
    columns: Vec<u32>,
    dimension: usize,
}

/// Each unknown as the weights of a linear form.
fn unknowns(variable_count: usize) -> Vec<Vec<i64>> {
    (0..variable_count).map(|v| (0..variable_count).map(|i| i64::from(i == v)).collect()).collect()
}

impl<F: MatrixKernels> ModularBasis<'_, F> {
    /// Each product is given by the weights of a linear form, and the exponents of a monomial.
    fn trace_products(&mut self, staircase: &Staircase, products: &[(&[i64], &[u32])]) -> Result<ProductTrace> {
        let polynomials = self.polynomials_mut();
        let (mut rows, mut weights, mut units) = (Vec::new(), Vec::new(), Vec::new());
        for products in products.chunk_by(|a, b| a.0 == b.0) {
            let (form, start) = (products[0].0, weights.len());
            let terms = form.iter().enumerate().filter(|&(_, &weight)| weight != 0);
            let variable = |index: usize| (0..form.len()).map(|i| u32::from(i == index)).collect::<Vec<_>>();
            let variables: Vec<_> =
                terms.clone().map(|(index, _)| polynomials.table.insert(&variable(index))).collect();
            weights.extend(terms.map(|(_, &weight)| weight));
            let (only, sum) = ((weights[start..] == [1]).then(|| variables[0]), polynomials.add_sum(variables, start));
            for (_, monomial) in products {
                let monomial = polynomials.table.insert(monomial);
                let unit =
                    only.and_then(|only| staircase.indices.get(&polynomials.table.product(only, monomial)).copied());
                rows.extend(unit.is_none().then_some(Row::Multiple(sum, monomial)));
                units.push(unit);
            }
        }
        let matrix = self.matrix(&rows)?;
        let columns = matrix.free.iter().map(|id| Some(*staircase.indices.get(id)? as u32)).collect::<Option<_>>();
        let columns = columns.ok_or_else(|| Error::internal("a normal form leaves the staircase"))?;
        Ok(ProductTrace { matrix, weights, units, columns, dimension: staircase.monomials.len() })
    }

    /// The products that Wiedemann's method needs: a form times each standard monomial, and then each unknown.
    pub fn trace_multiplication(&mut self, staircase: &Staircase, form: &[i64]) -> Result<ProductTrace> {
        let (unknowns, one) = (unknowns(form.len()), &staircase.monomials[0][..]);
        let multiples = staircase.monomials.iter().map(|monomial| (form, &monomial[..]));
        self.trace_products(staircase, &multiples.chain(unknowns.iter().map(|x| (&x[..], one))).collect::<Vec<_>>())
    }

    /// The products of each unknown with each standard monomial, unknown by unknown.
    pub fn trace_all_multiplications(&mut self, staircase: &Staircase) -> Result<ProductTrace> {
        let (unknowns, monomials) = (unknowns(staircase.monomials[0].len()), &staircase.monomials);
        let products = unknowns.iter().flat_map(|x| monomials.iter().map(move |monomial| (&x[..], &monomial[..])));
        self.trace_products(staircase, &products.collect::<Vec<_>>())
    }

    /// The first `count` positive powers of each unknown, unknown by unknown.
    pub fn trace_powers(&mut self, staircase: &Staircase, count: usize) -> Result<ProductTrace> {
        let unknowns = unknowns(staircase.monomials[0].len());
        let power = |x: &[i64], e: usize| x.iter().map(|&weight| weight as u32 * e as u32).collect::<Vec<_>>();
        let lower: Vec<_> = unknowns.iter().flat_map(|x| (0..count).map(|e| (&x[..], power(x, e)))).collect();
        self.trace_products(staircase, &lower.iter().map(|(x, monomial)| (*x, &monomial[..])).collect::<Vec<_>>())
    }

    /// The normal forms of those products, as coordinates in the staircase.
    pub fn products(&self, trace: &ProductTrace) -> Result<Vec<MatrixRow<F::Elem>>> {
        let mut weights: Vec<F::Elem> = trace.weights.iter().map(|&weight| self.field.signed(weight)).collect();
        self.field.pack(&mut weights);
        let in_staircase = |SparseRow { mut columns, mut values }: SparseRow<F::Elem>| {
            interrupt::poll(4 * columns.len());
            columns.iter_mut().for_each(|column| *column = trace.columns[*column as usize]);
            columns.reverse();
            values.reverse();
            MatrixRow::Sparse(SparseRow { columns, values })
        };
        let mut rows = self.reduce(&trace.matrix, &weights)?.into_iter().map(in_staircase);
        Ok(trace.units.iter().filter_map(|unit| unit.map(MatrixRow::Unit).or_else(|| rows.next())).collect())
    }
}

impl ProductTrace {
    /// Roughly the processor cycles of the normal forms.
    pub fn reduction_cycles(&self) -> f64 {
        self.matrix.reduction.cycles_for(self.matrix.reduction.row_count) / 4.0
    }

    /// Roughly the processor cycles of Wiedemann's iteration with them.
    pub fn iteration_cycles(&self) -> f64 {
        self.matrix.reduction.row_count as f64 * (self.dimension as f64).powi(2) / 2.0
    }
}
