//! The public call for Gröbner bases: of an ideal as it is given, of its saturation, and of its radical.

use super::components::Decomposition;
use super::ideal::{GroebnerBasis, GroebnerOptions, groebner_in};
use super::problem::Problem;
use super::saturation::with_inverses;
use super::{Certainty, common_ring};
use crate::mpoly::{Polynomial, all_to_ring};
use crate::runtime::{Context, Error, Job, Result};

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
        let (ring, solving) = (common_ring(polynomials)?, &options.solving);
        if !options.radical && solving.over.is_empty() && solving.relations.is_empty() && ring.constraints().is_empty()
        {
            return groebner_in(context, polynomials, options, job);
        }
        solving.validate()?;
        let Problem { equations, inequations, inequalities, options: inner, .. } =
            Problem::new(context, polynomials, solving, job)?;
        let mut options = GroebnerOptions { order: Some(options.order_in(ring)?), solving: inner, ..options.clone() };
        if let Some((f, relation)) = inequalities.first() {
            return Err(Error::Unsupported(format!(
                "an ideal has no inequalities, such as {f:#} {} 0",
                relation.symbol()
            )));
        } else if !options.radical {
            let (system, inverses) = with_inverses(&equations, &inequations, job)?;
            let ring = equations[0].ring();
            let with_field =
                ring.over_same_field(&[&ring.variables()[ring.generators().len()..], &inverses].concat())?;
            options.eliminated.extend(inverses);
            return groebner_in(context, &all_to_ring(&system, &with_field)?, &options, job);
        }
        options.solving = options.solving.with_more_error_bits(1);
        let quiet = job.without_progress();
        let mut decomposition = Decomposition::new(context, &equations, &inequations, &options.solving, &quiet)?;
        let mut basis = groebner_in(context, &decomposition.radical()?, &options, job)?;
        basis.set_certainty(Certainty::new(
            decomposition.is_proved() && basis.certainty() == Certainty::Proved,
            solving.error_bits,
        ));
        Ok(basis)
    })
}
