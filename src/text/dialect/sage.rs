//! Sage, which is Python with `^` and `R.<x, y> =`.

use super::sympy::SYMPY;
use super::table::Dialect;
use super::words::{Command, Word};

pub const SAGE: Dialect = Dialect {
    name: "Sage",
    markers: &[".<", "sage.all", "Polynomial Ring in", "QQ['", ".gens()", ".variety(", ".groebner_basis("],
    hints: &["PolynomialRing(", ".ideal(", "solution_dict", "Ideal(", ".factor()", ".roots("],
    prompts: &["sage:", ">>>", "In [<number>]:"],
    imaginary_units: &["I", "i"],
    transcendentals: &["e", "oo", "euler_gamma"],
    words: &[
        ("from set_verbose set_random_seed forget %display %%time implicit_plot", Word::Skip),
        ("reset del", Word::Reset),
        ("%time %timeit", Word::Prefix),
        ("variety vector_space_dimension triangular_decomposition", Word::Call(Command::Solve)),
        ("minimal_associated_primes associated_primes complex_roots", Word::Call(Command::Solve)),
        ("squarefree_decomposition", Word::Call(Command::Factor)),
        ("GCD", Word::Call(Command::Gcd)),
        ("full_simplify simplify_full", Word::Identity),
        ("SR", Word::Parse),
        ("pretty_print", Word::Print),
        ("Sequence tuple", Word::List),
        ("RationalField IntegerRing", Word::Rationals),
        ("AA RDF CDF RIF CIF RealField ComplexField", Word::LargeField),
        ("Zmod Integers IntegerModRing", Word::IntegersMod),
        ("QuadraticField CyclotomicField extension", Word::NumberField),
        ("Frac FunctionField", Word::FractionField),
        ("polygen polygens objgen objgens", Word::Generators),
        ("inject_variables", Word::UseRing),
        ("change_ring", Word::ChangeRing),
    ],
    ..SYMPY
};
