//! Reads polynomials straight from their bytes, as programs write them: `3*x^2*y-1/2`, or `(x+1)^2*(y-1)`.
//!
//! It makes no tokens and no tree. It gives up on any other text, faulty text included, which the general reader then
//! takes from the start.

use std::collections::{BTreeSet, HashMap};

use rug::Rational;

use super::source::{digits_len, first_line};
use crate::arith::from_decimal;
use crate::mpoly::names::{alphabetical, name_len};
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::limits::{VARIABLES, check_number};
use crate::runtime::{Error, Job, Result, interrupt};

/// Among this many variables a name is found faster by comparing than by hashing.
const COMPARED_VARIABLES: usize = 12;
/// The limits are checked once in this many terms.
const CHECKED_TERMS: usize = 1 << 12;
/// Deeper parentheses, and more of them in one product, are for the general reader, which balances its products.
const MOST_DEPTH: usize = 3;
const MOST_GROUPS: usize = 3;

/// The variables of a text without a header, in alphabetical order, if no name or comma in it can have a second
/// reading: each name is a small letter, perhaps with digits in a text that has a `*`.
pub fn plain_variables(text: &str) -> Option<Vec<&str>> {
    let (bytes, mut names, mut letters, mut at) = (text.as_bytes(), BTreeSet::new(), [false; 26], 0);
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'a'..=b'z' => match digits_len(&text[at..]) {
                _ if bytes.get(at).is_some_and(u8::is_ascii_lowercase) || names.len() > VARIABLES => return None,
                0 if std::mem::replace(&mut letters[usize::from(byte - b'a')], true) => {}
                digits => {
                    interrupt::poll(100);
                    names.insert(&text[at - 1..at + digits]);
                }
            },
            b',' if at > 1 && bytes[at - 2].is_ascii_digit() && digits_len(&text[at..]) > 0 => return None,
            b'0'..=b'9' | b'+' | b'-' | b'*' | b'/' | b'^' | b'(' | b')' | b',' | b' ' | b'\n' | b'\r' => {}
            _ => return None,
        }
    }
    let mut names: Vec<&str> = names.into_iter().collect();
    names.sort_by_key(|name| alphabetical(name));
    Some(names)
        .filter(|names| names.len() <= VARIABLES && (names.iter().all(|name| name.len() == 1) || text.contains('*')))
}

/// Polynomials separated by commas, unless the text is anything else.
pub fn read(text: &str, ring: &PolynomialRing, job: &Job) -> Result<Option<Vec<Polynomial>>> {
    let hashed =
        ring.variables().iter().map(String::as_str).zip(0..).filter(|_| ring.variable_count() > COMPARED_VARIABLES);
    let (mut scanner, mut polynomials) = (Scanner { rest: text, ring, places: hashed.collect(), job }, Vec::new());
    loop {
        match scanner.equation() {
            Ok(polynomial) => polynomials.push(polynomial),
            Err(Stop::Other | Stop::Failed(Error::BadInput(_))) => return Ok(None),
            Err(Stop::Failed(error)) => return Err(error),
        }
        let has_comma = scanner.accept(b',');
        if scanner.peek().is_none() {
            return Ok(Some(polynomials));
        } else if !has_comma {
            return Ok(None);
        }
    }
}

/// Why the scanner gives no polynomial.
enum Stop {
    /// The text is of another form.
    Other,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Scanned<T> = std::result::Result<T, Stop>;

struct Scanner<'a> {
    rest: &'a str,
    ring: &'a PolynomialRing,
    places: HashMap<&'a str, usize>,
    job: &'a Job,
}

