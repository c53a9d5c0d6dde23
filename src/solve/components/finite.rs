//! Points: the primes of a finite set, and the equations of the isolated solutions.

use super::chains::{Link, Prime};
use super::ideals::{Ideal, Ideals, Poly};
use crate::groebner::HilbertSeries;
use crate::multimodular::exchange::ImageExchange;
use crate::runtime::{Error, Result};
use crate::solve::dispatch::answer;
use crate::solve::{Certainty, SolveOptions, TriangularForm};

/// Above this degree, monic triangular sets cost enough to first see whether the ideal is prime already.
const MONIC_SETS_DEGREE: u32 = 32;

/// The variables in the opposite order.
pub fn reversed(ideals: &Ideals, f: &Poly) -> Poly {
    f.map_monomials(&ideals.integers, f.variable_count(), |monomial| monomial.iter().rev().copied().collect())
}

/// The prime triangular sets of an ideal of dimension 0, and whether it is radical.
fn prime_sets(ideals: &mut Ideals, ideal: &Ideal, form: TriangularForm) -> Result<(Vec<Vec<Link>>, bool)> {
    let system =
        ideal.polynomials.iter().map(|f| ideals.polynomial(&reversed(ideals, f))).collect::<Result<Vec<_>>>()?;
    let engine = &mut ideals.engine;
    let options = SolveOptions::new()
        .irreducible(true)
        .triangular(form)
        .certify(engine.certify)
        .error_bits(engine.next_error_bits());
    let found = answer(engine.context, &system, &options, &mut ImageExchange::Local, engine.job)?;
    engine.is_proved &= found.certainty == Certainty::Proved;
    let mut sets = Vec::new();
    for set in found.triangular {
        let from_top = set.export(system[0].ring())?.into_iter().rev().enumerate();
        sets.push(from_top.map(|(main, f)| Link { main, polynomial: reversed(ideals, &f.to_integers()) }).collect());
    }
    Ok((sets, found.components.iter().all(|component| component.multiplicity == 1)))
}

/// The primes of an ideal of dimension 0.
pub fn maximal_ideals(ideals: &mut Ideals, ideal: Ideal) -> Result<Vec<Prime>> {
    if HilbertSeries::new(ideal.variable_count, ideal.table.leads(), ideals.engine.job)?.degree(0) > MONIC_SETS_DEGREE
        && let (mut sets, true) = prime_sets(ideals, &ideal, TriangularForm::Small)?
        && sets.len() == 1
    {
        return Ok(vec![Prime { ideal, chain: sets.remove(0) }]);
    }
    let mut primes = Vec::new();
    for chain in prime_sets(ideals, &ideal, TriangularForm::Monic)?.0 {
        let set: Vec<Poly> = chain.iter().map(|link| link.polynomial.clone()).collect();
        primes.push(Prime { ideal: ideals.sum(&ideal, &set)?, chain });
    }
    Ok(primes)
}

/// The first polynomial of `inside` that is not in `outside`.
fn separating<'i>(ideals: &Ideals, inside: &'i Ideal, outside: &Ideal) -> Result<&'i Poly> {
    let index = ideals.members(outside, &inside.polynomials)?.iter().position(|&is_in| !is_in);
    index.map(|index| &inside.polynomials[index]).ok_or_else(|| Error::internal("a component lies in another"))
}

/// A polynomial of the prime ideal that vanishes at none of the points, by prime avoidance.
fn avoiding(ideals: &Ideals, prime: &Ideal, points: &[&Ideal]) -> Result<Poly> {
    let (integers, mut g) = (&ideals.integers, Poly::zero(prime.variable_count));
    for (index, point) in points.iter().enumerate() {
        if ideals.members(point, [&g])?[0] {
            let mut term = separating(ideals, prime, point)?.clone();
            // The term is made to vanish at each earlier point where it cancels `g`.
            loop {
                let mut sum = g.clone();
                sum.add_scaled(integers, &1.into(), &term);
                let vanishes = points[..index].iter().map(|earlier| Ok(ideals.members(earlier, [&sum])?[0]));
                let Some(k) = vanishes.collect::<Result<Vec<bool>>>()?.iter().position(|&is_zero| is_zero) else {
                    g = sum;
                    break;
                };
                term = term.mul(integers, separating(ideals, points[k], point)?)?;
            }
        }
    }
    Ok(g)
}

/// The ideal of the isolated points, with their multiplicities: that of the equations, saturated by the inequations and
/// by one polynomial for each component of positive dimension.
pub fn isolated_part(ideals: &mut Ideals, equations: &[Poly], inequations: &[Poly], primes: &[Prime]) -> Result<Ideal> {
    let (points, others): (Vec<&Ideal>, Vec<_>) =
        primes.iter().map(|prime| &prime.ideal).partition(|ideal| ideal.dimension() == 0);
    let mut rest = ideals.sum(&Ideal::zero(equations[0].variable_count()), equations)?;
    for h in inequations {
        rest = ideals.saturation(&rest, h)?.unwrap_or(rest);
    }
    for prime in others {
        rest = ideals.saturation(&rest, &avoiding(ideals, prime, &points)?)?.unwrap_or(rest);
    }
    Ok(rest)
}
