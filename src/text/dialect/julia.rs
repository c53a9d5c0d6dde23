//! Julia, with Symbolics, Oscar, Nemo, DynamicPolynomials or HomotopyContinuation.

use super::table::{Assignment, Dialect, DoubleSlash, PLAIN};
use super::words::{Command, Word};

pub const JULIA: Dialect = Dialect {
    name: "Julia",
    markers: &["//<number>", "~", "Symbolics.", "QQ[:", "QQ[\"", "^<name>, (<expression>,"],
    hints: &[", [\"", ", [:", "^<name>, ("],
    prompts: &["julia>"],
    block_comments: &[("#=", "=#")],
    silent_terminators: &[";"],
    echoes_assignments: true,
    assignment: Assignment::Equals,
    double_slash: DoubleSlash::Ratio,
    has_methods: true,
    spaces_separate_entries: true,
    last_result: Some("ans"),
    imaginary_units: &["im"],
    transcendentals: &["ℯ"],
    words: &[
        ("using Pkg", Word::Skip),
        ("@time @btime @show @timed const local global", Word::Prefix),
        ("@variables @polyvar @var @syms @vars @parameters", Word::Declare),
        ("begin let", Word::NeedsInterpreter("a block")),
        (
            "symbolic_solve symbolic_linear_solve solve_for real_solutions rational_solutions",
            Word::Call(Command::Solve),
        ),
        ("rational_parametrization minimal_primes absolute_primary_decomposition", Word::Call(Command::Solve)),
        ("equidimensional_decomposition_radical", Word::Call(Command::Solve)),
        ("factor_squarefree", Word::Call(Command::Factor)),
        ("groebner_basis_f4 standard_basis", Word::Call(Command::Groebner)),
        ("big BigInt rationalize System", Word::Identity),
        ("println", Word::Print),
        ("Equation", Word::Equation),
        ("vcat Num Any QQMPolyRingElem MPolyRingElem FqMPolyRingElem fpMPolyRingElem fmpq_mpoly", Word::List),
        ("differentiate", Word::Derivative),
        ("FlintQQ rational_field", Word::Rationals),
        ("finite_field", Word::FiniteField),
        ("residue_ring residue_field ResidueRing", Word::IntegersMod),
        ("number_field quadratic_field cyclotomic_field", Word::NumberField),
        ("polynomial_ring graded_polynomial_ring", Word::PolynomialRing),
        ("rational_function_field RationalFunctionField", Word::FractionField),
    ],
    ..PLAIN
};
