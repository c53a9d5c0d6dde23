//! The deterministic Miller-Rabin test for words, and random primes for modular algorithms.

use std::collections::{HashSet, VecDeque};

use rand::{Rng, SeedableRng};

use super::{Random, WordModulus};
use crate::runtime::{Job, Result, interrupt};

/// Random primes lie between `2^PRIME_BITS` and twice that.
pub const PRIME_BITS: u32 = 48;
/// The largest power of two that random primes are made to support. Longer transforms use the auxiliary primes.
const MAX_TWO_ADICITY: u32 = 24;
/// A *smooth* prime is 1 modulo this power of two. About thirty random primes are.
pub const SMOOTH_TWO_ADICITY: u32 = 39;
const SMALL_PRIMES: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// Decides primality with proof: no composite below 2^64 passes the Miller-Rabin test to Sinclair's seven bases.
pub fn is_prime(n: u64) -> bool {
    if let Some(&factor) = SMALL_PRIMES.iter().find(|&&q| n.is_multiple_of(q)) {
        return n == factor;
    }
    n > 1
        && is_strong_probable_prime(n, [2])
        && is_strong_probable_prime(n, [325, 9375, 28178, 450775, 9780504, 1795265022])
}

/// The Miller-Rabin test of an odd `n` to all `bases`. Their powers are computed together, which hides the latency of
/// each product.
fn is_strong_probable_prime<const N: usize>(n: u64, bases: [u64; N]) -> bool {
    interrupt::poll(1000 * N);
    let (word, twos) = (WordModulus::new(n), (n - 1).trailing_zeros());
    let (odd, bases) = ((n - 1) >> twos, bases.map(|base| base % n));
    let mut powers = bases;
    for bit in (0..odd.ilog2()).rev() {
        powers = powers.map(|x| word.mul(x, x));
        if odd >> bit & 1 == 1 {
            powers = std::array::from_fn(|i| word.mul(powers[i], bases[i]));
        }
    }
    let mut squares = powers.iter().map(|&x| std::iter::successors(Some(x), |&x| Some(word.mul(x, x))));
    (0..N).all(|i| {
        let mut sequence = squares.next().into_iter().flatten().take(twos as usize);
        bases[i] == 0 || powers[i] == 1 || sequence.any(|x| x == n - 1)
    })
}

/// Distinct primes, uniform among those between 2^48 and 2^49 that are 1 modulo a power of two.
#[derive(Clone)]
pub struct PrimeSource {
    random: Random,
    two_adicity: u32,
    used: HashSet<u64>,
    forced: VecDeque<u64>,
}

impl PrimeSource {
    pub fn new(random: Random) -> Self {
        Self { random, two_adicity: 1, used: HashSet::new(), forced: VecDeque::new() }
    }

    /// Puts `primes` before the random ones.
    #[cfg(test)]
    pub fn force(&mut self, primes: &[u64]) {
        self.forced.extend(primes);
    }

    /// From now on, draws primes modulo which transforms of length `len` need no auxiliary primes.
    pub fn prefer_transform_length(&mut self, len: usize) {
        self.two_adicity = len.next_power_of_two().ilog2().clamp(1, MAX_TWO_ADICITY);
    }

    /// The base-2 logarithm of a lower bound on the number of primes that the next is drawn from. One in 34 numbers of
    /// this size is prime, and the bound is a quarter of the count that Dirichlet's theorem predicts.
    pub fn pool_bits(&self) -> f64 {
        f64::from(PRIME_BITS - self.two_adicity) - 6.1
    }

    pub fn draw(&mut self) -> u64 {
        loop {
            let candidate = self.forced.pop_front().unwrap_or_else(|| self.candidate(self.two_adicity));
            if is_prime(candidate) && self.used.insert(candidate) {
                return candidate;
            }
        }
    }

    /// A smooth prime, which may have been drawn before. Later draws differ from it.
    pub fn draw_smooth(&mut self) -> u64 {
        loop {
            let candidate = self.forced.pop_front().unwrap_or_else(|| self.candidate(SMOOTH_TWO_ADICITY));
            if is_prime(candidate) {
                self.exclude(candidate);
                return candidate;
            }
        }
    }

    pub fn draw_many(&mut self, count: usize, job: &Job) -> Result<Vec<u64>> {
        (0..count).map(|_| job.check().map(|()| self.draw())).collect()
    }

    /// The prime of index `number` in a sequence that depends on the seed, but not on earlier draws. It may repeat
    /// another prime.
    pub fn nth_prime(&mut self, number: u64) -> u64 {
        let mut stream = Self { two_adicity: self.two_adicity, ..Self::new(self.random.clone()) };
        stream.random.set_stream(number.wrapping_add(1));
        stream.random.set_word_pos(0);
        self.forced.pop_front().unwrap_or_else(|| stream.draw())
    }

    /// Mixes `bytes` into the seed of all later draws.
    pub fn reseed(&mut self, mut bytes: [u8; 32]) {
        bytes.iter_mut().for_each(|byte| *byte ^= self.random.random::<u8>());
        self.random = Random::from_seed(bytes);
    }

    /// Excludes a prime from later draws.
    pub fn exclude(&mut self, prime: u64) {
        self.used.insert(prime);
    }

    fn candidate(&mut self, two_adicity: u32) -> u64 {
        let least = 1u64 << (PRIME_BITS - two_adicity);
        self.random.random_range(least..2 * least) << two_adicity | 1
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;
    use rug::integer::IsPrime;

    use super::*;
    use crate::testing::random;

    #[test]
    fn agrees_with_gmp() {
        let pseudoprimes = [2047, 3215031751, 341550071728321, 3825123056546413051, 4294967291 * 4294967279];
        for n in (0..20_000).chain(u64::MAX - 500..=u64::MAX).chain(pseudoprimes).chain([407521, 299210837]) {
            assert_eq!(is_prime(n), Integer::from(n).is_probably_prime(30) != IsPrime::No, "{n}");
        }
    }

    #[test]
    fn pools_are_larger_than_the_error_bound_assumes() {
        let mut source = PrimeSource::new(random(1));
        for two_adicity in 1..=MAX_TWO_ADICITY {
            source.prefer_transform_length(1 << two_adicity);
            let primes = (0..4000).filter(|_| is_prime(source.candidate(two_adicity))).count();
            let estimate = (primes as f64 / 4000.0).log2() + f64::from(PRIME_BITS - two_adicity);
            assert!(estimate > source.pool_bits() + 1.5);
            assert_eq!(source.draw() % (1 << two_adicity), 1);
        }
    }
}
