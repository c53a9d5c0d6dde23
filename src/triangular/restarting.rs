//! The tests' oracle for `splitting/`: a product of fields in which every algorithm over a field runs until it inverts a
//! zero divisor, and then starts again in both factors.

use std::ops::Range;
use std::sync::OnceLock;

use rug::Integer;

use super::flat::{FlatSet, degrees, flat_terms};
use super::product_of_fields::{ProductOfFields, Rows};
use super::tower::Tower;
use crate::arith::{Field, Fp, Random, Ring, TransformSize};
use crate::mpoly::MPoly;
use crate::poly::bivariate;
use crate::poly::dense;
use crate::runtime::{Error, Job, Result};

type Flat = Vec<u64>;

pub struct Restarting<'a> {
    tower: Tower<'a, Fp>,
    pub set: FlatSet<u64>,
    lower: Option<Box<Self>>,
    /// A proper factor of the last polynomial, if an inversion has met one.
    factor: OnceLock<Rows<Fp>>,
}

/// Runs `task` modulo a radical set, and again in both factors after each split.
pub fn by_cases<T>(
    field: &Fp,
    set: FlatSet<u64>,
    task: impl Fn(&Restarting) -> Result<T>,
) -> Result<Vec<(FlatSet<u64>, T)>> {
    let (mut pending, mut done) = (vec![set], Vec::new());
    while let Some(set) = pending.pop() {
        let ring = Restarting::new(field, set);
        match task(&ring) {
            Err(Error::ZeroDivisor) => pending.extend(ring.split()?.ok_or(Error::ZeroDivisor)?),
            result => done.push((ring.set.clone(), result?)),
        }
    }
    Ok(done)
}

/// A flat polynomial over `set`, reduced term by term modulo a set with some of its points.
pub fn restrict(field: &Fp, flat: &[u64], set: &[Flat], subset: &[Flat]) -> Rows<Fp> {
    let count = set.len() + 1;
    let sparse = MPoly::from_terms(field, count, flat_terms(flat.to_vec(), &degrees(set), count));
    ProductOfFields::new(field, subset.to_vec()).polynomial(&sparse).unwrap()
}

impl<'a> Restarting<'a> {
    fn new(field: &'a Fp, set: FlatSet<u64>) -> Self {
        let lower = set.split_last().map(|(_, lower)| Box::new(Self::new(field, lower.to_vec())));
        let tower = if set.is_empty() { Tower::new(field, &[dense::variable(field)]) } else { Tower::new(field, &set) };
        Self { tower, set, lower, factor: OnceLock::new() }
    }

    fn pack(&self, rows: &[Flat]) -> Flat {
        bivariate::pack(self.tower.base(), rows, self.tower.dimension())
    }

    fn unpack(&self, flat: &[u64]) -> Rows<Fp> {
        bivariate::unpack(self.tower.base(), flat, self.tower.dimension())
    }

    /// The sets of the two factors, if an inversion has met a zero divisor.
    fn split(&self) -> Result<Option<[FlatSet<u64>; 2]>> {
        let Some(lower) = self.lower.as_deref() else { return Ok(None) };
        let (field, last) = (self.tower.base(), &self.set[lower.set.len()]);
        let extend = |set: FlatSet<u64>, rows: Rows<Fp>| {
            let ring = ProductOfFields::new(field, set);
            ring.extended(ring.pack(&rows))
        };
        if let Some(factor) = self.factor.get() {
            let factors = [factor.clone(), dense::div(lower, &lower.unpack(last), factor)?];
            return Ok(Some(factors.map(|factor| extend(lower.set.clone(), factor))));
        }
        Ok(lower.split()?.map(|sets| sets.map(|set| extend(set.clone(), restrict(field, last, &lower.set, &set)))))
    }
}

impl Ring for Restarting<'_> {
    type Elem = Flat;
    type Spectrum = <Fp as Ring>::Spectrum;

    fn job(&self) -> &Job {
        self.tower.job()
    }

    fn zero(&self) -> Flat {
        Vec::new()
    }

    fn is_zero(&self, a: &Flat) -> bool {
        a.is_empty()
    }

    fn number(&self, n: u64) -> Flat {
        self.tower.number(n)
    }

    fn add(&self, a: &Flat, b: &Flat) -> Flat {
        self.tower.add(a, b)
    }

    fn sub(&self, a: &Flat, b: &Flat) -> Flat {
        self.tower.sub(a, b)
    }

    fn mul(&self, a: &Flat, b: &Flat) -> Flat {
        self.tower.mul(a, b)
    }

    fn inv(&self, a: &Flat) -> Result<Flat> {
        let Some(lower) = self.lower.as_deref() else { return self.tower.inv(a) };
        if a.len() <= lower.tower.dimension() {
            return lower.inv(a);
        }
        let modulus = lower.unpack(&self.set[lower.set.len()]);
        let (common, inverse) = dense::gcd_with_cofactor(lower, &modulus, &lower.unpack(a))?;
        if common.len() == 1 {
            return Ok(lower.pack(&inverse));
        }
        self.factor.get_or_init(|| common);
        Err(Error::ZeroDivisor)
    }

    fn transform_cutoff(&self) -> usize {
        self.tower.transform_cutoff()
    }

    fn transform(&self, a: &[Flat], size: TransformSize) -> Self::Spectrum {
        self.tower.transform(a, size)
    }

    fn convolve(
        &self,
        pairs: &[(&Self::Spectrum, &Self::Spectrum)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<Flat> {
        self.tower.convolve(pairs, size, range)
    }
}

impl Field for Restarting<'_> {
    fn characteristic(&self) -> Integer {
        self.tower.base().characteristic()
    }

    fn order(&self) -> Integer {
        (0..self.tower.dimension()).map(|_| self.characteristic()).product()
    }

    fn random(&self, random: &mut Random) -> Flat {
        let base = self.tower.base();
        dense::trimmed(base, (0..self.tower.dimension()).map(|_| base.random(random)).collect())
    }
}
