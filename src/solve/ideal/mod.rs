//! The public call [`groebner`](crate::groebner()): reduced Gröbner bases, elimination, Hilbert series and normal
//! forms. `docs/groebner.md` describes the method.
//!
//! Below this file, variables are listed greatest first, the reverse of a ring's order.

mod basis;
mod division;
mod engine;
mod modular;
mod parameters;
mod rational;
#[cfg(test)]
mod tests;

pub use basis::GroebnerBasis;
pub use division::divides;
use division::{Divider, Nested};
pub use engine::Engine;
use modular::Basis;
pub use modular::Target;
use rug::Integer;

use super::parametric::family::other_variables;
use super::{Certainty, SolveOptions, common_ring};
use crate::groebner::BlockOrder;
use crate::mpoly::{DeclaredOrder, Polynomial, PolynomialRing, Relation, TermOrder, all_to_ring};
use crate::runtime::{Context, Error, Job, Result};

/// Options of [`groebner`](crate::groebner()).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct GroebnerOptions {
    pub(crate) order: Option<TermOrder>,
    pub(crate) eliminated: Vec<String>,
    pub(crate) radical: bool,
    /// Only its parameters, unknowns, generators, relations, error bits and `certify` count.
    pub(crate) solving: SolveOptions,
}

impl GroebnerOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// By default the order is that of a [pasted ring or call](crate::ReadOptions::command), or else grevlex.
    pub fn order(self, order: impl Into<Option<TermOrder>>) -> Self {
        Self { order: order.into(), ..self }
    }

    /// Gives the basis of the elimination ideal, which has the polynomials without these variables.
    pub fn eliminate<S: AsRef<str>>(self, names: &[S]) -> Self {
        Self { eliminated: names.iter().map(|name| name.as_ref().to_owned()).collect(), ..self }
    }

    /// Makes these variables parameters: the basis is then over the field of their fractions.
    pub fn parameters<S: AsRef<str>>(self, names: &[S]) -> Self {
        Self { solving: self.solving.parameters(names), ..self }
    }

    /// Names the unknowns, and so makes every other variable a parameter.
    pub fn unknowns<S: AsRef<str>>(self, names: &[S]) -> Self {
        Self { solving: self.solving.unknowns(names), ..self }
    }

    /// Gives the basis over the field in which the last polynomials define these variables, in this order.
    pub fn over<S: AsRef<str>>(self, generators: &[S]) -> Self {
        Self { solving: self.solving.over(generators), ..self }
    }

    /// Gives the basis of the radical, which has the polynomials that vanish at all solutions.
    pub fn radical(self, radical: bool) -> Self {
        Self { radical, ..self }
    }

    /// How each of the first polynomials compares with zero. The ideal is *saturated* by those that are
    /// [not equal](Relation::NotEqual) to it, as by a text's inequations: it loses the components on which they vanish.
    pub fn relations(self, relations: &[Relation]) -> Self {
        Self { solving: self.solving.relations(relations), ..self }
    }

    /// Over a prime field, proves the result even where that takes time. Over the rationals no basis is proved.
    pub fn certify(self, certify: bool) -> Self {
        Self { solving: self.solving.certify(certify), ..self }
    }

    /// Makes a result that is not proved wrong with probability at most `2^-bits`: from 1 to 4096, and 64 by default.
    pub fn error_bits(self, bits: u32) -> Self {
        Self { solving: self.solving.error_bits(bits), ..self }
    }

    pub(crate) fn order_in(&self, ring: &PolynomialRing) -> Result<TermOrder> {
        match (self.order, ring.declared_order()) {
            (Some(order), _) | (None, Some(&DeclaredOrder::Known(order))) => Ok(order),
            (None, None) => Ok(TermOrder::Grevlex),
            (None, Some(DeclaredOrder::Other(words))) => Err(Error::Unsupported(format!(
                "the text's term order ({words}) is not one of grevlex, lex and deglex: choose one, as with --order"
            ))),
        }
    }
}

