//! Macaulay2.

use super::table::{Assignment, Dialect, PLAIN};
use super::words::{Command, Word};

pub const MACAULAY2: Dialect = Dialect {
    name: "Macaulay2",
    markers: &[
        "ZZ/",
        "^<name>=QQ[<name>",
        "^<name>=CC[<name>",
        "^<name>=ZZ[<name>",
        "^<name>=ideal <name>",
        "MonomialOrder=>",
    ],
    hints: &["^-- ", ")[<name>", "=ideal{"],
    prompts: &["i<number> : "],
    output_labels: &["o<number> = ", "o<number> : "],
    line_comments: &["--", "#"],
    block_comments: &[("-*", "*-")],
    silent_terminators: &[";"],
    // In its output, exponents stand on a line of their own above the label, so that line must be skipped too.
    echoes_assignments: true,
    assignment: Assignment::Equals,
    calls_without_brackets: true,
    rings_bind_variables: true,
    first_index: 0,
    last_result: Some("oo"),
    imaginary_units: &["ii"],
    words: &[
        ("needsPackage loadPackage installPackage needs", Word::Skip),
        ("restart clearAll", Word::Reset),
        ("elapsedTime", Word::Prefix),
        ("primaryDecomposition minimalPrimes decompose associatedPrimes", Word::Call(Command::Solve)),
        ("degree codim", Word::IdealProperty),
        ("solveSystem zeroDimSolve numericalIrreducibleDecomposition", Word::Call(Command::Solve)),
        ("gb groebnerBasis", Word::Call(Command::Groebner)),
        ("trim mingens entries toString netList", Word::Identity),
        ("toField", Word::NumberField),
        ("frac", Word::FractionField),
        ("generators", Word::Generators),
        ("use", Word::UseRing),
        ("sub", Word::Substitute),
        ("diff", Word::DerivativeFirst),
    ],
    ..PLAIN
};
