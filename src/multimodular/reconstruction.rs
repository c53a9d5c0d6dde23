//! Recovers one vector of rationals from its images modulo more and more primes.
//!
//! The vector's last entry is 1. Each image comes with a *scale*, the image of a fixed integer that
//! may clear the denominators; where it does, half as many primes suffice. One fixed combination
//! of the entries, the probe, is tried both ways, and the whole vector only when that succeeds.

use rand::{Rng, SeedableRng};
use rug::Integer;

use super::crt::Crt;
use super::fraction::small_fraction;
use super::relations::Relations;
use crate::arith::{Random, WordModulus};
use crate::runtime::{Job, Result};

/// An integer this many bits below the modulus is taken to be complete.
pub const MARGIN_BITS: u32 = 16;
/// Entries for each unit of parallel work.
const CHUNK: usize = 16;

/// A guess at the vector, as integers.
pub struct Candidate {
    /// `denominator` times the vector, and times the scale if `scaled`.
    pub values: Vec<Integer>,
    pub denominator: Integer,
    pub scaled: bool,
    /// How many primes agreed after the guess was made.
    pub witnesses: usize,
    /// How many guesses came before.
    pub attempt: usize,
}

#[derive(Default)]
pub struct Reconstruction {
    primes: Vec<u64>,
    scales: Vec<u64>,
    images: Vec<Vec<u64>>,
    /// The base-2 logarithm of the product of the primes.
    pub bits: f64,
    /// The product of the first `probed` primes, and the probe modulo it: scaled, then plain.
    probes: Option<(Integer, [Integer; 2])>,
    probed: usize,
    /// Relations among further combinations of the entries, and how many primes they have seen.
    relations: Option<(Relations, usize)>,
    attempts: usize,
    pub candidate: Option<Candidate>,
}

impl Reconstruction {
    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    /// Adds an image, which confirms the candidate or ends it.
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

    /// Looks for a candidate if the probe has become small.
    pub fn probe(&mut self, job: &Job) -> Result<()> {
        let (modulus, probes) = self.update_probes(job)?;
        for (probe, scaled) in probes.iter().zip([true, false]) {
            if self.candidate.is_none()
                && let Some((_, denominator)) = small_fraction(probe, &modulus, job)?
            {
                self.guess(scaled, denominator, job)?;
            }
        }
        self.probes = Some((modulus, probes));
        Ok(())
    }

    /// Looks for a candidate by [`Relations`], which costs more for each prime than the probe and needs fewer.
    pub fn relate(&mut self, job: &Job) -> Result<()> {
        let (mut relations, seen) = self.relations.take().unwrap_or_else(|| (Relations::new(), 0));
        let mut denominator = None;
        for (&p, image) in self.primes.iter().zip(&self.images).skip(seen) {
            let (word, mut random) = (WordModulus::new(p), Random::seed_from_u64(0));
            let combinations =
                std::array::from_fn(|_| word.dot(image.iter().map(|&c| (c, random.random_range(0..256)))));
            denominator = relations.push(word, combinations, job)?;
        }
        self.relations = Some((relations, self.primes.len()));
        denominator.map_or(Ok(()), |denominator| self.guess(false, denominator, job))
    }

    fn update_probes(&mut self, job: &Job) -> Result<(Integer, [Integer; 2])> {
        let (mut modulus, mut probes) = self.probes.take().unwrap_or((1.into(), Default::default()));
        for i in self.probed..self.primes.len() {
            job.check()?;
            let word = WordModulus::new(self.primes[i]);
            let plain = word.dot(self.images[i].iter().copied().zip(probe_weights()));
            let inverse = word.inv(word.reduce_integer(&modulus)).unwrap_or(0);
            for (probe, residue) in probes.iter_mut().zip([word.mul(plain, self.scales[i]), plain]) {
                let digit = word.mul(word.sub(residue, word.reduce_integer(probe)), inverse);
                *probe += &modulus * (digit as i64 - if digit > word.p / 2 { word.p as i64 } else { 0 });
            }
            modulus *= word.p;
        }
        self.probed = self.primes.len();
        Ok((modulus, probes))
    }

