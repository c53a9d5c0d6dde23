//! From factors modulo a prime to factors over the integers or a number field, at as low a precision as will do.

use rug::Integer;

use super::knapsack::Knapsack;
use crate::arith::{IntegersMod, PrimeField, Ring};
use crate::lift::{AdicRings, FactorLifting, PrimePowers, logarithmic_derivative};
use crate::poly::dense::{self, degree};
use crate::poly::newton_polygon::envelope;
use crate::runtime::{Job, Result};

/// Coefficients taken from each end of the logarithmic derivatives at first, and views of each. Both double with each round.
const FIRST_COEFFICIENTS: usize = 12;
const FIRST_VIEWS: usize = 3;
/// A coefficient with fewer bits to give is not worth a column.
const LEAST_BITS: f64 = 24.0;

/// The residue of an algebraic integer of size 1, times `multiplier`, is below `2^-bits` of the modulus.
pub struct View {
    pub multiplier: Integer,
    pub bits: f64,
}

/// A polynomial whose coefficients are algebraic integers, with an embedding in the p-adic numbers.
pub trait Subject {
    type Factor;
    /// By how much the precision grows in a round.
    const GROWTH: f64;

    /// The base-2 logarithms of bounds on the coefficients.
    fn sizes(&self) -> Vec<f64>;
    /// Roughly the modulus at which views have this many bits.
    fn modulus_bits(&self, bits: f64) -> f64;
    /// The polynomial at a precision, to which the other methods then refer.
    fn image(&mut self, adic: &PrimePowers, precision: usize) -> Result<Vec<Integer>>;
    fn views(&self, residues: &IntegersMod, count: usize) -> Vec<View>;
    /// True factors with these monic images, which come by ascending degree, if there are such.
    fn try_factors(
        &mut self,
        residues: &IntegersMod,
        images: impl ExactSizeIterator<Item = Result<Vec<Integer>>>,
    ) -> Result<Option<Vec<Self::Factor>>>;
}

/// The irreducible factors, given the monic irreducible factors modulo `p`.
pub fn factors<S: Subject>(subject: &mut S, p: u64, modular: Vec<Vec<u64>>, job: &Job) -> Result<Vec<S::Factor>> {
    let (adic, sizes) = (PrimePowers::new(p, job), subject.sizes());
    let n = degree(&sizes);
    // The coefficient of x^j in f g'/g, for any factor g, is below n^2 times the Newton polygon at j + 1.
    let bounds: Vec<f64> =
        envelope(&sizes)[1..].iter().map(|size| size + 2.0 * (n as f64 + 1.0).log2() + 1.0).collect();
    let mut lifting =
        FactorLifting::new(modular.into_iter().map(|factor| factor.into_iter().map(Integer::from).collect()).collect());
    let mut knapsack = Knapsack::new(lifting.factors.len());
    let (mut count, mut view_count) = (FIRST_COEFFICIENTS, FIRST_VIEWS);
    let mut bits =
        subject.modulus_bits(bounds[0].min(bounds[n - 2]) + LEAST_BITS) + 56.0 + 2.5 * lifting.factors.len() as f64;
    loop {
        job.reserve(n as f64 * bits * (8.0 + (lifting.factors.len() as f64).log2()) / 4.0)?;
        let precision = (bits / (p as f64).log2()).ceil() as usize;
        let (residues, f) = (adic.ring(precision), subject.image(&adic, precision)?);
        lifting.lift_to(&adic, &|residues| Ok(dense::reduce(residues, &f)), precision)?;
        let (mut columns, views) =
            (columns(&residues, &f, &lifting.factors, count.min(n / 2))?, subject.views(&residues, view_count));
        columns.sort_by(|a, b| bounds[a.0].total_cmp(&bounds[b.0]));
        let columns = columns
            .iter()
            .flat_map(|(j, data)| views.iter().map(|view| (view.bits - bounds[*j], view, data.as_slice())));
        let (mut columns, mut tried) = (columns.filter(|(bits, ..)| *bits >= LEAST_BITS), 0);
        let classes = loop {
            let classes = knapsack.partition();
            if let Some(mut classes) = classes.clone().filter(|classes| classes.len() != tried) {
                tried = classes.len();
                classes.sort_by_key(|class| class.iter().map(|&i| degree(&lifting.factors[i])).sum::<usize>());
                let image =
                    |class: &Vec<usize>| dense::product(&residues, class.iter().map(|&i| lifting.factors[i].clone()));
                // They are irreducible, as no true factor splits a class.
                if let Some(found) = subject.try_factors(&residues, classes.iter().map(image))? {
                    return Ok(found);
                }
            }
            let Some((bits, view, data)) = columns.next() else { break classes };
            let data: Vec<Integer> = data.iter().map(|c| residues.mul(c, &view.multiplier)).collect();
            knapsack.feed(&data, &residues.modulus, bits as u32, job)?;
        };
        if let Some(classes) = classes.filter(|classes| 2 * classes.len() <= lifting.factors.len()) {
            (lifting, knapsack) = (lifting.merged(&adic, &classes)?, Knapsack::new(classes.len()));
        }
        (count, view_count, bits) = (2 * count.min(n), view_count.saturating_mul(2), S::GROWTH * bits);
    }
}

/// For `count` powers of `x` at each end: the power, and its coefficient in `f g'/g` for each modular factor `g`.
fn columns(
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
        let inverse = dense::series_inverse(residues, factor, &residues.inv(&factor[0])?, count);
        let ratio = dense::mul(residues, &dense::derivative(residues, dense::low(factor, count + 1)), &inverse);
        let low = dense::mul(residues, &bottom, dense::low(&ratio, count));
        for (k, pair) in columns.chunks_mut(2).enumerate() {
            pair[0].1.push(high[k + 1].clone());
            pair[1].1.push(low.get(k).cloned().unwrap_or_default());
        }
    }
    Ok(columns)
}
