//! Products of polynomials and of polynomial matrices: schoolbook below the ring's cutoff, and by its transforms above.

use std::borrow::Cow;

use super::{Poly, add, high, trimmed};
use crate::arith::{Ring, TransformSize};
use crate::runtime::Result;

/// The product. The factors may have leading zeros.
pub fn mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Poly<R> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Vec::new();
    } else if short.len() < 4 || short.len() < ring.transform_cutoff() {
        return trimmed(ring, ring.mul_classical(short, long));
    }
    let len = a.len() + b.len() - 1;
    let mut size = TransformSize::new(len, 1);
    // If the product is just longer than a power of two, its top coefficients wrap around. Computing them separately is
    // cheaper than doubling the transform.
    let excess = len.saturating_sub(size.len / 2);
    let wraps = size.len > 32 && excess <= size.len / 16 && long.len() <= size.len / 2;
    if wraps {
        size.len /= 2;
    }
    let first = ring.transform(a, size);
    let second = (!std::ptr::eq(a, b)).then(|| ring.transform(b, size));
    let mut product = ring.convolve(&[(&first, second.as_ref().unwrap_or(&first))], size, 0..len.min(size.len));
    if wraps {
        let mut top = mul(ring, high(a, a.len() - excess), high(b, b.len() - excess));
        top.resize(2 * excess - 1, ring.zero());
        product.iter_mut().zip(&top[excess - 1..]).for_each(|(c, wrapped)| *c = ring.sub(c, wrapped));
        product.extend(top.drain(excess - 1..));
    }
    trimmed(ring, product)
}

pub fn pow<R: Ring>(ring: &R, a: &[R::Elem], exponent: usize) -> Result<Poly<R>> {
    let Some(top) = exponent.checked_ilog2() else { return Ok(vec![ring.one()]) };
    let mut power = a.to_vec();
    for bit in (0..top).rev() {
        ring.job().check()?;
        power = mul(ring, &power, &power);
        if exponent >> bit & 1 == 1 {
            power = mul(ring, &power, a);
        }
    }
    Ok(power)
}

/// `a` modulo `x^len - 1`, possibly with leading zeros.
pub fn wrap_around<'a, R: Ring>(ring: &R, a: &'a [R::Elem], len: usize) -> Cow<'a, [R::Elem]> {
    if a.len() <= len {
        return a.into();
    }
    let mut folded = a[..len].to_vec();
    for chunk in a[len..].chunks(len) {
        folded.iter_mut().zip(chunk).for_each(|(x, y)| *x = ring.add(x, y));
    }
    folded.into()
}

/// The product of two matrices stored by rows, where `right` has `inner` rows. Each entry is
/// transformed once. No entry of the result may have more than `len` coefficients, though single
/// products may, if their high terms cancel.
pub fn matrix_product<R: Ring>(
    ring: &R,
    left: &[&[R::Elem]],
    right: &[&[R::Elem]],
    inner: usize,
    len: usize,
) -> Result<Vec<Poly<R>>> {
    let columns = right.len() / inner;
    let longest = |entries: &[&[R::Elem]]| entries.iter().map(|entry| entry.len()).max().unwrap_or(0);
    let (short, long) = (longest(left).min(longest(right)), longest(left).max(longest(right)));
    let mut product = Vec::with_capacity(left.len() / inner * columns);
    if 2 * short < ring.transform_cutoff() {
        for (row, j) in left.chunks(inner).flat_map(|row| (0..columns).map(move |j| (row, j))) {
            ring.job().check()?;
            let terms = row.iter().enumerate().map(|(k, a)| mul(ring, a, right[k * columns + j]));
            product.push(terms.reduce(|sum, term| add(ring, &sum, &term)).unwrap_or_default());
        }
        return Ok(product);
    }
    let len = len.min(short + long - 1);
    let size = TransformSize::new(len, inner);
    let transform_all = |entries: &[&[R::Elem]]| -> Result<Vec<R::Spectrum>> {
        let transform = |a| ring.job().check().map(|()| ring.transform(&wrap_around(ring, a, size.len), size));
        entries.iter().copied().map(transform).collect()
    };
    let right = transform_all(right)?;
    for row in left.chunks(inner) {
        let row = transform_all(row)?;
        for j in 0..columns {
            ring.job().check()?;
            let pairs: Vec<_> = row.iter().zip(right[j..].iter().step_by(columns)).collect();
            product.push(trimmed(ring, ring.convolve(&pairs, size, 0..len)));
        }
    }
    Ok(product)
}
