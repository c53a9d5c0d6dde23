//! What may come where an operand is expected: a number, a name, a call, a sign or a bracket.

use super::stacks::{BracketRole, Expecting, Parser};
use crate::runtime::Result;
use crate::text::dialect::Word;
use crate::text::token::{Kind, Token};
use crate::text::worksheet::operands::Callee;
use crate::text::worksheet::precedence::Operator;
use crate::text::worksheet::value::Value;

impl<'a> Parser<'_, '_, 'a> {
    /// Reads an operand, or a prefix operator or an opening bracket before one.
    pub fn operand(&mut self) -> Result<Expecting> {
        let (starts_entry, dialect) = (self.pending_operators().is_empty(), self.sheet.dialect);
        let token = self.advance();
        match token.kind {
            Kind::Number => self.sheet.number(&token).and_then(|value| self.push_value(value)),
            // The prefix of Python's `f"..."`.
            Kind::Name if token.text.len() == 1 && self.peek(0).kind == Kind::String && !self.peek(0).is_spaced => {
                Ok(Expecting::Operand)
            }
            Kind::Name
                if dialect.last_result == Some(token.text)
                    && !self.sheet.is_taken(token.text)
                    && self.peek(0).text != "[" =>
            {
                self.sheet.ditto(token.at).and_then(|value| self.push_value(value))
            }
            Kind::Name => self.name(token, starts_entry),
            Kind::Plus if !matches!(self.peek(0).kind, Kind::Close | Kind::Comma | Kind::Semicolon) => {
                Ok(Expecting::Operand)
            }
            Kind::Minus => self.push_operator(Operator::Negate, token),
            Kind::Radical => self.push_operator(Operator::Root, token),
            Kind::Open => self.open(token, BracketRole::Group, 0),
            // Maple's `<f, g>`.
            Kind::Comparison if token.text == "<" && !dialect.is_plain() => self.open(token, BracketRole::Group, 0),
            Kind::Close if starts_entry && !self.brackets.is_empty() => self.close(token),
            // Julia's options follow a semicolon.
            Kind::Semicolon if starts_entry && !self.brackets.is_empty() => Ok(Expecting::Operand),
            Kind::Times if starts_entry && dialect.has_python_lists && !self.brackets.is_empty() => {
                self.push_operator(Operator::Spread, token)
            }
            Kind::String => {
                let marks =
                    if token.text.len() >= 6 && token.text.starts_with(&token.text[..1].repeat(3)) { 3 } else { 1 };
                self.push_value(Value::String(&token.text[marks..token.text.len() - marks], token.at + marks))
            }
            // Julia's `:x`.
            Kind::Colon if self.peek(0).kind == Kind::Name && !self.peek(0).is_spaced && !dialect.is_plain() => {
                let name = self.advance();
                self.push_value(Value::String(name.text, name.at))
            }
            Kind::Ditto if self.peek(0).is_spaced || !matches!(self.peek(0).kind, Kind::Ditto | Kind::Number) => {
                let value = self.sheet.ditto(token.at)?;
                self.push_value(value)
            }
            _ => Err(self.expected(&token, "a number, a variable or `(`")),
        }
    }

    /// Reads an operand that starts with a name: a keyword argument, a call, an indexed variable or a plain name.
    fn name(&mut self, mut token: Token<'a>, starts_entry: bool) -> Result<Expecting> {
        let before = self.previous(2).copied();
        if starts_entry && self.peek(0).kind == Kind::Equals && self.takes_keyword(&token) {
            self.next += 1;
            return self.push_operator(Operator::Keyword, token);
        }
        let mut is_qualified = false;
        while let Some((member, len)) = self.member_of_package(&token) {
            (token, is_qualified) = (member, true);
            self.next += len;
        }
        // Maple's `evalf[30](...)`.
        if [0, 2, 3].map(|ahead| self.peek(ahead).text) == ["[", "]", "("]
            && self.sheet.word(token.text) == Some(Word::Identity)
            && self.sheet.dialect.colon_terminates
        {
            self.next += 3;
        }
        let next = self.peek(0);
        if next.kind == Kind::Open && !self.separates_entries(&next) {
            match self.sheet.callee(&token, &next, is_qualified) {
                Callee::Function(word) => {
                    if token.text.len() <= 2 && !is_qualified && next.text == "(" {
                        self.sheet.seen.short_functions.insert(token.text.to_owned());
                    }
                    return self.open_next(BracketRole::Call(token, word), 0);
                }
                Callee::IndexedName => return self.open_next(BracketRole::IndexedName(token), 0),
                Callee::Value => {}
            }
        } else if self.sheet.dialect.calls_without_brackets
            && matches!(next.kind, Kind::Name | Kind::Number)
            && let Some(word) = self.sheet.word(token.text).filter(|word| !matches!(word, Word::NeedsInterpreter(_)))
        {
            return self.push_operator(Operator::Apply(Some(word)), token);
        } else if next.text == "@" && self.sheet.dialect.calls_with_brackets {
            self.next += 1;
            return self.push_operator(Operator::Apply(self.sheet.word(token.text)), token);
        }
        let value = self.sheet.name(&token, before.as_ref(), Some(&next), is_qualified)?;
        let is_applied = next.text == "(" && !self.separates_entries(&next) && !self.sheet.dialect.calls_with_brackets;
        if is_applied
            && matches!(value, Value::Scalar(scalar) if self.sheet.tree[scalar.node].has_symbols)
            && self.sheet.lone_symbol(&value).is_none()
        {
            let cause = format!(
                "{} before `(` may be a product or a value: write `*`, or substitute with subs",
                token.quoted()
            );
            return self.push_value(Value::opaque(token.at, cause));
        }
        self.push_value(value)
    }

    /// Whether `name =` at the start of an entry is an option, and not an equation.
    fn takes_keyword(&self, name: &Token) -> bool {
        let Some(bracket) = self.brackets.last().filter(|_| !self.sheet.dialect.is_plain()) else { return false };
        let is_variable =
            self.sheet.symbols.find(name.text).is_some() || name.text.chars().count() == 1 && name.text != "K";
        match bracket.role {
            // An ideal's generators may be equations.
            BracketRole::Call(_, Some(Word::Ideal)) => matches!(name.text, "coerce" | "side"),
            BracketRole::Call(_, Some(Word::Call(_) | Word::Identity)) => {
                self.values.len() > bracket.values && !is_variable
            }
            BracketRole::Call(
                _,
                Some(
                    Word::Substitute
                    | Word::SubstituteFirst
                    | Word::List
                    | Word::Assume
                    | Word::LeftSide
                    | Word::RightSide,
                ),
            ) => false,
            BracketRole::Call(..) => true,
            _ => false,
        }
    }

    /// The `solve` of `sympy.solve`, `Groebner:-Solve` or `Groebner[Solve]`, and how many tokens it takes.
    fn member_of_package(&self, package: &Token) -> Option<(Token<'a>, usize)> {
        let [first, member] = [0, 1].map(|ahead| self.peek(ahead));
        let len = match first.kind {
            Kind::Dot => 2,
            Kind::Open if first.text == "[" && self.peek(2).text == "]" && self.peek(3).text == "(" => 3,
            _ => return None,
        };
        let is_package = self.sheet.dialect.has_methods
            && !self.sheet.is_taken(package.text)
            && self.sheet.symbols.find(package.text).is_none();
        let is_field = matches!(self.sheet.word(package.text), Some(Word::Rationals | Word::LargeField));
        (is_package && !is_field && member.kind == Kind::Name).then_some((member, len))
    }
}
