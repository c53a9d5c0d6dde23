//! The answer with exact coefficients. A first point makes a model, interpolation makes a candidate,
//! and fresh points, each solved from nothing, confirm it. Over the rationals each has its own prime.

use rand::SeedableRng;
use rug::Integer;

use super::fibre::{Model, Problem, Shape, random_point};
use super::grid::{Extent, Interpolant, Layout};
use super::line::Walker;
use super::rational_functions::{LEAST_SAMPLES, most_samples};
use super::sample_field::{LEAST_BITS_PER_VALUE, bits_per_value, large_extension};
use crate::arith::{Field, Fp, Integers, PRIME_BITS, PrimeField, PrimeSource, Random, max_bits};
use crate::linalg::MatrixKernels;
use crate::mpoly::{MPoly, values_at};
use crate::multimodular::witnesses::{self, Comparison};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct};
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Job, Result};
use crate::solve::general::error_bounds;

pub const MOST_ATTEMPTS: usize = 32;
/// A prime field that may be too small gets this many attempts, since it is far faster than its extensions.
const HOPEFUL_ATTEMPTS: usize = 2;

pub struct Generic {
    pub shape: Shape,
    /// For each block of [`Problem::blocks`], coprime polynomials in the parameters in proportion to its entries.
    pub blocks: Vec<Vec<MPoly<Integers>>>,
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
    fn start<F: MatrixKernels>(&self, field: &F, random: &mut Random) -> Result<Started<F::Elem>> {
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

    pub fn over_prime_field<F: MatrixKernels + PrimeField>(&self, field: &F, random: &mut Random) -> Result<Generic> {
        let (is_exact, unlucky_degree) = (self.family.parameters == 0, self.family.unlucky_degree());
        if !is_exact {
            check_separable(field, self.family.most_points())?;
        }
        let is_large = |degree| bits_per_value(field, degree) >= LEAST_BITS_PER_VALUE;
        let attempts_in_prime_field = match most_samples(field) {
            _ if is_exact || is_large(unlucky_degree) => MOST_ATTEMPTS / 2,
            LEAST_SAMPLES.. => HOPEFUL_ATTEMPTS,
            _ => 0,
        };
        for attempt in 0..MOST_ATTEMPTS {
            let found = if is_exact || attempt < attempts_in_prime_field {
                self.candidate(field, random)?
            } else {
                self.candidate(&large_extension(field, unlucky_degree, random)?, random)?
            };
            let Some(candidate) = found else { continue };
            let degree = self.agreement_degree(&candidate);
            let is_confirmed = match () {
                () if is_exact => true,
                () if is_large(degree) => self.confirmed_in(field, &candidate, attempt, random)?,
                () => self.confirmed_in(&large_extension(field, degree, random)?, &candidate, attempt, random)?,
            };
            if is_confirmed {
                return Ok(candidate);
            }
        }
        let p = field.characteristic();
        Err(Error::Unsupported(format!("no linear form modulo {p} separates the solutions: use a larger prime")))
    }

    /// A candidate from values in this field. `None` if a choice was unlucky.
    fn candidate<F: MatrixKernels>(&self, field: &F, random: &mut Random) -> Result<Option<Generic>> {
        let first = match self.start(field, random)? {
            None => return Ok(None),
            Some(Err(shape)) => return Ok(Some(Generic { shape, blocks: Vec::new() })),
            Some(Ok(first)) => first,
        };
        // A true block is a multiple of one over the prime field.
        let integers = |block: &Vec<F::Elem>| {
            let (places, values) = nonzero_monic(field, block)?;
            Ok(places.into_iter().zip(&values).map(|(at, c)| Some((at, field.as_integer(c)?))).collect())
        };
        let blocks = first.interpolant.blocks.iter().map(integers).collect::<Result<Option<Vec<_>>>>()?;
        Ok(blocks.map(|blocks| first.exact(blocks.into_iter())))
    }

    fn confirmed_in<F: MatrixKernels>(
        &self,
        field: &F,
        candidate: &Generic,
        attempt: usize,
        random: &mut Random,
    ) -> Result<bool> {
        let bits_each = bits_per_value(field, self.agreement_degree(candidate));
        witnesses::sequential_test(witnesses::bits_needed(self.error_bits, attempt), bits_each, || {
            self.witness(field, candidate, random)
        })
    }

    pub fn over_rationals(&self, source: &mut PrimeSource, random: &mut Random, job: &Job) -> Result<Generic> {
        for attempt in 0..MOST_ATTEMPTS {
            source.prefer_transform_length(1 << 14);
            let field = Fp::new(source.draw(), &job.without_progress());
            let candidate = match self.start(&field, random)? {
                None => continue,
                Some(Err(shape)) => Generic { shape, blocks: Vec::new() },
                Some(Ok(first)) => {
                    let (supports, image) = compressed(&field, &first.interpolant.blocks)?;
                    let target = Primes { problem: self, first: &first, supports };
                    let Reconstructed::Done(blocks) = reconstruct(&target, (field.word, image), source, job)? else {
                        continue;
                    };
                    first.exact(target.supports.into_iter().zip(blocks).map(|(at, c)| at.into_iter().zip(c).collect()))
                }
            };
            let bits = f64::from(max_bits(candidate.blocks.iter().flatten().flat_map(MPoly::coefficients)));
            let bad_bits =
                self.family.unlucky_bits() + bits + f64::from(PRIME_BITS) * self.agreement_degree(&candidate);
            source.prefer_transform_length(1);
            let (needed, each) =
                (witnesses::bits_needed(self.error_bits, attempt), error_bounds::bits_per_prime(bad_bits, source));
            if witnesses::sequential_test(needed, each, || {
                self.witness(&Fp::new(source.draw(), &job.without_progress()), &candidate, random)
            })? {
                return Ok(candidate);
            }
        }
        Err(Error::internal("the primes do not agree"))
    }

    /// A bound on the degree of the values at which a wrong candidate can agree with a witness: those that are
    /// unlucky, and the zeros of a cross product of the candidate and the truth.
    fn agreement_degree(&self, candidate: &Generic) -> f64 {
        let degrees = candidate.blocks.iter().flatten().map(MPoly::total_degree);
        2.0 * self.family.unlucky_degree() + f64::from(degrees.max().unwrap_or(0))
    }

    /// Compares the candidate with the solutions at a random point.
    fn witness<F: MatrixKernels>(&self, field: &F, candidate: &Generic, random: &mut Random) -> Result<Comparison> {
        let point = random_point(field, self.family.parameters, random);
        let (model, fibre) = self.solve(field, &point, candidate.shape.weights.as_deref(), random)?;
        if model.shape != candidate.shape {
            return Ok(Comparison::Inconclusive);
        }
        for (block, wanted) in candidate.blocks.iter().zip(self.blocks(field, &fibre)?) {
            let found = values_at(field, block, &point)?;
            let denominator = &found[found.len() - 1];
            if field.is_zero(denominator) {
                return Ok(Comparison::Inconclusive);
            } else if !wanted.iter().map(|c| field.mul(c, denominator)).eq(found.iter().cloned()) {
                return Ok(Comparison::Disagrees);
            }
        }
        Ok(Comparison::Agrees)
    }
}

/// Refuses a characteristic in which a solution could be inseparable over the parameters, as that of `x^p = a` is.
pub fn check_separable<F: Field>(field: &F, most_points: f64) -> Result<()> {
    let p = field.characteristic();
    if p > most_points {
        return Ok(());
    }
    Err(Error::Unsupported(format!(
        "with parameters or free variables, the characteristic {p} must exceed the product of the degrees, {most_points}"
    )))
}

impl<E> First<E> {
    /// From the places and values of the coefficients that are not zero.
    fn exact(&self, blocks: impl Iterator<Item = Vec<(usize, Integer)>>) -> Generic {
        let Layout { monomials, slot } = &self.interpolant.layout;
        let block = |(terms, &len): (Vec<(usize, Integer)>, &usize)| {
            let mut entries = vec![MPoly::zero(monomials[0].len()); len];
            for (at, c) in terms {
                let mut monomial = monomials[at / slot / len].clone();
                monomial.iter_mut().take(1).for_each(|first| *first = (at % slot) as u32);
                entries[at / slot % len].push(&monomial, c);
            }
            entries.iter_mut().for_each(|entry| entry.collect_like_terms(|a: Integer, b| a + b));
            entries
        };
        Generic { shape: self.model.shape.clone(), blocks: blocks.zip(&self.lens).map(block).collect() }
    }
}

/// The places of the coefficients that are not zero, and those coefficients over the last of them.
fn nonzero_monic<F: Field>(field: &F, block: &[F::Elem]) -> Result<(Vec<usize>, Poly<F>)> {
    let (places, values) = block.iter().cloned().enumerate().filter(|(_, c)| !field.is_zero(c)).unzip();
    Ok((places, dense::monic(field, values)?))
}

/// [`nonzero_monic`] of each block.
fn compressed(field: &Fp, blocks: &[Vec<u64>]) -> Result<(Vec<Vec<usize>>, Image)> {
    let (supports, blocks) = blocks.iter().map(|block| nonzero_monic(field, block)).collect::<Result<_>>()?;
    Ok((supports, Image { scale: 1, blocks }))
}

struct Primes<'a> {
    problem: &'a Problem,
    first: &'a First<u64>,
    supports: Vec<Vec<usize>>,
}

impl ModularProblem for Primes<'_> {
    /// Which of two primes that differ is the unlucky one is not known, so both are dropped.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let First { model, extent, lens, interpolant } = self.first;
        let mut walker = Walker { field, problem: self.problem, model, random: Random::seed_from_u64(field.word.p) };
        let own = walker.interpolate(&mut extent.clone(), lens)?.filter(|own| own.layout == interpolant.layout);
        let image = own.map(|own| compressed(field, &own.blocks)).transpose()?;
        Ok(image
            .filter(|image| image.0 == self.supports)
            .map_or(PrimeVerdict::FirstWasUnlucky, |image| PrimeVerdict::Lucky(image.1)))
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
