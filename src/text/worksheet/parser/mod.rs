//! An operator-precedence parser (Dijkstra's shunting-yard algorithm), which evaluates each subexpression as soon as it
//! is complete.
//!
//! Its stacks are on the heap, so deep nesting cannot overflow the thread's stack.

mod brackets;
mod infix;
mod prefix;
mod stacks;

use crate::runtime::Result;
use crate::text::lexer::Lexer;
use crate::text::token::{Kind, Token};
use crate::text::worksheet::state::Worksheet;
use crate::text::worksheet::value::Value;
use stacks::{Expecting, Parser};

impl<'a> Worksheet<'a> {
    /// Evaluates an expression. Several between commas give a sequence. `before` is the preceding token, which locates
    /// the error if there are no tokens.
    pub fn evaluate(&mut self, tokens: &[Token<'a>], before: &Token<'a>) -> Result<Value<'a>> {
        let end = tokens.last().unwrap_or(before).end_mark();
        let mut parser = Parser {
            sheet: self,
            tokens,
            next: 0,
            end,
            operators: Vec::new(),
            values: Vec::new(),
            brackets: Vec::new(),
        };
        let mut expecting = Expecting::Operand;
        while expecting == Expecting::Operand || parser.next < tokens.len() {
            expecting = if expecting == Expecting::Operand { parser.operand()? } else { parser.operator()? };
        }
        parser.finish()
    }

    /// Replaces each string in a value by the expression that it contains.
    pub fn parse_strings(&mut self, value: &Value<'a>) -> Result<Value<'a>> {
        let &Value::String(text, at) = value else {
            let Some(list) =
                value.collection().filter(|_| value.leaves().iter().any(|leaf| matches!(leaf, Value::String(..))))
            else {
                return Ok(value.clone());
            };
            let entries = list.entries.iter().map(|entry| self.parse_strings(entry)).collect::<Result<_>>()?;
            return self.list(list.kind, entries, first_string_offset(value));
        };
        if std::mem::replace(&mut self.statement.is_in_string, true) {
            return Err(self.error(at, "a string within a string is not read: write the polynomial itself"));
        }
        let mut lexer = Lexer::new(&self.source.0[..at + text.len()], at, self.dialect);
        let tokens: Vec<Token> = std::iter::from_fn(|| Some(lexer.skip_gap()).and_then(|_| lexer.token())).collect();
        let value =
            self.evaluate(&tokens, &Token { kind: Kind::String, text: "", at, starts_line: false, is_spaced: false });
        self.statement.is_in_string = false;
        value
    }
}

/// The byte offset of the first string in a value.
fn first_string_offset(value: &Value) -> usize {
    value
        .leaves()
        .into_iter()
        .find_map(|leaf| if let Value::String(_, at) = leaf { Some(*at) } else { None })
        .unwrap_or(0)
}
