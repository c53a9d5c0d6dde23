//! Seeded generators that the unit tests share.

use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, SeedableRng};
use rug::Integer;
use rug::integer::Order;

use crate::arith::{Field, Fp, Random, Ring};
use crate::mpoly::MPoly;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense;
use crate::runtime::cpu::Level;
use crate::runtime::{Context, Job};

/// Tiny primes, primes with and without roots of unity for transforms, primes on both sides of the limit of the vector
/// kernels, and the largest prime below 2^64.
pub const PRIMES: [u64; 10] = [
    2,
    3,
    199,
    65537,
    1073741827,
    0x1fffe00000001,
    562949953421231,
    562949953421381,
    4611686018427387847,
    18446744073709551557,
];

/// A proptest configuration that runs `cases` cases from a fixed seed.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

pub fn job() -> Job {
    Job::start(&Context::new())
}

/// Each of [`PRIMES`] at each level of vector instructions.
pub fn fields() -> impl Iterator<Item = Fp> {
    Level::available().into_iter().flat_map(|level| {
        let job = Job::start(&Context { forced_level: Some(level), ..Context::new() });
        PRIMES.map(|p| Fp::new(p, &job))
    })
}

/// An integer of either sign, below `2^bits` in absolute value.
pub fn random_integer(random: &mut Random, bits: u32) -> Integer {
    let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.random()).collect();
    let magnitude = Integer::from_digits(&limbs, Order::Lsf).keep_bits(bits);
    if random.random() { -magnitude } else { magnitude }
}

/// A polynomial with exactly `len` coefficients.
pub fn random_poly<F: Field>(field: &F, random: &mut Random, len: usize) -> Vec<F::Elem> {
    let mut poly: Vec<_> = (0..len).map(|_| field.random(random)).collect();
    if let Some(lead) = poly.last_mut().filter(|lead| field.is_zero(lead)) {
        *lead = field.one();
    }
    poly
}

/// A nonzero bivariate polynomial of total degree at most `degree`, in which each monomial is present with probability
/// `density`.
pub fn random_curve<F: Field>(field: &F, random: &mut Random, degree: usize, density: f64) -> Bivariate<F> {
    loop {
        let mut row = |len| {
            (0..len).map(|_| if random.random_bool(density) { field.random(random) } else { field.zero() }).collect()
        };
        let curve = bivariate::trimmed((0..=degree).map(|j| dense::trimmed(field, row(degree + 1 - j))).collect());
        if !curve.is_empty() {
            return curve;
        }
    }
}

/// The sum of `len` random terms within these degrees.
pub fn random_mpoly<R: Ring>(
    ring: &R,
    degrees: &[u32],
    len: usize,
    random: &mut Random,
    coefficient: impl Fn(&mut Random) -> R::Elem,
) -> MPoly<R> {
    let term = |_| (degrees.iter().map(|&d| random.random_range(0..=d)).collect::<Vec<_>>(), coefficient(random));
    MPoly::from_terms(ring, degrees.len(), (0..len).map(term))
}
