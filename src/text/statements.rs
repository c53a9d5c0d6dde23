//! Groups tokens into statements. In the transcript of a session, it skips the host's output between them.

use super::dialect::{Assignment, Dialect, Vocabulary, Word, pattern};
use super::lexer::{Gap, Lexer};
use super::source::{Source, first_line, is_line_break};
use super::token::{Kind, Token};
use crate::mpoly::names::identifier_len;
use crate::runtime::limits::NESTING;
use crate::runtime::{Job, Result, interrupt, memory};

/// The limits are checked once in this many tokens.
const TOKENS_PER_CHECK: usize = 1 << 14;
/// The memory estimate for one token, including the node of the expression tree that it may become.
const TOKEN_BYTES: f64 = 120.0;

pub struct Statement<'a> {
    /// Never empty, and without the terminator.
    pub tokens: Vec<Token<'a>>,
    pub terminator: Option<&'a str>,
    /// Whether a line that starts with a sign was taken to continue the one before it.
    pub has_signed_continuation: bool,
}

/// What a host prints after a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HostOutput {
    Nothing,
    /// The value that was assigned, in hosts that echo it.
    Echo,
    Result,
}

pub struct StatementSplitter<'a> {
    source: Source<'a>,
    lexer: Lexer<'a>,
    dialect: &'static Dialect,
    job: &'a Job,
    /// Whether a prompt has occurred, which makes the text the transcript of a session.
    has_seen_prompt: bool,
    /// Whether the current line starts with a prompt.
    is_prompted: bool,
    pub has_skipped_output: bool,
}

/// What the tokens so far show about the current statement, as far as it decides where the statement ends.
#[derive(Default)]
struct StatementScan {
    /// The number of open brackets.
    depth: usize,
    /// Whether a relation sign, such as `=` or `<`, has occurred since the last comma.
    has_relation: bool,
    is_assignment: bool,
    /// Whether a name of several letters stands before a bracket.
    has_call: bool,
    /// Whether it is a declaration or a setting, which no later line continues.
    ends_with_line: bool,
    /// Whether it is a command such as MATLAB's `clc`, which a comma ends.
    ends_at_comma: bool,
}

impl<'a> StatementSplitter<'a> {
    pub fn new(source: Source<'a>, lexer: Lexer<'a>, dialect: &'static Dialect, job: &'a Job) -> Self {
        Self { source, lexer, dialect, job, has_seen_prompt: false, is_prompted: false, has_skipped_output: false }
    }

