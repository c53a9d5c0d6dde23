//! Converts a triangular set over the rationals from its small form to its monic form (both are defined in Mehrabi's
//! thesis, section 2.1), by the multimodular method. Enough primes are used to prove the result.

use rug::{Integer, Rational};

use super::dense_results::DenseSet;
use crate::arith::{Fp, PrimeSource, max_bits};
use crate::multimodular::{
    Evidence, Image, ModularProblem, PrimeVerdict, primes_to_reach, reconstruct_without_restart,
};
use crate::poly::bivariate;
use crate::poly::dense::degree;
use crate::runtime::{Error, Job, Result};
use crate::triangular::SmallSet;

pub fn monic_set(set: &SmallSet<Integer>, primes: &mut PrimeSource, job: &Job) -> Result<DenseSet> {
    let blocks = reconstruct_without_restart(&MonicFormProblem(set), primes, job)?
        .ok_or_else(|| Error::internal("a monic set has no image"))?;
    let base_degree = degree(&set.base);
    let values = &blocks[0];
    let denominator = &values[set.points()];
    let cycles = 200.0 * (denominator.as_limbs().len() as f64).powf(1.5);
    let mut entries = job.map(set.points(), cycles, |i, _| Ok(Rational::from((&values[i], denominator))))?.into_iter();
    let fibre = set.tail.iter().map(|_| entries.by_ref().take(base_degree).collect()).chain([vec![1.into()]]).collect();
    Ok(DenseSet { base: set.base.iter().map(|c| Rational::from((c, &set.base[base_degree]))).collect(), fibre })
}

/// The monic form of a set as a multimodular problem. Its one block holds the rows of the monic fibre polynomial, then
/// the leading 1.
struct MonicFormProblem<'a>(&'a SmallSet<Integer>);

impl ModularProblem for MonicFormProblem<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let Some(image) = self.0.reduce(field) else { return Ok(PrimeVerdict::Unlucky) };
        let pack = |fibre: Vec<Vec<u64>>| bivariate::pack(field, &fibre, degree(&image.base));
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

    /// For a row `v / d` of the candidate, the pseudo-remainder of `base' v - d tail` by the base is an integer
    /// polynomial that all the primes divide. It is zero once their product exceeds the bound on its coefficients.
    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        let set = self.0;
        let values = &evidence.candidate.values;
        let rows = values.chunks(degree(&set.base));
        let division_steps = rows.filter_map(|row| row.iter().rposition(|c| !c.is_zero())).max().unwrap_or(0);
        let set_bits =
            f64::from(max_bits(set.tail.iter().flatten().chain(&set.base))) + 2.0 * (set.base.len() as f64).log2();
        let growth_bits = division_steps as f64 * f64::from(max_bits(&set.base) + 1);
        primes_to_reach(evidence.bits, f64::from(max_bits(values)) + set_bits + growth_bits + 1.0)
    }
}
