//! Maple's one-dimensional input.

use super::table::{Dialect, PLAIN};
use super::words::{Command, Word};

pub const MAPLE: Dialect = Dialect {
    name: "Maple",
    markers: &[":=", "^<name>:-<name>("],
    hints: &["solve({"],
    prompts: &[">"],
    terminators: &[";", ":"],
    silent_terminators: &[":"],
    colon_terminates: true,
    echoes_assignments: true,
    commas_separate_assignments: true,
    binds_late: true,
    has_methods: true,
    imaginary_units: &["I"],
    transcendentals: &["Catalan"],
    words: &[
        ("with interface kernelopts infolevel randomize implicitplot plot3d", Word::Skip),
        ("restart unassign", Word::Reset),
        ("local global", Word::Prefix),
        ("unapply", Word::NeedsInterpreter("a function's definition")),
        ("seq add mul", Word::NeedsInterpreter("a loop")),
        ("alias", Word::NeedsInterpreter("an alias")),
        ("assign", Word::Assign),
        ("fsolve msolve Isolate PolynomialSystem Triangularize RealTriangularize", Word::Call(Command::Solve)),
        ("RationalUnivariateRepresentation PrimeDecomposition PrimaryDecomposition", Word::Call(Command::Solve)),
        ("HilbertDimension NumberOfSolutions", Word::Call(Command::Solve)),
        ("Factors sqrfree", Word::Call(Command::Factor)),
        ("Gcd", Word::Call(Command::Gcd)),
        ("discrim", Word::Call(Command::Discriminant)),
        ("Basis gbasis", Word::Call(Command::Groebner)),
        ("additionally", Word::Assume),
        ("allvalues evalf evala evalc normal radnormal sort", Word::Identity),
        ("lprint printf", Word::Print),
        ("surd", Word::Root),
        ("RootOf", Word::NumberField),
        ("plex tdeg grlex", Word::List),
        ("op", Word::Unpack),
        ("PolynomialIdeal", Word::Ideal),
        ("subs", Word::SubstituteFirst),
        ("eval", Word::Substitute),
    ],
    ..PLAIN
};
