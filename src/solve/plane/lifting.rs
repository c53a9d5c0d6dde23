//! The lifting strategy: Newton-Hensel lifting of each set from the first prime `p` to a power of `p`, until its
//! rational reconstruction agrees with the witnesses. Simple points follow Mehrabi's thesis, section 2.5, and multiple
//! points the deflated iteration of Mehrabi and Schost, sections 7 and 8.

use rug::Integer;

use super::curves::Curves;
use super::images::PlaneProblem;
use super::partition::{Label, PointClass};
use crate::arith::{Fp, Integers, IntegersMod, PrimeSource, Ring, WordModulus};
use crate::lift::{AdicRings, Deflated, Lifting, Newton, PlaneCurves, PrimePowers, split_by_signature};
use crate::multimodular::{
    Image, ModularProblem, PrimeVerdict, Reconstructed, is_congruent, primes_to_reach, rational_reconstruction,
};
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, total_degree};
use crate::poly::dense::{self, degree};
use crate::poly::height::{resultant_bits, triangular_set_bits};
use crate::poly::subresultant::integer_subresultants;
use crate::runtime::{Job, Result};
use crate::triangular::{MonicSet, SetWithMultiplicity, SmallSet};

/// Bits that reconstruction needs beyond the size of the numbers.
const MARGIN_BITS: f64 = 64.0;
/// A lifting step holds about this many bytes, times the number of points, the words of precision, and the square root
/// of the degree.
const STEP_BYTES: f64 = 400.0;

/// Lifts every class of points from `field`. It asks for a restart from a witness that ranks higher than the first
/// prime, or from any new prime if a class cannot be reconstructed, as when its signature is wrong.
pub fn lift(
    problem: &PlaneProblem,
    field: &Fp,
    classes: &[PointClass<u64>],
    primes: &mut PrimeSource,
    job: &Job,
) -> Result<Reconstructed> {
    let witness_count =
        problem.error_bound.as_ref().map_or(1, |error_bound| error_bound.witnesses_for_lifting(classes.len().max(1)));
    let mut witnesses: Vec<(WordModulus, Image)> = Vec::new();
    while witnesses.len() < witness_count {
        let batch: Vec<u64> = (witnesses.len()..witness_count).map(|_| primes.draw()).collect();
        for (p, verdict) in batch.iter().zip(
            job.without_progress()
                .map(batch.len(), problem.cycles(), |i, job| problem.image(&Fp::new(batch[i], job)))?,
        ) {
            match verdict {
                PrimeVerdict::Lucky(image) => witnesses.push((WordModulus::new(*p), image)),
                PrimeVerdict::Unlucky => {}
                PrimeVerdict::FirstWasUnlucky => return Ok(Reconstructed::Restart(Some(*p))),
            }
        }
    }
    let prime_powers = PrimePowers::new(field.word.p, &job.without_progress());
    let resultant_degree = problem.pattern.resultant_degree();
    // The scale is as large as the whole resultant, so it helps only a set that has most of the points.
    let is_large = |class: &PointClass<u64>| 2 * class.points() > resultant_degree;
    let scale =
        if classes.iter().any(is_large) { resultant_at_infinity(problem.on_form.curves, job)? } else { Integer::ZERO };
    let mut blocks = Vec::new();
    for (index, class) in classes.iter().enumerate() {
        let on_x = problem.on_x.as_ref().filter(|_| matches!(class.label, Label::Triangular { .. }));
        let lifter = ClassLifter {
            curves: on_x.unwrap_or(&problem.on_form).curves,
            class,
            resultant_degree,
            scale: if is_large(class) { scale.clone() } else { Integer::ZERO },
        };
        let is_confirmed = |values: &[Integer]| {
            witnesses.iter().all(|(word, image)| is_congruent(values, *word, &image.blocks[index]))
        };
        let subtask = job.subtask(index as f64 / classes.len() as f64..(index + 1) as f64 / classes.len() as f64);
        let Some(block) = lifter.lift(&prime_powers, field, is_confirmed, &subtask)? else {
            return Ok(Reconstructed::Restart(None));
        };
        blocks.push(block);
    }
    Ok(Reconstructed::Done(blocks))
}

/// The resultant of the curves' homogeneous parts of highest degree. If it is not zero, no point is at infinity, and it
/// clears the denominators of every set, so that half the precision suffices.
fn resultant_at_infinity(curves: &Curves<Integer>, job: &Job) -> Result<Integer> {
    let ring = Integers(job.without_progress());
    let [f, g] = [&curves.f, &curves.g].map(|h| {
        let coefficient = |(j, row): (usize, &Vec<Integer>)| {
            dense::trimmed(&ring, row.get(total_degree(h) - j).cloned().into_iter().collect())
        };
        bivariate::trimmed(h.iter().enumerate().map(coefficient).collect())
    });
    let degree_deficit = [(&f, &curves.f), (&g, &curves.g)].map(|(top, h)| total_degree(h) - degree(top));
    let resultant =
        integer_subresultants([&f, &g], &[(0, true)].into(), ring.job())?[&0][0].first().cloned().unwrap_or_default();
    let power = |top: &[Vec<Integer>], exponent: usize| ring.pow(&bivariate::lead(top)[0], &exponent.into());
    Ok(if degree_deficit[0].min(degree_deficit[1]) > 0 {
        Integer::ZERO
    } else {
        resultant * power(&f, degree_deficit[1])? * power(&g, degree_deficit[0])?
    })
}

