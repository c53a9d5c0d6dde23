//! Rational reconstruction of one vector from its images modulo more and more primes, with early termination.
//!
//! The vector's last entry is 1. Each image comes with a *scale*, the image of a fixed integer that may clear the
//! denominators; where it does, half as many primes suffice. The *probe* is a fixed linear combination of the entries.
//! It is reconstructed both with and without the scale, and the whole vector only once that succeeds.

use rand::{Rng, SeedableRng};
use rug::Integer;

use super::crt::Crt;
use super::max_quotient::max_quotient_fraction;
use super::relations::{FRACTION_COUNT, RelationLattice};
use crate::arith::{Random, WordModulus};
use crate::runtime::{Job, Result, interrupt};

/// A residue that is this many bits shorter than the modulus is taken to be the true integer.
pub const MARGIN_BITS: u32 = 16;
/// The entries in one parallel task.
const ENTRIES_PER_TASK: usize = 16;

/// An integer multiple of the vector that agrees with all images so far.
pub struct Candidate {
    /// `denominator` times the vector, and times the scale if `scaled`.
    pub values: Vec<Integer>,
    pub denominator: Integer,
    pub scaled: bool,
    /// How many primes have confirmed the candidate since it was found.
    pub witnesses: usize,
    /// How many candidates came before.
    pub attempt: usize,
}

/// Whether the images are multiplied by their scales before reconstruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scaling {
    Scaled,
    Unscaled,
}

/// The images of one vector, and the state of the search for a candidate.
#[derive(Default)]
pub struct Reconstruction {
    primes: Vec<u64>,
    scales: Vec<u64>,
    images: Vec<Vec<u64>>,
    /// The base-2 logarithm of the product of the primes.
    pub bits: f64,
    /// The product of the first `probed_primes` primes, and the probe modulo it: scaled, then unscaled.
    probes: Option<(Integer, [Integer; 2])>,
    probed_primes: usize,
    /// The relations among further combinations of the entries, and how many primes they account for.
    relations: Option<(RelationLattice, usize)>,
    attempts: usize,
    pub candidate: Option<Candidate>,
}

impl Reconstruction {
    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    /// Adds an image, which confirms the candidate or refutes it.
    pub fn push(&mut self, word: WordModulus, scale: u64, image: Vec<u64>) {
        self.candidate = self.candidate.take().and_then(|candidate| {
            let factor =
                word.mul(word.reduce_integer(&candidate.denominator), if candidate.scaled { scale } else { 1 });
            let agrees = candidate.values.last().is_some_and(|lead| word.reduce_integer(lead) == factor)
                && is_congruent(&candidate.values, word, &image);
            agrees.then_some(Candidate { witnesses: candidate.witnesses + 1, ..candidate })
        });
        self.primes.push(word.p);
        self.scales.push(scale);
        self.images.push(image);
        self.bits += (word.p as f64).log2();
    }

    /// Looks for a candidate if the probe reconstructs to a fraction.
    pub fn try_probe(&mut self, job: &Job) -> Result<()> {
        let (modulus, probes) = self.update_probes(job)?;
        for (probe, scaling) in probes.iter().zip([Scaling::Scaled, Scaling::Unscaled]) {
            if self.candidate.is_none()
                && let Some((_, denominator)) = max_quotient_fraction(probe, &modulus, job)?
            {
                self.try_denominator(scaling, denominator, job)?;
            }
        }
        self.probes = Some((modulus, probes));
        Ok(())
    }

    /// Looks for a candidate through the [`RelationLattice`], which costs more for each prime than the probe but needs
    /// fewer primes.
    pub fn try_relations(&mut self, job: &Job) -> Result<()> {
        let (mut relations, seen) = self.relations.take().unwrap_or_else(|| (RelationLattice::new(), 0));
        let mut denominator = None;
        for (&p, image) in self.primes.iter().zip(&self.images).skip(seen) {
            let word = WordModulus::new(p);
            denominator = relations.push(word, combinations(word, image), job)?;
        }
        self.relations = Some((relations, self.primes.len()));
        denominator.map_or(Ok(()), |denominator| self.try_denominator(Scaling::Unscaled, denominator, job))
    }

    /// Extends both probes to all primes by incremental Chinese remaindering, and returns them with their modulus.
    fn update_probes(&mut self, job: &Job) -> Result<(Integer, [Integer; 2])> {
        let (mut modulus, mut probes) = self.probes.take().unwrap_or((1.into(), Default::default()));
        for i in self.probed_primes..self.primes.len() {
            job.check()?;
            let word = WordModulus::new(self.primes[i]);
            let unscaled = word.dot(self.images[i].iter().copied().zip(probe_weights()));
            let inverse = word.inv(word.reduce_integer(&modulus)).unwrap_or(0);
            for (probe, residue) in probes.iter_mut().zip([word.mul(unscaled, self.scales[i]), unscaled]) {
                let digit = word.mul(word.sub(residue, word.reduce_integer(probe)), inverse);
                *probe += &modulus * (digit as i64 - if digit > word.p / 2 { word.p as i64 } else { 0 });
            }
            modulus *= word.p;
        }
        self.probed_primes = self.primes.len();
        Ok((modulus, probes))
    }

