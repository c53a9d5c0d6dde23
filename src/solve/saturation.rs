//! Removes the zeros of polynomials from a set of solutions of any dimension, by Rabinowitsch's trick.

use super::GroebnerBasis;
use super::ideal::{GroebnerOptions, groebner_in};
use super::options::SolveOptions;
use crate::mpoly::{Polynomial, all_to_ring, ring_with_variables, to_ring};
use crate::runtime::{Context, Job, Result};

/// The equations with a new first unknown for the inverse of each inequation, and the names of those unknowns.
pub fn with_inverses(
    equations: &[Polynomial],
    inequations: &[Polynomial],
    job: &Job,
) -> Result<(Vec<Polynomial>, Vec<String>)> {
    let input_ring = equations[0].ring();
    let names = (0..).map(|index| format!("inverse{index}")).filter(|name| !input_ring.variables().contains(name));
    let names: Vec<String> = names.take(inequations.len()).collect();
    let ring = ring_with_variables(input_ring, &[&names, input_ring.variables()])?;
    let mut system = all_to_ring(equations, &ring)?;
    for (index, g) in inequations.iter().enumerate() {
        let product = to_ring(g, &ring)?.times(&Polynomial::variable(&ring, index), job)?;
        system.push(product.minus(&Polynomial::constant(&ring, 1)?)?);
    }
    Ok((system, names))
}

/// The basis of the saturation of the equations by the inequations. At the remaining points it keeps the
/// multiplicities. Generators of the field count as unknowns.
pub fn saturation(
    context: &Context,
    equations: &[Polynomial],
    inequations: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<GroebnerBasis> {
    let (system, inverses) = with_inverses(equations, inequations, job)?;
    let options = GroebnerOptions::new()
        .eliminate(&inverses)
        .parameters(&options.parameters)
        .certify(options.certify)
        .error_bits(options.error_bits);
    job.count("saturation", 1);
    groebner_in(context, &system, &options, job)
}
