//! Polynomials and systems as text.

mod declaration;
mod header;
mod infer;
mod lexer;
mod parser;
mod pasted;
mod print;
mod sum;

pub use lexer::is_name;

use super::{Polynomial, PolynomialRing};
use crate::context::Context;
use crate::error::Result;
use crate::job::Job;
use parser::Parser;

/// Polynomials read from one text, with their ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    ring: PolynomialRing,
    polynomials: Vec<Polynomial>,
}

impl System {
    /// Reads msolve's format: a line of variables, a line with the characteristic, then polynomials
    /// or equations separated by commas. Without the two lines, the field is the rationals and the
    /// variables are the names that occur, in alphabetical order. Lists may stand as Maple, Sage,
    /// Singular or Mathematica write them.
    ///
    /// ```
    /// use bivsolve::{Context, System};
    ///
    /// let system = System::parse(&Context::new(), "x^2 + y^2 = 1, y = 0.5(x + 1)")?;
    /// assert_eq!(system.polynomials()[1].to_string(), "y-1/2*x-1/2");
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn parse(context: &Context, text: &str) -> Result<Self> {
        Job::run(context, |job| {
            let mut tokens = lexer::tokenize(text, job)?;
            let is_singular =
                tokens.iter().any(|token| token.kind == lexer::Kind::Declaration && token.text.starts_with("ring "));
            let declared = header::take(text, &mut tokens)?;
            pasted::unwrap(text, &mut tokens, declared.as_ref())?;
            let is_declared = declared.is_some();
            let ring = declared.map_or_else(|| infer::ring(text, &tokens), Ok)?;
            let mut parser = Parser::new(text, &ring, job);
            (parser.is_declared, parser.is_singular) = (is_declared, is_singular);
            let polynomials = parser.list(&tokens)?;
            Ok(Self { ring, polynomials })
        })
    }

    /// The ring of all the polynomials.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The polynomials, in the order of the text. An equation `a = b` gives `a - b`.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }
}

impl Polynomial {
    /// Reads one polynomial or equation in the variables of `ring`, and expands it.
    pub fn parse(context: &Context, ring: &PolynomialRing, text: &str) -> Result<Self> {
        Job::run(context, |job| Parser::new(text, ring, job).single(&lexer::tokenize(text, job)?))
    }
}
