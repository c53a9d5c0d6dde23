//! Brackets: groups, lists, and the arguments of calls.

use super::stacks::{BracketRole, Expecting, OpenBracket, Parser, Separator, closing};
use crate::runtime::Result;
use crate::text::token::{Kind, Token};
use crate::text::worksheet::functions::unknown_function;
use crate::text::worksheet::precedence::Operator;
use crate::text::worksheet::value::{ListKind, Value};

impl<'a> Parser<'_, '_, 'a> {
    /// Opens a bracket. `taken` values before it, such as a method's object, become its first entries.
    pub fn open(&mut self, open: Token<'a>, role: BracketRole<'a>, taken: usize) -> Result<Expecting> {
        self.sheet.job.reserve((self.brackets.len() * 4 * size_of::<OpenBracket>()) as f64)?;
        self.brackets.push(OpenBracket {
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
    pub fn open_next(&mut self, role: BracketRole<'a>, taken: usize) -> Result<Expecting> {
        let open = self.advance();
        self.open(open, role, taken)
    }

    /// Whether white space before this token separates two entries of a list, as in MATLAB's `[a b]`.
    pub fn separates_entries(&self, token: &Token) -> bool {
        let is_in_list = |bracket: &OpenBracket| {
            bracket.open.text != "(" && matches!(bracket.role, BracketRole::Group | BracketRole::Call(..))
        };
        token.is_spaced && self.sheet.dialect.spaces_separate_entries && self.brackets.last().is_some_and(is_in_list)
    }

    /// Completes one entry of a list or one argument of a call.
    pub fn end_entry(&mut self, separator: Separator) -> Result<Expecting> {
        self.reduce(0)?;
        if let Some(bracket) = self.brackets.last_mut() {
            if separator == Separator::Row && self.sheet.dialect.spaces_separate_entries {
                bracket.has_rows = true;
            } else {
                bracket.has_comma = true;
            }
        }
        Ok(Expecting::Operand)
    }

    /// Closes the innermost bracket, and replaces its entries by their value.
    pub fn close(&mut self, close: Token<'a>) -> Result<Expecting> {
        self.reduce(0)?;
        let Some(OpenBracket { open, role, values, has_comma, has_rows, .. }) = self.brackets.pop() else {
            return Err(self.expected(&close, "an operator"));
        };
        if close.text != closing(open.text) {
            return Err(self.expected(&close, &format!("`{}`", closing(open.text))));
        } else if matches!(role, BracketRole::Group)
            && open.text == "("
            && !has_comma
            && self.values.len() == values + 1
        {
            return Ok(Expecting::Operator);
        }
        let mut entries = self.values.split_off(values);
        let value = match role {
            BracketRole::Group if has_comma && has_rows => {
                Value::opaque(open.at, "matrices are not read: write the equations in one row or one column")
            }
            BracketRole::Group => {
                // In `f(x, y)` the name was taken for a factor.
                let before = self.tokens[..self.tokens.partition_point(|token| token.at < open.at)].last();
                let called = before.filter(|_| self.is_product_at(&open));
                match called.filter(|name| name.kind == Kind::Name) {
                    Some(_) if entries.iter().any(|entry| matches!(entry, Value::CallResult(_))) => Value::DERIVED,
                    Some(name) => Value::Opaque(unknown_function(name).into()),
                    None => self.sheet.list(
                        if open.text == "<" { ListKind::Ideal } else { ListKind::Plain },
                        entries,
                        open.at,
                    )?,
                }
            }
            BracketRole::Call(name, word) => {
                let arguments = self.sheet.list(ListKind::Plain, entries, open.at)?;
                self.sheet.apply(&name, word, arguments.collection().map_or(Vec::new(), |list| list.entries.clone()))?
            }
            BracketRole::IndexedName(name) => self.sheet.indexed_variable(&name, &entries)?,
            BracketRole::Index => match (entries.split_off(1), entries.swap_remove(0)) {
                (arguments, Value::Ring(ring)) if open.text == "(" => self.sheet.element(ring, &arguments, open.at)?,
                (indices, value) => self.sheet.index_value(value, &indices, open.at)?,
            },
        };
        self.push_value(value)
    }

    /// Whether this bracket starts the second factor of a product without `*`.
    fn is_product_at(&self, open: &Token) -> bool {
        self.pending_operators()
            .last()
            .is_some_and(|last| last.operator == Operator::MULTIPLY && last.token.at == open.at)
    }

    /// The value of the whole expression, once all tokens are read.
    pub fn finish(mut self) -> Result<Value<'a>> {
        match self.brackets.last() {
            Some(bracket) if bracket.open.text == "(" && !bracket.has_comma => {
                return Err(self.expected(&self.end, "an operator or `)`"));
            }
            Some(bracket) => {
                return Err(self.sheet.error(bracket.open.at, "the closing bracket of this list is missing"));
            }
            None => self.reduce(0)?,
        }
        if self.values.len() == 1 {
            Ok(self.pop())
        } else {
            self.sheet.list(ListKind::Sequence, self.values, self.end.at)
        }
    }
}
