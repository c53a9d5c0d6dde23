//! Division with remainder by a polynomial whose leading coefficient is a unit: classical, or by Newton's iteration
//! (von zur Gathen and Gerhard, *Modern Computer Algebra*, chapter 9).

use std::sync::OnceLock;

use super::multiplication::wrap_around;
use super::{Poly, degree, high, low, matrix_product, mul, sub, trimmed, valuation};
use crate::arith::{Ring, TransformSize};
use crate::runtime::cutoffs::{NEWTON_DIVISION_LENGTH, TRANSFORM_LENGTH};
use crate::runtime::{Error, Result, interrupt};

pub fn div_rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<(Poly<R>, Poly<R>)> {
    let inverse = lead_inverse(ring, b)?;
    let quotient_len = (a.len() + 1).saturating_sub(b.len());
    if !uses_newton(ring, quotient_len, b.len()) {
        ring.job().check()?;
        return Ok(div_rem_classical(ring, a, b, &inverse));
    }
    let quotient = div(ring, a, b)?;
    let size = TransformSize::new(degree(b), 1);
    let remainder =
        remainder_from_quotient(ring, a, &quotient, &ring.transform(&wrap_around(ring, b, size.len), size), degree(b));
    Ok((quotient, remainder))
}

pub fn rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Poly<R>> {
    if a.len() < b.len() { Ok(a.to_vec()) } else { Ok(div_rem(ring, a, b)?.1) }
}

/// The quotient alone, which depends only on the top coefficients.
pub fn div<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Poly<R>> {
    let len = (a.len() + 1).saturating_sub(b.len());
    if !uses_newton(ring, len, b.len()) {
        let unused = b.len().saturating_sub(len.max(1));
        return Ok(div_rem_classical(ring, high(a, unused), high(b, unused), &lead_inverse(ring, b)?).0);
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

fn uses_newton<R: Ring>(ring: &R, quotient_len: usize, divisor_len: usize) -> bool {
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

/// Schoolbook division. `inverse` is the inverse of the leading coefficient of `b`.
fn div_rem_classical<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], inverse: &R::Elem) -> (Poly<R>, Poly<R>) {
    let n = degree(b);
    let is_monic = *inverse == ring.one();
    interrupt::poll(20 * a.len());
    let mut remainder = a.to_vec();
    for top in (n..a.len()).rev() {
        ring.settle(&mut remainder[top]);
        if !ring.is_zero(&remainder[top]) {
            if !is_monic {
                remainder[top] = ring.mul(&remainder[top], inverse);
            }
            let c = ring.neg(&remainder[top]);
            ring.add_scaled_lazily(&mut remainder[top - n..top], &c, b);
        }
    }
    let quotient = remainder.split_off(n.min(a.len()));
    remainder.iter_mut().for_each(|c| ring.settle(c));
    (quotient, trimmed(ring, remainder))
}

/// `a - quotient * b`, which is known to have at most `n` coefficients, from a cyclic product.
fn remainder_from_quotient<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    quotient: &[R::Elem],
    b: &R::Spectrum,
    n: usize,
) -> Poly<R> {
    let size = TransformSize::new(n, 1);
    let product = ring.convolve(&[(&ring.transform(&wrap_around(ring, quotient, size.len), size), b)], size, 0..n);
    sub(ring, low(&wrap_around(ring, a, size.len), n), &product)
}

/// Exactly `len` terms of the power series `1 / a`, by Newton's iteration. `start` is the inverse of the constant term
/// of `a`.
pub fn series_inverse<R: Ring>(ring: &R, a: &[R::Elem], start: &R::Elem, len: usize) -> Poly<R> {
    if len <= 1 {
        return vec![start.clone(); len];
    }
    let precision = len.div_ceil(2);
    let a = low(a, len);
    let mut inverse = series_inverse(ring, a, start, precision);
    let correction = if precision < ring.transform_cutoff() {
        mul(ring, low(high(&mul(ring, a, &inverse), precision), len - precision), &inverse)
    } else {
        // The cyclic product is wrong only in the terms below `precision`, which are known to be those of 1.
        let size = TransformSize::new(len, 1);
        let spectrum = ring.transform(&inverse, size);
        let error = ring.convolve(&[(&ring.transform(a, size), &spectrum)], size, precision..len);
        ring.convolve(&[(&ring.transform(&error, size), &spectrum)], size, 0..len - precision)
    };
    inverse.extend(low(&correction, len - precision).iter().map(|c| ring.neg(c)));
    inverse.resize(len, ring.zero());
    inverse
}

