//! The generic solution with exact coefficients, by interpolation or lifting and, over Q, the multimodular method.
//!
//! The fibre at a first random point is the reference for all others, and the one that is lifted. The candidate is
//! confirmed by *witnesses*: fresh points at which the system is solved from scratch, over Q each modulo a fresh prime.
//! `docs/certainty.md` derives the error bound.

use rand::SeedableRng;
use rug::Integer;

use super::fibre::{FibreShape, ParametricProblem, random_point};
use super::grid::Interpolant;
use super::images::{FirstImage, InterpolationProblem, Method, image, monic_coefficients, with_coefficients};
use super::line::Interpolator;
use super::rational_functions::{MIN_SAMPLES, max_samples};
use super::sample_field::{MIN_BITS_PER_VALUE, bits_per_value, large_extension};
use super::sparse::SparseOutcome;
use super::{multivariate, p_adic};
use crate::arith::{Field, Fp, Integers, PRIME_BITS, PrimeField, PrimeSource, Random, Ring, max_bits};
use crate::linalg::MatrixKernels;
use crate::mpoly::{MPoly, values_at};
use crate::multimodular::witnesses::{self, Comparison};
use crate::multimodular::{Reconstructed, reconstruct, small_integers};
use crate::poly::smooth_group::{Logarithms, SmoothGroup};
use crate::runtime::cutoffs::SPARSE_PARAMETERS;
use crate::runtime::{Error, Job, Result};
use crate::solve::general::error_bounds;

/// How often a computation starts again after unlucky random choices.
pub const MAX_ATTEMPTS: usize = 32;
/// A prime field that may be too small gets this many attempts, since it is far faster than its extensions.
const SMALL_FIELD_ATTEMPTS: usize = 2;
/// So many attempts over Q start from a smooth prime.
const SMOOTH_ATTEMPTS: usize = 2;

/// The answer over the field of rational functions in the parameters.
pub struct GenericSolution {
    pub shape: FibreShape,
    /// For each block of [`ParametricProblem::blocks`], its entries with the denominator cleared: coprime polynomials
    /// in the parameters.
    pub blocks: Vec<Vec<MPoly<Integers>>>,
}

/// The outcome of [`ParametricProblem::first_image`].
enum FirstOutcome<R: Ring> {
    Interpolated(Box<FirstImage<R>>),
    /// The answer has no coefficients, so the shape is all of it.
    ShapeOnly(FibreShape),
    /// A random choice was unlucky.
    Unlucky,
}

impl ParametricProblem {
    /// Solves a reference fibre at a random point, and lifts or interpolates the answer over this field.
    fn first_image<F: MatrixKernels>(
        &self,
        field: &F,
        logarithms: Option<&dyn Logarithms<F::Elem>>,
        random: &mut Random,
    ) -> Result<FirstOutcome<F>> {
        let point = self.centre(field, random);
        let Some((reference, fibre)) = self.first_fibre(field, &point, random)? else {
            return Ok(FirstOutcome::Unlucky);
        };
        let blocks = self.blocks(field, &fibre)?;
        let block_lens: Vec<usize> = blocks.iter().map(Vec::len).collect();
        if block_lens.is_empty() {
            return Ok(FirstOutcome::ShapeOnly(reference.shape));
        } else if self.rur && reference.shape.weights.is_none() {
            return Ok(FirstOutcome::Unlucky);
        }
        let mut interpolator =
            Interpolator { field, problem: self, reference: &reference, random: Random::from_rng(random) };
        let polynomials = |interpolant: Interpolant<F::Elem>| interpolant.into_polynomials(field, &block_lens);
        let found = if self.family.parameter_count == 0 {
            Some((Method::OneFibre, polynomials(Interpolant::constant(blocks))))
        } else if self.lifts_one_fibre(field, &reference.shape) {
            let lifted = multivariate::lift(field, self, &reference, &point, &fibre, random)?;
            lifted.map(|interpolant| (Method::OneFibre, polynomials(interpolant)))
        } else {
            match self.may_be_sparse().then(|| interpolator.interpolate_sparsely(logarithms)).transpose()? {
                Some(SparseOutcome::Found(plan, blocks)) => Some((Method::Sparse(plan), blocks)),
                Some(SparseOutcome::Unlucky) => None,
                Some(SparseOutcome::Dense) | None => {
                    let Some(mut bounds) = interpolator.degree_bounds()? else { return Ok(FirstOutcome::Unlucky) };
                    let interpolant = interpolator.interpolate(&mut bounds, &block_lens)?;
                    interpolant.map(|interpolant| (Method::Grid(bounds), polynomials(interpolant)))
                }
            }
        };
        let first = found.map(|(method, blocks)| Box::new(FirstImage { reference, method, blocks }));
        Ok(first.map_or(FirstOutcome::Unlucky, FirstOutcome::Interpolated))
    }

