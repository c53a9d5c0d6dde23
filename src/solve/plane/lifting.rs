//! The lifting strategy: Newton-Hensel lifting of each set from the first prime `p` to a power of `p`, until its
//! rational reconstruction agrees with the witnesses. Simple points follow Mehrabi's thesis, section 2.5, and multiple
//! points the deflated iteration of Mehrabi and Schost, sections 7 and 8.

use rug::Integer;

use super::curves::Curves;
use super::images::PlaneProblem;
use super::partition::{Label, PointClass};
use crate::arith::{Fp, Integers, IntegersMod, PrimeSource, Ring, WordModulus};
use crate::lift::{AdicRings, CurveFamily, Deflated, Lifting, PrimePowers, next_precision, split_by_signature};
use crate::multimodular::{
    Image, ModularProblem, PrimeVerdict, Reconstructed, is_congruent, primes_to_reach, rational_reconstruction,
};
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, total_degree};
use crate::poly::dense::{self, degree};
use crate::poly::height::{resultant_bits, triangular_set_bits};
use crate::poly::subresultant::integer_subresultants;
use crate::runtime::{Job, Result};
use crate::triangular::{FlatSet, MonicSet, SetWithMultiplicity, SmallSet};

/// Bits that reconstruction needs beyond the size of the numbers.
const MARGIN_BITS: f64 = 64.0;
/// A lifting step holds about this many bytes, times the number of points, the words of precision, and the square root
/// of the degree.
const STEP_BYTES: f64 = 80.0;

/// The outcome of [`lift`].
pub struct Lifted {
    pub blocks: Reconstructed,
    /// Whether the first block is the RUR of all points, and the precision proves it.
    pub proves_rur: bool,
}

/// Lifts every class of points from `field`. It asks for a restart from a witness that ranks higher than the first
/// prime, or from any new prime if a class cannot be reconstructed, as when its signature is wrong.
pub fn lift(
    problem: &PlaneProblem,
    field: &Fp,
    classes: &[PointClass<u64>],
    primes: &mut PrimeSource,
    job: &Job,
) -> Result<Lifted> {
    let restart = |prime| Ok(Lifted { blocks: Reconstructed::Restart(prime), proves_rur: false });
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
                PrimeVerdict::FirstWasUnlucky => return restart(Some(*p)),
            }
        }
    }
    let prime_powers = PrimePowers::new(field.word.p, &job.without_progress());
    let resultant_degree = problem.pattern.resultant_degree();
    // The scale is as large as the whole resultant, so it helps only a set that has most of the points.
    let is_large = |class: &PointClass<u64>| 2 * class.points() > resultant_degree;
    let scale =
        if classes.iter().any(is_large) { resultant_at_infinity(problem.on_form.curves, job)? } else { Integer::ZERO };
    let is_triangular = |class: &PointClass<u64>| matches!(class.label, Label::Triangular { .. });
    let (mut blocks, mut proves_rur) = (Vec::new(), false);
    // The sets of the equiprojectable decomposition have coprime bases, and are lifted together.
    for group in classes.chunk_by(|a, b| is_triangular(a) && is_triangular(b)) {
        let on_x = problem.on_x.as_ref().filter(|_| is_triangular(&group[0]));
        let lifter = ClassLifter {
            curves: on_x.unwrap_or(&problem.on_form).curves,
            classes: group,
            resultant_degree,
            scales: group.iter().map(|class| if is_large(class) { scale.clone() } else { Integer::ZERO }).collect(),
        };
        let first = blocks.len();
        let is_confirmed = |index: usize, values: &[Integer], modulus: &Integer| {
            if let Some(bound) = problem.height_bound.filter(|_| first + index == 0) {
                proves_rur = bound.proves_lifted(problem.on_form.curves, &scale, values, modulus);
            }
            witnesses.iter().all(|(word, image)| is_congruent(values, *word, &image.blocks[first + index]))
        };
        let share = |count: usize| count as f64 / classes.len() as f64;
        let subtask = job.subtask(share(first)..share(first + group.len()));
        let Some(lifted) = lifter.lift(&prime_powers, field, is_confirmed, &subtask)? else {
            return restart(None);
        };
        blocks.extend(lifted);
    }
    Ok(Lifted { blocks: Reconstructed::Done(blocks), proves_rur })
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

/// The lifting of classes of points whose bases are coprime.
struct ClassLifter<'a> {
    curves: &'a Curves<Integer>,
    classes: &'a [PointClass<u64>],
    /// The number of all points, with multiplicity.
    resultant_degree: usize,
    /// For each class, an integer that is likely to clear the denominators, or zero if none is known.
    scales: Vec<Integer>,
}

/// Sets of multiple points that have the same base, and whose fibre polynomials are the factors of one piece's.
type SetsWithCommonBase<'a> = Vec<Lifting<'a, PrimePowers>>;

fn flat_set(field: &Fp, base: &[u64], fibre: &[Vec<u64>]) -> FlatSet<Integer> {
    [base, &bivariate::pack(field, fibre, degree(base))]
        .map(|row| row.iter().copied().map(Integer::from).collect())
        .to_vec()
}

