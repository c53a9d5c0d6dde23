//! Rational reconstruction of one vector from its residues modulo higher and higher powers of a prime, when the entries
//! share a large denominator. The [`RelationLattice`] finds that from little over half the precision that one entry needs.

use rand::{Rng, SeedableRng};
use rug::Integer;

use super::reconstruction::{rational_reconstruction, small_multiple};
use super::relations::RelationLattice;
use crate::arith::{Random, WordModulus};
use crate::runtime::cutoffs::PADIC_RELATIONS_ENTRIES;
use crate::runtime::{Job, Result};

pub struct PadicReconstruction {
    prime: WordModulus,
    lattice: RelationLattice,
    /// The precision to which the lattice's relations hold.
    precision: usize,
}

impl PadicReconstruction {
    pub fn new(prime: WordModulus) -> Self {
        Self { prime, lattice: RelationLattice::new(), precision: 0 }
    }

    /// An integer multiple of the vector, if `modulus`, the prime to the power `precision`, is large enough to show it.
    pub fn attempt(
        &mut self,
        residues: &[Integer],
        modulus: &Integer,
        precision: usize,
        job: &Job,
    ) -> Result<Option<Vec<Integer>>> {
        let found = rational_reconstruction(residues, modulus, &Integer::ZERO, job)?;
        if found.is_some() || residues.len() < PADIC_RELATIONS_ENTRIES {
            return Ok(found);
        }
        // A fixed seed gives the same combinations at every precision.
        let mut random = Random::seed_from_u64(0);
        let combinations = std::array::from_fn(|_| {
            residues.iter().fold(Integer::ZERO, |sum, residue| sum + residue * random.random_range(0..256u32))
        });
        let digits = std::mem::replace(&mut self.precision, precision)..precision;
        let accept = |denominator| small_multiple(residues, &denominator, modulus, job);
        let found = self.lattice.push_digits(self.prime, &combinations, digits, job, accept)?;
        if found.is_some() {
            // The lattice stopped short of this precision, so it starts again if the caller rejects the result.
            *self = Self::new(self.prime);
        }
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;
    use crate::testing::{job, random, random_integer};

    #[test]
    fn a_long_vector_needs_little_more_precision_than_its_size() {
        let (prime, mut random) = (WordModulus::new(0x1fffe00000001), random(1));
        for (len, needed) in [(PADIC_RELATIONS_ENTRIES, 49), (PADIC_RELATIONS_ENTRIES - 1, 90)] {
            let planted: Vec<Integer> = (0..len).map(|_| random_integer(&mut random, 2000)).collect();
            let mut reconstruction = PadicReconstruction::new(prime);
            let found = [1, 2, 5, 20, 38, 49, 90].into_iter().find_map(|precision| {
                let modulus = Integer::from(prime.p).pow(precision as u32);
                let inverse = planted[len - 1].clone().invert(&modulus).unwrap();
                let residues: Vec<_> = planted.iter().map(|n| Integer::from(n * &inverse).modulo(&modulus)).collect();
                Some((precision, reconstruction.attempt(&residues, &modulus, precision, &job()).unwrap()?))
            });
            let (precision, values) = found.unwrap();
            assert_eq!(precision, needed);
            assert!(values.iter().zip(&planted).all(|(a, b)| a.clone() * &planted[0] == b.clone() * &values[0]));
        }
    }
}
