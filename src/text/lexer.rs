//! The lexer: splits text into tokens, and skips white space, comments and prompts.

use super::dialect::{Dialect, DoubleSlash, Percent, pattern};
use super::number::number_len;
use super::source::{digits_len, first_line, is_line_break, run_len};
use super::token::{Kind, Token};
use crate::mpoly::names::identifier_len;
use crate::runtime::interrupt;

/// The byte-order mark, zero-width spaces and joiners, invisible times, and the end-of-file mark of DOS.
const INVISIBLE: [char; 7] = ['\u{feff}', '\u{200b}', '\u{200c}', '\u{200d}', '\u{2060}', '\u{2062}', '\u{1a}'];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// How the ring starts in Sage's output for an ideal.
pub const PRINTED_RINGS: [&str; 2] = ["of Multivariate Polynomial Ring in ", "of Univariate Polynomial Ring in "];

/// Operators of several characters. The first match is taken, so `//.` comes before its prefix `//`.
#[rustfmt::skip]
const LONG_OPERATORS: [(&str, Kind); 25] = [
    ("**", Kind::Power), (".^", Kind::Power), (".*", Kind::Times), ("./", Kind::Divide),
    ("==", Kind::Equation), ("=~", Kind::Equation), (".~", Kind::Equation), (".==", Kind::Equation),
    ("!=", Kind::Comparison), ("~=", Kind::Comparison), ("<>", Kind::Comparison),
    ("<=", Kind::Comparison), (">=", Kind::Comparison),
    (":=", Kind::Define), ("->", Kind::Arrow), ("=>", Kind::Arrow), ("&&", Kind::And), ("||", Kind::Or),
    ("//.", Kind::Replace), ("//", Kind::DoubleSlash), ("...", Kind::Reshape), (".'", Kind::Reshape),
    ("..", Kind::Range), ("\\[Equal]", Kind::Equation), ("\\[Rule]", Kind::Arrow),
];

/// What the white space, comments and prompts between two tokens contain.
#[derive(Clone, Copy, Default)]
pub struct Gap {
    pub has_line_break: bool,
    /// Whether the next token follows a prompt for a new statement.
    pub has_prompt: bool,
    /// Whether the next token follows a label of output, such as `Out[1]=`.
    pub has_output_label: bool,
}

#[derive(Clone)]
pub struct Lexer<'a> {
    /// The whole text, up to where reading ends.
    text: &'a str,
    dialect: &'static Dialect,
    pub at: usize,
    starts_line: bool,
    last: Option<LastToken>,
}

#[derive(Clone, Copy)]
struct LastToken {
    /// The byte offset after it.
    end: usize,
    ends_operand: bool,
}

