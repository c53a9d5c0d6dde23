//! The main loop over the statements of a text: it passes each to the keywords, the assignments or the parser.

use super::products::{Products, split_products};
use super::state::{Candidate, StatementState, Worksheet};
use super::value::{ListKind, Value};
use crate::runtime::Result;
use crate::text::dialect::Word;
use crate::text::lexer::Lexer;
use crate::text::statements::{HostOutput, Statement, StatementSplitter};
use crate::text::token::{Kind, Token, outermost};
use crate::text::tree::Node;

/// A line of at least this length may have been wrapped by a program, in the middle of a polynomial.
const WRAPPED_LINE_LEN: usize = 72;

/// What decides whether a bare expression is complete, or may be continued by the next line.
struct BareLine {
    at: usize,
    /// Whether only the end of its line separates it from the next statement.
    ends_with_line: bool,
    is_equation: bool,
    /// Whether it is a sum that cannot be a piece of a longer polynomial.
    is_complete_sum: bool,
}

impl<'a> Worksheet<'a> {
    /// Reads the statements from a byte offset on.
    pub fn run(&mut self, start: usize, products: &Products) -> Result<()> {
        let mut statements =
            StatementSplitter::new(self.source, Lexer::new(self.source.0, start, self.dialect), self.dialect, self.job);
        let mut previous: Option<BareLine> = None;
        while let Some(mut statement) = statements.next(self.vocabulary, |name| self.word(name))? {
            statement.tokens = split_products(statement.tokens, products);
            self.check_numbering(&statement.tokens)?;
            self.note_order_words(&statement.tokens);
            let (mut printed, candidates) = (HostOutput::Nothing, self.candidates.len());
            for tokens in self.split_at_assignments(&statement.tokens) {
                printed = self.statement(tokens)?;
            }
            let line = self
                .candidates
                .get(candidates)
                .filter(|candidate| candidate.name.is_none())
                .map(|candidate| self.line(&statement, candidate));
            if let Some((before, line)) =
                previous.as_ref().zip(line.as_ref()).filter(|(before, _)| before.ends_with_line)
            {
                self.check_lines(before, line)?;
            }
            previous = line;
            statements.skip_output(&statement, printed, self.vocabulary);
        }
        self.seen.is_rewritten |= statements.has_skipped_output;
        Ok(())
    }

    fn line(&self, statement: &Statement, candidate: &Candidate) -> BareLine {
        let (first, last) = (&statement.tokens[0], &statement.tokens[statement.tokens.len() - 1]);
        let is_sum =
            matches!(candidate.value, Value::Scalar(scalar) if matches!(self.tree[scalar.node].node, Node::Sum(..)));
        let is_short = last.end() - first.at < WRAPPED_LINE_LEN && !statement.has_signed_continuation;
        let is_relation = |leaf: &&Value| matches!(leaf, Value::Relation(_));
        BareLine {
            at: first.at,
            ends_with_line: statement.terminator.is_none() && last.kind != Kind::Comma,
            is_equation: candidate.value.leaves().iter().all(is_relation)
                || candidate.value.collection().is_some_and(|list| list.kind != ListKind::Sequence),
            is_complete_sum: is_sum && is_short && !self.seen.has_header,
        }
    }

    /// Accepts two lines without a comma between them only if the second cannot be a continuation of the first.
    fn check_lines(&mut self, first: &BareLine, second: &BareLine) -> Result<()> {
        if ![first, second].iter().all(|line| line.is_equation || line.is_complete_sum) {
            return Err(self.error(
                second.at,
                "this line may continue the one before it: put an operator or a comma between them",
            ));
        }
        self.seen.has_lines_without_separator = true;
        Ok(())
    }

    /// Refuses the number of an equation, as in `(2) x = y`, `2. x = y` or `x = y  (2)`, which would be read as a
    /// factor.
    fn check_numbering(&self, tokens: &[Token]) -> Result<()> {
        let is_label = |open: &Token, number: &Token, close: &Token| {
            open.text == "(" && number.kind == Kind::Number && close.text == ")"
        };
        let starts_operand = |token: &Token| {
            token.is_spaced && matches!(token.kind, Kind::Name | Kind::Number | Kind::Open | Kind::Minus)
        };
        let has_relation = || tokens.iter().any(|token| token.kind == Kind::Equals);
        let label = match tokens {
            _ if !self.dialect.is_plain() || self.seen.has_header => None,
            [open, number, close, next, ..]
                if is_label(open, number, close) && starts_operand(next) && has_relation() =>
            {
                Some(open)
            }
            [number, next, ..]
                if number.kind == Kind::Number
                    && number.text.ends_with('.')
                    && starts_operand(next)
                    && has_relation() =>
            {
                Some(number)
            }
            [.., last, open, number, close]
                if is_label(open, number, close) && open.is_spaced && last.ends_operand() =>
            {
                Some(open)
            }
            _ => None,
        };
        label.map_or(Ok(()), |label| {
            Err(self
                .error(label.at, "this looks like the number of an equation: leave it out, or write `*` for a product"))
        })
    }

