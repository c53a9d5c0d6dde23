//! Finds the host that a text was written for. One pass over the text gives each host points for its prompts, markers,
//! hints and words, and the highest score wins. A text with no sign of being a script is plain text.

use std::collections::HashSet;

use super::table::{Dialect, PLAIN, SCRIPT};
use super::vocabulary::entries;
use super::words::{SHARED, Word, Words};
use super::{HOSTS, pattern};
use crate::mpoly::names::identifier_len;
use crate::runtime::interrupt;
use crate::text::source::{first_line, is_line_break, run_len};

const DECLARATION_POINTS: u32 = 5;
const PROMPT_POINTS: u32 = 4;
const MARKER_POINTS: u32 = 3;
const WORD_POINTS: u32 = 2;
const HINT_POINTS: u32 = 1;

/// A marker or a hint, with the points that its first occurrence earns.
struct ScoredPattern {
    pattern: &'static str,
    /// Its host's index in [`HOSTS`]. `None` if it only shows that the text is a script.
    host: Option<usize>,
    points: u32,
    starts_statement: bool,
}

#[derive(Default)]
struct Scores<'a> {
    points: [u32; HOSTS.len()],
    is_script: bool,
    has_scored_prompt: bool,
    /// The words that have been scored, each with whether a bracket followed it.
    words: HashSet<(&'a str, bool)>,
}

/// The dialect of a text, in which these names are known to be variables.
pub fn detect(text: &str, variables: &[String]) -> &'static Dialect {
    let (mut unmatched_patterns, mut scores) = (scored_patterns(), Scores::default());
    let mut starts_pattern = [false; 256];
    unmatched_patterns
        .iter()
        .filter(|scored| !scored.starts_statement)
        .for_each(|scored| starts_pattern[usize::from(scored.pattern.as_bytes()[0])] = true);
    let (mut rest, mut starts_line, mut starts_statement) = (text, true, true);
    while let Some(c) = rest.chars().next() {
        if c.is_whitespace() || c == '\u{feff}' {
            starts_line |= is_line_break(c);
            starts_statement |= starts_line;
            rest = &rest[c.len_utf8()..];
            continue;
        }
        let prompt_len = if starts_line { scores.score_prompt(rest) } else { 0 };
        // No pattern starts with `*` before a letter or digit. Skipping these saves most of the tests in a long
        // polynomial.
        let is_product = c == '*' && rest[1..].starts_with(char::is_alphanumeric);
        if prompt_len == 0 && !is_product && (starts_statement || starts_pattern[usize::from(rest.as_bytes()[0])]) {
            unmatched_patterns.retain(|scored| !scores.score_pattern(scored, rest, starts_statement));
        }
        let is_macro = c == '@' && starts_statement;
        let word_len = identifier_len(&rest[usize::from(is_macro)..]) + usize::from(is_macro);
        let len = match prompt_len.max(comment_len(rest, starts_line)) {
            0 if word_len > 0 => {
                let (word, after) = rest.split_at(word_len);
                if word_len > 1 && !variables.iter().any(|name| name == word) {
                    let is_method = text[..text.len() - rest.len()].ends_with('.');
                    scores.score_word(word, after, starts_statement, is_method);
                }
                starts_statement = false;
                word_len
            }
            0 => {
                starts_statement = matches!(c, ';' | '$');
                run_len(rest, |c| c.is_ascii_digit()).max(c.len_utf8())
            }
            len => len,
        };
        interrupt::poll(20 + len);
        (rest, starts_line) = (&rest[len..], false);
    }
    let best = (0..HOSTS.len()).rev().max_by_key(|&host| scores.points[host]).filter(|&host| scores.points[host] > 0);
    if scores.is_script { best.map_or(&SCRIPT, |host| HOSTS[host]) } else { &PLAIN }
}

fn scored_patterns() -> Vec<ScoredPattern> {
    let of_hosts = HOSTS.iter().enumerate().flat_map(|(host, dialect)| {
        [(Some(host), dialect.markers, MARKER_POINTS), (Some(host), dialect.hints, HINT_POINTS)]
    });
    let all = of_hosts.chain([(None, SCRIPT.markers, MARKER_POINTS)]).flat_map(|(host, patterns, points)| {
        patterns.iter().map(move |text| ScoredPattern {
            pattern: text.trim_start_matches('^'),
            host,
            points,
            starts_statement: text.starts_with('^'),
        })
    });
    all.collect()
}