    /// Makes a candidate if some multiple of `denominator` makes every entry small.
    pub fn guess(&mut self, scaled: bool, denominator: Integer, job: &Job) -> Result<()> {
        let mut crt = Crt::new(&self.primes, job)?;
        crt.rescale(|i, word| word.mul(word.reduce_integer(&denominator), if scaled { self.scales[i] } else { 1 }));
        let (len, modulus) = (self.images[0].len(), crt.modulus());
        let cycles = CHUNK as f64 * (200.0 + 20.0 * (self.primes.len() as f64).powf(1.5));
        let chunks = job.without_progress().map(len.div_ceil(CHUNK), cycles, |chunk, job| {
            let entry = |k: usize| job.check().map(|()| crt.combine(|i| self.images[i][k]));
            (chunk * CHUNK..len.min((chunk + 1) * CHUNK)).map(entry).collect::<Result<Vec<_>>>()
        })?;
        if let Some((values, missing)) = clear_denominators(chunks.into_iter().flatten().collect(), modulus, job)? {
            let denominator = denominator * missing;
            self.candidate = Some(Candidate { values, denominator, scaled, witnesses: 0, attempt: self.attempts });
            self.attempts += 1;
        }
        Ok(())
    }
}

fn probe_weights() -> impl Iterator<Item = u64> {
    (0u64..).map(|k| 1 + (k.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56))
}

/// `a * b` modulo `modulus`, of least size.
fn least_product(a: &Integer, b: &Integer, modulus: &Integer) -> Integer {
    Integer::from(a * b).div_rem_round(modulus.clone()).1
}

/// Multiplies residues of least size by a number that makes them all small, and gives that number too.
fn clear_denominators(
    mut values: Vec<Integer>,
    modulus: &Integer,
    job: &Job,
) -> Result<Option<(Vec<Integer>, Integer)>> {
    let is_large = |n: &&Integer| n.significant_bits() + MARGIN_BITS > modulus.significant_bits();
    let mut denominator = Integer::from(1);
    while let Some(large) = values.iter().find(is_large) {
        let Some((_, missing)) = small_fraction(large, modulus, job)? else { return Ok(None) };
        denominator *= &missing;
        if missing == 1 || is_large(&&denominator) {
            return Ok(None);
        }
        values = values
            .iter()
            .map(|value| job.check().map(|()| least_product(value, &missing, modulus)))
            .collect::<Result<_>>()?;
    }
    Ok(values.last().is_some_and(|lead| !lead.is_zero()).then_some((values, denominator)))
}

/// An integer multiple of a vector that is known modulo one number, tried with `scale` unless that is zero, and without.
pub fn rational_reconstruction(
    residues: &[Integer],
    modulus: &Integer,
    scale: &Integer,
    job: &Job,
) -> Result<Option<Vec<Integer>>> {
    let probe =
        residues.iter().zip(probe_weights()).fold(Integer::ZERO, |sum, (residue, weight)| sum + residue * weight);
    for scale in [scale, Integer::ONE].into_iter().filter(|scale| !scale.is_zero()) {
        let Some((_, denominator)) = small_fraction(&least_product(&probe, scale, modulus), modulus, job)? else {
            continue;
        };
        let factor = least_product(&denominator, scale, modulus);
        let values = residues.iter().map(|residue| job.check().map(|()| least_product(residue, &factor, modulus)));
        if let Some((values, _)) = clear_denominators(values.collect::<Result<_>>()?, modulus, job)? {
            return Ok(Some(values));
        }
    }
    Ok(None)
}

/// Whether `values` are a multiple of `image`, whose last entry is 1, modulo the prime.
pub fn is_congruent(values: &[Integer], word: WordModulus, image: &[u64]) -> bool {
    let factor = values.last().map_or(0, |lead| word.reduce_integer(lead));
    values.iter().zip(image).all(|(n, &residue)| word.reduce_integer(n) == word.mul(residue, factor))
}
