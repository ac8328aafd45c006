//! What the site's three smaller WebAssembly modules export. The JavaScript in `web/` wraps it.

#[cfg(feature = "site-engine")]
mod engine;
#[cfg(feature = "site-figure")]
mod figure;
#[cfg(feature = "site-worker")]
mod worker;

use wasm_bindgen::JsError;

use crate::scene::Settings;

/// Reads settings from a JSON object.
fn settings(json: &str) -> Result<Settings, JsError> {
    let mut settings = Settings::default();
    settings.merge(serde_json::from_str(json)?)?;
    Ok(settings)
}
