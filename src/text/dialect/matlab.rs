//! MATLAB's Symbolic Math Toolbox, and Octave's symbolic package.

use super::table::{Assignment, Dialect, PLAIN};
use super::words::{Command, Word};

pub const MATLAB: Dialect = Dialect {
    name: "MATLAB",
    markers: &["^% ", "^%% ", "^%%<end>", "...<end>", ".^", "~="],
    hints: &["^[<name>,", "% "],
    prompts: &[">>", "octave:<number>>"],
    line_comments: &["%", "#"],
    block_comments: &[("%{", "%}")],
    joins_lines_with_dots: true,
    silent_terminators: &[";"],
    echoes_assignments: true,
    assignment: Assignment::Equals,
    commas_separate_assignments: true,
    has_methods: true,
    spaces_separate_entries: true,
    lists_equations_as_arguments: true,
    chooses_unknowns: true,
    last_result: Some("ans"),
    imaginary_units: &["i", "j"],
    imaginary_suffixes: &["i", "j"],
    words: &[
        ("clc close format tic toc digits pkg warning sympref figure hold grid ezplot fplot fimplicit", Word::Skip),
        ("clear clearvars", Word::Reset),
        ("syms", Word::Declare),
        ("parfor", Word::NeedsInterpreter("a loop")),
        ("vpasolve", Word::Call(Command::Solve)),
        ("gbasis", Word::Call(Command::Groebner)),
        ("sym", Word::Sym),
        ("assumeAlso", Word::Assume),
        ("vpa double", Word::Identity),
        ("str2sym", Word::Parse),
        ("disp pretty fprintf", Word::Print),
        ("nthroot", Word::Root),
    ],
    ..PLAIN
};
