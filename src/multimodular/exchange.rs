//! Distributes the main loop over primes among processes: some compute modular images, and one combines them.
//!
//! Every process starts to solve as usual. From the same first prime, all derive the same *plan*: the description of
//! which images to compute. A process that only computes images stops when it has them. One that combines images reads
//! them from records, and stops if it needs more. Both stop by returning an error through the solver, and leave their
//! result in the [`ImageExchange`].

use std::collections::HashSet;
use std::fmt::Debug;
use std::ops::Range;

use sha2::{Digest, Sha256};

use super::{
    Image, ImageRequest, ModularProblem, PrimeVerdict, Reconstructed, primes_to_reach, reconstruct, reconstruct_from,
    verdicts,
};
use crate::arith::{PrimeSource, WordModulus};
use crate::runtime::{Error, Job, Result, interrupt};

/// Up to this many primes that only confirm a candidate are computed locally, which saves a round of requests.
const MAX_LOCAL_WITNESSES: usize = 8;

/// The image modulo one prime.
#[derive(Clone)]
pub struct Record {
    pub prime: u64,
    /// The [`plan_hash`] of the process that computed it.
    pub plan: u64,
    pub image: Image,
}

/// Where a call gets its modular images, and its result if it stops early.
pub enum ImageExchange<'a> {
    /// Compute all images in this process.
    Local,
    /// Compute the images modulo the primes of these indices (see [`PrimeSource::nth_prime`]), and then stop.
    Compute(Range<u64>),
    /// Take the images from records of other processes. With `audit`, recompute each and compare.
    Combine { records: Vec<&'a Record>, audit: bool },
    /// The result of `Compute`.
    Computed(Vec<Record>),
    /// The result of `Combine` when the records run out: about this many more images are needed.
    Missing(usize),
}

impl ImageExchange<'_> {
    /// Whether the images come from other processes. They are untrusted, so no number of them proves or confirms a
    /// result.
    pub fn is_foreign(&self) -> bool {
        matches!(self, Self::Combine { .. })
    }

    /// Turns on `audit` after a result has failed its check, so that the next attempt finds a wrong image.
    pub fn enable_audit(&mut self) {
        if let Self::Combine { audit, .. } = self {
            *audit = true;
        }
    }

    /// [`reconstruct`], or this process's share of it. Problems with equal descriptions must have the same images.
    pub fn reconstruct(
        &mut self,
        problem: &impl ModularProblem,
        description: &impl Debug,
        first: (WordModulus, Image),
        source: &mut PrimeSource,
        job: &Job,
    ) -> Result<Reconstructed> {
        *self = match self {
            Self::Compute(numbers) => {
                let words = first.1.blocks.iter().map(Vec::len).sum::<usize>() + 16;
                job.reserve(16.0 * words as f64 * (numbers.end - numbers.start) as f64)?;
                let primes = numbers.clone().map(|number| job.check().map(|()| source.nth_prime(number)));
                let plan = plan_hash(description);
                let mut records = Vec::new();
                for (prime, verdict) in verdicts(problem, primes.collect::<Result<_>>()?, job)? {
                    match verdict {
                        PrimeVerdict::Lucky(image) => records.push(Record { prime, plan, image }),
                        PrimeVerdict::Unlucky => {}
                        PrimeVerdict::FirstWasUnlucky => return Ok(Reconstructed::Restart(Some(prime))),
                    }
                }
                Self::Computed(records)
            }
            Self::Combine { records, audit } => {
                let foreign = ForeignImages { records, plan: plan_hash(description), audit: *audit };
                match combine(problem, first, foreign, source, job)? {
                    Combined::Done(outcome) => return Ok(outcome),
                    Combined::NeedImages(count) => Self::Missing(count),
                }
            }
            _ => return reconstruct(problem, first, source, job),
        };
        Err(solver_suspended())
    }
}

/// The error that stops the solver once the exchange holds its result.
fn solver_suspended() -> Error {
    Error::internal("the solver was left to exchange images")
}

/// The first eight bytes of the SHA-256 of the description's `Debug` text. Stored records hold this hash, so that text
/// is part of their format.
fn plan_hash(description: &impl Debug) -> u64 {
    Sha256::digest(format!("{description:?}"))[..8].iter().fold(0, |n, &b| n << 8 | u64::from(b))
}

