//! The lifting strategy: each set modulo the first prime is lifted to a power of it, until its
//! rational reconstruction agrees with witness primes.

use rug::Integer;

use super::curves::Curves;
use super::groups::{Group, Label};
use super::images::Plan;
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
use crate::triangular::{MonicSet, Piece, SmallSet};

/// Bits that reconstruction needs beyond the size of the numbers.
const SPARE_BITS: f64 = 64.0;
/// Bytes that a step holds for each point and each word of precision, over the root of the degree.
const STEP_BYTES: f64 = 400.0;

/// Lifts every group, which `field` has found. A restart names no prime if the first one had a wrong signature.
pub fn lift(
    plan: &Plan,
    field: &Fp,
    groups: &[Group<u64>],
    source: &mut PrimeSource,
    job: &Job,
) -> Result<Reconstructed> {
    let count =
        plan.error_bound.as_ref().map_or(1, |error_bound| error_bound.witnesses_for_lifting(groups.len().max(1)));
    let mut witnesses: Vec<(WordModulus, Image)> = Vec::new();
    while witnesses.len() < count {
        let batch: Vec<u64> = (witnesses.len()..count).map(|_| source.draw()).collect();
        for (p, verdict) in batch
            .iter()
            .zip(job.without_progress().map(batch.len(), plan.cycles(), |i, job| plan.image(&Fp::new(batch[i], job)))?)
        {
            match verdict {
                PrimeVerdict::Lucky(image) => witnesses.push((WordModulus::new(*p), image)),
                PrimeVerdict::Unlucky => {}
                PrimeVerdict::FirstWasUnlucky => return Ok(Reconstructed::Restart(Some(*p))),
            }
        }
    }
    let (adic, total) = (PrimePowers::new(field.word.p, &job.without_progress()), plan.pattern.total());
    // The scale is as large as the whole resultant, so it helps only a set that has most of the points.
    let is_large = |group: &Group<u64>| 2 * group.points() > total;
    let scale = if groups.iter().any(is_large) { top_resultant(plan.along_form.0, job)? } else { Integer::ZERO };
    let mut blocks = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        let view = plan.along_x.as_ref().filter(|_| matches!(group.label, Label::Triangular { .. }));
        let task = Task {
            curves: view.unwrap_or(&plan.along_form).0,
            group,
            total,
            scale: if is_large(group) { scale.clone() } else { Integer::ZERO },
        };
        let confirm = |values: &[Integer]| {
            witnesses.iter().all(|(word, image)| is_congruent(values, *word, &image.blocks[index]))
        };
        let share = job.subtask(index as f64 / groups.len() as f64..(index + 1) as f64 / groups.len() as f64);
        let Some(block) = task.run(&adic, field, confirm, &share)? else { return Ok(Reconstructed::Restart(None)) };
        blocks.push(block);
    }
    Ok(Reconstructed::Done(blocks))
}

/// The resultant of the forms of highest degree. If it is not zero, no point is at infinity, and it
/// clears the denominators of every set, so that half the precision suffices.
fn top_resultant(curves: &Curves<Integer>, job: &Job) -> Result<Integer> {
    let ring = Integers(job.without_progress());
    let [f, g] = [&curves.f, &curves.g].map(|h| {
        let coefficient = |(j, row): (usize, &Vec<Integer>)| {
            dense::trimmed(&ring, row.get(total_degree(h) - j).cloned().into_iter().collect())
        };
        bivariate::trimmed(h.iter().enumerate().map(coefficient).collect())
    });
    let lacking = [(&f, &curves.f), (&g, &curves.g)].map(|(top, h)| total_degree(h) - degree(top));
    let resultant =
        integer_subresultants([&f, &g], &[(0, true)].into(), ring.job())?[&0][0].first().cloned().unwrap_or_default();
    let power = |top: &[Vec<Integer>], exponent: usize| ring.pow(&bivariate::lead(top)[0], &exponent.into());
    Ok(if lacking[0].min(lacking[1]) > 0 {
        Integer::ZERO
    } else {
        resultant * power(&f, lacking[1])? * power(&g, lacking[0])?
    })
}

