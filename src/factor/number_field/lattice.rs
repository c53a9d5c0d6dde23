//! Belabas's method over a tower (Mehrabi's thesis, 4.3.1 and 4.3.2): factors modulo a prime ideal are
//! lifted, recombined by van Hoeij's knapsack, and recovered from a reduced basis of the ideal's power.
//!
//! An algebraic integer times the different has integer coordinates. If its residue is `y`, they are
//! the sum of the basis vectors, each weighted by `y * dual[i] / modulus` modulo 1. For a small
//! number all these weights are small, so each gives the knapsack a column.

use rug::{Integer, Rational};

use super::congruence::Congruence;
use super::ideal::{IntegerTower, value_at};
use crate::arith::{
    Fp, IntegersMod, PrimeField, PrimeSource, Ring, clear_denominators, over_denominator, reduce_rationals,
};
use crate::factor::recombine::{Subject, View};
use crate::lift::{AdicRings, FactorLifting, Lifting, PrimePowers};
use crate::runtime::{Error, Result};

use crate::arith::log2;
use crate::number_field::{Element, NumberField, log_sum, root_bound};
use crate::poly::dense::{self, degree};

/// A number counts as recovered if its weights, all together, are this many bits below 1.
const MARGIN_BITS: u32 = 32;

/// A polynomial with integer coordinates and a rational leading coefficient, and its p-adic image.
pub struct Embedded<'k, 'a> {
    field: &'a NumberField<'k>,
    tower: &'a IntegerTower,
    f: &'a [Element],
    source: &'a mut PrimeSource,
    point: Lifting<'a, PrimePowers>,
    monomials: Vec<Integer>,
    lattice: Congruence,
    dual: Vec<Integer>,
    different: Element,
    different_image: Integer,
    different_inverse: Option<Element>,
    excess: f64,
}

impl<'k, 'a> Embedded<'k, 'a> {
    pub fn new(
        (field, tower): (&'a NumberField<'k>, &'a IntegerTower),
        f: &'a [Element],
        (residues, point): (&Fp, &[u64]),
        source: &'a mut PrimeSource,
    ) -> Self {
        Self {
            field,
            tower,
            f,
            source,
            point: tower.lifting(residues, point),
            monomials: Vec::new(),
            lattice: Congruence::new(field.degree(), residues.word.p),
            dual: Vec::new(),
            different: field.different(),
            different_image: Integer::ZERO,
            different_inverse: None,
            excess: field.coordinate_excess(),
        }
    }

    fn margin(&self) -> u32 {
        2 + MARGIN_BITS / self.field.degree() as u32
    }

    /// The coordinates of the different times the leading coefficient times the number with this residue, if they are small.
    fn numerators(&self, residues: &IntegersMod, y: &Integer) -> Option<Vec<Integer>> {
        let y = residues.mul(&residues.mul(y, &self.different_image), self.f[degree(self.f)][0].numer());
        let mut sum = vec![Integer::ZERO; self.dual.len()];
        for (dual, row) in self.dual.iter().zip(&self.lattice.basis) {
            let weight = Integer::from(dual * &y).div_rem_round(residues.modulus.clone()).1;
            if weight.significant_bits() + self.margin() > residues.modulus.significant_bits() {
                return None;
            }
            self.field.ring.base().0.add_scaled(&mut sum, &weight, row);
        }
        Some(sum.into_iter().map(|c| c.div_exact(&residues.modulus)).collect())
    }

    /// The monic polynomial with this image, if the precision shows one.
    fn recover(&mut self, residues: &IntegersMod, image: &[Integer]) -> Result<Option<Vec<Element>>> {
        let (ring, mut numerators) = (&self.field.ring, Vec::new());
        for y in &image[..degree(image)] {
            ring.job().check()?;
            let Some(found) = self.numerators(residues, y) else { return Ok(None) };
            numerators.push(dense::trimmed(ring.base(), found.into_iter().map(Rational::from).collect()));
        }
        let inverse = match self.different_inverse.take() {
            Some(inverse) => inverse,
            None => self.field.inverse(&self.different, self.source)?,
        };
        let (top, denominator) = clear_denominators(self.different_inverse.insert(inverse));
        let (top, denominator) = (over_denominator(top, Integer::ONE), denominator * self.f[degree(self.f)][0].numer());
        let coefficient = |c: &Element| {
            ring.job().check()?;
            let (numerators, own) = clear_denominators(&ring.mul(c, &top));
            Ok(over_denominator(numerators, &(own * &denominator)))
        };
        numerators.iter().map(coefficient).chain([Ok(ring.one())]).collect::<Result<_>>().map(Some)
    }

    /// The linear factors, and what is left, given the linear factors modulo the ideal and their cofactor.
    pub fn roots(&mut self, p: u64, modular: Vec<Vec<u64>>) -> Result<Vec<Vec<Element>>> {
        let (ring, adic, sizes) = (&self.field.ring, PrimePowers::new(p, self.field.ring.job()), self.sizes());
        let mut pending: Vec<usize> = (0..modular.len()).filter(|&i| modular[i].len() == 2).collect();
        let mut lifting =
            FactorLifting::new(modular.into_iter().map(|g| g.into_iter().map(Integer::from).collect()).collect());
        let (bound, mut found) =
            (sizes[degree(&sizes)] + root_bound(&sizes) + f64::from(self.margin() + 2), Vec::new());
        let (mut rest, mut bits) = (dense::monic(ring, self.f.to_vec())?, self.modulus_bits(bound));
        while !pending.is_empty() {
            let precision = (bits / (p as f64).log2()).ceil() as usize;
            let (residues, image) = (adic.ring(precision), self.image(&adic, precision)?);
            lifting.lift_to(&adic, &|residues| Ok(dense::reduce(residues, &image)), precision)?;
            for i in std::mem::take(&mut pending) {
                let factor = self.recover(&residues, &lifting.factors[i])?;
                match factor.map(|g| dense::div_rem(ring, &rest, &g).map(|division| (g, division))).transpose()? {
                    Some((factor, (quotient, remainder))) if remainder.is_empty() => {
                        found.push(factor);
                        rest = quotient;
                    }
                    _ => pending.push(i),
                }
            }
            // Once every weight of a true root is sure to be small, the others are no roots.
            if self.views(&residues, usize::MAX).iter().all(|view| view.bits > bound) {
                break;
            }
            bits *= 1.25;
        }
        found.extend((rest.len() > 1).then_some(rest));
        Ok(found)
    }
}

impl Subject for Embedded<'_, '_> {
    type Factor = Vec<Element>;
    const GROWTH: f64 = 1.5;

