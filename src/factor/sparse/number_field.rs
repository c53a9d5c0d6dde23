//! A number field as a domain for sparse polynomials. Tasks run in its images modulo primes, which are products of
//! fields, and a prime at which they meet a zero divisor is unlucky.

use super::domain::{Images, ModularTask, Sparse, SparseDomain};
use super::integers::{CYCLES_PER_TERM, random_for};
use crate::arith::{Fp, Random, Rationals, Ring, over_denominator};
use crate::factor::domain::FactoringDomain;
use crate::factor::number_field::OverNumberField;
use crate::mpoly::{MPoly, SparseImage, SparseProblem};
use crate::number_field::{Element, FieldImage};
use crate::poly::{bivariate, dense};
use crate::runtime::{Error, Result};
use crate::triangular::Tower;

pub struct NumberFieldDomain<'a, 'b>(pub OverNumberField<'a, 'b>);

impl<'a> SparseDomain for NumberFieldDomain<'a, '_> {
    type Ring = Tower<'a, Rationals>;

    fn ring(&self) -> &Self::Ring {
        &self.0.field.ring
    }

    fn random(&mut self) -> &mut Random {
        self.0.random
    }

    fn normalize(&mut self, f: Sparse<Self>) -> Result<Sparse<Self>> {
        let (ring, inverse) = (&self.0.field.ring, self.0.field.inverse(&f.coefficients()[0], self.0.primes)?);
        Ok(f.into_nonzero(|c| ring.mul(&c, &inverse)))
    }

    fn divide(&self, f: &Sparse<Self>, divisor: &Sparse<Self>) -> Result<Option<Sparse<Self>>> {
        Ok(f.div_exact(&self.0.field.ring, divisor, Some))
    }

    fn fibre_factors(&mut self, f: Vec<Element>) -> Result<Option<Vec<Vec<Element>>>> {
        let derivative = vec![dense::derivative(&self.0.field.ring, &f)];
        let mut f = self.0.normalize(vec![f])?;
        if f[0].len() == 2 {
            return Ok(Some(f));
        }
        let is_squarefree = self.0.gcd(&f, &derivative)?[0][0].len() == 1;
        is_squarefree.then(|| self.0.univariate_factors(f.swap_remove(0))).transpose()
    }

    fn candidates(
        &mut self,
        task: &impl ModularTask,
        inputs: &[&Sparse<Self>],
        attempt: usize,
    ) -> Result<Option<Vec<Sparse<Self>>>> {
        let (number_field, seed) = (self.0.field, rand::Rng::random(self.0.random));
        let image = |prime: &Fp, known: Option<&[MPoly<Fp>]>| -> Result<Option<SparseImage<u64>>> {
            let Some(residues) = FieldImage::new(number_field, prime)? else { return Ok(None) };
            let field = &residues.ring;
            let images: Vec<_> =
                inputs.iter().map(|f| f.map(field, |c| residues.reduce(c).unwrap_or_default())).collect();
            if images.iter().zip(inputs).any(|(image, f)| image.len() < f.len()) {
                return Ok(None);
            }
            let (inputs, random) = (&images.iter().collect::<Vec<_>>(), &mut random_for(prime, seed));
            let found = match task.run(Images { field, inputs, known, logarithms: None, random }) {
                Ok(Some(found)) if !field.has_met_zero_divisor() => found,
                Ok(_) | Err(Error::ZeroDivisor) => return Ok(None),
                Err(error) => return Err(error),
            };
            let mut coordinates =
                residues.coordinates(found.iter().flat_map(MPoly::coefficients).cloned().collect())?.into_iter();
            Ok(Some(
                found
                    .iter()
                    .map(|f| (f.map_nonzero(|_| 1), coordinates.by_ref().take(f.len()).flatten().collect()))
                    .collect(),
            ))
        };
        let (ring, degree) = (&number_field.ring, number_field.degree());
        let cycles = CYCLES_PER_TERM * 10.0 * inputs.iter().map(|f| (f.len() * degree) as f64).sum::<f64>();
        let found =
            SparseProblem { image: &image, bits: None, cycles }.reconstruct(self.0.primes, attempt, ring.job())?;
        let polynomial = |(support, mut numerators): (MPoly<Fp>, Vec<rug::Integer>)| {
            let denominator = numerators.pop().unwrap_or_default();
            support.with_coefficients(
                ring,
                bivariate::unpack(ring.base(), &over_denominator(numerators, &denominator), degree),
            )
        };
        Ok(found.map(|all| all.into_iter().map(polynomial).collect()))
    }
}
