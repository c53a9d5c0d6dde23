//! A *host* is a computer algebra system whose text is read, and its *dialect* is a table that describes its syntax.
//! [`detect()`] chooses the dialect of a text.

mod detect;
mod julia;
mod macaulay2;
mod maple;
mod mathematica;
mod matlab;
mod maxima;
pub mod pattern;
mod sage;
mod singular;
mod sympy;
mod table;
mod vocabulary;
mod words;

pub use detect::detect;
pub use mathematica::{is_greek, unescaped};
pub use table::{Assignment, Dialect, DoubleSlash, PLAIN, Percent, SCRIPT};
pub use vocabulary::Vocabulary;
pub use words::{Command, Word};

/// Where two hosts fit a text equally well, the earlier is taken.
const HOSTS: [&Dialect; 9] = [
    &sympy::SYMPY,
    &sage::SAGE,
    &maple::MAPLE,
    &mathematica::MATHEMATICA,
    &matlab::MATLAB,
    &julia::JULIA,
    &singular::SINGULAR,
    &macaulay2::MACAULAY2,
    &maxima::MAXIMA,
];
