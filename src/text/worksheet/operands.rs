//! The meaning of a name or a number where an operand is expected.

use std::borrow::Cow;

use super::functions::{needs_interpreter_message, unknown_function};
use super::operators::Arithmetic;
use super::state::Worksheet;
use super::value::Value;
use crate::runtime::Result;
use crate::text::dialect::{Word, is_greek, unescaped};
use crate::text::number;
use crate::text::source::digits_len;
use crate::text::token::{Kind, Token};

/// Words of prose and of other systems. Beside another operand they would be read as factors.
const PROSE: &str = "and or not mod for in if then else to of is be the all any over with where when such that let \
    find solve given subject modulo equals plus minus times var vars int real matrix map qring intvec string";

/// What a name before a bracket is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callee {
    /// A function, with its meaning if it has one.
    Function(Option<Word>),
    /// The `x` of `x[1]`.
    IndexedName,
    /// A value that the bracket indexes or multiplies.
    Value,
}

impl<'a> Worksheet<'a> {
    pub fn number(&mut self, token: &Token<'a>) -> Result<Value<'a>> {
        if let Ok(small) = token.text.parse() {
            return Ok(self.integer(small, token.at));
        } else if let Some(name) = number::name_in_exponent(token.text) {
            self.powers_of_ten.entry(name).or_insert(token.at);
        }
        let value = self.source.locate(token.at, number::value(token.text, self.job))?;
        Ok(Value::scalar(self.tree.number(value, token.at)))
    }

    /// Classifies a name before an opening bracket. `is_qualified` says that it follows the name of a package.
    pub fn callee(&self, name: &Token, open: &Token, is_qualified: bool) -> Callee {
        let dialect = self.dialect;
        let bound = self.bindings.get(name.text).filter(|_| !is_qualified);
        let word = if is_qualified { self.vocabulary.meaning(name.text) } else { self.word(name.text) };
        let is_stem = bound.is_none_or(|binding| binding.candidate.is_none()) && self.indexed_stems.contains(name.text);
        match (open.text, word) {
            ("(", _) if is_stem && dialect.has_short_monomials => Callee::IndexedName,
            ("[", _) if is_stem && bound.is_none() => Callee::IndexedName,
            _ if bound.is_some() => Callee::Value,
            ("[", Some(Word::Rationals | Word::LargeField)) => Callee::Value,
            ("[", Some(_)) if dialect.calls_with_brackets || word == Some(Word::List) || name.text.len() > 2 => {
                Callee::Function(word)
            }
            ("[", _) if open.is_spaced => Callee::Value,
            ("[", _) => Callee::IndexedName,
            // In Mathematica a short name such as `N` before a parenthesis is a factor.
            ("(", Some(_)) if dialect.calls_with_brackets && name.text.len() <= 2 => Callee::Value,
            ("(", Some(_)) => Callee::Function(word),
            ("{", Some(_)) if dialect.calls_without_brackets => Callee::Function(word),
            // A short name, or one that has been used as a variable, is a factor. If it never occurs without a
            // parenthesis after it, it is refused later.
            ("(", None) if is_qualified => Callee::Function(None),
            ("(", None)
                if !dialect.is_plain()
                    && !dialect.calls_with_brackets
                    && self.symbols.find(name.text).is_none()
                    && name.text.len() > 2
                    && !is_greek(name.text) =>
            {
                Callee::Function(None)
            }
            _ => Callee::Value,
        }
    }

    /// The value of a name that is not called. `before` and `after` are the tokens around it, and `is_qualified` says
    /// that it follows the name of a package, as in `sympy.I`.
    pub fn name(
        &mut self,
        token: &Token<'a>,
        before: Option<&Token>,
        after: Option<&Token>,
        is_qualified: bool,
    ) -> Result<Value<'a>> {
        let (name, at) = (token.text, token.at);
        let name: Cow<'a, str> = match name.starts_with('\\') {
            true => unescaped(name)
                .ok_or_else(|| {
                    self.error(at, format!("{} is no letter: write the name in plain text", token.quoted()))
                })?
                .into(),
            false => name.into(),
        };
        if !is_qualified
            && !self.bindings.is_empty()
            && let Some(value) = self.definition(&name, at)?
        {
            return Ok(value);
        }
        let stands_alone = after.is_none_or(|next| next.text != "(" || self.dialect.calls_with_brackets);
        if !is_qualified && self.symbols.is_declared(&name) {
            return Ok(self.symbol(name, at, stands_alone));
        }
        match self.vocabulary.meaning(&name) {
            Some(Word::Boolean(value)) => return Ok(Value::Boolean(value)),
            Some(word @ (Word::Rationals | Word::LargeField)) if self.is_field_name(token, before, after) => {
                let declares = self.statement.declares;
                let field = self.field(word, token, &[])?;
                self.statement.declares = declares;
                return Ok(Value::Ring(field));
            }
            Some(Word::Fraction(a, b)) if is_qualified => {
                let [a, b] = [a, b].map(|part| self.integer(part, at));
                return self.arithmetic(Arithmetic::Divide, a, b, at);
            }
            Some(Word::NeedsInterpreter(what)) if after.is_some_and(|next| next.kind == Kind::Name) => {
                return Err(self.error(at, needs_interpreter_message(what)));
            }
            _ if name == "lambda"
                && self.dialect.has_python_lists
                && after.is_some_and(|next| next.kind == Kind::Name) =>
            {
                return Err(self.error(at, needs_interpreter_message("a function's definition")));
            }
            _ => {}
        }
        let is_operand =
            |other: Option<&Token>| other.is_some_and(|other| matches!(other.kind, Kind::Name | Kind::Number));
        let is_beside_operand = token.is_spaced && before.is_some_and(Token::ends_operand) || is_operand(after);
        if name.len() > 1 && is_beside_operand && PROSE.split(' ').any(|word| word.eq_ignore_ascii_case(&name)) {
            let remedy = "leave it out and separate equations by commas, or write `*` beside it if it is a variable";
            return Err(self.error(at, format!("{} looks like a word, not a variable: {remedy}", token.quoted())));
        } else if is_qualified && self.dialect.imaginary_units.contains(&&*name) {
            return Ok(Value::scalar(self.imaginary_unit(at)));
        } else if self.dialect.has_short_monomials
            && let Some(monomial) = self.short_monomial(token, after)?
        {
            return Ok(monomial);
        }
        Ok(self.symbol(name, at, stands_alone))
    }

    /// Whether a name such as `QQ` or `AA` is a field here, and not a variable in a formula.
    fn is_field_name(&self, token: &Token, before: Option<&Token>, after: Option<&Token>) -> bool {
        let is_arithmetic = |other: &Token| {
            matches!(other.kind, Kind::Plus | Kind::Minus | Kind::Times | Kind::Power | Kind::Name | Kind::Number)
        };
        !self.dialect.binds_late
            && self.symbols.find(token.text).is_none()
            && !after.is_some_and(is_arithmetic)
            && !before.is_some_and(|before| is_arithmetic(before) && before.kind != Kind::Name)
    }

    /// Singular writes `x^2*y` as `x2y` where all variables are single letters.
    fn short_monomial(&mut self, token: &Token<'a>, next: Option<&Token>) -> Result<Option<Value<'a>>> {
        let Some(ring) = self.rings.iter().rfind(|ring| !ring.variables.is_empty()) else { return Ok(None) };
        if ring.parameters.iter().chain(&ring.variables).any(|&symbol| self.symbols[symbol].name.len() > 1) {
            return Ok(None);
        }
        let (mut rest, mut product) = (token.text, self.integer(1, token.at));
        while !rest.is_empty() {
            let Some((letter, tail)) = rest.split_at_checked(1).filter(|(letter, _)| self.symbols.is_declared(letter))
            else {
                return Ok(None);
            };
            let (digits, after) = tail.split_at(digits_len(tail));
            let base = self.name(&Token { text: letter, ..*token }, None, None, false)?;
            let exponent =
                self.integer(if digits.is_empty() { 1 } else { digits.parse().unwrap_or(u64::MAX) }, token.at);
            let power = self.arithmetic(Arithmetic::Power, base, exponent, token.at)?;
            (product, rest) = (self.arithmetic(Arithmetic::Multiply, product, power, token.at)?, after);
        }
        if next.is_some_and(|next| matches!(next.kind, Kind::Power | Kind::Superscript | Kind::Open)) {
            let cause = format!(
                "Singular takes {} as one monomial here, which may not be meant: write `*` and `^` in it",
                token.quoted()
            );
            return Err(self.error(token.at, cause));
        }
        Ok(Some(product))
    }

    /// The value of `x[1]` where `x` is not a list: a definition, or a variable.
    pub fn indexed_variable(&mut self, name: &Token<'a>, indices: &[Value<'a>]) -> Result<Value<'a>> {
        let is_number = |value: &Value| matches!(value, Value::Scalar(scalar) if !self.tree[scalar.node].has_symbols);
        let is_host_word =
            self.dialect.calls_with_brackets && name.text.len() > 2 && name.text.starts_with(char::is_uppercase);
        if indices.iter().any(|value| matches!(value, Value::CallResult(_))) {
            return Ok(Value::DERIVED);
        } else if indices.is_empty() || !indices.iter().all(is_number) || is_host_word {
            return Ok(Value::Opaque(unknown_function(name).into()));
        }
        let full = self.indexed_name(name, indices)?;
        Ok(self.definition(&full, name.at)?.unwrap_or_else(|| self.symbol(full.into(), name.at, true)))
    }

    /// The name `x[1]` for one index, or `x_1_2` for several.
    pub fn indexed_name(&self, name: &Token, indices: &[Value]) -> Result<String> {
        let index =
            |value: &Value| Ok(self.numbers_in(value, name.at)?.first().copied().unwrap_or_default().to_string());
        Ok(match &indices.iter().map(index).collect::<Result<Vec<_>>>()?[..] {
            [index] => format!("{}[{index}]", name.text),
            several => format!("{}_{}", name.text, several.join("_")),
        })
    }
}
