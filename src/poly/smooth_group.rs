//! Roots and discrete logarithms modulo a prime `p = c 2^k + 1` with a small `c`: by the tangent Graeffe method (Grenet,
//! van der Hoeven and Lecerf), and by Pohlig and Hellman's algorithm.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::bivariate;
use super::dense::{self, degree};
use crate::arith::{Field, Fp, Random, Ring, SMOOTH_TWO_ADICITY, is_prime};
use crate::runtime::{Result, interrupt};

/// The bits of a logarithm that one table gives.
const WINDOW_BITS: u32 = 10;
/// The roots are raised into a subgroup that is this many times as large as their number, so that few of them collide.
const SUBGROUP_RATIO: u64 = 4;
/// After this many rounds without a root, the polynomial is taken not to split.
const MAX_IDLE_ROUNDS: usize = 4;

/// A cyclic group of units in which roots and logarithms are fast.
pub trait Logarithms<E> {
    fn order(&self) -> u64;
    fn generator(&self) -> E;
    /// The logarithm of a unit.
    fn log(&self, unit: &E) -> Option<u64>;
    /// The roots of a monic polynomial. `None` unless they are distinct and all lie in the field.
    fn roots(&self, a: &[E], random: &mut Random) -> Result<Option<Vec<E>>>;
}

pub struct SmoothGroup<'a> {
    field: &'a Fp,
    generator: OnceLock<u64>,
    /// From the least significant digit of a logarithm on.
    digits: OnceLock<Vec<Digit>>,
}

struct Digit {
    /// The product of the earlier digits' radices, and the inverse of the generator to that power.
    place: u64,
    inverse_step: u64,
    /// The exponent that takes an element into the subgroup of this digit, once the earlier digits are zero.
    exponent: u64,
    logs: HashMap<u64, u64>,
}

impl<'a> SmoothGroup<'a> {
    /// `None` unless the prime is of the kind that [`PrimeSource::draw_smooth`](crate::arith::PrimeSource::draw_smooth)
    /// gives.
    pub fn new(field: &'a Fp) -> Option<Self> {
        let order = field.word.p - 1;
        (order.trailing_zeros() >= SMOOTH_TWO_ADICITY && order >> SMOOTH_TWO_ADICITY < 1 << WINDOW_BITS).then(|| Self {
            field,
            generator: OnceLock::new(),
            digits: OnceLock::new(),
        })
    }

    fn odd_part(&self) -> u64 {
        self.order() >> self.order().trailing_zeros()
    }

    fn digits(&self) -> Vec<Digit> {
        let (word, order) = (self.field.word, self.order());
        let (mut digits, mut place, mut radix) = (Vec::new(), 1, self.odd_part());
        while place < order {
            let logs =
                self.field.powers(word.pow(self.generator(), order / radix), radix as usize).into_iter().zip(0..);
            let inverse_step = word.pow(self.generator(), order - place);
            digits.push(Digit { place, inverse_step, exponent: order / place / radix, logs: logs.collect() });
            place *= radix;
            radix = (order / place).min(1 << WINDOW_BITS);
        }
        digits
    }

    /// Those roots of `a` whose powers in the subgroup of order `size` are distinct from all others.
    fn isolated_roots(&self, a: Vec<u64>, size: u64) -> Result<Vec<u64>> {
        let (field, power) = (self.field, self.order() / size);
        let mut pair = [dense::derivative(field, &a), a];
        for _ in 0..power.ilog2() {
            field.job().check()?;
            pair = graeffe_step(field, &pair);
        }
        // At the power `b` of a root `r`, the tangent is `power * b * a'(b) / r`.
        let [tangent, a] = pair;
        let shifted_derivative = [vec![0], dense::derivative(field, &a)].concat();
        let chirp = Chirp::new(field, field.word.pow(self.generator(), power), size as usize, a.len())?;
        let [values, numerators, denominators] = [&a, &shifted_derivative, &tangent].map(|f| chirp.values(f));
        let simple = (0..values.len()).filter(|&i| values[i] == 0 && numerators[i] != 0 && denominators[i] != 0);
        let (numerators, mut roots): (Vec<u64>, Vec<u64>) = simple.map(|i| (numerators[i], denominators[i])).unzip();
        field.invert_all(&mut roots)?;
        field.mul_entries(&mut roots, &numerators);
        field.scale(&mut roots, &power);
        Ok(roots)
    }
}

/// From `a + tangent * epsilon`, where `epsilon^2 = 0`, the polynomial whose roots are the squares of its roots.
fn graeffe_step(field: &Fp, [tangent, a]: &[Vec<u64>; 2]) -> [Vec<u64>; 2] {
    let halves = |f: &[u64]| [0, 1].map(|parity| f.iter().skip(parity).step_by(2).copied().collect::<Vec<u64>>());
    let ([even, odd], [tangent_even, tangent_odd]) = (halves(a), halves(tangent));
    let combine = |other_even: &[u64], other_odd: &[u64]| {
        let mut result = dense::mul(field, &even, other_even);
        dense::add_multiple(field, &mut result, &field.signed(-1), 1, &dense::mul(field, &odd, other_odd));
        result
    };
    [dense::scaled(field, combine(&tangent_even, &tangent_odd), &2), combine(&even, &odd)]
}

