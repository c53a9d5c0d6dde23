//! The integers as a domain for sparse polynomials: tasks run modulo primes, and their results are reconstructed.

use rand::SeedableRng;
use rug::Integer;

use super::domain::{Images, ModularTask, Sparse, SparseDomain};
use crate::arith::{Fp, Integers, PrimeField, Random, Ring, make_primitive};
use crate::factor::domain::{FactoringDomain, OverIntegers};
use crate::mpoly::{MPoly, SparseProblem, with_own_coefficients};
use crate::poly::dense;
use crate::poly::smooth_group::{Logarithms, SmoothGroup};
use crate::runtime::Result;

/// Roughly the cycles that a task takes for each term of its inputs.
pub const CYCLES_PER_TERM: f64 = 500.0;

pub struct IntegerDomain(pub OverIntegers);

/// A generator that depends on the prime alone, so that the work does not depend on the number of threads.
pub fn random_for(field: &Fp, seed: u64) -> Random {
    Random::seed_from_u64(field.word.p ^ seed)
}

impl SparseDomain for IntegerDomain {
    type Ring = Integers;

    fn ring(&self) -> &Integers {
        self.0.ring()
    }

    fn random(&mut self) -> &mut Random {
        &mut self.0.random
    }

    fn normalize(&mut self, f: Sparse<Self>) -> Result<Sparse<Self>> {
        Ok(f.primitive())
    }

    fn divide(&self, f: &Sparse<Self>, divisor: &Sparse<Self>) -> Result<Option<Sparse<Self>>> {
        f.div_integers(self.0.ring(), divisor)
    }

    /// A prime that shows a multiple root where there is none is as unlucky as the fibre would be.
    fn fibre_factors(&mut self, f: Vec<Integer>) -> Result<Option<Vec<Vec<Integer>>>> {
        if f.len() > 2 {
            let field = Fp::new(self.0.primes.draw(), self.0.ring().job());
            let Some(image) = dense::reduce_keeping_lead(&field, &f) else { return Ok(None) };
            if !dense::is_squarefree(&field, &image)? {
                return Ok(None);
            }
        }
        let mut rows = [f];
        make_primitive(&mut rows);
        let [f] = rows;
        if f.len() == 2 { Ok(Some(vec![f])) } else { self.0.univariate_factors(f).map(Some) }
    }

    fn candidates(
        &mut self,
        task: &impl ModularTask,
        inputs: &[&Sparse<Self>],
        attempt: usize,
    ) -> Result<Option<Vec<Sparse<Self>>>> {
        let seed = rand::Rng::random(&mut self.0.random);
        let image = |field: &Fp, known: Option<&[MPoly<Fp>]>| {
            let images: Vec<MPoly<Fp>> = inputs.iter().map(|f| f.map_nonzero(|c| field.reduce(c))).collect();
            if images.iter().any(|f| f.coefficients().contains(&0)) {
                return Ok(None);
            }
            let (group, inputs) = (SmoothGroup::new(field), &images.iter().collect::<Vec<_>>());
            let logarithms = group.as_ref().map(|group| group as &dyn Logarithms<u64>);
            let random = &mut random_for(field, seed);
            Ok(task.run(Images { field, inputs, known, logarithms, random })?.map(with_own_coefficients))
        };
        let cycles = CYCLES_PER_TERM * inputs.iter().map(|f| f.len() as f64).sum::<f64>();
        let ring = Integers(self.0.ring().job().without_progress());
        let found =
            SparseProblem { image: &image, bits: None, cycles }.reconstruct(&mut self.0.primes, attempt, ring.job())?;
        Ok(found.map(|all| {
            all.into_iter().map(|(support, numerators)| support.with_coefficients(&ring, numerators)).collect()
        }))
    }
}
