//! Factoring in two variables by lifting and recombination (Bostan, Lecerf, Salvy, Schost and Wiebelt). The input is
//! squarefree and has no univariate factor.
//!
//! A *fibre* is the univariate polynomial that a value of `x` gives. It is *good* if it is squarefree and of full
//! degree. This file chooses one over a prime field, and extends a field that has none.

mod rational;
pub mod recombine;

pub use rational::{fibre_centres, lift_fibre, rational_factors};
use rug::Integer;

use super::finite::{
    DistinctDegreeParts, distinct_degree, equal_degree_factors, factor_count, possible_degrees, random_irreducible,
};
use crate::arith::{Field, PrimeField, Random, Ring};
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::common_factor::monic;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

/// The most values that are tried for each variable. The search ends at a good fibre whose degree pattern rules out no
/// further degree.
const POINTS_TRIED: usize = 12;

/// The monic irreducible factors over a prime field, of an `f` that is separable in at least one variable.
pub fn finite_factors<F: PrimeField>(field: &F, f: &[Poly<F>], random: &mut Random) -> Result<Vec<Bivariate<F>>> {
    if let Some(factors) = from_good_fibre(field, f, random)? {
        return Ok(factors);
    }
    // The discriminant has fewer roots than this, so most points of a larger field are good.
    let min_order = 4 * f.len() * (bivariate::x_degree(f) + 1);
    let extension_degree =
        (1u32..).find(|&k| rug::ops::Pow::pow(field.order(), k) > min_order).unwrap_or(1).max(2) as usize;
    loop {
        let extension = QuotientRing::new(field, random_irreducible(field, extension_degree, random)?);
        let embedded: Vec<Vec<Poly<F>>> =
            f.iter().map(|row| row.iter().map(|c| extension.embed(c.clone())).collect()).collect();
        if let Some(factors) = from_good_fibre(&extension, &embedded, random)? {
            return descend(&extension, factors);
        }
    }
}

/// The factors over the prime field, from those over an extension: the product of each Frobenius orbit.
fn descend<F: Field>(extension: &QuotientRing<F>, mut factors: Vec<Vec<Vec<Poly<F>>>>) -> Result<Vec<Bivariate<F>>> {
    let (field, mut products) = (extension.base, Vec::new());
    while let Some(mut conjugate) = factors.pop() {
        let mut product = conjugate.clone();
        loop {
            for c in conjugate.iter_mut().flatten() {
                *c = extension.pow(c, &field.order())?;
            }
            let Some(index) = factors.iter().position(|other| *other == conjugate) else { break };
            product = bivariate::mul(extension, &product, &factors.swap_remove(index));
        }
        let constant = |c: &Poly<F>| c.first().cloned().unwrap_or_else(|| field.zero());
        products.push(product.iter().map(|row| row.iter().map(constant).collect()).collect());
    }
    Ok(products)
}

/// The monic irreducible factors, lifted from the good fibre with the fewest factors. `None` if no fibre that was tried
/// is good.
fn from_good_fibre<F: Field>(field: &F, f: &[Poly<F>], random: &mut Random) -> Result<Option<Vec<Bivariate<F>>>> {
    let orientations = [f.to_vec(), bivariate::transpose(field, f)];
    let mut best: Option<(usize, F::Elem, DistinctDegreeParts<F>)> = None;
    for (orientation, oriented) in orientations.iter().enumerate() {
        let (mut possible, mut seen) = (Integer::from(-1), Vec::new());
        for attempt in 0..POINTS_TRIED {
            let x = if attempt == 0 { field.zero() } else { field.random(random) };
            let fibre = dense::trimmed(field, oriented.iter().map(|row| dense::evaluate(field, row, &x)).collect());
            let is_candidate = !seen.contains(&x) && fibre.len() == oriented.len();
            if !is_candidate || !dense::is_squarefree(field, &fibre)? {
                continue;
            }
            let parts = distinct_degree(field, &dense::monic(field, fibre)?)?;
            let before = possible.clone();
            possible &= possible_degrees(&parts);
            if possible.count_ones() == Some(2) {
                return Ok(Some(vec![monic(field, f.to_vec())?]));
            }
            seen.push(x.clone());
            best = best.into_iter().chain([(orientation, x, parts)]).min_by_key(|(_, _, parts)| factor_count(parts));
            if possible == before {
                break;
            }
        }
    }
    let Some((orientation, centre, parts)) = best else { return Ok(None) };
    let found = recombine::factors(
        field,
        &orientations[orientation],
        &centre,
        equal_degree_factors(field, parts, random)?,
        random,
    )?;
    let restore = |(g, _): (Bivariate<F>, _)| {
        if orientation == 0 { Ok(g) } else { monic(field, bivariate::transpose(field, &g)) }
    };
    found.into_iter().map(restore).collect::<Result<_>>().map(Some)
}
