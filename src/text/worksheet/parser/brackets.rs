//! Brackets: groups, lists, and the arguments of calls.

use super::stacks::{Expecting, Frame, Parser, Role, closing};
use crate::runtime::Result;
use crate::text::token::{Kind, Token};
use crate::text::worksheet::functions::unknown_function;
use crate::text::worksheet::precedence::Operator;
use crate::text::worksheet::value::{ListKind, Value};

impl<'a> Parser<'_, '_, 'a> {
    /// Opens a bracket. `taken` values before it, such as a method's object, become its first entries.
    pub fn open(&mut self, open: Token<'a>, role: Role<'a>, taken: usize) -> Result<Expecting> {
        self.sheet.job.reserve((self.frames.len() * 4 * size_of::<Frame>()) as f64)?;
        self.frames.push(Frame {
            open,
            role,
            operators: self.operators.len(),
            values: self.values.len() - taken,
            has_comma: false,
            has_rows: false,
        });
        Ok(Expecting::Operand)
    }

    /// Opens the bracket that is the next token.
    pub fn open_next(&mut self, role: Role<'a>, taken: usize) -> Result<Expecting> {
        let open = self.advance();
        self.open(open, role, taken)
    }

    /// Whether white space before this token separates two entries of a list, as in MATLAB's `[a b]`.
    pub fn separates_entries(&self, token: &Token) -> bool {
        let is_in_list = |frame: &Frame| frame.open.text != "(" && matches!(frame.role, Role::Group | Role::Call(..));
        token.is_spaced && self.sheet.dialect.spaces_separate_entries && self.frames.last().is_some_and(is_in_list)
    }

    pub fn end_entry(&mut self, ends_row: bool) -> Result<Expecting> {
        self.reduce(0)?;
        if let Some(frame) = self.frames.last_mut() {
            *if ends_row && self.sheet.dialect.spaces_separate_entries {
                &mut frame.has_rows
            } else {
                &mut frame.has_comma
            } = true;
        }
        Ok(Expecting::Operand)
    }

    pub fn close(&mut self, close: Token<'a>) -> Result<Expecting> {
        self.reduce(0)?;
        let Some(Frame { open, role, values, has_comma, has_rows, .. }) = self.frames.pop() else {
            return Err(self.expected(&close, "an operator"));
        };
        if close.text != closing(open.text) {
            return Err(self.expected(&close, &format!("`{}`", closing(open.text))));
        } else if matches!(role, Role::Group) && open.text == "(" && !has_comma && self.values.len() == values + 1 {
            return Ok(Expecting::Operator);
        }
        let mut entries = self.values.split_off(values);
        let value = match role {
            Role::Group if has_comma && has_rows => {
                Value::opaque(open.at, "matrices are not read: write the equations in one row or one column")
            }
            Role::Group => {
                // In `f(x, y)` the name was taken for a factor.
                let before = self.tokens[..self.tokens.partition_point(|token| token.at < open.at)].last();
                let called = before.filter(|_| self.is_product_at(&open));
                match called.filter(|name| name.kind == Kind::Name) {
                    Some(_) if entries.iter().any(|entry| matches!(entry, Value::Answer(_))) => Value::DERIVED,
                    Some(name) => Value::Opaque(unknown_function(name).into()),
                    None => self.sheet.list(
                        if open.text == "<" { ListKind::Ideal } else { ListKind::Plain },
                        entries,
                        open.at,
                    )?,
                }
            }
            Role::Call(name, word) => {
                let arguments = self.sheet.list(ListKind::Plain, entries, open.at)?;
                self.sheet.apply(&name, word, arguments.collection().map_or(Vec::new(), |list| list.entries.clone()))?
            }
            Role::Member(name) => self.sheet.family_member(&name, &entries)?,
            Role::Index => match (entries.split_off(1), entries.swap_remove(0)) {
                (arguments, Value::Ring(ring)) if open.text == "(" => self.sheet.element(ring, &arguments, open.at)?,
                (indices, value) => self.sheet.indexed(value, &indices, open.at)?,
            },
        };
        self.give(value)
    }

    /// Whether this bracket starts the second factor of a product without `*`.
    fn is_product_at(&self, open: &Token) -> bool {
        self.waiting().last().is_some_and(|last| last.operator == Operator::MULTIPLY && last.token.at == open.at)
    }

    pub fn finish(mut self) -> Result<Value<'a>> {
        match self.frames.last() {
            Some(frame) if frame.open.text == "(" && !frame.has_comma => {
                return Err(self.expected(&self.end, "an operator or `)`"));
            }
            Some(frame) => return Err(self.sheet.error(frame.open.at, "the closing bracket of this list is missing")),
            None => self.reduce(0)?,
        }
        if self.values.len() == 1 {
            Ok(self.pop())
        } else {
            self.sheet.list(ListKind::Sequence, self.values, self.end.at)
        }
    }
}
