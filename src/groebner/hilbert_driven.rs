//! Change of order in any dimension, driven by the Hilbert series (Traverso).
//!
//! A grevlex basis, made homogeneous, generates the homogenized ideal and gives its Hilbert series. That tells how many
//! polynomials each degree adds to a basis for another order, so no matrix is reduced further than needed.

use super::basis::{Generators, ModularBasis};
use super::f4::F4Options;
use super::hilbert::HilbertSeries;
use super::order::BlockOrder;
use super::table::Table;
use crate::arith::Random;
use crate::linalg::RowKernels;
use crate::mpoly::total_degree;
use crate::runtime::{Error, Result};

/// Random combinations go on until the known rank is reached, and give up only with probability 2 to minus this.
const GIVING_UP_BITS: u32 = 200;

/// The reduced basis for `order`, a product of blocks, from the reduced grevlex basis. Chance affects only the time.
pub fn hilbert_driven<F: RowKernels>(
    field: &F,
    variable_count: usize,
    grevlex: &Table<F::Elem>,
    order: &BlockOrder,
    random: &mut Random,
) -> Result<Table<F::Elem>> {
    let (job, homogeneous_count) = (field.job(), variable_count + 1);
    let wanted = HilbertSeries::new(variable_count, grevlex.leads(), job)?;
    let wanted = HilbertSeries { variable_count: homogeneous_count, ..wanted };
    let mut generators = grevlex.polynomials(field, variable_count, <[u32]>::to_vec);
    for f in &mut generators {
        let degree = f.total_degree();
        *f = f.map_monomials(field, homogeneous_count, |monomial| {
            [monomial, &[degree - total_degree(monomial)]].concat()
        });
    }
    let graded = BlockOrder { weights: Some(vec![1; homogeneous_count]), blocks: order.blocks.clone() };
    let options = F4Options { chance: Some((random, GIVING_UP_BITS)), is_traced: false };
    let mut f4 = ModularBasis::start(field, Generators::new(homogeneous_count, &generators), Some(graded), options);
    let mut series = f4.polynomials.hilbert_series(job)?;
    while series != wanted {
        let degree = f4.next_degree().ok_or_else(|| Error::internal("a basis falls short of its Hilbert series"))?;
        let missing = (series.coefficient(degree) - wanted.coefficient(degree)).to_usize();
        f4.step(degree, missing)?;
        if missing != Some(0) {
            series = f4.polynomials.hilbert_series(job)?;
        }
    }
    let mut basis = ModularBasis::from_run(field, f4).reduced()?;
    basis.monomials.iter_mut().for_each(|monomial| monomial.truncate(variable_count));
    ModularBasis::from_table(field, variable_count, order.clone(), &basis).reduced()
}
