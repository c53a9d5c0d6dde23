//! What a caller can tell the reader beside the text.

use rug::Integer;

use super::dialect::Command;
use crate::mpoly::PolynomialRing;
use crate::runtime::{Error, Result};

/// Options of [`System::read`](crate::System::read). By default the text alone decides.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions {
    pub(crate) command: Option<String>,
    pub(crate) unknowns: Vec<String>,
    pub(crate) parameters: Vec<String>,
    pub(crate) characteristic: Option<Integer>,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says what the polynomials are for, by the name of the program's subcommand, such as `"solve"` or `"factor"`.
    /// A pasted call that asks for something else is then refused.
    ///
    /// For `"groebner"`, a pasted ring or call keeps its term order, and its first variable becomes the greatest.
    pub fn command(self, name: &str) -> Self {
        Self { command: Some(name.to_owned()), ..self }
    }

    /// Names the unknowns, and makes every other name a parameter. For `"resultant"`, it names the variable to
    /// eliminate.
    pub fn unknowns<S: AsRef<str>>(self, names: &[S]) -> Self {
        Self { unknowns: names.iter().map(|name| name.as_ref().to_owned()).collect(), ..self }
    }

    /// Names the variables that the solver will treat as parameters, so that a denominator may contain them.
    pub fn parameters<S: AsRef<str>>(self, names: &[S]) -> Self {
        Self { parameters: names.iter().map(|name| name.as_ref().to_owned()).collect(), ..self }
    }

    /// Gives the characteristic of a text that declares none: 0 or a prime. A text that declares another is refused.
    pub fn characteristic(self, characteristic: impl Into<Integer>) -> Self {
        Self { characteristic: Some(characteristic.into()), ..self }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        self.characteristic.iter().try_for_each(|p| PolynomialRing::new::<&str>(&[], p).map(drop))?;
        self.known_command().map(drop)
    }

    pub(super) fn known_command(&self) -> Result<Option<Command>> {
        let known = |name: &String| {
            Command::of_subcommand(name).ok_or_else(|| Error::bad_input(format!("`{name}` is no command")))
        };
        self.command.as_ref().map(known).transpose()
    }

    /// Whether the answer is for generic values of the parameters, so that denominators may contain them.
    pub(super) fn is_generic(&self, command: Command) -> bool {
        matches!(command, Command::Solve | Command::Groebner)
            && self.command.as_ref().is_none_or(|name| matches!(&**name, "solve" | "minpoly" | "groebner"))
    }

    /// Whether the problem may have inequations, inequalities and any denominators.
    pub(super) fn takes_constraints(&self, command: Command) -> bool {
        command == Command::Solve && self.command.as_ref().is_none_or(|name| name == "solve")
    }

    /// Fails if the text declares another characteristic than these options give.
    pub(super) fn check_characteristic(&self, declared: &Integer) -> Result<()> {
        match &self.characteristic {
            Some(p) if p != declared => Err(Error::bad_input(format!(
                "the text declares the characteristic {declared}, and {p} was asked for: give only one"
            ))),
            _ => Ok(()),
        }
    }
}
