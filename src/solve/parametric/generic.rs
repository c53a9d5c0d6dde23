//! The answer with exact coefficients. A first point makes a model, interpolation makes a candidate,
//! and fresh points, each solved from nothing, confirm it. Over the rationals each has its own prime.

use rand::SeedableRng;
use rug::Integer;

use super::family::values;
use super::fibre::{Model, Problem, Shape, random_point};
use super::grid::{Extent, Interpolant, Layout};
use super::line::{LEAST_SAMPLES, Walker, field_too_small, most_samples};
use crate::arith::{Fp, PRIME_BITS, PrimeSource, Random, Residues, Ring, max_bits};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::lift::Terms;
use crate::linalg::Vectorized;
use crate::multimodular::{Evidence, Image, Outcome, Target, Verdict, reconstruct};
use crate::poly::dense;
use crate::solve::general::odds;

pub const MOST_ATTEMPTS: usize = 32;

pub struct Generic {
    pub shape: Shape,
    /// For each block of [`Problem::blocks`], coprime polynomials in the parameters in proportion to its entries.
    pub blocks: Vec<Vec<Terms>>,
}

/// The work over one field.
struct First<E> {
    model: Model,
    extent: Extent,
    lens: Vec<usize>,
    interpolant: Interpolant<E>,
}

/// The shape, if there is nothing to interpolate. `None` if a choice was unlucky.
type Started<E> = Option<std::result::Result<First<E>, Shape>>;

impl Problem {
    pub fn generic(&self, p: &Integer, (source, random): &mut (PrimeSource, Random), job: &Job) -> Result<Generic> {
        match p.to_u64() {
            Some(0) => self.over_rationals(source, random, job),
            Some(p) => self.over_field(&Fp::new(p, job), random),
            None => self.over_field(&Residues::new(p.clone(), job), random),
        }
    }

    fn start<F: Vectorized>(&self, field: &F, random: &mut Random) -> Result<Started<F::Elem>> {
        let (model, fibre) = self.solve(field, &random_point(field, self.family.parameters, random), None, random)?;
        let blocks = self.blocks(field, &fibre)?;
        let lens: Vec<usize> = blocks.iter().map(Vec::len).collect();
        if lens.is_empty() {
            return Ok(Some(Err(model.shape)));
        } else if self.rur && model.shape.weights.is_none() {
            return Ok(None);
        }
        let mut walker = Walker { field, problem: self, model: &model, random: Random::from_rng(random) };
        let Some(mut extent) = walker.extent()? else { return Ok(None) };
        let interpolant = match self.family.parameters {
            0 => Some(Interpolant::constant(blocks)),
            _ => walker.interpolate(&mut extent, &lens)?,
        };
        Ok(interpolant.map(|interpolant| Ok(First { model, extent, lens, interpolant })))
    }

    fn over_field<F: Vectorized>(&self, field: &F, random: &mut Random) -> Result<Generic> {
        let (is_exact, size) = (self.family.parameters == 0, field.characteristic().to_f64().min(1e300));
        // In a smaller field all values could be unlucky alike, as for the coefficient a^p - a.
        let is_large = most_samples(field) >= LEAST_SAMPLES && size >= 4.0 * self.family.equations.bezout();
        for attempt in (0..MOST_ATTEMPTS).take_while(|_| is_exact || is_large) {
            let candidate = match self.start(field, random)? {
                None => continue,
                Some(Err(shape)) => Generic { shape, blocks: Vec::new() },
                Some(Ok(first)) => {
                    let lifted = |block: &Vec<F::Elem>| {
                        support(field, block).into_iter().map(|at| (at, field.lift(&block[at]))).collect()
                    };
                    first.exact(first.interpolant.blocks.iter().map(lifted))
                }
            };
            let each = (size / self.bad_degree(&candidate)).log2();
            if !is_exact && each < 1.0 {
                break;
            }
            let witnesses = if is_exact { 0 } else { odds::count(self.error_bits, each, attempt) };
            if confirmed(witnesses, || self.witness(field, &candidate, random))? {
                return Ok(candidate);
            }
        }
        Err(field_too_small(field))
    }

    fn over_rationals(&self, source: &mut PrimeSource, random: &mut Random, job: &Job) -> Result<Generic> {
        for attempt in 0..MOST_ATTEMPTS {
            source.suit_transforms(1 << 14);
            let field = Fp::new(source.draw(), &job.quiet());
            let candidate = match self.start(&field, random)? {
                None => continue,
                Some(Err(shape)) => Generic { shape, blocks: Vec::new() },
                Some(Ok(first)) => {
                    let (supports, image) = compressed(&field, &first.interpolant.blocks)?;
                    let target = Primes { problem: self, first: &first, supports };
                    let Outcome::Done(blocks) = reconstruct(&target, (field.word, image), source, job)? else {
                        continue;
                    };
                    first.exact(target.supports.into_iter().zip(blocks).map(|(at, c)| at.into_iter().zip(c).collect()))
                }
            };
            let bits = f64::from(max_bits(candidate.blocks.iter().flatten().flatten().map(|(_, c)| c)));
            let bad_bits = self.family.equations.height() + bits + f64::from(PRIME_BITS) * self.bad_degree(&candidate);
            source.suit_transforms(1);
            let witnesses = odds::witnesses(self.error_bits, bad_bits, attempt, source);
            if confirmed(witnesses, || self.witness(&Fp::new(source.draw(), &job.quiet()), &candidate, random))? {
                return Ok(candidate);
            }
        }
        Err(Error::internal("the primes do not agree"))
    }

