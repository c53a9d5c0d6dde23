//! The gcd and its cofactors. Monomial factors and homogeneity are removed, and a candidate from finite fields is proved
//! by division.

use std::borrow::Cow;

use super::domain::{Images, ModularTask, Sparse, SparseDomain, quotient};
use crate::arith::{Field, Ring};
use crate::mpoly::{GcdImage, Gradings, MPoly, MainVariable};
use crate::runtime::Result;

struct GcdTask(MainVariable);

impl ModularTask for GcdTask {
    fn run<F: Field>(
        &self,
        Images { field, inputs, known, logarithms, random }: Images<F>,
    ) -> Result<Option<Vec<MPoly<F>>>> {
        let image = GcdImage { field, pair: [inputs[0], inputs[1]], main: &self.0 };
        Ok(image.candidate(known.and_then(<[_]>::first), logarithms, random)?.map(|common| vec![common]))
    }
}

/// The normalized gcd of two polynomials that are not zero, and their quotients by it.
pub fn gcd<D: SparseDomain>(domain: &mut D, pair: [&Sparse<D>; 2]) -> Result<[Sparse<D>; 3]> {
    let contents = pair.map(MPoly::monomial_content);
    let shared: Vec<u32> = contents[0].iter().zip(&contents[1]).map(|(a, b)| *a.min(b)).collect();
    let mut reduced = pair.map(Cow::Borrowed);
    for (f, content) in reduced.iter_mut().zip(&contents).filter(|(_, content)| content.iter().any(|&e| e > 0)) {
        f.to_mut().div_monomial(content);
    }
    let gradings = Gradings::new(&[&reduced[0], &reduced[1]], None);
    if !gradings.0.is_empty() {
        reduced = reduced.map(|f| Cow::Owned(gradings.dehomogenize(domain.ring(), f.into_owned())));
    }
    reduced.sort_by_key(|f| f.len());
    let task = (reduced[0].len() > 1).then(|| GcdTask(MainVariable::new(&reduced[0], None, domain.random())));
    for attempt in 0.. {
        domain.allow_attempt(attempt)?;
        let candidate = match &task {
            Some(task) => domain.candidates(task, &[&reduced[0], &reduced[1]], attempt)?.and_then(|mut all| all.pop()),
            None => Some(MPoly::constant(domain.ring(), shared.len(), domain.ring().one())),
        };
        let Some(candidate) = candidate else { continue };
        let mut common = domain.normalize(gradings.homogenize(domain.ring(), candidate, None)?)?;
        common.mul_monomial(&shared)?;
        if common.is_constant() {
            return Ok([common, pair[0].clone(), pair[1].clone()]);
        } else if let Some(first) = domain.divide(pair[0], &common)?
            && let Some(second) = domain.divide(pair[1], &common)?
        {
            return Ok([common, first, second]);
        }
    }
    unreachable!("the attempts are limited")
}

/// The normalized gcd of one or more polynomials, followed by their quotients by it. If all are zero, so are all these.
pub fn gcd_of_all<D: SparseDomain>(domain: &mut D, polynomials: &[Sparse<D>]) -> Result<Vec<Sparse<D>>> {
    let mut order: Vec<usize> = (0..polynomials.len()).filter(|&index| !polynomials[index].is_zero()).collect();
    order.sort_by_key(|&index| polynomials[index].len());
    let mut results = vec![polynomials[0].zero_like(); polynomials.len() + 1];
    match order[..] {
        [] => {}
        [i, j] => [results[0], results[i + 1], results[j + 1]] = gcd(domain, [&polynomials[i], &polynomials[j]])?,
        [first, ..] => {
            let mut common = domain.normalize(polynomials[first].clone())?;
            for &index in &order[1..] {
                if !common.is_constant() && domain.divide(&polynomials[index], &common)?.is_none() {
                    [common, _, _] = gcd(domain, [&common, &polynomials[index]])?;
                }
            }
            for index in order {
                results[index + 1] = quotient(domain, &polynomials[index], &common)?;
            }
            results[0] = common;
        }
    }
    Ok(results)
}
