//! The crate's error type.

use std::fmt;

/// What went wrong, in words that can be shown to a user as they are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// The contents of an [`Error`]. They are boxed so that the `Result` of a fast query stays small.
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
    /// The line number, counted from 1.
    pub line: usize,
    /// The number of the character within its line, counted from 1.
    pub column: usize,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An error for a name, number or setting that is unknown or does not fit the curve.
    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self(Box::new(Details { kind: ErrorKind::Invalid, cause: cause.into(), place: None }))
    }

    /// An error for a request that is past a documented limit.
    pub(crate) fn limit(cause: impl Into<String>) -> Self {
        Self(Box::new(Details { kind: ErrorKind::Limit, cause: cause.into(), place: None }))
    }

    /// An error in a definition, at the given line and column of its text.
    pub(crate) fn at(place: Place, cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind: ErrorKind::Definition,
            cause: cause.into(),
            place: Some(place),
        }))
    }

    /// Returns this error with `prefix`, such as `"line 3: "`, put before its message.
    pub(crate) fn prefixed(mut self, prefix: &str) -> Self {
        self.0.cause.insert_str(0, prefix);
        self
    }

    /// The broad reason for the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line and column of the mistake, if the error is in a definition.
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
    /// The first character of a text.
    pub(crate) const START: Self = Self { line: 1, column: 1 };
}
