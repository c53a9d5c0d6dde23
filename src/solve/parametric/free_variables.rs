//! The free variables of a prime ideal in a new order, by the greedy algorithm on the matroid of the Jacobian matrix's
//! columns (Dahan's thesis, chapter 3).

use super::fibre::{Problem, Shape, random_point};
use super::generic::{MOST_ATTEMPTS, check_separable};
use super::sample_field::{LEAST_BITS_PER_VALUE, bits_per_value, large_extension};
use crate::arith::{Fp, Integers, PRIME_BITS, PrimeField, PrimeSource, Random, Ring};
use crate::linalg::{Echelon, MatrixKernels};
use crate::mpoly::StraightLineProgram;
use crate::poly::{QuotientRing, dense};
use crate::runtime::{Error, Job, Result};
use crate::solve::general::error_bounds;

pub fn not_prime(reason: &str) -> Error {
    Error::bad_input(format!("the chain's saturated ideal is not prime: {reason}"))
}

/// The search for the greatest basis among the columns of the Jacobian matrix, whose matroid is dual to that of the free variables.
pub struct JacobianMatroid {
    pub problem: Problem,
    pub shape: Shape,
    /// Where the variables of the new order stand in the problem.
    pub places: Vec<usize>,
    /// The length of the chain.
    pub len: usize,
}

/// The greatest of the bases at random points, each of which is unlucky with probability at most `2^-bits_each`.
/// An unlucky point can only make columns dependent, and so the basis less.
fn greatest_basis(
    needed_bits: f64,
    bits_each: f64,
    mut basis: impl FnMut() -> Result<Option<Vec<usize>>>,
) -> Result<Vec<usize>> {
    // For a prime ideal only an unlucky point gives no basis, so such a point counts too.
    let (needed, mut best) = ((needed_bits / bits_each).ceil() as usize, None);
    for tried in 1..=needed + MOST_ATTEMPTS {
        best = best.max(basis()?);
        if let Some(best) = best.take_if(|_| tried >= needed) {
            return Ok(best);
        }
    }
    Err(not_prime("its components seem to have different free variables"))
}

impl JacobianMatroid {
    /// Minors of the Jacobian matrix add to the unlucky values. Their degree is below the sum of the equations' degrees.
    fn minor_factor(&self) -> f64 {
        1.0 + self.problem.family.equations.degrees().into_iter().map(f64::from).sum::<f64>()
    }

    pub fn basis_over_rationals(
        &self,
        primes: &mut PrimeSource,
        needed_bits: f64,
        random: &mut Random,
        job: &Job,
    ) -> Result<Vec<usize>> {
        let family = &self.problem.family;
        let bad_bits = self.minor_factor() * (family.unlucky_bits() + f64::from(PRIME_BITS) * family.unlucky_degree());
        let bits_each = error_bounds::bits_per_prime(bad_bits, primes);
        greatest_basis(needed_bits, bits_each, || self.basis(&Fp::new(primes.draw(), job), random))
    }

    pub fn basis_modulo<F: MatrixKernels + PrimeField>(
        &self,
        field: &F,
        needed_bits: f64,
        random: &mut Random,
    ) -> Result<Vec<usize>> {
        // The Jacobian criterion needs every projection to be separable.
        check_separable(field, self.problem.family.equations.bezout())?;
        let degree = self.minor_factor() * self.problem.family.unlucky_degree();
        if bits_per_value(field, degree) >= LEAST_BITS_PER_VALUE {
            return greatest_basis(needed_bits, bits_per_value(field, degree), || self.basis(field, random));
        }
        let extension = large_extension(field, degree, random)?;
        greatest_basis(needed_bits, bits_per_value(&extension, degree), || self.basis(&extension, random))
    }

    /// Places in the new order, descending, from all points of a random fibre at once. `None` if they differ.
    fn basis<F: MatrixKernels>(&self, field: &F, random: &mut Random) -> Result<Option<Vec<usize>>> {
        let family = &self.problem.family;
        let point = random_point(field, family.parameters, random);
        let (model, fibre) = self.problem.solve(field, &point, self.shape.weights.as_deref(), random)?;
        let Some(part) = fibre.parts.first().filter(|_| model.shape == self.shape) else { return Ok(None) };
        let ring = QuotientRing::new(field, part.polynomial.clone());
        let (integers, chain) = (Integers(field.job().clone()), &family.equations.polynomials[..self.len]);
        let point: Vec<_> =
            point.into_iter().map(|c| dense::trimmed(field, vec![c])).chain(part.coordinates.clone()).collect();
        let (mut echelon, mut basis) = (Echelon::new(self.len), Vec::new());
        for (at, &place) in self.places.iter().enumerate().rev() {
            let slopes: Vec<_> = chain.iter().map(|f| f.derivative(&integers, place)).collect();
            let column = StraightLineProgram::new(point.len(), &slopes).evaluate(
                field,
                &point,
                |a, b| ring.mul(a, b),
                |c| field.integer(c),
            )?;
            match echelon.insert(&ring, column) {
                Err(Error::ZeroDivisor) => return Ok(None),
                dependent => basis.extend(dependent?.is_none().then_some(at)),
            }
        }
        Ok(Some(basis).filter(|basis| basis.len() == self.len))
    }
}
