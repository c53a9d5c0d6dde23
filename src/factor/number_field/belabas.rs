//! Belabas's method over a tower (Mehrabi's thesis, 4.3.1 and 4.3.2): factors modulo a prime ideal are lifted,
//! recombined by van Hoeij's knapsack, and recovered from a reduced basis of the ideal's power.
//!
//! An algebraic integer times the different has integer coordinates. If the residue of that product is `y`, its
//! coordinates are the sum of the basis vectors, each with the *weight* `y * dual[i] / modulus` modulo 1. For a small
//! number all these weights are small, so each gives the knapsack a column.

use rug::{Integer, Rational};

use super::congruence::CongruenceLattice;
use super::ideal::{IntegerTower, value_at};
use crate::arith::{
    Fp, IntegersMod, PrimeField, PrimeSource, Ring, clear_denominators, log2, over_denominator, reduce_rationals,
};
use crate::factor::recombine::{Projection, RecombinationTarget};
use crate::lift::{AdicRings, FactorLifting, Lifting, PrimePowers};
use crate::number_field::{Element, NumberField, log_root_bound, log_sum};
use crate::poly::dense::{self, degree};
use crate::runtime::{Error, Result};

/// A number counts as recovered if its weights, all together, are this many bits below 1.
const MARGIN_BITS: u32 = 32;

/// A polynomial with integer coordinates and a rational leading coefficient, and its p-adic image.
pub struct EmbeddedPolynomial<'k, 'a> {
    field: &'a NumberField<'k>,
    tower: &'a IntegerTower,
    f: &'a [Element],
    primes: &'a mut PrimeSource,
    /// The zero of the tower that gives the embedding.
    point: Lifting<'a, PrimePowers>,
    /// The values of the field's basis monomials at that zero.
    monomials: Vec<Integer>,
    lattice: CongruenceLattice,
    /// [`CongruenceLattice::dual`] at the present precision.
    dual: Vec<Integer>,
    different: Element,
    different_image: Integer,
    /// Computed on first use.
    different_inverse: Option<Element>,
    /// [`NumberField::coordinate_excess`].
    coordinate_excess: f64,
}

impl<'k, 'a> EmbeddedPolynomial<'k, 'a> {
    pub fn new(
        field: &'a NumberField<'k>,
        tower: &'a IntegerTower,
        f: &'a [Element],
        residues: &Fp,
        point: &[u64],
        primes: &'a mut PrimeSource,
    ) -> Self {
        Self {
            field,
            tower,
            f,
            primes,
            point: tower.lifting(residues, point),
            monomials: Vec::new(),
            lattice: CongruenceLattice::new(field.degree(), residues.word.p),
            dual: Vec::new(),
            different: field.different(),
            different_image: Integer::ZERO,
            different_inverse: None,
            coordinate_excess: field.coordinate_excess(),
        }
    }

    /// The bits by which each weight must be below 1.
    fn margin_bits(&self) -> u32 {
        2 + MARGIN_BITS / self.field.degree() as u32
    }

    /// The coordinates of `different * lead(f) * a`, where `a` is the number with the residue `y`. `None` unless all
    /// the weights are small.
    fn numerators(&self, residues: &IntegersMod, y: &Integer) -> Option<Vec<Integer>> {
        let y = residues.mul(&residues.mul(y, &self.different_image), self.f[degree(self.f)][0].numer());
        let mut sum = vec![Integer::ZERO; self.dual.len()];
        for (dual, row) in self.dual.iter().zip(&self.lattice.basis) {
            let weight = Integer::from(dual * &y).div_rem_round(residues.modulus.clone()).1;
            if weight.significant_bits() + self.margin_bits() > residues.modulus.significant_bits() {
                return None;
            }
            self.field.ring.base().0.add_scaled(&mut sum, &weight, row);
        }
        Some(sum.into_iter().map(|c| c.div_exact(&residues.modulus)).collect())
    }

    /// The monic polynomial with this image, if all its coefficients can be recovered at the present precision.
    fn recover(&mut self, residues: &IntegersMod, image: &[Integer]) -> Result<Option<Vec<Element>>> {
        let (ring, mut numerators) = (&self.field.ring, Vec::new());
        for y in &image[..degree(image)] {
            ring.job().check()?;
            let Some(found) = self.numerators(residues, y) else { return Ok(None) };
            numerators.push(dense::trimmed(ring.base(), found.into_iter().map(Rational::from).collect()));
        }
        let inverse = match self.different_inverse.take() {
            Some(inverse) => inverse,
            None => self.field.inverse(&self.different, self.primes)?,
        };
        let (inverse_numerator, denominator) = clear_denominators(self.different_inverse.insert(inverse));
        let (inverse_numerator, denominator) =
            (over_denominator(inverse_numerator, Integer::ONE), denominator * self.f[degree(self.f)][0].numer());
        let coefficient = |c: &Element| {
            ring.job().check()?;
            let (numerators, product_denominator) = clear_denominators(&ring.mul(c, &inverse_numerator));
            Ok(over_denominator(numerators, &(product_denominator * &denominator)))
        };
        numerators.iter().map(coefficient).chain([Ok(ring.one())]).collect::<Result<_>>().map(Some)
    }

