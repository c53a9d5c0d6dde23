//! The fields of a dialect's table, and the two dialects that belong to no host: plain text, and a generic script.

use super::words::{Word, Words};

/// How a name gets its value. `:=` does so in every dialect.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assignment {
    /// By `:=` alone, so `x = 1` is an equation.
    Define,
    Equals,
    Colon,
}

/// What `//` means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DoubleSlash {
    /// A comment at the start of a line or before a word, and otherwise an error.
    CommentBeforeWords,
    /// An exact quotient, as in `1//2`.
    Ratio,
    /// Applies the function after it, as in `f // Expand`.
    Postfix,
}

/// What `%` is, where it starts no comment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Percent {
    /// The last result.
    Ditto,
    /// The same, unless it starts a name such as `%i` or `%time`.
    Name,
}

/// How one host writes a problem. Prompts, labels, markers and hints are [patterns](super::pattern).
pub struct Dialect {
    pub name: &'static str,
    /// Patterns that only this host writes. A leading `^` anchors a pattern at the start of a statement.
    pub markers: &'static [&'static str],
    /// Patterns that are usual in this host, but do not by themselves show that a text is a script.
    pub hints: &'static [&'static str],

    pub prompts: &'static [&'static str],
    pub continuation_prompts: &'static [&'static str],
    pub output_labels: &'static [&'static str],
    pub line_comments: &'static [&'static str],
    pub block_comments: &'static [(&'static str, &'static str)],
    pub joins_lines_with_dots: bool,

    /// The marks of which one must end each statement. Empty if the end of a line is enough.
    pub terminators: &'static [&'static str],
    /// The terminators after which the host prints nothing.
    pub silent_terminators: &'static [&'static str],
    pub colon_terminates: bool,
    pub dollar_terminates: bool,
    /// Whether the host prints the value of an assignment.
    pub echoes_assignments: bool,
    pub assignment: Assignment,
    /// Whether `a = 1, b = 2` is two assignments.
    pub commas_separate_assignments: bool,
    /// Late binding: whether a definition sees the values that the names in it get later.
    pub binds_late: bool,

    pub double_slash: DoubleSlash,
    pub percent: Percent,
    /// A name for the last result.
    pub last_result: Option<&'static str>,
    /// Mathematica's `f[x]`, where parentheses only group and `1/2 x` is half of `x`.
    pub calls_with_brackets: bool,
    /// Macaulay2's `factor f`.
    pub calls_without_brackets: bool,
    /// `I.variety()` and `sympy.solve`.
    pub has_methods: bool,
    /// Whether `[a b]` has two entries.
    pub spaces_separate_entries: bool,
    /// Whether `+` joins lists, `*` unpacks one and `{a: 1}` is a dictionary, as in Python.
    pub has_python_lists: bool,
    /// Whether `solve(f, g, x, y)` has two equations.
    pub lists_equations_as_arguments: bool,
    /// Whether a call that names no unknowns takes those nearest to `x` in the alphabet, one for each equation.
    pub chooses_unknowns: bool,
    /// Singular's `3x2y`.
    pub has_short_monomials: bool,
    /// Whether declaring a ring binds the names of its variables.
    pub rings_bind_variables: bool,
    /// The index of a list's first entry. Negative if it is not known.
    pub first_index: i64,

    /// Names of the imaginary unit, unless the text declares them.
    pub imaginary_units: &'static [&'static str],
    /// Letters that make the number before them imaginary, as in `2j`.
    pub imaginary_suffixes: &'static [&'static str],
    /// Names of transcendental numbers beside pi, unless the text declares them.
    pub transcendentals: &'static [&'static str],
    pub words: Words,
}

impl Dialect {
    pub fn is_plain(&self) -> bool {
        self.name == PLAIN.name
    }
}

/// Equations as a person types them, and msolve's format. Every name is a variable.
pub const PLAIN: Dialect = Dialect {
    name: "plain text",
    markers: &[],
    hints: &[],
    prompts: &[],
    continuation_prompts: &[],
    output_labels: &[],
    line_comments: &["#"],
    block_comments: &[("(*", "*)"), ("/*", "*/")],
    joins_lines_with_dots: false,
    terminators: &[],
    silent_terminators: &[],
    colon_terminates: false,
    dollar_terminates: false,
    echoes_assignments: false,
    assignment: Assignment::Define,
    commas_separate_assignments: false,
    binds_late: false,
    double_slash: DoubleSlash::CommentBeforeWords,
    percent: Percent::Ditto,
    last_result: None,
    calls_with_brackets: false,
    calls_without_brackets: false,
    has_methods: false,
    spaces_separate_entries: false,
    has_python_lists: false,
    lists_equations_as_arguments: false,
    chooses_unknowns: false,
    has_short_monomials: false,
    rings_bind_variables: false,
    first_index: 1,
    imaginary_units: &[],
    imaginary_suffixes: &[],
    transcendentals: &[],
    words: &[],
};

/// Assignments and calls that several hosts could have run.
pub const SCRIPT: Dialect = Dialect {
    name: "a script",
    markers: &["^<name>=[", "^<name>={", "^<name>=<expression>=="],
    assignment: Assignment::Equals,
    commas_separate_assignments: true,
    has_methods: true,
    has_python_lists: true,
    lists_equations_as_arguments: true,
    // No index is safe, since the hosts differ.
    first_index: i64::MIN,
    imaginary_units: &["I"],
    words: &[("Eq", Word::Equation)],
    ..PLAIN
};
