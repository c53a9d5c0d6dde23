//! Python with SymPy.

use super::table::{Assignment, Dialect, PLAIN, Percent};
use super::words::{Command, Word};

pub const SYMPY: Dialect = Dialect {
    name: "SymPy",
    markers: &["sympy", "S(<number>)", "S.Half"],
    hints: &["**", "symbols(", "=True"],
    prompts: &[">>>", "In [<number>]:"],
    continuation_prompts: &["....:", "...:", "..."],
    output_labels: &["Out[<number>]:"],
    // Without the space, `(*` unpacks a list.
    block_comments: &[("(* ", "*)"), ("/*", "*/")],
    assignment: Assignment::Equals,
    percent: Percent::Name,
    has_methods: true,
    has_python_lists: true,
    first_index: 0,
    last_result: Some("_"),
    imaginary_units: &["I"],
    imaginary_suffixes: &["j", "J"],
    transcendentals: &["E", "oo"],
    words: &[
        ("from init_printing init_session %matplotlib %load_ext %pylab %%time plot_implicit", Word::Skip),
        ("del", Word::Reset),
        ("%time %timeit", Word::Prefix),
        ("class", Word::NeedsInterpreter("a function's definition")),
        ("nonlinsolve solveset nsolve solve_poly_system solve_triangulated solve_linear", Word::Call(Command::Solve)),
        ("real_roots nroots all_roots ground_roots", Word::Call(Command::Solve)),
        ("factor_list sqf sqf_list", Word::Call(Command::Factor)),
        ("gcd_list", Word::Call(Command::Gcd)),
        ("Symbol", Word::Symbols),
        ("N nsimplify together as_expr doit Integer Float", Word::Identity),
        ("S sympify parse_expr", Word::Parse),
        ("Poly poly as_poly", Word::Poly),
        ("pprint", Word::Print),
        ("Fraction", Word::Ratio),
        ("Eq Equality", Word::Equation),
        ("Ne Lt Le Gt Ge Unequality", Word::Comparison),
        ("real_root", Word::Root),
        ("Pow", Word::Power),
        ("tuple set Tuple FiniteSet And", Word::List),
        ("FF", Word::FiniteField),
        ("ring xring", Word::PolynomialRing),
        ("Half", Word::Fraction(1, 2)),
        ("One", Word::Fraction(1, 1)),
        ("Zero", Word::Fraction(0, 1)),
    ],
    ..PLAIN
};
