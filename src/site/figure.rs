//! What the element needs before the viewer has loaded: checked settings, words and a still.

use wasm_bindgen::prelude::*;

use crate::export::still;
use crate::scene::{Settings, View};

/// Valid settings.
#[wasm_bindgen]
pub struct Figure(View);

#[wasm_bindgen]
impl Figure {
    /// From settings as JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(settings: &str) -> Result<Self, JsError> {
        Ok(Self(View::new(&super::settings(settings)?)?))
    }

    /// The settings as JSON, with the curve, dimension and level filled in.
    pub fn settings(&self) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.0.explicit_settings())?)
    }

    /// The definition as text.
    pub fn definition(&self) -> Result<String, JsError> {
        Ok(self.0.curve().describe(crate::Notation::Text)?)
    }

    /// Whether the definition is short enough to put in the page unasked.
    #[wasm_bindgen(js_name = isBrief)]
    pub fn is_brief(&self) -> bool {
        self.0.curve().children() <= 256
    }

    /// The picture in words.
    pub fn description(&self) -> String {
        self.0.description()
    }

    /// The picture as SVG, for a box of this many pixels. With `rival`, that of the second curve.
    pub fn still(
        &self,
        rival: bool,
        dark: bool,
        width: f64,
        height: f64,
    ) -> Result<Option<String>, JsError> {
        let view = if rival { self.0.rival()? } else { Some(self.0.clone()) };
        Ok(view.map(|view| still(view, dark, width.max(1.0), height.max(1.0))))
    }

    /// The coordinates of the picked cell, if there is one.
    pub fn cell(&self) -> Option<Vec<u64>> {
        self.0.grid.point(self.0.settings.cell?).ok()
    }
}

/// Settings as JSON, written as the fragment of a link.
#[wasm_bindgen(js_name = toQuery)]
pub fn to_query(settings: &str) -> Result<String, JsError> {
    let settings: Settings = super::settings(settings)?;
    Ok(settings.to_query())
}
