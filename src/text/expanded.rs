//! The fast reader: a recursive-descent scanner for polynomials as programs write them, such as `3*x^2*y-1/2` or
//! `(x+1)^2*(y-1)`.
//!
//! It makes no tokens and no tree. It gives up on any other text, invalid text included, and the general reader then
//! starts from the beginning.

use std::collections::{BTreeSet, HashMap};

use rug::Rational;

use super::source::{digits_len, first_line};
use crate::arith::from_decimal;
use crate::mpoly::names::{alphabetical, name_len};
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::limits::{VARIABLES, check_number};
use crate::runtime::{Error, Job, Result, interrupt};

/// Up to this many variables, a linear search finds a name faster than a hash table.
const LINEAR_SEARCH_CUTOFF: usize = 12;
/// The limits are checked once in this many terms.
const TERMS_PER_CHECK: usize = 1 << 12;
/// More deeply nested parentheses are left to the general reader.
const MAX_DEPTH: usize = 3;
/// A product with more factors in parentheses is left to the general reader, which balances its products.
const MAX_GROUPS: usize = 3;

/// The variables of a text without a header, in alphabetical order. `None` if a name or a comma could have a second
/// reading. Each name must be one lower-case letter, which digits may follow if the text has a `*`.
pub fn unambiguous_variables(text: &str) -> Option<Vec<&str>> {
    let bytes = text.as_bytes();
    let mut names = BTreeSet::new();
    let mut seen_letters = [false; 26];
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'a'..=b'z' => match digits_len(&text[at..]) {
                _ if bytes.get(at).is_some_and(u8::is_ascii_lowercase) || names.len() > VARIABLES => return None,
                0 if std::mem::replace(&mut seen_letters[usize::from(byte - b'a')], true) => {}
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

/// Reads polynomials or equations separated by commas. `None` if the text has any other form.
pub fn read(text: &str, ring: &PolynomialRing, job: &Job) -> Result<Option<Vec<Polynomial>>> {
    let indices =
        ring.variables().iter().map(String::as_str).zip(0..).filter(|_| ring.variable_count() > LINEAR_SEARCH_CUTOFF);
    let mut scanner = Scanner { rest: text, ring, variable_indices: indices.collect(), job };
    let mut polynomials = Vec::new();
    loop {
        match scanner.equation() {
            Ok(polynomial) => polynomials.push(polynomial),
            Err(ScanError::Unsupported | ScanError::Failed(Error::BadInput(_))) => return Ok(None),
            Err(ScanError::Failed(error)) => return Err(error),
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
enum ScanError {
    /// The text needs the general reader.
    Unsupported,
    Failed(Error),
}

impl From<Error> for ScanError {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type ScanResult<T> = std::result::Result<T, ScanError>;

struct Scanner<'a> {
    rest: &'a str,
    ring: &'a PolynomialRing,
    /// The index of each variable. Empty if there are few enough for a linear search.
    variable_indices: HashMap<&'a str, usize>,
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

    /// Consumes the next byte if it is `byte`.
    fn accept(&mut self, byte: u8) -> bool {
        let is_found = self.peek() == Some(byte);
        self.rest = &self.rest[usize::from(is_found)..];
        is_found
    }

    /// Skips white space and comments, and consumes a prefix whose length `len` gives.
    fn take(&mut self, len: impl Fn(&str) -> usize) -> &'a str {
        self.peek();
        let (taken, after) = self.rest.split_at(len(self.rest));
        self.rest = after;
        taken
    }

    fn equation(&mut self) -> ScanResult<Polynomial> {
        let mut left = self.polynomial(0)?;
        if !self.accept(b'=') {
            return Ok(left);
        }
        left.append(self.polynomial(0)?.scaled(-1)?);
        Ok(left.collected()?)
    }

    /// A sum of terms, inside `depth` pairs of parentheses.
    fn polynomial(&mut self, depth: usize) -> ScanResult<Polynomial> {
        let mut sum = Polynomial::zero(self.ring);
        // Terms that have a written form are added up apart, so that the others stay one piece of the sum's.
        let mut products = Polynomial::zero(self.ring);
        let mut monomial = vec![0; self.ring.variable_count()];
        let mut groups = Vec::new();
        for count in 0.. {
            let is_negative = self.accept(b'-');
            if !is_negative && !self.accept(b'+') && count > 0 {
                break;
            } else if count % TERMS_PER_CHECK == 0 {
                self.job.check()?;
                self.job.reserve((count * (64 + 8 * self.ring.variable_count())) as f64)?;
            }
            monomial.fill(0);
            let magnitude = self.term(&mut monomial, &mut groups, depth)?;
            let coefficient = self.ring.normalize(if is_negative { -magnitude } else { magnitude })?;
            match groups.pop() {
                None => sum.push(&monomial, coefficient),
                Some(last) => {
                    let product =
                        groups.drain(..).try_fold(last, |product, group| product.times_as_written(&group, self.job))?;
                    let term = product.times_term(&monomial, coefficient)?;
                    if term.written().exists() { &mut products } else { &mut sum }.append(term);
                }
            }
        }
        sum.append(products);
        Ok(sum.collected()?)
    }

    /// Reads one product. Returns its coefficient, adds its exponents to `monomial`, and appends its factors in
    /// parentheses to `groups`.
    fn term(&mut self, monomial: &mut [u32], groups: &mut Vec<Polynomial>, depth: usize) -> ScanResult<Rational> {
        let has_number = self.peek().is_some_and(|byte| byte.is_ascii_digit());
        let mut coefficient = if has_number { self.integer()? } else { 1.into() };
        if has_number && self.accept(b'/') {
            let divisor = self.integer()?;
            coefficient /= Some(self.ring.normalize(divisor)?)
                .filter(|divisor| !divisor.is_zero())
                .ok_or(ScanError::Unsupported)?;
        }
        let mut has_factor = !has_number || self.accept(b'*');
        while has_factor {
            interrupt::poll(50);
            if !self.accept(b'(') {
                let index = self.variable()?;
                monomial[index] = monomial[index].checked_add(self.exponent()?).ok_or(ScanError::Unsupported)?;
            } else if depth < MAX_DEPTH && groups.len() < MAX_GROUPS {
                let group = self.polynomial(depth + 1)?;
                groups.push(match self.accept(b')').then(|| self.exponent()).ok_or(ScanError::Unsupported)?? {
                    1 => group,
                    exponent => group.power_as_written(exponent, self.job)?,
                });
            } else {
                return Err(ScanError::Unsupported);
            }
            has_factor = self.accept(b'*');
        }
        Ok(coefficient)
    }

    fn integer(&mut self) -> ScanResult<Rational> {
        let digits = self.take(digits_len);
        if digits.len() < 20 {
            return digits.parse::<u64>().map(Rational::from).map_err(|_| ScanError::Unsupported);
        }
        check_number(digits.len() as f64 * std::f64::consts::LOG2_10)?;
        self.job.reserve(8.0 * digits.len() as f64)?;
        Ok(from_decimal(digits.as_bytes(), self.job).into())
    }

    /// The exponent that follows, or 1.
    fn exponent(&mut self) -> ScanResult<u32> {
        if self.accept(b'^') { self.take(digits_len).parse().map_err(|_| ScanError::Unsupported) } else { Ok(1) }
    }

    fn variable(&mut self) -> ScanResult<usize> {
        let name = self.take(name_len);
        let index = match self.variable_indices.is_empty() {
            true => self.ring.variables().iter().position(|variable| variable == name),
            false => self.variable_indices.get(name).copied(),
        };
        index.ok_or(ScanError::Unsupported)
    }
}
