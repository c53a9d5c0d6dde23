//! Fast Chinese remaindering over a subproduct tree (von zur Gathen and Gerhard, *Modern Computer Algebra*, algorithm
//! 10.22), for many integers modulo the same word-size primes.

use rug::Integer;

use crate::arith::{WordModulus, poll_integer};
use crate::runtime::cutoffs::CRT_LEAF_PRIMES;
use crate::runtime::{Error, Job, Result};

/// The precomputation for one list of distinct primes.
pub struct Crt {
    root: Node,
    moduli: Vec<WordModulus>,
    /// For each prime, the inverse modulo it of the product of the others.
    weights: Vec<u64>,
    half_modulus: Integer,
}

struct Node {
    modulus: Integer,
    prime_count: usize,
    kind: NodeKind,
}

enum NodeKind {
    /// The modulus divided by each of its primes.
    Leaf(Vec<Integer>),
    Branch(Box<[Node; 2]>),
}

impl Crt {
    pub fn new(primes: &[u64], job: &Job) -> Result<Self> {
        let root = Node::new(primes, job)?;
        let moduli: Vec<WordModulus> = primes.iter().map(|&p| WordModulus::new(p)).collect();
        let mut weights = Vec::with_capacity(primes.len());
        root.collect_weights(&moduli, &Integer::from(1), &mut weights, job)?;
        Ok(Self { half_modulus: Integer::from(&root.modulus >> 1), root, moduli, weights })
    }

    pub fn modulus(&self) -> &Integer {
        &self.root.modulus
    }

    /// Multiplies all later results by `factor(i)` modulo the `i`-th prime.
    pub fn rescale(&mut self, factor: impl Fn(usize, WordModulus) -> u64) {
        for (i, (weight, &word)) in self.weights.iter_mut().zip(&self.moduli).enumerate() {
            *weight = word.mul(*weight, factor(i, word));
        }
    }

    /// The integer of least absolute value that is `residue(i)` modulo the `i`-th prime.
    pub fn combine(&self, residue: impl Fn(usize) -> u64) -> Integer {
        let weighted = |i: usize| self.moduli[i].mul(residue(i), self.weights[i]);
        let mut value = self.root.linear_combination(&weighted, 0);
        value %= self.modulus();
        if value > self.half_modulus {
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
        let prime_count = primes.len();
        if prime_count <= CRT_LEAF_PRIMES {
            let modulus = primes.iter().fold(Integer::from(1), |product, &p| product * p);
            let cofactors = primes.iter().map(|&p| Integer::from(&modulus / p)).collect();
            return Ok(Self { modulus, prime_count, kind: NodeKind::Leaf(cofactors) });
        }
        let children = [Self::new(&primes[..prime_count / 2], job)?, Self::new(&primes[prime_count / 2..], job)?];
        Ok(Self {
            modulus: Integer::from(&children[0].modulus * &children[1].modulus),
            prime_count,
            kind: NodeKind::Branch(children.into()),
        })
    }

    /// Appends the weights of this node's primes. `cofactor_outside` is the product of all other primes, modulo this
    /// node's modulus.
    fn collect_weights(
        &self,
        moduli: &[WordModulus],
        cofactor_outside: &Integer,
        weights: &mut Vec<u64>,
        job: &Job,
    ) -> Result<()> {
        job.check()?;
        match &self.kind {
            NodeKind::Leaf(cofactors) => {
                for cofactor in cofactors {
                    let word = moduli[weights.len()];
                    let others = word.mul(word.reduce_integer(cofactor), word.reduce_integer(cofactor_outside));
                    weights.push(word.inv(others).ok_or_else(|| Error::internal("a prime is repeated"))?);
                }
            }
            NodeKind::Branch(children) => {
                for (child, other) in children.iter().zip(children.iter().rev()) {
                    child.collect_weights(
                        moduli,
                        &(Integer::from(cofactor_outside * &other.modulus) % &child.modulus),
                        weights,
                        job,
                    )?;
                }
            }
        }
        Ok(())
    }

    /// The sum of `term(i) * modulus / p[i]` over this node's primes `p[i]`, whose indices start at `first`.
    fn linear_combination(&self, term: &impl Fn(usize) -> u64, first: usize) -> Integer {
        poll_integer(&self.modulus);
        let mut sum = Integer::with_capacity(64 * (self.modulus.as_limbs().len() + 2));
        match &self.kind {
            NodeKind::Leaf(cofactors) => cofactors.iter().enumerate().for_each(|(i, c)| sum += c * term(first + i)),
            NodeKind::Branch(children) => {
                let [left, right] = &**children;
                sum += &left.linear_combination(term, first) * &right.modulus;
                sum += &right.linear_combination(term, first + left.prime_count) * &left.modulus;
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
        for prime_count in [1, 2, CRT_LEAF_PRIMES, CRT_LEAF_PRIMES + 1, 5 * CRT_LEAF_PRIMES] {
            let mut source = PrimeSource::new(random(2));
            let primes: Vec<u64> = (0..prime_count).map(|_| source.draw()).collect();
            let mut crt = Crt::new(&primes, &job()).unwrap();
            let half_modulus = crt.half_modulus.clone();
            let planted = random_integer(&mut random(3), 45 * prime_count as u32);
            for n in [Integer::ZERO, -half_modulus.clone(), half_modulus, planted.clone()] {
                assert_eq!(crt.combine(|i| WordModulus::new(primes[i]).reduce_integer(&n)), n);
            }
            crt.rescale(|_, word| word.neg(3));
            assert_eq!(crt.combine(|i| WordModulus::new(primes[i]).reduce_integer(&planted)), planted * -3);
        }
    }
}
