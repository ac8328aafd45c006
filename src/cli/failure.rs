//! Why a command stopped, and warnings.

use std::fmt::Display;
use std::io::{self, Write};

pub(super) enum Failure {
    /// The reader has seen enough, as with `| head`. That is no error.
    ClosedPipe,
    Message(String),
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Message(message.into())
    }

    /// A failure with the file or line that it concerns put first.
    pub fn at(place: impl Display, cause: impl Display) -> Self {
        Self::Message(format!("{place}: {cause}"))
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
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

/// Tells the user something that does not stop the command.
pub(super) fn warn(message: impl Display) {
    // With nowhere to say it, the command still goes on.
    let _ = writeln!(io::stderr(), "warning: {message}");
}
