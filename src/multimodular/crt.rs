//! Chinese remaindering of many integers modulo the same word-size primes.

use rug::Integer;

use crate::arith::{WordModulus, poll_integer};
use crate::runtime::cutoffs::CRT_LEAF_PRIMES;
use crate::runtime::{Error, Job, Result};

/// A product tree over distinct primes.
pub struct Crt {
    root: Node,
    words: Vec<WordModulus>,
    /// For each prime, the inverse of the product of the others.
    weights: Vec<u64>,
    half: Integer,
}

struct Node {
    modulus: Integer,
    count: usize,
    kind: Kind,
}

enum Kind {
    /// The modulus divided by each of its primes.
    Leaf(Vec<Integer>),
    Branch(Box<[Node; 2]>),
}

impl Crt {
    pub fn new(primes: &[u64], job: &Job) -> Result<Self> {
        let root = Node::new(primes, job)?;
        let words: Vec<WordModulus> = primes.iter().map(|&p| WordModulus::new(p)).collect();
        let mut weights = Vec::with_capacity(primes.len());
        root.weigh(&words, &Integer::from(1), &mut weights, job)?;
        Ok(Self { half: Integer::from(&root.modulus >> 1), root, words, weights })
    }

    pub fn modulus(&self) -> &Integer {
        &self.root.modulus
    }

    /// Makes later results `factor(i)` times as large modulo the `i`-th prime.
    pub fn rescale(&mut self, factor: impl Fn(usize, WordModulus) -> u64) {
        for (i, (weight, &word)) in self.weights.iter_mut().zip(&self.words).enumerate() {
            *weight = word.mul(*weight, factor(i, word));
        }
    }

    /// The integer of least size that is `residue(i)` modulo the `i`-th prime.
    pub fn combine(&self, residue: impl Fn(usize) -> u64) -> Integer {
        let weighted = |i: usize| self.words[i].mul(residue(i), self.weights[i]);
        let mut value = self.root.sum(&weighted, 0);
        value %= self.modulus();
        if value > self.half {
            value -= self.modulus();
        }
        if 2 * value.as_limbs().len() < self.modulus().as_limbs().len() {
            value.shrink_to_fit();
        }
        value
    }
}

impl Node {
    fn new(primes: &[u64], job: &Job) -> Result<Self> {
        job.check()?;
        let count = primes.len();
        if count <= CRT_LEAF_PRIMES {
            let modulus = primes.iter().fold(Integer::from(1), |product, &p| product * p);
            let cofactors = primes.iter().map(|&p| Integer::from(&modulus / p)).collect();
            return Ok(Self { modulus, count, kind: Kind::Leaf(cofactors) });
        }
        let halves = [Self::new(&primes[..count / 2], job)?, Self::new(&primes[count / 2..], job)?];
        Ok(Self {
            modulus: Integer::from(&halves[0].modulus * &halves[1].modulus),
            count,
            kind: Kind::Branch(halves.into()),
        })
    }

    /// `outside` is the product of the primes that are not under this node, modulo those that are.
    fn weigh(&self, words: &[WordModulus], outside: &Integer, weights: &mut Vec<u64>, job: &Job) -> Result<()> {
        job.check()?;
        match &self.kind {
            Kind::Leaf(cofactors) => {
                for cofactor in cofactors {
                    let word = words[weights.len()];
                    let others = word.mul(word.reduce_integer(cofactor), word.reduce_integer(outside));
                    weights.push(word.inv(others).ok_or_else(|| Error::internal("a prime is repeated"))?);
                }
            }
            Kind::Branch(halves) => {
                for (half, other) in halves.iter().zip(halves.iter().rev()) {
                    half.weigh(words, &(Integer::from(outside * &other.modulus) % &half.modulus), weights, job)?;
                }
            }
        }
        Ok(())
    }

    /// The sum of `term(i)` times the modulus without its `i`-th prime; the node's primes start at `first`.
    fn sum(&self, term: &impl Fn(usize) -> u64, first: usize) -> Integer {
        poll_integer(&self.modulus);
        let mut sum = Integer::with_capacity(64 * (self.modulus.as_limbs().len() + 2));
        match &self.kind {
            Kind::Leaf(cofactors) => cofactors.iter().enumerate().for_each(|(i, c)| sum += c * term(first + i)),
            Kind::Branch(halves) => {
                let [left, right] = &**halves;
                sum += &left.sum(term, first) * &right.modulus;
                sum += &right.sum(term, first + left.count) * &left.modulus;
            }
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::PrimeSource;
    use crate::testing::{job, random, random_integer};

    #[test]
    fn recovers_planted_integers_on_both_sides_of_the_leaf_size() {
        for count in [1, 2, CRT_LEAF_PRIMES, CRT_LEAF_PRIMES + 1, 5 * CRT_LEAF_PRIMES] {
            let mut source = PrimeSource::new(random(2));
            let primes: Vec<u64> = (0..count).map(|_| source.draw()).collect();
            let mut crt = Crt::new(&primes, &job()).unwrap();
            let (half, planted) = (crt.half.clone(), random_integer(&mut random(3), 45 * count as u32));
            for n in [Integer::ZERO, -half.clone(), half, planted.clone()] {
                assert_eq!(crt.combine(|i| WordModulus::new(primes[i]).reduce_integer(&n)), n);
            }
            crt.rescale(|_, word| word.neg(3));
            assert_eq!(crt.combine(|i| WordModulus::new(primes[i]).reduce_integer(&planted)), planted * -3);
        }
    }
}
