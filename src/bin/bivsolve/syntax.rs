//! Records that have the same keys in JSON and in a Maple table.

use bivsolve::Polynomial;

use crate::args::Format;
use crate::output::{Document, Written, joined};

pub struct Syntax {
    pub open: &'static str,
    pub close: &'static str,
    /// What ends the whole output.
    pub end: &'static str,
    is: &'static str,
    quote: &'static str,
}

impl Format {
    pub fn syntax(self) -> Option<Syntax> {
        match self {
            Self::Json => Some(Syntax { open: "{", close: "}", end: "\n", is: ":", quote: "\"" }),
            Self::Maple => Some(Syntax { open: "table([", close: "])", end: ":\n", is: " =", quote: "" }),
            _ => None,
        }
    }
}

impl Syntax {
    pub fn key(&self, key: &str) -> String {
        format!("\"{key}\"{} ", self.is)
    }

    pub fn name(&self, name: &str) -> String {
        format!("{0}{name}{0}", self.quote)
    }

    pub fn names(&self, names: &[String]) -> String {
        format!("[{}]", joined(names.iter().map(|name| self.name(name))))
    }

    pub fn polynomial(&self, out: &mut Document, polynomial: &Polynomial) -> Written {
        out.push(self.quote);
        out.push_polynomial(polynomial).map(|()| out.push(self.quote))
    }

    pub fn polynomials(&self, out: &mut Document, polynomials: &[Polynomial], indent: &str) -> Written {
        out.list(polynomials, indent, |out, polynomial| self.polynomial(out, polynomial))
    }
}
