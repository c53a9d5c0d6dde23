//! The free variables of a prime ideal in a new order, by the greedy algorithm on the matroid of the Jacobian matrix's
//! columns (Dahan's thesis, 3.3.2 and 3.4).

use super::fibre::{FibreShape, ParametricProblem, random_point};
use super::generic::{MAX_ATTEMPTS, check_separable};
use super::sample_field::{MIN_BITS_PER_VALUE, bits_per_value, large_extension};
use crate::arith::{Fp, Integers, PRIME_BITS, PrimeField, PrimeSource, Random, Ring};
use crate::linalg::{Echelon, MatrixKernels};
use crate::mpoly::StraightLineProgram;
use crate::poly::{QuotientRing, dense};
use crate::runtime::{Error, Job, Result};
use crate::solve::general::error_bounds;

pub fn not_prime_error(reason: &str) -> Error {
    Error::bad_input(format!("the chain's saturated ideal is not prime: {reason}"))
}

/// The matroid of the columns of a chain's Jacobian matrix. It is dual to the matroid of algebraically independent
/// variables, so its greatest basis is the set of main variables in the new order.
pub struct JacobianMatroid {
    /// The chain, with its old free variables as parameters.
    pub problem: ParametricProblem,
    /// The generic shape of its fibres.
    pub shape: FibreShape,
    /// For each variable of the new order, its index among the problem's variables.
    pub positions: Vec<usize>,
    /// The number of polynomials in the chain, which is the rank of the matroid.
    pub rank: usize,
}

/// The greatest of the bases at random points, each of which is unlucky with probability at most `2^-bits_each`.
/// An unlucky point can only make columns dependent, and so give a lesser basis.
fn greatest_basis(
    needed_bits: f64,
    bits_each: f64,
    mut basis: impl FnMut() -> Result<Option<Vec<usize>>>,
) -> Result<Vec<usize>> {
    // For a prime ideal only an unlucky point gives no basis, so such a point counts too.
    let needed = (needed_bits / bits_each).ceil() as usize;
    let mut best = None;
    for tried in 1..=needed + MAX_ATTEMPTS {
        best = best.max(basis()?);
        if let Some(best) = best.take_if(|_| tried >= needed) {
            return Ok(best);
        }
    }
    Err(not_prime_error("its components seem to have different free variables"))
}

impl JacobianMatroid {
    /// The factor by which the bounds on unlucky values grow to cover the zeros of the Jacobian matrix's minors, whose
    /// degree is below the sum of the equations' degrees.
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
        check_separable(field, self.problem.family.equations.bezout_bound())?;
        let degree = self.minor_factor() * self.problem.family.unlucky_degree();
        if bits_per_value(field, degree) >= MIN_BITS_PER_VALUE {
            return greatest_basis(needed_bits, bits_per_value(field, degree), || self.basis(field, random));
        }
        let extension = large_extension(field, degree, random)?;
        greatest_basis(needed_bits, bits_per_value(&extension, degree), || self.basis(&extension, random))
    }

    /// The greedy basis at all points of a random fibre at once, as descending indices in the new order. `None` if the
    /// fibre is unlucky, its points have different bases, or the matrix does not have full rank.
    fn basis<F: MatrixKernels>(&self, field: &F, random: &mut Random) -> Result<Option<Vec<usize>>> {
        let family = &self.problem.family;
        let point = random_point(field, family.parameter_count, random);
        let (reference, fibre) = self.problem.solve(field, &point, self.shape.weights.as_deref(), random)?;
        let Some(component) = fibre.components.first().filter(|_| reference.shape == self.shape) else {
            return Ok(None);
        };
        let ring = QuotientRing::new(field, component.polynomial.clone());
        let integers = Integers(field.job().clone());
        let chain = &family.equations.polynomials[..self.rank];
        let point: Vec<_> =
            point.into_iter().map(|c| dense::trimmed(field, vec![c])).chain(component.coordinates.clone()).collect();
        let mut echelon = Echelon::new(self.rank);
        let mut basis = Vec::new();
        for (index, &position) in self.positions.iter().enumerate().rev() {
            let derivatives: Vec<_> = chain.iter().map(|f| f.derivative(&integers, position)).collect();
            let column = StraightLineProgram::new(point.len(), &derivatives).evaluate(
                field,
                &point,
                |a, b| ring.mul(a, b),
                |c| field.integer(c),
            )?;
            match echelon.insert(&ring, column) {
                Err(Error::ZeroDivisor) => return Ok(None),
                dependent => basis.extend(dependent?.is_none().then_some(index)),
            }
        }
        Ok(Some(basis).filter(|basis| basis.len() == self.rank))
    }
}
