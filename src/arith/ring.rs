//! The traits over which polynomial algorithms are written once.

use std::fmt::Debug;
use std::ops::Range;

use rug::Integer;

use super::Random;
use crate::runtime::cutoffs::GENERIC_HALF_GCD_DEGREE;
use crate::runtime::{Job, Result};

/// The size of a cyclic convolution.
#[derive(Clone, Copy, Debug)]
pub struct TransformSize {
    /// A power of two: products are taken modulo `x^len - 1`.
    pub len: usize,
    /// The most products that will be added up.
    pub terms: usize,
}

impl TransformSize {
    /// The least size that holds `len` coefficients, for sums of `terms` products.
    pub fn new(len: usize, terms: usize) -> Self {
        Self { len: len.next_power_of_two().max(16), terms }
    }

    /// For Kronecker substitution, where each coefficient is a polynomial with up to `len` terms: the length of a slot
    /// that holds the product of two, and the size with one such slot for each coefficient.
    pub fn with_slots(self, len: usize) -> (usize, Self) {
        let slot = (2 * len - 1).next_power_of_two();
        (slot, Self { len: self.len * slot, ..self })
    }
}

/// A commutative ring, given as a value. Elements are plain data in a canonical form.
pub trait Ring: Sync {
    type Elem: Clone + PartialEq + Debug + Send + Sync;
    /// A polynomial's transform, which many products can share.
    type Spectrum: Send + Sync;

    fn job(&self) -> &Job;
    fn zero(&self) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    /// The image of the integer `n`.
    fn number(&self, n: u64) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// Fails if `a` is not a unit; in a quotient ring, with [`Error::ZeroDivisor`](crate::Error::ZeroDivisor).
    fn inv(&self, a: &Self::Elem) -> Result<Self::Elem>;

    /// Products whose shorter factor has at least this many terms should use transforms.
    fn transform_cutoff(&self) -> usize;
    /// The transform of `a`, which has at most `size.len` coefficients.
    fn transform(&self, a: &[Self::Elem], size: TransformSize) -> Self::Spectrum;
    /// The coefficients in `range` of the sum of the products of `pairs`, modulo `x^size.len - 1`.
    fn convolve(
        &self,
        pairs: &[(&Self::Spectrum, &Self::Spectrum)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<Self::Elem>;

    /// Whether the transform of a polynomial for the size `wide` also serves, in convolutions of the smaller size
    /// `narrow`, as that of the polynomial modulo `x^narrow.len - 1`.
    fn shares_transforms(&self, _wide: TransformSize, _narrow: TransformSize) -> bool {
        false
    }

    fn one(&self) -> Self::Elem {
        self.number(1)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// Adds `a * b` to `sum`.
    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// The image of the signed integer `n`.
    fn signed(&self, n: i64) -> Self::Elem {
        let magnitude = self.number(n.unsigned_abs());
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    fn pow(&self, base: &Self::Elem, exponent: &Integer) -> Result<Self::Elem> {
        let mut power = self.one();
        for bit in (0..exponent.significant_bits()).rev() {
            self.job().check()?;
            power = self.mul(&power, &power);
            if exponent.get_bit(bit) {
                power = self.mul(&power, base);
            }
        }
        Ok(power)
    }

    /// Multiplies every entry of `a` by `c`.
    fn scale(&self, a: &mut [Self::Elem], c: &Self::Elem) {
        a.iter_mut().for_each(|x| *x = self.mul(x, c));
    }

    /// Multiplies each entry of `a` by that of `b`, which is at least as long.
    fn mul_entries(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(x, y)| *x = self.mul(x, y));
    }

    /// Adds `c * b` to `a`, over their common length.
    fn add_scaled(&self, a: &mut [Self::Elem], c: &Self::Elem, b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(x, y)| *x = self.add(x, &self.mul(c, y)));
    }

    /// [`Self::add_scaled`], but each entry of `a` needs [`Self::settle`] before any other use.
    fn add_scaled_lazily(&self, a: &mut [Self::Elem], c: &Self::Elem, b: &[Self::Elem]) {
        self.add_scaled(a, c, b);
    }

    /// Brings an entry back to its canonical form.
    fn settle(&self, _entry: &mut Self::Elem) {}

    /// The sum of the rows that start at these offsets, each times its factor. The rows are `len` long, and
    /// that is a multiple of [`MAX_WIDTH`](super::simd::MAX_WIDTH).
    fn combination(
        &self,
        rows: &[Self::Elem],
        offsets: &[usize],
        factors: &[Self::Elem],
        len: usize,
    ) -> Vec<Self::Elem> {
        let mut sum = vec![self.zero(); len];
        offsets.iter().zip(factors).for_each(|(&offset, c)| self.add_scaled_lazily(&mut sum, c, &rows[offset..]));
        sum.iter_mut().for_each(|entry| self.settle(entry));
        sum
    }

    /// The schoolbook product of two nonempty polynomials, of which `short` is not the longer.
    fn mul_classical(&self, short: &[Self::Elem], long: &[Self::Elem]) -> Vec<Self::Elem> {
        mul_by_rows(self, short, long)
    }

    /// Drops the leading zeros of a polynomial.
    fn trim(&self, a: &mut Vec<Self::Elem>) {
        a.truncate(a.iter().rposition(|c| !self.is_zero(c)).map_or(0, |top| top + 1));
    }
}

/// The schoolbook product, as a sum of shifted multiples of `long`.
pub fn mul_by_rows<R: Ring + ?Sized>(ring: &R, short: &[R::Elem], long: &[R::Elem]) -> Vec<R::Elem> {
    let mut product = vec![ring.zero(); short.len() + long.len() - 1];
    for (i, c) in short.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
        ring.add_scaled(&mut product[i..], c, long);
    }
    product
}

/// [`Ring::convolve`] for a ring without transforms, whose spectra are the polynomials themselves.
pub fn convolve_classically<R: Ring<Spectrum = Vec<<R as Ring>::Elem>>>(
    ring: &R,
    pairs: &[(&R::Spectrum, &R::Spectrum)],
    size: TransformSize,
    range: Range<usize>,
) -> Vec<R::Elem> {
    let mut sum = vec![ring.zero(); size.len];
    for (a, b) in pairs {
        let terms: Vec<(usize, &R::Elem)> = b.iter().enumerate().filter(|(_, d)| !ring.is_zero(d)).collect();
        for (i, c) in a.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
            crate::runtime::interrupt::poll(10 * terms.len());
            terms.iter().for_each(|(j, d)| ring.add_product(&mut sum[(i + j) & (size.len - 1)], c, d));
        }
    }
    sum[range].to_vec()
}