struct Task<'a> {
    curves: &'a Curves<Integer>,
    group: &'a Group<u64>,
    /// The number of all points, with multiplicity.
    total: usize,
    scale: Integer,
}

/// Sets with the same base, whose fibres are the factors of a piece's fibre.
type Bundle<'a> = Vec<Lifting<'a, PrimePowers>>;

impl<'a> Task<'a> {
    /// The group's small form, flat and with integer entries; `None` if the height bound is passed without it.
    fn run(
        &self,
        adic: &PrimePowers,
        field: &Fp,
        confirm: impl Fn(&[Integer]) -> bool,
        job: &Job,
    ) -> Result<Option<Vec<Integer>>> {
        let Curves { f, g, .. } = self.curves;
        let (points, size) = (self.group.points(), resultant_bits(f, g));
        let limit = primes_to_reach(0.0, 2.0 * triangular_set_bits(&Integers(job.clone()), f, g, points) + SPARE_BITS);
        // Halving from the likely size, and doubling past it, wastes no precision on generic input.
        let likely = if self.scale.is_zero() { 2.0 * size * points as f64 / self.total as f64 } else { size };
        let likely = primes_to_reach(0.0, likely + SPARE_BITS).min(limit);
        let mut bundles = self.bundles(field)?;
        let mut precision = 1;
        loop {
            let ring = adic.ring(precision);
            let values = union(&ring, &bundles)?.flatten(&ring);
            if let Some(block) =
                rational_reconstruction(&values, &ring.modulus, &self.scale, job)?.filter(|block| confirm(block))
            {
                return Ok(Some(block));
            } else if precision >= limit {
                return Ok(None);
            }
            let rungs = std::iter::successors(Some(likely), |rung| Some(rung.div_ceil(2)));
            precision = rungs.take_while(|&rung| rung > precision).last().unwrap_or(limit.min(2 * precision));
            job.reserve(STEP_BYTES * (points * (precision + 2)) as f64 * (f.len().max(g.len()) as f64).sqrt())?;
            bundles.iter_mut().flatten().try_for_each(|lifting| lifting.advance(adic, precision))?;
            job.report(0.95 * precision as f64 / likely as f64);
        }
    }

    /// Simple points get Newton's iteration, and the others the deflated one of their signature.
    fn bundles(&self, field: &Fp) -> Result<Vec<Bundle<'a>>> {
        let Curves { f, g, .. } = self.curves;
        let curves = move |ring: &IntegersMod| [f, g].map(|h| bivariate::reduce(ring, h));
        let flat = |base: &[u64], fibre: &[Vec<u64>]| {
            [base, &bivariate::pack(field, fibre, degree(base))]
                .map(|row| row.iter().copied().map(Integer::from).collect())
                .to_vec()
        };
        let mut bundles = Vec::new();
        for piece @ Piece { order, set } in &self.group.pieces {
            if piece.is_simple() {
                bundles.push(vec![Lifting::new(flat(&set.base, &set.fibre), Newton::new(PlaneCurves(curves)))]);
                continue;
            }
            let images = [f, g].map(|h| bivariate::reduce(field, h));
            for (base, classes) in split_by_signature(field, [&images[0], &images[1]], set, *order)? {
                bundles.push(
                    classes
                        .iter()
                        .map(|(fibre, signature)| Lifting::new(flat(&base, fibre), Deflated::new(curves, *signature)))
                        .collect(),
                );
            }
        }
        Ok(bundles)
    }
}

/// The small form of all the lifted sets together.
fn union(ring: &IntegersMod, bundles: &[Bundle]) -> Result<SmallSet<Integer>> {
    let small = |bundle: &Bundle| {
        let modulo_base = QuotientRing::new(ring, bundle[0].set[0].clone());
        let fibres = bundle.iter().map(|lifting| bivariate::unpack(ring, &lifting.set[1], modulo_base.degree()));
        let fibre = fibres.reduce(|a, b| dense::mul(&modulo_base, &a, &b)).unwrap_or_default();
        SmallSet::from_monic(ring, &MonicSet { base: modulo_base.modulus().to_vec(), fibre })
    };
    SmallSet::union(ring, bundles.iter().map(small).collect())
}
