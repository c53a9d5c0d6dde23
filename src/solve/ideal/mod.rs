//! The public call [`groebner`]: reduced Gröbner bases, elimination, Hilbert series and normal forms.
//! `docs/groebner.md` describes the method.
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
use division::{Divider, Nested};
use engine::Engine;
use modular::{Basis, Target};
use rug::Integer;

use super::parametric::family::{all_to_ring, other_variables, ring_with_variables};
use super::{Certainty, SolveOptions, common_ring};
use crate::groebner::BlockOrder;
use crate::mpoly::{DeclaredOrder, Polynomial, PolynomialRing, TermOrder};
use crate::runtime::{Context, Error, Job, Result};

/// Options of [`groebner`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct GroebnerOptions {
    pub(crate) order: Option<TermOrder>,
    pub(crate) eliminated: Vec<String>,
    /// Only its parameters, unknowns, error bits and `certify` count.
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

    /// Over a prime field, proves the result even where that takes time. Over the rationals no basis is proved.
    pub fn certify(self, certify: bool) -> Self {
        Self { solving: self.solving.certify(certify), ..self }
    }

    /// Makes a result that is not proved wrong with probability at most `2^-bits`: from 1 to 4096, and 64 by default.
    pub fn error_bits(self, bits: u32) -> Self {
        Self { solving: self.solving.error_bits(bits), ..self }
    }

    fn order_in(&self, ring: &PolynomialRing) -> Result<TermOrder> {
        match (self.order, ring.declared_order()) {
            (Some(order), _) | (None, Some(&DeclaredOrder::Known(order))) => Ok(order),
            (None, None) => Ok(TermOrder::Grevlex),
            (None, Some(DeclaredOrder::Other(words))) => Err(Error::Unsupported(format!(
                "the text's term order ({words}) is not one of grevlex, lex and deglex: choose one, as with --order"
            ))),
        }
    }
}

/// The reduced Gröbner basis of the ideal that `polynomials` generate. As everywhere, the first variable is the least.
///
/// ```
/// use bivsolve::{Context, GroebnerOptions, Polynomial, System, groebner};
///
/// let context = Context::new();
/// let system = System::parse(&context, "x = t^2, y = t^3")?;
/// let cusp = groebner(&context, system.polynomials(), &GroebnerOptions::new().eliminate(&["t"]))?;
/// assert_eq!(cusp.texts(&context)?, ["x^3-y^2"]);
/// assert_eq!((cusp.dimension(), cusp.degree()), (1, 3.into()));
/// assert!(cusp.contains(&context, &Polynomial::parse(&context, cusp.ring(), "x^6 - y^4")?)?);
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn groebner(context: &Context, polynomials: &[Polynomial], options: &GroebnerOptions) -> Result<GroebnerBasis> {
    Job::run(context, |job| {
        options.solving.validate()?;
        let input_ring = common_ring(polynomials)?;
        let (order, solving) = (options.order_in(input_ring)?, options.solving.with_implied_parameters(input_ring)?);
        let (parameters, eliminated) = (&solving.parameters, &options.eliminated);
        if let Some(name) = eliminated.iter().find(|name| parameters.contains(name)) {
            return Err(Error::bad_input(format!("`{name}` is a parameter, so it cannot be eliminated")));
        }
        let unknowns = other_variables(input_ring, &[&parameters[..], eliminated].concat())?;
        let greatest_first: Vec<_> = parameters.iter().chain(&unknowns).chain(eliminated).rev().collect();
        let generators = all_to_ring(polynomials, &input_ring.with_variables(&greatest_first)?)?;
        let mut engine = Engine::new(context, polynomials, &solving, job);
        let counts = [eliminated.len(), unknowns.len()];
        let basis =
            basis_over_fractions(&mut engine, &generators, counts, &input_ring.with_variables(parameters)?, order)?;
        let ring =
            ring_with_variables(input_ring, &[parameters, &unknowns])?.with_parameters(parameters.clone(), Vec::new());
        GroebnerBasis::new(ring, order, basis, Certainty::new(engine.is_proved, solving.error_bits), job)
    })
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
    let target = |order| Target {
        eliminated_count,
        kept_count: unknown_count + parameter_count,
        order: BlockOrder::product(&[(unknown_count, order), (parameter_count, TermOrder::Grevlex)]),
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
    Ok(Basis { table: parameters::reduced_basis(engine, &divider, minimal)?, grevlex_leads, ..basis })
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
