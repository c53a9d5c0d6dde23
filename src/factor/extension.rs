//! Factoring in one variable over an extension of a prime field.

use super::Factorization;
use super::finite::irreducible_factors;
use super::frame::Frame;
use crate::arith::{Fp, IntegersMod, PrimeField, Random, Ring};
use crate::mpoly::{Polynomial, random_choices};
use crate::poly::{QuotientRing, bivariate, dense};
use crate::runtime::{Context, Error, Job, Result};
use crate::triangular::radical;

pub fn factor(context: &Context, polynomial: &Polynomial, tower: &[Polynomial], job: &Job) -> Result<Factorization> {
    let (p, [defining]) = (polynomial.ring().characteristic(), tower) else {
        return Err(Error::Unsupported("only one extension of a prime field is supported".into()));
    };
    let generators: Vec<usize> =
        defining.degrees().iter().enumerate().filter(|&(_, &degree)| degree > 0).map(|(i, _)| i).collect();
    let [generator] = generators[..] else {
        return Err(Error::bad_input("a defining polynomial must involve exactly one variable"));
    };
    let (frame, mut random) = (
        Frame::new(&[polynomial, defining], Some(generator))?,
        random_choices(context, std::slice::from_ref(polynomial)).1,
    );
    match p.to_u64() {
        Some(p) => over(&Fp::new(p, job), &frame, [polynomial, defining], &mut random),
        None => over(&IntegersMod::new(p.clone(), job), &frame, [polynomial, defining], &mut random),
    }
}

/// In the frame, the generator is the second variable.
fn over<F: PrimeField>(
    field: &F,
    frame: &Frame,
    input: [&Polynomial; 2],
    random: &mut Random,
) -> Result<Factorization> {
    let [f, defining] = input
        .map(|g| frame.rows(g, field.job()).map(|rows| bivariate::transpose(field, &bivariate::reduce(field, &rows))));
    let export = |g: &[Vec<F::Elem>]| {
        frame.polynomial(
            bivariate::transpose(field, g).iter().map(|row| row.iter().map(|c| field.lift(c)).collect()).collect(),
        )
    };
    let modulus = dense::monic(field, defining?.swap_remove(0))?;
    let part = dense::squarefree_decomposition(field, &modulus)?.swap_remove(0).0;
    if let Some(factor) =
        irreducible_factors(field, &part, random)?.first().filter(|factor| factor.len() < modulus.len())
    {
        return Err(Error::bad_input(format!(
            "the defining polynomial has the factor {}",
            export(std::slice::from_ref(factor))?
        )));
    }
    let extension = QuotientRing::new(field, modulus);
    let f = extension.reduce_rows(&f?)?;
    let (unit, mut factors) = (export(dense::high(&f, dense::degree(&f)))?, Vec::new());
    let mut rest = dense::monic(&extension, f)?;
    for factor in irreducible_factors(&extension, &radical(&extension, rest.clone())?, random)? {
        let mut exponent = 0;
        while let (quotient, remainder) = dense::div_rem(&extension, &rest, &factor)?
            && remainder.is_empty()
        {
            (rest, exponent) = (quotient, exponent + 1);
        }
        factors.push((export(&factor)?, exponent));
    }
    if rest.is_empty() || rest == [extension.one()] {
        Ok(Factorization::new(unit, factors))
    } else {
        Err(Error::internal("the factors do not multiply back"))
    }
}