    fn sizes(&self) -> Vec<f64> {
        self.field.sizes(self.f)
    }

    fn modulus_bits(&self, bits: f64) -> f64 {
        let n = self.field.degree() as f64;
        n * (bits + self.excess + n.log2() + 0.05 * n + 2.0)
    }

    fn image(&mut self, adic: &PrimePowers, precision: usize) -> Result<Vec<Integer>> {
        let (residues, job) = (adic.ring(precision), self.field.ring.job());
        job.reserve(
            self.field.degree() as f64
                * (f64::from(residues.modulus.significant_bits()) + 200.0 * self.field.degree() as f64),
        )?;
        self.point.lift_to(adic, precision)?;
        let point: Vec<Integer> = self.point.set.iter().map(|linear| residues.neg(&linear[0])).collect();
        self.monomials = self.tower.monomials(&residues, &point);
        self.lattice.advance(&self.monomials, precision as u32, job)?;
        self.dual = self.lattice.dual(self.source, &job.without_progress())?;
        let different =
            reduce_rationals(&residues, &self.different).ok_or_else(|| Error::internal("a denominator vanishes"))?;
        self.different_image = value_at(&residues, &self.monomials, &different);
        Ok(self.f.iter().map(|c| value_at(&residues, &self.monomials, c.iter().map(Rational::numer))).collect())
    }

    /// The last basis vectors are the longest, and have the smallest weights.
    fn views(&self, residues: &IntegersMod, count: usize) -> Vec<View> {
        let view = |dual: &Integer| {
            let weight = |monomial| log2(&Integer::from(dual * monomial).div_rem_round(residues.modulus.clone()).1);
            let weights: Vec<f64> = self.monomials.iter().map(weight).collect();
            View {
                multiplier: residues.mul(&residues.reduce(dual), &self.different_image),
                bits: log2(&residues.modulus) - log_sum(weights.into_iter()) - self.excess,
            }
        };
        self.dual.iter().rev().take(count).map(view).collect()
    }

    fn try_factors(
        &mut self,
        residues: &IntegersMod,
        mut images: impl ExactSizeIterator<Item = Result<Vec<Integer>>>,
    ) -> Result<Option<Vec<Vec<Element>>>> {
        let (ring, mut found) = (&self.field.ring, Vec::new());
        if images.len() == 1 {
            return Ok(Some(vec![self.f.to_vec()]));
        }
        while let Some(image) = images.next() {
            match self.recover(residues, &image?)? {
                Some(factor) => found.push(factor),
                None if images.len() > 0 => return Ok(None),
                // The largest factor alone is not worth more precision.
                None => found.push(dense::div(ring, self.f, &dense::product(ring, found.clone())?)?),
            }
        }
        let curves: Vec<_> = found.iter().map(|factor| vec![factor.clone()]).collect();
        Ok(self.field.is_product(&[self.f.to_vec()], &curves)?.then_some(found))
    }
}
