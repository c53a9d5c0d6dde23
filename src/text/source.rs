//! The text that is being read, and errors that point into it.

use crate::runtime::{Error, Result};

/// A message quotes at most this many characters of the text.
const QUOTED_CHARACTERS: usize = 24;

/// The whole input. Throughout the reader, `at` is a byte offset into it.
#[derive(Clone, Copy)]
pub struct Source<'a>(pub &'a str);

/// A deferred error: it is raised only if the problem uses the value that caused it. Its line and column are computed
/// then.
#[derive(Clone, Debug)]
pub struct DeferredError {
    /// The byte offset in the text.
    pub at: usize,
    pub cause: String,
    /// Whether the text is valid but unsupported, rather than a syntax error.
    pub is_unsupported: bool,
}

impl DeferredError {
    pub fn syntax(at: usize, cause: impl Into<String>) -> Self {
        Self { at, cause: cause.into(), is_unsupported: false }
    }

    pub fn unsupported(at: usize, cause: impl Into<String>) -> Self {
        Self { at, cause: cause.into(), is_unsupported: true }
    }
}

impl Source<'_> {
    /// The line and the column of a byte offset, counting characters from 1.
    pub fn position(self, at: usize) -> (usize, usize) {
        let before = self.0[..at].trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let lines = || before.rsplit(['\n', '\r']);
        (lines().count(), lines().next().map_or(0, |line| line.chars().count()) + 1)
    }

    pub fn error(self, at: usize, cause: impl Into<String>) -> Error {
        let (line, column) = self.position(at);
        Error::Syntax { line, column, cause: cause.into() }
    }

    pub fn unsupported(self, at: usize, cause: impl Into<String>) -> Error {
        Error::Unsupported(self.error(at, cause).to_string())
    }

    /// The error that a refusal stands for.
    pub fn raise(self, refusal: &DeferredError) -> Error {
        let DeferredError { at, cause, is_unsupported } = refusal;
        if *is_unsupported { self.unsupported(*at, cause) } else { self.error(*at, cause) }
    }

    /// Turns [`Error::BadInput`] into a syntax error at the byte offset `at`.
    pub fn locate<T>(self, at: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| if let Error::BadInput(cause) = error { self.error(at, cause) } else { error })
    }
}

/// A piece of the text as a message shows it.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// The length in bytes of the longest prefix whose characters all satisfy `belongs`.
pub fn run_len(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

pub fn digits_len(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}')
}

/// The text up to its first line break.
pub fn first_line(text: &str) -> &str {
    &text[..run_len(text, |c| !is_line_break(c))]
}
