//! One attempt over the rationals: from the points modulo a first prime to integer sets, by either
//! strategy, with a proof where one is wanted or cheap.

use rug::Integer;

use super::certify::{self, ComponentSet};
use super::curves::Curves;
use super::error_bounds::{ErrorBound, Proof};
use super::form::Form;
use super::groups::{Label, Wanted};
use super::images::{Plan, Sorted};
use super::lifting::lift;
use super::search::Search;
use super::strategy::{is_cheap_to_prove, is_worth_proving_again, lifting_pays};
use crate::arith::{Fp, Integers, PrimeSource, make_primitive};
use crate::lift::Signature;
use crate::multimodular::Reconstructed;
use crate::multimodular::exchange::ImageExchange;
use crate::poly::height::resultant_bits;
use crate::runtime::{Job, Result};
use crate::solve::{Certainty, SolveOptions, Strategy};
use crate::triangular::SmallSet;

/// The solution as primitive integer sets.
pub struct Sets {
    pub form: Form,
    pub certainty: Certainty,
    /// In the form's coordinates. After a proof, they include those that the result leaves out.
    pub components: Vec<ComponentSet>,
    pub sigma: Vec<(Signature, SmallSet<Integer>)>,
    /// The equiprojectable decomposition, if it is wanted and the form is not `x`.
    pub triangular: Vec<SmallSet<Integer>>,
}

impl Sets {
    /// The components of the result.
    pub fn kept(&self, simple: bool) -> impl Iterator<Item = &ComponentSet> {
        self.components.iter().filter(move |c| c.is_kept(simple))
    }
}

pub enum Attempt {
    Solved(Sets),
    /// The first prime was unlucky. A better one may be known.
    Unlucky(Option<u64>),
    /// The certifier, or a prime that was solved here, did not accept the result.
    Rejected,
}

pub fn attempt(
    curves: &Curves<Integer>,
    (field, image, found): (&Fp, &Curves<u64>, Search<u64>),
    options: &SolveOptions,
    (source, exchange): (&mut PrimeSource, &mut ImageExchange),
    job: &Job,
) -> Result<Attempt> {
    let (ring, Search { along_x, form, along_form }) = (Integers(job.clone()), found);
    let along = curves.along(&ring, form)?;
    let Some(along_image) = along.reduce(field).filter(|_| along_form.separates()) else {
        return Ok(Attempt::Unlucky(None));
    };
    let along_x = Some(along_x).filter(|_| options.triangular.is_some() && form != Form::X);
    let (total, needs, x_needs) =
        (along_form.total, along_form.needs.clone(), along_x.as_ref().map(|p| p.needs.clone()));
    let expected_bits = resultant_bits(&along.f, &along.g);
    let certify = options.certify || along_form.points() == total || is_cheap_to_prove(&along, expected_bits);
    let wanted = Wanted { simple: options.simple, sigma: options.sigma, dropped: certify };
    let sorted = Sorted::new(field, (&along_image, along_form), along_x.map(|p| (image, p)), wanted)?;

    let blocks = &sorted.pattern.blocks;
    let in_one_block =
        total == 0 || blocks.first() == Some(&(Label::Component { multiplicity: 1, isolated: true }, total));
    let proof = in_one_block.then(|| Proof::new(&ring, &along));
    // Images from elsewhere prove nothing, and the certifier takes longer than computing them all here.
    let is_foreign = exchange.is_foreign();
    let certify = certify && (!is_foreign || options.certify || is_worth_proving_again(&along, expected_bits));
    let proved = certify && !blocks.iter().any(|(label, _)| matches!(label, Label::Sigma(_)));
    let plan = Plan {
        along_form: (&along, needs),
        along_x: x_needs.map(|needs| (curves, needs)),
        wanted,
        pattern: &sorted.pattern,
        expected_bits: proof.map_or(expected_bits, |proof| proof.least_bits()),
        proof,
        error_bound: (!proved).then(|| ErrorBound::new([curves, &along], options, source)),
    };
    let lifted = match options.strategy {
        Strategy::Auto => lifting_pays(&plan, field, &along_image, &sorted.groups)?,
        strategy => strategy == Strategy::Lifting,
    };

    let split = if certify && (proof.is_none() || blocks.len() > 1) { 0.5 } else { 1.0 };
    let outcome = if lifted {
        lift(&plan, field, &sorted.groups, source, &job.subtask(0.0..split))?
    } else {
        let description = (form, &sorted.pattern, proof.is_some());
        exchange.reconstruct(
            &plan,
            &description,
            (field.word, sorted.image(field)?),
            source,
            &job.subtask(0.0..split),
        )?
    };
    let values = match outcome {
        Reconstructed::Done(values) => values,
        Reconstructed::Restart(prime) => return Ok(Attempt::Unlucky(prime)),
    };
    if is_foreign && !plan.is_confirmed_here(&values, source, &job.without_progress())? {
        return Ok(Attempt::Rejected);
    }
    let certainty = Certainty::new(proved, options.error_bits);
    let sets = collect(&ring, form, certainty, blocks.iter().map(|&(label, _)| label).zip(values));

    // Enough primes that were solved here have proved a single block of simple points already.
    let ring = Integers(job.subtask(split..1.0));
    let count = sets.kept(options.simple).map(|c| c.set.points()).sum();
    let accepted = !certify
        || (((proof.is_some() && !lifted && !is_foreign)
            || certify::components(&ring, &along, &sets.components, source)?)
            && (plan.along_x.is_none()
                || certify::triangular(&ring, curves, &sets.triangular, (count, options.simple), source)?));
    Ok(if accepted { Attempt::Solved(sets) } else { Attempt::Rejected })
}

fn collect(
    ring: &Integers,
    form: Form,
    certainty: Certainty,
    blocks: impl Iterator<Item = (Label, Vec<Integer>)>,
) -> Sets {
    let mut sets = Sets { form, certainty, components: Vec::new(), sigma: Vec::new(), triangular: Vec::new() };
    for (label, mut block) in blocks {
        make_primitive(std::slice::from_mut(&mut block));
        let set = SmallSet::unflatten(ring, block, label.fibre_size());
        match label {
            Label::Component { multiplicity, isolated } => {
                sets.components.push(ComponentSet { multiplicity, isolated, set })
            }
            Label::Sigma(signature) => sets.sigma.push((signature, set)),
            Label::Triangular { .. } => sets.triangular.push(set),
        }
    }
    sets
}
