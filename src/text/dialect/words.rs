//! The meanings that the reader gives to a host's keywords, functions and constants, and the words that several hosts
//! share.

/// The kinds of problem that a call can pose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Solve,
    Factor,
    Gcd,
    Resultant,
    Discriminant,
    Groebner,
    Split,
}

impl Command {
    /// The program's subcommands that answer such a call. The first is the usual one.
    pub fn subcommands(self) -> &'static [&'static str] {
        match self {
            Self::Solve => &["solve", "roots", "minpoly", "plot", "topology", "reorder", "modulo"],
            Self::Factor => &["factor"],
            Self::Gcd => &["gcd"],
            Self::Resultant => &["resultant"],
            Self::Discriminant => &["discriminant"],
            Self::Groebner => &["groebner"],
            Self::Split => &["split"],
        }
    }

    pub fn of_subcommand(name: &str) -> Option<Self> {
        [Self::Solve, Self::Factor, Self::Gcd, Self::Resultant, Self::Discriminant, Self::Groebner, Self::Split]
            .into_iter()
            .find(|command| command.subcommands().contains(&name))
    }
}

/// The meaning of a keyword, a built-in function or a built-in constant of a host.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    // The first word of a statement.
    /// An import or a setting, which is skipped.
    Skip,
    /// Forgets the definitions that it names, or all.
    Reset,
    /// A prefix that times the rest of the statement or gives its scope. The prefix alone is skipped.
    Prefix,
    /// Declares the names that follow.
    Declare,
    /// Singular's type of the name that follows.
    Type,
    /// Singular's `ring r = 0, (x, y), dp`.
    RingStatement,
    /// Starts a construct that only an interpreter could run. The text names it in the error message: "a loop", "a
    /// condition" and so on.
    NeedsInterpreter(&'static str),

    // Functions.
    /// Poses the problem.
    Call(Command),
    /// A property such as `dim`. It poses the problem of solving if its argument is an ideal.
    IdealProperty,
    /// Declares the names in a string.
    Symbols,
    /// Like `Symbols`, and also removes the names' definitions.
    Var,
    /// Declares a name, or converts anything else.
    Sym,
    Assume,
    /// Gives the unknowns the values of a solution.
    Assign,
    /// Returns its first argument, since it changes at most the form, as `expand` does.
    Identity,
    /// Reads a string, and is otherwise like `Identity`.
    Parse,
    /// Like `Parse`, and its options may give a field.
    Poly,
    Print,
    /// The quotient of two numbers, or one number.
    Ratio,
    Equation,
    /// `Ne(a, b)`, `Gt(a, b)` and their like.
    Comparison,
    LeftSide,
    RightSide,
    SquareRoot,
    /// `root(a, n)`, or the cube root of one argument.
    Root,
    Power,
    /// A function that is not polynomial, such as `sin` or `abs`.
    Transcendental,
    /// `Subscript[x, 1]`.
    Subscript,
    /// Joins its arguments, and the entries of those that are lists, into one list.
    List,
    /// Like `List`, but arithmetic on the result goes entry by entry.
    Vector,
    /// Unpacks a list, so that its entries are spliced into the list around it.
    Unpack,
    Ideal,
    /// `subs(f, x = 1)`.
    Substitute,
    /// `subs(x = 1, f)`.
    SubstituteFirst,
    /// `diff(f, x)`.
    Derivative,
    /// `diff(x, f)`.
    DerivativeFirst,

    // Fields and rings.
    Rationals,
    /// The reals, the complex numbers or the algebraic numbers.
    LargeField,
    /// `GF(q)`, or `GF(p, k)`.
    FiniteField,
    /// `Zmod(n)`.
    IntegersMod,
    NumberField,
    PolynomialRing,
    FractionField,
    Generators,
    /// Binds the names of a ring's variables to those variables.
    UseRing,
    ChangeRing,

    // Constants.
    Boolean(bool),
    /// A fraction with a name, such as `S.Half`.
    Fraction(u64, u64),
}

/// Each entry is a list of synonyms, separated by spaces, and their meaning.
pub type Words = &'static [(&'static str, Word)];

pub const SHARED: Words = &[
    ("import quit exit load plot", Word::Skip),
    ("time", Word::Prefix),
    ("for while do", Word::NeedsInterpreter("a loop")),
    ("if try", Word::NeedsInterpreter("a condition")),
    ("def function proc", Word::NeedsInterpreter("a function's definition")),
    ("solve roots linsolve", Word::Call(Command::Solve)),
    ("dim dimension radical primary_decomposition", Word::IdealProperty),
    ("factor factors", Word::Call(Command::Factor)),
    ("gcd", Word::Call(Command::Gcd)),
    ("resultant", Word::Call(Command::Resultant)),
    ("discriminant", Word::Call(Command::Discriminant)),
    ("groebner groebner_basis", Word::Call(Command::Groebner)),
    ("splitting_field", Word::Call(Command::Split)),
    ("symbols", Word::Symbols),
    ("var", Word::Var),
    ("assume", Word::Assume),
    ("expand simplify collect float", Word::Identity),
    ("print display show", Word::Print),
    ("Rational", Word::Ratio),
    ("lhs", Word::LeftSide),
    ("rhs", Word::RightSide),
    ("sqrt", Word::SquareRoot),
    ("root cbrt", Word::Root),
    ("pow", Word::Power),
    ("sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan", Word::Transcendental),
    ("exp log ln log2 log10 abs conjugate floor ceil min max", Word::Transcendental),
    ("list flatten", Word::List),
    ("Matrix matrix vector Vector transpose", Word::Vector),
    ("ideal Ideal", Word::Ideal),
    ("subs substitute", Word::Substitute),
    ("diff derivative", Word::Derivative),
    ("QQ ZZ", Word::Rationals),
    ("RR CC QQbar", Word::LargeField),
    ("GF FiniteField", Word::FiniteField),
    ("NumberField", Word::NumberField),
    ("PolynomialRing", Word::PolynomialRing),
    ("FractionField fraction_field", Word::FractionField),
    ("gens gen", Word::Generators),
    ("true True", Word::Boolean(true)),
    ("false False None", Word::Boolean(false)),
];
