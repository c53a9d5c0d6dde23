//! Van Hoeij's recombination of p-adic factors, over the integers or a number field (Mehrabi's thesis, 4.2.2 and
//! 4.3.2).
//!
//! The knapsack's data are coefficients of the logarithmic derivatives `f g'/g` of the p-adic factors `g`. The
//! precision starts low, and rises only while they fail to give the true factors.

use rug::Integer;

use super::knapsack::Knapsack;
use crate::arith::{IntegersMod, PrimeField, Ring};
use crate::lift::{AdicRings, FactorLifting, PrimePowers, logarithmic_derivative};
use crate::poly::dense::{self, degree};
use crate::poly::newton_polygon::envelope;
use crate::runtime::{Job, Result};

/// The coefficients that the first round takes from each end of the logarithmic derivatives. It doubles each round.
const FIRST_COEFFICIENTS: usize = 12;
/// The projections of each coefficient in the first round. It doubles each round.
const FIRST_PROJECTIONS: usize = 3;
/// A column that would give the knapsack fewer bits than this is skipped.
const MIN_COLUMN_BITS: f64 = 24.0;

/// A linear map on p-adic residues that takes small algebraic integers to small integers.
///
/// If all conjugates of an algebraic integer are at most 1 in absolute value, then its residue times `multiplier` is
/// below `2^-bits` of the modulus.
pub struct Projection {
    pub multiplier: Integer,
    pub bits: f64,
}

/// The polynomial to factor. Its coefficients are algebraic integers, with an embedding in the p-adic numbers.
pub trait RecombinationTarget {
    type Factor;
    /// The factor by which the precision grows in a round.
    const PRECISION_GROWTH: f64;

    /// The base-2 logarithms of bounds on the coefficients.
    fn log_bounds(&self) -> Vec<f64>;
    /// Roughly the bits of the modulus at which [`Projection::bits`] reaches `bits`.
    fn modulus_bits(&self, bits: f64) -> f64;
    /// The polynomial modulo `p^precision`. Later calls of the other methods work at this precision.
    fn image(&mut self, adic: &PrimePowers, precision: usize) -> Result<Vec<Integer>>;
    /// Up to `count` projections.
    fn projections(&self, residues: &IntegersMod, count: usize) -> Vec<Projection>;
    /// The true factors with these monic images, which come by ascending degree. `None` if there are none, or if the
    /// precision is too low to show them.
    fn try_factors(
        &mut self,
        residues: &IntegersMod,
        images: impl ExactSizeIterator<Item = Result<Vec<Integer>>>,
    ) -> Result<Option<Vec<Self::Factor>>>;
}

/// The irreducible factors, given the monic irreducible factors modulo `p`.
pub fn factors<T: RecombinationTarget>(
    target: &mut T,
    p: u64,
    modular_factors: Vec<Vec<u64>>,
    job: &Job,
) -> Result<Vec<T::Factor>> {
    let adic = PrimePowers::new(p, job);
    let log_bounds = target.log_bounds();
    let n = degree(&log_bounds);
    // The coefficient of x^j in f g'/g, for any factor g, is below n^2 times the Newton polygon at j + 1.
    let bounds: Vec<f64> =
        envelope(&log_bounds)[1..].iter().map(|log_bound| log_bound + 2.0 * (n as f64 + 1.0).log2() + 1.0).collect();
    let mut lifting = FactorLifting::from_words(modular_factors);
    let mut knapsack = Knapsack::new(lifting.factors.len());
    let (mut count, mut projection_count) = (FIRST_COEFFICIENTS, FIRST_PROJECTIONS);
    let mut bits =
        target.modulus_bits(bounds[0].min(bounds[n - 2]) + MIN_COLUMN_BITS) + 56.0 + 2.5 * lifting.factors.len() as f64;
    loop {
        job.reserve(n as f64 * bits * (8.0 + (lifting.factors.len() as f64).log2()) / 4.0)?;
        let precision = (bits / (p as f64).log2()).ceil() as usize;
        let (residues, f) = (adic.ring(precision), target.image(&adic, precision)?);
        lifting.lift_to(&adic, &|residues| Ok(dense::reduce(residues, &f)), precision)?;
        let mut columns = knapsack_columns(&residues, &f, &lifting.factors, count.min(n / 2))?;
        let projections = target.projections(&residues, projection_count);
        columns.sort_by(|a, b| bounds[a.0].total_cmp(&bounds[b.0]));
        let columns = columns.iter().flat_map(|(j, data)| {
            projections.iter().map(|projection| (projection.bits - bounds[*j], projection, data.as_slice()))
        });
        let mut columns = columns.filter(|(bits, ..)| *bits >= MIN_COLUMN_BITS);
        let mut tried_class_count = 0;
        let classes = loop {
            let classes = knapsack.partition();
            if let Some(mut classes) = classes.clone().filter(|classes| classes.len() != tried_class_count) {
                tried_class_count = classes.len();
                classes.sort_by_key(|class| class.iter().map(|&i| degree(&lifting.factors[i])).sum::<usize>());
                let image =
                    |class: &Vec<usize>| dense::product(&residues, class.iter().map(|&i| lifting.factors[i].clone()));
                // No true factor splits a class, so factors that are found here are irreducible.
                if let Some(found) = target.try_factors(&residues, classes.iter().map(image))? {
                    return Ok(found);
                }
            }
            let Some((bits, projection, data)) = columns.next() else { break classes };
            let data: Vec<Integer> = data.iter().map(|c| residues.mul(c, &projection.multiplier)).collect();
            knapsack.feed(&data, &residues.modulus, bits as u32, job)?;
        };
        if let Some(classes) = classes.filter(|classes| 2 * classes.len() <= lifting.factors.len()) {
            (lifting, knapsack) = (lifting.merged(&adic, &classes)?, Knapsack::new(classes.len()));
        }
        count = 2 * count.min(n);
        projection_count = projection_count.saturating_mul(2);
        bits *= T::PRECISION_GROWTH;
    }
}

/// For the `count` highest and lowest exponents `j`: `j`, and the coefficient of `x^j` in `f g'/g` for each p-adic
/// factor `g`.
fn knapsack_columns(
    residues: &IntegersMod,
    f: &[Integer],
    factors: &[Vec<Integer>],
    count: usize,
) -> Result<Vec<(usize, Vec<Integer>)>> {
    let n = degree(f);
    let (top, bottom) = (dense::high(f, n.saturating_sub(count)), dense::low(f, count));
    let [top, bottom] = [top, bottom].map(|end| end.iter().map(|c| residues.reduce(c)).collect::<Vec<_>>());
    let mut columns: Vec<(usize, Vec<Integer>)> =
        (0..count).flat_map(|k| [(n - 2 - k, Vec::new()), (k, Vec::new())]).collect();
    for factor in factors {
        residues.job().check()?;
        let high = logarithmic_derivative(residues, &top, factor, count + 1);
        let product = dense::mul(residues, &bottom, &dense::derivative(residues, dense::low(factor, count + 1)));
        let low = dense::series_quotient(residues, &product, factor, &residues.inv(&factor[0])?, count);
        for (k, pair) in columns.chunks_mut(2).enumerate() {
            pair[0].1.push(high[k + 1].clone());
            pair[1].1.push(low.get(k).cloned().unwrap_or_default());
        }
    }
    Ok(columns)
}
