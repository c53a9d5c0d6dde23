//! Reading and printing polynomials and systems. `docs/input.md` describes the input.
//!
//! Text as programs write it goes through the fast reader, [`expanded`]. For any other text, [`dialect`] detects the
//! computer algebra system that it is written for, [`statements`] splits it, [`worksheet`] evaluates the statements to
//! expression [`tree`]s, and [`expand`] expands those into polynomials.

mod dialect;
mod expand;
mod expanded;
mod fraction;
mod header;
mod lexer;
mod number;
mod options;
mod print;
mod source;
mod statements;
mod token;
mod tree;
mod worksheet;

use header::Header;
pub use options::ReadOptions;
pub(crate) use print::{system as system_text, write_monomial};
use source::Source;

use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Context, Job, Result};

/// Polynomials read from one text, with their ring.
#[derive(Clone, Debug)]
pub struct System {
    /// At least one.
    polynomials: Vec<Polynomial>,
    notes: Vec<String>,
}

/// Two systems are equal if their polynomials are, however they were written.
impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.polynomials == other.polynomials
    }
}

impl Eq for System {}

impl System {
    /// Reads msolve's format: a line of variables, a line with the characteristic, then polynomials
    /// or equations separated by commas. Without the two lines, the field is the rationals and the
    /// variables are the names that occur, in alphabetical order.
    ///
    /// It also reads the lines of a worksheet in Maple, Sage, SymPy, Mathematica, MATLAB, Julia, Singular, Macaulay2 or
    /// Maxima. Where those name the unknowns, the other names become [the ring's
    /// parameters](PolynomialRing::parameters).
    ///
    /// ```
    /// use bivsolve::{Context, System};
    ///
    /// let system = System::parse(&Context::new(), "x^2 + y^2 = 1, y = 0.5(x + 1)")?;
    /// assert_eq!(system.polynomials()[1].to_string(), "y-1/2*x-1/2");
    ///
    /// let pasted = System::parse(&Context::new(), "r := 2: solve(a*x^2 = r, x);")?;
    /// assert_eq!(pasted.polynomials()[0].to_string(), "a*x^2-2");
    /// assert_eq!(pasted.ring().parameters(), ["a"]);
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn parse(context: &Context, text: &str) -> Result<Self> {
        Self::read(context, text, &ReadOptions::new())
    }

    /// [`System::parse`], with what the text may leave open: the unknowns, the characteristic and the purpose.
    pub fn read(context: &Context, text: &str, options: &ReadOptions) -> Result<Self> {
        Job::run(context, |job| {
            options.validate()?;
            let header = header::read(Source(text))?;
            if let Some(polynomials) = read_expanded(text, header.as_ref(), options, job)? {
                return Ok(Self { polynomials, notes: Vec::new() });
            }
            let (polynomials, notes) = worksheet::read(Source(text), header.as_ref(), options, job)?;
            Ok(Self { polynomials, notes })
        })
    }

    /// The ring of all the polynomials.
    pub fn ring(&self) -> &PolynomialRing {
        self.polynomials[0].ring()
    }

    /// The polynomials, in the order of the text. An equation `a = b` gives `a - b`.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// Sentences that a person should see before the answer: the unknowns, parameters and field if lines were skipped
    /// or substituted, a name such as `I` that has another reading, and assumptions that are not applied.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The problem as it was understood, in msolve's format. A last comment names any parameters.
    pub fn to_text(&self, context: &Context) -> Result<String> {
        print::system(context, &self.polynomials)
    }
}

/// The polynomials by the fast reader, or `None` if the text or the options need the general one.
fn read_expanded(
    text: &str,
    header: Option<&Header>,
    options: &ReadOptions,
    job: &Job,
) -> Result<Option<Vec<Polynomial>>> {
    match header {
        _ if !options.unknowns.is_empty() => Ok(None),
        Some(header) if options.check_characteristic(header.ring.characteristic()).is_err() => Ok(None),
        Some(header) => expanded::read(&text[header.end..], &header.ring, job),
        None => {
            let Some(names) = expanded::unambiguous_variables(text) else { return Ok(None) };
            expanded::read(text, &PolynomialRing::new(&names, options.characteristic.clone().unwrap_or_default())?, job)
        }
    }
}

impl Polynomial {
    /// Reads one polynomial or equation in the variables of `ring`, and expands it.
    pub fn parse(context: &Context, ring: &PolynomialRing, text: &str) -> Result<Self> {
        Job::run(context, |job| match expanded::read(text, ring, job)? {
            Some(mut found) if found.len() == 1 && !text.trim_end().ends_with(',') => Ok(found.swap_remove(0)),
            _ => worksheet::read_polynomial(Source(text), ring, job),
        })
    }
}
