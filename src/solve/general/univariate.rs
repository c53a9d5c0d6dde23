//! One unknown: a gcd and its squarefree decomposition.

use rug::{Integer, Rational};

use super::answer::{Answer, ExactPart, ExactSet};
use crate::arith::Integers;
use crate::factor::{common_divisor, decompose};
use crate::mpoly::Polynomial;
use crate::poly::dense;
use crate::runtime::{Context, Job, Result};
use crate::solve::{SolveOptions, TriangularForm};
use crate::triangular::SmallSet;

pub fn solve(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<(Answer, Vec<ExactSet>)> {
    let common = polynomials[1..]
        .iter()
        .try_fold(polynomials[0].clone(), |common, f| common_divisor(context, &common, f, job))?;
    let (ring, p) = (Integers(job.clone()), common.ring().characteristic());
    let reduce = |row: Vec<Integer>| {
        dense::trimmed(&ring, row.into_iter().map(|c| if p.is_zero() { c } else { c.modulo(p) }).collect())
    };
    let part = |(factor, multiplicity): &(Polynomial, usize)| {
        let base = factor.to_coefficients();
        let numerator = dense::variable_numerator(&ring, &base);
        ExactPart {
            multiplicity: *multiplicity,
            form: vec![(vec![1], 1.into())],
            set: SmallSet { tail: vec![reduce(numerator)], base },
        }
    };
    let mut parts: Vec<ExactPart> =
        decompose(context, &common, options.irreducible, job)?.factors().iter().map(part).collect();
    parts.retain(|part| !options.simple || part.multiplicity == 1);
    parts.sort_by_key(|part| part.multiplicity);
    let set = |group: &[ExactPart]| {
        let product = reduce(dense::product(&ring, group.iter().map(|part| part.set.base.clone()))?);
        let lead =
            if options.triangular == Some(TriangularForm::Monic) { &product[product.len() - 1] } else { Integer::ONE };
        Ok(ExactSet {
            degrees: vec![product.len() - 1],
            polynomials: vec![product.iter().map(|c| Rational::from((c, lead))).collect()],
        })
    };
    let sets =
        super::groups(&parts, options).filter(|_| options.triangular.is_some()).map(set).collect::<Result<_>>()?;
    Ok((Answer { dimension: i32::from(common.terms().len() == 0), proved: true, parts }, sets))
}
