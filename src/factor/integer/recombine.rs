//! From factors modulo a prime to factors over the integers, at as low a precision as will do.

use rug::Integer;

use super::divide_exactly;
use super::knapsack::Knapsack;
use crate::arith::{Integers, PrimeField, Residues, Ring, make_primitive};
use crate::error::Result;
use crate::lift::{Adic, FactorLifting, PrimePowers, logarithmic_derivative};
use crate::poly::dense::{self, degree};
use crate::poly::newton_polygon::envelope;
use crate::roots::log2;

/// Coefficients taken from each end of the logarithmic derivatives at first. The number doubles with the precision.
const FIRST_COEFFICIENTS: usize = 12;
/// A coefficient with fewer bits to give is not worth a column.
const LEAST_BITS: f64 = 24.0;

/// The irreducible factors of `f`, given its monic irreducible factors modulo `p`.
pub fn factors(ring: &Integers, f: &[Integer], p: u64, modular: Vec<Vec<u64>>) -> Result<Vec<Vec<Integer>>> {
    let (adic, n) = (PrimePowers::new(p, ring.job()), degree(f));
    // The coefficient of x^j in f g'/g, for any factor g, is below n^2 times the Newton polygon at j + 1.
    let bounds: Vec<f64> = envelope(&f.iter().map(log2).collect::<Vec<_>>())[1..]
        .iter()
        .map(|size| size + 2.0 * (n as f64 + 1.0).log2() + 1.0)
        .collect();
    let mut lifting =
        FactorLifting::new(modular.into_iter().map(|factor| factor.into_iter().map(Integer::from).collect()).collect());
    let mut knapsack = Knapsack::new(lifting.factors.len());
    let (mut count, mut bits) =
        (FIRST_COEFFICIENTS, bounds[0].min(bounds[n - 2]) + 80.0 + 2.5 * lifting.factors.len() as f64);
    loop {
        ring.job().reserve(n as f64 * bits * (8.0 + (lifting.factors.len() as f64).log2()) / 4.0)?;
        let precision = (bits / (p as f64).log2()).ceil() as usize;
        lifting.lift_to(&adic, &|residues| Ok(dense::reduce(residues, f)), precision)?;
        let residues = adic.ring(precision);
        let mut columns = columns(&residues, f, &lifting.factors, count.min(n / 2))?;
        columns.sort_by(|a, b| bounds[a.0].total_cmp(&bounds[b.0]));
        let (mut columns, mut tried) = (columns.into_iter(), 0);
        let classes = loop {
            let classes = knapsack.partition();
            if let Some(classes) = classes.as_ref().filter(|classes| classes.len() != tried) {
                tried = classes.len();
                if let Some(found) = try_classes(ring, &residues, f, &lifting.factors, classes)? {
                    return Ok(found);
                }
            }
            let usable = columns
                .next()
                .map(|(j, data)| (log2(&residues.modulus) - bounds[j], data))
                .filter(|(bits, _)| *bits >= LEAST_BITS);
            let Some((bits, data)) = usable else { break classes };
            knapsack.feed(&data, &residues.modulus, bits as u32, ring.job())?;
        };
        if let Some(classes) = classes.filter(|classes| 2 * classes.len() <= lifting.factors.len()) {
            (lifting, knapsack) = (lifting.merged(&adic, &classes)?, Knapsack::new(classes.len()));
        }
        (count, bits) = (2 * count.min(n), 2.0 * bits);
    }
}

/// For `count` powers of `x` at each end: the power, and its coefficient in `f g'/g` for each modular factor `g`.
fn columns(
    residues: &Residues,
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

/// The factors, if each class but the one of highest degree gives one. They are irreducible, as no true factor splits a class.
fn try_classes(
    ring: &Integers,
    residues: &Residues,
    f: &[Integer],
    modular: &[Vec<Integer>],
    classes: &[Vec<usize>],
) -> Result<Option<Vec<Vec<Integer>>>> {
    let mut classes: Vec<&Vec<usize>> = classes.iter().collect();
    classes.sort_by_key(|class| class.iter().map(|&i| degree(&modular[i])).sum::<usize>());
    let mut found = Vec::new();
    for class in &classes[..classes.len() - 1] {
        let monic = dense::product(residues, class.iter().map(|&i| modular[i].clone()))?;
        let least = |c: &Integer| Integer::from(c * &f[degree(f)]).div_rem_round(residues.modulus.clone()).1;
        let mut candidate = [monic.iter().map(least).collect::<Vec<_>>()];
        make_primitive(&mut candidate);
        if !f[0].is_divisible(&candidate[0][0])
            || crate::arith::max_bits(&candidate[0]) + 8 > residues.modulus.significant_bits()
        {
            return Ok(None);
        }
        found.extend(candidate);
    }
    let mut rest = f.to_vec();
    for factor in found.iter().rev() {
        let Some(quotient) = divide_exactly(ring, &rest, factor)? else { return Ok(None) };
        rest = quotient;
    }
    found.push(rest);
    Ok(Some(found))
}
