//! Solves systems in one unknown: takes the gcd of the equations, then its squarefree decomposition or its
//! factorization.

use rug::{Integer, Rational};

use super::answer::{Answer, ExactComponent, ExactSet, IntegerRur};
use super::certainty::Certainty;
use super::options::{SolveOptions, TriangularForm};
use crate::arith::Integers;
use crate::factor::{Decomposition, common_divisor, decompose};
use crate::mpoly::{MPoly, Polynomial};
use crate::poly::dense;
use crate::runtime::{Context, Job, Result};
use crate::triangular::SmallSet;

pub fn solve(context: &Context, polynomials: &[Polynomial], options: &SolveOptions, job: &Job) -> Result<Answer> {
    let gcd =
        polynomials[1..].iter().try_fold(polynomials[0].clone(), |gcd, f| common_divisor(context, &gcd, f, job))?;
    let integers = Integers(job.clone());
    let reduce_coefficients = |row: Vec<Integer>| {
        let normalized = row.into_iter().map(|c| Ok(gcd.ring().normalize(c.into())?.into_numer_denom().0));
        normalized.collect::<Result<_>>().map(|row| dense::trimmed(&integers, row))
    };
    let component = |(factor, multiplicity): &(Polynomial, usize)| {
        let base = factor.to_coefficients();
        let set = SmallSet { tail: vec![reduce_coefficients(dense::variable_numerator(&integers, &base))?], base };
        Ok(ExactComponent {
            multiplicity: *multiplicity,
            rur: IntegerRur { form: MPoly::linear_form(&integers, &[1]), set },
        })
    };
    let decomposition = if options.irreducible { Decomposition::Irreducible } else { Decomposition::Squarefree };
    let factorization = decompose(context, &gcd, decomposition, job)?;
    let mut components = factorization.factors().iter().map(component).collect::<Result<Vec<_>>>()?;
    components.retain(|component| !options.simple || component.multiplicity == 1);
    components.sort_by_key(|component| component.multiplicity);
    let triangular_set = |(form, group): (TriangularForm, &[ExactComponent])| {
        let product = reduce_coefficients(dense::product(
            &integers,
            group.iter().map(|component| component.rur.set.base.clone()),
        )?)?;
        let degree = dense::degree(&product);
        let divisor = if form == TriangularForm::Monic { &product[degree] } else { Integer::ONE };
        let polynomial = product.iter().map(|c| Rational::from((c, divisor))).collect();
        Ok(ExactSet { degrees: vec![degree], polynomials: vec![polynomial] })
    };
    let triangular = options.triangular_groups(&components).map(triangular_set).collect::<Result<_>>()?;
    Ok(Answer { components, triangular, ..Answer::new(gcd.is_zero().into(), Certainty::Proved) })
}
