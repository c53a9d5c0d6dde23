//! Polynomials over a number field from their images modulo primes: the loop, inverses and gcds.

use std::cmp::Ordering;

use super::{Curve, Element, FieldImage, NumberField, Residue, primitive};
use crate::arith::{Fp, PrimeSource, Ring, over_denominator};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct};
use crate::poly::bivariate::{self, lead, x_degree};
use crate::poly::common_factor::{gcd_in_large_field, monic};
use crate::runtime::{Error, Result};

/// A rank, which is least at lucky primes, and polynomials in two variables. `None` at an unlucky prime.
type Ranked<R> = Option<(R, Vec<Vec<Vec<Residue>>>)>;

/// A rank, and the lengths of the blocks.
type Pattern<R> = (R, Vec<usize>);

struct Unknown<'a, 'b, R, I> {
    number_field: &'b NumberField<'a>,
    image: I,
    slot: usize,
    first: Option<Pattern<R>>,
}

impl<R: Ord + Sync, I: Fn(&FieldImage) -> Result<Ranked<R>> + Sync> Unknown<'_, '_, R, I> {
    fn ranked(&self, field: &Fp) -> Result<Option<(Pattern<R>, Image)>> {
        let Some(residues) = FieldImage::new(self.number_field, field)? else { return Ok(None) };
        let (rank, curves) = match (self.image)(&residues) {
            Ok(Some(found)) if residues.ring.factor_found().is_none() => found,
            Ok(_) | Err(Error::ZeroDivisor) => return Ok(None),
            Err(error) => return Err(error),
        };
        let packed: Vec<_> = curves.iter().map(|f| bivariate::pack(&residues.ring, f, self.slot)).collect();
        let mut coordinates = residues.coordinates(packed.concat())?.into_iter();
        let block = |f: &Vec<Residue>| coordinates.by_ref().take(f.len()).flatten().chain([1]).collect();
        let blocks = packed.iter().map(block).collect();
        Ok(Some(((rank, packed.iter().map(Vec::len).collect()), Image { scale: 1, blocks })))
    }
}

impl<R: Ord + Sync, I: Fn(&FieldImage) -> Result<Ranked<R>> + Sync> ModularProblem for Unknown<'_, '_, R, I> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let Some((own, image)) = self.ranked(field)? else { return Ok(PrimeVerdict::Unlucky) };
        Ok(match self.first.as_ref().map(|first| (own.0.cmp(&first.0), own.1 == first.1)) {
            Some((Ordering::Equal, true)) => PrimeVerdict::Lucky(image),
            Some((Ordering::Less, _)) => PrimeVerdict::FirstWasUnlucky,
            _ => PrimeVerdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        let cells: usize = self.first.iter().flat_map(|(_, lens)| lens).sum();
        500.0 * (cells * self.number_field.degree()) as f64
    }

    fn expected_bits(&self) -> f64 {
        0.0
    }

    /// The caller's exact check is the proof.
    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}

impl NumberField<'_> {
    /// The polynomials, with rows of at most `slot` terms, that have these images and that `is_right` accepts.
    pub fn reconstruct<R: Ord + Sync>(
        &self,
        (slot, source): (usize, &mut PrimeSource),
        image: impl Fn(&FieldImage) -> Result<Ranked<R>> + Sync,
        is_right: impl Fn(&[Curve]) -> Result<bool>,
    ) -> Result<Vec<Curve>> {
        let (job, base) = (self.ring.job().without_progress(), self.ring.base());
        let (mut target, mut next) = (Unknown { number_field: self, image, slot, first: None }, None);
        source.prefer_transform_length(1 << 16);
        loop {
            job.check()?;
            let field = Fp::new(next.take().unwrap_or_else(|| source.draw()), &job);
            let Some((rank, image)) = target.ranked(&field)? else { continue };
            target.first = Some(rank);
            match reconstruct(&target, (field.word, image), source, &job)? {
                Reconstructed::Restart(prime) => next = prime,
                Reconstructed::Done(blocks) => {
                    let curve = |mut block: Vec<rug::Integer>| {
                        let denominator = block.pop().unwrap_or_default();
                        let elements = bivariate::unpack(base, &over_denominator(block, &denominator), self.degree());
                        bivariate::unpack(&self.ring, &elements, slot)
                    };
                    let curves: Vec<Curve> = blocks.into_iter().map(curve).collect();
                    if is_right(&curves)? {
                        return Ok(curves);
                    }
                }
            }
        }
    }

    /// Whether `f`, whose leading coefficient is rational, is a rational multiple of the product of such `factors`.
    pub fn is_product(&self, f: &[Vec<Element>], factors: &[Curve]) -> Result<bool> {
        let factors: Vec<Curve> = factors.iter().map(|g| primitive(g)).collect();
        Ok(primitive(&bivariate::product(&self.ring, &factors)?) == primitive(f))
    }

    /// The inverse of an element that is not zero.
    pub fn inverse(&self, a: &Element, source: &mut PrimeSource) -> Result<Element> {
        if a.len() == 1 {
            return self.ring.inv(a);
        }
        let image = |residues: &FieldImage| {
            let unit = residues.reduce(a).filter(|unit| !unit.is_empty());
            unit.map(|unit| Ok(((), vec![vec![vec![residues.ring.inv(&unit)?]]]))).transpose()
        };
        let is_right = |found: &[Curve]| Ok(self.ring.mul(a, &found[0][0][0]) == self.ring.one());
        Ok(self.reconstruct((1, source), image, is_right)?.swap_remove(0).swap_remove(0).swap_remove(0))
    }

    /// The gcd and both cofactors, up to constants, of polynomials that are not zero. It divides both,
    /// and no prime that keeps their leading terms gives a gcd of lower degree than the true one.
    pub fn gcd(&self, pair: [&Curve; 2], source: &mut PrimeSource) -> Result<[Curve; 3]> {
        let image = |residues: &FieldImage| {
            let (ring, [Some(f), Some(g)]) = (&residues.ring, pair.map(|f| residues.reduce_curve(f))) else {
                return Ok(None);
            };
            let (f, g) = (monic(ring, f)?, monic(ring, g)?);
            let Some(common) = gcd_in_large_field(ring, &f, &g)? else { return Ok(None) };
            let rank = [common.len(), lead(&common).len()];
            let cofactors =
                [f, g].into_iter().filter(|_| rank != [1, 1]).map(|f| bivariate::div_exact(ring, &f, &common));
            Ok(Some((rank, [vec![common.clone()], cofactors.collect::<Result<_>>()?].concat())))
        };
        let divides = |found: &[Curve], side: usize| {
            let product = bivariate::mul(&self.ring, &primitive(&found[0]), &primitive(&found[1 + side]));
            let times = |f: &Curve, g: &Curve| bivariate::mul(&self.ring, f, &[lead(g)[lead(g).len() - 1..].to_vec()]);
            times(&product, pair[side]) == times(pair[side], &product)
        };
        let is_right = |found: &[Curve]| Ok(found.len() == 1 || (divides(found, 0) && divides(found, 1)));
        let found = self.reconstruct((x_degree(pair[0]).max(x_degree(pair[1])) + 1, source), image, is_right)?;
        Ok(<[Curve; 3]>::try_from(found)
            .unwrap_or_else(|_| [vec![vec![self.ring.one()]], pair[0].clone(), pair[1].clone()]))
    }
}