impl<'a> Lexer<'a> {
    /// Reads the text from a byte offset on.
    pub fn new(text: &'a str, at: usize, dialect: &'static Dialect) -> Self {
        Self { text, dialect, at, starts_line: true, last: None }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Advances to the start of the next token, or to the end.
    pub fn skip_gap(&mut self) -> Gap {
        let mut gap = Gap::default();
        while let Some(c) = self.rest().chars().next() {
            let (rest, dialect) = (self.rest(), self.dialect);
            if !self.starts_line && (c.is_ascii_alphanumeric() || c == '^' || c == '+') {
                break;
            }
            let prompt = |patterns: &[&str]| {
                patterns.iter().find_map(|prompt| pattern::match_len(prompt, rest)).filter(|_| self.starts_line)
            };
            let len = if c.is_whitespace() || INVISIBLE.contains(&c) {
                if is_line_break(c) {
                    gap = Gap { has_line_break: true, has_prompt: false, ..gap };
                    self.starts_line = true;
                }
                c.len_utf8()
            } else if let Some(len) = prompt(dialect.continuation_prompts) {
                len
            } else if let Some(len) = prompt(dialect.prompts) {
                (gap.has_prompt, gap.has_output_label) = (true, false);
                len
            } else if let Some(len) = prompt(dialect.output_labels) {
                gap.has_output_label = true;
                self.at += len;
                break;
            } else if let Some(len) = self.comment_len(rest).or_else(|| self.line_join_len(rest)) {
                len
            } else {
                break;
            };
            interrupt::poll(10 + len);
            self.at += len;
        }
        gap
    }

    /// Skips the rest of the line.
    pub fn skip_line(&mut self) {
        self.at += first_line(self.rest()).len();
    }

    fn comment_len(&self, rest: &str) -> Option<usize> {
        let dialect = self.dialect;
        if let Some((open, close)) = dialect.block_comments.iter().find(|(open, _)| rest.starts_with(open)) {
            let found = rest[open.len()..].find(close);
            interrupt::poll(found.unwrap_or(rest.len()));
            return found.map(|len| open.len() + len + close.len());
        }
        let is_comment = dialect.line_comments.iter().any(|start| rest.starts_with(start))
            || self.starts_line && (rest.starts_with('#') || rest.starts_with("```"))
            || self.starts_double_slash_comment(rest);
        is_comment.then(|| first_line(rest).len())
    }

    /// Whether `//` starts a comment here, in a dialect that has no such comments of its own.
    fn starts_double_slash_comment(&self, rest: &str) -> bool {
        let Some(words) = rest.strip_prefix("//").map(|after| after.trim_start_matches(' ')) else { return false };
        let has_word = run_len(words, char::is_alphabetic) > 2;
        match self.dialect.double_slash {
            DoubleSlash::CommentBeforeWords => self.starts_line || has_word,
            DoubleSlash::Postfix => has_word && words.starts_with(char::is_lowercase),
            DoubleSlash::Ratio => self.starts_line,
        }
    }

    /// The length of a line continuation, a backslash or MATLAB's `...`, with the line break after it.
    fn line_join_len(&self, rest: &str) -> Option<usize> {
        let after = match rest.strip_prefix('\\') {
            Some(after) => after.trim_start_matches([' ', '\t']),
            None if self.dialect.joins_lines_with_dots && rest.starts_with("...") => &rest[first_line(rest).len()..],
            None => return None,
        };
        let next = after.strip_prefix("\r\n").or_else(|| after.strip_prefix(is_line_break))?;
        // A name that is cut in two must not be read as a product.
        let is_cut = self.last.is_some_and(|last| last.ends_operand && last.end == self.at)
            && next.starts_with(char::is_alphanumeric)
            && rest.starts_with('\\');
        (!is_cut).then_some(rest.len() - next.len())
    }

    /// The token that starts here, after [`Self::skip_gap`].
    pub fn token(&mut self) -> Option<Token<'a>> {
        let rest = self.rest();
        let c = rest.chars().next()?;
        let is_spaced = self.last.is_none_or(|last| last.end < self.at);
        let touches_operand = !is_spaced && self.last.is_some_and(|last| last.ends_operand);
        let (kind, len) = self.dialect_token(rest, touches_operand).unwrap_or_else(|| common_token(c, rest));
        let token = Token { kind, text: &rest[..len], at: self.at, starts_line: self.starts_line, is_spaced };
        interrupt::poll(30 + len);
        self.at = token.end();
        self.starts_line = false;
        self.last = Some(LastToken { end: token.end(), ends_operand: token.ends_operand() });
        Some(token)
    }

    /// The kind and length of a token that depends on the dialect. `touches_operand` says that an operand ends here,
    /// with no space after it.
    fn dialect_token(&self, rest: &str, touches_operand: bool) -> Option<(Kind, usize)> {
        let dialect = self.dialect;
        let word = || identifier_len(&rest[1..]);
        Some(match rest.as_bytes() {
            [b'o', b'f', ..] if PRINTED_RINGS.iter().any(|words| rest.starts_with(words)) => {
                (Kind::PrintedRing, first_line(rest).trim_end().len())
            }
            [b'\'', ..] if touches_operand => (Kind::Reshape, 1),
            [quote @ (b'\'' | b'"'), ..] if !dialect.is_plain() => {
                (Kind::String, string_len(rest, char::from(*quote))?)
            }
            [b'.', b'<', ..] => (
                Kind::Generators,
                3 + rest[2..].find(['>', '<', '\n']).filter(|&len| rest[2 + len..].starts_with('>'))?,
            ),
            [b'/', b'.', after @ ..]
                if dialect.calls_with_brackets && !after.first().is_some_and(u8::is_ascii_digit) =>
            {
                (Kind::Replace, 2)
            }
            [b':', b'-', ..] if dialect.colon_terminates && touches_operand && identifier_len(&rest[2..]) > 2 => {
                (Kind::Dot, 2)
            }
            [b'$', ..] if dialect.dollar_terminates => (Kind::Semicolon, 1),
            [b'#', ..] => (Kind::Comparison, 1),
            [b'%', ..] if dialect.percent == Percent::Name && word() > 0 => (Kind::Name, 1 + word()),
            [b'%', b'%', ..] if dialect.percent == Percent::Name => (Kind::Name, 2 + identifier_len(&rest[2..])),
            [b'%', ..] if !dialect.is_plain() => (Kind::Ditto, 1),
            [b'@', ..] if dialect.calls_with_brackets => return None,
            [b'@' | b'$', ..] if !dialect.is_plain() && word() > 0 => (Kind::Name, 1 + word()),
            _ => return None,
        })
    }
}