    /// The linear factors of `f`, then their cofactor unless it is constant. `modular_factors` are the linear factors
    /// modulo the ideal, and factors of their cofactor.
    pub fn roots(&mut self, p: u64, modular_factors: Vec<Vec<u64>>) -> Result<Vec<Vec<Element>>> {
        let ring = &self.field.ring;
        let adic = PrimePowers::new(p, ring.job());
        let log_bounds = self.log_bounds();
        let mut pending: Vec<usize> = (0..modular_factors.len()).filter(|&i| modular_factors[i].len() == 2).collect();
        let mut lifting = FactorLifting::from_words(modular_factors);
        let bound = log_bounds[degree(&log_bounds)] + log_root_bound(&log_bounds) + f64::from(self.margin_bits() + 2);
        let mut found = Vec::new();
        let mut cofactor = dense::monic(ring, self.f.to_vec())?;
        let mut bits = self.modulus_bits(bound);
        while !pending.is_empty() {
            let precision = (bits / (p as f64).log2()).ceil() as usize;
            let (residues, image) = (adic.ring(precision), self.image(&adic, precision)?);
            lifting.lift_to(&adic, &|residues| Ok(dense::reduce(residues, &image)), precision)?;
            for i in std::mem::take(&mut pending) {
                let factor = self.recover(&residues, &lifting.factors[i])?;
                match factor.map(|g| dense::div_rem(ring, &cofactor, &g).map(|division| (g, division))).transpose()? {
                    Some((factor, (quotient, remainder))) if remainder.is_empty() => {
                        found.push(factor);
                        cofactor = quotient;
                    }
                    _ => pending.push(i),
                }
            }
            // At this precision every true root has small weights, so the pending factors give no roots.
            if self.projections(&residues, usize::MAX).iter().all(|projection| projection.bits > bound) {
                break;
            }
            bits *= 1.25;
        }
        found.extend((cofactor.len() > 1).then_some(cofactor));
        Ok(found)
    }
}

impl RecombinationTarget for EmbeddedPolynomial<'_, '_> {
    type Factor = Vec<Element>;
    const PRECISION_GROWTH: f64 = 1.5;

    fn log_bounds(&self) -> Vec<f64> {
        self.field.log_bounds(self.f)
    }

    fn modulus_bits(&self, bits: f64) -> f64 {
        let n = self.field.degree() as f64;
        n * (bits + self.coordinate_excess + n.log2() + 0.05 * n + 2.0)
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
        self.dual = self.lattice.dual(self.primes, &job.without_progress())?;
        let different =
            reduce_rationals(&residues, &self.different).ok_or_else(|| Error::internal("a denominator vanishes"))?;
        self.different_image = value_at(&residues, &self.monomials, &different);
        Ok(self.f.iter().map(|c| value_at(&residues, &self.monomials, c.iter().map(Rational::numer))).collect())
    }

    /// The last basis vectors are the longest, and have the smallest weights.
    fn projections(&self, residues: &IntegersMod, count: usize) -> Vec<Projection> {
        let projection = |dual: &Integer| {
            let weight = |monomial| log2(&Integer::from(dual * monomial).div_rem_round(residues.modulus.clone()).1);
            let weights: Vec<f64> = self.monomials.iter().map(weight).collect();
            Projection {
                multiplier: residues.mul(&residues.reduce(dual), &self.different_image),
                bits: log2(&residues.modulus) - log_sum(weights.into_iter()) - self.coordinate_excess,
            }
        };
        self.dual.iter().rev().take(count).map(projection).collect()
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
                // If only the largest factor is missing, dividing costs less than more precision.
                None => found.push(dense::div(ring, self.f, &dense::product(ring, found.clone())?)?),
            }
        }
        let factors: Vec<_> = found.iter().map(|factor| vec![factor.clone()]).collect();
        Ok(self.field.is_product(&[self.f.to_vec()], &factors)?.then_some(found))
    }
}
