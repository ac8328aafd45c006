//! The command line's error type, and its warnings.

use std::fmt::Display;
use std::io::{self, Write};

use crate::engine::error::Error;

/// Why a command stopped early.
pub(super) enum Failure {
    /// The reader of the output has closed it, as `| head` does. This counts as success.
    ClosedPipe,
    /// An error, with the message to print for it.
    Message(String),
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Message(message.into())
    }

    /// A failure whose message is `cause`, prefixed by `context`, such as a file's name.
    pub fn at(context: impl Display, cause: impl Display) -> Self {
        Self::Message(format!("{context}: {cause}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Message(error.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::at("cannot write the output", error),
        }
    }
}

/// Prints a warning to standard error.
pub(super) fn warn(message: impl Display) {
    // The command goes on even if the warning cannot be written.
    let _ = writeln!(io::stderr(), "warning: {message}");
}
