//! The loop over primes: draws them, computes images on several threads, and reconstructs.

mod crt;
pub mod exchange;
mod fraction;
mod reconstruction;
mod relations;
pub mod witnesses;

use crt::Crt;
pub use reconstruction::{Candidate, is_congruent, rational_reconstruction};
use reconstruction::{MARGIN_BITS, Reconstruction};
use rug::Integer;

use crate::arith::{Fp, PRIME_BITS, PrimeSource, WordModulus};
use crate::runtime::cutoffs::RELATIONS_CYCLES;
use crate::runtime::{Job, Result};

/// Between two tries at reconstruction, the number of primes grows by this part.
const GROWTH: usize = 10;
/// The share of the progress bar that the images fill.
const IMAGES_SHARE: f64 = 0.95;

/// Vectors modulo one prime, each ending in 1.
#[derive(Clone)]
pub struct Image {
    /// The image of a fixed integer, not zero, that is likely to clear all denominators.
    pub scale: u64,
    pub blocks: Vec<Vec<u64>>,
}

impl Image {
    /// The block that holds `rows`, each padded to `slot` entries.
    pub fn block(rows: &[Vec<u64>], slot: usize) -> Vec<u64> {
        let padded = rows.iter().flat_map(|row| row.iter().copied().chain(std::iter::repeat(0)).take(slot));
        padded.chain([1]).collect()
    }
}

/// How a prime compares with the first one.
pub enum PrimeVerdict {
    Lucky(Image),
    Unlucky,
    /// It shows that the first prime was unlucky.
    FirstWasUnlucky,
}

/// What is known of a candidate.
pub struct Evidence<'a> {
    pub candidate: &'a Candidate,
    /// How many primes agree with it, and the base-2 logarithm of their product.
    pub primes: usize,
    pub bits: f64,
}

/// Vectors of rationals to compute from their images.
pub trait ModularProblem: Sync {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict>;
    /// Roughly the processor cycles that one image takes.
    fn cycles(&self) -> f64;
    /// Roughly the bits that the largest block needs, for the progress bar.
    fn expected_bits(&self) -> f64;
    /// How many more primes must agree before the candidate for a block is accepted.
    fn primes_missing(&self, block: usize, evidence: &Evidence) -> usize;
    /// Whether a block's entries have about the same large denominator, which no scale clears.
    fn shares_denominator(&self) -> bool {
        false
    }
    /// The size of a block once scaled, if no candidate can be accepted before the primes exceed it.
    fn known_bits(&self, _block: usize) -> Option<f64> {
        None
    }
}

pub enum Reconstructed {
    /// For each block, a multiple of it with integer entries.
    Done(Vec<Vec<Integer>>),
    /// The first prime was unlucky. Start again, from this prime if one is given.
    Restart(Option<u64>),
}

/// How many more primes certainly make the product exceed `wanted` bits.
pub fn primes_to_reach(bits: f64, wanted: f64) -> usize {
    ((wanted - bits) / f64::from(PRIME_BITS)).ceil().max(0.0) as usize
}

struct Block {
    index: usize,
    state: Reconstruction,
    /// The number of primes at which to try next.
    next_try: usize,
}

impl Block {
    /// Tries to reconstruct if it is time, and says how many primes to add before the next call.
    fn advance(&mut self, target: &impl ModularProblem, job: &Job) -> Result<usize> {
        let (state, known) = (&mut self.state, target.known_bits(self.index));
        if let Some(bits) = known.map(|bits| bits + f64::from(MARGIN_BITS + 2)).filter(|&bits| state.bits < bits) {
            return Ok(((bits - state.bits) / f64::from(PRIME_BITS + 1)).ceil() as usize);
        }
        let relates = known.is_none() && target.shares_denominator() && target.cycles() >= RELATIONS_CYCLES;
        if state.candidate.is_none() && relates {
            state.relate(job)?;
        }
        if state.candidate.is_none() && state.primes() >= self.next_try {
            if known.is_some() {
                state.guess(true, 1.into(), job)?;
            } else {
                state.probe(job)?;
            }
            self.next_try = state.primes() + 1 + state.primes() / GROWTH;
        }
        Ok(match &state.candidate {
            Some(candidate) => {
                target.primes_missing(self.index, &Evidence { candidate, primes: state.primes(), bits: state.bits })
            }
            None if relates => 1 + state.primes() / (5 * GROWTH),
            None => self.next_try - state.primes(),
        })
    }
}

/// Reconstructs a target for which all usable primes are alike. `None` if one gives [`PrimeVerdict::FirstWasUnlucky`].
pub fn reconstruct_without_restart(
    target: &impl ModularProblem,
    source: &mut PrimeSource,
    job: &Job,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let first = loop {
        let field = Fp::new(source.draw(), &job.without_progress());
        match target.image(&field)? {
            PrimeVerdict::Lucky(image) => break (field.word, image),
            PrimeVerdict::Unlucky => job.check()?,
            PrimeVerdict::FirstWasUnlucky => return Ok(None),
        }
    };
    Ok(if let Reconstructed::Done(blocks) = reconstruct(target, first, source, job)? { Some(blocks) } else { None })
}