/// The length of a string with its quotation marks. Only Python's triple quotes may enclose several lines.
fn string_len(rest: &str, quote: char) -> Option<usize> {
    let triple = String::from(quote).repeat(3);
    let found = match rest.strip_prefix(&triple) {
        Some(inside) => inside.find(&triple).map(|len| len + 6),
        None => rest[1..]
            .find(|c| c == quote || is_line_break(c))
            .filter(|len| rest[1 + len..].starts_with(quote))
            .map(|len| len + 2),
    };
    interrupt::poll(found.unwrap_or(rest.len()));
    found
}

/// The kind and length of the token at the start of `rest`, whose first character is `c`.
fn common_token(c: char, rest: &str) -> (Kind, usize) {
    if c.is_ascii_digit() || c == '.' && digits_len(&rest[1..]) > 0 {
        return (Kind::Number, number_len(rest));
    } else if let len @ 1.. = identifier_len(rest) {
        return (Kind::Name, len);
    } else if rest.as_bytes().get(1).is_some_and(u8::is_ascii_punctuation)
        && let Some((text, kind)) = LONG_OPERATORS.iter().find(|(text, _)| rest.starts_with(text))
    {
        return (*kind, text.len());
    }
    let kind = match c {
        '+' | '＋' => Kind::Plus,
        '-' | '−' | '–' | '—' | '‐' | '‑' | '－' => Kind::Minus,
        '*' | '×' | '·' | '⋅' | '∗' | '∙' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Divide,
        '^' | 'ˆ' => Kind::Power,
        '√' => Kind::Radical,
        '=' | '＝' => Kind::Equals,
        '~' | '≡' | '⩵' | '\u{f431}' => Kind::Equation,
        '<' | '>' | '≤' | '≥' | '≠' => Kind::Comparison,
        '&' | '∧' => Kind::And,
        '|' | '∨' => Kind::Or,
        '→' => Kind::Arrow,
        ',' | '，' => Kind::Comma,
        ';' => Kind::Semicolon,
        ':' => Kind::Colon,
        '.' => Kind::Dot,
        '(' | '[' | '{' => Kind::Open,
        ')' | ']' | '}' => Kind::Close,
        '\\' => return escaped_name_len(rest).map_or((Kind::Unknown, 1), |len| (Kind::Name, len)),
        _ if SUPERSCRIPTS.contains(&c) => return (Kind::Superscript, run_len(rest, |c| SUPERSCRIPTS.contains(&c))),
        _ => Kind::Unknown,
    };
    (kind, c.len_utf8())
}

/// Mathematica writes `α1` as `\[Alpha]1`.
fn escaped_name_len(rest: &str) -> Option<usize> {
    let letter = pattern::match_len("\\[<name>]", rest)?;
    Some(letter + run_len(&rest[letter..], |c| c.is_ascii_alphanumeric()))
}

/// The digits that a superscript token stands for.
pub fn superscript_digits(text: &str) -> String {
    text.chars().filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c)).map(|d| char::from(b'0' + d as u8)).collect()
}

/// The error message for a token of [`Kind::Unknown`].
pub fn unexpected(token: &Token) -> String {
    let c = token.text.chars().next().unwrap_or_default();
    let advice = match c {
        char::REPLACEMENT_CHARACTER => return "the text is not UTF-8; save the file as UTF-8".to_owned(),
        '"' | '\'' | '“' | '”' | '‘' | '’' | '`' => "leave out the quotation marks",
        '\\' => "write plain text, not LaTeX or an escape",
        '!' => "write a factorial as its value, and leave out calls that change a list",
        '±' => "solve for each sign by itself",
        '@' => "write the polynomial itself, not a function",
        _ => "a polynomial has only numbers, names, parentheses and + - * / ^",
    };
    format!("unexpected character `{}` (U+{:04X}): {advice}", c.escape_debug(), u32::from(c))
}
