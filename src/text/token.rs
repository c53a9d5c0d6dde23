//! The tokens of all dialects.

use super::source::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Name,
    /// A string, with its quotation marks.
    String,
    /// Raised digits, as in `x²`.
    Superscript,
    Plus,
    Minus,
    Times,
    Divide,
    /// `//`, where it starts no comment.
    DoubleSlash,
    Power,
    /// `√`.
    Radical,
    /// `=`, which assigns in some dialects.
    Equals,
    /// `:=`.
    Define,
    /// `==` or `~`, which never assign.
    Equation,
    /// `!=`, `<`, `>=` and the other comparisons.
    Comparison,
    And,
    Or,
    Comma,
    Semicolon,
    Colon,
    /// Before a method or a member of a package.
    Dot,
    /// `..`.
    Range,
    /// `->` or `=>`.
    Arrow,
    /// Mathematica's `/.`.
    Replace,
    /// `%`, the last result.
    Ditto,
    /// A transposition, or Julia's `...` after a list. Neither changes a list's entries.
    Reshape,
    /// `(`, `[` or `{`.
    Open,
    Close,
    /// Sage's `.<x, y>`.
    Generators,
    /// Sage's printed `of Multivariate Polynomial Ring in x, y over Rational Field`.
    PrintedRing,
    /// A character that starts no token. It is an error only in a statement that is not skipped.
    Unknown,
    /// What follows the last token of a statement.
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The byte offset in the whole text.
    pub at: usize,
    pub starts_line: bool,
    /// Whether white space comes before it.
    pub is_spaced: bool,
}

impl<'a> Token<'a> {
    pub fn end(&self) -> usize {
        self.at + self.text.len()
    }

    /// A token of [`Kind::End`], placed just after this one.
    pub fn end_mark(&self) -> Self {
        Self { kind: Kind::End, text: "", at: self.end(), starts_line: false, is_spaced: false }
    }

    /// Whether an expression can end here.
    pub fn ends_operand(&self) -> bool {
        use Kind::{Close, Ditto, Name, Number, PrintedRing, Reshape, String, Superscript, Unknown};
        matches!(self.kind, Number | Name | String | Superscript | Close | Ditto | Reshape | PrintedRing | Unknown)
    }

    /// How a message names the token.
    pub fn quoted(&self) -> String {
        if self.kind == Kind::End { "the end of the input".to_owned() } else { quoted(self.text) }
    }
}

/// The tokens that are outside all brackets, with their indices.
pub fn outermost<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = (usize, &'t Token<'a>)> {
    let mut depth = 0usize;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let before = depth;
        depth = (depth + usize::from(token.kind == Kind::Open)).saturating_sub(usize::from(token.kind == Kind::Close));
        before == 0 && depth == 0
    })
}

/// The pieces between the commas that are outside all brackets.
pub fn split_at_commas<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let commas = outermost(tokens).filter(|(_, token)| token.kind == Kind::Comma).map(|(index, _)| index);
    let mut start = 0;
    commas.chain([tokens.len()]).map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end]).collect()
}
