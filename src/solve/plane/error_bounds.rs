//! How many primes must agree with a candidate: enough for a proof by a height bound if all points are simple, and
//! otherwise enough for the requested probability of error. `docs/certainty.md` derives each formula.

use rug::Integer;

use super::curves::Curves;
use crate::arith::{Integers, PrimeSource, max_bits};
use crate::multimodular::{Evidence, primes_to_reach, witnesses};
use crate::poly::bivariate::{self, lead, total_degree};
use crate::poly::dense::degree;
use crate::poly::height::{resultant_bits, row_norm_bits};
use crate::solve::SolveOptions;

/// If a prime is unlucky with probability above `2^-MIN_BITS_PER_PRIME`, primes are drawn from all those of their size,
/// and not only from those that suit number-theoretic transforms.
const MIN_BITS_PER_PRIME: f64 = 2.0;

/// A height bound for the RUR of simple points. Multiplied by the resultant's leading coefficient and by an integer
/// below `2^multiplier_bits`, the true RUR has integer coefficients below `2^coefficient_bits`.
#[derive(Clone, Copy)]
pub struct RurHeightBound {
    multiplier_bits: f64,
    coefficient_bits: f64,
}

impl RurHeightBound {
    /// The bound for curves in the form's coordinates.
    pub fn new(ring: &Integers, Curves { f, g, .. }: &Curves<Integer>) -> Self {
        let has_full_degree_in_y = |h: &[Vec<Integer>]| degree(h) == total_degree(h);
        let general_bound = || {
            let transposed_bits = resultant_bits(&bivariate::transpose(ring, f), &bivariate::transpose(ring, g));
            let points = (total_degree(f) * total_degree(g) + 1) as f64;
            Self {
                multiplier_bits: transposed_bits,
                coefficient_bits: resultant_bits(f, g) + transposed_bits + 2.0 * points.log2() + 1.0,
            }
        };
        match [(f, g), (g, f)].into_iter().find(|(first, _)| has_full_degree_in_y(first)) {
            Some((f, g)) if has_full_degree_in_y(g) => Self::from_resultant_derivative(ring, f, g),
            Some((f, g)) => [Self::from_resultant_derivative(ring, f, g), general_bound()]
                .into_iter()
                .min_by(|a, b| a.coefficient_bits.total_cmp(&b.coefficient_bits))
                .unwrap_or_else(general_bound),
            None => general_bound(),
        }
    }

    /// The sharper bound for an `f` whose degree in `y` is its total degree. The numerator then comes from the
    /// derivative in `a` of the resultant for the form `x + ay`.
    fn from_resultant_derivative(ring: &Integers, f: &[Vec<Integer>], g: &[Vec<Integer>]) -> Self {
        let (m, n) = (total_degree(f) as f64, total_degree(g) as f64);
        let lead_bits = f64::from(max_bits(lead(f)));
        let norms = [f, g].map(row_norm_bits);
        let derivative_growth = |h, norm: f64| row_norm_bits(&bivariate::x_derivative(ring, h)) - norm;
        let derivative_bits =
            (m + n + 1.0).log2() + derivative_growth(f, norms[0]).max(derivative_growth(g, norms[1])).max(0.0);
        let infinity_bits = (m * n + 1.0).log2() + f64::from(max_bits(f.iter().flatten())) - lead_bits + 2.0;
        let coefficient_bits = n * norms[0] + m * norms[1] + derivative_bits.max(infinity_bits) + 1.0;
        Self { multiplier_bits: (n - degree(g) as f64) * lead_bits, coefficient_bits }
    }

    /// No candidate is accepted before the product of the primes has this many bits.
    pub fn min_modulus_bits(&self) -> f64 {
        self.coefficient_bits + 2.0
    }

    /// Whether a candidate from lifting is proved. It is congruent modulo `modulus` to a multiple of the true RUR, and
    /// `at_infinity` is the resultant of the curves' parts of highest degree. If the curves have their total degrees in
    /// `y`, that is the resultant's leading coefficient up to sign.
    pub fn proves_lifted(
        &self,
        Curves { f, g, .. }: &Curves<Integer>,
        at_infinity: &Integer,
        candidate: &[Integer],
        modulus: &Integer,
    ) -> bool {
        [f, g].iter().all(|h| degree(h) == total_degree(h))
            && candidate.last().is_some_and(|lead| lead.cmp_abs(at_infinity).is_eq())
            && at_infinity.clone().gcd(modulus) == 1
            && f64::from(modulus.significant_bits())
                > self.min_modulus_bits().max(f64::from(max_bits(candidate) + 2)) + 1.0
    }

