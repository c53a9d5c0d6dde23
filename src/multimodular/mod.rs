//! The multimodular method for vectors of rationals: draws random primes, computes images modulo them in parallel, and
//! recovers the vectors by Chinese remaindering and rational reconstruction, with early termination.

mod crt;
pub mod exchange;
mod max_quotient;
mod one_prime;
mod padic;
mod reconstruction;
mod relations;
pub mod witnesses;

pub use crt::Crt;
pub use one_prime::small_integers;
pub use padic::PadicReconstruction;
pub use reconstruction::{Candidate, Reconstruction, is_congruent, rational_reconstruction};
use reconstruction::{MARGIN_BITS, Scaling};
use rug::Integer;

use crate::arith::{Fp, PRIME_BITS, PrimeSource, WordModulus};
use crate::runtime::cutoffs::RELATIONS_CYCLES;
use crate::runtime::{Job, Result};

/// Between two attempts at reconstruction, `n` primes grow by `1 + n / GROWTH_DIVISOR`.
const GROWTH_DIVISOR: usize = 10;
/// The share of the reported progress that computing images takes.
const IMAGES_PROGRESS_SHARE: f64 = 0.95;

/// A problem's image modulo one prime.
#[derive(Clone)]
pub struct Image {
    /// The image of a fixed nonzero integer that is likely to clear all denominators.
    pub scale: u64,
    /// Vectors that are reconstructed separately. The last entry of each is 1.
    pub blocks: Vec<Vec<u64>>,
}

impl Image {
    /// The block that concatenates `rows`, each padded to `slot` entries, and ends in 1.
    pub fn block(rows: &[Vec<u64>], slot: usize) -> Vec<u64> {
        let padded = rows.iter().flat_map(|row| row.iter().copied().chain(std::iter::repeat(0)).take(slot));
        padded.chain([1]).collect()
    }
}

/// Whether a prime is lucky, judged by comparing its image with that of the first prime.
pub enum PrimeVerdict {
    Lucky(Image),
    Unlucky,
    /// Its image shows that the first prime was unlucky.
    FirstWasUnlucky,
}

/// A candidate for a block, and the evidence for it.
pub struct Evidence<'a> {
    pub candidate: &'a Candidate,
    /// How many primes agree with it, and the base-2 logarithm of their product.
    pub primes: usize,
    pub bits: f64,
}

/// Vectors of rationals to compute from their images.
pub trait ModularProblem: Sync {
    /// The image modulo the field's prime, if that is lucky.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict>;
    /// Roughly the processor cycles that one image takes.
    fn cycles(&self) -> f64;
    /// Roughly the bits that the largest block needs, for reporting progress.
    fn expected_bits(&self) -> f64;
    /// How many more primes must agree before the candidate for a block is accepted.
    fn primes_missing(&self, block: usize, evidence: &Evidence) -> usize;
    /// Whether a block's entries have about the same large denominator, which the scale does not clear.
    fn shares_denominator(&self) -> bool {
        false
    }
    /// The bit size of a block's scaled entries, if no candidate can be accepted before the product of the primes
    /// exceeds it.
    fn known_bits(&self, _block: usize) -> Option<f64> {
        None
    }
}

/// The outcome of the loop over primes.
pub enum Reconstructed {
    /// For each block, a multiple of it with integer entries.
    Done(Vec<Vec<Integer>>),
    /// The first prime was unlucky. Start again, from this prime if one is given.
    Restart(Option<u64>),
}

/// How many more primes certainly take a product of `bits` bits past `wanted` bits.
pub fn primes_to_reach(bits: f64, wanted: f64) -> usize {
    ((wanted - bits) / f64::from(PRIME_BITS)).ceil().max(0.0) as usize
}

/// A block whose candidate is missing or not yet accepted.
struct PendingBlock {
    index: usize,
    state: Reconstruction,
    /// The number of primes at which to try next.
    next_try: usize,
}

impl PendingBlock {
    /// Attempts a reconstruction if one is due. Returns how many primes to add before the next call, or 0 if the
    /// candidate is accepted.
    fn advance(&mut self, problem: &impl ModularProblem, job: &Job) -> Result<usize> {
        let state = &mut self.state;
        let known_bits = problem.known_bits(self.index);
        if let Some(bits) = known_bits.map(|bits| bits + f64::from(MARGIN_BITS + 2)).filter(|&bits| state.bits < bits) {
            return Ok(((bits - state.bits) / f64::from(PRIME_BITS + 1)).ceil() as usize);
        }
        let uses_relations =
            known_bits.is_none() && problem.shares_denominator() && problem.cycles() >= RELATIONS_CYCLES;
        if state.candidate.is_none() && uses_relations {
            state.try_relations(job)?;
        }
        if state.candidate.is_none() && state.primes() >= self.next_try {
            if known_bits.is_some() {
                state.try_denominator(Scaling::Scaled, 1.into(), job)?;
            } else {
                state.try_probe(job)?;
            }
            self.next_try = state.primes() + 1 + state.primes() / GROWTH_DIVISOR;
        }
        Ok(match &state.candidate {
            Some(candidate) => {
                problem.primes_missing(self.index, &Evidence { candidate, primes: state.primes(), bits: state.bits })
            }
            None if uses_relations => 1 + state.primes() / (5 * GROWTH_DIVISOR),
            None => self.next_try - state.primes(),
        })
    }
}