impl<'a> Scanner<'a> {
    /// The next byte after any white space and comments.
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.rest.as_bytes().first()? {
                b' ' | b'\t' | b'\n' | b'\r' => self.rest = &self.rest[1..],
                b'#' => self.rest = &self.rest[first_line(self.rest).len()..],
                byte => return Some(byte),
            }
        }
    }

    fn accept(&mut self, byte: u8) -> bool {
        let is_found = self.peek() == Some(byte);
        self.rest = &self.rest[usize::from(is_found)..];
        is_found
    }

    fn take(&mut self, len: impl Fn(&str) -> usize) -> &'a str {
        self.peek();
        let (taken, after) = self.rest.split_at(len(self.rest));
        self.rest = after;
        taken
    }

    fn equation(&mut self) -> Scanned<Polynomial> {
        let mut left = self.polynomial(0)?;
        if !self.accept(b'=') {
            return Ok(left);
        }
        left.append(self.polynomial(0)?.scaled(-1)?);
        Ok(left.collected()?)
    }

    fn polynomial(&mut self, depth: usize) -> Scanned<Polynomial> {
        let (mut sum, mut monomial, mut groups) =
            (Polynomial::zero(self.ring), vec![0; self.ring.variable_count()], Vec::new());
        for count in 0.. {
            let is_negative = self.accept(b'-');
            if !is_negative && !self.accept(b'+') && count > 0 {
                break;
            } else if count % CHECKED_TERMS == 0 {
                self.job.check()?;
                self.job.reserve((count * (64 + 8 * self.ring.variable_count())) as f64)?;
            }
            monomial.fill(0);
            let size = self.term(&mut monomial, &mut groups, depth)?;
            let coefficient = self.ring.normalize(if is_negative { -size } else { size })?;
            match groups.pop() {
                None => sum.push(&monomial, coefficient),
                Some(last) => {
                    let product = groups.drain(..).try_fold(last, |product, group| product.times(&group, self.job))?;
                    sum.append(product.times_term(&monomial, coefficient)?);
                }
            }
        }
        Ok(sum.collected()?)
    }

    /// Gives the coefficient, adds the exponents to the monomial, and lists the factors in parentheses.
    fn term(&mut self, monomial: &mut [u32], groups: &mut Vec<Polynomial>, depth: usize) -> Scanned<Rational> {
        let has_number = self.peek().is_some_and(|byte| byte.is_ascii_digit());
        let mut coefficient = if has_number { self.integer()? } else { 1.into() };
        if has_number && self.accept(b'/') {
            let divisor = self.integer()?;
            coefficient /=
                Some(self.ring.normalize(divisor)?).filter(|divisor| !divisor.is_zero()).ok_or(Stop::Other)?;
        }
        let mut has_factor = !has_number || self.accept(b'*');
        while has_factor {
            interrupt::poll(50);
            if !self.accept(b'(') {
                let place = self.variable()?;
                monomial[place] = monomial[place].checked_add(self.exponent()?).ok_or(Stop::Other)?;
            } else if depth < MOST_DEPTH && groups.len() < MOST_GROUPS {
                let group = self.polynomial(depth + 1)?;
                groups.push(match self.accept(b')').then(|| self.exponent()).ok_or(Stop::Other)?? {
                    1 => group,
                    exponent => group.power(exponent, self.job)?,
                });
            } else {
                return Err(Stop::Other);
            }
            has_factor = self.accept(b'*');
        }
        Ok(coefficient)
    }

    fn integer(&mut self) -> Scanned<Rational> {
        let digits = self.take(digits_len);
        if digits.len() < 20 {
            return digits.parse::<u64>().map(Rational::from).map_err(|_| Stop::Other);
        }
        check_number(digits.len() as f64 * std::f64::consts::LOG2_10)?;
        self.job.reserve(8.0 * digits.len() as f64)?;
        Ok(from_decimal(digits.as_bytes(), self.job).into())
    }

    /// The exponent that follows, or 1.
    fn exponent(&mut self) -> Scanned<u32> {
        if self.accept(b'^') { self.take(digits_len).parse().map_err(|_| Stop::Other) } else { Ok(1) }
    }

    fn variable(&mut self) -> Scanned<usize> {
        let name = self.take(name_len);
        let place = match self.places.is_empty() {
            true => self.ring.variables().iter().position(|own| own == name),
            false => self.places.get(name).copied(),
        };
        place.ok_or(Stop::Other)
    }
}
