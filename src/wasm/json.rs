//! Reads and writes the JSON that JavaScript exchanges with a module.

use serde::de::DeserializeOwned;

use crate::engine::error::{Error, Result};

/// Parses JSON from the element. Going through a `Value` keeps the line and column of the JSON,
/// which the user never saw, out of the message for a bad setting.
pub(super) fn from_json<T: DeserializeOwned>(json: &str) -> Result<T> {
    let value = serde_json::from_str::<serde_json::Value>(json);
    value.and_then(serde_json::from_value).map_err(|error| Error::invalid(error.to_string()))
}

pub(super) fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("our types have only text as keys")
}
