//! What may follow an operand: an operator, a method, an index, or a second factor.

use super::stacks::{BracketRole, Expecting, Parser, Separator, closing};
use crate::runtime::Result;
use crate::text::dialect::{DoubleSlash, Word};
use crate::text::lexer::superscript_digits;
use crate::text::token::{Kind, Token};
use crate::text::worksheet::functions::needs_interpreter_message;
use crate::text::worksheet::operators::Arithmetic;
use crate::text::worksheet::precedence::Operator;
use crate::text::worksheet::value::Value;

impl<'a> Parser<'_, '_, 'a> {
    /// Reads what follows a complete operand.
    pub fn operator(&mut self) -> Result<Expecting> {
        let (token, dialect) = (self.peek(0), self.sheet.dialect);
        let is_sign = matches!(token.kind, Kind::Plus | Kind::Minus) && (!self.peek(1).is_spaced || token.starts_line);
        if (is_sign || matches!(token.kind, Kind::Name | Kind::Number | Kind::Open | Kind::String))
            && self.separates_entries(&token)
        {
            return self.end_entry(if token.starts_line { Separator::Row } else { Separator::Entry });
        } else if matches!(token.kind, Kind::Name | Kind::Number | Kind::Open | Kind::Radical) {
            return self.after_operand(token);
        }
        self.next += 1;
        self.sheet.seen.has_operators |= matches!(token.kind, Kind::Times | Kind::Power | Kind::Superscript);
        self.sheet.seen.has_times |= token.kind == Kind::Times;
        let open = self.brackets.last().map_or("", |bracket| bracket.open.text);
        match token.kind {
            Kind::Plus => self.infix(Operator::Arithmetic(Arithmetic::Add), token),
            Kind::Minus => self.infix(Operator::Arithmetic(Arithmetic::Subtract), token),
            Kind::Times => self.infix(Operator::MULTIPLY, token),
            Kind::Divide => self.infix(Operator::DIVIDE, token),
            Kind::Power | Kind::Superscript => self.power(token),
            Kind::Comparison if token.text == ">" && open == "<" => self.close(token),
            Kind::Equals | Kind::Equation | Kind::Comparison => self.infix(Operator::Relation, token),
            Kind::Close if !open.is_empty() => self.close(token),
            Kind::Comma | Kind::Semicolon => {
                self.check_comma(&token)?;
                self.end_entry(if token.kind == Kind::Semicolon { Separator::Row } else { Separator::Entry })
            }
            Kind::And => self.infix(Operator::And, token),
            Kind::Or => Err(self
                .sheet
                .error(token.at, "alternatives are not read: solve each by itself, or multiply the two polynomials")),
            Kind::Arrow => self.infix(Operator::Rule, token),
            Kind::Colon if open == "{" && dialect.has_python_lists => self.infix(Operator::Rule, token),
            Kind::Colon if dialect.spaces_separate_entries => self.infix(Operator::Range, token),
            Kind::Range => self.infix(Operator::Range, token),
            Kind::Replace => self.infix(Operator::Replace, token),
            Kind::DoubleSlash if dialect.double_slash == DoubleSlash::Ratio => self.infix(Operator::Ratio, token),
            Kind::DoubleSlash if dialect.double_slash == DoubleSlash::Postfix && self.peek(0).kind == Kind::Name => {
                self.reduce(Operator::Modulo.precedence())?;
                self.apply_to_last()
            }
            Kind::DoubleSlash => {
                Err(self.sheet.error(token.at, "`//` may be a rounded quotient or a comment: write `/` or `#`"))
            }
            Kind::Dot if dialect.has_methods && self.peek(0).kind == Kind::Name => self.apply_to_last(),
            Kind::Reshape
                if self.values.last().is_some_and(|last| last.collection().is_some() || last.is_unevaluated()) =>
            {
                Ok(Expecting::Operator)
            }
            Kind::Reshape => Err(self
                .sheet
                .error(token.at, "a derivative, a conjugate or `...` is not read here: write the polynomial out")),
            _ => Err(self.expected(
                &token,
                if open.is_empty() {
                    "an operator or a comma".into()
                } else {
                    format!("an operator or `{}`", closing(open))
                }
                .as_str(),
            )),
        }
    }

    /// Applies the method, or the function after `//`, that the next token names.
    fn apply_to_last(&mut self) -> Result<Expecting> {
        let name = self.advance();
        // A method such as `append` changes its list in place, unlike the function of that name, so it is not read.
        let is_method = self.previous(2).is_some_and(|dot| dot.kind == Kind::Dot);
        let word = self.sheet.vocabulary.meaning(name.text).filter(|&word| word != Word::List || !is_method);
        if self.peek(0).text == "(" {
            return self.open_next(BracketRole::Call(name, word), 1);
        }
        let object = self.pop();
        self.sheet.apply(&name, word, vec![object]).and_then(|value| self.push_value(value))
    }

    fn power(&mut self, token: Token<'a>) -> Result<Expecting> {
        if self
            .pending_operators()
            .iter()
            .rfind(|pending| pending.operator != Operator::Negate)
            .is_some_and(|last| last.operator == Operator::POWER)
        {
            return Err(self.sheet.error(token.at, "a power of a power is ambiguous: use parentheses"));
        }
        if token.text == "**" && self.sheet.dialect.double_slash == DoubleSlash::Ratio {
            return Err(self.sheet.error(
                token.at,
                "`**` is Python's, where `//` rounds and `~` is no equation: write `/` and Eq, or `^`",
            ));
        }
        self.push_operator(Operator::POWER, token)?;
        if token.kind == Kind::Power {
            return Ok(Expecting::Operand);
        }
        let exponent = self.sheet.integer(superscript_digits(token.text).parse().unwrap_or(u64::MAX), token.at);
        self.push_value(exponent)
    }

