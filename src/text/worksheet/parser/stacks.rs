//! The parser's position in the tokens, and its stacks of values, operators and open brackets.

use crate::runtime::{Error, Result, memory};
use crate::text::dialect::Word;
use crate::text::lexer::unexpected;
use crate::text::token::{Kind, Token};
use crate::text::worksheet::precedence::{Operator, PendingOperator};
use crate::text::worksheet::state::Worksheet;
use crate::text::worksheet::value::Value;

/// What a pair of brackets does with what it encloses.
pub enum BracketRole<'a> {
    /// Groups one value, or lists several.
    Group,
    /// Holds the arguments of a function, whose name it keeps.
    Call(Token<'a>, Option<Word>),
    /// Holds the indices of a name such as `x` in `x[1]`.
    IndexedName(Token<'a>),
    /// Indexes or calls the value before it.
    Index,
}

pub struct OpenBracket<'a> {
    pub open: Token<'a>,
    pub role: BracketRole<'a>,
    /// The heights of the stacks of operators and of values when it opened.
    pub operators: usize,
    pub values: usize,
    /// Whether entries were separated within a row, and whether rows were, as by `;` in MATLAB.
    pub has_comma: bool,
    pub has_rows: bool,
}

pub struct Parser<'s, 't, 'a> {
    pub sheet: &'s mut Worksheet<'a>,
    pub tokens: &'t [Token<'a>],
    pub next: usize,
    pub end: Token<'a>,
    pub operators: Vec<PendingOperator<'a>>,
    pub values: Vec<Value<'a>>,
    pub brackets: Vec<OpenBracket<'a>>,
}

/// What ends an entry of a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    /// A comma, or a space as in MATLAB's `[a b]`.
    Entry,
    /// A semicolon or a line break, which starts a new row in hosts that have such matrices.
    Row,
}

/// What the parser looks for next.
#[derive(PartialEq, Eq)]
pub enum Expecting {
    Operand,
    Operator,
}

pub fn closing(open: &str) -> &'static str {
    match open {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        _ => ">",
    }
}

impl<'a> Parser<'_, '_, 'a> {
    pub fn peek(&self, ahead: usize) -> Token<'a> {
        self.tokens.get(self.next + ahead).copied().unwrap_or(self.end)
    }

    pub fn advance(&mut self) -> Token<'a> {
        self.next += 1;
        self.tokens.get(self.next - 1).copied().unwrap_or(self.end)
    }

    /// The token `back` positions before the next one.
    pub fn previous(&self, back: usize) -> Option<&Token<'a>> {
        self.tokens.get(self.next.checked_sub(back)?)
    }

    /// The error for finding `token` where `wanted` should be.
    pub fn expected(&self, token: &Token, wanted: &str) -> Error {
        let cause = match token.kind {
            Kind::Unknown => unexpected(token),
            Kind::End if token.at < self.sheet.source.0.trim_end().len() => {
                format!("expected {wanted}, but the statement ends here")
            }
            _ => format!("expected {wanted}, but found {}", token.quoted()),
        };
        self.sheet.error(token.at, cause)
    }

    pub fn pop(&mut self) -> Value<'a> {
        self.values.pop().unwrap_or(Value::Nothing)
    }

    pub fn push_value(&mut self, value: Value<'a>) -> Result<Expecting> {
        memory::grow(&mut self.values, 1);
        self.values.push(value);
        Ok(Expecting::Operator)
    }

    pub fn push_operator(&mut self, operator: Operator, token: Token<'a>) -> Result<Expecting> {
        memory::grow(&mut self.operators, 1);
        self.operators.push(PendingOperator { operator, token, operand_at: self.peek(0).at });
        Ok(Expecting::Operand)
    }

    /// The operators of the innermost bracket that are still to be applied.
    pub fn pending_operators(&self) -> &[PendingOperator<'a>] {
        &self.operators[self.brackets.last().map_or(0, |bracket| bracket.operators)..]
    }

    /// Applies the pending operators that bind at least this tightly.
    pub fn reduce(&mut self, precedence: u8) -> Result<()> {
        while let Some(&pending) =
            self.pending_operators().last().filter(|last| last.operator.precedence() >= precedence)
        {
            self.operators.pop();
            let right = self.pop();
            let left = if pending.operator.is_prefix() { Value::Nothing } else { self.pop() };
            let value = self.sheet.operate(&pending, left, right)?;
            self.values.push(value);
        }
        Ok(())
    }

    /// Pushes a left-associative binary operator.
    pub fn infix(&mut self, operator: Operator, token: Token<'a>) -> Result<Expecting> {
        self.reduce(operator.precedence())?;
        self.push_operator(operator, token)
    }
}