/// The length of the comment that starts here, or 0. It knows only marks that start a comment in every dialect that has
/// them.
fn comment_len(rest: &str, starts_line: bool) -> usize {
    let enclosed = |end: &str| {
        let found = rest[2..].find(end);
        interrupt::poll(found.unwrap_or(rest.len()));
        found.map_or(0, |len| len + 4)
    };
    match rest.as_bytes() {
        [b'(', b'*', ..] => enclosed("*)"),
        [b'/', b'*', ..] => enclosed("*/"),
        [b'/', b'/', ..] if starts_line || identifier_len(rest[2..].trim_start()) > 2 => first_line(rest).len(),
        [b'#', ..] => first_line(rest).len(),
        [b'%', b' ', ..] | [b'-', b'-', b' ', ..] if identifier_len(rest[2..].trim_start()) > 1 => {
            first_line(rest).len()
        }
        _ => 0,
    }
}

impl<'a> Scores<'a> {
    /// Scores the prompt at the start of a line, and returns its length, or 0 if there is none.
    fn score_prompt(&mut self, rest: &str) -> usize {
        let len = |dialect: &Dialect| {
            dialect
                .prompts
                .iter()
                .chain(dialect.output_labels)
                .find_map(|prompt| pattern::match_len(prompt, rest))
                .unwrap_or(0)
        };
        let lens = HOSTS.map(len);
        let longest = lens.into_iter().max().unwrap_or(0);
        // Only the first prompt counts, so that the prompts of a long transcript do not outweigh the markers.
        if longest > 0 && !self.has_scored_prompt {
            self.has_scored_prompt = true;
            self.is_script = true;
            (0..HOSTS.len()).filter(|&host| lens[host] == longest).for_each(|host| self.points[host] += PROMPT_POINTS);
        }
        longest
    }

    /// Scores the pattern if it matches here, and returns whether it does.
    fn score_pattern(&mut self, scored: &ScoredPattern, rest: &str, starts_statement: bool) -> bool {
        let may_match = scored.pattern.starts_with('<') || scored.pattern.as_bytes()[0] == rest.as_bytes()[0];
        let is_found = may_match
            && (starts_statement || !scored.starts_statement)
            && pattern::match_len(scored.pattern, rest).is_some();
        if is_found {
            self.is_script |= scored.points == MARKER_POINTS;
            scored.host.into_iter().for_each(|host| self.points[host] += scored.points);
        }
        is_found
    }

    /// Scores a word, given the text after it. It counts only where it stands as its meaning requires: a function
    /// before a bracket, a keyword before a name.
    fn score_word(&mut self, word: &'a str, after: &str, starts_statement: bool, is_method: bool) {
        let next = after.trim_start_matches([' ', '\t']);
        let is_called = next.starts_with(['(', '[']);
        let has_operand = next.len() < after.len()
            && next.starts_with(|c: char| c.is_alphanumeric() || "\"'-".contains(c))
            && !next.starts_with("- ");
        let stands_alone = next.is_empty() || next.starts_with(|c| is_line_break(c) || ";:$".contains(c));
        if !(is_called || starts_statement && (has_operand || stands_alone)) || !self.words.insert((word, is_called)) {
            return;
        }
        let fits = |meaning: Word| match meaning {
            Word::Skip | Word::Reset => {
                starts_statement
                    && !next.starts_with('-')
                    && (is_called
                        || !first_line(next)
                            .split([';', ':', ','])
                            .next()
                            .is_some_and(|operand| operand.contains(['=', '^', '+'])))
            }
            Word::Declare | Word::RingStatement => starts_statement && has_operand && !next.starts_with('-'),
            Word::Type => {
                starts_statement
                    && has_operand
                    && ["<name>=", "<name>;", "<name>,"].iter().any(|form| pattern::match_len(form, next).is_some())
            }
            Word::NeedsInterpreter(_) => starts_statement && !stands_alone && !next.starts_with('-'),
            Word::Call(_) | Word::Ideal => is_called || has_operand && !next.starts_with('-'),
            // Plain text uses these functions too, or has variables with these names.
            Word::Prefix | Word::SquareRoot | Word::Root | Word::Transcendental | Word::Comparison => false,
            _ => is_called,
        };
        let find = |words: Words| entries(words).find(|&(name, meaning)| name == word && fits(meaning));
        interrupt::poll(20_000);
        // `ideal i =` is Singular's, though `ideal(` is not.
        if find(SHARED).is_some() && !(starts_statement && pattern::match_len("<name>=", next).is_some()) {
            self.is_script = true;
            return;
        }
        for (host, points) in HOSTS.iter().zip(&mut self.points) {
            if let Some((_, meaning)) = find(host.words).filter(|_| host.has_methods || !is_method) {
                *points += if matches!(meaning, Word::Declare | Word::RingStatement) {
                    DECLARATION_POINTS
                } else {
                    WORD_POINTS
                };
                self.is_script = true;
            }
        }
    }
}
