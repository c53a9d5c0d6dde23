//! Writes any `Serialize` record as JSON, or as a Maple table with the same keys.
//!
//! A record is built in full before any of it is written, so that a failure leaves no partial output. It then streams
//! to its destination, and the text of a polynomial is neither copied nor scanned on the way.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use bivsolve::{Certainty, Integer, Polynomial, PolynomialRing};
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;
use serde_json::value::RawValue;

use crate::args::Format;
use crate::failure::Failure;
use crate::output;
use crate::run::Run;

/// In the outermost record, these keys start a new line unless they come first.
const KEYS_ON_A_NEW_LINE: [&str; 20] = [
    "basis",
    "bits",
    "certainty",
    "common_factor",
    "complex",
    "components",
    "edge_curves",
    "edges",
    "normal_forms",
    "parameters",
    "primitive",
    "rational",
    "real",
    "regions",
    "roots",
    "rur",
    "sigma",
    "tower",
    "triangular",
    "vertices",
];

/// These lists stay on one line, as do lists within a list and the tower of `field`. Any other has a line for each
/// item.
const LISTS_ON_ONE_LINE: [&str; 9] = [
    "edge_curves",
    "edges",
    "free",
    "generators",
    "hilbert_numerator",
    "not_applied",
    "parameters",
    "values",
    "variables",
];

#[derive(Clone, Copy)]
pub enum Syntax {
    Json,
    Maple,
}

impl Syntax {
    pub fn of(format: Format) -> Option<Self> {
        match format {
            Format::Json => Some(Self::Json),
            Format::Maple => Some(Self::Maple),
            Format::Text | Format::Msolve => None,
        }
    }

    /// Writes the record to the file, or else to standard output.
    pub fn write(self, record: &impl Serialize, path: Option<&Path>) -> Result<(), Failure> {
        output::write(path, |out| {
            record.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Layout::new(self)))?;
            out.write_all(self.choose("\n", ":\n"))
        })
    }

    /// The text of a part of an answer.
    pub fn text(self, record: &impl Serialize) -> Result<String, Failure> {
        let mut bytes = Vec::new();
        let written = record.serialize(&mut serde_json::Serializer::with_formatter(&mut bytes, Layout::new(self)));
        written.map_err(|error| Failure::io("write the answer", &error.into()))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    fn choose(self, json: &'static str, maple: &'static str) -> &'static [u8] {
        match self {
            Self::Json => json.as_bytes(),
            Self::Maple => maple.as_bytes(),
        }
    }
}

/// The text of a name, a number or a polynomial: a string in JSON, and bare in Maple. It holds no character that needs
/// escaping.
pub struct Expression(String);

impl Expression {
    pub fn new(value: impl Display) -> Self {
        Self(value.to_string())
    }

    pub fn names(names: &[String]) -> Vec<Self> {
        names.iter().map(Self::new).collect()
    }

    /// For a polynomial that may be long: the text is made on the run's threads, and within its limits.
    pub fn polynomial(run: &mut Run, polynomial: &Polynomial) -> Result<Self, Failure> {
        Ok(Self(polynomial.to_text(run.context())?))
    }

    pub fn polynomials(run: &mut Run, polynomials: &[Polynomial]) -> Result<Vec<Self>, Failure> {
        polynomials.iter().map(|polynomial| Self::polynomial(run, polynomial)).collect()
    }
}

impl From<String> for Expression {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl Serialize for Expression {
    /// Bytes reach `Layout::write_byte_array` as they are, while a string would be scanned for characters to escape.
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0.as_bytes())
    }
}

/// A number of any size.
pub fn number(n: &Integer) -> Result<Box<RawValue>, Failure> {
    RawValue::from_string(n.to_string()).map_err(|error| Failure::io("write a number", &error.into()))
}

/// The keys `certainty` and `error_bits`, to be flattened into a record.
#[derive(Serialize)]
#[serde(tag = "certainty", rename_all = "lowercase")]
pub enum CertaintyKeys {
    Proved,
    Probable { error_bits: u32 },
}

impl From<Certainty> for CertaintyKeys {
    fn from(certainty: Certainty) -> Self {
        match certainty {
            Certainty::Proved => Self::Proved,
            Certainty::Probable { error_bits } => Self::Probable { error_bits },
        }
    }
}

/// The punctuation and the line breaks of a record.
struct Layout {
    syntax: Syntax,
    record_depth: usize,
    list_depth: usize,
    /// Set while a key is being written. What precedes a key depends on its text, so all of it is written at once.
    pending_key: Option<KeyPosition>,
    /// Whether the open list at depth 1, or else the next one, has a line for each item.
    line_per_item: bool,
}

#[derive(Clone, Copy)]
enum KeyPosition {
    First,
    Later,
}

impl Layout {
    fn new(syntax: Syntax) -> Self {
        Self { syntax, record_depth: 0, list_depth: 0, pending_key: None, line_per_item: false }
    }

    fn write_key<W: Write + ?Sized>(&mut self, out: &mut W, key: &str, position: KeyPosition) -> io::Result<()> {
        if self.list_depth == 0 {
            self.line_per_item = !LISTS_ON_ONE_LINE.contains(&key) && (key != "tower" || self.record_depth == 1);
        }
        let separator = match position {
            KeyPosition::First => "",
            KeyPosition::Later if self.record_depth == 1 && KEYS_ON_A_NEW_LINE.contains(&key) => ",\n ",
            KeyPosition::Later => ", ",
        };
        write!(out, "{separator}\"{key}\"")
    }
}

impl Formatter for Layout {
    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.record_depth += 1;
        out.write_all(self.syntax.choose("{", "table(["))
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.record_depth -= 1;
        out.write_all(self.syntax.choose("}", "])"))
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, _: &mut W, first: bool) -> io::Result<()> {
        self.pending_key = Some(if first { KeyPosition::First } else { KeyPosition::Later });
        Ok(())
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.pending_key = None;
        out.write_all(self.syntax.choose(": ", " = "))
    }

    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.list_depth += 1;
        out.write_all(b"[")
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.list_depth -= 1;
        out.write_all(b"]")
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(match (first, self.list_depth == 1 && self.line_per_item) {
            (true, true) => b"\n  ",
            (true, false) => b"",
            (false, true) => b",\n  ",
            (false, false) => b", ",
        })
    }

    fn begin_string<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        if self.pending_key.is_some() { Ok(()) } else { out.write_all(b"\"") }
    }

    fn end_string<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.begin_string(out)
    }

    /// A key is the name of a field, so it has nothing to escape and comes in one fragment.
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        match self.pending_key {
            Some(position) => self.write_key(out, fragment, position),
            None => out.write_all(fragment.as_bytes()),
        }
    }

    /// Writes an `Expression`.
    fn write_byte_array<W: Write + ?Sized>(&mut self, out: &mut W, text: &[u8]) -> io::Result<()> {
        let quote = self.syntax.choose("\"", "");
        [quote, text, quote].iter().try_for_each(|piece| out.write_all(piece))
    }
}

/// An extension field: its generators, their minimal polynomials, and what they stand for.
#[derive(Serialize)]
pub struct FieldRecord {
    generators: Vec<Expression>,
    tower: Vec<Expression>,
    values: Vec<Expression>,
}

impl FieldRecord {
    /// `None` for a prime field.
    pub fn new(ring: &PolynomialRing) -> Option<Self> {
        (!ring.generators().is_empty()).then(|| Self {
            generators: Expression::names(ring.generators()),
            tower: ring.tower().iter().map(Expression::new).collect(),
            values: ring.generator_values().iter().map(Expression::new).collect(),
        })
    }
}
