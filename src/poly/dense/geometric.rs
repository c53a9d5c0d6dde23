//! Evaluation and interpolation on a geometric progression, each in a constant number of products, by Bluestein's chirp
//! transform.

use super::{degree, evaluate, high, mul, trimmed};
use crate::arith::{Fp, Ring, TransformSize};
use crate::runtime::cutoffs::CHIRP_POINTS;
use crate::runtime::{Result, interrupt};

/// How many ratios to try before giving up, in a field that is large enough.
const RATIO_TRIES: usize = 64;

/// The distinct points `1, q, ..., q^(n-1)`.
pub struct GeometricPoints<'a> {
    field: &'a Fp,
    root: u64,
    ratio: u64,
    size: TransformSize,
    /// The transform of `q^C(k,2)` for `k` below `2n - 1`; `None` if Horner's rule is faster.
    chirp: Option<<Fp as Ring>::Spectrum>,
    /// `q^-C(k,2)` for `k` below `n`.
    inverse_chirp: Vec<u64>,
    /// The product of all `x - point`, without its constant term.
    vanishing: Vec<u64>,
    /// The reciprocals of that product's derivative at the points.
    weights: Vec<u64>,
}

impl<'a> GeometricPoints<'a> {
    /// `n >= 1` points whose ratio `q` is a `power`-th power. `None` if the field is too small for such a `q` of order
    /// above `n`, or none is found.
    pub fn new(field: &'a Fp, n: usize, power: u64) -> Result<Option<Self>> {
        if field.word.p / power <= n as u64 {
            return Ok(None);
        }
        let mut candidates =
            (2..field.word.p).take(RATIO_TRIES).map(|root| (root, field.powers(field.word.pow(root, power), 2 * n)));
        let Some((root, powers)) = candidates.find(|(_, powers)| !powers[1..=n].contains(&1)) else { return Ok(None) };
        let chirp = running_products(field, powers[..2 * n - 2].iter().copied());
        // Entry k is the product of 1 - q^j for j from 1 to k.
        let factorials = running_products(field, powers[1..=n].iter().map(|power| field.sub(&1, power)));
        let mut inverses = [&chirp[..n], &factorials[..]].concat();
        field.invert_all(&mut inverses)?;
        let (inverse_chirp, inverse_factorials) = inverses.split_at(n);
        let reversed: Vec<u64> = inverse_factorials.iter().rev().copied().collect();
        let alternate_signs =
            |entries: &mut [u64]| entries.iter_mut().skip(1).step_by(2).for_each(|c| *c = field.neg(c));

        // By the q-binomial theorem, the coefficient of x^(n-k) is (-1)^k q^C(k,2) [n]! / ([k]! [n-k]!).
        let mut vanishing = chirp[..n].to_vec();
        field.mul_entries(&mut vanishing, inverse_factorials);
        field.mul_entries(&mut vanishing, &reversed);
        field.scale(&mut vanishing, &factorials[n]);
        alternate_signs(&mut vanishing);
        vanishing.reverse();

        // The derivative at q^i is (-1)^i q^(C(n-1,2) - C(n-1-i,2)) [i]! [n-1-i]!.
        let mut weights: Vec<u64> = chirp[..n].iter().rev().copied().collect();
        field.mul_entries(&mut weights, inverse_factorials);
        field.mul_entries(&mut weights, &reversed[1..]);
        field.scale(&mut weights, &inverse_chirp[n - 1]);
        alternate_signs(&mut weights);

        let size = TransformSize::new(2 * n - 1, 1);
        let chirp = (n >= CHIRP_POINTS).then(|| field.transform(&chirp, size));
        let inverse_chirp = inverse_chirp.to_vec();
        Ok(Some(Self { field, root, ratio: powers[1], size, chirp, inverse_chirp, vanishing, weights }))
    }

    /// A `power`-th root of `q`.
    pub fn root(&self) -> u64 {
        self.root
    }

    /// The values of a polynomial with at most `n` coefficients, by Bluestein's `ik = C(i+k,2) - C(i,2) - C(k,2)`.
    pub fn evaluate(&self, a: &[u64]) -> Vec<u64> {
        let field = self.field;
        let mut scaled = a.to_vec();
        let Some(chirp) = &self.chirp else {
            return field.powers(self.ratio, self.weights.len()).iter().map(|x| evaluate(field, a, x)).collect();
        };
        field.mul_entries(&mut scaled, &self.inverse_chirp);
        scaled.reverse();
        let range = degree(a)..degree(a) + self.weights.len();
        let mut values = field.convolve(&[(&field.transform(&scaled, self.size), chirp)], self.size, range);
        field.mul_entries(&mut values, &self.inverse_chirp);
        values
    }

    /// The polynomial of degree below `n` with these values. In Lagrange's formula, the sum of
    /// `weights[i] * values[i] / (x - q^i)` has an expansion at infinity whose coefficients are one evaluation of the
    /// weighted values, taken as a polynomial.
    pub fn interpolate(&self, values: &[u64]) -> Vec<u64> {
        if values.iter().all(|&value| value == 0) {
            return Vec::new();
        }
        let mut weighted = values.to_vec();
        self.field.mul_entries(&mut weighted, &self.weights);
        let mut series = self.evaluate(&weighted);
        series.reverse();
        trimmed(self.field, high(&mul(self.field, &series, &self.vanishing), values.len() - 1).to_vec())
    }
}

/// The products of the first 0, 1, 2, ... factors.
pub fn running_products(field: &Fp, factors: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut product = 1;
    let products = factors.enumerate().map(|(i, factor)| {
        if i % (1 << 16) == 0 {
            interrupt::poll(16 * i.min(1 << 16));
        }
        product = field.word.mul(product, factor);
        product
    });
    std::iter::once(1).chain(products).collect()
}
