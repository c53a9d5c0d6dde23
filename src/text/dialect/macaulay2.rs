//! Macaulay2.

use super::table::{Assignment, Dialect, PLAIN};
use super::words::{Command, Word};

pub const MACAULAY2: Dialect = Dialect {
    name: "Macaulay2",
    signs: &[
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
    silencers: &[";"],
    // Exponents stand on a line of their own above the label.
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
        ("degree codim", Word::OfIdeal),
        ("solveSystem zeroDimSolve numericalIrreducibleDecomposition", Word::Call(Command::Solve)),
        ("gb groebnerBasis", Word::Call(Command::Groebner)),
        ("trim mingens entries toString netList", Word::Same),
        ("toField", Word::NumberField),
        ("frac", Word::FractionField),
        ("generators", Word::Generators),
        ("use", Word::UseRing),
        ("sub", Word::Substitute),
        ("diff", Word::DerivativeFirst),
    ],
    ..PLAIN
};