/// The records of other processes, and how to check them.
struct ForeignImages<'a> {
    records: &'a [&'a Record],
    /// The hash of this process's plan.
    plan: u64,
    /// Whether to recompute every image.
    audit: bool,
}

/// The outcome of [`combine`].
enum Combined {
    Done(Reconstructed),
    /// The records ran out, and about this many more images are needed.
    NeedImages(usize),
}

/// Runs the loop over primes on the images in the records.
fn combine(
    problem: &impl ModularProblem,
    first: (WordModulus, Image),
    foreign: ForeignImages,
    source: &mut PrimeSource,
    job: &Job,
) -> Result<Combined> {
    let ForeignImages { records, plan, audit } = foreign;
    let block_lens: Vec<usize> = first.1.blocks.iter().map(Vec::len).collect();
    let follows_plan =
        |record: &Record| record.plan == plan && record.image.blocks.iter().map(Vec::len).eq(block_lens.clone());
    let mut seen = HashSet::from([first.0.p]);
    let mut missing = None;
    let mut unused = records.iter().filter(|record| seen.insert(record.prime));
    let outcome = reconstruct_from(problem, first, job, |request, subtask| {
        let ImageRequest { count, primes_so_far, only_confirms } = request;
        let batch: Vec<&Record> = unused.by_ref().take(count).copied().collect();
        if batch.is_empty() && only_confirms && count <= MAX_LOCAL_WITNESSES {
            return verdicts(problem, source.draw_many(count, job)?, subtask);
        } else if batch.is_empty() {
            // Each round restarts the reconstruction, so the requests grow geometrically.
            let expected = primes_to_reach(0.0, problem.expected_bits());
            let growth = if only_confirms {
                0
            } else {
                expected.saturating_sub(primes_so_far).min(primes_so_far + 8).max(primes_so_far / 4)
            };
            missing = Some((count + count / 40 + 1).max(growth));
            return Err(solver_suspended());
        }
        batch.iter().for_each(|record| source.exclude(record.prime));
        // An image under another plan may mean that our first prime is unlucky, so its prime is tried locally.
        let (same_plan, other_plan): (Vec<&Record>, _) = batch.into_iter().partition(|record| follows_plan(record));
        // One image is always recomputed, which exposes a faulty worker before more is requested from it.
        let audited = if audit { same_plan.len() } else { usize::from(primes_so_far == 1).min(same_plan.len()) };
        check_records(problem, &same_plan[..audited], subtask)?;
        let mut found = verdicts(problem, other_plan.iter().map(|record| record.prime).collect(), subtask)?;
        found.extend(same_plan.into_iter().map(|record| (record.prime, PrimeVerdict::Lucky(record.image.clone()))));
        Ok(found)
    });
    // Whoever wrote the records must not be able to predict the primes that check the result.
    source.reseed(digest(records));
    match missing {
        Some(count) => Ok(Combined::NeedImages(count)),
        None => outcome.map(Combined::Done),
    }
}

/// Fails if a record differs from the image that this process computes for its prime.
fn check_records(problem: &impl ModularProblem, records: &[&Record], job: &Job) -> Result<()> {
    let recomputed = verdicts(problem, records.iter().map(|record| record.prime).collect(), &job.without_progress())?;
    for (record, (prime, verdict)) in records.iter().zip(recomputed) {
        if matches!(verdict, PrimeVerdict::Lucky(image) if image.blocks != record.image.blocks) {
            return Err(Error::bad_input(format!(
                "the image modulo {prime} is not that of this system: it was altered, so compute the images again"
            )));
        }
    }
    Ok(())
}

/// The SHA-256 of each record's prime, scale and blocks, as little-endian words.
fn digest(records: &[&Record]) -> [u8; 32] {
    let mut hash = Sha256::new();
    for Record { prime, image, .. } in records {
        for words in [&[*prime, image.scale][..]].into_iter().chain(image.blocks.iter().map(Vec::as_slice)) {
            interrupt::poll(20 * words.len());
            hash.update(words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>());
        }
    }
    hash.finalize().into()
}
