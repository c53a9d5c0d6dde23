//! Division with remainder by a polynomial whose leading coefficient is a unit.

use std::sync::OnceLock;

use super::multiplication::fold;
use super::{Poly, degree, high, low, matrix_product, mul, sub, trimmed, valuation};
use crate::arith::{Ring, TransformSize};
use crate::runtime::cutoffs::{NEWTON_DIVISION_LENGTH, TRANSFORM_LENGTH};
use crate::runtime::{Error, Result, interrupt};

pub fn div_rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<(Poly<R>, Poly<R>)> {
    let inverse = lead_inverse(ring, b)?;
    let quotient_len = (a.len() + 1).saturating_sub(b.len());
    if !newton_pays(ring, quotient_len, b.len()) {
        ring.job().check()?;
        return Ok(classical(ring, a, b, &inverse));
    }
    let quotient = div(ring, a, b)?;
    let size = TransformSize::new(degree(b), 1);
    let remainder = remainder(ring, a, &quotient, &ring.transform(&fold(ring, b, size.len), size), degree(b));
    Ok((quotient, remainder))
}

pub fn rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Poly<R>> {
    if a.len() < b.len() { Ok(a.to_vec()) } else { Ok(div_rem(ring, a, b)?.1) }
}

/// The quotient alone, which depends only on the top coefficients.
pub fn div<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Poly<R>> {
    let len = (a.len() + 1).saturating_sub(b.len());
    if !newton_pays(ring, len, b.len()) {
        let unused = b.len().saturating_sub(len.max(1));
        return Ok(classical(ring, high(a, unused), high(b, unused), &lead_inverse(ring, b)?).0);
    }
    ring.job().check()?;
    let reciprocal = reciprocal(ring, b, &lead_inverse(ring, b)?, len);
    Ok(high(&mul(ring, high(a, degree(b)), &reciprocal), len - 1).to_vec())
}

/// The quotient of each of `dividends` by `b`, from one reciprocal.
pub fn div_all<R: Ring>(ring: &R, dividends: &[Poly<R>], b: &[R::Elem]) -> Result<Vec<Poly<R>>> {
    let tops: Vec<_> = dividends.iter().map(|a| high(a, degree(b))).collect();
    let len = tops.iter().map(|top| top.len()).max().unwrap_or(0).max(1);
    let reciprocal = reciprocal(ring, b, &lead_inverse(ring, b)?, len);
    let products = matrix_product(ring, &tops, &[&reciprocal], 1, 2 * len - 1)?;
    Ok(products.iter().map(|product| high(product, len - 1).to_vec()).collect())
}

fn newton_pays<R: Ring>(ring: &R, quotient_len: usize, divisor_len: usize) -> bool {
    let short = quotient_len.min(divisor_len);
    short >= 4 && short * TRANSFORM_LENGTH >= NEWTON_DIVISION_LENGTH * ring.transform_cutoff()
}

fn lead_inverse<R: Ring>(ring: &R, b: &[R::Elem]) -> Result<R::Elem> {
    match b.last() {
        Some(lead) if *lead == ring.one() => Ok(ring.one()),
        Some(lead) => ring.inv(lead),
        None => Err(Error::internal("division by the zero polynomial")),
    }
}

fn classical<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], inverse: &R::Elem) -> (Poly<R>, Poly<R>) {
    let (n, is_monic) = (degree(b), *inverse == ring.one());
    interrupt::poll(20 * a.len());
    let mut rest = a.to_vec();
    for top in (n..a.len()).rev() {
        if !ring.is_zero(&rest[top]) {
            if !is_monic {
                rest[top] = ring.mul(&rest[top], inverse);
            }
            let c = ring.neg(&rest[top]);
            ring.add_scaled(&mut rest[top - n..top], &c, b);
        }
    }
    let quotient = rest.split_off(n.min(a.len()));
    (quotient, trimmed(ring, rest))
}

