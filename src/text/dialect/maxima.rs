//! Maxima.

use super::table::{Assignment, Dialect, PLAIN, Percent};
use super::words::{Command, Word};

pub const MAXIMA: Dialect = Dialect {
    name: "Maxima",
    markers: &[
        "$<end>",
        "%i",
        "%pi",
        "^<name>:<expression>;",
        "^<name>:<expression>=<expression>;",
        "^<name>: <expression>",
        "^<name>: [",
    ],
    prompts: &["(%i<number>)"],
    output_labels: &["(%o<number>)"],
    line_comments: &[],
    terminators: &[";", "$"],
    silent_terminators: &["$"],
    dollar_terminates: true,
    echoes_assignments: true,
    assignment: Assignment::Colon,
    percent: Percent::Name,
    imaginary_units: &["%i"],
    transcendentals: &["%e", "%pi", "%gamma", "%phi"],
    words: &[
        ("declare", Word::Skip),
        ("kill remvalue", Word::Reset),
        ("block", Word::NeedsInterpreter("a block")),
        ("makelist", Word::NeedsInterpreter("a loop")),
        ("algsys to_poly_solve %solve allroots realroots", Word::Call(Command::Solve)),
        ("sqfr", Word::Call(Command::Factor)),
        ("ezgcd", Word::Call(Command::Gcd)),
        ("poly_discriminant", Word::Call(Command::Discriminant)),
        ("poly_grobner poly_reduced_grobner poly_buchberger", Word::Call(Command::Groebner)),
        ("rat ratsimp ratexpand fullratsimp radcan bfloat rectform", Word::Identity),
        ("append", Word::List),
        ("subst", Word::SubstituteFirst),
        ("ev at", Word::Substitute),
    ],
    ..PLAIN
};
