//! Two curves over the rationals: a first prime makes a plan, and many more carry it out.

use rug::Integer;

use super::answer::{Answer, DenseSet, dense_set};
use super::curves::Curves;
use super::form::{Form, part_along_t};
use super::images::{Label, Plan, assemble};
use super::monic::monic_set;
use super::odds::{Odds, Proof};
use super::search::{Search, search};
use crate::arith::multimodular::{Outcome, reconstruct};
use crate::arith::{Fp, Integers, PrimeSource, Random, Ring, make_primitive};
use crate::error::Result;
use crate::job::Job;
use crate::poly::bivariate::total_degree;
use crate::poly::common_factor::integer_gcd;
use crate::poly::height::resultant_bits;
use crate::solve::{Certainty, SolveOptions, TriangularForm};
use crate::triangular::SmallSet;

/// The solution as primitive integer sets.
pub struct Sets {
    pub form: Form,
    pub certainty: Certainty,
    /// By multiplicity, in the form's coordinates.
    pub components: Vec<(usize, SmallSet<Integer>)>,
    /// The equiprojectable decomposition, if it is wanted and the form is not `x`.
    pub triangular: Vec<SmallSet<Integer>>,
}

pub fn solve(
    input: [Vec<Vec<Integer>>; 2],
    options: &SolveOptions,
    source: &mut PrimeSource,
    random: &mut Random,
    job: &Job,
) -> Result<Answer> {
    let ring = Integers(job.clone());
    let [f, g] = input.map(|mut rows| {
        make_primitive(&mut rows);
        rows
    });
    let mut curves = Curves { f, g, common: None };
    let monic = options.triangular == Some(TriangularForm::Monic);
    let solving = job.step(0.0..if monic { 0.1 } else { 1.0 });
    let mut next = None;
    let sets = loop {
        source.suit_transforms(2 * curves.bezout() + 2);
        let field = Fp::new(next.take().unwrap_or_else(|| source.draw()), &job.quiet());
        let Some(image) = curves.reduce(&field) else { continue };
        match search(&field, &image, random)? {
            Some(found) => match carry_out(&curves, (&field, &image, found), options, source, &solving)? {
                Ok(sets) => break sets,
                Err(prime) => next = prime,
            },
            None if curves.common.is_some() => {}
            None => {
                let [common, f, g] = integer_gcd(&ring, [&curves.f, &curves.g], source)?;
                curves = Curves { f, g, common: Some(common).filter(|h| total_degree(h) > 0) };
            }
        }
    };
    let Sets { form, certainty, components, mut triangular } = sets;
    if form == Form::X && options.triangular.is_some() {
        let merged = SmallSet::merge_by_key(&ring, components.iter().map(|(_, set)| ((), set.clone())).collect())?;
        triangular.extend(merged.into_iter().map(|((), set)| set));
    }
    let scale = |set| if monic { monic_set(&set, source, &job.step(0.1..1.0)) } else { Ok(small_set(&ring, set)) };
    let triangular = triangular.into_iter().map(scale).collect::<Result<Vec<_>>>()?;
    let parts =
        components.into_iter().map(|(multiplicity, set)| form.restore(&ring, part_along_t(&ring, multiplicity, set)));
    let parts = parts.collect::<Result<_>>()?;
    Ok(Answer { common_factor: curves.common, certainty, parts, triangular: options.triangular.map(|_| triangular) })
}

/// Reconstructs what the first prime has found. If that prime proves unlucky, gives a better one where one is known.
fn carry_out(
    curves: &Curves<Integer>,
    (field, image, found): (&Fp, &Curves<u64>, Search<u64>),
    options: &SolveOptions,
    source: &mut PrimeSource,
    job: &Job,
) -> Result<std::result::Result<Sets, Option<u64>>> {
    let (ring, Search { along_x, form, along_form }) = (Integers(job.clone()), found);
    let along = curves.along(&ring, form)?;
    let Some(along_image) = along.reduce(field).filter(|_| along_form.separates()) else { return Ok(Err(None)) };
    let along_x = Some(along_x).filter(|_| options.triangular.is_some() && form != Form::X);
    let (total, needs, x_needs) =
        (along_form.total, along_form.needs.clone(), along_x.as_ref().map(|p| p.needs.clone()));
    let (pattern, first) = assemble(field, (&along_image, along_form), along_x.map(|p| (image, p)), options.simple)?;

    let all_simple = total == 0 || pattern.blocks[0] == (Label::Component { multiplicity: 1 }, 2 * total + 1);
    let proof = all_simple.then(|| Proof::new(&ring, &along));
    let proved = all_simple && (total == 0 || x_needs.is_none());
    let plan = Plan {
        along_form: (&along, needs),
        along_x: x_needs.map(|needs| (curves, needs)),
        simple: options.simple,
        pattern,
        expected_bits: proof.map_or_else(|| resultant_bits(&along.f, &along.g), |proof| proof.least_bits()),
        proof,
        odds: (!proved).then(|| Odds::new([curves, &along], options.error_bits, source)),
    };
    let blocks = match reconstruct(&plan, (field.word, first), source, job)? {
        Outcome::Done(blocks) => blocks,
        Outcome::Luckier(prime) => return Ok(Err(Some(prime))),
    };
    let certainty = if proved { Certainty::Proved } else { Certainty::Probable { error_bits: options.error_bits } };
    let mut sets = Sets { form, certainty, components: Vec::new(), triangular: Vec::new() };
    for ((label, _), mut block) in plan.pattern.blocks.into_iter().zip(blocks) {
        make_primitive(std::slice::from_mut(&mut block));
        match label {
            Label::Component { multiplicity } => {
                sets.components.push((multiplicity, SmallSet::unflatten(&ring, block, 1)))
            }
            Label::Triangular { fibre_size } => sets.triangular.push(SmallSet::unflatten(&ring, block, fibre_size)),
            Label::Empty => {}
        }
    }
    Ok(Ok(sets))
}

/// Each of the set's two polynomials, made primitive by itself.
fn small_set<R: Ring<Elem = Integer>>(ring: &R, set: SmallSet<Integer>) -> DenseSet {
    let (mut fibre, mut base) = (set.fibre(ring), set.base);
    make_primitive(&mut fibre);
    make_primitive(std::slice::from_mut(&mut base));
    dense_set(base, fibre)
}
