//! Groups tokens into statements, and passes over what a host printed between them.

use super::dialect::{Assignment, Dialect, Vocabulary, Word, pattern};
use super::lexer::{Gap, Lexer};
use super::source::{Source, first_line, is_line_break};
use super::token::{Kind, Token};
use crate::mpoly::names::identifier_len;
use crate::runtime::limits::NESTING;
use crate::runtime::{Job, Result, interrupt, memory};

/// The limits are checked once in this many tokens.
const CHECKED_TOKENS: usize = 1 << 14;
/// Bytes for each token, with the node of the expression tree that it may become.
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
pub enum Printed {
    Nothing,
    /// The value that was assigned, in hosts that echo it.
    Echo,
    Result,
}

pub struct Statements<'a> {
    source: Source<'a>,
    lexer: Lexer<'a>,
    dialect: &'static Dialect,
    job: &'a Job,
    /// Whether the text is the transcript of a session, and whether the current line has a prompt.
    has_seen_prompt: bool,
    is_prompted: bool,
    pub has_skipped_output: bool,
}

/// What the statement that is being collected holds so far.
#[derive(Default)]
struct Progress {
    depth: usize,
    /// Whether there is an `=` or its like since the last comma.
    has_relation: bool,
    is_assignment: bool,
    /// Whether a name of several letters stands before a bracket.
    has_call: bool,
    /// Whether it is a declaration or a setting, which no later line continues.
    ends_with_line: bool,
    ends_at_comma: bool,
}

impl<'a> Statements<'a> {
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
        let mut progress = Progress::default();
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
            } else if gap.has_line_break
                && progress.depth == 0
                && self.ends_before_line(&mut statement, &progress, gap)?
            {
                self.lexer = before;
                break;
            }
            let Some(token) = self.lexer.token() else { break };
            if progress.depth == 0 && self.terminates(&token, &progress) {
                if statement.tokens.is_empty() {
                    continue;
                }
                statement.terminator = Some(token.text);
                break;
            }
            self.record(&token, &statement.tokens, &mut progress, &keyword)?;
            memory::grow(&mut statement.tokens, 1);
            statement.tokens.push(token);
        }
        Ok(Some(statement).filter(|statement| !statement.tokens.is_empty()))
    }

    fn record(
        &self,
        token: &Token,
        earlier: &[Token],
        progress: &mut Progress,
        keyword: impl Fn(&str) -> Option<Word>,
    ) -> Result<()> {
        progress.has_call |= token.kind == Kind::Open
            && earlier.last().is_some_and(|name| name.kind == Kind::Name && name.text.len() > 2);
        progress.is_assignment |= token.kind == Kind::Equals
            && matches!(earlier.len(), 1 | 2 | 4)
            && self.dialect.assignment == Assignment::Equals;
        match token.kind {
            Kind::Open if progress.depth == NESTING => {
                return Err(self
                    .source
                    .error(token.at, format!("parentheses are nested deeper than the limit of {NESTING}")));
            }
            Kind::Open => progress.depth += 1,
            Kind::Close => progress.depth = progress.depth.saturating_sub(1),
            Kind::Comma | Kind::And if progress.depth == 0 => progress.has_relation = false,
            Kind::Equals | Kind::Equation | Kind::Comparison if progress.depth == 0 => progress.has_relation = true,
            Kind::Generators | Kind::PrintedRing => progress.ends_with_line = true,
            _ => {}
        }
        if earlier.is_empty() && token.kind == Kind::Name && !self.lexer.rest().trim_start().starts_with(['=', ':']) {
            let word = keyword(token.text);
            progress.ends_with_line = matches!(word, Some(Word::Skip | Word::Reset | Word::Declare));
            progress.ends_at_comma =
                self.dialect.spaces_separate_entries && matches!(word, Some(Word::Skip | Word::Reset));
            progress.ends_at_comma &= !matches!(token.text, "using" | "import");
        } else if earlier.len() % CHECKED_TOKENS == 1 {
            self.job.check()?;
            self.job.reserve(TOKEN_BYTES * earlier.len() as f64)?;
        }
        Ok(())
    }

    fn terminates(&self, token: &Token, progress: &Progress) -> bool {
        match token.kind {
            Kind::Semicolon => true,
            Kind::Comma => progress.ends_at_comma,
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
    fn ends_before_line(&self, statement: &mut Statement, progress: &Progress, gap: Gap) -> Result<bool> {
        let Some(last) = statement.tokens.last() else { return Ok(false) };
        if gap.has_output_label || progress.ends_with_line && last.kind != Kind::Comma {
            return Ok(true);
        } else if !last.ends_operand() {
            return Ok(false);
        }
        let Some(next) = self.lexer.clone().token() else { return Ok(true) };
        let ends_with_line = self.dialect.terminators.is_empty();
        // The host ran a statement when its line was entered, and its output may start with a minus sign.
        let prints = if progress.is_assignment {
            self.dialect.echoes_assignments
        } else {
            progress.has_call || statement.tokens.len() == 1
        };
        let may_be_output = self.is_prompted && next.kind == Kind::Minus && prints;
        if ends_with_line && (gap.has_prompt || may_be_output) {
            return Ok(true);
        }
        Ok(match next.kind {
            Kind::Plus | Kind::Minus
                if ends_with_line && progress.has_relation && starts_equation(self.lexer.rest()) =>
            {
                if statement.has_signed_continuation || progress.is_assignment {
                    return Err(self
                        .source
                        .error(next.at, "it is unclear where this equation starts: put a comma before it"));
                }
                true
            }
            Kind::Plus | Kind::Minus => {
                statement.has_signed_continuation |= progress.has_relation || !starts_equation(self.lexer.rest());
                false
            }
            Kind::Name => !matches!(next.text, "and" | "mod"),
            Kind::Number | Kind::Text | Kind::Open | Kind::Ditto | Kind::Radical | Kind::Unknown => true,
            _ => false,
        })
    }

    /// In a transcript, passes over the lines that the host printed after this statement.
    pub fn skip_output(&mut self, statement: &Statement, printed: Printed, vocabulary: &Vocabulary) {
        let is_silenced = statement.terminator.is_some_and(|mark| self.dialect.silencers.contains(&mark));
        let is_echoed = printed == Printed::Echo && self.dialect.echoes_assignments;
        if !self.is_prompted || is_silenced || !(is_echoed || printed == Printed::Result) {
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

    /// Passes over this line, and those after it up to the next input.
    fn skip_printed_lines(&mut self, vocabulary: &Vocabulary) {
        self.has_skipped_output = true;
        // The report of an error quotes the host's own code.
        let is_report =
            ["Traceback", "-----", "ERROR", "Error"].iter().any(|start| self.lexer.rest().starts_with(start));
        // Where statements have terminators, one look at the lines up to the next prompt decides for them all.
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
            let is_prompt = |line: &str| dialect.prompts.iter().any(|own| pattern::match_len(own, line).is_some());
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

/// Whether the line has an `=` or its like before its first comma.
fn starts_equation(rest: &str) -> bool {
    let end = rest.find(|c| is_line_break(c) || ",;&#=~<>≤≥≠".contains(c));
    interrupt::poll(end.unwrap_or(rest.len()));
    end.is_some_and(|end| rest[end..].starts_with(['=', '~', '<', '>', '≤', '≥', '≠']))
}
