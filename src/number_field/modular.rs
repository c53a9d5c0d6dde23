//! Multimodular computation over a number field: polynomials are reconstructed from their images modulo primes, and
//! accepted after an exact check. Inverses and gcds are computed in this way.

use std::cmp::Ordering;

use super::{BivariatePoly, Element, FieldImage, NumberField, Residue, primitive};
use crate::arith::{Fp, PrimeSource, Ring, over_denominator};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct};
use crate::poly::bivariate::{self, lead, x_degree};
use crate::poly::common_factor::{gcd_in_large_field, monic};
use crate::runtime::{Error, Result};

/// The polynomials in two variables that one prime gives, after a key that is least at lucky primes. `None` at a prime
/// that is known to be unlucky.
type KeyedImages<K> = Option<(K, Vec<Vec<Vec<Residue>>>)>;

/// What the images at two primes must share to be combined.
struct Shape<K> {
    key: K,
    /// The number of coefficients of each packed polynomial.
    lengths: Vec<usize>,
}

/// Polynomials over a number field as a multimodular problem.
struct NumberFieldProblem<'a, 'b, K, I> {
    number_field: &'b NumberField<'a>,
    image: I,
    /// The distance between the rows of a packed polynomial.
    stride: usize,
    first_shape: Option<Shape<K>>,
}

impl<K: Ord + Sync, I: Fn(&FieldImage) -> Result<KeyedImages<K>> + Sync> NumberFieldProblem<'_, '_, K, I> {
    fn shape_and_image(&self, field: &Fp) -> Result<Option<(Shape<K>, Image)>> {
        let Some(residues) = FieldImage::new(self.number_field, field)? else { return Ok(None) };
        let (key, polynomials) = match (self.image)(&residues) {
            Ok(Some(found)) if !residues.ring.has_met_zero_divisor() => found,
            Ok(_) | Err(Error::ZeroDivisor) => return Ok(None),
            Err(error) => return Err(error),
        };
        let packed: Vec<_> = polynomials.iter().map(|f| bivariate::pack(&residues.ring, f, self.stride)).collect();
        let mut coordinates = residues.coordinates(packed.concat())?.into_iter();
        let block = |f: &Vec<Residue>| coordinates.by_ref().take(f.len()).flatten().chain([1]).collect();
        let blocks = packed.iter().map(block).collect();
        Ok(Some((Shape { key, lengths: packed.iter().map(Vec::len).collect() }, Image { scale: 1, blocks })))
    }
}

