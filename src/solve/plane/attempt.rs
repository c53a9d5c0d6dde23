//! One attempt to solve two curves over the rationals from a given first prime: reconstructs integer sets from many
//! primes or by Newton-Hensel lifting (Mehrabi's thesis, section 2.5.2), and proves them if that is requested or cheap.

use rug::Integer;

use super::certify::{self, ComponentSet};
use super::curves::Curves;
use super::error_bounds::{ErrorBound, RurHeightBound};
use super::form::Form;
use super::images::{EliminationInput, ModularSolution, PlaneProblem, ProjectedCurves};
use super::lifting::{Lifted, lift};
use super::partition::{Label, PartitionOptions};
use super::separating_form::FormChoice;
use super::strategy::{is_cheap_to_prove, is_cheap_to_prove_combined, is_lifting_faster};
use crate::arith::{Fp, Integers, PrimeSource, make_primitive};
use crate::lift::Signature;
use crate::multimodular::Reconstructed;
use crate::multimodular::exchange::ImageExchange;
use crate::poly::height::resultant_bits;
use crate::runtime::{Job, Result};
use crate::solve::{Certainty, SolveOptions, Strategy};
use crate::triangular::SmallSet;

/// The solution as primitive integer sets.
pub struct IntegerSolution {
    pub form: Form,
    pub certainty: Certainty,
    /// In the form's coordinates. After a proof, they include those that the result omits.
    pub components: Vec<ComponentSet>,
    pub sigma: Vec<(Signature, SmallSet<Integer>)>,
    /// The equiprojectable decomposition, if it is wanted and the form is not `x`.
    pub triangular: Vec<SmallSet<Integer>>,
}

impl IntegerSolution {
    /// The components that belong to the result.
    pub fn reported_components(&self, options: &SolveOptions) -> impl Iterator<Item = &ComponentSet> {
        self.components.iter().filter(move |c| c.is_reported(options))
    }
}

/// The curves modulo the first prime, and the form that was chosen there.
pub struct FirstPrime<'a> {
    pub field: &'a Fp,
    pub image: &'a Curves<u64>,
    pub choice: FormChoice<u64>,
}

pub enum Attempt {
    Solved(IntegerSolution),
    /// The first prime was unlucky. Holds a prime of higher rank, if one was found.
    Unlucky(Option<u64>),
    /// The certifier, or a witness that was solved in this process, did not accept the result.
    Rejected,
}