/// [`groebner`](crate::groebner()) within a running job. The generators of a field are the least variables, and count
/// among the parameters.
pub fn groebner_in(
    context: &Context,
    polynomials: &[Polynomial],
    options: &GroebnerOptions,
    job: &Job,
) -> Result<GroebnerBasis> {
    options.solving.validate()?;
    let input_ring = common_ring(polynomials)?;
    let (order, solving) = (options.order_in(input_ring)?, options.solving.with_implied_parameters(input_ring)?);
    let (parameters, eliminated) = (&solving.parameters, &options.eliminated);
    let constants = [input_ring.generators(), parameters].concat();
    if let Some(name) = eliminated.iter().find(|name| constants.contains(name)) {
        let role = if parameters.contains(name) { "a parameter" } else { "a number of the field" };
        return Err(Error::bad_input(format!("`{name}` is {role}, so it cannot be eliminated")));
    }
    let unknowns = other_variables(input_ring, &[&constants[..], eliminated].concat())?;
    let greatest_first: Vec<_> = constants.iter().chain(&unknowns).chain(eliminated).rev().collect();
    let all = [polynomials, &input_ring.tower_with(&[])?].concat();
    let generators = all_to_ring(&all, &input_ring.with_variables(&greatest_first)?)?;
    let mut engine = Engine::new(context, &all, &solving, job);
    let counts = [eliminated.len(), unknowns.len()];
    let basis =
        basis_over_fractions(&mut engine, &generators, counts, &input_ring.over_same_field(parameters)?, order)?;
    let ring = input_ring
        .over_same_field(&[&parameters[..], &unknowns].concat())?
        .with_parameters(parameters.clone(), Vec::new());
    GroebnerBasis::new(ring, order, basis, Certainty::new(engine.is_proved, solving.error_bits), job)
}

/// The basis in the unknowns and the parameters, if there are any. Its grevlex leading monomials are in the unknowns.
fn basis_over_fractions(
    engine: &mut Engine,
    generators: &[Polynomial],
    [eliminated_count, unknown_count]: [usize; 2],
    parameters: &PolynomialRing,
    order: TermOrder,
) -> Result<Basis<Integer>> {
    let (parameter_count, job) = (parameters.variable_count(), engine.job);
    let levels = parameters.generators().len();
    let target = |order| Target {
        eliminated_count,
        kept_count: unknown_count + parameter_count,
        order: BlockOrder::product(&[
            (unknown_count, order),
            (parameter_count - levels, TermOrder::Grevlex),
            (levels, TermOrder::Lex),
        ]),
    };
    let basis = engine.basis(generators, &target(order))?;
    if parameter_count == 0 {
        return Ok(basis);
    }
    let [wanted, grevlex] = [order, TermOrder::Grevlex].map(|order| BlockOrder::product(&[(unknown_count, order)]));
    let leads = |basis: &[Nested]| basis.iter().filter_map(|f| Some(f.lead()?.0.clone())).collect();
    let divider = Divider { order: &wanted, parameters, job };
    let minimal = parameters::minimal_basis(&divider, &basis.table)?;
    let grevlex_leads = if wanted == grevlex {
        leads(&minimal)
    } else {
        let table = engine.basis(generators, &target(TermOrder::Grevlex))?.table;
        leads(&parameters::minimal_basis(&Divider { order: &grevlex, ..divider }, &table)?)
    };
    Ok(Basis { table: parameters::reduced_basis(engine.context, &divider, minimal)?, grevlex_leads, ..basis })
}

/// The leading coefficients of a minimal basis over the fractions of the parameters, which lies in the ideal of the
/// polynomials themselves. Wherever none vanishes, it specialises to a basis of the specialised ideal (Kalkbrener).
pub fn leading_coefficients(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    job: &Job,
) -> Result<Vec<Polynomial>> {
    let (ring, parameters) = (polynomials[0].ring(), &options.parameters);
    let unknowns = other_variables(ring, parameters)?;
    let generators =
        all_to_ring(polynomials, &ring.with_variables(&parameters.iter().chain(&unknowns).rev().collect::<Vec<_>>())?)?;
    let blocks = [(unknowns.len(), TermOrder::Grevlex), (parameters.len(), TermOrder::Grevlex)];
    let target = Target { eliminated_count: 0, kept_count: ring.variable_count(), order: BlockOrder::product(&blocks) };
    let table = Engine::new(context, polynomials, options, job).basis(&generators, &target)?.table;
    let divider =
        Divider { order: &BlockOrder::product(&blocks[..1]), parameters: &ring.with_variables(parameters)?, job };
    Ok(parameters::minimal_basis(&divider, &table)?.iter().filter_map(|f| Some(f.lead()?.1.clone())).collect())
}
