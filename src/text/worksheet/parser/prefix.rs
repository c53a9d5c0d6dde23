//! What may come where an operand is expected: a number, a name, a call, a sign or a bracket.

use super::stacks::{Expecting, Parser, Role};
use crate::runtime::Result;
use crate::text::dialect::Word;
use crate::text::token::{Kind, Token};
use crate::text::worksheet::operands::Callee;
use crate::text::worksheet::precedence::Operator;
use crate::text::worksheet::value::Value;

impl<'a> Parser<'_, '_, 'a> {
    pub fn operand(&mut self) -> Result<Expecting> {
        let (starts_entry, dialect) = (self.waiting().is_empty(), self.sheet.dialect);
        let token = self.advance();
        match token.kind {
            Kind::Number => self.sheet.number(&token).and_then(|value| self.give(value)),
            // The prefix of Python's `f"..."`.
            Kind::Name if token.text.len() == 1 && self.peek(0).kind == Kind::Text && !self.peek(0).is_spaced => {
                Ok(Expecting::Operand)
            }
            Kind::Name
                if dialect.last_result == Some(token.text)
                    && !self.sheet.is_taken(token.text)
                    && self.peek(0).text != "[" =>
            {
                self.sheet.ditto(token.at).and_then(|value| self.give(value))
            }
            Kind::Name => self.name(token, starts_entry),
            Kind::Plus if !matches!(self.peek(0).kind, Kind::Close | Kind::Comma | Kind::Semicolon) => {
                Ok(Expecting::Operand)
            }
            Kind::Minus => self.wait(Operator::Negate, token),
            Kind::Radical => self.wait(Operator::Root, token),
            Kind::Open => self.open(token, Role::Group, 0),
            // Maple's `<f, g>`.
            Kind::Comparison if token.text == "<" && !dialect.is_plain() => self.open(token, Role::Group, 0),
            Kind::Close if starts_entry && !self.frames.is_empty() => self.close(token),
            // Julia's options follow a semicolon.
            Kind::Semicolon if starts_entry && !self.frames.is_empty() => Ok(Expecting::Operand),
            Kind::Times if starts_entry && dialect.has_python_lists && !self.frames.is_empty() => {
                self.wait(Operator::Spread, token)
            }
            Kind::Text => {
                let marks =
                    if token.text.len() >= 6 && token.text.starts_with(&token.text[..1].repeat(3)) { 3 } else { 1 };
                self.give(Value::Text(&token.text[marks..token.text.len() - marks], token.at + marks))
            }
            // Julia's `:x`.
            Kind::Colon if self.peek(0).kind == Kind::Name && !self.peek(0).is_spaced && !dialect.is_plain() => {
                let name = self.advance();
                self.give(Value::Text(name.text, name.at))
            }
            Kind::Ditto if self.peek(0).is_spaced || !matches!(self.peek(0).kind, Kind::Ditto | Kind::Number) => {
                let value = self.sheet.ditto(token.at)?;
                self.give(value)
            }
            _ => Err(self.expected(&token, "a number, a variable or `(`")),
        }
    }

    fn name(&mut self, mut token: Token<'a>, starts_entry: bool) -> Result<Expecting> {
        let before = self.previous(2).copied();
        if starts_entry && self.peek(0).kind == Kind::Equals && self.takes_keyword(&token) {
            self.next += 1;
            return self.wait(Operator::Keyword, token);
        }
        let mut is_qualified = false;
        while let Some((member, len)) = self.member_of_package(&token) {
            (token, is_qualified) = (member, true);
            self.next += len;
        }
        // Maple's `evalf[30](...)`.
        if [0, 2, 3].map(|ahead| self.peek(ahead).text) == ["[", "]", "("]
            && self.sheet.word(token.text) == Some(Word::Same)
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
                    return self.open_next(Role::Call(token, word), 0);
                }
                Callee::Family => return self.open_next(Role::Member(token), 0),
                Callee::Value => {}
            }
        } else if self.sheet.dialect.calls_without_brackets
            && matches!(next.kind, Kind::Name | Kind::Number)
            && let Some(word) = self.sheet.word(token.text).filter(|word| !matches!(word, Word::StraightLineProgram(_)))
        {
            return self.wait(Operator::Apply(Some(word)), token);
        } else if next.text == "@" && self.sheet.dialect.calls_with_brackets {
            self.next += 1;
            return self.wait(Operator::Apply(self.sheet.word(token.text)), token);
        }
        let value = self.sheet.name(&token, [before.as_ref(), Some(&next)], is_qualified)?;
        let is_applied = next.text == "(" && !self.separates_entries(&next) && !self.sheet.dialect.calls_with_brackets;
        if is_applied
            && matches!(value, Value::Scalar(scalar) if self.sheet.tree[scalar.node].has_symbols)
            && self.sheet.lone_symbol(&value).is_none()
        {
            let cause = format!(
                "{} before `(` may be a product or a value: write `*`, or substitute with subs",
                token.quoted()
            );
            return self.give(Value::opaque(token.at, cause));
        }
        self.give(value)
    }

    /// Whether `name =` at the start of an entry is an option, and not an equation.
    fn takes_keyword(&self, name: &Token) -> bool {
        let Some(frame) = self.frames.last().filter(|_| !self.sheet.dialect.is_plain()) else { return false };
        let is_variable =
            self.sheet.symbols.find(name.text).is_some() || name.text.chars().count() == 1 && name.text != "K";
        match frame.role {
            // An ideal's generators may be equations.
            Role::Call(_, Some(Word::Ideal)) => matches!(name.text, "coerce" | "side"),
            Role::Call(_, Some(Word::Call(_) | Word::Same)) => self.values.len() > frame.values && !is_variable,
            Role::Call(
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
            Role::Call(..) => true,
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