/// The lifting of one class of points.
struct ClassLifter<'a> {
    curves: &'a Curves<Integer>,
    class: &'a PointClass<u64>,
    /// The number of all points, with multiplicity.
    resultant_degree: usize,
    /// An integer that is likely to clear the denominators, or zero if none is known.
    scale: Integer,
}

/// Sets being lifted that have the same base, and whose fibre polynomials are the factors of one piece's.
type SetsWithCommonBase<'a> = Vec<Lifting<'a, PrimePowers>>;

impl<'a> ClassLifter<'a> {
    /// The class's small form, flattened and with integer entries. `None` if the precision reaches twice the height
    /// bound and `is_confirmed` has accepted no candidate.
    fn lift(
        &self,
        prime_powers: &PrimePowers,
        field: &Fp,
        is_confirmed: impl Fn(&[Integer]) -> bool,
        job: &Job,
    ) -> Result<Option<Vec<Integer>>> {
        let Curves { f, g, .. } = self.curves;
        let points = self.class.points();
        let resultant_size_bits = resultant_bits(f, g);
        let max_precision =
            primes_to_reach(0.0, 2.0 * triangular_set_bits(&Integers(job.clone()), f, g, points) + MARGIN_BITS);
        let expected_bits = if self.scale.is_zero() {
            2.0 * resultant_size_bits * points as f64 / self.resultant_degree as f64
        } else {
            resultant_size_bits
        };
        let expected_precision = primes_to_reach(0.0, expected_bits + MARGIN_BITS).min(max_precision);
        let mut sets_by_base = self.initial_sets(field)?;
        let mut precision = 1;
        loop {
            let ring = prime_powers.ring(precision);
            let values = union(&ring, &sets_by_base)?.flatten(&ring);
            if let Some(block) =
                rational_reconstruction(&values, &ring.modulus, &self.scale, job)?.filter(|block| is_confirmed(block))
            {
                return Ok(Some(block));
            } else if precision >= max_precision {
                return Ok(None);
            }
            // The precisions are the expected one divided by powers of 2, so that the last doubling does not overshoot
            // on generic input. Beyond it they keep doubling.
            let halvings = std::iter::successors(Some(expected_precision), |half| Some(half.div_ceil(2)));
            precision =
                halvings.take_while(|&half| half > precision).last().unwrap_or(max_precision.min(2 * precision));
            job.reserve(STEP_BYTES * (points * (precision + 2)) as f64 * (f.len().max(g.len()) as f64).sqrt())?;
            sets_by_base.iter_mut().flatten().try_for_each(|lifting| lifting.advance(prime_powers, precision))?;
            job.report(0.95 * precision as f64 / expected_precision as f64);
        }
    }

    /// The sets at precision 1. Simple points get Newton's iteration, and the others the deflated iteration for their
    /// signature.
    fn initial_sets(&self, field: &Fp) -> Result<Vec<SetsWithCommonBase<'a>>> {
        let Curves { f, g, .. } = self.curves;
        let curves = move |ring: &IntegersMod| [f, g].map(|h| bivariate::reduce(ring, h));
        let flat_set = |base: &[u64], fibre: &[Vec<u64>]| {
            [base, &bivariate::pack(field, fibre, degree(base))]
                .map(|row| row.iter().copied().map(Integer::from).collect())
                .to_vec()
        };
        let mut sets_by_base = Vec::new();
        for piece @ SetWithMultiplicity { order, set } in &self.class.pieces {
            if piece.is_simple() {
                sets_by_base
                    .push(vec![Lifting::new(flat_set(&set.base, &set.fibre), Newton::new(PlaneCurves(curves)))]);
                continue;
            }
            let images = [f, g].map(|h| bivariate::reduce(field, h));
            for (base, fibres) in split_by_signature(field, [&images[0], &images[1]], set, *order)? {
                sets_by_base.push(
                    fibres
                        .iter()
                        .map(|(fibre, signature)| {
                            Lifting::new(flat_set(&base, fibre), Deflated::new(curves, *signature))
                        })
                        .collect(),
                );
            }
        }
        Ok(sets_by_base)
    }
}

/// The small form of all the lifted sets together.
fn union(ring: &IntegersMod, sets_by_base: &[SetsWithCommonBase]) -> Result<SmallSet<Integer>> {
    let small_form = |sets: &SetsWithCommonBase| {
        let modulo_base = QuotientRing::new(ring, sets[0].set[0].clone());
        let fibres = sets.iter().map(|lifting| bivariate::unpack(ring, &lifting.set[1], modulo_base.degree()));
        let fibre = fibres.reduce(|a, b| dense::mul(&modulo_base, &a, &b)).unwrap_or_default();
        SmallSet::from_monic(ring, &MonicSet { base: modulo_base.modulus().to_vec(), fibre })
    };
    SmallSet::union(ring, sets_by_base.iter().map(small_form).collect())
}
