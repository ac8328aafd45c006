//! The exports of the engine, figure and worker WebAssembly modules, which `web/` wraps.

#[cfg(feature = "site-engine")]
mod engine;
#[cfg(feature = "site-figure")]
mod figure;
#[cfg(feature = "site-worker")]
mod finding;
#[cfg(feature = "site-worker")]
mod reading;
#[cfg(feature = "site-worker")]
mod worker;

use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

use crate::engine::error::{Error, ErrorKind, Result};

/// Converts to a JavaScript `Error`, whose `kind` is `"invalid"`, `"definition"` or `"limit"`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::Invalid => "invalid",
            ErrorKind::Definition => "definition",
            ErrorKind::Limit => "limit",
        };
        let thrown = js_sys::Error::new(&error.to_string());
        js_sys::Reflect::set(&thrown, &"kind".into(), &kind.into())
            .expect("a new error is an object");
        thrown.into()
    }
}

/// Parses JSON from the element. Going through a `Value` keeps the line and column of the JSON,
/// which the user never saw, out of the message for a bad setting.
fn from_json<T: DeserializeOwned>(json: &str) -> Result<T> {
    let value = serde_json::from_str::<serde_json::Value>(json);
    value.and_then(serde_json::from_value).map_err(|error| Error::invalid(error.to_string()))
}

fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("our types have only text as keys")
}
