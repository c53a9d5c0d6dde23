//! Reading and printing polynomials and systems. `docs/input.md` describes the input.
//!
//! Text as programs write it goes through the fast reader, [`expanded`]. For any other text, [`dialect`] detects the
//! computer algebra system that it is written for, [`statements`] splits it, [`worksheet`] evaluates the statements to
//! expression [`tree`]s, and [`expand`] expands those into polynomials.

mod dialect;
mod expand;
mod expanded;
mod field_builder;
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

pub(crate) use field_builder::{FieldBuilder, Radical};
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
    /// The ring of all the polynomials.
    pub fn ring(&self) -> &PolynomialRing {
        self.polynomials[0].ring()
    }

    /// The equations, in the order of the text, with their denominators cleared. `a = b` gives `a - b`. A text with
    /// only constraints gives the zero polynomial.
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

/// [`System::read`].
pub(crate) fn read_system(text: &str, options: &ReadOptions, builder: &dyn FieldBuilder, job: &Job) -> Result<System> {
    options.validate()?;
    let header = header::read(Source(text))?;
    if let Some(polynomials) = read_expanded(text, header.as_ref(), options, job)? {
        return Ok(System { polynomials, notes: Vec::new() });
    }
    let (polynomials, notes) = worksheet::read(Source(text), header.as_ref(), options, builder, job)?;
    Ok(System { polynomials, notes })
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

/// [`Polynomial::parse`].
pub(crate) fn read_polynomial(
    text: &str,
    ring: &PolynomialRing,
    builder: &dyn FieldBuilder,
    job: &Job,
) -> Result<Polynomial> {
    match expanded::read(text, ring, job)? {
        Some(mut found) if found.len() == 1 && !text.trim_end().ends_with(',') => found.swap_remove(0).reduced(job),
        _ => worksheet::read_polynomial(Source(text), ring, builder, job),
    }
}
