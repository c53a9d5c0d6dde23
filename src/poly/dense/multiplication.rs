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
    let longest_left = left.iter().map(|entry| entry.len()).max().unwrap_or(0);
    let right = RightFactor::new(ring, right, inner, longest_left, len)?;
    let mut product = Vec::new();
    for row in left.chunks(inner) {
        product.extend(right.times_row(ring, row)?);
    }
    Ok(product)
}

/// The right factor of a [`matrix_product`], prepared for many rows.
pub struct RightFactor<'a, R: Ring> {
    entries: &'a [&'a [R::Elem]],
    columns: usize,
    /// The most coefficients in an entry of the result.
    len: usize,
    /// Absent if the products are too short for transforms.
    transforms: Option<(TransformSize, Vec<R::Spectrum>)>,
}

fn transform_all<R: Ring>(ring: &R, entries: &[&[R::Elem]], size: TransformSize) -> Result<Vec<R::Spectrum>> {
    let transform = |a| ring.job().check().map(|()| ring.transform(&wrap_around(ring, a, size.len), size));
    entries.iter().copied().map(transform).collect()
}

impl<'a, R: Ring> RightFactor<'a, R> {
    /// For rows whose entries have at most `longest_left` coefficients.
    pub fn new(ring: &R, entries: &'a [&'a [R::Elem]], inner: usize, longest_left: usize, len: usize) -> Result<Self> {
        let longest = entries.iter().map(|entry| entry.len()).max().unwrap_or(0);
        let len = len.min((longest + longest_left).saturating_sub(1));
        let size = (2 * longest.min(longest_left) >= ring.transform_cutoff()).then(|| TransformSize::new(len, inner));
        let transforms =
            size.map(|size| transform_all(ring, entries, size).map(|spectra| (size, spectra))).transpose()?;
        Ok(Self { entries, columns: entries.len() / inner, len, transforms })
    }

    pub fn times_row(&self, ring: &R, row: &[&[R::Elem]]) -> Result<Vec<Poly<R>>> {
        let Some((size, right)) = &self.transforms else {
            let entry = |j: usize| {
                ring.job().check()?;
                let terms = row.iter().enumerate().map(|(k, a)| mul(ring, a, self.entries[k * self.columns + j]));
                Ok(terms.reduce(|sum, term| add(ring, &sum, &term)).unwrap_or_default())
            };
            return (0..self.columns).map(entry).collect();
        };
        // Zero entries are common, as in the Jacobian matrix of a triangular set.
        let (places, nonzero): (Vec<usize>, Vec<_>) =
            row.iter().copied().enumerate().filter(|(_, a)| !a.is_empty()).unzip();
        let left = transform_all(ring, &nonzero, *size)?;
        let entry = |j: usize| {
            ring.job().check()?;
            let pairs: Vec<_> = left.iter().zip(&places).map(|(a, k)| (a, &right[k * self.columns + j])).collect();
            Ok(if pairs.is_empty() { Vec::new() } else { trimmed(ring, ring.convolve(&pairs, *size, 0..self.len)) })
        };
        (0..self.columns).map(entry).collect()
    }
}