impl<'a> ClassLifter<'a> {
    /// The small form of each class, flattened and with integer entries. `None` if the precision reaches twice the height
    /// bound before `is_confirmed` has accepted a candidate for each. It gets the index, the candidate and the modulus.
    fn lift(
        &self,
        prime_powers: &PrimePowers,
        field: &Fp,
        mut is_confirmed: impl FnMut(usize, &[Integer], &Integer) -> bool,
        job: &Job,
    ) -> Result<Option<Vec<Vec<Integer>>>> {
        let Curves { f, g, .. } = self.curves;
        let points: usize = self.classes.iter().map(PointClass::points).sum();
        let max_precision =
            primes_to_reach(0.0, 2.0 * triangular_set_bits(&Integers(job.clone()), f, g, points) + MARGIN_BITS);
        let expected_precision = primes_to_reach(0.0, self.expected_bits() + MARGIN_BITS);
        let simple_sets = self.classes.iter().enumerate().flat_map(|(index, class)| {
            let simple = class.pieces.iter().filter(|piece| piece.is_simple());
            simple.map(move |piece| (index, flat_set(field, &piece.set.base, &piece.set.fibre)))
        });
        let mut simple =
            CurveFamily::new(|ring: &IntegersMod| [f, g].map(|h| bivariate::reduce(ring, h)), simple_sets.collect());
        let mut multiple =
            self.classes.iter().map(|class| self.multiple_points(field, class)).collect::<Result<Vec<_>>>()?;
        let (mut blocks, mut precision) = (vec![None; self.classes.len()], 1);
        loop {
            let ring = prime_powers.ring(precision);
            for (index, block) in blocks.iter_mut().enumerate().filter(|(_, block)| block.is_none()) {
                let deflated = multiple[index].iter().map(|sets| sets.iter().map(|lifting| &lifting.set[..]).collect());
                let values = union(&ring, simple.sets(index).map(|set| vec![set]).chain(deflated))?.flatten(&ring);
                *block = rational_reconstruction(&values, &ring.modulus, &self.scales[index], job)?
                    .filter(|block| is_confirmed(index, block, &ring.modulus));
                if block.is_some() {
                    simple.remove(index);
                    multiple[index].clear();
                }
            }
            if blocks.iter().all(Option::is_some) || precision >= max_precision {
                return Ok(blocks.into_iter().collect());
            }
            precision = next_precision(precision, expected_precision, max_precision);
            job.reserve(STEP_BYTES * (points * (precision + 2)) as f64 * (f.len().max(g.len()) as f64).sqrt())?;
            simple.advance(prime_powers, precision)?;
            multiple.iter_mut().flatten().flatten().try_for_each(|lifting| lifting.advance(prime_powers, precision))?;
            job.report(0.95 * precision as f64 / expected_precision as f64);
        }
    }

    /// The bits of the modulus that the largest class needs on generic input.
    fn expected_bits(&self) -> f64 {
        let share = |(class, scale): (&PointClass<u64>, &Integer)| {
            if scale.is_zero() { 2.0 * class.points() as f64 / self.resultant_degree as f64 } else { 1.0 }
        };
        resultant_bits(&self.curves.f, &self.curves.g)
            * self.classes.iter().zip(&self.scales).map(share).fold(0.0, f64::max)
    }

    /// The sets at precision 1 of the points that need the deflated iteration, which is that of their signature.
    fn multiple_points(&self, field: &Fp, class: &PointClass<u64>) -> Result<Vec<SetsWithCommonBase<'a>>> {
        let Curves { f, g, .. } = self.curves;
        let curves = move |ring: &IntegersMod| [f, g].map(|h| bivariate::reduce(ring, h));
        let mut sets_by_base = Vec::new();
        for SetWithMultiplicity { order, set } in class.pieces.iter().filter(|piece| !piece.is_simple()) {
            let images = [f, g].map(|h| bivariate::reduce(field, h));
            for (base, fibres) in split_by_signature(field, [&images[0], &images[1]], set, *order)? {
                let lifting = |(fibre, signature): (Vec<_>, _)| {
                    Lifting::new(flat_set(field, &base, &fibre), Deflated::new(curves, signature))
                };
                sets_by_base.push(fibres.into_iter().map(lifting).collect());
            }
        }
        Ok(sets_by_base)
    }
}

/// The small form of the union of flat sets, which come in lists that each have one base.
fn union<'s>(
    ring: &IntegersMod,
    sets_by_base: impl Iterator<Item = Vec<&'s [Vec<Integer>]>>,
) -> Result<SmallSet<Integer>> {
    let small_form = |sets: Vec<&[Vec<Integer>]>| {
        let modulo_base = QuotientRing::new(ring, sets[0][0].clone());
        let fibres = sets.iter().map(|set| bivariate::unpack(ring, &set[1], modulo_base.degree()));
        let fibre = fibres.reduce(|a, b| dense::mul(&modulo_base, &a, &b)).unwrap_or_default();
        SmallSet::from_monic(ring, &MonicSet { base: modulo_base.modulus().to_vec(), fibre })
    };
    SmallSet::union(ring, sets_by_base.map(small_form).collect())
}
