//! The small patterns in which the tables give the prompts, markers and hints of a host.
//!
//! A character matches itself, and a space matches a run of spaces. `<name>` is an identifier, `<number>` a run of
//! digits, `<end>` the end of the line, and `<expression>` anything up to the next `=`, `,`, `;`, `&` or `$` in the
//! line. The text may also have spaces between a word and the punctuation after it, and after a `(` or the last `=` of
//! an operator.

use crate::mpoly::names::identifier_len;
use crate::text::source::{digits_len, is_line_break, run_len};

/// The length of the prefix of the text that matches. A pattern that ends in a word matches only a whole word.
pub fn match_len(mut pattern: &str, text: &str) -> Option<usize> {
    let is_blank = |c: char| c == ' ' || c == '\t' || c == '\u{a0}';
    let (mut rest, mut follows_word) = (text, false);
    while let Some(c) = pattern.chars().next() {
        let class =
            ["<name>", "<number>", "<expression>", "<end>"].into_iter().find(|class| pattern.starts_with(class));
        if follows_word && c.is_ascii_punctuation() && class.is_none_or(|class| class == "<end>") {
            rest = rest.trim_start_matches(is_blank);
        }
        let len = match class {
            Some("<name>") => identifier_len(rest),
            Some("<number>") => digits_len(rest),
            Some("<expression>") => run_len(rest, |c| !is_line_break(c) && !"=,;&$".contains(c)),
            Some(_) => {
                rest = rest.trim_start_matches(is_blank);
                return (rest.is_empty() || rest.starts_with(is_line_break)).then_some(text.len() - rest.len());
            }
            None if c == ' ' => run_len(rest, is_blank),
            None => usize::from(rest.starts_with(c)) * c.len_utf8(),
        };
        if len == 0 {
            return None;
        }
        (pattern, rest) = (&pattern[class.map_or(c.len_utf8(), str::len)..], &rest[len..]);
        follows_word = class.is_some() || c.is_alphanumeric();
        if matches!(c, '=' | '(') && !pattern.is_empty() && !pattern.starts_with(['=', ' ', '%']) {
            rest = rest.trim_start_matches(is_blank);
        }
    }
    let is_cut = follows_word && rest.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    (!is_cut).then_some(text.len() - rest.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_match_whole_words_with_optional_spaces() {
        for (pattern, text, len) in [
            ("In [<number>]:", "In [12]: x", Some(8)),
            ("In [<number>]:", "In[12]:= x", None),
            ("<name>=[", "eqs  =  [x]", Some(9)),
            ("<name>=<expression>==", "e = x + y == 1", Some(12)),
            ("<name>=<expression>==", "x = 1, y == 2", None),
            ("%i", "%if", None),
            ("$<end>", "$ \nx", Some(2)),
        ] {
            assert_eq!(match_len(pattern, text), len, "{pattern} on {text}");
        }
    }
}
