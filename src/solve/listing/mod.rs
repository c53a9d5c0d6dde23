//! Lists the solutions of a small RUR for a person, one on each line, with exact values where they need at most one
//! square root. `docs/algorithms.md` describes the method under "Listing the solutions".

mod components;
mod formulas;
mod numbers;
mod simplify;
pub(crate) mod surd;

use std::fmt;

use super::{Rur, Solution};
use crate::runtime::{Context, Job, Result};

/// An answer with more points than this, or more bits in its RUR, is not listed.
const MAX_POINTS: usize = 64;
const MAX_BITS: usize = 1 << 18;
/// The bits that each term adds to the size of an RUR, besides those of its coefficient.
const TERM_BITS: usize = 64;

/// The text of [`Solution::listing`], which `Display` gives: a line such as `  x = 2, y = 1` for each solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    text: String,
    is_exact: bool,
}

impl Listing {
    /// Whether it has every solution, and no decimals. The RUR then adds nothing.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// Adds the line of one solution.
    fn push(&mut self, names: &[String], values: impl IntoIterator<Item = String>, multiplicity: usize) {
        let equations: Vec<String> =
            names.iter().zip(values).map(|(name, value)| format!("{name} = {value}")).collect();
        let note = if multiplicity > 1 { format!("   (multiplicity {multiplicity})") } else { String::new() };
        self.text += &format!("  {}{note}\n", equations.join(", "));
    }

    /// Adds a line for the `unlisted` solutions out of `total`, if there are any. `condition` is what a solution must
    /// satisfy to be listed, such as "in F_7".
    fn push_unlisted(&mut self, unlisted: usize, total: usize, condition: &str) {
        if unlisted > 0 {
            self.text += &if unlisted == total {
                format!("  none {condition}\n")
            } else {
                format!("  and {unlisted} more, not {condition}\n")
            };
            self.is_exact = false;
        }
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

fn is_small_enough_to_list(rur: &Rur) -> bool {
    let polynomials =
        rur.components().iter().flat_map(|component| component.numerators().iter().chain([component.polynomial()]));
    let bits = polynomials.flat_map(|f| f.terms()).map(|(_, c)| TERM_BITS + c.numer().significant_bits() as usize);
    rur.components().iter().map(|component| component.degree()).sum::<usize>() <= MAX_POINTS
        && bits.sum::<usize>() <= MAX_BITS
}

impl Solution {
    /// The solutions for a person, real ones first. A coordinate is exact if it is rational or quadratic, and otherwise
    /// has its first 15 certain digits. With parameters, the solutions of degree 1 or 2 are formulas. Over a finite
    /// field, those in that field are given. If the problem [asks for real ones](Self::asks_for_real), the others are
    /// left out.
    ///
    /// `None` if there is no RUR, or if it has over 64 points or is long.
    ///
    /// ```
    /// use bivsolve::{Context, SolveOptions, System, solve};
    ///
    /// let context = Context::new();
    /// let system = System::parse(&context, "x^2 = x + 1, y = 1/3")?;
    /// let listing = solve(&context, system.polynomials(), &SolveOptions::new())?.listing(&context)?.unwrap();
    /// assert_eq!(listing.to_string(), "  x = (1 - sqrt(5))/2, y = 1/3\n  x = (1 + sqrt(5))/2, y = 1/3\n");
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn listing(&self, context: &Context) -> Result<Option<Listing>> {
        let Some(rur) = self.rur().filter(|rur| is_small_enough_to_list(rur)) else { return Ok(None) };
        Job::run(context, |job| {
            let mut listing = Listing { text: String::new(), is_exact: true };
            let job = &job.without_progress();
            if !self.parameters().is_empty() {
                formulas::list(context, self, rur, &mut listing, job)?;
            } else if self.ring.characteristic().is_zero() && self.field().extension().is_embedded() {
                numbers::list_complex(context, self, &mut listing, job)?;
            } else {
                numbers::list_in_field(context, self, &mut listing, job)?;
            }
            Ok(Some(listing))
        })
    }

    /// A name for the imaginary unit that no variable or parameter has.
    fn imaginary_unit(&self) -> &'static str {
        let is_free = |unit: &&str| {
            self.ring.variables().iter().chain(self.parameters()).all(|name| name != unit)
                && (*unit == "I" || !self.field().variables().contains(&(*unit).to_owned()))
        };
        let units = if self.field().generator_values().contains(&"I") { ["I", "i"] } else { ["i", "I"] };
        units.into_iter().find(is_free).unwrap_or("sqrt(-1)")
    }
}
