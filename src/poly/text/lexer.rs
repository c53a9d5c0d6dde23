//! Splits text into tokens.

use crate::error::{Error, Result};
use crate::job::Job;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Digits, perhaps with a decimal point and an exponent of ten.
    Number,
    Name,
    Superscript,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Equals,
    Comma,
    Open,
    Close,
    OpenList,
    CloseList,
    /// The `;` or `:` that ends a pasted statement.
    Stop,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The byte offset in the whole text.
    pub at: usize,
    pub starts_line: bool,
}

impl Token<'_> {
    /// A syntax error at this token of `source`.
    pub fn error(&self, source: &str, cause: impl Into<String>) -> Error {
        let before = source[..self.at].trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let lines = || before.rsplit(['\n', '\r']);
        let column = lines().next().map_or(0, |line| line.chars().count()) + 1;
        Error::Syntax { line: lines().count(), column, cause: cause.into() }
    }

    /// How an error message names the token.
    pub fn quoted(&self) -> String {
        match self.text.char_indices().nth(24) {
            _ if self.kind == Kind::End => "the end of the input".to_owned(),
            Some((cut, _)) => format!("`{}...`", &self.text[..cut]),
            None => format!("`{}`", self.text),
        }
    }
}

/// The digits that a superscript token stands for.
pub fn superscript_digits(text: &str) -> String {
    text.chars().filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c)).map(|d| char::from(b'0' + d as u8)).collect()
}

pub fn is_name(text: &str) -> bool {
    !text.is_empty() && name_len(text) == text.len()
}

fn run_len(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn digits_len(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn name_len(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    let len = run_len(text, |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_' || ('₀'..='₉').contains(&c));
    let index = text[len..].strip_prefix('[').map_or(0, digits_len);
    if index > 0 && text[len + 1 + index..].starts_with(']') { len + index + 2 } else { len }
}

fn number_len(text: &str) -> usize {
    let whole = digits_len(text);
    let len = text[whole..].strip_prefix('.').map_or(whole, |fraction| whole + 1 + digits_len(fraction));
    let Some(exponent) = text[len..].strip_prefix(['e', 'E']) else { return len };
    let sign = usize::from(exponent.starts_with(['+', '-']));
    match digits_len(&exponent[sign..]) {
        0 => len,
        digits => len + 1 + sign + digits,
    }
}

/// The kind and length of the token at the start of `rest`, whose first character is `c`.
fn classify(c: char, rest: &str) -> Option<(Kind, usize)> {
    let kind = match c {
        '0'..='9' => return Some((Kind::Number, number_len(rest))),
        '.' if digits_len(&rest[1..]) > 0 => return Some((Kind::Number, number_len(rest))),
        '*' if rest.starts_with("**") => return Some((Kind::Power, 2)),
        '=' if rest.starts_with("==") => return Some((Kind::Equals, 2)),
        '+' => Kind::Plus,
        '-' | '−' | '–' => Kind::Minus,
        '*' | '×' | '·' | '⋅' => Kind::Times,
        '/' => Kind::Divide,
        '^' => Kind::Power,
        '=' => Kind::Equals,
        ',' => Kind::Comma,
        '(' => Kind::Open,
        ')' => Kind::Close,
        '[' | '{' => Kind::OpenList,
        ']' | '}' => Kind::CloseList,
        ';' | ':' => Kind::Stop,
        _ if SUPERSCRIPTS.contains(&c) => {
            return Some((Kind::Superscript, run_len(rest, |c| SUPERSCRIPTS.contains(&c))));
        }
        _ => return Some((Kind::Name, name_len(rest))).filter(|&(_, len)| len > 0),
    };
    Some((kind, c.len_utf8()))
}

/// All tokens, ending with [`Kind::End`]. A comment runs from `#`, or from `//` at the start of a line.
pub fn tokenize<'a>(source: &'a str, job: &Job) -> Result<Vec<Token<'a>>> {
    let (mut tokens, mut at, mut starts_line, mut end) = (Vec::new(), 0, true, 0);
    while let Some(c) = source[at..].chars().next() {
        let rest = &source[at..];
        if c.is_whitespace() || c == '\u{feff}' {
            starts_line |= c == '\n' || c == '\r';
            at += c.len_utf8();
        } else if c == '#' || (starts_line && rest.starts_with("//")) {
            at += run_len(rest, |c| c != '\n' && c != '\r');
        } else {
            let here = Token { kind: Kind::End, text: "", at, starts_line };
            let unexpected = || here.error(source, format!("unexpected character `{}`", c.escape_debug()));
            let (kind, len) = classify(c, rest).ok_or_else(unexpected)?;
            if tokens.len() % (1 << 16) == 0 {
                job.check()?;
                job.reserve(4.0 * (tokens.len() * size_of::<Token>()) as f64)?;
            }
            tokens.push(Token { kind, text: &rest[..len], ..here });
            (at, end, starts_line) = (at + len, at + len, false);
        }
    }
    tokens.push(Token { kind: Kind::End, text: "", at: end, starts_line: true });
    Ok(tokens)
}