    /// Makes a candidate if some multiple of `denominator` makes every entry small.
    pub fn try_denominator(&mut self, scaling: Scaling, denominator: Integer, job: &Job) -> Result<()> {
        let scaled = scaling == Scaling::Scaled;
        let mut crt = Crt::new(&self.primes, job)?;
        crt.rescale(|i, word| word.mul(word.reduce_integer(&denominator), if scaled { self.scales[i] } else { 1 }));
        let len = self.images[0].len();
        let modulus = crt.modulus();
        let cycles = ENTRIES_PER_TASK as f64 * (200.0 + 20.0 * (self.primes.len() as f64).powf(1.5));
        let chunks = job.without_progress().map(len.div_ceil(ENTRIES_PER_TASK), cycles, |chunk, job| {
            let entry = |k: usize| job.check().map(|()| crt.combine(|i| self.images[i][k]));
            (chunk * ENTRIES_PER_TASK..len.min((chunk + 1) * ENTRIES_PER_TASK)).map(entry).collect::<Result<Vec<_>>>()
        })?;
        if let Some((values, extra_denominator)) =
            clear_denominators(chunks.into_iter().flatten().collect(), modulus, job)?
        {
            let denominator = denominator * extra_denominator;
            self.candidate = Some(Candidate { values, denominator, scaled, witnesses: 0, attempt: self.attempts });
            self.attempts += 1;
        }
        Ok(())
    }
}

/// The probe's coefficients: fixed pseudo-random numbers from 1 to 256.
fn probe_weights() -> impl Iterator<Item = u64> {
    (0u64..).map(|k| 1 + (k.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56))
}

/// Linear combinations of the entries with pseudo-random coefficients of 7 bits, which are the same at every prime.
fn combinations(word: WordModulus, image: &[u64]) -> [u64; FRACTION_COUNT] {
    interrupt::poll(30 * image.len());
    let (mut random, mut sums) = (Random::seed_from_u64(0), [0u128; FRACTION_COUNT]);
    for &c in image {
        let weights: u64 = random.random();
        sums.iter_mut().enumerate().for_each(|(k, sum)| *sum += u128::from(c) * u128::from(weights >> (7 * k) & 127));
    }
    sums.map(|sum| (sum % u128::from(word.p)) as u64)
}

/// The residue of `a * b` of least absolute value.
fn balanced_product(a: &Integer, b: &Integer, modulus: &Integer) -> Integer {
    Integer::from(a * b).div_rem_round(modulus.clone()).1
}

/// Multiplies balanced residues by a common denominator that makes them all small, and returns them with it. `None` if
/// none is found.
fn clear_denominators(
    mut values: Vec<Integer>,
    modulus: &Integer,
    job: &Job,
) -> Result<Option<(Vec<Integer>, Integer)>> {
    let is_large = |n: &&Integer| n.significant_bits() + MARGIN_BITS > modulus.significant_bits();
    let mut denominator = Integer::from(1);
    while let Some(large) = values.iter().find(is_large) {
        let Some((_, extra_denominator)) = max_quotient_fraction(large, modulus, job)? else { return Ok(None) };
        denominator *= &extra_denominator;
        if extra_denominator == 1 || is_large(&&denominator) {
            return Ok(None);
        }
        values = values
            .iter()
            .map(|value| job.check().map(|()| balanced_product(value, &extra_denominator, modulus)))
            .collect::<Result<_>>()?;
    }
    Ok(values.last().is_some_and(|lead| !lead.is_zero()).then_some((values, denominator)))
}

/// An integer multiple of the vector of rationals with these residues. It first tries the residues times `scale`,
/// unless that is zero, and then the residues alone.
pub fn rational_reconstruction(
    residues: &[Integer],
    modulus: &Integer,
    scale: &Integer,
    job: &Job,
) -> Result<Option<Vec<Integer>>> {
    let probe =
        residues.iter().zip(probe_weights()).fold(Integer::ZERO, |sum, (residue, weight)| sum + residue * weight);
    for scale in [scale, Integer::ONE].into_iter().filter(|scale| !scale.is_zero()) {
        let Some((_, denominator)) = max_quotient_fraction(&balanced_product(&probe, scale, modulus), modulus, job)?
        else {
            continue;
        };
        if let Some(values) = small_multiple(residues, &balanced_product(&denominator, scale, modulus), modulus, job)? {
            return Ok(Some(values));
        }
    }
    Ok(None)
}

/// The residues times `factor`, and times a further denominator if that makes them all small.
pub fn small_multiple(
    residues: &[Integer],
    factor: &Integer,
    modulus: &Integer,
    job: &Job,
) -> Result<Option<Vec<Integer>>> {
    let chunks: Vec<&[Integer]> = residues.chunks(ENTRIES_PER_TASK).collect();
    let cycles = ENTRIES_PER_TASK as f64 * (200.0 + 20.0 * (modulus.as_limbs().len() as f64).powf(1.5));
    let products = job.without_progress().map(chunks.len(), cycles, |chunk, job| {
        let product = |residue| job.check().map(|()| balanced_product(residue, factor, modulus));
        chunks[chunk].iter().map(product).collect::<Result<Vec<_>>>()
    })?;
    Ok(clear_denominators(products.into_iter().flatten().collect(), modulus, job)?.map(|(values, _)| values))
}

/// Whether `values` are a multiple of `image`, whose last entry is 1, modulo the prime.
pub fn is_congruent(values: &[Integer], word: WordModulus, image: &[u64]) -> bool {
    let factor = values.last().map_or(0, |lead| word.reduce_integer(lead));
    values.iter().zip(image).all(|(n, &residue)| word.reduce_integer(n) == word.mul(residue, factor))
}
