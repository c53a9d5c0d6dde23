//! Turns tokens into expanded polynomials. It keeps its own stack, so nesting takes none of the thread's.

use std::collections::BTreeMap;

use rug::Rational;

use super::lexer::{Kind, Token, superscript_digits};
use super::sum::{Factor, Sum};
use crate::arith::{Integers, Ring, from_decimal};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::limits::{check_number, exponent_overflow};
use crate::poly::{Polynomial, PolynomialRing};
use crate::watch::spend;

pub struct Parser<'a> {
    source: &'a str,
    ring: &'a PolynomialRing,
    variables: BTreeMap<&'a str, usize>,
    job: &'a Job,
    tokens: &'a [Token<'a>],
    /// Whether the text gives its ring, and so is likely written by a program, and whether that is Singular.
    pub is_declared: bool,
    pub is_singular: bool,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str, ring: &'a PolynomialRing, job: &'a Job) -> Self {
        let variables = ring.variables().iter().enumerate().map(|(i, name)| (name.as_str(), i)).collect();
        Self { source, ring, variables, job, tokens: &[], is_declared: false, is_singular: false }
    }

    /// Polynomials separated by commas.
    pub fn list(mut self, tokens: &'a [Token<'a>]) -> Result<Vec<Polynomial>> {
        self.tokens = tokens;
        if self.peek().kind == Kind::End {
            return Err(self.peek().error(self.source, "the input has no polynomial"));
        }
        let mut polynomials = vec![self.equation()?];
        while self.accept(Kind::Comma) {
            self.check_comma(&tokens[..tokens.len() - self.tokens.len()])?;
            polynomials.push(self.equation()?);
        }
        if self.peek().kind == Kind::End { Ok(polynomials) } else { Err(self.expected("an operator or a comma")) }
    }

    /// Refuses the comma that ends `read` if it looks like part of a number, as in `x + 0,5` or `1,000`.
    fn check_comma(&self, read: &[Token]) -> Result<()> {
        let ([.., before, whole, comma], next) = (read, self.peek()) else { return Ok(()) };
        let is_tight = whole.kind == Kind::Number
            && next.kind == Kind::Number
            && whole.offset(self.source) + whole.text.len() + 1 == next.offset(self.source);
        let is_idle_zero = whole.text == "0" && matches!(before.kind, Kind::Plus | Kind::Minus | Kind::Times);
        if is_tight
            && !self.is_declared
            && comma.text == ","
            && (is_idle_zero
                || next.text.starts_with('0') && next.text.as_bytes().get(1).is_some_and(u8::is_ascii_digit))
        {
            return Err(comma.error(self.source, "a comma separates polynomials: write a number as 0.5 or 1000"));
        }
        Ok(())
    }

    pub fn single(mut self, tokens: &'a [Token<'a>]) -> Result<Polynomial> {
        self.tokens = tokens;
        let polynomial = self.equation()?;
        if self.peek().kind == Kind::End { Ok(polynomial) } else { Err(self.expected("an operator")) }
    }

    fn peek(&self) -> Token<'a> {
        self.tokens[0]
    }

    fn accept(&mut self, kind: Kind) -> bool {
        let found = self.peek().kind == kind;
        self.tokens = &self.tokens[usize::from(found)..];
        found
    }

    fn expected(&self, wanted: &str) -> Error {
        self.peek().error(self.source, format!("expected {wanted}, but found {}", self.peek().quoted()))
    }

    fn equation(&mut self) -> Result<Polynomial> {
        let mut left = self.expression()?;
        if !self.accept(Kind::Equals) {
            return Ok(left);
        }
        self.expression()?.terms().for_each(|(monomial, c)| left.push(monomial, (-c).into()));
        left.collected()
    }

    fn expression(&mut self) -> Result<Polynomial> {
        let (mut sum, mut outer) = (Sum::new(self.ring), Vec::new());
        loop {
            spend(200 + 10 * self.ring.len());
            if self.signs() {
                sum.negate();
            }
            let mut start = self.peek();
            if self.accept(Kind::Open) {
                self.job.reserve((outer.len() * (400 + 4 * self.ring.len())) as f64)?;
                outer.push((std::mem::replace(&mut sum, Sum::new(self.ring)), start));
                continue;
            }
            let mut factor = self.atom()?;
            loop {
                let (divided, power) = (sum.divides, self.power(factor)?);
                start.locate(self.source, sum.multiply(power, self.job))?;
                match self.peek().kind {
                    Kind::Times | Kind::Divide => sum.divides = !self.accept(Kind::Times) && self.accept(Kind::Divide),
                    Kind::Plus | Kind::Minus => start.locate(self.source, sum.end_term(self.job))?,
                    Kind::Name | Kind::Open => self.check_juxtaposition(divided)?,
                    _ => {
                        start.locate(self.source, sum.end_term(self.job))?;
                        let Some((enclosing, open)) = outer.pop() else { return sum.finish() };
                        if !self.accept(Kind::Close) {
                            return Err(self.expected("an operator or `)`"));
                        }
                        (factor, start) = (Factor::Group(std::mem::replace(&mut sum, enclosing).finish()?), open);
                        continue;
                    }
                }
                break;
            }
        }
    }

    /// Reads any signs, and says whether they negate.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while matches!(self.peek().kind, Kind::Plus | Kind::Minus) {
            negative ^= !self.accept(Kind::Plus) && self.accept(Kind::Minus);
        }
        negative
    }

    /// A product without `*` is read only where it has one meaning.
    fn check_juxtaposition(&self, after_division: bool) -> Result<()> {
        if self.peek().starts_line && self.peek().text.ends_with(']') && self.tokens[1].kind == Kind::Equals {
            Err(self.peek().error(self.source, "put a comma between equations; if this is Singular's label of an entry, leave it out or declare the ring"))
        } else if self.peek().starts_line {
            Err(self.expected("an operator, or a comma between polynomials"))
        } else if after_division {
            Err(self.peek().error(self.source, "a product after a division is ambiguous: write `*` or use parentheses"))
        } else {
            Ok(())
        }
    }

    fn atom(&mut self) -> Result<Factor> {
        let token = self.peek();
        if self.accept(Kind::Number) {
            return token.locate(self.source, self.number(token.text)).map(Factor::Number);
        } else if !self.accept(Kind::Name) {
            return Err(self.expected("a number, a variable or `(`"));
        }
        match self.variables.get(token.text) {
            Some(&i) => Ok(Factor::Variable(i, 1)),
            None => self.short_form(token).ok_or_else(|| token.error(self.source, self.ring.unknown(&token.quoted()))),
        }
    }

    /// Singular writes `x^2*y` as `x2y` where all variables are single letters.
    fn short_form(&self, token: Token) -> Option<Factor> {
        let is_ambiguous = matches!(self.peek().kind, Kind::Power | Kind::Superscript | Kind::Open);
        let (mut monomial, mut rest) = (vec![0u32; self.ring.len()], token.text);
        if is_ambiguous || !self.is_singular || self.variables.keys().any(|name| name.len() > 1) {
            return None;
        }
        while !rest.is_empty() {
            let (letter, tail) = rest.split_at_checked(1)?;
            let (digits, exponent) =
                (tail.bytes().take_while(u8::is_ascii_digit).count(), &mut monomial[*self.variables.get(letter)?]);
            *exponent = exponent.checked_add(if digits == 0 { 1 } else { tail[..digits].parse().ok()? })?;
            rest = &tail[digits..];
        }
        Polynomial::from_terms(self.ring, [(monomial, 1)]).ok().map(Factor::Group)
    }

    /// The exact value of a number token.
    fn number(&self, text: &str) -> Result<Rational> {
        if let Ok(small) = text.parse::<u64>() {
            return Ok(small.into());
        }
        let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        if let Some(name) = exponent.split(['+', '-']).next().filter(|name| self.variables.contains_key(name)) {
            return Err(Error::bad_input(format!(
                "`{name}` may be the variable or a power of ten: write `*` or `10^`"
            )));
        }
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let tens: i32 = exponent.get(1..).map_or(Ok(0), str::parse).map_err(|_| exponent_overflow())?;
        let tens = i64::from(tens) - fraction.len() as i64;
        check_number((mantissa.len() as f64 + tens.max(0) as f64).max(-tens as f64) * std::f64::consts::LOG2_10)?;
        self.job.reserve(8.0 * (mantissa.len() as f64 + tens.unsigned_abs() as f64))?;
        let digits: Vec<u8> =
            [whole, fraction].iter().flat_map(|part| part.bytes()).filter(u8::is_ascii_digit).collect();
        let (ring, digits) = (Integers(self.job.clone()), from_decimal(&digits, self.job));
        if tens == 0 {
            return Ok(digits.into());
        }
        let power = ring.pow(&10.into(), &tens.unsigned_abs().into())?;
        Ok(if tens < 0 { (digits, power).into() } else { ring.mul(&digits, &power).into() })
    }

    /// Raises `base` to the exponent that follows, if one does.
    fn power(&mut self, base: Factor) -> Result<Factor> {
        let start = self.peek();
        let (negative, digits) = if self.accept(Kind::Superscript) {
            (false, superscript_digits(start.text).parse())
        } else if self.accept(Kind::Power) {
            let closing = [(Kind::Open, Kind::Close), (Kind::OpenList, Kind::CloseList)]
                .into_iter()
                .find(|pair| self.accept(pair.0));
            let (negative, token) = (self.signs(), self.peek());
            let is_integer = token.text.bytes().all(|c| c.is_ascii_digit()) && self.accept(Kind::Number);
            if !is_integer || closing.is_some_and(|pair| !self.accept(pair.1)) {
                return Err(self.peek().error(self.source, "an exponent must be written as one whole number"));
            }
            (negative, token.text.parse())
        } else {
            return Ok(base);
        };
        if matches!(self.peek().kind, Kind::Power | Kind::Superscript) {
            return Err(self.peek().error(self.source, "a power of a power is ambiguous: use parentheses"));
        }
        let power = digits.map_err(|_| exponent_overflow()).and_then(|exponent| match base {
            Factor::Variable(i, _) if !negative => Ok(Factor::Variable(i, exponent)),
            Factor::Group(group) if !negative => Ok(Factor::Group(group.pow(exponent, self.job)?)),
            _ => {
                let value = match base {
                    Factor::Number(value) if !negative => value,
                    other => other.reciprocal(self.ring, "only a number can have a negative exponent")?,
                };
                let constant = Polynomial::constant(self.ring, value)?;
                Ok(Factor::Group(constant.pow(exponent, self.job)?))
            }
        });
        start.locate(self.source, power)
    }
}