    /// How many more primes prove the candidate. Cross-multiplied, it and the true RUR agree modulo the primes, so they
    /// are equal once the product of the primes exceeds both sides.
    pub fn primes_missing(&self, evidence: &Evidence) -> usize {
        let candidate = evidence.candidate;
        let true_side_bits = self.coefficient_bits + f64::from(candidate.denominator.significant_bits());
        primes_to_reach(
            evidence.bits,
            true_side_bits.max(self.multiplier_bits + f64::from(max_bits(&candidate.values))) + 1.0,
        )
    }
}

/// The numbers of primes and witnesses that make an unproved result wrong with probability at most `2^-error_bits`.
pub struct ErrorBound {
    error_bits: u32,
    /// The base-2 logarithm of the number of primes that can be drawn.
    pool_bits: f64,
    /// Minus the base-2 logarithm of the probability that a prime is unlucky.
    bits_per_prime: f64,
    /// A bound on the bits of any true block, as coprime integers.
    height_bound_bits: f64,
}

impl ErrorBound {
    /// `curves` are in the input's coordinates, and `transformed` in the form's. This may enlarge the pool of `primes`.
    pub fn new(
        curves: &Curves<Integer>,
        transformed: &Curves<Integer>,
        options: &SolveOptions,
        primes: &mut PrimeSource,
    ) -> Self {
        let length_bits =
            |h: &[Vec<Integer>]| f64::from(max_bits(h.iter().flatten())) + 2.0 * (total_degree(h) as f64 + 1.0).log2();
        let resultant_bound_bits = |Curves { f, g, .. }: &Curves<Integer>| {
            (total_degree(g) + 1) as f64 * length_bits(f) + (total_degree(f) + 1) as f64 * length_bits(g)
        };
        let points = curves.bezout_bound() as f64 + 1.0;
        let projection_bits = resultant_bound_bits(curves).max(resultant_bound_bits(transformed)) + points.log2();
        let common_factor_bits = curves
            .common
            .as_ref()
            .map_or(0.0, |h| points * length_bits(h) + 2.0 * total_degree(h) as f64 * projection_bits);
        let degree = total_degree(&curves.f).max(total_degree(&curves.g)) as f64 + 1.0;
        let signature_bits = if options.sigma { 16.0 * points * degree * (projection_bits + degree) } else { 0.0 };
        let unlucky_bits = 8.0 * points * projection_bits + common_factor_bits + signature_bits;
        if witnesses::bits_per_prime(unlucky_bits, primes.pool_bits()) < MIN_BITS_PER_PRIME {
            primes.prefer_transform_length(1);
        }
        let pool_bits = primes.pool_bits();
        let height_bound_bits = 2.0 * (projection_bits + points) + 2.0;
        Self {
            error_bits: options.error_bits,
            pool_bits,
            bits_per_prime: witnesses::bits_per_prime(unlucky_bits, pool_bits),
            height_bound_bits,
        }
    }

    /// Enough primes that all of them are unlucky with at most half the allowed probability of error.
    fn min_primes(&self) -> usize {
        1 + witnesses::count(f64::from(self.error_bits + 1), self.bits_per_prime)
    }

    /// Enough witnesses that a wrong candidate of this size passes them with at most its share of the other half, which
    /// is divided among the blocks and the attempts.
    fn min_witnesses(&self, candidate_bits: f64, blocks: usize, attempt: usize) -> usize {
        let difference_bits = self.height_bound_bits + candidate_bits + 1.0;
        let needed_bits = witnesses::bits_needed(self.error_bits, attempt) + (blocks as f64).log2();
        witnesses::count(needed_bits, witnesses::bits_per_prime(difference_bits, self.pool_bits - 1.0))
    }

    /// How many more primes must agree with the candidate for one of `blocks` blocks.
    pub fn primes_missing(&self, evidence: &Evidence, blocks: usize) -> usize {
        let candidate = evidence.candidate;
        let witnesses = self.min_witnesses(max_bits(&candidate.values).into(), blocks, candidate.attempt);
        self.min_primes().saturating_sub(evidence.primes).max(witnesses.saturating_sub(candidate.witnesses))
    }

    /// The number of local witnesses for a result of this size that was combined from untrusted images.
    pub fn witnesses_for_foreign(&self, candidate_bits: f64, blocks: usize) -> usize {
        self.min_witnesses(candidate_bits, blocks, 32).max(self.min_primes() - 1)
    }

    /// The number of witnesses for lifting, which draws them before it has a candidate. It makes one at each of fewer
    /// than 32 precisions, all within about twice the height bound.
    pub fn witnesses_for_lifting(&self, blocks: usize) -> usize {
        self.min_witnesses(2.1 * self.height_bound_bits + 128.0, blocks, 32).max(self.min_primes() - 1)
    }
}