/// Solves the coprime curves with the form and the pattern that the first prime gives.
pub fn attempt(
    curves: &Curves<Integer>,
    first: FirstPrime,
    options: &SolveOptions,
    primes: &mut PrimeSource,
    exchange: &mut ImageExchange,
    job: &Job,
) -> Result<Attempt> {
    let FirstPrime { field, image, choice: FormChoice { x_projection, form, form_projection } } = first;
    let ring = Integers(job.clone());
    let transformed = curves.in_coordinates_of(&ring, form)?;
    let Some(transformed_image) = transformed.reduce(field).filter(|_| form_projection.separates()) else {
        return Ok(Attempt::Unlucky(None));
    };
    let x_projection = Some(x_projection).filter(|_| options.triangular.is_some() && form != Form::X);
    let resultant_degree = form_projection.resultant_degree;
    let on_form = EliminationInput { curves: &transformed, subresultants: form_projection.subresultants.clone() };
    let on_x = x_projection
        .as_ref()
        .map(|projection| EliminationInput { curves, subresultants: projection.subresultants.clone() });
    let expected_bits = resultant_bits(&transformed.f, &transformed.g);
    let certify = options.certify
        || form_projection.points() == resultant_degree
        || is_cheap_to_prove(&transformed, expected_bits);
    let partition_options =
        PartitionOptions { simple_only: options.simple, sigma: options.sigma, include_omitted: certify };
    let modular = ModularSolution::new(
        field,
        ProjectedCurves { curves: &transformed_image, projection: form_projection },
        x_projection.map(|projection| ProjectedCurves { curves: image, projection }),
        partition_options,
    )?;

    let blocks = &modular.pattern.blocks;
    let is_one_simple_component = resultant_degree == 0
        || blocks.first() == Some(&(Label::Component { multiplicity: 1, isolated: true }, resultant_degree));
    let height_bound = is_one_simple_component.then(|| RurHeightBound::new(&ring, &transformed));
    // Images from other processes prove nothing, and the certifier takes longer than computing them all here.
    let is_foreign = exchange.is_foreign();
    let certify =
        certify && (!is_foreign || options.certify || is_cheap_to_prove_combined(&transformed, expected_bits));
    let will_be_proved = certify && !blocks.iter().any(|(label, _)| matches!(label, Label::Sigma(_)));
    let problem = PlaneProblem {
        on_form,
        on_x,
        partition_options,
        pattern: &modular.pattern,
        expected_bits: height_bound.map_or(expected_bits, |bound| bound.min_modulus_bits()),
        height_bound,
        error_bound: (!will_be_proved).then(|| ErrorBound::new(curves, &transformed, options, primes)),
    };
    let uses_lifting = match options.strategy {
        Strategy::Auto => is_lifting_faster(&problem, field, &transformed_image, &modular.classes)?,
        strategy => strategy == Strategy::Lifting,
    };

    // The share of the reported progress that comes before the certifier.
    let solving_share = if certify && (height_bound.is_none() || blocks.len() > 1) { 0.5 } else { 1.0 };
    let (outcome, is_rur_proved) = if uses_lifting {
        let Lifted { blocks, proves_rur } =
            lift(&problem, field, &modular.classes, primes, &job.subtask(0.0..solving_share))?;
        (blocks, proves_rur)
    } else {
        // Stored image files hold a hash of this tuple's `Debug` text, so that text must not change.
        let description = (form, &modular.pattern, height_bound.is_some());
        let first_image = (field.word, modular.image(field)?);
        let blocks =
            exchange.reconstruct(&problem, &description, first_image, primes, &job.subtask(0.0..solving_share))?;
        // Primes that were solved in this process, and whose product exceeds the height bound, prove the RUR already.
        (blocks, height_bound.is_some() && !is_foreign)
    };
    let values = match outcome {
        Reconstructed::Done(values) => values,
        Reconstructed::Restart(prime) => return Ok(Attempt::Unlucky(prime)),
    };
    if is_foreign && !problem.is_confirmed_locally(&values, primes, &job.without_progress())? {
        return Ok(Attempt::Rejected);
    }
    let certainty = Certainty::new(will_be_proved, options.error_bits);
    let solution = solution_from_blocks(&ring, form, certainty, blocks.iter().map(|&(label, _)| label).zip(values));

    let ring = Integers(job.subtask(solving_share..1.0));
    let point_count = solution.reported_components(options).map(|c| c.set.points()).sum();
    let accepted = !certify
        || ((is_rur_proved || certify::components(&ring, &transformed, &solution.components, primes)?)
            && (problem.on_x.is_none()
                || certify::triangular(&ring, curves, &solution.triangular, point_count, options, primes)?));
    Ok(if accepted { Attempt::Solved(solution) } else { Attempt::Rejected })
}

/// Makes each reconstructed block a primitive set, and files it under its label.
fn solution_from_blocks(
    ring: &Integers,
    form: Form,
    certainty: Certainty,
    blocks: impl Iterator<Item = (Label, Vec<Integer>)>,
) -> IntegerSolution {
    let mut solution =
        IntegerSolution { form, certainty, components: Vec::new(), sigma: Vec::new(), triangular: Vec::new() };
    for (label, mut block) in blocks {
        make_primitive(std::slice::from_mut(&mut block));
        let set = SmallSet::unflatten(ring, block, label.fibre_size());
        match label {
            Label::Component { multiplicity, isolated } => {
                solution.components.push(ComponentSet { multiplicity, isolated, set })
            }
            Label::Sigma(signature) => solution.sigma.push((signature, set)),
            Label::Triangular { .. } => solution.triangular.push(set),
        }
    }
    solution
}
