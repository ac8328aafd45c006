//! The one error type.

use std::fmt;

/// What went wrong, in words that can be shown to a user as they are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// Boxed, so that the results of fast queries stay small.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    cause: String,
    place: Option<Place>,
}

/// The broad reason for an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A name, number or setting is unknown or does not fit the curve.
    Invalid,
    /// A definition cannot be read, or its children do not tile its shape.
    Definition,
    /// The request is past a documented limit.
    Limit,
}

/// A position in a definition's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self(Box::new(Details { kind: ErrorKind::Invalid, cause: cause.into(), place: None }))
    }

    pub(crate) fn limit(cause: impl Into<String>) -> Self {
        Self(Box::new(Details { kind: ErrorKind::Limit, cause: cause.into(), place: None }))
    }

    pub(crate) fn at(place: Place, cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind: ErrorKind::Definition,
            cause: cause.into(),
            place: Some(place),
        }))
    }

    /// The same error, with words put before its cause that say what it concerns.
    pub(crate) fn after(mut self, lead: &str) -> Self {
        self.0.cause.insert_str(0, lead);
        self
    }

    /// The broad reason.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where the fault is, if it is in a definition.
    pub fn place(&self) -> Option<Place> {
        self.0.place
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { line, column }) = self.0.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {}

impl Place {
    pub(crate) const START: Self = Self { line: 1, column: 1 };
}
