//! The images of the generic solution modulo further primes, each computed as the first one was.

use rand::SeedableRng;

use super::fibre::{ParametricProblem, ReferenceFibre};
use super::grid::{DegreeBounds, Interpolant};
use super::line::Interpolator;
use super::multivariate;
use super::sparse::{Blocks, SparsePlan};
use crate::arith::{Field, Fp, Random, Ring};
use crate::mpoly::MPoly;
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict};
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

/// How the answer is found over a finite field.
pub enum Method {
    /// By lifting, or with no parameter at all.
    OneFibre,
    Grid(DegreeBounds),
    Sparse(Box<SparsePlan>),
}

/// The answer over the first finite field, and what other primes reuse of its computation.
pub struct FirstImage<R: Ring> {
    pub reference: ReferenceFibre,
    pub method: Method,
    pub blocks: Blocks<R>,
}

/// The coefficients of all a block's entries, divided by the last of them.
pub fn monic_coefficients<F: Field>(field: &F, block: &[MPoly<F>]) -> Result<Poly<F>> {
    dense::monic(field, block.iter().flat_map(MPoly::coefficients).cloned().collect())
}

/// The inverse of [`monic_coefficients`], over any ring.
pub fn with_coefficients<R: Ring, S: Ring>(ring: &S, block: &[MPoly<R>], coefficients: Vec<S::Elem>) -> Vec<MPoly<S>> {
    let mut coefficients = coefficients.into_iter();
    block.iter().map(|entry| entry.with_coefficients(ring, coefficients.by_ref().take(entry.len()).collect())).collect()
}

pub fn image(field: &Fp, blocks: &Blocks<Fp>) -> Result<Image> {
    Ok(Image { scale: 1, blocks: blocks.iter().map(|block| monic_coefficients(field, block)).collect::<Result<_>>()? })
}

/// The generic solution as a problem for the loop over primes: each image is an interpolant.
pub struct InterpolationProblem<'a> {
    pub problem: &'a ParametricProblem,
    pub first: &'a FirstImage<Fp>,
}

impl InterpolationProblem<'_> {
    fn blocks(&self, field: &Fp) -> Result<Option<Blocks<Fp>>> {
        let (FirstImage { reference, method, blocks }, problem) = (self.first, self.problem);
        let mut interpolator = Interpolator { field, problem, reference, random: Random::seed_from_u64(field.word.p) };
        let block_lens: Vec<usize> = blocks.iter().map(Vec::len).collect();
        let interpolant = match method {
            Method::Sparse(plan) => return interpolator.interpolate_with(plan),
            Method::Grid(bounds) => interpolator.interpolate(&mut bounds.clone(), &block_lens)?,
            Method::OneFibre => {
                let random = &mut interpolator.random;
                let centre = problem.centre(field, random);
                let fibre = problem.replay(field, reference, &centre, random)?;
                match fibre.map(|fibre| problem.wanted_part(field, fibre)).transpose()?.flatten() {
                    None => None,
                    Some(fibre) if centre.is_empty() => Some(Interpolant::constant(problem.blocks(field, &fibre)?)),
                    Some(fibre) => multivariate::lift(field, problem, reference, &centre, &fibre, random)?,
                }
            }
        };
        Ok(interpolant.map(|interpolant| interpolant.into_polynomials(field, &block_lens)))
    }
}

impl ModularProblem for InterpolationProblem<'_> {
    /// If this prime and the first disagree, either may be the unlucky one, so both are dropped.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let has_same_supports = |blocks: &Blocks<Fp>| {
            blocks
                .iter()
                .flatten()
                .zip(self.first.blocks.iter().flatten())
                .all(|(a, b)| a.monomials().eq(b.monomials()))
        };
        let found = self.blocks(field)?.filter(has_same_supports);
        found.map_or(Ok(PrimeVerdict::FirstWasUnlucky), |blocks| image(field, &blocks).map(PrimeVerdict::Lucky))
    }

    fn cycles(&self) -> f64 {
        self.first.reference.cycles() * self.first.blocks.iter().flatten().map(MPoly::len).max().unwrap_or(1) as f64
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