/// Integers below `2^bits` in size, from their images, each of which takes about `cycles` or is unlucky.
pub fn reconstruct_bounded(
    (bits, cycles): (f64, f64),
    source: &mut PrimeSource,
    job: &Job,
    image: impl Fn(&Fp) -> Result<Option<Vec<u64>>> + Sync,
) -> Result<Vec<Integer>> {
    let (wanted, mut primes, mut images) =
        (primes_to_reach(0.0, bits.max(0.0) + 2.0), Vec::new(), Vec::<Vec<u64>>::new());
    while primes.len() < wanted {
        job.reserve(24.0 * wanted as f64 * images.first().map_or(1, Vec::len) as f64)?;
        let batch = source.draw_many(if primes.is_empty() { 1 } else { wanted - primes.len() }, job)?;
        let found = job.map(batch.len(), cycles, |i, job| image(&Fp::new(batch[i], job)))?;
        for (p, image) in batch.into_iter().zip(found).filter_map(|(p, image)| Some((p, image?))) {
            primes.push(p);
            images.push(image);
        }
    }
    let crt = Crt::new(&primes, job)?;
    (0..images[0].len()).map(|k| job.check().map(|()| crt.combine(|i| images[i][k]))).collect()
}

/// What the loop asks for next.
pub struct Demand {
    /// How many more primes, and how many it has.
    pub count: usize,
    pub primes: usize,
    /// Whether they only have to confirm candidates.
    pub confirms: bool,
}

/// The verdicts on some primes, on as many threads as pay.
pub fn verdicts(target: &impl ModularProblem, primes: Vec<u64>, job: &Job) -> Result<Vec<(u64, PrimeVerdict)>> {
    let verdicts = job.map(primes.len(), target.cycles(), |i, job| target.image(&Fp::new(primes[i], job)))?;
    Ok(primes.into_iter().zip(verdicts).collect())
}

/// Reconstructs the target, given its image modulo a first prime.
pub fn reconstruct(
    target: &impl ModularProblem,
    first: (WordModulus, Image),
    source: &mut PrimeSource,
    job: &Job,
) -> Result<Reconstructed> {
    reconstruct_from(target, first, job, |demand, step| verdicts(target, source.draw_many(demand.count, job)?, step))
}

/// [`reconstruct`], with the further primes and their images from `supply`.
pub fn reconstruct_from(
    target: &impl ModularProblem,
    first: (WordModulus, Image),
    job: &Job,
    mut supply: impl FnMut(Demand, &Job) -> Result<Vec<(u64, PrimeVerdict)>>,
) -> Result<Reconstructed> {
    let lens: Vec<usize> = first.1.blocks.iter().map(Vec::len).collect();
    let new_block = |index| Block { index, state: Reconstruction::default(), next_try: 1 };
    let mut open: Vec<Block> = (0..lens.len()).map(new_block).collect();
    let mut done = vec![Vec::new(); lens.len()];
    let mut images = vec![first];
    loop {
        for (word, mut image) in images {
            open.iter_mut().for_each(|b| b.state.push(word, image.scale, std::mem::take(&mut image.blocks[b.index])));
        }
        let (mut count, mut still_open) = (0, Vec::new());
        for mut block in open {
            match block.advance(target, job)? {
                0 => done[block.index] = block.state.candidate.map(|c| c.values).unwrap_or_default(),
                wanted => {
                    count = count.max(wanted);
                    still_open.push(block);
                }
            }
        }
        open = still_open;
        let Some(primes) = open.first().map(|block| block.state.primes()) else { return Ok(Reconstructed::Done(done)) };
        count = count.next_multiple_of(job.threads_for(count.max(2), target.cycles()));
        // Each word of an image is held once as a residue, once in an integer, and 2.4 times as text.
        job.reserve(36.0 * (primes + count) as f64 * open.iter().map(|block| lens[block.index] as f64).sum::<f64>())?;

        let expected = primes_to_reach(0.0, target.expected_bits()).max(primes + count) as f64 / IMAGES_SHARE;
        let step = job.subtask(primes as f64 / expected..(primes + count) as f64 / expected);
        let confirms = open.iter().all(|block| block.state.candidate.is_some());
        images = Vec::new();
        for (p, verdict) in supply(Demand { count, primes, confirms }, &step)? {
            match verdict {
                PrimeVerdict::Lucky(image) => images.push((WordModulus::new(p), image)),
                PrimeVerdict::Unlucky => {}
                PrimeVerdict::FirstWasUnlucky => return Ok(Reconstructed::Restart(Some(p))),
            }
        }
    }
}
