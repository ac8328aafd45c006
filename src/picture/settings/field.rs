//! A field of the settings, whatever its type.

use super::Value;
use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;

pub(super) trait Field {
    /// `name` is for the message if the text has the wrong form.
    fn set(&mut self, name: &str, text: &str) -> Result<()>;
    fn clear(&mut self);
    fn text(&self) -> Option<String>;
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

/// The value of a setting, or none for an empty text.
pub(crate) fn read<T: Value>(name: &str, text: &str) -> Result<Option<T>> {
    let fault = |expected| Error::invalid(format!("{name} {} is not {expected}", quoted(text)));
    if text.trim().is_empty() { Ok(None) } else { T::read(text).map(Some).map_err(fault) }
}