    /// The next statement. `keyword` gives the meaning of a first word that the text has not made a variable.
    pub fn next(
        &mut self,
        vocabulary: &Vocabulary,
        keyword: impl Fn(&str) -> Option<Word>,
    ) -> Result<Option<Statement<'a>>> {
        let mut statement = Statement { tokens: Vec::new(), terminator: None, has_signed_continuation: false };
        let mut scan = StatementScan::default();
        loop {
            let before = self.lexer.clone();
            let gap = self.lexer.skip_gap();
            if statement.tokens.is_empty() {
                if gap.has_output_label {
                    // Without a prompt before it, the output is what was pasted to be read.
                    if self.has_seen_prompt {
                        self.skip_printed_lines(vocabulary);
                    }
                    continue;
                }
                self.is_prompted = gap.has_prompt || self.is_prompted && !gap.has_line_break;
                self.has_seen_prompt |= gap.has_prompt;
            } else if gap.has_line_break && scan.depth == 0 && self.ends_before_line(&mut statement, &scan, gap)? {
                self.lexer = before;
                break;
            }
            let Some(token) = self.lexer.token() else { break };
            if scan.depth == 0 && self.terminates(&token, &scan) {
                if statement.tokens.is_empty() {
                    continue;
                }
                statement.terminator = Some(token.text);
                break;
            }
            self.record(&token, &statement.tokens, &mut scan, &keyword)?;
            memory::grow(&mut statement.tokens, 1);
            statement.tokens.push(token);
        }
        Ok(Some(statement).filter(|statement| !statement.tokens.is_empty()))
    }

    /// Updates `scan` with a token that follows `earlier` in its statement, and checks the limits.
    fn record(
        &self,
        token: &Token,
        earlier: &[Token],
        scan: &mut StatementScan,
        keyword: impl Fn(&str) -> Option<Word>,
    ) -> Result<()> {
        scan.has_call |= token.kind == Kind::Open
            && earlier.last().is_some_and(|name| name.kind == Kind::Name && name.text.len() > 2);
        scan.is_assignment |= token.kind == Kind::Equals
            && matches!(earlier.len(), 1 | 2 | 4)
            && self.dialect.assignment == Assignment::Equals;
        match token.kind {
            Kind::Open if scan.depth == NESTING => {
                return Err(self
                    .source
                    .error(token.at, format!("parentheses are nested deeper than the limit of {NESTING}")));
            }
            Kind::Open => scan.depth += 1,
            Kind::Close => scan.depth = scan.depth.saturating_sub(1),
            Kind::Comma | Kind::And if scan.depth == 0 => scan.has_relation = false,
            Kind::Equals | Kind::Equation | Kind::Comparison if scan.depth == 0 => scan.has_relation = true,
            Kind::Generators | Kind::PrintedRing => scan.ends_with_line = true,
            _ => {}
        }
        if earlier.is_empty() && token.kind == Kind::Name && !self.lexer.rest().trim_start().starts_with(['=', ':']) {
            let word = keyword(token.text);
            scan.ends_with_line = matches!(word, Some(Word::Skip | Word::Reset | Word::Declare));
            scan.ends_at_comma = self.dialect.spaces_separate_entries && matches!(word, Some(Word::Skip | Word::Reset));
            scan.ends_at_comma &= !matches!(token.text, "using" | "import");
        } else if earlier.len() % TOKENS_PER_CHECK == 1 {
            self.job.check()?;
            self.job.reserve(TOKEN_BYTES * earlier.len() as f64)?;
        }
        Ok(())
    }

    /// Whether this token, outside all brackets, ends the statement.
    fn terminates(&self, token: &Token, scan: &StatementScan) -> bool {
        match token.kind {
            Kind::Semicolon => true,
            Kind::Comma => scan.ends_at_comma,
            Kind::Colon if self.dialect.colon_terminates => true,
            // Elsewhere, a colon within a line is more likely a ratio.
            Kind::Colon if self.dialect.assignment != Assignment::Colon => {
                let mut after = self.lexer.clone();
                after.skip_gap().has_line_break || matches!(after.rest(), "" | ",")
            }
            _ => false,
        }
    }

    /// Whether the statement ends at a line break outside all brackets.
    fn ends_before_line(&self, statement: &mut Statement, scan: &StatementScan, gap: Gap) -> Result<bool> {
        let Some(last) = statement.tokens.last() else { return Ok(false) };
        if gap.has_output_label || scan.ends_with_line && last.kind != Kind::Comma {
            return Ok(true);
        } else if !last.ends_operand() {
            return Ok(false);
        }
        let Some(next) = self.lexer.clone().token() else { return Ok(true) };
        let ends_with_line = self.dialect.terminators.is_empty();
        // The host ran a statement when its line was entered, and its output may start with a minus sign.
        let prints = if scan.is_assignment {
            self.dialect.echoes_assignments
        } else {
            scan.has_call || statement.tokens.len() == 1
        };
        let may_be_output = self.is_prompted && next.kind == Kind::Minus && prints;
        if ends_with_line && (gap.has_prompt || may_be_output) {
            return Ok(true);
        }
        Ok(match next.kind {
            Kind::Plus | Kind::Minus if ends_with_line && scan.has_relation && starts_equation(self.lexer.rest()) => {
                if statement.has_signed_continuation || scan.is_assignment {
                    return Err(self
                        .source
                        .error(next.at, "it is unclear where this equation starts: put a comma before it"));
                }
                true
            }
            Kind::Plus | Kind::Minus => {
                statement.has_signed_continuation |= scan.has_relation || !starts_equation(self.lexer.rest());
                false
            }
            Kind::Name => !matches!(next.text, "and" | "mod"),
            Kind::Number | Kind::String | Kind::Open | Kind::Ditto | Kind::Radical | Kind::Unknown => true,
            _ => false,
        })
    }

    /// In a transcript, skips the lines that the host printed after this statement.
    pub fn skip_output(&mut self, statement: &Statement, printed: HostOutput, vocabulary: &Vocabulary) {
        let is_silenced = statement.terminator.is_some_and(|mark| self.dialect.silent_terminators.contains(&mark));
        let is_echoed = printed == HostOutput::Echo && self.dialect.echoes_assignments;
        if !self.is_prompted || is_silenced || !(is_echoed || printed == HostOutput::Result) {
            return;
        }
        let mut ahead = self.lexer.clone();
        let gap = ahead.skip_gap();
        let is_indented = !self.source.0[..ahead.at].ends_with(is_line_break);
        // Maple centres what it echoes, so a line at the margin is the next input.
        let may_be_input = is_echoed && !self.dialect.terminators.is_empty() && !is_indented;
        let is_output = gap.has_line_break && !gap.has_prompt && !ahead.rest().is_empty();
        if is_output && !may_be_input && !self.starts_input(ahead.rest(), vocabulary) {
            self.lexer = ahead;
            self.skip_printed_lines(vocabulary);
        }
    }

    /// Skips this line, and those after it up to the next input.
    fn skip_printed_lines(&mut self, vocabulary: &Vocabulary) {
        self.has_skipped_output = true;
        // An error report quotes the host's own code, which must not be taken for input.
        let is_report =
            ["Traceback", "-----", "ERROR", "Error"].iter().any(|start| self.lexer.rest().starts_with(start));
        // In a host with terminators, the lines up to the next prompt are all output if none of them ends in one.
        let is_all_output =
            is_report || !self.dialect.terminators.is_empty() && !self.starts_input(self.lexer.rest(), vocabulary);
        loop {
            self.lexer.skip_line();
            let mut ahead = self.lexer.clone();
            let gap = ahead.skip_gap();
            let is_input = !is_all_output && !gap.has_output_label && self.starts_input(ahead.rest(), vocabulary);
            if gap.has_prompt || ahead.rest().is_empty() || is_input {
                return;
            }
            self.lexer = ahead;
        }
    }

    /// Whether a line without a prompt is a statement rather than output.
    fn starts_input(&self, rest: &str, vocabulary: &Vocabulary) -> bool {
        let dialect = self.dialect;
        if !dialect.terminators.is_empty() {
            let is_prompt =
                |line: &str| dialect.prompts.iter().any(|prompt| pattern::match_len(prompt, line).is_some());
            let mut block = rest
                .lines()
                .map(str::trim)
                .inspect(|line| interrupt::poll(50 + line.len()))
                .take_while(|line| !is_prompt(line));
            return block.any(|line| dialect.terminators.iter().any(|mark| line.ends_with(mark)));
        }
        let line = first_line(rest);
        let assigned = line.split_once('=').filter(|(target, value)| {
            let is_in_target = |c: char| c.is_alphanumeric() || " _,()[].<>".contains(c);
            target.chars().all(is_in_target) && !value.trim().is_empty() && !value.starts_with(['=', '>'])
        });
        let first_word = vocabulary.meaning(&line[..identifier_len(line)]);
        assigned.is_some() || matches!(first_word, Some(Word::Call(_) | Word::Declare | Word::Print))
    }
}

/// Whether the line has a relation sign, such as `=` or `<`, before its first separator or comment.
fn starts_equation(rest: &str) -> bool {
    let end = rest.find(|c| is_line_break(c) || ",;&#=~<>≤≥≠".contains(c));
    interrupt::poll(end.unwrap_or(rest.len()));
    end.is_some_and(|end| rest[end..].starts_with(['=', '~', '<', '>', '≤', '≥', '≠']))
}