    /// Splits `a = 1, b = 2`, in the dialects where that is two statements.
    fn split_at_assignments<'t>(&self, tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        let splits = self.dialect.commas_separate_assignments || self.seen.has_header;
        let is_assignment = |tokens: &[Token]| match tokens {
            [name, sign, ..] if self.assigns(sign) => name.kind == Kind::Name,
            [kind, _, sign, ..] if self.word(kind.text) == Some(Word::Type) => self.assigns(sign),
            // Singular's `i[1] =`.
            [name, open, _, _, sign, ..] => {
                name.kind == Kind::Name
                    && open.text == "["
                    && !self.indexed_stems.contains(name.text)
                    && matches!(sign.kind, Kind::Equals | Kind::Define)
            }
            _ => false,
        };
        for (index, token) in outermost(tokens).filter(|_| splits) {
            let follows_definition = is_assignment(&tokens[start..])
                || tokens.get(index + 2).is_some_and(|sign| sign.kind == Kind::Define)
                    && !tokens[start..index].iter().all(|token| matches!(token.kind, Kind::Name | Kind::Comma));
            if token.kind == Kind::Comma && follows_definition && is_assignment(&tokens[index + 1..]) {
                pieces.push(&tokens[std::mem::replace(&mut start, index + 1)..index]);
            }
        }
        pieces.push(&tokens[start..]);
        pieces
    }

    /// Runs one statement, and returns what the host would print after it.
    fn statement(&mut self, mut tokens: &[Token<'a>]) -> Result<HostOutput> {
        self.statement = StatementState::default();
        while let [rest @ .., Token { kind: Kind::Comma, .. }] = tokens {
            tokens = rest;
        }
        while let [first, next, ..] = tokens
            && next.is_spaced
            && next.kind == Kind::Name
            && self.word(first.text) == Some(Word::Prefix)
        {
            tokens = &tokens[1..];
        }
        if let [rest @ .., ring @ Token { kind: Kind::PrintedRing, .. }] = tokens {
            self.printed_ring(ring)?;
            (tokens, self.statement) = (rest, StatementState::default());
        }
        if tokens.is_empty() || self.keyword_statement(tokens)? {
            return Ok(HostOutput::Echo);
        }
        let declared_type = match tokens {
            [first, name, ..] if name.kind == Kind::Name && self.word(first.text) == Some(Word::Type) => {
                Some(first.text)
            }
            [first, name, sign, ..]
                if name.kind == Kind::Name
                    && sign.kind == Kind::Equals
                    && matches!(first.text, "ideal" | "poly" | "list")
                    && !self.is_taken(first.text) =>
            {
                Some(first.text)
            }
            _ => None,
        };
        let (value, printed) = match self.assignment(&tokens[usize::from(declared_type.is_some())..], declared_type)? {
            Some(value) => (value, HostOutput::Echo),
            // Singular's `ideal i;`.
            None if declared_type.is_some()
                && tokens.iter().all(|token| matches!(token.kind, Kind::Name | Kind::Comma)) =>
            {
                return Ok(HostOutput::Nothing);
            }
            None => self.expression_statement(tokens)?,
        };
        if !matches!(value, Value::Nothing) {
            self.seen.is_rewritten |= !self.statement.mentioned.is_empty();
            std::mem::take(&mut self.statement.mentioned)
                .into_iter()
                .for_each(|candidate| self.candidates[candidate].is_used = true);
            self.last_result = Some(value);
        }
        Ok(printed)
    }

    /// Runs a statement that assigns nothing. A polynomial, an equation or a list becomes a candidate for the problem.
    fn expression_statement(&mut self, tokens: &[Token<'a>]) -> Result<(Value<'a>, HostOutput)> {
        let (first, at) = (&tokens[0], tokens[0].at);
        let value = match (self.word(first.text), tokens) {
            (Some(word @ (Word::Call(_) | Word::Print)), [_, next, ..])
                if next.is_spaced
                    && matches!(next.kind, Kind::Name | Kind::Number | Kind::Minus | Kind::String)
                    && !self.dialect.calls_without_brackets =>
            {
                self.call_without_brackets(first, word, &tokens[1..])?
            }
            _ => self.evaluate(tokens, first)?,
        };
        let is_shown_name = tokens.len() == 1 && !self.statement.mentioned.is_empty();
        match &value {
            Value::Opaque(refusal) => return Err(self.source.raise(refusal)),
            Value::Scalar(_) | Value::Relation(_) if is_shown_name => self.statement.mentioned.clear(),
            Value::Scalar(_) | Value::Relation(_) | Value::List(_) if !self.poses_no_problem(&value) => {
                if let [_, sign, ..] = tokens
                    && sign.kind == Kind::Equals
                    && let Some(symbol) = self.symbols.find(first.text)
                {
                    self.seen.equated.push((symbol, at));
                }
                self.candidates.push(Candidate { value: value.clone(), at, name: None, is_used: false });
                let has_call =
                    tokens.iter().any(|token| token.kind == Kind::Dot) || !self.statement.mentioned.is_empty();
                return Ok((value, if has_call { HostOutput::Result } else { HostOutput::Nothing }));
            }
            _ => {}
        }
        self.seen.is_rewritten = true;
        Ok((value, HostOutput::Result))
    }

    /// Whether a bare value only declares, assumes or shows something.
    fn poses_no_problem(&self, value: &Value) -> bool {
        let leaves = value.leaves();
        let is_declaration =
            self.statement.declares && value.list_of(ListKind::Ideal).is_none() && self.lone_symbols(value).is_some();
        is_declaration
            || value.list_of(ListKind::Sequence).is_some() && leaves.is_empty()
            || leaves.iter().any(|leaf| matches!(leaf, Value::CallResult(_)))
    }

    /// A call without brackets: `solve x + y = 1, x - y = 0 for x, y`, or Python 2's `print f`.
    fn call_without_brackets(&mut self, name: &Token<'a>, word: Word, tokens: &[Token<'a>]) -> Result<Value<'a>> {
        let split = outermost(tokens).find(|(_, token)| token.text == "for").map(|(index, _)| index);
        let mut arguments = vec![self.evaluate(&tokens[..split.unwrap_or(tokens.len())], name)?];
        if let Some(index) = split {
            arguments.push(self.evaluate(&tokens[index + 1..], &tokens[index])?);
        }
        self.apply(name, Some(word), arguments)
    }
}
