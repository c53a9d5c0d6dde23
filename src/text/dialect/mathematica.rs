//! Mathematica's input form.

use super::table::{Assignment, Dialect, DoubleSlash, PLAIN};
use super::words::{Command, Word};

pub const MATHEMATICA: Dialect = Dialect {
    name: "Mathematica",
    markers: &["\\[", "*^", "Sqrt[", "/.{", "/. ", "_]:=", "_] :=", "// Factor", "//Factor"],
    hints: &["={", "(*"],
    prompts: &["In[<number>]:="],
    output_labels: &["Out[<number>]="],
    silent_terminators: &[";"],
    assignment: Assignment::Equals,
    binds_late: true,
    double_slash: DoubleSlash::Postfix,
    calls_with_brackets: true,
    imaginary_units: &["I", "ⅈ"],
    transcendentals: &["E", "ⅇ", "Degree", "EulerGamma", "Catalan", "Infinity"],
    words: &[
        ("Needs SetOptions Off Quit Plot ContourPlot", Word::Skip),
        ("Clear ClearAll Remove", Word::Reset),
        ("Table Do For While Sum Product Map Array", Word::NeedsInterpreter("a loop")),
        ("If Which", Word::NeedsInterpreter("a condition")),
        ("Module Block With Function", Word::NeedsInterpreter("a function's definition")),
        ("Solve NSolve Reduce SolveValues NSolveValues Roots NRoots", Word::Call(Command::Solve)),
        ("Factor FactorList FactorSquareFree FactorSquareFreeList", Word::Call(Command::Factor)),
        ("PolynomialGCD", Word::Call(Command::Gcd)),
        ("Resultant", Word::Call(Command::Resultant)),
        ("Discriminant", Word::Call(Command::Discriminant)),
        ("GroebnerBasis Eliminate", Word::Call(Command::Groebner)),
        ("N Expand ExpandAll Simplify FullSimplify Collect Together Rationalize Thread Evaluate", Word::Identity),
        ("Timing AbsoluteTiming Quiet Chop TableForm MatrixForm Column InputForm TraditionalForm", Word::Identity),
        ("Print", Word::Print),
        ("Equal", Word::Equation),
        ("Unequal Less LessEqual Greater GreaterEqual", Word::Comparison),
        ("Element", Word::Assume),
        ("Sqrt", Word::SquareRoot),
        ("Surd CubeRoot", Word::Root),
        ("Power", Word::Power),
        ("Sin Cos Tan Exp Log Abs ArcSin ArcCos ArcTan Conjugate Re Im", Word::Transcendental),
        ("Subscript", Word::Subscript),
        ("List Join Flatten Union Append And", Word::List),
        ("ReplaceAll", Word::Substitute),
        ("D", Word::Derivative),
    ],
    ..PLAIN
};

/// In the order of Unicode, from `α`.
const GREEK: &str = "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho \
    FinalSigma Sigma Tau Upsilon Phi Chi Psi Omega";
const OTHER_LETTERS: [(&str, char); 5] =
    [("CurlyPhi", 'ϕ'), ("CurlyEpsilon", 'ϵ'), ("CurlyTheta", 'ϑ'), ("ImaginaryI", 'ⅈ'), ("ExponentialE", 'ⅇ')];

/// The name with its letter in place of an escape such as `\[Alpha]`, if that is a letter.
pub fn unescaped(name: &str) -> Option<String> {
    let (escape, rest) = name.strip_prefix("\\[")?.split_once(']')?;
    let (first, word) = escape.strip_prefix("Capital").map_or(('α', escape), |word| ('Α', word));
    let greek = (first..).zip(GREEK.split(' ')).find(|(_, spelled)| *spelled == word).map(|(letter, _)| letter);
    let letter = greek.or_else(|| Some(OTHER_LETTERS.iter().find(|(spelled, _)| *spelled == escape)?.1))?;
    Some(format!("{letter}{rest}"))
}

/// Whether the name spells a Greek letter.
pub fn is_greek(name: &str) -> bool {
    GREEK.split(' ').any(|letter| letter.eq_ignore_ascii_case(name))
}
