//! Squarefree decomposition over a finite field, in every characteristic.

use super::{Poly, add_multiple, degree, derivative, div, gcd, monic, mul, pow, sub, valuation, variable};
use crate::arith::{Field, FiniteField};
use crate::runtime::Result;

/// Whether `a`, which is not zero, has only simple roots.
pub fn is_squarefree<F: Field>(field: &F, a: &[F::Elem]) -> Result<bool> {
    Ok(gcd(field, a, &derivative(field, a))?.len() == 1)
}

/// Monic, squarefree, coprime polynomials of positive degree, each with its multiplicity in `a`, ascending.
pub fn squarefree_decomposition<F: FiniteField>(field: &F, a: &[F::Elem]) -> Result<Vec<(Poly<F>, usize)>> {
    let zero_order = valuation(field, a).unwrap_or(0);
    let mut parts = decompose(field, &monic(field, a[zero_order..].to_vec())?)?;
    match parts.iter_mut().find(|(_, order)| *order == zero_order) {
        Some((part, _)) => part.insert(0, field.zero()),
        None if zero_order > 0 => parts.push((variable(field), zero_order)),
        None => {}
    }
    parts.sort_by_key(|&(_, order)| order);
    Ok(parts)
}

/// Yun's algorithm sees multiplicities modulo `p`. What it leaves is a `p`-th power, which gives the higher digits.
fn decompose<F: FiniteField>(field: &F, a: &[F::Elem]) -> Result<Vec<(Poly<F>, usize)>> {
    let mut parts = yun(field, a)?;
    let seen: usize = parts.iter().map(|(part, order)| degree(part) * order).sum();
    let Some(p) = field.characteristic().to_usize().filter(|_| seen < degree(a)) else { return Ok(parts) };
    let mut product = vec![field.one()];
    for (part, order) in &parts {
        product = mul(field, &product, &pow(field, part, *order)?);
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

fn yun<F: FiniteField>(field: &F, a: &[F::Elem]) -> Result<Vec<(Poly<F>, usize)>> {
    if a.len() <= 1 {
        return Ok(Vec::new());
    }
    let slope = derivative(field, a);
    let repeated = gcd(field, a, &slope)?;
    if repeated.len() == 1 {
        return Ok(vec![(a.to_vec(), 1)]);
    }
    // At a root of `roots`, `residues / roots'` is the multiplicity less `order`.
    let (mut roots, mut residues) = (div(field, a, &repeated)?, div(field, &slope, &repeated)?);
    let (mut parts, mut order, mut left) = (Vec::new(), 0, degree(a));
    while roots.len() > 1 {
        let slope = derivative(field, &roots);
        let mean = left / degree(&roots);
        let mut if_equal = residues.clone();
        add_multiple(field, &mut if_equal, &field.signed(order as i64 - mean as i64), 0, &slope);
        if if_equal.is_empty() && field.characteristic() > mean {
            parts.push((roots, mean));
            break;
        }
        (residues, order) = (sub(field, &residues, &slope), order + 1);
        let part = gcd(field, &roots, &residues)?;
        if part.len() > 1 {
            (roots, residues) = (div(field, &roots, &part)?, div(field, &residues, &part)?);
            left -= degree(&part) * order;
            parts.push((part, order));
        }
    }
    Ok(parts)
}
