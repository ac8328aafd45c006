//! The exports of the engine, figure and worker WebAssembly modules, which `web/` wraps.

#[cfg(feature = "site-engine")]
mod engine;
#[cfg(feature = "site-figure")]
mod figure;
#[cfg(feature = "site-worker")]
mod finding;
#[cfg(any(feature = "site-figure", feature = "site-worker"))]
mod json;
#[cfg(feature = "site-worker")]
mod ranking;
#[cfg(feature = "site-worker")]
mod reading;
#[cfg(feature = "site-worker")]
mod worker;

use wasm_bindgen::JsValue;

use crate::engine::error::{Error, ErrorKind};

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
