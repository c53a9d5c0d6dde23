//! Factoring in one variable over an extension of a prime field. The radical is factored by Cantor and Zassenhaus's
//! algorithm, and the exponents come from repeated division.

use super::Factorization;
use super::finite::irreducible_factors;
use super::variable_pair::VariablePair;
use crate::arith::{PrimeField, Ring};
use crate::mpoly::{Polynomial, random_choices};
use crate::poly::{QuotientRing, bivariate, dense};
use crate::runtime::{Context, Error, Result};
use crate::triangular::radical;

/// The monic irreducible factors over the extension of `field` that the one polynomial of `tower` defines.
pub fn factor_over_extension<F: PrimeField>(
    context: &Context,
    field: &F,
    polynomial: &Polynomial,
    tower: &[Polynomial],
) -> Result<Factorization> {
    let [defining] = tower else {
        return Err(Error::Unsupported("only one extension of a prime field is supported".into()));
    };
    let generators: Vec<usize> =
        defining.degrees().iter().enumerate().filter(|&(_, &degree)| degree > 0).map(|(i, _)| i).collect();
    let [generator] = generators[..] else {
        return Err(Error::bad_input("a defining polynomial must involve exactly one variable"));
    };
    let variables = VariablePair::new(&[polynomial, defining], Some(generator))?;
    let random = &mut random_choices(context, std::slice::from_ref(polynomial)).1;
    // The generator is `y`, so after transposing each row is one coefficient in the extension.
    let [f, defining] = [polynomial, defining].map(|g| {
        variables.to_rows(g, field.job()).map(|rows| bivariate::transpose(field, &bivariate::reduce(field, &rows)))
    });
    let export = |g: &[Vec<F::Elem>]| {
        variables.to_polynomial(
            bivariate::transpose(field, g).iter().map(|row| row.iter().map(|c| field.lift(c)).collect()).collect(),
        )
    };
    let modulus = dense::monic(field, defining?.swap_remove(0))?;
    let squarefree_part = dense::squarefree_decomposition(field, &modulus)?.swap_remove(0).0;
    if let Some(factor) =
        irreducible_factors(field, &squarefree_part, random)?.first().filter(|factor| factor.len() < modulus.len())
    {
        return Err(Error::bad_input(format!(
            "the defining polynomial has the factor {}",
            export(std::slice::from_ref(factor))?
        )));
    }
    let extension = QuotientRing::new(field, modulus);
    let f = extension.reduce_rows(&f?)?;
    let (unit, mut factors) = (export(dense::high(&f, dense::degree(&f)))?, Vec::new());
    let mut cofactor = dense::monic(&extension, f)?;
    for factor in irreducible_factors(&extension, &radical(&extension, cofactor.clone())?, random)? {
        let mut exponent = 0;
        while let (quotient, remainder) = dense::div_rem(&extension, &cofactor, &factor)?
            && remainder.is_empty()
        {
            (cofactor, exponent) = (quotient, exponent + 1);
        }
        factors.push((export(&factor)?, exponent));
    }
    if cofactor.is_empty() || cofactor == [extension.one()] {
        Ok(Factorization::new(unit, factors))
    } else {
        Err(Error::internal("the factors do not multiply back"))
    }
}
