//! The subresultant pseudo-remainder sequence of Collins and Brown, with Lazard's optimization for gaps in the degrees.
//! It needs no evaluation points, so it serves the fields that have too few.

use std::collections::BTreeMap;

use super::{SubresultantChain, degree_bound};
use crate::arith::Ring;
use crate::poly::bivariate::{self, Bivariate, lead};
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::Result;

/// Subresultants up to this index are kept, and the last one that is not zero.
const MAX_KEPT_INDEX: usize = 8;

pub struct ClassicalChain<E> {
    indices: Vec<usize>,
    kept: BTreeMap<usize, Vec<Vec<E>>>,
}

impl<E: Clone> ClassicalChain<E> {
    pub fn new<R: Ring<Elem = E>>(ring: &R, f: &[Vec<E>], g: &[Vec<E>]) -> Result<Self> {
        let (mut a, mut b) = if f.len() >= g.len() { (f.to_vec(), g.to_vec()) } else { (g.to_vec(), f.to_vec()) };
        let mut chain = Self { indices: Vec::new(), kept: BTreeMap::new() };
        if b.len() == 1 {
            chain.kept.insert(0, vec![dense::pow(ring, &b[0], degree(&a))?]);
            return Ok(chain);
        }
        ring.job().reserve(size_of::<E>() as f64 * (6 * b.len() + 40) as f64 * degree_bound(f, g) as f64)?;
        let both_odd = |a: &[Vec<E>], b: &[Vec<E>]| degree(a) * degree(b) % 2 == 1;
        let mut negative = f.len() < g.len() && both_odd(f, g);
        let steps = degree(&b) as f64;
        let mut divisor = vec![ring.one()];
        // The principal subresultant of the index that is `b`'s degree.
        let mut principal = dense::pow(ring, lead(&b), a.len() - b.len())?;
        while b.len() > 1 {
            negative ^= both_odd(&a, &b);
            let c = dense::div_all(ring, &pseudo_remainder(ring, a, &b)?, &divisor)?;
            if c.is_empty() {
                return Ok(chain);
            }
            let (gap, index) = (b.len() - c.len(), degree(&c));
            divisor = dense::mul(ring, lead(&b), &dense::pow(ring, &principal, gap)?);
            let regular = regular_subresultant(ring, &c, &principal, gap)?;
            principal = lead(&regular).to_vec();
            chain.indices.insert(0, index);
            chain.kept.retain(|&index, _| index <= MAX_KEPT_INDEX);
            chain.kept.insert(index, regular);
            ring.job().report(1.0 - index as f64 / steps);
            (a, b) = (b, c);
        }
        if negative {
            chain.kept.insert(0, vec![dense::neg(ring, &principal)]);
        }
        Ok(chain)
    }
}

/// The regular subresultant that is similar to the defective one `c`: `c * (lead(c) / principal)^(gap - 1)`. Each
/// intermediate division is exact (Lazard).
fn regular_subresultant<R: Ring>(ring: &R, c: &[Poly<R>], principal: &[R::Elem], gap: usize) -> Result<Bivariate<R>> {
    if gap == 1 {
        return Ok(c.to_vec());
    }
    let mut factor = lead(c).to_vec();
    for _ in 2..gap {
        factor = dense::div(ring, &dense::mul(ring, &factor, lead(c)), principal)?;
    }
    dense::div_all(ring, &bivariate::mul(ring, c, &[factor]), principal)
}

/// The remainder of `lead(b)^(deg a - deg b + 1) * a` by `b`, where `a` may have leading zeros.
pub fn pseudo_remainder<R: Ring>(ring: &R, mut a: Bivariate<R>, b: &[Poly<R>]) -> Result<Bivariate<R>> {
    let n = degree(b);
    let mut power = vec![ring.one()];
    // Each step changes a window of `n` rows. A lower row receives the power of `lead(b)` only when it enters the
    // window.
    for shift in (0..a.len().saturating_sub(n)).rev() {
        a[shift] = dense::mul(ring, &a[shift], &power);
        let top = dense::neg(ring, &a.pop().unwrap_or_default());
        let pairs: Vec<&[R::Elem]> = a[shift..].iter().zip(b).flat_map(|(x, y)| [&x[..], y]).collect();
        let len = pairs.chunks(2).map(|p| (p[0].len() + lead(b).len()).max(p[1].len() + top.len())).max();
        let window = dense::matrix_product(ring, &pairs, &[lead(b), &top], 2, len.unwrap_or(1) - 1)?;
        a.splice(shift.., window);
        if shift > 0 {
            power = dense::mul(ring, &power, lead(b));
        }
    }
    Ok(bivariate::trimmed(a))
}

impl<E: Clone> SubresultantChain<E> for ClassicalChain<E> {
    fn resultant(&mut self) -> Result<Vec<E>> {
        Ok(self.principal(0)?.unwrap_or_default())
    }

    fn indices(&self) -> Vec<usize> {
        self.indices.iter().copied().filter(|&index| index > 0).collect()
    }

    fn is_ready(&self, index: usize) -> bool {
        self.kept.contains_key(&index)
    }

    fn principal(&mut self, index: usize) -> Result<Option<Vec<E>>> {
        Ok(self.kept.get(&index).map(|rows| lead(rows).to_vec()))
    }

    fn full(&mut self, index: usize) -> Result<Option<Vec<Vec<E>>>> {
        Ok(self.kept.get(&index).cloned())
    }
}
