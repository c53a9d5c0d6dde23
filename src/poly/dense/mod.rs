//! Dense polynomials in one variable over any [`Ring`]: coefficient vectors, lowest first, with no leading zero.

mod division;
mod fractions;
mod gcd;
mod geometric;
mod integer_division;
mod multiplication;
mod multiplier;
mod newton;
mod squarefree;
#[cfg(test)]
mod tests;
mod tree;

pub use division::{Divisor, div, div_all, div_rem, rem, series_inverse, series_quotient};
pub use fractions::Fractions;
pub use gcd::{extended_gcd, gcd, gcd_with_cofactor, half_gcd};
pub use geometric::{GeometricPoints, running_products};
pub use integer_division::divide_exactly;
pub use multiplication::{RightFactor, matrix_product, mul, pow};
pub use multiplier::Multiplier;
pub use newton::NewtonNodes;
pub use squarefree::{is_squarefree, squarefree_decomposition};
pub use tree::{ProductTree, product};

use rug::Integer;

use crate::arith::{PrimeField, Ring};
use crate::runtime::{Result, interrupt, memory};

/// A polynomial over the ring `R`.
pub type Poly<R> = Vec<<R as Ring>::Elem>;

/// The degree, taking that of zero to be 0.
pub fn degree<E>(a: &[E]) -> usize {
    a.len().saturating_sub(1)
}

/// Polls for interruption and checks memory, before one pass that builds a polynomial of this length.
#[inline]
fn poll_and_reserve<R: Ring>(len: usize) {
    interrupt::poll(50 + 8 * len);
    memory::reserve::<R::Elem>(len);
}

/// Drops the leading zeros.
pub fn trimmed<R: Ring>(ring: &R, mut a: Poly<R>) -> Poly<R> {
    ring.trim(&mut a);
    a
}

/// The image of an integer polynomial.
pub fn reduce<F: PrimeField>(field: &F, a: &[Integer]) -> Poly<F> {
    trimmed(field, memory::collect(a.len(), a.iter().map(|c| field.reduce(c))))
}

/// The image of an integer polynomial, if it keeps its degree.
pub fn reduce_keeping_lead<F: PrimeField>(field: &F, a: &[Integer]) -> Option<Poly<F>> {
    Some(reduce(field, a)).filter(|image| image.len() == a.len())
}

/// The polynomial `x`.
pub fn variable<R: Ring>(ring: &R) -> Poly<R> {
    vec![ring.zero(), ring.one()]
}

pub fn add<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Poly<R> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    poll_and_reserve::<R>(long.len());
    let common = short.iter().zip(long).map(|(x, y)| ring.add(x, y));
    trimmed(ring, common.chain(long[short.len()..].iter().cloned()).collect())
}

pub fn sub<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Poly<R> {
    poll_and_reserve::<R>(a.len().max(b.len()));
    let common = a.iter().zip(b).map(|(x, y)| ring.sub(x, y));
    let rest = a.iter().skip(b.len()).cloned().chain(b.iter().skip(a.len()).map(|y| ring.neg(y)));
    trimmed(ring, common.chain(rest).collect())
}

pub fn neg<R: Ring>(ring: &R, a: &[R::Elem]) -> Poly<R> {
    sub(ring, &[], a)
}

pub fn scaled<R: Ring>(ring: &R, mut a: Poly<R>, c: &R::Elem) -> Poly<R> {
    ring.scale(&mut a, c);
    trimmed(ring, a)
}

/// Adds `c * x^shift * b` to `a`.
pub fn add_multiple<R: Ring>(ring: &R, a: &mut Poly<R>, c: &R::Elem, shift: usize, b: &[R::Elem]) {
    a.resize(a.len().max(b.len() + shift), ring.zero());
    ring.add_scaled(&mut a[shift..], c, b);
    ring.trim(a);
}

/// Divides by the leading coefficient, if there is one.
pub fn monic<R: Ring>(ring: &R, a: Poly<R>) -> Result<Poly<R>> {
    match a.last().filter(|&lead| *lead != ring.one()).map(|lead| ring.inv(lead)) {
        Some(inverse) => Ok(scaled(ring, a, &inverse?)),
        None => Ok(a),
    }
}

pub fn derivative<R: Ring>(ring: &R, a: &[R::Elem]) -> Poly<R> {
    trimmed(
        ring,
        memory::collect(degree(a), a.iter().enumerate().skip(1).map(|(i, c)| ring.mul(c, &ring.number(i as u64)))),
    )
}

/// `x a' - (deg a) a`: the numerator of `x` over the denominator `a'` modulo `a`, as in a rational univariate
/// representation.
pub fn variable_numerator<R: Ring>(ring: &R, a: &[R::Elem]) -> Poly<R> {
    trimmed(ring, a.iter().zip(-(degree(a) as i64)..0).map(|(c, factor)| ring.mul(c, &ring.signed(factor))).collect())
}

pub fn evaluate<R: Ring>(ring: &R, a: &[R::Elem], x: &R::Elem) -> R::Elem {
    interrupt::poll(16 * a.len());
    a.iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, x), c))
}

/// The Taylor shift `a(x + centre)` up to degree `order`, by repeated synthetic division.
pub fn taylor<R: Ring>(ring: &R, mut a: Poly<R>, centre: &R::Elem, order: usize) -> Result<Poly<R>> {
    for done in 0..if ring.is_zero(centre) { 0 } else { a.len().min(order + 1) } {
        ring.job().check()?;
        for i in (done + 1..a.len()).rev() {
            a[i - 1] = ring.add(&a[i - 1], &ring.mul(&a[i], centre));
        }
    }
    a.truncate(order + 1);
    Ok(trimmed(ring, a))
}

/// The first `count` powers of an element.
pub fn powers<R: Ring>(ring: &R, base: R::Elem, count: usize) -> Result<Vec<R::Elem>> {
    let mut powers = vec![ring.one(), base];
    for k in 2..count {
        ring.job().check()?;
        powers.push(ring.mul(&powers[k / 2], &powers[k - k / 2]));
    }
    powers.truncate(count);
    Ok(powers)
}

/// The inverses of all entries, from one inversion (Montgomery's trick). `None` if an entry is zero.
pub fn inverses<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Option<Vec<R::Elem>>> {
    if a.iter().any(|c| ring.is_zero(c)) {
        return Ok(None);
    }
    poll_and_reserve::<R>(4 * a.len());
    let mut product = ring.one();
    let prefix = |c| {
        let next = ring.mul(&product, c);
        std::mem::replace(&mut product, next)
    };
    let mut inverses: Vec<R::Elem> = a.iter().map(prefix).collect();
    let mut inverse = if product == ring.one() { product } else { ring.inv(&product)? };
    for (prefix, c) in inverses.iter_mut().zip(a).rev() {
        (*prefix, inverse) = (ring.mul(prefix, &inverse), ring.mul(&inverse, c));
    }
    Ok(Some(inverses))
}

/// The exponent of the lowest term; `None` for zero.
pub fn valuation<R: Ring>(ring: &R, a: &[R::Elem]) -> Option<usize> {
    a.iter().position(|c| !ring.is_zero(c))
}

/// The terms below `x^len`, possibly with leading zeros.
pub fn low<E>(a: &[E], len: usize) -> &[E] {
    &a[..len.min(a.len())]
}

/// The quotient by `x^shift`.
pub fn high<E>(a: &[E], shift: usize) -> &[E] {
    &a[shift.min(a.len())..]
}