/// Reconstructs a problem for which any usable prime serves as the first. `None` if a prime gives
/// [`PrimeVerdict::FirstWasUnlucky`].
pub fn reconstruct_without_restart(
    problem: &impl ModularProblem,
    source: &mut PrimeSource,
    job: &Job,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let first = loop {
        let field = Fp::new(source.draw(), &job.without_progress());
        match problem.image(&field)? {
            PrimeVerdict::Lucky(image) => break (field.word, image),
            PrimeVerdict::Unlucky => job.check()?,
            PrimeVerdict::FirstWasUnlucky => return Ok(None),
        }
    };
    Ok(if let Reconstructed::Done(blocks) = reconstruct(problem, first, source, job)? { Some(blocks) } else { None })
}

/// Integers below `2^bits` in absolute value, by Chinese remaindering. `image` takes about `cycles`, and returns `None`
/// for an unlucky prime.
pub fn reconstruct_bounded(
    bits: f64,
    cycles: f64,
    source: &mut PrimeSource,
    job: &Job,
    image: impl Fn(&Fp) -> Result<Option<Vec<u64>>> + Sync,
) -> Result<Vec<Integer>> {
    let wanted = primes_to_reach(0.0, bits.max(0.0) + 2.0);
    let (mut primes, mut images) = (Vec::new(), Vec::<Vec<u64>>::new());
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

/// The loop's request for its next `count` images.
pub struct ImageRequest {
    pub count: usize,
    pub primes_so_far: usize,
    /// Whether every block has a candidate, which the images only have to confirm.
    pub only_confirms: bool,
}

/// Each prime with its verdict, computed in parallel.
pub fn verdicts(problem: &impl ModularProblem, primes: Vec<u64>, job: &Job) -> Result<Vec<(u64, PrimeVerdict)>> {
    let verdicts = job.map(primes.len(), problem.cycles(), |i, job| problem.image(&Fp::new(primes[i], job)))?;
    Ok(primes.into_iter().zip(verdicts).collect())
}

/// Reconstructs the problem's vectors, given their image modulo a first prime.
pub fn reconstruct(
    problem: &impl ModularProblem,
    first: (WordModulus, Image),
    source: &mut PrimeSource,
    job: &Job,
) -> Result<Reconstructed> {
    reconstruct_from(problem, first, job, |request, subtask| {
        verdicts(problem, source.draw_many(request.count, job)?, subtask)
    })
}

/// [`reconstruct`], with the further primes and their images from `supply`.
pub fn reconstruct_from(
    problem: &impl ModularProblem,
    first: (WordModulus, Image),
    job: &Job,
    mut supply: impl FnMut(ImageRequest, &Job) -> Result<Vec<(u64, PrimeVerdict)>>,
) -> Result<Reconstructed> {
    let block_lens: Vec<usize> = first.1.blocks.iter().map(Vec::len).collect();
    let new_block = |index| PendingBlock { index, state: Reconstruction::default(), next_try: 1 };
    let mut pending: Vec<PendingBlock> = (0..block_lens.len()).map(new_block).collect();
    let mut done = vec![Vec::new(); block_lens.len()];
    let mut images = vec![first];
    loop {
        for (word, mut image) in images {
            pending
                .iter_mut()
                .for_each(|b| b.state.push(word, image.scale, std::mem::take(&mut image.blocks[b.index])));
        }
        let (mut count, mut still_pending) = (0, Vec::new());
        for mut block in pending {
            match block.advance(problem, job)? {
                0 => done[block.index] = block.state.candidate.map(|c| c.values).unwrap_or_default(),
                wanted => {
                    count = count.max(wanted);
                    still_pending.push(block);
                }
            }
        }
        pending = still_pending;
        let Some(primes) = pending.first().map(|block| block.state.primes()) else {
            return Ok(Reconstructed::Done(done));
        };
        count = count.next_multiple_of(job.threads_for(count.max(2), problem.cycles()));
        // Each word of an image is held once as a residue, once in an integer, and 2.4 times as text.
        job.reserve(
            36.0 * (primes + count) as f64 * pending.iter().map(|block| block_lens[block.index] as f64).sum::<f64>(),
        )?;

        let expected = primes_to_reach(0.0, problem.expected_bits()).max(primes + count) as f64 / IMAGES_PROGRESS_SHARE;
        let subtask = job.subtask(primes as f64 / expected..(primes + count) as f64 / expected);
        let only_confirms = pending.iter().all(|block| block.state.candidate.is_some());
        images = Vec::new();
        for (p, verdict) in supply(ImageRequest { count, primes_so_far: primes, only_confirms }, &subtask)? {
            match verdict {
                PrimeVerdict::Lucky(image) => images.push((WordModulus::new(p), image)),
                PrimeVerdict::Unlucky => {}
                PrimeVerdict::FirstWasUnlucky => return Ok(Reconstructed::Restart(Some(p))),
            }
        }
    }
}