/// A row of the extended Euclidean algorithm: a remainder, followed by those of its Bézout cofactors that are wanted.
pub type EuclidRow<E> = Vec<Vec<E>>;

/// A field, or a product of fields in which [`Ring::inv`] reports each zero divisor.
pub trait Field: Ring {
    /// The degree below which [`Field::euclid`] beats the half-gcd.
    const HALF_GCD_DEGREE: usize = GENERIC_HALF_GCD_DEGREE;

    fn characteristic(&self) -> Integer;
    /// The number of elements, or 0 if they are infinitely many.
    fn order(&self) -> Integer;
    fn random(&self, random: &mut Random) -> Self::Elem;

    /// This ring as the integers modulo its characteristic, if that is what it is.
    fn as_residues(&self) -> Option<&dyn Residues<Self::Elem>> {
        None
    }

    /// Runs Euclid's algorithm until the second remainder has at most `stop` coefficients.
    /// Each row comes back multiplied by some unit.
    fn euclid(&self, rows: &mut [EuclidRow<Self::Elem>; 2], stop: usize) -> Result<()> {
        euclid_classical(self, rows, stop)
    }
}

/// [`Field::euclid`] by classical division, over any field.
pub fn euclid_classical<F: Field + ?Sized>(field: &F, rows: &mut [EuclidRow<F::Elem>; 2], stop: usize) -> Result<()> {
    while rows[1][0].len() > stop {
        let [upper, lower] = rows;
        let factor = field.neg(&field.inv(&lower[0][lower[0].len() - 1])?);
        while let Some(shift) = upper[0].len().checked_sub(lower[0].len()) {
            field.job().check()?;
            let c = field.mul(&upper[0][upper[0].len() - 1], &factor);
            for (a, b) in upper.iter_mut().zip(lower.iter()) {
                a.resize(a.len().max(b.len() + shift), field.zero());
                field.add_scaled(&mut a[shift..], &c, b);
                field.trim(a);
            }
        }
        rows.swap(0, 1);
    }
    Ok(())
}

/// A field whose elements are the integers modulo a prime.
pub trait PrimeField: Field {
    fn reduce(&self, n: &Integer) -> Self::Elem;
    /// The least non-negative representative.
    fn lift(&self, a: &Self::Elem) -> Integer;
}

/// The conversions of a [`PrimeField`], for code that is generic over any [`Field`].
pub trait Residues<E> {
    fn reduce_all(&self, integers: &[Integer]) -> Vec<E>;
    fn lift_all(&self, elements: &[E]) -> Vec<Integer>;
}

impl<F: PrimeField> Residues<F::Elem> for F {
    fn reduce_all(&self, integers: &[Integer]) -> Vec<F::Elem> {
        integers.iter().map(|n| self.reduce(n)).collect()
    }

    fn lift_all(&self, elements: &[F::Elem]) -> Vec<Integer> {
        elements.iter().map(|a| self.lift(a)).collect()
    }
}

/// A prime field, or a finite extension of one.
pub trait FiniteField: Field {
    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Self::Elem;
    /// The least non-negative integer with this image, if the element is in the prime field.
    fn as_integer(&self, a: &Self::Elem) -> Option<Integer>;
    /// The inverse of Frobenius' automorphism.
    fn pth_root(&self, a: Self::Elem) -> Result<Self::Elem>;
}

impl<F: PrimeField> FiniteField for F {
    fn integer(&self, n: &Integer) -> F::Elem {
        self.reduce(n)
    }

    fn as_integer(&self, a: &F::Elem) -> Option<Integer> {
        Some(self.lift(a))
    }

    fn pth_root(&self, a: F::Elem) -> Result<F::Elem> {
        Ok(a)
    }
}
