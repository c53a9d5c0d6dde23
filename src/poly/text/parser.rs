//! Turns tokens into expanded polynomials. It keeps its own stack, so nesting has no limit.

use std::collections::HashMap;

use rug::{Integer, Rational};

use super::lexer::{Kind, Token, superscript_digits};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::poly::expand::exponent_overflow;
use crate::poly::{Polynomial, PolynomialRing};

pub struct Parser<'a> {
    source: &'a str,
    ring: &'a PolynomialRing,
    variables: HashMap<&'a str, usize>,
    job: &'a Job,
    tokens: &'a [Token<'a>],
}

enum Factor {
    Number(Rational),
    Variable(usize, u32),
    Group(Polynomial),
}

/// One level of parentheses: the finished terms, and the product that is being read.
struct Level {
    sum: Polynomial,
    coefficient: Rational,
    monomial: Vec<u32>,
    groups: Option<Polynomial>,
    /// Whether the next factor divides.
    divides: bool,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str, ring: &'a PolynomialRing, job: &'a Job) -> Self {
        let variables = ring.variables().iter().enumerate().map(|(i, name)| (name.as_str(), i)).collect();
        Self { source, ring, variables, job, tokens: &[] }
    }

    /// Polynomials separated by commas, perhaps in brackets.
    pub fn list(mut self, tokens: &'a [Token<'a>]) -> Result<Vec<Polynomial>> {
        self.tokens = tokens;
        if self.peek().kind == Kind::End {
            return Err(self.peek().error(self.source, "the input has no polynomial"));
        }
        let bracketed = self.accept(Kind::OpenList);
        let mut polynomials = vec![self.equation()?];
        while self.accept(Kind::Comma) && !matches!(self.peek().kind, Kind::End | Kind::CloseList) {
            polynomials.push(self.equation()?);
        }
        if bracketed && !self.accept(Kind::CloseList) {
            return Err(self.expected("an operator, a comma or the closing bracket"));
        }
        self.accept(Kind::Stop);
        if self.peek().kind == Kind::End { Ok(polynomials) } else { Err(self.expected("an operator or a comma")) }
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

    /// Gives a fault in the arithmetic the position of `token`.
    fn at<T>(&self, token: Token, result: Result<T>) -> Result<T> {
        result.map_err(|error| if let Error::BadInput(cause) = error { token.error(self.source, cause) } else { error })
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
        let (mut level, mut outer) = (Level::new(self.ring), Vec::new());
        loop {
            self.job.check()?;
            if self.signs() {
                level.coefficient *= -1;
            }
            let mut start = self.peek();
            if self.accept(Kind::Open) {
                self.job.reserve((outer.len() * (400 + 4 * self.ring.len())) as f64)?;
                outer.push((std::mem::replace(&mut level, Level::new(self.ring)), start));
                continue;
            }
            let mut factor = self.atom()?;
            loop {
                let (divided, power) = (level.divides, self.power(factor)?);
                self.at(start, level.multiply(power, self.job))?;
                match self.peek().kind {
                    Kind::Times | Kind::Divide => {
                        level.divides = !self.accept(Kind::Times) && self.accept(Kind::Divide)
                    }
                    Kind::Plus | Kind::Minus => self.at(start, level.end_term(self.job))?,
                    Kind::Name | Kind::Open => self.check_juxtaposition(divided)?,
                    _ => {
                        self.at(start, level.end_term(self.job))?;
                        let Some((enclosing, open)) = outer.pop() else { return level.sum.collected() };
                        if !self.accept(Kind::Close) {
                            return Err(self.expected("an operator or `)`"));
                        }
                        (factor, start) =
                            (Factor::Group(std::mem::replace(&mut level, enclosing).sum.collected()?), open);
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
        if self.peek().starts_line {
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
            return self.at(token, self.number(token.text)).map(Factor::Number);
        } else if !self.accept(Kind::Name) {
            return Err(self.expected("a number, a variable or `(`"));
        }
        let unknown =
            || format!("{} is not among the variables ({})", token.quoted(), self.ring.variables().join(", "));
        self.variables
            .get(token.text)
            .map(|&i| Factor::Variable(i, 1))
            .ok_or_else(|| token.error(self.source, unknown()))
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
        self.job.reserve(2.0 * tens.unsigned_abs() as f64)?;
        let digits =
            Integer::from_str_radix(&[whole, fraction].concat(), 10).map_err(|_| Error::internal("no digits"))?;
        let power =
            Integer::from(Integer::u_pow_u(10, tens.unsigned_abs().try_into().map_err(|_| exponent_overflow())?));
        Ok(if tens < 0 { (digits, power).into() } else { (digits * power).into() })
    }

    /// Raises `base` to the exponent that follows, if one does.
    fn power(&mut self, base: Factor) -> Result<Factor> {
        let start = self.peek();
        let (negative, digits) = if self.accept(Kind::Superscript) {
            (false, superscript_digits(start.text).parse())
        } else if self.accept(Kind::Power) {
            let (enclosed, negative, token) = (self.accept(Kind::Open), self.signs(), self.peek());
            let is_integer = token.text.bytes().all(|c| c.is_ascii_digit()) && self.accept(Kind::Number);
            if !is_integer || (enclosed && !self.accept(Kind::Close)) {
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
        self.at(start, power)
    }
}

impl Factor {
    fn reciprocal(self, ring: &PolynomialRing, if_variable: &str) -> Result<Rational> {
        let value = match self {
            Self::Number(value) => Some(ring.normalize(value)?),
            Self::Variable(..) => None,
            Self::Group(group) => group.as_constant(),
        };
        match value.ok_or_else(|| Error::bad_input(if_variable))? {
            value if !value.is_zero() => Ok(value.recip()),
            _ if ring.characteristic().is_zero() => Err(Error::bad_input("division by zero")),
            _ => Err(Error::bad_input(format!("division by zero modulo {}", ring.characteristic()))),
        }
    }
}

impl Level {
    fn new(ring: &PolynomialRing) -> Self {
        Self {
            sum: Polynomial::zero(ring),
            coefficient: 1.into(),
            monomial: vec![0; ring.len()],
            groups: None,
            divides: false,
        }
    }

    fn multiply(&mut self, factor: Factor, job: &Job) -> Result<()> {
        match factor {
            _ if std::mem::take(&mut self.divides) => {
                self.coefficient *= factor.reciprocal(self.sum.ring(), "only a number can be a divisor")?;
            }
            Factor::Number(value) => self.coefficient *= self.sum.ring().normalize(value)?,
            Factor::Variable(i, e) => {
                self.monomial[i] = self.monomial[i].checked_add(e).ok_or_else(exponent_overflow)?
            }
            Factor::Group(group) => {
                self.groups = Some(match self.groups.take() {
                    Some(product) => product.mul(&group, job)?,
                    None => group,
                });
            }
        }
        Ok(())
    }

    fn end_term(&mut self, job: &Job) -> Result<()> {
        let coefficient = std::mem::replace(&mut self.coefficient, 1.into());
        if let Some(groups) = self.groups.take() {
            let term = Polynomial::from_terms(self.sum.ring(), [(&self.monomial, coefficient)])?;
            term.mul(&groups, job)?.terms().for_each(|(monomial, c)| self.sum.push(monomial, c.clone()));
        } else {
            self.sum.push(&self.monomial, coefficient);
        }
        self.monomial.fill(0);
        Ok(())
    }
}