impl<K: Ord + Sync, I: Fn(&FieldImage) -> Result<KeyedImages<K>> + Sync> ModularProblem
    for NumberFieldProblem<'_, '_, K, I>
{
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let Some((shape, image)) = self.shape_and_image(field)? else { return Ok(PrimeVerdict::Unlucky) };
        Ok(match self.first_shape.as_ref().map(|first| (shape.key.cmp(&first.key), shape.lengths == first.lengths)) {
            Some((Ordering::Equal, true)) => PrimeVerdict::Lucky(image),
            Some((Ordering::Less, _)) => PrimeVerdict::FirstWasUnlucky,
            _ => PrimeVerdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        let coefficient_count: usize = self.first_shape.iter().flat_map(|shape| &shape.lengths).sum();
        500.0 * (coefficient_count * self.number_field.degree()) as f64
    }

    fn expected_bits(&self) -> f64 {
        0.0
    }

    /// The caller checks the result exactly, so it needs no confirming primes.
    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}

impl NumberField<'_> {
    /// The polynomials, with rows of at most `stride` terms, that have these images and that `is_right` accepts.
    pub fn reconstruct<K: Ord + Sync>(
        &self,
        stride: usize,
        primes: &mut PrimeSource,
        image: impl Fn(&FieldImage) -> Result<KeyedImages<K>> + Sync,
        is_right: impl Fn(&[BivariatePoly]) -> Result<bool>,
    ) -> Result<Vec<BivariatePoly>> {
        let (job, base) = (self.ring.job().without_progress(), self.ring.base());
        let mut problem = NumberFieldProblem { number_field: self, image, stride, first_shape: None };
        let mut next_prime = None;
        primes.prefer_transform_length(1 << 16);
        loop {
            job.check()?;
            let field = Fp::new(next_prime.take().unwrap_or_else(|| primes.draw()), &job);
            let Some((shape, image)) = problem.shape_and_image(&field)? else { continue };
            problem.first_shape = Some(shape);
            match reconstruct(&problem, (field.word, image), primes, &job)? {
                Reconstructed::Restart(prime) => next_prime = prime,
                Reconstructed::Done(blocks) => {
                    let polynomial = |mut block: Vec<rug::Integer>| {
                        let denominator = block.pop().unwrap_or_default();
                        let elements = bivariate::unpack(base, &over_denominator(block, &denominator), self.degree());
                        bivariate::unpack(&self.ring, &elements, stride)
                    };
                    let polynomials: Vec<BivariatePoly> = blocks.into_iter().map(polynomial).collect();
                    if is_right(&polynomials)? {
                        return Ok(polynomials);
                    }
                }
            }
        }
    }

    /// Whether `f` is a rational multiple of the product of `factors`. All leading coefficients are rational.
    pub fn is_product(&self, f: &[Vec<Element>], factors: &[BivariatePoly]) -> Result<bool> {
        let factors: Vec<BivariatePoly> = factors.iter().map(|g| primitive(g)).collect();
        Ok(primitive(&bivariate::product(&self.ring, &factors)?) == primitive(f))
    }

    /// The inverse of an element that is not zero.
    pub fn inverse(&self, a: &Element, primes: &mut PrimeSource) -> Result<Element> {
        if a.len() == 1 {
            return self.ring.inv(a);
        }
        let image = |residues: &FieldImage| {
            let unit = residues.reduce(a).filter(|unit| !unit.is_empty());
            unit.map(|unit| Ok(((), vec![vec![vec![residues.ring.inv(&unit)?]]]))).transpose()
        };
        let is_right = |found: &[BivariatePoly]| Ok(self.ring.mul(a, &found[0][0][0]) == self.ring.one());
        Ok(self.reconstruct(1, primes, image, is_right)?.swap_remove(0).swap_remove(0).swap_remove(0))
    }

    /// The gcd and both cofactors, up to constants, of polynomials that are not zero.
    ///
    /// The result is proved: it is checked to divide both, and no prime that keeps their leading terms gives a gcd of
    /// lower degree than the true one.
    pub fn gcd(&self, pair: [&BivariatePoly; 2], primes: &mut PrimeSource) -> Result<[BivariatePoly; 3]> {
        let image = |residues: &FieldImage| {
            let (ring, [Some(f), Some(g)]) = (&residues.ring, pair.map(|f| residues.reduce_bivariate(f))) else {
                return Ok(None);
            };
            let (f, g) = (monic(ring, f)?, monic(ring, g)?);
            let Some(common) = gcd_in_large_field(ring, &f, &g)? else { return Ok(None) };
            let key = [common.len(), lead(&common).len()];
            let cofactors =
                [f, g].into_iter().filter(|_| key != [1, 1]).map(|f| bivariate::div_exact(ring, &f, &common));
            Ok(Some((key, [vec![common.clone()], cofactors.collect::<Result<_>>()?].concat())))
        };
        let divides = |found: &[BivariatePoly], side: usize| {
            let product = bivariate::mul(&self.ring, &primitive(&found[0]), &primitive(&found[1 + side]));
            let times = |f: &BivariatePoly, g: &BivariatePoly| {
                bivariate::mul(&self.ring, f, &[lead(g)[lead(g).len() - 1..].to_vec()])
            };
            times(&product, pair[side]) == times(pair[side], &product)
        };
        let is_right = |found: &[BivariatePoly]| Ok(found.len() == 1 || (divides(found, 0) && divides(found, 1)));
        let found = self.reconstruct(x_degree(pair[0]).max(x_degree(pair[1])) + 1, primes, image, is_right)?;
        Ok(<[BivariatePoly; 3]>::try_from(found)
            .unwrap_or_else(|_| [vec![vec![self.ring.one()]], pair[0].clone(), pair[1].clone()]))
    }
}
