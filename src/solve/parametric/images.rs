//! The images of the generic solution modulo further primes, each computed as the first one was.

use rand::SeedableRng;

use super::fibre::{ParametricProblem, ReferenceFibre, random_point};
use super::grid::{DegreeBounds, Interpolant};
use super::line::Interpolator;
use super::multivariate;
use crate::arith::{Field, Fp, Random};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict};
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

/// The answer over the first finite field, and what other primes reuse of its computation.
pub struct FirstImage<E> {
    pub reference: ReferenceFibre,
    /// `None` if the answer comes from one fibre, with no grid.
    pub bounds: Option<DegreeBounds>,
    pub block_lens: Vec<usize>,
    pub interpolant: Interpolant<E>,
}

/// The positions of the nonzero coefficients, and those coefficients divided by the last of them.
pub fn nonzero_monic<F: Field>(field: &F, block: &[F::Elem]) -> Result<(Vec<usize>, Poly<F>)> {
    let (positions, values) = block.iter().cloned().enumerate().filter(|(_, c)| !field.is_zero(c)).unzip();
    Ok((positions, dense::monic(field, values)?))
}

/// Each block's support, and the image that holds only the coefficients there: [`nonzero_monic`] of each block.
pub fn sparse_image(field: &Fp, blocks: &[Vec<u64>]) -> Result<(Vec<Vec<usize>>, Image)> {
    let (supports, blocks) = blocks.iter().map(|block| nonzero_monic(field, block)).collect::<Result<_>>()?;
    Ok((supports, Image { scale: 1, blocks }))
}

/// The generic solution as a problem for the loop over primes: each image is an interpolant.
pub struct InterpolationProblem<'a> {
    pub problem: &'a ParametricProblem,
    pub first: &'a FirstImage<u64>,
    /// The positions of each block's nonzero coefficients modulo the first prime.
    pub supports: Vec<Vec<usize>>,
}

impl ModularProblem for InterpolationProblem<'_> {
    /// If this prime and the first disagree, either may be the unlucky one, so both are dropped.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let FirstImage { reference, bounds, block_lens, interpolant } = self.first;
        let (problem, mut random) = (self.problem, Random::seed_from_u64(field.word.p));
        let found = match bounds {
            Some(bounds) => {
                Interpolator { field, problem, reference, random }.interpolate(&mut bounds.clone(), block_lens)?
            }
            None => {
                let centre = random_point(field, problem.family.parameter_count, &mut random);
                match problem.replay(field, reference, &centre, &mut random)? {
                    None => None,
                    Some(fibre) if centre.is_empty() => Some(Interpolant::constant(problem.blocks(field, &fibre)?)),
                    Some(fibre) => multivariate::lift(field, problem, reference, &centre, &fibre, &mut random)?,
                }
            }
        };
        let found = found.filter(|found| found.layout == interpolant.layout);
        let image = found.map(|found| sparse_image(field, &found.blocks)).transpose()?;
        Ok(image
            .filter(|(supports, _)| *supports == self.supports)
            .map_or(PrimeVerdict::FirstWasUnlucky, |(_, image)| PrimeVerdict::Lucky(image)))
    }

    fn cycles(&self) -> f64 {
        let layout = &self.first.interpolant.layout;
        self.first.reference.cycles() * (layout.stride * layout.monomials.len()) as f64
    }

    fn expected_bits(&self) -> f64 {
        self.problem.family.equations.expected_bits(&self.first.reference.shape.pattern)
    }

    fn shares_denominator(&self) -> bool {
        true
    }

    /// None: the caller confirms the candidate by witnesses.
    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}
