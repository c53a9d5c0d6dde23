//! The monic form of a triangular set over the rationals, from its small form, with proof.

use rug::{Integer, Rational};

use super::export::DenseSet;
use crate::arith::{Fp, PrimeSource, max_bits};
use crate::multimodular::{
    Evidence, Image, ModularProblem, PrimeVerdict, primes_to_reach, reconstruct_without_restart,
};
use crate::poly::dense::degree;
use crate::runtime::{Error, Job, Result};
use crate::triangular::SmallSet;

pub fn monic_set(set: &SmallSet<Integer>, source: &mut PrimeSource, job: &Job) -> Result<DenseSet> {
    let blocks = reconstruct_without_restart(&Monic(set), source, job)?
        .ok_or_else(|| Error::internal("a monic set has no image"))?;
    let (len, values) = (degree(&set.base), &blocks[0]);
    let denominator = &values[set.points()];
    let cycles = 200.0 * (denominator.as_limbs().len() as f64).powf(1.5);
    let mut entries = job.map(set.points(), cycles, |i, _| Ok(Rational::from((&values[i], denominator))))?.into_iter();
    let fibre = set.tail.iter().map(|_| entries.by_ref().take(len).collect()).chain([vec![1.into()]]).collect();
    Ok((set.base.iter().map(|c| Rational::from((c, &set.base[len]))).collect(), fibre))
}

/// The one block holds the rows of the monic fibre polynomial, then its leading 1.
struct Monic<'a>(&'a SmallSet<Integer>);

impl ModularProblem for Monic<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let Some(image) = self.0.reduce(field) else { return Ok(PrimeVerdict::Unlucky) };
        let pack = |fibre: Vec<Vec<u64>>| crate::poly::bivariate::pack(field, &fibre, degree(&image.base));
        Ok(image.to_monic(field)?.map_or(PrimeVerdict::Unlucky, |set| {
            PrimeVerdict::Lucky(Image { scale: 1, blocks: vec![pack(set.fibre)] })
        }))
    }

    fn cycles(&self) -> f64 {
        self.0.points() as f64 * (1000.0 + f64::from(max_bits(&self.0.base)) / 3.0)
    }

    fn expected_bits(&self) -> f64 {
        4.0 * self.0.base.len() as f64 * f64::from(max_bits(&self.0.base))
    }

    /// For a row `v / d` of the candidate, the pseudo-remainder of `base' v - d tail` by the base is
    /// an integer polynomial that all the primes divide. It is zero once they exceed its bound.
    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        let (set, values) = (self.0, &evidence.candidate.values);
        let rows = values.chunks(degree(&set.base));
        let steps = rows.filter_map(|row| row.iter().rposition(|c| !c.is_zero())).max().unwrap_or(0);
        let small =
            f64::from(max_bits(set.tail.iter().flatten().chain(&set.base))) + 2.0 * (set.base.len() as f64).log2();
        let growth = steps as f64 * f64::from(max_bits(&set.base) + 1);
        primes_to_reach(evidence.bits, f64::from(max_bits(values)) + small + growth + 1.0)
    }
}
