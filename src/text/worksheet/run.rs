//! Goes through the statements of a text.

use super::products::{Products, split_products};
use super::state::{Current, Item, Worksheet};
use super::value::{ListKind, Value};
use crate::runtime::Result;
use crate::text::dialect::Word;
use crate::text::lexer::Lexer;
use crate::text::statements::{Printed, Statement, Statements};
use crate::text::token::{Kind, Token, outermost};
use crate::text::tree::Node;

/// A line this long may have been broken by a program, anywhere.
const WRAPPED_LINE_LEN: usize = 72;

/// A bare statement, as far as its place among the lines matters.
struct Line {
    at: usize,
    /// Whether only the end of its line separates it from the next statement.
    ends_with_line: bool,
    is_equation: bool,
    /// Whether it is a sum that cannot be a piece of a longer polynomial.
    is_whole: bool,
}

impl<'a> Worksheet<'a> {
    /// Reads the statements from a byte offset on.
    pub fn run(&mut self, start: usize, products: &Products) -> Result<()> {
        let mut statements =
            Statements::new(self.source, Lexer::new(self.source.0, start, self.dialect), self.dialect, self.job);
        let mut previous: Option<Line> = None;
        while let Some(mut statement) = statements.next(self.vocabulary, |name| self.word(name))? {
            statement.tokens = split_products(statement.tokens, products);
            self.check_numbering(&statement.tokens)?;
            let (mut printed, items) = (Printed::Nothing, self.items.len());
            for tokens in self.split_at_assignments(&statement.tokens) {
                printed = self.statement(tokens)?;
            }
            let line = self.items.get(items).filter(|item| item.name.is_none()).map(|item| self.line(&statement, item));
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

    fn line(&self, statement: &Statement, item: &Item) -> Line {
        let (first, last) = (&statement.tokens[0], &statement.tokens[statement.tokens.len() - 1]);
        let is_sum =
            matches!(item.value, Value::Scalar(scalar) if matches!(self.tree[scalar.node].node, Node::Sum(..)));
        let is_short = last.end() - first.at < WRAPPED_LINE_LEN && !statement.has_signed_continuation;
        let is_relation = |leaf: &&Value| matches!(leaf, Value::Relation(_));
        Line {
            at: first.at,
            ends_with_line: statement.terminator.is_none() && last.kind != Kind::Comma,
            is_equation: item.value.leaves().iter().all(is_relation)
                || item.value.collection().is_some_and(|list| list.kind != ListKind::Sequence),
            is_whole: is_sum && is_short && !self.seen.has_header,
        }
    }

    /// Two lines without a comma between them are two polynomials only if they cannot be one.
    fn check_lines(&mut self, first: &Line, second: &Line) -> Result<()> {
        if ![first, second].iter().all(|line| line.is_equation || line.is_whole) {
            return Err(self.error(
                second.at,
                "this line may continue the one before it: put an operator or a comma between them",
            ));
        }
        self.seen.has_bare_lines = true;
        Ok(())
    }

    /// Refuses the number of an equation, as in `(2) x = y`, `2. x = y` or `x = y  (2)`, which would be read as a factor.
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
                    && !self.families.contains(name.text)
                    && matches!(sign.kind, Kind::Equals | Kind::Define)
            }
            _ => false,
        };
        for (place, token) in outermost(tokens).filter(|_| splits) {
            let follows_definition = is_assignment(&tokens[start..])
                || tokens.get(place + 2).is_some_and(|sign| sign.kind == Kind::Define)
                    && !tokens[start..place].iter().all(|own| matches!(own.kind, Kind::Name | Kind::Comma));
            if token.kind == Kind::Comma && follows_definition && is_assignment(&tokens[place + 1..]) {
                pieces.push(&tokens[std::mem::replace(&mut start, place + 1)..place]);
            }
        }
        pieces.push(&tokens[start..]);
        pieces
    }

    fn statement(&mut self, mut tokens: &[Token<'a>]) -> Result<Printed> {
        self.statement = Current::default();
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
            (tokens, self.statement) = (rest, Current::default());
        }
        if tokens.is_empty() || self.keyword_statement(tokens)? {
            return Ok(Printed::Echo);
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
            Some(value) => (value, Printed::Echo),
            // Singular's `ideal i;`.
            None if declared_type.is_some()
                && tokens.iter().all(|token| matches!(token.kind, Kind::Name | Kind::Comma)) =>
            {
                return Ok(Printed::Nothing);
            }
            None => self.bare(tokens)?,
        };
        if !matches!(value, Value::Nothing) {
            self.seen.is_rewritten |= !self.statement.mentioned.is_empty();
            std::mem::take(&mut self.statement.mentioned).into_iter().for_each(|item| self.items[item].is_used = true);
            self.last_result = Some(value);
        }
        Ok(printed)
    }

    /// A statement that assigns nothing.
    fn bare(&mut self, tokens: &[Token<'a>]) -> Result<(Value<'a>, Printed)> {
        let (first, at) = (&tokens[0], tokens[0].at);
        let value = match (self.word(first.text), tokens) {
            (Some(word @ (Word::Call(_) | Word::Print)), [_, next, ..])
                if next.is_spaced
                    && matches!(next.kind, Kind::Name | Kind::Number | Kind::Minus | Kind::Text)
                    && !self.dialect.calls_without_brackets =>
            {
                self.worded_call(first, word, &tokens[1..])?
            }
            _ => self.evaluate(tokens, first)?,
        };
        let is_shown_name = tokens.len() == 1 && !self.statement.mentioned.is_empty();
        match &value {
            Value::Opaque(refusal) => return Err(self.source.raise(refusal)),
            Value::Scalar(_) | Value::Relation(_) if is_shown_name => self.statement.mentioned.clear(),
            Value::Scalar(_) | Value::Relation(_) | Value::List(_) if !self.is_idle(&value) => {
                if let [_, sign, ..] = tokens
                    && sign.kind == Kind::Equals
                    && let Some(symbol) = self.symbols.find(first.text)
                {
                    self.seen.equated.push((symbol, at));
                }
                self.items.push(Item { value: value.clone(), at, name: None, is_used: false });
                let has_call =
                    tokens.iter().any(|token| token.kind == Kind::Dot) || !self.statement.mentioned.is_empty();
                return Ok((value, if has_call { Printed::Result } else { Printed::Nothing }));
            }
            _ => {}
        }
        self.seen.is_rewritten = true;
        Ok((value, Printed::Result))
    }

    /// Whether a bare value only declares, assumes or shows something.
    fn is_idle(&self, value: &Value) -> bool {
        let leaves = value.leaves();
        let is_declaration =
            self.statement.declares && value.list_of(ListKind::Ideal).is_none() && self.lone_symbols(value).is_some();
        is_declaration
            || value.list_of(ListKind::Sequence).is_some() && leaves.is_empty()
            || leaves.iter().any(|leaf| matches!(leaf, Value::Answer(_)))
    }

    /// `solve x + y = 1, x - y = 0 for x, y`, and Python 2's `print f`.
    fn worded_call(&mut self, name: &Token<'a>, word: Word, tokens: &[Token<'a>]) -> Result<Value<'a>> {
        let split = outermost(tokens).find(|(_, token)| token.text == "for").map(|(place, _)| place);
        let mut arguments = vec![self.evaluate(&tokens[..split.unwrap_or(tokens.len())], name)?];
        if let Some(place) = split {
            arguments.push(self.evaluate(&tokens[place + 1..], &tokens[place])?);
        }
        self.apply(name, Some(word), arguments)
    }
}
