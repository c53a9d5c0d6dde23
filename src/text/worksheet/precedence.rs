//! The operators, how tightly each binds, and what each does with its operands.

use super::functions::needs_interpreter_message;
use super::operators::Arithmetic;
use super::state::Worksheet;
use super::value::{ListKind, Value};
use crate::runtime::Result;
use crate::text::dialect::Word;
use crate::text::token::Token;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    /// `f mod 7`.
    Modulo,
    /// Macaulay2's `factor f` and Mathematica's `Factor@f`.
    Apply(Option<Word>),
    /// `name =` before an argument.
    Keyword,
    /// Python's `*` before a list.
    Spread,
    Replace,
    Rule,
    And,
    Relation,
    Range,
    Negate,
    /// Julia's `//`.
    Ratio,
    /// `√`.
    Root,
    Arithmetic(Arithmetic),
}

impl Operator {
    pub const MULTIPLY: Self = Self::Arithmetic(Arithmetic::Multiply);
    pub const DIVIDE: Self = Self::Arithmetic(Arithmetic::Divide);
    pub const POWER: Self = Self::Arithmetic(Arithmetic::Power);

    /// An operator with a higher number is applied first.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Keyword | Self::Spread => 1,
            Self::Modulo => 2,
            Self::Apply(_) => 3,
            Self::Replace => 4,
            Self::Rule => 5,
            Self::And => 6,
            Self::Relation => 7,
            Self::Range => 8,
            Self::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => 9,
            Self::Arithmetic(Arithmetic::Multiply | Arithmetic::Divide) => 10,
            Self::Ratio => 11,
            Self::Negate | Self::Root => 12,
            Self::Arithmetic(Arithmetic::Power) => 13,
        }
    }

    pub fn is_prefix(self) -> bool {
        matches!(self, Self::Apply(_) | Self::Keyword | Self::Spread | Self::Negate | Self::Root)
    }
}

/// An operator on the parser's stack, whose right operand is still being read.
#[derive(Clone, Copy)]
pub struct PendingOperator<'a> {
    pub operator: Operator,
    pub token: Token<'a>,
    /// Where that operand starts.
    pub operand_at: usize,
}

impl<'a> Worksheet<'a> {
    /// Applies an operator. `left` is [`Value::Nothing`] for a prefix operator.
    pub fn operate(&mut self, pending: &PendingOperator<'a>, left: Value<'a>, right: Value<'a>) -> Result<Value<'a>> {
        let (token, at) = (&pending.token, pending.token.at);
        match pending.operator {
            Operator::POWER => {
                // The braces of `x^{2}`.
                let exponent =
                    right.collection().filter(|list| list.entries.len() == 1).map(|list| list.entries[0].clone());
                self.arithmetic(Arithmetic::Power, left, exponent.unwrap_or(right), at)
            }
            Operator::Arithmetic(operation) => self.arithmetic(operation, left, right, pending.operand_at),
            Operator::Ratio => self.arithmetic(Arithmetic::Divide, left, right, pending.operand_at),
            Operator::Negate => self.negate(right, at),
            Operator::Root => self.apply(token, Some(Word::SquareRoot), vec![right]),
            Operator::Apply(word) => self.apply(token, word, vec![right]),
            Operator::Spread => self.apply(token, Some(Word::Unpack), vec![right]),
            Operator::Keyword => Ok(Value::Keyword(token.text, right.into())),
            Operator::Relation => self.relation(token, left, right),
            Operator::Range => self.list(ListKind::Range, vec![left, right], at),
            Operator::Rule if token.text == "->" && !self.dialect.calls_with_brackets => {
                Err(self.error(at, needs_interpreter_message("a function's definition")))
            }
            Operator::Rule => self.list(ListKind::Rule, vec![left, right], at),
            Operator::Replace => self.substitute(&left, &[right], at),
            Operator::And => {
                let kind = if token.text == "union" { ListKind::Plain } else { ListKind::Chain };
                self.concatenate(kind, left, right, at)
            }
            Operator::Modulo => self.modulo(left, &right, at),
        }
    }

    /// `mod` gives the field of a call, or of bare equations.
    fn modulo(&mut self, value: Value<'a>, modulus: &Value, at: usize) -> Result<Value<'a>> {
        let remedy = "give the characteristic with --char, or on the second line after the variables";
        if !matches!(modulus, Value::Scalar(scalar) if !self.tree[scalar.node].has_symbols) {
            return Err(self.error(at, format!("`mod` needs a prime that is written out: {remedy}")));
        }
        let declares = self.statement.declares;
        let field = self.integers_mod(modulus, at)?;
        self.statement.declares = declares;
        match &mut self.call {
            Some(call) if matches!(value, Value::CallResult(_)) => {
                call.field = Some(field);
                return Ok(Value::DERIVED);
            }
            _ if self.statement.is_definition => {
                return Err(self.error(at, format!("`mod` is not read in a definition: {remedy}")));
            }
            _ => self.modulus = self.common_ring(self.modulus, Some(field), at)?,
        }
        Ok(value)
    }
}
