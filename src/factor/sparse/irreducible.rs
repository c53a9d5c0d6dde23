//! Irreducible factors in any number of variables. A *fibre*, the polynomial in the main variable at random values of
//! the others, is factored over the domain. Its factors are lifted over finite fields, and proved by division.

use super::domain::{Images, ModularTask, Powers, Sparse, SparseDomain, pth_root};
use super::gcd::gcd;
use super::lifting::lift_factors;
use crate::arith::{Field, Ring};
use crate::mpoly::{Gradings, MPoly, MainVariable};
use crate::runtime::Result;

/// The inputs are the polynomial, the values of its variables as the coefficients of a polynomial, and the factors of
/// the fibre there.
struct LiftingTask<'a>(&'a MainVariable);

impl ModularTask for LiftingTask<'_> {
    fn run<F: Field>(&self, Images { field, inputs, random, .. }: Images<F>) -> Result<Option<Vec<MPoly<F>>>> {
        lift_factors(field, inputs[0], self.0, &inputs[1].to_dense(field), &inputs[2..], random)
    }
}

/// The irreducible factors of an `f` that is not zero, and that no variable divides.
pub fn irreducible_factors<D: SparseDomain>(domain: &mut D, f: Sparse<D>) -> Result<Powers<D>> {
    let (mut factors, mut p_power) = (Vec::new(), 1);
    let gradings = Gradings::new(&[&f], None);
    let mut rest = gradings.dehomogenize(domain.ring(), f);
    while !rest.is_constant() {
        if let Some((root, p)) = pth_root(domain, &rest)? {
            (rest, p_power) = (root, p_power * p);
            continue;
        }
        let found;
        (found, rest) = separable_factors(domain, rest)?;
        for factor in found {
            let mut exponent = p_power;
            while let Some(quotient) = domain.divide(&rest, &factor)? {
                (rest, exponent) = (quotient, exponent + p_power);
            }
            factors.push((domain.normalize(gradings.homogenize(domain.ring(), factor, None)?)?, exponent));
        }
    }
    Ok(factors)
}

/// The factors that are separable in a main variable and whose exponent the characteristic does not divide, and the
/// quotient of `f` by one copy of each. There is at least one.
fn separable_factors<D: SparseDomain>(domain: &mut D, mut f: Sparse<D>) -> Result<(Vec<Sparse<D>>, Sparse<D>)> {
    let (characteristic, variable_count) = (domain.small_characteristic(), f.variable_count());
    let main = MainVariable::new(&f, characteristic, domain.random());
    let mut repeated = None;
    for attempt in 0.. {
        domain.allow_attempt(attempt)?;
        let mut anchor: Vec<_> = (0..variable_count).map(|_| domain.random_value(attempt)).collect();
        anchor[main.pivot] = domain.ring().one();
        let fibre = main.fibre(domain.ring(), &f, &anchor)?;
        let fibre = if domain.ring().is_zero(&fibre[0]) { None } else { domain.fibre_factors(fibre)? };
        let found = match fibre {
            Some(fibre) => lift(domain, &f, &main, (anchor, fibre), attempt)?,
            None if repeated.is_none() => {
                let (ring, (powers, _)) = (domain.ring(), main.powers(&f)?);
                let weighted =
                    f.coefficients().iter().zip(powers).map(|(c, power)| ring.mul(c, &ring.number(power.into())));
                let derivative = f.with_coefficients(ring, weighted.collect());
                let [common, radical, _] = gcd(domain, [&f, &derivative])?;
                (f, repeated) = (radical, Some(common));
                None
            }
            None => None,
        };
        if let Some(found) = found {
            let one = || MPoly::constant(domain.ring(), variable_count, domain.ring().one());
            return Ok((found, repeated.unwrap_or_else(one)));
        }
    }
    unreachable!("the attempts are limited")
}

/// The values of the variables, and the irreducible factors of the squarefree fibre there.
type Fibre<R> = (Vec<<R as Ring>::Elem>, Vec<Vec<<R as Ring>::Elem>>);

/// The normalized factors of `f`. `None` if a random choice was unlucky.
///
/// The lifting shows that `f` has no more factors than it gives candidates, and one more. So if they divide `f`, they
/// and their cofactor are irreducible.
fn lift<D: SparseDomain>(
    domain: &mut D,
    f: &Sparse<D>,
    main: &MainVariable,
    (anchor, fibre): Fibre<D::Ring>,
    attempt: usize,
) -> Result<Option<Vec<Sparse<D>>>> {
    let (mut factors, mut cofactor) = (Vec::new(), None);
    if fibre.len() > 1 {
        let as_sparse = |row| MPoly::from_dense(domain.ring(), f.variable_count(), main.pivot, row);
        let rows: Vec<_> = [anchor].into_iter().chain(fibre).map(as_sparse).collect();
        let inputs: Vec<_> = [f].into_iter().chain(&rows).collect();
        let Some(candidates) = domain.candidates(&LiftingTask(main), &inputs, attempt)? else { return Ok(None) };
        for candidate in candidates {
            let factor = domain.normalize(candidate)?;
            cofactor = domain.divide(cofactor.as_ref().unwrap_or(f), &factor)?;
            if cofactor.as_ref().is_none_or(MPoly::is_constant) || factor.is_constant() {
                return Ok(None);
            }
            factors.push(factor);
        }
    }
    factors.push(domain.normalize(cofactor.unwrap_or_else(|| f.clone()))?);
    Ok(Some(factors))
}