    /// A name, a number or a bracket straight after an operand: a word that is an operator, an index, or a product.
    fn after_operand(&mut self, token: Token<'a>) -> Result<Expecting> {
        let is_word = |token: Token, word: &str| {
            token.text == word && !self.sheet.is_taken(word) && (token.is_spaced || word == "mod")
        };
        if is_word(token, "and") || is_word(token, "union") {
            self.next += 1;
            return self.infix(Operator::And, token);
        } else if is_word(token, "mod") || token.text == "(" && is_word(self.peek(1), "mod") {
            if !self.brackets.is_empty() && !matches!(self.values.last(), Some(Value::CallResult(_))) {
                return Err(self
                    .sheet
                    .error(token.at, "`mod` is read only at the end of a statement: move it there, or use --char"));
            }
            self.next += 1 + usize::from(token.text == "(");
            self.infix(Operator::Modulo, token)?;
            return if token.text == "(" { self.open(token, BracketRole::Group, 0) } else { Ok(Expecting::Operand) };
        } else if is_word(token, "for") && !self.brackets.is_empty() {
            return Err(self.sheet.error(token.at, needs_interpreter_message("a loop")));
        } else if token.text == "[" && self.sheet.dialect.calls_without_brackets {
            // Macaulay2's `ZZ/7[x]` is a ring over `ZZ/7`.
            self.reduce(Operator::Apply(None).precedence())?;
        }
        if token.kind == Kind::Open
            && !matches!(self.values.last(), Some(Value::Scalar(_)))
            && !self.is_list_times_group(&token)
        {
            return self.open_next(BracketRole::Index, 1);
        }
        self.implicit_product(token)
    }

    /// Whether this parenthesis after a list starts a factor. Only MATLAB indexes a list with parentheses.
    fn is_list_times_group(&self, open: &Token) -> bool {
        open.text == "("
            && !self.sheet.dialect.chooses_unknowns
            && self.values.last().is_some_and(|last| last.collection().is_some())
    }

    /// Reads a product without `*`, unless it is ambiguous.
    fn implicit_product(&mut self, token: Token<'a>) -> Result<Expecting> {
        let dialect = self.sheet.dialect;
        let touches_number = !token.is_spaced
            && token.kind == Kind::Name
            && self.previous(1).is_some_and(|last| last.kind == Kind::Number);
        let is_exponent = self.pending_operators().last().is_some_and(|last| last.operator == Operator::POWER);
        if token.starts_line {
            return Err(self.expected(&token, "an operator, or a comma between polynomials"));
        } else if token.kind == Kind::Number && !dialect.calls_with_brackets
            || token.kind == Kind::Open && token.text != "("
        {
            return Err(self.expected(&token, "an operator or a comma"));
        } else if dialect.has_short_monomials
            && !self.sheet.rings.is_empty()
            && !self.sheet.seen.has_header
            && touches_number
            && !is_exponent
            && matches!(self.peek(1).kind, Kind::Power | Kind::Superscript)
        {
            let cause =
                "Singular raises the number to this power too, so that `2x^2` is 4x^2: write `2*x^2` or `(2*x)^2`";
            return Err(self.sheet.error(token.at, cause));
        }
        self.reduce(Operator::Negate.precedence())?;
        let follows_division = self
            .pending_operators()
            .last()
            .is_some_and(|last| matches!(last.operator, Operator::DIVIDE | Operator::Ratio));
        // Singular prints half of `x` as `1/2x`.
        let is_coefficient = dialect.has_short_monomials
            && touches_number
            && self.previous(3).is_some_and(|first| first.kind == Kind::Number);
        if follows_division && !dialect.calls_with_brackets && !is_coefficient {
            return Err(self
                .sheet
                .error(token.at, "a product after a division is ambiguous: write `*` or use parentheses"));
        }
        self.infix(Operator::MULTIPLY, token)?;
        if touches_number && dialect.imaginary_suffixes.contains(&token.text) {
            self.next += 1;
            let unit = Value::scalar(self.sheet.imaginary_unit(token.at));
            return self.push_value(unit);
        }
        Ok(Expecting::Operand)
    }

    /// Refuses a comma that looks like part of a number, as in `x + 0,5` or `1,000`. A text that declares a ring is
    /// exempt, since a program may have written it.
    fn check_comma(&self, comma: &Token) -> Result<()> {
        let (Some(before), Some(whole), next) = (self.previous(3), self.previous(2), self.peek(0)) else {
            return Ok(());
        };
        let joins_numbers =
            whole.kind == Kind::Number && next.kind == Kind::Number && whole.end() + 1 == next.at && comma.text == ",";
        let is_redundant_zero = whole.text == "0" && matches!(before.kind, Kind::Plus | Kind::Minus | Kind::Times);
        let has_leading_zeros =
            next.text.starts_with('0') && next.text.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
        if joins_numbers && self.sheet.rings.is_empty() && (is_redundant_zero || has_leading_zeros) {
            return Err(self.sheet.error(comma.at, "a comma separates polynomials: write a number as 0.5 or 1000"));
        }
        Ok(())
    }
}
