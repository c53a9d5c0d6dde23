//! The reduced basis over a finite field: grevlex by F4, and any other order by a change of order.

use std::sync::Arc;

use crate::arith::{Integers, Random};
use crate::groebner::{
    BlockOrder, F4Options, Generators, HilbertSeries, ModularBasis, ReducedTrace, Staircase, Table, Trace,
    dimension_of, fglm, hilbert_driven,
};
use crate::linalg::MatrixKernels;
use crate::mpoly::TermOrder;
use crate::poly::dense::degree;
use crate::runtime::{Job, Result};
use crate::solve::general::wiedemann::wiedemann;

/// Which basis is wanted. The variables are listed greatest first: those to eliminate, and then the others.
pub struct Target {
    pub eliminated_count: usize,
    pub kept_count: usize,
    /// The order on the variables that are kept.
    pub order: BlockOrder,
}

pub struct Basis<E> {
    /// In the variables that are kept.
    pub table: Table<E>,
    /// The leading monomials of its ideal for grevlex.
    pub grevlex_leads: Vec<Vec<u32>>,
    pub is_proved: bool,
}

/// What a replay at another prime needs.
pub struct BasisTrace {
    pub basis: Arc<Trace>,
    reduced: ReducedTrace,
}

impl Target {
    fn variable_count(&self) -> usize {
        self.eliminated_count + self.kept_count
    }

    /// The basis from scratch, and its trace if the options ask for one.
    pub fn basis<F: MatrixKernels>(
        &self,
        field: &F,
        system: Generators<Integers, F::Elem>,
        (error_bits, is_traced): (Option<u32>, bool),
        random: &mut Random,
    ) -> Result<(Basis<F::Elem>, Option<BasisTrace>)> {
        let options = F4Options { chance: error_bits.map(|bits| (&mut *random, bits)), is_traced };
        let mut basis = ModularBasis::new(field, system, Some(BlockOrder::grevlex(self.variable_count())), options)?;
        let reduced = basis.trace_reduced()?;
        let grevlex = basis.reduced_by(&reduced)?;
        let is_proved = basis.is_proved || is_unit(&grevlex);
        let trace = is_traced.then_some(BasisTrace { basis: basis.into_trace(), reduced });
        Ok((Basis { is_proved, ..self.convert(field, grevlex, random)? }, trace))
    }

    /// The basis for other coefficients of the system. `None` if F4 departs from the trace.
    pub fn replay<F: MatrixKernels>(
        &self,
        field: &F,
        trace: &BasisTrace,
        coefficients: Vec<F::Elem>,
        random: &mut Random,
    ) -> Result<Option<Basis<F::Elem>>> {
        let Some(basis) = ModularBasis::replay(field, &trace.basis, coefficients)? else { return Ok(None) };
        self.convert(field, basis.reduced_by(&trace.reduced)?, random).map(Some)
    }

    fn convert<F: MatrixKernels>(
        &self,
        field: &F,
        mut table: Table<F::Elem>,
        random: &mut Random,
    ) -> Result<Basis<F::Elem>> {
        if self.eliminated_count > 0 {
            let order =
                BlockOrder::product(&[self.eliminated_count, self.kept_count].map(|len| (len, TermOrder::Grevlex)));
            table = change_order(field, self.variable_count(), table, &order, random)?
                .without_first_variables(self.eliminated_count);
        }
        let grevlex_leads = table.leads().map(<[u32]>::to_vec).collect();
        Ok(Basis {
            table: change_order(field, self.kept_count, table, &self.order, random)?,
            grevlex_leads,
            is_proved: false,
        })
    }
}

impl<E> Basis<E> {
    pub fn hilbert_series(&self, variable_count: usize, job: &Job) -> Result<(i32, HilbertSeries)> {
        let leads = || self.grevlex_leads.iter().map(Vec::as_slice);
        Ok((dimension_of(variable_count, leads(), job)?, HilbertSeries::new(variable_count, leads(), job)?))
    }
}

fn is_unit<E: Clone>(table: &Table<E>) -> bool {
    table.leads().any(|lead| lead.iter().all(|&e| e == 0))
}

/// The reduced basis for `order`, from that for grevlex.
fn change_order<F: MatrixKernels>(
    field: &F,
    variable_count: usize,
    mut grevlex: Table<F::Elem>,
    order: &BlockOrder,
    random: &mut Random,
) -> Result<Table<F::Elem>> {
    if order.blocks.is_empty() || grevlex.try_sort_by(order) {
        return Ok(grevlex);
    } else if dimension_of(variable_count, grevlex.leads(), field.job())? > 0 {
        field.job().count("Hilbert-driven change of order", 1);
        return hilbert_driven(field, variable_count, &grevlex, order, random);
    }
    let mut basis = ModularBasis::from_table(field, variable_count, BlockOrder::grevlex(variable_count), &grevlex);
    let staircase = basis.staircase()?;
    if *order == BlockOrder::product(&[(variable_count, TermOrder::Lex)])
        && let Some(table) = shape_basis(field, &mut basis, &staircase, random)?
    {
        return Ok(table);
    }
    field.job().count("FGLM", 1);
    fglm(&mut basis, &staircase, order)
}

/// The lexicographic basis by Wiedemann's method, if the last variable generates the quotient algebra.
fn shape_basis<F: MatrixKernels>(
    field: &F,
    basis: &mut ModularBasis<F>,
    staircase: &Staircase,
    random: &mut Random,
) -> Result<Option<Table<F::Elem>>> {
    let (len, last) = (staircase.monomials.len(), staircase.monomials[0].len() - 1);
    let power =
        |variable: usize, e: usize| (0..=last).map(|i| if i == variable { e as u32 } else { 0 }).collect::<Vec<_>>();
    let form: Vec<i64> = power(last, 1).into_iter().map(i64::from).collect();
    let products = basis.trace_multiplication(staircase, &form)?;
    let points = wiedemann(field, &basis.products(&products)?, len, random)?.points;
    if degree(&points.polynomial) < len {
        return Ok(None);
    }
    let in_last = |f: Vec<F::Elem>| {
        f.into_iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c)).map(|(e, c)| (power(last, e), c))
    };
    let linear = |variable: usize| {
        let tail = in_last(points.coordinates[variable].iter().map(|c| field.neg(c)).collect());
        [(power(variable, 1), field.one())].into_iter().chain(tail).collect()
    };
    Ok(Some(Table::from_terms(
        [in_last(points.polynomial.clone()).collect()].into_iter().chain((0..last).rev().map(linear)),
    )))
}
