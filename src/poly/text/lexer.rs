//! Splits text into tokens.

use super::declaration::declaration_len;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::limits::NESTING;
use crate::watch::spend;

/// The byte-order mark, and spaces and joiners of no width.
const INVISIBLE: [char; 6] = ['\u{feff}', '\u{200b}', '\u{200c}', '\u{200d}', '\u{2060}', '\u{2062}'];

/// The limits are checked once in this many tokens.
const CHECKED_TOKENS: usize = 1 << 14;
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
    /// Maple's `:=`.
    Assign,
    /// The words in which Singular or Sage gives a ring.
    Declaration,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// A part of the whole text.
    pub text: &'a str,
    pub starts_line: bool,
}

impl Token<'_> {
    /// The byte offset in `source`.
    pub fn offset(&self, source: &str) -> usize {
        self.text.as_ptr().addr() - source.as_ptr().addr()
    }

    /// A syntax error at this token of `source`.
    pub fn error(&self, source: &str, cause: impl Into<String>) -> Error {
        let before = source[..self.offset(source)].trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let lines = || before.rsplit(['\n', '\r']);
        let column = lines().next().map_or(0, |line| line.chars().count()) + 1;
        Error::Syntax { line: lines().count(), column, cause: cause.into() }
    }

    /// Gives bad input the position of this token.
    pub fn locate<T>(&self, source: &str, result: Result<T>) -> Result<T> {
        result.map_err(|error| if let Error::BadInput(cause) = error { self.error(source, cause) } else { error })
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
    // Raised letters and the circumflex count as alphabetic, but stand for powers.
    let is_letter = |c: char| c.is_alphabetic() && !matches!(c, '\u{2b0}'..='\u{2ff}' | 'ⁿ' | 'ⁱ' | 'º' | 'ª');
    if !text.starts_with(|c: char| is_letter(c) || c == '_') {
        return 0;
    }
    let len = run_len(text, |c| is_letter(c) || c.is_ascii_digit() || c == '_' || ('₀'..='₉').contains(&c));
    let index = text[len..].strip_prefix('[').map_or(0, digits_len);
    if index > 0 && text[len + 1 + index..].starts_with(']') { len + index + 2 } else { len }
}

/// Maple breaks a long number with a backslash at the end of a line.
fn whole_len(text: &str) -> usize {
    let mut len = digits_len(text);
    while let Some(next) = text[len..].strip_prefix('\\').map(str::trim_start).filter(|&next| digits_len(next) > 0)
        && text[len + 1..].starts_with(['\n', '\r'])
    {
        len = text.len() - next.len() + digits_len(next);
    }
    len
}

