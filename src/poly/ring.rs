//! Where polynomials live: variable names and a characteristic.

use std::collections::HashSet;
use std::sync::Arc;

use rug::integer::IsPrime;
use rug::{Integer, Rational};

use super::Polynomial;
use super::names::is_name;
use crate::arith::{is_prime, spend_on};
use crate::error::{Error, Result};
use crate::limits::{CHARACTERISTIC_BITS, VARIABLES};

/// GMP runs the Baillie-PSW test, and then 24 fewer rounds of Miller and Rabin's than this.
const PRIME_TEST_ROUNDS: u32 = 25;
/// A message lists at most this many variables.
const LISTED_VARIABLES: usize = 20;

/// Polynomials in named variables over the rationals or a prime field. Cloning is cheap.
///
/// **The first variable is the least**: a triangular set starts with a polynomial in it alone.
/// Two rings are equal when their names, characteristics and parameters are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PolynomialRing(Arc<Description>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct Description {
    variables: Vec<String>,
    characteristic: Integer,
    parameters: Vec<String>,
    /// Polynomials in the parameters that the text divided by, in the ring without parameters.
    denominators: Vec<Polynomial>,
}

impl PolynomialRing {
    /// The ring in these variables over the rationals, if `characteristic` is 0, or else modulo that prime.
    /// Above 2^64, a number that passes the Baillie-PSW test is taken to be prime.
    ///
    /// A name is a letter or `_`, then letters, digits and `_`, then perhaps an index such as `[1]`.
    pub fn new<S: AsRef<str>>(variables: &[S], characteristic: impl Into<Integer>) -> Result<Self> {
        let characteristic: Integer = characteristic.into();
        match characteristic.to_u64() {
            _ if characteristic.significant_bits() > CHARACTERISTIC_BITS => {
                return Err(Error::bad_input(format!(
                    "the characteristic passes the limit of {CHARACTERISTIC_BITS} bits"
                )));
            }
            Some(p) if p == 0 || is_prime(p) => {}
            None if characteristic.is_positive()
                && characteristic.is_probably_prime(PRIME_TEST_ROUNDS) != IsPrime::No => {}
            _ => return Err(Error::bad_input(format!("the characteristic {characteristic} is neither 0 nor a prime"))),
        }
        Self::over(variables, characteristic)
    }

    /// The ring over the same field in other variables.
    pub(crate) fn with_variables<S: AsRef<str>>(&self, variables: &[S]) -> Result<Self> {
        Self::over(variables, self.characteristic().clone())
    }

    fn over<S: AsRef<str>>(variables: &[S], characteristic: Integer) -> Result<Self> {
        Self::check_variable_count(variables.len())?;
        let mut seen = HashSet::new();
        for name in variables.iter().map(S::as_ref) {
            if !is_name(name) {
                return Err(Error::bad_input(format!("`{name}` is no name for a variable")));
            } else if !seen.insert(name) {
                return Err(Error::bad_input(format!("the variable `{name}` is listed twice")));
            }
        }
        let variables = variables.iter().map(|name| name.as_ref().to_owned()).collect();
        Ok(Self::without_parameters(variables, characteristic))
    }

    fn without_parameters(variables: Vec<String>, characteristic: Integer) -> Self {
        Self(Arc::new(Description { variables, characteristic, parameters: Vec::new(), denominators: Vec::new() }))
    }

    pub(crate) fn check_variable_count(count: usize) -> Result<()> {
        if count > VARIABLES {
            return Err(Error::bad_input(format!("{count} variables pass the limit of {VARIABLES}")));
        }
        Ok(())
    }

    /// The same ring, in which these variables are parameters and these polynomials in them are not zero.
    pub(crate) fn with_parameters(&self, parameters: Vec<String>, denominators: Vec<Polynomial>) -> Self {
        let (variables, characteristic) = (self.variables().to_vec(), self.characteristic().clone());
        Self(Arc::new(Description { variables, characteristic, parameters, denominators }))
    }

    /// The variables that a text made parameters, by naming the others as its unknowns. Solving treats them as if
    /// [the options](crate::SolveOptions::parameters) named them. A ring from [`PolynomialRing::new`] has none.
    pub fn parameters(&self) -> &[String] {
        &self.0.parameters
    }

    pub(crate) fn denominators(&self) -> &[Polynomial] {
        &self.0.denominators
    }

    /// The names, least variable first.
    pub fn variables(&self) -> &[String] {
        &self.0.variables
    }

    /// 0 for the rationals, or else the prime.
    pub fn characteristic(&self) -> &Integer {
        &self.0.characteristic
    }

    pub(crate) fn len(&self) -> usize {
        self.0.variables.len()
    }

    /// Fails unless all these polynomials are of this ring.
    pub(crate) fn check_members<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Result<()> {
        if polynomials.into_iter().any(|f| f.ring() != self) {
            return Err(Error::bad_input("the polynomials belong to different rings"));
        }
        Ok(())
    }

    /// The ring over the same field in one variable that this ring does not have.
    pub(crate) fn with_fresh_variable(&self) -> Self {
        let mut names = std::iter::once("t".to_owned()).chain((0..).map(|i| format!("t{i}")));
        let is_taken = |name: &String| self.variables().iter().any(|used| used.split('[').next() == Some(name));
        let variables = names.find(|name| !is_taken(name)).into_iter().collect();
        Self::without_parameters(variables, self.characteristic().clone())
    }

    /// The message for a name that is no variable.
    pub(crate) fn unknown(&self, quoted: &str) -> String {
        let more = if self.len() > LISTED_VARIABLES { ", ..." } else { "" };
        format!(
            "{quoted} is not among the variables ({}{more})",
            self.variables()[..self.len().min(LISTED_VARIABLES)].join(", ")
        )
    }

    pub(crate) fn is_normal(&self, c: &Rational) -> bool {
        self.characteristic().is_zero() || (c.is_integer() && !c.is_negative() && c.numer() < self.characteristic())
    }

    /// Brings a coefficient to its canonical form: modulo a prime, the least integer that is not negative.
    pub(crate) fn normalize(&self, c: Rational) -> Result<Rational> {
        let p = self.characteristic();
        if self.is_normal(&c) {
            return Ok(c);
        }
        spend_on(p);
        let (numerator, denominator) = c.into_numer_denom();
        if denominator == 1 {
            return Ok(numerator.modulo(p).into());
        }
        let inverse =
            denominator.invert(p).map_err(|_| Error::bad_input(format!("a denominator is zero modulo {p}")))?;
        Ok((numerator * inverse).modulo(p).into())
    }
}
