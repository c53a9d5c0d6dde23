//! Why a run ends without an answer, and its exit status.

use std::io::{self, ErrorKind, Write};

use bivsolve::Error;

pub const EXIT_LIMIT: u8 = 3;
const EXIT_INTERRUPTED: u8 = 130;

pub struct Failure {
    status: u8,
    message: Option<String>,
}

impl Failure {
    /// The run has done all that was asked of it without computing an answer.
    pub const DONE: Self = Self { status: 0, message: None };

    pub fn bad_input(message: String) -> Self {
        Self { status: 1, message: Some(message) }
    }

    pub fn usage(message: &str) -> Self {
        Self { status: 2, message: Some(message.to_owned()) }
    }

    /// A reader that has closed the pipe, such as `head`, needs no message.
    pub fn io(action: &str, error: &io::Error) -> Self {
        Self {
            status: 1,
            message: (error.kind() != ErrorKind::BrokenPipe).then(|| format!("cannot {action}: {error}")),
        }
    }

    pub fn in_input(name: &str, error: Error) -> Self {
        if matches!(error, Error::Syntax { .. }) { Self::bad_input(format!("{name}: {error}")) } else { error.into() }
    }

    /// Writes the message, and gives the exit status.
    pub fn report(self) -> u8 {
        if let Some(message) = self.message {
            // With standard error closed, the status is all that is left to give.
            let _ = writeln!(io::stderr(), "bivsolve: {message}");
        }
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::TimeLimit | Error::MemoryLimit { .. } | Error::DegreeLimit { .. } => EXIT_LIMIT,
            Error::Cancelled => EXIT_INTERRUPTED,
            _ => 1,
        };
        let kind = if matches!(error, Error::Unsupported(_)) { "unsupported: " } else { "" };
        Self { status, message: Some(format!("{kind}{error}")) }
    }
}