    /// An estimate of the degree of the values at which a wrong candidate agrees with the truth.
    fn bad_degree(&self, candidate: &Generic) -> f64 {
        let degrees = candidate.blocks.iter().flatten().flatten().map(|(monomial, _)| monomial.iter().sum::<u32>());
        2.0 * (f64::from(degrees.max().unwrap_or(0)) + self.family.equations.bezout())
    }

    /// Whether the candidate is right at a random point. `None` if the point has another shape, or is a pole.
    fn witness<F: Vectorized>(&self, field: &F, candidate: &Generic, random: &mut Random) -> Result<Option<bool>> {
        let point = random_point(field, self.family.parameters, random);
        let (model, fibre) = self.solve(field, &point, candidate.shape.weights.as_deref(), random)?;
        if model.shape != candidate.shape {
            return Ok(None);
        }
        for (block, wanted) in candidate.blocks.iter().zip(self.blocks(field, &fibre)?) {
            let found = values(field, block, &point)?;
            let denominator = &found[found.len() - 1];
            if field.is_zero(denominator) {
                return Ok(None);
            } else if !wanted.iter().map(|c| field.mul(c, denominator)).eq(found.iter().cloned()) {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }
}

/// Whether `count` witnesses agree before one disagrees. A third as many may abstain.
fn confirmed(count: usize, mut witness: impl FnMut() -> Result<Option<bool>>) -> Result<bool> {
    let (mut agreed, mut abstained) = (0, 0);
    while agreed < count + 3 * abstained && abstained <= count / 3 {
        match witness()? {
            Some(true) => agreed += 1,
            Some(false) => return Ok(false),
            None => abstained += 1,
        }
    }
    Ok(abstained <= count / 3)
}

impl<E> First<E> {
    /// From the places and values of the coefficients that are not zero.
    fn exact(&self, blocks: impl Iterator<Item = Vec<(usize, Integer)>>) -> Generic {
        let Layout { monomials, slot } = &self.interpolant.layout;
        let block = |(terms, &len): (Vec<(usize, Integer)>, &usize)| {
            let mut entries = vec![Terms::new(); len];
            for (at, c) in terms {
                let mut monomial = monomials[at / slot / len].clone();
                monomial.iter_mut().take(1).for_each(|first| *first = (at % slot) as u32);
                entries[at / slot % len].push((monomial, c));
            }
            entries
        };
        Generic { shape: self.model.shape.clone(), blocks: blocks.zip(&self.lens).map(block).collect() }
    }
}

fn support<R: Ring>(ring: &R, block: &[R::Elem]) -> Vec<usize> {
    (0..block.len()).filter(|&at| !ring.is_zero(&block[at])).collect()
}

/// The places of the coefficients that are not zero, and those coefficients over the last of them.
fn compressed(field: &Fp, blocks: &[Vec<u64>]) -> Result<(Vec<Vec<usize>>, Image)> {
    let supports: Vec<_> = blocks.iter().map(|block| support(field, block)).collect();
    let kept = blocks.iter().map(|block| block.iter().copied().filter(|&c| c != 0).collect());
    let blocks = kept.map(|block| dense::monic(field, block)).collect::<Result<_>>()?;
    Ok((supports, Image { scale: 1, blocks }))
}

struct Primes<'a> {
    problem: &'a Problem,
    first: &'a First<u64>,
    supports: Vec<Vec<usize>>,
}

impl Target for Primes<'_> {
    /// Which of two primes that differ is the unlucky one is not known, so both are dropped.
    fn image(&self, field: &Fp) -> Result<Verdict> {
        let First { model, extent, lens, interpolant } = self.first;
        let mut walker = Walker { field, problem: self.problem, model, random: Random::seed_from_u64(field.word.p) };
        let own = walker.interpolate(&mut extent.clone(), lens)?.filter(|own| own.layout == interpolant.layout);
        let image = own.map(|own| compressed(field, &own.blocks)).transpose()?;
        Ok(image.filter(|image| image.0 == self.supports).map_or(Verdict::Luckier, |image| Verdict::Alike(image.1)))
    }

    fn cycles(&self) -> f64 {
        let layout = &self.first.interpolant.layout;
        self.first.model.cycles() * (layout.slot * layout.monomials.len()) as f64
    }

    fn expected_bits(&self) -> f64 {
        self.problem.family.equations.expected_bits(&self.first.model.shape.pattern)
    }

    fn shares_denominator(&self) -> bool {
        true
    }

    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}
