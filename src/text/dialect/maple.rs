//! Maple's one-dimensional input.

use super::table::{Dialect, PLAIN};
use super::words::{Command, Word};

pub const MAPLE: Dialect = Dialect {
    name: "Maple",
    signs: &[":=", "^<name>:-<name>("],
    hints: &["solve({"],
    prompts: &[">"],
    terminators: &[";", ":"],
    silencers: &[":"],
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
        ("unapply", Word::StraightLineProgram("a function's definition")),
        ("seq add mul", Word::StraightLineProgram("a loop")),
        ("alias", Word::StraightLineProgram("an alias")),
        ("assign", Word::Assign),
        ("fsolve msolve Isolate PolynomialSystem Triangularize RealTriangularize", Word::Call(Command::Solve)),
        ("RationalUnivariateRepresentation PrimeDecomposition PrimaryDecomposition", Word::Call(Command::Solve)),
        ("HilbertDimension NumberOfSolutions", Word::Call(Command::Solve)),
        ("Factors sqrfree", Word::Call(Command::Factor)),
        ("Gcd", Word::Call(Command::Gcd)),
        ("discrim", Word::Call(Command::Discriminant)),
        ("Basis gbasis", Word::Call(Command::Groebner)),
        ("additionally", Word::Assume),
        ("allvalues evalf evala evalc normal radnormal sort", Word::Same),
        ("lprint printf", Word::Print),
        ("surd", Word::Root),
        ("RootOf", Word::NumberField),
        ("plex tdeg grlex", Word::List),
        ("op", Word::Entries),
        ("PolynomialIdeal", Word::Ideal),
        ("subs", Word::SubstituteFirst),
        ("eval", Word::Substitute),
    ],
    ..PLAIN
};