fn number_len(text: &str) -> usize {
    let whole = whole_len(text);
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
        '*' if rest.starts_with("*^") => return None,
        '=' if rest.starts_with("==") => return Some((Kind::Equals, 2)),
        ':' if rest.starts_with(":=") => return Some((Kind::Assign, 2)),
        '&' if rest.starts_with("&&") => return Some((Kind::Comma, 2)),
        '+' | '＋' => Kind::Plus,
        '-' | '−' | '–' | '—' | '‐' | '‑' | '－' => Kind::Minus,
        '*' | '×' | '·' | '⋅' | '∗' | '∙' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Divide,
        '^' | 'ˆ' => Kind::Power,
        '=' => Kind::Equals,
        ',' | '，' => Kind::Comma,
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

/// A quicker [`classify`] for the tokens of expanded polynomials, where the next byte leaves no doubt.
fn plain(rest: &[u8]) -> Option<(Kind, usize)> {
    let ends = |len: usize| matches!(rest.get(len), Some(b'*' | b'+' | b'-' | b'^')).then_some(len);
    match rest {
        [b'+', ..] => Some((Kind::Plus, 1)),
        [b'-', ..] => Some((Kind::Minus, 1)),
        [b'^', ..] => Some((Kind::Power, 1)),
        [b'*', next, ..] if !b"*^".contains(next) => Some((Kind::Times, 1)),
        [b'0'..=b'9', ..] => Some((Kind::Number, ends(rest.iter().take_while(|c| c.is_ascii_digit()).count())?)),
        [b'a'..=b'z', ..] => Some((Kind::Name, ends(rest.iter().take_while(|c| c.is_ascii_alphanumeric()).count())?)),
        _ => None,
    }
}

/// The length of the comment, prompt or invisible character at the start of `rest`, or 0.
fn skipped_len(rest: &str, starts_line: bool) -> usize {
    let line = || run_len(rest, |c| c != '\n' && c != '\r');
    let enclosed = |end: &str| {
        let found = rest[2..].find(end);
        spend(found.unwrap_or(rest.len()));
        found.map_or(0, |len| len + 4)
    };
    let numbered = |name: &str, end: &str| {
        let index = rest.strip_prefix(name)?;
        index[digits_len(index)..].starts_with(end).then(|| name.len() + digits_len(index) + end.len())
    };
    match rest.as_bytes() {
        [b'#', ..] => line(),
        // Within a line `//` may be a division, unless a word follows.
        [b'/', b'/', ..] if starts_line || starts_with_word(&rest[2..]) => line(),
        [b'(', b'*', ..] => enclosed("*)"),
        [b'/', b'*', ..] => enclosed("*/"),
        // Sage's `R.ideal(`.
        [b'A'..=b'Z', b'.', ..] if rest[2..].starts_with("ideal(") => 2,
        [b'I' | b'O' | b's' | b'.' | b'>', ..] if starts_line => {
            let prompt = ["sage:", "....:", ">>>", ">"].into_iter().find(|prompt| rest.starts_with(prompt));
            prompt.map(str::len).or_else(|| numbered("In[", "]:=")).or_else(|| numbered("Out[", "]=")).unwrap_or(0)
        }
        // The mark with which DOS ends a file.
        [0x1a] => 1,
        _ => rest.chars().next().filter(|c| INVISIBLE.contains(c)).map_or(0, char::len_utf8),
    }
}

fn starts_with_word(text: &str) -> bool {
    run_len(text.trim_start_matches(' '), char::is_alphabetic) > 2
}

/// Why `rest`, whose first character is `c`, starts with no token.
fn unexpected(c: char, rest: &str) -> String {
    if rest.starts_with("*^") {
        return "`*^` is Mathematica's power of ten: write `2e3` for `2*^3`".to_owned();
    } else if c == char::REPLACEMENT_CHARACTER {
        return "the text is not UTF-8; save the file as UTF-8".to_owned();
    }
    let advice = match c {
        '<' | '>' | '≤' | '≥' | '≠' | '!' => ": only equations are solved",
        '"' | '\'' | '“' | '”' | '‘' | '’' => ": leave out the quotation marks",
        '\\' if rest.starts_with("\\[") => ": write `α` or `alpha` for Mathematica's `\\[Alpha]`",
        '\\' => ": write plain text, not LaTeX or an escape",
        '√' => ": give the root a name and an equation",
        _ => "",
    };
    format!("unexpected character `{}` (U+{:04X}){advice}", c.escape_debug(), u32::from(c))
}

/// All tokens, ending with [`Kind::End`].
pub fn tokenize<'a>(source: &'a str, job: &Job) -> Result<Vec<Token<'a>>> {
    let (mut tokens, mut at, mut starts_line, mut end, mut depth) = (Vec::<Token>::new(), 0, true, 0, 0usize);
    while let Some(c) = source[at..].chars().next() {
        let rest = &source[at..];
        if let Some((kind, len)) = plain(rest.as_bytes()).filter(|_| !starts_line && tokens.len() % CHECKED_TOKENS != 0)
        {
            tokens.push(Token { kind, text: &rest[..len], starts_line });
            (at, end) = (at + len, at + len);
        } else if c.is_whitespace() {
            starts_line |= matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}');
            at += c.len_utf8();
        } else if let len @ 1.. = skipped_len(rest, starts_line) {
            at += len;
        } else {
            let here = Token { kind: Kind::End, text: &rest[..0], starts_line };
            let starts_statement = starts_line || tokens.last().is_some_and(|last| last.kind == Kind::Stop);
            let declaration = declaration_len(rest, starts_statement).map(|len| (Kind::Declaration, len));
            let (kind, len) =
                declaration.or_else(|| classify(c, rest)).ok_or_else(|| here.error(source, unexpected(c, rest)))?;
            depth = (depth + usize::from(kind == Kind::Open)).saturating_sub(usize::from(kind == Kind::Close));
            if depth > NESTING {
                return Err(here.error(source, format!("parentheses are nested deeper than the limit of {NESTING}")));
            } else if tokens.len() % CHECKED_TOKENS == 0 {
                job.check()?;
                job.reserve(3.0 * (tokens.len() * size_of::<Token>()) as f64)?;
            }
            spend(20 + len);
            tokens.push(Token { kind, text: &rest[..len], ..here });
            (at, end, starts_line) = (at + len, at + len, false);
        }
    }
    tokens.push(Token { kind: Kind::End, text: &source[end..end], starts_line: true });
    Ok(tokens)
}