    pub fn may_be_sparse(&self) -> bool {
        self.family.parameter_count >= SPARSE_PARAMETERS
    }

    /// The generic solution over a prime field. The parameters take values in an extension if the field is too small.
    pub fn over_prime_field<F: MatrixKernels + PrimeField>(
        &self,
        field: &F,
        random: &mut Random,
    ) -> Result<GenericSolution> {
        // Without parameters or a carrier there is no value to choose, so the result needs no witness.
        let is_exact = self.family.parameter_count == 0 && self.carrier.is_none();
        let unlucky_degree = self.family.unlucky_degree();
        // The RUR shows whether the points are separable, and minimal polynomials divide by the numbers up to their
        // degree.
        if !is_exact && !self.rur {
            check_separable(field, self.family.max_point_count())?;
        }
        let is_large = |degree| bits_per_value(field, degree) >= MIN_BITS_PER_VALUE;
        let attempts_in_prime_field = match max_samples(field) {
            _ if is_exact || is_large(unlucky_degree) => MAX_ATTEMPTS / 2,
            MIN_SAMPLES.. => SMALL_FIELD_ATTEMPTS,
            _ => 0,
        };
        for attempt in 0..MAX_ATTEMPTS {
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
    fn candidate<F: MatrixKernels>(&self, field: &F, random: &mut Random) -> Result<Option<GenericSolution>> {
        let first = match self.first_image(field, None, random)? {
            FirstOutcome::Unlucky => return Ok(None),
            FirstOutcome::ShapeOnly(shape) => return Ok(Some(GenericSolution { shape, blocks: Vec::new() })),
            FirstOutcome::Interpolated(first) => first,
        };
        // Even over an extension, a correct block has its coefficients in the prime field once it is made monic.
        let ring = Integers(field.job().clone());
        let integers = |block: &Vec<MPoly<F>>| {
            let coefficients: Option<_> =
                monic_coefficients(field, block)?.iter().map(|c| field.as_integer(c)).collect();
            Ok(coefficients.map(|coefficients| with_coefficients(&ring, block, coefficients)))
        };
        let blocks = first.blocks.iter().map(integers).collect::<Result<Option<Vec<_>>>>()?;
        Ok(blocks.map(|blocks| GenericSolution { shape: first.reference.shape, blocks }))
    }

    /// Whether the candidate passes the sequential test, with witnesses from this field.
    fn confirmed_in<F: MatrixKernels>(
        &self,
        field: &F,
        candidate: &GenericSolution,
        attempt: usize,
        random: &mut Random,
    ) -> Result<bool> {
        let bits_each = bits_per_value(field, self.agreement_degree(candidate));
        witnesses::sequential_test(witnesses::bits_needed(self.error_bits, attempt), bits_each, || {
            self.witness(field, candidate, random)
        })
    }

    /// The generic solution over Q.
    pub fn over_rationals(&self, primes: &mut PrimeSource, random: &mut Random, job: &Job) -> Result<GenericSolution> {
        for attempt in 0..MAX_ATTEMPTS {
            if let Some(candidate) = self.candidate_over_rationals(attempt, primes, random, job)?
                && self.confirmed_over_rationals(&candidate, attempt, primes, random, job)?
            {
                return Ok(candidate);
            }
        }
        Err(Error::internal("the primes do not agree"))
    }

    /// A candidate from interpolants modulo many primes. `None` if a choice was unlucky.
    fn candidate_over_rationals(
        &self,
        attempt: usize,
        primes: &mut PrimeSource,
        random: &mut Random,
        job: &Job,
    ) -> Result<Option<GenericSolution>> {
        primes.prefer_transform_length(1 << 14);
        // Only few primes are smooth, so the later attempts take others.
        let p = if self.may_be_sparse() && attempt < SMOOTH_ATTEMPTS { primes.draw_smooth() } else { primes.draw() };
        let (field, ring) = (Fp::new(p, &job.without_progress()), Integers(job.clone()));
        let group = SmoothGroup::new(&field);
        let first = match self.first_image(&field, group.as_ref().map(|group| group as &dyn Logarithms<u64>), random)? {
            FirstOutcome::Unlucky => return Ok(None),
            FirstOutcome::ShapeOnly(shape) => return Ok(Some(GenericSolution { shape, blocks: Vec::new() })),
            FirstOutcome::Interpolated(first) => first,
        };
        let solution = |blocks| GenericSolution { shape: first.reference.shape.clone(), blocks };
        if self.family.parameter_count == 0 && self.lifts_one_fibre(&field, &first.reference.shape) {
            let constants = |block: Vec<Integer>| block.into_iter().map(|c| MPoly::constant(&ring, 0, c)).collect();
            let lifted = p_adic::lift(&field, self, &first.reference, random)?;
            return Ok(lifted.map(|blocks| solution(blocks.into_iter().map(constants).collect())));
        }
        let (problem, image) = (InterpolationProblem { problem: self, first: &first }, image(&field, &first.blocks)?);
        let small =
            |block: &Vec<u64>| Some(small_integers(field.word, block)?.into_iter().map(Integer::from).collect());
        let coefficients = match image.blocks.iter().map(small).collect::<Option<Vec<_>>>().filter(|_| attempt == 0) {
            Some(coefficients) => coefficients,
            None => match reconstruct(&problem, (field.word, image), primes, job)? {
                Reconstructed::Done(coefficients) => coefficients,
                Reconstructed::Restart(_) => return Ok(None),
            },
        };
        let blocks = first.blocks.iter().zip(coefficients).map(|(block, all)| with_coefficients(&ring, block, all));
        Ok(Some(solution(blocks.collect())))
    }

    /// Whether the candidate passes the sequential test, with a fresh prime for each witness.
    fn confirmed_over_rationals(
        &self,
        candidate: &GenericSolution,
        attempt: usize,
        primes: &mut PrimeSource,
        random: &mut Random,
        job: &Job,
    ) -> Result<bool> {
        let bits = f64::from(max_bits(candidate.blocks.iter().flatten().flat_map(MPoly::coefficients)));
        let bad_bits = self.family.unlucky_bits() + bits + f64::from(PRIME_BITS) * self.agreement_degree(candidate);
        primes.prefer_transform_length(1);
        let bits_each = error_bounds::bits_per_prime(bad_bits, primes);
        witnesses::sequential_test(witnesses::bits_needed(self.error_bits, attempt), bits_each, || {
            self.witness(&Fp::new(primes.draw(), &job.without_progress()), candidate, random)
        })
    }

    /// A bound on the degree of a hypersurface that contains every value at which a wrong candidate can agree with a
    /// witness: the unlucky values, and the zeros of the cross-multiplied difference from the true answer.
    fn agreement_degree(&self, candidate: &GenericSolution) -> f64 {
        let degrees = candidate.blocks.iter().flatten().map(MPoly::total_degree);
        // The norm of an inequation has at most its degree times the Bézout bound.
        let removed: u32 = self.inequations.iter().flat_map(|family| family.equations.degrees()).sum();
        (2.0 + f64::from(removed)) * self.family.unlucky_degree() + f64::from(degrees.max().unwrap_or(0))
    }

    /// Compares the candidate with the solutions at a random point.
    fn witness<F: MatrixKernels>(
        &self,
        field: &F,
        candidate: &GenericSolution,
        random: &mut Random,
    ) -> Result<Comparison> {
        let point = random_point(field, self.family.parameter_count, random);
        let (reference, fibre) = self.solve(field, &point, candidate.shape.weights.as_deref(), random)?;
        if !self.shapes_agree(&reference.shape, &candidate.shape) {
            return Ok(Comparison::Inconclusive);
        }
        let values =
            candidate.blocks.iter().map(|block| values_at(field, block, &point)).collect::<Result<Vec<_>>>()?;
        Ok(match () {
            () if values.iter().any(|block| field.is_zero(&block[block.len() - 1])) => Comparison::Inconclusive,
            () if self.agrees_with(field, &fibre, &values)? => Comparison::Agrees,
            () => Comparison::Disagrees,
        })
    }
}

/// Refuses a characteristic in which a solution could be inseparable over the parameters, as that of `x^p = a` is.
/// `bound` is the product of the degrees, which bounds the number of solutions.
pub fn check_separable<F: Field>(field: &F, bound: f64) -> Result<()> {
    let p = field.characteristic();
    if p > bound {
        return Ok(());
    }
    Err(Error::Unsupported(format!(
        "with parameters or free variables, the characteristic {p} must exceed the product of the degrees, {bound}"
    )))
}
