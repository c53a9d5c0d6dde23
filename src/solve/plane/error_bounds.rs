//! When enough primes agree: with proof where all points are simple, and else within the error
//! bound. `docs/certainty.md` derives each formula.

use rug::Integer;

use super::curves::Curves;
use crate::arith::{Integers, PrimeSource, max_bits};
use crate::multimodular::{Evidence, primes_to_reach, witnesses};
use crate::poly::bivariate::{self, lead, total_degree};
use crate::poly::dense::degree;
use crate::poly::height::{resultant_bits, row_norm_bits};
use crate::solve::SolveOptions;

/// Below this many bits of assurance for each prime, draw from all primes of the size, not only those that suit transforms.
const LEAST_BITS_PER_PRIME: f64 = 2.0;

/// A true RUR of simple points, times the resultant's leading coefficient and an integer below
/// `2^multiplier`, has integer coefficients below `2^size`.
#[derive(Clone, Copy)]
pub struct Proof {
    multiplier: f64,
    size: f64,
}

impl Proof {
    pub fn new(ring: &Integers, Curves { f, g, .. }: &Curves<Integer>) -> Self {
        let is_monic = |h: &[Vec<Integer>]| degree(h) == total_degree(h);
        let general = || {
            let other = resultant_bits(&bivariate::transpose(ring, f), &bivariate::transpose(ring, g));
            let points = (total_degree(f) * total_degree(g) + 1) as f64;
            Self { multiplier: other, size: resultant_bits(f, g) + other + 2.0 * points.log2() + 1.0 }
        };
        match [(f, g), (g, f)].into_iter().find(|(first, _)| is_monic(first)) {
            Some((f, g)) if is_monic(g) => Self::for_monic(ring, f, g),
            Some((f, g)) => [Self::for_monic(ring, f, g), general()]
                .into_iter()
                .min_by(|a, b| a.size.total_cmp(&b.size))
                .unwrap_or_else(general),
            None => general(),
        }
    }

    /// `f` has the same degree in `y` as in all, so the numerator comes from the resultant's derivative in the shear.
    fn for_monic(ring: &Integers, f: &[Vec<Integer>], g: &[Vec<Integer>]) -> Self {
        let (m, n) = (total_degree(f) as f64, total_degree(g) as f64);
        let (lead_bits, norms) = (f64::from(max_bits(lead(f))), [f, g].map(row_norm_bits));
        let slope = |h, norm: f64| row_norm_bits(&bivariate::x_derivative(ring, h)) - norm;
        let derivative = (m + n + 1.0).log2() + slope(f, norms[0]).max(slope(g, norms[1])).max(0.0);
        let at_infinity = (m * n + 1.0).log2() + f64::from(max_bits(f.iter().flatten())) - lead_bits + 2.0;
        let size = n * norms[0] + m * norms[1] + derivative.max(at_infinity) + 1.0;
        Self { multiplier: (n - degree(g) as f64) * lead_bits, size }
    }

    pub fn least_bits(&self) -> f64 {
        self.size + 2.0
    }

    /// The candidate and the truth, cross-multiplied, agree modulo the primes and so are equal.
    pub fn primes_missing(&self, evidence: &Evidence) -> usize {
        let candidate = evidence.candidate;
        let truth = self.size + f64::from(candidate.denominator.significant_bits());
        primes_to_reach(evidence.bits, truth.max(self.multiplier + f64::from(max_bits(&candidate.values))) + 1.0)
    }
}

/// The error bound of a result that is not proved.
pub struct ErrorBound {
    error_bits: u32,
    pool_bits: f64,
    /// Minus the logarithm of the chance that a prime is unlucky.
    bits_per_prime: f64,
    /// A bound on the bits of any true block, as coprime integers.
    truth_bits: f64,
}

impl ErrorBound {
    /// `views` are the curves in the input's coordinates and in the form's. This may widen the pool of primes.
    pub fn new(views: [&Curves<Integer>; 2], options: &SolveOptions, source: &mut PrimeSource) -> Self {
        let length =
            |h: &[Vec<Integer>]| f64::from(max_bits(h.iter().flatten())) + 2.0 * (total_degree(h) as f64 + 1.0).log2();
        let bound = |Curves { f, g, .. }: &Curves<Integer>| {
            (total_degree(g) + 1) as f64 * length(f) + (total_degree(f) + 1) as f64 * length(g)
        };
        let points = views[0].bezout() as f64 + 1.0;
        let size = bound(views[0]).max(bound(views[1])) + points.log2();
        let on_common =
            views[0].common.as_ref().map_or(0.0, |h| points * length(h) + 2.0 * total_degree(h) as f64 * size);
        let degree = total_degree(&views[0].f).max(total_degree(&views[0].g)) as f64 + 1.0;
        let in_signatures = if options.sigma { 16.0 * points * degree * (size + degree) } else { 0.0 };
        let unlucky_bits = 8.0 * points * size + on_common + in_signatures;
        if witnesses::bits_per_prime(unlucky_bits, source.pool_bits()) < LEAST_BITS_PER_PRIME {
            source.prefer_transform_length(1);
        }
        let (pool_bits, truth_bits) = (source.pool_bits(), 2.0 * (size + points) + 2.0);
        Self {
            error_bits: options.error_bits,
            pool_bits,
            bits_per_prime: witnesses::bits_per_prime(unlucky_bits, pool_bits),
            truth_bits,
        }
    }

    /// Half of the error is for all primes being unlucky.
    fn least_primes(&self) -> usize {
        1 + witnesses::count(f64::from(self.error_bits + 1), self.bits_per_prime)
    }

    /// The other half is for a wrong candidate of this size passing its witnesses, and is shared among blocks and attempts.
    fn least_witnesses(&self, candidate_bits: f64, blocks: usize, attempt: usize) -> usize {
        let difference_bits = self.truth_bits + candidate_bits + 1.0;
        let needed_bits = witnesses::bits_needed(self.error_bits, attempt) + (blocks as f64).log2();
        witnesses::count(needed_bits, witnesses::bits_per_prime(difference_bits, self.pool_bits - 1.0))
    }

    pub fn primes_missing(&self, evidence: &Evidence, blocks: usize) -> usize {
        let candidate = evidence.candidate;
        let witnesses = self.least_witnesses(max_bits(&candidate.values).into(), blocks, candidate.attempt);
        self.least_primes().saturating_sub(evidence.primes).max(witnesses.saturating_sub(candidate.witnesses))
    }

    /// For a result of this size from images that nothing vouches for.
    pub fn witnesses_for_foreign(&self, candidate_bits: f64, blocks: usize) -> usize {
        self.least_witnesses(candidate_bits, blocks, 32).max(self.least_primes() - 1)
    }

    /// Lifting draws its witnesses first. It makes a candidate at each of fewer than 32 precisions, all within twice the bound.
    pub fn witnesses_for_lifting(&self, blocks: usize) -> usize {
        self.least_witnesses(2.1 * self.truth_bits + 128.0, blocks, 32).max(self.least_primes() - 1)
    }
}
