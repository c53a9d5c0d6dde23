//! Subresultants over the integers, by Chinese remaindering up to Hadamard's bound. Their reductions give the
//! subresultants modulo a large prime.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rug::Integer;

use super::{SubresultantChain, SubresultantField, SubresultantIndices, chain, degree_bound, image_cycles};
use crate::arith::{Fp, Integers, IntegersMod, PrimeSource, Random, Ring};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, reconstruct_without_restart};
use crate::poly::height::resultant_bits;
use crate::poly::{bivariate, dense};
use crate::runtime::{Error, Job, Result};

/// For each index, the coefficients in `y` of that subresultant: all of them, or the principal one alone.
pub type SubresultantRows = BTreeMap<usize, Vec<Vec<Integer>>>;

/// The requested subresultants of two nonzero curves. Each index must be 0 or below both degrees.
pub fn integer_subresultants(
    curves: [&[Vec<Integer>]; 2],
    requested: &SubresultantIndices,
    job: &Job,
) -> Result<SubresultantRows> {
    let [f, g] = curves;
    let problem = SubresultantProblem { curves, requested, slot: degree_bound(f, g) + 1, bits: resultant_bits(f, g) };
    // The result does not depend on the primes, so a fixed seed serves.
    let mut source = PrimeSource::new(Random::seed_from_u64(0));
    source.prefer_transform_length(problem.slot + 2);
    let blocks = reconstruct_without_restart(&problem, &mut source, job)?
        .ok_or_else(|| Error::internal("a subresultant is missing"))?;
    let ring = Integers(job.clone());
    let rows = |block: Vec<Integer>| {
        block[..block.len() - 1].chunks(problem.slot).map(|row| dense::trimmed(&ring, row.to_vec())).collect()
    };
    Ok(requested.keys().copied().zip(blocks.into_iter().map(rows)).collect())
}

/// The requested subresultants as a multimodular problem, with one block for each.
struct SubresultantProblem<'a> {
    curves: [&'a [Vec<Integer>]; 2],
    requested: &'a SubresultantIndices,
    /// The entries for each coefficient in `y` within a block.
    slot: usize,
    bits: f64,
}

impl ModularProblem for SubresultantProblem<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let [Some(f), Some(g)] = self.curves.map(|f| bivariate::reduce_keeping_lead(field, f)) else {
            return Ok(PrimeVerdict::Unlucky);
        };
        let mut chain = chain(field, &f, &g, self.requested)?;
        let mut blocks = Vec::new();
        for (&index, &full) in self.requested {
            let rows = match (index, full) {
                (0, _) => Some(vec![chain.resultant()?]),
                (_, true) => chain.full(index)?,
                (_, false) => chain.principal(index)?.map(|row| vec![row]),
            };
            let Some(rows) = rows else { return Ok(PrimeVerdict::FirstWasUnlucky) };
            blocks.push(Image::block(&rows, self.slot));
        }
        Ok(PrimeVerdict::Lucky(Image { scale: 1, blocks }))
    }

    fn cycles(&self) -> f64 {
        image_cycles(self.curves[0], self.curves[1])
    }

    fn expected_bits(&self) -> f64 {
        self.bits
    }

    fn known_bits(&self, _block: usize) -> Option<f64> {
        Some(self.bits)
    }

    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}

/// The chain of two curves modulo a large prime, reduced from that of their integer representatives.
struct ReducedChain<'a> {
    field: &'a IntegersMod,
    curves: [&'a [Vec<Integer>]; 2],
    rows: SubresultantRows,
}

impl SubresultantField for IntegersMod {
    fn fast_chain<'a>(
        &'a self,
        f: &'a [Vec<Integer>],
        g: &'a [Vec<Integer>],
        requested: &SubresultantIndices,
    ) -> Result<Option<Box<dyn SubresultantChain<Integer> + 'a>>> {
        let mut chain = ReducedChain { field: self, curves: [f, g], rows: SubresultantRows::new() };
        let possible = requested.range(..chain.min_degree()).map(|(&index, &full)| (index, full));
        chain.compute(&possible.chain([(0, true)]).collect())?;
        Ok(Some(Box::new(chain)))
    }
}

impl ReducedChain<'_> {
    fn min_degree(&self) -> usize {
        self.curves[0].len().min(self.curves[1].len()) - 1
    }

    fn compute(&mut self, requested: &SubresultantIndices) -> Result<()> {
        for (index, rows) in integer_subresultants(self.curves, requested, self.field.job())? {
            self.rows.insert(index, rows.iter().map(|row| dense::reduce(self.field, row)).collect());
        }
        Ok(())
    }
}

impl SubresultantChain<Integer> for ReducedChain<'_> {
    fn resultant(&mut self) -> Result<Vec<Integer>> {
        Ok(self.rows[&0][0].clone())
    }

    fn indices(&self) -> Vec<usize> {
        (1..self.min_degree()).collect()
    }

    fn is_ready(&self, index: usize) -> bool {
        self.rows.contains_key(&index)
    }

    fn principal(&mut self, index: usize) -> Result<Option<Vec<Integer>>> {
        if !self.is_ready(index) {
            self.compute(&(index..self.min_degree().min(2 * index)).map(|j| (j, j == index)).collect())?;
        }
        Ok(self.rows[&index].last().cloned())
    }

    fn full(&mut self, index: usize) -> Result<Option<Vec<Vec<Integer>>>> {
        if self.rows.get(&index).is_none_or(|rows| rows.len() <= index) {
            self.compute(&[(index, true)].into())?;
        }
        Ok(self.rows.get(&index).cloned())
    }
}