/// `a - quotient * b`, which is known to have at most `n` coefficients, from a cyclic product.
fn remainder<R: Ring>(ring: &R, a: &[R::Elem], quotient: &[R::Elem], b: &R::Spectrum, n: usize) -> Poly<R> {
    let size = TransformSize::new(n, 1);
    let product = ring.convolve(&[(&ring.transform(&fold(ring, quotient, size.len), size), b)], size, 0..n);
    sub(ring, low(&fold(ring, a, size.len), n), &product)
}

/// All `len` first terms of the power series `1 / a`, by Newton's iteration from the constant term `start`.
pub fn series_inverse<R: Ring>(ring: &R, a: &[R::Elem], start: &R::Elem, len: usize) -> Poly<R> {
    if len <= 1 {
        return vec![start.clone(); len];
    }
    let (known, a) = (len.div_ceil(2), low(a, len));
    let mut inverse = series_inverse(ring, a, start, known);
    let correction = if known < ring.transform_cutoff() {
        mul(ring, low(high(&mul(ring, a, &inverse), known), len - known), &inverse)
    } else {
        // Wrapping around spoils only the terms below `known`, which are those of 1.
        let size = TransformSize::new(len, 1);
        let spectrum = ring.transform(&inverse, size);
        let error = ring.convolve(&[(&ring.transform(a, size), &spectrum)], size, known..len);
        ring.convolve(&[(&ring.transform(&error, size), &spectrum)], size, 0..len - known)
    };
    inverse.extend(low(&correction, len - known).iter().map(|c| ring.neg(c)));
    inverse.resize(len, ring.zero());
    inverse
}

/// The quotient of `x^(deg b + len - 1)` by `b`, which has `len` coefficients.
fn reciprocal<R: Ring>(ring: &R, b: &[R::Elem], lead_inverse: &R::Elem, len: usize) -> Poly<R> {
    let reversed: Poly<R> = b.iter().rev().take(len).cloned().collect();
    let mut reciprocal = series_inverse(ring, &reversed, lead_inverse, len);
    reciprocal.reverse();
    reciprocal
}

/// A monic polynomial of positive degree, prepared for many remainders.
pub struct Divisor<R: Ring> {
    poly: Poly<R>,
    /// Whether it is a power of the variable, so that a remainder is a truncation.
    is_monomial: bool,
    /// The reciprocal, its spectrum and the polynomial's, made on first use.
    prepared: OnceLock<(Poly<R>, [R::Spectrum; 2])>,
}

impl<R: Ring> Divisor<R> {
    pub fn new(ring: &R, poly: Poly<R>) -> Self {
        Self { is_monomial: valuation(ring, &poly) == Some(degree(&poly)), poly, prepared: OnceLock::new() }
    }

    pub fn poly(&self) -> &[R::Elem] {
        &self.poly
    }

    pub fn rem(&self, ring: &R, mut a: Poly<R>) -> Poly<R> {
        let n = degree(&self.poly);
        if self.is_monomial {
            a.truncate(n);
            ring.trim(&mut a);
        }
        while a.len() > n {
            if (a.len() - n).min(n) < 4 || (a.len() - n).min(n) < 2 * ring.transform_cutoff() {
                return classical(ring, &a, &self.poly, &ring.one()).1;
            }
            let (wide, narrow) = (TransformSize::new(2 * n - 1, 1), TransformSize::new(n, 1));
            let (reciprocal, [wide_reciprocal, divisor]) = self.prepared.get_or_init(|| {
                let reciprocal = reciprocal(ring, &self.poly, &ring.one(), n);
                let spectra =
                    [ring.transform(&reciprocal, wide), ring.transform(&fold(ring, &self.poly, narrow.len), narrow)];
                (reciprocal, spectra)
            });
            let top = a.split_off(a.len().saturating_sub(2 * n));
            let len = top.len() - n;
            let quotient = if 4 * len <= n {
                high(&mul(ring, &top[n..], &reciprocal[n - len..]), len - 1).to_vec()
            } else {
                ring.convolve(&[(&ring.transform(&top[n..], wide), wide_reciprocal)], wide, n - 1..top.len() - 1)
            };
            a.extend(remainder(ring, &top, &quotient, divisor, n));
            ring.trim(&mut a);
        }
        a
    }
}
