//! Subresultants over the integers, from enough primes to pass Hadamard's bound. Reduced, they serve the big prime fields.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rug::Integer;

use super::{SubresultantChain, SubresultantField, SubresultantIndices, chain, degree_bound, image_cycles};
use crate::arith::{Fp, Integers, IntegersMod, PrimeSource, Random, Ring};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, reconstruct_without_restart};
use crate::poly::height::resultant_bits;
use crate::poly::{bivariate, dense};
use crate::runtime::{Error, Job, Result};

/// Rows of subresultants by index: all of them, or the principal one alone.
pub type Rows = BTreeMap<usize, Vec<Vec<Integer>>>;

/// What `needs` asks for, of two curves that are not zero. Indices are 0 or below both degrees.
pub fn integer_subresultants(curves: [&[Vec<Integer>]; 2], needs: &SubresultantIndices, job: &Job) -> Result<Rows> {
    let [f, g] = curves;
    let target = Exact { curves, needs, slot: degree_bound(f, g) + 1, bits: resultant_bits(f, g) };
    // No prime is unlucky here, so the choice needs no seed.
    let mut source = PrimeSource::new(Random::seed_from_u64(0));
    source.prefer_transform_length(target.slot + 2);
    let blocks = reconstruct_without_restart(&target, &mut source, job)?
        .ok_or_else(|| Error::internal("a subresultant is missing"))?;
    let ring = Integers(job.clone());
    let rows = |block: Vec<Integer>| {
        block[..block.len() - 1].chunks(target.slot).map(|row| dense::trimmed(&ring, row.to_vec())).collect()
    };
    Ok(needs.keys().copied().zip(blocks.into_iter().map(rows)).collect())
}

struct Exact<'a> {
    curves: [&'a [Vec<Integer>]; 2],
    needs: &'a SubresultantIndices,
    slot: usize,
    bits: f64,
}

impl ModularProblem for Exact<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let [Some(f), Some(g)] = self.curves.map(|f| bivariate::reduce_keeping_lead(field, f)) else {
            return Ok(PrimeVerdict::Unlucky);
        };
        let (mut chain, mut blocks) = (chain(field, &f, &g, self.needs)?, Vec::new());
        for (&index, &full) in self.needs {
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

/// The chain of two curves modulo a big prime, from that of their representatives.
struct Reduced<'a> {
    field: &'a IntegersMod,
    curves: [&'a [Vec<Integer>]; 2],
    rows: Rows,
}

impl SubresultantField for IntegersMod {
    fn fast_chain<'a>(
        &'a self,
        f: &'a [Vec<Integer>],
        g: &'a [Vec<Integer>],
        needs: &SubresultantIndices,
    ) -> Result<Option<Box<dyn SubresultantChain<Integer> + 'a>>> {
        let mut chain = Reduced { field: self, curves: [f, g], rows: Rows::new() };
        let possible = needs.range(..chain.limit()).map(|(&index, &full)| (index, full));
        chain.fetch(&possible.chain([(0, true)]).collect())?;
        Ok(Some(Box::new(chain)))
    }
}

impl Reduced<'_> {
    fn limit(&self) -> usize {
        self.curves[0].len().min(self.curves[1].len()) - 1
    }

    fn fetch(&mut self, needs: &SubresultantIndices) -> Result<()> {
        for (index, rows) in integer_subresultants(self.curves, needs, self.field.job())? {
            self.rows.insert(index, rows.iter().map(|row| dense::reduce(self.field, row)).collect());
        }
        Ok(())
    }
}

impl SubresultantChain<Integer> for Reduced<'_> {
    fn resultant(&mut self) -> Result<Vec<Integer>> {
        Ok(self.rows[&0][0].clone())
    }

    fn indices(&self) -> Vec<usize> {
        (1..self.limit()).collect()
    }

    fn is_ready(&self, index: usize) -> bool {
        self.rows.contains_key(&index)
    }

    fn principal(&mut self, index: usize) -> Result<Option<Vec<Integer>>> {
        if !self.is_ready(index) {
            self.fetch(&(index..self.limit().min(2 * index)).map(|j| (j, j == index)).collect())?;
        }
        Ok(self.rows[&index].last().cloned())
    }

    fn full(&mut self, index: usize) -> Result<Option<Vec<Vec<Integer>>>> {
        if self.rows.get(&index).is_none_or(|rows| rows.len() <= index) {
            self.fetch(&[(index, true)].into())?;
        }
        Ok(self.rows.get(&index).cloned())
    }
}
