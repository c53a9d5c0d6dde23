//! Singular.

use super::table::{Assignment, Dialect, PLAIN};
use super::words::{Command, Word};

pub const SINGULAR: Dialect = Dialect {
    name: "Singular",
    markers: &["^_[<number>]="],
    prompts: &[">"],
    continuation_prompts: &[". "],
    line_comments: &["//", "#"],
    terminators: &[";"],
    assignment: Assignment::Equals,
    commas_separate_assignments: true,
    has_short_monomials: true,
    rings_bind_variables: true,
    words: &[
        ("LIB option system", Word::Skip),
        ("kill", Word::Reset),
        ("ring", Word::RingStatement),
        ("poly ideal list int bigint number def", Word::Type),
        ("qring", Word::NeedsInterpreter("a quotient ring")),
        (
            "vdim primdecGTZ primdecSY minAssGTZ minAssChar triangL triangLfak triangM triangMH",
            Word::Call(Command::Solve),
        ),
        ("laguerre_solve ures_solve mp_res_mat fglm_solve lex_solve triang_solve facstd", Word::Call(Command::Solve)),
        ("factorize sqrfree", Word::Call(Command::Factor)),
        ("std slimgb stdfglm stdhilb modStd sba", Word::Call(Command::Groebner)),
        ("subst", Word::Substitute),
        ("setring", Word::UseRing),
    ],
    ..PLAIN
};
