//! Change of order for a regular chain (Dahan's thesis, chapter 3).
//!
//! The new free variables come from the Jacobian matrix (3.4). The new chain is then the generic solution with those as
//! parameters. Its fibres are solved directly, or carried from the old order one exchange at a time (3.5).

mod order_change;
#[cfg(test)]
mod tests;

use order_change::OrderChange;

use super::base_field::base_field;
use super::export;
use super::family::other_variables;
use crate::mpoly::{Polynomial, ring_with_variables, to_ring};
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::{Chain, SolveOptions, Strategy, common_ring};

/// Options of [`reorder`]. By default it gives the whole canonical chain.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct ReorderOptions {
    solving: SolveOptions,
    fibre: bool,
}

impl ReorderOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives only the chain's first `count` polynomials, such as an implicit equation.
    pub fn first(self, count: impl Into<Option<usize>>) -> Self {
        Self { solving: self.solving.first(count), ..self }
    }

    /// Gives a lifting fibre: the chain at values of the free variables where it keeps its degrees and has simple
    /// roots.
    pub fn fibre(self, fibre: bool) -> Self {
        Self { fibre, ..self }
    }

    /// How the fibres in the new order are found. [`Strategy::Lifting`] carries them from the old order, exchanging one
    /// free variable at a time, and the others solve for them directly. All give the same result.
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { solving: self.solving.strategy(strategy), ..self }
    }

    /// The result is wrong with probability at most `2^-bits`: from 1 to 4096, and 64 by default.
    pub fn error_bits(self, bits: u32) -> Self {
        Self { solving: self.solving.error_bits(bits), ..self }
    }
}

/// The canonical chain, for the variables in `order` from the least up, of a regular chain's saturated ideal.
///
/// Its ring has the new order. Its polynomials are reduced and primitive, and their leading coefficients have only free
/// variables. A fibre starts with one more polynomial for each free variable, which gives its value.
///
/// The ideal should be prime. If it is not, the result is still a chain with that saturated ideal, or there is an
/// error.
///
/// ```
/// use bivsolve::{Context, ReorderOptions, System, reorder};
///
/// let context = Context::new();
/// let circle = System::parse(&context, "(1 + t^2) x = 1 - t^2, (1 + t^2) y = 2t")?;
/// let chain = reorder(&context, circle.polynomials(), &["x", "y", "t"], &ReorderOptions::new())?;
/// assert_eq!(chain.polynomials[0].to_string(), "y^2+x^2-1");
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn reorder<S: AsRef<str>>(
    context: &Context,
    chain: &[Polynomial],
    order: &[S],
    options: &ReorderOptions,
) -> Result<Chain> {
    chain.iter().try_for_each(|f| f.ring().check_plain("a change of order"))?;
    let order: Vec<String> = order.iter().map(|name| name.as_ref().into()).collect();
    Job::run(context, |job| reorder_names(context, chain, &order, options, job))
}

/// Not generic, so that the solver is compiled here and not in each crate that calls [`reorder`].
fn reorder_names(
    context: &Context,
    chain: &[Polynomial],
    order: &[String],
    options: &ReorderOptions,
    job: &Job,
) -> Result<Chain> {
    options.solving.validate()?;
    let input_ring = common_ring(chain)?;
    if let Some(name) = other_variables(input_ring, order)?.first() {
        return Err(Error::bad_input(format!("the new order leaves out `{name}`")));
    }
    // The check of the chain, the free variables, the new chain and a fibre share the error probability, so each
    // gets three more error bits.
    let field = &mut *base_field(context, chain, job);
    let mut change = OrderChange::new(chain, options.solving.strategy, options.solving.error_bits + 3, field)?;
    let main = change.new_main_variables(order)?;
    let new_ring = ring_with_variables(input_ring, &[order])?;
    let free = other_variables(&new_ring, &main)?;
    let polynomials_per_set = options.solving.first.unwrap_or(usize::MAX).min(main.len());
    let polynomials = if options.fibre {
        change.lifting_fibre(context, &free, &main, polynomials_per_set)?
    } else {
        change.new_chain(&free, &main, polynomials_per_set)?
    };
    let normalized = |f| Ok(export::normalized(vec![to_ring(f, &new_ring)?])?.swap_remove(0));
    Ok(Chain { free, polynomials: polynomials.iter().map(normalized).collect::<Result<_>>()? })
}
