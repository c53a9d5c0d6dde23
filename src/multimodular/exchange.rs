//! Where the main loop over primes gets its images: from this process, or from others.
//!
//! Every process starts to solve as usual, and so comes to the same plan from the same first prime.
//! One that only computes images leaves the solver there. One that combines them reads its images from
//! the records, and leaves the solver if they run out.

use std::collections::HashSet;
use std::fmt::Debug;
use std::ops::Range;

use sha2::{Digest, Sha256};

use super::{
    Demand, Image, ModularProblem, PrimeVerdict, Reconstructed, primes_to_reach, reconstruct, reconstruct_from,
    verdicts,
};
use crate::arith::{PrimeSource, WordModulus};
use crate::runtime::{Error, Job, Result, interrupt};

/// Up to this many primes that only confirm the result are not worth another round of requests.
const LOCAL_WITNESSES: usize = 8;

/// The image modulo one prime.
#[derive(Clone)]
pub struct Record {
    pub prime: u64,
    /// A hash of the plan that it follows.
    pub plan: u64,
    pub image: Image,
}

pub enum ImageExchange<'a> {
    Local,
    /// Compute the images with these numbers, and go no further.
    Compute(Range<u64>),
    /// Take the images from records that came from elsewhere. With `audit`, compute each again and compare.
    Combine {
        records: Vec<&'a Record>,
        audit: bool,
    },
    /// What `Compute` becomes when it leaves the solver, which it does with an error.
    Computed(Vec<Record>),
    /// What `Combine` becomes when it leaves the solver: about this many more images are needed.
    Missing(usize),
}

impl ImageExchange<'_> {
    /// Whether images come from elsewhere. Then no number of them proves or confirms a result.
    pub fn is_foreign(&self) -> bool {
        matches!(self, Self::Combine { .. })
    }

    /// Says that a result has failed its check, so that the next attempt looks for a wrong image.
    pub fn distrust(&mut self) {
        if let Self::Combine { audit, .. } = self {
            *audit = true;
        }
    }

    /// [`reconstruct`], or this process's share of it. Targets with equal descriptions have the same images.
    pub fn reconstruct(
        &mut self,
        (target, description): (&impl ModularProblem, &impl Debug),
        first: (WordModulus, Image),
        source: &mut PrimeSource,
        job: &Job,
    ) -> Result<Reconstructed> {
        let plan = || Sha256::digest(format!("{description:?}"))[..8].iter().fold(0, |n, &b| n << 8 | u64::from(b));
        *self = match self {
            Self::Compute(numbers) => {
                let words = first.1.blocks.iter().map(Vec::len).sum::<usize>() + 16;
                job.reserve(16.0 * words as f64 * (numbers.end - numbers.start) as f64)?;
                let primes = numbers.clone().map(|number| job.check().map(|()| source.numbered(number)));
                let (mut records, plan) = (Vec::new(), plan());
                for (prime, verdict) in verdicts(target, primes.collect::<Result<_>>()?, job)? {
                    match verdict {
                        PrimeVerdict::Lucky(image) => records.push(Record { prime, plan, image }),
                        PrimeVerdict::Unlucky => {}
                        PrimeVerdict::FirstWasUnlucky => return Ok(Reconstructed::Restart(Some(prime))),
                    }
                }
                Self::Computed(records)
            }
            Self::Combine { records, audit } => match combine(target, first, (records, plan(), *audit), source, job)? {
                Ok(outcome) => return Ok(outcome),
                Err(missing) => Self::Missing(missing),
            },
            _ => return reconstruct(target, first, source, job),
        };
        Err(suspended())
    }
}

fn suspended() -> Error {
    Error::internal("the solver was left to exchange images")
}

/// The outcome, or how many more images to ask for.
fn combine(
    target: &impl ModularProblem,
    first: (WordModulus, Image),
    (records, plan, audit): (&[&Record], u64, bool),
    source: &mut PrimeSource,
    job: &Job,
) -> Result<std::result::Result<Reconstructed, usize>> {
    let lens: Vec<usize> = first.1.blocks.iter().map(Vec::len).collect();
    let fits = |record: &Record| record.plan == plan && record.image.blocks.iter().map(Vec::len).eq(lens.clone());
    let (mut seen, mut missing) = (HashSet::from([first.0.p]), None);
    let mut fresh = records.iter().filter(|record| seen.insert(record.prime));
    let outcome = reconstruct_from(target, first, job, |Demand { count, primes, confirms }, step| {
        let batch: Vec<&Record> = fresh.by_ref().take(count).copied().collect();
        if batch.is_empty() && confirms && count <= LOCAL_WITNESSES {
            return verdicts(target, source.draw_many(count, job)?, step);
        } else if batch.is_empty() {
            // Each round starts the reconstruction again, so the rounds grow geometrically.
            let expected = primes_to_reach(0.0, target.expected_bits());
            let growth = if confirms { 0 } else { expected.saturating_sub(primes).min(primes + 8).max(primes / 4) };
            missing = Some((count + count / 40 + 1).max(growth));
            return Err(suspended());
        }
        batch.iter().for_each(|record| source.exclude(record.prime));
        // An image that follows another plan may show that ours is unlucky, so its prime is tried here.
        let (alike, others): (Vec<&Record>, _) = batch.into_iter().partition(|record| fits(record));
        // One image is always computed again, which finds a faulty worker before it is asked for more.
        let audited = if audit { alike.len() } else { usize::from(primes == 1).min(alike.len()) };
        check_records(target, &alike[..audited], step)?;
        let mut found = verdicts(target, others.iter().map(|record| record.prime).collect(), step)?;
        found.extend(alike.into_iter().map(|record| (record.prime, PrimeVerdict::Lucky(record.image.clone()))));
        Ok(found)
    });
    // The primes that check the result must not be known to whoever wrote the records.
    source.reseed(digest(records));
    missing.map_or_else(|| outcome.map(Ok), |missing| Ok(Err(missing)))
}

/// Fails if a record differs from the image that this process computes for its prime.
fn check_records(target: &impl ModularProblem, records: &[&Record], job: &Job) -> Result<()> {
    let own = verdicts(target, records.iter().map(|record| record.prime).collect(), &job.without_progress())?;
    for (record, (prime, verdict)) in records.iter().zip(own) {
        if matches!(verdict, PrimeVerdict::Lucky(image) if image.blocks != record.image.blocks) {
            return Err(Error::bad_input(format!(
                "the image modulo {prime} is not that of this system: it was altered, so compute the images again"
            )));
        }
    }
    Ok(())
}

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
