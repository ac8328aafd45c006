//! Access to a field of the settings without knowing its type.

use super::Value;
use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;

/// One optional field of the settings, with its type erased so that all fields can be looped over.
pub(super) trait Field {
    /// Parses `text` into the field, or clears the field if `text` is blank. `name` is used in the
    /// error message.
    fn set(&mut self, name: &str, text: &str) -> Result<()>;
    fn clear(&mut self);
    /// The value as it is written in a link, or `None` if the setting is not given.
    fn text(&self) -> Option<String>;
    /// The value as a number, or `None` if the setting is not given or is not numeric.
    fn number(&self) -> Option<f64>;
}

impl<T: Value> Field for Option<T> {
    fn set(&mut self, name: &str, text: &str) -> Result<()> {
        *self = read(name, text)?;
        Ok(())
    }

    fn clear(&mut self) {
        *self = None;
    }

    fn text(&self) -> Option<String> {
        self.as_ref().map(T::write)
    }

    fn number(&self) -> Option<f64> {
        self.as_ref()?.number()
    }
}

/// Parses the value of the setting called `name`. Returns `None` if `text` is blank, and an error
/// if it is malformed.
pub(crate) fn read<T: Value>(name: &str, text: &str) -> Result<Option<T>> {
    if is_blank(text) {
        return Ok(None);
    }
    T::read(text).map(Some).map_err(|expected| malformed(name, text, expected))
}

// These two are not generic, so that the forty types of setting share them.
#[inline(never)]
fn is_blank(text: &str) -> bool {
    text.trim().is_empty()
}

#[inline(never)]
fn malformed(name: &str, text: &str, expected: String) -> Error {
    Error::invalid(format!("{name} {} is not {expected}", quoted(text)))
}
