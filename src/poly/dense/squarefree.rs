//! Squarefree decomposition over a finite field, by Yun's algorithm and `p`-th roots, so in every characteristic.

use super::{Poly, add_multiple, degree, derivative, div, gcd, monic, mul, pow, sub, valuation, variable};
use crate::arith::{Field, FiniteField};
use crate::runtime::Result;

/// Whether `a`, which is not zero, has only simple roots.
pub fn is_squarefree<F: Field>(field: &F, a: &[F::Elem]) -> Result<bool> {
    Ok(gcd(field, a, &derivative(field, a))?.len() == 1)
}

/// Monic, squarefree, coprime polynomials of positive degree, each with its multiplicity in `a`, ascending.
pub fn squarefree_decomposition<F: FiniteField>(field: &F, a: &[F::Elem]) -> Result<Vec<(Poly<F>, usize)>> {
    let zero_multiplicity = valuation(field, a).unwrap_or(0);
    let mut parts = decompose(field, &monic(field, a[zero_multiplicity..].to_vec())?)?;
    match parts.iter_mut().find(|(_, multiplicity)| *multiplicity == zero_multiplicity) {
        Some((part, _)) => part.insert(0, field.zero()),
        None if zero_multiplicity > 0 => parts.push((variable(field), zero_multiplicity)),
        None => {}
    }
    parts.sort_by_key(|&(_, multiplicity)| multiplicity);
    Ok(parts)
}

/// Yun's algorithm finds each multiplicity modulo `p`, its last digit in base `p`. The cofactor is a `p`-th power, and
/// the decomposition of its root gives the higher digits.
fn decompose<F: FiniteField>(field: &F, a: &[F::Elem]) -> Result<Vec<(Poly<F>, usize)>> {
    let mut parts = yun(field, a)?;
    let degree_found: usize = parts.iter().map(|(part, multiplicity)| degree(part) * multiplicity).sum();
    let Some(p) = field.characteristic().to_usize().filter(|_| degree_found < degree(a)) else { return Ok(parts) };
    let mut product = vec![field.one()];
    for (part, multiplicity) in &parts {
        product = mul(field, &product, &pow(field, part, *multiplicity)?);
    }
    let root =
        div(field, a, &product)?.into_iter().step_by(p).map(|c| field.pth_root(c)).collect::<Result<Poly<F>>>()?;
    let mut merged = Vec::new();
    for (mut upper, digits) in decompose(field, &root)? {
        for (lower, digit) in &mut parts {
            let common = gcd(field, &upper, lower)?;
            (upper, *lower) = (div(field, &upper, &common)?, div(field, lower, &common)?);
            merged.push((common, digits * p + *digit));
        }
        merged.push((upper, digits * p));
    }
    merged.append(&mut parts);
    merged.retain(|(part, _)| part.len() > 1);
    Ok(merged)
}

/// Yun's algorithm. In characteristic `p`, it groups the roots by their multiplicities modulo `p`, and omits those that
/// are 0.
fn yun<F: FiniteField>(field: &F, a: &[F::Elem]) -> Result<Vec<(Poly<F>, usize)>> {
    if a.len() <= 1 {
        return Ok(Vec::new());
    }
    let a_derivative = derivative(field, a);
    let repeated = gcd(field, a, &a_derivative)?;
    if repeated.len() == 1 {
        return Ok(vec![(a.to_vec(), 1)]);
    }
    // At a root of `radical`, `residues / radical'` is that root's multiplicity minus `multiplicity`.
    let (mut radical, mut residues) = (div(field, a, &repeated)?, div(field, &a_derivative, &repeated)?);
    let mut parts = Vec::new();
    let mut multiplicity = 0;
    let mut degree_left = degree(a);
    while radical.len() > 1 {
        let radical_derivative = derivative(field, &radical);
        // If all remaining roots have the mean multiplicity, skip the gcds up to it.
        let mean = degree_left / degree(&radical);
        let mut deviation = residues.clone();
        add_multiple(field, &mut deviation, &field.signed(multiplicity as i64 - mean as i64), 0, &radical_derivative);
        if deviation.is_empty() && field.characteristic() > mean {
            parts.push((radical, mean));
            break;
        }
        (residues, multiplicity) = (sub(field, &residues, &radical_derivative), multiplicity + 1);
        let part = gcd(field, &radical, &residues)?;
        if part.len() > 1 {
            (radical, residues) = (div(field, &radical, &part)?, div(field, &residues, &part)?);
            degree_left -= degree(&part) * multiplicity;
            parts.push((part, multiplicity));
        }
    }
    Ok(parts)
}