/// Exactly `len` terms of the power series `a / b`. `start` is the inverse of the constant term of `b`.
pub fn series_quotient<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], start: &R::Elem, len: usize) -> Poly<R> {
    let (a, b) = (low(a, len), low(b, len));
    let is_long = uses_newton(ring, len, b.len());
    let mut series = if is_long { mul(ring, a, &series_inverse(ring, b, start, len)) } else { a.to_vec() };
    series.resize(len, ring.zero());
    let is_one = *start == ring.one();
    for k in (0..len).filter(|_| !is_long) {
        interrupt::poll(50);
        ring.settle(&mut series[k]);
        if !is_one {
            series[k] = ring.mul(&series[k], start);
        }
        let c = ring.neg(&series[k]);
        ring.add_scaled_lazily(&mut series[k + 1..], &c, &b[1..]);
    }
    series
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
    /// The reciprocal, then its transform and that of the polynomial. They are computed on first use.
    prepared: OnceLock<(Poly<R>, [R::Spectrum; 2])>,
}

impl<R: Ring> Divisor<R> {
    pub fn new(ring: &R, poly: Poly<R>) -> Self {
        Self { is_monomial: valuation(ring, &poly) == Some(degree(&poly)), poly, prepared: OnceLock::new() }
    }

    pub fn poly(&self) -> &[R::Elem] {
        &self.poly
    }

    fn prepared(&self, ring: &R) -> &(Poly<R>, [R::Spectrum; 2]) {
        self.prepared.get_or_init(|| {
            let n = degree(&self.poly);
            let (wide, narrow) = (TransformSize::new(2 * n - 1, 1), TransformSize::new(n, 1));
            let reciprocal = reciprocal(ring, &self.poly, &ring.one(), n);
            let spectra =
                [ring.transform(&reciprocal, wide), ring.transform(&wrap_around(ring, &self.poly, narrow.len), narrow)];
            (reciprocal, spectra)
        })
    }

    /// The quotient of a polynomial that has more coefficients than the degree `n`, and at most `2n`.
    fn top_quotient(&self, ring: &R, a: &[R::Elem]) -> Poly<R> {
        let (n, (reciprocal, [wide_reciprocal, _])) = (degree(&self.poly), self.prepared(ring));
        let (len, wide) = (a.len() - n, TransformSize::new(2 * n - 1, 1));
        if 4 * len <= n {
            high(&mul(ring, &a[n..], &reciprocal[n - len..]), len - 1).to_vec()
        } else {
            ring.convolve(&[(&ring.transform(&a[n..], wide), wide_reciprocal)], wide, n - 1..a.len() - 1)
        }
    }

    /// The quotient, possibly with leading zeros.
    pub fn quotient(&self, ring: &R, mut a: Poly<R>) -> Poly<R> {
        let n = degree(&self.poly);
        let mut quotient = vec![ring.zero(); a.len().saturating_sub(n)];
        while a.len() > n {
            let top = a.split_off(a.len().saturating_sub(2 * n));
            let part = self.top_quotient(ring, &top);
            let shift = a.len();
            if shift > 0 {
                a.extend(remainder_from_quotient(ring, &top, &part, &self.prepared(ring).1[1], n));
            }
            quotient[shift..].iter_mut().zip(part).for_each(|(place, c)| *place = c);
        }
        quotient
    }

    pub fn rem(&self, ring: &R, mut a: Poly<R>) -> Poly<R> {
        let n = degree(&self.poly);
        if self.is_monomial {
            a.truncate(n);
            ring.trim(&mut a);
        }
        while a.len() > n {
            if (a.len() - n).min(n) < 4 || (a.len() - n).min(n) < 2 * ring.transform_cutoff() {
                return div_rem_classical(ring, &a, &self.poly, &ring.one()).1;
            }
            let top = a.split_off(a.len().saturating_sub(2 * n));
            let (quotient, divisor) = (self.top_quotient(ring, &top), &self.prepared(ring).1[1]);
            a.extend(remainder_from_quotient(ring, &top, &quotient, divisor, n));
            ring.trim(&mut a);
        }
        a
    }
}
