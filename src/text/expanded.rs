//! Reads expanded polynomials in a known ring straight from their bytes, as programs write them: `3*x^2*y-1/2`.
//!
//! It gives up on any other text, faulty text included, which the general reader then takes from the start.

use std::collections::HashMap;

use rug::Rational;

use super::number;
use super::source::digits_len;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::poly::names::name_len;
use crate::poly::{Polynomial, PolynomialRing};
use crate::watch::spend;

/// Among this many variables a name is found faster by comparing than by hashing.
const COMPARED_VARIABLES: usize = 12;
/// The limits are checked once in this many terms.
const CHECKED_TERMS: usize = 1 << 12;

/// Polynomials separated by commas, unless the text is anything else.
pub fn read(text: &str, ring: &PolynomialRing, job: &Job) -> Result<Option<Vec<Polynomial>>> {
    if text.as_bytes().contains(&b'(') {
        return Ok(None);
    }
    let hashed = ring.variables().iter().map(String::as_str).zip(0..).filter(|_| ring.len() > COMPARED_VARIABLES);
    let (mut scanner, mut polynomials) = (Scanner { rest: text, ring, places: hashed.collect(), job }, Vec::new());
    loop {
        match scanner.polynomial() {
            Ok(Some(polynomial)) => polynomials.push(polynomial),
            Ok(None) | Err(Error::BadInput(_)) => return Ok(None),
            Err(error) => return Err(error),
        }
        let has_comma = scanner.accept(b',');
        if scanner.rest.trim_ascii_start().is_empty() {
            return Ok(Some(polynomials));
        } else if !has_comma {
            return Ok(None);
        }
    }
}

struct Scanner<'a> {
    rest: &'a str,
    ring: &'a PolynomialRing,
    places: HashMap<&'a str, usize>,
    job: &'a Job,
}

impl<'a> Scanner<'a> {
    fn accept(&mut self, byte: u8) -> bool {
        self.rest = self.rest.trim_ascii_start();
        let is_found = self.rest.as_bytes().first() == Some(&byte);
        self.rest = &self.rest[usize::from(is_found)..];
        is_found
    }

    fn take(&mut self, len: impl Fn(&str) -> usize) -> &'a str {
        let rest = self.rest.trim_ascii_start();
        let (taken, after) = rest.split_at(len(rest));
        self.rest = after;
        taken
    }

    fn polynomial(&mut self) -> Result<Option<Polynomial>> {
        let (mut sum, mut monomial) = (Polynomial::zero(self.ring), vec![0; self.ring.len()]);
        for count in 0.. {
            let is_negative = self.accept(b'-');
            if !is_negative && !self.accept(b'+') && count > 0 {
                break;
            } else if count % CHECKED_TERMS == 0 {
                self.job.check()?;
                self.job.reserve((count * (64 + 8 * self.ring.len())) as f64)?;
            }
            monomial.fill(0);
            let Some(size) = self.term(&mut monomial)? else { return Ok(None) };
            sum.push(&monomial, self.ring.normalize(if is_negative { -size } else { size })?);
        }
        sum.collected().map(Some)
    }

    /// Gives the coefficient, and adds the exponents to the monomial.
    fn term(&mut self, monomial: &mut [u32]) -> Result<Option<Rational>> {
        let Some(mut coefficient) = self.integer()? else { return Ok(self.powers(monomial).map(|()| 1.into())) };
        if self.accept(b'/') {
            let divisor = self.integer()?.map(|divisor| self.ring.normalize(divisor)).transpose()?;
            let Some(divisor) = divisor.filter(|divisor| !divisor.is_zero()) else { return Ok(None) };
            coefficient /= divisor;
        }
        Ok(if self.accept(b'*') { self.powers(monomial).map(|()| coefficient) } else { Some(coefficient) })
    }

    fn integer(&mut self) -> Result<Option<Rational>> {
        match self.take(digits_len) {
            "" => Ok(None),
            digits => digits
                .parse::<u64>()
                .map_or_else(|_| number::value(digits, self.job), |small| Ok(small.into()))
                .map(Some),
        }
    }

    fn powers(&mut self, monomial: &mut [u32]) -> Option<()> {
        loop {
            spend(50);
            let name = self.take(name_len);
            let place = match self.places.is_empty() {
                true => self.ring.variables().iter().position(|own| own == name)?,
                false => *self.places.get(name)?,
            };
            let exponent = if self.accept(b'^') { self.take(digits_len).parse().ok()? } else { 1 };
            monomial[place] = monomial[place].checked_add(exponent)?;
            if !self.accept(b'*') {
                return Some(());
            }
        }
    }
}