/// Bluestein's evaluation at the first `count` powers of an element `w`.
struct Chirp<'a> {
    field: &'a Fp,
    count: usize,
    /// `w^C(k,2)`, and the inverses of as many of those as a polynomial has coefficients.
    chirp: Vec<u64>,
    inverses: Vec<u64>,
}

impl<'a> Chirp<'a> {
    fn new(field: &'a Fp, w: u64, count: usize, len: usize) -> Result<Self> {
        field.job().reserve(160.0 * (count + len) as f64)?;
        let chirp = dense::running_products(field, field.powers(w, count + len - 2).into_iter());
        let mut inverses = chirp[..len].to_vec();
        field.invert_all(&mut inverses)?;
        Ok(Self { field, count, chirp, inverses })
    }

    /// The values, each times a unit that depends on the point alone.
    fn values(&self, a: &[u64]) -> Vec<u64> {
        let mut scaled = a.to_vec();
        self.field.mul_entries(&mut scaled, &self.inverses);
        scaled.reverse();
        let mut values = dense::high(&dense::mul(self.field, &scaled, &self.chirp), degree(a)).to_vec();
        values.resize(self.count, 0);
        values
    }
}

impl Logarithms<u64> for SmoothGroup<'_> {
    fn order(&self) -> u64 {
        self.field.word.p - 1
    }

    fn generator(&self) -> u64 {
        *self.generator.get_or_init(|| {
            let (order, odd_part) = (self.order(), self.odd_part());
            let divisors = (2..=odd_part.max(2)).filter(|&q| order.is_multiple_of(q) && is_prime(q));
            let primes: Vec<u64> = divisors.collect();
            (2..order).find(|&g| primes.iter().all(|q| self.field.word.pow(g, order / q) != 1)).unwrap_or(1)
        })
    }

    fn log(&self, &(mut unit): &u64) -> Option<u64> {
        interrupt::poll(2000);
        let (word, mut log) = (self.field.word, 0);
        for Digit { place, inverse_step, exponent, logs } in self.digits.get_or_init(|| self.digits()) {
            let digit = *logs.get(&word.pow(unit, *exponent))?;
            (unit, log) = (word.mul(unit, word.pow(*inverse_step, digit)), log + digit * place);
        }
        Some(log)
    }

    /// Each round shifts the roots at random, and finds those that do not collide.
    fn roots(&self, a: &[u64], random: &mut Random) -> Result<Option<Vec<u64>>> {
        let (field, mut rest, mut roots, mut idle_rounds) = (self.field, a.to_vec(), Vec::new(), 0);
        while rest.len() > 2 && idle_rounds < MAX_IDLE_ROUNDS {
            let shift = field.random(random);
            let size =
                self.odd_part() * (SUBGROUP_RATIO * rest.len() as u64).div_ceil(self.odd_part()).next_power_of_two();
            let shifted = bivariate::shift(field, std::slice::from_ref(&rest), &shift)?.swap_remove(0);
            let found: Vec<u64> = self.isolated_roots(shifted, size)?.iter().map(|r| field.add(r, &shift)).collect();
            rest = dense::div(field, &rest, &dense::product(field, found.iter().map(|r| vec![field.neg(r), 1]))?)?;
            idle_rounds = if found.is_empty() { idle_rounds + 1 } else { 0 };
            roots.extend(found);
        }
        roots.extend((rest.len() == 2).then(|| field.neg(&rest[0])));
        Ok((rest.len() <= 2).then_some(roots))
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::arith::PrimeSource;
    use crate::testing::{job, random};

    #[test]
    fn planted_roots_and_logarithms_come_back() {
        let (mut primes, random) = (PrimeSource::new(random(1)), &mut random(2));
        assert!(SmoothGroup::new(&Fp::new(primes.draw(), &job())).is_none());
        for count in [0, 1, 2, 3, 17, 40, 700] {
            let field = Fp::new(primes.draw_smooth(), &job());
            let group = SmoothGroup::new(&field).unwrap();
            let mut logs: Vec<u64> = (0..count).map(|_| random.random_range(0..group.order())).collect();
            let linear = |&log: &u64| vec![field.neg(&field.word.pow(group.generator(), log)), 1];
            let a = dense::product(&field, logs.iter().map(linear)).unwrap();
            let mut found: Vec<u64> =
                group.roots(&a, random).unwrap().unwrap().iter().flat_map(|r| group.log(r)).collect();
            found.sort_unstable();
            logs.sort_unstable();
            assert_eq!(found, logs);
            // A double root, and a root of the generator, which is no square.
            for extra in [vec![1, 2, 1], vec![field.neg(&group.generator()), 0, 1]] {
                assert_eq!(group.roots(&dense::mul(&field, &a, &extra), random), Ok(None));
            }
        }
    }
}
